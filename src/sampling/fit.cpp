#include "sampling/fit.hpp"

#include <eigen3/Eigen/Cholesky>
#include <numeric>

namespace mcdelta::sampling {
namespace {

constexpr int kDegree = Fit::kDegree;
using Features = std::array<double, Fit::terms(kMostDimensions)>;

// Legendre polynomials in the variables in which the points are uniform.
Features features(std::span<const Grid> grids, const Point& point) {
  Features values{1.0};
  for (std::size_t d = 0; d < grids.size(); ++d) {
    const double u = 2 * grids[d].probability_below(point.x[d]) - 1;
    values[1 + kDegree * d] = u;
    values[2 + kDegree * d] = 1.5 * u * u - 0.5;
    values[3 + kDegree * d] = u * (2.5 * u * u - 1.5);
  }
  return values;
}

}  // namespace

Fit::Fit(std::span<const Grid> grids, std::span<const Point> points) {
  const Eigen::Index size = terms(static_cast<int>(grids.size()));
  Eigen::MatrixXd normal = Eigen::MatrixXd::Zero(size, size);
  std::vector<double> moments(size);
  for (const Point& point : points) {
    const Features f = features(grids, point);
    const double carrier = point.carrier / point.estimate;
    for (Eigen::Index a = 0; a < size; ++a) {
      moments[a] += carrier * f[a] * point.costly / point.estimate;
      for (Eigen::Index b = 0; b < size; ++b) normal(a, b) += carrier * carrier * f[a] * f[b];
    }
  }
  if (!(normal(0, 0) > 0)) return;
  // The weight of one more point on each slope keeps a fit from few points tame.
  const double ridge = normal(0, 0) / static_cast<double>(points.size());
  for (Eigen::Index a = 1; a < size; ++a) normal(a, a) += ridge;
  coefficients_ = std::move(moments);
  Eigen::Map<Eigen::VectorXd> solution(coefficients_.data(), size);
  normal.llt().solveInPlace(solution);
}

double Fit::operator()(std::span<const Grid> grids, const Point& point) const {
  if (coefficients_.empty()) return 0;
  const Features f = features(grids, point);
  return std::inner_product(coefficients_.begin(), coefficients_.end(), f.begin(), 0.0);
}

}  // namespace mcdelta::sampling
