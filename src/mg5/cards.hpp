// What MG5_aMC's cards say, before any of it is understood: commands, and settings by name.
#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace mcdelta::mg5 {

// A line of a card, without its comment.
struct Statement {
  std::string text;
  std::string place;  // such as "run_card.dat:12"
};

struct Setting {
  std::string value;  // in lower case, without quotes
  std::string place;
};

// Names are in lower case: "ptj" from a run card, "mass 6" or "decay 23" from a parameter card.
using Settings = std::map<std::string, Setting, std::less<>>;

struct Cards {
  std::vector<Statement> commands;  // all but "set"
  Settings settings;                // a "set" command overrides the cards
  std::vector<Statement> unread;    // files and lines that are none of these
};

// Each path is a card, a folder of cards, a process folder, or a Les Houches file or a banner with
// the cards in its header. A card's kind is told from its content.
Cards read_cards(const std::vector<std::string>& paths);

}  // namespace mcdelta::mg5
