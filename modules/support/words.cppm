// Numbers and users' text, made fit to show.
export module wakeseq.support.words;

import wakeseq.std;

export namespace wakeseq {

/// Whether a terminal would act on the character, instead of showing it.
bool is_control(char32_t character);

/// The columns that a terminal gives the text.
std::size_t display_width(std::string_view words);

/// Safe for a terminal: control characters, direction overrides and stray bytes are spelt out, as in `\x1b`.
std::string printable(std::string_view words);

/// `printable`, but line ends stay.
std::string printable_lines(std::string_view words);

/// A whole value as an integer, and any other with two decimals.
std::string format_number(double number);

/// "45 s", "20 min 34 s", "3 h 5 min".
std::string format_duration(std::int64_t seconds);

/// "1 flight", "2 flights".
std::string counted(std::size_t count, std::string_view noun);

/// A cell that a spreadsheet would run as a formula gets an apostrophe, which reading takes off again.
std::string guard_formula(std::string_view cell);
std::string_view unguard_formula(std::string_view cell);

}  // namespace wakeseq
