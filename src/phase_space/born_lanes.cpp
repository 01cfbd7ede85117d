#include "phase_space/born_lanes.hpp"

#include <optional>

#include "core/precondition.hpp"
#include "phase_space/maps_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

using Vector = FourVector<Pack>;

// |p| / m of either daughter, in the rest frame of a mother of squared mass m2.
Pack relative_momentum(const Pack& m2, const Pack& a, const Pack& b) {
  return 0.5 * safe_sqrt((m2 - square(a + b)) * (m2 - square(a - b))) / m2;
}

// Axes whose third lies along a momentum. A photon and its source decay about those, so that the
// polar angle alone shares out their energy.
class AxesAlong {
 public:
  static bool serve(const Tree& tree) { return tree.shape.is_collinear && tree.eta == 0; }

  explicit AxesAlong(const Vector& p) {
    const Pack zero(0.0);
    const Pack pt = sqrt(pt2(p));
    const Pack inverse = 1.0 / sqrt(dot3(p, p));
    const Pack cosine = p.x / pt;
    const Pack sine = p.y / pt;
    x_ = {zero, cosine * p.z * inverse, sine * p.z * inverse, -pt * inverse};
    y_ = {zero, -sine, cosine, zero};
    z_ = {zero, p.x * inverse, p.y * inverse, p.z * inverse};
  }

  Vector to_event(const Vector& q) const {
    Vector turned = q.x * x_ + q.y * y_ + q.z * z_;
    turned.e = q.e;
    return turned;
  }
  Vector from_event(const Vector& q) const { return {q.e, dot3(q, x_), dot3(q, y_), dot3(q, z_)}; }

 private:
  Vector x_, y_, z_;
};

// From the cube to a point.
class Coordinates {
 public:
  explicit Coordinates(std::span<const Pack> values) : values_(values) {}
  Pack next() { return values_[used_++]; }

  // The first azimuth that is asked for is that of the whole event, and stays zero.
  std::pair<Pack, Pack> sine_and_cosine() {
    if (!std::exchange(has_azimuth_, true)) return {Pack(0.0), Pack(1.0)};
    return Azimuth::value(next());
  }

  Pack squared_mass(const Tree& tree, const auto& highest2) {
    if (!tree.decays()) return Pack(square(tree.shape.lowest));
    return with_mass_map(tree.shape, highest2, [&](const auto& map) { return map.value(next()); });
  }

 private:
  std::span<const Pack> values_;
  std::size_t used_ = 0;
  bool has_azimuth_ = false;
};

// Of its mother's mass, the first daughter leaves the second its lowest; the second has the rest.
Pack daughter_mass(const Tree& daughter, const Pack& room, Coordinates& u) {
  return daughter.decays() ? safe_sqrt(u.squared_mass(daughter, square(room)))
                           : Pack(daughter.shape.lowest);
}

void decay(const Tree& tree, const Vector& total, const Pack& m2, Coordinates& u, Point& point) {
  if (!tree.decays()) {
    point.p[tree.first_leg()] = total;
    return;
  }
  const Pack mass = sqrt(m2);
  const Pack mass_a = daughter_mass(tree.daughters[0], mass - tree.daughters[1].shape.lowest, u);
  const Pack mass_b = daughter_mass(tree.daughters[1], mass - mass_a, u);
  const Pack p = mass * relative_momentum(m2, mass_a, mass_b);
  const Pack to_beam = DecayCosine{tree.eta}.value(u.next());
  const Pack pt = p * safe_sqrt((1.0 - to_beam) * (1.0 + to_beam));
  const auto [sine, cosine] = u.sine_and_cosine();
  Vector a{sqrt(p * p + square(mass_a)), pt * cosine, pt * sine, p * to_beam};
  if (AxesAlong::serve(tree)) a = AxesAlong(total).to_event(a);
  const Vector b{sqrt(p * p + square(mass_b)), -a.x, -a.y, -a.z};
  decay(tree.daughters[0], boost_from_rest(a, total, mass), square(mass_a), u, point);
  decay(tree.daughters[1], boost_from_rest(b, total, mass), square(mass_b), u, point);
}

// Sets all but the momentum fractions. The clusters start where their reference has no rapidity.
void set_momenta(const BornSpace& space, const Channel& channel, Coordinates& u, Point& point) {
  struct LightCone {
    Pack plus, minus, x, y, m2;
  };
  std::array<LightCone, kMostLegs - 2> placed;
  LightCone sum{Pack(0.0), Pack(0.0), Pack(0.0), Pack(0.0), Pack(0.0)};
  const Cluster& reference = reference_of(channel);
  for (std::size_t c = 0; c < channel.size(); ++c) {
    const Cluster& cluster = channel[c];
    const Pack m2 = u.squared_mass(cluster, space.collider_s);
    Pack x = -sum.x;
    Pack y = -sum.y;
    if (&cluster != &channel.back()) {
      const Pack pt = PtMap(cluster, m2, space.collider_s).value(u.next());
      const auto [sine, cosine] = u.sine_and_cosine();
      x = pt * cosine;
      y = pt * sine;
    }
    const Pack boost =
        &cluster == &reference ? Pack(1.0) : relative_rapidity(cluster, reference).value(u.next());
    const Pack transverse_mass = sqrt(m2 + x * x + y * y);
    placed[c] = {transverse_mass * boost, transverse_mass / boost, x, y, m2};
    sum = {sum.plus + placed[c].plus, sum.minus + placed[c].minus, sum.x + x, sum.y + y, sum.m2};
  }
  point.legs = space.legs();
  point.set_incoming(sum.plus * sum.minus);
  const Pack to_rest = sqrt(sum.minus / sum.plus);
  for (std::size_t c = 0; c < channel.size(); ++c) {
    const LightCone& q = placed[c];
    const Pack plus = q.plus * to_rest;
    const Pack minus = q.minus / to_rest;
    decay(channel[c], {0.5 * (plus + minus), q.x, q.y, 0.5 * (plus - minus)}, q.m2, u, point);
  }
}

// The way back shows a reader each map with its value, in the order of the coordinates. This one
// finds the points for a unit of dx1 dx2 dPhi_n.
struct Density {
  static constexpr bool kReadsFlatMaps = false;
  void read(const auto& map, const auto& value) { product *= map.density(value); }
  void read_azimuth(const Vector& /*q*/) {}
  void read_own_azimuth(const Vector& /*q*/) {}
  // What the measure has beside the variables of the maps: p_T for a cluster, |p| / m for a decay.
  void read_measure(const Pack& momentum) { product *= 8 * kPi * kPi / momentum; }

  Pack product;
};

struct Inverse {
  static constexpr bool kReadsFlatMaps = true;
  void read(const auto& map, const auto& value) { *next++ = map.inverse(value); }
  void read_azimuth(const Vector& q) {
    const Pack turns = Azimuth::inverse(q);
    if (of_event) *next++ = turns - *of_event - floor(turns - *of_event);
    if (!of_event) of_event = turns;
  }
  // About axes that turn with the event.
  void read_own_azimuth(const Vector& q) {
    const Pack turns = Azimuth::inverse(q);
    *next++ = turns - floor(turns);
  }
  void read_measure(const Pack& /*momentum*/) {}

  Pack* next;
  std::optional<Pack> of_event{};
};

Vector momentum_of(const Tree& tree, const Point& point) {
  Vector sum = point.p[tree.first_leg()];
  for (unsigned rest = tree.legs; (rest &= rest - 1) != 0;)
    sum = sum + point.p[std::countr_zero(rest)];
  return sum;
}

Pack mass2_of(const Tree& tree, const Vector& momentum) {
  return tree.decays() ? mass2(momentum) : Pack(square(tree.shape.lowest));
}

void retrace_decay(const Tree& tree, const Point& point, auto& reader) {
  if (!tree.decays()) return;
  const Vector a = momentum_of(tree.daughters[0], point);
  const Vector b = momentum_of(tree.daughters[1], point);
  const Pack m2 = mass2(a + b);
  const auto read_mass = [&](const Tree& daughter, const Vector& q, const Pack& other_mass) {
    if (!daughter.decays()) return Pack(daughter.shape.lowest);
    with_mass_map(daughter.shape, square(sqrt(m2) - other_mass),
                  [&](const auto& map) { reader.read(map, mass2(q)); });
    return safe_sqrt(mass2(q));
  };
  const Pack mass_a = read_mass(tree.daughters[0], a, Pack(tree.daughters[1].shape.lowest));
  const Pack p = relative_momentum(m2, mass_a, read_mass(tree.daughters[1], b, mass_a));
  reader.read_measure(p);
  if (tree.eta > 0 || reader.kReadsFlatMaps) {
    Vector at_rest = boost_to_rest(a, a + b, sqrt(m2));
    if (AxesAlong::serve(tree)) at_rest = AxesAlong(a + b).from_event(at_rest);
    reader.read(DecayCosine{tree.eta}, at_rest.z / (p * sqrt(m2)));
    AxesAlong::serve(tree) ? reader.read_own_azimuth(at_rest) : reader.read_azimuth(at_rest);
  }
  for (const Tree& daughter : tree.daughters) retrace_decay(daughter, point, reader);
}

// `range` is -log(x1 x2).
void retrace(const BornSpace& space, const Channel& channel, const Point& point, const Pack& range,
             auto& reader) {
  const Cluster& reference = reference_of(channel);
  const Vector r = momentum_of(reference, point);
  const Pack origin = channel.size() > 1 ? exp_rapidity(r, mass2_of(reference, r)) : Pack(1.0);
  for (const Cluster& cluster : channel) {
    const Vector q = &cluster == &reference ? r : momentum_of(cluster, point);
    const Pack m2 = mass2_of(cluster, q);
    if (cluster.decays()) {
      with_mass_map(cluster.shape, space.collider_s,
                    [&](const auto& map) { reader.read(map, m2); });
    }
    if (&cluster != &channel.back()) {
      const Pack pt = sqrt(pt2(q));
      reader.read(PtMap(cluster, m2, space.collider_s), pt);
      reader.read_azimuth(q);
      reader.read_measure(pt);
    }
    if (&cluster != &reference)
      reader.read(relative_rapidity(cluster, reference), exp_rapidity(q, m2) / origin);
  }
  for (const Cluster& cluster : channel) retrace_decay(cluster, point, reader);
  reader.read(EventRapidity(channel, range), point);
}

}  // namespace

[[gnu::flatten]] BornPoint born_point(const BornSpace& space, int channel,
                                      std::span<const Pack> coordinates) {
  MCDELTA_EXPECT(channel >= 0 && channel < std::ssize(space.channels));
  MCDELTA_EXPECT(std::ssize(coordinates) >= space.dimensions());
  Coordinates u(coordinates);
  Point point;
  set_momenta(space, space.channels[channel], u, point);
  const Pack tau = point.s / space.collider_s;
  const Pack range = -log(tau);
  point.x[0] = EventRapidity(space.channels[channel], range).first_x(point, u.next());
  point.x[1] = tau / point.x[0];

  Pack all_channels(0.0);
  for (const Channel& other : space.channels) {
    Density density{Pack(space.collider_s / (2 * kPi))};
    retrace(space, other, point, range, density);
    all_channels += density.product;
  }
  const Mask valid = (max(point.x[0], point.x[1]) < Pack(1.0)) & (all_channels > Pack(0.0));
  return {point, only_if(valid, 1.0 / all_channels), valid};
}

void born_coordinates(const BornSpace& space, int channel, const Point& point,
                      std::span<Pack> coordinates) {
  MCDELTA_EXPECT(channel >= 0 && channel < std::ssize(space.channels));
  MCDELTA_EXPECT(point.legs == space.legs() && std::ssize(coordinates) == space.dimensions());
  Inverse inverse{coordinates.data()};
  retrace(space, space.channels[channel], point, -log(point.s / space.collider_s), inverse);
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
