// The card's lines as complete chains of modes, and the chains that a final state can take.
// One thread fills it, and all then read it. Errors are InputError, without a place.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "decay/masses.hpp"
#include "decay/widths.hpp"

namespace mcdelta::decay {

struct Chain;

// One for each particle of a list; null if it stays as it is.
using Chains = std::vector<const Chain*>;

// A mode, and all that becomes of its products.
struct Chain {
  const Mode* mode;
  Chains further;
  double ratio;  // of all its steps
  LineShape shape;
  SpinTree tree;      // the parent and the products that decay are open
  PureStates states;  // at the mode's only point, if it has two products
};

// All ways in which a list of particles can decay. The same ones decay in each.
struct Choices {
  std::vector<Chains> ways;
  Shares shares;  // their branching ratios
};

// The legs of the particles that decay, if the first particle has this one.
diagrams::LegSet decaying_legs(const Chains& chains, int first_leg);

class Table {
 public:
  // The settings must outlive it.
  Table(const model::Parameters& parameters, const Settings& settings, StrongCoupling alpha_s);

  // For the outgoing particles of a process.
  const Choices& choices(const std::vector<int>& particles);
  // Once all processes have been asked for.
  void refuse_unused_lines() const;

 private:
  std::vector<Chains> ways_of(const std::vector<int>& particles, const std::vector<Line>& lines);
  std::vector<Chains> ways_of_like(int pdg, std::size_t count, const std::vector<Line>& lines);
  Chains chains_of(int parent, const Line& line);
  std::vector<Reaction> checked_reactions(int parent, const Line& line) const;
  const Chain* chain(const Reaction& reaction, const Chains& further);
  void refuse_unused(const std::vector<Line>& lines, const Line* mother) const;

  const Settings& settings_;
  Widths widths_;
  std::map<std::pair<Reaction, Chains>, Chain> chains_;
  std::map<std::vector<int>, Choices> choices_;
  std::set<const Line*> used_;
};

}  // namespace mcdelta::decay
