// The four-dimensional numerator of a loop diagram, as a polynomial in the loop momentum (open
// loops, arXiv:1111.5206). The recursion starts from the Born and sums over the spins of each tree
// as it joins the loop, so the rank is high only when few spin states are left.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "loop/monomials.hpp"
#include "loop/tree_values.hpp"

namespace mcdelta::loop {

template <class T>
class OpenLoop {
 public:
  void prepare(const Plan& plan, const Kinematics<T>& kinematics, const TreeValues<T>& trees) {
    plan_ = &plan;
    kinematics_ = &kinematics;
    trees_ = &trees;
    if (std::ssize(waves_) >= 2 * plan.open_loop_size) return;
    waves_.resize(2 * plan.open_loop_size);
    scalars_.resize(2 * plan.open_loop_size);
  }

  // Sets the polynomial to the trace around the loop, without Diagram::factor.
  void trace(const Diagram& diagram, Complex<T>* polynomial) {
    clear(polynomial, monomials(diagram.rank));
    for (int index = 0; index < 4; ++index) {
      for (int state = 0; state < trees_->configurations(); ++state) {
        waves_[state] = zero_wave<T>();
        waves_[state][index] = trees_->weights(diagram.weight)[state];
      }
      close(up_to_last(diagram, waves_.data()), index, polynomial);
    }
  }

  // For a loop of gluons, the same with a real scalar of their colour in their place.
  const Complex<T>* scalar_loop(const Diagram& diagram) {
    std::copy_n(trees_->weights(diagram.weight), trees_->configurations(), scalars_.begin());
    const Step<Complex<T>> last = up_to_last(diagram, scalars_.data());
    apply(last);
    return last.out;
  }

 private:
  using Kind = Segment::Kind;

  // One segment acting on the polynomials of all spin states.
  template <class Value>
  struct Step {
    const Segment& segment;
    LegSet open;  // the legs that have not joined before it
    const Value* in;
    Value* out;
    int size_in, size_out;
  };

  // Applies all segments but the last, and gives that one's step.
  template <class Value>
  Step<Value> up_to_last(const Diagram& diagram, Value* in) const {
    Value* out = in + plan_->open_loop_size;
    LegSet open = plan_->all_legs();
    int rank = 0;
    for (std::size_t i = diagram.cut;; ++i) {
      const Segment& segment = diagram.segments[i % diagram.segments.size()];
      const int size_in = monomials(rank);
      if (segment.raises_rank()) ++rank;
      const Step<Value> step{segment, open, in, out, size_in, monomials(rank)};
      open ^= segment.legs;
      if (open == 0) return step;
      apply(step);
      std::swap(in, out);
    }
  }

  template <class Value>
  int states_after(const Step<Value>& step) const {
    return plan_->states.count[step.open ^ step.segment.legs];
  }

  // Clears the first `size` coefficients of each polynomial after the step.
  template <class Value>
  void clear_after(const Step<Value>& step, int size) const {
    for (int state = 0; state < states_after(step); ++state) {
      clear(step.out + state * step.size_out, size);
    }
  }

  static void clear(Wave<T>* values, int size) { std::fill_n(values, size, zero_wave<T>()); }
  static void clear(Complex<T>* values, int size) { std::fill_n(values, size, Complex<T>::zero()); }

  // Calls action(the tree's value, state, polynomial before, polynomial after) for each spin state.
  template <class Value, class Action>
  [[gnu::flatten]] void for_states(const Step<Value>& step, const Action& action) const {
    const auto& after = plan_->states.part[step.open][step.open ^ step.segment.legs];
    for (int state = 0; state < plan_->states.count[step.open]; ++state) {
      action((*trees_)(step.segment.current, step.open, state), state,
             step.in + state * step.size_in, step.out + after[state] * step.size_out);
    }
  }

  // For a vertex without the loop momentum; make(tree, state) gives it as a linear map.
  template <class Value, class Make>
  void apply_constant(const Step<Value>& step, const Make& make) const {
    clear_after(step, step.size_in);
    for_states(step, [&](const Wave<T>& tree, int state, const Value* in, Value* out) {
      const auto vertex = make(tree, state);
      for (int m = 0; m < step.size_in; ++m) out[m] += vertex(in[m]);
    });
  }

  void apply(const Step<Wave<T>>& step) const {
    apply_vertex(step);
    if (step.segment.ends_in_quark()) propagate_quark(step);
  }

  // Adds one component of the result of the last step to the polynomial.
  void close(const Step<Wave<T>>& step, int index, Complex<T>* polynomial) const {
    if (step.segment.kind == Kind::gluon) {
      close_gluon(step, index, polynomial);
      return;
    }
    apply_vertex(step);
    if (step.segment.ends_in_quark()) {
      close_quark(step, index, polynomial);
      return;
    }
    for (int m = 0; m < step.size_in; ++m) polynomial[m] += step.out[m][index];
  }

  void apply_vertex(const Step<Wave<T>>& step) const {
    switch (step.segment.kind) {
      case Kind::to_quark:
        apply_constant(step, [](const Wave<T>& spinor, int) {
          return [&](const Wave<T>& gluon) { return slash(gluon)(spinor); };
        });
        break;
      case Kind::to_gluon:
        apply_constant(step, [](const Wave<T>& spinor, int) {
          return [&](const Wave<T>& quark) { return vector_pair(spinor, quark); };
        });
        break;
      case Kind::vector:
        apply_vector(step);
        break;
      case Kind::scalar:
        apply_constant(step, [](const Wave<T>& scalar, int) {
          return [&](const Wave<T>& quark) { return scalar[0] * quark; };
        });
        break;
      case Kind::gluon:
        apply_gluon(step);
        break;
      case Kind::seagull:
        apply_seagull(step);
        break;
    }
  }

  void apply_vector(const Step<Wave<T>>& step) const {
    const Segment& segment = step.segment;
    if (segment.left == 1 && segment.right == 1) {
      apply_constant(step, [](const Wave<T>& vector, int) { return slash(vector); });
      return;
    }
    apply_constant(step, [&](const Wave<T>& vector, int) {
      return [&segment, matrix = slash(vector)](const Wave<T>& quark) {
        return matrix(chiral(segment.left, segment.right, quark));
      };
    });
  }

  // (q_in + q_out).w, as its constant and the coefficient of each component of the loop momentum.
  std::pair<Complex<T>, Wave<T>> convection(const Segment& segment, const Wave<T>& w) const {
    const Four<T>& after = kinematics_->momentum(segment.offset);
    const Wave<T> twice = w + w;
    return {contract(after + after - kinematics_->momentum(segment.legs), w),
            {{twice[0], -twice[1], -twice[2], -twice[3]}}};
  }

  // Q -> (q_in + q_out).w Q + 2 (w.Q k - k.Q w), for a tree w of momentum k
  void apply_gluon(const Step<Wave<T>>& step) const {
    clear_after(step, step.size_out);
    const Four<T> twice_k = T(2.0) * kinematics_->momentum(step.segment.legs);
    for_states(step, [&](const Wave<T>& w, int, const Wave<T>* in, Wave<T>* out) {
      const auto [constant, linear] = convection(step.segment, w);
      for (int m = 0; m < step.size_in; ++m) {
        const Wave<T> q = in[m];
        out[m] += constant * q + contract(w, q) * twice_k - contract(twice_k, q) * w;
        for (int mu = 0; mu < 4; ++mu) out[kMonomials[m].times[mu]] += linear[mu] * q;
      }
    });
  }

  void close_gluon(const Step<Wave<T>>& step, int index, Complex<T>* polynomial) const {
    const Four<T> twice_k = T(2.0) * kinematics_->momentum(step.segment.legs);
    for_states(step, [&](const Wave<T>& w, int, const Wave<T>* in, Wave<T>*) {
      const auto [constant, linear] = convection(step.segment, w);
      Wave<T> row = twice_k[index] * w - w[index] * twice_k;
      row[index] += T(kMetric[index]) * constant;
      for (int m = 0; m < step.size_in; ++m) {
        const Complex<T> q = in[m][index];
        polynomial[m] += contract(row, in[m]);
        for (int mu = 0; mu < 4; ++mu) polynomial[kMonomials[m].times[mu]] += linear[mu] * q;
      }
    });
  }

  // Q -> v.w Q + 2 (v.Q w - w.Q v), for the trees v and then w
  void apply_seagull(const Step<Wave<T>>& step) const {
    apply_constant(step, [&](const Wave<T>& v, int state) {
      const Wave<T>& w = (*trees_)(step.segment.second, step.open, state);
      return [&v, twice_w = w + w, product = contract(v, w)](const Wave<T>& q) {
        return product * q + contract(v, q) * twice_w - contract(twice_w, q) * v;
      };
    });
  }

  void apply(const Step<Complex<T>>& step) const {
    clear_after(step, step.size_out);
    for_states(step, [&](const Wave<T>& w, int state, const Complex<T>* in, Complex<T>* out) {
      if (step.segment.kind == Kind::seagull) {
        const Complex<T> product = contract(w, (*trees_)(step.segment.second, step.open, state));
        for (int m = 0; m < step.size_in; ++m) out[m] += product * in[m];
        return;
      }
      const auto [constant, linear] = convection(step.segment, w);
      for (int m = 0; m < step.size_in; ++m) {
        out[m] += constant * in[m];
        for (int mu = 0; mu < 4; ++mu) out[kMonomials[m].times[mu]] += linear[mu] * in[m];
      }
    });
  }

  // Multiplies by qslash + m in place, from the highest degree down.
  [[gnu::flatten]] void propagate_quark(const Step<Wave<T>>& step) const {
    const auto offset = real_slash(kinematics_->momentum(step.segment.offset));
    const T mass(step.segment.mass);
    for (int state = 0; state < states_after(step); ++state) {
      Wave<T>* out = step.out + state * step.size_out;
      for (int m = step.size_out - 1; m >= 0; --m) {
        const Monomial& monomial = kMonomials[m];
        Wave<T> sum = m < step.size_in ? offset(out[m]) + mass * out[m] : zero_wave<T>();
        if (monomial.power[0] > 0) sum += gamma<0>(out[monomial.over[0]]);
        if (monomial.power[1] > 0) sum += gamma<1>(out[monomial.over[1]]);
        if (monomial.power[2] > 0) sum += gamma<2>(out[monomial.over[2]]);
        if (monomial.power[3] > 0) sum += gamma<3>(out[monomial.over[3]]);
        out[m] = sum;
      }
    }
  }

  // A row of a gamma matrix has one entry, and of qslash two.
  [[gnu::flatten]] void close_quark(const Step<Wave<T>>& step, int index,
                                    Complex<T>* polynomial) const {
    const Four<T>& q = kinematics_->momentum(step.segment.offset);
    const T mass(step.segment.mass);
    const T chirality(index < 2 ? -1.0 : 1.0);
    const T spin(index % 2 == 0 ? 1.0 : -1.0);
    for (int m = 0; m < step.size_in; ++m) {
      const Wave<T>& s = step.out[m];
      const Complex<T> same = s[index ^ 2];
      const Complex<T> other = chirality * s[index ^ 3];
      const Wave<T> by_component{
          {same, other, T(-spin) * other.times_i(), T(chirality * spin) * same}};
      Complex<T> constant = mass * s[index];
      for (int mu = 0; mu < 4; ++mu) {
        constant += q[mu] * by_component[mu];
        polynomial[kMonomials[m].times[mu]] += by_component[mu];
      }
      polynomial[m] += constant;
    }
  }

  const Plan* plan_ = nullptr;
  const Kinematics<T>* kinematics_ = nullptr;
  const TreeValues<T>* trees_ = nullptr;
  std::vector<Wave<T>> waves_;
  std::vector<Complex<T>> scalars_;
};

}  // namespace mcdelta::loop
