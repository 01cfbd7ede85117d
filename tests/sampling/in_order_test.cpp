#include "sampling/in_order.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <list>
#include <mutex>
#include <numeric>
#include <thread>

namespace mcdelta::sampling {
namespace {

struct Post {
  struct Letter {
    int to, tag;
    Message message;
  };
  std::mutex mutex;
  std::list<Letter> letters;
};

// Between ranks that are threads of this process.
class PostTransport : public Transport {
 public:
  static constexpr int kRanks = 3;

  PostTransport(Post& post, int rank) : post_(post), rank_(rank) {}

  int rank() const override { return rank_; }
  int size() const override { return kRanks; }
  int size_here() const override { return kRanks; }
  [[noreturn]] void abort(int /*status*/) override { std::abort(); }

  void send(int to, int tag, std::string_view bytes) override {
    const std::lock_guard lock(post_.mutex);
    post_.letters.push_back({to, tag, {rank_, std::string(bytes)}});
  }

  std::optional<Message> try_receive(int from, int tag) override {
    const std::lock_guard lock(post_.mutex);
    const auto found = std::ranges::find_if(post_.letters, [&](const Post::Letter& letter) {
      return letter.to == rank_ && letter.tag == tag &&
             (from == kAnyRank || letter.message.from == from);
    });
    if (found == post_.letters.end()) return std::nullopt;
    Message message = std::move(found->message);
    post_.letters.erase(found);
    return message;
  }

 private:
  Post& post_;
  int rank_;
};

// Runs the tasks on all ranks, each with `compute` for its number, and leaves no message unread.
void on_all_ranks(const OrderedTasks& tasks,
                  const std::function<std::string(int rank, std::uint64_t task)>& compute) {
  Post post;
  const auto run = [&](int rank) {
    PostTransport transport(post, rank);
    OrderedTasks own = tasks;
    own.compute = [&](std::uint64_t task) {
      std::this_thread::sleep_for(std::chrono::microseconds(task * 37 % 900));
      return compute(rank, task);
    };
    tbb::task_arena(2).execute([&] { run_in_order(Ranks(transport), own); });
  };
  {
    const std::jthread second(run, 1);
    const std::jthread third(run, 2);
    run(0);
  }
  EXPECT_TRUE(post.letters.empty());
}

TEST(InOrder, AllRanksComputeAndTheFirstTakesInOrderUpToAnEndThatMoves) {
  std::vector<int> taken;
  std::array<std::atomic<int>, PostTransport::kRanks> computed{};
  const auto take = [&](std::uint64_t task, const std::string& result) {
    taken.push_back(std::stoi(result));
    return task < 100 ? task + 20 : task < 300 ? 400 : 305;
  };
  on_all_ranks({.first = 5, .end = 7, .ahead = 2, .take = take}, [&](int rank, std::uint64_t task) {
    ++computed[rank];
    return std::to_string(task);
  });
  std::vector<int> expected(300);
  std::iota(expected.begin(), expected.end(), 5);
  EXPECT_EQ(taken, expected);
  for (const std::atomic<int>& count : computed) EXPECT_GT(count, 0);
}

TEST(InOrder, AFailureOnAnotherRankEndsAllAndIsThrownOnTheFirst) {
  constexpr std::uint64_t kEnd = 1'000'000;
  const auto run = [] {
    on_all_ranks({.end = kEnd, .take = [](std::uint64_t, const std::string&) { return kEnd; }},
                 [](int rank, std::uint64_t /*task*/) {
                   if (rank == 2) throw std::runtime_error("no luck");
                   return std::string();
                 });
  };
  EXPECT_THAT(run, testing::ThrowsMessage<std::runtime_error>(testing::StrEq("rank 2: no luck")));
}

}  // namespace
}  // namespace mcdelta::sampling
