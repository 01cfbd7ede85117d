// Joins a card's decays to the subprocesses of its plan, and to their events.
#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "decay/decayer.hpp"
#include "integrand/event_record.hpp"

namespace mcdelta::integrand {

// Immutable, and shared by the threads.
class DecayPlan {
 public:
  struct Subprocess {
    const decay::Production* production = nullptr;
    bool is_mirrored = false;  // its tree has the beams the other way round
  };

  // Throws InputError, without a place. The problem's decays are active, and it outlives this.
  explicit DecayPlan(const Problem& problem);

  const Subprocess& subprocess(const matching::HardEvent& event) const;
  // For each channel of the problem.
  const std::vector<double>& ratios() const { return ratios_; }

 private:
  using Key = std::pair<int, std::array<int, kMostLegs>>;  // the process and its flavours

  double add(const Problem& problem, const plan::Subprocesses& subprocesses,
             const tree::Amplitude& amplitude);

  decay::Table table_;
  std::map<std::pair<const plan::Family*, const tree::Amplitude*>, decay::Production> productions_;
  std::map<Key, Subprocess> subprocesses_;
  std::vector<double> ratios_;
};

// The integral of the decayed events: each channel has its branching ratio as a factor.
sampling::Integral with_branching_ratios(const Problem& problem, sampling::Integral integral);

// The cross section of such an integral over that without decays.
double branching_ratio(const sampling::Integral& integral);

// One thread's workspace. The decays of a chunk depend on its events and its number alone.
class ChunkDecays {
 public:
  explicit ChunkDecays(const Problem& problem);

  // `order` lists the events that will be asked for.
  void start(std::uint64_t chunk, std::span<const matching::HardEvent> events,
             std::span<const std::size_t> order);
  // For each of those in turn, with what fill_record gave.
  void decay_next(Positions positions, event::Event& record);

 private:
  const Problem& problem_;
  decay::Decayer decayer_;
  std::vector<decay::Undecayed> batch_;
  std::vector<bool> mirrored_;
  std::size_t next_ = 0;
};

}  // namespace mcdelta::integrand
