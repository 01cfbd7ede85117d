#include "checks/born_probe.hpp"
#include "core/error.hpp"
#include "matching/s_weight_lanes.hpp"
#include "model/names.hpp"

namespace mcdelta::checks {
inline namespace MCDELTA_LANES {
namespace {

// A Fibonacci lattice in the unit square.
constexpr std::int64_t kLatticePoints = 317811;
constexpr std::int64_t kLatticeStride = 196418;

class LaneProbe : public BornProbe {
 public:
  LaneProbe(const integrand::Problem& problem, const Subprocess& subprocess, RandomStream& random)
      : setup_(problem.setup), subprocess_(subprocess), weight_(setup_) {
    randoms_.fill(Pack(0.5));
    draw_point(random);
    weight_.point().set(born_class(), sample());
    born_ = weight_.point();
    born_.choice.member.fill(subprocess.member);
    for (int leg = 0; leg < born().point.legs; ++leg)
      born_.choice.flavours[leg].fill(subprocess.flavours()[leg]);
    start_.set(setup_, *born_class().family, born(), randoms_);
  }

  void draw_event(RandomStream& random, matching::HardEvent& event) override {
    for (Pack& value : randoms_) value = Pack(random());
    randoms_[matching::kAzimuthRandom] = Pack(0.0);
    randoms_[matching::kMirrorRandom] = Pack(1.0);
    weight_.point().set(born_class(), sample());
    weight_.events({&event, 1});
    std::ranges::copy(subprocess_.flavours(), event.flavours.begin());
  }

  DeltaPoint delta(double t, double azimuth) override {
    // The root of t = s xi^2 / (2 (1 - xi)).
    const Pack xi = 2.0 / (1.0 + sqrt(1.0 + 2.0 * born().point.s / t));
    const phase_space::Emitter emitter(born().point, 0, 0.0);
    phase_space::Point real;
    emitter.radiate(xi, Pack(1.0), emitter.transverse(Pack(azimuth)), real);
    start_.set(setup_, *born_class().family, born(), randoms_);
    delta_.start(setup_, born(), start_, born_.choice.flavours, born_.x);
    DeltaPoint point{.delta = lanes(delta_.evaluate(real, real.legs - 1, born().flow_shares))[0]};
    for (int d = 0; d < std::ssize(start_.lines->dipoles); ++d) {
      const auto [leg, partner] = start_.lines->dipoles[d];
      point.stopping_scales[leg][partner] = lanes(delta_.stopping_scale(d, start_.scales[d]))[0];
    }
    return point;
  }

  // The measure is that of radiation_lanes.hpp, flat in the logarithms of xi and 1 - y. The ranges
  // hold every emission with an energy and a transverse momentum above the cutoff.
  void integrate(int leg, const pythia::FrozenShower& frozen,
                 const std::function<void(const RatePoint&)>& add) override {
    const fks::Collision& collision = setup_.collision;
    std::vector<matching::RealFlavour> flavours;
    for (const plan::Sector& sector : born_class().sectors) {
      if (sector.leg == leg) matching::list_real_flavours(born_, sector, flavours);
    }
    const phase_space::Emitter emitter(born().point, leg, born().born->legs[leg].mass);
    const pdf::ScaleStencil scale = pdf::locate_scale(*collision.pdf, Pack(frozen.density_scale2));
    const Pack least_share = square(frozen.cutoff) / born().point.s;
    const Pack xi_range = -0.5 * log(least_share);
    const Pack y_range = -log(leg < 2 ? least_share * born().point.x[leg] : least_share);
    Pack measure = frozen.alpha_s / (2 * kPi) * 0.25 * born().point.s * xi_range * y_range /
                   (born().squared * static_cast<double>(kLatticePoints));
    if (leg < 2) {
      measure /= fks::density(collision, leg, born_.x[leg], scale, born_.choice.flavours[leg]);
    }
    phase_space::Point real;
    for (std::int64_t first = 0; first < kLatticePoints; first += kLanes) {
      const Pack one_minus_y = 2.0 * exp(-y_range * lattice(first, kLatticeStride));
      const Pack xi = emitter.largest_xi(one_minus_y) * exp(-xi_range * lattice(first, 1));
      const phase_space::Emission emission =
          emitter.radiate(xi, one_minus_y, emitter.transverse(Pack(0.0)), real);
      const matching::Counterterm counterterm(born(), start_, leg, emission);
      if (!any(counterterm.t() > Pack(square(frozen.cutoff)))) continue;
      const PerLane<double> t = lanes(counterterm.t());
      const PerLane<double> z = lanes(counterterm.z());
      const fks::BeamStencils x = fks::locate_beams(collision, real);
      for (const matching::RealFlavour& flavour : flavours) {
        Pack rate = measure * xi * xi * one_minus_y *
                    counterterm.of_shower(flavour.real->own_history().branching, flavour.masses);
        if (leg < 2) {  // Pythia takes a negative density as zero
          rate *= max(fks::density(collision, leg, x[leg], scale, flavour.sister), Pack(0.0));
        }
        const PerLane<double> rates = lanes(rate);
        for (int i = 0; i < kLanes && first + i < kLatticePoints; ++i) {
          if (rates[i] != 0) add({flavour.emitted[i], t[i], z[i], rates[i]});
        }
      }
    }
  }

  double map_deviation(const pythia::VetoedEmission& emission) override {
    const int leg = emission.emitter;
    const double mass = born().born->legs[leg].mass;
    const phase_space::Point theirs = real_point(emission);
    phase_space::Point ours;
    const phase_space::Emission variables =
        phase_space::merge(theirs, theirs.legs - 1, leg, mass, ours);
    const phase_space::Emission again =
        phase_space::Emitter(born().point, leg, mass)
            .radiate(variables.xi, variables.one_minus_y, variables.transverse, ours);
    const matching::Counterterm counterterm(born(), start_, leg, again);
    Pack largest = max(abs(counterterm.t() / emission.t - 1.0), abs(counterterm.z() - emission.z));
    for (int i = 0; i < theirs.legs; ++i) {
      if (i + 1 < theirs.legs && !emission.momenta[i]) continue;
      const FourVector<Pack> difference = ours.p[i] - theirs.p[i];
      largest = max(largest, sqrt((square(difference.e) + dot3(difference, difference)) / ours.s));
    }
    return lanes(largest)[0];
  }

 private:
  const plan::BornClass& born_class() const { return *subprocess_.born_class; }
  const fks::BornTerms& born() const { return born_.terms; }
  matching::Sample sample() const { return {0, coordinates_, randoms_}; }

  static Pack lattice(std::int64_t first, std::int64_t stride) {
    return pack_of([&](int i) {
      return (static_cast<double>((first + i) * stride % kLatticePoints) + 0.5) /
             static_cast<double>(kLatticePoints);
    });
  }

  // The Born weight is that of the whole class, where this member may have no positive densities.
  bool has_partons(const fks::FlavouredBorn& point) const {
    for (int beam = 0; beam < 2; ++beam) {
      PerLane<int> flavours;
      flavours.fill(subprocess_.flavours()[beam]);
      const Pack density =
          fks::density(setup_.collision, beam, point.x[beam], point.scales.stencil, flavours);
      if (!any(density > Pack(0.0))) return false;
    }
    return true;
  }

  void draw_point(RandomStream& random) {
    constexpr int kCandidates = 5000;
    coordinates_.resize(born_class().family->born_space.dimensions());
    std::vector<Pack> chosen;
    double sum = 0;
    for (int candidate = 0; candidate < kCandidates; ++candidate) {
      for (Pack& coordinate : coordinates_) coordinate = Pack(random());
      const Pack born_weight = weight_.point().estimate(born_class(), sample());
      const bool is_usable = any(born_weight > Pack(0.0)) && has_partons(weight_.point());
      const double estimate = is_usable ? lanes(born_weight * weight_.point().terms.point.s)[0] : 0;
      sum += estimate;
      if (random() * sum < estimate) chosen = coordinates_;
    }
    if (chosen.empty()) {
      throw InputError("no point of " + model::reaction_name(subprocess_.flavours()) +
                       " passes the cuts. Loosen them for this test.");
    }
    coordinates_ = chosen;
  }

  // In the rest frame of its incoming partons.
  phase_space::Point real_point(const pythia::VetoedEmission& emission) const {
    const double to_rest = sqrt(emission.momenta[1]->e / emission.momenta[0]->e);
    phase_space::Point real = born().point;
    for (int leg = 2; leg < real.legs; ++leg) {
      const auto& p = emission.momenta[leg];
      if (p) real.p[leg] = broadcast(boost_along_z(*p, to_rest));
    }
    real.p[real.legs++] = broadcast(boost_along_z(emission.emitted, to_rest));
    real.set_incoming(Pack(4 * emission.momenta[0]->e * emission.momenta[1]->e));
    return real;
  }

  const matching::Setup& setup_;
  Subprocess subprocess_;
  matching::SWeight weight_;
  fks::FlavouredBorn born_;
  matching::StartingScales start_;
  matching::Delta delta_;
  std::vector<Pack> coordinates_;
  std::array<Pack, matching::kRandoms> randoms_;
};

}  // namespace
}  // namespace MCDELTA_LANES

template <class Target>
std::unique_ptr<BornProbe> make_born_probe_for(const integrand::Problem& problem,
                                               const Subprocess& subprocess, RandomStream& random) {
  return std::make_unique<LaneProbe>(problem, subprocess, random);
}

template std::unique_ptr<BornProbe> make_born_probe_for<ThisTarget>(const integrand::Problem&,
                                                                    const Subprocess&,
                                                                    RandomStream&);

}  // namespace mcdelta::checks
