#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/error.hpp"
#include "decay/fixture.hpp"

namespace mcdelta::decay::test {
namespace {

const model::Parameters kInputs;
const model::Model kModel(kInputs);
const double kFermi = kInputs.fermi_constant / std::numbers::sqrt2;  // G_F / sqrt(2)

double ratio_of(const Settings& settings, const std::vector<int>& particles,
                const model::Parameters& parameters = {}) {
  Table table = table_of(settings, parameters);
  const double ratio = table.choices(particles).shares.total();
  table.refuse_unused_lines();
  return ratio;
}

double width_of(const Reaction& reaction, const Settings& settings = {}) {
  return Widths({}, settings, [](double) { return kAlphaS; }).mode(in_order(reaction)).width();
}

template <class Function>
double midpoint_integral(double low, double high, const Function& function) {
  constexpr int kSteps = 2000;
  double sum = 0;
  for (int i = 0; i < kSteps; ++i) sum += function(low + (high - low) * (i + 0.5) / kSteps);
  return sum * (high - low) / kSteps;
}

TEST(Widths, OfTwoBodyDecaysAreThoseOfTheTextbook) {
  const double w = kModel.mass(24);
  const double x = square(w / 173);
  EXPECT_NEAR(width_of({24, {-11, 12}}), kFermi * w * w * w / (6 * kPi), 1e-12);
  EXPECT_NEAR(width_of({6, {24, 5}}),
              kFermi * std::pow(173, 3) / (8 * kPi) * square(1 - x) * (1 + 2 * x), 1e-12);
  EXPECT_NEAR(width_of({25, {15, -15}}), kFermi * 125 * square(1.777) / (4 * kPi), 1e-15);
  EXPECT_NEAR(width_of({25, {21, 21}}), kFermi * square(kAlphaS) * std::pow(125 / kPi, 3) / 36,
              1e-15);
}

// The loops of the W and the top are -8.33 and 1.84 at this mass (hep-ph/0503172, eq. 2.45).
TEST(Widths, OfTheHiggsIntoPhotonsAreThoseOfItsLoops) {
  const auto f = [](double tau) { return square(std::asin(sqrt(tau))); };
  const double t = square(125 / (2 * 173.0));
  const double w = square(125 / (2 * kModel.mass(24)));
  const double loops = 4.0 / 3 * 2 * (t + (t - 1) * f(t)) / square(t) -
                       (2 * w * w + 3 * w + 3 * (2 * w - 1) * f(w)) / square(w);
  const double photons = width_of({25, {22, 22}});
  EXPECT_NEAR(photons / (kFermi * square(kModel.alpha() * loops) * std::pow(125 / kPi, 3) / 128), 1,
              1e-10);
  // arXiv:1610.07922 has 1.533 / 2.270, with an uncertainty of 6%.
  EXPECT_NEAR(width_of({25, {22, 23}}) / photons / 0.675, 1, 0.06);
}

TEST(Widths, OfALightPairAndAPhotonFollowKrollAndWada) {
  for (const int lepton : {11, 13}) {
    Settings settings;
    settings.cuts.most_mass = 3;
    const double m2 = square(model::physical_mass(lepton));
    const double expected = midpoint_integral(log(4 * m2), log(9.0), [&](double log_s) {
      const double s = exp(log_s);
      return 2 * kModel.alpha() / (3 * kPi) * std::pow(1 - s / square(125.0), 3) *
             sqrt(1 - 4 * m2 / s) * (1 + 2 * m2 / s);
    });
    EXPECT_NEAR(
        width_of({25, {22, lepton, -lepton}}, settings) / width_of({25, {22, 22}}) / expected, 1,
        4e-3);
  }
}

TEST(Widths, OfFourLeptonsAreThoseOfTwoBosonsOffShell) {
  const double mass = kModel.mass(24);
  const double partial = width_of({24, {-11, 12}});
  const auto line = [&](double q) {
    return 2 * q * mass * partial / kPi /
           (square(q * q - mass * mass) + square(mass * kInputs.width_w));
  };
  const double expected = midpoint_integral(0, 125, [&](double a) {
    return line(a) * midpoint_integral(0, 125 - a, [&](double b) {
             const double lambda = square(two_body_momentum(125, a, b) * 2 / 125);
             return line(b) * kFermi * std::pow(125, 3) / (8 * kPi) * sqrt(lambda) *
                    (lambda + 12 * square(a * b / square(125.0)));
           });
  });
  EXPECT_NEAR(width_of({25, {-11, 12, 13, -14}}) / expected, 1, 4e-3);
}

TEST(Widths, OfTheTauFollowFermi) {
  model::Parameters parameters;
  parameters.mass_tau = 1.777;
  Settings settings = settings_of({"ta- > e- ve~ vt"});
  settings.widths[15] = 2.267e-12;
  EXPECT_NEAR(ratio_of(settings, {15}, parameters) * 2.267e-12 /
                  (2 * square(kFermi) * std::pow(1.777, 5) / (192 * std::pow(kPi, 3))),
              1, 4e-3);
}

TEST(Ratios, CountEachFinalStateOnce) {
  EXPECT_NEAR(ratio_of(settings_of({"t > w+ b, w+ > all all"}), {6, -6}), 1, 1e-12);
  EXPECT_NEAR(ratio_of(settings_of({"t > w+ b, w+ > e+ ve", "t~ > w- b~, w- > j j"}), {6, -6}),
              1.0 / 9 * 2 / 3, 1e-12);
  EXPECT_NEAR(ratio_of(settings_of({"w+ > l+ vl", "w+ > e+ ve"}), {24, 23}), 2.0 / 9, 1e-12);
}

TEST(Ratios, OfLikeParentsHaveTheirCombinatorics) {
  const double ee = ratio_of(settings_of({"z > e+ e-"}), {23});
  const auto pair = [&](const std::vector<std::string>& lines) {
    return ratio_of(settings_of(lines), {23, 23}) / square(ee);
  };
  EXPECT_NEAR(pair({"z > e+ e-"}), 1, 1e-12);
  EXPECT_NEAR(pair({"z > l+ l-"}), 4, 1e-12);
  EXPECT_NEAR(pair({"z > l+ l-", "z > l+ l-"}), 4, 1e-12);
  EXPECT_NEAR(pair({"z > e+ e-", "z > mu+ mu-"}), 2, 1e-12);
  EXPECT_NEAR(pair({"z > e+ e-", "z > l+ l-"}), 3, 1e-12);
  EXPECT_NEAR(pair({"z > e+ e-", "z > mu+ mu-", "z > ta+ ta-"}), 9, 1e-12);
}

TEST(Ratios, ThatTheCardDoesNotListShareTheRest) {
  const auto with_table = [](const std::string& line, int parent) {
    Settings settings = settings_of({line});
    for (const char* entry :
         {"w+ > e+ ve = 0.108", "w+ > vm mu+ = 0.108", "w+ > ta+ vt = 0.108", "h > b b~ = 0.58"}) {
      add_ratio(entry, settings.ratios);
    }
    return ratio_of(settings, {parent});
  };
  EXPECT_NEAR(with_table("w- > l- vl~", -24), 0.216, 1e-12);
  EXPECT_NEAR(with_table("w+ > j j", 24), 0.676, 1e-12);
  EXPECT_NEAR(with_table("h > b b~", 25), 0.58, 1e-12);
  EXPECT_NEAR(with_table("h > a a", 25), width_of({25, {22, 22}}) / kInputs.width_h, 1e-15);
}

TEST(Lines, ThatCannotBeMeantAreRefused) {
  struct Case {
    std::vector<std::string> lines;
    int particle;
    const char* message;
  };
  for (const auto& [lines, particle, message] :
       std::vector<Case>{{{"h > w+ w-"}, 25, "is closed: its products need 160.84 GeV"},
                         {{"t > w- b"}, 6, "has no diagram for t"},
                         {{"h > b b~"}, 25, "model.yukawa_"},
                         {{"ta- > e- ve~ vt"}, 15, "Set model.mass_tau"},
                         {{"z > e+ e-"}, 24, "matches no final particle"},
                         {{"t > w+ b", "w+ > e+ ve"}, 6, "put it after a comma"},
                         {{"t > w+ b, w- > e- ve~"}, 6, "matches no product of \"t > w+ b\""},
                         {{"t > w+ b", "t > w+ b, w+ > e+ ve"}, 6, "so they overlap"},
                         {{"t > w+ b", "t > b e+ ve"}, 6, "which is above 1"},
                         {{"z > e+ e- a"}, 23, "soft or collinear"},
                         {{"t > w+ b g"}, 6, "soft or collinear"},
                         {{"t > w+ bottom"}, 6, "unknown particle \"bottom\""},
                         {{"t w+ b"}, 6, "is not of the form"},
                         {{"t > w+ b,"}, 6, "is not of the form"},
                         {{"t > w+ b, (w+ > e+ ve"}, 6, "unmatched bracket"},
                         {{"t > w+"}, 6, "from 2 to 5 products"},
                         {{"h > l+ l- a [QED]"}, 25, "effective vertices"}}) {
    try {
      ratio_of(settings_of(lines), {particle});
      ADD_FAILURE() << lines.back();
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), testing::HasSubstr(message));
    }
  }
}

TEST(Lines, OfAHeavyHiggsNeedItsWidthAndTakeBrackets) {
  model::Parameters parameters;
  parameters.mass_h = 500;
  const Settings settings = settings_of({"decay H > t t~, (t > w+ b, w+ > e+ ve), t~ > w- b~"});
  EXPECT_THROW(ratio_of(settings, {25}, parameters), InputError);
  parameters.width_h = 68;
  const double beta = sqrt(1 - square(2 * 173.0 / 500));
  EXPECT_NEAR(ratio_of(settings, {25}, parameters),
              3 * kFermi * 500 * square(173.0) * std::pow(beta, 3) / (4 * kPi) / 68 / 9, 1e-12);
}

}  // namespace
}  // namespace mcdelta::decay::test
