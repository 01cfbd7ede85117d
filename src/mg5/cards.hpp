// What MG5_aMC's cards say about one run, before any of it is understood: the commands that make
// its process, and its settings by name.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/text.hpp"

namespace mcdelta::mg5 {

// A line of a card, without its comment.
struct Statement {
  std::string text;
  std::string place;  // such as "run_card.dat:12"
};

struct Setting {
  std::string value;  // in lower case, without quotes
  std::string place;
  bool is_typed = false;  // after "set", and not a line of a card
};

// Names are in lower case: "ptj" from a run card, "mass 6" or "decay 23" from a parameter card.
using Settings = std::map<std::string, Setting, std::less<>>;

// With `physics`, the cross section or the events may differ from MG5_aMC's. With `none`, only
// their number, their seed, their extra weights or a later analysis do, if anything.
enum class Effect { physics, none };

// Something that is not carried over.
struct Loss {
  Statement statement;
  std::string reason;
  Effect effect = Effect::physics;
};

// MG5_aMC has one run card for processes with square brackets, and another for those without.
enum class RunCard { lo, nlo };

// Lines that are understood only once the process is known.
struct Section {
  Statement head;
  std::vector<Statement> rows;
};

struct Cards {
  Statement start;                      // the command that asks for the run, such as "launch"
  std::vector<Statement> commands;      // import model, add model, define, generate and add process
  bool has_brackets = false;            // in a process, so that launch has the switches for NLO
  Settings settings;                    // of the run card and the parameter card, after every "set"
  Settings switches;                    // the answers to "launch", such as order and madspin
  std::optional<RunCard> run_card;      // if a file was given that shows its kind
  std::optional<Section> madspin;       // its card
  std::map<int, Section> decay_tables;  // of the parameter card, by the parent's PDG code
  std::vector<Loss> unread;             // files and lines that are none of these
};

inline bool is_among(std::string_view word, std::string_view words,
                     std::string_view separators = " ") {
  return std::ranges::count(split(words, separators), word) > 0;
}

}  // namespace mcdelta::mg5
