#include "process/parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "core/error.hpp"
#include "core/text.hpp"
#include "model/names.hpp"
#include "model/particles.hpp"
#include "process/filter_syntax.hpp"
#include "process/line_checks.hpp"

namespace mcdelta::process {
namespace {

constexpr std::string_view kExample = "\"p p > t t~\"";

constexpr std::size_t kLongestStatement = 1000;
constexpr std::size_t kMostProcesses = 200;

[[noreturn]] void refuse(std::string_view text, std::string_view problem) {
  throw InputError(fmt::format("\"{}\" {}", text, problem));
}

void refuse_if_too_long(std::string_view text) {
  if (text.size() <= kLongestStatement) return;
  refuse(fmt::format("{:.40}...", text),
         fmt::format("is longer than the limit of {} characters. Put each process on its own line.",
                     kLongestStatement));
}

// What other programs, and people, call the particles.
std::optional<std::string> name_for_alias(std::string_view word) {
  static constexpr auto kAliases = std::to_array<std::array<std::string_view, 2>>(
      {{"top", "t"},   {"tbar", "t~"},  {"bbar", "b~"},  {"cbar", "c~"},  {"sbar", "s~"},
       {"dbar", "d~"}, {"ubar", "u~"},  {"gamma", "a"},  {"photon", "a"}, {"higgs", "h"},
       {"jet", "j"},   {"tau+", "ta+"}, {"tau-", "ta-"}, {"nue", "ve"},   {"vmu", "vm"},
       {"numu", "vm"}, {"vtau", "vt"},  {"nu", "vl"},    {"nu~", "vl~"},  {"gluon", "g"}});
  for (const auto& [alias, name] : kAliases) {
    if (alias == word) return std::string(name);
  }
  return std::nullopt;
}

std::string advice_on_unknown(std::string_view word, const Labels& labels) {
  if (word == "p~" || word == "pbar") {
    return R"(For an antiproton, write p here and set collider.beams = ["p", "p~"].)";
  }
  std::vector<std::string> names = model::particle_names();
  for (const auto& label : labels) names.push_back(label.first);
  std::optional<std::string> nearest = name_for_alias(word);
  if (!nearest) nearest = nearest_name(word, names);
  if (nearest) return fmt::format("Did you mean \"{}\"?", *nearest);
  return fmt::format("The names are {}, with spaces between them.", listed(names, "and"));
}

// A word is a name, or a name after a count as in "2j".
void append_legs(Line& line, std::string_view words, const Labels& labels) {
  for (std::string_view word : split(words)) {
    int count = 1;
    if (word.size() > 1 && word[0] >= '1' && word[0] <= '9' && !labels.contains(word)) {
      count = word[0] - '0';
      word.remove_prefix(1);
    }
    line.legs.insert(line.legs.end(), count, codes_of(word, labels, line.text));
  }
}

void refuse_unsupported_syntax(std::string_view text) {
  const auto has = [text](std::string_view marks) {
    return text.find_first_of(marks) != std::string_view::npos;
  };
  if (has(",()")) {
    refuse(
        text,
        "has a decay chain. Put it into decays.channels, as in [\"t > w+ b, w+ > e+ ve\"], or name "
        "the leptons themselves, as in \"p p > e+ ve\".");
  }
  if (has("{}")) refuse(text, "asks for a polarisation, which is not supported. Remove the {...}.");
  if (has("^")) {
    refuse(text,
           "has a squared coupling order, which is not supported. Give the power in the "
           "amplitude, such as QED=2.");
  }
}

// Removes "[qcd]" from the text.
void take_correction(std::string& rest, std::string_view text) {
  const std::size_t open = rest.find('[');
  const std::size_t close = rest.find(']');
  if (open == std::string::npos && close == std::string::npos) return;
  if (close == std::string::npos || close < open) refuse(text, "has an unmatched bracket.");
  std::string inside = rest.substr(open + 1, close - open - 1);
  std::erase(inside, ' ');
  if (inside != "qcd" && inside != "all=qcd") {
    refuse(text,
           "asks for corrections other than [QCD], the only ones supported. Write [QCD] or "
           "nothing; for leading order, set matching.scheme = \"born\".");
  }
  rest.replace(open, close - open + 1, " ");
}

// Removes the number that MG5_aMC's users give a process, as in "@1".
void take_process_number(std::string& rest) {
  const std::size_t at = rest.find('@');
  if (at == std::string::npos) return;
  const std::size_t digits = rest.find_first_not_of(' ', at + 1);
  rest.replace(at, rest.find_first_not_of("0123456789", digits) - at, " ");
}

// Removes each "qed=2", "qed <= 2" or "qed==2" from the text, and puts it into the line.
void take_orders(std::string& rest, Line& line) {
  for (std::size_t sign = rest.find('='); sign != std::string::npos; sign = rest.find('=')) {
    const std::size_t name_end = rest.find_last_not_of(" <>=", sign) + 1;
    const std::size_t start = rest.find_last_of(" >", name_end - 1) + 1;
    const std::size_t digits = std::min(rest.find_first_not_of(" =", sign), rest.size());
    const std::size_t end = std::min(rest.find(' ', digits), rest.size());
    const std::string name = start < name_end ? rest.substr(start, name_end - start) : "";
    const std::string relation(trimmed(rest.substr(name_end, digits - name_end)));
    const std::optional<int> power = parse_number<int>(rest.substr(digits, end - digits));

    if (name != "qcd" && name != "qed") {
      refuse(line.text, fmt::format("has the unknown coupling order \"{}\". The orders are QCD "
                                    "and QED, as powers in the Born amplitude.",
                                    name));
    }
    if ((relation != "=" && relation != "<=" && relation != "==") || !power || *power < 0) {
      refuse(line.text, "has a coupling order that is not of the form QED=2, QED<=2 or QED==2.");
    }
    std::optional<OrderBound>& bound = name == "qcd" ? line.qcd : line.qed;
    if (bound) refuse(line.text, "gives one coupling order twice. Remove one.");
    bound = OrderBound{.power = *power, .exact = relation == "=="};
    rest.replace(start, end - start, " ");
  }
}

// If the statement opens with these words, in any case, removes them.
bool take_command(std::string_view& statement, std::string_view command) {
  std::string_view rest = statement;
  for (const std::string_view word : split(command)) {
    if (lower_case(take_word(rest)) != word) return false;
  }
  statement = trimmed(rest);
  return true;
}

}  // namespace

std::vector<int> codes_of(std::string_view word, const Labels& labels, std::string_view text) {
  if (const auto label = labels.find(word); label != labels.end()) return label->second;
  if (const auto code = model::particle_code(word)) return {*code};
  refuse(text,
         fmt::format("has the unknown particle \"{}\". {}", word, advice_on_unknown(word, labels)));
}

Labels standard_labels(int light_flavours) {
  std::vector<int> partons = {model::kGluon};
  for (int quark = 1; quark <= light_flavours; ++quark) {
    partons.insert(partons.end(), {quark, -quark});
  }
  return {{"p", partons},   {"j", partons},       {"l+", {-11, -13}},
          {"l-", {11, 13}}, {"vl", {12, 14, 16}}, {"vl~", {-12, -14, -16}}};
}

void define_label(std::string_view definition, Labels& labels) {
  const std::string text = fmt::format("define {}", definition);
  refuse_if_too_long(text);
  std::string spaced = lower_case(definition);
  std::ranges::replace(spaced, '=', ' ');
  std::string_view members = spaced;
  const std::string name(take_word(members));
  if (model::particle_code(name)) {
    refuse(text, fmt::format("redefines the particle \"{}\". Choose another label.", name));
  }
  const std::size_t slash = std::min(members.find('/'), members.size());
  std::vector<int> codes;
  for (const std::string_view word : split(members.substr(0, slash))) {
    for (const int code : codes_of(word, labels, text)) {
      if (std::ranges::count(codes, code) == 0) codes.push_back(code);
    }
  }
  for (const std::string_view word : split(members.substr(slash), " \t/")) {
    for (const int code : codes_of(word, labels, text)) std::erase(codes, code);
  }
  if (codes.empty()) refuse(text, "defines no particle. Write, for example, define v = w+ w- z.");
  labels[name] = codes;
}

Line parse_line(std::string_view text, const Labels& labels) {
  Line line;
  line.text = trimmed(text);
  refuse_if_too_long(line.text);
  refuse_unsupported_syntax(line.text);
  std::string rest = lower_case(line.text);
  std::ranges::replace(rest, '\t', ' ');
  take_correction(rest, line.text);
  take_process_number(rest);
  take_orders(rest, line);

  const std::size_t arrow = rest.find('>');
  if (arrow == std::string::npos || rest.find(" ->") != std::string::npos) {
    refuse(line.text, fmt::format("needs a \">\" before its final particles, as in {}.", kExample));
  }
  line.filter = take_filter(
      rest, line.text, [&](std::string_view name) { return codes_of(name, labels, line.text); });
  append_legs(line, std::string_view(rest).substr(0, arrow), labels);
  if (line.legs.size() != 2) {
    refuse(line.text, fmt::format("must have two incoming particles, as in {}.", kExample));
  }
  append_legs(line, std::string_view(rest).substr(arrow + 1), labels);
  if (line.legs.size() == 2) {
    refuse(line.text, fmt::format("has no final particle. Name them, as in {}.", kExample));
  }
  return line;
}

Specification parse_processes(std::string_view text, int light_flavours) {
  Labels labels = standard_labels(light_flavours);
  Specification lines;
  for (const std::string_view text_line : split(text, "\n")) {
    for (const std::string_view whole : split(text_line.substr(0, text_line.find('#')), ";")) {
      std::string_view statement = whole;
      if (take_command(statement, "define")) {
        define_label(statement, labels);
      } else if (take_command(statement, "import")) {
        refuse(whole, "is not a process. Choose the model with model.name.");
      } else {
        if (!take_command(statement, "generate")) take_command(statement, "add process");
        if (lines.size() == kMostProcesses) {
          throw InputError(fmt::format(
              "there are more than the limit of {} processes. Join them with labels, such as p.",
              kMostProcesses));
        }
        lines.push_back(parse_line(statement, labels));
        refuse_if_unsupported(lines.back(), light_flavours);
      }
    }
  }
  if (lines.empty()) {
    throw InputError(fmt::format("there is no process. Give one, such as {}.", kExample));
  }
  refuse_double_counting(lines);
  return lines;
}

}  // namespace mcdelta::process
