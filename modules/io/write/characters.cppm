module;
#include <string_view>

module wakeseq.io:characters;

namespace wakeseq {

/// Whether a terminal would act on the character, instead of showing it.
bool is_control(char32_t character);

/// The columns that a terminal gives the text.
std::size_t display_width(std::string_view words);

}  // namespace wakeseq
