#include "analysis/observables.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "analysis/default_observables.hpp"
#include "analysis/jets.hpp"
#include "core/error.hpp"

namespace mcdelta::analysis {
namespace {

using Momentum = FourVector<double>;

constexpr double kDefaultJetPt = 30;
constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

double rapidity(const Momentum& p) { return 0.5 * log((p.e + p.z) / (p.e - p.z)); }

double delta_phi(const Momentum& a, const Momentum& b) {
  return abs(atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y));
}

// `sum` is that of all the observable's objects, `first` the first of them and `last` the last.
double evaluate(Quantity quantity, const Momentum& sum, const Momentum& first,
                const Momentum& last) {
  switch (quantity) {
    case Quantity::pt:
      return sqrt(pt2(sum));
    case Quantity::mass:
      return safe_sqrt(mass2(sum));
    case Quantity::rapidity:
      return rapidity(sum);
    case Quantity::pseudorapidity:
      return std::asinh(sum.z / sqrt(pt2(sum)));
    case Quantity::delta_phi:
      return delta_phi(first, last);
    case Quantity::delta_rapidity:
      return rapidity(first) - rapidity(last);
    default:
      return std::hypot(rapidity(first) - rapidity(last), delta_phi(first, last));
  }
}

// An event's Born particles and jets, each by falling p_T.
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
    if (observable.objects.empty()) return evaluate(observable.quantity, born_system, {}, {});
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

void check_objects(const HistogramRequest& request, const BornContent& born) {
  for (const Object& object : request.objects) {
    if (object.pdg == kJet || std::ranges::count(born.particles, object) > 0) continue;
    throw InputError(request.place, "histograms." + request.name + " needs the " +
                                        in_words(object) +
                                        ", which the process does not have. Name particles of its "
                                        "final state, or the jets j1, j2, ...");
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
    std::string names;
    for (const Observable& observable : list)
      names += (names.empty() ? "" : ", ") + observable.name;
    throw InputError(request.place, "this process has no histogram \"" + request.name +
                                        "\". Give it a quantity and particles, or choose from " +
                                        names + ".");
  }
}

}  // namespace

Observables::Observables(const process::Specification& processes, const model::Parameters& model,
                         const phase_space::CutSettings& cuts, const Settings& settings)
    : jets_(cuts), light_flavours_(model.light_flavours) {
  const BornContent born = born_content(processes, model);
  born_jets_ = born.jets;
  jets_.jet_pt = settings.jet_pt.value_or(max(kDefaultJetPt, cuts.jet_pt));
  list_ = default_observables(born, model, jets_.jet_pt);
  for (const HistogramRequest& request : settings.histograms) {
    check_objects(request, born);
    apply(request, list_);
  }
}

bool Observables::is_light_parton(int pdg) const {
  return analysis::is_light_parton(pdg, light_flavours_);
}

Values Observables::measure(const FinalState& state) const {
  Values values(list_.size(), kNoValue);
  const std::vector<Momentum> jets = find_jets(state.for_jets, jets_);
  Ranked ranked{.objects = state.born, .jets = static_cast<int>(jets.size())};
  if (ranked.jets < born_jets_) return values;

  std::ranges::sort(ranked.objects, std::greater(),
                    [](const BornParticle& particle) { return pt2(particle.momentum); });
  for (const Momentum& jet : jets) ranked.objects.push_back({kJet, jet});
  for (std::size_t i = 0; i < state.born.size() + born_jets_; ++i) {
    ranked.born_system = ranked.born_system + ranked.objects[i].momentum;
  }
  for (std::size_t i = 0; i < list_.size(); ++i) values[i] = ranked.value(list_[i]);
  return values;
}

Values Observables::measure(const event::Event& event) const {
  FinalState state;
  for (const event::Particle& particle : event.particles) {
    if (particle.status != 1) continue;
    if (is_light_parton(particle.pdg)) {
      state.for_jets.push_back(particle.momentum);
    } else {
      state.born.push_back({particle.pdg, particle.momentum});
    }
  }
  return measure(state);
}

const char* unit(Quantity quantity) {
  return quantity == Quantity::pt || quantity == Quantity::mass ? "GeV" : "";
}

}  // namespace mcdelta::analysis
