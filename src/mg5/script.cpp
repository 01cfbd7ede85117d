#include "mg5/script.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/card_files.hpp"
#include "mg5/launch_line.hpp"
#include "mg5/process_folders.hpp"
#include "mg5/settings.hpp"
#include "mg5/switches.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::size_t kMostStatements = 20'000;
constexpr std::size_t kLongestCommand = 10'000;
constexpr std::size_t kMostNamedFiles = 200;

constexpr std::string_view kLaunches = "launch generate_events calculate_xsect multi_run";
constexpr std::string_view kHousekeeping =
    "display history open help tutorial install save check print_results plot remove";
// Options of the program itself, which hold for all its folders.
constexpr std::string_view kProgramOptions = "complex_mass_scheme default_unset_couplings ewscheme";

std::string first_word(std::string_view text) { return lower_case(take_word(text)); }

// MG5_aMC looks in the working folder. A script is often run from its own.
std::optional<std::filesystem::path> named_path(std::string_view name, const CardText& script) {
  for (const auto& path : {std::filesystem::path(name), script.folder / name}) {
    if (is_file(path) || is_folder(path / "Cards")) return path;
  }
  return std::nullopt;
}

class Script {
 public:
  explicit Script(const std::vector<std::string>& paths) {
    std::vector<CardText> cards;
    for (const std::string& path : paths) {
      for (CardText& card : card_texts(path)) cards.push_back(std::move(card));
    }
    std::map<CardKind, std::string> sources;
    for (const CardText& card : cards) {
      if (card.kind == CardKind::commands) continue;
      refuse_second(card, sources);
      add_card(card);
    }
    // Launches and edits need their process, in whatever order the files are named.
    std::stable_partition(cards.begin(), cards.end(), [](const CardText& card) {
      return std::ranges::any_of(card.lines, [](const Statement& line) {
        return is_among(first_word(line.text), "import define generate");
      });
    });
    for (const CardText& card : cards) follow(card);
  }

  std::vector<Cards> runs() {
    list_shell_commands(folders_.has_runs() ? Effect::none : Effect::physics);
    std::vector<Cards> runs = folders_.runs();
    for (Cards& run : runs) {
      run.settings.insert(program_.settings.begin(), program_.settings.end());
      run.unread.insert(run.unread.end(), program_.unread.begin(), program_.unread.end());
    }
    return runs;
  }

 private:
  // After "launch", MG5_aMC asks for the switches, and then for edits of the cards.
  enum class Question { none, switches, cards };

  static void refuse_second(const CardText& card, std::map<CardKind, std::string>& sources) {
    const std::string_view kind = card.kind == CardKind::run          ? "run"
                                  : card.kind == CardKind::parameters ? "parameter"
                                  : card.kind == CardKind::madspin    ? "MadSpin"
                                                                      : "";
    if (kind.empty()) return;
    const auto [first, is_new] = sources.emplace(card.kind, card.name);
    if (is_new) return;
    throw InputError(card.name, fmt::format("{} is a {} card too. Name the files of one run only.",
                                            first->second, kind));
  }

  void count_statement(const Statement& line) {
    if (++statements_ <= kMostStatements) return;
    throw InputError(line.place, fmt::format("the cards have more than the limit of {} lines or "
                                             "commands. Check the paths.",
                                             kMostStatements));
  }

  void add_card(const CardText& card) {
    for (const Statement& line : card.lines) count_statement(line);
    read_card(card, folders_.edit());
  }

  std::vector<CardText> named_cards(const std::filesystem::path& path, const Statement& line) {
    if (++named_files_ <= kMostNamedFiles) return card_texts(path);
    throw InputError(line.place, fmt::format("the commands name more than the limit of {} files. "
                                             "Check that no script imports itself.",
                                             kMostNamedFiles));
  }

  void follow(const CardText& card) {
    if (card.kind != CardKind::commands) return;
    for (const Statement& line : card.lines) {
      for (const std::string_view command :
           split(line.text, line.text.starts_with('!') ? "" : ";")) {
        count_statement(line);
        if (command.size() > kLongestCommand) {
          throw InputError(line.place, fmt::format("a command is longer than the limit of {} "
                                                   "characters. Shorten it.",
                                                   kLongestCommand));
        }
        const Statement statement{std::string(command), line.place};
        if (is_among(lower_case(command), "exit quit")) {
          end_questions();
          if (!std::exchange(is_inside_folder_, false)) return;
        } else if (!obey(statement, card)) {
          answer(statement, card);
        }
      }
    }
  }

  // Returns false if the line is no command of the main prompt. Any such ends a run's questions.
  bool obey(const Statement& line, const CardText& card) {
    std::string_view rest = line.text;
    const std::string command = lower_case(take_word(rest));
    const std::string object = first_word(rest);
    const bool is_process = command == "generate" || (command == "add" && object == "process");
    const bool is_shell = command.starts_with('!') || command == "shell";
    const bool shapes_process =
        is_process || command == "define" || (command == "add" && object == "model");
    if (!shapes_process && !is_shell && !is_among(command, "import output") &&
        !is_among(command, kLaunches) && !is_among(command, kHousekeeping)) {
      return false;
    }
    end_questions();
    if (shapes_process) folders_.add_command(line, is_process);
    if (is_shell) shell_commands_.push_back(line);
    if (command == "import") import(line, rest, card);
    if (command == "output") output(line, output_line(rest));
    if (is_among(command, kLaunches)) launch(line, launch_line(command, rest), card);
    return true;
  }

  // Edits are taken outside a run's questions too: a customizecards.dat has nothing else.
  void answer(const Statement& line, const CardText& card) {
    std::string_view rest = line.text;
    const std::string command = lower_case(take_word(rest));
    const bool is_number = parse_number<int>(command).has_value();
    if (is_among(command, "done 0")) {
      if (question_ != Question::switches) return end_questions();
      question_ = Question::cards;
    } else if (command == "set") {
      set({std::string(trimmed(rest)), line.place});
    } else if (is_number && question_ != Question::switches) {
      lose(line, "it opens a card in an editor. Give the edited card.");
    } else if (command == "update" || apply_mode(line, folders_.edit()) ||
               apply_switch(line, folders_.edit())) {
      return;
    } else if (line.text.find('=') != std::string::npos && split(line.text, " \t=").size() == 2) {
      set(line);
    } else if (const auto path = named_path(line.text, card)) {
      replace_cards(*path, line);
    } else if (is_among(command, "decay decay_events")) {
      lose(line, other_card("madspin_card.dat", line.place).value().loss.reason);
    } else if (split(rest).empty() && command.find_first_of("/.") != std::string::npos) {
      lose(line, "there is no such file, so the run lacks that card. Correct the path.");
    } else {
      lose(line, "mcdelta has no such command.");
    }
  }

  void set(const Statement& arguments) {
    if (question_ == Question::switches) question_ = Question::cards;
    const std::string text = lower_case(arguments.text);
    const auto words = split(text, " \t=");
    const std::string_view name = words.empty() ? "" : words[0];
    if (is_among(name, "order fixed_order shower madspin reweight") &&
        apply_switch(arguments, folders_.edit())) {
      return;
    }
    apply_set(arguments.text, arguments.place,
              is_among(name, kProgramOptions) ? program_ : folders_.edit());
  }

  // A path as an answer: the file takes the place of the folder's card of its kind.
  void replace_cards(const std::filesystem::path& path, const Statement& line) {
    if (question_ == Question::switches) question_ = Question::cards;
    const std::vector<CardText> cards = named_cards(path, line);
    for (const CardText& card : cards) {
      if (card.kind == CardKind::commands && cards.size() == 1) {
        lose(line, "this file has commands, and is no run or parameter card.");
      }
      if (card.kind != CardKind::commands && card.kind != CardKind::switches) add_card(card);
    }
  }

  // A script, or a banner or a folder with the process and its cards.
  void load(const std::filesystem::path& path, const Statement& line) {
    const std::vector<CardText> cards = named_cards(path, line);
    const auto makes_process = [](const CardText& card) { return card.kind == CardKind::commands; };
    const auto process = std::ranges::find_if(cards, makes_process);
    if (process != cards.end()) follow(*process);
    if (cards.size() > 1) folders_.output_if_needed(line);
    for (const CardText& card : cards) {
      if (!makes_process(card)) add_card(card);
    }
    for (auto card = process; card != cards.end(); ++card) {
      if (card != process) follow(*card);
    }
  }

  void import(const Statement& line, std::string_view arguments, const CardText& card) {
    std::vector<std::string_view> words = split(arguments);
    const bool stops = std::ranges::count(words, "--no_launch") > 0;
    std::erase_if(words, [](std::string_view word) { return word.starts_with('-'); });
    const std::string format = words.empty() ? "" : lower_case(words[0]);
    const bool has_format = is_among(format, "command banner proc_v4") && words.size() > 1;
    const bool may_be_file = has_format || (words.size() == 1 && !format.starts_with("model"));
    const auto path = may_be_file ? named_path(words.back(), card) : std::nullopt;
    if (path && format != "proc_v4") {
      load(*path, line);
      if (format == "banner" && !stops) launch(line, {}, card);
    } else if (has_format) {
      lose(line, path ? "MadGraph 4's cards are not read. Write the process with generate."
                      : "there is no such file, so its commands are missing. Correct the path.");
    } else {
      folders_.add_command(line, false);
    }
  }

  void output(const Statement& line, const OutputLine& output) {
    is_inside_folder_ = false;
    if (output.makes_events) return folders_.output(line, output.folder);
    lose(line, "mcdelta writes no code. Its amplitude command evaluates amplitudes.", Effect::none);
  }

  void enter_folder(const Statement& line, const std::string& name, const CardText& card) {
    if (name.empty()) return folders_.output_if_needed(line);
    if (folders_.enter(name)) return;
    const auto path = named_path(name, card);
    if (path && is_folder(*path)) {
      load(*path, line);
      folders_.output_if_needed(line);
      return folders_.rename(name);
    }
    folders_.output_if_needed(line);
    // If another file made the folder, the user has named the two together.
    const std::optional<Statement> made = folders_.naming_command();
    if (made && made->place.starts_with(card.name + ":")) {
      lose(line, "there is no folder of that name, so the run has the script's latest process.");
    }
  }

  void launch(const Statement& line, const LaunchLine& launch, const CardText& card) {
    // Inside a folder, the word after "launch" names the run.
    if (!is_inside_folder_) enter_folder(line, launch.folder, card);
    if (launch.is_interactive) {
      is_inside_folder_ = true;
      return;
    }
    list_shell_commands(Effect::physics);
    end_questions();
    folders_.start_run(line);
    question_ = launch.asks_for_switches ? Question::switches : Question::cards;
    Cards& cards = folders_.edit();
    if (!launch.repeats.empty()) cards.switches["multi_run"] = {launch.repeats, line.place};
    for (const std::string& text : launch.answers) {
      if (!apply_mode({text, line.place}, cards)) apply_switch({text, line.place}, cards);
    }
  }

  void end_questions() {
    question_ = Question::none;
    folders_.finish_run();
  }

  // Before a run, such a command may edit its cards or its Fortran.
  void list_shell_commands(Effect effect) {
    for (const Statement& line : std::exchange(shell_commands_, {})) {
      program_.unread.push_back({line, "commands for the shell are not run.", effect});
    }
  }

  void lose(const Statement& line, const std::string& reason, Effect effect = Effect::physics) {
    Cards& cards = question_ == Question::none ? program_ : folders_.edit();
    cards.unread.push_back({line, reason, effect});
  }

  ProcessFolders folders_;
  Cards program_;  // the settings and the losses that all runs share
  std::vector<Statement> shell_commands_;
  Question question_ = Question::none;
  bool is_inside_folder_ = false;
  std::size_t statements_ = 0;
  std::size_t named_files_ = 0;
};

}  // namespace

std::vector<Cards> read_runs(const std::vector<std::string>& paths) { return Script(paths).runs(); }

}  // namespace mcdelta::mg5
