// The emissions of one leg in bins of Pythia's t and z: as many as the counterterm predicts, and as
// many as the shower made.
#pragma once

#include <array>
#include <bitset>
#include <optional>
#include <string>

namespace mcdelta::checks {

// Where the shower has a first order that the counterterm is meant to match.
struct ClosureRegion {
  double lowest_pt = 0;   // GeV
  double highest_pt = 0;  // GeV; the last bin is open above it
  // A massive final quark's gluon must have a true transverse momentum above the shower's cutoff.
  double emitter_mass = 0;
  double cutoff = 0;
};

class EmissionTally {
 public:
  static constexpr int kPtBins = 7;
  static constexpr int kZBins = 5;
  static constexpr int kBins = kPtBins * kZBins + 1;  // the last is the sum of the others

  struct Verdict {
    double ratio = 0;  // of all the shower's emissions to the prediction
    double error = 0;
    int bins = 0;  // those in which either side has emissions
    double chi2 = 0;
    std::bitset<kBins> outside;  // of both 2% and three standard errors
  };

  explicit EmissionTally(const ClosureRegion& region);

  void predict(double t, double z, double emissions);
  void count(double t, double z);
  void end_event();
  void forget_events();

  Verdict verdict() const;
  // Its ranges, and the emissions for each event on both sides.
  std::string describe(int bin) const;

 private:
  struct Bin {
    double predicted = 0;
    double in_event = 0;
    double sum = 0;
    double sum2 = 0;  // of the events' counts, which their starting scales correlate
  };

  std::optional<int> find(double t, double z) const;
  double error(const Bin& bin) const;

  ClosureRegion region_;
  std::array<double, kPtBins> lower_t_{};
  std::array<Bin, kBins> bins_{};
  double events_ = 0;
};

}  // namespace mcdelta::checks
