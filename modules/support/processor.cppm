// What the solver asks of the processor: threads, and memory for large tables.
export module wakeseq.support.processor;

import wakeseq.std;

export namespace wakeseq {

/// Uninitialised memory for a large table. It asks for huge pages, as page faults cost more than the filling.
class TableMemory {
 public:
  explicit TableMemory(std::size_t bytes);

  template <class Item>
  [[nodiscard]] inline Item* as() const {
    return static_cast<Item*>(memory_.get());
  }

 private:
  std::unique_ptr<void, void (*)(void*)> memory_;
};

/// Threads that start when first needed.
class Workers {
 public:
  /// 0 takes every core that the process may run on.
  explicit Workers(unsigned threads);
  ~Workers();

  /// Calls `job(0)` to `job(count - 1)` in any order, and rethrows what they throw. Inside a job it runs
  /// on the calling thread alone.
  void run(std::size_t count, const std::function<void(std::size_t)>& job);

  [[nodiscard]] unsigned size() const;

 private:
  class Pool;
  std::unique_ptr<Pool> pool_;
};

}  // namespace wakeseq
