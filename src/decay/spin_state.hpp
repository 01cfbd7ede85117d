// The joint spin of the particles that have yet to decay, as a pure state.
//
// A particle's states are those of its rest frame, reached by a pure boost from its mother's: up
// and down along z for a fermion, and the three axes for a vector. The particles are a stack, and
// the index of the one on top runs fastest.
#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "core/four_vector.hpp"
#include "core/random.hpp"

namespace mcdelta::decay {

using Complex = std::complex<double>;
using SpinMatrix = std::array<std::array<Complex, 3>, 3>;  // its top left corner for fewer states

// Without the care for infinities that makes the standard operator slow.
inline Complex times(const Complex& a, const Complex& b) {
  return {a.real() * b.real() - a.imag() * b.imag(), a.real() * b.imag() + a.imag() * b.real()};
}

double squared_norm(std::span<const Complex> values);

// A unit quaternion.
struct Rotation {
  static Rotation uniform(RandomStream& random);

  FourVector<double> operator()(const FourVector<double>& p) const;
  // Gives the components of a state along the turned axes.
  SpinMatrix inverse_on(int states) const;

  double w = 1, x = 0, y = 0, z = 0;
};

// The amplitudes of one step, for given helicities of its stable products. The index of the parent
// runs fastest, and then those of the products that decay in turn.
struct StepAmplitudes {
  std::span<const Complex> values;
  int parent_states = 1;
};

class SpinState {
 public:
  void assign(std::span<const Complex> amplitudes);
  // One of a lone particle's states, each as likely.
  void assign_unpolarised(int states, RandomStream& random);
  double squared() const { return squared_norm(amplitudes_); }

  // The particle on top gives way to its products, with the first on top. The step's momenta are
  // turned by the rotation, and so are the frames of its products.
  void decay(const StepAmplitudes& step, const Rotation& rotation);
  // The same, with a rotation that is drawn by the square of the result.
  Rotation decay(const StepAmplitudes& step, RandomStream& random);

 private:
  void contract(const StepAmplitudes& step, const Rotation& rotation);

  std::vector<Complex> amplitudes_, trial_;
};

}  // namespace mcdelta::decay
