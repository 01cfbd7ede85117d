#include "checks/check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "checks/check_kernels.hpp"
#include "integrand/workers.hpp"
#include "sampling/adaptation.hpp"

namespace mcdelta::checks {
namespace {

constexpr std::size_t kPointsForEachSector = 16;
constexpr double kMostUnstableLoops = 1e-4;

// Points in proportion to the Born weight, as those at which a run computes the loop.
std::vector<sampling::Point> draw_points(const sampling::Channel& channel, int index,
                                         std::size_t count, RandomStream& random,
                                         integrand::Kernels& kernels) {
  constexpr double kRarity = 3;
  sampling::Batch batch;
  while (batch.points.size() < count && channel.mean_estimate > 0) {
    batch.add_candidates(channel, index, 64, kRarity * channel.mean_estimate, random, kernels);
  }
  batch.points.resize(std::min(batch.points.size(), count));
  return batch.points;
}

CheckResults measure(const integrand::Problem& problem, int points) {
  integrand::Workers workers(problem, 0);
  std::vector<sampling::Channel> channels;  // the S channels, which come first
  for (std::size_t c = 0; c < problem.sources.size() && problem.sources[c].born != nullptr; ++c) {
    channels.emplace_back(problem.shapes[c]);
  }
  sampling::Scheduler scheduler(problem.card.seed, workers.integrand(), nullptr);
  const std::vector<double> shares = sampling::adapt_grids(channels, scheduler);

  CheckResults results;
  RandomStream random({.seed = problem.card.seed});
  for (int c = 0; c < std::ssize(channels); ++c) {
    const auto count =
        kPointsForEachSector + static_cast<std::size_t>(std::ceil(points * shares[c]));
    const std::vector<sampling::Point> drawn =
        draw_points(channels[c], c, count, random, workers.local());
    with_target(selected_isa(), [&]<class Target>(Target) {
      check_sectors<Target>(problem, c,
                            std::span(drawn).first(std::min(drawn.size(), kPointsForEachSector)),
                            results);
      check_poles<Target>(problem, c, drawn, results);
    });
  }
  return results;
}

CheckLine line(std::string name, const Deviations& deviations, double tolerance) {
  return {std::move(name),
          fmt::format("{} of {} points beyond {:g}; largest deviation {:.1e}, in {}",
                      deviations.beyond_tolerance, deviations.count, tolerance, deviations.largest,
                      deviations.where),
          deviations.count > 0 && deviations.beyond_tolerance == 0};
}

}  // namespace

void Deviations::add(double deviation, double tolerance, const std::string& name) {
  ++count;
  if (!(deviation <= tolerance)) ++beyond_tolerance;
  if (deviation < largest || std::isnan(largest)) return;
  largest = deviation;
  where = name;
}

std::vector<CheckLine> check(const card::Card& card, int points) {
  card::Card at_nlo = card;
  if (!card.matching.scheme.is_nlo) at_nlo.matching.scheme = matching::McAtNloScheme::kScheme;
  const integrand::Problem problem(at_nlo);
  const CheckResults results = measure(problem, points);
  const std::uint64_t loops = results.poles.count;
  return {line("soft limits", results.soft, kLimitTolerance),
          line("collinear limits", results.collinear, kLimitTolerance),
          line("MC counterterms", results.shower, kLimitTolerance),
          line("inverse maps", results.inverse_maps, kExactTolerance),
          line("gauge invariance", results.gauge, kExactTolerance),
          line("poles", results.poles, kPoleTolerance),
          {"loop stability",
           fmt::format("{} of {} points rescued, {} still unstable", results.rescued_loops, loops,
                       results.failed_loops),
           static_cast<double>(results.failed_loops) <=
               kMostUnstableLoops * static_cast<double>(loops)}};
}

}  // namespace mcdelta::checks
