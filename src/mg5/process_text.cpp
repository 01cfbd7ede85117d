#include "mg5/process_text.hpp"

#include <fmt/format.h>

#include <cctype>

#include "core/error.hpp"
#include "model/names.hpp"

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
  process.losses.emplace_back("the decays are left out. Write them in [decays].");
}

// The place of the first "$" that is not half of a "$$".
std::size_t find_lone_dollar(std::string_view text) {
  std::size_t mark = text.find('$');
  while (mark != std::string_view::npos && text.substr(mark).starts_with("$$")) {
    mark = text.find('$', mark + 2);
  }
  return mark;
}

// "$ z" keeps a Z off its shell at LO. At NLO, MG5_aMC refuses it, and overlooks "$z".
void remove_shell_vetoes(ProcessText& process) {
  std::string& text = process.text;
  for (std::size_t mark; (mark = find_lone_dollar(text)) != std::string::npos;) {
    // The particles end before another filter, a coupling order, the corrections or the number.
    std::size_t end = std::min(text.find_first_of("/$[@<=", mark + 1), text.size());
    if (end < text.size() && (text[end] == '<' || text[end] == '=')) {
      end = text.find_last_of(" \t$", text.find_last_not_of(" \t", end - 1)) + 1;
    }
    const std::string veto(trimmed(text.substr(mark, end - mark)));
    if (process.run_card == RunCard::nlo && !veto.starts_with("$ ")) {
      process.notes.push_back(
          fmt::format("MG5_aMC ignores this too: \"{}\" has no effect at NLO.", veto));
    } else {
      process.losses.push_back(fmt::format(
          R"("{}" is left out, so that particle can be on shell. "$$" removes its diagrams.)",
          veto));
    }
    text.replace(mark, end - mark, " ");
  }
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

// MG5_aMC's own history writes particles as their numbers.
void apply_definition(std::string_view definition, process::Labels& labels) {
  std::string text = lower_case(definition);
  std::ranges::replace(text, '=', ' ');
  std::string named;
  for (const std::string_view word : split(text)) {
    const std::optional<int> code = parse_number<int>(word);
    named += (code ? model::particle_name(*code) : std::string(word)) + " ";
  }
  try {
    process::define_label(named, labels);
  } catch (const InputError&) {
    // It matters only to a process that uses the label, which is then refused.
    labels.erase(named.substr(0, named.find(' ')));
  }
}

ProcessText supported_text(std::string_view text) {
  ProcessText process{std::string(text)};
  remove_options(process);
  remove_polarisations(process);  // before the decays, since "{+,-}" has a comma
  remove_decays(process);
  const bool is_lo_only = remove_bracket_of_born(process.text);
  process.has_correction = process.text.find('[') != std::string::npos;
  if (is_lo_only || process.has_correction) process.run_card = RunCard::nlo;
  remove_shell_vetoes(process);
  process.text = joined(split(process.text), " ");
  return process;
}

}  // namespace mcdelta::mg5
