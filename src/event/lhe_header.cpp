#include "event/lhe_header.hpp"

#include <algorithm>
#include <cctype>
#include <pugixml.hpp>
#include <string>

#include "core/numbers.hpp"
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
  const std::size_t tag_end = text.find('>', start) + 1;
  const bool is_empty = text.substr(0, tag_end).ends_with("/>");
  const std::size_t close = is_empty ? std::string_view::npos : text.find(closing, start);
  const std::size_t end = close == std::string_view::npos ? tag_end : close + closing.size();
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

std::string element_text(std::string_view text, const std::string& name) {
  pugi::xml_document document;
  return std::string(trimmed(find_element(text, name, document).child_value()));
}

bool is_version(std::string_view word) {
  if (word.starts_with('v') || word.starts_with('V')) word.remove_prefix(1);
  return !word.empty() && std::isdigit(static_cast<unsigned char>(word.front())) != 0;
}

// Reads a remark such as "File generated with PYTHIA 6.413", if the header has one with that mark.
bool read_signature(std::string_view text, std::string_view mark, RunInfo& run) {
  constexpr std::size_t kLongest = 200;
  const std::size_t start = lower_case(text).find(mark);
  if (start == std::string::npos) return false;
  std::string_view line = text.substr(start + mark.size(), kLongest);
  line = line.substr(0, std::min(line.find_first_of("\n<"), line.find("-->")));
  const auto take_name = [&] {
    const std::string_view word = take_word(line);
    return word.substr(0, std::min(word.find("::"), word.find_last_not_of(".,:;") + 1));
  };
  std::string_view name = take_name();
  if (name == "the") name = take_name();
  if (name.empty()) return false;
  std::string_view version = take_name();
  if (lower_case(version) == "version") version = take_name();
  run.generator = name;
  run.version = is_version(version) ? version : "";
  return true;
}

// Les Houches 3.0 has the name as an attribute, 2.0 as the text, and HepML as an element.
bool read_generator_element(std::string_view text, RunInfo& run) {
  pugi::xml_document document;
  const pugi::xml_node node = find_element(text, "generator", document);
  const auto property = [&](const char* name) {
    return node.attribute(name).as_string(node.child_value(name));
  };
  run.generator = property("name");
  run.version = property("version");
  if (run.generator.empty()) {
    const std::string_view content = trimmed(node.child_value());
    run.generator = trimmed(content.substr(0, content.find('\n')));
  }
  return !run.generator.empty();
}

bool read_madgraph_cards(std::string_view text, RunInfo& run) {
  std::string version = element_text(text, "MGVersion");
  if (version.empty() && text.find("<MGRunCard>") == std::string_view::npos) return false;
  std::erase(version, '#');
  const std::vector<std::string_view> words = split(version);
  const auto number = std::ranges::find_if(words, is_version);
  run.generator = "MadGraph5_aMC@NLO";
  run.version = number != words.end() ? *number : "";
  return true;
}

void read_generator(std::string_view text, RunInfo& run) {
  if (read_generator_element(text, run)) return;
  if (const std::string name = element_text(text, "generator_name"); !name.empty()) {
    run.generator = name;
    run.version = element_text(text, "generator_version");
    return;
  }
  if (text.find("created by SHERPA") != std::string_view::npos &&
      read_signature(text.substr(text.find("created by SHERPA")), "created by", run)) {
    run.generator = "Sherpa";
    return;
  }
  // POWHEG may quote the cards of MG5_aMC, whose own cards have remarks like those further down.
  if (read_signature(text, "file generated with", run) && run.generator.starts_with("POWHEG"))
    return;
  if (read_madgraph_cards(text, run)) return;
  for (const char* mark : {"file generated with", "file generated by", "file written by",
                           "file created by", "file produced by", "output from"}) {
    if (read_signature(text, mark, run)) return;
  }
}

bool names_element(std::string_view text, std::string_view element) {
  if (!text.starts_with(element)) return false;
  const std::string_view rest = text.substr(element.size());
  return rest.empty() || rest.substr(0, 1).find_first_of(" \t\n/>") == 0;
}

}  // namespace

std::string event_norm(std::string_view text) {
  const std::size_t card = text.find("<MGRunCard>");
  if (card == std::string_view::npos) return "";
  text.remove_prefix(card);
  for (const std::string_view line : split(text.substr(0, text.find("</MGRunCard>")), "\n")) {
    const auto words = split(line.substr(0, line.find_first_of("!#")), " \t='\"");
    if (words.size() == 2 && lower_case(words[1]) == "event_norm") return lower_case(words[0]);
  }
  return "";
}

bool opens(std::string_view line, std::string_view element) {
  return line.starts_with('<') && names_element(line.substr(1), element);
}

bool closes(std::string_view line, std::string_view element) {
  return line.starts_with("</") && names_element(line.substr(2), element);
}

std::optional<double> stated_cross_section(std::string_view text) {
  pugi::xml_document document;
  return parse_real(trimmed(find_element(text, "xsecinfo", document).attribute("totxsec").value()));
}

void read_header(std::string_view text, RunInfo& run) {
  pugi::xml_document document;
  std::string_view card = find_element(text, "mcdelta", document).child_value();
  if (card.starts_with('\n')) card.remove_prefix(1);
  run.card_text = card;

  read_generator(text, run);
  run.weight_groups = read_weight_groups(find_element(text, "initrwgt", document));
}

}  // namespace mcdelta::event
