// Processes by name, phase-space points for them, and their trees as plain numbers.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "core/random.hpp"
#include "diagrams/search.hpp"
#include "process/parser.hpp"
#include "tree/evaluator_lanes.hpp"
#include "tree/library.hpp"

namespace mcdelta::tree::test {

using Vector = FourVector<double>;
using Point = std::vector<Vector>;

inline std::vector<int> flavours_of(std::string_view text) {
  std::vector<int> flavours;
  for (const auto& leg : process::parse_line(text, {}).legs) flavours.push_back(leg.front());
  return flavours;
}

// Without widths, which break gauge invariance.
inline model::Model standard_model() {
  return model::Model({}, {model::kW, model::kZ, model::kHiggs});
}
inline model::Model four_flavours() { return model::Model({.light_flavours = 4, .mass_w = {}}); }
inline model::Model heavy_top() { return model::Model({.heavy_top_vertex = true, .mass_w = {}}); }

inline Vector massless(double energy, double theta, double phi) {
  return energy * Vector{1, sin(theta) * cos(phi), sin(theta) * sin(phi), cos(theta)};
}

inline Vector in_rest_frame(double total, double mass, double other_mass, const Vector& direction) {
  const double energy = (square(total) + square(mass) - square(other_mass)) / (2 * total);
  Vector p = sqrt(square(energy) - square(mass)) * direction;
  p.e = energy;
  return p;
}

inline double first(const Pack& pack) { return lanes(pack)[0]; }

// A process at its lowest power of alpha.
class Tree {
 public:
  Tree(const model::Model& model, std::string_view text)
      : library_(model), flavours_(flavours_of(text)) {
    const std::vector<process::Orders> orders = diagrams::possible_orders(model, flavours_);
    if (!orders.empty()) {
      amplitude_ = library_.find(flavours_, std::ranges::min(orders, {}, &process::Orders::qed));
    }
    if (amplitude_ == nullptr) throw std::invalid_argument("no diagram");
  }

  const Amplitude& amplitude() const { return *amplitude_; }
  int legs() const { return static_cast<int>(flavours_.size()); }
  int pdg(int leg) const { return flavours_[leg]; }
  double mass(int leg) const { return library_.model().mass(pdg(leg)); }

  Point beams(double energy) const {
    return {in_rest_frame(energy, mass(0), mass(1), {1, 0, 0, 1}),
            in_rest_frame(energy, mass(1), mass(0), {1, 0, 0, -1})};
  }

  // The last legs get the momenta `last`. The others share the rest by a chain of decays that is
  // always the same, so that the point is continuous in the arguments.
  Point point(Point momenta, const Point& last = {}) const {
    RandomStream random({.seed = 7});
    Vector rest = momenta[0] + momenta[1];
    for (const Vector& p : last) rest = rest - p;
    const int end = legs() - static_cast<int>(last.size());
    for (int leg = 2; leg + 1 < end; ++leg) {
      const double total = sqrt(mass2(rest));
      double others = 0;
      for (int later = leg + 1; later < end; ++later) others += mass(later);
      const double share = 0.5 + 0.3 * random();
      if (leg + 2 < end) others += share * (total - mass(leg) - others);
      const double theta = 0.6 + 2 * random();
      const Vector direction = massless(1, theta, 2 * kPi * random());
      momenta.push_back(
          boost_from_rest(in_rest_frame(total, mass(leg), others, direction), rest, total));
      rest = rest - momenta.back();
    }
    momenta.push_back(rest);
    momenta.insert(momenta.end(), last.begin(), last.end());
    return momenta;
  }
  Point point(double energy) const { return point(beams(energy)); }

  const Evaluator& at(const Point& point) {
    evaluator_.evaluate(*amplitude_, packed(point));
    return evaluator_;
  }
  double squared(const Point& point) { return first(at(point).squared()); }
  double gauge_violation(const Point& point, int leg) {
    return first(evaluator_.gauge_violation(*amplitude_, packed(point), leg));
  }

 private:
  static Momenta<Pack> packed(const Point& point) {
    Momenta<Pack> momenta{};
    for (std::size_t leg = 0; leg < point.size(); ++leg) momenta[leg] = broadcast(point[leg]);
    return momenta;
  }

  Library library_;
  std::vector<int> flavours_;
  const Amplitude* amplitude_ = nullptr;
  Evaluator evaluator_;
};

// The same point, seen from a frame that is turned and that moves in no special direction.
inline Point in_another_frame(Point point) {
  for (Vector& p : point) {
    p = boost_from_rest(Vector{p.e, p.z, p.x, p.y}, Vector{1.5, 0.5, -0.6, 0.8}, 1.0);
  }
  return point;
}

}  // namespace mcdelta::tree::test
