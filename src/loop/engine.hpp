// The one-loop correction from a plan, on any real type T: a pack of doubles, or double-double.
#pragma once

#include "loop/integral_sum.hpp"
#include "loop/local_terms.hpp"
#include "loop/open_loop.hpp"

namespace mcdelta::loop {

template <class T>
struct Estimate {
  Expansion<T> value;  // over the Born, as in Result
  T error;             // of the finite part
};

template <class T>
class Engine {
 public:
  // The momenta are in their centre-of-mass frame.
  const Kinematics<T>& set_point(const Plan& plan, const Momenta<T>& momenta) {
    kinematics_.set(plan, momenta);
    return kinematics_;
  }

  // integral(topology) gives a scalar integral at the last point, and `rounding` is the relative
  // error of one operation on T.
  template <class Integral>
  Estimate<T> evaluate(const Plan& plan, const T& log_mu2, const Integral& integral,
                       double rounding) {
    trees_.evaluate(plan, kinematics_);
    open_loop_.prepare(plan, kinematics_, trees_);
    reduction_.prepare(plan);
    LocalTerms<T> local(plan, kinematics_, trees_, log_mu2);
    for (const Diagram& diagram : plan.diagrams) add_diagram(diagram, local);
    second_reduction_.copy_disturbed(reduction_, rounding);
    reduction_.run(kinematics_);
    integrals_.set_scalars(plan, integral);
    const IntegralTotal<T> loops = integrals_.total(plan, reduction_);

    const BornCounterterm& counterterm = plan.counterterm;
    const T inverse = 1.0 / trees_.born_squared();
    return {
        {inverse * (loops.value[0] + local.finite()) + counterterm.finite +
             counterterm.slope * log_mu2,
         inverse * (loops.value[1] + local.pole()) + counterterm.pole, inverse * loops.value[2]},
        abs(inverse) * error_of(plan, loops, rounding)};
  }

 private:
  // Small Gram determinants amplify the rounding errors of the scalar integrals, which the size of
  // the terms bounds, and those of the kinematics and the numerators. The second kind is sampled by
  // a second reduction; each power of eps is one more sample.
  T error_of(const Plan& plan, const IntegralTotal<T>& loops, double rounding) {
    constexpr double kMargin = 4;  // so that the estimate is above the error at most points
    disturbed_kinematics_ = kinematics_;
    disturbed_kinematics_.disturb(plan, rounding);
    second_reduction_.run(disturbed_kinematics_);
    const IntegralTotal<T> again = integrals_.total(plan, second_reduction_);
    T error = rounding * loops.magnitude;
    for (int k = 0; k < 3; ++k) error += abs(again.value[k] - loops.value[k]);
    return kMargin * error;
  }

  void add_diagram(const Diagram& diagram, LocalTerms<T>& local) {
    open_loop_.trace(diagram, numerator_.data());
    reduction_.add(diagram.placement, 0, numerator_.data(), diagram.rank, diagram.factor);
    local.add(diagram);
    if (!diagram.only_gluons) return;
    // The ghosts are two real scalars with the sign of a fermion.
    const Complex<T>* scalar_loop = open_loop_.scalar_loop(diagram);
    reduction_.add(diagram.placement, 0, scalar_loop, diagram.rank, -2 * diagram.factor);
    local.add_extra_gluons(diagram, scalar_loop);
  }

  Kinematics<T> kinematics_;
  TreeValues<T> trees_;
  OpenLoop<T> open_loop_;
  Polynomial<T> numerator_;
  Reduction<T> reduction_;
  Reduction<T> second_reduction_;
  Kinematics<T> disturbed_kinematics_;
  IntegralSum<T> integrals_;
};

}  // namespace mcdelta::loop
