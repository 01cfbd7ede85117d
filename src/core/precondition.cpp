#include "core/precondition.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace mcdelta {

void fail_precondition(const char* condition, const char* file, int line) {
  throw std::logic_error(
      fmt::format("{}:{}: a fault in mcdelta: {} is false", file, line, condition));
}

}  // namespace mcdelta
