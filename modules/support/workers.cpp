// The pool of threads that processor.cppm declares.
module wakeseq.support.processor;

import wakeseq.std;
import wakeseq.support.container;

namespace wakeseq {

class Workers::Pool {
 public:
  explicit Pool(unsigned threads) : size(threads) {}

  ~Pool() {
    {
      const std::scoped_lock lock(mutex_);
      closing_ = true;
    }
    announce();
    for (std::thread& thread : threads_) thread.join();
  }

  void run(std::size_t count, const std::function<void(std::size_t)>& job) {
    std::unique_lock lock(mutex_);
    if (job_ != nullptr) {
      lock.unlock();
      for (std::size_t i = 0; i < count; ++i) job(i);
      return;
    }
    start_threads(count);
    job_ = &job;
    next_ = 0;
    count_ = unfinished_ = count;
    announce();
    take_jobs(lock);
    wait(lock, [&] { return unfinished_ == 0; });
    job_ = nullptr;
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
  }

  unsigned size;

 private:
  void start_threads(std::size_t jobs) {
    try {
      while (threads_.size() + 1 < std::min<std::size_t>(size, jobs))
        threads_.emplace_back([this] { serve(); });
    } catch (const std::system_error&) {  // The result does not depend on the number of threads.
      size = static_cast<unsigned>(threads_.size()) + 1;
    }
  }

  void serve() {
    std::unique_lock lock(mutex_);
    while (!closing_) {
      take_jobs(lock);
      wait(lock, [&] { return closing_ || next_ < count_; });
    }
  }

  void take_jobs(std::unique_lock<std::mutex>& lock) {
    while (next_ < count_) {
      const std::size_t index = next_++;
      std::exception_ptr failure;
      lock.unlock();
      try {
        (*job_)(index);
      } catch (...) {
        failure = std::current_exception();
      }
      lock.lock();
      if (failure) failure_ = failure;
      if (--unfinished_ == 0) announce();
    }
  }

  void announce() {
    ++news_;
    changed_.notify_all();
  }

  // A layer can take less time than waking a thread does, so look for news a while before going to sleep.
  void wait(std::unique_lock<std::mutex>& lock, const auto& done) {
    constexpr int most_looks = 400;
    for (int looks = 0; !done() && looks < most_looks;) {
      const unsigned seen = news_;
      lock.unlock();
      while (news_ == seen && ++looks < most_looks) std::this_thread::yield();
      lock.lock();
    }
    changed_.wait(lock, done);
  }

  std::mutex mutex_;
  std::condition_variable changed_;
  std::atomic<unsigned> news_ = 0;
  std::vector<std::thread> threads_;
  const std::function<void(std::size_t)>* job_ = nullptr;
  std::size_t next_ = 0;
  std::size_t count_ = 0;
  std::size_t unfinished_ = 0;
  std::exception_ptr failure_;
  bool closing_ = false;
};

Workers::Workers(unsigned threads)
    : pool_(std::make_unique<Pool>(threads == 0 ? default_threads() : threads)) {}
Workers::~Workers() = default;

unsigned Workers::size() const { return pool_->size; }

void Workers::run(std::size_t count, const std::function<void(std::size_t)>& job) {
  if (count > 1 && size() > 1) return pool_->run(count, job);
  for (std::size_t i = 0; i < count; ++i) job(i);
}

}  // namespace wakeseq
