// The commands of a process card: labels and processes.
#include <fmt/format.h>

#include <utility>

#include "card/toml.hpp"
#include "core/error.hpp"
#include "core/text.hpp"
#include "mg5/multiplicities.hpp"
#include "mg5/process_text.hpp"
#include "mg5/steps.hpp"
#include "model/names.hpp"
#include "process/line_checks.hpp"
#include "process/parser.hpp"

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
  ProcessText text;
};

// On loading a model, MG5_aMC gives p and j the b quark if that is massless, and else removes it.
void follow_model(int light_flavours, process::Labels& labels) {
  for (const char* name : {"p", "j"}) {
    apply_definition(fmt::format("{0} {0} {1} b b~", name, light_flavours < 5 ? "/" : ""), labels);
  }
}

// The c quark stays in p and j even if it has a mass.
process::Labels first_labels(const ChosenModel& model) {
  process::Labels labels = process::standard_labels(std::max(model.light_flavours, 4));
  if (model.has_heavy_top_vertex) apply_definition("x0 h", labels);
  return labels;
}

std::vector<Request> requests_of(const std::vector<Statement>& commands, const ChosenModel& model,
                                 process::Labels& labels) {
  std::vector<Request> requests;
  bool has_new_model = false;
  for (const Statement& command : commands) {
    std::string_view rest = command.text;
    std::string first = lower_case(take_word(rest));
    if (first == "add") first += " " + lower_case(take_word(rest));
    if (first == "generate" || first == "add process") {
      if (std::exchange(has_new_model, false) || first == "generate") requests.clear();
      requests.push_back({command, std::string(trimmed(rest)), {}});
      for (const std::string_view word : split(rest, " \t>[]/$|,@{")) {
        const auto label = labels.find(lower_case(word.substr(word[0] >= '1' && word[0] <= '9')));
        if (label != labels.end()) requests.back().labels.insert(*label);
      }
    } else if (first == "define") {
      apply_definition(rest, labels);
    } else if (first == "import") {
      follow_model(model.light_flavours, labels);
      has_new_model = true;
    }
    if (requests.size() > kMostRequests || labels.size() > kMostLabels) {
      throw InputError(command.place, fmt::format("there are more than the limit of {} processes "
                                                  "or {} labels. Join some.",
                                                  kMostRequests, kMostLabels));
    }
  }
  return requests;
}

// Leaves out a process if not even its production is supported.
std::vector<Accepted> accept(const std::vector<Request>& requests, Translation& translation) {
  constexpr int kMostLightFlavours = 5;
  std::vector<Accepted> accepted;
  std::string refusals;
  for (const Request& request : requests) {
    try {
      ProcessText text = supported_text(request.text);
      process::Line line = process::parse_line(text.text, request.labels);
      process::refuse_if_unsupported(line, kMostLightFlavours);
      // Processes that differed only in their decays are now the same.
      for (const Accepted& earlier : accepted)
        process::refuse_double_counting({earlier.line, line});
      accepted.push_back({request, std::move(line), std::move(text)});
    } catch (const InputError& error) {
      translation.drop(request.statement, error.what());
      refusals += "\n  " + one_line(request.statement.place + ": " + error.what());
    }
  }
  if (accepted.empty()) throw InputError("none of the processes can be carried over:" + refusals);
  return accepted;
}

// Those that need merging are listed, whether they stay or not.
void leave_out_merged(std::vector<Accepted>& accepted, const Processes& processes,
                      Translation& translation) {
  const bool merges = list_merging(processes, translation);
  std::erase_if(accepted, [&](const Accepted& process) {
    if (!adds_jets_to_any(process.line, processes, processes.light_flavours)) return false;
    translation.drop(process.request.statement,
                     merges
                         ? "it needs merging, so only the process with the fewest jets is kept."
                         : "it needs merging. Without it, the sum with the process of fewer jets "
                           "counts events twice, here as in MG5_aMC. Remove one of them.");
    return merges;
  });
}

Processes summary_of(const std::vector<Accepted>& accepted, const Cards& cards,
                     const ChosenModel& model) {
  Processes processes{.lines = {},
                      .light_flavours = model.light_flavours,
                      .has_heavy_top_vertex = model.has_heavy_top_vertex};
  for (const auto& [request, line, text] : accepted) {
    processes.lines.push_back(line);
    if (text.has_correction) processes.next_to_leading_order = true;
    if (text.run_card == RunCard::nlo) processes.run_card = RunCard::nlo;
  }
  if (cards.run_card) processes.run_card = *cards.run_card;
  for (const int quark : {4, 5}) {
    if (!processes.has_incoming(quark)) continue;
    processes.light_flavours = std::max(processes.light_flavours, quark);
  }
  return processes;
}

// Defines each label of the process that our card does not have in that form yet.
void add_definitions(const process::Labels& needed, process::Labels& known,
                     std::vector<std::string>& statements) {
  for (const auto& [name, codes] : needed) {
    if (std::ranges::is_permutation(codes, known[name])) continue;
    known[name] = codes;
    std::string definition = fmt::format("define {} =", name);
    for (const int code : codes) definition += " " + model::particle_name(code);
    statements.push_back(card::toml_string(definition));
  }
}

}  // namespace

Processes translate_processes(const Cards& cards, const ChosenModel& model,
                              Translation& translation) {
  process::Labels labels = first_labels(model);
  const std::vector<Request> requests = requests_of(cards.commands, model, labels);
  if (requests.empty()) {
    throw InputError("the cards have no generate command. Give the proc_card too.");
  }
  std::vector<Accepted> accepted = accept(requests, translation);
  leave_out_merged(accepted, summary_of(accepted, cards, model), translation);
  Processes processes = summary_of(accepted, cards, model);
  processes.proton_has_bottom = std::ranges::count(labels["p"], model::kBottom) > 0;

  process::Labels known = process::standard_labels(processes.light_flavours);
  std::vector<std::string> statements;
  for (const auto& [request, line, text] : accepted) {
    for (const std::string& loss : text.losses) translation.drop(request.statement, loss);
    for (const std::string& note : text.notes) {
      translation.drop(request.statement, note, Effect::none);
    }
    if (text.has_correction != processes.next_to_leading_order) {
      translation.drop(request.statement, "a run has one order, so this process is at NLO too.");
    }
    add_definitions(request.labels, known, statements);
    statements.push_back(card::toml_string(line.text));
  }
  processes.labels = std::move(labels);
  processes.labels_of_card = std::move(known);
  const Statement& first = accepted.front().request.statement;
  translation.carry({"process", first.text, first.place}, "process",
                    statements.size() == 1
                        ? statements[0]
                        : fmt::format("[\n  {},\n]", fmt::join(statements, ",\n  ")));
  return processes;
}

}  // namespace mcdelta::mg5
