"""Names each standard header that a C++ file uses and does not include. With --fix, adds them.

One standard header brings in others, but which ones differs between releases of the library, so a file that
leans on that builds here and fails elsewhere. This reads the text alone and takes a second. It leaves out the
names that every header brings, such as std::size_t, std::move and std::pair. A file that imports
wakeseq.std needs no such check, as it sees only the names that that module lists.
"""

import argparse
import re
import sys
from pathlib import Path

# For each header, patterns for its names in the namespace std.
NAMES = {
    "algorithm": r"""(ranges::)?(min|max|minmax|clamp|(min|max|minmax)_element|(all|any|none)_of|find(_if(_not)?)?
        |count(_if)?|(stable_|partial_)?sort|is_sorted|nth_element|(lower|upper)_bound|equal_range|binary_search
        |copy(_if|_n|_backward)?|fill(_n)?|reverse|rotate|unique|transform|for_each|equal|mismatch|remove_if
        |replace(_if)?|(stable_)?partition|partition_point|(next|prev)_permutation|shuffle|adjacent_find|merge
        |includes|(push|pop|make|sort)_heap|lexicographical_compare|set_(union|difference|intersection))""",
    "array": r"array|to_array",
    "atomic": r"atomic(_ref|_flag)?|memory_order\w*",
    "bit": r"bit_(cast|ceil|floor|width)|popcount|count[lr]_(zero|one)|rot[lr]|has_single_bit|endian",
    "bitset": r"bitset",
    "cctype": r"is(alnum|alpha|digit|xdigit|space|upper|lower|punct|print|cntrl)|to(upper|lower)",
    "charconv": r"(from|to)_chars",
    "chrono": r"chrono",
    "cmath": r"ceil|floor|l?l?round|trunc|sqrt|pow|exp2?|log(2|10|1p)?|fabs|fmod|hypot|is(nan|inf|finite)",
    "condition_variable": r"condition_variable(_any)?",
    "csignal": r"signal|raise|sig_atomic_t",
    "cstdint": r"u?int(_fast|_least)?\d+_t|u?int(ptr|max)_t",
    "cstdio": r"f?printf|snprintf|f?puts|fflush|fopen|fclose|fread|fwrite|FILE",
    "cstdlib": r"getenv|exit|_Exit|abort|malloc|free|aligned_alloc|strto(d|u?ll?)",
    "cstring": r"mem(cpy|set|cmp|move|chr)|str(len|cmp|ncmp|chr|error)",
    "deque": r"deque",
    "filesystem": r"filesystem",
    "fstream": r"[io]?fstream",
    "functional": r"function|invoke|bind_front|not_fn",
    "iomanip": r"set(w|fill|precision)|quoted",
    "iostream": r"cin|cout|cerr|clog",
    "limits": r"numeric_limits",
    "list": r"list",
    "map": r"(multi)?map",
    "memory": r"(shared|unique|weak)_ptr|make_(shared|unique)\w*|assume_aligned",
    "mutex": r"(recursive_)?mutex|scoped_lock|unique_lock|lock_guard|call_once|once_flag",
    "numbers": r"numbers",
    "numeric": r"accumulate|iota|gcd|lcm|midpoint|partial_sum|inner_product|(transform_)?reduce|\w+clusive_scan",
    "optional": r"optional|nullopt|make_optional",
    "queue": r"(priority_)?queue",
    "random": r"mt19937(_64)?|minstd_rand|\w+_distribution|seed_seq|random_device",
    "ranges": r"(ranges::)?views",
    "set": r"(multi)?set",
    "span": r"span",
    "sstream": r"[io]?stringstream",
    "stdexcept": r"(runtime|logic|length|domain|overflow)_error|invalid_argument|out_of_range",
    "stop_token": r"stop_(token|source|callback)",
    "string": r"string|to_string|sto(i|d|u?ll?)",
    "thread": r"j?thread|this_thread",
    "tuple": r"tuple|tie|make_tuple|apply",
    "unordered_map": r"unordered_map",
    "unordered_set": r"unordered_set",
    "utility": r"exchange|as_const|cmp_\w+|in_range",
    "variant": r"variant|visit|get_if|holds_alternative|monostate",
    "vector": r"vector",
}
USES = {header: re.compile(rf"\bstd::({names})\b", re.VERBOSE) for header, names in NAMES.items()}

COMMENT_OR_LITERAL = re.compile(
    r"""//.* | /\*[\s\S]*?\*/ | R"(\w*)\([\s\S]*?\)\1" | '\\?"' | "(\\.|[^"\\\n])*" """, re.VERBOSE
)
INCLUDE = re.compile(r"^#include <(\w+)>.*\n", re.MULTILINE)
OWN_HEADER = re.compile(r'^#include "(\w+\.hpp)"', re.MULTILINE)
# Where includes go in a file that has no standard one: in a module, that is before its declaration.
FIRST_PLACE = re.compile(
    r"^module;\n|^#pragma once\n\n|^(?=(export )?module |#include|import )", re.MULTILINE
)


def included_headers(path: Path) -> set[str]:
    """A source file may rely on the header that declares it."""
    text = path.read_text()
    headers = set(INCLUDE.findall(text))
    if f"{path.stem}.hpp" in OWN_HEADER.findall(text) and path.with_suffix(".hpp").exists():
        headers |= included_headers(path.with_suffix(".hpp"))
    return headers


def missing_headers(path: Path) -> dict[str, str]:
    """Each header that the file lacks, with the words that need it."""
    code = COMMENT_OR_LITERAL.sub("", path.read_text())
    if "import wakeseq.std;" in code:
        return {}
    needs = {header: use.group() for header, pattern in USES.items() if (use := pattern.search(code))}
    included = included_headers(path)
    return {header: words for header, words in needs.items() if header not in included}


def with_include(text: str, header: str) -> str:
    line = f"#include <{header}>\n"
    if includes := list(INCLUDE.finditer(text)):
        place = next((other.start() for other in includes if other.group(1) > header), includes[-1].end())
        return text[:place] + line + text[place:]
    first = FIRST_PLACE.search(text)
    place = first.end() if first else 0
    if text.startswith(("module ", "export module "), place):
        line = f"module;\n{line}\n"
    return text[:place] + line + text[place:]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fix", action="store_true", help="add the missing includes")
    parser.add_argument("files", nargs="+", type=Path)
    arguments = parser.parse_args()
    status = 0
    for path in arguments.files:
        for header, name in missing_headers(path).items():
            if arguments.fix:
                path.write_text(with_include(path.read_text(), header))
            else:
                print(f"{path}: {name} needs #include <{header}>", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
