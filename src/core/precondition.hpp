// MCDELTA_EXPECT(condition) states what a function asks of its caller. A build with the tests stops
// where it does not hold; any other build never evaluates it. It is not for a user's input, which
// gets an InputError.
#pragma once

#ifdef MCDELTA_CHECKED
#define MCDELTA_EXPECT(condition) \
  ((condition) ? void() : ::mcdelta::fail_precondition(#condition, __FILE__, __LINE__))
#else
#define MCDELTA_EXPECT(condition) static_cast<void>(sizeof(!(condition)))
#endif

namespace mcdelta {

// Throws std::logic_error.
[[noreturn, gnu::cold]] void fail_precondition(const char* condition, const char* file, int line);

}  // namespace mcdelta
