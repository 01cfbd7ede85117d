#include "event/gzip.hpp"

#include <isa-l/igzip_lib.h>

#include <cstdint>
#include <memory>
#include <stdexcept>
#include <vector>

namespace mcdelta::event {

// ISA-L at level 1 packs events as tightly as libdeflate's fastest level does, in half the time.
// They are mostly random digits, so higher levels save nothing.
std::string gzip_member(std::string_view text) {
  constexpr std::size_t kLongestPiece = 1 << 30;  // ISA-L counts in 32 bits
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

}  // namespace mcdelta::event
