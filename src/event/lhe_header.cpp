#include "event/lhe_header.hpp"

#include <pugixml.hpp>
#include <string>

#include "core/text.hpp"

namespace mcdelta::event {
namespace {

// The first element of that name; a null node if there is none, or if it is not valid XML.
pugi::xml_node find_element(std::string_view text, const std::string& name,
                            pugi::xml_document& document) {
  std::size_t start = text.find("<" + name);
  while (start != std::string_view::npos && !opens(text.substr(start), name)) {
    start = text.find("<" + name, start + 1);
  }
  if (start == std::string_view::npos) return {};
  const std::string closing = "</" + name + ">";
  const std::size_t close = text.find(closing, start);
  const std::size_t end =
      close == std::string_view::npos ? text.find('>', start) + 1 : close + closing.size();
  const std::string_view element = text.substr(start, end - start);
  return document.load_buffer(element.data(), element.size()) ? document.first_child()
                                                              : pugi::xml_node();
}

WeightInfo read_weight(const pugi::xml_node& node) {
  WeightInfo weight{.id = node.attribute("id").value(),
                    .description = std::string(trimmed(node.child_value()))};
  for (const pugi::xml_attribute& attribute : node.attributes()) {
    if (std::string_view(attribute.name()) == "id") continue;
    weight.attributes.push_back({attribute.name(), attribute.value()});
  }
  return weight;
}

std::vector<WeightGroup> read_weight_groups(const pugi::xml_node& definitions) {
  std::vector<WeightGroup> groups;
  for (const pugi::xml_node& node : definitions.children()) {
    const std::string_view element = node.name();
    if (element == "weight") {
      if (groups.empty() || !groups.back().name.empty()) groups.emplace_back();
      groups.back().weights.push_back(read_weight(node));
    } else if (element == "weightgroup") {
      WeightGroup& group = groups.emplace_back();
      group.name = node.attribute("name").as_string(node.attribute("type").value());
      group.combine = node.attribute("combine").value();
      for (const pugi::xml_node& weight : node.children("weight")) {
        group.weights.push_back(read_weight(weight));
      }
    }
  }
  return groups;
}

// The first word after the mark; empty if the mark is absent.
std::string word_after(std::string_view text, std::string_view mark) {
  const std::size_t start = text.find(mark);
  if (start == std::string_view::npos) return "";
  text.remove_prefix(start + mark.size());
  return std::string(take_word(text));
}

// POWHEG and Sherpa name themselves in a comment, and MG5_aMC at NLO by its cards.
void recognise_generator(std::string_view text, RunInfo& run) {
  if (const std::string version = word_after(text, "created by SHERPA"); !version.empty()) {
    run.generator = "Sherpa";
    run.version = version;
  } else if (const std::string name = word_after(text, "file generated with");
             name.starts_with("POWHEG")) {
    run.generator = name;
  } else if (text.find("<MGRunCard>") != std::string_view::npos) {
    run.generator = "MadGraph5_aMC@NLO";
  }
}

}  // namespace

bool declares_summed_weights(std::string_view text) {
  const std::size_t name = text.find("event_norm", text.find("<MGRunCard>"));
  if (name == std::string_view::npos) return false;
  const std::size_t start = text.rfind('\n', name) + 1;
  const auto words = split(text.substr(start, name - start), " \t='\"");
  return words.size() == 1 && lower_case(words[0]) == "sum";
}

bool opens(std::string_view line, std::string_view element) {
  if (!line.starts_with('<') || !line.substr(1).starts_with(element)) return false;
  const std::string_view rest = line.substr(1 + element.size());
  return rest.empty() || rest.substr(0, 1).find_first_of(" \t\n/>") == 0;
}

void read_header(std::string_view text, RunInfo& run) {
  pugi::xml_document document;
  std::string_view card = find_element(text, "mcdelta", document).child_value();
  if (card.starts_with('\n')) card.remove_prefix(1);
  run.card_text = card;

  const pugi::xml_node generator = find_element(text, "generator", document);
  run.generator = generator.attribute("name").value();
  run.version = generator.attribute("version").value();
  if (run.generator.empty()) recognise_generator(text, run);

  run.weight_groups = read_weight_groups(find_element(text, "initrwgt", document));
}

}  // namespace mcdelta::event
