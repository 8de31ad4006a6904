// Distances between modules, and between barcodes.

#ifndef FLANGE_DISTANCES_HPP
#define FLANGE_DISTANCES_HPP

#include <array>

#include "barcodes.hpp"
#include "result.hpp"

namespace flange {

enum class DistanceMetric : flange_distance_metric {
    matching = FLANGE_DISTANCE_MATCHING,
    sliced_wasserstein = FLANGE_DISTANCE_SLICED_WASSERSTEIN,
};

/// The distance lies between two bounds.
struct Distance {
    double lower, upper;
    /// For the matching distance, a line on which the bottleneck distance is `lower`.
    std::vector<double> base, direction;
    std::vector<Note> notes;

    auto tied_members() const { return std::tie(lower, upper, base, direction, notes); }
};

/// That for many pairs.
struct Distances {
    std::vector<std::size_t> first, second;
    std::vector<double> lower, upper;
    Grades bases, directions;
    /// The table of `lower`, as rows.
    Grades matrix;
    std::vector<Note> notes;

    std::size_t size() const { return lower.size(); }
    auto tied_members() const { return std::tie(first, second, lower, upper, bases, directions, matrix, notes); }
};

struct Bottleneck {
    double distance;
    /// The bars that are matched. The others go to the diagonal.
    std::vector<std::array<std::size_t, 2>> pairs;

    auto tied_members() const { return std::tie(distance, pairs); }
};

namespace detail {

inline Distances distances(const Result& found) {
    return {found.integers("first"), found.integers("second"),   found.reals("lower"),   found.reals("upper"),
            found.grades("bases"),   found.grades("directions"), found.grades("matrix"), found.notes()};
}

}  // namespace detail

inline Bottleneck bottleneck(Span<Bar> left, Span<Bar> right, const Options& options = {}) {
    const auto a = detail::ends_of(left), b = detail::ends_of(right);
    const auto found = detail::result(options, flange_bottleneck, a.data(), a.size(), b.data(), b.size());
    Bottleneck out{found.reals("distance")[0], {}};
    const auto flat = found.integers("pairs");
    for (std::size_t k = 0; k < flat.size(); k += 2) out.pairs.push_back({flat[k], flat[k + 1]});
    return out;
}

}  // namespace flange

#endif  // FLANGE_DISTANCES_HPP
