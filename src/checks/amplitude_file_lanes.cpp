#include <algorithm>
#include <cstddef>
#include <ctime>
#include <limits>
#include <vector>

#include "checks/amplitude_file_job.hpp"
#include "core/pack_lanes.hpp"
#include "loop/evaluator_lanes.hpp"
#include "tree/evaluator_lanes.hpp"

namespace mcdelta::checks {
namespace {

struct PackedPoints {
  Momenta<Pack> momenta;
  Pack mu2;
};

// Spare lanes get the first points again.
std::vector<PackedPoints> packed(const std::vector<AmplitudePoint>& points, std::size_t packs) {
  std::vector<PackedPoints> result(packs);
  for (std::size_t index = 0; index < packs; ++index) {
    const auto gather = [&](const auto& number) {
      return pack_of([&](int i) { return number(points[(index * kLanes + i) % points.size()]); });
    };
    result[index].mu2 = gather([](const AmplitudePoint& p) { return square(p.mu_r); });
    for (int leg = 0; leg < kMostLegs; ++leg) {
      result[index].momenta[leg] = {
          gather([leg](const AmplitudePoint& p) { return p.momenta[leg].e; }),
          gather([leg](const AmplitudePoint& p) { return p.momenta[leg].x; }),
          gather([leg](const AmplitudePoint& p) { return p.momenta[leg].y; }),
          gather([leg](const AmplitudePoint& p) { return p.momenta[leg].z; })};
    }
  }
  return result;
}

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// The fastest of several rounds, since other programs can only slow one down.
template <class Function>
double microseconds_a_point(const std::vector<PackedPoints>& packs, double seconds,
                            const Function& evaluate) {
  constexpr int kRounds = 10;
  const auto round = [&](std::size_t passes) {
    const double start = processor_seconds();
    for (std::size_t pass = 0; pass < passes; ++pass) {
      for (const PackedPoints& pack : packs) {
        [[maybe_unused]] const volatile double kept = lanes(evaluate(pack))[0];
      }
    }
    return processor_seconds() - start;
  };
  std::size_t passes = 1;
  while (round(passes) < 0.7 * seconds / kRounds) passes *= 2;
  double fastest = std::numeric_limits<double>::infinity();
  for (int i = 0; i < kRounds; ++i) fastest = std::min(fastest, round(passes));
  return 1e6 * fastest / static_cast<double>(passes * packs.size() * kLanes);
}

}  // namespace

template <class Target>
std::vector<AmplitudeValues> evaluate_points(Target /*target*/, const AmplitudeJob& job) {
  tree::Evaluator trees;
  loop::Evaluator loops;
  const std::size_t count = job.points().size();
  std::vector<AmplitudeValues> values;
  for (const PackedPoints& pack : packed(job.points(), (count + kLanes - 1) / kLanes)) {
    trees.evaluate(job.tree(), pack.momenta);
    loop::Result loop{};
    if (const auto& plan = job.loops()) {
      loop = loops.evaluate(*plan, pack.momenta, pack.mu2, everywhere(true));
    }
    for (int i = 0; i < kLanes && values.size() < count; ++i) {
      values.push_back({lanes(trees.squared())[i], lanes(loop.finite)[i],
                        lanes(loop.single_pole)[i], lanes(loop.double_pole)[i],
                        lanes(loop.failed)[i] != 0});
    }
  }
  return values;
}

template <class Target>
AmplitudeTimes time_points(Target /*target*/, const AmplitudeJob& job, double seconds) {
  // With as many packs as points, every point counts equally.
  const std::vector<PackedPoints> packs = packed(job.points(), job.points().size());
  AmplitudeTimes times;
  tree::Evaluator trees;
  times.tree_microseconds = microseconds_a_point(packs, seconds, [&](const PackedPoints& pack) {
    trees.evaluate(job.tree(), pack.momenta);
    return trees.squared();
  });
  if (const auto& plan = job.loops()) {
    loop::Evaluator loops;
    times.loop_microseconds = microseconds_a_point(packs, seconds, [&](const PackedPoints& pack) {
      return loops.evaluate(*plan, pack.momenta, pack.mu2, everywhere(true)).finite;
    });
  }
  return times;
}

template std::vector<AmplitudeValues> evaluate_points(ThisTarget, const AmplitudeJob&);
template AmplitudeTimes time_points(ThisTarget, const AmplitudeJob&, double);

}  // namespace mcdelta::checks
