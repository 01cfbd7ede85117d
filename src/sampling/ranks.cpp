#include "sampling/ranks.hpp"

#include "sampling/backoff.hpp"

namespace mcdelta::sampling {

std::string Ranks::receive(int from, int tag) const {
  for (Backoff backoff;; backoff.pause()) {
    if (auto message = transport_->try_receive(from, tag)) return std::move(message->bytes);
  }
}

// A broadcast has one byte more than it carries, so that an empty message can be the dismissal.
std::string Ranks::broadcast(std::string bytes) const {
  if (leads()) {
    bytes.push_back('.');
    for (int rank = 1; rank < size(); ++rank) transport_->send(rank, kBroadcastTag, bytes);
  } else {
    bytes = receive(0, kBroadcastTag);
    if (bytes.empty()) throw Dismissed{};
  }
  bytes.pop_back();
  return bytes;
}

void Ranks::dismiss() const {
  for (int rank = 1; rank < size(); ++rank) transport_->send(rank, kBroadcastTag, {});
}

std::vector<std::string> Ranks::gather(std::string bytes) const {
  if (!leads()) {
    transport_->send(0, kGatherTag, bytes);
    return {};
  }
  std::vector<std::string> all;
  all.push_back(std::move(bytes));
  for (int rank = 1; rank < size(); ++rank) all.push_back(receive(rank, kGatherTag));
  return all;
}

}  // namespace mcdelta::sampling
