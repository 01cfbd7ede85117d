#include "decay/mode.hpp"

#include <utility>

#include "core/precondition.hpp"
#include "tree/compiler.hpp"

namespace mcdelta::decay {
namespace {

double symmetry_factor(const std::vector<int>& products) {
  double factor = 1;
  for (auto leg = products.begin(); leg != products.end(); ++leg) {
    factor /= static_cast<double>(std::count(leg, products.end(), *leg));
  }
  return factor;
}

// Kronecker's sequence with a random start: in few dimensions, far more even than random points.
class EvenPoints {
 public:
  explicit EvenPoints(RandomStream& random) { random.fill(x_.data(), static_cast<int>(x_.size())); }

  const ManyBodySpace::Coordinates& next() {
    constexpr std::array kPrimes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53};
    static_assert(kPrimes.size() >= ManyBodySpace::kMostDimensions);
    for (std::size_t i = 0; i < x_.size(); ++i) {
      x_[i] += sqrt(kPrimes[i]);
      x_[i] -= std::floor(x_[i]);
    }
    return x_;
  }

 private:
  ManyBodySpace::Coordinates x_{};
};

}  // namespace

Mode::Mode(const Models& models, const Reaction& reaction, const PairCuts& cuts, double alpha_s)
    : reaction_(reaction) {
  const model::Model& model = models.of(reaction);
  const process::Orders orders = orders_of(models, reaction).value();
  const diagrams::Diagrams trees = diagrams_of(models, reaction, orders);
  std::optional<tree::Compiled> compiled = tree::compile(model, trees);
  if (!compiled) return;
  compiled->program.incoming = 1;
  const double states =
      compiled->program.legs[0].states() * (model::is_quark(reaction.parent) ? model::kCA : 1);
  amplitude_.emplace(
      std::move(compiled->program),
      process::sum_colours(compiled->basis, compiled->leading, compiled->multiplicity / states), 0);
  tree_.emplace(*amplitude_, 1);
  if (reaction.products.size() > 2) space_.emplace(model, trees, cuts);
  const std::unique_ptr<TreeRows> rows = make_tree_rows();
  width_ = (space_ ? many_body_integral(*rows) : two_body_integral(*rows)) *
           symmetry_factor(reaction.products) * std::pow(4 * kPi * alpha_s, orders.qcd) /
           (2 * mass(0));
}

std::array<int, 2> Mode::tags(int flow, int leg) const {
  std::array<int, 2> result = amplitude_->flows()[flow].tags[leg];
  if (leg == 1) std::swap(result[0], result[1]);  // the diagrams have it crossed
  return result;
}

double Mode::two_body_integral(TreeRows& rows) {
  MCDELTA_EXPECT(tree_->rows().size() == 1 && amplitude_->flows().size() == 1);
  const double p = two_body_momentum(mass(0), mass(1), mass(2));
  point_.momenta[0] = {mass(0), 0, 0, 0};
  point_.momenta[1] = {std::hypot(p, mass(1)), 0, 0, p};
  point_.momenta[2] = {std::hypot(p, mass(2)), 0, 0, -p};
  rows.evaluate(*tree_, {&point_.momenta, 1});
  const std::span<const double> row = rows.row(0, 0);
  point_.row.assign(row.begin(), row.end());
  return rows.squared(0) * p / (4 * kPi * mass(0));
}

template <class Next>
int Mode::evaluate_pack(const Next& next_coordinates, TreeRows& rows, Trials& trials) const {
  trials.points.clear();
  trials.weights.clear();
  Momenta<double> momenta{};
  for (std::size_t i = 0; i < rows.most_points(); ++i) {
    const double weight = space_->generate(next_coordinates(), momenta);
    if (weight == 0) continue;
    trials.points.push_back(momenta);
    trials.weights.push_back(weight);
  }
  if (!trials.points.empty()) rows.evaluate(*tree_, trials.points);
  for (int i = 0; i < std::ssize(trials.points); ++i) trials.weights[i] *= rows.squared(i);
  return static_cast<int>(rows.most_points());
}

// The points do not depend on the card's seed, so that all jobs of a sample have one ratio.
double Mode::many_body_integral(TreeRows& rows) {
  constexpr int kSequences = 8;
  constexpr int kFewestPoints = 1 << 12;  // of each
  constexpr int kMostPoints = 1 << 17;
  constexpr double kAccuracy = 1e-3;
  RandomStream random({});
  std::vector<EvenPoints> sequences;
  for (int s = 0; s < kSequences; ++s) sequences.emplace_back(random);
  std::array<double, kSequences> sums{};
  Trials trials;
  for (int done = 0, points = kFewestPoints;; done = std::exchange(points, 2 * points)) {
    double mean = 0;
    double mean_square = 0;
    for (int s = 0; s < kSequences; ++s) {
      for (int i = done; i < points;) {
        i += evaluate_pack([&] { return sequences[s].next(); }, rows, trials);
        for (const double weight : trials.weights) {
          sums[s] += weight;
          bound_ = max(bound_, weight);
        }
      }
      mean += sums[s] / points / kSequences;
      mean_square += square(sums[s] / points) / kSequences;
    }
    const double variance = (mean_square - square(mean)) / (kSequences - 1);
    if (points == kMostPoints || variance < square(kAccuracy * mean)) return mean;
  }
}

void Mode::draw(RandomStream& random, TreeRows& rows, std::vector<ModePoint>& points) const {
  MCDELTA_EXPECT(space_ && bound_ > 0);
  Trials trials;
  const auto next = [&random] {
    ManyBodySpace::Coordinates x;
    random.fill(x.data(), static_cast<int>(x.size()));
    return x;
  };
  evaluate_pack(next, rows, trials);
  for (int i = 0; i < std::ssize(trials.points); ++i) {
    for (int copies = static_cast<int>(trials.weights[i] / bound_ + random()); copies > 0;
         --copies) {
      const std::span<const double> row = rows.row(i, rows.row_shares(i).choose(random()));
      points.push_back(
          {trials.points[i], {row.begin(), row.end()}, rows.flow_shares(i).choose(random())});
    }
  }
}

}  // namespace mcdelta::decay
