// What to tell the user of a card that runs, but whose physics may not be what was meant.
#pragma once

#include <string>
#include <vector>

#include "folder/summary.hpp"

namespace mcdelta::integrand {

struct Problem;

struct Warning {
  std::string place;  // such as "wj.toml:1"
  // The process or the key, the cause and the way out. It is the same wherever the card lies.
  std::string text;
};

std::vector<Warning> warnings_of(const Problem& problem);

// On standard error, with their places.
void print_warnings(const std::vector<Warning>& warnings);

// Adds the texts that the summary lacks.
folder::Summary with_warnings(folder::Summary summary, const std::vector<Warning>& warnings);

}  // namespace mcdelta::integrand
