#include "mg5/madspin_card.hpp"

#include <fmt/core.h>

#include "mg5/process_text.hpp"
#include "mg5/settings.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::string_view kMadSpinMachinery =
    "ms_dir curr_dir use_old_dir max_running_process max_weight max_weight_ps_point nb_sigma "
    "nevents_for_max_weigth nevents_for_max_weight seed input_format";

// The model HC_NLO_X0_UFO has other names for the Higgs boson and the muon.
std::string with_our_names(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t end = std::max<std::size_t>(text.find_first_of(" \t,()>=/"), 1);
    const std::string_view word = text.substr(0, end);
    result += word == "x0" ? "h" : word == "m+" ? "mu+" : word == "m-" ? "mu-" : word;
    text.remove_prefix(word.size());
  }
  return joined(split(result), " ");
}

MadSpinDecay madspin_decay(const Statement& line, std::string text) {
  const std::size_t open = text.find('[');
  const std::size_t close = text.find(']', open);
  if (close != std::string::npos) text.replace(open, close + 1 - open, " ");
  return {line, with_our_names(text), close != std::string::npos};
}

// "spinmode none", "spinmode=none", "run_card mmll = 10", or "onlyhelicity" alone.
Entry madspin_option(std::string text, const std::string& place) {
  std::ranges::replace(text, '=', ' ');
  std::string_view rest = text;
  std::string name(take_word(rest));
  if (name == "run_card" && split(rest).size() > 1) name += fmt::format(" {}", take_word(rest));
  const std::string value = plain_value(rest);
  return {name, value.empty() && name == "onlyhelicity" ? "true" : value, place};
}

void set_madspin_option(const Entry& option, MadSpinCard& card, Translation& translation) {
  if (is_among(option.name, kMadSpinMachinery)) {
    translation.pass_over(option);
  } else if (option.name == "spinmode" && is_among(option.value, "madspin full onshell none")) {
    card.mode = option.value == "none"      ? SpinMode::none
                : option.value == "onshell" ? SpinMode::onshell
                                            : SpinMode::full;
  } else if (option.name == "onlyhelicity" && option.flag()) {
    card.only_helicities = *option.flag() ? std::optional(option) : std::nullopt;
  } else if (is_among(option.name, "bw_cut,run_card mmll,run_card mmllmax", ",") &&
             option.number()) {
    card.options[option.name] = option;
  } else {
    translation.drop(option.statement(), "[decays] has no such setting, or no such value of it.");
  }
}

void obey_madspin(const Statement& line, MadSpinCard& card, Translation& translation) {
  const std::string text = lower_case(line.text);
  std::string_view rest = text;
  const std::string_view command = take_word(rest);
  if (command == "decay") {
    card.decays.push_back(madspin_decay(line, std::string(rest)));
  } else if (command == "define") {
    apply_definition(with_our_names(rest), card.labels);
  } else if (command == "set") {
    set_madspin_option(madspin_option(std::string(rest), line.place), card, translation);
  } else if (command != "import") {
    translation.drop(line, "mcdelta has no such command of MadSpin.");
  } else if (take_word(rest) == "model") {  // any other import names the events
    card.model = line;
  }
}

}  // namespace

MadSpinCard read_madspin_card(const std::vector<Statement>& lines, process::Labels labels,
                              Translation& translation) {
  MadSpinCard card;
  card.labels = std::move(labels);
  bool is_launched = false;
  for (const Statement& line : lines) {
    for (const std::string_view command : split(line.text, ";")) {
      const Statement statement{std::string(command), line.place};
      std::string_view rest = command;
      if (is_among(lower_case(take_word(rest)), "launch exit quit")) {
        is_launched = true;
      } else if (is_launched) {
        translation.drop(statement, "only the lines before MadSpin's first launch are read.");
      } else {
        obey_madspin(statement, card, translation);
      }
    }
  }
  // The other modes do not look at that option.
  if (card.mode != SpinMode::full) card.only_helicities.reset();
  return card;
}

}  // namespace mcdelta::mg5
