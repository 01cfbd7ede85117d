#include "expression/names.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "model/names.hpp"
#include "model/particles.hpp"

namespace mcdelta::expression {
namespace {

const auto& own_labels() {
  static const decltype(Vocabulary::labels) labels = {{"l", {11, -11, 13, -13}},
                                                      {"lepton+", {-11, -13, -15}},
                                                      {"lepton-", {11, 13, 15}},
                                                      {"lepton", {11, -11, 13, -13, 15, -15}},
                                                      {"neutrino", {12, -12, 14, -14, 16, -16}}};
  return labels;
}

// Empty for an unknown name.
std::vector<int> codes_named(const std::string& name, const Vocabulary& vocabulary) {
  for (const auto* labels : {&vocabulary.labels, &own_labels()}) {
    if (const auto label = labels->find(name); label != labels->end()) return label->second;
  }
  if (const std::optional<int> code = model::particle_code(name)) return {*code};
  return {};
}

std::string advice_on_name(const std::string& word, const Vocabulary& vocabulary) {
  std::vector<std::string> names = model::particle_names();
  for (const auto* labels : {&vocabulary.labels, &own_labels()}) {
    for (const auto& label : *labels) names.push_back(label.first);
  }
  const std::optional<std::string> nearest = nearest_name(word, names);
  return fmt::format(
      "\"{}\" is not a particle.{} Write names as in the process, with spaces between them, and "
      "j1, j2, ... for jets.",
      word, nearest ? fmt::format(" Did you mean \"{}\"?", *nearest) : "");
}

}  // namespace

Name read_name(const std::string& word, std::size_t position, const Source& source,
               const Vocabulary& vocabulary) {
  Name name{word, position};
  std::string stem = word;
  if (!vocabulary.labels.contains(word)) {
    if (word == "born") return {word, position, Name::Kind::born_system};
    name.rank = take_rank(stem);
  }
  if (stem == "j") return {word, position, Name::Kind::jet, {}, name.rank};
  name.codes = codes_named(stem, vocabulary);
  if (name.codes.empty()) source.refuse(position, advice_on_name(word, vocabulary));
  const auto is_parton = [&](int code) {
    return model::is_light_parton(code, vocabulary.light_flavours);
  };
  if (std::ranges::any_of(name.codes, is_parton)) {
    source.refuse(position,
                  fmt::format("\"{}\" names a light parton, which is not infrared safe: it may "
                              "split, or be soft. Use the jets j1, j2, ...",
                              word));
  }
  return name;
}

Name every_neutrino(std::size_t position) {
  return {"met", position, Name::Kind::every_particle, own_labels().at("neutrino")};
}

}  // namespace mcdelta::expression
