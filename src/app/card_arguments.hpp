// The arguments that all commands with a card share.
#pragma once

#include <string>
#include <vector>

#include "app/command.hpp"
#include "card/card.hpp"
#include "run/stages.hpp"

namespace mcdelta::app {

Argument threads_argument(int* target);

// CARD and --set.
class CardInput {
 public:
  // Those two, and then the others.
  std::vector<Argument> arguments_with(std::vector<Argument> others);
  card::Card card() const;

 protected:
  std::string path_;
  std::vector<std::string> overrides_;
};

// For the commands that have a run folder.
class CardArguments : public CardInput {
 public:
  std::vector<Argument> arguments();
  run::Options options() const;

 private:
  std::string output_;
  int threads_ = 0;
  bool overwrite_ = false;
  bool quiet_ = false;
};

// The summary of a finished run, and where its files are.
void print_result(const folder::Summary& summary, const run::Options& options);

}  // namespace mcdelta::app
