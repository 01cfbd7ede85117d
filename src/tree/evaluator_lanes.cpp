#include "tree/evaluator_lanes.hpp"

#include <algorithm>
#include <cstddef>

#include "core/precondition.hpp"
#include "tree/algebra_lanes.hpp"
#include "tree/interpreter_lanes.hpp"

namespace mcdelta::tree::inline MCDELTA_LANES {
namespace {

// Four running sums hide the latency of the additions.
Pack inner_product(const Pack* a, const Pack* b, int length) {
  std::array<Pack, 4> sums{};
  int i = 0;
  for (; i + 4 <= length; i += 4) {
    sums[0] += a[i] * b[i];
    sums[1] += a[i + 1] * b[i + 1];
    sums[2] += a[i + 2] * b[i + 2];
    sums[3] += a[i + 3] * b[i + 3];
  }
  for (; i < length; ++i) sums[0] += a[i] * b[i];
  return (sums[0] + sums[1]) + (sums[2] + sums[3]);
}

const Pack* row(const Results& results, const std::vector<Pack>& workspace, int colour) {
  return &workspace[results.first + colour * results.row_length()];
}

bool is_leg(const Program& program, int leg) { return leg >= 0 && leg < std::ssize(program.legs); }

const ExternalLeg& massless_vector(const Program& program, int leg) {
  MCDELTA_EXPECT(is_leg(program, leg));
  const ExternalLeg& external = program.legs[leg];
  MCDELTA_EXPECT(external.spin == Spin::vector && external.mass == 0);
  return external;
}

FourVector<Pack> cartesian(const RealVector& v) {
  return {0.5 * (v.plus + v.minus), v.x, v.y, 0.5 * (v.plus - v.minus)};
}

}  // namespace

void Evaluator::prepare(const Amplitude& amplitude, const Momenta<Pack>& momenta) {
  amplitude_ = &amplitude;
  const Program& program = amplitude.program();
  if (workspace_.size() < program.workspace) workspace_.resize(program.workspace);
  const std::size_t pairs = amplitude.colour().squared.size();
  if (interferences_.size() < pairs) interferences_.resize(pairs);
  fill_inputs(program, momenta, workspace_.data());
}

void Evaluator::finish() {
  run_steps(amplitude_->program(), workspace_.data());
  const Results& results = amplitude_->program().results;
  Pack* next = interferences_.data();
  for (int a = 0; a < results.colours; ++a) {
    for (int b = 0; b <= a; ++b) {
      *next++ = inner_product(row(results, workspace_, a), row(results, workspace_, b),
                              results.row_length());
    }
  }
}

void Evaluator::evaluate(const Amplitude& amplitude, const Momenta<Pack>& momenta) {
  prepare(amplitude, momenta);
  finish();
}

Pack Evaluator::weighted(const process::ColourWeights& weights) const {
  Pack sum(0.0);
  for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * interferences_[i];
  return sum;
}

Pack Evaluator::squared() const {
  MCDELTA_EXPECT(amplitude_ != nullptr);
  return weighted(amplitude_->colour().squared);
}

Pack Evaluator::dropped_interference() const {
  MCDELTA_EXPECT(amplitude_ != nullptr);
  return weighted(amplitude_->colour().dropped);
}

Pack Evaluator::by_flow(int flow) const {
  MCDELTA_EXPECT(amplitude_ != nullptr && flow >= 0 && flow < std::ssize(amplitude_->flows()));
  // A flow that vanishes can come out below zero by rounding.
  return abs(weighted(amplitude_->colour().by_flow[flow]));
}

Pack Evaluator::colour_correlated(int k, int l) const {
  MCDELTA_EXPECT(amplitude_ != nullptr);
  MCDELTA_EXPECT(is_leg(amplitude_->program(), k) && is_leg(amplitude_->program(), l));
  return weighted(amplitude_->colour().correlated[std::max(k, l)][std::min(k, l)]);
}

SpinCorrelation Evaluator::spin_correlated(int leg) const {
  MCDELTA_EXPECT(amplitude_ != nullptr);
  const Results& results = amplitude_->program().results;
  const ExternalLeg& external = massless_vector(amplitude_->program(), leg);
  const Pack zero(0.0);
  SpinCorrelation total{cartesian(read<RealVector>(&workspace_[external.wave_function(0)])),
                        cartesian(read<RealVector>(&workspace_[external.wave_function(1)])), zero,
                        zero, zero};
  const double* weight = amplitude_->colour().squared.data();
  for (int a = 0; a < results.colours; ++a) {
    for (int b = 0; b <= a; ++b, ++weight) {
      const Pack* const x = row(results, workspace_, a);
      const Pack* const y = row(results, workspace_, b);
      std::array<Pack, 4> sums{};
      for (const auto& [first, second] : results.partners[leg]) {
        for (int part = 0; part < results.parts; ++part) {
          const int i = first * results.parts + part;
          const int j = second * results.parts + part;
          sums = {sums[0] + x[i] * y[i], sums[1] + x[j] * y[j], sums[2] + x[i] * y[j],
                  sums[3] + x[j] * y[i]};
        }
      }
      total.b11 += *weight * sums[0];
      total.b22 += *weight * sums[1];
      total.b12 += 0.5 * *weight * (sums[2] + sums[3]);
    }
  }
  return total;
}

Pack Evaluator::gauge_violation(const Amplitude& amplitude, const Momenta<Pack>& momenta,
                                int gluon_leg) {
  const ExternalLeg& leg = massless_vector(amplitude.program(), gluon_leg);
  prepare(amplitude, momenta);
  RealVector direction{};
  add(direction, 1.0 / momenta[gluon_leg].e, read<RealVector>(&workspace_[leg.momentum]));
  write(direction, &workspace_[leg.wave_function(0)]);
  write(RealVector{}, &workspace_[leg.wave_function(1)]);
  finish();
  const Pack longitudinal = abs(squared());
  evaluate(amplitude, momenta);
  return sqrt(longitudinal / squared());
}

}  // namespace mcdelta::tree::inline MCDELTA_LANES
