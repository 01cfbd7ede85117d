// Symbolic scalars, vectors and spinors, from which a program is made. Equal expressions, up to a
// factor, become one node; zeros vanish; and a value stays real as long as it can.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "tree/program.hpp"

namespace mcdelta::tree {

// A number times a node.
struct Value {
  double factor = 0;
  int node = 0;

  bool is_zero() const { return factor == 0; }
  friend Value operator*(double number, const Value& value) {
    return {number * value.factor, value.node};
  }
};

// As Product, whether the operands are real or not. `times` with kOne is a copy.
enum class Operation : std::uint8_t { times, dot, wedge, current, slash_left, slash_right };

struct Summand {
  Operation operation;
  int a, b;
  double coefficient;

  friend auto operator<=>(const Summand&, const Summand&) = default;
};

inline constexpr Value kOne{1.0, 0};

class Sum {
 public:
  Sum& add(Operation operation, const Value& a, const Value& b) {
    if (!a.is_zero() && !b.is_zero()) {
      summands_.push_back({operation, a.node, b.node, a.factor * b.factor});
    }
    return *this;
  }
  Sum& add(const Value& value) { return add(Operation::times, kOne, value); }

  const std::vector<Summand>& summands() const { return summands_; }

 private:
  std::vector<Summand> summands_;
};

struct Node {
  Shape shape;
  std::vector<Summand> summands;  // none for an input
  Slot input = 0;
};

class Expressions {
 public:
  Expressions();

  Value input(Shape shape, Slot slot);
  Value value(const Sum& sum);
  Value product(Operation operation, const Value& a, const Value& b) {
    return value(Sum().add(operation, a, b));
  }

  bool is_real(const Sum& sum) const;
  // A scalar node that equals the sum with no factor, and that nothing shares.
  int result(const Sum& sum, Shape shape);

  const std::vector<Node>& nodes() const { return nodes_; }

 private:
  using Summands = std::vector<Summand>;
  struct Hash {
    std::size_t operator()(const Summands& summands) const;
  };

  Shape shape(const Summand& summand) const;
  Shape shape(const Summands& summands) const;
  void merge_equal(Summands& summands) const;
  void factorise(Summands& summands, int Summand::*common, int Summand::*other);
  void gather_real(Summands& summands);
  Summands simplified(Summands summands);
  Value intern(Summands summands);
  int append(Node node);

  std::vector<Node> nodes_;
  std::unordered_map<Summands, int, Hash> known_;
};

}  // namespace mcdelta::tree
