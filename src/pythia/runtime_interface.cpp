#include "pythia/runtime_interface.hpp"

#include "pythia/adapters.hpp"
#include "pythia/start.hpp"

namespace mcdelta::pythia {
namespace {

// With this, the hard process that Merging:Process names plays no part.
class OneClustering : public Pythia8::MergingHooks {
 public:
  int getNumberOfClusteringSteps(const Pythia8::Event& /*event*/, bool /*reset*/) override {
    return 1;
  }
};

}  // namespace

// The interface answers for one FKS pair, which two attributes of the event name. This asks it
// about each sister in turn.
class StopCollector : public Pythia8::Merging {
 public:
  StopReport report;

  int mergeProcess(Pythia8::Event& process) override {
    const int particles = process.size() - kFirstHardEntry;
    const int emitted = particles - 1;
    for (int i = 0; i < particles; ++i) {
      report.momenta.push_back(four_vector(process[kFirstHardEntry + i].p()));
    }
    infoPtr->setEventAttribute("ifks", std::to_string(emitted + 1));
    for (int sister = 0; sister < emitted; ++sister) {
      if (process[kFirstHardEntry + sister].colType() == 0) continue;
      infoPtr->setEventAttribute("jfks", std::to_string(sister + 1));
      clusterAndStore(process);
      collect(particles);
    }
    constexpr int kDropEvent = -1;
    return kDropEvent;
  }

 private:
  // The arrays are for Fortran: the partner comes first, and both count from 1.
  void collect(int particles) {
    constexpr double kNoDipole = -1;
    for (int partner = 1; partner <= particles; ++partner) {
      std::fill_n(scales_[partner], particles + 1, kNoDipole);
    }
    getStoppingInfo(scales_, masses_);
    getDeadzones(dead_);
    for (int partner = 1; partner <= particles; ++partner) {
      for (int emitter = 1; emitter <= particles; ++emitter) {
        if (scales_[partner][emitter] == kNoDipole) continue;
        report.stops.push_back(
            {emitter - 1, partner - 1, scales_[partner][emitter], dead_[partner][emitter]});
      }
    }
  }

  static constexpr int kArraySize = 100;
  double scales_[kArraySize][kArraySize]{};
  double masses_[kArraySize][kArraySize]{};
  bool dead_[kArraySize][kArraySize]{};
};

struct RuntimeInterface::State {
  explicit State(const event::RunInfo& run) : feed(run) {}

  EventFeed feed;
  std::shared_ptr<StopCollector> collector = std::make_shared<StopCollector>();
  Pythia8::Pythia pythia{kXmlFolder, /*printBanner=*/false};
};

RuntimeInterface::RuntimeInterface(const event::RunInfo& run, const std::string& matching)
    : state_(std::make_unique<State>(run)) {
  Pythia8::Pythia& pythia = state_->pythia;
  configure_witness(pythia, matching,
                    {"Merging:doMerging = on", "Merging:runtimeAMCATNLOInterface = on",
                     "Merging:Process = pp>LEPTONS,NEUTRINOS", "Merging:nJetMax = 1",
                     "Check:abortIfVeto = on", "LesHouches:setQuarkMass = 0",
                     "LesHouches:setLeptonMass = 0", "Beams:setProductionScalesFromLHEF = off",
                     "Beams:setDipoleShowerStartingScalesFromLHEF = off"});
  state_->feed.connect(pythia, /*dipole_scales=*/false);
  pythia.setMergingHooksPtr(std::make_shared<OneClustering>());
  pythia.setMergingPtr(state_->collector);
  if (!pythia.init()) fail_with_messages(pythia, "Pythia cannot start its run-time interface.");
}

RuntimeInterface::~RuntimeInterface() = default;

const StopReport& RuntimeInterface::stops(const event::Event& real) {
  StopCollector& collector = *state_->collector;
  collector.report = {};
  state_->feed.offer(real);
  state_->pythia.next();  // false, as the event is dropped once it is clustered
  return collector.report;
}

}  // namespace mcdelta::pythia
