// The cuts that have no key of their own, as the conditions of cuts.require.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "card/toml.hpp"
#include "mg5/other_cuts.hpp"
#include "mg5/steps.hpp"
#include "model/names.hpp"

namespace mcdelta::mg5 {
namespace {

using Texts = std::vector<std::string>;

// The names of a lower and an upper limit, and the quantities that they bound.
struct Limits {
  std::string least;
  std::string most;
  Texts quantities;
  std::string_view form = "all({})";
};

Texts filled(std::string_view form, const Texts& arguments) {
  Texts texts;
  for (const std::string& text : arguments) texts.push_back(fmt::format(fmt::runtime(form), text));
  return texts;
}

// The particle and the antiparticle, as far as they are final.
Texts final_names(int species, const Processes& processes) {
  Texts names;
  for (const int pdg : {species, -species}) {
    if (processes.count_exactly(pdg) > 0) names.push_back(model::particle_name(pdg));
  }
  return names;
}

Texts pairs_of_species(int species, bool only_opposite, std::string_view separator,
                       const Processes& processes) {
  Texts pairs;
  if (processes.count({species}) < 2) return pairs;
  const Texts names = final_names(species, processes);
  if (names.size() == 2) pairs.push_back(joined(names, separator));
  for (const int pdg : {species, -species}) {
    if (only_opposite || processes.count_exactly(pdg) < 2) continue;
    pairs.push_back(fmt::format("{0}{1}{0}", model::particle_name(pdg), separator));
  }
  return pairs;
}

Texts pairs_of_one_flavour(std::string_view separator, const Processes& processes) {
  Texts pairs;
  for (const int lepton : {11, 13, 15}) {
    for (std::string& pair : pairs_of_species(lepton, true, separator, processes)) {
      pairs.push_back(std::move(pair));
    }
  }
  return pairs;
}

// The card for LO calls jets, massive b quarks, charged leptons and photons j, b, l and a.
Texts names_of_kind(char kind, const Processes& processes) {
  if (kind == 'b') return final_names(model::kBottom, processes);
  return {kind == 'l' ? "lepton" : std::string(1, kind)};
}

Texts pairs_of_kinds(std::string_view kinds, std::string_view separator,
                     const Processes& processes) {
  if (kinds == "bb") return pairs_of_species(model::kBottom, false, separator, processes);
  Texts pairs;
  for (const std::string& first : names_of_kind(kinds[0], processes)) {
    for (const std::string& second : names_of_kind(kinds[1], processes)) {
      pairs.push_back(fmt::format("{}{}{}", first, separator, second));
    }
  }
  return pairs;
}

// At NLO the distance is in pseudorapidity, which for a massive tau is not the rapidity.
std::vector<Limits> limits_at_nlo(const Processes& processes, const Translation& translation) {
  const std::string_view distance = translation.carried("model.mass_tau") > 0
                                        ? "sqrt(delta_eta({0})^2 + delta_phi({0})^2)"
                                        : "delta_r({})";
  return {{"drll", "", filled(distance, {"lepton+, lepton-"})},
          {"drll_sf", "", filled(distance, pairs_of_one_flavour(", ", processes))}};
}

std::vector<Limits> limits_of_kinds(const Processes& processes) {
  std::vector<Limits> limits;
  for (const char kind : {'j', 'b', 'l', 'a'}) {
    const Texts names = names_of_kind(kind, processes);
    const auto name = [&](std::string_view form) { return fmt::format(fmt::runtime(form), kind); };
    limits.push_back({name("pt{}"), name("pt{}max"), filled("pt({})", names)});
    limits.push_back({name("eta{}min"), name("eta{}"), filled("abs(y({}))", names)});
  }
  for (const std::string_view kinds : split("jj bb ll aa bj aj jl ab bl al")) {
    limits.push_back({fmt::format("dr{}", kinds), fmt::format("dr{}max", kinds),
                      filled("delta_r({})", pairs_of_kinds(kinds, ", ", processes))});
  }
  for (const std::string_view kinds : split("jj bb aa")) {
    limits.push_back({fmt::format("mm{}", kinds), fmt::format("mm{}max", kinds),
                      filled("mass({})", pairs_of_kinds(kinds, " ", processes))});
  }
  return limits;
}

// Whether all processes have as many jets, and as many of each other kind.
bool is_uniform(const Processes& processes) {
  const auto counts = [](const Processes& some) {
    return std::array{some.jets(), some.charged_leptons(), some.neutrinos(), some.photons()};
  };
  return std::ranges::all_of(processes.lines, [&](const process::Line& line) {
    return counts({{line}, processes.light_flavours}) == counts(processes);
  });
}

std::vector<Limits> limits_at_lo(const Processes& processes, const Translation& translation) {
  std::vector<Limits> limits = limits_of_kinds(processes);
  Texts pairs = pairs_of_one_flavour(" ", processes);
  limits.push_back({"", "mmllmax", filled("mass({})", pairs)});
  if (processes.neutrinos() > 0 && processes.charged_leptons() > 0) {
    pairs.emplace_back("lepton neutrino");
  }
  if (processes.neutrinos() > 1) pairs.emplace_back("neutrino neutrino");
  limits.push_back({"ptllmin", "ptllmax", filled("pt({})", pairs)});
  if (processes.count({11, 12, 13, 14, 15, 16}) == 2) {
    limits.push_back({"mmnl", "mmnlmax", filled("mass({})", pairs)});
  }
  limits.push_back({"dsqrt_shat", "", {"mass(born)"}, "{}"});
  // What follows needs its particles in every process.
  if (!is_uniform(processes)) return limits;
  limits.push_back({"xptl", "", {"pt(lepton1)"}, "{}"});
  limits.push_back({"xpta", "", {"pt(a1)"}, "{}"});
  limits.push_back({"misset", "missetmax", {"met"}, "{}"});
  limits.push_back({"htjmin", "htjmax", {"sum(pt(j))"}, "{}"});
  const std::optional<Entry> logic = translation.peek("cutuse");
  for (int rank = 1; rank <= 4; ++rank) {
    const auto ranked = [&](char kind, std::string_view name) -> Limits {
      return {fmt::format("pt{}{}min", kind, rank),
              fmt::format("pt{}{}max", kind, rank),
              {fmt::format("pt({}{})", name, rank)},
              "{}"};
    };
    limits.push_back(ranked('l', "lepton"));
    if (!logic || logic->number() == 0) limits.push_back(ranked('j', "j"));
  }
  return limits;
}

// Whether mxx_min_pdg spares two equal particles of this species.
bool only_opposite_pairs(int species, const Translation& translation) {
  const std::optional<Entry> entry = translation.peek("mxx_only_part_antipart");
  bool only = false;
  if (!entry) return only;
  for (const Entry& item : entry->table().value_or(std::vector<Entry>())) {
    if (parse_number<int>(item.name) == species) return item.flag() == true;
    if (item.name == "default") only = item.flag() == true;
  }
  return only;
}

class Conditions {
 public:
  Conditions(const Processes& processes, Translation& translation)
      : processes_(processes), translation_(translation) {}

  void add(const Limits& limits) {
    for (const bool is_upper : {false, true}) {
      const auto entry = translation_.peek(is_upper ? limits.most : limits.least);
      if (!entry || !entry->number() || !cut_acts(*entry, processes_)) continue;
      take(*entry);
      bound(limits.quantities, is_upper, *entry->number(), limits.form);
    }
  }

  // "{6: 100}" bounds each top quark and antiquark. A table that is not understood stays.
  void add_by_species(std::string_view name, std::string_view quantity) {
    const std::optional<Entry> entry = translation_.peek(name);
    const auto table = entry ? entry->table() : std::nullopt;
    if (!table || table->empty() || !std::ranges::all_of(*table, [&](const Entry& item) {
          return is_of_massive_species(item);
        })) {
      return;
    }
    take(*entry);
    for (const Entry& item : *table) {
      if (item.number() <= 0) continue;
      const int species = parse_number<int>(item.name).value();
      const Texts names =
          name.starts_with("mxx")
              ? pairs_of_species(species, only_opposite_pairs(species, translation_), " ",
                                 processes_)
              : final_names(species, processes_);
      bound(filled(quantity, names), name.ends_with("max_pdg"), *item.number(), "all({})");
    }
  }

  // All that they stand for is listed if the key refuses them.
  void carry() {
    if (texts_.empty()) return;
    const std::string list = fmt::format("[\n  {},\n]", fmt::join(texts_, ",\n  "));
    for (const Entry& entry : taken_) translation_.carry(entry, "cuts.require", list);
  }

 private:
  bool is_of_massive_species(const Entry& item) const {
    const int species = parse_number<int>(item.name).value_or(0);
    return item.number() && (is_among(item.name, "23 24 25") ||
                             (species > processes_.light_flavours && species <= 6));
  }

  void take(const Entry& entry) { taken_.push_back(translation_.take(entry.name).value()); }

  void bound(const Texts& quantities, bool is_upper, double limit, std::string_view form) {
    for (const std::string& quantity : quantities) {
      const std::string test = fmt::format("{} {} {:.15g}", quantity, is_upper ? '<' : '>', limit);
      texts_.push_back(card::toml_string(fmt::format(fmt::runtime(form), test)));
    }
  }

  const Processes& processes_;
  Translation& translation_;
  std::vector<Entry> taken_;
  Texts texts_;
};

}  // namespace

void translate_conditions(const Processes& processes, Translation& translation) {
  const bool is_nlo_card = processes.run_card == RunCard::nlo;
  Conditions conditions(processes, translation);
  for (const Limits& limits :
       is_nlo_card ? limits_at_nlo(processes, translation) : limits_at_lo(processes, translation)) {
    conditions.add(limits);
  }
  conditions.add_by_species("pt_min_pdg", "pt({})");
  conditions.add_by_species("pt_max_pdg", "pt({})");
  conditions.add_by_species("mxx_min_pdg", "mass({})");
  if (!is_nlo_card) {
    conditions.add_by_species("eta_min_pdg", "abs(y({}))");
    conditions.add_by_species("eta_max_pdg", "abs(y({}))");
  }
  conditions.carry();
}

}  // namespace mcdelta::mg5
