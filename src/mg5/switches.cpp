#include "mg5/switches.hpp"

#include <array>

namespace mcdelta::mg5 {
namespace {

// In the order of their numbers.
constexpr std::string_view kNloSwitches = "order fixed_order shower madspin reweight madanalysis";
constexpr std::string_view kLoSwitches = "shower detector analysis madspin reweight";
constexpr std::string_view kOlderSwitches = "pythia pythia8 pgs delphes madanalysis5";

std::string turned_over(std::string_view name, const Cards& cards) {
  const auto found = cards.switches.find(name);
  const std::string value = found == cards.switches.end() ? "" : found->second.value;
  if (name == "order") return value == "lo" ? "nlo" : "lo";
  return value.empty() || value == "off" ? "on" : "off";
}

// A run at fixed order has no events to shower, decay or reweight, so the later answer wins.
void set_switch(const std::string& name, const Setting& setting, Cards& cards) {
  constexpr std::string_view kOfEvents = "shower madspin reweight";
  const bool is_on = !is_among(setting.value, "off false");
  if (name == "fixed_order" && is_on) {
    std::erase_if(cards.switches,
                  [&](const auto& other) { return is_among(other.first, kOfEvents); });
  }
  if (is_among(name, kOfEvents) && is_on) cards.switches.erase("fixed_order");
  cards.switches[name] = setting;
}

// At NLO, the shower that is chosen goes into the run card.
void choose_shower(Setting setting, Cards& cards) {
  if (is_among(setting.value, "p8 py8 pythia_8")) setting.value = "pythia8";
  if (cards.has_brackets && !is_among(setting.value, "on off")) {
    cards.settings["parton_shower"] = setting;
    setting.value = "on";
  }
  set_switch("shower", setting, cards);
}

}  // namespace

bool apply_mode(const Statement& line, Cards& cards) {
  static constexpr auto kModes =
      std::to_array<std::array<std::string_view, 3>>({{"lo", "lo", "on"},
                                                      {"nlo", "nlo", "on"},
                                                      {"amc@lo noshowerlo", "lo", "off"},
                                                      {"amc@nlo noshower", "nlo", "off"}});
  const std::string word = lower_case(line.text);
  for (const auto& [names, order, fixed_order] : kModes) {
    if (!is_among(word, names)) continue;
    set_switch("order", {std::string(order), line.place}, cards);
    set_switch("fixed_order", {std::string(fixed_order), line.place}, cards);
    return true;
  }
  return is_among(word, "auto parton");
}

bool apply_switch(const Statement& line, Cards& cards) {
  const std::string text = lower_case(line.text);
  const auto words = split(text, " \t=");
  if (words.empty() || words.size() > 2) return false;
  std::string name(words[0]);
  const auto numbered = split(cards.has_brackets ? kNloSwitches : kLoSwitches);
  if (const auto number = parse_number<std::size_t>(name);
      number && *number >= 1 && *number <= numbered.size()) {
    name = numbered[*number - 1];
  }
  if (!is_among(name, kNloSwitches) && !is_among(name, kLoSwitches) &&
      !is_among(name, kOlderSwitches)) {
    return false;
  }
  const Setting setting{words.size() == 2 ? std::string(words[1]) : turned_over(name, cards),
                        line.place};
  if (name != "shower") {
    set_switch(name, setting, cards);
  } else if (words.size() == 2) {
    choose_shower(setting, cards);
  } else {
    cards.unread.push_back({line,
                            "it chooses the next shower that is installed. The events are matched "
                            "to Pythia 8.",
                            cards.has_brackets ? Effect::physics : Effect::none});
  }
  return true;
}

}  // namespace mcdelta::mg5
