#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <limits>

#include "core/random.hpp"
#include "core/text.hpp"
#include "pdf/bundle_lanes.hpp"
#include "pdf/config.hpp"
#include "pdf/interpolation_lanes.hpp"
#include "pdf/search.hpp"
#include "pdf/set.hpp"
#include "support/scratch.hpp"

namespace mcdelta::pdf {
namespace {

using test::refusal;
using test::Scratch;
using testing::AllOf;
using testing::HasSubstr;

constexpr const char* kPaperSet = "NNPDF23_nlo_as_0119_qed";
constexpr std::string_view kCoupling =
    "AlphaS_Type: ipol\nAlphaS_Qs: [1, 10,\n  100]\nAlphaS_Vals: [0.4, 0.2, 0.1] # three\n";

int pdg_of(int parton) { return parton == kGluonIndex ? 21 : parton - kGluonIndex; }

// One of Pythia's grids, with an .info file of ours.
Set load_pythia_grid(const std::string& name) {
  const Scratch scratch;
  const std::string grid = name + "_0000.dat";
  const auto info = scratch.write(name + "/" + name + ".info", kCoupling);
  std::filesystem::create_symlink(std::filesystem::path(kBuiltInFolder) / grid,
                                  info.parent_path() / grid);
  return Set::load(info.parent_path());
}

// A gluon grid, in which `density` is a function of x, Q^2 and the subgrid's number.
using Density = std::function<double(double, double, int)>;

std::string grid_text(const Density& density, const std::vector<std::vector<double>>& subgrids) {
  const std::vector<double> fractions = {1e-4, 1e-3, 1e-2, 0.3, 1};
  std::string text = "Format: lhagrid1\n---\n";
  for (std::size_t n = 0; n < subgrids.size(); ++n) {
    text += fmt::format("{}\n{}\n21\n", fmt::join(fractions, " "), fmt::join(subgrids[n], " "));
    for (const double x : fractions) {
      for (const double q : subgrids[n]) text += fmt::format("{}\n", density(x, q * q, n));
    }
    text += "---\n";
  }
  return text;
}

Set toy_set(const Density& density, const std::string& entries = "",
            const std::vector<std::vector<double>>& subgrids = {{2, 4, 10, 30, 100}}) {
  const Scratch scratch;
  scratch.write("toy/toy.info", std::string(kCoupling) + entries);
  scratch.write("toy/toy_0000.dat", grid_text(density, subgrids));
  return Set::load(scratch.path() / "toy");
}

double power_law(double x, double q2, int /*subgrid*/) {
  return std::pow(x, -0.3) * std::pow(q2, 0.2);
}

TEST(Pdf, AgreesWithAnIndependentReaderInsideTheGrid) {
  const std::array sets = {Set::load(kPaperSet), load_pythia_grid("NNPDF31_nlo_as_0118_luxqed")};
  const std::string text = read_file(MCDELTA_TEST_DATA "/pdf-values.txt", "reference");
  int compared = 0;
  for (const std::string_view line : split(text, "\n")) {
    if (line.starts_with('#')) continue;
    const auto words = split(line);
    const auto number = [&](int i) { return parse_number<double>(words.at(i)).value(); };
    const Set& set = sets[words[0] == kPaperSet ? 0 : 1];
    for (int parton = 0; parton < kPartons; ++parton, ++compared) {
      const double expected = number(3 + parton);
      EXPECT_NEAR(set.xf(pdg_of(parton), number(1), number(2)), expected, 1e-8 * std::abs(expected))
          << line << " parton " << parton;
    }
  }
  EXPECT_EQ(compared, 880);
}

TEST(Pdf, LanesGiveTheScalarValueInsideAndOutsideTheGrid) {
  const auto wavy = [](double x, double q2, int) { return std::sin(std::log(x * q2)); };
  const std::array sets = {Set::load(kPaperSet),
                           toy_set(wavy, "ForcePositive: 2\n", {{2, 4}, {4, 10, 30, 100}})};
  RandomStream random({.seed = 3});
  for (const Set& set : sets) {
    for (int trial = 0; trial < 300; ++trial) {
      PerLane<double> x;
      PerLane<double> q2;
      PerLane<int> pdg;
      for (int i = 0; i < kLanes; ++i) {
        x[i] = 1.5 * std::pow(1e-8, square(random()));
        q2[i] = 0.5 * std::pow(1e9, square(random()));
        pdg[i] = trial % 2 == 0 ? 21 : static_cast<int>(13 * random()) - 6;
      }
      const XStencil xs = locate_x(set, load(x));
      const ScaleStencil qs = locate_scale(set, load(q2));
      for (int i = 0; i < kLanes; ++i) {
        const auto expect = [&](const Pack& value, int flavour) {
          const double exact = set.xf(flavour, x[i], q2[i]);
          EXPECT_NEAR(lanes(value)[i], exact, 1e-11 * std::abs(exact) + 1e-13);
        };
        expect(xf(set, xs, qs, pdg), pdg[i]);
        for (int parton = 0; parton < kPartons; ++parton)
          expect(xf(set, xs, qs, pdg_of(parton)), pdg_of(parton));
        EXPECT_NEAR(lanes(alpha_s(set, load(q2)))[i], set.alpha_s(q2[i]), 1e-13);
      }
    }
  }
}

TEST(Pdf, BundlesGiveTheValueOfEachMember) {
  std::vector<Set> sets;
  for (int member = 0; member < 11; ++member) {
    const auto wavy = [=](double x, double q2, int) { return std::sin(member + std::log(x * q2)); };
    sets.push_back(toy_set(wavy, member % 2 == 1 ? "ForcePositive: 2\n" : "",
                           {{2, 3}, {3, 4, 5, 7, 10, 15, 20, 30, 50, 70, 100, 200}}));
  }
  sets.push_back(Set::load(kPaperSet));
  sets.push_back(toy_set(power_law));
  sets.push_back(toy_set(power_law, "AlphaS_Vals: [0.3, 0.2, 0.1]\n"));
  const std::vector<Bundle> bundles = Bundle::of(sets);
  ASSERT_EQ(bundles.size(), 4);
  RandomStream random({.seed = 4});
  for (const Bundle& bundle : bundles) {
    BundleReader reader(bundle);
    const std::span<const Set> members = bundle.members();
    double x = 0;
    for (int trial = 0; trial < 2000; ++trial) {
      // The same fraction comes again, at other scales and for other partons.
      if (trial % 10 == 0) x = 1.5 * std::pow(1e-5, random());
      const double q2 = 2 * std::pow(1e5, random());
      const int pdg = random() < 0.8 ? 21 : 2;
      std::vector<Pack> sums(reader.packs(), Pack(1.0));
      reader.add(3, pdg, locate_x(members[0], Pack(x)), locate_scale(members[0], Pack(q2)),
                 trial % kLanes, sums);
      for (std::size_t m = 0; m < members.size(); ++m) {
        const double exact = 1 + 3 * members[m].xf(pdg, x, q2);
        ASSERT_NEAR(lanes(sums[m / kLanes])[m % kLanes], exact, 1e-11 * (1 + std::abs(exact)));
      }
    }
  }
}

TEST(Pdf, VanishesForArgumentsThatAreJunk) {
  const Set set = Set::load(kPaperSet);
  const auto gluon = [&](double x, double q2) {
    return lanes(xf(set, locate_x(set, Pack(x)), locate_scale(set, Pack(q2)), 21))[0];
  };
  EXPECT_EQ(gluon(1, 100), 0);
  for (const double junk : {0.0, -1.0, std::nan(""), std::numeric_limits<double>::infinity()}) {
    EXPECT_EQ(gluon(junk, 100), 0);
    EXPECT_EQ(gluon(0.1, junk), 0);
  }
}

TEST(Pdf, PaperSetKeepsTheValenceSumRules) {
  const Set set = Set::load(kPaperSet);
  constexpr int kSteps = 4000;
  const double step = -std::log(set.lowest_x()) / kSteps;
  for (const int quark : {1, 2}) {
    double count = 0;
    for (int i = 0; i < kSteps; ++i) {
      const double x = std::exp(-(i + 0.5) * step);
      count += step * (set.xf(quark, x, 1e4) - set.xf(-quark, x, 1e4));
    }
    EXPECT_NEAR(count, quark, 0.02);
  }
  EXPECT_NEAR(set.alpha_s(square(91.188)), 0.119, 1e-12);
}

TEST(Pdf, SubgridsKeepTheirStepAtTheThreshold) {
  const auto stepped = [](double, double q2, int subgrid) { return std::log(q2) + subgrid; };
  const Set set = toy_set(stepped, "", {{2, 3, 4, 5}, {5, 10, 30, 100}});
  EXPECT_NEAR(set.xf(21, 0.05, 24), std::log(24), 1e-12);
  EXPECT_NEAR(set.xf(21, 0.05, 25), std::log(25) + 1, 1e-12);
  EXPECT_NEAR(set.xf(21, 0.05, 26), std::log(26) + 1, 1e-12);
}

TEST(Pdf, SubgridOfTwoScalesIsLinearAlongBothAxes) {
  const Set set = toy_set(power_law, "", {{2, 4}, {4, 10, 30, 100}});
  const double corners = power_law(1e-3, 4, 0) + power_law(1e-2, 4, 0) + power_law(1e-3, 16, 0) +
                         power_law(1e-2, 16, 0);
  EXPECT_NEAR(set.xf(21, std::sqrt(1e-5), 8), corners / 4, 1e-12);
}

TEST(Pdf, PowerLawContinuesToSmallFractionsAndLargeScales) {
  const Set set = toy_set(power_law);
  for (const auto& [x, q2] : {std::pair(1e-6, 16.0), {1e-2, 1e6}, {1e-6, 1e6}}) {
    EXPECT_NEAR(set.xf(21, x, q2) / power_law(x, q2, 0), 1, 1e-12);
  }
}

TEST(Pdf, BelowTheLowestScaleItIsContinuousAndVanishesAsQ2) {
  const Set set = toy_set(power_law);
  const double on_edge = set.xf(21, 0.01, 4);
  EXPECT_NEAR(set.xf(21, 0.01, 3.999) / on_edge, std::pow(3.999 / 4, 0.2), 2e-5);
  EXPECT_NEAR(set.xf(21, 0.01, 4e-8) / on_edge, 1e-8, 1e-14);
}

TEST(Pdf, FollowsTheOptionsOfItsSet) {
  EXPECT_NEAR(toy_set(power_law, "Extrapolator: nearest\n").xf(21, 1e-6, 1e6),
              power_law(1e-4, 1e4, 0), 1e-10);
  const auto negative = [](double, double, int) { return -1.0; };
  EXPECT_NEAR(toy_set(negative).xf(21, 0.1, 50), -1, 1e-12);
  EXPECT_EQ(toy_set(negative, "ForcePositive: 1\n").xf(21, 0.1, 50), 0);
  EXPECT_EQ(toy_set(negative, "ForcePositive: 2\n").xf(21, 0.1, 50), 1e-10);
  EXPECT_NEAR(toy_set(power_law).alpha_s(100), 0.2, 1e-14);
  const Set analytic = toy_set(
      power_law,
      "AlphaS_Type: analytic\nAlphaS_OrderQCD: 1\nAlphaS_Lambda5: 0.1\nFlavorScheme: fixed\n");
  EXPECT_NEAR(analytic.alpha_s(1e4), 12 * kPi / (23 * std::log(1e6)), 1e-9);
}

TEST(PdfSearch, FindsSetsByNameByMemberAndByPath) {
  const Scratch scratch;
  const auto info =
      scratch.write("toy/toy.info", std::string(kCoupling) + "NumMembers: 2\nSetIndex: 700\n");
  const auto constant = [](double value) {
    return grid_text([value](double, double, int) { return value; }, {{2, 4, 10, 100}});
  };
  scratch.write("toy/toy_0000.dat", constant(1));
  const auto second = scratch.write("toy/toy_0001.dat", constant(2));
  const std::string folder = info.parent_path();
  ::setenv("LHAPDF_DATA_PATH", ("/nowhere:" + scratch.path().string()).c_str(), 1);
  for (const std::string& name : {std::string("toy"), folder, folder + "/", info.string()}) {
    EXPECT_NEAR(Set::load(name).xf(21, 0.1, 50), 1, 1e-12) << name;
  }
  for (const std::string& name : {std::string("toy/1"), folder + "/1", second.string()}) {
    EXPECT_NEAR(Set::load(name).xf(21, 0.1, 50), 2, 1e-12) << name;
    EXPECT_EQ(Set::load(name).lhapdf_id(), 701);
  }
  EXPECT_EQ(Set::load_members("toy").size(), 2);
  EXPECT_EQ(anchored("./toy/1", scratch.path()), folder + "/1");
  EXPECT_EQ(anchored("toy/1", scratch.path()), "toy/1");
  EXPECT_THAT(refusal([] { Set::load("toy/2"); }), HasSubstr("has no member 2"));
  EXPECT_THAT(refusal([] { Set::load("tyo"); }), HasSubstr("Did you mean \"toy\""));
  ::unsetenv("LHAPDF_DATA_PATH");
  EXPECT_THAT(refusal([] { Set::load("toy"); }), HasSubstr("LHAPDF_DATA_PATH"));
}

TEST(PdfSearch, DamagedSetIsRefusedWithThePlace) {
  const Scratch scratch;
  const std::string whole = grid_text(power_law, {{2, 4, 10, 100}});
  const auto problem = [&](std::string_view info, const std::string& grid) {
    scratch.write("toy/toy.info", info);
    scratch.write("toy/toy_0000.dat", grid);
    return refusal([&] { Set::load(scratch.path() / "toy"); });
  };
  EXPECT_THAT(problem(kCoupling, whole.substr(0, whole.size() / 2)), HasSubstr("ends too early"));
  EXPECT_THAT(
      problem(kCoupling, std::string(whole).replace(whole.find("\n21\n"), 4, "\n21\nnan\n")),
      AllOf(HasSubstr("toy_0000.dat:6"), HasSubstr("\"nan\"")));
  EXPECT_THAT(problem("SetDesc: none", whole),
              AllOf(HasSubstr("toy.info"), HasSubstr("AlphaS_Type")));
}

}  // namespace
}  // namespace mcdelta::pdf
