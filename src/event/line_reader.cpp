#include "event/line_reader.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "core/error.hpp"

namespace mcdelta::event {
namespace {

constexpr unsigned kChunk = 1 << 18;
constexpr std::size_t kLongestLine = 16 * kMebibyte;

[[noreturn]] void refuse_unreadable(const std::string& name) {
  const std::string cause = std::generic_category().message(errno);
  throw InputError(name, fmt::format("cannot read the file ({}). Check the path.", cause));
}

}  // namespace

LineReader::LineReader(const std::filesystem::path& path)
    : name_(path.string()), file_(gzopen(path.c_str(), "rb"), gzclose) {
  if (!file_) refuse_unreadable(name_);
  gzbuffer(file_.get(), kChunk / 2);
}

std::optional<std::string_view> LineReader::next() {
  std::size_t end = buffer_.find(line_end_, position_);
  while (end == std::string::npos && refill()) end = buffer_.find(line_end_);
  if (position_ >= buffer_.size()) return std::nullopt;
  end = std::min(end, buffer_.size());
  std::string_view line = std::string_view(buffer_).substr(position_, end - position_);
  position_ = end + 1;
  ++line_;
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

std::string LineReader::place() const {
  return line_ == 0 ? name_ : fmt::format("{}:{}", name_, line_);
}

bool LineReader::refill() {
  buffer_.erase(0, position_);
  position_ = 0;
  const std::size_t kept = buffer_.size();
  if (kept > kLongestLine) {
    throw InputError(place(), fmt::format("a line is longer than the limit of {} MiB, so this is "
                                          "hardly a text file. Check the path.",
                                          kLongestLine / kMebibyte));
  }
  buffer_.resize(kept + kChunk);
  const int count = gzread(file_.get(), buffer_.data() + kept, kChunk);
  int status = Z_OK;
  gzerror(file_.get(), &status);
  if (status == Z_ERRNO) refuse_unreadable(name_);
  if (count < 0 || (count == 0 && status != Z_OK)) {
    throw InputError(place(), fmt::format("the gzip data {}. Copy or generate the file again.",
                                          status == Z_BUF_ERROR ? "end too early" : "are damaged"));
  }
  buffer_.resize(kept + count);
  decode_from(kept);
  return count > 0;
}

void LineReader::decode_from(std::size_t start) {
  const bool first = !encoding_;
  if (first) {
    encoding_ = encoding_of(buffer_);
    buffer_.erase(0, encoding_->mark);
  }
  if (encoding_->unit > 1) {
    undecoded_.append(buffer_, start);
    buffer_.resize(start);
    undecoded_.erase(0, append_wide_text(buffer_, undecoded_, *encoding_));
  }
  if (first && buffer_.find('\n') == std::string::npos && buffer_.find('\r') < buffer_.size() - 1) {
    line_end_ = '\r';
  }
}

}  // namespace mcdelta::event
