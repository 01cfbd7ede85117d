// MG5_aMC's "set", with its names for parameters and its shortcuts, as in version 3.5.7.
#include <fmt/core.h>

#include <array>

#include "mg5/other_cuts.hpp"
#include "mg5/settings.hpp"

namespace mcdelta::mg5 {
namespace {

using Synonym = std::array<std::string_view, 2>;

// The names of the parameters in the model.
constexpr auto kParameterNames = std::to_array<Synonym>({
    {"mc", "mass 4"},         {"mb", "mass 5"},           {"mt", "mass 6"},
    {"me", "mass 11"},        {"mm", "mass 13"},          {"mta", "mass 15"},
    {"mz", "mass 23"},        {"mw", "mass 24"},          {"mh", "mass 25"},
    {"wt", "decay 6"},        {"wtau", "decay 15"},       {"wz", "decay 23"},
    {"ww", "decay 24"},       {"wh", "decay 25"},         {"aewm1", "sminputs 1"},
    {"gf", "sminputs 2"},     {"as", "sminputs 3"},       {"ymc", "yukawa 4"},
    {"ymb", "yukawa 5"},      {"ymt", "yukawa 6"},        {"yme", "yukawa 11"},
    {"ymm", "yukawa 13"},     {"ymtau", "yukawa 15"},     {"lamws", "wolfenstein 1"},
    {"aws", "wolfenstein 2"}, {"rhows", "wolfenstein 3"}, {"etaws", "wolfenstein 4"},
    {"mu_r", "loop 1"},       {"mx0", "mass 25"},         {"wx0", "decay 25"},
    {"lambda", "frblock 1"},  {"cosa", "frblock 2"},      {"ksm", "frblock 3"},
    {"khll", "frblock 8"},    {"kall", "frblock 9"},      {"khaa", "frblock 10"},
    {"kaaa", "frblock 11"},   {"khza", "frblock 12"},     {"kaza", "frblock 13"},
    {"khgg", "frblock 14"},   {"kagg", "frblock 15"},
});

// What each stands for; {0} is its argument.
constexpr auto kShortcuts = std::to_array<Synonym>({
    {"ebeam", "ebeam1={0} ebeam2={0}"},
    {"lpp", "lpp1={0} lpp2={0}"},
    {"lhc lcc", "lpp1=1 lpp2=1 ebeam1={0}*500 ebeam2={0}*500"},
    {"lep ilc", "lpp1=0 lpp2=0 ebeam1={0}/2 ebeam2={0}/2"},
    {"fixed_scale",
     "fixed_ren_scale=true fixed_fac_scale=true scale={0} dsqrt_q2fact1={0} dsqrt_q2fact2={0}"},
    {"pp", "lpp1=1 lpp2=1 nb_proton1=1 nb_neutron1=0 nb_proton2=1 nb_neutron2=0"},
    {"pbp", "lpp1=1 lpp2=1 nb_proton1=82 nb_neutron1=126 nb_proton2=1 nb_neutron2=0"},
    {"pbpb", "lpp1=1 lpp2=1 nb_proton1=82 nb_neutron1=126 nb_proton2=82 nb_neutron2=126"},
});

void assign(const std::string& name, const Setting& setting, Cards& cards) {
  if (setting.value == "default") {
    cards.settings.erase(name);
  } else {
    cards.settings[name] = setting;
  }
}

bool apply_shortcut(std::string_view name, const Setting& argument, Cards& cards) {
  const auto shortcut = std::ranges::find_if(
      kShortcuts, [&](const Synonym& known) { return is_among(name, known[0]); });
  if (shortcut == kShortcuts.end()) return false;
  for (const std::string_view assignment : split((*shortcut)[1])) {
    const auto sides = split(assignment, "=");
    assign(std::string(sides[0]),
           {fmt::format(fmt::runtime(sides[1]), argument.value), argument.place, true}, cards);
  }
  return true;
}

void remove_cuts(const std::string& place, Cards& cards) {
  for (const std::string_view name : cut_names()) cards.settings.erase(std::string(name));
  // These would come back as defaults.
  for (const std::string_view name :
       split("ptj ptl pta ptgmin drjj drjl drll draa draj dral mll_sf etaj etal etaa")) {
    cards.settings[std::string(name)] = {name.starts_with("eta") ? "-1" : "0", place};
  }
}

// Takes the words that name an entry of the parameter card: "mt", "mass mt" or "mass 6".
std::optional<std::string> take_parameter(std::string_view word, bool is_of_that_card,
                                          std::string_view& rest) {
  const auto entry_named = [](std::string_view name) -> std::optional<std::string> {
    const auto found =
        std::ranges::find(kParameterNames, name, [](const Synonym& known) { return known[0]; });
    return found == kParameterNames.end() ? std::nullopt : std::optional<std::string>((*found)[1]);
  };
  const bool is_block = is_among(word, "mass decay width yukawa sminputs wolfenstein loop frblock");
  if (auto entry = entry_named(word)) return entry;
  if (!(is_block || is_of_that_card) || split(rest).size() < 2) return std::nullopt;
  const std::string block(word == "width" ? "decay" : word);
  const std::string_view index = take_word(rest);
  if (auto entry = entry_named(index); entry && entry->starts_with(block)) return entry;
  std::string name = fmt::format("{} {}", block, index);
  // An entry of a matrix has more indices.
  const auto words = split(rest);
  for (std::size_t i = 1; !is_block && i < words.size(); ++i) {
    name += fmt::format(" {}", take_word(rest));
  }
  return name;
}

}  // namespace

void apply_set(std::string_view arguments, const std::string& place, Cards& cards) {
  std::string text = lower_case(arguments);
  std::ranges::replace(text, '=', ' ');
  std::string_view rest = text;
  std::string_view word = take_word(rest);
  const bool is_parameter = word == "param_card";
  if (is_parameter || word == "run_card") {
    word = take_word(rest);
    if (word == "default") {
      return restore_defaults(is_parameter ? CardKind::parameters : CardKind::run, cards);
    }
  } else if (auto other = other_card(fmt::format("{}.dat", word), place)) {
    other->loss.statement.text = fmt::format("set {}", trimmed(arguments));
    return cards.unread.push_back(other->loss);
  }
  if (is_among(word, "no_parton_cut nocut no_cut")) return remove_cuts(place, cards);
  const std::string name = take_parameter(word, is_parameter, rest).value_or(std::string(word));
  const Setting setting{plain_value(rest), place, true};
  if (name == "decay all") {
    for (const int pdg : {6, 23, 24, 25}) assign(fmt::format("decay {}", pdg), setting, cards);
  } else if (!apply_shortcut(name, setting, cards)) {
    assign(name, setting, cards);
  }
}

}  // namespace mcdelta::mg5
