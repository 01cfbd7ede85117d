// What the program may ask of a matching scheme. Each scheme is a struct in a file of its own, with
// one of these as kScheme and with its formulas as templates, which split_lanes.hpp compiles for
// each instruction set. schemes.hpp lists them.
#pragma once

#include <span>
#include <string_view>

namespace mcdelta::matching {

struct Paper {
  const char* method;
  const char* reference;
};

struct Scheme {
  std::string_view name{};  // in a card
  bool is_nlo = true;       // it then has H weights, and the formula `h_part`
  bool makes_events = true;
  bool has_delta = false;  // and so Sudakov tables, and a starting scale for each dipole
  // We make an S event's first emission, from the formula `own_density`. H events are then
  // positive, and the first order is the real tree's everywhere above our cutoff.
  bool has_own_emission = false;
  std::span<const Paper> papers{};  // beyond those of MC@NLO

  constexpr bool is_matched() const { return is_nlo && makes_events; }
};

}  // namespace mcdelta::matching
