#include "checks/emission_regions.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "matching/scale_range.hpp"
#include "model/particles.hpp"
#include "observables/kinematics.hpp"
#include "shower/first_emission.hpp"

namespace mcdelta::checks {
namespace {

// The light parton of least p_T, in the rest frame of the incoming ones.
struct ExtraParton {
  bool is_gluon = false;
  double pt = 0, energy = 0, xi = 0, rapidity = 0;
  double azimuth = -1;      // from the first particle or jet; negative if that fixes it
  double nearest_cos = -2;  // of the angle to a coloured final particle, if there is one
  double slowness = 0;      // the other particles' masses over that of their sum
};

struct Region {
  std::string_view name;
  bool (*holds)(const ExtraParton&);
};

bool is_between(double value, double low, double high) { return value >= low && value < high; }

bool is_in_third(const ExtraParton& parton, int third) {
  return is_between(parton.azimuth, third * kPi / 3, (third + 1) * kPi / 3);
}

constexpr double kSoftPt = 12;  // GeV
constexpr double kHardPt = 30;

using Parton = const ExtraParton&;
constexpr std::array<Region, kEmissionRegions> kRegions = {{
    {"all", [](Parton) { return true; }},
    {"a gluon", [](Parton p) { return p.is_gluon; }},
    {"a quark", [](Parton p) { return !p.is_gluon; }},
    {"soft: E < 12 GeV", [](Parton p) { return p.energy < kSoftPt; }},
    {"soft: xi < 0.03", [](Parton p) { return p.xi < 0.03; }},
    {"soft: xi 0.03 to 0.1", [](Parton p) { return is_between(p.xi, 0.03, 0.1); }},
    {"pT < 12 GeV, |y| < 1", [](Parton p) { return p.pt < kSoftPt && abs(p.rapidity) < 1; }},
    {"pT < 12 GeV, |y| > 1", [](Parton p) { return p.pt < kSoftPt && abs(p.rapidity) >= 1; }},
    {"pT 12 to 30 GeV", [](Parton p) { return is_between(p.pt, kSoftPt, kHardPt); }},
    {"pT 30 to 80 GeV", [](Parton p) { return is_between(p.pt, kHardPt, 80); }},
    {"pT 80 to 200 GeV", [](Parton p) { return is_between(p.pt, 80, 200); }},
    {"pT > 200 GeV", [](Parton p) { return p.pt >= 200; }},
    {"pT > 30 GeV, |y| < 1", [](Parton p) { return p.pt >= kHardPt && abs(p.rapidity) < 1; }},
    {"pT < 30 GeV, azimuth < 60", [](Parton p) { return p.pt < kHardPt && is_in_third(p, 0); }},
    {"pT < 30 GeV, azimuth 60 to 120",
     [](Parton p) { return p.pt < kHardPt && is_in_third(p, 1); }},
    {"pT < 30 GeV, azimuth > 120", [](Parton p) { return p.pt < kHardPt && is_in_third(p, 2); }},
    {"pT > 30 GeV, azimuth < 60", [](Parton p) { return p.pt >= kHardPt && is_in_third(p, 0); }},
    {"pT > 30 GeV, azimuth 60 to 120",
     [](Parton p) { return p.pt >= kHardPt && is_in_third(p, 1); }},
    {"pT > 30 GeV, azimuth > 120", [](Parton p) { return p.pt >= kHardPt && is_in_third(p, 2); }},
    {"to a coloured leg: cos > 0.95", [](Parton p) { return p.nearest_cos >= 0.95; }},
    {"to a coloured leg: cos 0.6 to 0.95",
     [](Parton p) { return is_between(p.nearest_cos, 0.6, 0.95); }},
    {"to a coloured leg: cos < 0.6", [](Parton p) { return is_between(p.nearest_cos, -1, 0.6); }},
    {"Born mass < 1.1 of its threshold", [](Parton p) { return p.slowness > 1 / 1.1; }},
    {"Born mass 1.1 to 1.5 of that",
     [](Parton p) { return is_between(p.slowness, 1 / 1.5, 1 / 1.1); }},
}};

Momenta<double> in_partonic_frame(const matching::HardEvent& event) {
  const double factor = sqrt(event.momenta[1].e / event.momenta[0].e);
  Momenta<double> p{};
  for (int leg = 0; leg < event.legs; ++leg) p[leg] = boost_along_z(event.momenta[leg], factor);
  return p;
}

double mass_of(const matching::HardEvent& event, int leg) {
  const phase_space::Cuts& cuts = event.family->cuts;
  return cuts.is_parton(leg) ? 0.0 : cuts.masses[leg];
}

// GeV. Our own emission is exact above its cutoff, and the other schemes above the range of
// low_scale_profile.
double lowest_exact_scale(const matching::HardEvent& event, const matching::Scheme& scheme) {
  if (!scheme.has_own_emission) return 10;
  for (int leg = 0; leg < event.legs; ++leg) {
    const bool is_light = leg < 2 || event.family->cuts.is_parton(leg);
    if (is_light && model::species(event.flavours[leg]) == model::kBottom) {
      return matching::kLowestScaleWithBottom;
    }
  }
  return matching::kLowestStartingScale;
}

// Whether every history of the event lies above that scale, and outside the soft region in which
// the other schemes blend their counterterm.
bool is_resolved(const matching::HardEvent& event, const Momenta<double>& p,
                 const matching::Scheme& scheme) {
  constexpr double kLowestPt = 4;
  const double lowest = lowest_exact_scale(event, scheme);
  const double root_s = 2 * p[0].e;
  for (int i = event.family->cuts.first_parton; i < event.legs; ++i) {
    const double xi = 2 * p[i].e / root_s;
    if (pt2(p[i]) < square(max(lowest, kLowestPt))) return false;
    if (!scheme.has_own_emission && event.flavours[i] == model::kGluon && xi < 0.1) return false;
    for (int j = 2; j < event.legs; ++j) {
      if (j == i || !model::is_coloured(event.flavours[j])) continue;
      const double w = 2 * dot(p[i], p[j]);
      const shower::FinalEmitter<double> emitter{root_s, p[i].e + p[j].e - 0.5 * w / root_s, 1.0,
                                                 mass_of(event, j)};
      if (shower::final_emission(xi, w, emitter).t < square(lowest)) return false;
    }
  }
  return true;
}

ExtraParton extra_parton(const matching::HardEvent& event, const Momenta<double>& p) {
  int extra = event.legs - 1;
  for (int leg = event.family->cuts.first_parton; leg < event.legs; ++leg) {
    if (pt2(p[leg]) < pt2(p[extra])) extra = leg;
  }
  const FourVector<double>& k = p[extra];
  ExtraParton parton{.is_gluon = event.flavours[extra] == model::kGluon,
                     .pt = observables::pt(k),
                     .energy = k.e,
                     .xi = k.e / p[0].e,
                     .rapidity = observables::rapidity(k)};
  for (int leg = 2; leg < event.legs; ++leg) {
    if (leg == extra || !model::is_coloured(event.flavours[leg])) continue;
    parton.nearest_cos =
        max(parton.nearest_cos, dot3(k, p[leg]) / (k.e * sqrt(dot3(p[leg], p[leg]))));
  }
  if (event.legs == 4) return parton;
  // The order of light partons means nothing, so the hardest stands for them.
  const FourVector<double>& first =
      event.family->cuts.is_parton(2)
          ? *std::ranges::max_element(std::span(p).first(event.legs).subspan(2), {}, pt2<double>)
          : p[2];
  parton.azimuth = observables::delta_phi(k, first);
  for (int leg = 2; leg < event.legs; ++leg) parton.slowness += mass_of(event, leg);
  parton.slowness /= sqrt(mass2(p[0] + p[1] - k));
  return parton;
}

}  // namespace

std::string_view region_name(int region) { return kRegions.at(region).name; }

std::bitset<kEmissionRegions> regions_of(const matching::HardEvent& event,
                                         const matching::Scheme& scheme) {
  std::bitset<kEmissionRegions> regions;
  if (event.legs == event.family->born_space.legs()) return regions;
  const Momenta<double> p = in_partonic_frame(event);
  if (!is_resolved(event, p, scheme)) return regions;
  ExtraParton parton = extra_parton(event, p);
  // The blended counterterm has an azimuthal term that the shower lacks.
  if (!scheme.has_own_emission) parton.azimuth = -1;
  for (std::size_t r = 0; r < kRegions.size(); ++r) regions[r] = kRegions[r].holds(parton);
  return regions;
}

}  // namespace mcdelta::checks
