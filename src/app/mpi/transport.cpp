// Messages between ranks through MPI. It is a library of its own, which the program loads only
// under mpirun; so the program and its gridpacks run where there is no MPI.
#include "sampling/transport.hpp"

#include <mpi.h>

#include <cstdlib>
#include <limits>
#include <mutex>
#include <stdexcept>

#include "sampling/backoff.hpp"

namespace mcdelta::app {
namespace {

// A failure of MPI itself ends all ranks, as is its default.
class MpiTransport : public sampling::Transport {
 public:
  MpiTransport() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) {
      throw std::runtime_error("this MPI cannot be called from threads (MPI_THREAD_SERIALIZED).");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
    MPI_Comm machine = MPI_COMM_NULL;
    MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
    MPI_Comm_size(machine, &size_here_);
    MPI_Comm_free(&machine);
  }
  MpiTransport(const MpiTransport&) = delete;
  MpiTransport& operator=(const MpiTransport&) = delete;
  ~MpiTransport() override { MPI_Finalize(); }

  int rank() const override { return rank_; }
  int size() const override { return size_; }
  int size_here() const override { return size_here_; }

  void send(int to, int tag, std::string_view bytes) override {
    if (bytes.size() > std::numeric_limits<int>::max()) {
      throw std::length_error("a message between ranks is over 2 GB");
    }
    std::unique_lock lock(mutex_);
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Isend(bytes.data(), static_cast<int>(bytes.size()), MPI_BYTE, to, tag, MPI_COMM_WORLD,
              &request);
    wait(request, lock);
  }

  std::optional<sampling::Message> try_receive(int from, int tag) override {
    std::unique_lock lock(mutex_);
    int found = 0;
    MPI_Message handle = MPI_MESSAGE_NULL;
    MPI_Status status;
    MPI_Improbe(from == kAnyRank ? MPI_ANY_SOURCE : from, tag, MPI_COMM_WORLD, &found, &handle,
                &status);
    if (found == 0) return std::nullopt;
    int count = 0;
    MPI_Get_count(&status, MPI_BYTE, &count);
    sampling::Message message{status.MPI_SOURCE, std::string(count, '\0')};
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Imrecv(message.bytes.data(), count, MPI_BYTE, &handle, &request);
    wait(request, lock);
    return message;
  }

  [[noreturn]] void abort(int status) override {
    const std::lock_guard lock(mutex_);
    MPI_Abort(MPI_COMM_WORLD, status);
    std::_Exit(status);
  }

 private:
  // MPI's own waits spin, and would keep the other threads from MPI and from the core.
  static void wait(MPI_Request& request, std::unique_lock<std::mutex>& lock) {
    for (sampling::Backoff backoff;;) {
      int done = 0;
      MPI_Test(&request, &done, MPI_STATUS_IGNORE);
      if (done != 0) return;
      lock.unlock();
      backoff.pause();
      lock.lock();
    }
  }

  std::mutex mutex_;
  int rank_ = 0, size_ = 1, size_here_ = 1;
};

}  // namespace
}  // namespace mcdelta::app

// The caller owns it.
extern "C" mcdelta::sampling::Transport* mcdelta_make_transport() {
  return new mcdelta::app::MpiTransport;
}
