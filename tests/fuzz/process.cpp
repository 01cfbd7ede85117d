// Process strings, their checks, and the subprocesses that they list.
#include <array>

#include "fuzz/harness.hpp"
#include "process/parser.hpp"
#include "process/subprocesses.hpp"

namespace mcdelta::fuzz {
namespace {

model::Model model_with(int light_flavours) {
  model::Parameters parameters;
  parameters.light_flavours = light_flavours;
  return model::Model(parameters);
}

void list_subprocesses(const model::Model& model, const process::Line& line) {
  // More would take the fuzzer's time from the parser.
  constexpr std::size_t kMostChoices = 500;
  std::size_t choices = 1;
  for (const auto& leg : line.legs) choices *= leg.size();
  if (choices > kMostChoices) return;
  for (const process::Flavours& born : process::assignments(model, line)) {
    for (int leg = 0; leg < std::ssize(born); ++leg) {
      for (const process::Flavours& real : process::splittings(model, born, leg)) {
        require(process::merged(real, static_cast<int>(born.size()), leg) == born,
                "merging undoes a splitting");
      }
    }
  }
}

}  // namespace

void read_process(std::string_view bytes) {
  static const std::array models = {model_with(4), model_with(5)};
  const model::Model& model = models[bytes.size() % 2];
  list_subprocesses(model, process::parse_processes(bytes, model.light_flavours()).back());
}

}  // namespace mcdelta::fuzz
