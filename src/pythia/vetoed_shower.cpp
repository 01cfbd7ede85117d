#include "pythia/vetoed_shower.hpp"

#include "pythia/adapters.hpp"
#include "pythia/start.hpp"

namespace mcdelta::pythia {
namespace {

// The root of t = z (1 - z) w on the side that the energies show.
double final_share(const Pythia8::Event& record, int sister, double t) {
  const Pythia8::Vec4 emitted = record[sister + 1].p();
  const Pythia8::Vec4 pair = record[sister].p() + emitted;
  const Pythia8::Vec4 total = record[kFirstHardEntry].p() + record[kFirstHardEntry + 1].p();
  const double w = pair.m2Calc() - record[record[sister].mother1()].m2();
  const bool emitted_is_softer = emitted * total < 0.5 * (pair * total) * w / pair.m2Calc();
  return 0.5 + (emitted_is_softer ? 1 : -1) * safe_sqrt(0.25 - t / w);
}

std::vector<std::string> frozen_settings(const FrozenShower& frozen) {
  std::vector<std::string> lines;
  for (const char* shower : {"SpaceShower", "TimeShower"}) {
    lines.push_back(fmt::format("{}:alphaSorder = 0", shower));
    lines.push_back(fmt::format("{}:alphaSvalue force= {}", shower, frozen.alpha_s));
    lines.push_back(fmt::format("{}:pTmin = {}", shower, frozen.cutoff));
  }
  return lines;
}

}  // namespace

class EmissionRecorder : public Pythia8::UserHooks {
 public:
  const event::Event* born = nullptr;
  std::vector<VetoedEmission> emissions;

  bool canVetoProcessLevel() override { return true; }
  bool canVetoISREmission() override { return true; }
  bool canVetoFSREmission() override { return true; }

  // The recoil is global while Pythia has proposed no more emissions than this counter forgives.
  bool doVetoProcessLevel(Pythia8::Event& /*process*/) override {
    constexpr int kForgivenEmissions = 40;
    infoPtr->setCounter(kForgivenEmissions, 1'000'000);
    return false;
  }

  // The new entries are the two incoming partons, the final particles and the emitted parton.
  bool doVetoISREmission(int first, const Pythia8::Event& record, int /*system*/) override {
    constexpr int kNewIncoming = -41;
    VetoedEmission& emission = add(record.back());
    emission.emitter = record[first].status() == kNewIncoming ? 0 : 1;
    emission.z =
        record[kFirstHardEntry + emission.emitter].e() / record[first + emission.emitter].e();
    for (int beam = 0; beam < 2; ++beam)
      emission.momenta[beam] = four_vector(record[first + beam].p());
    for (int entry = first + 2; entry + 1 < record.size(); ++entry) move(record[entry], emission);
    return true;
  }

  // The new entries are the sister, the emitted parton and the recoilers.
  bool doVetoFSREmission(int first, const Pythia8::Event& record, int /*system*/,
                         bool /*in_resonance*/) override {
    VetoedEmission& emission = add(record[first + 1]);
    emission.emitter = record[first].mother1() - kFirstHardEntry;
    const int colour = record[record[first].mother1()].col();
    emission.colour_end = colour != 0 && record[first + 1].col() == colour ? 0 : 1;
    emission.z = final_share(record, first, emission.t);
    for (int beam = 0; beam < 2; ++beam) {
      emission.momenta[beam] = four_vector(record[kFirstHardEntry + beam].p());
    }
    for (int entry = first; entry < record.size(); ++entry) {
      if (entry != first + 1) move(record[entry], emission);
    }
    return true;
  }

 private:
  VetoedEmission& add(const Pythia8::Particle& emitted) {
    VetoedEmission& emission = emissions.emplace_back();
    emission.emitted_pdg = emitted.id();
    emission.t = square(emitted.scale());
    emission.keeps_masses = emitted.m() == 0;
    emission.emitted = four_vector(emitted.p());
    return emission;
  }

  void move(const Pythia8::Particle& copy, VetoedEmission& emission) const {
    constexpr double kNegligibleMass = 1e-3;  // GeV
    const int position = copy.mother1() - kFirstHardEntry;
    emission.momenta.at(position) = four_vector(copy.p());
    if (abs(copy.m() - born->particles.at(position).mass) > kNegligibleMass) {
      emission.keeps_masses = false;
    }
  }
};

struct VetoedShower::State {
  explicit State(const event::RunInfo& run) : feed(run) {}

  EventFeed feed;
  std::shared_ptr<EmissionRecorder> recorder = std::make_shared<EmissionRecorder>();
  Pythia8::Pythia pythia{kXmlFolder, /*printBanner=*/false};
};

VetoedShower::VetoedShower(const event::RunInfo& run, const std::string& matching,
                           const pdf::Set& pdf, const std::optional<FrozenShower>& frozen,
                           const StreamKey& key)
    : state_(std::make_unique<State>(run)) {
  Pythia8::Pythia& pythia = state_->pythia;
  configure_witness(pythia, matching,
                    frozen ? frozen_settings(*frozen) : std::vector<std::string>());
  state_->feed.connect(pythia, reads_dipole_scales(pythia));
  // Pythia calls a quark valence or sea once, at the hard scale; only without evolution does the
  // mean of the two equal the ratio of whole densities.
  use_densities(pythia, run, pdf, frozen ? std::optional(frozen->density_scale2) : std::nullopt);
  pythia.setRndmEnginePtr(std::make_shared<RandomEngine>(key));
  pythia.setUserHooksPtr(state_->recorder);
  if (!pythia.init()) fail_with_messages(pythia, "Pythia cannot start the closure test.");
}

VetoedShower::~VetoedShower() = default;

std::span<const VetoedEmission> VetoedShower::emissions(const event::Event& born) {
  state_->recorder->born = &born;
  state_->recorder->emissions.clear();
  state_->feed.offer(born);
  if (!state_->pythia.next()) fail_with_messages(state_->pythia, "Pythia refuses a Born event.");
  return state_->recorder->emissions;
}

}  // namespace mcdelta::pythia
