#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <cmath>

#include "sampling/tail.hpp"
#include "sampling/unweighting.hpp"

namespace mcdelta::sampling {
namespace {

// Channel 0 has all three steps and the integral 1 + 1/4 + 1/5. Its folded part is negative for
// small u, and its costly part is no cubic. Channel 1 has only a value, with the parts 1/8 and
// -1/8.
class Toy : public Integrand {
 public:
  void estimate(int /*channel*/, std::span<Point> points) override {
    for (Point& point : points) point.estimate = peak(point) * (1.2 - 0.4 * point.x[1]);
  }
  void evaluate(int channel, const Folds& folds, std::span<Point> points) override {
    for (Point& point : points) {
      point.plain = channel == 0 ? peak(point) : point.x[0] - 0.5;
      point.carrier = channel == 0 ? peak(point) : 0;
      point.folded = 0;
      for (int fold = 0; fold < folds.counts[0] && channel == 0; ++fold) {
        const Grid::Mapped u = folds.at(point, 0, fold);
        point.folded += peak(point) * u.jacobian * (0.25 + 6 * (u.x - 0.5));
      }
    }
  }
  void evaluate_costly(int /*channel*/, std::span<Point> points) override {
    for (Point& point : points) point.costly = peak(point) * (point.x[1] < 0.4 ? 0.5 : 0.0);
  }

 private:
  static double peak(const Point& point) { return 8 * std::pow(point.x[0], 7); }
};

const std::vector<Shape> kShapes = {
    {.dimensions = 2, .estimate_cost = 1, .plain_cost = 2, .fold_cost = 10, .costly_cost = 500},
    {.dimensions = 1}};
constexpr double kIntegral = 1.45;

Integral integrate_toy(std::uint64_t seed, double accuracy, std::optional<Folding> folding) {
  Toy toy;  // it has no state, so threads can share it
  IntegratorOptions options;
  options.seed = seed;
  options.accuracy = accuracy;
  options.folding = folding;
  return integrate(
      kShapes, [&]() -> Integrand& { return toy; }, options);
}

TEST(Integrator, PullsOverSeedsHaveMeanZeroAndWidthOne) {
  constexpr int kSeeds = 50;
  double sum = 0;
  double sum2 = 0;
  for (int seed = 1; seed <= kSeeds; ++seed) {
    const ChannelIntegral total = integrate_toy(seed, 0.004, Folding{2, 1, 1}).total();
    EXPECT_LE(std::sqrt(total.variance), 0.004 * total.value);
    const double pull = (total.value - kIntegral) / std::sqrt(total.variance);
    sum += pull;
    sum2 += pull * pull;
  }
  EXPECT_NEAR(sum / kSeeds, 0, 3 / std::sqrt(kSeeds));
  EXPECT_NEAR(std::sqrt(sum2 / kSeeds), 1, 3 / std::sqrt(2 * kSeeds));
}

TEST(Integrator, ThreadsChangeNothing) {
  const auto with_threads = [](int threads) {
    return tbb::task_arena(threads).execute(
        [] { return integrate_toy(1, 0.004, {}).total().value; });
  };
  EXPECT_EQ(with_threads(1), with_threads(2));
}

TEST(Integrator, AutomaticFoldingRemovesTheNegativePart) {
  EXPECT_GT(integrate_toy(1, 0.01, Folding{1, 1, 1}).parts[0].negative, 0.05);
  const Integral folded = integrate_toy(1, 0.01, {});
  EXPECT_GT(folded.folding[0], 1);
  EXPECT_LT(folded.parts[0].negative, 0.005);
}

// Its values grow with the points that it has seen, as if they were still finding new regions.
class Drifting : public Integrand {
 public:
  void estimate(int /*channel*/, std::span<Point> /*points*/) override {}
  void evaluate(int /*channel*/, const Folds& /*folds*/, std::span<Point> points) override {
    for (Point& point : points) {
      point.plain = point.randoms[0] * std::log(++seen_);
      point.folded = point.carrier = 0;
    }
  }
  void evaluate_costly(int /*channel*/, std::span<Point> /*points*/) override {}

 private:
  double seen_ = 1;
};

TEST(Integrator, IterationsThatDisagreeAreReportedAndRaiseTheError) {
  Drifting drifting;
  IntegratorOptions options;
  options.accuracy = 0.0008;
  const Integral integral = tbb::task_arena(1).execute([&] {
    return integrate(
        {{.dimensions = 1, .randoms = 1}}, [&]() -> Integrand& { return drifting; }, options);
  });
  EXPECT_FALSE(integral.converged);
  EXPECT_GT(std::sqrt(integral.total().variance), 0.03 * integral.total().value);
  EXPECT_TRUE(integrate_toy(1, 0.01, {}).converged);
}

TEST(Unweighting, OneOutlierDoesNotSetTheBound) {
  Tail tail;
  for (int i = 1; i <= 10000; ++i) tail.add(1e-4 * i, 1);
  const std::array<BoundRequest, 1> request = {{{&tail, 10000, 1}}};
  EXPECT_NEAR(cheapest_bounds(request, 1e-6)[0], 1, 0.07);
  tail.add(1000, 1);
  EXPECT_LT(cheapest_bounds(request, 1e-6)[0], 3.5);
}

// With bounds that are far too low, too: the excess must come back as copies.
TEST(Unweighting, PointsFollowTheIntegrandWhateverTheBounds) {
  for (const double scale : {1.0, 0.5}) {
    Integral integral = integrate_toy(1, 0.01, Folding{2, 1, 1});
    for (Roulette& bound : integral.bounds) bound.costly_threshold *= scale;
    Toy toy;
    Unweighter unweighter(integral, toy);
    RandomStream random({.seed = 5});
    double all = 0;
    double below_step = 0;
    double negative = 0;
    constexpr double kSize = 400000;
    const ChunkCounts counts =
        unweighter.draw_chunk(kSize, random, [&](int channel, auto points, auto signs) {
          for (std::size_t i = 0; i < points.size(); ++i) {
            all += signs[i];
            if (channel == 0 && points[i].x[1] < 0.4) below_step += signs[i];
            if (channel == 1 && signs[i] < 0) ++negative;
          }
        });
    const double unit = integral.total().absolute() / kSize;
    const double error = unit * std::sqrt(2 * kSize);
    EXPECT_NEAR(all * unit, kIntegral, 3 * error);
    EXPECT_NEAR(below_step * unit, 0.4 * 1.75, 3 * error);
    EXPECT_NEAR(negative * unit, 0.125, error);
    EXPECT_EQ(counts.above_bound / counts.absolute < 0.002, scale == 1.0);
  }
}

}  // namespace
}  // namespace mcdelta::sampling
