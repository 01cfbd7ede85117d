// Short runs for the tests of the library.
#pragma once

#include <string>
#include <vector>

#include "mcdelta/generator.hpp"

namespace mcdelta::test {

inline std::string card_of(const std::string& process, int events = 300) {
  return "process = \"" + process + "\"\nevents = " + std::to_string(events) +
         "\nintegration.accuracy = 0.02\n";
}

inline const std::string kDrellYan = card_of("p p > e+ e-");

inline std::vector<Event> events_of(Generator& generator) {
  std::vector<Event> events;
  for (Event event; generator.next(event);) events.push_back(event);
  return events;
}

inline std::vector<Particle> outgoing(const Event& event) {
  std::vector<Particle> particles = event.particles;
  std::erase_if(particles, [](const Particle& particle) { return particle.status != 1; });
  return particles;
}

}  // namespace mcdelta::test
