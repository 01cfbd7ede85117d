#include "app/command_line.hpp"

#include <fmt/format.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>

#include "core/error.hpp"
#include "core/text.hpp"
#include "core/version.hpp"

namespace mcdelta::app {
namespace {

bool is_positional(const Argument& argument) { return !argument.names.starts_with('-'); }

std::string long_name(const Argument& argument) {
  return std::string(split(argument.names, ",").back());
}

void set_integer(const Argument& argument, const std::string& text) {
  const std::optional<int> value = parse_number<int>(text);
  if (!value || *value < argument.least || *value > argument.most) {
    throw InputError(fmt::format("{} is \"{}\", but it must be a whole number from {} to {}.",
                                 long_name(argument), text, argument.least, argument.most));
  }
  *std::get<int*>(argument.target) = *value;
}

void add_argument(CLI::App& parser, const Argument& argument) {
  if (bool* const* flag = std::get_if<bool*>(&argument.target)) {
    parser.add_flag(argument.names, **flag, argument.help);
    return;
  }
  CLI::Option* option = nullptr;
  if (auto* const* list = std::get_if<std::vector<std::string>*>(&argument.target)) {
    // Not CLI11's own lists, which would take the card after --set, and split "[4,4,1]".
    const auto keep = [target = *list](const CLI::results_t& values) {
      *target = values;
      return true;
    };
    option = parser.add_option(argument.names, CLI::callback_t(keep), argument.help)->take_all();
    if (is_positional(argument)) option->expected(1, -1)->allow_extra_args();
  } else if (std::string* const* text = std::get_if<std::string*>(&argument.target)) {
    option = parser.add_option(argument.names, **text, argument.help);
    option->check(
        [](const std::string& value) { return value.empty() ? "the value is empty" : ""; });
  } else {
    option = parser.add_option_function<std::string>(
        argument.names, [argument](const std::string& value) { set_integer(argument, value); },
        argument.help);
  }
  // The last one counts, so that a script can add to the options of another.
  if (!std::holds_alternative<std::vector<std::string>*>(argument.target)) option->take_last();
  option->type_name(argument.value_name)->required(is_positional(argument));
}

std::string suggestion(const std::string& word, const std::vector<std::string>& names) {
  const auto nearest = nearest_name(word, names);
  return nearest ? fmt::format(" Did you mean {}?", *nearest) : "";
}

// An unknown option is the likely cause of whatever else CLI11 finds wrong.
std::string explain(const CLI::ParseError& error, const CLI::App& parser, Command& command) {
  for (const std::string& word : parser.remaining()) {
    if (!word.starts_with("--")) continue;
    std::vector<std::string> names;
    for (const Argument& argument : command.arguments()) names.push_back(long_name(argument));
    return fmt::format("{} has no option {}.{}", command.name, word,
                       suggestion(word.substr(0, word.find('=')), names));
  }
  return fmt::format("{}.", error.what());
}

}  // namespace

const Command* choose_command(const std::vector<std::unique_ptr<Command>>& commands, int argc,
                              const char* const* argv) {
  CLI::App program("NLO QCD events, matched to Pythia 8 with MC@NLO-Delta.", "mcdelta");
  program.set_version_flag("--version", fmt::format("mcdelta {}", kVersion), "Print the version");
  program.require_subcommand(1);
  std::vector<std::string> names;
  for (const auto& command : commands) {
    CLI::App* parser = program.add_subcommand(command->name, command->description);
    for (const Argument& argument : command->arguments()) add_argument(*parser, argument);
    names.push_back(command->name);
  }
  program.footer(
      "Example: mcdelta generate examples/ee.toml --set events=1000\n"
      "Exit status: 0 done, 2 the input is at fault, 1 anything else.");

  const std::string first = argc > 1 ? argv[1] : "";
  const auto named = std::ranges::find(names, first);
  Command* command = named == names.end() ? nullptr : commands[named - names.begin()].get();
  try {
    program.parse(argc, argv);
  } catch (const CLI::Success& request) {
    program.exit(request);
    return nullptr;
  } catch (const CLI::ParseError& error) {
    if (command != nullptr) {
      throw InputError(fmt::format("{} See mcdelta {} --help.",
                                   explain(error, *program.get_subcommand(first), *command),
                                   first));
    }
  }
  if (command != nullptr) {
    command->as_typed = fmt::format("{}", fmt::join(argv + 1, argv + argc, " "));
    return command;
  }
  throw InputError(fmt::format(
      "{} The commands are {}; see mcdelta --help.",
      first.empty() ? "a command is needed."
                    : fmt::format("\"{}\" is not a command.{}", first, suggestion(first, names)),
      listed(names, "and")));
}

}  // namespace mcdelta::app
