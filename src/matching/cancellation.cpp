#include "matching/cancellation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <optional>
#include <utility>

#include "model/particles.hpp"
#include "observables/kinematics.hpp"

namespace mcdelta::matching {
namespace {

// The beam with the larger momentum fraction. Mirror images are compared as one.
int leading_beam(const HardEvent& event) {
  return event.momenta[0].e >= event.momenta[1].e ? 0 : 1;
}

// The p_T and direction of each final particle of the Born, the masses of their pairs, and the p_T
// of the extra parton. That is the softest, whether the event is S or H.
std::vector<double> quantities_of(const HardEvent& event) {
  Momenta<double> p = event.momenta;
  const int legs = event.family->born_space.legs();
  std::ranges::sort(std::span(p).first(event.legs).subspan(event.family->cuts.first_parton),
                    std::greater(), pt2<double>);
  const double forward = leading_beam(event) == 0 ? 1 : -1;
  std::vector<double> values = {event.legs > legs ? observables::pt(p[legs]) : 0.0};
  for (int a = 2; a < legs; ++a) {
    values.push_back(observables::pt(p[a]));
    values.push_back(forward * p[a].z / p[a].e);
    for (int b = 2; b < a; ++b) values.push_back(observables::mass(p[a] + p[b]));
  }
  return values;
}

// Replaces values by about the normal deviates of their ranks. A unit then means the same for all
// quantities, and resolves a narrow peak as well as a thin tail. Equal values stay equal.
void standardise(std::span<double> values) {
  constexpr double kLogitOfOneDeviation = 1.7;
  std::vector<double> sorted(values.begin(), values.end());
  std::ranges::sort(sorted);
  for (double& value : values) {
    const auto [first, last] = std::equal_range(sorted.begin(), sorted.end(), value);
    const double rank = static_cast<double>((first - sorted.begin()) + (last - sorted.begin())) /
                        static_cast<double>(2 * sorted.size());
    value = log(rank / (1 - rank)) / kLogitOfOneDeviation;
  }
}

// A squared distance for what momenta do not tell: these events shower differently.
double unlikeness(const HardEvent& a, const HardEvent& b) {
  double sum = 0;
  for (int beam = 0; beam < 2; ++beam) {
    const int one = a.flavours[beam ^ leading_beam(a)];
    const int other = b.flavours[beam ^ leading_beam(b)];
    if (one != other) sum += one == model::kGluon || other == model::kGluon ? 0.25 : 0.05;
  }
  return sum;
}

// The events of one family, by their places in a list.
class Neighbourhood {
 public:
  Neighbourhood(std::span<const HardEvent> events, std::span<const std::size_t> members)
      : events_(events), members_(members), distances_(members.size()) {
    for (const std::size_t index : members) {
      const std::vector<double> values = quantities_of(events[index]);
      columns_.resize(values.size());
      for (std::size_t q = 0; q < values.size(); ++q) columns_[q].push_back(values[q]);
    }
    for (std::vector<double>& column : columns_) standardise(column);
  }

  std::optional<std::size_t> nearest(std::size_t place, const std::vector<bool>& is_free) {
    std::ranges::fill(distances_, 0.0);
    for (const std::vector<double>& column : columns_) {
      for (std::size_t i = 0; i < column.size(); ++i)
        distances_[i] += square(column[i] - column[place]);
    }
    std::optional<std::size_t> best;
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i < members_.size(); ++i) {
      if (!is_free[i] || distances_[i] >= least) continue;
      const double distance =
          distances_[i] + unlikeness(events_[members_[place]], events_[members_[i]]);
      if (distance >= least) continue;
      least = distance;
      best = i;
    }
    return best;
  }

 private:
  std::span<const HardEvent> events_;
  std::span<const std::size_t> members_;
  std::vector<std::vector<double>> columns_;  // one for each quantity
  std::vector<double> distances_;
};

// Marks the members that survive.
Cancelled cancel_in_family(std::span<const HardEvent> events, std::span<const double> signs,
                           std::span<const std::size_t> members, std::span<double> ratios,
                           std::vector<bool>& survives) {
  Neighbourhood neighbourhood(events, members);
  std::vector<bool> is_free;
  for (const std::size_t index : members) is_free.push_back(signs[index] > 0);
  Cancelled cancelled;
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t place = 0; place < members.size(); ++place) {
    if (signs[members[place]] > 0) continue;
    const std::optional<std::size_t> partner = neighbourhood.nearest(place, is_free);
    ++(partner ? cancelled.moved : cancelled.left_out);
    if (!partner) continue;
    is_free[*partner] = false;
    pairs.emplace_back(place, *partner);
  }
  const std::size_t variations = ratios.size() / events.size();
  const auto row = [&](std::size_t place) {
    return ratios.subspan(members[place] * variations, variations);
  };
  for (const auto& [negative, positive] : pairs) {
    const auto heir = variations > 0 ? neighbourhood.nearest(negative, is_free) : std::nullopt;
    if (!heir) break;
    for (std::size_t v = 0; v < variations; ++v)
      row(*heir)[v] += row(positive)[v] - row(negative)[v];
  }
  for (std::size_t place = 0; place < members.size(); ++place)
    survives[members[place]] = is_free[place];
  return cancelled;
}

}  // namespace

Cancelled cancel_negative_events(std::span<const HardEvent> events, std::span<const double> signs,
                                 std::span<const double> process_shares, std::span<double> ratios,
                                 std::vector<std::size_t>& order) {
  Cancelled cancelled;
  std::vector<bool> survives(events.size());
  for (std::vector<std::size_t> rest = order; !rest.empty();) {
    const plan::Family* family = events[rest.front()].family;
    const auto first = std::stable_partition(rest.begin(), rest.end(), [&](std::size_t index) {
      return events[index].family != family;
    });
    Cancelled in_family = cancel_in_family(events, signs, {first, rest.end()}, ratios, survives);
    if (in_family.left_out > 0) {
      in_family.left_out_over_share =
          static_cast<double>(in_family.left_out) / process_shares[family->process_id - 1];
    }
    cancelled += in_family;
    rest.erase(first, rest.end());
  }
  std::erase_if(order, [&](std::size_t index) { return !survives[index]; });
  return cancelled;
}

}  // namespace mcdelta::matching
