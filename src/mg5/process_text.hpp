// A process of MG5_aMC without the parts of its syntax that mcdelta lacks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mg5/cards.hpp"
#include "process/parser.hpp"

namespace mcdelta::mg5 {

struct ProcessText {
  std::string text;
  std::vector<std::string> losses{};  // a reason for each part that is left out
  std::vector<std::string> notes{};   // the same for those that have no effect in MG5_aMC either
  bool has_correction = false;
  RunCard run_card = RunCard::lo;  // [LOonly=QCD] has no correction, but the card for NLO
};

// What follows "define". A label that we cannot have is removed.
void apply_definition(std::string_view definition, process::Labels& labels);

ProcessText supported_text(std::string_view text);

}  // namespace mcdelta::mg5
