#include "app/launch.hpp"

#include <dlfcn.h>
#include <fmt/core.h>
#include <tbb/info.h>

#include <algorithm>
#include <cstdlib>
#include <thread>

#include "app/exit_status.hpp"
#include "core/error.hpp"
#include "core/installation.hpp"
#include "core/isa.hpp"
#include "core/text.hpp"
#include "core/version.hpp"
#include "run/crew.hpp"

namespace mcdelta::app {
namespace {

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// Open MPI says what it was asked to start. If that is a script with other arguments, which gives
// each rank its own seed, say, then each rank has a run of its own.
bool mpirun_started(std::string_view arguments) {
  return parse_number<int>(variable("OMPI_COMM_WORLD_SIZE")).value_or(1) > 1 &&
         parse_number<int>(variable("OMPI_NUM_APP_CTX")).value_or(1) == 1 &&
         variable("OMPI_ARGV").ends_with(arguments);
}

std::unique_ptr<sampling::Transport> load_transport() {
  constexpr std::string_view kLibrary = "libmcdelta_mpi.so";
  constexpr const char* kAdvice =
      "Build mcdelta where Open MPI's headers are installed, or run it without MPI; a gridpack's "
      "program has none.";
  const std::filesystem::path folder = program_file().parent_path();
  for (const auto& file : {folder / kLibrary, folder.parent_path() / "lib/mcdelta" / kLibrary}) {
    if (!path_exists(file)) continue;
    // Open MPI's own plug-ins need its symbols to be global.
    void* library = ::dlopen(file.c_str(), RTLD_NOW | RTLD_GLOBAL);
    void* make = library != nullptr ? ::dlsym(library, "mcdelta_make_transport") : nullptr;
    if (make == nullptr) throw InputError(fmt::format("{}. {}", ::dlerror(), kAdvice));
    return std::unique_ptr<sampling::Transport>(
        reinterpret_cast<sampling::Transport* (*)()>(make)());
  }
  throw InputError(fmt::format("this mcdelta was built without MPI. {}", kAdvice));
}

// mpirun may leave several ranks the same cores.
int default_threads(const sampling::Transport& transport) {
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / transport.size_here();
  return std::clamp(share, 1, tbb::info::default_concurrency());
}

// Instruction sets round differently, so all ranks take the narrowest of theirs.
void agree_on_the_run(const sampling::Ranks& ranks, std::string_view arguments, Isa own_isa) {
  const std::string command = fmt::format("mcdelta {} {}", kVersion, arguments);
  const std::vector<std::string> all = ranks.gather(static_cast<char>(own_isa) + command);
  for (std::size_t rank = 0; rank < all.size(); ++rank) {
    own_isa = std::min(own_isa, static_cast<Isa>(all[rank].front()));
    if (all[rank].substr(1) == command) continue;
    throw InputError(fmt::format(
        "rank {} runs \"{}\", and rank 0 \"{}\". Ranks that share a run need one version and the "
        "same arguments; without --mpi, each has a run of its own.",
        rank, all[rank].substr(1), command));
  }
  ::setenv("MCDELTA_ISA", ranks.broadcast(std::string(name(own_isa))).c_str(), 1);
}

}  // namespace

Argument Launch::argument() {
  return {"--mpi", &asked_for_,
          "Share the run with the other MPI ranks. Needed only under srun, or in a script"};
}

int Launch::run(std::string_view arguments, run::Options options,
                const std::function<void(const run::Options&)>& command) const {
  if (!asked_for_ && !mpirun_started(arguments)) {
    command(options);
    return kDone;
  }
  const Isa isa = selected_isa();
  const std::unique_ptr<sampling::Transport> transport = load_transport();
  const sampling::Ranks ranks(*transport);
  options.ranks = ranks;
  if (options.threads == 0) options.threads = default_threads(*transport);
  // A launcher ends all ranks when one fails, so the message must be out before any has ended.
  const int status = exit_status_of([&] {
    try {
      agree_on_the_run(ranks, arguments, isa);
      if (!ranks.leads()) run::serve_in_crew(ranks, options.threads);
      command(options);
    } catch (const sampling::Dismissed&) {
      // The first rank gives the status of the run.
    }
    return kDone;
  });
  if (ranks.leads()) {
    ranks.dismiss();
  } else if (status != kDone) {
    transport->abort(status);
  }
  return status;
}

}  // namespace mcdelta::app
