module wakeseq.python;

import cli;
import wakeseq.model;
import wakeseq.read;
import wakeseq.report;
import wakeseq.rules;
import wakeseq.rules.load;
import wakeseq.solve;
import wakeseq.std;

namespace wakeseq::python {
namespace {

using Kind = Message::Kind;

Json faults_json(const Error& error) {
  Json faults = Json::list();
  for (const Fault& fault : error.faults()) {
    faults.push(Json::object()
                    .set("file", fault.file)
                    .set("line", fault.line)
                    .set("field", fault.field)
                    .set("message", fault.message));
  }
  return Json::object().set("message", error.what()).set("faults", faults);
}

const cli::Option& option_named(const cli::Command& command, const std::string& flag) {
  for (const cli::OptionGroup& group : command.groups) {
    for (const cli::Option& option : group.options) {
      if (cli::flag_of(option) == flag) return option;
    }
  }
  throw std::logic_error(command.name + " has no option " + flag);
}

}  // namespace

Message current_failure() {
  try {
    throw;
  } catch (const Error& error) {
    return {Kind::bad_input, faults_json(error).document()};
  } catch (const std::bad_alloc&) {
    return {Kind::out_of_memory};
  } catch (const std::exception& error) {
    return {Kind::failure, error.what()};
  } catch (...) {
    return {Kind::failure, "an exception of unknown type"};
  }
}

class Job::Watch final : public cli::Supervisor {
 public:
  explicit Watch(Job& job) : job_(&job) {}

  Result solve(const FlightList& list, SolveOptions options) override {
    options.stop = stop_token();
    if (job_->request_.tells_progress) {
      options.on_progress = [&](const Progress& progress) {
        tell(Json::object()
                 .set("seconds", Json::precise(progress.seconds))
                 .set("objective", progress.objective)
                 .set("bound", progress.bound)
                 .set("regime", list.regime.definition().name));
      };
    }
    Result result;
    cli::with_places(list, [&] { result = wakeseq::solve(list.problem, list.regime, options); });
    job_->reports_.emplace_back(
        [list, result](Format format) { return wakeseq::report(list.problem, list.regime, result, format); });
    return result;
  }

  [[nodiscard]] std::stop_token stop_token() const override { return job_->stop_.get_token(); }

  void show(const std::string& step) override {
    if (job_->request_.tells_progress) tell(step);
  }

 private:
  void tell(const Json& progress) { job_->post({Kind::progress, progress.document()}); }

  Job* job_;
};

void Job::run() {
  Message last;
  try {
    if (request_.command == "regime") {
      load_regime();
    } else {
      run_command();
    }
    last = {Kind::text, facts_.document()};
  } catch (...) {
    last = current_failure();
  }
  request_ = {};
  const std::scoped_lock lock(mutex_);
  last_ = std::move(last);
  posted_.notify_all();
}

void Job::load_regime() {
  const std::string& name = request_.options.at(0).second;
  const auto document = request_.documents.find(name);
  loaded_ = document == request_.documents.end() ? regime(name) : parse_regime(document->second, name);
  reports_.front() = [loaded = *loaded_](Format format) { return report_regime(loaded, format); };
  facts_.set("name", loaded_->definition().name);
}

void Job::run_command() {
  const std::map<std::string, cli::Command (*)(cli::Console&)> commands{{"capacity", cli::capacity_command},
                                                                        {"check", cli::check_command},
                                                                        {"compare", cli::compare_command},
                                                                        {"explain", cli::explain_command},
                                                                        {"solve", cli::solve_command}};
  const cli::Command command = commands.at(request_.command)(*this);
  for (const auto& [flag, word] : request_.options) cli::set_value(option_named(command, flag), word);
  command.run();
}

void Job::post(Message message) {
  const std::scoped_lock lock(mutex_);
  messages_.push_back(std::move(message));
  posted_.notify_all();
}

Message Job::next(std::chrono::duration<double> patience) {
  std::unique_lock lock(mutex_);
  posted_.wait_for(lock, patience, [this] { return !messages_.empty() || last_.has_value(); });
  if (messages_.empty()) return last_.value_or(Message{});
  Message message = std::move(messages_.front());
  messages_.pop_front();
  return message;
}

std::string Job::report(std::size_t part, const std::string& format) const {
  Format chosen = Format::table;
  const std::vector formats{Format::table, Format::csv, Format::json, Format::html};
  cli::set_value(cli::choice_option("format", "", formats, chosen), format);
  return reports_.at(part)(chosen);
}

Document Job::read(const std::string& path, const ReadOptions& options) {
  const auto found = request_.documents.find(path);
  return found == request_.documents.end() ? Console::read(path, options) : Document{path, found->second};
}

Regime Job::regime(const std::string& name_or_file) {
  const auto found = request_.regimes.find(name_or_file);
  return found == request_.regimes.end() ? Console::regime(name_or_file) : found->second;
}

/// The lines lead from each flight back to its row, and the first flight shows how seconds map to the clock.
void Job::note(const FlightList& list) {
  const Problem& problem = list.problem;
  facts_ = Json::object().set("lines", list.lines);
  if (problem.flights.empty()) return;
  const Seconds earliest = problem.flights.front().earliest;
  const bool has_clock = problem.clock.style != Clock::Style::seconds;
  facts_.set("earliest", earliest)
      .set("clock", has_clock ? Json(format_time(earliest, problem.clock)) : Json(nullptr));
}

std::unique_ptr<cli::Supervisor> Job::supervise() { return std::make_unique<Watch>(*this); }

void Job::deliver(const cli::Output& output, cli::Report written, bool is_failure) {
  if (output.is_file() && !(is_failure && output.keeps_file(*this))) output.write(written(output.format()));
  reports_.front() = std::move(written);
}

}  // namespace wakeseq::python
