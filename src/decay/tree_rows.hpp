// The way from decays into the vector kernels of the trees.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/isa.hpp"
#include "decay/spin_tree.hpp"

namespace mcdelta::decay {

// The workspace of one thread.
class TreeRows {
 public:
  virtual ~TreeRows() = default;

  virtual std::size_t most_points() const = 0;
  virtual void evaluate(const SpinTree& tree, std::span<const Momenta<double>> points) = 0;

  // These refer to a point of the last evaluation. What they give is valid until the next call.
  virtual double squared(int point) const = 0;
  virtual const Shares& row_shares(int point) = 0;
  virtual const Shares& flow_shares(int point) = 0;
  virtual std::span<const double> row(int point, int index) = 0;
};

template <class Target>
std::unique_ptr<TreeRows> make_tree_rows_for();

inline std::unique_ptr<TreeRows> make_tree_rows() {
  return with_target(selected_isa(),
                     []<class Target>(Target) { return make_tree_rows_for<Target>(); });
}

}  // namespace mcdelta::decay
