#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "util/deadline.hpp"

namespace evenhand {

// How many cores this process may use.
int available_cores();

// Threads that run a batch of jobs together with their owner. They start when first needed.
// In a build without threads the owner runs every job, and the results are the same.
class ThreadPool {
 public:
  ThreadPool(int threads, Deadline& deadline) : threads_(threads), deadline_(deadline) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  int size() const { return threads_; }

  // Runs job(0) to job(count - 1), started in that order, and returns when all have ended. If any
  // threw, it then throws the same.
  void run(std::size_t count, const std::function<void(std::size_t)>& job);

 private:
  void help();
  void work_through(std::unique_lock<std::mutex>& lock);
  void attempt(const std::function<void()>& action, std::unique_lock<std::mutex>& lock);

  int threads_;
  Deadline& deadline_;
  std::vector<std::thread> helpers_;
  std::mutex mutex_;
  std::condition_variable posted_;
  std::condition_variable finished_;
  const std::function<void(std::size_t)>* job_ = nullptr;
  // Changed under the lock, but watched without it.
  std::atomic<std::size_t> count_ = 0;
  std::atomic<std::size_t> started_ = 0;
  std::atomic<std::size_t> ended_ = 0;
  std::atomic<bool> closing_ = false;
  std::exception_ptr failure_;
};

}  // namespace evenhand
