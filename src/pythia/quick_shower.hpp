// Pythia's own shower, less a search that takes nearly half the time of a top pair. With
// globalRecoilMode = 2, each step counts the event's partons again for every dipole end, only to
// learn that the first emission is over. Here they are counted once. The events are the same, bit
// for bit, as a test against stock Pythia shows.
//
// It reads private members, so it needs -fno-access-control, and is used only with the release
// whose source it was checked against.
#pragma once

#include <memory>

#include "Pythia8/Pythia.h"

namespace mcdelta::pythia {

#if PYTHIA_VERSION_INTEGER == 8318

class QuickTimeShower : public Pythia8::SimpleTimeShower {
 public:
  double pTnext(Pythia8::Event& event, double begin, double end, bool first, bool trial) override {
    const int mode = globalRecoilMode;
    // Mode 0 recoils locally in any system of more than nMaxGlobalRecoil particles.
    if (mode == 2 && doInterleave && nMaxGlobalRecoil == 1 && final_partons(event) != nHard) {
      globalRecoilMode = 0;
    }
    const double next = SimpleTimeShower::pTnext(event, begin, end, first, trial);
    globalRecoilMode = mode;
    return next;
  }

 private:
  static int final_partons(const Pythia8::Event& event) {
    int count = 0;
    for (int i = 0; i < event.size(); ++i) {
      if (event[i].isFinal() && event[i].colType() != 0) ++count;
    }
    return count;
  }
};

class QuickShowerModel : public Pythia8::SimpleShowerModel {
 public:
  bool init(Pythia8::MergingPtr, Pythia8::MergingHooksPtr, Pythia8::PartonVertexPtr,
            Pythia8::WeightContainer*) override {
    timesPtr = timesDecPtr = std::make_shared<QuickTimeShower>();
    spacePtr = std::make_shared<Pythia8::SimpleSpaceShower>();
    registerSubObject(*timesPtr);
    registerSubObject(*spacePtr);
    return true;
  }
};

// Call it when the settings are made.
inline void use_quick_shower(Pythia8::Pythia& pythia) {
  if (pythia.mode("PartonShowers:model") == 1 && !pythia.flag("Merging:doMerging")) {
    pythia.setShowerModelPtr(std::make_shared<QuickShowerModel>());
  }
}

#else

inline void use_quick_shower(Pythia8::Pythia&) {}

#endif

}  // namespace mcdelta::pythia
