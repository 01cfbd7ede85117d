// The cuts that have a key. The defaults are those of the two run cards of MG5_aMC 3.5.7.
#include <fmt/core.h>

#include <algorithm>

#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

// A negative value means no cut.
void carry_largest(std::string_view name, const std::string& key, Translation& translation) {
  const auto entry = translation.take_number(name);
  if (entry && *entry->number() >= 0) translation.carry(*entry, key, *entry->number());
}

// The tightest of several cuts on one quantity.
void carry_least(std::initializer_list<std::string_view> names, const std::string& key,
                 Translation& translation) {
  double least = 0;
  for (const std::string_view name : names) {
    if (const auto entry = translation.take_number(name)) {
      least = std::max(least, *entry->number());
      translation.carry(*entry, key, least);
    }
  }
}

void carry_leading_jet_pt(Translation& translation) {
  const auto is_on = [&](std::string_view name) {
    const std::optional<Entry> entry = translation.peek(name);
    return entry && entry->number() > 0;
  };
  if (is_on("xptj") || is_on("ptj1min")) {
    carry_least({"xptj", "ptj1min"}, "cuts.leading_jet_pt", translation);
  }
}

void translate_jet_cuts(const Processes& processes, bool is_nlo_card, Translation& translation) {
  translation.assume(is_nlo_card ? "ptj=10, jetalgo=1, jetradius=0.7" : "ptj=20, etaj=5, drjj=0.4");
  carry_least({"ptj"}, "cuts.jet_pt", translation);
  if (!is_nlo_card) carry_leading_jet_pt(translation);
  // Without a cut on their p_T, the card for NLO makes no jets.
  if (!is_nlo_card || translation.carried("cuts.jet_pt") > 0) {
    carry_largest("etaj", "cuts.jet_eta", translation);
  } else if (const auto eta = translation.take("etaj"); eta && eta->number() > 0) {
    translation.ignore(*eta, "there is no cut on jets without ptj.");
  }
  translation.carry_number("jetradius", "cuts.jet_radius");
  // Two partons of a Born are two jets exactly if they are further apart than the radius.
  if (!is_nlo_card && processes.jets() > 1) translation.carry_number("drjj", "cuts.jet_radius");
  if (const auto algorithm = translation.take_number("jetalgo")) {
    const double power = *algorithm->number();
    const char* name = power == 1 ? "kt" : power == 0 ? "cambridge" : power == -1 ? "anti-kt" : "";
    translation.carry(*algorithm, "cuts.jet_algorithm", fmt::format("\"{}\"", name));
  }
}

void translate_lepton_cuts(const Processes& processes, bool is_nlo_card, Translation& translation) {
  translation.assume(is_nlo_card ? "mll_sf=30" : "ptl=10, etal=2.5, drll=0.4, drjl=0.4, mmll=0");
  carry_least({"ptl"}, "cuts.lepton_pt", translation);
  carry_largest("etal", "cuts.lepton_eta", translation);
  // With three final particles at most, two charged leptons are always of one flavour.
  if (processes.charged_leptons() < 2) return;
  carry_least({"mll", "mll_sf", "mmll"}, "cuts.lepton_pair_mass", translation);
}

void translate_isolation(Translation& translation) {
  translation.assume("r0gamma=0.4, xn=1, epsgamma=1, isoem=true");
  translation.carry_number("r0gamma", "cuts.photon_cone");
  translation.carry_number("xn", "cuts.photon_exponent");
  translation.carry_number("epsgamma", "cuts.photon_epsilon");
  if (const auto flag = translation.take_flag("isoem")) {
    translation.carry(*flag, "cuts.photon_isolation_from_leptons",
                      *flag->flag() ? "true" : "false");
  }
}

// Without isolation, distances keep a photon apart. The least cone then removes nothing more.
void translate_bare_photons(const Entry& least_pt, Translation& translation) {
  constexpr double kLeastCone = 0.001;
  carry_least({"pta"}, "cuts.photon_pt", translation);
  translation.carry(least_pt, "cuts.photon_cone", kLeastCone);
  translation.carry(least_pt, "cuts.photon_isolation_from_leptons", "false");
}

void translate_photon_cuts(bool is_nlo_card, Translation& translation) {
  translation.assume(is_nlo_card ? "ptgmin=20"
                                 : "ptgmin=0, pta=10, etaa=2.5, draa=0.4, draj=0.4, dral=0.4");
  const std::optional<Entry> least_pt = translation.take_number("ptgmin");
  if (!least_pt) return;
  const bool is_isolated = least_pt->number() > 0;
  if (!is_isolated && is_nlo_card) {
    return translation.drop(*least_pt,
                            "MG5_aMC then neither cuts nor isolates photons, and mcdelta needs "
                            "both. Set cuts.photon_pt.");
  }
  // For etagamma, 0 too means no cut.
  const auto eta = translation.take_number(is_nlo_card ? "etagamma" : "etaa");
  if (eta && eta->number() > 0) translation.carry(*eta, "cuts.photon_eta", *eta->number());
  if (!is_isolated) return translate_bare_photons(*least_pt, translation);
  translation.carry(*least_pt, "cuts.photon_pt", *least_pt->number());
  translate_isolation(translation);
  for (const char* name : {"pta", "draj"}) {  // the isolation replaces them
    if (const auto entry = translation.take(name)) translation.pass_over(*entry);
  }
}

}  // namespace

void translate_cuts(const Processes& processes, Translation& translation) {
  const bool is_nlo_card = processes.run_card == RunCard::nlo;
  if (processes.jets() > 0) translate_jet_cuts(processes, is_nlo_card, translation);
  if (processes.charged_leptons() > 0) translate_lepton_cuts(processes, is_nlo_card, translation);
  if (processes.photons() > 0) translate_photon_cuts(is_nlo_card, translation);
}

}  // namespace mcdelta::mg5
