#include "phase_space/cuts_lanes.hpp"

#include <optional>

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

using Vector = FourVector<Pack>;

Mask is_accepted(const Vector& p, double lowest_pt, const std::optional<double>& highest_eta,
                 const Pack& to_collider) {
  const Mask hard = pt2(p) >= Pack(square(lowest_pt));
  if (!highest_eta) return hard;
  return hard &
         (square(boost_along_z(p, to_collider).z) < square(std::sinh(*highest_eta)) * pt2(p));
}

Mask are_close(const Vector& a, const Vector& b, double radius) {
  const Pack rapidity = 0.5 * log(((a.e + a.z) * (b.e - b.z)) / ((a.e - a.z) * (b.e + b.z)));
  const Mask near = abs(rapidity) < Pack(radius);
  if (!any(near)) return near;
  const Pack azimuth = atan2(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
  return near & (square(rapidity) + square(azimuth) < Pack(square(radius)));
}

Pack count_with_fastjet(const Cuts& cuts, double lowest_pt, const Point& point, const Mask& which) {
  CutSettings settings = cuts.settings;
  settings.jet_pt = lowest_pt;
  const PerLane<double> wanted = lanes(which);
  const PerLane<double> factor = lanes(point.to_collider());
  PerLane<double> counts{};
  for (int i = 0; i < kLanes; ++i) {
    if (wanted[i] == 0) continue;
    Momenta<double> partons{};
    std::size_t count = 0;
    for (int leg = cuts.first_parton; leg < point.legs; ++leg) {
      partons[count++] = boost_along_z(lane(point.p[leg], i), factor[i]);
    }
    counts[i] = count_jets(settings, {partons.data(), count});
  }
  return load(counts);
}

// With at most one pair of partons closer than the radius, and their sum far from the rest, every
// algorithm of the k_T family merges just that pair. FastJet decides the other, rare points.
Pack jets_within_cuts(const Cuts& cuts, double lowest_pt, const Point& point, const Mask& active) {
  const CutSettings& settings = cuts.settings;
  const Pack to_collider = point.to_collider();
  const auto counts = [&](const Vector& jet) {
    return only_if(is_accepted(jet, lowest_pt, settings.jet_eta, to_collider), Pack(1.0));
  };
  Pack jets(0.0);
  Mask merged = everywhere(false);
  Mask ambiguous = everywhere(false);
  for (int a = cuts.first_parton; a < point.legs; ++a) {
    jets += counts(point.p[a]);
    for (int b = cuts.first_parton; b < a; ++b) {
      const Mask close = active & are_close(point.p[a], point.p[b], settings.jet_radius);
      if (!any(close)) continue;
      const Vector sum = point.p[a] + point.p[b];
      jets += only_if(close, counts(sum) - counts(point.p[a]) - counts(point.p[b]));
      ambiguous = ambiguous | (close & merged);
      merged = merged | close;
      for (int c = cuts.first_parton; c < point.legs; ++c) {
        if (c == a || c == b) continue;
        ambiguous = ambiguous | (close & are_close(sum, point.p[c], settings.jet_radius));
      }
    }
  }
  return any(ambiguous)
             ? select(ambiguous, count_with_fastjet(cuts, lowest_pt, point, ambiguous), jets)
             : jets;
}

bool cuts_leading_jet(const Cuts& cuts) {
  return cuts.jets > 0 && cuts.settings.leading_jet_pt > cuts.settings.jet_pt;
}

Pack hardest_parton_pt(const Cuts& cuts, const Point& born) {
  Pack hardest2(0.0);
  for (int leg = cuts.first_parton; leg < born.legs; ++leg) {
    hardest2 = max(hardest2, pt2(born.p[leg]));
  }
  return sqrt(hardest2);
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

Pack pt_shortfall(const Cuts& cuts, const Point& born) {
  Pack shortfall(0.0);
  for (int leg = cuts.first_parton; leg < born.legs; ++leg) {
    shortfall = max(shortfall, cuts.settings.jet_pt - sqrt(pt2(born.p[leg])));
  }
  if (cuts_leading_jet(cuts)) {
    shortfall = max(shortfall, cuts.settings.leading_jet_pt - hardest_parton_pt(cuts, born));
  }
  for (const int leg : cuts.charged_leptons) {
    shortfall = max(shortfall, cuts.settings.lepton_pt - sqrt(pt2(born.p[leg])));
  }
  return shortfall;
}

Pack relative_pt_margin(const Cuts& cuts, const Point& born) {
  Pack least(2.0);
  const auto add = [&](int leg, double cut) {
    if (cut > 0) least = min(least, sqrt(pt2(born.p[leg])) / cut);
  };
  for (const int leg : cuts.charged_leptons) add(leg, cuts.settings.lepton_pt);
  for (int leg = cuts.first_parton; leg < born.legs; ++leg) add(leg, cuts.settings.jet_pt);
  if (cuts_leading_jet(cuts)) {
    least = min(least, hardest_parton_pt(cuts, born) / cuts.settings.leading_jet_pt);
  }
  return least - 1.0;
}

Mask passes_regulators(const Cuts& cuts, const Point& point, const Mask& active) {
  Mask pass = active;
  for (const auto& [a, b] : cuts.lepton_pairs) {
    pass = pass & (mass2(point.p[a] + point.p[b]) >= Pack(square(cuts.settings.lepton_pair_mass)));
  }
  return pass;
}

Mask passes(const Cuts& cuts, const Point& point, const Mask& active) {
  const CutSettings& settings = cuts.settings;
  Mask pass = passes_regulators(cuts, point, active);
  if (settings.lepton_pt > 0 || settings.lepton_eta) {
    const Pack to_collider = point.to_collider();
    for (const int leg : cuts.charged_leptons) {
      pass = pass & is_accepted(point.p[leg], settings.lepton_pt, settings.lepton_eta, to_collider);
    }
  }
  if (cuts.jets == 0) return pass;
  pass = pass & (jets_within_cuts(cuts, settings.jet_pt, point, pass) >= Pack(cuts.jets));
  if (!cuts_leading_jet(cuts)) return pass;
  return pass & (jets_within_cuts(cuts, settings.leading_jet_pt, point, pass) >= Pack(1.0));
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
