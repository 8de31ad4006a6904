// Cycles that stand for the generators of the homology.

#ifndef FLANGE_CYCLES_HPP
#define FLANGE_CYCLES_HPP

#include "matrix.hpp"
#include "parameters.hpp"

namespace flange {

/// For each generator, its birth and a column of `matrix`, whose rows are the input's cells of that degree.
struct Cycles {
    Grades births;
    Matrix matrix;

    auto tied_members() const { return std::tie(births, matrix); }
};

namespace detail {

template <class F>
Cycles cycles(const Parameters& parameters, F f) {
    const auto found = make<Handle<flange_cycles, flange_cycles_free>>(f);
    auto matrix = make<Matrix>(flange_cycles_matrix, found.get());
    auto births = grades(parameters, matrix.width(), flange_cycles_births, found.get());
    return {std::move(births), std::move(matrix)};
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_CYCLES_HPP
