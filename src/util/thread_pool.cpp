#include "util/thread_pool.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

namespace evenhand {

namespace {

#ifdef EVENHAND_WITHOUT_THREADS
constexpr bool kHasThreads = false;
#else
constexpr bool kHasThreads = true;
#endif

// Waking a sleeping thread can take as long as an early round, so a short wait is spent awake.
template <class Condition>
void linger(std::unique_lock<std::mutex>& lock, const Condition& met) {
  const auto until = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
  lock.unlock();
  while (!met() && std::chrono::steady_clock::now() < until) std::this_thread::yield();
  lock.lock();
}

}  // namespace

int available_cores() {
  if (!kHasThreads) return 1;
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

ThreadPool::~ThreadPool() {
  {
    const std::scoped_lock lock(mutex_);
    closing_ = true;
  }
  posted_.notify_all();
  for (auto& helper : helpers_) helper.join();
}

// Runs the action unlocked, and keeps the first thing thrown.
void ThreadPool::attempt(const std::function<void()>& action, std::unique_lock<std::mutex>& lock) {
  lock.unlock();
  std::exception_ptr failure;
  try {
    action();
  } catch (...) {
    failure = std::current_exception();
  }
  lock.lock();
  if (!failure_) failure_ = failure;
}

void ThreadPool::work_through(std::unique_lock<std::mutex>& lock) {
  while (started_ < count_) {
    attempt([job = job_, index = started_++] { (*job)(index); }, lock);
    if (++ended_ == count_) finished_.notify_one();
  }
}

void ThreadPool::help() {
  const auto wanted = [&] { return closing_ || started_ < count_; };
  std::unique_lock lock(mutex_);
  while (!closing_) {
    work_through(lock);
    linger(lock, wanted);
    posted_.wait(lock, wanted);
  }
}

void ThreadPool::run(std::size_t count, const std::function<void(std::size_t)>& job) {
  std::unique_lock lock(mutex_);
  try {
    while (kHasThreads && helpers_.size() + 1 < std::min<std::size_t>(count, threads_)) {
      helpers_.emplace_back([this] { help(); });
    }
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same
  }
  job_ = &job;
  started_ = ended_ = 0;
  count_ = count;
  posted_.notify_all();
  work_through(lock);
  const auto all_ended = [&] { return ended_ == count_; };
  linger(lock, all_ended);
  // Only this thread may ask whether the caller wants to stop, so it goes on asking.
  constexpr std::chrono::milliseconds kPause(10);
  while (!finished_.wait_for(lock, kPause, all_ended)) {
    if (!failure_) attempt([&] { deadline_.expired(); }, lock);
  }
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

}  // namespace evenhand
