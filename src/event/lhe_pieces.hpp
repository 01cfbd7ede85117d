// The text of a Les Houches file from <init> on, cut so that it no longer matters where its writer
// ended lines: each tag of <init>, <event>, <eventgroup> and the root is a piece by itself.
// XML comments and blank lines are left out.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "event/line_reader.hpp"

namespace mcdelta::event {

class LhePieces {
 public:
  // `lines` must outlive this.
  explicit LhePieces(LineReader& lines) : lines_(&lines) {}

  // Goes on from this part of the last line that was read.
  void resume(std::string_view rest);

  // Trimmed, and valid until the first peek after a skip. Nothing once the file has ended.
  std::optional<std::string_view> peek();
  void skip() { piece_.reset(); }

 private:
  bool find_text();
  void skip_comment();
  std::string_view take_tag();
  std::string_view take_text();

  LineReader* lines_;
  std::string_view rest_;  // of the current line
  std::optional<std::string_view> piece_;
  std::string joined_;  // a tag that runs over lines
};

// Whether the text starts with one of the tags that are pieces by themselves.
bool is_frame_tag(std::string_view text);

// Also with the last letter missing, as some of CMS's gridpacks write it.
inline bool closes_root(std::string_view text) { return text.starts_with("</LesHouchesEvent"); }

}  // namespace mcdelta::event
