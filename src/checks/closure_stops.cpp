#include <fmt/core.h>

#include <span>

#include "checks/check_kernels.hpp"
#include "checks/closure.hpp"
#include "core/error.hpp"
#include "core/random.hpp"
#include "integrand/event_record.hpp"
#include "integrand/kernels.hpp"
#include "pythia/available.hpp"
#include "pythia/runtime_interface.hpp"
#include "shower/stopping_scale.hpp"
#include "shower/sudakov_table.hpp"

namespace mcdelta::checks {
namespace {

constexpr std::uint64_t kStopStage = 0x7100'0000;

// H events, flat in the variables of a random channel, so that corners of phase space come often.
class RealEvents {
 public:
  explicit RealEvents(const integrand::Problem& problem)
      : problem_(problem),
        kernels_(integrand::make_kernels(problem, selected_isa())),
        random_({.seed = problem.card.seed, .stage = kStopStage}) {
    for (int c = 0; c < std::ssize(problem.sources); ++c) {
      if (problem.sources[c].real != nullptr) channels_.push_back(c);
    }
  }

  // Without resonances, and with one scale.
  void draw(event::Event& record) {
    integrand::fill_record(problem_, hard_event(), 1.0, record);
    std::erase_if(record.particles, [](const event::Particle& p) { return p.status == 2; });
    for (event::Particle& particle : record.particles) {
      if (particle.status == 1) particle.mothers = {1, 2};
    }
    record.dipole_scales.clear();
  }

 private:
  matching::HardEvent hard_event() {
    constexpr int kMostAttempts = 100'000;
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
      const int channel =
          channels_.at(static_cast<std::size_t>(random_() * static_cast<double>(channels_.size())));
      sampling::Point point{};
      for (double& x : point.x) x = random_();
      for (double& value : point.randoms) value = random_();
      kernels_->evaluate(channel, {}, {&point, 1});
      if (point.plain == 0) continue;
      matching::HardEvent event;
      kernels_->make_events(channel, {&point, 1}, {&event, 1});
      return event;
    }
    throw InputError("no real point passes the cuts. Loosen them for this test.");
  }

  const integrand::Problem& problem_;
  std::unique_ptr<integrand::Kernels> kernels_;
  RandomStream random_;
  std::vector<int> channels_;
};

// The shower's squared mass of a c or b quark that is one of the two partons, and not both.
double threshold_mass2(int incoming_pdg, int emitted_pdg) {
  for (const int quark : {model::kCharm, model::kBottom}) {
    if ((model::species(incoming_pdg) == quark) != (model::species(emitted_pdg) == quark)) {
      return square(shower::quark_mass(quark));
    }
  }
  return 0;
}

shower::Stop<double> our_stop(const event::Event& real, const std::vector<FourVector<double>>& p,
                              const pythia::ReportedStop& dipole) {
  const event::Particle& emitter = real.particles[dipole.emitter];
  if (dipole.emitter < 2) {
    return shower::initial_stop(p[dipole.emitter], p.back(), p[1 - dipole.emitter],
                                p[dipole.partner], {},
                                threshold_mass2(emitter.pdg, real.particles.back().pdg));
  }
  return shower::final_stop(p[dipole.emitter], p.back(), p[dipole.partner],
                            {.emitter_mass = emitter.mass,
                             .mother_mass = emitter.mass,
                             .partner_mass = real.particles[dipole.partner].mass,
                             .partner_incoming = dipole.partner < 2});
}

// Of one type of dipole.
struct StopTally {
  Deviations scales;
  int dead = 0;
  int disputed = 0;  // dead for one side only

  void add(const shower::Stop<double>& ours, const pythia::ReportedStop& theirs) {
    // Pythia takes masses from momenta, so a small scale has few digits there.
    constexpr double kSmallScale = 1.0;  // GeV
    constexpr double kScaleTolerance = 1e-5;
    if (ours.dead != theirs.dead) {
      ++disputed;
    } else if (ours.dead) {
      ++dead;
    } else {
      scales.add(abs(sqrt(ours.t) - theirs.scale) / max(theirs.scale, kSmallScale), kScaleTolerance,
                 "");
    }
  }

  CheckLine line(const char* type) const {
    return {fmt::format("stopping scales, {}", type),
            fmt::format("{} live, {} differ, largest deviation {:.1e}; {} dead, {} disputed",
                        scales.count, scales.beyond_tolerance, scales.largest, dead, disputed),
            scales.beyond_tolerance == 0 && disputed == 0};
  }
};

}  // namespace

void check_stopping_scales(const integrand::Problem& problem, int points, const LineSink& report) {
  if constexpr (pythia::kAvailable) {
    pythia::RuntimeInterface interface(unit_run_info(problem.card),
                                       integrand::shower_settings(problem));
    RealEvents events(problem);
    std::array<StopTally, shower::kDipoleTypes> tallies;
    int answered = 0;
    int unanswered = 0;  // Pythia's clustering knows no last branching of some real events
    event::Event real;
    while (answered < points && unanswered < points) {
      events.draw(real);
      bool has_stops = false;
      for (event::Particle& particle : std::span(real.particles).subspan(2)) {
        if (!problem.setup.plan.model().is_light_parton(particle.pdg)) continue;
        std::swap(particle, real.particles.back());
        const pythia::StopReport& answer = interface.stops(real);
        for (const pythia::ReportedStop& stop : answer.stops) {
          has_stops = true;
          tallies[(stop.emitter < 2 ? 0 : 2) + (stop.partner < 2 ? 0 : 1)].add(
              our_stop(real, answer.momenta, stop), stop);
        }
        std::swap(particle, real.particles.back());
      }
      ++(has_stops ? answered : unanswered);
    }
    report({"run-time interface",
            fmt::format("Pythia finds a last branching at {} of {} real points", answered,
                        answered + unanswered),
            answered == points});
    for (std::size_t type = 0; type < tallies.size(); ++type) {
      const StopTally& tally = tallies[type];
      if (tally.scales.count + tally.dead + tally.disputed > 0)
        report(tally.line(shower::kDipoleTypeNames[type]));
    }
  } else {
    pythia::refuse_without_pythia("The test of the stopping scales");
  }
}

}  // namespace mcdelta::checks
