// The histograms of a sample of events: before the shower, whole and by kind and sign, and after it
// for every weight.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "analysis/histogram_set.hpp"

namespace mcdelta::analysis {

// The levels under kLesHouches, whose sum it is.
inline constexpr std::array kLesHouchesParts = {"s_positive", "s_negative", "h_positive",
                                                "h_negative"};

class EventHistograms {
 public:
  // `weight_names` are those of showered events, the nominal one first; none if there is no shower.
  EventHistograms(const Observables& observables, std::vector<std::string> weight_names);

  // Once for every event, also for one that the shower rejects.
  void add_hard(const Values& values, event::Kind kind, double weight);
  void add_showered(const Values& values, std::span<const double> weights);

  // In pb.
  [[nodiscard]] std::vector<Histogram> histograms() const;

 private:
  std::vector<std::string> weight_names_;
  std::vector<HistogramSet> hard_;  // one for each of kLesHouchesParts
  std::vector<HistogramSet> showered_;
  std::uint64_t events_ = 0;
};

}  // namespace mcdelta::analysis
