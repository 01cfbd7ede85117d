#include "sampling/channel.hpp"

#include <cmath>

#include "core/precondition.hpp"

namespace mcdelta::sampling {
namespace {

constexpr std::int64_t kTrialsAtOnce = 128;

// Added to every estimate that is not zero, as a share of their mean: where an estimate is small by
// accident, the value need not be.
constexpr double kEstimateFloor = 0.05;

}  // namespace

void Batch::make_finite(double& value) {
  if (std::isfinite(value)) return;
  value = 0;
  ++non_finite;
}

void Batch::draw(const Channel& channel, int index, std::span<Point> trials, RandomStream& random,
                 Integrand& integrand) {
  MCDELTA_EXPECT(channel.shape.dimensions <= kMostDimensions &&
                 channel.shape.randoms <= kMostRandoms);
  for (Point& point : trials) {
    point.jacobian = 1;
    point.estimate = 1;
    for (int d = 0; d < channel.shape.dimensions; ++d) {
      const Grid::Mapped mapped = channel.grids[d].map(random());
      point.x[d] = mapped.x;
      point.jacobian *= mapped.jacobian;
    }
  }
  if (!channel.has_estimate()) return;
  integrand.estimate(index, trials);
  for (Point& point : trials) make_finite(point.estimate);
}

void Batch::estimate(const Channel& channel, int index, int trials, RandomStream& random,
                     Integrand& integrand) {
  non_finite = 0;
  points.resize(trials);
  draw(channel, index, points, random, integrand);
}

void Batch::add_candidates(const Channel& channel, int index, std::int64_t trials, double threshold,
                           RandomStream& random, Integrand& integrand) {
  for (; trials > 0; trials -= kTrialsAtOnce) {
    scratch_.resize(std::min(trials, kTrialsAtOnce));
    draw(channel, index, scratch_, random, integrand);
    for (Point& point : scratch_) {
      if (point.estimate == 0) continue;
      Survivor survivor;
      if (channel.has_estimate()) {
        survivor.estimate =
            point.estimate * point.jacobian + kEstimateFloor * channel.mean_estimate;
        survivor.first_factor = std::max(threshold / survivor.estimate, 1.0);
        if (random() * survivor.first_factor > 1) {
          dropped_sum += survivor.estimate;
          dropped_sum2 += survivor.estimate * survivor.estimate;
          continue;
        }
        point.estimate = survivor.estimate / point.jacobian;
      }
      if (channel.has_folds()) random.fill(point.fold_randoms.data(), 3);
      random.fill(point.randoms.data(), channel.shape.randoms);
      points.push_back(point);
      survivors.push_back(survivor);
    }
  }
}

void Batch::last_step(const Channel& channel, int index, double threshold, RandomStream& random,
                      Integrand& integrand) {
  scratch_.clear();
  for (std::size_t i = 0; i < points.size(); ++i) {
    Survivor& survivor = survivors[i];
    const double factor = std::max(threshold / (survivor.ceiling * survivor.first_factor), 1.0);
    survivor.second_factor = random() * factor <= 1 ? factor : 0;
    if (survivor.second_factor > 0) scratch_.push_back(points[i]);
  }
  integrand.evaluate_costly(index, scratch_);
  auto computed = scratch_.begin();
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (survivors[i].second_factor == 0) continue;
    Point& point = points[i];
    point.costly = (computed++)->costly;
    make_finite(point.costly);
    survivors[i].correction =
        point.jacobian * (point.costly - point.carrier * channel.fit(channel.grids, point));
  }
}

void Batch::run(const Channel& channel, int index, std::int64_t trials, const Roulette& roulette,
                RandomStream& random, Integrand& integrand) {
  points.clear();
  survivors.clear();
  dropped_sum = dropped_sum2 = 0;
  non_finite = 0;
  add_candidates(channel, index, trials, roulette.estimate_threshold, random, integrand);
  integrand.evaluate(index, {channel.folding, &channel.fold_grids}, points);
  for (std::size_t i = 0; i < points.size(); ++i) {
    Point& point = points[i];
    Survivor& survivor = survivors[i];
    for (double* value : {&point.plain, &point.folded, &point.carrier}) make_finite(*value);
    survivor.predicted = point.jacobian * (point.plain + point.folded +
                                           point.carrier * channel.fit(channel.grids, point));
    survivor.ceiling = std::abs(survivor.predicted) + channel.fit_margin * survivor.estimate;
    survivor.second_factor = 1;
  }
  if (channel.has_costly_part())
    last_step(channel, index, roulette.costly_threshold, random, integrand);
}

}  // namespace mcdelta::sampling
