#include "tree/expression.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>
#include <utility>

namespace mcdelta::tree {
namespace {

bool is_real_shape(Shape shape) { return shape == Shape::real || shape == Shape::real_vector; }
bool is_copy(const Summand& summand) { return summand.a == kOne.node; }

}  // namespace

std::size_t Expressions::Hash::operator()(const Summands& summands) const {
  constexpr std::uint64_t kOddMultiplier = 0x9E3779B97F4A7C15;
  std::uint64_t hash = 0;
  const auto mix = [&hash](std::uint64_t word) {
    hash = std::rotl((hash ^ word) * kOddMultiplier, 29);
  };
  for (const Summand& summand : summands) {
    mix(static_cast<std::uint64_t>(summand.a) << 32 | static_cast<std::uint32_t>(summand.b));
    mix(std::bit_cast<std::uint64_t>(summand.coefficient));
  }
  return hash;
}

Expressions::Expressions() { input(Shape::real, Program::kOne); }

int Expressions::append(Node node) {
  nodes_.push_back(std::move(node));
  return static_cast<int>(nodes_.size()) - 1;
}

Value Expressions::input(Shape shape, Slot slot) { return {1.0, append({shape, {}, slot})}; }

Shape Expressions::shape(const Summand& summand) const {
  const Shape b = nodes_[summand.b].shape;
  const bool real = is_real_shape(nodes_[summand.a].shape) && is_real_shape(b);
  const Shape scalar = real ? Shape::real : Shape::complex;
  const Shape vector = real ? Shape::real_vector : Shape::complex_vector;
  if (summand.operation == Operation::dot || summand.operation == Operation::wedge) return scalar;
  if (summand.operation == Operation::current) return vector;
  if (b == Shape::spinor) return b;
  return b == Shape::real || b == Shape::complex ? scalar : vector;
}

Shape Expressions::shape(const Summands& summands) const {
  Shape widest = Shape::real;
  for (const Summand& summand : summands) widest = std::max(widest, shape(summand));
  return widest;
}

bool Expressions::is_real(const Sum& sum) const { return is_real_shape(shape(sum.summands())); }

// Where the operands commute, the simpler one comes first: a real before a complex one, a scalar
// before the rest.
void Expressions::merge_equal(Summands& summands) const {
  for (Summand& s : summands) {
    const bool commutes = s.operation == Operation::times || s.operation == Operation::dot;
    if (commutes && std::tie(nodes_[s.b].shape, s.b) < std::tie(nodes_[s.a].shape, s.a)) {
      std::swap(s.a, s.b);
    }
  }
  std::ranges::sort(summands);
  constexpr double kRounding = 1e-14;
  std::size_t kept = 0;
  for (const Summand& s : summands) {
    Summand* const last = kept > 0 ? &summands[kept - 1] : nullptr;
    if (last == nullptr || last->operation != s.operation || last->a != s.a || last->b != s.b) {
      summands[kept++] = s;
      continue;
    }
    last->coefficient += s.coefficient;
    if (std::abs(last->coefficient) <= kRounding * std::abs(s.coefficient)) --kept;
  }
  summands.resize(kept);
}

// x c + y c = (x + y) c. The new sum has fewer legs, so that more spin configurations share it.
void Expressions::factorise(Summands& summands, int Summand::*common, int Summand::*other) {
  const auto key = [common](const Summand& s) {
    return std::tuple(is_copy(s), s.operation, s.*common);
  };
  std::ranges::sort(summands, {}, key);
  Summands result;
  for (auto first = summands.begin(); first != summands.end();) {
    const auto last = std::ranges::upper_bound(first, summands.end(), key(*first), {}, key);
    if (last - first == 1 || is_copy(*first)) {
      result.insert(result.end(), first, last);
    } else {
      Sum others;
      for (auto s = first; s != last; ++s) others.add({s->coefficient, (*s).*other});
      const Value total = value(others);
      Summand merged = *first;
      merged.*other = total.node;
      merged.coefficient = total.factor;
      result.push_back(merged);
    }
    first = last;
  }
  summands = std::move(result);
  merge_equal(summands);
}

// In a complex sum, the real terms are added up in real arithmetic.
void Expressions::gather_real(Summands& summands) {
  const auto real =
      std::stable_partition(summands.begin(), summands.end(),
                            [this](const Summand& s) { return !is_real_shape(shape(s)); });
  if (real == summands.end()) return;
  const Value total = intern({real, summands.end()});
  summands.erase(real, summands.end());
  summands.push_back({Operation::times, kOne.node, total.node, total.factor});
}

Expressions::Summands Expressions::simplified(Summands summands) {
  merge_equal(summands);
  if (summands.size() > 1) factorise(summands, &Summand::b, &Summand::a);
  if (summands.size() > 1) factorise(summands, &Summand::a, &Summand::b);
  return summands;
}

Value Expressions::intern(Summands summands) {
  if (summands.empty()) return {};
  const double factor = summands.front().coefficient;
  if (summands.size() == 1 && is_copy(summands.front())) return {factor, summands.front().b};
  for (Summand& summand : summands) summand.coefficient /= factor;
  const auto [entry, is_new] = known_.try_emplace(summands, 0);
  if (is_new) entry->second = append({shape(summands), std::move(summands)});
  return {factor, entry->second};
}

Value Expressions::value(const Sum& sum) {
  Summands summands = simplified(sum.summands());
  if (!is_real_shape(shape(summands))) gather_real(summands);
  return intern(std::move(summands));
}

int Expressions::result(const Sum& sum, Shape shape) {
  Summands summands = simplified(sum.summands());
  if (shape == Shape::complex) gather_real(summands);
  if (summands.empty()) summands.push_back({Operation::times, kOne.node, kOne.node, 0.0});
  return append({shape, std::move(summands)});
}

}  // namespace mcdelta::tree
