#include "loop/form_factors.hpp"

#include <algorithm>

#include "core/real.hpp"

namespace mcdelta::loop {
namespace {

using model::kCA;
using model::kCF;

bool has_only_incoming_partons(const Forest& forest) {
  for (int leg = 0; leg < forest.legs(); ++leg) {
    const int pdg = forest[leg].end.pdg;
    if (leg < 2 ? !forest.model().is_light_parton(pdg) : model::is_coloured(pdg)) return false;
  }
  return true;
}

// Whether leg 0 meets leg 1 and a vector in each diagram of this term of the Born.
bool annihilates(const Forest& forest, const Term& closure) {
  const Tree& rest = forest[std::max(closure.a, closure.b)];
  return std::ranges::all_of(
      rest.current.terms, [](const Term& term) { return term.rule == Rule::slash && term.b == 1; });
}

}  // namespace

double beta_zero(const model::Model& model) {
  return (11 * kCA - 4 * model::kTR * model.light_flavours()) / 3;
}

std::optional<FormFactor> quark_form_factor(const Forest& forest) {
  if (!has_only_incoming_partons(forest) || !model::is_quark(forest[0].end.pdg)) return {};
  for (const int born : forest.born()) {
    for (const Term& closure : forest[born].current.terms) {
      if (!annihilates(forest, closure)) return {};
    }
  }
  return FormFactor{-2 * kCF, -3 * kCF, kCF * (kPi * kPi - 8), 0};
}

// The Wilson coefficient is 1 + 11 alpha_s / (4 pi) times its lowest order.
std::optional<FormFactor> gluon_form_factor(const Forest& forest) {
  if (forest.legs() != 3 || !has_only_incoming_partons(forest)) return {};
  if (forest[0].end.pdg != model::kGluon) return {};
  return FormFactor{-2 * kCA, 0, kCA * kPi * kPi + 11, -beta_zero(forest.model())};
}

}  // namespace mcdelta::loop
