#include "model/model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>
#include <utility>

#include "core/error.hpp"
#include "core/real.hpp"
#include "model/yukawa.hpp"

namespace mcdelta::model {
namespace {

// Both follow from G_F / sqrt(2) = pi alpha / (2 m_W^2 sin^2), with cos = m_W / m_Z.
double w_mass(const Parameters& inputs) {
  if (inputs.mass_w) {
    if (*inputs.mass_w > 0 && *inputs.mass_w < inputs.mass_z) return *inputs.mass_w;
    throw InputError(
        fmt::format("model.mass_w = {} gives no weak mixing angle. Set it between 0 and "
                    "model.mass_z = {}.",
                    *inputs.mass_w, inputs.mass_z));
  }
  const double z2 = square(inputs.mass_z);
  const double least = 4 * kPi / (std::numbers::sqrt2 * inputs.fermi_constant * z2);
  if (!(inputs.inverse_alpha >= least)) {
    throw InputError(
        fmt::format("model.inverse_alpha = {} gives no real W mass with mass_z = {} and "
                    "fermi_constant = {}. Set it above {:.2f}, or give model.mass_w.",
                    inputs.inverse_alpha, inputs.mass_z, inputs.fermi_constant, least));
  }
  return sqrt(0.5 * z2 * (1 + sqrt(1 - least / inputs.inverse_alpha)));
}

double fine_structure_constant(const Parameters& inputs) {
  if (!inputs.mass_w) return 1 / inputs.inverse_alpha;
  const double w2 = square(*inputs.mass_w);
  return std::numbers::sqrt2 * inputs.fermi_constant * w2 * (1 - w2 / square(inputs.mass_z)) / kPi;
}

}  // namespace

Model::Model(const Parameters& parameters, std::vector<int> widthless_species, DiagramRules rules)
    : parameters_(parameters),
      widthless_species_(std::move(widthless_species)),
      rules_(std::move(rules)),
      mass_w_(w_mass(parameters)),
      alpha_(fine_structure_constant(parameters)) {
  vertices_ = make_vertices(*this);
}

double Model::mass(int pdg) const {
  switch (species(pdg)) {
    case kCharm:
      return is_light_parton(kCharm) ? 0.0 : parameters_.mass_c;
    case kBottom:
      return is_light_parton(kBottom) ? 0.0 : parameters_.mass_b;
    case kTop:
      return parameters_.mass_t;
    case 11:
      return parameters_.mass_e;
    case 13:
      return parameters_.mass_mu;
    case kTau:
      return parameters_.mass_tau;
    case kZ:
      return parameters_.mass_z;
    case kW:
      return mass_w_;
    case kHiggs:
      return parameters_.mass_h;
    default:
      return 0;
  }
}

double Model::yukawa_mass(int fermion) const {
  if (is_lepton(fermion) && species(fermion) != kTau) return 0;
  return given_yukawa_mass(parameters_, fermion).value_or(mass(fermion));
}

double Model::width(int pdg) const {
  const auto same_species = [pdg](int other) { return species(other) == species(pdg); };
  if (std::ranges::any_of(widthless_species_, same_species)) return 0;
  if (species(pdg) == kW) return parameters_.width_w;
  if (pdg == kHiggs) return parameters_.width_h;
  return pdg == kZ ? parameters_.width_z : 0.0;
}

double Model::sin2_weak() const { return 1 - square(mass_w_ / parameters_.mass_z); }

double Model::vacuum_value() const {
  return 1 / sqrt(std::numbers::sqrt2 * parameters_.fermi_constant);
}

}  // namespace mcdelta::model
