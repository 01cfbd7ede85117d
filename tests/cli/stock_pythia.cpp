// Pythia as a user of our events has it: its own reader, and the pythia.cmnd of the working folder.
//
//   stock_pythia [--scales] [SETTING...]
//
// It prints "event NUMBER WEIGHT EMISSIONS" or "rejected NUMBER" for each event. With --scales it
// prints before that "initial A SCALE" and "final A B SCALE": where the evolution of each dipole
// end really starts, with A and B as in the file's scalup_A_B.
#include <algorithm>
#include <cstdio>
#include <memory>
#include <string>
#include <utility>

#include "Pythia8/Pythia.h"
#include "pythia/config.hpp"

namespace {

constexpr int kEntriesBeforeEvent = 2;

// These two read Pythia's private lists of dipole ends, so this file is compiled without access
// control.
struct FinalWitness : Pythia8::SimpleTimeShower {
  double pTnext(Pythia8::Event& event, double begin, double end, bool first, bool trial) override {
    if (std::exchange(fresh, false)) {
      for (const Pythia8::TimeDipoleEnd& dipole : dipEnd) {
        if (dipole.colType == 0) continue;
        std::printf("final %d %d %.9g\n", dipole.iRadiator - kEntriesBeforeEvent,
                    dipole.iRecoiler - kEntriesBeforeEvent, std::min(begin, dipole.pTmax));
      }
    }
    return SimpleTimeShower::pTnext(event, begin, end, first, trial);
  }
  bool fresh = true;
};

struct InitialWitness : Pythia8::SimpleSpaceShower {
  double pTnext(Pythia8::Event& event, double begin, double end, int count, bool trial) override {
    if (std::exchange(fresh, false)) {
      for (const Pythia8::SpaceDipoleEnd& dipole : dipEnd) {
        if (dipole.colType == 0) continue;
        std::printf("initial %d %.9g\n", dipole.iRadiator - kEntriesBeforeEvent,
                    std::min(begin, dipole.pTmax));
      }
    }
    return SimpleSpaceShower::pTnext(event, begin, end, count, trial);
  }
  bool fresh = true;
};

struct Witnesses : Pythia8::SimpleShowerModel {
  bool init(Pythia8::MergingPtr, Pythia8::MergingHooksPtr, Pythia8::PartonVertexPtr,
            Pythia8::WeightContainer*) override {
    timesPtr = timesDecPtr = final_state;
    spacePtr = initial_state;
    registerSubObject(*timesPtr);
    registerSubObject(*spacePtr);
    return true;
  }
  std::shared_ptr<FinalWitness> final_state = std::make_shared<FinalWitness>();
  std::shared_ptr<InitialWitness> initial_state = std::make_shared<InitialWitness>();
};

}  // namespace

int main(int argc, char** argv) {
  Pythia8::Pythia pythia(MCDELTA_PYTHIA_XMLDOC, /*printBanner=*/false);
  const auto witnesses = std::make_shared<Witnesses>();
  if (!pythia.readFile("pythia.cmnd") || !pythia.readString("Print:quiet = on")) return 1;
  for (int i = 1; i < argc; ++i) {
    if (std::string(argv[i]) == "--scales") {
      pythia.setShowerModelPtr(witnesses);
    } else if (!pythia.readString(argv[i])) {
      return 1;
    }
  }
  if (!pythia.init()) return 1;
  for (int number = 1;; ++number) {
    witnesses->final_state->fresh = witnesses->initial_state->fresh = true;
    if (pythia.next()) {
      std::printf("event %d %.10g %d\n", number, pythia.info.weight(),
                  pythia.info.nISR() + pythia.info.nFSRinProc());
    } else if (pythia.info.atEndOfFile()) {
      return 0;
    } else {
      std::printf("rejected %d\n", number);
    }
  }
}
