#include "showering/hepmc_output.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <csignal>
#include <stdexcept>
#include <system_error>

#include "event/gzip.hpp"

namespace mcdelta::showering {

HepMcOutput::HepMcOutput(const std::filesystem::path& path)
    : name_(path.string()), compressed_(path.extension() == ".gz") {
  std::error_code ignored;
  if (!is_standard_output(name_) && !std::filesystem::is_other(path, ignored)) {
    file_.emplace(path);
    return;
  }
  // A reader that leaves is then an error of writing, and not a silent end.
  std::signal(SIGPIPE, SIG_IGN);
  pipe_ = is_standard_output(name_) ? stdout : std::fopen(path.c_str(), "we");
  if (pipe_ == nullptr) fail();
}

HepMcOutput::~HepMcOutput() {
  if (pipe_ != nullptr && pipe_ != stdout) std::fclose(pipe_);
}

std::string HepMcOutput::encode(std::string text) const {
  if (compressed_) return event::gzip_member(text);
  return text;
}

void HepMcOutput::write(std::string_view bytes) {
  if (file_) return file_->write(bytes);
  if (std::fwrite(bytes.data(), 1, bytes.size(), pipe_) != bytes.size()) fail();
}

void HepMcOutput::commit() {
  if (file_) return file_->commit();
  if (std::fflush(pipe_) != 0) fail();
}

void HepMcOutput::fail() const {
  const std::string cause = std::generic_category().message(errno);
  throw std::runtime_error(fmt::format("{}: writing the showered events failed ({}).",
                                       pipe_ == stdout ? "standard output" : name_, cause));
}

}  // namespace mcdelta::showering
