module wakeseq.support.arguments;

import wakeseq.std;
import wakeseq.support.error;

namespace wakeseq {

void require_up_to(std::int64_t number, std::int64_t last, const char* field) {
  if (number >= 0 && number <= last) return;
  fail(code::out_of_range, {.field = field}, "{} is out of range; give 0 to {}", number, last);
}

}  // namespace wakeseq
