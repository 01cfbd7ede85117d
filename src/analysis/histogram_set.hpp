// The histograms of all observables, at one level. Sets are filled apart and added; the result is
// a function of the order of the additions alone.
//
// At fixed order, fill one set for each channel and block with add_group, add the blocks of a
// channel in their order, call average_over(points) on that sum, and add the channels:
//   write(yoda_text(sum.histograms(kFixedOrder)));
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "analysis/histogram.hpp"
#include "analysis/observables.hpp"
#include "event/event.hpp"

namespace mcdelta::analysis {

class HistogramSet {
 public:
  // `observables` must outlive the set.
  explicit HistogramSet(const Observables& observables);

  // An independent event.
  void add(const Values& values, double weight);

  // An event and its counter-events. Their weights are summed in each bin before they are squared.
  // Of an event, only the weight and the outgoing particles' codes and momenta are read.
  void add_group(std::span<const event::Event> group);

  // An independent sample of the same observables.
  HistogramSet& operator+=(const HistogramSet& other);

  void scale(double factor);

  // Turns the sums over `points` sampled points, those that gave no group included, into their
  // mean, and sum_w2 into the variance of that mean.
  void average_over(double points);

  [[nodiscard]] std::vector<Histogram> histograms(const std::string& level,
                                                  const std::string& variation = "") const;

  // Between sets of the same observables.
  template <class Archive>
  void serialize(Archive& archive) {
    archive(slots_);
  }

 private:
  struct Pending {
    std::size_t slot;
    Bin sums;
  };

  void stage(const Values& values, double weight);
  void commit();

  const Observables* observables_;
  std::vector<std::size_t> first_slots_;  // of each observable: total, underflow, bins, overflow
  std::vector<Bin> slots_;
  std::vector<Pending> pending_;
};

}  // namespace mcdelta::analysis
