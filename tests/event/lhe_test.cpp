#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <map>

#include "core/random.hpp"
#include "core/text.hpp"
#include "event/decimal.hpp"
#include "event/gzip.hpp"
#include "event/inspect.hpp"
#include "event/lhe_reader.hpp"
#include "event/lhe_writer.hpp"
#include "event/line_reader.hpp"
#include "support/scratch.hpp"

namespace mcdelta::event {
namespace {

using test::refusal;
using test::Scratch;
using testing::AllOf;
using testing::HasSubstr;

std::string decimal(double value, int digits) {
  std::array<char, kDecimalRoom> text{};
  return {text.data(), put_decimal(text.data(), value, digits)};
}

Event top_pair(double weight, Kind kind) {
  Event event;
  event.weight = weight;
  event.kind = kind;
  event.scalup = 80;
  event.mu_f = 190.5;
  event.mu_r = 381;
  event.alpha_s = 0.107;
  event.born_light_partons = 1;
  event.particles = {{2, -1, {0, 0}, {501, 0}, {250, 0, 0, 250}, 0},
                     {-2, -1, {0, 0}, {0, 502}, {250, 0, 0, -250}, 0},
                     {6, 1, {1, 2}, {501, 0}, {250, 100.0 / 3, -1e-7, 177.369357}, 173},
                     {-6, 1, {1, 2}, {0, 502}, {250, -100.0 / 3, 1e-7, -177.369357}, 173}};
  event.dipole_scales = {{1, 3, 20}, {3, 1, 31}, {3, 2, 100}, {4, 2, 25}};
  return event;
}

RunInfo top_pair_run() {
  return {.energies = {6500, 6500},
          .pdf_ids = {244800, 244800},
          .processes = {{1, 675.4, 0.78, 1200}},
          .card_text = "process = \"p p > t t~ QED<=2\"\npdf = \"</init>&]]>\"\n",
          .version = "1.2"};
}

std::string sample_file() {
  std::string text = lhe_opening(top_pair_run());
  for (int i = 0; i < 10; ++i)
    append_event(text, top_pair(i < 3 ? -2 : 2, i == 0 ? Kind::s : Kind::h));
  return text + lhe_closing();
}

TEST(Decimal, IsWhatPrintfGives) {
  RandomStream random({.seed = 1});
  for (int i = 0; i < 100000; ++i) {
    const double value = (random() - 0.5) * std::pow(10, 24 * random() - 9);
    const int digits = 1 + i % 11;
    ASSERT_EQ(decimal(value, digits), fmt::format("{:.{}g}", value, digits)) << digits;
  }
  for (const double value : {1.0, 10.0, 1e-4, 1e-3, 0.1, 6500.0, 1e10, 1e11, 1e300, 5e-324}) {
    for (const double near : {value, std::nextafter(value, 0), -std::nextafter(value, 1e308)}) {
      EXPECT_EQ(decimal(near, 11), fmt::format("{:.11g}", near));
    }
  }
}

TEST(Gzip, TakesEmptyTextAndTextThatDoesNotCompress) {
  RandomStream random({.seed = 1});
  std::string noise(300'000, ' ');
  for (char& c : noise) c = static_cast<char>(14 + static_cast<int>(242 * random()));
  const Scratch scratch;
  LineReader reader(scratch.write("noise.gz", gzip_member("") + gzip_member(noise)));
  EXPECT_TRUE(reader.next() == noise);
  EXPECT_FALSE(reader.next());
}

TEST(LesHouches, WhatIsWrittenIsReadBack) {
  RunInfo run = top_pair_run();
  run.weight_groups = {
      {"scales", "envelope", {{"1001", "MUR=2", {{"MUR", "2"}}}, {"1002", "a<b"}}}};
  Event written = top_pair(-1234.5, Kind::h);
  written.weights = {-1e3, 0.25};
  std::string text;
  append_event(text, written, weight_ids(run));
  const Scratch scratch;
  LheReader reader(scratch.write(
      "e.lhe.gz", gzip_member(lhe_opening(run)) + gzip_member(text) + gzip_member(lhe_closing())));
  EXPECT_EQ(reader.run_info(), run);

  Event read;
  ASSERT_TRUE(reader.read(read));
  EXPECT_NEAR(read.particles.at(2).momentum.x, 100.0 / 3, 1e-9);
  EXPECT_EQ(read.weights, written.weights);
  std::string again;
  append_event(again, read, weight_ids(run));
  EXPECT_EQ(again, text);
  EXPECT_FALSE(reader.read(read));
}

// Pythia's rule, as LesHouches.cc of 8.318 has it: in alphabetical order, each attribute lowers its
// particle's scale, and SCALUP becomes the highest scale that any particle has had.
TEST(LesHouches, PythiasNewScalupCapsNoDipole) {
  std::string text;
  append_event(text, top_pair(1, Kind::s));
  std::map<std::string_view, double> attributes;
  for (const std::string_view word :
       split(std::string_view(text).substr(text.find("<scales")), " >")) {
    const auto pieces = split(word, "=\"");
    if (pieces.size() == 2) attributes[pieces[0]] = parse_number<double>(pieces[1]).value();
  }
  std::map<std::string_view, double> by_particle;
  double scalup = 0;
  for (const auto& [name, value] : attributes) {
    const auto pieces = split(name, "_");
    if (pieces.size() < 2) continue;
    double& scale = by_particle.try_emplace(pieces[1], value).first->second;
    scale = std::min(scale, value);
    scalup = std::max(scalup, scale);
  }
  EXPECT_EQ(scalup, 100);
  EXPECT_EQ(by_particle, (std::map<std::string_view, double>{{"1", 20}, {"3", 31}, {"4", 25}}));
}

TEST(LesHouches, EventThatIsNotFiniteIsNeverWritten) {
  Event event = top_pair(1, Kind::s);
  event.particles[3].momentum.y = std::nan("");
  std::string text = "before";
  EXPECT_THROW(append_event(text, event), std::runtime_error);
  EXPECT_EQ(text, "before");
}

TEST(Inspect, CountsNegativeWeightsAndTheirCost) {
  const Scratch scratch;
  const Inspection found = inspect(scratch.write("e.lhe", sample_file()));
  EXPECT_EQ(found.events, 10);
  EXPECT_DOUBLE_EQ(found.cross_section.value(), 0.8);
  EXPECT_DOUBLE_EQ(found.cross_section_error.value(), std::sqrt((4 - 0.64) / 9));
  EXPECT_DOUBLE_EQ(found.negative_fraction_s.value(), 0.1);
  EXPECT_DOUBLE_EQ(found.negative_fraction_h.value(), 0.2);
  EXPECT_DOUBLE_EQ(found.relative_cost.value(), 6.25);
  EXPECT_DOUBLE_EQ(found.effective_events.value(), 1.6);
  EXPECT_THAT(inspection_text(found),
              AllOf(HasSubstr("675.40 +- 0.78 pb"), HasSubstr("f = 30.00%")));
}

TEST(Inspect, ReadsTheHabitsOfOtherGenerators) {
  const Scratch scratch;
  const Inspection found = inspect(scratch.write(
      "e.lhe",
      "<?xml version='1.0'?>\r\n<LesHouchesEvents version='1.0'>\r\n<!-- a < b & <event> -->\r\n"
      "  <init>\r\n 2212 -2212 0.98D+03 0.98D+03 -1 -1 -1 -1 3 2\r\n 1.0 0.3 1 1\r\n 2.0 0.4 1 "
      "2\r\n  </init>\r\n"
      "  <event npLO=' -1 ' npNLO=' 0 '>\r\n 1 1 -1.0D0 91 0 0\r\n 23 1 0 0 0 0 +0.0e+00 0 0 91 91 "
      "0. 9.\r\n"
      "#aMCatNLO 2 0 0\r\n  </event>\r\n</LesHouchesEvents>"));
  EXPECT_EQ(found.run.energies[1], 980);
  EXPECT_DOUBLE_EQ(found.header_cross_section.value(), 3);
  EXPECT_DOUBLE_EQ(found.header_error.value(), 0.5);
  EXPECT_FALSE(found.cross_section);
  EXPECT_EQ(found.negative_fraction_h, 1);
}

TEST(Inspect, DamagedFileIsRefusedWithThePlace) {
  const Scratch scratch;
  const auto problem = [&](const std::string& content) {
    return refusal([&] { inspect(scratch.write("e.lhe", content)); });
  };
  const std::string whole = sample_file();
  const std::string packed = gzip_member(whole);
  EXPECT_THAT(problem(whole.substr(0, whole.rfind("<event"))),
              HasSubstr("after 9 events, the file ends"));
  EXPECT_THAT(problem(std::string(whole).replace(whole.rfind("250"), 3, "2x0")),
              AllOf(HasSubstr("e.lhe:90"), HasSubstr("in event 10"), HasSubstr("\"2x0\"")));
  EXPECT_THAT(problem(packed.substr(0, packed.size() - 4)), HasSubstr("gzip data end too early"));
  EXPECT_THAT(problem(whole + whole), HasSubstr("joined end to end"));
  EXPECT_THAT(problem(""), HasSubstr("not a Les Houches file"));
  EXPECT_THAT(refusal([&] { inspect(scratch.path()); }), HasSubstr("cannot read"));
}

}  // namespace
}  // namespace mcdelta::event
