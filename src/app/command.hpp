// A command of the program, described without the library that parses the command line.
// A new one needs a file with its class and its factory, a line below, and a line in main.cpp.
#pragma once

#include <limits>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace mcdelta::app {

inline constexpr int kDone = 0;
inline constexpr int kFailed = 1;
inline constexpr int kBadInput = 2;

struct Argument {
  // "--threads" or "-o,--output" for an option. A name without dashes, such as "CARD", is for a
  // positional argument, which is required.
  std::string names;
  // A bool makes it a flag; a vector may be given many times.
  std::variant<bool*, int*, std::string*, std::vector<std::string>*> target;
  std::string help;
  std::string value_name{};  // in the help, such as "FOLDER"
  int least = 1;             // the range of an int
  int most = std::numeric_limits<int>::max();
};

class Command {
 public:
  Command(std::string word, std::string purpose)
      : name(std::move(word)), description(std::move(purpose)) {}
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  // Their targets are members of the command.
  virtual std::vector<Argument> arguments() = 0;
  // Prints results on standard output, and returns the exit status.
  virtual int run() const = 0;

  const std::string name, description;
  std::string as_typed;  // the program's arguments, with spaces between them
};

std::unique_ptr<Command> generate_command();
std::unique_ptr<Command> integrate_command();
std::unique_ptr<Command> shower_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> gridpack_command();
std::unique_ptr<Command> merge_command();
std::unique_ptr<Command> inspect_command();
std::unique_ptr<Command> import_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> closure_command();
std::unique_ptr<Command> sudakov_command();
std::unique_ptr<Command> amplitude_command();

}  // namespace mcdelta::app
