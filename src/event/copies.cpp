#include "event/copies.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>
#include <unordered_map>

namespace mcdelta::event {
namespace {

// The finaliser of SplitMix64 (Steele, Lea and Flood, 2014): each bit changes half of the others.
std::uint64_t stirred(std::uint64_t bits) {
  bits += 0x9e37'79b9'7f4a'7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58'476d'1ce4'e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d0'49bb'1331'11eb;
  return bits ^ (bits >> 31);
}

// Colours, scales and the weight are left out: a generator may draw them anew for each copy.
std::uint64_t hash_of(const Event& event) {
  std::uint64_t hash = 0;
  for (const Particle& particle : event.particles) {
    const FourVector<double>& p = particle.momentum;
    for (const double value : {1.0 * particle.pdg, 1.0 * particle.status, p.x, p.y, p.z, p.e}) {
      hash = stirred(hash ^ (value == 0 ? 0 : std::bit_cast<std::uint64_t>(value)));  // -0 is 0
    }
  }
  return hash;
}

// It has no name, so it goes when it is closed, however the program ends. Negative on failure.
int open_temporary_file() {
  std::error_code error;
  std::string name = std::filesystem::temp_directory_path(error) / "mcdelta-XXXXXX";
  const int descriptor = error ? -1 : ::mkostemp(name.data(), O_CLOEXEC);
  if (descriptor >= 0) ::unlink(name.c_str());
  return descriptor;
}

}  // namespace

CopyCounter::~CopyCounter() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void CopyCounter::add(const Event& event) {
  const std::uint64_t hash = hash_of(event);
  Bucket& bucket = buckets_[hash % buckets_.size()];
  bucket.marks.push_back({hash, event.weight});
  if (can_store_ && bucket.marks.size() == events_in_block_) store(bucket);
}

void CopyCounter::store(Bucket& bucket) {
  if (descriptor_ < 0) descriptor_ = open_temporary_file();
  const std::size_t bytes = events_in_block_ * sizeof(Mark);
  can_store_ = descriptor_ >= 0 &&
               ::write(descriptor_, bucket.marks.data(), bytes) == static_cast<ssize_t>(bytes);
  if (!can_store_) return;
  bucket.blocks.push_back(blocks_stored_++);
  bucket.marks.clear();
}

void CopyCounter::load(std::uint64_t block, std::vector<Mark>& marks) const {
  marks.resize(events_in_block_);
  const std::size_t bytes = events_in_block_ * sizeof(Mark);
  if (::pread(descriptor_, marks.data(), bytes, static_cast<off_t>(block * bytes)) !=
      static_cast<ssize_t>(bytes)) {
    throw std::runtime_error("reading a temporary file failed. Name another folder in TMPDIR.");
  }
}

Copies CopyCounter::copies() const {
  struct Appearances {
    std::uint64_t times = 0;
    long double weight = 0;
  };
  Copies found;
  std::unordered_map<std::uint64_t, Appearances> distinct;
  const auto gather = [&](const std::vector<Mark>& marks) {
    for (const Mark& mark : marks) {
      Appearances& event = distinct[mark.hash];
      ++event.times;
      event.weight += mark.weight;
    }
  };
  std::vector<Mark> loaded;
  for (const Bucket& bucket : buckets_) {
    distinct.clear();
    for (const std::uint64_t block : bucket.blocks) {
      load(block, loaded);
      gather(loaded);
    }
    gather(bucket.marks);
    for (const auto& [hash, event] : distinct) {
      found.count += event.times - 1;
      found.most = std::max(found.most, event.times);
      found.sum_of_squares += event.weight * event.weight;
    }
  }
  return found;
}

}  // namespace mcdelta::event
