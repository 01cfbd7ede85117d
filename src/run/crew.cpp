#include "run/crew.hpp"

#include <fmt/core.h>

#include "card/observables.hpp"
#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/cpu_clock.hpp"
#include "core/error.hpp"
#include "event/checksum.hpp"
#include "run/fixed_order.hpp"
#include "run/generation.hpp"
#include "run/grids_file.hpp"
#include "run/integration.hpp"
#include "sampling/bytes.hpp"

namespace mcdelta::run {
namespace {

using sampling::from_bytes;
using sampling::to_bytes;

// The receiver's integral must have its channels already.
struct CarriedIntegral {
  template <class Archive>
  void serialize(Archive& archive) {
    for (sampling::Channel& channel : integral.channels) {
      std::vector<double> fit = channel.fit.coefficients();
      archive(channel.grids, channel.fold_grids, channel.folding, channel.mean_estimate,
              channel.typical_ratio, fit, channel.fit_margin);
      channel.fit = sampling::Fit(std::move(fit));
    }
    archive(integral.parts, integral.bounds, integral.folding, integral.non_finite,
            integral.unbiased_parts, integral.factors);
  }

  sampling::Integral integral;
};

sampling::Integral received_integral(const integrand::Problem& problem, std::string bytes) {
  CarriedIntegral carried;
  for (const sampling::Shape& shape : problem.shapes) carried.integral.channels.emplace_back(shape);
  from_bytes(std::move(bytes), carried);
  return std::move(carried.integral);
}

// Of all that a rank reads for itself.
std::uint32_t fingerprint(const integrand::Problem& problem) {
  std::uint32_t sum = event::checksum(grids_of(problem, {}).text);
  for (const pdf::Set& set : problem.weights.sets()) {
    sum = event::checksum(to_bytes(set.grid().values), sum);
  }
  return sum;
}

// Nothing if the rank has no problem to work on; the first rank is then told why.
std::unique_ptr<integrand::Problem> received_problem(const sampling::Ranks& ranks) {
  std::string text;
  std::uint32_t expected = 0;
  from_bytes(ranks.broadcast({}), text, expected);
  std::unique_ptr<integrand::Problem> problem;
  std::string fault;
  try {
    problem = std::make_unique<integrand::Problem>(card::parse_card(text));
    if (fingerprint(*problem) != expected) {
      fault = "its PDF or Sudakov tables have other values than those of rank 0.";
    }
  } catch (const InputError& error) {
    fault = error.what();
  }
  ranks.gather(fault);
  return problem;
}

}  // namespace

Crew::Crew(sampling::Ranks ranks, const integrand::Problem& problem) : ranks_(ranks) {
  if (ranks.size() == 1) return;
  ranks.broadcast(to_bytes(card::card_text(problem.card), fingerprint(problem)));
  const std::vector<std::string> faults = ranks.gather({});
  for (std::size_t rank = 0; rank < faults.size(); ++rank) {
    if (faults[rank].empty()) continue;
    throw InputError(fmt::format("rank {}", rank),
                     faults[rank] +
                         " Give all ranks the same files, and pass variables on as in mpirun -x "
                         "LHAPDF_DATA_PATH.");
  }
}

void Crew::give(Order order, const sampling::Integral& integral) const {
  if (ranks_.size() > 1) ranks_.broadcast(to_bytes(order, to_bytes(CarriedIntegral{integral})));
}

Effort Crew::take_effort() const {
  give(Order::report);
  std::vector<std::string> reports = ranks_.gather({});
  Effort sum;
  for (std::size_t rank = 1; rank < reports.size(); ++rank) {
    Effort effort;
    from_bytes(std::move(reports[rank]), effort);
    sum.cpu_seconds += effort.cpu_seconds;
    sum.loops += effort.loops;
  }
  return sum;
}

void serve_in_crew(sampling::Ranks ranks, int threads) {
  CpuClock clock;
  const std::unique_ptr<integrand::Problem> problem = received_problem(ranks);
  std::string message = ranks.broadcast({});  // after a fault, this is the dismissal
  integrand::Workers workers(*problem, threads, ranks);
  for (;; message = ranks.broadcast({})) {
    Order order{};
    std::string integral;
    from_bytes(std::move(message), order, integral);
    if (order == Order::integrate) {
      help_to_integrate(*problem, workers);
    } else if (order == Order::fill_histograms) {
      fixed_order_histograms(*problem, received_integral(*problem, std::move(integral)),
                             card::make_observables(problem->card), workers, /*quiet=*/true);
    } else if (order == Order::make_events) {
      help_to_write_events(*problem, received_integral(*problem, std::move(integral)), workers);
    } else {
      ranks.gather(to_bytes(Effort{clock.lap(), workers.take_loop_counts()}));
    }
  }
}

}  // namespace mcdelta::run
