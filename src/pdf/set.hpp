// One member of a set of parton densities in LHAPDF6's lhagrid1 format, with the set's alpha_s.
// It is immutable, so threads share it. docs/pdfs.md describes names, search and edges.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "model/running_coupling.hpp"
#include "pdf/grid.hpp"

namespace mcdelta::pdf {

// What a member says about itself.
struct Description {
  std::string name;  // of the set
  int member = 0;
  int members = 1;
  int lhapdf_id = 0;       // of this member; 0 if the set has none
  int particle = 2212;     // the hadron that it describes
  int order = -1;          // of the fit: 0 is LO, 1 is NLO; -1 if not stated
  std::string error_type;  // such as "replicas" or "hessian"; empty if not stated
  bool built_in = false;
  std::filesystem::path grid_file;
  int flavours = 5;  // the most quarks that are active at any scale
};

class Set {
 public:
  // A name or a path, with "/3" after it for a member other than 0. Throws InputError.
  static Set load(const std::string& name_or_path);
  // Every member of that set, in order.
  static std::vector<Set> load_members(const std::string& name_or_path);
  // The same, or the one member that it names.
  static std::vector<Set> load_named(const std::string& name_or_path);

  Set(Description description, Grid grid, model::RunningCoupling coupling);

  // x f(x, Q^2), one point at a time. Zero for x >= 1, and for anything but d to b and the gluon.
  double xf(int pdg, double x, double q2) const {
    return grid_value(grid_, parton_index(pdg), x, q2);
  }
  double alpha_s(double q2) const { return coupling_(q2); }

  // The grid's edges. Beyond them values are extrapolated, which is slower.
  double lowest_q2() const { return grid_.q2.knots().front(); }
  double highest_q2() const { return grid_.q2.knots().back(); }
  double lowest_x() const { return grid_.x.knots().front(); }

  // If so, the stencils of one serve the other.
  bool shares_knots_with(const Set& other) const;

  const std::string& name() const { return description_.name; }
  int lhapdf_id() const { return description_.lhapdf_id; }
  const Description& description() const { return description_; }
  const Grid& grid() const { return grid_; }
  const model::RunningCoupling& coupling() const { return coupling_; }

 private:
  Description description_;
  Grid grid_;
  model::RunningCoupling coupling_;
};

}  // namespace mcdelta::pdf
