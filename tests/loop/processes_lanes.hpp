// Processes, points and the predicted poles for the tests of the loops.
#pragma once

#include <sstream>
#include <string>
#include <vector>

#include "core/random.hpp"
#include "diagrams/search.hpp"
#include "loop/evaluator_lanes.hpp"
#include "model/names.hpp"
#include "tree/evaluator_lanes.hpp"
#include "tree/library.hpp"

namespace mcdelta::loop::inline MCDELTA_LANES {

inline std::vector<int> flavours_of(const std::string& reaction) {
  std::vector<int> flavours;
  std::istringstream words(reaction);
  for (std::string word; words >> word;) {
    if (const auto pdg = model::particle_code(word)) flavours.push_back(*pdg);
  }
  return flavours;
}

// A Born process with the highest power of g_s that it can have.
struct Born {
  std::vector<int> flavours;
  model::Model model;
  process::Orders orders;

  explicit Born(const std::string& reaction, const model::Parameters& parameters = {})
      : flavours(flavours_of(reaction)),
        model(parameters, flavours),
        orders(strongest(diagrams::possible_orders(model, flavours))) {}

  static process::Orders strongest(const std::vector<process::Orders>& possible) {
    return possible.at(possible.size() - 1);
  }

  Born with(const model::DiagramRules& rules) const {
    Born copy = *this;
    copy.model = model.with_rules(rules);
    return copy;
  }

  int legs() const { return static_cast<int>(flavours.size()); }
  double mass(int leg) const { return model.mass(flavours[leg]); }
  double threshold() const {
    double sum = 0;
    for (int leg = 2; leg < legs(); ++leg) sum += mass(leg);
    return sum;
  }
  Virtual loops(Method method = Method::fastest) const { return {model, flavours, orders, method}; }
};

inline Pack uniform(RandomStream& random) {
  PerLane<double> values;
  random.fill(values.data(), kLanes);
  return load(values);
}

// A chain of isotropic decays into two, at `excess` GeV above the threshold. Leg 0 is massless.
inline Momenta<Pack> random_points(const Born& born, Pack excess, RandomStream& random) {
  if (born.legs() == 3) excess = Pack(0.0);
  double masses = born.threshold();
  Pack mass = masses + excess;
  const Pack zero(0.0);
  Momenta<Pack> p{};
  const Pack beam = 0.5 * (mass - square(born.mass(1)) / mass);
  p[0] = {beam, zero, zero, beam};
  p[1] = {mass - beam, zero, zero, -beam};
  FourVector<Pack> rest = p[0] + p[1];
  for (int leg = 2; leg + 1 < born.legs(); ++leg) {
    masses -= born.mass(leg);
    excess *= leg + 2 < born.legs() ? sqrt(uniform(random)) : zero;
    const Pack rest_mass = masses + excess;
    const Pack energy = (square(mass) + square(born.mass(leg)) - square(rest_mass)) / (2.0 * mass);
    const Pack length = safe_sqrt(square(energy) - square(born.mass(leg)));
    const Pack z = 2.0 * uniform(random) - 1.0;
    const Pack phi = 2 * kPi * uniform(random);
    const Pack pt = length * sqrt(1.0 - z * z);
    p[leg] = boost_from_rest({energy, pt * cos(phi), pt * sin(phi), length * z}, rest, mass);
    rest = rest - p[leg];
    mass = rest_mass;
  }
  p[born.legs() - 1] = rest;
  return p;
}

struct Poles {
  Pack single_pole = Pack(0.0);
  Pack double_pole = Pack(0.0);
};

// The coefficient of T_k.T_l in the single pole, for the ordered pair.
inline Pack pair_pole(const Born& born, const Momenta<Pack>& p, const Pack& mu2, int k, int l) {
  const Pack product = dot(p[k], p[l]);
  const double mk = born.mass(k);
  const double ml = born.mass(l);
  if (mk == 0 && ml == 0) return log(mu2 / (2.0 * product));
  if (mk == 0 || ml == 0) return log(sqrt(mu2) * (mk + ml) / (2.0 * product));
  const Pack velocity = sqrt(1.0 - square(mk * ml / product));
  return log(mk * ml / (product * (1.0 + velocity))) / velocity;
}

// The infrared poles that subtraction predicts (arXiv:0908.4272, appendix B), from the trees.
inline Poles predicted_poles(const Born& born, const Momenta<Pack>& p, const Pack& mu2) {
  tree::Library library(born.model);
  tree::Evaluator trees;
  trees.evaluate(*library.find(born.flavours, born.orders), p);
  Poles poles;
  for (int k = 0; k < born.legs(); ++k) {
    const int pdg = born.flavours[k];
    if (!model::is_coloured(pdg)) continue;
    const double gamma =
        pdg == model::kGluon ? 5.5 - born.model.light_flavours() / 3.0 : 1.5 * model::kCF;
    poles.double_pole -= born.mass(k) == 0 ? model::casimir(pdg) : 0.0;
    poles.single_pole -= born.mass(k) == 0 ? gamma : model::kCF;
    for (int l = 0; l < born.legs(); ++l) {
      if (l == k || !model::is_coloured(born.flavours[l])) continue;
      poles.single_pole +=
          trees.colour_correlated(k, l) / trees.squared() * pair_pole(born, p, mu2, k, l);
    }
  }
  return poles;
}

// The largest difference in any lane, relative to max(1, |expected|); infinite for a NaN.
inline double difference(const Pack& value, const Pack& expected) {
  const Pack relative = abs(value - expected) / max(Pack(1.0), abs(expected));
  return any(isnan(relative)) ? HUGE_VAL : std::ranges::max(lanes(relative));
}

}  // namespace mcdelta::loop::inline MCDELTA_LANES
