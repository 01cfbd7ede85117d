#include "decay/widths.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/error.hpp"
#include "decay/syntax.hpp"
#include "model/names.hpp"

namespace mcdelta::decay {

Widths::Widths(const model::Parameters& parameters, const Settings& settings,
               StrongCoupling alpha_s)
    : settings_(settings), alpha_s_(std::move(alpha_s)), models_(parameters, settings) {}

const Mode& Widths::mode(const Reaction& reaction) {
  if (const auto known = modes_.find(reaction); known != modes_.end()) return known->second;
  const double alpha_s = alpha_s_(models_.of_parents().mass(reaction.parent));
  return modes_.try_emplace(reaction, models_, reaction, settings_.cuts, alpha_s).first->second;
}

std::optional<double> Widths::given_ratio(const Reaction& reaction) const {
  for (const Reaction& form : {reaction, conjugate(reaction)}) {
    if (const auto given = settings_.ratios.find(form); given != settings_.ratios.end()) {
      return given->second;
    }
  }
  return std::nullopt;
}

const Widths::Sums& Widths::two_body_sums(int parent) {
  if (const auto known = sums_.find(parent); known != sums_.end()) return known->second;
  const std::vector<int> all = standard_labels(0).at("all");
  Sums sums;
  for (const Reaction& reaction : reactions_of(parent, {all, all})) {
    sums.given_ratio += given_ratio(reaction).value_or(0);
  }
  if (sums.given_ratio > 1 + kRatioTolerance) {
    throw InputError(fmt::format("decays.branching_ratios add up to {:.4g} for {}. Correct them.",
                                 sums.given_ratio, model::particle_name(parent)));
  }
  for (const Reaction& reaction : open_reactions(models_, parent, {all, all})) {
    sums.width += mode(reaction).width();
    if (!given_ratio(reaction)) sums.width_without_ratio += mode(reaction).width();
  }
  return sums_[parent] = sums;
}

double Widths::total(int pdg) {
  if (const auto given = settings_.widths.find(model::species(pdg));
      given != settings_.widths.end()) {
    return given->second;
  }
  const model::Model& model = models_.of_parents();
  const model::Parameters defaults;
  constexpr double kSameMass = 1;  // GeV
  if (pdg == model::kHiggs && model.width(pdg) == defaults.width_h &&
      abs(model.mass(pdg) - defaults.mass_h) > kSameMass) {
    throw InputError(
        fmt::format("the Higgs boson has a mass of {} GeV, and the default of its width holds at "
                    "{} GeV. Give its total width in model.width_h.",
                    model.mass(pdg), defaults.mass_h));
  }
  if (model.width(pdg) > 0) return model.width(pdg);
  if (const double sum = two_body_sums(pdg).width; sum > 0) return sum;
  throw InputError(
      fmt::format("{0} has no decay into two particles, so its total width is unknown. Give it in "
                  "GeV, as in decays.widths = [\"{0} = 2.3e-12\"].",
                  model::particle_name(pdg)));
}

// Decays into two are not all that a Higgs boson does, so their sum never stands for its width.
double Widths::ratio(const Reaction& reaction) {
  const Sums& sums = two_body_sums(reaction.parent);
  const double width = mode(reaction).width();
  if (width == 0) return 0;
  if (const std::optional<double> given = given_ratio(reaction)) return *given;
  if (reaction.parent == model::kHiggs || sums.width == 0) return width / total(reaction.parent);
  if (reaction.products.size() > 2) return width / sums.width;
  return max(1 - sums.given_ratio, 0.0) * width / sums.width_without_ratio;
}

}  // namespace mcdelta::decay
