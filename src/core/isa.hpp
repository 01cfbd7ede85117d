// The instruction sets that kernels are compiled for, and the choice among them at run time.
//
// An entry into the kernels is a template on a target tag. A plain header declares it, a
// *_lanes.cpp file instantiates it for ThisTarget, and callers reach it through with_target.
#pragma once

#include <stdexcept>
#include <string_view>
#include <vector>

namespace mcdelta {

enum class Isa { baseline, avx2, avx512 };

// The build keeps a kernel's symbols visible by these names (cmake/Parts.cmake).
struct target_baseline {};
struct target_avx2 {};
struct target_avx512 {};

std::string_view name(Isa isa);

// Those that this build has and this processor runs, the widest last.
std::vector<Isa> available_isas();

// The widest available one, or the one that the environment variable MCDELTA_ISA names.
Isa selected_isa();

// Calls function(tag) with the target tag of `isa`.
template <class Function>
decltype(auto) with_target(Isa isa, const Function& function) {
#ifdef MCDELTA_HAVE_AVX512
  if (isa == Isa::avx512) return function(target_avx512{});
#endif
#ifdef MCDELTA_HAVE_AVX2
  if (isa == Isa::avx2) return function(target_avx2{});
#endif
#ifdef MCDELTA_HAVE_BASELINE
  if (isa == Isa::baseline) return function(target_baseline{});
#endif
  throw std::logic_error("this build has no kernels for the chosen instruction set");
}

}  // namespace mcdelta
