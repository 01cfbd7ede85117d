#include "event/gzip.hpp"

#include <libdeflate.h>

#include <memory>
#include <new>

namespace mcdelta::event {

std::string gzip_member(std::string_view text) {
  // Events are mostly random digits, so a higher level costs much and saves little.
  constexpr int kLevel = 1;
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
      libdeflate_alloc_compressor(kLevel), libdeflate_free_compressor);
  if (!compressor) throw std::bad_alloc();
  std::string member(libdeflate_gzip_compress_bound(compressor.get(), text.size()), '\0');
  member.resize(libdeflate_gzip_compress(compressor.get(), text.data(), text.size(), member.data(),
                                         member.size()));
  return member;
}

}  // namespace mcdelta::event
