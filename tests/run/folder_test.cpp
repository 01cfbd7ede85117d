#include "run/folder.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/text.hpp"
#include "run/progress.hpp"
#include "run/summary.hpp"
#include "support/scratch.hpp"

namespace mcdelta::run {
namespace {

using test::refusal;
using test::Scratch;
using testing::HasSubstr;

TEST(RunFolder, EarlierRunStaysUntilItsReplacementIsReady) {
  const Scratch scratch;
  const auto events = scratch.write(std::string(kEventsFile), "old");
  const auto notes = scratch.write("notes.txt", "mine");
  EXPECT_THAT(refusal([&] { const RunFolder refused(scratch.path(), "", false); }),
              HasSubstr("--overwrite"));
  const RunFolder folder(scratch.path(), "", true);
  EXPECT_EQ(read_file(events, "events"), "old");
  folder.clear();
  EXPECT_FALSE(exists(events));
  EXPECT_TRUE(exists(notes));
}

TEST(RunFolder, IntegrationGivesWayOnlyToTheSamePhysics) {
  const Scratch scratch;
  scratch.write(std::string(kCardFile), "events = 1\nkappa = 1\n");
  scratch.write(std::string(kSummaryFile), "{}");
  EXPECT_NO_THROW(RunFolder(scratch.path(), "events = 2\nkappa = 1\n", false));
  EXPECT_THROW(RunFolder(scratch.path(), "events = 1\nkappa = 2\n", false), InputError);
}

TEST(RunFolder, ServesOneRunAtATimeAndLeavesNoTraceOfAFailedOne) {
  const Scratch scratch;
  const auto path = scratch.path() / "run";
  {
    const RunFolder first(path, "", false);
    EXPECT_THAT(refusal([&] { const RunFolder second(path, "", true); }), HasSubstr("in use"));
  }
  EXPECT_FALSE(exists(path));
  EXPECT_THAT(refusal([&] { RunFolder::existing(path); }), HasSubstr("finished run"));
}

TEST(RunFolder, FileInTheWayIsRefused) {
  const Scratch scratch;
  const auto file = scratch.write("file", "");
  EXPECT_THROW(RunFolder(file, "", true), InputError);
  EXPECT_THROW(RunFolder(file / "run", "", true), InputError);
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
}  // namespace mcdelta::run
