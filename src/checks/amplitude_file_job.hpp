// What an amplitude file asks for, free of its JSON form: one process, compiled, and its points.
#pragma once

#include <optional>
#include <vector>

#include "core/four_vector.hpp"
#include "loop/virtual.hpp"
#include "process/specification.hpp"
#include "tree/library.hpp"

namespace mcdelta::checks {

struct AmplitudePoint {
  Momenta<double> momenta{};
  double mu_r = 1;
};

// All InputErrors here lack the place.
class AmplitudeJob {
 public:
  // The one flavour of each leg.
  static std::vector<int> flavours_of(const process::Line& line);

  AmplitudeJob(const model::Model& model, const process::Line& line, bool with_loops);

  // Throws InputError unless the momenta are on shell and conserved.
  void add_point(const std::vector<FourVector<double>>& momenta, double mu_r);

  const tree::Amplitude& tree() const { return *tree_; }
  const std::optional<loop::Virtual>& loops() const { return loops_; }
  const std::vector<AmplitudePoint>& points() const { return points_; }
  // The powers of g_s and the factor for identical final particles.
  double tree_factor(double alpha_s) const;

 private:
  tree::Library library_;
  std::vector<int> flavours_;
  process::Orders orders_;
  const tree::Amplitude* tree_;
  std::optional<loop::Virtual> loops_;
  std::vector<AmplitudePoint> points_;
};

struct AmplitudeValues {
  double tree = 0;  // without tree_factor
  double finite = 0;
  double single_pole = 0;
  double double_pole = 0;
  bool loop_failed = false;
};

struct AmplitudeTimes {
  double tree_microseconds = 0;
  double loop_microseconds = 0;
};

template <class Target>
std::vector<AmplitudeValues> evaluate_points(Target target, const AmplitudeJob& job);

// The job has at least one point.
template <class Target>
AmplitudeTimes time_points(Target target, const AmplitudeJob& job, double seconds);

}  // namespace mcdelta::checks
