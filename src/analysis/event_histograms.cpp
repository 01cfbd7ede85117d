#include "analysis/event_histograms.hpp"

#include <algorithm>
#include <utility>

namespace mcdelta::analysis {

EventHistograms::EventHistograms(const Observables& observables,
                                 std::vector<std::string> weight_names)
    : weight_names_(std::move(weight_names)),
      hard_(kLesHouchesParts.size(), HistogramSet(observables)),
      showered_(weight_names_.size(), HistogramSet(observables)) {}

void EventHistograms::add_hard(const Values& values, event::Kind kind, double weight) {
  hard_[(kind == event::Kind::h ? 2 : 0) + (weight < 0 ? 1 : 0)].add(values, weight);
  ++events_;
}

void EventHistograms::add_showered(const Values& values, std::span<const double> weights) {
  for (std::size_t i = 0; i < showered_.size(); ++i) showered_[i].add(values, weights[i]);
}

std::vector<Histogram> EventHistograms::histograms() const {
  std::vector<Histogram> all;
  const auto add = [&](HistogramSet set, const std::string& level, const std::string& variation) {
    set.scale(1 / static_cast<double>(std::max<std::uint64_t>(events_, 1)));
    std::ranges::move(set.histograms(level, variation), std::back_inserter(all));
  };
  for (std::size_t i = 0; i < showered_.size(); ++i) {
    add(showered_[i], kShowered, i == 0 ? "" : weight_names_[i]);
  }
  HistogramSet whole = hard_.front();
  for (const HistogramSet& part : std::span(hard_).subspan(1)) whole += part;
  add(whole, kLesHouches, "");
  for (std::size_t i = 0; i < hard_.size(); ++i) {
    add(hard_[i], std::string(kLesHouches) + "/" + kLesHouchesParts[i], "");
  }
  return all;
}

}  // namespace mcdelta::analysis
