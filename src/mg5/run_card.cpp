// Beams, cuts and matching. MG5_aMC has one run card for NLO and one for LO, with other names and
// other defaults; those here are of version 3.5.7.
#include <fmt/format.h>

#include <array>
#include <cmath>

#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/steps.hpp"

namespace mcdelta::mg5 {
namespace {

// "set" takes only the names of the run card at hand.
void ignore_names_of_other_card(bool is_nlo_card, Translation& translation) {
  // A name at LO, and the one that does its job at NLO.
  static constexpr auto kCounterparts =
      std::to_array<std::array<std::string_view, 2>>({{"scale", "mur_ref_fixed"},
                                                      {"dsqrt_q2fact1", "muf_ref_fixed"},
                                                      {"dsqrt_q2fact2", "muf_ref_fixed"},
                                                      {"scalefact", "mur_over_ref"},
                                                      {"scalefact", "muf_over_ref"},
                                                      {"use_syst", "reweight_scale"},
                                                      {"mmll", "mll_sf"},
                                                      {"mmll", "mll"},
                                                      {"drjj", "jetradius"}});
  for (const auto& names : kCounterparts) {
    const std::optional<Entry> entry = translation.peek(names[is_nlo_card ? 0 : 1]);
    if (!entry || !entry->is_typed) continue;
    translation.take(entry->name);
    translation.ignore(*entry, fmt::format("its run card for {} has no such name. Set {}.",
                                           is_nlo_card ? "NLO" : "LO", names[is_nlo_card ? 1 : 0]));
  }
}

// multi_run makes that many runs, and joins their events.
void translate_events(Translation& translation) {
  const std::optional<Entry> repeats = translation.take_number("multi_run");
  if (repeats) translation.assume("nevents=10000");
  if (const auto events = translation.take_number("nevents")) {
    translation.carry(*events, "events", *events->number() * (repeats ? *repeats->number() : 1));
  }
}

void translate_beams(Translation& translation) {
  translation.assume("lpp1=1, lpp2=1, ebeam1=6500, ebeam2=6500");
  std::vector<std::string> beams;
  std::optional<Entry> kind;
  for (const char* name : {"lpp1", "lpp2"}) {
    kind = translation.take(name);
    if (std::abs(kind->number().value_or(0)) != 1) {
      throw InputError(kind->place, fmt::format("{} is {}, but mcdelta collides only protons and "
                                                "antiprotons, which are 1 and -1.",
                                                name, one_line(kind->value)));
    }
    beams.emplace_back(kind->number() > 0 ? "\"p\"" : "\"p~\"");
  }
  translation.carry(*kind, "collider.beams", fmt::format("[{}]", fmt::join(beams, ", ")));
  const auto first = translation.take_number("ebeam1");
  const auto second = translation.take_number("ebeam2");
  if (!first || !second) return;
  translation.carry(*first, "collider.energy", 2 * std::sqrt(*first->number() * *second->number()));
  if (first->number() != second->number()) {
    translation.drop(*second, "the beams share the energy equally, so events lack the boost.");
  }
}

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
  carry_largest("etaj", "cuts.jet_eta", translation);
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

// Returns whether the run is at fixed order.
bool translate_scheme(const Processes& processes, Translation& translation) {
  translation.assume("mcatnlo_delta=false");
  const auto delta = translation.take_flag("mcatnlo_delta");
  const auto fixed = translation.take_flag("fixed_order");
  const auto order = translation.take("order");
  if (order && !is_among(order->value, "lo nlo"))
    translation.drop(*order, "the orders are LO and NLO.");
  const bool is_born = !processes.next_to_leading_order || (order && order->value == "lo");
  const bool is_fixed = !is_born && fixed && *fixed->flag();
  const char* scheme = is_born                   ? "born"
                       : is_fixed                ? "fixed-order"
                       : delta && *delta->flag() ? "delta"
                                                 : "mcatnlo";
  translation.carry({}, "matching.scheme", fmt::format("\"{}\"", scheme));
  translation.carry_number("shower_scale_factor", "matching.kappa");
  if (const auto folding = translation.take("folding")) {
    const auto folds = [](const Entry& item) {
      return fmt::format("{}", item.number().value_or(0));
    };
    translation.carry(*folding, "matching.folding",
                      "[" + joined(folding->items(), ", ", folds) + "]");
  }
  return is_fixed;
}

}  // namespace

void translate_run(const Processes& processes, Translation& translation) {
  const bool is_nlo_card = processes.run_card == RunCard::nlo;
  ignore_names_of_other_card(is_nlo_card, translation);
  translate_beams(translation);
  translate_events(translation);
  if (const auto seed = translation.take_number("iseed"); seed && seed->number() == 0) {
    translation.drop(*seed, "mcdelta never chooses a seed. Give each run its own: --set seed=N.");
  } else if (seed) {
    translation.carry(*seed, "seed", *seed->number());
  }
  const bool is_fixed_order = translate_scheme(processes, translation);
  carry_largest(is_fixed_order ? "req_acc_fo" : "req_acc", "integration.accuracy", translation);
  if (processes.jets() > 0) translate_jet_cuts(processes, is_nlo_card, translation);
  if (processes.charged_leptons() > 0) translate_lepton_cuts(processes, is_nlo_card, translation);
  translate_pdfs(is_nlo_card, translation);
  translate_scales(is_nlo_card, translation);
}

}  // namespace mcdelta::mg5
