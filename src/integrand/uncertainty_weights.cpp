#include "integrand/uncertainty_weights.hpp"

#include <fmt/core.h>

#include "core/at_place.hpp"
#include "event/weight_text.hpp"

namespace mcdelta::integrand {
namespace {

// Pythia takes the ids 1001 to 1009 for the nine scales, whatever they hold.
constexpr std::size_t kFirstScaleId = 1001;
constexpr std::size_t kFirstSetId = 2001;

// The attributes and the words are those that Rivet and the experiments' tools look for.
event::WeightInfo weight_info(std::size_t id, double mu_r, double mu_f, const pdf::Set& set) {
  const pdf::Description& about = set.description();
  const std::string pdf = about.lhapdf_id > 0 ? std::to_string(about.lhapdf_id)
                                              : fmt::format("{}/{}", about.name, about.member);
  const std::string r = fmt::format("{:.1f}", mu_r);
  const std::string f = fmt::format("{:.1f}", mu_f);
  event::WeightInfo weight{std::to_string(id), "", {{"MUR", r}, {"MUF", f}, {"PDF", pdf}}};
  weight.description = event::attributes_text(weight);
  return weight;
}

event::WeightInfo member_weight_info(std::size_t id, const pdf::Set& member) {
  const pdf::Description& about = member.description();
  event::WeightInfo weight = weight_info(id, 1, 1, member);
  weight.description = event::member_text(
      about.lhapdf_id > 0 ? std::to_string(about.lhapdf_id - about.member) : about.name,
      about.member);
  return weight;
}

std::vector<pdf::Set> members_of_own_set(const card::Card& card) {
  std::vector<pdf::Set> members = pdf::Set::load_members(card.collider.pdf);
  if (members.size() > 1) return members;
  throw InputError(fmt::format(
      "weights.pdf_members asks for all members of \"{}\", and only one is here. Add the folder "
      "that holds the whole set to LHAPDF_DATA_PATH, or choose another in collider.pdf.",
      members.front().name()));
}

}  // namespace

UncertaintyWeights::UncertaintyWeights(const card::Card& card, const pdf::Set& nominal) {
  const card::Weights& wanted = card.weights;
  if (wanted.scales) add_scales(nominal);
  if (wanted.pdf_members) {
    at_place(wanted.members_place, [&] { add_members(members_of_own_set(card), nominal); });
  }
  for (const std::string& name : wanted.pdf_sets) {
    at_place(wanted.sets_place, [&] { add_members(pdf::Set::load_named(name), nominal); });
  }
  bundles_ = pdf::Bundle::of(sets_);
  for (const pdf::Bundle& bundle : bundles_) variations_.bundles.push_back(&bundle);
}

void UncertaintyWeights::add_scales(const pdf::Set& nominal) {
  variations_.scales = true;
  event::WeightGroup group{"scale_variation", "envelope", {}};
  for (const double mu_r : fks::kScaleFactors) {
    for (const double mu_f : fks::kScaleFactors) {
      group.weights.push_back(
          weight_info(kFirstScaleId + group.weights.size(), mu_r, mu_f, nominal));
    }
  }
  groups_.push_back(std::move(group));
}

void UncertaintyWeights::add_members(std::vector<pdf::Set> members, const pdf::Set& nominal) {
  const pdf::Description about = members.front().description();
  if (about.particle != nominal.description().particle) {
    throw InputError(
        fmt::format("the set \"{}\" describes another hadron than collider.pdf does. Take it out.",
                    about.name));
  }
  // NanoAOD does not see a group that has no attribute `combine`.
  const bool combines = members.size() > 1 && !about.error_type.empty();
  event::WeightGroup group{about.name, combines ? about.error_type : "none", {}};
  for (pdf::Set& member : members) {
    group.weights.push_back(member_weight_info(kFirstSetId + sets_.size(), member));
    sets_.push_back(std::move(member));
  }
  groups_.push_back(std::move(group));
}

}  // namespace mcdelta::integrand
