#include "checks/closure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "checks/born_probe.hpp"
#include "checks/check_kernels.hpp"
#include "checks/emission_tally.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "integrand/event_record.hpp"
#include "model/names.hpp"
#include "pythia/available.hpp"

namespace mcdelta::checks {
namespace {

// The rate is linear in alpha_s, and a large one gives more emissions for each event that is read.
constexpr pythia::FrozenShower kFrozen{.alpha_s = 1.0, .density_scale2 = 1e4, .cutoff = 2.0};
constexpr std::uint64_t kClosureStage = 0x7000'0000;
constexpr int kEventsWithMapCheck = 500;

std::vector<Subprocess> covering_subprocesses(const plan::Plan& plan) {
  std::vector<Subprocess> chosen;
  std::set<std::pair<bool, shower::Radiator>> seen;
  for (const plan::BornClass& born_class : plan.born_classes) {
    for (int member = 0; member < std::ssize(born_class.members); ++member) {
      const std::size_t before = seen.size();
      for (int leg = 0; leg < born_class.born->size(); ++leg) {
        const int pdg = born_class.members[member][leg];
        if (model::is_coloured(pdg)) seen.emplace(leg < 2, shower::radiator(pdg));
      }
      if (seen.size() > before) chosen.push_back({&born_class, member});
    }
  }
  return chosen;
}

Subprocess named_subprocess(const plan::Plan& plan, const std::string& name) {
  for (const plan::BornClass& born_class : plan.born_classes) {
    for (int member = 0; member < std::ssize(born_class.members); ++member) {
      if (split(model::reaction_name(born_class.members[member])) == split(name))
        return {&born_class, member};
    }
  }
  std::vector<std::string> examples;
  for (const Subprocess& subprocess : covering_subprocesses(plan)) {
    examples.push_back('"' + model::reaction_name(subprocess.flavours()) + '"');
  }
  throw InputError(fmt::format(
      "the process has no Born \"{}\", with its legs in this order. Give one such as {}.", name,
      listed(examples)));
}

// One subprocess at one point.
class ClosureCase {
 public:
  ClosureCase(const integrand::Problem& problem, const Subprocess& subprocess, const StreamKey& key)
      : problem_(problem),
        flavours_(subprocess.flavours()),
        random_(key),
        probe_(make_born_probe(problem, subprocess, random_)) {
    draw_event();
    for (int leg = 0; leg < hard_.legs; ++leg) {
      if (!model::is_coloured(flavours_[leg])) continue;
      probe_->integrate(leg, kFrozen, [&](const RatePoint& point) {
        tally(leg, point.emitted_pdg).predict(point.t, point.z, point.emissions);
      });
    }
  }

  // Among hundreds of bins a few are three standard errors off by chance. So a bin fails only if it
  // is outside the tolerance in a second, independent sample too.
  void run(pythia::VetoedShower& shower, int events, const LineSink& report) {
    std::map<Channel, EmissionTally::Verdict> first;
    sample(shower, events);
    for (const auto& [channel, counts] : tallies_) first[channel] = counts.verdict();
    if (std::ranges::any_of(first, [](const auto& entry) { return entry.second.outside.any(); })) {
      sample(shower, events);
    }
    for (const auto& [channel, verdict] : first) {
      if (verdict.bins > 0) report(rate_line(channel, verdict));
    }
    if (maps_.count == 0) return;
    report({name() + ", momenta",
            fmt::format("{} emissions; largest deviation {:.1e}", maps_.count, maps_.largest),
            maps_.beyond_tolerance == 0});
  }

 private:
  using Channel = std::pair<int, shower::Radiator>;  // the leg, and what it emits

  void draw_event() {
    probe_->draw_event(random_, hard_);
    integrand::fill_record(problem_, hard_, 1.0, record_);
  }

  ClosureRegion region(int leg) const {
    const shower::Radiator kind = shower::radiator(flavours_[leg]);
    double mass = problem_.setup.plan.model().mass(flavours_[leg]);
    if (mass == 0 && kind != shower::Radiator::light_quark) {
      mass = shower::quark_mass(flavours_[leg]);
    }
    const double highest = max(sqrt(mass2(hard_.momenta[0] + hard_.momenta[1])) / 3, 20.0);
    if (leg >= 2) return {kFrozen.cutoff, highest, mass, kFrozen.cutoff};
    // Below t = 2 m^2 Pythia forces g -> Q Qbar, at a rate that has no power of alpha_s.
    return {max(kFrozen.cutoff, std::numbers::sqrt2 * mass), highest, 0.0, kFrozen.cutoff};
  }

  EmissionTally& tally(int leg, int emitted_pdg) {
    const Channel channel{leg, shower::radiator(emitted_pdg)};
    const auto found = tallies_.find(channel);
    if (found != tallies_.end()) return found->second;
    return tallies_.emplace(channel, region(leg)).first->second;
  }

  void check_map(const pythia::VetoedEmission& emission, int emitter) {
    pythia::VetoedEmission by_leg = emission;
    by_leg.emitter = emitter;
    by_leg.momenta = {};
    for (int position = 0; position < std::ssize(record_.particles); ++position) {
      const std::optional<int> leg = leg_of(hard_, record_.particles[position]);
      if (leg) by_leg.momenta[*leg] = emission.momenta[position];
    }
    maps_.add(probe_->map_deviation(by_leg), kExactTolerance, "");
  }

  void sample(pythia::VetoedShower& shower, int events) {
    for (auto& [channel, counts] : tallies_) counts.forget_events();
    for (int i = 0; i < events; ++i) {
      draw_event();
      if constexpr (pythia::kAvailable) {
        for (const pythia::VetoedEmission& emission : shower.emissions(record_)) {
          const int leg = leg_of(hard_, record_.particles[emission.emitter]).value();
          tally(leg, emission.emitted_pdg).count(emission.t, emission.z);
          if (i < kEventsWithMapCheck && emission.keeps_masses) check_map(emission, leg);
        }
      }
      for (auto& [channel, counts] : tallies_) counts.end_event();
    }
  }

  std::string name() const {
    return fmt::format("{}, {}", model::reaction_name(flavours_),
                       problem_.setup.has_dipole_scales() ? "dipole scales" : "one scale");
  }

  CheckLine rate_line(const Channel& channel, const EmissionTally::Verdict& first) const {
    constexpr std::array kEmitted = {"a light quark", "a charm quark", "a bottom quark",
                                     "a top quark", "a gluon"};
    const auto [leg, emitted] = channel;
    const EmissionTally& counts = tallies_.at(channel);
    const auto failed = first.outside & counts.verdict().outside;
    std::string detail = fmt::format(
        "Pythia / counterterm {:.4f} +- {:.4f}; chi2 {:.1f} in {} bins; {} outside, {} twice",
        first.ratio, first.error, first.chi2, first.bins, first.outside.count(), failed.count());
    for (int bin = 0; bin < EmissionTally::kBins; ++bin) {
      if (failed[bin]) detail += "\n        " + counts.describe(bin);
    }
    return {fmt::format("{}, leg {} ({}) emits {}", name(), leg + 1,
                        model::particle_name(flavours_[leg]), kEmitted[static_cast<int>(emitted)]),
            detail, failed.none()};
  }

  const integrand::Problem& problem_;
  const process::Flavours& flavours_;
  RandomStream random_;
  std::unique_ptr<BornProbe> probe_;
  matching::HardEvent hard_;
  event::Event record_;
  std::map<Channel, EmissionTally> tallies_;
  Deviations maps_;
};

}  // namespace

std::vector<Subprocess> choose_subprocesses(const integrand::Problem& problem,
                                            const std::vector<std::string>& names) {
  if (names.empty()) return covering_subprocesses(problem.setup.plan);
  std::vector<Subprocess> chosen;
  for (const std::string& name : names)
    chosen.push_back(named_subprocess(problem.setup.plan, name));
  return chosen;
}

event::RunInfo unit_run_info(const card::Card& card) {
  event::RunInfo info = card.collider.run_info();
  for (int id = 1; id <= std::ssize(card.processes); ++id) info.processes.push_back({id, 1, 0, 1});
  return info;
}

void check_first_emissions(const integrand::Problem& problem,
                           const std::vector<Subprocess>& subprocesses, int events,
                           const LineSink& report) {
  if constexpr (pythia::kAvailable) {
    StreamKey key{.seed = problem.card.seed,
                  .stage = kClosureStage,
                  .channel = matching::scheme_index(problem.card.matching.scheme.name)};
    pythia::VetoedShower shower(unit_run_info(problem.card), integrand::shower_settings(problem),
                                problem.pdf, kFrozen, key);
    for (const Subprocess& subprocess : subprocesses) {
      ++key.block;
      ClosureCase(problem, subprocess, key).run(shower, events, report);
    }
  } else {
    pythia::refuse_without_pythia("The closure test");
  }
}

}  // namespace mcdelta::checks
