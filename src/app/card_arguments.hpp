// The arguments that all commands with a card share.
#pragma once

#include <string>
#include <vector>

#include "app/command.hpp"
#include "card/card.hpp"
#include "run/stages.hpp"

namespace mcdelta::app {

class CardArguments {
 public:
  std::vector<Argument> arguments();

  card::Card card() const;
  run::Options options() const;

 private:
  std::string path_;
  std::vector<std::string> overrides_;
  std::string output_;
  int threads_ = 0;
  bool overwrite_ = false;
  bool quiet_ = false;
};

// The summary of a finished run, and where its files are.
void print_result(const folder::Summary& summary, const run::Options& options);

}  // namespace mcdelta::app
