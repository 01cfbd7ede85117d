#include "mg5/process_text.hpp"

#include <fmt/format.h>

#include <cctype>

namespace mcdelta::mg5 {
namespace {

void remove_options(ProcessText& process) {
  std::string kept;
  for (const std::string_view word : split(process.text)) {
    const std::string lower = lower_case(word);
    const std::size_t sign = lower.find_first_of("<=");
    // The model heft counts its vertices in the first two.
    if (sign < lower.size() && std::isdigit(static_cast<unsigned char>(lower.back())) != 0 &&
        is_among(lower.substr(0, sign), "hig hiw weighted")) {
      process.losses.push_back(
          fmt::format("\"{}\" is left out: the orders are QCD and QED.", word));
    } else if (!word.starts_with("--")) {
      kept += fmt::format("{} ", word);
    } else if (!word.starts_with("--no_warning") && word != "--optimize") {
      process.losses.push_back(fmt::format("the option {} is left out.", word));
    }
  }
  process.text = kept;
}

void remove_decays(ProcessText& process) {
  const std::size_t comma = process.text.find(',');
  if (comma == std::string::npos) return;
  process.text.erase(comma);
  process.losses.emplace_back(
      "the decays are left out. shower.decays makes them, without correlations.");
}

void remove_exclusions(ProcessText& process) {
  std::string& text = process.text;
  for (std::size_t mark; (mark = text.find_first_of("/$")) != std::string::npos;) {
    // The excluded particles end before a coupling order, the corrections or the number.
    std::size_t end = std::min(text.find_first_of("[@<=", mark), text.size());
    if (end < text.size() && (text[end] == '<' || text[end] == '=')) {
      end = text.find_last_of(" \t/$", text.find_last_not_of(" \t", end - 1)) + 1;
    }
    process.losses.push_back(fmt::format("\"{}\" is left out, so no diagram is excluded.",
                                         trimmed(text.substr(mark, end - mark))));
    text.replace(mark, end - mark, " ");
  }
}

// The "z" of "p p > z > e+ e-". A coupling order has a number after its ">".
void remove_required_particles(ProcessText& process) {
  std::string& text = process.text;
  const std::size_t first = text.find('>');
  const std::size_t second = first == std::string::npos ? first : text.find('>', first + 1);
  if (second == std::string::npos) return;
  const std::string required(trimmed(text.substr(first + 1, second - first - 1)));
  if (required.empty() || required.find_first_of("=^[") != std::string::npos ||
      lower_case(required).ends_with("qed") || lower_case(required).ends_with("qcd")) {
    return;
  }
  process.losses.push_back(fmt::format(
      "\"> {} >\" is left out, so diagrams without that particle are in too.", required));
  text.erase(first, second - first);
}

void remove_polarisations(ProcessText& process) {
  std::string& text = process.text;
  for (std::size_t open; (open = text.find('{')) != std::string::npos;) {
    const std::size_t close = text.find('}', open);
    if (close == std::string::npos) return;
    process.losses.push_back(fmt::format("\"{}\" is left out, so all polarisations are summed.",
                                         text.substr(open, close + 1 - open)));
    text.replace(open, close + 1 - open, " ");
  }
}

// Returns whether it was [LOonly=QCD]. An empty pair of brackets, or "[tree=QCD]", is as good as
// none.
bool remove_bracket_of_born(std::string& text) {
  const std::size_t open = text.find('[');
  const std::size_t close = text.find(']', open);
  if (close == std::string::npos) return false;
  const std::string inside = lower_case(trimmed(text.substr(open + 1, close - open - 1)));
  const bool is_lo_only = inside.starts_with("loonly");
  if (is_lo_only || inside.empty() || inside.starts_with("tree")) {
    text.replace(open, close + 1 - open, " ");
  }
  return is_lo_only;
}

}  // namespace

ProcessText supported_text(std::string_view text) {
  ProcessText process{std::string(text)};
  remove_options(process);
  remove_polarisations(process);  // before the decays, since "{+,-}" has a comma
  remove_decays(process);
  remove_exclusions(process);
  remove_required_particles(process);
  const bool is_lo_only = remove_bracket_of_born(process.text);
  process.has_correction = process.text.find('[') != std::string::npos;
  if (is_lo_only || process.has_correction) process.run_card = RunCard::nlo;
  process.text = joined(split(process.text), " ");
  return process;
}

}  // namespace mcdelta::mg5
