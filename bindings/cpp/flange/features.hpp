// The features of a module that matter.

#ifndef FLANGE_FEATURES_HPP
#define FLANGE_FEATURES_HPP

#include "barcodes.hpp"
#include "cycles.hpp"
#include "result.hpp"

namespace flange {

/// Which summands are wanted: the `top` highest along `direction` that have at least `min_height`.
struct Selection {
    std::size_t top = SIZE_MAX;
    double min_height = 0;
    /// By default one step along each parameter.
    std::vector<double> direction{};
};

/// Some summands, highest first. Each has an item in each list.
struct Heights {
    /// Their numbers in the `Decomposition`.
    std::vector<std::size_t> summands;
    std::vector<double> heights;
    Grades peaks;
    /// An entry of the decomposition's presentation that lasts the whole height, and its grades.
    std::vector<std::size_t> generators, cogenerators;
    Grades births, deaths;

    std::size_t size() const { return summands.size(); }
    auto tied_members() const { return std::tie(summands, heights, peaks, generators, cogenerators, births, deaths); }
};

/// Some summands, each with a cycle for each of its generators.
struct SummandCycles {
    Heights heights;
    /// Summand k has the cycles from `offsets[k]` up to the next. Its first lasts the whole height.
    std::vector<std::size_t> offsets;
    /// For each cycle, its column in the decomposition's presentation.
    std::vector<std::size_t> generators;
    Cycles cycles;

    auto tied_members() const { return std::tie(heights, offsets, generators, cycles); }
};

/// Bars of one line, longest first. Each has its cycle as a column of `matrix`.
struct BarCycles {
    std::vector<Bar> bars;
    Matrix matrix;
    /// In degree 0, bar k's component has the `members` from `member_offsets[k]` up to the next, just before it dies.
    std::vector<std::size_t> members, member_offsets;

    auto tied_members() const { return std::tie(bars, matrix, members, member_offsets); }
};

/// The vertices that are there at a grade, and the component of each, numbered by falling size.
struct Components {
    std::vector<std::size_t> vertices, components, sizes;
    std::size_t length;

    /// The component of each of all `length` vertices, or -1 if it is not there.
    std::vector<std::int64_t> labels() const {
        std::vector<std::int64_t> all(length, -1);
        for (std::size_t k = 0; k < vertices.size(); ++k)
            all.at(vertices[k]) = static_cast<std::int64_t>(components.at(k));
        return all;
    }
    auto tied_members() const { return std::tie(vertices, components, sizes, length); }
};

namespace detail {

inline Heights heights(const Result& found) {
    return {found.integers("summands"),     found.reals("heights"), found.grades("peaks"), found.integers("generators"),
            found.integers("cogenerators"), found.grades("births"), found.grades("deaths")};
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_FEATURES_HPP
