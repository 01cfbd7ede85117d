// Up to three cards of MG5_aMC, or event files that hold them, through the whole of `import`.
#include <string>
#include <vector>

#include "card/reader.hpp"
#include "fuzz/harness.hpp"
#include "mg5/import.hpp"
#include "mg5/script.hpp"
#include "support/scratch.hpp"

namespace mcdelta::fuzz {

void read_mg5(std::string_view bytes) {
  static const test::Scratch scratch;
  std::vector<std::string> paths;
  for (const char* name : {"proc_card.dat", "run_card.dat"}) {
    if (paths.empty() || !bytes.empty()) paths.push_back(scratch.write(name, take_file(bytes)));
  }
  if (!bytes.empty()) paths.push_back(scratch.write("param_card.dat", bytes));
  const mg5::Import imported = mg5::import_last_run(mg5::read_runs(paths));
  try {
    card::parse_card(imported.card);
  } catch (const InputError& error) {
    throw std::logic_error(std::string("the imported card is refused: ") + error.what());
  }
}

}  // namespace mcdelta::fuzz
