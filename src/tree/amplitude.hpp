// One compiled tree amplitude. library.hpp makes it, and evaluator_lanes.hpp runs it.
#pragma once

#include <utility>
#include <vector>

#include "process/colour_flow.hpp"
#include "process/colour_sums.hpp"
#include "tree/program.hpp"

namespace mcdelta::tree {

class Amplitude {
 public:
  Amplitude(Program program, process::ColourSums colour)
      : program_(std::move(program)), colour_(std::move(colour)) {}

  // The flows of leading colour. A process without colour has one, with no tags.
  const std::vector<process::ColourFlow>& flows() const { return colour_.flows; }

  // A rough count of the floating-point operations for one point.
  double operations() const { return program_.operations; }

  const Program& program() const { return program_; }
  const process::ColourSums& colour() const { return colour_; }

 private:
  Program program_;
  process::ColourSums colour_;
};

}  // namespace mcdelta::tree
