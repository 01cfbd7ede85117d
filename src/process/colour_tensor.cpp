#include "process/colour_tensor.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcdelta::process {
namespace {

constexpr double kColours = 3;
// Coefficients are fractions with small denominators, so anything below this has cancelled.
constexpr double kRounding = 1e-12;

ColourLines no_lines() {
  ColourLines lines;
  lines.fill(kNoLabel);
  return lines;
}

int previous(const ColourLines& lines, int label) {
  const auto* const found = std::ranges::find(lines, label);
  return found == lines.end() ? kNoLabel : static_cast<int>(found - lines.begin());
}

void link(ColourLines& lines, int from, int to) { lines[from] = static_cast<std::int8_t>(to); }

bool is_gluon(const ColourLines& lines, int label) {
  return lines[label] != kNoLabel && previous(lines, label) != kNoLabel;
}

// Replaces a generator by the unit matrix, and returns the trace if nothing else is left in it.
double remove_gluon(ColourLines& lines, int gluon) {
  const bool alone = lines[gluon] == gluon;
  link(lines, previous(lines, gluon), lines[gluon]);
  link(lines, gluon, kNoLabel);
  return alone ? kColours : 1.0;
}

bool has_lone_generator(const ColourLines& lines) {
  for (int label = 0; label < kColourLabels; ++label) {
    if (lines[label] == label) return true;
  }
  return false;
}

ColourLines joined_quarks(ColourLines lines, int x, int y) {
  if (lines[x] != kNoLabel) std::swap(x, y);
  link(lines, previous(lines, x), lines[y]);
  link(lines, y, kNoLabel);
  return lines;
}

ColourLines inserted_after(ColourLines lines, int label, int gluon) {
  link(lines, gluon, lines[label]);
  link(lines, label, gluon);
  return lines;
}

// The overlap if gluons had N^2 colours: N for each closed line.
double closed_lines(const ColourLines& a, const ColourLines& b) {
  ColourLines back = no_lines();
  for (int label = 0; label < kColourLabels; ++label) {
    if (a[label] != kNoLabel) link(back, a[label], label);
  }
  double value = 1;
  unsigned seen = 0;
  for (int start = 0; start < kColourLabels; ++start) {
    if (b[start] == kNoLabel || (seen >> start & 1U) != 0) continue;
    for (int label = start; (seen >> label & 1U) == 0; label = back[b[label]]) seen |= 1U << label;
    value *= kColours;
  }
  return value;
}

// The Fierz identity for each gluon from `first` on.
double overlap_from(ColourLines a, ColourLines b, int first) {
  while (first < kColourLabels && !is_gluon(a, first)) ++first;
  if (first == kColourLabels) return closed_lines(a, b);
  const double kept = overlap_from(a, b, first + 1);
  const double traces = remove_gluon(a, first) * remove_gluon(b, first);
  return 0.5 * (kept - kInverseColours * traces * overlap_from(a, b, first + 1));
}

}  // namespace

ColourTensor ColourTensor::one() { return string({}); }

ColourTensor ColourTensor::string(const std::vector<int>& labels) {
  ColourLines lines = no_lines();
  for (std::size_t i = 1; i < labels.size(); ++i) link(lines, labels[i - 1], labels[i]);
  ColourTensor tensor;
  tensor.add(lines, 1);
  return tensor;
}

ColourTensor ColourTensor::trace(const std::vector<int>& labels) {
  std::vector<int> closed = labels;
  closed.push_back(labels.front());
  return string(closed);
}

double ColourTensor::coefficient(const ColourLines& lines) const {
  const auto found = terms_.find(lines);
  return found == terms_.end() ? 0.0 : found->second;
}

void ColourTensor::add(const ColourLines& lines, double coefficient) {
  if (has_lone_generator(lines)) return;
  const auto term = terms_.try_emplace(lines, 0.0).first;
  term->second += coefficient;
  if (std::abs(term->second) < kRounding) terms_.erase(term);
}

void ColourTensor::add(const ColourTensor& other, double factor) {
  for (const auto& [lines, value] : other.terms_) add(lines, factor * value);
}

ColourTensor operator*(const ColourTensor& a, const ColourTensor& b) {
  ColourTensor product;
  for (const auto& [first, x] : a.terms_) {
    for (const auto& [second, y] : b.terms_) {
      ColourLines lines;
      std::ranges::transform(first, second, lines.begin(), std::ranges::max);
      product.add(lines, x * y);
    }
  }
  return product;
}

ColourTensor operator*(double factor, const ColourTensor& tensor) {
  ColourTensor product;
  product.add(tensor, factor);
  return product;
}

// T^a_ij T^a_kl = (delta_il delta_kj - delta_ij delta_kl / N) / 2.
ColourTensor ColourTensor::contracted(int x, int y, double inverse_colours) const {
  ColourTensor result;
  const auto add_without_gluons = [&](ColourLines lines, double value) {
    value *= remove_gluon(lines, x);
    value *= remove_gluon(lines, y);
    result.add(lines, value);
  };
  for (const auto& [lines, value] : terms_) {
    if (!is_gluon(lines, x)) {
      result.add(joined_quarks(lines, x, y), value);
      continue;
    }
    ColourLines crossed = lines;
    std::swap(crossed[x], crossed[y]);
    add_without_gluons(crossed, 0.5 * value);
    add_without_gluons(lines, -0.5 * inverse_colours * value);
  }
  return result;
}

ColourTensor ColourTensor::relabelled(int from, int to) const {
  ColourTensor result;
  for (const auto& [lines, value] : terms_) {
    ColourLines renamed = lines;
    std::swap(renamed[from], renamed[to]);
    if (const int before = previous(renamed, from); before != kNoLabel) link(renamed, before, to);
    result.add(renamed, value);
  }
  return result;
}

ColourTensor ColourTensor::with_emission(int leg, int gluon) const {
  ColourTensor result;
  for (const auto& [lines, value] : terms_) {
    if (lines[leg] != kNoLabel) result.add(inserted_after(lines, leg, gluon), value);
    if (const int before = previous(lines, leg); before != kNoLabel) {
      result.add(inserted_after(lines, before, gluon), -value);
    }
  }
  return result;
}

double overlap(const ColourLines& a, const ColourLines& b) { return overlap_from(a, b, 0); }

}  // namespace mcdelta::process
