// One thread's Pythia. It showers the events that it is handed, each with a random stream of its
// own, so that an event's result does not depend on which showerer gets it, or when.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "event/event.hpp"
#include "event/run_info.hpp"
#include "event/showered_event.hpp"
#include "pdf/set.hpp"
#include "shower/user_settings.hpp"

namespace mcdelta::pythia {

struct Configuration {
  event::RunInfo run;
  std::vector<shower::SettingLine> matching;  // those of pythia.cmnd
  shower::UserSettings user;
  const pdf::Set* pdf = nullptr;
  std::uint64_t seed = 1;
};

// The end of the parton level, as histograms need it.
struct PartonLevel {
  // For each followed particle of the hard event, at its position there: its momentum after all its
  // radiation and recoil.
  std::vector<FourVector<double>> hard_particles;
  // The other final particles, without beam remnants and the decay products of those followed.
  std::vector<FourVector<double>> others;
};

// Pythia's warnings and errors, with the times that each came.
using Messages = std::map<std::string, std::uint64_t>;

class Showerer {
 public:
  // Throws InputError for a setting that Pythia refuses.
  explicit Showerer(const Configuration& configuration);
  ~Showerer();

  std::string version() const;
  // About the user's settings that break the matching, have no effect, or may mislead.
  const std::vector<std::string>& warnings() const;
  // Of the weights that the shower adds, such as those of UncertaintyBands.
  std::vector<std::string> variation_names() const;
  // Whether the settings close decay channels of resonances or taus.
  bool forces_decays() const;
  // The share of the event's decays that are open; 1 unless decays are forced.
  double branching_ratio(const event::Event& hard) const;
  // If so, an event without them would be showered from a wrong scale.
  bool needs_dipole_scales() const;

  // False if Pythia gives up on the event, whose number in its file chooses the random stream.
  bool shower(const event::Event& hard, std::uint64_t number);

  // These three are about the event last showered. The weights are the nominal one, those of the
  // hard event, and the shower's variations, all times the branching ratio of forced decays.
  void fill_weights(const event::Event& hard, std::vector<double>& weights) const;
  void fill_record(const event::Event& hard, event::ShoweredEvent& record) const;
  // `followed` has the positions, from 0, of the particles that are kept out of the jets.
  void fill_partons(const event::Event& hard, const std::vector<int>& followed,
                    PartonLevel& partons) const;

  // Those since the last call.
  Messages take_messages();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mcdelta::pythia
