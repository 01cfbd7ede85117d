// The model and its restriction, as in the models sm and loop_sm of MG5_aMC 3.5.7, and in those
// that CMS adds.
#include <fmt/core.h>

#include <array>
#include <set>

#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

using Zeros = std::set<std::string_view>;

struct ModelCommands {
  Entry model{"model", "sm", std::string(kDefaultPlace)};
  bool is_of_version_4 = false;
  std::vector<Entry> additions;
};

// The last "import model", and each "add model" after it. Options may stand anywhere.
ModelCommands model_commands(const std::vector<Statement>& commands) {
  ModelCommands found;
  for (const Statement& command : commands) {
    const std::string text = lower_case(command.text);
    auto words = split(text);
    std::erase_if(words, [](auto word) { return word.starts_with('-') && word != "--last"; });
    if (words.size() < 2) continue;
    const bool is_named = is_among(words[1], "model model_v4") && words.size() > 2;
    const auto path = split(words[is_named ? 2 : 1], "/");
    const Entry entry{"model", std::string(path.empty() ? "" : path.back()), command.place};
    if (words[0] == "import") found = {entry, words[1] == "model_v4", {}};
    if (words[0] == "add" && words[1] == "model") found.additions.push_back(entry);
  }
  return found;
}

// A restriction's name lists what it changes, as in loop_sm-ckm_no_b_mass. Returns the parameters
// that it leaves at zero, or nothing if the name has a part that we do not know.
std::optional<Zeros> assume_restriction(std::string name, Translation& translation) {
  static constexpr auto kParts = std::to_array<std::array<std::string_view, 2>>({
      {"no_b_mass", "mass 5=0, yukawa 5=0"},
      {"no_tau_mass", "mass 15=0, yukawa 15=0"},
      {"no_masses", "mass 5=0, yukawa 5=0, mass 15=0, yukawa 15=0"},
      {"zeromass", "mass 5=0, yukawa 5=0, mass 15=0, yukawa 15=0"},
      {"c_mass", "mass 4=1.55, yukawa 4=1.55"},
      {"lepton_masses",
       "mass 11=0.000511, yukawa 11=0.000511, mass 13=0.10566, yukawa 13=0.10566, "
       "decay 15=2.27e-12"},
      {"no_widths", "decay 6=0, decay 23=0, decay 24=0, decay 25=0"},
      {"ckm",
       "wolfenstein 1=0.2253, wolfenstein 2=0.808, wolfenstein 3=0.132, wolfenstein 4=0.341"},
      {"default", ""},
  });
  Zeros zeros = {"mass 4",        "yukawa 4",      "mass 11",      "yukawa 11",
                 "mass 13",       "yukawa 13",     "decay 15",     "wolfenstein 1",
                 "wolfenstein 2", "wolfenstein 3", "wolfenstein 4"};
  for (const auto& [part, values] : kParts) {
    const std::size_t start = name.find(part);
    if (start == std::string::npos) continue;
    name.erase(start, part.size());
    translation.assume(values);
    for (const std::string_view assignment : split(values, ",")) {
      const auto sides = split(assignment, "=");
      if (sides[1] == "0") zeros.insert(sides[0]);
      if (sides[1] != "0") zeros.erase(sides[0]);
    }
  }
  return name.find_first_not_of("-_") == std::string::npos ? std::optional(zeros) : std::nullopt;
}

// A restriction takes these parameters out of the model, so no card brings them back.
void fix_at_zero(const Zeros& zeros, const Entry& model, Translation& translation) {
  for (const std::string_view name : zeros) {
    const std::optional<Entry> entry = translation.take(name);
    if (entry && entry->number() == 0) translation.pass_over(*entry);
    if (entry && entry->number() != 0) {
      translation.ignore(*entry,
                         fmt::format("the restriction of {} fixes it at 0. Import the model "
                                     "with another.",
                                     model.value));
    }
    translation.assume(fmt::format("{}=0", name));
  }
}

int light_flavours_of(const Zeros& zeros) {
  return zeros.contains("mass 5") ? 5 : zeros.contains("mass 4") ? 4 : 3;
}

// These two return the number of light flavours.
int apply_unknown_restriction(const Entry& model, Translation& translation) {
  translation.drop(model,
                   "this restriction is unknown, so the parameter card and then the default "
                   "restriction give the parameters.");
  const std::optional<Entry> bottom = translation.peek("mass 5");
  const std::optional<Entry> charm = translation.peek("mass 4");
  return bottom && bottom->number() == 0 ? 5 : charm && charm->number() > 0 ? 3 : 4;
}

int apply_restriction(const std::string& name, const Entry& model, Translation& translation) {
  const std::optional<Zeros> zeros = assume_restriction(name, translation);
  if (!zeros) return apply_unknown_restriction(model, translation);
  fix_at_zero(*zeros, model, translation);
  return light_flavours_of(*zeros);
}

// A model that does not come with MG5_aMC. The values are those of the parameter cards that go with
// it in cms-sw/genproductions. Its own default card may have others, so they are listed if used.
struct AddedModel {
  std::string_view name;
  std::string_view zeros;
  std::string_view likely_values;
};

constexpr auto kAddedModels = std::to_array<AddedModel>({
    {"hc_nlo_x0_ufo-heft", "mass 4,mass 5,yukawa 5,yukawa 6", ""},
    {"hc_nlo_x0_ufo-heft_bmass_noyb", "mass 4,yukawa 5,yukawa 6", "mass 5=4.7"},
    {"loop_sm_msbar_yb", "mass 4", "mass 5=4.92,yukawa 5=4.18"},
    {"loop_sm_msbar_yb-no_yt", "mass 4,yukawa 6", "mass 5=4.92,yukawa 5=4.18"},
    {"loop_sm_msbar_yb_yc-yb5fs", "mass 4,mass 5", "yukawa 5=4.18,yukawa 6=0"},
    {"loop_sm_msbar_yb_yc-yb4fs", "mass 4", "mass 5=4.92,yukawa 5=4.18,yukawa 6=0"},
    {"loop_sm_msbar_yb_yc-yc4fs", "mass 4", "mass 5=4.92,yukawa 4=0.986,yukawa 5=0,yukawa 6=0"},
    {"loop_sm_msbar_yb_yc-yc3fs", "",
     "mass 4=1.51,mass 5=4.92,yukawa 4=0.986,yukawa 5=0,yukawa 6=0"},
});

int apply_added_model(const AddedModel& added, const Entry& model, Translation& translation) {
  std::vector<std::string> guesses;
  for (const std::string_view assignment : split(added.likely_values, ",")) {
    const auto sides = split(assignment, "=");
    if (!translation.peek(sides[0])) guesses.push_back(fmt::format("{} = {}", sides[0], sides[1]));
  }
  translation.assume(added.likely_values);
  if (!guesses.empty()) {
    translation.drop(model, fmt::format("import does not know this model's default parameters. It "
                                        "takes {}; give the parameter card.",
                                        listed(guesses, "and")));
  }
  const auto names = split(added.zeros, ",");
  const Zeros zeros(names.begin(), names.end());
  fix_at_zero(zeros, model, translation);
  return light_flavours_of(zeros);
}

ChosenModel choose_model(const Entry& model, Translation& translation) {
  const std::size_t dash = std::min(model.value.find('-'), model.value.size());
  const std::string name = model.value.substr(0, dash);
  ChosenModel chosen{.entry = model,
                     .top_mass_series = name == "heft" ? std::optional(model) : std::nullopt,
                     .has_higgs_couplings = name == "hc_nlo_x0_ufo",
                     .has_msbar_yukawas = is_among(name, "loop_sm_msbar_yb loop_sm_msbar_yb_yc")};
  const auto* added = std::ranges::find(kAddedModels, model.value, &AddedModel::name);
  if (added != kAddedModels.end()) {
    chosen.light_flavours = apply_added_model(*added, model, translation);
  } else if (chosen.has_msbar_yukawas) {
    chosen.light_flavours = apply_unknown_restriction(model, translation);
  } else if (is_among(name, "sm loop_sm heft")) {
    chosen.light_flavours = apply_restriction(model.value.substr(dash), model, translation);
  } else {
    throw InputError(model.place,
                     fmt::format("mcdelta has no model {}. It takes sm, loop_sm, heft, "
                                 "HC_NLO_X0_UFO-heft, loop_sm_MSbar_yb and loop_sm_MSbar_yb_yc; "
                                 "see docs/from-mg5.md.",
                                 one_line(model.value)));
  }
  return chosen;
}

}  // namespace

ChosenModel translate_model(const std::vector<Statement>& commands, Translation& translation) {
  const auto [model, is_of_version_4, additions] = model_commands(commands);
  ChosenModel chosen = choose_model(model, translation);
  if (is_of_version_4) {
    translation.drop(model,
                     "MadGraph 4's model of that name has other defaults than are taken here.");
  }
  for (const Entry& addition : additions) {
    if (addition.value == "hgg_plugin") {
      chosen.top_mass_series = addition;
    } else {
      translation.drop(addition, "mcdelta has no such model to add.");
    }
  }
  chosen.has_heavy_top_vertex = chosen.top_mass_series || chosen.has_higgs_couplings;
  translation.carry(model, "model.name", chosen.has_heavy_top_vertex ? "\"heft\"" : "\"sm\"");
  return chosen;
}

}  // namespace mcdelta::mg5
