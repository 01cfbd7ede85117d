#include "event/checksum.hpp"

#include <isa-l/crc.h>

namespace mcdelta::event {

std::uint32_t checksum(std::string_view bytes, std::uint32_t before) {
  return crc32_gzip_refl(before, reinterpret_cast<const unsigned char*>(bytes.data()),
                         bytes.size());
}

}  // namespace mcdelta::event
