#include "matching/hard_event.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/particles.hpp"

namespace mcdelta::matching {
namespace {

using Tags = std::array<int, 2>;

Tags as_outgoing(Tags tags, int leg) {
  if (leg < 2) std::swap(tags[0], tags[1]);
  return tags;
}

struct Daughters {
  Tags emitted{}, sister{};
};

// With all partons outgoing. `end` is the mother's colour (0) or anticolour (1) at the emission.
Daughters split(const Tags& mother, int emitted_pdg, int end, int new_tag) {
  Daughters daughters{.sister = mother};
  const bool mother_is_gluon = mother[0] != 0 && mother[1] != 0;
  if (emitted_pdg == model::kGluon) {
    daughters.emitted[end] = std::exchange(daughters.sister[end], new_tag);
    daughters.emitted[1 - end] = new_tag;
  } else if (mother_is_gluon) {
    daughters.emitted[end] = std::exchange(daughters.sister[end], 0);
  } else {
    daughters.emitted[end] = daughters.sister[1 - end] = new_tag;
  }
  return daughters;
}

int emitting_end(const Tags& mother, int emitted_pdg, bool takes_colour) {
  if (emitted_pdg != model::kGluon) return emitted_pdg > 0 ? 0 : 1;
  if (mother[0] == 0 || mother[1] == 0) return mother[0] != 0 ? 0 : 1;
  return takes_colour ? 0 : 1;
}

}  // namespace

void branch_colours(const plan::History& history, const process::ColourFlow& born_colours,
                    const ScaleMatrix& stopping_scales, bool takes_colour, HardEvent& event) {
  const int mother = history.mother();
  const auto born_leg = [&](int leg) {
    return leg == history.emitted ? mother : (leg < history.emitted ? leg : leg - 1);
  };
  int new_tag = 1;
  for (int leg = 0; leg < event.legs; ++leg) {
    event.colours.tags[leg] = born_colours.tags[born_leg(leg)];
    new_tag = std::max(new_tag, std::ranges::max(event.colours.tags[leg]) + 1);
  }
  const Tags outgoing = as_outgoing(born_colours.tags[mother], mother);
  const int emitted_pdg = event.flavours[history.emitted];
  const int end = emitting_end(outgoing, emitted_pdg, takes_colour);
  const Daughters daughters = split(outgoing, emitted_pdg, end, new_tag);
  event.colours.tags[history.emitted] = daughters.emitted;
  event.colours.tags[history.sister] = as_outgoing(daughters.sister, history.sister);

  const int spectator = plan::colour_partners(born_colours)[mother][mother < 2 ? 1 - end : end];
  for (int leg = 0; leg < event.legs; ++leg) {
    for (int other = 0; other < event.legs; ++other) {
      const int k = born_leg(leg);
      event.dipole_scales[leg][other] =
          stopping_scales[k][k == mother ? spectator : born_leg(other)];
    }
  }
}

double mean_dipole_scale(const HardEvent& event) {
  const auto partners = plan::colour_partners(event.colours);
  double product = 1;
  int count = 0;
  for (int leg = 0; leg < event.legs; ++leg) {
    for (const int partner : partners[leg]) {
      if (partner == plan::kNoLeg) continue;
      product *= event.dipole_scales[leg][partner];
      ++count;
    }
  }
  return std::pow(product, 1.0 / count);
}

void orient(HardEvent& event, double azimuth, bool exchange_beams) {
  const double cosine = std::cos(azimuth);
  const double sine = std::sin(azimuth);
  // Half a turn about x, and no reflection: the weak interaction would notice that.
  const double turn = exchange_beams ? -1 : 1;
  for (int leg = 0; leg < event.legs; ++leg) {
    FourVector<double>& p = event.momenta[leg];
    if (leg >= 2) p = {p.e, cosine * p.x - sine * p.y, turn * (sine * p.x + cosine * p.y), p.z};
    p.z *= turn;
  }
  if (!exchange_beams) return;
  std::swap(event.flavours[0], event.flavours[1]);
  std::swap(event.momenta[0], event.momenta[1]);
  std::swap(event.colours.tags[0], event.colours.tags[1]);
  std::swap(event.dipole_scales[0], event.dipole_scales[1]);
  for (auto& row : event.dipole_scales) std::swap(row[0], row[1]);
}

}  // namespace mcdelta::matching
