// The settings that would let a file run.
module wakeseq.read;

import :advice;
import :records;
import :schema;
import :sheet;
import :stamps;
import :values;
import wakeseq.model;
import wakeseq.rules;
import wakeseq.std;
import wakeseq.support.text;

namespace wakeseq {
namespace {

using Fit = std::function<double(const Sheet&, std::size_t)>;

class Adviser {
 public:
  Adviser(const Records& records, const std::vector<Fault>& faults, const Regime& regime,
          const ReadOptions& options)
      : records_(records), sheet_(records.sheet), faults_(faults), regime_(regime), options_(options) {}

  Message advise() {
    // While a column is missing no row has been read, so what the rows will need is foreseen.
    const bool is_unread = std::ranges::any_of(faults_, [&](const Fault& fault) {
      return fault.option.empty() &&
             (fault.code == code::missing_column || fault.code == code::ambiguous_column);
    });
    advise_operation();
    advise_aircraft();
    advise_times(is_unread);
    advise_date_order();
    if (is_faulty("id") || (is_unread && !records_.has(Field::id))) choose(Field::id, fit_as_id);
    if (is_faulty("route") && has_filed_routes()) add("map", "route=");
    if (!is_unread && advised_.empty()) {
      advise_gaps();
      advise_strays(Field::operation, code::bad_value);
      advise_strays(Field::earliest, code::bad_time);
    }
    if (settings_.empty()) return "";
    const std::string condition = conditions_.empty() ? "" : ", and if " + text::join(conditions_, " and ");
    return say("judging by the cells{}, try: {}", condition, remedy(settings_));
  }

 private:
  [[nodiscard]] bool is_faulty(std::string_view field) const {
    return std::ranges::any_of(faults_, [&](const Fault& fault) { return is_among(field, fault.field); });
  }

  /// The rows on whose line the field has a fault: one of this code, if a code is given.
  [[nodiscard]] std::vector<std::size_t> faulty_rows(Field field, std::optional<Code> code) const {
    std::set<std::size_t> lines;
    for (const Fault& fault : faults_) {
      if (fault.field == records_.name_of(field) && (!code || fault.code == *code)) lines.insert(fault.line);
    }
    std::vector<std::size_t> rows;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (lines.contains(sheet_.line(row))) rows.push_back(row);
    }
    return rows;
  }

  void add(const char* option, const std::string& value) {
    if (std::ranges::count(settings_, Setting{option, value}) == 0) settings_.push_back({option, value});
  }

  /// Whether the field's one column suits it, so that its faults are those of single cells.
  [[nodiscard]] bool is_settled(Field field, const Fit& fit) const {
    const auto found = records_.candidates.find(field);
    return found != records_.candidates.end() && found->second.size() == 1 &&
           fit(sheet_, found->second.front()) > 0;
  }

  /// A column that another field has, and suits, is not free.
  /// One named "type" may hold the operation, though.
  [[nodiscard]] bool is_free(std::size_t column, Field field) const {
    return !advised_.contains(column) && std::ranges::none_of(records_.candidates, [&](const auto& entry) {
      const bool may_be_misnamed =
          entry.first == Field::type || entry.first == Field::wake_class || entry.first == Field::date;
      return entry.first != field && !may_be_misnamed && entry.second == std::vector{column};
    });
  }

  /// Advises the column that suits `field` best, and returns it.
  std::optional<std::size_t> choose(Field field, const Fit& fit) {
    if (is_settled(field, fit)) return records_.column(field);
    const auto rivals = records_.candidates.find(field);
    const bool is_doubt = rivals != records_.candidates.end() && rivals->second.size() > 1;
    std::optional<std::size_t> best;
    double best_fit = 0;
    for (std::size_t column = 0; column < sheet_.header.size(); ++column) {
      if (is_doubt ? std::ranges::count(rivals->second, column) == 0 : !is_free(column, field)) continue;
      const double column_fit =
          std::ranges::count(sheet_.header, sheet_.header[column]) == 1 ? fit(sheet_, column) : 0;
      if (column_fit <= best_fit) continue;
      best = column;
      best_fit = column_fit;
    }
    if (!best) return {};
    advised_.insert(*best);
    add("map", text::format("{}={}", records_.name_of(field), sheet_.header[*best]));
    return best;
  }

  void advise_operation() {
    if (const auto value = records_.schema.values.find(Field::operation);
        value != records_.schema.values.end())
      operation_ = as_operation(value->second);
    if (!is_faulty("operation") || choose(Field::operation, fit_as_operation)) return;
    if (const std::optional<std::size_t> column = records_.column(Field::operation)) {
      if (std::ranges::any_of(sample_of(sheet_, *column),
                              [](std::string_view word) { return as_operation(word).has_value(); }))
        return;
      add("map", "operation=");
    }
    operation_ = operation_by_airports();
    if (!operation_) operation_ = operation_by_time_header(records_);
    if (operation_) add("set", text::format("operation={}", name_of(*operation_)));
  }

  /// The list is of the airport that it names most. A board names only the far end of each flight.
  std::optional<Operation> operation_by_airports() {
    const std::optional<std::size_t> origin = airport_column(sheet_, Operation::takeoff);
    const std::optional<std::size_t> destination = airport_column(sheet_, Operation::landing);
    const Census from = census_of(sheet_, origin);
    const Census to = census_of(sheet_, destination);
    if (!origin || !destination) {
      if (from.distinct + to.distinct == 0 || sheet_.rows() < 2) return {};
      return (from.distinct > 1 || to.distinct == 1) ? Operation::landing : Operation::takeoff;
    }
    const Operation operation = from.count >= to.count ? Operation::takeoff : Operation::landing;
    const Census& here = operation == Operation::takeoff ? from : to;
    if (here.count < sheet_.rows()) {
      conditions_.push_back(text::format("you mean the {}s at {}", name_of(operation), here.commonest));
      add("where",
          text::format("{}={}", sheet_.header[operation == Operation::takeoff ? *origin : *destination],
                       here.commonest));
    }
    return operation;
  }

  void advise_aircraft() {
    if (!is_faulty("type") && !is_faulty("class")) return;
    const std::optional<std::size_t> type = choose(Field::type, fit_as_type);
    const std::optional<std::size_t> classes = records_.column(Field::wake_class);
    const Operation operation = operation_.value_or(Operation::landing);
    const auto is_class = [&](std::string_view word) {
      return regime_.find_class(operation, word).has_value();
    };
    // A column named "class" may hold the cabin's, or those of another scheme.
    if (type && classes && is_faulty("class") && key_of(sheet_.header[*classes]) == "class" &&
        std::ranges::none_of(sample_of(sheet_, *classes), is_class))
      add("map", "class=");
    const std::optional<std::size_t> airliner = regime_.find_type(operation, "A320");
    const bool has_types = records_.has(Field::type) &&
                           !advised_.contains(records_.column(Field::type).value_or(sheet_.header.size()));
    if (type || has_types || records_.has(Field::wake_class)) return;
    if (choose(Field::wake_class, fit_as_class)) {
      if (!is_class("H") || !is_class("M")) add("regime", "icao");
      return;
    }
    if (!airliner) return;
    conditions_.emplace_back("all flights are airliners like the A320");
    add("set", "class=" + regime_.table(operation).names[*airliner]);
  }

  void advise_times(bool is_unread) {
    const Fit fit = [&](const Sheet& sheet, std::size_t column) {
      return fit_as_earliest(sheet, column, operation_);
    };
    if (is_faulty("earliest_landing")) choose(Field::earliest_landing, fit);
    if (is_faulty("earliest_takeoff")) choose(Field::earliest_takeoff, fit);
    std::optional<std::size_t> column =
        records_.column(operation_ == Operation::takeoff ? Field::earliest_takeoff : Field::earliest_landing);
    if (!column)
      column = is_faulty("earliest") && !has_readable_times() ? choose(Field::earliest, fit)
                                                              : records_.column(Field::earliest);
    if (!column) return;
    bool has_dates = records_.has(Field::date) || records_.has(Field::day);
    const auto is_short = [](std::string_view word) {
      return word.size() <= std::string_view("08:05:30 PM").size() && !looks_like_unix_time(word);
    };
    if (is_unread && !has_dates && std::ranges::all_of(sample_of(sheet_, *column), is_short))
      has_dates = choose(Field::date, fit_as_date).has_value();
    const bool is_due = is_unread || is_faulty("earliest") || is_faulty("date") || is_faulty("day");
    if (is_due && options_.bare_times == ReadOptions::BareTimes::detect &&
        mostly_look_like_hhmm(sample_of(sheet_, *column), has_dates))
      add("bare_times", "hhmm");
  }

  void advise_date_order() {
    const auto doubt = std::ranges::find_if(faults_, [](const Fault& fault) {
      return std::ranges::count(fault.remedies, Remedy{{"date_order", "mdy"}}) > 0;
    });
    const std::optional<Field> field =
        doubt == faults_.end() ? std::nullopt : records_.schema.field_named(doubt->field);
    const std::optional<std::size_t> column = field ? records_.column(*field) : std::nullopt;
    const std::string_view order = column ? likely_date_order(sample_of(sheet_, *column)) : "";
    if (order.empty()) return;
    conditions_.push_back(text::format("dates begin with the {}", order == "dmy" ? "day" : "month"));
    add("date_order", std::string(order));
  }

  /// Whether the one column of earliest times begins its cells as times do.
  [[nodiscard]] bool has_readable_times() const {
    const auto found = records_.candidates.find(Field::earliest);
    if (found == records_.candidates.end() || found->second.size() > 1) return false;
    return std::ranges::any_of(sample_of(sheet_, found->second.front()),
                               [](std::string_view word) { return is_digit(word.front()); });
  }

  /// The name of a route is one word, and a flight plan's route is many.
  [[nodiscard]] bool has_filed_routes() const {
    return std::ranges::any_of(faulty_rows(Field::route, {}), [&](std::size_t row) {
      return records_.cell(row, Field::route).find(' ') != std::string_view::npos;
    });
  }

  /// Rows that lack a time are cancelled flights or totals, but one that lacks an id or a type still flies.
  void advise_gaps() {
    std::optional<std::size_t> timeless;
    bool lacks_id = false;
    bool has_times = false;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (records_.cell(row, Field::earliest).empty()) {
        timeless = row;
      } else {
        has_times = true;
        lacks_id = lacks_id || records_.cell(row, Field::id).empty();
      }
    }
    const std::optional<std::size_t> ids = records_.column(Field::id);
    if (ids && !sheet_.is_filled(*ids)) {
      add("map", "id=");
    } else if (lacks_id && is_faulty("id")) {
      add("set", "id=unknown");
    }
    // A filter on the column of one operation would drop the flights of the other.
    const bool is_shared = operation_ || (!records_.column(Field::earliest_landing) &&
                                          !records_.column(Field::earliest_takeoff));
    if (!timeless || !has_times || !is_faulty("earliest") || !is_shared ||
        records_.header(*timeless, Field::earliest).empty())
      return;
    conditions_.emplace_back("rows without a time are no flights");
    add("where", text::format("{}!=", records_.header(*timeless, Field::earliest)));
  }

  /// A long export that is sound but for a few values, such as an overflight, is not worth editing.
  void advise_strays(Field field, Code code) {
    constexpr std::size_t most_values = 5;
    const std::vector<std::size_t> rows = faulty_rows(field, code);
    if (rows.empty() || rows.size() * rows_a_stray > sheet_.rows() || !settings_.empty()) return;
    std::set<std::string> tests;
    for (const std::size_t row : rows)
      tests.insert(text::format("{}!={}", records_.header(row, field), records_.written(row, field)));
    if (tests.size() > most_values) return;
    conditions_.emplace_back("the rows above are no flights");
    for (const std::string& test : tests) add("where", test);
  }

  const Records& records_;
  const Sheet& sheet_;
  const std::vector<Fault>& faults_;
  const Regime& regime_;
  const ReadOptions& options_;
  std::optional<Operation> operation_;  // Of all flights, if they have just one.
  std::set<std::size_t> advised_;
  std::vector<std::string> conditions_;
  Remedy settings_;
};

}  // namespace

Message advise(const Records& records, const std::vector<Fault>& faults, const Regime& regime,
               const ReadOptions& options) {
  return Adviser(records, faults, regime, options).advise();
}

}  // namespace wakeseq
