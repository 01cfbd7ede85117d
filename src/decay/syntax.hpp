// Reads decays in the syntax of MadSpin. Errors are InputError, without a place.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "decay/settings.hpp"
#include "process/parser.hpp"

namespace mcdelta::decay {

// Those of processes, and "all".
process::Labels standard_labels(int light_flavours);

// "h > t t~, (t > w+ b, w+ > l+ vl), t~ > w- b~", with or without "decay" before it.
Line parse_line(std::string_view text, const process::Labels& labels);

// Adds "t = 1.33".
void add_width(std::string_view text, std::map<int, double>& widths);

// Adds "w+ > e+ ve = 0.108".
void add_ratio(std::string_view text, std::map<Reaction, double>& ratios);

// The one order of the products that stands for all: bosons first.
Reaction in_order(Reaction reaction);
Reaction conjugate(const Reaction& reaction);

// Such as "t > w+ b".
std::string reaction_text(const Reaction& reaction);

}  // namespace mcdelta::decay
