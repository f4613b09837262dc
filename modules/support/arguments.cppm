// A host can cast any number to an enumeration. These turn one that names no value into an `Error`.
export module wakeseq.support.arguments;

import wakeseq.std;

export namespace wakeseq {

/// Throws `Error`, against `field`, unless `number` is from 0 to `last`.
void require_up_to(std::int64_t number, std::int64_t last, const char* field);

/// For an enumeration that counts from 0 to `last`.
template <class Enum>
void require_known(Enum value, Enum last, const char* field) {
  require_up_to(static_cast<std::int64_t>(value), static_cast<std::int64_t>(last), field);
}

/// For an enumeration that has a `name_of`, which knows its values.
template <class Enum>
void require_named(Enum value) {
  static_cast<void>(name_of(value));
}

/// The name of `value`, from the names of its enumeration in their order.
template <std::size_t Count, class Enum>
std::string_view name_in(const std::array<const char*, Count>& names, Enum value, const char* field) {
  require_known(value, static_cast<Enum>(Count - 1), field);
  return names[static_cast<std::size_t>(value)];
}

}  // namespace wakeseq
