// The data that filtrations are built from.

#ifndef FLANGE_DATA_HPP
#define FLANGE_DATA_HPP

#include "result.hpp"

namespace flange {

/// The points of a filtration, with a row for each. It holds them as a `Span` does.
struct Metric {
    static Metric points(Span<double> coordinates, std::size_t dimension) {
        detail::rows_of(coordinates, dimension);
        return {FLANGE_METRIC_POINTS, coordinates, dimension};
    }
    /// From a range of rows, such as a vector of arrays.
    template <class Rows, class = std::enable_if_t<detail::has_rows_of<double, const Rows>>>
    static Metric points(const Rows& given) {
        return of_rows(FLANGE_METRIC_POINTS, given);
    }
    template <class Rows, class = std::enable_if_t<detail::has_rows_of<double, const Rows>>>
    static Metric distances(const Rows& given) {
        return of_rows(FLANGE_METRIC_DISTANCES, given);
    }
    /// The full square matrix.
    static Metric distances(Span<double> matrix, std::size_t count) { return {FLANGE_METRIC_DISTANCES, matrix, count}; }
    /// `count` points, of which only these pairs are ever joined: two `ends` and one length for each.
    static Metric edges(Span<std::uint32_t> ends, Span<double> lengths, std::size_t count) {
        if (ends.size() != 2 * lengths.size())
            throw Error(Status::invalid_argument, "each edge needs two ends and one length");
        const std::uint32_t* end = detail::rows_of(ends, 2);
        std::vector<double> triples;
        for (std::size_t k = 0; k < lengths.size(); ++k)
            triples.insert(triples.end(),
                           {static_cast<double>(end[2 * k]), static_cast<double>(end[2 * k + 1]), lengths[k]});
        return {FLANGE_METRIC_EDGES, std::move(triples), count};
    }

    flange_metric kind;
    Span<double> rows;
    std::size_t width;

private:
    static Metric of_rows(flange_metric as, const Span<double>& given) { return {as, given, given.width()}; }
    static Metric of_rows(flange_metric as, const Grades& given) {
        return {as, Span<double>(given).copy(), given.parameters};
    }
};

/// The mean distance to the nearest other points.
struct Knn {
    std::size_t neighbours;
};

/// Minus a Gaussian estimate of the density.
struct Gauss {
    double bandwidth;
};

/// The root of the mean square of the distances to the nearest other points.
struct Dtm {
    std::size_t neighbours;
};

/// Numbers with a row for each point, vertex or edge. A flat list is one column, unless their number is given.
struct Values {
    Values() = default;
    Values(Span<double> given, std::size_t columns) : rows(std::move(given)), count(columns) {
        detail::rows_of(rows, count);
    }
    Values(std::initializer_list<double> given) : Values(given, 1) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<Range, Span<double>>>>
    Values(Range&& given) : rows(std::forward<Range>(given)), count((std::max)(rows.width(), std::size_t{1})) {
        if constexpr (std::is_same_v<std::decay_t<Range>, Grades>) count = given.parameters;
        if (rows.empty()) count = 0;
    }

    Span<double> rows;
    std::size_t count = 0;
};

/// The functions on points: given ones, a density, or a density and then given ones.
struct Functions {
    Functions(std::initializer_list<double> given) : values(given) {}
    Functions(Span<double> given, std::size_t count) : values(std::move(given), count) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<Range, Values>>>
    Functions(Range&& given) : values(std::forward<Range>(given)) {}
    Functions(Knn first, Values rest = {})
        : density(FLANGE_DENSITY_KNN), scale(static_cast<double>(first.neighbours)), values(std::move(rest)) {}
    Functions(Dtm first, Values rest = {})
        : density(FLANGE_DENSITY_DTM), scale(static_cast<double>(first.neighbours)), values(std::move(rest)) {}
    Functions(Gauss first, Values rest = {})
        : density(FLANGE_DENSITY_GAUSS), scale(first.bandwidth), values(std::move(rest)) {}

    flange_density density = FLANGE_DENSITY_NONE;
    double scale = 0;
    Values values;
};

/// What the vertices of a filtration stand for. What it was not built from is empty.
struct Geometry {
    Grades points;
    /// The sides of an image, whose pixels are numbered with the last side fastest.
    std::vector<std::size_t> shape;

    auto tied_members() const { return std::tie(points, shape); }
};

namespace detail {

inline Geometry geometry(const Result& found) { return {found.grades("points"), found.integers("shape")}; }

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_DATA_HPP
