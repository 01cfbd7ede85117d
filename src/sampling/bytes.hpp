// Values as bytes, for another thread or rank of the same program. They are never stored.
#pragma once

#include <cereal/archives/binary.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>
#include <string>
#include <type_traits>

namespace mcdelta::sampling {

// For an archive, a value without pointers. It is unknown to cereal, and so needs no `serialize`.
template <class T>
requires std::is_trivially_copyable_v<T>
auto as_is(T& value) { return cereal::binary_data(&value, sizeof(T)); }

// The same for a list of them.
template <class Archive, class T>
requires std::is_trivially_copyable_v<T>
void carry_list(Archive& archive, std::vector<T>& list) {
  std::size_t size = list.size();
  archive(size);
  list.resize(size);
  archive(cereal::binary_data(list.data(), size * sizeof(T)));
}

template <class... Values>
std::string to_bytes(const Values&... values) {
  std::ostringstream stream;
  cereal::BinaryOutputArchive archive(stream);
  archive(values...);
  return std::move(stream).str();
}

template <class... Values>
void from_bytes(std::string bytes, Values&&... values) {
  std::istringstream stream(std::move(bytes));
  cereal::BinaryInputArchive archive(stream);
  archive(values...);
}

}  // namespace mcdelta::sampling
