#include "tree/schedule.hpp"

#include <array>
#include <limits>
#include <utility>

namespace mcdelta::tree {
namespace {

Product product_of(Operation operation, Shape result, const Node& a, const Node& b, bool is_copy) {
  const bool real = a.shape == Shape::real || a.shape == Shape::real_vector;
  switch (operation) {
    case Operation::dot:
      return real ? Product::real_dot : Product::complex_dot;
    case Operation::wedge:
      return Product::wedge;
    case Operation::current:
      return Product::current;
    case Operation::slash_left:
      return real ? Product::real_slash_left : Product::complex_slash_left;
    case Operation::slash_right:
      return real ? Product::real_slash_right : Product::complex_slash_right;
    case Operation::times:
      break;
  }
  if (is_copy) return b.shape == result ? Product::copy : Product::promote;
  if (real) return Product::real_times;
  return b.shape == result ? Product::complex_times : Product::complex_times_real;
}

// Multiplications and additions, counted apart.
int operations(Product product, Shape result) {
  const int size = slots(result);
  switch (product) {
    case Product::copy:
    case Product::promote:
      return 2 * size;
    case Product::real_times:
    case Product::complex_times_real:
      return 2 * size + 2;
    case Product::complex_times:
      return 4 * size + 2;
    case Product::real_dot:
      return 10 * size;
    case Product::wedge:
      return 18;
    case Product::real_slash_left:
    case Product::real_slash_right:
      return 28;
    default:
      return 36;
  }
}

class Scheduler {
 public:
  Scheduler(const std::vector<Node>& nodes, Program& program)
      : nodes_(nodes), program_(program), slots_(nodes.size(), kNowhere), uses_(nodes.size()) {}

  void run(const std::vector<Output>& outputs) {
    for (const Output& output : outputs) {
      slots_[output.node] = output.slot;
      visit(output.node);
    }
    for (const int node : order_) emit(node);
  }

 private:
  static constexpr Slot kNowhere = std::numeric_limits<Slot>::max();

  bool is_input(int node) const { return nodes_[node].summands.empty(); }

  void visit(int node) {
    if (uses_[node]++ > 0) return;
    if (is_input(node)) {
      slots_[node] = nodes_[node].input;
      return;
    }
    for (const Summand& summand : nodes_[node].summands) {
      visit(summand.b);
      visit(summand.a);
    }
    order_.push_back(node);
  }

  std::vector<Slot>& free_slots(int node) { return free_[slots(nodes_[node].shape)]; }

  void release(int node) {
    if (--uses_[node] == 0 && !is_input(node)) free_slots(node).push_back(slots_[node]);
  }

  Slot allocate(int node) {
    std::vector<Slot>& free = free_slots(node);
    if (free.empty()) {
      return std::exchange(program_.workspace, program_.workspace + slots(nodes_[node].shape));
    }
    const Slot slot = free.back();
    free.pop_back();
    return slot;
  }

  // A step stores only after it has read all, so it may take the place of an operand.
  void emit(int index) {
    const Node& node = nodes_[index];
    for (const Summand& s : node.summands) {
      const Product product =
          product_of(s.operation, node.shape, nodes_[s.a], nodes_[s.b], s.a == kOne.node);
      program_.terms.push_back({s.coefficient, slots_[s.a], slots_[s.b], product});
      program_.operations += operations(product, node.shape);
      release(s.a);
      release(s.b);
    }
    if (slots_[index] == kNowhere) slots_[index] = allocate(index);
    program_.steps.push_back(
        {slots_[index], static_cast<std::uint16_t>(node.summands.size()), node.shape});
    program_.operations += slots(node.shape);
  }

  const std::vector<Node>& nodes_;
  Program& program_;
  std::vector<Slot> slots_;
  std::vector<int> uses_;
  std::vector<int> order_;
  std::array<std::vector<Slot>, slots(Shape::complex_vector) + 1> free_;  // by size
};

}  // namespace

void schedule(const std::vector<Node>& nodes, const std::vector<Output>& outputs,
              Program& program) {
  Scheduler(nodes, program).run(outputs);
}

}  // namespace mcdelta::tree
