// An expression bound to one final state: its names have become legs and jets.
#pragma once

#include <algorithm>

#include "expression/syntax.hpp"
#include "observables/jets.hpp"

namespace mcdelta::expression {

// The legs of a Born, the two incoming ones first and its light partons last. A real emission
// appends one more.
struct FinalState {
  int born_partons() const { return static_cast<int>(flavours.size()) - first_parton; }
  unsigned particles() const { return (1U << first_parton) - 4; }  // all but light partons

  std::vector<int> flavours;
  std::vector<double> masses;
  int first_parton = 2;
  observables::JetDefinition jet_definition{};
  double jet_pt = 0;
  std::optional<double> jet_eta{};
};

// The leg of this rank in p_T, from 0, among those of a bit mask.
struct RankedLeg {
  unsigned among = 0;
  int rank = 0;
  bool operator==(const RankedLeg&) const = default;
};

struct Momentum {
  unsigned legs = 0;  // bit mask
  unsigned jets = 0;  // bit mask of ranks
  std::vector<RankedLeg> ranked{};
  std::optional<double> rest_mass{};  // of a single particle
  bool operator==(const Momentum&) const = default;
};

struct Term {
  Operation operation = Operation::number;
  std::vector<Term> operands{};
  double value = 0;
  Quantity quantity = Quantity::pt;
  std::vector<Momentum> momenta{};

  // Whether the test holds for this term or for one within it.
  bool has(const auto& test) const {
    return test(*this) ||
           std::ranges::any_of(operands, [&](const Term& operand) { return operand.has(test); });
  }
  // Bit mask of the jets whose momenta this term itself takes.
  unsigned jets() const { return momenta.empty() ? 0 : momenta.front().jets | momenta.back().jets; }
};

struct Formula {
  Source source;
  Term root;
  bool needs_jets = false;
  bool tells_beams_apart = false;
  std::vector<std::size_t> empty_loops{};  // the positions of those with nothing to run over
};

// Throws InputError, with the place and the position, for a name that the final state lacks.
Formula bind_to(const FinalState& state, const Expression& expression);

// Such as "e+ e- j".
std::string in_words(const FinalState& state);

}  // namespace mcdelta::expression
