// A cut and a central scale that a user of the library gives as functions (docs/api.md).
#pragma once

#include <functional>
#include <string>

namespace mcdelta::matching {

struct HardEvent;

// The functions get the family and the outgoing legs of an event, turned as it will be written.
// Its light partons are all called gluons. Either may be empty, and any thread may call them.
struct Hooks {
  std::function<bool(const HardEvent&)> cut{};
  std::function<double(const HardEvent&)> scale{};  // GeV
  std::string description{};                        // it tells their grids from those of others

  bool any() const { return cut || scale; }
};

}  // namespace mcdelta::matching
