#include "checks/check_kernels.hpp"
#include "fks/integrated_lanes.hpp"
#include "integrand/point_packs_lanes.hpp"
#include "model/names.hpp"

namespace mcdelta::checks {
inline namespace MCDELTA_LANES {
namespace {

using Points = std::span<const sampling::Point>;

void record(const Pack& deviation, std::size_t count, double tolerance, const std::string& name,
            Deviations& deviations) {
  const PerLane<double> values = lanes(abs(deviation));
  for (std::size_t i = 0; i < count; ++i) deviations.add(values[i], tolerance, name);
}

// One splitting of one sector, at a pack of Born points.
class SectorCheck {
 public:
  SectorCheck(const integrand::Problem& problem, const fks::FlavouredBorn& born,
              const plan::Real& real, const matching::Sample& sample, std::size_t count,
              tree::Evaluator& trees)
      : setup_(problem.setup),
        born_(born),
        terms_(born.terms),
        real_(real),
        history_(real.own_history()),
        leg_(history_.sister),
        mass_(terms_.born->legs[leg_].mass),
        emitter_(terms_.point, leg_, mass_),
        sample_(sample),
        count_(count),
        trees_(trees),
        name_(model::reaction_name(born.born_class->members.front()) + ", leg " +
              std::to_string(leg_ + 1)),
        xi_hat_(0.1 + 0.8 * sample.randoms[matching::kHistoryRandom]),
        one_minus_y_(0.1 + 1.8 * sample.randoms[matching::kFlowRandom]),
        transverse_(emitter_.transverse(2 * kPi * sample.randoms[matching::kAzimuthRandom])) {}

  void run(CheckResults& results) {
    check_soft(results);
    if (mass_ == 0) check_collinear(results);
    check_hard(results);
  }

 private:
  // The real emission in the units of the limits.
  Pack real_at(const Pack& xi_hat, const Pack& one_minus_y) {
    emission_ = emitter_.radiate(xi_hat * emitter_.largest_xi(one_minus_y), one_minus_y,
                                 transverse_, point_);
    return to_limit_units() * matching::own_share(real_, point_, trees_);
  }
  Pack to_limit_units() const {
    return 0.25 * terms_.point.s * square(emission_.xi) * emission_.one_minus_y;
  }

  // Two energies take out the term linear in xi.
  void check_soft(CheckResults& results) {
    const Pack limit =
        history_.emits_gluon()
            ? fks::soft_limit(terms_, leg_, emitter_.soft_direction(one_minus_y_, transverse_),
                              one_minus_y_)
            : Pack(0.0);
    const Pack real = 2.0 * real_at(Pack(1e-6), one_minus_y_) - real_at(Pack(2e-6), one_minus_y_);
    record((real - limit) / (abs(limit) + 0.1 * terms_.squared), count_, kLimitTolerance, name_,
           results.soft);
  }

  // Two opposite azimuths take out the term linear in the angle.
  void check_collinear(CheckResults& results) {
    Pack real = real_at(xi_hat_, Pack(1e-8));
    transverse_ = -transverse_;
    real = 0.5 * (real + real_at(xi_hat_, Pack(1e-8)));
    const Pack z = 1.0 - (leg_ < 2 ? emission_.xi : xi_hat_);
    const Pack limit =
        fks::collinear_limit(terms_, history_, z, terms_.asymmetry(leg_, transverse_));
    const Pack average = fks::collinear_limit(terms_, history_, z, Pack(0.0));
    record((real - limit) / average, count_, kLimitTolerance, name_, results.collinear);

    matching::StartingScales start;
    start.set(setup_, *born_.born_class->family, terms_, sample_.randoms);
    const matching::Counterterm counterterm(terms_, start, leg_, emission_);
    const Pack shower =
        counterterm.blended(history_, {Pack(0.0), Pack(0.0)}, real / to_limit_units());
    record((shower * to_limit_units() - real) / average, count_, kLimitTolerance, name_,
           results.shower);
  }

  void check_hard(CheckResults& results) {
    real_at(xi_hat_, one_minus_y_);
    phase_space::Point born;
    const phase_space::Emission back =
        phase_space::merge(point_, history_.emitted, leg_, mass_, born);
    Pack error = abs(back.xi - emission_.xi) + abs(back.one_minus_y - one_minus_y_);
    for (int leg = 0; leg < born.legs; ++leg) {
      const FourVector<Pack> difference = born.p[leg] - terms_.point.p[leg];
      error += sqrt((square(difference.e) + dot3(difference, difference)) / born.s);
    }
    record(error, count_, kExactTolerance, name_, results.inverse_maps);
    const bool sister_is_gluon = history_.branching == plan::Branching::quark_emits_quark;
    // Diagram removal breaks it where an incoming gluon makes the resonance's quark.
    const bool is_whole = !setup_.plan.model(*born_.born_class->family).rules().removes_resonances;
    if (history_.emits_gluon() || (sister_is_gluon && is_whole)) {
      record(trees_.gauge_violation(*real_.amplitude, point_.p,
                                    sister_is_gluon ? leg_ : history_.emitted),
             count_, kExactTolerance, name_, results.gauge);
    }
  }

  const matching::Setup& setup_;
  const fks::FlavouredBorn& born_;
  const fks::BornTerms& terms_;
  const plan::Real& real_;
  const plan::History& history_;
  int leg_;
  double mass_;
  phase_space::Emitter emitter_;
  const matching::Sample& sample_;
  std::size_t count_;
  tree::Evaluator& trees_;
  std::string name_;
  Pack xi_hat_, one_minus_y_;
  FourVector<Pack> transverse_;
  phase_space::Point point_;
  phase_space::Emission emission_;
};

// Calls function(the Born, its sample, the number of points) for each pack.
template <class Function>
void for_each_born(const integrand::Problem& problem, int channel, Points points,
                   const Function& function) {
  integrand::PointPacks packs(problem);
  const auto born = std::make_unique<matching::SPoint>(problem.setup);
  integrand::for_each_pack(points, [&](Points pack, std::size_t) {
    const matching::Sample sample = packs.sample(channel, pack);
    born->set(*problem.sources[channel].born, sample);
    function(*born, sample, pack.size());
  });
}

}  // namespace
}  // namespace MCDELTA_LANES

template <class Target>
void check_sectors(const integrand::Problem& problem, int channel, Points points,
                   CheckResults& results) {
  tree::Evaluator trees;
  for_each_born(
      problem, channel, points,
      [&](const fks::FlavouredBorn& born, const auto& sample, std::size_t count) {
        for (const plan::Sector& sector : born.born_class->sectors) {
          for (const plan::Splitting& splitting : sector.splittings) {
            SectorCheck(problem, born, *splitting.real, sample, count, trees).run(results);
          }
        }
      });
}

template <class Target>
void check_poles(const integrand::Problem& problem, int channel, Points points,
                 CheckResults& results) {
  loop::Evaluator loops;
  const std::string name = model::reaction_name(problem.sources[channel].born->members.front());
  for_each_born(
      problem, channel, points,
      [&](const fks::FlavouredBorn& born, const auto&, std::size_t count) {
        const fks::Scales& scales = born.scales;
        const loop::Result loop = loops.evaluate(*born.born_class->loops, born.terms.point.p,
                                                 scales.mu_r2, everywhere(true), scales.running);
        const fks::Poles<Pack> integrated = fks::integrated_counterterms(
            born.terms, {scales.mu_r2, scales.mu_f2, problem.setup.cuts,
                         problem.setup.plan.model().light_flavours()});
        const auto mismatch = [&](const Pack& pole, const Pack& predicted) {
          return abs(pole + predicted / born.terms.squared) / max(abs(pole), Pack(1.0));
        };
        record(only_if(!loop.failed, mismatch(loop.single_pole, integrated.single_pole) +
                                         mismatch(loop.double_pole, integrated.double_pole)),
               count, kPoleTolerance, name, results.poles);
        for (std::size_t i = 0; i < count; ++i) {
          results.rescued_loops += lanes(loop.rescued)[i] != 0 ? 1 : 0;
          results.failed_loops += lanes(loop.failed)[i] != 0 ? 1 : 0;
        }
      });
}

template void check_sectors<ThisTarget>(const integrand::Problem&, int, Points, CheckResults&);
template void check_poles<ThisTarget>(const integrand::Problem&, int, Points, CheckResults&);

}  // namespace mcdelta::checks
