// The parts of range-v3 that we use, parsed once. Only bodies may import it: a host need not have range-v3.
module;
#include <range/v3/action/stable_sort.hpp>
#include <range/v3/range/conversion.hpp>
#include <range/v3/view/cartesian_product.hpp>
#include <range/v3/view/chunk_by.hpp>
#include <range/v3/view/enumerate.hpp>
#include <range/v3/view/filter.hpp>
#include <range/v3/view/indices.hpp>
#include <range/v3/view/map.hpp>
#include <range/v3/view/reverse.hpp>
#include <range/v3/view/take.hpp>
#include <range/v3/view/transform.hpp>
#include <range/v3/view/zip.hpp>

export module wakeseq.support.ranges;

export namespace ranges {

using ranges::to_vector;
using ranges::operator==, ranges::operator!=, ranges::operator<, ranges::operator<=, ranges::operator>,
    ranges::operator>=, ranges::operator+, ranges::operator-;

namespace actions {
using actions::stable_sort;
}

namespace views {
using views::cartesian_product, views::chunk_by, views::enumerate, views::filter, views::indices, views::keys,
    views::reverse, views::take, views::transform, views::values, views::zip;
}

}  // namespace ranges
