// mpfree's graded matrices (mpp_utils::Graded_matrix) are taken by their shape, so that nothing of mpfree is included:
// PHAT's boundary matrix over GF(2), with `num_rows`, `grades` and `row_grades`. A grade has the vector `at`, or in
// older releases `first_val` and `second_val`.

#ifndef FLANGE_MPFREE_HPP
#define FLANGE_MPFREE_HPP

#include <algorithm>
#include <limits>

#include "presentation.hpp"

namespace flange {

namespace detail {

template <template <class> class Member, class T, class = void>
inline constexpr bool has = false;
template <template <class> class Member, class T>
inline constexpr bool has<Member, T, std::void_t<Member<T>>> = true;

template <class T>
using At = decltype(std::declval<T&>().at[0]);
template <class T>
using NumRows = decltype(std::declval<T&>().num_rows);
template <class T>
using NumberOfParameters = decltype(std::declval<T&>().number_of_parameters);
template <class T>
using IndicesAssigned = decltype(std::declval<T&>().grade_indices_assigned);

/// PHAT's column.
template <class M>
using ColumnOf = std::vector<decltype(std::declval<const M&>().get_num_cols())>;

inline void require(bool holds, const char* otherwise) {
    if (!holds) throw Error(Status::invalid_input, otherwise);
}

/// The first `count` grades, flat. `n` is their number of coordinates, or 0 until a grade has shown it.
template <class List>
std::vector<double> flatten(const List& list, std::size_t count, std::size_t& n) {
    require(list.size() >= count, "an mpfree matrix has fewer grades than rows or columns");
    std::vector<double> flat;
    flat.reserve(2 * count);
    for (std::size_t i = 0; i < count; ++i) {
        if constexpr (has<At, typename List::value_type>) {
            for (const auto& x : list[i].at) flat.push_back(static_cast<double>(x));
        } else {
            flat.insert(flat.end(), {static_cast<double>(list[i].first_val), static_cast<double>(list[i].second_val)});
        }
        if (n == 0) n = flat.size();
        require(n > 0 && flat.size() == (i + 1) * n,
                "the grades of the mpfree matrices differ in length, or are empty");
    }
    return flat;
}

template <class M>
Matrix entries_of(const M& matrix, const Options& options) {
    Columns columns;
    ColumnOf<M> column;
    for (decltype(matrix.get_num_cols()) j = 0; j < matrix.get_num_cols(); ++j) {
        column.clear();
        matrix.get_col(j, column);
        for (const auto row : column) {
            // A row that does not fit becomes one that the library refuses, never a valid one.
            constexpr std::uint64_t largest = (std::numeric_limits<std::uint32_t>::max)();
            columns.rows.push_back(static_cast<std::uint32_t>((std::min)(static_cast<std::uint64_t>(row), largest)));
        }
        columns.offsets.push_back(columns.rows.size());
    }
    return Matrix(Field::gf2, static_cast<std::size_t>(matrix.num_rows), columns.offsets, columns.rows, {}, {},
                  options);
}

/// The complex of `matrices`, which are listed from the lowest degree up.
template <class M>
Complex complex_of(const std::vector<const M*>& matrices, const Options& options) {
    require(!matrices.empty(), "there is no mpfree matrix");
    // `number_of_parameters` is not read: mpfree leaves it uninitialized in a matrix without columns.
    std::size_t n = 0;
    std::vector<std::vector<double>> cells(1);
    std::vector<Matrix> boundaries;
    for (const M* matrix : matrices) {
        boundaries.push_back(entries_of(*matrix, options));
        if (!matrix->row_grades.empty()) {
            auto rows = flatten(matrix->row_grades, boundaries.back().height(), n);
            require(boundaries.size() == 1 || rows == cells.back(),
                    "the row grades of an mpfree matrix are not the column grades of the next");
            cells.back() = std::move(rows);
        }
        cells.push_back(flatten(matrix->grades, boundaries.back().width(), n));
    }
    const Parameters parameters(n > 0 ? n : 2);
    if (cells[0].empty())
        cells[0].assign(boundaries[0].height() * parameters.count(), -std::numeric_limits<double>::infinity());
    return Complex(parameters, Field::gf2, cells, boundaries, options);
}

template <class List>
void assign(List& list, const Grades& from) {
    list.clear();
    list.reserve(from.size());
    for (const Span<double> grade : from) {
        if constexpr (has<At, typename List::value_type>) {
            list.emplace_back().at.assign(grade.begin(), grade.end());
        } else {
            list.emplace_back();
            list.back().first_val = grade[0];
            list.back().second_val = grade[1];
        }
    }
}

template <class M>
void require_fits(Field over, const Parameters& parameters) {
    require(over == Field::gf2, "mpfree's matrices are over GF(2)");
    require(has<At, typename decltype(M::grades)::value_type> || parameters.count() == 2,
            "this release of mpfree has two parameters");
    for (std::size_t k = 0; k < parameters.count(); ++k)
        require(!parameters.is_reversed(k), "mpfree has no reversed parameters");
}

}  // namespace detail

/// The complex of mpfree's matrices, which are listed from the highest degree down. The rows of the last are degree 0.
/// If they have no grades, as mpfree leaves them, they enter at minus infinity, which changes only the homology there.
template <class M>
Complex from_mpfree(const std::vector<M>& matrices, const Options& options = {}) {
    std::vector<const M*> ascending;
    for (auto matrix = matrices.rbegin(); matrix != matrices.rend(); ++matrix) ascending.push_back(&*matrix);
    return detail::complex_of(ascending, options);
}

/// The complex of a pair such as mpfree takes. Its module is the homology in degree 1.
template <class M, class = detail::NumRows<M>>
Complex from_mpfree(const M& upper, const M& lower, const Options& options = {}) {
    return detail::complex_of<M>({&lower, &upper}, options);
}

/// The complex of a presentation such as mpfree returns. Its module is the homology in degree 0.
template <class M, class = detail::NumRows<M>>
Complex from_mpfree(const M& presentation, const Options& options = {}) {
    detail::require(presentation.num_rows == 0 || !presentation.row_grades.empty(),
                    "the presentation has no row grades");
    return detail::complex_of<M>({&presentation}, options);
}

/// Overwrites `out`, which is not returned because PHAT's columns point into the matrix that they were made in.
/// The order of rows and columns is kept, and mpfree's grade indices are left unassigned.
template <class M>
void to_mpfree(const GradedMatrix& graded, M& out) {
    using Index = typename detail::ColumnOf<M>::value_type;
    const Matrix matrix = graded.matrix();
    detail::require_fits<M>(matrix.field(), graded.parameters());
    const Columns columns = matrix.columns();
    out.num_rows = static_cast<Index>(matrix.height());
    out.set_dimensions(out.num_rows, static_cast<Index>(columns.size()));
    Index j = 0;
    for (const auto rows : columns) out.set_col(j++, detail::ColumnOf<M>(rows.begin(), rows.end()));
    detail::assign(out.grades, graded.column_grades());
    detail::assign(out.row_grades, graded.row_grades());
    if constexpr (detail::has<detail::NumberOfParameters, M>)
        out.number_of_parameters = static_cast<Index>(graded.parameters().count());
    if constexpr (detail::has<detail::IndicesAssigned, M>) out.grade_indices_assigned = false;
}

/// The matrix of `phi`, with the births as `grades` and the deaths as `row_grades`.
template <class M>
void to_mpfree(const Presentation& phi, M& out) {
    to_mpfree(GradedMatrix(phi.parameters(), phi.deaths(), phi.births(), phi.matrix()), out);
}

/// The boundaries, from the highest degree down to degree 1. A complex of one degree gets a matrix without columns.
template <class M>
void to_mpfree(const Complex& input, std::vector<M>& out) {
    std::vector<M> matrices((std::max)(input.sizes().size() - 1, std::size_t{1}));
    for (std::size_t i = 0; i < matrices.size(); ++i)
        to_mpfree(input.graded_boundary(matrices.size() - i), matrices[i]);
    out.swap(matrices);
}

}  // namespace flange

#endif  // FLANGE_MPFREE_HPP
