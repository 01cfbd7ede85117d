// What MadSpin's card asks for, as version 3.5.7 reads it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "mg5/cards.hpp"
#include "mg5/translation.hpp"
#include "process/parser.hpp"

namespace mcdelta::mg5 {

enum class SpinMode { full, onshell, none };

struct MadSpinDecay {
  Statement statement;
  std::string text;  // with our names, and without "decay" and square brackets
  bool asks_for_loops = false;
};

struct MadSpinCard {
  std::vector<MadSpinDecay> decays;
  process::Labels labels;
  std::optional<Statement> model;        // "import model", for the decays alone
  std::map<std::string, Entry> options;  // such as "bw_cut" and "run_card mmll"
  SpinMode mode = SpinMode::full;
  std::optional<Entry> only_helicities;
};

// `labels` are those of the process card. Lists the lines that it does not understand.
MadSpinCard read_madspin_card(const std::vector<Statement>& lines, process::Labels labels,
                              Translation& translation);

}  // namespace mcdelta::mg5
