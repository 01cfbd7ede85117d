#include "process/colour_basis.hpp"

#include <cmath>
#include <utility>

namespace mcdelta::process {

std::vector<ColourBasis::Component> ColourBasis::expand(const ColourTensor& tensor) {
  // Throughout, rest = tensor + sum of weights[i] elements[i].
  Row rest{tensor, std::vector<double>(elements_.size())};
  for (const Row& row : rows_) {
    const auto& [pivot, value] = *row.tensor.terms().begin();
    const double factor = -rest.tensor.coefficient(pivot) / value;
    if (factor == 0) continue;
    rest.tensor.add(row.tensor, factor);
    for (std::size_t i = 0; i < row.weights.size(); ++i) rest.weights[i] += factor * row.weights[i];
  }
  const int size = static_cast<int>(elements_.size());
  if (!rest.tensor.terms().empty()) {
    rest.weights.push_back(1);
    rows_.push_back(std::move(rest));
    elements_.push_back(tensor);
    return {{size, 1.0}};
  }
  constexpr double kRounding = 1e-10;
  std::vector<Component> components;
  for (int i = 0; i < size; ++i) {
    if (std::abs(rest.weights[i]) > kRounding) components.push_back({i, -rest.weights[i]});
  }
  return components;
}

}  // namespace mcdelta::process
