// One compiled tree amplitude. library.hpp makes it, and evaluator_lanes.hpp runs it.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "process/colour_flow.hpp"
#include "process/colour_sums.hpp"
#include "tree/program.hpp"

namespace mcdelta::tree {

class Amplitude {
 public:
  Amplitude(Program program, process::ColourSums colour, std::optional<int> running_power)
      : program_(std::move(program)), colour_(std::move(colour)), running_power_(running_power) {}

  // The flows of leading colour. A process without colour has one, with no tags.
  const std::vector<process::ColourFlow>& flows() const { return colour_.flows; }

  // A rough count of the floating-point operations for one point.
  double operations() const { return program_.operations; }

  // Of the running Yukawa couplings. Unset if the diagrams differ in it.
  std::optional<int> running_power() const { return running_power_; }

  const Program& program() const { return program_; }
  const process::ColourSums& colour() const { return colour_; }

 private:
  Program program_;
  process::ColourSums colour_;
  std::optional<int> running_power_;
};

}  // namespace mcdelta::tree
