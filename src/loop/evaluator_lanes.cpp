#include "loop/evaluator_lanes.hpp"

#include <limits>
#include <span>

#include "core/precondition.hpp"
#include "loop/engine.hpp"
#include "loop/rescue.hpp"

namespace mcdelta::loop::inline MCDELTA_LANES {
namespace {

constexpr double kRounding = 5e-16;

Result closed_form(const FormFactor& form, const Momenta<Pack>& momenta, const Pack& mu2) {
  const Pack logarithm = log(mu2 / (2.0 * dot(momenta[0], momenta[1])));
  return {form.finite + logarithm * (form.single_pole + 0.5 * form.double_pole * logarithm),
          form.single_pole + form.counterterm_pole + form.double_pole * logarithm,
          Pack(form.double_pole),
          Pack(std::numeric_limits<double>::epsilon()),
          everywhere(false),
          everywhere(false)};
}

Momenta<Pack> in_centre_of_mass(const Momenta<Pack>& momenta, int legs) {
  const FourVector<Pack> total = momenta[0] + momenta[1];
  const Pack mass = sqrt(mass2(total));
  Momenta<Pack> boosted;
  for (int leg = 0; leg < legs; ++leg) boosted[leg] = boost_to_rest(momenta[leg], total, mass);
  return boosted;
}

// The scalar integrals have branches, so they go lane by lane.
class LaneIntegrals {
 public:
  LaneIntegrals(const Plan& plan, const Kinematics<Pack>& kinematics, const Pack& mu2,
                const Mask& active)
      : mu2_(lanes(mu2)), active_(lanes(active)) {
    for (LegSet set = 0; set <= plan.all_legs(); ++set) {
      invariants_[set] = lanes(kinematics.invariant(set));
    }
  }

  Expansion<Complex<Pack>> operator()(const Topology& topology) const {
    Expansion<Complex<PerLane<double>>> values{};
    for (int i = 0; i < kLanes; ++i) {
      if (active_[i] == 0) continue;
      const auto [finite, single_pole, double_pole] = scalar_integral(
          topology, [&](LegSet set) { return invariants_[set][i]; }, mu2_[i]);
      const Expansion<std::complex<double>> terms = {finite, single_pole, double_pole};
      for (int k = 0; k < 3; ++k) {
        values[k].re[i] = terms[k].real();
        values[k].im[i] = terms[k].imag();
      }
    }
    Expansion<Complex<Pack>> packed;
    for (int k = 0; k < 3; ++k) packed[k] = {load(values[k].re), load(values[k].im)};
    return packed;
  }

 private:
  std::array<PerLane<double>, kLegSets> invariants_;
  PerLane<double> mu2_;
  PerLane<double> active_;
};

Pack relative(const Pack& error, const Pack& finite) { return error / max(Pack(1.0), abs(finite)); }

// False for a value that is not a number.
Mask is_good(const Result& result, double tolerance) {
  const Pack sum = abs(result.finite) + abs(result.single_pole) + abs(result.double_pole);
  return result.accuracy <= Pack(tolerance) && sum < Pack(std::numeric_limits<double>::max());
}

void set_lane(Pack& pack, int lane, double value) {
  PerLane<double> values = lanes(pack);
  values[lane] = value;
  pack = load(values);
}

}  // namespace

struct Evaluator::Workspace {
  Engine<Pack> engine;
  Rescue rescue;

  Result in_double(const Plan& plan, const Momenta<Pack>& momenta, const Pack& mu2,
                   const Mask& active) {
    const LaneIntegrals integrals(plan, engine.set_point(plan, momenta), mu2, active);
    const auto [value, error] = engine.evaluate(plan, log(mu2), integrals, kRounding);
    return {value[0],          value[1],         value[2], relative(error, value[0]),
            everywhere(false), everywhere(false)};
  }

  void redo_rescued(const Plan& plan, const Momenta<Pack>& momenta, const Pack& mu2,
                    Result& result) {
    const PerLane<double> rescued = lanes(result.rescued);
    for (int i = 0; i < kLanes; ++i) {
      if (rescued[i] == 0) continue;
      Momenta<double> point{};
      for (int leg = 0; leg < plan.legs; ++leg) point[leg] = lane(momenta[leg], i);
      const RescuedPoint precise = rescue.evaluate(plan, point, lanes(mu2)[i]);
      set_lane(result.finite, i, precise.finite);
      set_lane(result.single_pole, i, precise.single_pole);
      set_lane(result.double_pole, i, precise.double_pole);
      set_lane(result.accuracy, i,
               kRounding + precise.error / std::max(1.0, std::abs(precise.finite)));
    }
  }
};

Evaluator::Evaluator(double tolerance)
    : tolerance_(tolerance), workspace_(std::make_unique<Workspace>()) {
  MCDELTA_EXPECT(tolerance >= 0);
}
Evaluator::~Evaluator() = default;

Result Evaluator::evaluate(const Virtual& loops, const Momenta<Pack>& momenta, const Pack& mu2,
                           const Mask& active, const Pack& running) {
  Result sum = evaluate(loops.parts().front(), momenta, mu2, active);
  for (const Part& part : std::span(loops.parts()).subspan(1)) {
    const Result one = evaluate(part, momenta, mu2, active);
    const Pack factor = integer_power(running, part.excess_power.value_or(0));
    sum.accuracy += one.accuracy;
    sum.rescued = sum.rescued || one.rescued;
    sum.failed = sum.failed || one.failed;
    for (const auto term : {&Result::finite, &Result::single_pole, &Result::double_pole}) {
      sum.*term = only_if(active && !sum.failed, sum.*term + factor * one.*term);
    }
  }
  return sum;
}

Result Evaluator::evaluate(const Part& part, const Momenta<Pack>& momenta, const Pack& mu2,
                           const Mask& active) {
  MCDELTA_EXPECT(!any(active && mu2 <= Pack(0.0)));
  if (!any(active)) return {Pack(0.0), Pack(0.0), Pack(0.0), Pack(0.0), active, active};
  const Plan& plan = *part.plan;
  Result result;
  if (plan.form_factor) {
    result = closed_form(*plan.form_factor, momenta, mu2);
  } else {
    const Momenta<Pack> at_rest = in_centre_of_mass(momenta, plan.legs);
    result = workspace_->in_double(plan, at_rest, mu2, active);
    result.rescued = active && !is_good(result, tolerance_);
    workspace_->redo_rescued(plan, at_rest, mu2, result);
  }
  result.failed = active && !is_good(result, std::max(tolerance_, kWorstAccuracy));
  const Mask valid = active && !result.failed;
  result.finite = only_if(valid, result.finite);
  result.single_pole = only_if(valid, result.single_pole);
  result.double_pole = only_if(valid, result.double_pole);
  result.accuracy = only_if(active, result.accuracy);
  return result;
}

}  // namespace mcdelta::loop::inline MCDELTA_LANES
