// The Sudakov exponents of arXiv:2002.12716, eq. (deltadef) and appendix A, tabulated in the shower
// variable and the dipole's mass. sudakov_lanes.hpp reads them.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/real.hpp"
#include "model/particles.hpp"
#include "shower/constants.hpp"

namespace mcdelta::shower {

// The emitter comes first.
enum class DipoleType : std::uint8_t { initial_initial, initial_final, final_initial, final_final };
inline constexpr int kDipoleTypes = 4;
inline constexpr std::array kDipoleTypeNames = {"initial-initial", "initial-final", "final-initial",
                                                "final-final"};

constexpr bool has_initial_emitter(DipoleType type) {
  return type == DipoleType::initial_initial || type == DipoleType::initial_final;
}

// The emitters that have tables of their own.
enum class Radiator : std::uint8_t { light_quark, charm, bottom, top, gluon };
inline constexpr int kRadiators = 5;

template <class Function>
void for_each_table(const Function& function) {
  for (int type = 0; type < kDipoleTypes; ++type) {
    for (int emitter = 0; emitter < kRadiators; ++emitter) {
      function(static_cast<DipoleType>(type), static_cast<Radiator>(emitter));
    }
  }
}

constexpr Radiator radiator(int pdg) {
  switch (model::species(pdg)) {
    case model::kCharm:
      return Radiator::charm;
    case model::kBottom:
      return Radiator::bottom;
    case model::kTop:
      return Radiator::top;
    case model::kGluon:
      return Radiator::gluon;
    default:
      return Radiator::light_quark;
  }
}

// Nodes at equal steps in the logarithm of a variable in GeV^2.
struct LogAxis {
  double first_log = 0.0;
  double step = 0.0;
  int size = 0;

  double log_at(double node) const { return first_log + node * step; }
};

struct SudakovGrid {
  LogAxis t;
  LogAxis dipole;  // of the dipole's squared mass less the emitter's
  double mass_t = 0.0;

  // From the shower's cutoff to the collider's energy.
  static SudakovGrid reaching(double collider_energy, double mass_t);

  // In GeV^2. Only final c, b and t quarks have one.
  double emitter_mass2(DipoleType type, Radiator emitter) const {
    const std::array<double, kRadiators> masses{0.0, quark_mass(model::kCharm),
                                                quark_mass(model::kBottom), mass_t, 0.0};
    return has_initial_emitter(type) ? 0.0 : square(masses[static_cast<int>(emitter)]);
  }

  // Where the values for one node of `dipole` start. They run along t.
  int row(DipoleType type, Radiator emitter, int dipole_node) const {
    const int table = static_cast<int>(type) * kRadiators + static_cast<int>(emitter);
    return (table * dipole.size + dipole_node) * t.size;
  }
  int values() const { return kDipoleTypes * kRadiators * dipole.size * t.size; }
};

// What tables depend on.
struct SudakovNeeds {
  double collider_energy = 0;
  double mass_t = 0;
  int light_flavours = 0;
  double alpha_s = kAlphaSAtZ;
};

class SudakovTables {
 public:
  // By quadrature. The recoil of an incoming emitter goes to the other beam, and that of a final
  // one to its partner, whatever that is; so the table depends on the emitter's side alone.
  explicit SudakovTables(const SudakovNeeds& needs);

  // From elsewhere, such as trial showers: the exponent of the whole radiator from each node of t
  // up to the last. Throws InputError unless they fill the grid and fall along t, to zero or more.
  SudakovTables(const SudakovGrid& grid, std::vector<double> exponents);

  const SudakovGrid& grid() const { return grid_; }
  const std::vector<double>& exponents() const { return exponents_; }

 private:
  SudakovGrid grid_;
  std::vector<double> exponents_;
};

}  // namespace mcdelta::shower
