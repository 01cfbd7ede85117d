// What the kernels read: the trees, the loop diagrams and the integrals of one Born process.
//
// All legs count as incoming, and a set of them is a bit mask. An antifermion is treated as the
// charge-conjugate fermion, so that every spinor is a column. Factors of i are left out: a vertex
// is its term of the Lagrangian, and the propagators are -(pslash + m), +g and -1 over p^2 - m^2.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/four_vector.hpp"
#include "diagrams/search.hpp"

namespace mcdelta::loop {

using diagrams::kNone;
using diagrams::LegSet;
using model::Spin;

// The reduction knows no hexagon, and a loop can have as many denominators as its Born has legs.
inline constexpr int kMostDenominators = 5;
inline constexpr int kMostBornLegs = std::min(kMostLegs - 1, kMostDenominators);
inline constexpr int kLegSets = 1 << kMostBornLegs;

// One vertex of a tree, as a function of the currents a, b and c.
enum class Rule : std::uint8_t {
  scaled,         // a, times the scalars b and c if there are any
  dot,            // a.b, times c if there is one
  three_vectors,  // (a.b) (p_a - p_b) + (p_a + 2 p_b).a b - (2 p_a + p_b).b a
  slash,          // aslash (left P_L + right P_R) b
  vector_pair,    // abar gamma (left P_L + right P_R) b
  scalar_pair,    // abar b
};

struct Term {
  Rule rule;
  int a, b, c;
  double left;  // the coupling of a rule that knows no chirality
  double right = 0;
};

// The sum of the trees with the same legs, particle, couplings and colour tensor. It ends in its
// propagator if at least two legs remain on either side.
struct Current {
  LegSet legs = 0;
  Spin spin = Spin::scalar;
  double mass = 0;
  double width = 0;
  std::vector<Term> terms;  // none for an external leg
  int first_value = 0;      // in the workspace; one value follows for each spin state of the legs
};

// The spin states of each set of legs that occur in a Born amplitude that does not vanish.
struct SpinStates {
  std::array<int, kLegSets> count{};
  // [set][subset][state of the set] is the state of the subset.
  std::array<std::array<std::vector<std::uint8_t>, kLegSets>, kLegSets> part;
  // For each state of a single leg, the number of its wave function.
  std::array<std::vector<int>, kMostBornLegs> wave_function;
};

// A vertex on the loop, and the propagator after it.
struct Segment {
  enum class Kind : std::uint8_t {
    to_quark,  // a gluon takes in a spinor
    to_gluon,  // a quark takes in a spinor
    vector,    // a quark takes in a vector
    scalar,    // a quark takes in a scalar
    gluon,     // a gluon takes in a gluon
    seagull,   // a gluon takes in `current` and then `second`
  };
  Kind kind;
  int current;
  int second = kNone;
  double left = 1;
  double right = 1;
  double mass = 0;
  double pole_mass = 0;  // at which a scalar's coupling is renormalised; zero for MS-bar
  LegSet legs = 0;
  LegSet offset = 0;  // the propagator carries the loop momentum plus that of these legs

  bool ends_in_quark() const {
    return kind == Kind::to_quark || kind == Kind::vector || kind == Kind::scalar;
  }
  bool raises_rank() const { return ends_in_quark() || kind == Kind::gluon; }
  // NOLINTNEXTLINE(modernize-use-nullptr): a false alarm on defaulted comparisons
  friend auto operator<=>(const Segment&, const Segment&) = default;
};

// The ultraviolet-divergent loops of quarks, which have a rational term and perhaps a counterterm.
enum class LocalTerm : std::uint8_t {
  none,
  quark_self_energy,
  quark_vector,
  quark_scalar,
  quark_two_gluons,
  closed_two_vectors,
  closed_three_vectors,
  closed_four_vectors,
  closed_vectors_scalar,
  closed_vectors_two_scalars,
};

// A topology, and whether its loop momentum runs against ours.
struct Placement {
  int topology = kNone;  // kNone if the integral has no scale
  int origin = 0;        // our propagator that is its first one
  bool reversed = false;
};

struct Diagram {
  std::vector<Segment> segments;
  int cut = 0;  // the segment at which the open loop starts
  int rank = 0;
  int weight = 0;  // its colour, as an index into Plan::weights
  double factor = 1;
  Placement placement;
  LocalTerm local_term = LocalTerm::none;
  bool only_gluons = false;
};

// An integral at level s is (-1/2)^s times the one in D + 2s dimensions.
inline constexpr int kLevels = 3;

struct Topology {
  int size = 0;
  std::array<double, kMostDenominators> masses{};
  std::array<LegSet, kMostDenominators> offsets{};  // of each propagator; the first is empty
  std::array<Placement, kMostDenominators> pinches{};
  bool lightlike_bubble = false;
  std::array<int, kLevels> ranks{kNone, kNone, kNone};  // of its numerator at each level
  std::array<int, kLevels> first_coefficient{};         // in the workspace
  int top_level = 0;                                    // of the scalar integrals that are needed
  int same_scalar_as = kNone;                           // an earlier topology
};

// Renormalisation that multiplies the Born: pole / eps + finite + slope log(mu^2 / GeV^2).
struct BornCounterterm {
  double pole = 0;
  double finite = 0;
  double slope = 0;
};

// (mu^2 / s)^eps (double_pole / eps^2 + single_pole / eps + finite) + counterterm_pole / eps
struct FormFactor {
  double double_pole, single_pole, finite, counterterm_pole;
};

struct Plan {
  int legs = 0;
  std::array<double, kMostBornLegs> masses{};
  std::optional<FormFactor> form_factor;  // if set, it is the whole result

  double gauge_shift = 0;  // times p / E, added to the polarisations of massless vectors

  bool has_anomaly = false;  // its closed loops lack a quark of some generation

  SpinStates states;
  std::vector<Current> currents;  // each after those that it uses
  int current_values = 0;
  // The currents of all legs, one for each colour tensor of the Born.
  std::vector<int> born;
  // Each row is a colour tensor, summed against those of the Born. The first rows are the Born's.
  std::vector<std::vector<double>> weights;

  std::vector<Diagram> diagrams;
  std::vector<Topology> topologies;  // each after its pinches
  int coefficients = 0;
  int open_loop_size = 0;
  BornCounterterm counterterm;
  double operations = 0;

  LegSet all_legs() const { return (1U << legs) - 1; }
};

}  // namespace mcdelta::loop
