// The smallest set of colour tensors that spans those it has been given. Gaussian elimination finds
// the relations, such as the Jacobi identity, so that no kind of process needs a basis of its own.
#pragma once

#include <vector>

#include "process/colour_tensor.hpp"

namespace mcdelta::process {

class ColourBasis {
 public:
  struct Component {
    int element;
    double weight;
  };

  // The non-zero components of `tensor`. If it is outside the span, it becomes a new element.
  std::vector<Component> expand(const ColourTensor& tensor);

  const std::vector<ColourTensor>& elements() const { return elements_; }

 private:
  // A combination of the elements that lacks the first term of every earlier row.
  struct Row {
    ColourTensor tensor;
    std::vector<double> weights;
  };

  std::vector<ColourTensor> elements_;
  std::vector<Row> rows_;
};

}  // namespace mcdelta::process
