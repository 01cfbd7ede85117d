// The list of the matching schemes.
#pragma once

#include <algorithm>
#include <tuple>

#include "matching/scheme_born.hpp"
#include "matching/scheme_delta.hpp"
#include "matching/scheme_fixed_order.hpp"
#include "matching/scheme_macnlops.hpp"
#include "matching/scheme_mcatnlo.hpp"

namespace mcdelta::matching {

// A new one goes last: the closure test keys its random numbers by the position.
using Schemes =
    std::tuple<DeltaScheme, McAtNloScheme, FixedOrderScheme, BornScheme, MacnlopsScheme>;

inline constexpr std::array kSchemes =
    std::apply([](auto... one) { return std::array{one.kScheme...}; }, Schemes{});

// The size of the list if no scheme has that name.
constexpr std::size_t scheme_index(std::string_view name) {
  return std::ranges::find(kSchemes, name, &Scheme::name) - kSchemes.begin();
}

// For a stored summary. A name that this version does not know is taken for a matched scheme.
constexpr Scheme scheme_named(std::string_view name) {
  return scheme_index(name) < kSchemes.size() ? kSchemes[scheme_index(name)] : Scheme{};
}

}  // namespace mcdelta::matching
