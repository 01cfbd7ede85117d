// An expression of a card as it was read, before it meets a final state (docs/expressions.md).
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "observables/quantities.hpp"

namespace mcdelta::expression {

using observables::Quantity;

// A condition has the value one or zero.
enum class Operation : std::uint8_t {
  number,
  measure,  // a quantity of one or two sums of momenta
  ht,
  negate,
  add,
  subtract,
  multiply,
  divide,
  power,
  sqrt,
  abs,
  log,
  exp,
  min,
  max,
  choose,
  sum,  // this, `all` and `any` run over particles, and binding unrolls them
  // Conditions, from here on.
  all,
  any,
  has_jet,  // only binding makes it; its value is the jet's rank
  less,
  less_equal,
  equal,
  unequal,
  both,
  either,
  negation,
};

constexpr bool is_condition(Operation operation) { return operation >= Operation::all; }

struct Name {
  enum class Kind : std::uint8_t { particle, jet, born_system, every_particle };

  std::string text;  // in lower case
  std::size_t position = 0;
  Kind kind = Kind::particle;
  std::vector<int> codes{};
  std::optional<int> rank{};  // by falling p_T, from 0
};

struct Node {
  Operation operation = Operation::number;
  std::size_t position = 0;  // in the text, from 0
  std::vector<Node> operands{};
  double value = 0;
  Quantity quantity = Quantity::pt;
  std::vector<std::vector<Name>> sums{};
};

struct Source {
  std::string key;    // such as "cuts.require"
  std::string place;  // such as "wj.toml:4"
  std::string text;

  // Such as `"pt(z) > 5" of cuts.require`.
  std::string in_words() const;
  // Throws "PLACE: KEY PROBLEM", with the text and a mark below the position.
  [[noreturn]] void refuse(std::size_t position, std::string_view problem) const;
  // Throws "PLACE: "TEXT" of KEY PROBLEM".
  [[noreturn]] void refuse(std::string_view problem) const;
};

struct Expression : Source {
  Node root{};
};

// Removes the digit from "z2" or "j1", as histograms and expressions rank particles, and returns
// the rank from 0.
std::optional<int> take_rank(std::string& name);

}  // namespace mcdelta::expression
