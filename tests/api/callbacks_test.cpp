#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "api/cards.hpp"
#include "support/scratch.hpp"

namespace mcdelta::test {
namespace {

using Particles = std::vector<Particle>;

double eta_of(const Particle& p) { return std::asinh(p.pz / p.pt()); }

bool leptons_are_central(const Particles& particles) {
  return std::ranges::all_of(
      particles, [](const Particle& p) { return std::abs(p.id) != 11 || std::abs(eta_of(p)) < 2; });
}

// Of two partons, every algorithm merges those that are closer than the radius.
bool has_central_jet(const Particles& particles) {
  Particles jets = particles;
  std::erase_if(jets, [](const Particle& p) { return p.id != 21; });
  if (jets.size() == 2) {
    const Particle a = jets[0];
    const Particle b = jets[1];
    const double azimuth = std::atan2(a.px * b.py - a.py * b.px, a.px * b.px + a.py * b.py);
    if (std::hypot(a.rapidity() - b.rapidity(), azimuth) < 0.5) {
      jets = {{.px = a.px + b.px, .py = a.py + b.py, .pz = a.pz + b.pz}};
    }
  }
  return std::ranges::any_of(
      jets, [](const Particle& jet) { return jet.pt() > 50 && std::abs(eta_of(jet)) < 1.5; });
}

double half_of_ht(const Particles& particles) {
  double sum = 0;
  for (const Particle& p : particles) sum += std::hypot(p.mass, p.pt());
  return sum / 2;
}

// It tells the beams, the charges and the azimuths apart.
bool positron_is_in_one_corner(const Particles& particles) {
  const Particle& positron = *std::ranges::find(particles, -11, &Particle::id);
  return positron.rapidity() > 0.5 && positron.py > 0.5 * std::abs(positron.px);
}

// The two runs sample the same points, so they differ by rounding and by how events are turned.
void expect_same_run(Generator with_callback, Generator with_key) {
  constexpr double kRounding = 1e-6;  // subtraction near the limits loses half of the digits
  EXPECT_NEAR(with_callback.cross_section().value / with_key.cross_section().value, 1, kRounding);
  const std::vector<Event> events = events_of(with_callback);
  const std::vector<Event> expected = events_of(with_key);
  ASSERT_EQ(events.size(), expected.size());
  for (std::size_t i = 0; i < events.size(); ++i) {
    ASSERT_NEAR(events[i].mu_r / expected[i].mu_r, 1, kRounding);
    ASSERT_NEAR(events[i].shower_scale / expected[i].shower_scale, 1, kRounding);
    ASSERT_NEAR(events[i].particles.back().pt(), expected[i].particles.back().pt(), 1e-3);
    for (std::size_t w = 0; w < events[i].weights.size(); ++w) {
      ASSERT_NEAR(events[i].weights[w] / expected[i].weights[w], 1, kRounding);
    }
  }
}

// The channels follow the cuts of a card, so the two runs sample other points.
void expect_same_cross_section(const Generator& with_callback, const Generator& with_key) {
  const CrossSection ours = with_callback.cross_section();
  const CrossSection expected = with_key.cross_section();
  const double error = std::hypot(ours.error, expected.error);
  EXPECT_LT(error, 0.01 * expected.value);
  EXPECT_NEAR(ours.value, expected.value, 3 * error);
}

TEST(Callbacks, CutOnLeptonsEqualsThatOfTheCard) {
  const std::string accuracy = "integration.accuracy=0.003";
  for (const std::string scheme : {"matching.scheme=mcatnlo", "matching.scheme=delta"}) {
    expect_same_cross_section(
        Generator::from_text(kDrellYan,
                             {.overrides = {scheme, accuracy}, .cut = leptons_are_central}),
        Generator::from_text(kDrellYan, {.overrides = {scheme, accuracy, "cuts.lepton_eta=2"}}));
  }
}

TEST(Callbacks, CutOnJetsEqualsThatOfTheCard) {
  const std::string card =
      card_of("u d~ > w+ g") + "cuts.jet_pt = 50\nmatching.folding = [1, 1, 1]";
  const std::string accuracy = "integration.accuracy=0.007";
  expect_same_cross_section(
      Generator::from_text(card, {.overrides = {accuracy}, .cut = has_central_jet}),
      Generator::from_text(card, {.overrides = {accuracy, "cuts.jet_eta=1.5"}}));
}

// With the same cut in the card of both, the runs do sample the same points.
TEST(Callbacks, CutThatRepeatsTheCardsRemovesNothing) {
  const std::vector<std::string> cut = {"cuts.lepton_eta=2"};
  expect_same_run(Generator::from_text(kDrellYan, {.overrides = cut, .cut = leptons_are_central}),
                  Generator::from_text(kDrellYan, {.overrides = cut}));
}

TEST(Callbacks, ScaleEqualsThatOfTheCard) {
  const std::string card = card_of("p p > t t~") + "scales.factorisation_factor = 0.5";
  expect_same_run(
      Generator::from_text(card, {.overrides = {"scales.central=50"}, .scale = half_of_ht}),
      Generator::from_text(card));
  expect_same_run(Generator::from_text(kDrellYan, {.scale = [](const Particles&) { return 30.0; }}),
                  Generator::from_text(kDrellYan, {.overrides = {"scales.central=30"}}));
}

TEST(Callbacks, LopsidedCutKeepsWhatAFilterWouldAtLowestOrder) {
  constexpr int kEvents = 40000;
  for (const std::string beams : {"['p', 'p']", "['p', 'p~']"}) {
    const std::string card = card_of("p p > e+ ve", kEvents);
    Options options{.overrides = {"matching.scheme=born", "integration.accuracy=0.003",
                                  "collider.beams=" + beams, "collider.energy=2000"}};
    Generator all = Generator::from_text(card, options);
    const auto kept = static_cast<double>(std::ranges::count_if(
        events_of(all), [](const Event& e) { return positron_is_in_one_corner(outgoing(e)); }));
    options.cut = positron_is_in_one_corner;
    const CrossSection cut = Generator::from_text(card, options).cross_section();
    const CrossSection whole = all.cross_section();
    const double error =
        std::hypot(1 / std::sqrt(kept), cut.error / cut.value, whole.error / whole.value);
    EXPECT_NEAR(cut.value / (whole.value * kept / kEvents), 1, 4 * error) << beams;
  }
}

TEST(Callbacks, OneHemisphereAndHalfOfTheAzimuthsHoldAQuarterAtNextToLeadingOrder) {
  const auto in_quadrant = [](const Particles& particles) {
    const Particle& positron = *std::ranges::find(particles, -11, &Particle::id);
    return positron.pz > 0 && positron.py > positron.px;
  };
  const std::string card = card_of("p p > e+ ve", 2000) + "matching.scheme = 'macnlops'";
  const CrossSection whole = Generator::from_text(card).cross_section();
  Generator generator = Generator::from_text(card, {.cut = in_quadrant});
  const CrossSection part = generator.cross_section();
  EXPECT_NEAR(4 * part.value, whole.value, 4 * std::hypot(4 * part.error, whole.error));

  // The cut has seen the events as they are turned in the end, with our own emissions.
  for (const Event& event : events_of(generator)) {
    ASSERT_TRUE(event.is_h || in_quadrant(outgoing(event))) << event.number;
  }
}

// Only H events are left, with no counterterm and no Delta.
TEST(Callbacks, CutThatNoBornPassesLeavesTheProcessWithAJetAtLowestOrder) {
  const auto recoils = [](const Particles& particles) {
    return std::ranges::find(particles, 24, &Particle::id)->pt() > 50;
  };
  Generator generator = Generator::from_text(
      card_of("p p > w+"), {.overrides = {"integration.accuracy=0.005"}, .cut = recoils});
  const CrossSection cut = generator.cross_section();
  const CrossSection with_jet =
      Generator::from_text(
          card_of("p p > w+ j"),
          {.overrides = {"integration.accuracy=0.005", "matching.scheme=born", "cuts.jet_pt=50"}})
          .cross_section();
  EXPECT_NEAR(cut.value, with_jet.value, 4 * std::hypot(cut.error, with_jet.error));
  for (const Event& event : events_of(generator)) {
    ASSERT_TRUE(event.is_h && recoils(outgoing(event))) << event.number;
  }
}

TEST(Callbacks, ScaleSeesTheEventAsItIsWritten) {
  const auto lopsided = [](const Particles& particles) {
    const Particle& electron = *std::ranges::find(particles, 11, &Particle::id);
    return 60 + 20 * std::tanh(electron.rapidity()) + 10 * std::tanh(electron.py / 30);
  };
  Generator generator =
      Generator::from_text(kDrellYan, {.overrides = {"matching.scheme=delta"}, .scale = lopsided});
  for (const Event& event : events_of(generator)) {
    ASSERT_NEAR(event.mu_f, lopsided(outgoing(event)), 1e-9) << event.number;
  }
}

TEST(Callbacks, StoredGridsServeOnlyTheirOwn) {
  const Scratch scratch;
  const auto plain = scratch.path() / "plain.json";
  const auto labelled = scratch.path() / "labelled.json";
  const auto refusal_of = [](const Options& options) {
    return refusal([&] {
      Event event;
      Generator::from_text(kDrellYan, options).next(event);
    });
  };
  const auto cut = leptons_are_central;
  Generator::from_text(kDrellYan).save_grids(plain);
  EXPECT_THAT(refusal([&] { Generator::from_text(kDrellYan, {.cut = cut}).save_grids(labelled); }),
              testing::HasSubstr("callbacks_label"));
  Generator first = Generator::from_text(kDrellYan, {.cut = cut, .callbacks_label = "central"});
  first.save_grids(labelled);
  expect_same_run(std::move(first),
                  Generator::from_text(
                      kDrellYan, {.grids = labelled, .cut = cut, .callbacks_label = "central"}));

  EXPECT_THAT(refusal_of({.grids = plain, .cut = cut}), testing::HasSubstr("callbacks_label"));
  for (const Options& other : std::vector<Options>{
           {.grids = plain, .cut = cut, .callbacks_label = "central"},
           {.grids = labelled},
           {.grids = labelled, .cut = cut, .callbacks_label = "other"},
           {.grids = labelled, .cut = cut, .scale = half_of_ht, .callbacks_label = "central"}}) {
    EXPECT_THAT(refusal_of(other), testing::HasSubstr("the cut \"central\""));
  }
  EXPECT_THAT(refusal_of({.grids = labelled,
                          .cut = [](const Particles&) { return false; },
                          .callbacks_label = "central"}),
              testing::HasSubstr("the grids give no events"));
}

TEST(Callbacks, FaultsReachTheCaller) {
  const auto refusal_of = [](const Options& options) {
    return refusal([&] { Generator::from_text(kDrellYan, options); });
  };
  EXPECT_THAT(refusal_of({.cut = [](const Particles&) { return false; }}),
              testing::HasSubstr("no point passes the cuts"));
  EXPECT_THAT(refusal_of({.threads = 2, .scale = [](const Particles&) { return std::nan(""); }}),
              testing::HasSubstr("Options::scale: gave nan"));

  EXPECT_THAT(refusal_of({.cut = leptons_are_central, .callbacks_label = "\xe9ta"}),
              testing::HasSubstr("Options::callbacks_label"));

  struct Own {};
  bool throws = false;
  Generator generator = Generator::from_text(
      kDrellYan, {.cut = [&](const Particles&) { return throws ? throw Own() : true; }});
  Event event;
  throws = true;
  EXPECT_THROW(generator.next(event), Own);
  throws = false;
  expect_same_run(std::move(generator), Generator::from_text(kDrellYan));
}

}  // namespace
}  // namespace mcdelta::test
