#include "folder/event_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "card/reader.hpp"
#include "card/writer.hpp"
#include "core/error.hpp"
#include "folder/folder.hpp"

namespace mcdelta::folder {
namespace {

std::string run_description(const card::Card& card) {
  return fmt::format("{} at {} GeV in the scheme {}", card::process_text(card),
                     card.collider.energy, card.matching.scheme.name);
}

// Two incoming particles come first, and every other follows its mothers.
bool is_in_order(const event::Event& event) {
  for (int i = 0; i < std::ssize(event.particles); ++i) {
    const event::Particle& particle = event.particles[i];
    const auto earlier = [&](int mother) {
      return i < 2 ? mother == 0 : mother > 0 && mother <= i;
    };
    if ((particle.status == -1) != (i < 2) || !std::ranges::all_of(particle.mothers, earlier)) {
      return false;
    }
  }
  return event.particles.size() > 2;
}

bool conserves_momentum(const event::Event& event) {
  constexpr double kTolerance = 1e-6;
  FourVector<double> sum = event.particles[0].momentum + event.particles[1].momentum;
  const double energy = sum.e;
  for (const event::Particle& particle : event.particles) {
    if (particle.status == 1) sum = sum - particle.momentum;
  }
  return std::sqrt(square(sum.e) + dot3(sum, sum)) <= kTolerance * energy;
}

}  // namespace

EventSource::EventSource(const std::filesystem::path& folder, const card::Card& card,
                         std::uint64_t events)
    : name_((folder / kEventsFile).string()),
      reader_(folder / kEventsFile),
      events_(events),
      weights_(event::weight_ids(run_info()).size()) {
  check_header(card);
}

void EventSource::refuse(const std::string& problem) const {
  throw InputError(name_, problem + ". Put the run's own file back, or generate it again.");
}

void EventSource::check_header(const card::Card& card) const {
  if (run_info().card_text.empty()) {
    refuse("event 1 and those after it are not mcdelta's: the header has no card");
  }
  const std::string own =
      run_description(card::parse_card(run_info().card_text, name_ + " (header)"));
  if (own != run_description(card)) {
    refuse(fmt::format("event 1 and those after it are of {}, but {} has {}", own, kCardFile,
                       run_description(card)));
  }
}

void EventSource::check_event(const event::Event& event) const {
  const auto require = [&](bool holds, const char* problem) {
    if (!holds) refuse(fmt::format("event {} {}", events_read(), problem));
  };
  require(events_read() <= events_, "is one more than the run has");
  require(event.kind != event::Kind::unknown, "is not mcdelta's: it is marked neither S nor H");
  require(is_in_order(event), "has a particle with a wrong status or mother");
  require(conserves_momentum(event), "does not conserve momentum");
  require(event.weights.size() == weights_, "has other weights than the header lists");
  require(!needs_dipole_scales_ || !event.dipole_scales.empty(),
          "has no scalup_a_b scales, and Pythia is set to read them");
}

bool EventSource::read(event::Event& event) {
  bool found = false;
  try {
    found = reader_.read(event);
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot read event {}", events_read() + 1), error.what());
  }
  if (found) {
    check_event(event);
  } else if (events_read() < events_) {
    refuse(fmt::format("the file ends after event {}, but the run has {}", events_read(), events_));
  }
  return found;
}

}  // namespace mcdelta::folder
