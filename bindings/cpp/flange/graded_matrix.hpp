// Matrices with grades.

#ifndef FLANGE_GRADED_MATRIX_HPP
#define FLANGE_GRADED_MATRIX_HPP

#include "matrix.hpp"
#include "parameters.hpp"

namespace flange {

/// A matrix with a grade on each row and each column.
class GradedMatrix : public detail::Object<flange_graded_matrix, flange_graded_matrix_free, flange_graded_matrix_copy> {
public:
    using Object::Object;
    GradedMatrix(const Parameters& on, Span<double> rows, Span<double> columns, const Matrix& entries)
        : Object(detail::make<Object>(flange_graded_matrix_new, on.get(), detail::rows_of(rows, on.count()),
                                      rows.size(), detail::rows_of(columns, on.count()), columns.size(),
                                      entries.get())) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_graded_matrix_parameters, get()); }
    Matrix matrix() const { return detail::make<Matrix>(flange_graded_matrix_matrix, get()); }
    Grades row_grades() const {
        return detail::grades(parameters(), matrix().height(), flange_graded_matrix_row_grades, get());
    }
    Grades column_grades() const {
        return detail::grades(parameters(), matrix().width(), flange_graded_matrix_column_grades, get());
    }
    [[nodiscard]] GradedMatrix transpose(const Options& options = {}) const {
        return detail::make<GradedMatrix>(detail::with(options, flange_graded_matrix_transpose, get()));
    }
    [[nodiscard]] GradedMatrix shift(Span<double> by, const Options& options = {}) const {
        return detail::make<GradedMatrix>(
            detail::with(options, flange_graded_matrix_shift, get(), by.data(), by.size()));
    }

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_graded_matrix_size_in_bytes, get()); }
    bool operator==(const GradedMatrix& other) const {
        return detail::value<bool>(flange_graded_matrix_equals, get(), other.get());
    }
    bool operator!=(const GradedMatrix& other) const { return !(*this == other); }
};

}  // namespace flange

#endif  // FLANGE_GRADED_MATRIX_HPP
