// libFuzzer's entry. MCDELTA_HARNESS names the harness of this program.
#include <cstdint>
#include <cstdio>

#include "core/error.hpp"
#include "fuzz/harness.hpp"

namespace {

// A harness whose inputs are all refused tests little, so tools/fuzz shows this count.
struct AcceptedInputs {
  std::size_t count = 0;
  ~AcceptedInputs() { std::fprintf(stderr, "stat::accepted_inputs: %zu\n", count); }
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static AcceptedInputs accepted;
  try {
    mcdelta::fuzz::MCDELTA_HARNESS({reinterpret_cast<const char*>(data), size});
    ++accepted.count;
  } catch (const mcdelta::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
