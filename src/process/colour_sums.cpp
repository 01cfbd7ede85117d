#include "process/colour_sums.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/precondition.hpp"

namespace mcdelta::process {
namespace {

void add_multiple(std::vector<double>& sum, double factor, const std::vector<double>& x) {
  for (std::size_t a = 0; a < sum.size(); ++a) sum[a] += factor * x[a];
}

// row(a) is row a of a symmetric matrix.
template <class Row>
ColourWeights weights_of(std::size_t size, double factor, const Row& row) {
  ColourWeights weights;
  for (std::size_t a = 0; a < size; ++a) {
    const std::vector<double> values = row(a);
    for (std::size_t b = 0; b <= a; ++b) weights.push_back((a == b ? 1 : 2) * factor * values[b]);
  }
  return weights;
}

// A line leaves with the colour of the label on its left. Crossing swaps colour and anticolour.
ColourFlow flow_of(const ColourLines& lines) {
  ColourFlow flow;
  int tag = 0;
  for (int leg = 0; leg < kMostLegs; ++leg) {
    const int next = lines[leg];  // NOLINT(bugprone-signed-char-misuse): a number, not a character
    if (next == kNoLabel) continue;
    flow.tags[leg][leg < 2 ? 1 : 0] = ++tag;
    flow.tags[next][next < 2 ? 0 : 1] = tag;
  }
  return flow;
}

ColourWeights flow_weights(const std::vector<double>& coefficients, double factor) {
  return weights_of(coefficients.size(), factor, [&](std::size_t a) {
    std::vector<double> row = coefficients;
    for (double& value : row) value *= coefficients[a];
    return row;
  });
}

ColourTensor correlated(const ColourTensor& tensor, int k, int l) {
  constexpr int kFirst = kMostLegs;
  constexpr int kSecond = kMostLegs + 1;
  return tensor.with_emission(k, kFirst).with_emission(l, kSecond).contracted(kFirst, kSecond);
}

// Sets the weights between groups to zero, and gives them.
ColourWeights take_interference(ColourWeights& weights, const std::vector<int>& groups) {
  constexpr double kRounding = 1e-13;
  ColourWeights taken(weights.size());
  std::size_t pair = 0;
  for (std::size_t a = 0; a < groups.size() && !weights.empty(); ++a) {
    for (std::size_t b = 0; b <= a; ++b, ++pair) {
      if (groups[a] != groups[b]) std::swap(taken[pair], weights[pair]);
    }
  }
  if (std::ranges::all_of(taken, [](double weight) { return std::abs(weight) < kRounding; }))
    return {};
  return taken;
}

void separate(ColourSums& sums, const std::vector<int>& groups) {
  sums.dropped = take_interference(sums.squared, groups);
  for (ColourWeights& weights : sums.by_flow) take_interference(weights, groups);
  for (auto& row : sums.correlated) {
    for (ColourWeights& weights : row) take_interference(weights, groups);
  }
}

}  // namespace

Projector::Projector(const std::vector<ColourTensor>& basis) : size_(basis.size()) {
  for (std::size_t a = 0; a < size_; ++a) {
    for (const auto& [lines, value] : basis[a].terms()) {
      coefficients_.try_emplace(lines, size_).first->second[a] = value;
    }
  }
}

std::vector<double> Projector::operator()(const ColourTensor& tensor) {
  std::vector<double> sum(size_);
  for (const auto& [lines, value] : tensor.terms()) {
    const auto [entry, is_new] = overlaps_.try_emplace(lines, size_);
    if (is_new) {
      for (const auto& [other, values] : coefficients_) {
        add_multiple(entry->second, overlap(other, lines), values);
      }
    }
    add_multiple(sum, value, entry->second);
  }
  return sum;
}

ColourSums sum_colours(const std::vector<ColourTensor>& basis, const ColourTensor& leading,
                       double factor, const std::vector<int>& groups) {
  MCDELTA_EXPECT(!basis.empty() && !basis.front().terms().empty());
  Projector project(basis);
  ColourSums sums;
  sums.squared = weights_of(basis.size(), factor, [&](std::size_t a) { return project(basis[a]); });
  for (const auto& [lines, coefficients] : project.coefficients()) {
    if (leading.coefficient(lines) == 0) continue;
    sums.flows.push_back(flow_of(lines));
    sums.by_flow.push_back(flow_weights(coefficients, factor * overlap(lines, lines)));
  }
  const ColourFlow any_flow = flow_of(project.coefficients().begin()->first);
  const auto has_colour = [&](int leg) { return std::ranges::max(any_flow.tags[leg]) > 0; };
  for (int k = 0; k < kMostLegs; ++k) {
    for (int l = 0; l <= k; ++l) {
      if (!has_colour(k) || !has_colour(l)) continue;
      sums.correlated[k][l] = weights_of(
          basis.size(), factor, [&](std::size_t a) { return project(correlated(basis[a], k, l)); });
    }
  }
  separate(sums, groups);
  return sums;
}

}  // namespace mcdelta::process
