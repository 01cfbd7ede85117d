#include "core/random.hpp"

#include <Random123/philox.h>

namespace mcdelta {

void RandomStream::draw(double* eight) {
  const r123::Philox4x64::ctr_type counter = {{counter_++, key_.block, key_.channel, 0}};
  const r123::Philox4x64::key_type key = {{key_.seed, key_.stage}};
  for (const std::uint64_t word : r123::Philox4x64()(counter, key)) {
    *eight++ = (static_cast<std::uint32_t>(word) + 0.5) * 0x1p-32;
    *eight++ = (static_cast<std::uint32_t>(word >> 32U) + 0.5) * 0x1p-32;
  }
}

void RandomStream::refill() {
  draw(buffer_.data());
  next_ = 0;
}

void RandomStream::fill(double* values, int count) {
  int i = 0;
  for (; i + kBuffered <= count; i += kBuffered) draw(values + i);
  for (; i < count; ++i) values[i] = (*this)();
}

}  // namespace mcdelta
