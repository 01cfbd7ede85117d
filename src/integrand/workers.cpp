#include "integrand/workers.hpp"

namespace mcdelta::integrand {

Workers::Workers(const Problem& problem, int threads, sampling::Ranks ranks)
    : pool_(threads),
      kernels_([&problem, isa = selected_isa()] { return make_kernels(problem, isa); }),
      ranks_(ranks) {}

loop::Counts Workers::take_loop_counts() {
  loop::Counts sum;
  for (const std::unique_ptr<Kernels>& kernels : kernels_) sum += kernels->take_loop_counts();
  return sum;
}

}  // namespace mcdelta::integrand
