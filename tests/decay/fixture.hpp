// Decays and their productions by name, and decayed events at one fixed point.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "decay/decayer.hpp"
#include "decay/syntax.hpp"
#include "tree/library.hpp"

namespace mcdelta::decay::test {

using Vector = FourVector<double>;
using Particles = std::vector<event::Particle>;

inline constexpr double kAlphaS = 0.118;

inline Settings settings_of(const std::vector<std::string>& lines) {
  Settings settings;
  for (const std::string& line : lines) {
    settings.lines.push_back(parse_line(line, standard_labels(5)));
  }
  return settings;
}

inline Table table_of(const Settings& settings, const model::Parameters& parameters = {}) {
  return {parameters, settings, [](double) { return kAlphaS; }};
}

// A process at its lowest power of alpha, without widths.
struct Process {
  explicit Process(std::string_view text, const model::Parameters& parameters = {})
      : library(model::Model(parameters, {model::kZ, model::kW, model::kHiggs})) {
    for (const auto& leg : process::parse_line(text, {}).legs) flavours.push_back(leg.front());
    orders = std::ranges::min(diagrams::possible_orders(library.model(), flavours), {},
                              &process::Orders::qed);
    amplitude = library.find(flavours, orders);
  }

  // At rest, from the three-momenta of all outgoing legs but the last.
  Momenta<double> point(const std::vector<Vector>& outgoing) const {
    Momenta<double> momenta{};
    const std::size_t last = flavours.size() - 1;
    double energy = 0;
    for (std::size_t leg = 2; leg <= last; ++leg) {
      Vector& p = momenta[leg];
      if (leg < last) p = outgoing[leg - 2];
      if (leg < last) momenta[last] = momenta[last] - p;
      p.e = sqrt(dot3(p, p) + square(library.model().mass(flavours[leg])));
      energy += p.e;
    }
    momenta[0] = {energy / 2, 0, 0, energy / 2};
    momenta[1] = {energy / 2, 0, 0, -energy / 2};
    return momenta;
  }

  tree::Library library;
  std::vector<int> flavours;
  process::Orders orders;
  const tree::Amplitude* amplitude = nullptr;
};

// Calls use(state, helicities) for each pure state of the density matrix.
template <class Use>
void for_each_state(const SpinTree& tree, const Momenta<double>& momenta, const Use& use) {
  const auto rows = make_tree_rows();
  rows->evaluate(tree, {&momenta, 1});
  PureStates states;
  for (int row = 0; row < std::ssize(tree.rows()); ++row) {
    tree.fill(rows->row(0, row), momenta, states);
    for (int i = 0; i < states.shares.size(); ++i) use(states[i], tree.helicities(i));
  }
}

inline std::vector<Particles> decayed_events(const Process& process, const Momenta<double>& momenta,
                                             const Settings& settings, int count,
                                             std::uint64_t batch = 0) {
  const model::Model& model = process.library.model();
  const std::vector<int>& flavours = process.flavours;
  Table table = table_of(settings, model.parameters());
  const Production production(*process.amplitude,
                              table.choices({flavours.begin() + 2, flavours.end()}),
                              flavours.size() == 3);
  Particles undecayed;
  for (int leg = 0; leg < std::ssize(flavours); ++leg) {
    undecayed.push_back(
        {flavours[leg], leg < 2 ? -1 : 1, leg < 2 ? std::array{0, 0} : std::array{1, 2},
         process.amplitude->flows().front().tags[leg], momenta[leg], model.mass(flavours[leg])});
  }
  Decayer decayer(settings, 13000);
  decayer.start(std::vector<Undecayed>(count, {&production, momenta}), {.seed = 1, .block = batch});
  std::vector<Particles> events(count, undecayed);
  for (Particles& particles : events) decayer.decay_next({1, 2, 3, 4, 5, 6}, particles);
  return events;
}

// The first with this code that descends from the particle at that index; null if there is none.
inline const event::Particle* descendant(const Particles& particles, int index, int pdg) {
  for (const event::Particle& particle : particles) {
    for (int mother = particle.mothers[0]; particle.pdg == pdg && mother > 2;
         mother = particles[mother - 1].mothers[0]) {
      if (mother == index + 1) return &particle;
    }
  }
  return nullptr;
}

inline Vector direction(const Vector& p) { return (1 / sqrt(dot3(p, p))) * p; }

inline Vector direction_in(const event::Particle& frame, const event::Particle& particle) {
  return direction(boost_to_rest(particle.momentum, frame.momentum, frame.mass));
}

class Mean {
 public:
  void add(double x) {
    ++count_;
    sum_ += x;
    squares_ += x * x;
  }
  double value() const { return sum_ / count_; }
  // Four errors.
  double tolerance() const { return 4 * sqrt((squares_ / count_ - square(value())) / count_); }

 private:
  double count_ = 0, sum_ = 0, squares_ = 0;
};

}  // namespace mcdelta::decay::test
