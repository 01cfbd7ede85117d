#include "mcdelta/detail/shower_link.hpp"

#include <fmt/core.h>

#include "api/events.hpp"
#include "api/state.hpp"
#include "event/lhe_writer.hpp"
#include "folder/folder.hpp"
#include "integrand/event_record.hpp"
#include "pythia/inputs.hpp"

namespace mcdelta::detail {

struct ShowerLink::State {
  std::shared_ptr<const integrand::Problem> problem;
  std::string opening;
  std::vector<std::string> weight_ids;
};

ShowerLink::ShowerLink(const Generator& generator)
    : state_(new State{generator.state_->problem, event::lhe_opening(generator.state_->info),
                       event::weight_ids(generator.state_->info)}) {}

ShowerLink::~ShowerLink() = default;

std::vector<ShowerLink::Setting> ShowerLink::settings() const {
  const shower::UserSettings& user = state_->problem->card.shower;
  const std::string matching = integrand::shower_settings(*state_->problem);
  std::vector<Setting> settings;
  for (const auto& lines :
       {shower::switch_lines(user),
        shower::setting_lines(matching, std::string(folder::kPythiaFile)), user.lines}) {
    for (const shower::SettingLine& line : lines) {
      if (!pythia::has_no_effect(line)) settings.push_back({line.text, line.place});
    }
  }
  return settings;
}

int ShowerLink::beam(int side) const { return state_->problem->card.collider.beams.at(side); }

std::function<double(int, double, double)> ShowerLink::densities() const {
  if (pythia::chooses_densities(state_->problem->card.shower)) return {};
  return [owner = state_->problem, densities = pythia::shower_densities(state_->problem->pdf)](
             int id, double x, double q2) { return densities(id, x, q2); };
}

std::string ShowerLink::opening() const { return state_->opening; }

std::string ShowerLink::text(const Event& event) const {
  const auto require = [&](bool holds, const char* fault) {
    if (holds) return;
    throw InputError(fmt::format(
        "event {} {}. Give the PythiaFeed the events of its own generator.", event.number, fault));
  };
  require(event.particles.size() > 2, "has no outgoing particles");
  require(event.weights.size() == state_->weight_ids.size(), "has other weights than the run");
  require(event.dipole_scales.empty() != state_->problem->setup.has_dipole_scales(),
          "has the starting scales of another scheme");
  std::string text;
  event::append_event(text, api::record_of(event), state_->weight_ids);
  return text;
}

std::function<double()> ShowerLink::randoms(std::uint64_t number) const {
  return RandomStream(pythia::shower_stream(state_->problem->card.seed, number));
}

}  // namespace mcdelta::detail
