#include "event/gzip.hpp"

#include <isa-l/igzip_lib.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

namespace mcdelta::event {
namespace {

constexpr std::size_t kLongestPiece = 1 << 30;  // ISA-L counts in 32 bits

}  // namespace

// ISA-L at level 1 packs events as tightly as libdeflate's fastest level does, in half the time.
// They are mostly random digits, so higher levels save nothing.
std::string gzip_member(std::string_view text) {
  if (text.size() > kLongestPiece) {
    return gzip_member(text.substr(0, kLongestPiece)) + gzip_member(text.substr(kLongestPiece));
  }
  // Text that does not compress is stored, with a few bytes more for each 64 kB.
  std::string member(text.size() + text.size() / 1000 + 1000, '\0');
  std::vector<std::uint8_t> workspace(ISAL_DEF_LVL1_DEFAULT);
  const auto stream = std::make_unique<isal_zstream>();
  isal_deflate_stateless_init(stream.get());
  stream->level = 1;
  stream->level_buf = workspace.data();
  stream->level_buf_size = workspace.size();
  stream->gzip_flag = IGZIP_GZIP;
  stream->end_of_stream = 1;
  stream->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(text.data()));
  stream->avail_in = text.size();
  stream->next_out = reinterpret_cast<std::uint8_t*>(member.data());
  stream->avail_out = member.size();
  if (isal_deflate_stateless(stream.get()) != COMP_OK) throw std::logic_error("gzip failed");
  member.resize(stream->total_out);
  return member;
}

std::string gunzip_start(std::string_view members, std::size_t size) {
  std::string text(size, '\0');
  const auto state = std::make_unique<inflate_state>();
  for (std::size_t done = 0; done < size; done += state->total_out) {
    isal_inflate_init(state.get());
    state->crc_flag = ISAL_GZIP;
    state->next_in = reinterpret_cast<std::uint8_t*>(const_cast<char*>(members.data()));
    state->avail_in = std::min(members.size(), 2 * kLongestPiece);
    state->next_out = reinterpret_cast<std::uint8_t*>(text.data() + done);
    state->avail_out = std::min(size - done, 2 * kLongestPiece);
    if (isal_inflate(state.get()) != ISAL_DECOMP_OK || state->total_out == 0) {
      throw std::logic_error("gunzip failed");
    }
    members.remove_prefix(reinterpret_cast<const char*>(state->next_in) - members.data());
  }
  return text;
}

}  // namespace mcdelta::event
