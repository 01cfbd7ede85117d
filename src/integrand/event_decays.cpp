#include "integrand/event_decays.hpp"

#include <stdexcept>

#include "model/names.hpp"
#include "model/yukawa.hpp"

namespace mcdelta::integrand {
namespace {

constexpr std::uint64_t kDecayStage = 0x4000'0000;

// Only a Higgs boson decays by a Yukawa coupling, so those that run are taken at its mass.
model::Parameters parameters_of_decays(const Problem& problem) {
  model::Parameters parameters = problem.setup.plan.model().parameters();
  if (!model::has_running_yukawa(parameters)) return parameters;
  const double factor = problem.setup.collision.yukawa_running.front()(square(parameters.mass_h));
  if (model::has_running_yukawa(parameters, model::kBottom)) *parameters.yukawa_b *= factor;
  if (model::has_running_yukawa(parameters, model::kCharm)) *parameters.yukawa_c *= factor;
  parameters.yukawa_scheme = model::YukawaScheme::on_shell;
  return parameters;
}

}  // namespace

DecayPlan::DecayPlan(const Problem& problem)
    : table_(parameters_of_decays(problem), problem.card.decays,
             [&problem](double scale) { return problem.pdf.alpha_s(square(scale)); }) {
  for (const ChannelSource& source : problem.sources) {
    ratios_.push_back(add(
        problem, source.subprocesses(),
        source.born != nullptr ? *source.born->born->amplitude : *source.real->real->amplitude));
  }
  table_.refuse_unused_lines();
}

// Light partons come last, and all else is the same throughout a family.
double DecayPlan::add(const Problem& problem, const plan::Subprocesses& subprocesses,
                      const tree::Amplitude& amplitude) {
  const plan::Family& family = *subprocesses.family;
  const process::Flavours& first = subprocesses.members.front();
  const auto light = std::find_if(first.begin() + 2, first.end(), [&](int pdg) {
    return problem.setup.plan.model().is_light_parton(pdg);
  });
  const decay::Choices& choices = table_.choices({first.begin() + 2, light});
  const bool is_lone = std::ranges::any_of(problem.setup.plan.born_classes, [&](const auto& born) {
    return born.family == &family && born.members.front().size() == 3;
  });
  const decay::Production& production =
      productions_.try_emplace({&family, &amplitude}, amplitude, choices, is_lone).first->second;
  for (const process::Flavours& member : subprocesses.members) {
    Key key{family.process_id, {}};
    std::ranges::copy(member, key.second.begin());
    subprocesses_.try_emplace(key, Subprocess{&production, false});
    std::swap(key.second[0], key.second[1]);
    subprocesses_.try_emplace(key, Subprocess{&production, true});
  }
  return choices.shares.total();
}

const DecayPlan::Subprocess& DecayPlan::subprocess(const matching::HardEvent& event) const {
  const auto flavours = std::span(event.flavours).first(event.legs);
  Key key{event.family->process_id, {}};
  std::ranges::copy(flavours, key.second.begin());
  const auto found = subprocesses_.find(key);
  if (found != subprocesses_.end()) return found->second;
  throw std::logic_error("no tree for the decays of " + model::reaction_name(flavours));
}

sampling::Integral with_branching_ratios(const Problem& problem, sampling::Integral integral) {
  if (problem.decays && !integral.parts.empty()) integral.scale(problem.decays->ratios());
  return integral;
}

double branching_ratio(const sampling::Integral& integral) {
  const std::vector<double>& ratios = integral.factors;
  if (std::ranges::min(ratios) == std::ranges::max(ratios)) return ratios.front();
  double undecayed = 0;
  for (std::size_t c = 0; c < ratios.size(); ++c) {
    undecayed += integral.true_parts()[c].value / ratios[c];
  }
  return integral.true_total().value / undecayed;
}

ChunkDecays::ChunkDecays(const Problem& problem)
    : problem_(problem), decayer_(problem.card.decays, problem.card.collider.energy) {}

void ChunkDecays::start(std::uint64_t chunk, std::span<const matching::HardEvent> events,
                        std::span<const std::size_t> order) {
  batch_.clear();
  mirrored_.clear();
  next_ = 0;
  for (const std::size_t index : order) {
    const auto& [production, is_mirrored] = problem_.decays->subprocess(events[index]);
    batch_.push_back({production, events[index].momenta});
    if (is_mirrored) std::swap(batch_.back().momenta[0], batch_.back().momenta[1]);
    mirrored_.push_back(is_mirrored);
  }
  decayer_.start(batch_, {.seed = problem_.card.seed, .stage = kDecayStage, .block = chunk});
}

void ChunkDecays::decay_next(Positions positions, event::Event& record) {
  if (mirrored_[next_++]) std::swap(positions[0], positions[1]);
  decayer_.decay_next(positions, record.particles);
}

}  // namespace mcdelta::integrand
