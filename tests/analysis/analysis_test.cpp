#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "analysis/event_histograms.hpp"
#include "analysis/yoda.hpp"
#include "core/error.hpp"

namespace mcdelta::analysis {
namespace {

using testing::HasSubstr;

Observables observables_of(const std::vector<std::vector<int>>& final_legs,
                           const Settings& settings = {}) {
  process::Line line;
  line.legs = {{21}, {21}};
  line.legs.insert(line.legs.end(), final_legs.begin(), final_legs.end());
  return {{line}, {}, {}, settings};
}

event::Particle outgoing(int pdg, double mass, double px, double py, double rapidity) {
  const double mt = std::sqrt(mass * mass + px * px + py * py);
  return {.pdg = pdg, .momentum = {mt * std::cosh(rapidity), px, py, mt * std::sinh(rapidity)}};
}

event::Event higgs_with_gluon(double pt, double weight) {
  event::Event event;
  event.weight = weight;
  event.particles = {outgoing(25, 125, pt, 0, 0.5), outgoing(21, 0, -pt, 0, -1)};
  return event;
}

double value_of(const Observables& observables, const event::Event& event, const char* name) {
  const auto& list = observables.list();
  return observables.measure(event).at(std::ranges::find(list, name, &Observable::name) -
                                       list.begin());
}

Histogram find(const std::vector<Histogram>& all, const std::string& level,
               const std::string& name = "born_system_pt") {
  for (const Histogram& histogram : all) {
    if (histogram.level == level && histogram.name == name) return histogram;
  }
  throw std::out_of_range(level + "/" + name);
}

TEST(Observables, BornSystemRecoilsAgainstTheEmission) {
  const Observables higgs = observables_of({{25}});
  const event::Event event = higgs_with_gluon(40, 1);
  EXPECT_NEAR(value_of(higgs, event, "born_system_pt"), 40, 1e-12);
  EXPECT_NEAR(value_of(higgs, event, "born_system_mass"), 125, 1e-10);
  EXPECT_NEAR(value_of(higgs, event, "higgs_rapidity"), 0.5, 1e-12);
  EXPECT_NEAR(value_of(higgs, event, "leading_jet_rapidity"), -1, 1e-12);
  EXPECT_EQ(value_of(higgs, event, "jet_multiplicity"), 1);
  EXPECT_TRUE(std::isnan(value_of(higgs, higgs_with_gluon(20, 1), "leading_jet_pt")));
}

TEST(Observables, BornSystemWithALightPartonTakesTheLeadingJetAndIsCollinearSafe) {
  const Observables w_jet = observables_of({{24}, {21}});
  event::Event event;
  event.particles = {outgoing(24, 80, 100, 35, 0), outgoing(21, 0, 0, -35, 2),
                     outgoing(21, 0, -70, 0, 1), outgoing(21, 0, -30, 0, 1)};
  EXPECT_NEAR(value_of(w_jet, event, "leading_jet_pt"), 100, 1e-10);
  EXPECT_NEAR(value_of(w_jet, event, "born_system_pt"), 35, 1e-10);
}

TEST(Observables, ARequestMeasuresNamedParticlesAndRefusesAbsentOnes) {
  Settings settings;
  settings.histograms = {{"gap", Quantity::delta_r, {{25, 0}, {kJet, 0}}, {0, 10}, "card:3"}};
  EXPECT_NEAR(value_of(observables_of({{25}}, settings), higgs_with_gluon(40, 1), "gap"),
              std::hypot(1.5, kPi), 1e-12);
  EXPECT_THROW(observables_of({{23}}, settings), InputError);
}

TEST(HistogramSet, ACounterEventInTheSameBinCancelsTheErrorToo) {
  const Observables higgs = observables_of({{25}});
  HistogramSet set(higgs);
  set.add_group(std::array{higgs_with_gluon(41, 100), higgs_with_gluon(42, -98)});
  const Bin total = find(set.histograms(kFixedOrder), kFixedOrder).total;
  EXPECT_EQ(total.sum_w, 2);
  EXPECT_EQ(total.sum_w2, 4);
}

std::vector<Histogram> four_events() {
  const Observables higgs = observables_of({{25}});
  EventHistograms histograms(higgs, {"Weight", "up"});
  const Values values = higgs.measure(higgs_with_gluon(40, 1));
  histograms.add_hard(values, event::Kind::s, 8);
  histograms.add_hard(values, event::Kind::s, 8);
  histograms.add_hard(values, event::Kind::h, 8);
  histograms.add_hard(values, event::Kind::h, -8);
  histograms.add_showered(values, std::array{8.0, 12.0});
  return histograms.histograms();
}

TEST(EventHistograms, WeightsAreDividedByAllEventsAndPartedByKindAndSign) {
  const std::vector<Histogram> all = four_events();
  EXPECT_EQ(find(all, "les_houches").total.sum_w, 4);
  EXPECT_EQ(find(all, "les_houches").total.sum_w2, 16);
  EXPECT_EQ(find(all, "les_houches/s_positive").total.sum_w, 4);
  EXPECT_EQ(find(all, "les_houches/s_negative").total.sum_w, 0);
  EXPECT_EQ(find(all, "les_houches/h_positive").total.sum_w, 2);
  EXPECT_EQ(find(all, "les_houches/h_negative").total.sum_w, -2);
  EXPECT_EQ(find(all, "showered").total.sum_w, 2);
  EXPECT_EQ(std::ranges::find(all, "up", &Histogram::variation)->total.sum_w, 3);
}

TEST(Yoda, TextReadsBackAndATruncatedOneIsRefused) {
  const std::string text = yoda_text(four_events());
  EXPECT_EQ(parse_yoda(text, "a.yoda"), four_events());
  EXPECT_THROW(parse_yoda(text.substr(0, text.rfind("END")), "a.yoda"), InputError);
}

}  // namespace
}  // namespace mcdelta::analysis
