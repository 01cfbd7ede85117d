// Everything about a process that does not change from point to point: its Borns, their FKS
// sectors and real emissions, with the subprocesses that share all of these gathered in classes.
// The lanes of one pack hold points of one class, each with its own flavours.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "loop/virtual.hpp"
#include "phase_space/channels.hpp"
#include "process/subprocesses.hpp"
#include "tree/library.hpp"

namespace mcdelta::plan {

using process::Flavours;

inline constexpr int kMostBornLegs = kMostLegs - 1;
inline constexpr int kNoLeg = -1;

// The other ends of a leg's colour line and anticolour line.
using Partners = std::array<int, 2>;

struct Leg {
  double mass = 0;
  double casimir = 0;
  bool is_gluon = false;
  bool is_coloured() const { return casimir > 0; }
};

// A Born amplitude with its legs in a given order.
struct Born {
  int index = 0;  // in Plan::borns
  const tree::Amplitude* amplitude = nullptr;
  std::vector<Leg> legs;
  std::vector<std::array<Partners, kMostLegs>> partners;  // for each colour flow

  int size() const { return static_cast<int>(legs.size()); }
};

// What the Born's leg is, and what it emits. The other daughter follows from that.
enum class Branching : std::uint8_t {
  quark_emits_gluon,
  gluon_emits_gluon,
  gluon_emits_quark,  // a final g -> q qbar, or an incoming quark that turns into the gluon
  quark_emits_quark,  // an incoming gluon that turns into the quark
  none,               // the real process has no singularity
  photon,  // two light quarks meet a photon. It has no Born, and a cut in place of a counterterm
};

// A pair of legs of a real process, as the last branching: the FKS parton i and its sister j.
struct History {
  int emitted = 0;
  int sister = 0;
  Branching branching = Branching::none;
  const Born* born = nullptr;  // null with Branching::none and Branching::photon
  bool kept = true;            // false if its Born is not among those that the user asked for

  int mother() const { return sister < emitted ? sister : sister - 1; }
  bool emits_gluon() const {
    return branching == Branching::quark_emits_gluon || branching == Branching::gluon_emits_gluon;
  }
  bool operator==(const History&) const = default;
};

// A real process in the order that one of its histories, `own`, makes it from a Born point.
struct Real {
  const tree::Amplitude* amplitude = nullptr;
  std::vector<History> histories;
  int own = 0;

  const History& own_history() const { return histories[own]; }
  bool operator==(const Real&) const = default;
};

// A boson that the event record shows as the mother of two leptons.
struct Resonance {
  int pdg = 0;
  std::array<int, 2> legs{};
};

// The subprocesses of one line whose final states differ only in their light partons.
struct Family {
  int process_id = 1;
  process::Orders orders;
  phase_space::Cuts cuts;
  phase_space::BornSpace born_space;
  phase_space::BornSpace failing_space, hard_real_space,
      photon_space;  // for H events; see phase_space::Cover
  std::vector<Resonance> resonances;
  int coloured_final_legs = 0;
};

struct Subprocesses {
  const Family* family = nullptr;
  std::vector<Flavours> members;
  double symmetry_factor = 1;
  bool with_mirror = false;  // each member also stands for the one with the beams exchanged

  double multiplicity() const { return with_mirror ? 2 * symmetry_factor : symmetry_factor; }
};

// The real processes of one sector that share their amplitude and histories.
struct Splitting {
  const Real* real = nullptr;
  // The flavour of the sister j, for each of them and each member of the class.
  std::vector<std::vector<int>> sisters;
};

struct Sector {
  int leg = 0;
  std::vector<Splitting> splittings;
};

struct BornClass : Subprocesses {
  const Born* born = nullptr;
  std::shared_ptr<const loop::Virtual> loops;  // null at leading order
  std::vector<Sector> sectors;
};

struct RealClass : Subprocesses {
  const Real* real = nullptr;
};

struct Request {
  process::Specification processes;
  model::Parameters parameters;
  phase_space::CutSettings cuts;
  double collider_energy = 0;
  bool equal_beams = true;
  bool next_to_leading_order = true;
};

// It can be moved but not copied, as its parts point to each other.
struct Plan {
  Plan() = default;
  Plan(Plan&&) = default;
  Plan& operator=(Plan&&) = default;

  // One for each line of the request. Lines with the same widths and rules share theirs.
  std::vector<std::shared_ptr<tree::Library>> libraries;
  std::deque<Family> families;
  std::deque<Born> borns;
  std::deque<Real> reals;
  std::vector<BornClass> born_classes;
  std::vector<RealClass> real_classes;

  // For all but the widths and the rules, in which the lines can differ.
  const model::Model& model() const { return libraries.front()->model(); }
  const model::Model& model(const Family& family) const {
    return libraries[family.process_id - 1]->model();
  }
};

// Throws InputError, without a place, for a process that we cannot compute correctly.
Plan make_plan(const Request& request);

std::array<Partners, kMostLegs> colour_partners(const process::ColourFlow& flow);

}  // namespace mcdelta::plan
