// Where the models with a ggH vertex differ from the Standard Model with an infinite top mass.
#include <fmt/core.h>

#include <cmath>

#include "mg5/steps.hpp"
#include "model/parameters.hpp"

namespace mcdelta::mg5 {
namespace {

// The model heft multiplies the ggH vertex by the first terms of the top loop's expansion.
void list_top_mass_series(const Entry& model, const Processes& processes,
                          Translation& translation) {
  const bool may_have_vertex =
      processes.count({25}) > 0 || processes.count({23, 24}) > 1 || processes.count({5, 6, 15}) > 1;
  if (!may_have_vertex) return;
  const model::Parameters defaults;
  const double x = std::pow(translation.carried("model.mass_h").value_or(defaults.mass_h) /
                                translation.carried("model.mass_t").value_or(defaults.mass_t),
                            2);
  const double factor = 1 + 7 * x / 120 + x * x / 168 + 13 * x * x * x / 16800;
  translation.drop(model,
                   fmt::format("its ggH coupling has terms in m_H^2/m_t^2, and mcdelta's has "
                               "an infinite top mass. Multiply a cross section with that "
                               "vertex by {:.4g}, which is {:.1f}% more.",
                               factor * factor, 100 * (factor * factor - 1)));
}

// In the Higgs characterisation model (arXiv:1306.6464), cos(alpha) kHgg multiplies our vertex, and
// sin(alpha) kAgg that of a pseudoscalar.
void check_gluon_couplings(Translation& translation) {
  constexpr double kRounding = 5e-4;  // cards have 0.707 and 1.414
  translation.assume("frblock 2=1, frblock 14=1, frblock 15=1");
  const std::optional<Entry> cosine = translation.take_number("frblock 2");
  const std::optional<Entry> even = translation.take_number("frblock 14");
  const std::optional<Entry> odd = translation.take_number("frblock 15");
  if (!cosine || !even || !odd) return;
  const double factor = std::abs(*cosine->number() * *even->number());
  if (std::abs(factor - 1) > kRounding) {
    translation.drop(even->number() == 1 ? *cosine : *even,
                     fmt::format("the ggH coupling is the Standard Model's. Multiply the cross "
                                 "section by {:.4g} for the scalar of these cards.",
                                 factor * factor));
  }
  if (std::abs(*cosine->number()) != 1 && odd->number() != 0) {
    translation.drop(*odd, "the Higgs boson has no CP-odd coupling.");
  }
}

// The other couplings of that model are to leptons and electroweak bosons.
void check_other_couplings(const Entry& model, const Processes& processes,
                           Translation& translation) {
  constexpr int kLastCoupling = 23;
  for (int index = 1; index <= kLastCoupling; ++index) {
    if (const auto entry = translation.take(fmt::format("frblock {}", index))) {
      translation.pass_over(*entry);
    }
  }
  const auto asks_for_more = [](const process::Line& line) {
    return line.qcd || (line.qed && line.qed->power > 1);
  };
  if (processes.count({11, 12, 13, 14, 15, 16, 22, 23, 24}) == 0 && processes.count({25}) < 2 &&
      std::ranges::none_of(processes.lines, asks_for_more)) {
    return;
  }
  translation.drop(model,
                   "x0 becomes the Standard Model's h, whatever FRBlock says of its couplings to "
                   "leptons and electroweak bosons.");
}

}  // namespace

void check_higgs_couplings(const ChosenModel& model, const Processes& processes,
                           Translation& translation) {
  if (model.top_mass_series) list_top_mass_series(*model.top_mass_series, processes, translation);
  if (!model.has_higgs_couplings) return;
  check_gluon_couplings(translation);
  check_other_couplings(model.entry, processes, translation);
}

}  // namespace mcdelta::mg5
