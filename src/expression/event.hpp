// What a formula sees of an event, on any number type.
#pragma once

#include <span>

#include "expression/formula.hpp"

namespace mcdelta::expression {

template <class T>
struct Event {
  const FinalState* state = nullptr;
  int legs = 0;
  Momenta<T> p;  // of the final legs, in the collider's frame
  // By falling p_T, and zero where the event lacks them. Only a formula that needs them has them.
  std::array<FourVector<T>, kMostLegs - 2> jets;
};

template <class T>
FourVector<T> select_vector(const MaskOf<T>& where, const FourVector<T>& yes,
                            const FourVector<T>& no) {
  return {select(where, yes.e, no.e), select(where, yes.x, no.x), select(where, yes.y, no.y),
          select(where, yes.z, no.z)};
}

template <class T>
FourVector<T> no_momentum() {
  return {T(0.0), T(0.0), T(0.0), T(0.0)};
}

// By falling keys. Equal ones keep their order.
template <class T>
void sort_by_keys(std::span<FourVector<T>> momenta, std::span<T> keys) {
  for (std::size_t end = momenta.size(); end > 1; --end) {
    for (std::size_t i = 1; i < end; ++i) {
      const MaskOf<T> swaps = keys[i] > keys[i - 1];
      const FourVector<T> first = select_vector(swaps, momenta[i], momenta[i - 1]);
      momenta[i] = select_vector(swaps, momenta[i - 1], momenta[i]);
      momenta[i - 1] = first;
      const T larger = max(keys[i], keys[i - 1]);
      keys[i] = min(keys[i], keys[i - 1]);
      keys[i - 1] = larger;
    }
  }
}

// A scale or a bias is also asked for at real points that fail the cuts, where an emission has
// taken one of the Born's jets away. With `always`, the next cluster then stands in for it.
enum class LeadingJets { if_accepted, always };

// Turns the clusters of the partons, which `event.jets` holds in any order, into its jets.
template <class T>
void rank_jets(Event<T>& event, LeadingJets leading_jets) {
  const FinalState& state = *event.state;
  const auto jets = std::span(event.jets).first(event.legs - state.first_parton);
  std::array<T, kMostLegs - 2> keys;
  for (std::size_t i = 0; i < jets.size(); ++i) {
    const T hardness = pt2(jets[i]);
    keys[i] = select(hardness >= T(square(state.jet_pt)), hardness, T(-1.0) / hardness);
    if (state.jet_eta) {
      keys[i] =
          select(observables::is_within_eta(jets[i], *state.jet_eta), keys[i], T(-1.0) / hardness);
    }
  }
  sort_by_keys<T>(jets, keys);
  const int kept = leading_jets == LeadingJets::always ? state.born_partons() : 0;
  for (int i = 0; i < std::ssize(event.jets); ++i) {
    if (i >= std::ssize(jets)) {
      event.jets[i] = no_momentum<T>();
    } else if (i >= kept) {
      jets[i] = select_vector(keys[i] > T(0.0), jets[i], no_momentum<T>());
    } else {
      jets[i] = select_vector(jets[i].e > T(0.0), jets[i], event.p[state.first_parton + i]);
    }
  }
}

}  // namespace mcdelta::expression
