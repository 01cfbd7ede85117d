#include "folder/folder.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/progress.hpp"
#include "core/text.hpp"
#include "folder/summary.hpp"
#include "support/scratch.hpp"

namespace mcdelta::folder {
namespace {

using test::refusal;
using test::Scratch;
using testing::HasSubstr;

TEST(RunFolder, EarlierRunStaysUntilItsReplacementIsReady) {
  const Scratch scratch;
  const auto events = scratch.write(std::string(kEventsFile), "old");
  const auto notes = scratch.write("notes.txt", "mine");
  const RunFolder folder = RunFolder::make(scratch.path());
  EXPECT_THAT(refusal([&] { folder.refuse_if_taken(); }), HasSubstr("--overwrite"));
  EXPECT_EQ(read_file(events, "events"), "old");
  folder.replace_run(nullptr, {{kSummaryFile, "{}"}});
  EXPECT_FALSE(exists(events));
  EXPECT_TRUE(exists(notes));
  EXPECT_TRUE(folder.has(kSummaryFile));
}

TEST(RunFolder, ServesOneRunAtATimeAndLeavesNoTraceOfAFailedOne) {
  const Scratch scratch;
  const auto path = scratch.path() / "run";
  {
    const RunFolder first = RunFolder::make(path);
    EXPECT_THAT(refusal([&] { RunFolder::make(path); }), HasSubstr("in use"));
  }
  EXPECT_FALSE(exists(path));
  EXPECT_THAT(refusal([&] { RunFolder::existing(path); }), HasSubstr("finished run"));
}

TEST(RunFolder, FileInTheWayIsRefused) {
  const Scratch scratch;
  const auto file = scratch.write("file", "");
  EXPECT_THROW(RunFolder::make(file), InputError);
  EXPECT_THROW(RunFolder::make(file / "run"), InputError);
}

TEST(Summary, SurvivesWritingAndReading) {
  const Summary summary{"p p > z", "delta", {2, 2, 1},        675.4,     0.78, 1e3,  7,
                        0.05,      0.2,     {0.1, 0.1, 0.05}, {9, 2, 1}, 3,    1e-4, {0.1, 2, 3}};
  EXPECT_EQ(parse_summary(summary_json(summary), "s"), summary);
  EXPECT_THAT(summary_json(summary), HasSubstr("\"relative_cost\": 4.0"));
  EXPECT_THAT(summary_text(summary), HasSubstr("f = 25.00% (S events 5.00%, H events 20.00%)"));
  EXPECT_THAT(refusal([] { parse_summary("{\"format\": 99}", "s"); }), HasSubstr("format 99"));
  EXPECT_THAT(refusal([] { parse_summary("{", "s"); }), HasSubstr("s: is not the summary"));
}

TEST(Summary, WarnsOnlyWhenTheWeightsNearlyCancel) {
  const auto text_for = [](double cross_section, const char* scheme = "delta") {
    return summary_text({.process = "p p > j j",
                         .scheme = scheme,
                         .cross_section_pb = cross_section,
                         .cross_section_error_pb = 1,
                         .absolute_cross_section_pb = 100,
                         .loops = {},
                         .cpu_seconds = {}});
  };
  EXPECT_THAT(text_for(-20), HasSubstr("nearly cancel"));
  EXPECT_THAT(text_for(-20, "born"), HasSubstr("PDF set is negative"));
  EXPECT_THAT(text_for(9), HasSubstr("nearly cancel"));
  EXPECT_THAT(text_for(11), testing::Not(HasSubstr("nearly cancel")));
}

TEST(Progress, QuietOneSaysNothing) {
  for (const bool quiet : {true, false}) {
    testing::internal::CaptureStderr();
    Progress progress("Events", 2, quiet);
    progress.advance(2);
    progress.finish("all well");
    EXPECT_THAT(testing::internal::GetCapturedStderr(),
                testing::MatchesRegex(quiet ? "" : "Events: done in .* s, all well\n"));
  }
  EXPECT_EQ(duration_text(59.7), "1 min 00 s");
  EXPECT_EQ(duration_text(7800), "2 h 10 min");
}

}  // namespace
}  // namespace mcdelta::folder
