#include "production/archive.hpp"

#include <fmt/core.h>

#include "core/error.hpp"
#include "event/checksum.hpp"
#include "event/gzip.hpp"

namespace mcdelta::production {
namespace {

constexpr std::size_t kTarBlock = 512;

std::string tar_header(const std::filesystem::path& name, std::size_t size, Archive::Mode mode) {
  // 2020-01-01: tar warns of a time of zero, and today's would change the bytes.
  constexpr long kTime = 1'577'836'800;
  const std::string file = name.filename().string();
  const std::string folder = name.parent_path().string();
  if (file.size() > 100 || folder.size() > 155) {
    throw InputError(file, "has too long a name for an archive. Give it one of 100 bytes at most.");
  }
  std::string header(kTarBlock, '\0');
  const auto put = [&](std::size_t offset, std::string_view text) {
    header.replace(offset, text.size(), text);
  };
  put(0, file);
  put(100, fmt::format("{:07o}", static_cast<int>(mode)));
  put(108, "0000000");  // the owner and the group
  put(116, "0000000");
  put(124, fmt::format("{:011o}", size));
  put(136, fmt::format("{:011o}", kTime));
  put(148, "        ");  // the checksum, while it is computed
  put(156, "0");         // a regular file
  put(257, "ustar");
  put(263, "00");
  put(345, folder);
  unsigned sum = 0;
  for (const char c : header) sum += static_cast<unsigned char>(c);
  put(148, fmt::format("{:06o}", sum) + '\0');
  return header;
}

}  // namespace

void Archive::add(const std::filesystem::path& name, std::string_view content, Mode mode) {
  const std::uint32_t checksum = event::checksum(content);
  if (const auto [earlier, is_new] = checksums_.emplace(name, checksum); !is_new) {
    if (earlier->second == checksum) return;
    throw InputError(name.filename().string(), "is the name of two different files. Rename one.");
  }
  std::string entry = tar_header(name, content.size(), mode).append(content);
  entry.resize((entry.size() + kTarBlock - 1) / kTarBlock * kTarBlock, '\0');
  file_.write(event::gzip_member(entry));
}

void Archive::commit() {
  file_.write(event::gzip_member(std::string(2 * kTarBlock, '\0')));
  file_.commit();
}

}  // namespace mcdelta::production
