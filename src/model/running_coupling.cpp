#include "model/running_coupling.hpp"

#include <algorithm>
#include <stdexcept>

#include "core/real.hpp"

namespace mcdelta::model {
namespace {

using Node = RunningCoupling::Node;

// The reach of the tables that we compute, in GeV^2, and their step in log Q^2.
constexpr double kLowestQ2 = 1e-2;
constexpr double kHighestQ2 = 1e14;
constexpr double kStep = 0.05;

// d alpha_s / d log Q^2 = -sum_n b[n] alpha_s^(n+2) in the MS-bar scheme, up to that many loops.
std::array<double, 4> beta_coefficients(int loops, int flavours) {
  constexpr double kZeta3 = 1.2020569031595942;
  const double n = flavours;
  std::array<double, 4> b = {
      11 - 2 * n / 3, 102 - 38 * n / 3, 2857.0 / 2 - 5033 * n / 18 + 325 * n * n / 54,
      149753.0 / 6 + 3564 * kZeta3 - (1078361.0 / 162 + 6508 * kZeta3 / 27) * n +
          (50065.0 / 162 + 6472 * kZeta3 / 81) * n * n + 1093 * n * n * n / 729};
  for (int i = 0; i < 4; ++i) b[i] = i < loops ? b[i] / std::pow(4 * kPi, i + 1) : 0.0;
  return b;
}

double beta(const std::array<double, 4>& b, double a) {
  return -a * a * (b[0] + a * (b[1] + a * (b[2] + a * b[3])));
}

// The classical Runge-Kutta rule, in substeps that leave the table's cubic as the only error.
double evolve(const std::array<double, 4>& b, double a, double log_ratio) {
  constexpr int kSubsteps = 4;
  const double h = log_ratio / kSubsteps;
  for (int step = 0; step < kSubsteps; ++step) {
    const double k1 = beta(b, a);
    const double k2 = beta(b, a + 0.5 * h * k1);
    const double k3 = beta(b, a + 0.5 * h * k2);
    const double k4 = beta(b, a + h * k3);
    a += h * (k1 + 2 * (k2 + k3) + k4) / 6;
  }
  return a;
}

// alpha_s with one light flavour less, over alpha_s, at a scale equal to the heavy quark's MS-bar
// mass. Running with n loops goes with matching to n - 1, so it is 1 up to two loops.
double decoupling(int loops, int lighter_flavours, double alpha) {
  const double a = alpha / kPi;
  const double second = loops >= 3 ? 11.0 / 72 : 0.0;
  const double third = loops >= 4 ? 0.972057 - 0.0846515 * lighter_flavours : 0.0;
  return 1 + a * a * (second + a * third);
}

// A stretch of scales with one number of flavours.
struct Stretch {
  double low_q2, high_q2;
  int flavours;
};

std::vector<Stretch> stretches(const FlavourThresholds& thresholds) {
  std::vector<Stretch> all;
  double low = kLowestQ2;
  for (int n = thresholds.fewest; n <= thresholds.most; ++n) {
    const double high =
        n == thresholds.most ? kHighestQ2 : std::min(square(thresholds.masses[n]), kHighestQ2);
    if (high <= low) continue;
    all.push_back({low, high, n});
    low = high;
  }
  return all;
}

// Both ends, and scales between them that are evenly spaced in the logarithm.
std::vector<double> ladder(double from, double to) {
  const int steps = static_cast<int>(std::ceil(std::abs(std::log(to / from)) / kStep));
  std::vector<double> scales;
  for (int i = 0; i < steps; ++i) scales.push_back(from * std::pow(to / from, 1.0 * i / steps));
  scales.push_back(to);
  return scales;
}

bool is_perturbative(double value) { return value > 0 && value <= RunningCoupling::kLargestValue; }

// The nodes from the reference scale upwards or downwards, in the order of that walk.
std::vector<Node> walk(const CouplingEvolution& evolution, bool upwards) {
  std::vector<Stretch> path = stretches(evolution.flavours);
  if (!upwards) std::ranges::reverse(path);
  std::vector<Node> nodes;
  double q2 = square(evolution.reference_scale);
  double value = evolution.reference_value;
  for (const Stretch& stretch : path) {
    const double end = upwards ? stretch.high_q2 : stretch.low_q2;
    if (upwards ? end < q2 : end >= q2) continue;
    if (!nodes.empty()) {
      value = upwards ? value / decoupling(evolution.loops, stretch.flavours - 1, value)
                      : value * decoupling(evolution.loops, stretch.flavours, value);
    }
    const auto b = beta_coefficients(evolution.loops, stretch.flavours);
    for (const double next : ladder(q2, end)) {
      value = evolve(b, value, std::log(next / q2));
      q2 = next;
      if (!is_perturbative(value)) return nodes;
      nodes.push_back({q2, value, beta(b, value)});
    }
  }
  return nodes;
}

// The solution as a series in 1 / t, with t = log(Q^2 / Lambda^2).
double expansion_value(int loops, int flavours, double t) {
  const auto b = beta_coefficients(loops, flavours);
  const double l = std::log(t);
  const double c1 = b[1] / b[0];
  const double c2 = b[2] / b[0];
  const double c3 = b[3] / b[0];
  const std::array<double, 4> terms = {
      1, -c1 * l, c1 * c1 * (l * l - l - 1) + c2,
      -c1 * c1 * c1 * (l * l * l - 2.5 * l * l - 2 * l + 0.5) - 3 * c1 * c2 * l + 0.5 * c3};
  double sum = 0;
  for (int n = loops - 1; n >= 0; --n) sum = (sum + terms[n]) / (b[0] * t);
  return sum;
}

// The nearest number of flavours whose Lambda is known, the lower one first.
int flavours_with_lambda(const CouplingExpansion& expansion, int flavours) {
  for (int n = flavours; n >= 0; --n) {
    if (expansion.lambdas[n] > 0) return n;
  }
  for (int n = flavours; n <= 6; ++n) {
    if (expansion.lambdas[n] > 0) return n;
  }
  throw std::logic_error("the expansion of alpha_s needs a Lambda");
}

std::vector<double> scales_of(const std::vector<Node>& nodes) {
  std::vector<double> scales;
  for (const Node& node : nodes) scales.push_back(node.q2);
  return scales;
}

}  // namespace

RunningCoupling::RunningCoupling(const std::vector<Node>& nodes, double power_below)
    : knots_(scales_of(nodes)), power_below_(power_below), value_above_(nodes.back().value) {
  for (std::size_t i = 0; i + 1 < nodes.size(); ++i) {
    const Node& low = nodes[i];
    const Node& high = nodes[i + 1];
    Piece piece{std::log(low.q2), {low.value, 0, 0, 0}};
    if (const double width = std::log(high.q2 / low.q2); width > 0) {
      const double secant = (high.value - low.value) / width;
      piece.c = {low.value, low.slope, (3 * secant - 2 * low.slope - high.slope) / width,
                 (low.slope + high.slope - 2 * secant) / square(width)};
    }
    pieces_.push_back(piece);
  }
}

double RunningCoupling::beyond_table(double q2) const {
  if (q2 > knots_.back()) return value_above_;
  const double lowest = pieces_.front().c[0];
  return q2 > 0 ? lowest * std::pow(q2 / knots_.front(), power_below_) : lowest;
}

RunningCoupling RunningCoupling::interpolated(const std::vector<double>& q2,
                                              const std::vector<double>& values) {
  if (q2.size() != values.size() || q2.size() < 2 || !(q2.front() < q2.back())) {
    throw std::logic_error("a table of alpha_s needs a value for each of two scales or more");
  }
  std::vector<Node> nodes;
  for (std::size_t i = 0; i < q2.size(); ++i) {
    // The mean of the secants on those sides where no threshold or end intervenes.
    double sum = 0;
    int sides = 0;
    for (const std::size_t j : {i - 1, i + 1}) {
      if (j >= q2.size() || q2[j] == q2[i]) continue;
      sum += (values[j] - values[i]) / std::log(q2[j] / q2[i]);
      ++sides;
    }
    nodes.push_back({q2[i], values[i], sum / std::max(sides, 1)});
  }
  const auto second = std::ranges::upper_bound(q2, q2.front()) - q2.begin();
  return {nodes, std::log(values[second] / values[0]) / std::log(q2[second] / q2[0])};
}

RunningCoupling RunningCoupling::evolved(const CouplingEvolution& evolution) {
  std::vector<Node> nodes = walk(evolution, /*upwards=*/false);
  std::ranges::reverse(nodes);
  const std::vector<Node> above = walk(evolution, /*upwards=*/true);
  nodes.insert(nodes.end(), above.begin(), above.end());
  return {nodes, 0.0};
}

RunningCoupling RunningCoupling::expanded(const CouplingExpansion& expansion) {
  constexpr double kDifference = 1e-5;
  std::vector<Node> nodes;
  for (const Stretch& stretch : stretches(expansion.flavours)) {
    const int flavours = flavours_with_lambda(expansion, stretch.flavours);
    const auto value = [&](double t) { return expansion_value(expansion.loops, flavours, t); };
    for (const double q2 : ladder(stretch.low_q2, stretch.high_q2)) {
      const double t = std::log(q2 / square(expansion.lambdas[flavours]));
      const double slope = (value(t + kDifference) - value(t - kDifference)) / (2 * kDifference);
      if (is_perturbative(value(t)) && slope < 0) {
        nodes.push_back({q2, value(t), slope});
      } else {
        nodes.clear();
      }
    }
  }
  return {nodes, 0.0};
}

}  // namespace mcdelta::model
