#include "mcdelta/generator.hpp"

#include <fmt/core.h>

#include "api/callbacks.hpp"
#include "api/events.hpp"
#include "api/state.hpp"
#include "card/reader.hpp"
#include "core/output_file.hpp"
#include "core/thread_pool.hpp"
#include "event/hepmc_writer.hpp"
#include "integrand/event_record.hpp"
#include "run/automatic_keys.hpp"
#include "run/integration.hpp"

namespace mcdelta {
namespace {

constexpr const char* kLabelNeeded =
    "stored grids are right only for the cut and the scale that they were made with. Name those in "
    "Options::callbacks_label, and change the name whenever they change.";

// A chunk has over a hundred events on average.
constexpr int kMostEmptyChunks = 100;

bool lacks_label(const Options& options) {
  return (options.cut || options.scale) && options.callbacks_label.empty();
}

run::Grids grids_for(const integrand::Problem& problem, const Options& options) {
  if (options.threads < 0 || options.threads > kMostThreads) {
    throw InputError("Options::threads", fmt::format("is {}. Give 1 to {}, or 0 for all cores.",
                                                     options.threads, kMostThreads));
  }
  if (const std::filesystem::path& path = options.grids; !path.empty()) {
    if (lacks_label(options)) throw InputError(path.string(), kLabelNeeded);
    if (auto stored = run::read_grids(problem, path)) return std::move(*stored);
  }
  integrand::Workers workers(problem, options.threads);
  return run::grids_of(problem, run::integrate_problem(problem, workers, /*quiet=*/true));
}

}  // namespace

Generator::State::State(const card::Card& card, const Options& options)
    : problem(std::make_shared<integrand::Problem>(run::chosen_by_grids(card, options.grids),
                                                   api::hooks_of(options))),
      needs_label(lacks_label(options)),
      grids(grids_for(*problem, options)),
      info(integrand::run_info(*problem, grids.integral)),
      weight_names(event::weight_names(info)),
      kernels(integrand::make_kernels(*problem, selected_isa())),
      chunk(*problem, grids.integral, *kernels) {
  weight_names.erase(weight_names.begin());  // that of the event's own weight
  for (const integrand::Warning& warning : problem->warnings) warnings.push_back(warning.text);
}

Generator Generator::from_file(const std::filesystem::path& card, const Options& options) {
  return Generator(std::make_unique<State>(card::read_card(card, options.overrides), options));
}

Generator Generator::from_text(const std::string& card, const Options& options) {
  return Generator(
      std::make_unique<State>(card::parse_card(card, "card", options.overrides), options));
}

Generator::Generator(std::unique_ptr<State> state) : state_(std::move(state)) {}
Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

CrossSection Generator::cross_section() const {
  const sampling::ChannelIntegral total = state_->grids.integral.true_total();
  return {total.value, std::sqrt(total.variance)};
}

const std::vector<std::string>& Generator::weight_names() const { return state_->weight_names; }

const std::vector<std::string>& Generator::warnings() const { return state_->warnings; }

// If a callback throws, nothing has been counted, and the next call draws the same chunk again.
bool Generator::next(Event& event) {
  State& state = *state_;
  const card::Card& card = state.problem->card;
  if (!card.matching.scheme.makes_events) {
    throw InputError(R"(the scheme "fixed-order" makes no events. Choose "delta".)");
  }
  if (state.events == card.events) return false;
  for (int empty = 0; state.left == 0; ++empty) {
    if (empty == kMostEmptyChunks) {
      throw InputError(
          "the grids give no events. If the cut or the scale has changed since they were made, "
          "integrate again.");
    }
    state.counts += state.chunk.draw(state.chunks).unweighting;
    ++state.chunks;
    state.left = state.chunk.size();
  }
  integrand::check_non_finite(state.counts, std::min(state.events + state.left, card.events),
                              card.accuracy);
  api::publish(state.chunk.record(state.chunk.size() - state.left), event);
  --state.left;
  event.number = ++state.events;
  return true;
}

void Generator::save_grids(const std::filesystem::path& file) const {
  if (state_->needs_label) throw InputError(file.string(), kLabelNeeded);
  write_file(file, state_->grids.text);
}

}  // namespace mcdelta
