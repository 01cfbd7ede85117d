#include "showering/shower_normalisation.hpp"

#include <cmath>
#include <map>
#include <vector>

#include "core/real.hpp"

namespace mcdelta::showering {
namespace {

struct DecayingEvent {
  double weight;
  double ratio;
};

// The mean branching ratio of some events, by their absolute weights, whose sum is never near 0.
double typical_ratio(const std::vector<DecayingEvent>& events) {
  const double first = events.front().ratio;
  double excess = 0;
  double sum = 0;
  for (const auto& [weight, ratio] : events) {
    excess += std::abs(weight) * (ratio - first);
    sum += std::abs(weight);
  }
  return sum > 0 ? first + excess / sum : first;
}

}  // namespace

ShoweredCrossSection whole_cross_section(const event::RunInfo& run) {
  ShoweredCrossSection whole;
  for (const event::ProcessInfo& process : run.processes) {
    whole.value += process.cross_section;
    whole.error = std::hypot(whole.error, process.error);
  }
  return whole;
}

// For each process, sigma * b0 + <w (b - b0)>, with b0 its typical ratio.
ShoweredCrossSection forced_cross_section(
    folder::EventSource& source, std::uint64_t most_events,
    const std::function<double(const event::Event&)>& branching_ratio) {
  std::vector<DecayingEvent> all;
  std::map<int, std::vector<DecayingEvent>> by_process;
  for (event::Event event; all.size() < most_events && source.read(event);) {
    all.push_back({event.weight, branching_ratio(event)});
    by_process[event.process_id].push_back(all.back());
  }
  const auto count = static_cast<double>(all.size());
  ShoweredCrossSection forced;
  double variance = 0;
  for (const event::ProcessInfo& process : source.run_info().processes) {
    const std::vector<DecayingEvent>& events = by_process[process.id];
    const double typical = typical_ratio(events.empty() ? all : events);
    forced.value += typical * process.cross_section;
    variance += square(typical * process.error);
    for (const auto& [weight, ratio] : events) {
      const double excess = weight * (ratio - typical) / count;
      forced.value += excess;
      variance += square(excess);
    }
  }
  forced.error = std::sqrt(variance);
  const double whole = whole_cross_section(source.run_info()).value;
  forced.branching_ratio = whole != 0 ? forced.value / whole : typical_ratio(all);
  return forced;
}

}  // namespace mcdelta::showering
