#include <cmath>
#include <memory>
#include <numeric>

#include "core/random.hpp"
#include "integrand/diagram_probes.hpp"
#include "integrand/point_packs_lanes.hpp"

namespace mcdelta::integrand {
inline namespace MCDELTA_LANES {
namespace {

// Points at wide angles and large pair masses: each final leg in turn splits off from the rest.
Momenta<Pack> generic_point(const std::vector<tree::ExternalLeg>& legs, double kinetic_energy,
                            RandomStream& random) {
  const auto uniform = [&] { return pack_of([&](int) { return random(); }); };
  double threshold = 0;
  for (const tree::ExternalLeg& leg : legs) threshold += leg.mass;
  Pack mass(threshold + kinetic_energy);
  const Pack zero(0.0);
  Momenta<Pack> p;
  p[0] = {0.5 * mass, zero, zero, 0.5 * mass};
  p[1] = {0.5 * mass, zero, zero, -0.5 * mass};
  FourVector<Pack> rest = p[0] + p[1];
  for (std::size_t leg = 2; leg + 1 < legs.size(); ++leg) {
    const double own = legs[leg].mass;
    threshold -= own;
    const Pack left = leg + 2 == legs.size()
                          ? Pack(threshold)
                          : threshold + (mass - own - threshold) * (0.5 + 0.3 * uniform());
    const Pack size =
        0.5 * sqrt((square(mass) - square(left + own)) * (square(mass) - square(left - own))) /
        mass;
    const Pack cosine = 1.6 * uniform() - 0.8;
    const auto [across_y, across_x] = xsimd::sincos(2 * kPi * uniform());
    const Pack pt = size * sqrt(1.0 - square(cosine));
    p[leg] = boost_from_rest(
        {sqrt(square(size) + square(own)), pt * across_x, pt * across_y, size * cosine}, rest,
        mass);
    rest = rest - p[leg];
    mass = left;
  }
  p[legs.size() - 1] = rest;
  return p;
}

// Sums of two weights over the same points, for their ratio and its error.
class RatioSums {
 public:
  void add(const Pack& above, const Pack& below) {
    above_ += above;
    below_ += below;
    above2_ += square(above);
    mixed_ += above * below;
    below2_ += square(below);
  }

  Share ratio() const {
    const double below = total(below_);
    const double value = total(above_) / below;
    const double variance = total(above2_ - 2 * value * mixed_ + square(value) * below2_);
    return {value, std::sqrt(std::abs(variance)) / below};
  }

 private:
  static double total(const Pack& pack) {
    const PerLane<double> values = lanes(pack);
    return std::accumulate(values.begin(), values.end(), 0.0);
  }

  Pack above_{}, below_{}, above2_{}, mixed_{}, below2_{};
};

}  // namespace
}  // namespace MCDELTA_LANES

template <class Target>
GaugeFault find_gauge_fault(const tree::Amplitude& kept, const tree::Amplitude& whole) {
  constexpr double kUsualEnergy = 500;
  constexpr double kHighEnergy = 1e6;
  constexpr double kMostViolation = 1e-7;
  constexpr double kMostRatio = 100;  // far more than any interference takes away at every point
  const std::vector<tree::ExternalLeg>& legs = kept.program().legs;
  RandomStream random({});
  tree::Evaluator trees;
  const Momenta<Pack> usual = generic_point(legs, kUsualEnergy, random);
  for (int leg = 0; leg < std::ssize(legs); ++leg) {
    if (legs[leg].spin != model::Spin::vector || legs[leg].mass > 0) continue;
    if (any(trees.gauge_violation(kept, usual, leg) > Pack(kMostViolation)))
      return GaugeFault::ward_identity;
  }
  const Momenta<Pack> high = generic_point(legs, kHighEnergy, random);
  trees.evaluate(whole, high);
  const Pack bound = kMostRatio * trees.squared();
  trees.evaluate(kept, high);
  return any(trees.squared() < bound) ? GaugeFault::none : GaugeFault::growth;
}

template <class Target>
Share dropped_interference(const Problem& problem, int process_id) {
  constexpr int kPointsForEachChannel = 4096;
  PointPacks packs(problem);
  const auto born = std::make_unique<matching::SPoint>(problem.setup);
  RandomStream random({});
  PerLane<sampling::Point> points{};
  RatioSums sums;
  for (int channel = 0; channel < std::ssize(problem.sources); ++channel) {
    const plan::BornClass* born_class = problem.sources[channel].born;
    if (born_class == nullptr || born_class->family->process_id != process_id) continue;
    for (int done = 0; done < kPointsForEachChannel; done += kLanes) {
      for (sampling::Point& point : points) {
        random.fill(point.x.data(), static_cast<int>(point.x.size()));
        random.fill(point.randoms.data(), static_cast<int>(point.randoms.size()));
      }
      born->set(*born_class, packs.sample(channel, points));
      const Pack weight = born->measure * born->luminosity() * born->scales.coupling(born->power());
      sums.add(only_if(born->active, weight * born->trees.dropped_interference()),
               only_if(born->active, weight * born->terms.squared));
    }
  }
  return sums.ratio();
}

template GaugeFault find_gauge_fault<ThisTarget>(const tree::Amplitude&, const tree::Amplitude&);
template Share dropped_interference<ThisTarget>(const Problem&, int);

}  // namespace mcdelta::integrand
