// Values as bytes, for another thread or rank of the same program. They are never stored.
#pragma once

#include <cereal/archives/binary.hpp>
#include <cereal/types/map.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>
#include <string>
#include <type_traits>

namespace cereal {

// A plain struct goes as it lies in memory, and needs no `serialize` of its own. It must hold no
// pointers. Cereal's own wrappers have no default constructor, and so are not among these.
template <class Archive, class T>
requires std::is_class_v<T> && std::is_trivially_copyable_v<T> && std::is_default_constructible_v<T>
void serialize(Archive& archive, T& value) { archive(binary_data(&value, sizeof(T))); }

}  // namespace cereal

namespace mcdelta::sampling {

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
