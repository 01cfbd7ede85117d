// Makes the events of a card in memory. docs/api.md is the manual.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "mcdelta/error.hpp"
#include "mcdelta/event.hpp"

namespace mcdelta {

namespace detail {
class ShowerLink;
}

// Later releases add members at the end.
struct Options {
  // Each is "key=value", as after --set.
  std::vector<std::string> overrides{};
  // Of the integration; 0 for all cores. With more than one, the callbacks run at the same time.
  int threads = 1;
  // A grids.json, or its folder, to use in place of integrating.
  std::filesystem::path grids{};

  // The callbacks get the outgoing particles, without colours or mothers; every light parton has
  // the id 21. They must be infrared safe, and depend on their argument alone. What they throw
  // reaches the caller.
  //
  // A point must pass this cut and the card's.
  std::function<bool(const std::vector<Particle>&)> cut{};
  // In GeV, in place of the card's scales.central.
  std::function<double(const std::vector<Particle>&)> scale{};
  // Grids made with callbacks serve only those of the same label. Change it whenever they change.
  std::string callbacks_label{};
};

// In pb.
struct CrossSection {
  double value = 0;
  double error = 0;
};

// One thread may use it at a time. Bad input gets an InputError.
class Generator {
 public:
  // Both integrate, unless they are given grids.
  static Generator from_file(const std::filesystem::path& card, const Options& options = {});
  static Generator from_text(const std::string& card, const Options& options = {});

  Generator(Generator&&) noexcept;
  Generator& operator=(Generator&&) noexcept;
  ~Generator();

  CrossSection cross_section() const;
  // Of Event::weights, such as "MUR=2.0_MUF=1.0_PDF=244800".
  const std::vector<std::string>& weight_names() const;
  // Where the card's physics may not be what was meant, as in summary.json. None is printed.
  const std::vector<std::string>& warnings() const;

  // Overwrites `event` with the next one that `mcdelta generate` would write. False once the card's
  // number of events has been made.
  bool next(Event& event);

  // For Options::grids.
  void save_grids(const std::filesystem::path& file) const;

 private:
  friend class detail::ShowerLink;
  struct State;
  explicit Generator(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace mcdelta
