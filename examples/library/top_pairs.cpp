// Makes top pairs with a cut and a scale of its own, and showers them, all in memory.
//
//   top_pairs [KEY=VALUE...]    with keys of the card, such as events=1000
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <mcdelta/generator.hpp>
#include <mcdelta/pythia.hpp>
#include <vector>

namespace {

constexpr int kTop = 6;
constexpr const char* kCard = R"(
process = "p p > t t~"
events = 200
matching.scheme = "macnlops"
integration.accuracy = 0.01
)";

bool has_hard_top(const std::vector<mcdelta::Particle>& particles) {
  for (const mcdelta::Particle& particle : particles) {
    if (std::abs(particle.id) == kTop && particle.pt() > 100) return true;
  }
  return false;
}

double mean_transverse_mass(const std::vector<mcdelta::Particle>& particles) {
  double sum = 0;
  for (const mcdelta::Particle& particle : particles) {
    if (std::abs(particle.id) == kTop) sum += std::hypot(particle.mass, particle.pt());
  }
  return sum / 2;
}

// Of the last copies of the top quarks, which have taken all the shower's recoils.
double pair_pt(const Pythia8::Event& record) {
  Pythia8::Vec4 pair;
  for (int i = 0; i < record.size(); ++i) {
    if (record[i].idAbs() == kTop && record[i].iBotCopyId() == i) pair += record[i].p();
  }
  return pair.pT();
}

}  // namespace

int main(int argc, char** argv) try {
  mcdelta::Options options;
  options.overrides.assign(argv + 1, argv + argc);
  options.cut = has_hard_top;
  options.scale = mean_transverse_mass;
  mcdelta::Generator generator = mcdelta::Generator::from_text(kCard, options);
  const mcdelta::CrossSection sigma = generator.cross_section();
  std::printf("cross section: %.1f +- %.1f pb\n", sigma.value, sigma.error);

  Pythia8::Pythia pythia("", /*printBanner=*/false);
  pythia.readString("Print:quiet = on");
  mcdelta::PythiaFeed feed(generator, pythia);
  if (!pythia.init()) return 1;

  int showered = 0;
  double weights = 0;
  double weighted_pt = 0;
  for (mcdelta::Event event; generator.next(event);) {
    if (!feed.shower(event)) continue;
    ++showered;
    weights += event.weight;
    weighted_pt += event.weight * pair_pt(pythia.event);
  }
  std::printf("showered events: %d\n", showered);
  std::printf("mean pT of the pair: %.1f GeV\n", weighted_pt / weights);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "top_pairs: %s\n", error.what());
  return 1;
}
