#include "event/weight_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"

namespace mcdelta::event {

std::string attributes_text(const WeightInfo& weight) {
  return joined(weight.attributes, " ", [](const Attribute& a) { return a.name + "=" + a.value; });
}

std::string member_text(std::string_view set, int member) {
  return fmt::format("PDF={} MemberID={}", set, member);
}

bool has_member_text(const WeightInfo& weight) {
  return weight.description.starts_with("PDF=") &&
         weight.description.find(" MemberID=") != std::string::npos;
}

std::string weight_label(const WeightInfo& weight) {
  return has_member_text(weight) ? attributes_text(weight) : weight.description;
}

bool have_same_weights(const RunInfo& first, const RunInfo& second) {
  const auto same_weight = [](const WeightInfo& a, const WeightInfo& b) {
    return a.id == b.id && weight_label(a) == weight_label(b);
  };
  return std::ranges::equal(
      first.weight_groups, second.weight_groups, [&](const WeightGroup& a, const WeightGroup& b) {
        return a.name == b.name && std::ranges::equal(a.weights, b.weights, same_weight);
      });
}

}  // namespace mcdelta::event
