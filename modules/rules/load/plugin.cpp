module;
#include <wakeseq/plugin.h>

#include <cstring>
#include <exception>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

module wakeseq.rules.load;

import :document;
import :draft;
import :plugin;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.support.text;

namespace wakeseq {
namespace {

std::string copy_of(const char* words) { return words != nullptr ? words : ""; }

/// Runs one of the plugin's functions, and gives its reason if it fails.
std::optional<std::string> failure_of(const auto& call) {
  wakeseq_plugin_error error{};
  try {
    if (call(&error) == 0) return {};
  } catch (...) {
    return current_exception_text();
  }
  if (error.message[0] == '\0') return "it gave no reason";
  return std::string(error.message, strnlen(error.message, sizeof error.message));
}

/// Answers a plugin while it opens.
class Setup : public wakeseq_plugin_setup {
 public:
  Setup(Operation kind, const PluginParameters& parameters)
      : wakeseq_plugin_setup{
            .size = sizeof(wakeseq_plugin_setup),
            .operation = kind == Operation::landing ? WAKESEQ_PLUGIN_LANDING : WAKESEQ_PLUGIN_TAKEOFF,
            .number = give_number,
            .flag = give_flag,
            .text = give_text,
            .add_class = [](auto* host, const char* name) { of(host).classes.push_back(copy_of(name)); },
            .add_route = [](auto* host, const char* name) { of(host).routes.push_back(copy_of(name)); },
            .use_type_table = [](auto* host, const char* name) { of(host).type_table = copy_of(name); }},
        parameters_(parameters) {}

  void refuse_unasked(const std::string& plugin) {
    const std::string known = text::join(std::vector(asked_.begin(), asked_.end()));
    for (const auto& [name, parameter] : parameters_) {
      if (asked_.contains(name)) continue;
      faults.add(parameter.place, text::format("plugin '{}' has no such parameter; {}", plugin,
                                               known.empty() ? "remove it" : "use one of " + known));
    }
  }

  std::vector<std::string> classes;
  std::vector<std::string> routes;
  std::string type_table;
  FaultList faults;

 private:
  static Setup& of(wakeseq_plugin_setup* host) { return *static_cast<Setup*>(host); }

  template <class Value>
  const Value* find(const char* name, const char* wanted) {
    const auto found = parameters_.find(*asked_.insert(copy_of(name)).first);
    if (found == parameters_.end()) return nullptr;
    const Value* value = std::get_if<Value>(&found->second.value);
    if (value == nullptr) faults.add(found->second.place, text::format("give {}", wanted));
    return value;
  }

  static double give_number(wakeseq_plugin_setup* host, const char* name, double fallback, double low,
                            double high) {
    const auto* value = of(host).find<double>(name, "a number with no quotes");
    if (value == nullptr) return fallback;
    if (*value >= low && *value <= high) return *value;
    of(host).faults.add(of(host).parameters_.at(name).place,
                        text::format("{} is out of range; give {} to {}", *value, low, high));
    return fallback;
  }

  static int give_flag(wakeseq_plugin_setup* host, const char* name, int fallback) {
    const bool* value = of(host).find<bool>(name, "true or false");
    return value != nullptr ? static_cast<int>(*value) : fallback;
  }

  static const char* give_text(wakeseq_plugin_setup* host, const char* name, const char* fallback) {
    const auto* value = of(host).find<std::string>(name, "text in double quotes");
    return value != nullptr ? value->c_str() : fallback;
  }

  const PluginParameters& parameters_;
  std::set<std::string> asked_;
};

/// Takes down what a plugin says of its assumptions.
struct Findings : wakeseq_plugin_findings {
  Findings()
      : wakeseq_plugin_findings{.size = sizeof(wakeseq_plugin_findings),
                                .add_parameter = note_parameter,
                                .add_clause = note_clause,
                                .add_breach = note_breach,
                                .add_claim = note_claim} {}

  std::vector<Parameter> parameters;
  std::vector<Clause> clauses;
  std::vector<Claim> claims;

 private:
  static Findings& of(wakeseq_plugin_findings* host) { return *static_cast<Findings*>(host); }

  static void note_parameter(wakeseq_plugin_findings* host, const char* name, const double* values,
                             std::size_t count) {
    of(host).parameters.push_back({copy_of(name), std::vector(values, values + count)});
  }
  static void note_clause(wakeseq_plugin_findings* host, const char* name, const char* statement) {
    of(host).clauses.push_back({copy_of(name), copy_of(statement)});
  }
  static void note_breach(wakeseq_plugin_findings* host, const char* breach) {
    if (of(host).clauses.empty()) note_clause(host, "Unnamed clause", "");
    of(host).clauses.back().breaches.push_back(copy_of(breach));
  }
  // A claim that we do not know is one that we would not use.
  static void note_claim(wakeseq_plugin_findings* host, int claim) {
    std::vector<Claim>& claims = of(host).claims;
    if (claim == WAKESEQ_PLUGIN_TRIANGLE_INEQUALITY) claims.push_back(Claim::triangle_inequality);
    if (claim == WAKESEQ_PLUGIN_DECREASING_ORDER) claims.push_back(Claim::decreasing_order);
    if (claim == WAKESEQ_PLUGIN_MAKESPAN_FORMULA) claims.push_back(Claim::makespan_formula);
  }
};

class PluginRules final : public SeparationStandard, public AssumptionSet {
 public:
  PluginRules(const std::string& file, Operation operation, Setup& setup)
      : file_(file), operation_(operation), plugin_(load_plugin(file)) {
    void* self = nullptr;
    const auto failure = failure_of([&](auto* error) { return plugin_.open(&setup, &self, error); });
    if (!failure) {
      self_.reset(self, [close = plugin_.close](void* instance) {
        // The regime is going, so there is nobody left to tell of a failure.
        if (close != nullptr) failure_of([&](auto*) { return close(instance), 0; });
      });
      setup.refuse_unasked(name());
    }
    setup.faults.throw_if_any();
    if (failure) refuse("could not open: " + *failure);
    routes_ = setup.routes;
    tabulate(setup.classes);
  }

  [[nodiscard]] std::string name() const override { return plugin_.name; }
  [[nodiscard]] std::vector<std::string> classes() const override { return table_.names; }
  [[nodiscard]] std::vector<std::string> routes() const override { return routes_; }

  [[nodiscard]] Seconds separation(const Aircraft& leader, const Aircraft& follower) const override {
    constexpr Seconds absent = std::numeric_limits<Seconds>::min();
    const Passed first(leader);
    const Passed second(follower);
    Seconds seconds = absent;
    std::optional<std::string> failure = failure_of([&](auto* error) {
      return plugin_.separation(self_.get(), &first.aircraft, &second.aircraft, &seconds, error);
    });
    if (!failure && seconds >= 0 && seconds <= limits::separation) return seconds;
    if (!failure && seconds == absent) failure = "it gave no value";
    if (!failure) failure = text::format("it gave {} s, and must give 0 to {}", seconds, limits::separation);
    refuse(text::format("has no separation for {} followed by {}: {}", label(leader), label(follower),
                        *failure));
  }

  [[nodiscard]] std::optional<std::string> class_of(std::string_view type) const override {
    constexpr std::size_t unknown = std::numeric_limits<std::size_t>::max();
    if (plugin_.class_of == nullptr) return {};
    const std::string designator(type);
    std::size_t index = unknown;
    const auto failure = failure_of(
        [&](auto* error) { return plugin_.class_of(self_.get(), designator.c_str(), &index, error); });
    if (failure) refuse(text::format("could not give the class of {}: {}", type, *failure));
    if (index == unknown) return {};
    if (index >= table_.names.size()) {
      refuse(
          text::format("puts {} in class {}, and has classes 0 to {}", type, index, table_.names.size() - 1));
    }
    return table_.names[index];
  }

  [[nodiscard]] std::vector<Parameter> parameters() const override { return assess(table_).parameters; }
  [[nodiscard]] std::vector<Claim> claims() const override { return assess(table_).claims; }
  [[nodiscard]] std::vector<Clause> clauses(const SeparationTable& table) const override {
    validate(table, "table");
    return assess(table).clauses;
  }

  [[nodiscard]] bool states_assumptions() const {
    const Findings findings = assess(table_);
    return !findings.parameters.empty() || !findings.clauses.empty() || !findings.claims.empty();
  }

 private:
  /// An aircraft whose texts end in a zero byte.
  struct Passed {
    explicit Passed(const Aircraft& from)
        : type(from.type),
          route(from.route),
          aircraft{sizeof aircraft, from.wake_class, type.c_str(), route.c_str()} {}
    std::string type;
    std::string route;
    wakeseq_plugin_aircraft aircraft;
  };

  [[nodiscard]] std::string label(const Aircraft& aircraft) const {
    const std::string& name = table_.names[aircraft.wake_class];
    return aircraft.type.empty() ? name : text::format("{} ({})", aircraft.type, name);
  }

  [[noreturn]] void refuse(const std::string& trouble) const {
    throw Error(Fault{.file = file_,
                      .field = std::string(name_of(operation_)),
                      .message = text::format("plugin '{}' {}", name(), trouble)});
  }

  void tabulate(const std::vector<std::string>& classes) {
    if (classes.empty() || classes.size() > limits::classes) {
      refuse(text::format("adds {} classes; add 1 to {}", classes.size(), limits::classes));
    }
    table_ = {classes, std::vector(classes.size(), std::vector<Seconds>(classes.size()))};
    try {
      validate(table_, "classes");
    } catch (const Error& error) {
      refuse("has a bad class: " + error.faults().front().message);
    }
    for (std::size_t i = 0; i < classes.size(); ++i) {
      for (std::size_t j = 0; j < classes.size(); ++j) {
        table_.seconds[i][j] = separation({operation_, i}, {operation_, j});
      }
    }
  }

  [[nodiscard]] Findings assess(const SeparationTable& table) const {
    Findings findings;
    if (plugin_.assess == nullptr) return findings;
    std::vector<const char*> names;
    std::vector<Seconds> seconds;
    names.reserve(table.names.size());
    for (const std::string& name : table.names) names.push_back(name.c_str());
    for (const auto& row : table.seconds) seconds.insert(seconds.end(), row.begin(), row.end());
    const wakeseq_plugin_table passed{sizeof passed, names.size(), names.data(), seconds.data()};
    const auto failure =
        failure_of([&](auto* error) { return plugin_.assess(self_.get(), &passed, &findings, error); });
    if (failure) refuse("could not judge its assumptions: " + *failure);
    return findings;
  }

  std::string file_;
  Operation operation_;
  const wakeseq_plugin& plugin_;
  std::shared_ptr<void> self_;
  std::vector<std::string> routes_;
  SeparationTable table_;
};

}  // namespace

OpenPlugin open_plugin(const std::string& file, Operation operation, const PluginParameters& parameters) {
  Setup setup(operation, parameters);
  const auto rules = std::make_shared<const PluginRules>(file, operation, setup);
  return {rules, rules->states_assumptions() ? rules : nullptr, setup.type_table};
}

std::string current_exception_text() {
  try {
    throw;
  } catch (const std::exception& exception) {
    return exception.what();
  } catch (...) {
    return "it threw an exception of unknown type";
  }
}

}  // namespace wakeseq
