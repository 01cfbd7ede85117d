// The first emission of an S event, in the schemes where we make it. It is the shower's, but kept
// only with the probability that turns its rate into the scheme's `own_density`.
#pragma once

#include <span>

#include "core/random.hpp"
#include "matching/real_flavours_lanes.hpp"
#include "matching/s_point_lanes.hpp"
#include "matching/split_lanes.hpp"

namespace mcdelta::matching::inline MCDELTA_LANES {

// The veto algorithm for a pack of Born points. The point must outlive it.
class OwnEmission {
 public:
  explicit OwnEmission(SPoint& born);

  // The Born events, not yet oriented, gain their emission or else start where the search ended.
  void apply(std::span<HardEvent> events);

 private:
  struct Candidate {
    Pack t, leg;
    Pack xi = 0.1, one_minus_y = 1.0, phi = 0.0;  // any point will do until one is found
    Pack flavour = 0.0;                           // the index in that sector's list

    void take(const Mask& where, const Candidate& other);
  };
  struct Search;

  Pack uniform(const Mask& where);
  Pack shower_coupling(const Pack& t) const;
  Pack kernel_bound(int leg, const Pack& highest_t) const;
  Search start_search(const plan::Sector& sector);
  Mask try_shower(const Search& search, const Mask& pending, Candidate& candidate);
  Mask survives_veto(const Search& search, const Mask& found, const Candidate& candidate);
  void search_sector(const plan::Sector& sector);
  void add_emission(const plan::Sector& sector, std::span<HardEvent> events);

  const Setup& setup_;
  SPoint& born_;
  decltype(Formulas::own_density) own_density_;
  Pack lowest_t_;
  std::vector<RandomStream> streams_;
  std::vector<RealFlavour> flavours_;
  phase_space::Point real_;
  Candidate hardest_;
  Pack trials_ = Pack(0.0), above_bound_ = Pack(0.0);
};

}  // namespace mcdelta::matching::inline MCDELTA_LANES
