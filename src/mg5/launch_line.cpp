#include "mg5/launch_line.hpp"

#include "mg5/cards.hpp"

namespace mcdelta::mg5 {

OutputLine output_line(std::string_view arguments) {
  OutputLine line;
  for (const std::string_view word : split(arguments)) {
    if (word.starts_with('-') || word == "madevent" || !line.folder.empty()) continue;
    if (word.starts_with("standalone") ||
        is_among(word, "matrix madweight pythia8 aloha matchbox matchbox_cpp")) {
      line.makes_events = false;
    } else {
      line.folder = word;
    }
  }
  return line;
}

LaunchLine launch_line(std::string_view command, std::string_view arguments) {
  LaunchLine line;
  if (command == "multi_run") line.repeats = take_word(arguments);
  if (command == "calculate_xsect") line.answers = {"nlo"};
  for (auto word = take_word(arguments); !word.empty(); word = take_word(arguments)) {
    // Only here does the letter case matter: -m is for several cores, and -M for MadSpin.
    if (is_among(word, "-n --name -s --laststep")) {
      take_word(arguments);
    } else if (is_among(word, "-M --madspin")) {
      line.answers.emplace_back("madspin=on");
    } else if (is_among(word, "-R --reweight")) {
      line.answers.emplace_back("reweight=on");
    } else if (is_among(word, "-i --interactive")) {
      line.is_interactive = true;
    } else if (is_among(word, "-p --parton")) {
      line.answers.insert(line.answers.begin(), "noshower");
    } else if (is_among(lower_case(word), "lo nlo amc@lo amc@nlo noshower noshowerlo")) {
      line.answers.emplace_back(word);
      line.asks_for_switches = false;
    } else if (command == "launch" && !word.starts_with('-') && word != "auto") {
      line.folder = word;
    }
  }
  return line;
}

}  // namespace mcdelta::mg5
