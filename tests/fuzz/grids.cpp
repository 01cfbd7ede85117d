// grids.json with the card in it, for a small problem, and the maps and fits that it gives.
// Few changes of bytes leave a whole file valid, so an input "=KEY VALUE KEY VALUE ..." stands for
// a valid file with these values in it.
#include <fmt/core.h>

#include <array>
#include <string>

#include "card/reader.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "folder/grids_format.hpp"
#include "fuzz/harness.hpp"

namespace mcdelta::fuzz {
namespace {

std::string valid_grids(const folder::GridsSubject& subject) {
  sampling::Integral integral;
  for (const sampling::Shape& shape : subject.shapes) {
    integral.channels.emplace_back(shape).mean_estimate = 1;
    integral.parts.push_back({.value = 1});
    integral.bounds.push_back({.estimate_threshold = 1, .costly_threshold = 9});
  }
  return folder::grids_text(subject, integral);
}

// The old value stays, under a key that nothing reads.
std::string with_values(std::string text, std::string_view changes) {
  for (auto key = take_word(changes); !key.empty(); key = take_word(changes)) {
    const std::string opening = fmt::format("\"{}\":", key);
    const std::string value = fmt::format("{},\"old\":", take_word(changes));
    const std::size_t start = text.find(opening);
    if (start != std::string::npos) text.insert(start + opening.size(), value);
  }
  return text;
}

void draw_point(const sampling::Channel& channel) {
  sampling::Point point{};
  point.x[0] = channel.grids[0].map(0.3).x;
  require(point.x[0] >= 0 && point.x[0] <= 1, "a grid maps into the unit interval");
  channel.fit(channel.grids, point);
  const sampling::Folds folds{channel.folding, &channel.fold_grids};
  for (int v = 0; v < 3; ++v) folds.at(point, v, channel.folding[v] - 1);
}

}  // namespace

void read_grids(std::string_view bytes) {
  static const card::Card card = card::parse_card("process = 'p p > t t~'");
  static const std::array shapes = {
      sampling::Shape{.dimensions = 1, .estimate_cost = 1, .fold_cost = 1, .costly_cost = 1},
      sampling::Shape{.dimensions = 1}};
  static const folder::GridsSubject subject{card, shapes, {"S", "H"}, [] { return 7U; }};
  static const std::string valid = valid_grids(subject);
  const std::string text =
      bytes.starts_with('=') ? with_values(valid, bytes.substr(1)) : std::string(bytes);
  const folder::ParsedGrids parsed = folder::parse_grids(subject, text, "grids.json");
  if (!parsed.integral) throw InputError(parsed.misfit);
  folder::parse_inputs_checksum(text, "grids.json");
  for (const sampling::Channel& channel : parsed.integral->channels) draw_point(channel);
}

}  // namespace mcdelta::fuzz
