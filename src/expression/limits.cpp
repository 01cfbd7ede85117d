#include "expression/limits.hpp"

#include <cmath>

namespace mcdelta::expression {
namespace {

using Limits = std::vector<Limit>;

Limits::iterator find_like(Limits& limits, const Limit& one) {
  return std::ranges::find_if(limits, [&](const Limit& other) {
    return other.quantity == one.quantity && other.momentum == one.momentum;
  });
}

Limits where_both_hold(Limits first, const Limits& second) {
  for (const Limit& limit : second) {
    const auto same = find_like(first, limit);
    if (same == first.end()) {
      first.push_back(limit);
    } else {
      same->interval.narrow_to(limit.interval);
    }
  }
  return first;
}

Limits where_either_holds(Limits first, const Limits& second) {
  Limits hull;
  for (Limit limit : second) {
    const auto same = find_like(first, limit);
    if (same == first.end()) continue;
    limit.interval = {std::min(limit.interval.low, same->interval.low),
                      std::max(limit.interval.high, same->interval.high)};
    hull.push_back(limit);
  }
  return hull;
}

bool is_plain_number(const Term& term) {
  return term.operation == Operation::number && std::isfinite(term.value);
}

// The x for which factor * x + offset is in the interval.
Interval before_line(const Interval& interval, double factor, double offset) {
  const double a = (interval.low - offset) / factor;
  const double b = (interval.high - offset) / factor;
  return {std::min(a, b), std::max(a, b)};
}

// It undoes only what gives every number a value, so that a negated comparison is its opposite.
Limits with_value_in(const Term& term, const Interval& interval) {
  const Operation operation = term.operation;
  if (operation == Operation::measure && term.momenta.size() == 1)
    return {{term.quantity, term.momenta[0], interval}};
  if (operation == Operation::negate)
    return with_value_in(term.operands[0], before_line(interval, -1, 0));
  if (operation == Operation::abs)
    return with_value_in(term.operands[0], {-interval.high, interval.high});
  if (operation < Operation::add || operation > Operation::divide) return {};
  const bool is_first = is_plain_number(term.operands[1]);
  if (!is_first && !is_plain_number(term.operands[0])) return {};
  const Term& inner = term.operands[is_first ? 0 : 1];
  const double number = term.operands[is_first ? 1 : 0].value;
  if (operation == Operation::add) return with_value_in(inner, before_line(interval, 1, number));
  if (operation == Operation::subtract) {
    return with_value_in(
        inner, is_first ? before_line(interval, 1, -number) : before_line(interval, -1, number));
  }
  if (!std::isnormal(number) || (operation == Operation::divide && !is_first)) return {};
  return with_value_in(
      inner, before_line(interval, operation == Operation::divide ? 1 / number : number, 0));
}

Limits where_below(const Term& lower, const Term& upper) {
  if (is_plain_number(upper)) return with_value_in(lower, {.high = upper.value});
  if (is_plain_number(lower)) return with_value_in(upper, {.low = lower.value});
  return {};
}

Limits where_it_is(bool holds, const Term& term) {
  const Operation operation = term.operation;
  if (operation == Operation::negation) return where_it_is(!holds, term.operands[0]);
  if (operation == Operation::both || operation == Operation::either) {
    const auto join =
        (operation == Operation::both) == holds ? where_both_hold : where_either_holds;
    return join(where_it_is(holds, term.operands[0]), where_it_is(holds, term.operands[1]));
  }
  if (operation != Operation::less && operation != Operation::less_equal) return {};
  if (holds) return where_below(term.operands[0], term.operands[1]);
  // A comparison also fails for want of a jet.
  Limits limits = where_below(term.operands[1], term.operands[0]);
  std::erase_if(limits, [](const Limit& limit) {
    return limit.momentum.jets != 0 && limit.quantity != Quantity::pt;
  });
  return limits;
}

}  // namespace

std::vector<Limit> limits_of(const Term& condition) { return where_it_is(true, condition); }

}  // namespace mcdelta::expression
