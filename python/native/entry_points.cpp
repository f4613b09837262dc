// What wakeseq/_native.py calls through ctypes. The two ship together, so none of this is public.
#include <chrono>
#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <thread>
#include <utility>

import wakeseq.python;

using namespace wakeseq::python;

/// The thread shares the job, so Python may let go of it at any time.
using Handle = std::shared_ptr<Job>;

struct Argument {
  const char* flag;
  const char* word;
  const char* document;  ///< If not null, the text that `word` names.
  const Handle* regime;  ///< If not null, the job that loaded the regime that `word` names.
};

/// `text` lasts until the thread's next call.
struct Reply {
  Message::Kind kind;
  const char* text;
};

namespace {

Reply reply(const auto& make) {
  thread_local Message kept;
  try {
    kept = make();
  } catch (...) {
    kept = current_failure();
  }
  return {kept.kind, kept.text.c_str()};
}

}  // namespace

extern "C" {

Reply wakeseq_job_start(const char* command, const Argument* arguments, std::size_t count,
                        bool tells_progress, Handle** handle) {
  return reply([&] {
    Request request{.command = command, .tells_progress = tells_progress};
    for (const auto& [flag, word, document, regime] : std::span(arguments, count)) {
      request.options.emplace_back(flag, word);
      if (document != nullptr) request.documents.emplace(word, document);
      if (regime != nullptr) request.regimes.emplace(word, (*regime)->loaded_regime());
    }
    auto job = std::make_unique<Handle>(std::make_shared<Job>(std::move(request)));
    std::thread(&Job::run, *job).detach();
    *handle = job.release();
    return Message{};
  });
}

Reply wakeseq_job_next(const Handle* job, double patience) {
  return reply([&] { return (*job)->next(std::chrono::duration<double>(patience)); });
}

Reply wakeseq_job_report(const Handle* job, std::size_t part, const char* format) {
  return reply([&] { return Message{Message::Kind::text, (*job)->report(part, format)}; });
}

void wakeseq_job_stop(const Handle* job) { (*job)->stop(); }

void wakeseq_job_free(const Handle* job) {
  (*job)->stop();
  delete job;
}

const char* wakeseq_job_version() { return WAKESEQ_VERSION; }
}
