#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "expression/evaluator.hpp"
#include "expression/limits.hpp"
#include "expression/parser.hpp"
#include "expression/probe.hpp"
#include "support/scratch.hpp"

namespace mcdelta::expression {
namespace {

using test::refusal;
using testing::HasSubstr;

constexpr double kNoEnd = std::numeric_limits<double>::infinity();

FinalState final_state(std::vector<int> flavours, int partons, double jet_pt = 30) {
  flavours.insert(flavours.begin(), {21, 21});
  std::vector<double> masses;
  for (const int pdg : flavours) masses.push_back(pdg == 23 ? 91 : 0);
  return {flavours,
          masses,
          static_cast<int>(flavours.size()) - partons,
          {observables::JetAlgorithm::anti_kt, 0.5},
          jet_pt};
}

Formula formula(const std::string& text, const FinalState& state, Type type = Type::condition) {
  const Vocabulary vocabulary{{{"l+", {-11, -13}}, {"l-", {11, 13}}}, {{"mass_z", 91}}};
  return bind_to(state, parse({"key", "card:3", text}, type, vocabulary));
}

// A positron, an electron and one jet, and a second parton below the jets' threshold.
double value(const std::string& text, Type type = Type::number,
             LeadingJets leading_jets = LeadingJets::if_accepted, double jet_pt = 30) {
  const FinalState state = final_state({-11, 11, 21}, 1, jet_pt);
  Event<double> event{&state, 6, {}, {}};
  event.p[2] = {50, 30, 0, 40};
  event.p[3] = {40, 0, 40, 0};
  event.p[4] = event.jets[0] = {10, 0, -10, 0};
  event.p[5] = event.jets[1] = {60, -60, 0, 0};
  rank_jets(event, leading_jets);
  return evaluate(formula(text, state, type).root, event);
}

bool holds(const std::string& text) { return value(text, Type::condition) > 0; }

std::string fault_of(const std::string& text) {
  return refusal([&] { holds(text); });
}

TEST(Expression, ArithmeticBindsAsInMathematics) {
  const std::map<std::string, double> expected = {
      {"1 + 2*3 - 4/2", 5},   {"8 - 2 - 1", 5}, {"8/2/2", 2},       {"-2^2", -4},
      {"2^3^2", 512},         {"2**-1", 0.5},   {"1.5 TeV", 1500},  {"500MeV + 1d1", 10.5},
      {"max(1, 3, 2)", 3},    {"min(4, 2)", 2}, {"log(exp(2))", 2}, {"SQRT(abs(-9))", 3},
      {"if(1 > 2, 3, 4)", 4}, {"mass_z", 91},   {"1e+2+1", 101},    {"pt(e-)^0.5^-1", 1600}};
  for (const auto& [text, number] : expected) EXPECT_DOUBLE_EQ(value(text), number) << text;
}

TEST(Expression, QuantitiesAreThoseOfTheNamedMomenta) {
  const std::map<std::string, double> expected = {
      {"pt(e+ e-)", 50},
      {"mass(l+ l-)", std::sqrt(4000)},
      {"mt(e+ e-)", std::sqrt(6500)},
      {"pt(l)", 40},
      {"pt(l2)", 30},
      {"energy(l l)", 90},
      {"y(e+)", std::log(3)},
      {"delta_eta(e-, e+)", -std::log(3)},
      {"delta_phi(e+, j1)", kPi},
      {"delta_r(l, l)", std::hypot(std::log(3), kPi / 2)},
      {"pt(born)", 50},
      {"ht", 140},
      {"met", 0},
      {"sum(pt(l)) + sum(pt(j))", 130},
      {"count(j) + 10*count(pt(l) > 35)", 11}};
  for (const auto& [text, number] : expected) EXPECT_NEAR(value(text), number, 1e-12) << text;
}

TEST(Expression, ConditionsChainAndRunOverParticles) {
  for (const char* text :
       {"20 < pt(e+) <= 30 < pt(e-)", "1 > 2 and 1 > 2 or 2 > 1", "not 1 > 2 && 1 != 2",
        "all(pt(j) > 50)", "any(pt(l) > 35)", "all(delta_r(l, j) > 1.5)", "all(pt(mu+) > 1e9)"}) {
    EXPECT_TRUE(holds(text)) << text;
  }
  for (const char* text : {"20 < pt(e-) < 35", "50 > pt(e+) > 35", "all(pt(l) > 35)",
                           "all(delta_r(l, j) > 1.6)", "any(pt(j) < 50)", "any(pt(mu+) > 0)"}) {
    EXPECT_FALSE(holds(text)) << text;
  }
}

TEST(Expression, JetThatIsLackingHasNoPtAndNoOtherValue) {
  EXPECT_EQ(value("pt(j2)"), 0);
  EXPECT_TRUE(std::isnan(value("max(1, mass(j1 j2)) + min(eta(j2), 1)")));
  EXPECT_FALSE(holds("mass(j1 j2) > 1 or mass(j1 j2) < 1 or eta(j2) != 1"));
  EXPECT_EQ(value("pt(j1)", Type::number, LeadingJets::if_accepted, 100), 0);
  EXPECT_EQ(value("pt(j1) + pt(j2)", Type::number, LeadingJets::always, 100), 60);
}

TEST(Expression, ErrorPointsToItsPlace) {
  EXPECT_EQ(fault_of("mas(e+ e-) < 120"),
            "card:3: key, at character 1: \"mas\" is no function or constant. Did you mean "
            "\"mass\"?\n  mas(e+ e-) < 120\n  ^");
  const std::map<std::string, std::string> expected = {
      {"", "1: expected a number"},
      {"pt(e+) > ", "10: expected a number"},
      {"pt(e+)", "1: this is a number"},
      {"pt(e+) = 5", "8: expected an operator or the end, but found \"=\". Compare with =="},
      {"1 + (2 > 1) > 0", "6: this is a condition"},
      {"mass(e+, e-) > 1", "8: expected \")\""},
      {"delta_r(e+ e-) > 1", "14: expected \",\""},
      {"mass(e+e-) > 1", "6: \"e+e-\" is not a particle"},
      {"pt(g) > 1", "4: \"g\" names a light parton"},
      {"pt(mu+) > 1", "4: the final state \"e+ e- j\" has no \"mu+\""},
      {"pt(j3) > 1", "4: the final state \"e+ e- j\" has at most 2 jets"},
      {"mass(l e+) > 1", "8: \"e+\" may be a particle"},
      {"all(any(pt(l) > 1))", "9: all, any, sum and count cannot be nested"},
      {"all(pt(j1) > 1)", "1: this has nothing to run over"},
      {"1e999 > 1", "1: this is not a number"},
      {std::string(33, '(') + "1", "34: this is nested beyond the limit of 32"},
      {std::string(1001, '1'), "1001: the expression is longer"}};
  for (const auto& [text, fault] : expected)
    EXPECT_THAT(fault_of(text), HasSubstr("character " + fault));
}

TEST(Expression, NestedChainsCannotGrowWithoutBound) {
  std::string text = "1 < 2";
  for (int level = 0; level < 30; ++level) text = "1 < if(" + text + ", 1, 2) < 3";
  EXPECT_THAT(fault_of(text), HasSubstr("too many chains"));
}

TEST(Expression, OnlyASignedQuantityTellsTheBeamsApart) {
  const FinalState state = final_state({-11, 11}, 0);
  EXPECT_TRUE(formula("abs(y(e+) - 1) < 1", state).tells_beams_apart);
  EXPECT_FALSE(formula("abs(y(e+)) < delta_r(e+, e-)", state).tells_beams_apart);
}

TEST(Limits, FollowFromComparisonsWithNumbers) {
  const std::map<std::string, Interval> expected = {
      {"100 < mass(e+ e-) < 160", {100, 160}},      {"abs(mass(l l) - mass_z) <= 10", {81, 101}},
      {"not 200 - 2*pt(e+)/4 < 0", {-kNoEnd, 400}}, {"1 < -y(e+) < 2 or 4 < y(e+) < 5", {-2, 5}},
      {"not (pt(e+) < 1 or pt(e+) > 2)", {1, 2}},   {"all(mass(l+ l-) > 5)", {5, kNoEnd}}};
  const FinalState state = final_state({-11, 11, 21}, 1);
  for (const auto& [text, interval] : expected) {
    const std::vector<Limit> limits = limits_of(formula(text, state).root);
    ASSERT_EQ(limits.size(), 1) << text;
    EXPECT_EQ(limits[0].interval, interval) << text;
  }
  for (const char* text : {"pt(e+) > 1 or pt(e-) > 1", "not mass(j1 j2) < 5", "1/pt(e+) < 2"})
    EXPECT_TRUE(limits_of(formula(text, state).root).empty()) << text;
}

bool are_safe(const std::vector<std::string>& texts, const FinalState& state) {
  std::vector<Formula> conditions;
  for (const std::string& text : texts) conditions.push_back(formula(text, state));
  return Probe(state).unsafe_condition(conditions) == nullptr;
}

TEST(Probe, SoftPartonMustNotChangeACut) {
  const FinalState no_threshold = final_state({23}, 0, 0);
  for (const char* text : {"pt(z) > 0", "count(j) == 0", "abs(eta(j1)) < 2", "mass(z j1) > 200"})
    EXPECT_FALSE(are_safe({text}, no_threshold)) << text;
  for (const char* text : {"pt(z) > 1", "pt(j1) < 20", "y(z) > 0", "ht > 100"})
    EXPECT_TRUE(are_safe({text}, no_threshold)) << text;
  EXPECT_TRUE(are_safe({"count(j) == 0"}, final_state({23}, 0)));
  EXPECT_TRUE(are_safe({"pt(j1) > 50", "abs(eta(j1)) < 2"}, no_threshold));
}

TEST(Probe, ParticlesThatTieMustBeCutAlike) {
  const FinalState photons = final_state({22, 22}, 0);
  EXPECT_FALSE(are_safe({"abs(eta(a1)) < 1"}, photons));
  EXPECT_FALSE(are_safe({"abs(eta(a1)) < 1", "100 < mass(a a) < 101"}, photons));
  EXPECT_TRUE(are_safe({"abs(eta(a1)) < 1", "abs(eta(a2)) < 1", "pt(a1) > 40"}, photons));
  EXPECT_FALSE(Probe(photons).is_safe_number(formula("energy(a)", photons, Type::number).root, 2));
  EXPECT_TRUE(Probe(photons).is_safe_number(formula("pt(a)", photons, Type::number).root, 2));
}

TEST(Probe, KnowsWhatTheBornsKinematicsDecide) {
  const FinalState state = final_state({-11, 11}, 0);
  const auto at_borns = [&](const char* text) {
    return Probe(state).at_every_born(formula(text, state).root);
  };
  for (const char* text : {"pt(e+ e-) > 5", "delta_phi(e+, e-) < 3", "any(pt(j) > 5)"})
    EXPECT_EQ(at_borns(text), false) << text;
  EXPECT_EQ(at_borns("count(j) == 0"), true);
  for (const char* text : {"900 < mass(e+ e-) < 900.1", "count(9 < pt(l) < 9.001) > 0"})
    EXPECT_EQ(at_borns(text), std::nullopt) << text;
}

}  // namespace
}  // namespace mcdelta::expression
