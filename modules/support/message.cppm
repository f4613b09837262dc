// A message holds the options that it mentions as data, so that each front end can spell them its own way.
export module wakeseq.support.message;

import wakeseq.std;
import wakeseq.support.text;

export namespace wakeseq {

/// An option with a value.
struct Setting {
  std::string option;  ///< As Python's keyword: "bare_times".
  std::string value;   ///< As it is typed: "hhmm", "id=Flug". Empty where only the option is named.
  auto operator<=>(const Setting&) const = default;
};

/// Settings that apply together.
using Remedy = std::vector<Setting>;

struct Message {
  struct Part {
    std::string words;              ///< Shown as they are. If there are none, the rest is spelt.
    std::vector<Setting> settings;  ///< Mentioned side by side.
    bool is_remedy = false;         ///< The settings can be applied as they stand.
    std::size_t line = 0;           ///< Another line of the fault's file.
  };

  Message() = default;
  Message(std::string words);
  Message(const char* words);
  Message& operator+=(const Message& more);
  friend Message operator+(Message first, const Message& second) { return first += second; }
  [[nodiscard]] bool empty() const { return parts.empty(); }

  std::vector<Part> parts;
};

/// Names an option. The value may be a pattern for the user to fill in, such as "id=HEADER".
Message mention(std::string option, std::string value = "");

/// Advises settings that can be applied as they stand.
Message remedy(Remedy settings);
Message remedy(std::string option, std::string value);

/// A remedy that shows only the last word of its value, because the sentence has just named the rest.
Message or_value(std::string option, std::string value);

/// "line 7", which a front end whose input has no lines calls otherwise.
Message other_line(std::size_t line);

struct MessageArgument {
  MessageArgument(const Message& inserted) : message(&inserted) {}
  MessageArgument(const auto& value) : plain(value) {}
  text::Argument plain = 0;
  const Message* message = nullptr;
};

Message compose(std::string_view pattern, std::initializer_list<MessageArgument> arguments);

/// As `text::format`, and an argument may be a message.
template <class... Arguments>
Message say(text::Pattern<std::type_identity_t<Arguments>...> pattern, const Arguments&... arguments) {
  return compose(pattern.text, {MessageArgument(arguments)...});
}

}  // namespace wakeseq
