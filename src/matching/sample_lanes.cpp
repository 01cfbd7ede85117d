#include "matching/sample_lanes.hpp"

#include <fmt/core.h>

#include <bit>
#include <numeric>

#include "core/random.hpp"
#include "model/particles.hpp"
#include "phase_space/cuts_lanes.hpp"
#include "phase_space/requirements_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {
namespace {

// `otherwise`, with the hook's answers in the active lanes. A point that is not finite is not the
// hook's fault, and is left to the count of such weights.
template <class Hook>
Pack ask_hook(const Hook& hook, const ClassSample& sample, const phase_space::Point& point,
              const Mask& active, const Pack& otherwise) {
  const Pack to_collider = point.to_collider();
  HardEvent event;
  event.family = sample.subprocesses->family;
  event.legs = point.legs;
  Momenta<Pack> momenta;
  Pack sum(0.0);
  for (int leg = 2; leg < point.legs; ++leg) {
    momenta[leg] = boost_along_z(point.p[leg], to_collider);
    sum += mass2(momenta[leg]);
    event.flavours[leg] = event.family->cuts.is_parton(leg)
                              ? model::kGluon
                              : sample.subprocesses->members.front()[leg];
  }
  const PerLane<double> wanted = lanes(active & xsimd::isfinite(sum));
  PerLane<double> answers = lanes(otherwise);
  for (int i = 0; i < kLanes; ++i) {
    if (wanted[i] == 0) continue;
    for (int leg = 2; leg < point.legs; ++leg) event.momenta[leg] = lane(momenta[leg], i);
    sample.orient_event(i, event);
    answers[i] = hook(event);
  }
  return load(answers);
}

Mask is_finite_and_positive(const Pack& value) {
  return xsimd::isfinite(value) & (value > Pack(0.0));
}

// As with a hook, a point that is not finite is not the formula's fault.
void refuse_values(const expression::Formula& formula, const phase_space::Point& point,
                   const Pack& values, const Mask& wrong, const plan::Family& family) {
  if (!any(wrong)) return;
  Pack sum = point.to_collider();
  for (int leg = 2; leg < point.legs; ++leg) sum += mass2(point.p[leg]);
  const PerLane<double> at_fault = lanes(wrong & xsimd::isfinite(sum));
  const auto* first = std::ranges::find(at_fault, 1.0);
  if (first == at_fault.end()) return;
  const double value = lanes(values)[first - at_fault.begin()];
  formula.source.refuse(fmt::format(
      "{} at a {} point of \"{}\", and it must be finite and positive for every event. {}",
      std::isnan(value) ? "has no value" : fmt::format("is {:.4g}", value),
      point.legs > family.born_space.legs() ? "real" : "Born",
      in_words(family.cuts.required.final_state),
      std::isnan(value) ? "If it needs a jet that the event may lack, write if(count(j) > 0, x, y)."
                        : "Add a constant, or bound it with max or min."));
}

}  // namespace

Mask ClassSample::passes_card_cuts(const phase_space::Point& point, const Mask& active) const {
  const phase_space::Cuts& cuts = subprocesses->family->cuts;
  const Mask pass = phase_space::passes(cuts, point, active);
  if (cuts.required.conditions.empty()) return pass;
  return phase_space::meets(cuts.required, point, pass, mirrored());
}

Mask ClassSample::passes_cuts(const phase_space::Point& point, const Mask& active) const {
  const Mask pass = passes_card_cuts(point, active);
  if (!setup->hooks.cut) return pass;
  return pass & (ask_hook(setup->hooks.cut, *this, point, pass, Pack(1.0)) > Pack(0.0));
}

Mask ClassSample::emission_passes_cuts(const phase_space::Point& real, const Mask& active) const {
  const phase_space::Cuts& cuts = subprocesses->family->cuts;
  return cuts.spares_emissions() ? phase_space::passes_regulators(cuts, real, active)
                                 : passes_cuts(real, active);
}

// A real point that fails the cuts has only counterterms, which cancel at any scale. It keeps H_T/2
// if the card's expression gives none.
fks::Scales ClassSample::scales_of(const phase_space::Point& point, const Mask& active) const {
  const std::optional<double>& fixed = setup->collision.scales.fixed;
  Pack central = fixed ? Pack(*fixed) : fks::half_ht(*subprocesses->family, point);
  const plan::Family& family = *subprocesses->family;
  if (const auto own = setup->formulas.find(&family);
      own != setup->formulas.end() && own->second.scale && any(active)) {
    const expression::Formula& formula = *own->second.scale;
    const Pack value =
        phase_space::value_of(formula, family.cuts.required, point, active, mirrored());
    const Mask is_scale = is_finite_and_positive(value);
    if (any(active & !is_scale))
      refuse_values(formula, point, value, passes_cuts(point, active & !is_scale), family);
    central = select(is_scale, value, central);
  }
  if (setup->hooks.scale) central = ask_hook(setup->hooks.scale, *this, point, active, central);
  return fks::scales_around(setup->collision, central, 1.0);
}

Pack ClassSample::bias_of(const phase_space::Point& point, const Mask& active) const {
  if (!is_biased || !any(active)) return Pack(1.0);
  const plan::Family& family = *subprocesses->family;
  const expression::Formula& formula = *setup->formulas.at(&family).bias;
  const Pack value =
      phase_space::value_of(formula, family.cuts.required, point, active, mirrored());
  refuse_values(formula, point, value, active & !is_finite_and_positive(value), family);
  return select(active, value, Pack(1.0));
}

void ClassSample::orient_event(int lane, HardEvent& event) const {
  orient(event, 2 * kPi * lanes(randoms[kAzimuthRandom])[lane], lanes(mirrored())[lane] != 0);
}

void draw_orientation(std::span<const Pack> coordinates, std::span<Pack> randoms) {
  const PerLane<double> first = lanes(coordinates.front());
  const PerLane<double> last = lanes(coordinates.back());
  PerLane<double> mirror;
  PerLane<double> azimuth;
  for (int i = 0; i < kLanes; ++i) {
    RandomStream random({.seed = std::bit_cast<std::uint64_t>(first[i]),
                         .stage = std::bit_cast<std::uint64_t>(last[i])});
    mirror[i] = random();
    azimuth[i] = random();
  }
  randoms[kMirrorRandom] = load(mirror);
  randoms[kAzimuthRandom] = load(azimuth);
}

void fill_events(const plan::Family& family, const phase_space::Point& point,
                 const fks::LaneFlavours& flavours, const fks::Scales& scales,
                 std::span<HardEvent> events) {
  MCDELTA_EXPECT(events.size() <= kLanes);
  const Pack to_collider = point.to_collider();
  for (int leg = 0; leg < point.legs; ++leg) {
    const FourVector<Pack> p = boost_along_z(point.p[leg], to_collider);
    for (int i = 0; i < std::ssize(events); ++i) {
      events[i].momenta[leg] = lane(p, i);
      events[i].flavours[leg] = flavours[leg][i];
    }
  }
  const PerLane<double> mu_r = lanes(sqrt(scales.mu_r2));
  const PerLane<double> mu_f = lanes(sqrt(scales.mu_f2));
  const PerLane<double> alpha_s = lanes(scales.alpha_s);
  for (std::size_t i = 0; i < events.size(); ++i) {
    events[i].family = &family;
    events[i].legs = point.legs;
    events[i].is_h = point.legs > family.born_space.legs();
    events[i].mu_r = mu_r[i];
    events[i].mu_f = mu_f[i];
    events[i].alpha_s = alpha_s[i];
  }
}

PerLane<int> draw_among(std::span<const Pack> weights, const Pack& random) {
  std::array<Pack, std::max(fks::most_flows(kMostLegs), fks::kMostHistories)> cumulative;
  MCDELTA_EXPECT(!weights.empty() && weights.size() <= cumulative.size());
  std::partial_sum(weights.begin(), weights.end(), cumulative.begin());
  return fks::draw_index({cumulative.data(), weights.size()}, random);
}

}  // namespace mcdelta::matching::inline MCDELTA_LANES
