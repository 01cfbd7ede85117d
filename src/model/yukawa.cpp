#include "model/yukawa.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/precondition.hpp"
#include "core/real.hpp"
#include "model/particles.hpp"

namespace mcdelta::model {
namespace {

// -d log m / d log mu^2, from hep-ph/9703284.
double mass_anomalous_dimension(double alpha_s, int flavours) {
  constexpr double kZeta3 = 1.2020569031595942;
  const double n = flavours;
  const double a = alpha_s / kPi;
  const double second = (202.0 / 3 - 20 * n / 9) / 16;
  const double third = (1249 - (2216.0 / 27 + 160 * kZeta3 / 3) * n - 140 * n * n / 81) / 64;
  const double fourth = 98.9434 + n * (-19.1075 + n * (0.276163 + n * 0.00579322));
  return a * (1 + a * (second + a * (third + a * fourth)));
}

// The mass is taken to be continuous at a threshold, where its step is of second order.
int flavours_in_running(double q2, int most) {
  constexpr std::array kMsBarMasses = {1.27, 4.18, 163.0};
  const auto heavy = std::ranges::count_if(kMsBarMasses, [&](double m) { return square(m) < q2; });
  return std::min(3 + static_cast<int>(heavy), most);
}

double reference_scale(const Parameters& parameters) {
  return yukawa_scale(parameters, has_running_yukawa(parameters, kBottom) ? kBottom : kCharm);
}

}  // namespace

std::optional<double> given_yukawa_mass(const Parameters& parameters, int pdg) {
  switch (species(pdg)) {
    case kCharm:
      return parameters.yukawa_c;
    case kBottom:
      return parameters.yukawa_b;
    case kTop:
      return parameters.yukawa_t;
    case kTau:
      return parameters.yukawa_tau;
    default:
      return std::nullopt;
  }
}

bool has_running_yukawa(const Parameters& parameters, int pdg) {
  return parameters.yukawa_scheme == YukawaScheme::msbar &&
         (species(pdg) == kCharm || species(pdg) == kBottom) &&
         given_yukawa_mass(parameters, pdg).value_or(0) > 0;
}

bool has_running_yukawa(const Parameters& parameters) {
  return has_running_yukawa(parameters, kCharm) || has_running_yukawa(parameters, kBottom);
}

double yukawa_scale(const Parameters& parameters, int quark) {
  MCDELTA_EXPECT(has_running_yukawa(parameters, quark));
  return (quark == kBottom ? parameters.yukawa_b_scale : parameters.yukawa_c_scale)
      .value_or(given_yukawa_mass(parameters, quark).value_or(0));
}

RunningCoupling yukawa_running(const Parameters& parameters, const RunningCoupling& alpha_s,
                               int flavours) {
  constexpr double kStepInLogQ2 = 0.025;
  constexpr double kHighestScale = 1e7;
  std::vector<double> scales = {square(kLowestYukawaScale)};
  std::vector<double> masses = {1};
  while (scales.back() < square(kHighestScale)) {
    const double middle = scales.back() * std::exp(0.5 * kStepInLogQ2);
    const double gamma =
        mass_anomalous_dimension(alpha_s(middle), flavours_in_running(middle, flavours));
    scales.push_back(scales.back() * std::exp(kStepInLogQ2));
    masses.push_back(masses.back() * std::exp(-kStepInLogQ2 * gamma));
  }
  const double at_reference =
      RunningCoupling::interpolated(scales, masses)(square(reference_scale(parameters)));
  for (double& mass : masses) mass /= at_reference;
  return RunningCoupling::interpolated(scales, masses);
}

Parameters at_reference_scale(Parameters parameters, const RunningCoupling& running) {
  if (has_running_yukawa(parameters, kBottom) && has_running_yukawa(parameters, kCharm)) {
    parameters.yukawa_c =
        parameters.yukawa_c.value_or(0) / running(square(yukawa_scale(parameters, kCharm)));
    parameters.yukawa_c_scale = reference_scale(parameters);
  }
  return parameters;
}

}  // namespace mcdelta::model
