// Les Houches files as programs other than ours write them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "event/inspect.hpp"
#include "event/lhe_reader.hpp"
#include "support/scratch.hpp"

namespace mcdelta::event {
namespace {

constexpr const char* kPlainInit = "<init>\n11 -11 45 45 0 0 0 0 -4 1\n7 0.5 1 1\n</init>\n";
constexpr const char* kPlainEvents =
    "<event>\n2 1 3 90 0 0\n13 1 0 0 0 0 1.5 -2 0 45 0 0 9\n-13 1 0 0 0 0 -1.5 2 0 45 0 0 9\n"
    "</event>\n<event>\n1 1 -1 90 0 0\n23 1 0 0 0 0 0 0 0 90 90 0 9\n</event>\n";

std::string in_root(const std::string& body) {
  return "<LesHouchesEvents version=\"1.0\">\n" + body + "</LesHouchesEvents>\n";
}

Inspection inspected(const std::string& file) {
  const test::Scratch scratch;
  return inspect(scratch.write("e.lhe", file));
}

// Its figures are those of the plain file, and so are the momenta of its first event.
void expect_plain(const std::string& file) {
  SCOPED_TRACE(file);
  EXPECT_EQ(inspection_json(inspected(file)),
            inspection_json(inspected(in_root(std::string(kPlainInit) + kPlainEvents))));
  const test::Scratch scratch;
  Event first;
  ASSERT_TRUE(LheReader(scratch.write("e.lhe", file)).read(first));
  ASSERT_EQ(first.particles.size(), 2);
  EXPECT_EQ(first.particles[1].pdg, -13);
  const FourVector<double>& p = first.particles[0].momentum;
  EXPECT_EQ((std::array{p.x, p.y, p.z, p.e}), (std::array{1.5, -2.0, 0.0, 45.0}));
}

std::string plain_but(const std::string& old_text, const std::string& new_text) {
  std::string file = in_root(std::string(kPlainInit) + kPlainEvents);
  return file.replace(file.find(old_text), old_text.size(), new_text);
}

TEST(OtherGenerators, TagsMayShareALineWithNumbersOrWithEachOther) {
  expect_plain(
      "<LesHouchesEvents version='1.0'><header></header><init>11 -11 45 45 0 0 0 0 -4 1\n"
      "7 0.5 1 1</init><event> 2 1 3 90 0 0\n13 1 0 0 0 0 1.5 -2 0 45 0 0 9\n"
      "-13 1 0 0 0 0 -1.5 2 0 45 0 0 9</event><event\n npLO='' npNLO='none'\n>1 1 -1 90 0 0\n"
      "23 1 0 0 0 0 0 0 0 90 90 0 9\n# remark </event></LesHouchesEvents>");
  expect_plain(plain_but("</init>\n", ""));
  expect_plain(plain_but("</LesHouchesEvents>", "</LesHouchesEvent>"));
}

TEST(OtherGenerators, NumbersMayBeWrittenAsFortranReadsThem) {
  const std::string muon = "13 1 0 0 0 0 1.5 -2 0 45 0 0 9\n";
  for (const char* form :
       {"13 1 0 0 0 0\n1.5 -2 0\n45 0 0\n9\n", "13, 1, 0, 0, 0, 0, 1.5, -2, 0, 45, 0, 0, 9\n",
        "1.3e+01 1.0 0. 0. 0. 0. 1.5 -2 0 45 0 0 9\n", "13 1 0 0 0 0 0.15E+01-0.2E+01 0 45 0 0 9\n",
        "13 1 0 0 0 0 1.5-2.0 0 45 0 0 9\n", "13 1 0 0 ***** 0 1.5 -2 0 45 NaN Infinity 9\n",
        "13 1 0 0 0 0 1.5 -2 0 45 0\n", "13 1 0 0 0 0 1.5 -2 0 45 0 # muon\n"}) {
    expect_plain(plain_but(muon, form));
  }
  expect_plain(plain_but("2 1 3 90 0 0", "2 1 3"));
  expect_plain(plain_but("2 1 3 90 0 0", "2 1 3 NaN\n0 0"));
  expect_plain(plain_but("0 0 0 0 -4 1\n7 0.5 1 1", "0 0\n****** ****** -4 1\n7 0.5 Infinity"));
}

TEST(OtherGenerators, RemarksAndCommentsHoldNoRecords) {
  expect_plain(plain_but("<init>",
                         "<!-- It has\n<init>\nthe beams\n</init>\n<event>\nparticles\n"
                         "</event>\n-->\n# <init> comes next\n<init>\n# beams"));
  expect_plain(
      plain_but("<init>", "<!--\n<init>\n1 1 1 1 0 0 0 0 3 1\n2 0 1 1\n</init>\n-->\n<init>"));
  expect_plain(plain_but("<init>", "<!-- never closed\n<init>"));
  expect_plain(
      plain_but("<event>", "<!--\n<event>\n0 1 9 0 0 0\n</event>\n-->\n<event> <!-- 1 -->"));
  expect_plain(
      plain_but("2 1 3 90 0 0", "<scales muf='x'/>\n2 1 3 90 0 0\n# the <event> has muons"));
}

TEST(OtherGenerators, InitMayListFewerProcessesThanItCounts) {
  const Inspection none = inspected(plain_but("-4 1\n7 0.5 1 1", "4 2"));
  EXPECT_EQ(none.events, 2);
  EXPECT_EQ(none.negative_events, 1);
  EXPECT_EQ(none.cross_section, 1);
  EXPECT_FALSE(none.header_cross_section);
  EXPECT_THAT(inspection_text(none), testing::HasSubstr("not in the header"));
  expect_plain(plain_but("-4 1\n", "-4 3\n"));
  EXPECT_FALSE(inspected(plain_but("7 0.5", "7 NaN")).header_error);
  EXPECT_EQ(
      inspected(plain_but("7 0.5 1 1", "<xsecinfo neve='2' totxsec='6.5'/>")).header_cross_section,
      6.5);
}

TEST(OtherGenerators, EachNamesItselfInItsOwnWay) {
  const auto generator = [](const std::string& header) {
    const RunInfo run = inspected(plain_but("<init>", header + "\n<init>")).run;
    return run.generator + "|" + run.version;
  };
  EXPECT_EQ(generator("<generator version='1.0'> SomeTool </generator>"), "SomeTool|1.0");
  EXPECT_EQ(generator("<generator name='A' version='2'>please cite</generator>"), "A|2");
  EXPECT_EQ(generator("<generator name='A'/>\n</header><generator>B</generator>"), "A|");
  EXPECT_EQ(generator("<generator><name>A</name><version>3.8</version></generator>"), "A|3.8");
  EXPECT_EQ(generator("<generator_name>A</generator_name><generator_version>2</generator_version>"),
            "A|2");
  EXPECT_EQ(generator("<!--\nFile generated with PYTHIA 6.428\n-->"), "PYTHIA|6.428");
  EXPECT_EQ(generator("<!-- File written by Pythia8::LHAup on 1 May -->"), "Pythia8|");
  EXPECT_EQ(generator("<!-- File generated by GiBUU. See its pages -->"), "GiBUU|");
  EXPECT_EQ(generator("<!--\nfile generated with POWHEG-BOX version 1.0\n-->"), "POWHEG-BOX|1.0");
  EXPECT_EQ(generator("<MGVersion>\n#5.2.2.1\n</MGVersion>"), "MadGraph5_aMC@NLO|5.2.2.1");
  EXPECT_EQ(generator(""), "|");
}

TEST(OtherGenerators, WeightsOfUnitSizeLeaveTheCrossSectionToTheHeader) {
  const std::string card = "<MGRunCard>\n# sum = event_norm\n'unity' = event_norm ! or sum\n";
  EXPECT_FALSE(inspected(plain_but("<init>", card + "</MGRunCard>\n<init>")).cross_section);
}

TEST(OtherGenerators, WhatIsDamagedIsStillRefused) {
  const auto problem = [](const std::string& old_text, const std::string& new_text) {
    return test::refusal([&] { inspected(plain_but(old_text, new_text)); });
  };
  using testing::HasSubstr;
  EXPECT_THAT(problem(" 1.5 -2 0 45 0 0 9", ""),
              HasSubstr("e.lhe:8: in event 1, a line has fewer"));
  EXPECT_THAT(problem("2 1 3 90", "3 1 3 90"), HasSubstr("there are 2 of its 3 particles"));
  EXPECT_THAT(problem("2 1 3 90", "2 1 NaN 90"), HasSubstr("\"NaN\" is not a finite number"));
  EXPECT_THAT(problem("2 1 3 90", "2.5 1 3 90"), HasSubstr("\"2.5\" is not a whole number"));
  EXPECT_THAT(problem("7 0.5", "7x 0.5"), HasSubstr("\"7x\" is not a finite number"));
  EXPECT_THAT(problem("</event>\n", ""), HasSubstr("another event begins"));
  EXPECT_THAT(problem("<event>\n", ""), HasSubstr("an event ends that has not begun"));
  EXPECT_THAT(problem(kPlainInit, ""), HasSubstr("there is no <init> block"));
  EXPECT_THAT(problem(kPlainInit, "<init></init>"), HasSubstr("no line for the beams"));
}

}  // namespace
}  // namespace mcdelta::event
