// What mcdelta/pythia.hpp needs of the library, which itself knows no Pythia. It is no part of the
// interface, and may change.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "mcdelta/generator.hpp"

namespace mcdelta::detail {

// It may outlive its generator.
class ShowerLink {
 public:
  explicit ShowerLink(const Generator& generator);
  ~ShowerLink();

  struct Setting {
    std::string text, place;
  };
  // In the order in which `mcdelta shower` gives them to Pythia.
  std::vector<Setting> settings() const;

  int beam(int side) const;
  // x f(id, x, Q^2) in either beam; empty if the card's settings choose another set.
  std::function<double(int, double, double)> densities() const;

  // Les Houches text.
  std::string opening() const;
  std::string text(const Event& event) const;

  // The random stream of that event, or for 0 that of Pythia's set-up.
  std::function<double()> randoms(std::uint64_t number) const;

 private:
  struct State;
  std::unique_ptr<const State> state_;
};

}  // namespace mcdelta::detail
