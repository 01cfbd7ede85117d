#include "shower/sudakov_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "core/error.hpp"
#include "core/real.hpp"
#include "shower/constants.hpp"
#include "shower/emission_rate.hpp"

namespace mcdelta::shower {
namespace {

// Linear interpolation then errs by about 1e-3 in the exponent, and more only near the cutoff.
constexpr double kStepInLogT = 0.15;
constexpr double kStepInLogDipole = 0.2;

LogAxis axis(double collider_energy, double largest_step) {
  const double first_log = 2 * log(kCutoff);
  const double range = max(2 * log(collider_energy) - first_log, largest_step);
  const int steps = static_cast<int>(std::ceil(range / largest_step));
  return {first_log, range / steps, steps + 1};
}

// Two Gauss-Legendre points for each step in log t.
struct QuadraturePoint {
  double t;
  double weight;  // with alpha_s / (2 pi)
};

std::vector<QuadraturePoint> quadrature_points(const LogAxis& axis, double alpha_s_at_z) {
  std::vector<QuadraturePoint> points;
  for (int node = 0; node + 1 < axis.size; ++node) {
    for (const double side : {-1.0, 1.0}) {
      const double t = exp(axis.log_at(node + 0.5 + 0.5 * side * std::numbers::inv_sqrt3));
      points.push_back({t, 0.5 * axis.step * alpha_s(alpha_s_at_z, t) / (2 * kPi)});
    }
  }
  return points;
}

struct Dipole {
  bool initial;
  bool gluon;
  double emitter_mass2;
  double mass2;
  int light_flavours;

  double rate(double t) const {
    if (gluon) {
      return initial ? initial_gluon_rate(t, mass2, light_flavours)
                     : final_gluon_rate(t, mass2, light_flavours);
    }
    return initial ? initial_quark_rate(t, mass2) : final_quark_rate(t, mass2, emitter_mass2);
  }
};

void integrate(const Dipole& dipole, const std::vector<QuadraturePoint>& points,
               std::span<double> row) {
  double sum = 0.0;
  for (std::size_t i = points.size(); i-- > 0;) {
    sum += points[i].weight * max(dipole.rate(points[i].t), 0.0);
    row[i / 2] = sum;
  }
}

std::vector<double> by_quadrature(const SudakovGrid& grid, const SudakovNeeds& needs) {
  std::vector<double> exponents(grid.values());
  const std::vector<QuadraturePoint> points = quadrature_points(grid.t, needs.alpha_s);
  const auto row = [&](DipoleType type, Radiator emitter, int node) {
    return std::span(exponents).subspan(grid.row(type, emitter, node), grid.t.size);
  };
  for (const auto& [type, twin] :
       {std::pair(DipoleType::initial_initial, DipoleType::initial_final),
        std::pair(DipoleType::final_final, DipoleType::final_initial)}) {
    for (int i = 0; i < kRadiators; ++i) {
      const auto emitter = static_cast<Radiator>(i);
      const double emitter_mass2 = grid.emitter_mass2(type, emitter);
      for (int node = 0; node < grid.dipole.size; ++node) {
        const Dipole dipole{.initial = has_initial_emitter(type),
                            .gluon = emitter == Radiator::gluon,
                            .emitter_mass2 = emitter_mass2,
                            .mass2 = emitter_mass2 + exp(grid.dipole.log_at(node)),
                            .light_flavours = needs.light_flavours};
        integrate(dipole, points, row(type, emitter, node));
        std::ranges::copy(row(type, emitter, node), row(twin, emitter, node).begin());
      }
    }
  }
  return exponents;
}

void check(const SudakovGrid& grid, const std::vector<double>& exponents) {
  const auto is_sound = [](const LogAxis& axis) {
    return axis.size >= 2 && axis.step > 0.0 && std::isfinite(axis.log_at(axis.size));
  };
  if (!is_sound(grid.t) || !is_sound(grid.dipole) ||
      std::cmp_not_equal(exponents.size(), grid.values())) {
    throw InputError(fmt::format(
        "The Sudakov tables have {} values for a grid of {} by {} nodes. Build them again.",
        exponents.size(), grid.t.size, grid.dipole.size));
  }
  for (int i = 0; i < grid.values(); ++i) {
    const double next = (i + 1) % grid.t.size == 0 ? 0.0 : exponents[i + 1];
    if (!std::isfinite(exponents[i]) || exponents[i] < next) {
      throw InputError(fmt::format(
          "Value {} of the Sudakov tables is {}, but an exponent must be finite and fall with the "
          "scale, to zero or more. Build them again.",
          i, exponents[i]));
    }
  }
}

}  // namespace

SudakovGrid SudakovGrid::reaching(double collider_energy, double mass_t) {
  return {axis(collider_energy, kStepInLogT), axis(collider_energy, kStepInLogDipole), mass_t};
}

SudakovTables::SudakovTables(const SudakovNeeds& needs)
    : grid_(SudakovGrid::reaching(needs.collider_energy, needs.mass_t)),
      exponents_(by_quadrature(grid_, needs)) {}

SudakovTables::SudakovTables(const SudakovGrid& grid, std::vector<double> exponents)
    : grid_(grid), exponents_(std::move(exponents)) {
  check(grid_, exponents_);
}

}  // namespace mcdelta::shower
