#include "tree/interpreter_lanes.hpp"

#include "tree/algebra_lanes.hpp"

namespace mcdelta::tree::inline MCDELTA_LANES {
namespace {

// One term with its operands.
struct Operands {
  Product product;
  Pack factor;
  const Pack* a;
  const Pack* b;
};

// The products that every shape has.
template <class T>
void add_multiple(T& sum, const Operands& t) {
  add(sum, t.factor * *t.a, read<T>(t.b));  // for a copy, a is the number 1
}

void add_term(Pack& sum, const Operands& t) {
  if (t.product == Product::real_dot) {
    add(sum, 0.5 * t.factor, twice_dot(read<RealVector>(t.a), read<RealVector>(t.b)));
  } else {
    add_multiple(sum, t);
  }
}

void add_term(RealVector& sum, const Operands& t) { add_multiple(sum, t); }

void add_term(Complex& sum, const Operands& t) {
  if (t.product == Product::wedge) {
    add(sum, t.factor, wedge(read<Spinor>(t.a), read<Spinor>(t.b)));
  } else if (t.product == Product::real_dot) {
    add(sum, 0.5 * t.factor, twice_dot(read<RealVector>(t.a), read<ComplexVector>(t.b)));
  } else if (t.product == Product::complex_dot) {
    add(sum, 0.5 * t.factor, twice_dot(read<ComplexVector>(t.a), read<ComplexVector>(t.b)));
  } else if (t.product == Product::complex_times) {
    add(sum, t.factor * read<Complex>(t.a), read<Complex>(t.b));
  } else if (t.product == Product::promote) {
    add(sum, t.factor, *t.b);
  } else {
    add_multiple(sum, t);
  }
}

void add_term(ComplexVector& sum, const Operands& t) {
  if (t.product == Product::current) {
    add_half_current(sum, t.factor + t.factor, read<Spinor>(t.a), read<Spinor>(t.b));
  } else if (t.product == Product::complex_times) {
    add(sum, t.factor * read<Complex>(t.a), read<ComplexVector>(t.b));
  } else if (t.product == Product::complex_times_real) {
    add(sum, t.factor * read<Complex>(t.a), read<RealVector>(t.b));
  } else if (t.product == Product::promote) {
    add(sum, t.factor, read<RealVector>(t.b));
  } else {
    add_multiple(sum, t);
  }
}

void add_term(Spinor& sum, const Operands& t) {
  const auto spinor = read<Spinor>(t.b);
  if (t.product == Product::real_slash_left) {
    add(sum, t.factor, slash_left(read<RealVector>(t.a), spinor));
  } else if (t.product == Product::real_slash_right) {
    add(sum, t.factor, slash_right(read<RealVector>(t.a), spinor));
  } else if (t.product == Product::complex_slash_left) {
    add(sum, t.factor, slash_left(read<ComplexVector>(t.a), spinor));
  } else if (t.product == Product::complex_slash_right) {
    add(sum, t.factor, slash_right(read<ComplexVector>(t.a), spinor));
  } else if (t.product == Product::complex_times) {
    add(sum, t.factor * read<Complex>(t.a), spinor);
  } else {
    add_multiple(sum, t);
  }
}

// The sum stays in registers until its last term.
template <class T>
void run_step(const Step& step, const Term*& term, Pack* workspace) {
  T sum{};
  const Term* const end = term + step.terms;
  for (; term != end; ++term) {
    add_term(sum,
             {term->product, Pack(term->coefficient), workspace + term->a, workspace + term->b});
  }
  write(sum, workspace + step.result);
}

}  // namespace

[[gnu::flatten]] void run_steps(const Program& program, Pack* workspace) {
  const Term* term = program.terms.data();
  for (const Step& step : program.steps) {
    if (step.shape == Shape::spinor) {
      run_step<Spinor>(step, term, workspace);
    } else if (step.shape == Shape::complex) {
      run_step<Complex>(step, term, workspace);
    } else if (step.shape == Shape::real) {
      run_step<Pack>(step, term, workspace);
    } else if (step.shape == Shape::real_vector) {
      run_step<RealVector>(step, term, workspace);
    } else {
      run_step<ComplexVector>(step, term, workspace);
    }
  }
}

}  // namespace mcdelta::tree::inline MCDELTA_LANES
