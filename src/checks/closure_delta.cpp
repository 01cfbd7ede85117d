#include <fmt/core.h>

#include <algorithm>

#include "checks/born_probe.hpp"
#include "checks/closure.hpp"
#include "integrand/event_record.hpp"
#include "model/names.hpp"
#include "pythia/available.hpp"

namespace mcdelta::checks {
namespace {

constexpr std::uint64_t kDeltaStage = 0x7200'0000;
constexpr std::array kRealScales = {10.0, 20.0, 50.0};  // GeV; the root of the real emission's t

struct QuietCount {
  double delta = 0;  // summed over the events
  int quiet = 0;     // the showers with no emission above its stopping scale
};

bool is_above_stop(const pythia::VetoedEmission& emission, const matching::HardEvent& hard,
                   const event::Event& record, const matching::ScaleMatrix& stopping_scales) {
  const int leg = leg_of(hard, record.particles[emission.emitter]).value();
  const plan::Partners partners = plan::colour_partners(hard.colours)[leg];
  // The two ends of an incoming gluon stop at one scale.
  const int partner = leg < 2 ? std::ranges::max(partners) : partners[emission.colour_end];
  return emission.t > square(stopping_scales[leg].at(partner));
}

std::string born_columns(const integrand::Problem& problem, const matching::HardEvent& hard,
                         const Subprocess& subprocess) {
  const double beam_energy = 0.5 * problem.card.collider.energy;
  return fmt::format("{:<22}{:>10.3e}{:>11.3e}", model::reaction_name(subprocess.flavours()),
                     hard.momenta[0].e / beam_energy, hard.momenta[1].e / beam_energy);
}

std::string delta_columns(double scale, const QuietCount& count, int events) {
  const double probability = count.quiet / static_cast<double>(events);
  const double delta = count.delta / events;
  const std::string ratio =
      count.quiet == 0 ? "-"
                       : fmt::format("{:.3f} +- {:.3f}", delta / probability,
                                     delta / probability * sqrt((1 - probability) / count.quiet));
  return fmt::format("{:>8}{:>10.4f}{:>10.4f}  {}\n", scale, delta, probability, ratio);
}

}  // namespace

std::string compare_delta(const integrand::Problem& problem,
                          const std::vector<Subprocess>& subprocesses, int events) {
  std::string table = fmt::format("{:<22}{:>10}{:>11}{:>8}{:>10}{:>10}  Ratio\n", "Born", "x1",
                                  "x2", "pT/GeV", "Delta", "Pythia");
  if constexpr (pythia::kAvailable) {
    StreamKey key{.seed = problem.card.seed, .stage = kDeltaStage};
    pythia::VetoedShower shower(unit_run_info(problem.card), integrand::shower_settings(problem),
                                problem.pdf, std::nullopt, key);
    matching::HardEvent hard;
    event::Event record;
    for (const Subprocess& subprocess : subprocesses) {
      ++key.block;
      RandomStream random(key);
      const std::unique_ptr<BornProbe> probe = make_born_probe(problem, subprocess, random);
      std::array<QuietCount, kRealScales.size()> counts;
      for (int i = 0; i < events; ++i) {
        probe->draw_event(random, hard);
        integrand::fill_record(problem, hard, 1.0, record);
        const std::span<const pythia::VetoedEmission> emissions = shower.emissions(record);
        for (std::size_t k = 0; k < counts.size(); ++k) {
          const DeltaPoint point = probe->delta(square(kRealScales[k]), 2 * kPi * random());
          counts[k].delta += point.delta;
          counts[k].quiet += std::ranges::none_of(emissions, [&](const auto& emission) {
            return is_above_stop(emission, hard, record, point.stopping_scales);
          });
        }
      }
      for (std::size_t k = 0; k < counts.size(); ++k) {
        table += born_columns(problem, hard, subprocess) +
                 delta_columns(kRealScales[k], counts[k], events);
      }
    }
  } else {
    pythia::refuse_without_pythia("The comparison of Delta");
  }
  return table;
}

}  // namespace mcdelta::checks
