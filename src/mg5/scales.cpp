// The renormalisation and factorisation scales, and their variations.

#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

// A value that the card may also give for each beam, which then counts; -1 there means unset.
std::optional<Entry> take_for_beams(std::initializer_list<std::string_view> names,
                                    Translation& translation) {
  std::optional<Entry> chosen;
  bool is_of_a_beam = false;
  for (const std::string_view name : names) {
    const std::optional<Entry> entry = translation.take_number(name);
    if (!entry || entry->number() == -1) continue;
    if (is_of_a_beam && entry->number() != chosen->number()) {
      translation.drop(*entry, "both beams have the factorisation scale of the first.");
    } else {
      chosen = entry;
      is_of_a_beam = name != *names.begin();
    }
  }
  return chosen;
}

// Whether the final particles are all massless, so that their transverse energies sum to H_T.
bool is_all_massless(const Processes& processes, const Translation& translation) {
  const int charms = processes.light_flavours < 4 ? processes.count({4}) : 0;
  return processes.count({6, 23, 24, 25}) + processes.massive_bottoms() + charms == 0 &&
         translation.carried("model.mass_tau").value_or(0) == 0;
}

// Returns MG5_aMC's scale over scales.central. Its default is H_T/2 at NLO, and comes from a
// clustering at LO.
double translate_form(const Entry& form, const Processes& processes, Translation& translation) {
  const bool is_nlo_card = processes.run_card == RunCard::nlo;
  const std::optional<double> choice = form.number();
  if (choice == 2 || (choice == 1 && is_all_massless(processes, translation))) return 2;
  if (choice == 4 && !is_nlo_card) {
    translation.carry(form, "scales.central", "\"mass(born)\"");
  } else if (choice == -2 && is_nlo_card) {
    translation.carry_number("mur_ref_fixed", "scales.central");
  } else if (choice != 3 && !(choice == -1 && is_nlo_card)) {
    translation.drop(form, "the scale is H_T/2 instead. scales.central takes an expression.");
  }
  return 1;
}

double dynamic_factor(const Processes& processes, Translation& translation) {
  translation.assume("dynamical_scale_choice=-1");
  const std::vector<Entry> choices = translation.take("dynamical_scale_choice")->items();
  for (std::size_t i = 1; i < choices.size(); ++i) {
    translation.drop(choices[i].statement(), "there are no weights for other forms of the scale.",
                     Effect::none);
  }
  const std::optional<Entry> factor = translation.take_number("scalefact");
  return translate_form(choices[0], processes, translation) * (factor ? *factor->number() : 1);
}

// The value of the scale if both scales are fixed, and that of the factorisation scale over it.
std::optional<std::pair<Entry, double>> fixed_scale(bool is_nlo_card, Translation& translation) {
  translation.assume("fixed_ren_scale=false, fixed_fac_scale=false");
  translation.assume(is_nlo_card ? "mur_ref_fixed=91.118, muf_ref_fixed=91.118"
                                 : "scale=91.188, dsqrt_q2fact1=91.188");
  const auto renormalisation = translation.take_flag("fixed_ren_scale");
  const auto factorisation = translation.take_flag("fixed_fac_scale");
  if (!renormalisation || !factorisation) return std::nullopt;
  if (renormalisation->flag() != factorisation->flag()) {
    translation.drop(*renormalisation->flag() ? *renormalisation : *factorisation,
                     "one scale cannot be fixed without the other, so both are dynamic.");
  }
  if (!*renormalisation->flag() || !*factorisation->flag()) return std::nullopt;
  const auto mu_r = translation.take_number(is_nlo_card ? "mur_ref_fixed" : "scale");
  const auto mu_f =
      is_nlo_card
          ? take_for_beams({"muf_ref_fixed", "muf1_ref_fixed", "muf2_ref_fixed"}, translation)
          : take_for_beams({"", "dsqrt_q2fact1", "dsqrt_q2fact2"}, translation);
  if (!mu_r || !mu_f) return std::nullopt;
  return std::pair(*mu_r, *mu_f->number() / *mu_r->number());
}

void translate_variations(Translation& translation) {
  for (const char* name : {"reweight_scale", "use_syst"}) {
    const std::optional<Entry> entry = translation.take(name);
    if (!entry) continue;
    const std::optional<bool> wanted = entry->items()[0].flag();
    if (wanted) translation.carry(*entry, "weights.scales", *wanted ? "true" : "false");
    if (!wanted) translation.drop(*entry, "this is neither true nor false.");
    if (wanted.value_or(false) && entry->name == "use_syst") {
      translation.drop(*entry,
                       "of these weights, only the nine for scales are made. For PDF "
                       "weights, set weights.pdf_members.");
    }
  }
  for (const char* name : {"rw_rscale", "rw_fscale"}) {
    const std::optional<Entry> entry = translation.take(name);
    if (!entry) continue;
    std::vector<double> factors;
    for (const Entry& item : entry->items()) factors.push_back(item.number().value_or(0));
    std::erase(factors, 1.0);
    if (std::ranges::is_permutation(factors, std::vector{0.5, 2.0})) continue;
    translation.drop(*entry, "the scale weights are for the factors 1, 2 and 0.5.");
  }
}

}  // namespace

void translate_scales(const Processes& processes, Translation& translation) {
  const auto fixed = fixed_scale(processes.run_card == RunCard::nlo, translation);
  const double common = fixed ? 1 : dynamic_factor(processes, translation);
  if (fixed) translation.carry(fixed->first, "scales.central", *fixed->first.number());
  translation.assume("mur_over_ref=1, muf_over_ref=1");
  if (const auto factor = translation.take_number("mur_over_ref")) {
    translation.carry(*factor, "scales.renormalisation_factor", common * *factor->number());
  }
  if (const auto factor =
          take_for_beams({"muf_over_ref", "muf1_over_ref", "muf2_over_ref"}, translation)) {
    translation.carry(*factor, "scales.factorisation_factor",
                      (fixed ? fixed->second : common) * *factor->number());
  }
  translate_variations(translation);
}

}  // namespace mcdelta::mg5
