#include "process/parser.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/four_vector.hpp"
#include "support/scratch.hpp"

namespace mcdelta::process {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(Parser, SpellingsOfOneProcessGiveTheSameLegs) {
  const auto legs = parse_processes("p p > e+ ve", 5).at(0).legs;
  ASSERT_EQ(legs.size(), 4);
  EXPECT_EQ(legs[0].size(), 11);
  EXPECT_THAT(legs[2], ElementsAre(-11));
  for (const char* text : {"P P > E+ Ve", "p p>e+ ve[QCD]", "generate p  p >\te+ ve [ qcd ] @1",
                           "\n# a comment\nadd process p p > e+ ve # more\r\n"}) {
    EXPECT_EQ(parse_processes(text, 5).at(0).legs, legs) << text;
  }
  EXPECT_EQ(parse_processes("p p > 2j", 5).at(0).legs, parse_processes("p p > j j", 5).at(0).legs);
}

TEST(Parser, FourFlavoursTakeTheBottomQuarkOutOfPAndJ) {
  const Line line = parse_processes("p p > z j", 4).at(0);
  EXPECT_THAT(line.legs[0], testing::UnorderedElementsAre(21, 1, -1, 2, -2, 3, -3, 4, -4));
  EXPECT_EQ(line.legs[3], line.legs[0]);
}

TEST(Parser, ReadsCouplingOrders) {
  const Line line = parse_processes("p p > t t~ QED==2 qcd <= 1 [QCD]", 5).at(0);
  ASSERT_TRUE(line.qed && line.qcd);
  EXPECT_TRUE(line.qed->power == 2 && line.qed->exact);
  EXPECT_TRUE(line.qcd->power == 1 && !line.qcd->exact);
  EXPECT_EQ(line.legs.size(), 4);
}

TEST(Parser, LabelsCanBeDefinedAndRedefined) {
  const Specification lines = parse_processes(
      "define V = w+ w- z; define l+ = l+ ta+; define q = p / g\n q q > V h; p p > l+ vl", 5);
  ASSERT_EQ(lines.size(), 2);
  EXPECT_EQ(lines[0].legs[0].size(), 10);
  EXPECT_THAT(lines[0].legs[2], ElementsAre(24, -24, 23));
  EXPECT_THAT(lines[1].legs[2], ElementsAre(-11, -13, -15));
}

TEST(Parser, ReadsDiagramFilters) {
  const auto filter = [](const char* text) { return parse_processes(text, 5).at(0).filter; };
  using Filter = model::DiagramFilter;
  EXPECT_EQ(filter("p p > e+ e- /a t~ QED=2 [QCD] @1"), (Filter{{6, 22}, {}, {}}));
  EXPECT_EQ(filter("p p > t j $$ w+ w- / h $$z"), (Filter{{25}, {-24, 23, 24}, {}}));
  EXPECT_EQ(filter("p p > z a|h > e+ e-"), (Filter{{}, {}, {{22, 23}, {25}}}));
  EXPECT_EQ(filter("define v = z a; p p>v>e+ e-"), filter("p p > a | z > e+ e-"));
  EXPECT_EQ(parse_processes("p p > w+ > t j; p p > t j $$ w+", 5).at(0).legs.size(), 4);
}

TEST(Parser, ALineLeavesOneLegForTheRealEmission) {
  const auto jets = [](int count) { return "p p > " + std::to_string(count) + "j"; };
  EXPECT_NO_THROW(parse_processes(jets(kMostLegs - 3), 5));
  EXPECT_ANY_THROW(parse_processes(jets(kMostLegs - 2), 5));
}

TEST(Parser, RefusalsNameTheCause) {
  const std::vector<std::pair<const char*, const char*>> cases = {
      {"p p > t tbar", "Did you mean \"t~\""},
      {"p p > w j", "Did you mean \"w+\""},
      {"p p > mu mu", "Did you mean \"mu-\""},
      {"p p~ > z", "collider.beams"},
      {"p p > w+ w+", "electric charge"},
      {"u u~ > w+", "electric charge"},
      {"p p > e+ ve~", "lepton number"},
      {"p p > e+ mu-", "electron number"},
      {"u u > w+ d~", "baryon number"},
      {"p p > t t~, t > w+ b", "decay chain"},
      {"p p > e+ e- $ z", "single $"},
      {"p p > e+ e- /", "without a particle"},
      {"p p > e+ e- / photon", "Did you mean \"a\""},
      {"p p / a > e+ e-", "after the final particles"},
      {"p p > z | > e+ e-", "lacks a particle"},
      {"p p > z > a > e+ e-", "more than two"},
      {"p p > j j j j > e+ e-", "limit of 200"},
      {"p p > t j $$ w+; p p > t j $$w+", "counted twice"},
      {"p p > z{0} j", "polarisation"},
      {"p p > e+ e- 7j", "9 final particles"},
      {"e+ e- > t t~", "incoming e+"},
      {"p > z", "two incoming"},
      {"p p >", "no final particle"},
      {"p p -> z", "needs a \">\""},
      {"p p z", "needs a \">\""},
      {"p p > z [QED]", "other than [QCD]"},
      {"p p > z [QCD", "unmatched bracket"},
      {"p p > z QED=two", "not of the form"},
      {"p p > z QED>=1", "not of the form"},
      {"p p > h HIG=1", "unknown coupling order \"hig\""},
      {"=", "unknown coupling order"},
      {"p p > z QED^2==2", "squared coupling order"},
      {"define z = w+ w-", "redefines the particle"},
      {"define v =", "defines no particle"},
      {"import model loop_sm", "model.name"},
      {" # nothing", "no process"},
      {"p p > l+ l-; p p > e- e+", "counted twice"},
  };
  for (const auto& [text, cause] : cases) {
    EXPECT_THAT(test::refusal([text = text] { parse_processes(text, 5); }), HasSubstr(cause))
        << text;
  }
  EXPECT_THAT(test::refusal([] { parse_processes("b b~ > h", 4); }),
              HasSubstr("light_flavours = 5"));
}

}  // namespace
}  // namespace mcdelta::process
