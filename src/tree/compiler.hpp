// Expands the currents of a process in colours and spins, and compiles them to a program.
#pragma once

#include <optional>
#include <vector>

#include "diagrams/search.hpp"
#include "process/colour_tensor.hpp"
#include "tree/program.hpp"

namespace mcdelta::tree {

struct Compiled {
  Program program;
  std::vector<process::ColourTensor> basis;  // one for each row of the results
  std::vector<diagrams::Singlets> singlets;  // of each element
  process::ColourTensor leading;
  int multiplicity = 1;  // of each spin configuration in the results
};

// Nothing if every diagram vanishes by its colours or chiralities.
std::optional<Compiled> compile(const model::Model& model, const diagrams::Diagrams& diagrams);

}  // namespace mcdelta::tree
