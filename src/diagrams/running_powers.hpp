// How many running Yukawa couplings (model/yukawa.hpp) the diagrams of a process have.
#pragma once

#include <optional>
#include <vector>

#include "diagrams/search.hpp"

namespace mcdelta::diagrams {

// Each answer is unset if the diagrams that it is about differ in their power.
class RunningPowers {
 public:
  explicit RunningPowers(const Diagrams& diagrams);

  std::optional<int> of_trees() const { return by_current_.back(); }
  std::optional<int> of_ring(const Ring& ring) const;

 private:
  std::optional<int> of_branch(const Branch& branch) const;

  std::vector<std::optional<int>> by_current_;
};

}  // namespace mcdelta::diagrams
