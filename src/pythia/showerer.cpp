#include "pythia/showerer.hpp"

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "mcdelta/detail/forced_decays.hpp"
#include "pythia/adapters.hpp"
#include "pythia/available.hpp"
#include "pythia/configure.hpp"
#include "pythia/decay_warnings.hpp"
#include "pythia/quick_shower.hpp"
#include "pythia/variations.hpp"

namespace mcdelta::pythia {
namespace {

constexpr int kBeamRemnantStatus = 63;

// The last entry of the particle at this position of the hard event. Those that the collision makes
// directly keep their places; a resonance's daughters are added when it decays, after its recoils.
int last_entry(const Pythia8::Event& record, const event::Event& hard, int position) {
  const event::Particle& particle = hard.particles[position];
  const int mother = particle.mothers[0] - 1;
  const std::vector<int> candidates = mother < 2
                                          ? std::vector{kFirstHardEntry + position}
                                          : record[last_entry(record, hard, mother)].daughterList();
  auto earlier_twins = std::ranges::count_if(
      std::span(hard.particles).first(position), [&](const event::Particle& other) {
        return mother >= 2 && other.pdg == particle.pdg && other.mothers == particle.mothers;
      });
  for (const int entry : candidates) {
    if (record[entry].id() == particle.pdg && earlier_twins-- == 0)
      return record[entry].iBotCopyId();
  }
  throw std::runtime_error("a particle of the hard event is missing from Pythia's record");
}

Variations variations_of(Pythia8::Pythia& pythia) {
  Pythia8::Settings& settings = pythia.settings;
  if (settings.flag("Weights:suppressAUX")) return {};
  VariationRequest request;
  if (settings.flag("UncertaintyBands:doVariations")) {
    request.shower = settings.wvec("UncertaintyBands:List");
  }
  // Older releases of Pythia lack these two.
  if (settings.isWVec("VariationFrag:List")) {
    request.fragmentation = settings.wvec("VariationFrag:List");
  }
  if (settings.isWord("Weights:prefix")) request.prefix = settings.word("Weights:prefix");
  return find_variations(request, pythia.info.weightNameVector());
}

}  // namespace

struct Showerer::State {
  explicit State(const Configuration& configuration)
      : feed(configuration.run), seed(configuration.seed) {}

  EventFeed feed;
  std::shared_ptr<RandomEngine> random = std::make_shared<RandomEngine>();
  Pythia8::Pythia pythia{kXmlFolder, /*printBanner=*/false};
  std::uint64_t seed;
  std::vector<std::string> warnings;
  std::vector<Variation> variations;
  std::unique_ptr<detail::ForcedDecays> forced;  // once Pythia has started
  bool dipole_scales = false;
  bool hadronises = false;
  std::vector<char> descends;  // from a followed particle, for each entry of the record
};

Showerer::Showerer(const Configuration& configuration)
    : state_(std::make_unique<State>(configuration)) {
  Pythia8::Pythia& pythia = state_->pythia;
  state_->warnings = configure(pythia, configuration.matching, configuration.user);
  for (const char* level : {"ProcessLevel:all", "PartonLevel:all"}) {
    if (pythia.flag(level)) continue;
    throw InputError("shower.settings",
                     fmt::format("{} = off leaves no event to write. For events without "
                                 "radiation, switch off PartonLevel:ISR and PartonLevel:FSR.",
                                 level));
  }
  state_->dipole_scales = reads_dipole_scales(pythia);
  state_->hadronises = pythia.flag("HadronLevel:all");
  use_quick_shower(pythia);
  state_->feed.connect(pythia, state_->dipole_scales);
  if (!chooses_densities(configuration.user)) {
    use_densities(pythia, configuration.run, *configuration.pdf);
  }
  state_->random->restart(shower_stream(state_->seed, 0));
  pythia.setRndmEnginePtr(state_->random);
  if (!pythia.init()) {
    std::string causes;
    for (const auto& [text, times] : take_messages()) causes += "\n  " + text;
    throw InputError("Pythia cannot start with these settings. Check shower.settings." + causes);
  }
  state_->forced = std::make_unique<detail::ForcedDecays>(pythia);
  const Variations variations = variations_of(pythia);
  state_->variations = variations.list;
  std::ranges::copy(variations.warnings, std::back_inserter(state_->warnings));
  std::ranges::copy(decay_warnings(pythia, configuration.user),
                    std::back_inserter(state_->warnings));
}

Showerer::~Showerer() = default;

std::string Showerer::version() const {
  return fmt::format("{:.3f}", state_->pythia.parm("Pythia:versionNumber"));
}

const std::vector<std::string>& Showerer::warnings() const { return state_->warnings; }

std::vector<std::string> Showerer::variation_names() const {
  std::vector<std::string> names;
  for (const Variation& variation : state_->variations) names.push_back(variation.name);
  return names;
}

bool Showerer::forces_decays() const { return state_->forced->any(); }

double Showerer::branching_ratio(const event::Event& hard) const {
  double ratio = 1;
  for (const event::Particle& particle : hard.particles) {
    if (particle.status == 1) ratio *= state_->forced->mean(particle.pdg, particle.mass);
  }
  return ratio;
}

bool Showerer::needs_dipole_scales() const { return state_->dipole_scales; }

bool Showerer::shower(const event::Event& hard, std::uint64_t number) {
  state_->random->restart(shower_stream(state_->seed, number));
  state_->feed.offer(hard);
  return state_->pythia.next();
}

void Showerer::fill_weights(const event::Event& hard, std::vector<double>& weights) const {
  const std::vector<double> own = state_->pythia.info.weightValueVector();
  // Enhanced emissions reweight the event.
  const double factor = hard.weight != 0 ? own.front() / hard.weight : 1;
  weights.assign(1, own.front());
  for (const double weight : hard.weights) weights.push_back(factor * weight);
  for (const Variation& variation : state_->variations) weights.push_back(own[variation.position]);
  double ratio = state_->forced->of_last_taus();
  for (const event::Particle& particle : hard.particles) {
    if (particle.status == 1) ratio *= state_->forced->of_resonance(particle.pdg, particle.mass);
  }
  for (double& weight : weights) weight *= ratio;
}

void Showerer::fill_record(const event::Event& hard, event::ShoweredEvent& record) const {
  const Pythia8::Pythia& pythia = state_->pythia;
  record.process_id = hard.process_id;
  record.scale = hard.scalup;
  record.alpha_qed = hard.alpha_qed;
  record.alpha_s = hard.alpha_s;
  record.incoming = {hard.particles[0].pdg, hard.particles[1].pdg};
  record.fractions = {pythia.info.x1(), pythia.info.x2()};
  record.mu_f = hard.mu_f;
  record.particles.clear();
  record.mothers.clear();
  for (int entry = 1; entry < pythia.event.size(); ++entry) {
    const Pythia8::Particle& particle = pythia.event[entry];
    const int first = static_cast<int>(record.mothers.size());
    for (const int mother : particle.motherList()) {
      if (mother > 0) record.mothers.push_back(mother - 1);
    }
    record.particles.push_back({particle.id(), particle.statusHepMC(), four_vector(particle.p()),
                                particle.m(), four_vector(particle.vProd()), first,
                                static_cast<int>(record.mothers.size()) - first});
  }
}

void Showerer::fill_partons(const event::Event& hard, const std::vector<int>& followed,
                            PartonLevel& partons) const {
  const Pythia8::Event& record = state_->pythia.event;
  std::vector<char>& descends = state_->descends;
  descends.assign(record.size(), 0);
  partons.hard_particles.assign(hard.particles.size(), {});
  for (const int position : followed) {
    const int entry = last_entry(record, hard, position);
    partons.hard_particles[position] = four_vector(record[entry].p());
    descends[entry] = 1;
  }
  partons.others.clear();
  for (int entry = kFirstHardEntry; entry < record.size(); ++entry) {
    const Pythia8::Particle& particle = record[entry];
    if (descends[particle.mother1()] != 0) descends[entry] = 1;
    if (descends[entry] != 0 || particle.statusAbs() == kBeamRemnantStatus) continue;
    if (state_->hadronises ? particle.isFinalPartonLevel() : particle.isFinal()) {
      partons.others.push_back(four_vector(particle.p()));
    }
  }
}

Messages Showerer::take_messages() {
  Pythia8::Logger& logger = state_->pythia.logger;
  Messages messages(logger.begin(), logger.end());
  logger.errorReset();
  return messages;
}

}  // namespace mcdelta::pythia
