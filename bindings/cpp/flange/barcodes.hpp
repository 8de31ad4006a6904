// Barcodes along lines, and signed barcodes.

#ifndef FLANGE_BARCODES_HPP
#define FLANGE_BARCODES_HPP

#include <flange.h>

#include "arrays.hpp"

namespace flange {

struct Bar {
    double birth, death;

    auto tied_members() const { return std::tie(birth, death); }
};

/// A barcode for each line. It is a range of `Span<Bar>`.
struct Barcodes {
    std::vector<std::size_t> offsets{0};
    std::vector<Bar> bars;

    std::size_t size() const { return offsets.size() - 1; }
    auto tied_members() const { return std::tie(offsets, bars); }
    FLANGE_RANGE_OF(Barcodes, Span<Bar>)

private:
    Span<Bar> view(std::size_t i) const { return detail::run(bars, offsets, i); }
};

enum class SignedKind : flange_signed_kind {
    rectangles = FLANGE_SIGNED_RECTANGLES,
    hooks = FLANGE_SIGNED_HOOKS,
    hilbert = FLANGE_SIGNED_HILBERT,
};

struct SignedBar {
    Span<double> birth, death;
    std::int64_t multiplicity = 0;

    SignedBar copy() const { return {birth.copy(), death.copy(), multiplicity}; }
    auto tied_members() const { return std::tie(birth, death, multiplicity); }
};

/// It is a range of `SignedBar`. `SignedKind::hilbert` has no deaths.
struct SignedBarcode {
    Grades births, deaths;
    std::vector<std::int64_t> multiplicities;

    std::size_t size() const { return multiplicities.size(); }
    auto tied_members() const { return std::tie(births, deaths, multiplicities); }
    FLANGE_RANGE_OF(SignedBarcode, SignedBar)

private:
    SignedBar view(std::size_t i) const {
        return {births[i], deaths.empty() ? Span<double>() : deaths[i], multiplicities[i]};
    }
};

namespace detail {

inline std::vector<Bar> bars_of(Span<double> ends) {
    std::vector<Bar> bars;
    bars.reserve(ends.size() / 2);
    for (std::size_t i = 0; i < ends.size(); i += 2) bars.push_back({ends[i], ends[i + 1]});
    return bars;
}

inline std::vector<double> ends_of(Span<Bar> bars) {
    std::vector<double> ends;
    for (const Bar& bar : bars) ends.insert(ends.end(), {bar.birth, bar.death});
    return ends;
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_BARCODES_HPP
