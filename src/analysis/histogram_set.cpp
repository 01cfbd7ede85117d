#include "analysis/histogram_set.hpp"

#include <algorithm>
#include <cmath>

#include "core/precondition.hpp"

namespace mcdelta::analysis {

HistogramSet::HistogramSet(const Observables& observables) : observables_(&observables) {
  for (const Observable& observable : observables.list()) {
    first_slots_.push_back(slots_.size());
    slots_.resize(slots_.size() + observable.edges.size() + 2);
  }
}

void HistogramSet::stage(const Values& values, double weight) {
  MCDELTA_EXPECT(values.size() == observables_->list().size());
  const std::size_t earlier = pending_.size();
  const auto stage_slot = [&](std::size_t slot, double x) {
    const Bin sums{.sum_w = weight, .sum_wx = weight * x, .sum_wx2 = weight * x * x};
    for (std::size_t i = 0; i < earlier; ++i) {
      if (pending_[i].slot != slot) continue;
      pending_[i].sums += sums;
      return;
    }
    pending_.push_back({slot, sums});
  };
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double x = values[i];
    if (!std::isfinite(x)) continue;
    const std::vector<double>& edges = observables_->list()[i].edges;
    const auto bin = std::upper_bound(edges.begin(), edges.end(), x) - edges.begin();
    stage_slot(first_slots_[i], x);
    stage_slot(first_slots_[i] + 1 + bin, x);
  }
}

void HistogramSet::commit() {
  for (Pending& pending : pending_) {
    pending.sums.sum_w2 = square(pending.sums.sum_w);
    pending.sums.entries = 1;
    slots_[pending.slot] += pending.sums;
  }
  pending_.clear();
}

void HistogramSet::add(const Values& values, double weight) {
  stage(values, weight);
  commit();
}

void HistogramSet::add_group(std::span<const event::Event> group) {
  for (const event::Event& event : group) {
    if (event.weight != 0) stage(observables_->measure(event), event.weight);
  }
  commit();
}

HistogramSet& HistogramSet::operator+=(const HistogramSet& other) {
  MCDELTA_EXPECT(other.first_slots_ == first_slots_ && other.slots_.size() == slots_.size());
  for (std::size_t i = 0; i < slots_.size(); ++i) slots_[i] += other.slots_[i];
  return *this;
}

void HistogramSet::scale(double factor) {
  for (Bin& bin : slots_) {
    bin.sum_w *= factor;
    bin.sum_w2 *= square(factor);
    bin.sum_wx *= factor;
    bin.sum_wx2 *= factor;
  }
}

void HistogramSet::average_over(double points) {
  if (points <= 1) return;
  scale(1 / points);
  for (Bin& bin : slots_) {
    bin.sum_w2 = max(0.0, (points * bin.sum_w2 - square(bin.sum_w)) / (points - 1));
  }
}

std::vector<Histogram> HistogramSet::histograms(const std::string& level,
                                                const std::string& variation) const {
  std::vector<Histogram> all;
  for (const Observable& observable : observables_->list()) {
    const std::span slots =
        std::span(slots_).subspan(first_slots_[all.size()], observable.edges.size() + 2);
    all.push_back({.level = level,
                   .name = observable.name,
                   .variation = variation,
                   .label = observable.label,
                   .unit = text_of(observable.quantity).unit,
                   .edges = observable.edges,
                   .bins = {slots.begin() + 1, slots.end()},
                   .total = slots.front()});
  }
  return all;
}

}  // namespace mcdelta::analysis
