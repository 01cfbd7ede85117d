#include "integrand/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <set>

#include "folder/summary.hpp"
#include "integrand/diagram_warnings.hpp"
#include "integrand/problem.hpp"
#include "integrand/yukawa_warnings.hpp"
#include "model/names.hpp"
#include "model/particles.hpp"
#include "plan/family.hpp"
#include "plan/opened_processes.hpp"
#include "plan/overlaps.hpp"

namespace mcdelta::integrand {
namespace {

// At twice its threshold, a pair of massless leptons has a rate that is 2.6% too high.
constexpr double kThresholdsOfMasslessPair = 2;

std::string quoted_line(const card::Card& card, int process_id) {
  return fmt::format("\"{}\"", card.processes[process_id - 1].text);
}

std::string cause_of_overlap(const card::Card& card, const plan::Overlap& overlap) {
  const std::string whole = quoted_line(card, overlap.whole.process_id);
  const std::string part = quoted_line(card, overlap.part.process_id);
  std::vector<std::string> causes;
  if (overlap.extra_jets > 0) {
    causes.push_back(fmt::format("{} is inclusive, and its emissions already make the {} of {}",
                                 whole, overlap.extra_jets == 1 ? "further jet" : "further jets",
                                 part));
  }
  const auto add_resonance = [&](const plan::OverlappingLine& line, const std::string& other) {
    if (!line.resonance) return;
    causes.push_back(fmt::format("{} has a resonant {}, and is among the decays of the {} of {}",
                                 model::reaction_name(line.born),
                                 model::particle_name(*line.resonance),
                                 model::particle_name(*line.resonance), other));
  };
  add_resonance(overlap.part, whole);
  add_resonance(overlap.whole, part);
  if (!causes.empty()) return fmt::format("{}", fmt::join(causes, "; "));
  return fmt::format("both have {} at the same coupling orders",
                     model::reaction_name(overlap.part.born));
}

std::string overlap_text(const card::Card& card, const plan::Overlap& overlap) {
  const auto [first, second] = std::minmax(overlap.whole.process_id, overlap.part.process_id);
  return fmt::format(
      "double counting between {} and {}: {}. The cross section is their plain sum, so those "
      "events are counted twice. Remove one of the two processes, or run each on its own card{}.",
      quoted_line(card, first), quoted_line(card, second), cause_of_overlap(card, overlap),
      overlap.extra_jets > 0 ? "; jet multiplicities are not merged" : "");
}

// The line that asks for a Born and all like it, with the setting that it needs.
std::string request_for_born(const model::Model& model, const process::Flavours& born) {
  std::string line = "\"p p >";
  for (std::size_t leg = 2; leg < born.size(); ++leg) {
    line += " " + (model.is_light_parton(born[leg]) ? "j" : model::particle_name(born[leg]));
  }
  const bool from_partons = model.is_light_parton(born[0]) && model.is_light_parton(born[1]);
  return line + (from_partons ? "\"" : "\" with model.light_flavours = 5");
}

std::string filter_against(const plan::OpenedProcess& opened) {
  if (!opened.is_resonant) return "require its s-channel boson between two \">\", or ";
  return fmt::format("add $$ {} to it, or ", model::particle_name(opened.boson));
}

std::string opened_process_text(const Problem& problem, const plan::OpenedProcess& opened) {
  const std::string boson = model::particle_name(opened.boson);
  const std::string whole = request_for_born(problem.setup.plan.model(), opened.born);
  return fmt::format(
      "the real emission of {} opens another process: {} has diagrams with {}, which no Born of "
      "the card has. They belong to {}, and the cross section and the events include them, though "
      "they are no small correction. For the process alone, {}set matching.scheme = \"born\". {}",
      quoted_line(problem.card, opened.process_id), model::reaction_name(opened.real),
      opened.is_resonant ? fmt::format("a resonant {}", boson)
                         : fmt::format("a {} in the t channel", boson),
      model::reaction_name(opened.born), filter_against(opened),
      opened.is_resonant ? fmt::format("At NLO, add no sample of {} to this one.", whole)
                         : fmt::format("For both at NLO, ask for {} instead.", whole));
}

std::string flavours_text(std::string_view key, const pdf::Description& set, int light_flavours) {
  const bool model_can_follow = set.flavours <= model::kBottom;
  return fmt::format(
      "the PDF set \"{}\" of {} has {} flavours, and model.light_flavours is {}. {} Choose a set "
      "with NumFlavors: {}{}.",
      set.name, key, set.flavours, light_flavours,
      set.flavours < light_flavours
          ? "The process counts on incoming quarks that the set was made without, and alpha_s runs "
            "with too few flavours."
          : "The densities and alpha_s evolve with a quark that the process takes to be heavy, and "
            "no term makes up for that.",
      light_flavours,
      model_can_follow ? fmt::format(", or set model.light_flavours = {}", set.flavours) : "");
}

void warn_of_flavours(const Problem& problem, std::vector<Warning>& warnings) {
  const card::Card& card = problem.card;
  std::set<std::string> named;
  const auto check = [&](const pdf::Set& set, std::string_view key, const std::string& place) {
    const int light_flavours = card.model.light_flavours;
    if (set.description().flavours == light_flavours || !named.insert(set.name()).second) return;
    warnings.push_back({place, flavours_text(key, set.description(), light_flavours)});
  };
  check(problem.pdf, "collider.pdf", card.pdf_place);
  for (const pdf::Set& set : problem.weights.sets()) {
    check(set, "weights.pdf_sets", card.weights.sets_place);
  }
}

std::string threshold_text(const card::Card& card, int process_id, int lepton, double threshold) {
  const double cut = card.cuts.lepton_pair_mass;
  const bool is_tau = lepton == model::kTau;
  return fmt::format(
      "{} has a {} {} pair, whose threshold is at {:g} GeV, and cuts.lepton_pair_mass is {:g}. "
      "{}The amplitudes take the leptons to be {}, so the rate near the threshold is too "
      "high. Set cuts.lepton_pair_mass above {:g}{}.",
      quoted_line(card, process_id), model::particle_name(-lepton), model::particle_name(lepton),
      threshold, cut,
      cut < threshold ? "Pairs below the threshold are left out of the cross section and the "
                        "events. "
                      : "",
      is_tau && card.model.mass_tau > 0 ? "lighter than they are" : "massless",
      kThresholdsOfMasslessPair * threshold, is_tau ? ", or model.mass_tau = 1.777" : "");
}

void warn_of_thresholds(const Problem& problem, std::vector<Warning>& warnings) {
  const card::Card& card = problem.card;
  std::set<int> named;
  for (const plan::BornClass& born_class : problem.setup.plan.born_classes) {
    const std::optional<int> lepton =
        plan::paired_lepton(problem.setup.plan.model(), born_class.members.front());
    if (!lepton || !named.insert(*lepton).second) continue;
    const double threshold = 2 * model::physical_mass(*lepton);
    if (card.cuts.lepton_pair_mass >= kThresholdsOfMasslessPair * threshold) continue;
    warnings.push_back({card.process_place,
                        threshold_text(card, born_class.family->process_id, *lepton, threshold)});
  }
}

void warn_of_soft_jets(const Problem& problem, std::vector<Warning>& warnings) {
  const phase_space::CutSettings& cuts = problem.card.cuts;
  const auto counts_soft_jets = [](const plan::Family& family) {
    return family.cuts.jets > 0 && !family.cuts.has_jet_edge;
  };
  if (!cuts.jet_eta || !problem.card.matching.scheme.is_nlo ||
      std::ranges::none_of(problem.setup.plan.families, counts_soft_jets))
    return;
  warnings.push_back({problem.card.process_place,
                      fmt::format("cuts.jet_eta = {:g} with jets down to {:g} GeV is hardly "
                                  "infrared safe: a soft gluon inside it saves "
                                  "an event whose jet is outside, and the cross section can exceed "
                                  "that without cuts. Raise "
                                  "cuts.jet_pt, or remove cuts.jet_eta.",
                                  *cuts.jet_eta, std::max(cuts.jet_pt, cuts.leading_jet_pt))});
}

}  // namespace

std::vector<Warning> warnings_of(const Problem& problem) {
  const card::Card& card = problem.card;
  std::vector<Warning> warnings;
  for (const plan::Overlap& overlap : plan::find_overlaps(problem.setup.plan)) {
    warnings.push_back({card.process_place, overlap_text(card, overlap)});
  }
  for (const plan::OpenedProcess& opened : plan::find_opened_processes(problem.setup.plan)) {
    warnings.push_back({card.process_place, opened_process_text(problem, opened)});
  }
  for (const std::string& text : diagram_warnings(problem))
    warnings.push_back({card.process_place, text});
  warn_of_soft_jets(problem, warnings);
  warn_of_thresholds(problem, warnings);
  warn_of_flavours(problem, warnings);
  warn_of_yukawa_couplings(problem, warnings);
  return warnings;
}

// A closed standard error must not end a run, so failure is ignored.
void print_warnings(const std::vector<Warning>& warnings) {
  for (const auto& [place, text] : warnings) {
    const std::string line =
        fmt::format("mcdelta: warning: {}{}{}\n", place, place.empty() ? "" : ": ", text);
    std::fputs(line.c_str(), stderr);
  }
}

folder::Summary with_warnings(folder::Summary summary, const std::vector<Warning>& warnings) {
  for (const Warning& warning : warnings) {
    if (std::ranges::count(summary.warnings, warning.text) == 0) {
      summary.warnings.push_back(warning.text);
    }
  }
  return summary;
}

}  // namespace mcdelta::integrand
