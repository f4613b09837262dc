// A list of JSON objects as a sheet. It is read as a stream of events, which keeps line numbers and needs no
// tree.
module;
#include <algorithm>
#include <iterator>
#include <map>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

module wakeseq.read;

import :sheet;
import :values;
import wakeseq.model;
import wakeseq.support.text;

namespace wakeseq {
namespace {

/// The parser does not tell where it is, so its iterator counts the lines that it passes.
struct CountingIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char* at;
  std::size_t* line;

  reference operator*() const { return *at; }
  CountingIterator& operator++() {
    if (*at++ == '\n') ++*line;
    return *this;
  }
  bool operator==(const CountingIterator& other) const { return at == other.at; }
};

class SheetBuilder final : public nlohmann::json_sax<nlohmann::json> {
 public:
  SheetBuilder(const Schema& schema, Findings& findings) : schema_(schema), findings_(findings) {}

  Sheet build(std::string_view content) {
    const char* const begin = content.data();
    nlohmann::json::sax_parse(
        CountingIterator{begin, &line_}, CountingIterator{begin + content.size(), &line_}, this,
        nlohmann::json::input_format_t::json, /*strict=*/true, /*ignore_comments=*/true);
    if (!has_list_)
      findings_.stop(
          1, schema_.list_name,
          text::format("missing; give a list of objects, alone or under \"{}\"", schema_.list_name));
    return std::move(sheet_);
  }

  bool null() override { return value(""); }
  bool boolean(bool truth) override { return value(truth ? "true" : "false"); }
  bool number_integer(number_integer_t number) override { return value(std::to_string(number)); }
  bool number_unsigned(number_unsigned_t number) override { return value(std::to_string(number)); }
  bool number_float(number_float_t number, const string_t& /*digits*/) override {
    return value(text::format("{}", number));
  }
  bool string(string_t& content) override { return value(content); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool start_object(std::size_t /*size*/) override {
    if (place() == Place::list) {
      sheet_.add_row(line_, findings_);
      return enter(Place::record);
    }
    if (place() == Place::outside) return enter(Place::wrapper);
    value("{...}");
    return enter(Place::elsewhere);
  }

  bool start_array(std::size_t /*size*/) override {
    if (place() == Place::record) {
      items_.clear();
      return enter(Place::items);
    }
    if (place() == Place::outside || (place() == Place::wrapper && is_list_key_)) {
      if (has_list_) findings_.stop(line_, schema_.list_name, "given twice; join the two lists");
      has_list_ = true;
      sheet_.header_line = line_;
      return enter(Place::list);
    }
    value("[...]");
    return enter(Place::elsewhere);
  }

  bool end_object() override {
    places_.pop_back();
    return true;
  }

  bool end_array() override {
    const bool ends_items = place() == Place::items;
    places_.pop_back();
    return !ends_items || value(items_.empty() ? "" : "[" + items_ + "]");
  }

  bool key(string_t& name) override {
    if (place() == Place::record) choose_column(name);
    if (place() != Place::wrapper) return true;
    is_list_key_ = simplified(name) == schema_.list_name;
    if (!is_list_key_ && schema_.is_mappable) findings_.warn(line_, "ignoring the key " + in_quotes(name));
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    // Keep the cause, without the parser's code before it and the unbounded text after it.
    std::string_view cause = error.what();
    cause = cause.substr(0, cause.find("; last read"));
    const std::size_t dash = cause.find(" - ");
    cause = cause.substr(dash == std::string_view::npos ? cause.find(']') + 2 : dash + 3, 120);
    findings_.stop(line_, "", text::format("this is not valid JSON ({}); correct it", cause));
  }

 private:
  /// `items` is a list in a record, such as that of `after`.
  enum class Place { outside, wrapper, list, record, items, elsewhere };

  [[nodiscard]] Place place() const { return places_.back(); }

  bool enter(Place inner) {
    if (places_.size() > limits::json_depth) {
      findings_.stop(line_, "",
                     text::format("nested deeper than the limit of {}; flatten it", limits::json_depth));
    }
    places_.push_back(inner);
    return true;
  }

  bool value(const std::string& content) {
    if (place() == Place::list)
      findings_.stop(line_, "", "each item of the list must be an object, as in {\"id\": ...}");
    if (place() == Place::items) items_.append(items_.empty() ? "" : ";").append(content);
    if (place() == Place::record) sheet_.add_cell(column_, content);
    return true;
  }

  void choose_column(const std::string& name) {
    const auto [entry, is_new] = columns_.try_emplace(name, columns_.size());
    if (columns_.size() > limits::columns) {
      findings_.stop(line_, "",
                     text::format("more than the limit of {} different keys; remove some", limits::columns));
    }
    if (is_new) {
      sheet_.header.emplace_back(trimmed(name));
      last_row_of_.push_back(0);
    }
    column_ = entry->second;
    if (last_row_of_[column_] == sheet_.rows())
      findings_.fault(line_, "", text::format("the key {} is given twice; keep one", in_quotes(name)));
    last_row_of_[column_] = sheet_.rows();
  }

  const Schema& schema_;
  Findings& findings_;
  Sheet sheet_;
  std::size_t line_ = 1;
  std::vector<Place> places_{Place::outside};
  std::map<std::string, std::size_t> columns_;
  std::vector<std::size_t> last_row_of_;  // For each column, from 1.
  std::size_t column_ = 0;
  std::string items_;
  bool is_list_key_ = false;
  bool has_list_ = false;
};

}  // namespace

Sheet read_json(std::string_view content, const Schema& schema, Findings& findings) {
  return SheetBuilder(schema, findings).build(content);
}

}  // namespace wakeseq
