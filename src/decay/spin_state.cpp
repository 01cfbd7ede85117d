#include "decay/spin_state.hpp"

#include <stdexcept>

#include "core/precondition.hpp"

namespace mcdelta::decay {
namespace {

std::array<double, 2> point_in_disc(RandomStream& random) {
  for (;;) {
    const double a = 2 * random() - 1;
    const double b = 2 * random() - 1;
    if (a * a + b * b < 1) return {a, b};
  }
}

template <int kStates>
void contract_for(std::span<const Complex> state, std::span<const Complex> step,
                  const SpinMatrix& turn, Complex* result) {
  for (std::size_t rest = 0; rest < state.size(); rest += kStates) {
    std::array<Complex, kStates> turned{};
    for (int i = 0; i < kStates; ++i) {
      for (int j = 0; j < kStates; ++j) turned[i] += times(turn[i][j], state[rest + j]);
    }
    for (std::size_t products = 0; products < step.size(); products += kStates) {
      Complex sum;
      for (int i = 0; i < kStates; ++i) sum += times(step[products + i], turned[i]);
      *result++ = sum;
    }
  }
}

}  // namespace

double squared_norm(std::span<const Complex> values) {
  double sum = 0;
  for (const Complex& z : values) sum += z.real() * z.real() + z.imag() * z.imag();
  return sum;
}

// Marsaglia, Ann. Math. Statist. 43 (1972) 645.
Rotation Rotation::uniform(RandomStream& random) {
  const auto [a, b] = point_in_disc(random);
  const auto [c, d] = point_in_disc(random);
  const double scale = sqrt((1 - a * a - b * b) / (c * c + d * d));
  return {a, b, scale * c, scale * d};
}

FourVector<double> Rotation::operator()(const FourVector<double>& p) const {
  const double a = 2 * (y * p.z - z * p.y);
  const double b = 2 * (z * p.x - x * p.z);
  const double c = 2 * (x * p.y - y * p.x);
  return {p.e, p.x + w * a + y * c - z * b, p.y + w * b + z * a - x * c,
          p.z + w * c + x * b - y * a};
}

SpinMatrix Rotation::inverse_on(int states) const {
  if (states == 1) return {{{1}}};
  if (states == 2) return {{{Complex(w, z), Complex(y, x)}, {Complex(-y, x), Complex(w, -z)}}};
  return {{{1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)},
           {2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)},
           {2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)}}};
}

void SpinState::assign(std::span<const Complex> amplitudes) {
  amplitudes_.assign(amplitudes.begin(), amplitudes.end());
}

void SpinState::assign_unpolarised(int states, RandomStream& random) {
  amplitudes_.assign(states, 0);
  amplitudes_[static_cast<int>(random() * states)] = 1;
}

void SpinState::contract(const StepAmplitudes& step, const Rotation& rotation) {
  const int states = step.parent_states;
  MCDELTA_EXPECT(amplitudes_.size() % states == 0 && step.values.size() % states == 0);
  trial_.resize(amplitudes_.size() / states * (step.values.size() / states));
  const SpinMatrix turn = rotation.inverse_on(states);
  if (states == 1) contract_for<1>(amplitudes_, step.values, turn, trial_.data());
  if (states == 2) contract_for<2>(amplitudes_, step.values, turn, trial_.data());
  if (states == 3) contract_for<3>(amplitudes_, step.values, turn, trial_.data());
}

void SpinState::decay(const StepAmplitudes& step, const Rotation& rotation) {
  contract(step, rotation);
  amplitudes_.swap(trial_);
}

// By Cauchy and Schwarz no trial is above the bound, and by Schur's lemma one in `parent_states`
// passes, whatever the state.
Rotation SpinState::decay(const StepAmplitudes& step, RandomStream& random) {
  const double bound = squared() * squared_norm(step.values);
  if (!(bound > 0) || !std::isfinite(bound)) {
    throw std::runtime_error(
        "an event's tree is zero or not finite, so its spins are unknown. Run `mcdelta check` on "
        "the card, and report it.");
  }
  for (;;) {
    const Rotation rotation = Rotation::uniform(random);
    contract(step, rotation);
    if (random() * bound < squared_norm(trial_)) {
      amplitudes_.swap(trial_);
      return rotation;
    }
  }
}

}  // namespace mcdelta::decay
