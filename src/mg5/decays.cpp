// MadSpin's card, as the table [decays].
#include <fmt/core.h>

#include "core/error.hpp"
#include "decay/reactions.hpp"
#include "decay/syntax.hpp"
#include "mg5/decay_widths.hpp"
#include "mg5/madspin_card.hpp"
#include "mg5/steps.hpp"
#include "model/names.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::size_t kMostDecayLines = 200;

std::set<int> final_particles_of(const Processes& processes) {
  std::set<int> produced;
  for (const process::Line& line : processes.lines) {
    for (const std::vector<int>& leg : std::span(line.legs).subspan(2)) {
      produced.insert(leg.begin(), leg.end());
    }
  }
  return produced;
}

// Returns whether the line is for any of these particles. Throws InputError if a step cannot be.
bool acts_on(const decay::Line& line, const std::set<int>& particles, const decay::Models& models) {
  bool acts = false;
  std::set<int> products;
  for (const int parent : particles) {
    if (!line.is_for(parent)) continue;
    acts = true;
    const auto open = decay::open_reactions(models, parent, line.products);
    if (open.empty()) {
      throw InputError(fmt::format(
          R"("{}" is closed on shell, or has no diagram in this model. For a boson off shell, )"
          R"(name its products in its place, as in "h > e+ ve mu- vm~".)",
          line.text));
    }
    for (const decay::Reaction& reaction : open) {
      products.insert(reaction.products.begin(), reaction.products.end());
    }
  }
  for (const decay::Line& further : line.further) {
    if (!acts || acts_on(further, products, models)) continue;
    throw InputError(fmt::format(R"("{}" matches no product of "{}".)", further.text, line.text));
  }
  return acts;
}

bool is_higgs_to_photon(const decay::Line& line) {
  return line.parents == std::vector{model::kHiggs} &&
         std::ranges::count(line.products, std::vector{model::kPhoton}) > 0;
}

// Loops and other models are the usual ways to the Higgs boson's couplings to a photon.
void list_decay_model(const MadSpinDecay& asked, const decay::Line& line,
                      const MadSpinCard& madspin, Translation& translation) {
  const auto list = [&](const Statement& statement) {
    if (!is_higgs_to_photon(line)) {
      return translation.drop(statement, "decays are trees in the model of the process.");
    }
    translation.drop(statement,
                     "the Higgs boson decays by mcdelta's effective vertices with a photon, whose "
                     "couplings give the branching ratio. See docs/decays.md.",
                     Effect::none);
  };
  if (asked.asks_for_loops) list(asked.statement);
  if (!madspin.model) return;
  const std::string text = lower_case(madspin.model->text);
  auto words = split(text);
  std::erase(words, "--bypass_check");
  const auto is_known = [](std::string_view name) {
    return is_among(name.substr(0, name.find('-')), "hc_nlo_x0_ufo loop_qcd_qed_sm");
  };
  if (words.size() == 3 && is_known(words[2])) return list(*madspin.model);
  translation.drop(*madspin.model, "decays have the model and the parameters of the process.");
}

// Adds the lines that act on the process, and lists the others.
void choose_channels(const MadSpinCard& madspin, const std::set<int>& produced, Decaying& decaying,
                     Translation& translation) {
  const decay::Models models(decaying.parameters, decaying.settings);
  if (madspin.decays.size() > kMostDecayLines) {
    throw InputError(madspin.decays[kMostDecayLines].statement.place,
                     fmt::format("there are more than the limit of {} decays. Join some by labels.",
                                 kMostDecayLines));
  }
  for (const MadSpinDecay& asked : madspin.decays) {
    try {
      const decay::Line line = decay::parse_line(asked.text, madspin.labels);
      if (!acts_on(line, produced, models)) {
        translation.drop(asked.statement,
                         "MG5_aMC ignores this too: the process has no such final particle.",
                         Effect::none);
        continue;
      }
      list_decay_model(asked, line, madspin, translation);
      decaying.settings.lines.push_back(line);
      decaying.settings.channel_texts.push_back(asked.text);
    } catch (const InputError& error) {
      translation.drop(asked.statement, error.what());
    }
  }
}

// Of the labels in the channels that our card does not have in that form yet.
std::vector<std::string> decay_definitions(const std::vector<std::string>& channels,
                                           const process::Labels& labels, process::Labels known) {
  std::vector<std::string> definitions;
  for (const std::string& channel : channels) {
    for (const std::string_view word : split(channel, " ,()>")) {
      const auto label = labels.find(word);
      if (label == labels.end()) continue;
      const auto& [name, codes] = *label;
      if (std::ranges::is_permutation(codes, known[name])) continue;
      known[name] = codes;
      definitions.push_back(name + " = " + joined(codes, " ", model::particle_name));
    }
  }
  return definitions;
}

std::optional<Entry> option_of(const MadSpinCard& madspin, const std::string& name) {
  const auto found = madspin.options.find(name);
  return found == madspin.options.end() ? std::nullopt : std::optional(found->second);
}

void translate_window(const MadSpinCard& madspin, Translation& translation) {
  std::optional<Entry> window = option_of(madspin, "bw_cut");
  if (madspin.mode != SpinMode::full) {
    if (window) translation.pass_over(*window);
    translation.carry({}, "decays.window", 0.0);
    if (madspin.mode == SpinMode::none) translation.carry({}, "decays.spin_correlations", "false");
    return;
  }
  if (!window || window->number() == -1) window = translation.take_number("bwcutoff");
  if (window) translation.carry(*window, "decays.window", *window->number());
}

void translate_pair_masses(const MadSpinCard& madspin, Translation& translation) {
  double least = 0;
  for (const auto& [name, key] : {std::pair{"run_card mmll", "decays.lepton_pair_mass"},
                                  {"run_card mmllmax", "decays.lepton_pair_mass_max"}}) {
    const std::optional<Entry> cut = option_of(madspin, name);
    if (!cut) continue;
    if (cut->number() <= 0) {
      translation.pass_over(*cut);
    } else if (madspin.mode == SpinMode::full) {
      translation.drop(cut->statement(), "MadSpin has cuts only with spinmode none or onshell.");
    } else if (cut->number() <= least) {
      translation.drop(cut->statement(), "it is not above mmll, so no decay would pass.");
    } else {
      least = *cut->number();
      translation.carry(*cut, key, least);
    }
  }
}

// The entries are still there unless the process itself has a tau.
void translate_tau_of_decays(const decay::Species& species, Translation& translation) {
  if (!species.products.contains(model::kTau) && !species.products.contains(-model::kTau)) return;
  translation.carry_number("mass 15", "model.mass_tau");
  if (species.parents.contains(model::kHiggs)) {
    translation.carry_number("yukawa 15", "model.yukawa_tau");
  }
}

process::Labels with_label_all(process::Labels labels) {
  labels.emplace("all", decay::standard_labels(0).at("all"));
  return labels;
}

void translate_helicities(const MadSpinCard& madspin, Translation& translation) {
  translation.carry(*madspin.only_helicities, "decays.helicities", "true");
  for (const MadSpinDecay& asked : madspin.decays) {
    translation.drop(asked.statement, "MG5_aMC ignores this too: onlyhelicity decays nothing.",
                     Effect::none);
  }
}

// Returns the species whose tables it has used.
std::set<int> translate_madspin(const Cards& cards, const Processes& processes,
                                const model::Parameters& parameters, Translation& translation) {
  const MadSpinCard madspin =
      read_madspin_card(cards.madspin->rows, with_label_all(processes.labels), translation);
  if (madspin.only_helicities) {
    translate_helicities(madspin, translation);
    return {};
  }
  const std::set<int> produced = final_particles_of(processes);
  Decaying decaying{parameters, {}, {}};
  decaying.settings.ratios = tabled_ratios(cards, madspin);
  choose_channels(madspin, produced, decaying, translation);
  const std::vector<std::string>& channels = decaying.settings.channel_texts;
  if (channels.empty()) return {};

  const Entry source{"decay", channels[0], cards.madspin->head.place};
  translation.carry(source, "decays.channels", toml_texts(channels));
  const auto definitions =
      decay_definitions(channels, madspin.labels, with_label_all(processes.labels_of_card));
  if (!definitions.empty()) translation.carry(source, "decays.define", toml_texts(definitions));
  translate_window(madspin, translation);
  translate_pair_masses(madspin, translation);
  const decay::Species species = decay::species_of(parameters, decaying.settings, produced);
  translate_tau_of_decays(species, translation);
  decaying.parameters.mass_tau = translation.carried("model.mass_tau").value_or(0);
  for (const int parent : species.parents) decaying.species.insert(model::species(parent));
  return translate_decay_widths(cards, madspin, decaying, translation);
}

// Empty if it runs.
std::string_view why_madspin_is_idle(Translation& translation) {
  const std::optional<Entry> answer = translation.take("madspin");
  if (answer && answer->flag() == false) return "the run has madspin=OFF.";
  const bool is_fixed_order = translation.keys().at("matching.scheme") == "\"fixed-order\"";
  return is_fixed_order ? "a run at fixed order has no events to decay." : "";
}

}  // namespace

void translate_decays(const Cards& cards, const Processes& processes,
                      const model::Parameters& parameters, Translation& translation) {
  std::set<int> tabled;
  if (cards.madspin) {
    if (const std::string_view cause = why_madspin_is_idle(translation); cause.empty()) {
      tabled = translate_madspin(cards, processes, parameters, translation);
    } else {
      translation.drop(cards.madspin->head, fmt::format("MG5_aMC ignores this too: {}", cause),
                       Effect::none);
    }
  }
  for (const auto& [parent, table] : cards.decay_tables) {
    if (table.rows.empty() || tabled.contains(parent)) continue;
    translation.drop(table.head, "its branching ratios are not read. Pythia decays with its own.",
                     Effect::none);
  }
}

}  // namespace mcdelta::mg5
