#include "phase_space/isolation_lanes.hpp"

#include <cmath>

#include "observables/kinematics.hpp"

namespace mcdelta::phase_space::inline MCDELTA_LANES {
namespace {

// One photon's cone, with the particles of one kind that lie inside it.
class Cone {
 public:
  Cone(const Cuts& cuts, const Point& point, int photon, const Mask& active)
      : cuts_(cuts),
        point_(point),
        photon_(point.p[photon]),
        pt_(observables::pt(photon_)),
        reach_(std::cosh(cuts.settings.photon_cone) - 1),
        active_(active) {}

  // For massless particles p.q / (p_T q_T) is cosh(delta eta) - cos(delta phi).
  void add(int leg) {
    const FourVector<Pack> q =
        cuts_.is_parton(leg) || cuts_.masses[leg] == 0 ? point_.p[leg] : along(leg);
    const Pack pt = observables::pt(q);
    const Mask near = active_ & (dot(photon_, q) < reach_ * pt_ * pt);
    if (!any(near)) return;
    const Pack radius = observables::delta_r(photon_, q);
    const Mask inside = near & (radius <= Pack(cuts_.settings.photon_cone));
    members_[size_++] = {radius, only_if(inside, pt)};
  }

  Mask is_empty() const {
    Mask pass = active_;
    for (const Member& member : std::span(members_).first(size_))
      pass = pass & (member.pt == Pack(0.0));
    return pass;
  }

  Mask is_isolated() const {
    const CutSettings& settings = cuts_.settings;
    Mask pass = active_;
    for (const Member& outer : std::span(members_).first(size_)) {
      Pack sum(0.0);
      for (const Member& inner : std::span(members_).first(size_)) {
        sum += only_if(inner.radius <= outer.radius, inner.pt);
      }
      const Pack ratio =
          square(xsimd::sin(0.5 * outer.radius) / std::sin(0.5 * settings.photon_cone));
      const Pack profile =
          settings.photon_exponent == 1 ? ratio : exp(settings.photon_exponent * log(ratio));
      pass = pass & ((outer.pt == Pack(0.0)) | (sum <= settings.photon_epsilon * pt_ * profile));
    }
    return pass;
  }

 private:
  struct Member {
    Pack radius, pt;  // the p_T is zero outside the cone
  };

  // The massless momentum with the p_T and the direction that a leg has in the collider's frame.
  FourVector<Pack> along(int leg) const {
    const Pack to_collider = point_.to_collider();
    FourVector<Pack> q = boost_along_z(point_.p[leg], to_collider);
    q.e = sqrt(dot3(q, q));
    return boost_along_z(q, 1.0 / to_collider);
  }

  const Cuts& cuts_;
  const Point& point_;
  const FourVector<Pack>& photon_;
  Pack pt_;
  double reach_;
  Mask active_;
  std::array<Member, kMostLegs> members_;
  std::size_t size_ = 0;
};

}  // namespace

Mask has_isolated_photons(const Cuts& cuts, const Point& point, const Mask& active) {
  Mask pass = active;
  for (const int photon : cuts.photons) {
    Cone hadronic(cuts, point, photon, pass);
    for (int leg = cuts.first_parton; leg < point.legs; ++leg) hadronic.add(leg);
    pass = hadronic.is_isolated();
    if (!cuts.settings.photon_isolation_from_leptons) continue;
    Cone electromagnetic(cuts, point, photon, pass);
    for (const int leg : cuts.charged_leptons) electromagnetic.add(leg);
    for (const int leg : cuts.photons) {
      if (leg != photon) electromagnetic.add(leg);
    }
    pass = electromagnetic.is_empty();
  }
  return pass;
}

}  // namespace mcdelta::phase_space::inline MCDELTA_LANES
