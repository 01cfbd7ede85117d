#include "api/callbacks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "matching/hard_event.hpp"

namespace mcdelta::api {
namespace {

std::vector<Particle> outgoing_particles(const matching::HardEvent& hard) {
  const std::vector<double>& masses = hard.family->cuts.masses;
  std::vector<Particle> particles;
  particles.reserve(hard.legs - 2);
  for (int leg = 2; leg < hard.legs; ++leg) {
    const FourVector<double>& p = hard.momenta[leg];
    particles.push_back({.id = hard.flavours[leg],
                         .px = p.x,
                         .py = p.y,
                         .pz = p.z,
                         .e = p.e,
                         .mass = leg < std::ssize(masses) ? masses[leg] : 0.0});
  }
  return particles;
}

[[noreturn]] void refuse_scale(double scale, const std::vector<Particle>& particles) {
  std::string message = fmt::format(
      "gave {}. Make it finite and not negative at every point, also outside the cuts. The ids and "
      "the momenta (px, py, pz, e) were:",
      scale);
  for (const Particle& p : particles) {
    message += fmt::format("\n  {} ({}, {}, {}, {})", p.id, p.px, p.py, p.pz, p.e);
  }
  throw InputError("Options::scale", message);
}

}  // namespace

matching::Hooks hooks_of(const Options& options) {
  matching::Hooks hooks;
  if (options.cut) {
    hooks.cut = [cut = options.cut](const matching::HardEvent& hard) {
      return cut(outgoing_particles(hard));
    };
  }
  if (options.scale) {
    hooks.scale = [scale = options.scale](const matching::HardEvent& hard) {
      const std::vector<Particle> particles = outgoing_particles(hard);
      const double value = scale(particles);
      if (!std::isfinite(value) || value < 0) refuse_scale(value, particles);
      return value;
    };
  }
  if (hooks.any()) {
    const char* kinds = !hooks.scale ? "cut" : (hooks.cut ? "cut and scale" : "scale");
    // It goes into JSON, which takes no stray bytes.
    if (!std::ranges::all_of(options.callbacks_label,
                             [](char c) { return c >= ' ' && c <= '~'; })) {
      throw InputError("Options::callbacks_label",
                       "has a character that is not printable ASCII. Use only those.");
    }
    hooks.description = fmt::format("the {} \"{}\"", kinds, options.callbacks_label);
  }
  return hooks;
}

}  // namespace mcdelta::api
