#include "decay/spin_tree.hpp"

#include <numbers>

namespace mcdelta::decay {
namespace {

using model::Spin;

constexpr double kRootHalf = 1 / std::numbers::sqrt2;

// Cholesky's factors of the colour matrix. A basis that is dependent for three colours has fewer.
std::vector<std::vector<double>> orthogonal_rows(const process::ColourWeights& weights, int size) {
  constexpr double kRounding = 1e-12;
  const auto element = [&](int a, int b) {
    return weights[a * (a + 1) / 2 + b] * (a == b ? 1 : 0.5);
  };
  std::vector<std::vector<double>> rows;
  for (int b = 0; b < size; ++b) {
    std::vector<double> row(size);
    for (int a = b; a < size; ++a) {
      row[a] = element(a, b);
      for (const std::vector<double>& earlier : rows) row[a] -= earlier[a] * earlier[b];
    }
    if (row[b] <= kRounding * element(b, b)) continue;
    const double pivot = sqrt(row[b]);
    for (double& value : row) value /= pivot;
    rows.push_back(std::move(row));
  }
  return rows;
}

// From the leg's states to its helicities, the highest first. Only massless legs can be incoming.
SpinMatrix to_helicities(const tree::ExternalLeg& leg, const FourVector<double>& p, bool incoming) {
  if (leg.mass == 0) {
    // Its two polarisations are right-handed about the nearer beam.
    const Complex second(0, incoming == (p.z >= 0) ? kRootHalf : -kRootHalf);
    return {{{kRootHalf, second}, {kRootHalf, -second}}};
  }
  constexpr double kAtRest = 1e-9;  // the axis is then z
  const double size = sqrt(dot3(p, p));
  const double pt = sqrt(pt2(p));
  const bool moves = size > kAtRest * leg.mass;
  const double cosine = moves ? p.z / size : 1;
  const double sine = moves ? pt / size : 0;
  const Complex phase = pt > 0 ? Complex(p.x / pt, p.y / pt) : 1;
  if (leg.spin == Spin::fermion) {
    const double c = safe_sqrt(0.5 * (1 + cosine));
    const double s = safe_sqrt(0.5 * (1 - cosine));
    return {{{c, s * conj(phase)}, {-s * phase, c}}};
  }
  const Complex x = kRootHalf * Complex(cosine * phase.real(), phase.imag());
  const Complex y = kRootHalf * Complex(cosine * phase.imag(), -phase.real());
  const double z = -kRootHalf * sine;
  return {{{x, y, z}, {sine * phase.real(), sine * phase.imag(), cosine}, {conj(x), conj(y), z}}};
}

template <int kStates>
void turn_leg(const SpinMatrix& matrix, std::size_t stride, std::vector<Complex>& amplitudes) {
  for (std::size_t outer = 0; outer < amplitudes.size(); outer += kStates * stride) {
    for (std::size_t first = outer; first < outer + stride; ++first) {
      std::array<Complex, kStates> turned{};
      for (int i = 0; i < kStates; ++i) {
        for (int j = 0; j < kStates; ++j) {
          turned[i] += times(matrix[i][j], amplitudes[first + j * stride]);
        }
      }
      for (int i = 0; i < kStates; ++i) amplitudes[first + i * stride] = turned[i];
    }
  }
}

}  // namespace

SpinTree::SpinTree(const tree::Amplitude& amplitude, diagrams::LegSet open)
    : amplitude_(&amplitude),
      rows_(orthogonal_rows(amplitude.colour().squared, amplitude.program().results.colours)),
      helicities_(1) {
  const std::vector<tree::ExternalLeg>& legs = amplitude.program().legs;
  for (int leg = 0; leg < std::ssize(legs); ++leg) {
    if (!diagrams::has(open, leg)) continue;
    strides_[leg] = size_;
    size_ *= legs[leg].states();
  }
  length_ = size_;
  for (int leg = 0; leg < std::ssize(legs); ++leg) {
    if (diagrams::has(open, leg) || legs[leg].spin == Spin::scalar) continue;
    strides_[leg] = size_;
    size_ *= legs[leg].states();
    if (legs[leg].spin == Spin::vector || legs[leg].mass > 0) turned_legs_.push_back(leg);
    add_helicities(leg);
  }
  add_places();
}

void SpinTree::add_helicities(int leg) {
  const int states = amplitude_->program().legs[leg].states();
  std::vector<Helicities> longer;
  for (int state = 0; state < states; ++state) {
    for (Helicities helicities : helicities_) {
      helicities[leg] = static_cast<std::int8_t>(1 - 2 * state / (states - 1));
      longer.push_back(helicities);
    }
  }
  helicities_ = std::move(longer);
}

// The program counts all legs as incoming. A left spinor, its state 0, is then the higher helicity
// of an outgoing leg. And (pslash + m) S = u_1 <v_0, S> - u_0 <v_1, S> gives the state that leaves.
void SpinTree::add_place(tree::Configuration configuration, Place place) {
  const tree::Program& program = amplitude_->program();
  for (int leg = 0; leg < std::ssize(program.legs); ++leg) {
    const tree::ExternalLeg& external = program.legs[leg];
    int& state = configuration[leg];
    if (external.spin == Spin::fermion && (external.mass > 0) != (leg < program.incoming)) {
      state = 1 - state;
      if (state == 0) place = {place.source, place.target, -place.real, -place.imaginary};
    }
    place.target += state * strides_[leg];
  }
  places_.push_back(place);
}

// The mirror takes (L, R) to (J R, J L), with J (a, b) = (-b*, a*). That reverses each fermion's
// state, with a sign for one of the two, and takes each line to minus its conjugate.
void SpinTree::add_places() {
  const tree::Program& program = amplitude_->program();
  const tree::Results& results = program.results;
  const double factor = results.lacks_mirror_images ? kRootHalf : 1;
  for (int i = 0; i < results.configurations; ++i) {
    tree::Configuration configuration = results.states[i];
    add_place(configuration, {i * results.parts, 0, factor, factor});
    if (!results.lacks_mirror_images) continue;
    double sign = factor;
    int fermions = 0;
    for (int leg = 0; leg < std::ssize(program.legs); ++leg) {
      if (program.legs[leg].spin != Spin::fermion) continue;
      const int with_sign = program.legs[leg].mass > 0 && leg < program.incoming ? 1 : 0;
      if (configuration[leg] == with_sign) sign = -sign;
      if (++fermions % 2 == 0) sign = -sign;
      configuration[leg] = 1 - configuration[leg];
    }
    add_place(configuration, {i * results.parts, 0, sign, -sign});
  }
}

void SpinTree::fill(std::span<const double> row, const Momenta<double>& momenta,
                    PureStates& states) const {
  const tree::Program& program = amplitude_->program();
  states.length = length_;
  states.amplitudes.assign(size_, 0);
  const bool is_complex = program.results.parts == 2;
  for (const auto& [source, target, real, imaginary] : places_) {
    states.amplitudes[target] = {real * row[source], is_complex ? imaginary * row[source + 1] : 0};
  }
  for (const int leg : turned_legs_) {
    const tree::ExternalLeg& external = program.legs[leg];
    const SpinMatrix matrix = to_helicities(external, momenta[leg], leg < program.incoming);
    if (external.states() == 2) turn_leg<2>(matrix, strides_[leg], states.amplitudes);
    if (external.states() == 3) turn_leg<3>(matrix, strides_[leg], states.amplitudes);
  }
  states.shares.clear();
  for (int choice = 0; choice < std::ssize(helicities_); ++choice) {
    states.shares.add(squared_norm(states[choice]));
  }
}

}  // namespace mcdelta::decay
