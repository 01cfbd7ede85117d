#include "decay/many_body.hpp"

#include <bit>
#include <set>

namespace mcdelta::decay {
namespace {

using diagrams::LegSet;
using Propagators = std::map<LegSet, int>;  // the species behind each set of legs

// Those of each diagram of a current, with its own.
std::set<Propagators> propagators_of(const diagrams::Diagrams& trees, int index) {
  const diagrams::Current& current = trees.currents[index];
  const Propagators own = {{current.legs, model::species(current.pdg)}};
  if (current.branches.empty()) return {own};
  std::set<Propagators> all;
  for (const diagrams::Branch& branch : current.branches) {
    std::set<Propagators> partial = {own};
    for (const int input : branch.inputs) {
      if (input == diagrams::kNone) continue;
      std::set<Propagators> longer;
      for (const Propagators& more : propagators_of(trees, input)) {
        for (Propagators joined : partial) {
          joined.insert(more.begin(), more.end());
          longer.insert(std::move(joined));
        }
      }
      partial = std::move(longer);
    }
    all.merge(partial);
  }
  return all;
}

bool is_lepton_pair(const std::vector<int>& incoming, LegSet legs) {
  if (std::popcount(legs) != 2) return false;
  const int first = incoming[std::countr_zero(legs)];
  return model::is_charged_lepton(first) && incoming[std::bit_width(legs) - 1] == -first;
}

}  // namespace

double two_body_momentum(double parent_mass, double first_mass, double second_mass) {
  const double sum = first_mass + second_mass;
  const double difference = first_mass - second_mass;
  return safe_sqrt((parent_mass - sum) * (parent_mass + sum) * (parent_mass - difference) *
                   (parent_mass + difference)) /
         (2 * parent_mass);
}

// A squared mass s is uniform in a variable: the angle of a Breit-Wigner, or log(s - pole).
class ManyBodySpace::MassMap {
 public:
  MassMap(double least, double most, double mass, double width)
      : pole_(square(mass)), mass_width_(mass * width), is_empty_(least >= most) {
    constexpr double kSoftening = 0.01;
    if (width == 0 && mass >= least) pole_ = (mass == 0 ? -kSoftening : -1) * square(most);
    low_ = variable(square(least));
    range_ = variable(square(most)) - low_;
  }

  bool is_empty() const { return is_empty_; }

  double mass(double x) const {
    const double u = low_ + x * range_;
    return safe_sqrt(pole_ + (mass_width_ > 0 ? mass_width_ * std::tan(u) : exp(u)));
  }

  double density(double mass) const {
    const double distance = square(mass) - pole_;
    if (mass_width_ == 0) return 1 / (distance * range_);
    return mass_width_ / ((square(distance) + square(mass_width_)) * range_);
  }

 private:
  double variable(double s) const {
    return mass_width_ > 0 ? atan((s - pole_) / mass_width_) : log(s - pole_);
  }

  double pole_, mass_width_;
  bool is_empty_;
  double low_, range_;
};

ManyBodySpace::ManyBodySpace(const model::Model& model, const diagrams::Diagrams& trees,
                             const PairCuts& cuts)
    : model_(&model), products_(trees.currents.back().legs) {
  const double parent_mass = model.mass(trees.incoming[0]);
  for (LegSet legs = 2; legs <= products_; legs += 2) {
    least_[legs] = least_[legs & (legs - 1)] + model.mass(trees.incoming[std::countr_zero(legs)]);
    most_[legs] = parent_mass;
    if (is_lepton_pair(trees.incoming, legs)) cut_pairs_.push_back(legs);
  }
  for (const LegSet pair : cut_pairs_) {
    least_[pair] = max(least_[pair], cuts.least_mass);
    most_[pair] = min(parent_mass, cuts.most_mass.value_or(parent_mass));
  }
  std::set<Channel> channels;
  const int top = static_cast<int>(trees.currents.size()) - 1;
  for (const Propagators& propagators : propagators_of(trees, top)) {
    for (const Peak peak : {Peak::first, Peak::second, Peak::neither}) {
      Channel channel;
      add_splits(products_, propagators, peak, channel);
      channels.insert(channel);
    }
  }
  channels_.assign(channels.begin(), channels.end());
}

// One part is the largest current with the lowest leg, and the other is the rest.
void ManyBodySpace::add_splits(LegSet legs, const Propagators& propagators, Peak peak,
                               Channel& channel) {
  if (std::has_single_bit(legs)) return;
  const LegSet lowest = legs & -legs;
  LegSet first = lowest;
  for (const auto& [set, species] : propagators) {
    if (set != legs && (set & legs) == set && (set & lowest) != 0) first = std::max(first, set);
  }
  Split split{{first, legs ^ first}, {}};
  const bool has_two_masses = !std::has_single_bit(first) && !std::has_single_bit(legs ^ first);
  if (has_two_masses && peak == Peak::second) std::swap(split.parts[0], split.parts[1]);
  for (int part = 0; part < 2; ++part) {
    const auto found = propagators.find(split.parts[part]);
    split.propagators[part] = found == propagators.end() ? 0 : found->second;
  }
  if (has_two_masses && peak == Peak::neither) split.propagators = {};
  channel.push_back(split);
  for (const LegSet part : split.parts) add_splits(part, propagators, peak, channel);
}

ManyBodySpace::MassMap ManyBodySpace::map_of(const Split& split, int part,
                                             const Masses& masses) const {
  const auto [first, second] = split.parts;
  const double room = masses[first | second] - (part == 0 ? least_[second] : masses[first]);
  const LegSet legs = split.parts[part];
  const int species = split.propagators[part];
  return {least_[legs], min(room, most_[legs]), model_->mass(species), model_->width(species)};
}

double ManyBodySpace::density(const Channel& channel, const Masses& masses) const {
  double product = 1;
  for (const Split& split : channel) {
    const auto [first, second] = split.parts;
    const double whole = masses[first | second];
    product *= 4 * kPi * whole / two_body_momentum(whole, masses[first], masses[second]);
    for (int part = 0; part < 2; ++part) {
      if (std::has_single_bit(split.parts[part])) continue;
      product *= 2 * kPi * map_of(split, part, masses).density(masses[split.parts[part]]);
    }
  }
  return product;
}

double ManyBodySpace::generate(const Coordinates& x, Momenta<double>& momenta) const {
  const double* next = x.data();
  const auto count = static_cast<double>(channels_.size());
  const Channel& channel = channels_[static_cast<std::size_t>(*next++ * count)];
  Masses masses = least_;
  masses[products_] = most_[products_];
  std::array<FourVector<double>, 1U << kMostLegs> sums;
  momenta[0] = sums[products_] = {masses[products_], 0, 0, 0};
  for (const Split& split : channel) {
    for (int part = 0; part < 2; ++part) {
      if (std::has_single_bit(split.parts[part])) continue;
      const MassMap map = map_of(split, part, masses);
      if (map.is_empty()) return 0;
      masses[split.parts[part]] = map.mass(*next++);
    }
    const LegSet whole = split.parts[0] | split.parts[1];
    const double cosine = 2 * *next++ - 1;
    const double phi = 2 * kPi * *next++;
    const double sine = sqrt(1 - square(cosine));
    FourVector<double> p =
        two_body_momentum(masses[whole], masses[split.parts[0]], masses[split.parts[1]]) *
        FourVector<double>{0, sine * cos(phi), sine * sin(phi), cosine};
    for (const LegSet part : split.parts) {
      p.e = sqrt(dot3(p, p) + square(masses[part]));
      sums[part] = boost_from_rest(p, sums[whole], masses[whole]);
      p = -p;
    }
  }
  for (LegSet legs = 2; legs < products_; legs += 2) {
    if (std::has_single_bit(legs)) {
      momenta[std::countr_zero(legs)] = sums[legs];
    } else {
      sums[legs] = sums[legs & -legs] + sums[legs & (legs - 1)];
      masses[legs] = safe_sqrt(mass2(sums[legs]));
    }
  }
  for (const LegSet pair : cut_pairs_) {
    if (masses[pair] < least_[pair] || masses[pair] > most_[pair]) return 0;
  }
  double sum = 0;
  for (const Channel& other : channels_) sum += density(other, masses);
  return sum > 0 ? count / sum : 0;  // on a threshold, rounding can leave no number
}

}  // namespace mcdelta::decay
