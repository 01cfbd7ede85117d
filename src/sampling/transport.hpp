// Messages between the processes of one run. src/app/mpi has the implementation.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mcdelta::sampling {

struct Message {
  int from = 0;
  std::string bytes;
};

// Any thread may call it. Messages with one sender, receiver and tag keep their order.
class Transport {
 public:
  static constexpr int kAnyRank = -1;

  virtual ~Transport() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  // How many ranks share this machine.
  virtual int size_here() const = 0;

  // It may wait for the receiver.
  virtual void send(int to, int tag, std::string_view bytes) = 0;
  // It does not wait for a sender.
  virtual std::optional<Message> try_receive(int from, int tag) = 0;
  // Ends all ranks at once.
  [[noreturn]] virtual void abort(int status) = 0;
};

}  // namespace mcdelta::sampling
