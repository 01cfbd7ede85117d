// CRC-32, as gzip has it. It tells a file that has changed by accident.
#pragma once

#include <cstdint>
#include <string_view>

namespace mcdelta::event {

// `before` is the checksum of what came before these bytes.
std::uint32_t checksum(std::string_view bytes, std::uint32_t before = 0);

}  // namespace mcdelta::event
