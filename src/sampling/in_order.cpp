#include "sampling/in_order.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <deque>
#include <stdexcept>
#include <thread>

#include "core/precondition.hpp"
#include "sampling/backoff.hpp"
#include "sampling/bytes.hpp"
#include "sampling/ledger.hpp"

namespace mcdelta::sampling {
namespace {

// From a thread of another rank. All but the last kind ask for a task.
struct Request {
  enum Kind { first, result, failure, rank_at_rest };

  template <class Archive>
  void serialize(Archive& archive) {
    archive(kind, reply_tag, task, bytes);
  }

  Kind kind = first;
  int reply_tag = 0;
  std::uint64_t task = 0;
  std::string bytes{};  // the result, or what went wrong
};

// No loop waits for another to start, so it does not matter how many run at once.
void on_each_thread(const std::function<void(int thread)>& loop) {
  tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), loop, tbb::simple_partitioner());
}

void work_here(const OrderedTasks& tasks, Ledger& ledger) {
  ledger.enlist();
  try {
    for (std::uint64_t task = 0; (task = ledger.hand_out()) != Ledger::kNoTask;) {
      ledger.deliver(task, tasks.compute(task));
    }
  } catch (...) {
    ledger.fail(std::current_exception());
  }
}

void work_for_first_rank(const Ranks& ranks, const OrderedTasks& tasks, int thread) {
  for (Request request{.reply_tag = Ranks::kFirstThreadTag + thread};;) {
    ranks.transport().send(0, Ranks::kRequestTag, to_bytes(request));
    from_bytes(ranks.receive(0, request.reply_tag), request.task);
    if (request.task == Ledger::kNoTask) return;
    try {
      request.bytes = tasks.compute(request.task);
      request.kind = Request::result;
    } catch (const std::exception& error) {
      request.bytes = "rank " + std::to_string(ranks.transport().rank()) + ": " + error.what();
      request.kind = Request::failure;
    }
  }
}

void note_request(Request& request, Ledger& ledger) {
  if (request.kind == Request::first) ledger.enlist();
  if (request.kind == Request::result) ledger.deliver(request.task, std::move(request.bytes));
  if (request.kind == Request::failure) {
    ledger.fail(std::make_exception_ptr(std::runtime_error(request.bytes)));
  }
}

void serve_other_ranks(Transport& transport, Ledger& ledger) {
  struct Idle {
    int rank, tag;
  };
  std::deque<Idle> idle;
  Backoff backoff;
  for (int at_rest = 1; at_rest < transport.size();) {
    if (auto message = transport.try_receive(Transport::kAnyRank, Ranks::kRequestTag)) {
      Request request;
      from_bytes(std::move(message->bytes), request);
      if (request.kind == Request::rank_at_rest) {
        ++at_rest;
      } else {
        idle.push_back({message->from, request.reply_tag});
        note_request(request, ledger);
      }
      backoff = {};
    } else {
      backoff.pause();
    }
    for (std::optional<std::uint64_t> task; !idle.empty() && (task = ledger.try_hand_out());) {
      transport.send(idle.front().rank, idle.front().tag, to_bytes(*task));
      idle.pop_front();
    }
  }
}

}  // namespace

void run_in_order(const Ranks& ranks, const OrderedTasks& tasks) {
  MCDELTA_EXPECT(tasks.ahead > 0 && tasks.compute && (tasks.take || !ranks.leads()));
  if (!ranks.leads()) {
    on_each_thread([&](int thread) { work_for_first_rank(ranks, tasks, thread); });
    ranks.transport().send(0, Ranks::kRequestTag, to_bytes(Request{Request::rank_at_rest}));
    return;
  }
  Ledger ledger(tasks);
  {
    std::jthread server;
    if (ranks.size() > 1) {
      server = std::jthread([&] { serve_other_ranks(ranks.transport(), ledger); });
    }
    on_each_thread([&](int /*thread*/) { work_here(tasks, ledger); });
  }
  ledger.rethrow_failure();
}

}  // namespace mcdelta::sampling
