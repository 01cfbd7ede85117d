#include "checks/first_order.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <cstdint>
#include <optional>

#include "checks/emission_regions.hpp"
#include "core/error.hpp"
#include "integrand/workers.hpp"
#include "pdf/frozen.hpp"
#include "sampling/adaptation.hpp"
#include "sampling/sum_blocks.hpp"

namespace mcdelta::checks {
namespace {

constexpr double kSmallAlphaS = shower::kAlphaSAtZ / 64;
constexpr double kFrozenScale2 = 1e4;  // GeV^2
// It leaves room for the second order, of which the Sudakov factor of soft gluons is the most.
constexpr double kFirstOrderTolerance = 0.05;
constexpr double kMostFirstOrderErrors = 3;
constexpr double kMostEmitting = 0.05;  // of the S events; a harder process gets a smaller alpha_s
constexpr double kPilotPoints = 1e5;
constexpr double kMostTrialsAboveBound = 1e-3;

struct RegionSums {
  std::array<double, kEmissionRegions> sums{}, variances{};
  double all = 0, emitting = 0;  // the weights of all events, and of those with an extra parton
  double trials = 0, trials_above_bound = 0;  // of the emission, each with its event's weight

  void operator+=(const RegionSums& other) {
    for (int r = 0; r < kEmissionRegions; ++r) {
      sums[r] += other.sums[r];
      variances[r] += other.variances[r];
    }
    all += other.all;
    emitting += other.emitting;
    trials += other.trials;
    trials_above_bound += other.trials_above_bound;
  }
};

enum class Part : std::uint8_t { s_events, h_events, real_tree };

// Leaves the problem the channels of that part. An S event weighs its Born alone: the rest of its
// weight, with an emission, is of second order.
void keep_part(Part part, integrand::Problem& problem) {
  problem.setup.probe =
      part == Part::real_tree ? matching::Probe::real_tree : matching::Probe::first_emission;
  for (auto c = std::ssize(problem.sources); c-- > 0;) {
    sampling::Shape& shape = problem.shapes[c];
    if ((problem.sources[c].born != nullptr) != (part == Part::s_events)) {
      problem.sources.erase(problem.sources.begin() + c);
      problem.shapes.erase(problem.shapes.begin() + c);
    } else if (part == Part::s_events) {
      shape.estimate_cost = shape.fold_cost = 0;
      shape.costly_cost = 1;  // a step of its own, which no point is let reach
    }
  }
}

RegionSums fill_regions(const sampling::Channel& channel, const matching::Scheme& scheme,
                        double trials, integrand::Kernels& kernels, sampling::Block& block) {
  sampling::Batch& batch = block.batch;
  batch.run(channel, block.channel, block.trials, sampling::roulette_for_values(channel, 1),
            block.random, kernels);
  std::erase_if(batch.points, [](const sampling::Point& point) { return point.plain == 0; });
  std::vector<matching::HardEvent> events(batch.points.size());
  kernels.make_events(block.channel, batch.points, events);
  RegionSums result;
  for (std::size_t i = 0; i < events.size(); ++i) {
    const auto regions = regions_of(events[i], scheme);
    const double weight = batch.points[i].jacobian * batch.points[i].plain / trials;
    if (!events[i].is_h) result.all += weight;
    if (!events[i].is_h && events[i].legs > events[i].family->born_space.legs())
      result.emitting += weight;
    result.trials += abs(weight) * static_cast<double>(events[i].veto.trials);
    result.trials_above_bound += abs(weight) * static_cast<double>(events[i].veto.above_bound);
    for (int r = 0; r < kEmissionRegions; ++r) {
      if (!regions[r]) continue;
      result.sums[r] += weight;
      result.variances[r] += weight * weight;
    }
  }
  return result;
}

RegionSums measure_part(Part part, card::Card card, const pdf::Set& densities, double points,
                        int threads) {
  const matching::Scheme scheme = card.matching.scheme;
  card.bias.reset();
  if (part == Part::real_tree) card.matching.scheme = matching::FixedOrderScheme::kScheme;
  integrand::Problem problem(card,
                             pdf::frozen(densities, kFrozenScale2, card.matching.shower_alpha_s));
  keep_part(part, problem);
  integrand::Workers workers(problem, threads);
  std::vector<sampling::Channel> channels(problem.shapes.begin(), problem.shapes.end());
  constexpr std::uint64_t kStagesOfAPart = 1000;
  sampling::Scheduler scheduler(card.seed, workers.integrand(), nullptr, {},
                                kStagesOfAPart * static_cast<std::uint64_t>(part));
  RegionSums total;
  workers.execute([&] {
    const std::vector<double> shares = sampling::adapt_grids(channels, scheduler);
    std::vector<sampling::Work> work;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      const double share = 0.9 * shares[c] + 0.1 / static_cast<double>(channels.size());
      work.push_back(sampling::work_for_values(channels[c], 1, std::ceil(points * share)));
    }
    const auto fill = [&](sampling::Block& block) {
      return fill_regions(channels[block.channel], scheme,
                          static_cast<double>(work[block.channel].trials), workers.local(), block);
    };
    for (const RegionSums& sums : sampling::sum_blocks<RegionSums>(scheduler, work, fill))
      total += sums;
  });
  return total;
}

card::Card with_small_coupling(card::Card card) {
  if (!card.matching.scheme.is_matched()) {
    throw InputError(
        card.process_place,
        fmt::format(
            R"(the scheme "{}" has no matching to check. Add --set matching.scheme=macnlops.)",
            card.matching.scheme.name));
  }
  card.matching.shower_alpha_s = kSmallAlphaS;
  card.sudakov_tables.clear();
  card.weights = {};
  card.weights.scales = false;
  return card;
}

struct Comparison {
  // One Born point in some thirty emits, and every real point has its parton.
  static constexpr double kRealsForABorn = 0.125;

  Comparison(const card::Card& card, const pdf::Set& densities, int points, int threads)
      : ours(measure_part(Part::s_events, card, densities, points, threads)),
        tree(measure_part(Part::real_tree, card, densities, kRealsForABorn * points, threads)) {
    ours += measure_part(Part::h_events, card, densities, kRealsForABorn * points, threads);
  }

  CheckLine line(int region) const {
    const double expected = tree.sums[region];
    const double ratio = ours.sums[region] / expected;
    const double error =
        sqrt(ours.variances[region] + square(ratio) * tree.variances[region]) / abs(expected);
    return {std::string(region_name(region)),
            fmt::format("{:.3f} +- {:.3f} of the tree's {:.4g} pb", ratio, error, expected),
            abs(ratio - 1) <= max(kFirstOrderTolerance, kMostFirstOrderErrors * error)};
  }

  RegionSums ours, tree;
};

}  // namespace

// Among so many regions one may miss by chance. So a miss starts a second sample, and a region
// fails if it misses in both.
std::vector<CheckLine> check_first_order(const card::Card& card, int points, int threads) {
  card::Card weak = with_small_coupling(card);
  const pdf::Set densities = integrand::load_densities(card);
  // The Sudakov factor of the softest emissions is one less the share of events that emit.
  const RegionSums pilot = measure_part(Part::s_events, weak, densities, kPilotPoints, threads);
  double& alpha_s = weak.matching.shower_alpha_s;
  alpha_s *= std::min(std::log1p(-kMostEmitting) / std::log1p(-pilot.emitting / pilot.all), 1.0);
  const Comparison first(weak, densities, points, threads);
  std::optional<Comparison> second;
  std::vector<CheckLine> lines = {
      {"second order",
       fmt::format("{:.1f}% of the S events emit, at alpha_s = 0.118 / {:.0f}",
                   100 * first.ours.emitting / first.ours.all, shower::kAlphaSAtZ / alpha_s),
       first.ours.emitting < 2 * kMostEmitting * first.ours.all}};
  for (int r = 0; r < kEmissionRegions; ++r) {
    if (first.tree.sums[r] == 0 && r > 0) continue;
    CheckLine& line = lines.emplace_back(first.line(r));
    if (line.passed) continue;
    if (!second) {
      weak.seed = ~card.seed;
      second.emplace(weak, densities, points, threads);
    }
    const CheckLine again = second->line(r);
    line.detail += "; then " + again.detail;
    line.passed = again.passed;
  }
  const double above = first.ours.trials_above_bound / first.ours.trials;
  lines.push_back({"bound of the emission",
                   fmt::format("a share of {:.1e} of the trials is above it", above),
                   above <= kMostTrialsAboveBound});
  return lines;
}

}  // namespace mcdelta::checks
