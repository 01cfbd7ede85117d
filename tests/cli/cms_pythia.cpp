// Pythia as CMSSW feeds it: the file is read as XML, and Pythia gets the particles, SCALUP, npLO
// and npNLO, but never the element <scales> (CMSSW's LHEReader.cc and LHAupLesHouches.cc).
//
//   cms_pythia FILE.lhe [SETTING...]
//
// For each event it prints "rejected", or "event WEIGHT BORN PT_SUM MASS PT_FIRST". BORN is the
// number of coloured particles that Pythia takes the Born to have. The rest is of the heavy quarks,
// leptons and bosons of the hard event, after the shower: of their sum, and of the one with the
// largest code. It prints "invalid NAME" for each attribute of <scales> that CMSSW would log.
#include <cstdio>
#include <map>
#include <memory>
#include <pugixml.hpp>
#include <sstream>
#include <string>
#include <string_view>

#include "Pythia8/Pythia.h"
#include "pythia/config.hpp"

namespace {

class CmsReader : public Pythia8::LHAup {
 public:
  explicit CmsReader(const pugi::xml_node& root) : root_(root), next_(root.child("event")) {}

  bool has_more() const { return !next_.empty(); }
  // Pythia gets each event once: if it drops one and asks again, there is none.
  void offer_next() {
    offered_ = next_;
    next_ = next_.next_sibling("event");
  }

  bool setInit() override {
    std::istringstream in(root_.child_value("init"));
    int a = 0, b = 0, group_a = 0, group_b = 0, set_a = 0, set_b = 0, weighting = 0, count = 0;
    double energy_a = 0, energy_b = 0;
    in >> a >> b >> energy_a >> energy_b >> group_a >> group_b >> set_a >> set_b >> weighting >>
        count;
    setBeamA(a, energy_a, group_a, set_a);
    setBeamB(b, energy_b, group_b, set_b);
    setStrategy(weighting);
    for (int i = 0; i < count; ++i) {
      double cross_section = 0, error = 0, largest = 0;
      int process = 0;
      in >> cross_section >> error >> largest >> process;
      addProcess(process, cross_section, error, largest);
    }
    return !in.fail();
  }

  bool setEvent(int /*process*/) override {
    const pugi::xml_node event = offered_;
    offered_ = {};
    if (event.empty()) return false;
    for (const pugi::xml_attribute& scale : event.child("scales").attributes()) {
      if (std::string_view(scale.name()).starts_with("pt_clust_")) continue;
      std::printf("invalid %s\n", scale.name());
    }
    attributes_.clear();
    for (const char* name : {"npLO", "npNLO"}) {
      if (!event.attribute(name).empty()) attributes_[name] = event.attribute(name).value();
    }
    infoPtr->eventAttributes = &attributes_;
    return read_particles(event.child_value());
  }

 private:
  bool read_particles(const char* text) {
    std::istringstream in(text);
    int count = 0, process = 0;
    double event_weight = 0, scalup = 0, alpha_qed = 0, alpha_s = 0;
    in >> count >> process >> event_weight >> scalup >> alpha_qed >> alpha_s;
    setProcess(process, event_weight, scalup, alpha_qed, alpha_s);
    for (int i = 0; i < count; ++i) {
      Pythia8::LHAParticle p;
      in >> p.idPart >> p.statusPart >> p.mother1Part >> p.mother2Part >> p.col1Part >>
          p.col2Part >> p.pxPart >> p.pyPart >> p.pzPart >> p.ePart >> p.mPart >> p.tauPart >>
          p.spinPart;
      addParticle(p);
    }
    setPdf(id(1), id(2), e(1) / eBeamA(), e(2) / eBeamB(), 0, 0, 0, /*pdfIsSetIn=*/false);
    return !in.fail();
  }

  pugi::xml_node root_, next_, offered_;
  std::map<std::string, std::string> attributes_;
};

void print_event(const Pythia8::Pythia& pythia, int born_size) {
  constexpr int kFirstOutgoing = 5;
  Pythia8::Vec4 sum, first;
  int largest_code = 0;
  for (int i = kFirstOutgoing; pythia.event[i].mother1() == 3; ++i) {
    const Pythia8::Particle& hard = pythia.event[i];
    if (hard.isGluon() || (hard.isQuark() && hard.idAbs() < 5) || hard.statusAbs() > 29) continue;
    const Pythia8::Vec4 p = pythia.event[hard.iBotCopyId()].p();
    sum += p;
    if (hard.id() <= largest_code) continue;
    largest_code = hard.id();
    first = p;
  }
  std::printf("event %.10g %d %.7g %.7g %.7g\n", pythia.info.weight(), born_size, sum.pT(),
              sum.mCalc(), first.pT());
}

}  // namespace

int main(int argc, char** argv) {
  pugi::xml_document file;
  if (argc < 2 || !file.load_file(argv[1])) return 1;
  Pythia8::Pythia pythia(MCDELTA_PYTHIA_XMLDOC, /*printBanner=*/false);
  pythia.readString("Print:quiet = on");
  for (int i = 2; i < argc; ++i) {
    if (!pythia.readString(argv[i])) return 1;
  }
  const auto reader = std::make_shared<CmsReader>(file.child("LesHouchesEvents"));
  pythia.readString("Beams:frameType = 5");
  pythia.setLHAupPtr(reader);
  if (!pythia.init()) return 1;
  // This member is private, so the file is compiled without access control.
  const int& born_size = dynamic_cast<Pythia8::SimpleTimeShower&>(*pythia.timesPtr).nFinalBorn;
  while (reader->has_more()) {
    reader->offer_next();
    if (pythia.next()) {
      print_event(pythia, born_size);
    } else {
      std::printf("rejected\n");
    }
  }
}
