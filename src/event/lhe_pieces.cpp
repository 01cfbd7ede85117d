#include "event/lhe_pieces.hpp"

#include "core/text.hpp"
#include "event/lhe_header.hpp"

namespace mcdelta::event {

bool is_frame_tag(std::string_view text) {
  if (text.starts_with("</")) {
    return closes(text, "event") || closes(text, "init") || closes(text, "eventgroup") ||
           closes_root(text);
  }
  return opens(text, "event") || opens(text, "init") || opens(text, "eventgroup");
}

void LhePieces::resume(std::string_view rest) {
  rest_ = rest;
  piece_.reset();
}

std::optional<std::string_view> LhePieces::peek() {
  if (!piece_ && find_text()) piece_ = is_frame_tag(rest_) ? take_tag() : take_text();
  return piece_;
}

bool LhePieces::find_text() {
  for (;;) {
    rest_ = trimmed(rest_);
    if (rest_.starts_with("<!--")) {
      skip_comment();
    } else if (!rest_.empty()) {
      return true;
    } else if (const auto line = lines_->next()) {
      rest_ = *line;
    } else {
      return false;
    }
  }
}

void LhePieces::skip_comment() {
  constexpr std::string_view kEnd = "-->";
  for (std::optional<std::string_view> line = rest_; line; line = lines_->next()) {
    if (const std::size_t end = line->find(kEnd); end != std::string_view::npos) {
      rest_ = line->substr(end + kEnd.size());
      return;
    }
  }
  rest_ = {};
}

std::string_view LhePieces::take_tag() {
  constexpr std::size_t kLongestTag = 1 << 16;
  joined_.clear();
  while (rest_.find('>') == std::string_view::npos && joined_.size() < kLongestTag) {
    joined_.append(rest_).append(" ");
    rest_ = {};
    if (!find_text()) return joined_;
  }
  const std::string_view tag = rest_.substr(0, rest_.find('>') + 1);
  rest_.remove_prefix(tag.size());
  return joined_.empty() ? tag : joined_.append(tag);
}

// In the middle of a line, an opening tag counts only right after another tag: remarks name them.
std::string_view LhePieces::take_text() {
  std::size_t end = rest_.find('<', 1);
  for (; end != std::string_view::npos; end = rest_.find('<', end + 1)) {
    const std::string_view tag = rest_.substr(end);
    if (!is_frame_tag(tag)) continue;
    const bool in_remark = rest_.starts_with('#');
    if (tag.starts_with("</") ? !in_remark || rest_.ends_with('>')
                              : !in_remark && trimmed(rest_.substr(0, end)).ends_with('>')) {
      break;
    }
  }
  const std::string_view text = rest_.substr(0, end);
  rest_.remove_prefix(text.size());
  return trimmed(text);
}

}  // namespace mcdelta::event
