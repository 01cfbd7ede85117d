#include "phase_space/cuts_lanes.hpp"

#include <bit>
#include <limits>
#include <optional>

#include "core/precondition.hpp"
#include "observables/jets_lanes.hpp"
#include "observables/kinematics.hpp"
#include "phase_space/isolation_lanes.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

using observables::pt;

Mask is_accepted(const FourVector<Pack>& p, double lowest_pt,
                 const std::optional<double>& highest_eta, const Pack& to_collider) {
  const Mask hard = pt2(p) >= Pack(square(lowest_pt));
  if (!highest_eta) return hard;
  return hard & observables::is_within_eta(boost_along_z(p, to_collider), *highest_eta);
}

// An upper end is mirrored into a lower one.
void for_each_pt_window(const Cuts& cuts, const Point& born, const auto& function) {
  for (const Window& window : cuts.required.windows) {
    if (window.quantity != Quantity::pt || window.holds == Holds::roughly) continue;
    FourVector<Pack> sum = broadcast({});
    for (unsigned legs = window.legs; legs != 0; legs &= legs - 1)
      sum = sum + born.p[std::countr_zero(legs)];
    const auto [low, high] = window.interval;
    if (low > 0) function(pt(sum), low);
    if (std::isfinite(high)) function(2 * high - pt(sum), high);
  }
}

// Calls the function with each p_T of a Born point that may have a cut, and with that cut.
void for_each_pt_cut(const Cuts& cuts, const Point& born, bool regulators_only,
                     const auto& function) {
  const CutSettings& settings = cuts.settings;
  const double photon_pt = regulators_only ? cuts.regulating_photon_pt() : settings.photon_pt;
  for (const int leg : cuts.photons) function(pt(born.p[leg]), photon_pt);
  if (regulators_only) return;
  for_each_pt_window(cuts, born, function);
  for (const int leg : cuts.charged_leptons) function(pt(born.p[leg]), settings.lepton_pt);
  if (!cuts.has_jet_edge) return;
  Pack hardest(0.0);
  for (int leg = cuts.first_parton; leg < born.legs; ++leg) {
    function(pt(born.p[leg]), settings.jet_pt);
    hardest = max(hardest, pt(born.p[leg]));
  }
  if (settings.leading_jet_pt > settings.jet_pt) function(hardest, settings.leading_jet_pt);
}

Mask has_its_jets(const Cuts& cuts, const Point& point, const Mask& active) {
  const CutSettings& settings = cuts.settings;
  const Pack to_collider = point.to_collider();
  Momenta<Pack> room;
  const auto jets = std::span(room).first(point.legs - cuts.first_parton);
  std::copy_n(point.p.begin() + cuts.first_parton, jets.size(), jets.begin());
  observables::cluster(settings.jet_definition(), jets, active);
  Pack count(0.0);
  Pack hardest2(0.0);
  for (const FourVector<Pack>& jet : jets) {
    const Mask counts =
        (jet.e > Pack(0.0)) & is_accepted(jet, settings.jet_pt, settings.jet_eta, to_collider);
    count += only_if(counts, Pack(1.0));
    hardest2 = max(hardest2, only_if(counts, pt2(jet)));
  }
  return active & (count >= Pack(cuts.jets)) & (hardest2 >= Pack(square(settings.leading_jet_pt)));
}

}  // namespace

Pack emission_kt(const Cuts& cuts, const Point& real) {
  Pack least2 = real.s;
  for (int a = cuts.first_parton; a < real.legs; ++a) {
    const Pack a2 = pt2(real.p[a]);
    least2 = min(least2, a2);
    for (int b = cuts.first_parton; b < a; ++b) {
      const Pack b2 = pt2(real.p[b]);
      least2 = min(least2, 2.0 * dot(real.p[a], real.p[b]) * sqrt(min(a2, b2) / max(a2, b2)));
    }
  }
  return safe_sqrt(least2);
}

Pack photon_distance2(const Cuts& cuts, const Point& point, int leg) {
  MCDELTA_EXPECT(!cuts.photons.empty());
  const FourVector<Pack>& p = point.p[leg];
  Pack least(std::numeric_limits<double>::infinity());
  for (const int photon : cuts.photons) {
    least = min(least, 2.0 * dot(p, point.p[photon]) * sqrt(pt2(p) / pt2(point.p[photon])));
  }
  return least;
}

Mask has_parton_beside_photon(const Cuts& cuts, const Point& real, double least_pt) {
  Mask found = everywhere(false);
  for (int leg = cuts.first_parton; leg < real.legs && !cuts.photons.empty(); ++leg) {
    Mask is_beside = photon_distance2(cuts, real, leg) < pt2(real.p[leg]);  // R < 1
    for (int other = cuts.first_parton; other < real.legs; ++other) {
      if (other != leg) is_beside = is_beside & (pt2(real.p[other]) > Pack(square(least_pt)));
    }
    found = found | is_beside;
  }
  return found;
}

Pack pt_shortfall(const Cuts& cuts, const Point& born) {
  Pack shortfall(0.0);
  for_each_pt_cut(cuts, born, false,
                  [&](const Pack& value, double cut) { shortfall = max(shortfall, cut - value); });
  return shortfall;
}

Pack relative_pt_margin(const Cuts& cuts, const Point& born) {
  Pack least(2.0);
  for_each_pt_cut(cuts, born, cuts.spares_emissions(), [&](const Pack& value, double cut) {
    if (cut > 0) least = min(least, value / cut);
  });
  return least - 1.0;
}

Mask passes_regulators(const Cuts& cuts, const Point& point, const Mask& active) {
  Mask pass = active;
  for (const auto& [a, b] : cuts.lepton_pairs) {
    pass = pass & (mass2(point.p[a] + point.p[b]) >= Pack(square(cuts.settings.lepton_pair_mass)));
  }
  if (cuts.photons.empty()) return pass;
  const Pack to_collider = point.to_collider();
  for (const int leg : cuts.photons) {
    pass = pass & is_accepted(point.p[leg], cuts.regulating_photon_pt(), cuts.settings.photon_eta,
                              to_collider);
  }
  return has_isolated_photons(cuts, point, pass);
}

Mask passes(const Cuts& cuts, const Point& point, const Mask& active) {
  MCDELTA_EXPECT(point.legs >= std::ssize(cuts.masses));
  const CutSettings& settings = cuts.settings;
  Mask pass = passes_regulators(cuts, point, active);
  for (const int leg : cuts.photons)
    pass = pass & (pt2(point.p[leg]) >= Pack(square(settings.photon_pt)));
  if (settings.lepton_pt > 0 || settings.lepton_eta) {
    const Pack to_collider = point.to_collider();
    for (const int leg : cuts.charged_leptons) {
      pass = pass & is_accepted(point.p[leg], settings.lepton_pt, settings.lepton_eta, to_collider);
    }
  }
  return cuts.jets == 0 ? pass : has_its_jets(cuts, point, pass);
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
