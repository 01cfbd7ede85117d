#include "card/model_checks.hpp"

#include <fmt/format.h>

#include "model/names.hpp"
#include "model/particles.hpp"
#include "model/yukawa.hpp"

namespace mcdelta::card {
namespace {

std::optional<Conflict> conflict_of_masses(const model::Parameters& model) {
  const auto misordered = [](const char* key, double mass, const char* other_key, double other) {
    return Conflict{
        key, other_key,
        fmt::format("{} is {}, but it must be below {}, {}.", key, mass, other_key, other)};
  };
  if (model.light_flavours < model::kBottom && model.mass_b >= model.mass_t) {
    return misordered("model.mass_b", model.mass_b, "model.mass_t", model.mass_t);
  }
  if (model.light_flavours < model::kCharm && model.mass_c >= model.mass_b) {
    return misordered("model.mass_c", model.mass_c, "model.mass_b", model.mass_b);
  }
  return std::nullopt;
}

std::optional<Conflict> conflict_of_yukawa(const model::Parameters& model, int quark,
                                           bool has_scale) {
  const std::string key = "model.yukawa_" + model::particle_name(quark);
  const std::string scale_key = key + "_scale";
  if (!model::has_running_yukawa(model, quark)) {
    if (!has_scale) return std::nullopt;
    return Conflict{scale_key, key,
                    fmt::format("{} is set, but that coupling does not run. Set "
                                "model.yukawa_scheme = \"msbar\" and {} to the mass at that scale.",
                                scale_key, key)};
  }
  const double scale = model::yukawa_scale(model, quark);
  if (scale >= model::kLowestYukawaScale) return std::nullopt;
  return Conflict{key, "model.yukawa_scheme",
                  fmt::format("{} is m(m) = {}, but no mass can run from below {} GeV. Give the "
                              "mass at a higher scale, and set {} to that scale.",
                              key, scale, model::kLowestYukawaScale, scale_key)};
}

}  // namespace

std::optional<Conflict> conflict_in(const model::Parameters& model) {
  if (auto conflict = conflict_of_masses(model)) return conflict;
  if (model.yukawa_scheme == model::YukawaScheme::msbar && !model::has_running_yukawa(model)) {
    return Conflict{"model.yukawa_scheme", "model.yukawa_b",
                    "model.yukawa_scheme is \"msbar\", but no coupling has an MS-bar mass. Set "
                    "model.yukawa_b, for example to 4.18, or model.yukawa_c, for example to 1.27."};
  }
  if (auto conflict = conflict_of_yukawa(model, model::kBottom, model.yukawa_b_scale.has_value())) {
    return conflict;
  }
  return conflict_of_yukawa(model, model::kCharm, model.yukawa_c_scale.has_value());
}

}  // namespace mcdelta::card
