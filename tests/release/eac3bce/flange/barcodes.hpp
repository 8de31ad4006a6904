// Barcodes along lines, and signed barcodes.

#ifndef FLANGE_BARCODES_HPP
#define FLANGE_BARCODES_HPP

#include <flange.h>

#include "arrays.hpp"

namespace flange {

struct Bar {
    double birth, death;
};

/// A barcode for each line. It is a range of `Span<Bar>`.
struct Barcodes {
    std::vector<std::size_t> offsets{0};
    std::vector<Bar> bars;

    std::size_t size() const { return offsets.size() - 1; }
    Span<Bar> operator[](std::size_t i) const { return {bars.data() + offsets[i], offsets[i + 1] - offsets[i]}; }
    detail::Cursor<Barcodes, Bar> begin() const { return {this, 0}; }
    detail::Cursor<Barcodes, Bar> end() const { return {this, size()}; }
};

enum class SignedKind : flange_signed_kind {
    rectangles = FLANGE_SIGNED_RECTANGLES,
    hooks = FLANGE_SIGNED_HOOKS,
    hilbert = FLANGE_SIGNED_HILBERT,
};

/// A birth, a death and a multiplicity for each bar. `SignedKind::hilbert` has no deaths.
struct SignedBarcode {
    Grades births, deaths;
    std::vector<std::int64_t> multiplicities;

    std::size_t size() const { return multiplicities.size(); }
};

namespace detail {

inline std::vector<Bar> bars_of(const std::vector<double>& ends) {
    std::vector<Bar> bars;
    bars.reserve(ends.size() / 2);
    for (std::size_t i = 0; i < ends.size(); i += 2) bars.push_back({ends[i], ends[i + 1]});
    return bars;
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_BARCODES_HPP
