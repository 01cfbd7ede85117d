#include "plan/loop_model.hpp"

#include <algorithm>
#include <vector>

namespace mcdelta::plan {

model::Model loop_model(const model::Model& of_line, const process::Flavours& born) {
  const bool has_pair = std::ranges::count(born, model::kTau, model::species) >= 2;
  if (!has_pair || of_line.yukawa_mass(model::kTau) == 0) return of_line;
  std::vector<int> widthless = {model::kZ, model::kW};
  std::erase_if(widthless, [&](int boson) { return of_line.width(boson) > 0; });
  return model::Model(of_line.parameters(), widthless, of_line.rules());
}

}  // namespace mcdelta::plan
