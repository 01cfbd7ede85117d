// The processes that share a run. The first leads, and the others do what it broadcasts.
#pragma once

#include <string>
#include <vector>

#include "sampling/transport.hpp"

namespace mcdelta::sampling {

// Thrown on the other ranks in place of the broadcast that they wait for.
struct Dismissed {};

// A handle. By default it stands for one process alone.
class Ranks {
 public:
  // The tags from kFirstThreadTag on are for the threads of a rank.
  enum Tag { kBroadcastTag, kGatherTag, kRequestTag, kFirstThreadTag };

  Ranks() = default;
  explicit Ranks(Transport& transport) : transport_(&transport) {}

  int size() const { return transport_ != nullptr ? transport_->size() : 1; }
  bool leads() const { return transport_ == nullptr || transport_->rank() == 0; }

  // All ranks get the first one's bytes.
  std::string broadcast(std::string bytes) const;
  // The first rank gets the bytes of each, and the others nothing.
  std::vector<std::string> gather(std::string bytes) const;
  // For the first rank, as its last act.
  void dismiss() const;

  // These are for more than one rank.
  Transport& transport() const { return *transport_; }
  std::string receive(int from, int tag) const;

 private:
  Transport* transport_ = nullptr;
};

}  // namespace mcdelta::sampling
