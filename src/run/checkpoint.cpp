#include "run/checkpoint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <utility>

#include "card/comparison.hpp"
#include "card/reader.hpp"
#include "core/error.hpp"
#include "core/isa.hpp"
#include "core/text.hpp"
#include "core/version.hpp"
#include "event/checksum.hpp"

namespace mcdelta::run {
namespace {

constexpr int kCheckpointFormat = 2;

// Calls visit(key, member) for each plain member, to write it or to read it.
template <class AnyCheckpoint, class Visit>
void visit_checkpoint(AnyCheckpoint& checkpoint, const Visit& visit) {
  auto& counts = checkpoint.counts;
  visit("card", checkpoint.card_text);
  visit("bytes", checkpoint.bytes);
  visit("checksum", checkpoint.checksum);
  visit("chunks", counts.chunks);
  visit("events", counts.events);
  visit("negative_events", counts.negative);
  visit("absolute_weight", counts.drawn.unweighting.absolute);
  visit("weight_above_bound", counts.drawn.unweighting.above_bound);
  visit("expected_weight", counts.drawn.unweighting.size);
  visit("net_weight", counts.drawn.unweighting.net);
  visit("squared_weights", counts.drawn.unweighting.squares);
  visit("weight_cut_off", counts.drawn.unweighting.cut_off);
  visit("copies", counts.copies.count);
  visit("pairs_of_copies", counts.copies.pairs);
  visit("most_copies", counts.copies.most);
  visit("non_finite_weights", counts.drawn.unweighting.non_finite);
  visit("emission_trials", counts.drawn.veto.trials);
  visit("emission_trials_above_bound", counts.drawn.veto.above_bound);
  visit("negative_events_moved", counts.drawn.cancelled.moved);
  visit("negative_events_left_out", counts.drawn.cancelled.left_out);
  visit("left_out_over_share", counts.drawn.cancelled.left_out_over_share);
  visit("kept_events", counts.drawn.kept);
  visit("sum_of_weights", counts.sum_of_weights);
  visit("sum_of_squares", counts.sum_of_squares);
  visit("loop_points", counts.loops.points);
  visit("loops_rescued", counts.loops.rescued);
  visit("loops_failed", counts.loops.failed);
}

std::string checkpoint_json(const Checkpoint& checkpoint) {
  nlohmann::json json = {{"format", kCheckpointFormat},
                         {"version", kVersion},
                         {"isa", name(selected_isa())},
                         {"summary", folder::summary_json(checkpoint.summary)}};
  visit_checkpoint(checkpoint, [&](const char* key, const auto& member) { json[key] = member; });
  return json.dump(2) + "\n";
}

[[noreturn]] void refuse_checkpoint(const folder::RunFolder& folder, const std::string& problem) {
  throw InputError(folder.path().string(),
                   fmt::format("holds an unfinished run {}, choose another folder with --output, "
                               "or replace the run with --overwrite and without --resume.",
                               problem));
}

// Another program, or another rounding, would make other events.
void check_same_program(const folder::RunFolder& folder, const nlohmann::json& json) {
  const std::string version = json.at("version");
  if (json.at("format") != kCheckpointFormat || version != kVersion) {
    refuse_checkpoint(folder, fmt::format("of mcdelta {}. Finish it with that version", version));
  }
  if (const std::string isa = json.at("isa"); isa != name(selected_isa())) {
    refuse_checkpoint(folder, fmt::format("with the instruction set {0}. Finish it with "
                                          "MCDELTA_ISA={0} on a processor that has it",
                                          isa));
  }
}

bool partial_file_matches(const Checkpoint& checkpoint, const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string piece;
  std::uint32_t sum = 0;
  for (std::uint64_t left = checkpoint.bytes; left > 0; left -= piece.size()) {
    piece.resize(std::min<std::uint64_t>(left, 1 << 20));
    if (!file.read(piece.data(), std::ssize(piece))) return false;
    sum = event::checksum(piece, sum);
  }
  return sum == checkpoint.checksum;
}

Checkpoint verified(Checkpoint checkpoint, const folder::RunFolder& folder) {
  const std::filesystem::path partial = partial_path(folder.path(folder::kEventsFile));
  if (partial_file_matches(checkpoint, partial)) return checkpoint;
  fmt::print(stderr, "mcdelta: {} is missing or has changed, so its events are made again.\n",
             partial.string());
  return {std::move(checkpoint.card_text), std::move(checkpoint.summary)};
}

}  // namespace

std::optional<Checkpoint> read_checkpoint(const folder::RunFolder& folder, const card::Card& card) {
  if (!folder.has(folder::kCheckpointFile)) return std::nullopt;
  const std::string place = folder.path(folder::kCheckpointFile).string();
  Checkpoint checkpoint;
  std::string version;
  try {
    const nlohmann::json json = nlohmann::json::parse(read_file(place, "checkpoint"));
    version = json.at("version");
    checkpoint.is_outdated = card::is_earlier_release(version);
    if (checkpoint.is_outdated) {
      checkpoint.card_text = json.at("card");
    } else {
      check_same_program(folder, json);
      visit_checkpoint(checkpoint,
                       [&](const char* key, auto& member) { json.at(key).get_to(member); });
      checkpoint.summary = folder::parse_summary(json.at("summary").get<std::string>(), place);
    }
  } catch (const nlohmann::json::exception& error) {
    throw InputError(
        place, fmt::format("is damaged ({}). Remove it, and the run starts again.", error.what()));
  }
  const card::Card stored = card::parse_card(checkpoint.card_text, place + " (card)");
  if (const auto difference =
          card::stored_card_difference(stored, version, card, card::CardScope::whole)) {
    refuse_checkpoint(folder, fmt::format("of another card: {}. Finish it with --resume and its "
                                          "own card",
                                          *difference));
  }
  if (checkpoint.is_outdated) {
    fmt::print(
        stderr,
        "mcdelta: {} is from release {}, whose events may differ, so they are all made again.\n",
        place, version);
  }
  return checkpoint;
}

ResumableEvents::ResumableEvents(const folder::RunFolder& folder, Checkpoint start)
    : folder_(folder),
      state_(verified(std::move(start), folder)),
      file_(folder.path(folder::kEventsFile), state_.bytes) {
  if (folder.has(folder::kCheckpointFile)) keep_files();
}

ResumableEvents::~ResumableEvents() {
  if (keeps_files_) return;
  std::error_code ignored;
  for (const std::string_view name : {folder::kCheckpointFile, folder::kCheckpointGridsFile}) {
    std::filesystem::remove(folder_.path(name), ignored);
  }
}

void ResumableEvents::keep_files() {
  keeps_files_ = true;
  file_.keep_partial();
}

double ResumableEvents::cpu_seconds() const {
  return state_.summary.cpu_seconds.generation +
         static_cast<double>(std::clock() - cpu_start_) / CLOCKS_PER_SEC;
}

void ResumableEvents::write(std::string_view bytes) {
  file_.write(bytes);
  state_.bytes += bytes.size();
  state_.checksum = event::checksum(bytes, state_.checksum);
}

// A kill then costs a fifth of the work at most, and a long run seldom waits for the disk.
void ResumableEvents::reach(const GenerationCounts& counts) {
  constexpr Clock::duration kShortest = std::chrono::milliseconds(100);
  constexpr Clock::duration kLongest = std::chrono::seconds(30);
  state_.counts = counts;
  if (Clock::now() - saved_ >= std::clamp((saved_ - start_) / 4, kShortest, kLongest)) save();
}

void ResumableEvents::save() {
  Checkpoint now = state_;
  now.summary.cpu_seconds.generation = cpu_seconds();
  file_.sync();
  folder_.write(folder::kCheckpointFile, checkpoint_json(now));
  keep_files();
  saved_ = Clock::now();
}

}  // namespace mcdelta::run
