// The value of a formula in an event, on any number type. NaN stands for no value.
#pragma once

#include <bit>
#include <limits>

#include "expression/event.hpp"

namespace mcdelta::expression {

inline constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

template <class T>
T truth_of(const MaskOf<T>& holds) {
  return only_if(holds, T(1.0));
}

template <class T>
FourVector<T> ranked_momentum(const RankedLeg& wanted, const Event<T>& event) {
  Momenta<T> candidates;
  std::array<T, kMostLegs> keys;
  std::size_t count = 0;
  for (unsigned legs = wanted.among; legs != 0; legs &= legs - 1, ++count) {
    candidates[count] = event.p[std::countr_zero(legs)];
    keys[count] = pt2(candidates[count]);
  }
  sort_by_keys<T>(std::span(candidates).first(count), keys);
  return candidates[wanted.rank];
}

template <class T>
FourVector<T> summed_momentum(const Momentum& momentum, const Event<T>& event) {
  FourVector<T> sum = no_momentum<T>();
  for (unsigned legs = momentum.legs; legs != 0; legs &= legs - 1)
    sum = sum + event.p[std::countr_zero(legs)];
  for (unsigned jets = momentum.jets; jets != 0; jets &= jets - 1)
    sum = sum + event.jets[std::countr_zero(jets)];
  for (const RankedLeg& one : momentum.ranked) sum = sum + ranked_momentum(one, event);
  return sum;
}

template <class T>
T measured(const Term& term, const Event<T>& event) {
  const FourVector<T> first = summed_momentum(term.momenta.front(), event);
  if (const std::optional<double>& rest_mass = term.momenta.front().rest_mass) {
    if (term.quantity == Quantity::mass) return T(*rest_mass);
    if (term.quantity == Quantity::transverse_mass)
      return sqrt(observables::transverse_mass2(first, *rest_mass));
  }
  const T value = observables::evaluate(
      term.quantity, first, first,
      term.momenta.size() > 1 ? summed_momentum(term.momenta[1], event) : first);
  if (term.jets() == 0 || term.quantity == Quantity::pt) return value;
  return select(event.jets[std::bit_width(term.jets()) - 1].e > T(0.0), value, T(kNoValue));
}

// A small whole exponent needs no logarithm.
template <class T>
T raised_to(const T& base, const T& exponent, const Term& of_exponent) {
  using std::pow;
  const double whole = of_exponent.value;
  if (of_exponent.operation != Operation::number || !(whole >= 1 && whole <= 8) ||
      whole != std::floor(whole)) {
    return pow(base, exponent);
  }
  T product = base;
  for (int i = 1; i < whole; ++i) product *= base;
  return product;
}

template <class T>
T of_one(Operation operation, const T& x) {
  switch (operation) {
    case Operation::negate:
      return -x;
    case Operation::sqrt:
      return sqrt(x);
    case Operation::abs:
      return abs(x);
    case Operation::log:
      return select(x >= T(0.0), log(x), T(kNoValue));
    case Operation::exp:
      return select(abs(x) >= T(0.0), exp(x), x);
    default:
      return 1.0 - x;
  }
}

template <class T>
T of_two(const Term& term, const T& a, const T& b) {
  const auto if_both_have_values = [&](const T& result) {
    return select(abs(a) + abs(b) >= T(0.0), result, T(kNoValue));
  };
  switch (term.operation) {
    case Operation::add:
      return a + b;
    case Operation::subtract:
      return a - b;
    case Operation::divide:
      return a / b;
    case Operation::power:
      return if_both_have_values(raised_to(a, b, term.operands[1]));
    case Operation::min:
      return if_both_have_values(min(a, b));
    case Operation::max:
    case Operation::either:
      return if_both_have_values(max(a, b));
    case Operation::less:
      return truth_of<T>(a < b);
    case Operation::less_equal:
      return truth_of<T>(a <= b);
    case Operation::equal:
      return truth_of<T>(a == b);
    case Operation::unequal:
      return truth_of<T>(abs(a - b) > T(0.0));
    default:  // also `both`
      return a * b;
  }
}

template <class T>
T evaluate(const Term& term, const Event<T>& event) {
  switch (term.operation) {
    case Operation::number:
      return T(term.value);
    case Operation::measure:
      return measured(term, event);
    case Operation::ht:
      return 2.0 * observables::half_ht<T>(std::span(event.p).first(event.legs).subspan(2),
                                           std::span(event.state->masses).subspan(2));
    case Operation::has_jet:
      return truth_of<T>(event.jets[static_cast<std::size_t>(term.value)].e > T(0.0));
    default:
      break;
  }
  const T first = evaluate(term.operands[0], event);
  if (term.operands.size() == 1) return of_one(term.operation, first);
  const T second = evaluate(term.operands[1], event);
  if (term.operands.size() == 2) return of_two(term, first, second);
  return select(first > T(0.0), second, evaluate(term.operands[2], event));
}

}  // namespace mcdelta::expression
