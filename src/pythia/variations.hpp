// Which of Pythia's weights are the variations that the user asked for. Pythia lists each twice,
// once as the parts that it is made of and once whole, and all in lower case.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace mcdelta::pythia {

struct Variation {
  std::string name;
  std::size_t position = 0;  // among Pythia's weights
};

struct Variations {
  std::vector<Variation> list;
  std::vector<std::string> warnings;
};

struct VariationRequest {
  // Entries such as "MyUp isr:muRfac=0.5 fsr:muRfac=0.5".
  std::vector<std::string> shower{};         // UncertaintyBands:List
  std::vector<std::string> fragmentation{};  // VariationFrag:List
  std::string prefix{};                      // Weights:prefix
};

// Readers of HepMC3 and YODA find weights by their names.
[[noreturn]] void refuse_repeated_name(const std::string& name);

// `weight_names` are Pythia's, the nominal one first.
Variations find_variations(const VariationRequest& request,
                           const std::vector<std::string>& weight_names);

}  // namespace mcdelta::pythia
