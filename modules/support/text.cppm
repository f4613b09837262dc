// Wording of messages. The formatting library is compiled once, behind this interface.
export module wakeseq.support.text;

import wakeseq.std;

namespace wakeseq::text {

export struct Argument {
  Argument(std::integral auto number) : value(static_cast<std::int64_t>(number)) {}
  Argument(double number) : value(number) {}
  Argument(const std::convertible_to<std::string_view> auto& words) : value(std::string_view(words)) {}
  Argument(char) = delete;  // It would print as a number.
  std::variant<std::int64_t, double, std::string_view> value;
};

void wrong_number_of_arguments();  // Never defined: naming it in a constant expression stops the build.

export template <class... Arguments>
struct Pattern {
  consteval Pattern(const char* literal) : text(literal) {
    std::size_t fields = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
      if (text.substr(i, 2) == "{{") {
        ++i;
      } else if (text[i] == '{') {
        ++fields;
      }
    }
    if (fields != sizeof...(Arguments)) wrong_number_of_arguments();
  }
  std::string_view text;
};

export std::string substitute(std::string_view pattern, std::initializer_list<Argument> arguments);

/// `fmt::format` for integers, doubles and strings.
export template <class... Arguments>
std::string format(Pattern<std::type_identity_t<Arguments>...> pattern, const Arguments&... arguments) {
  return substitute(pattern.text, {Argument(arguments)...});
}

export std::string join(std::span<const std::string> words, std::string_view separator = ", ");

/// ASCII letters only: names of classes, types and routes are ASCII, and no locale may change a result.
export std::string upper(std::string_view words);
export std::string lower(std::string_view words);

/// Up to three candidates within a slip of the finger of `word`, nearest first.
export std::string near_matches(std::string_view word, std::span<const std::string> candidates);

}  // namespace wakeseq::text
