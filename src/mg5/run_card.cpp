// Beams and matching. MG5_aMC has one run card for NLO and one for LO, with other names and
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

// The one bias that comes with MG5_aMC, at LO. Any other is the user's Fortran.
void translate_bias(const Processes& processes, Translation& translation) {
  const std::optional<Entry> module = translation.peek("bias_module");
  if (!module || module->value != "ptj_bias") return;
  translation.assume("bias_parameters={}");
  const auto parameters = translation.peek("bias_parameters").value().table();
  if (!parameters) return;
  const auto value = [&](std::string_view name, double otherwise) {
    const auto found = std::ranges::find(*parameters, name, &Entry::name);
    return found == parameters->end() ? otherwise : found->number();
  };
  const std::optional<double> target = value("ptj_bias_target_ptj", 1000);
  const std::optional<double> power = value("ptj_bias_enhancement_power", 4);
  if (!target || !power || processes.jets() == 0) return;
  translation.take("bias_module");
  translation.carry(*module, "integration.bias",
                    fmt::format("\"if(count(j) > 0, (pt(j1) / {})^({}), 1)\"", *target, *power));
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
  const auto accuracy = translation.take_number(is_fixed_order ? "req_acc_fo" : "req_acc");
  if (accuracy && accuracy->number() >= 0) {
    translation.carry(*accuracy, "integration.accuracy", *accuracy->number());
  }
  translate_bias(processes, translation);
  translate_cuts(processes, translation);
  translate_conditions(processes, translation);
  translate_pdfs(processes, translation);
  translate_scales(processes, translation);
}

}  // namespace mcdelta::mg5
