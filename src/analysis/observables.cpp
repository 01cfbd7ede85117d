#include "analysis/observables.hpp"

#include <algorithm>
#include <limits>

#include "analysis/default_observables.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "model/particles.hpp"

namespace mcdelta::analysis {
namespace {

using Momentum = FourVector<double>;

constexpr double kDefaultJetPt = 30;
constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

// An event's Born particles, its jets and its decay products, each by falling p_T.
struct Ranked {
  std::vector<BornParticle> objects;
  Momentum born_system{};
  int jets = 0;

  [[nodiscard]] const Momentum* find(const Object& wanted) const {
    int rank = 0;
    for (const BornParticle& object : objects) {
      if (object.pdg == wanted.pdg && rank++ == wanted.rank) return &object.momentum;
    }
    return nullptr;
  }

  [[nodiscard]] double value(const Observable& observable) const {
    if (observable.quantity == Quantity::jet_count) return jets;
    if (observable.objects.empty())
      return evaluate<double>(observable.quantity, born_system, {}, {});
    Momentum sum{};
    Momentum last{};
    for (const Object& object : observable.objects) {
      const Momentum* momentum = find(object);
      if (momentum == nullptr) return kNoValue;
      last = *momentum;
      sum = sum + last;
    }
    return evaluate(observable.quantity, sum, *find(observable.objects.front()), last);
  }
};

void check_objects(const HistogramRequest& request, const BornContent& born,
                   const DecaySpecies& decays) {
  for (const Object& object : request.objects) {
    if (object.pdg == kJet || decays.products.contains(object.pdg) ||
        std::ranges::count(born.particles, object) > 0)
      continue;
    throw InputError(request.place, "histograms." + request.name + " needs the " +
                                        in_words(object) +
                                        ", which the process does not have. Name particles of its "
                                        "final state or of its [decays], or the jets j1, j2, ...");
  }
}

void apply(const HistogramRequest& request, std::vector<Observable>& list) {
  const auto same_name = std::ranges::find(list, request.name, &Observable::name);
  if (request.quantity) {
    if (same_name != list.end()) list.erase(same_name);
    list.push_back({request.name, label(*request.quantity, request.objects), *request.quantity,
                    request.objects, request.edges});
  } else if (same_name != list.end()) {
    same_name->edges = request.edges;
  } else {
    throw InputError(request.place, "this process has no histogram \"" + request.name +
                                        "\". Give it a quantity and particles, or choose from " +
                                        joined(list, ", ", &Observable::name) + ".");
  }
}

}  // namespace

Observables::Observables(const process::Specification& processes, const model::Parameters& model,
                         const phase_space::CutSettings& cuts, const Settings& settings,
                         const DecaySpecies& decays)
    : jets_(cuts), light_flavours_(model.light_flavours) {
  BornContent born = born_content(processes, model);
  born.photon_pt = cuts.photon_pt;
  born_jets_ = born.jets;
  jets_.jet_pt = settings.jet_pt.value_or(max(kDefaultJetPt, cuts.jet_pt));
  list_ = default_observables(born, model, jets_.jet_pt);
  add_decay_observables(born, decays, model, list_);
  for (const HistogramRequest& request : settings.histograms) {
    check_objects(request, born, decays);
    apply(request, list_);
  }
}

Role Observables::role(const event::Event& event, const event::Particle& particle) const {
  if (particle.status != 1 && !particle.is_parent()) return Role::none;
  const int mother = particle.mothers[0];
  if (mother > 2 && event.particles[mother - 1].is_parent()) return Role::product;
  return model::is_light_parton(particle.pdg, light_flavours_) ? Role::jet : Role::born;
}

Values Observables::measure(const FinalState& state) const {
  Values values(list_.size(), kNoValue);
  std::vector<Momentum> jets = find_jets(jets_.jet_definition(), state.for_jets, jets_.jet_pt);
  std::erase_if(jets, [&](const Momentum& jet) {
    return jets_.jet_eta && !observables::is_within_eta(jet, *jets_.jet_eta);
  });
  Ranked ranked{.objects = state.born, .jets = static_cast<int>(jets.size())};
  if (ranked.jets < born_jets_) return values;

  const auto hardness = [](const BornParticle& particle) { return pt2(particle.momentum); };
  std::ranges::sort(ranked.objects, std::greater(), hardness);
  for (const Momentum& jet : jets) ranked.objects.push_back({kJet, jet});
  for (std::size_t i = 0; i < state.born.size() + born_jets_; ++i) {
    ranked.born_system = ranked.born_system + ranked.objects[i].momentum;
  }
  const auto products =
      ranked.objects.insert(ranked.objects.end(), state.products.begin(), state.products.end());
  std::ranges::sort(products, ranked.objects.end(), std::greater(), hardness);
  for (std::size_t i = 0; i < list_.size(); ++i) values[i] = ranked.value(list_[i]);
  return values;
}

Values Observables::measure(const event::Event& event) const {
  FinalState state;
  for (const event::Particle& particle : event.particles) {
    const Role found = role(event, particle);
    if (found == Role::jet) state.for_jets.push_back(particle.momentum);
    if (found == Role::born) state.born.push_back({particle.pdg, particle.momentum});
    if (found == Role::product) state.products.push_back({particle.pdg, particle.momentum});
  }
  return measure(state);
}

}  // namespace mcdelta::analysis
