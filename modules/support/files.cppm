// The one place where files are read and written. Everything behind it sees UTF-8 with "\n" line ends.
export module wakeseq.support.files;

import wakeseq.std;
import wakeseq.support.error;

export namespace wakeseq {

/// Told, with the file and line, where an encoding is a guess. May be empty.
using GuessListener = std::function<void(const Fault&)>;

/// The bytes of a file, or of standard input for "-".
/// Throws `Error`, naming the file, if it cannot be read or is larger than `most_bytes`.
std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes);

/// The decoded text of a file, or of standard input for "-".
/// Throws `Error`, naming the file, if it cannot be read, is larger than `most_bytes`, or is not text.
std::string read_text(const std::filesystem::path& path, std::size_t most_bytes,
                      const GuessListener& on_guess = {});

/// Turns UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ends into UTF-8 with "\n" and no byte-order
/// mark. Throws `Error`, naming `file`, for a workbook and for anything else that is not text.
std::string decode_text(std::string bytes, const std::string& file, const GuessListener& on_guess = {});

/// What messages call the file.
std::string display_name(const std::filesystem::path& path);

/// Throws `Error` if `replace_file` is bound to fail, so that a caller can learn it before a long solve.
void require_writable(const std::filesystem::path& path);

/// Writes the whole of `contents`, or throws `Error` and leaves the file as it was.
void replace_file(const std::filesystem::path& path, std::string_view contents);

/// Removes the first character from `text`, which must not be empty. If `text` does not begin with UTF-8, it
/// removes one byte and returns nothing.
std::optional<char32_t> take_character(std::string_view& text);

}  // namespace wakeseq
