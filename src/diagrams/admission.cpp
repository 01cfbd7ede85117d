#include "diagrams/admission.hpp"

#include <cstdint>

namespace mcdelta::diagrams {
namespace {

constexpr LegSet kBeams = 3;

bool lists(const std::vector<int>& codes, int pdg) { return std::ranges::count(codes, pdg) > 0; }

std::uint64_t bit_of(int pdg) { return std::uint64_t{1} << (pdg + model::kHiggs); }

}  // namespace

Admission::Admission(const model::Model& model, const std::vector<int>& incoming)
    : model_(model), rules_(model.rules()) {
  for (const int pdg : incoming) {
    if (model::is_coloured(pdg)) coloured_ |= 1U << masses_.size();
    masses_.push_back(model.mass(pdg));
  }
}

bool Admission::is_resonance(LegSet final_legs, int pdg) const {
  double threshold = 0;
  for (int leg = 2; leg < std::ssize(masses_); ++leg) {
    if (has(final_legs, leg)) threshold += masses_[leg];
  }
  return model::is_coloured(pdg) && model_.mass(pdg) > threshold;
}

Singlets Admission::closed(const Marks& marks, LegSet legs) const {
  return rules_.separates_singlets ? marks.singlets.closed(legs & coloured_) : Singlets();
}

std::optional<Marks> Admission::with_propagator(Marks marks, LegSet legs, int pdg) const {
  const model::DiagramFilter& filter = rules_.filter;
  if (lists(filter.forbidden, model::species(pdg))) return std::nullopt;
  if (!model::is_coloured(pdg)) marks.singlets = closed(marks, legs);
  const bool has_beams = (legs & kBeams) == kBeams;
  if (!has_beams && (legs & kBeams) != 0) return marks;

  const int made = has_beams ? pdg : model::anti(pdg);
  if (lists(filter.forbidden_s_channels, made)) return std::nullopt;
  if (rules_.removes_resonances && is_resonance(has_beams ? ~legs : legs, pdg)) return std::nullopt;
  for (const std::vector<int>& required : filter.required_s_channels) {
    if (lists(required, made)) marks.s_channels |= bit_of(made);
  }
  return marks;
}

bool Admission::runs_in_loops(int pdg) const {
  return model::is_coloured(pdg) && !lists(rules_.filter.forbidden, model::species(pdg));
}

std::optional<Singlets> Admission::whole(const Marks& marks) const {
  const auto is_met = [&](const std::vector<int>& required) {
    return std::ranges::all_of(required,
                               [&](int pdg) { return (marks.s_channels & bit_of(pdg)) != 0; });
  };
  const auto& alternatives = rules_.filter.required_s_channels;
  if (!alternatives.empty() && std::ranges::none_of(alternatives, is_met)) return std::nullopt;
  return closed(marks, coloured_);
}

}  // namespace mcdelta::diagrams
