#include "core/isa.hpp"

#include <cstdlib>
#include <string>

#include "core/error.hpp"

namespace mcdelta {

std::string_view name(Isa isa) {
  if (isa == Isa::avx512) return "avx512";
  return isa == Isa::avx2 ? "avx2" : "baseline";
}

std::vector<Isa> available_isas() {
  std::vector<Isa> isas;
#ifdef MCDELTA_HAVE_BASELINE
  isas.push_back(Isa::baseline);
#endif
#ifdef MCDELTA_HAVE_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) isas.push_back(Isa::avx2);
#endif
#ifdef MCDELTA_HAVE_AVX512
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512cd") &&
      __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512vl")) {
    isas.push_back(Isa::avx512);
  }
#endif
  return isas;
}

Isa selected_isa() {
  const std::vector<Isa> isas = available_isas();
  if (isas.empty()) throw std::runtime_error("this build has no kernels that this processor runs");
  const char* wanted = std::getenv("MCDELTA_ISA");
  if (wanted == nullptr || *wanted == '\0') return isas.back();
  std::string names;
  for (const Isa isa : isas) {
    if (name(isa) == wanted) return isa;
    names += (names.empty() ? "" : ", ") + std::string(name(isa));
  }
  throw InputError("MCDELTA_ISA", "\"" + std::string(wanted) +
                                      "\" is not available here. Unset it, or choose from " +
                                      names + ".");
}

}  // namespace mcdelta
