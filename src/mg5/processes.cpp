// The commands of a process card: labels and processes.
#include <fmt/format.h>

#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/steps.hpp"
#include "model/names.hpp"
#include "process/line_checks.hpp"
#include "process/parser.hpp"
#include "run/card_toml.hpp"

namespace mcdelta::mg5 {
namespace {

constexpr std::size_t kMostRequests = 200;
constexpr std::size_t kMostLabels = 1000;

// A process as the card asks for it, with the labels of that moment.
struct Request {
  Statement statement;
  std::string text;
  process::Labels labels;
};

struct Accepted {
  Request request;
  process::Line line;
  bool has_correction = false;
  std::vector<std::string> losses{};
};

// MG5_aMC's own history writes particles as their numbers.
void define(std::string_view definition, process::Labels& labels) {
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

// On loading a model, MG5_aMC gives p and j the b quark if that is massless, and else removes it.
void follow_model(int light_flavours, process::Labels& labels) {
  for (const char* name : {"p", "j"}) {
    define(fmt::format("{0} {0} {1} b b~", name, light_flavours == 4 ? "/" : ""), labels);
  }
}

std::vector<Request> requests_of(const std::vector<Statement>& commands, int light_flavours,
                                 Translation& translation) {
  const auto housekeeping = split("output launch display done exit quit history open 0");
  process::Labels labels = process::standard_labels(light_flavours);
  if (translation.keys().at("model.name") == "\"heft\"") define("x0 h", labels);
  std::vector<Request> requests;
  for (const Statement& command : commands) {
    std::string_view rest = command.text;
    std::string first = lower_case(take_word(rest));
    if (first == "add") first += " " + lower_case(take_word(rest));
    if (first == "generate") requests.clear();
    if (first == "generate" || first == "add process") {
      requests.push_back({command, std::string(trimmed(rest)), {}});
      for (const std::string_view word : split(rest, " \t>[/$,@")) {
        const auto label = labels.find(lower_case(word.substr(word[0] >= '1' && word[0] <= '9')));
        if (label != labels.end()) requests.back().labels.insert(*label);
      }
    } else if (first == "define") {
      define(rest, labels);
    } else if (first == "import") {
      follow_model(light_flavours, labels);
    } else if (std::ranges::count(housekeeping, first) == 0) {
      translation.drop(command, "mcdelta has no such command.");
    }
    if (requests.size() > kMostRequests || labels.size() > kMostLabels) {
      throw InputError(command.place, fmt::format("there are more than the limit of {} processes "
                                                  "or {} labels. Join some.",
                                                  kMostRequests, kMostLabels));
    }
  }
  return requests;
}

// Throws InputError if not even the production, with all its diagrams, is supported.
Accepted accept(const Request& request, int light_flavours) {
  std::vector<std::string> losses;
  std::string text = request.text;
  if (const std::size_t comma = text.find(','); comma != std::string::npos) {
    text.erase(comma);
    losses.emplace_back("the decays are left out. shower.decays makes them, without correlations.");
  }
  for (std::size_t mark; (mark = text.find_first_of("/$")) != std::string::npos;) {
    // The excluded particles end before a coupling order, the corrections or the number.
    std::size_t end = std::min(text.find_first_of("[@<=", mark), text.size());
    if (end < text.size() && (text[end] == '<' || text[end] == '=')) {
      end = text.find_last_of(" \t/$", text.find_last_not_of(" \t", end - 1)) + 1;
    }
    losses.push_back(fmt::format("\"{}\" is left out, so no diagram is excluded.",
                                 trimmed(text.substr(mark, end - mark))));
    text.replace(mark, end - mark, " ");
  }
  const std::size_t open = text.find('[');
  if (const std::size_t close = text.find(']', open);
      close != std::string::npos && lower_case(text).find("loonly", open) < close) {
    text.replace(open, close + 1 - open, " ");
  }
  const std::string spaced = fmt::format("{}", fmt::join(split(text), " "));
  process::Line line = process::parse_line(spaced, request.labels);
  process::refuse_if_unsupported(line, light_flavours);
  return {request, std::move(line), text.find('[') != std::string::npos, losses};
}

// Without merging, the samples of several jet multiplicities would count the same events twice.
void keep_lowest_multiplicity(std::vector<Accepted>& accepted, int light_flavours,
                              Translation& translation) {
  const std::optional<Entry> merging = translation.take("ickkw");
  if (!merging) return;
  if (merging->number() == 0) return translation.pass_over(*merging);
  translation.drop(*merging, "mcdelta does not merge jet multiplicities.");
  const auto jets = [&](const Accepted& process) {
    return Processes{{process.line}, light_flavours}.jets();
  };
  const int fewest = jets(std::ranges::min(accepted, {}, jets));
  std::erase_if(accepted, [&](const Accepted& process) {
    if (jets(process) == fewest) return false;
    translation.drop(process.request.statement, "without merging, only the fewest jets are kept.");
    return true;
  });
}

// Defines each label of the process that our card does not have in that form yet.
void add_definitions(const process::Labels& needed, process::Labels& known,
                     std::vector<std::string>& statements) {
  for (const auto& [name, codes] : needed) {
    if (std::ranges::is_permutation(codes, known[name])) continue;
    known[name] = codes;
    std::string definition = fmt::format("define {} =", name);
    for (const int code : codes) definition += " " + model::particle_name(code);
    statements.push_back(run::toml_string(definition));
  }
}

}  // namespace

Processes translate_processes(const std::vector<Statement>& commands, int light_flavours,
                              Translation& translation) {
  const std::vector<Request> requests = requests_of(commands, light_flavours, translation);
  if (requests.empty()) {
    throw InputError("the cards have no generate command. Give the proc_card too.");
  }
  std::vector<Accepted> accepted;
  std::string refusals;
  for (const Request& request : requests) {
    try {
      Accepted next = accept(request, light_flavours);
      // Processes that differed only in their decays are now the same.
      for (const Accepted& earlier : accepted) {
        process::refuse_double_counting({earlier.line, next.line});
      }
      accepted.push_back(std::move(next));
    } catch (const InputError& error) {
      translation.drop(request.statement, error.what());
      refusals += "\n  " + one_line(request.statement.place + ": " + error.what());
    }
  }
  if (accepted.empty()) throw InputError("none of the processes can be carried over:" + refusals);
  keep_lowest_multiplicity(accepted, light_flavours, translation);

  Processes processes{
      .lines = {},
      .light_flavours = light_flavours,
      .next_to_leading_order = std::ranges::any_of(accepted, &Accepted::has_correction)};
  process::Labels known = process::standard_labels(light_flavours);
  std::vector<std::string> statements;
  for (const auto& [request, line, has_correction, losses] : accepted) {
    for (const std::string& loss : losses) translation.drop(request.statement, loss);
    if (has_correction != processes.next_to_leading_order) {
      translation.drop(request.statement, "a run has one order, so this process is at NLO too.");
    }
    add_definitions(request.labels, known, statements);
    statements.push_back(run::toml_string(line.text));
    processes.lines.push_back(line);
  }
  const Statement& first = accepted.front().request.statement;
  translation.carry({"process", first.text, first.place}, "process",
                    statements.size() == 1
                        ? statements[0]
                        : fmt::format("[\n  {},\n]", fmt::join(statements, ",\n  ")));
  return processes;
}

}  // namespace mcdelta::mg5
