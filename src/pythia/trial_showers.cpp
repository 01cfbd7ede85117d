#include "pythia/trial_showers.hpp"

#include "Pythia8/SimpleSpaceShower.h"
#include "Pythia8/SimpleTimeShower.h"
#include "pythia/adapters.hpp"
#include "pythia/start.hpp"

namespace mcdelta::pythia {
namespace {

constexpr int kEmitterEntry = 0;
constexpr int kPartnerEntry = 1;

// Pythia takes the dipole's squared mass as twice the product of the two momenta, and the emitter's
// mass from its entry. Flavours count only as quark or gluon.
Pythia8::Event dipole_record(Pythia8::Pythia& pythia, const TrialDipole& dipole) {
  Pythia8::Event record(2);
  record.init("", &pythia.particleData);
  const double half = 0.5 * sqrt(dipole.mass2);
  const int pdg = dipole.gluon ? model::kGluon : 1;
  record.append(pdg, 1, 0, 0, Pythia8::Vec4(0, 0, half, half), sqrt(dipole.emitter_mass2));
  record.append(model::kGluon, 1, 0, 0, Pythia8::Vec4(0, 0, -half, half), 0.0);
  return record;
}

}  // namespace

struct TrialShowers::State {
  TrialSettings settings;
  std::shared_ptr<RandomEngine> random = std::make_shared<RandomEngine>();
  Pythia8::Pythia pythia{kXmlFolder, /*printBanner=*/false};
  std::shared_ptr<Pythia8::SimpleSpaceShower> initial_shower;
  std::shared_ptr<Pythia8::SimpleTimeShower> final_shower;
  std::array<double, model::kBottom> quark_masses{};

  // In forward evolution Pythia gives the quark of q -> g q a random flavour, and asks for room for
  // its mass. Without masses that does no harm.
  void set_quark_masses(bool massive) {
    for (int quark = 1; quark <= model::kBottom; ++quark) {
      pythia.particleData.m0(quark, massive ? quark_masses[quark - 1] : 0.0);
    }
  }

  // The transverse momentum of the next emission below `from`, or zero if there is none above `to`.
  double next_emission(const TrialDipole& dipole, const Pythia8::Event& record, double from,
                       double to) const {
    const int colour = dipole.gluon ? 2 : 1;
    if (shower::has_initial_emitter(dipole.type)) {
      constexpr double kAnyFraction = 0.1;
      const Pythia8::SpaceDipoleEnd end(0, 1, kEmitterEntry, kPartnerEntry, from, colour);
      return initial_shower->pTnext({end}, record, from, to, dipole.mass2, 0, 0, dipole.mass2,
                                    kAnyFraction);
    }
    const int recoiling_beam = dipole.type == shower::DipoleType::final_initial ? 1 : 0;
    const Pythia8::TimeDipoleEnd end(kEmitterEntry, kPartnerEntry, from, colour, 0, 0, 0,
                                     recoiling_beam);
    return final_shower->pTnext({end}, record, from, to, dipole.mass2, 0, 0);
  }
};

TrialShowers::TrialShowers(const shower::ShowerSetup& setup, const TrialSettings& settings)
    : state_(std::make_unique<State>()) {
  state_->settings = settings;
  Pythia8::Pythia& pythia = state_->pythia;
  configure_witness(
      pythia, shower::pythia_settings(setup),
      {"Beams:frameType = 1", "WeakSingleBoson:ffbar2gmZ = on", "TimeShower:globalRecoil = off",
       "TimeShower:pdfMode = 1",
       fmt::format("SpaceShower:pdfMode = {}", settings.z_range == ZRange::weighted ? 1 : 2)});
  pythia.setRndmEnginePtr(state_->random);
  // The showers look at the beams even where they use no densities, so one event must fill those.
  if (!pythia.init() || !pythia.next()) {
    fail_with_messages(pythia, "Pythia cannot start its trial showers.");
  }
  const Pythia8::ShowerModelPtr model = pythia.getShowerModelPtr();
  state_->initial_shower =
      std::dynamic_pointer_cast<Pythia8::SimpleSpaceShower>(model->getSpaceShower());
  state_->final_shower =
      std::dynamic_pointer_cast<Pythia8::SimpleTimeShower>(model->getTimeShower());
  for (int quark = 1; quark <= model::kBottom; ++quark) {
    state_->quark_masses[quark - 1] = pythia.particleData.m0(quark);
  }
}

TrialShowers::~TrialShowers() = default;

// C showers of one dipole, laid over each other, are a shower with C times the kernels. Each goes
// on from an emission as if it had not happened, so it serves all nodes at once.
void TrialShowers::fill_exponents(const TrialDipole& dipole, const shower::LogAxis& t,
                                  const StreamKey& key, std::span<double> exponents) {
  const TrialSettings& settings = state_->settings;
  state_->random->restart(key);
  state_->set_quark_masses(!shower::has_initial_emitter(dipole.type));
  const Pythia8::Event record = dipole_record(state_->pythia, dipole);
  const double highest = exp(0.5 * t.log_at(t.size - 1));
  const double lowest = exp(0.5 * t.first_log);
  const double survival = 1 - 1.0 / settings.enhancement;

  std::vector<double> sums(t.size, 0.0);
  std::vector<double> factors(t.size);  // of the emissions between each node and the next
  for (int trial = 0; trial < settings.trials; ++trial) {
    std::ranges::fill(factors, 1.0);
    for (int layer = 0; layer < settings.enhancement; ++layer) {
      double pt = highest;
      while ((pt = state_->next_emission(dipole, record, pt, lowest)) > lowest) {
        factors[static_cast<int>((2 * log(pt) - t.first_log) / t.step)] *= survival;
      }
    }
    double weight = 1;
    for (int node = t.size - 1; node >= 0; --node) sums[node] += weight *= factors[node];
  }
  for (int node = 0; node < t.size; ++node) {
    exponents[node] = dipole.ends() * log(settings.trials / sums[node]);
  }
}

}  // namespace mcdelta::pythia
