// The colour of currents and loops. The labels of a tensor are its coloured legs and, for a current
// that is still open, kPort.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "process/colour_tensor.hpp"

namespace mcdelta::loop {

using process::ColourTensor;

inline constexpr int kPort = 5;
inline constexpr int kCutPort = 10;  // the other end of a loop that is cut open

struct Coloured {
  int pdg;  // what flows out of the port
  ColourTensor colour;
};

// A particle that enters at the label `entry`, and leaves unchanged at the port.
Coloured passing(int pdg, int entry);

// Two currents meet at a vertex, and `pdg` leaves it. Three gluons give the commutator [a, b].
Coloured joined(const Coloured& a, const Coloured& b, int pdg);

// Joins the port to kCutPort.
ColourTensor closed(const Coloured& line);

// The first coefficient that is not a rounding error, or zero.
double leading_coefficient(const ColourTensor& tensor);

bool nearly_equal(const ColourTensor& a, const ColourTensor& b);

// Sums over all colours against each tensor of a fixed list.
class Projector {
 public:
  explicit Projector(std::vector<ColourTensor> basis) : basis_(std::move(basis)) {}
  std::vector<double> operator()(const ColourTensor& tensor);

 private:
  const std::vector<double>& of_lines(const process::ColourLines& lines);

  std::vector<ColourTensor> basis_;
  std::map<process::ColourLines, std::vector<double>> known_;
};

}  // namespace mcdelta::loop
