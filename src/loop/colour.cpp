#include "loop/colour.hpp"

#include <cmath>

#include "model/particles.hpp"

namespace mcdelta::loop {
namespace {

constexpr double kRounding = 1e-11;

struct End {
  int pdg;  // incoming
  int label;
};

ColourTensor vertex_colour(const std::vector<End>& ends) {
  std::vector<int> gluons;
  int row = -1;
  int column = -1;
  for (const End& end : ends) {
    if (end.pdg == model::kGluon) gluons.push_back(end.label);
    if (model::is_quark(end.pdg)) (end.pdg < 0 ? row : column) = end.label;
  }
  if (row >= 0) {
    return gluons.empty() ? ColourTensor::string({row, column})
                          : ColourTensor::string({row, gluons[0], column});
  }
  if (gluons.empty()) return ColourTensor::one();
  ColourTensor tensor = 2.0 * ColourTensor::trace(gluons);
  if (gluons.size() == 3) tensor.add(ColourTensor::trace({gluons[1], gluons[0], gluons[2]}), -2.0);
  return tensor;
}

ColourTensor plugged(const ColourTensor& vertex, int label, const Coloured& current) {
  constexpr int kPlug = 8;
  if (!model::is_coloured(current.pdg)) return vertex * current.colour;
  return (vertex * current.colour.relabelled(kPort, kPlug)).contracted(kPlug, label);
}

}  // namespace

Coloured passing(int pdg, int entry) {
  return {pdg, vertex_colour({{pdg, entry}, {model::anti(pdg), kPort}})};
}

Coloured joined(const Coloured& a, const Coloured& b, int pdg) {
  constexpr int kFirst = 6;
  constexpr int kSecond = 7;
  const ColourTensor vertex =
      vertex_colour({{a.pdg, kFirst}, {b.pdg, kSecond}, {model::anti(pdg), kPort}});
  return {pdg, plugged(plugged(vertex, kFirst, a), kSecond, b)};
}

ColourTensor closed(const Coloured& line) {
  if (!model::is_coloured(line.pdg)) return line.colour;
  if (line.pdg == model::kGluon) return line.colour.contracted(kPort, kCutPort);
  const auto [row, column] = line.pdg > 0 ? std::pair(kPort, kCutPort) : std::pair(kCutPort, kPort);
  ColourTensor open;
  ColourTensor traces;
  for (const auto& [lines, coefficient] : line.colour.terms()) {
    if (lines[row] != column) {
      open.add(lines, coefficient);
      continue;
    }
    process::ColourLines rest = lines;
    rest[row] = process::kNoLabel;
    traces.add(rest, model::kCA * coefficient);
  }
  traces.add(open.contracted(kPort, kCutPort), 1.0);
  return traces;
}

double leading_coefficient(const ColourTensor& tensor) {
  for (const auto& [lines, coefficient] : tensor.terms()) {
    if (std::abs(coefficient) > kRounding) return coefficient;
  }
  return 0;
}

bool nearly_equal(const ColourTensor& a, const ColourTensor& b) {
  ColourTensor difference = a;
  difference.add(b, -1.0);
  return leading_coefficient(difference) == 0;
}

std::vector<double> Projector::operator()(const ColourTensor& tensor) {
  std::vector<double> sums(basis_.size());
  for (const auto& [lines, coefficient] : tensor.terms()) {
    const std::vector<double>& overlaps = of_lines(lines);
    for (std::size_t b = 0; b < sums.size(); ++b) sums[b] += coefficient * overlaps[b];
  }
  for (double& sum : sums) {
    if (std::abs(sum) < kRounding) sum = 0;
  }
  return sums;
}

const std::vector<double>& Projector::of_lines(const process::ColourLines& lines) {
  const auto [entry, is_new] = known_.try_emplace(lines, basis_.size());
  for (std::size_t b = 0; is_new && b < basis_.size(); ++b) {
    for (const auto& [other, coefficient] : basis_[b].terms()) {
      entry->second[b] += coefficient * process::overlap(other, lines);
    }
  }
  return entry->second;
}

}  // namespace mcdelta::loop
