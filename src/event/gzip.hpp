// Compression in pieces. Each thread makes gzip members of its own text, and the members, joined
// in order, are one gzip file (RFC 1952, section 2.2).
#pragma once

#include <string>
#include <string_view>

namespace mcdelta::event {

// On one kind of processor, the same text always gives the same bytes. Pieces of 100 kB or more
// compress well.
std::string gzip_member(std::string_view text);

// The first `size` bytes of the text that gzip_member was given.
std::string gunzip_start(std::string_view members, std::size_t size);

}  // namespace mcdelta::event
