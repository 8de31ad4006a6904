// Sparse matrices.

#ifndef FLANGE_MATRIX_HPP
#define FLANGE_MATRIX_HPP

#include "arrays.hpp"
#include "options.hpp"

namespace flange {

struct Fractions {
    std::vector<std::int64_t> numerators, denominators;

    auto tied_members() const { return std::tie(numerators, denominators); }
};

/// A sparse matrix over a field.
class Matrix : public detail::Object<flange_matrix, flange_matrix_free, flange_matrix_copy> {
public:
    using Object::Object;
    /// Column j has the entries from `offsets[j]` up to `offsets[j + 1]`. An empty array of values stands for ones.
    Matrix(Field over, std::size_t row_count, Span<std::uint64_t> offsets, Span<std::uint32_t> rows,
           Span<std::int64_t> numerators = {}, Span<std::int64_t> denominators = {}, const Options& options = {})
        : Object(detail::make<Object>(detail::with(
              options, flange_matrix_new, detail::number(over), row_count, offsets.data(), offsets.size(), rows.data(),
              rows.size(), numerators.data(), numerators.size(), denominators.data(), denominators.size()))) {}

    /// With values of any size, in decimal and parted by white space: "1 -22/7".
    static Matrix from_text(Field over, std::size_t row_count, Span<std::uint64_t> offsets, Span<std::uint32_t> rows,
                            std::string_view values, const Options& options = {}) {
        return detail::make<Matrix>(detail::with(options, flange_matrix_from_text, detail::number(over), row_count,
                                                 offsets.data(), offsets.size(), rows.data(), rows.size(),
                                                 values.data(), values.size()));
    }

    Field field() const { return Field{detail::value<std::uint64_t>(flange_matrix_field, get())}; }
    std::size_t height() const { return shape(0); }
    std::size_t width() const { return shape(1); }
    std::size_t entries() const { return shape(2); }
    Columns columns() const {
        return {detail::array<std::uint64_t>(width() + 1, flange_matrix_offsets, get()),
                detail::array<std::uint32_t>(entries(), flange_matrix_rows, get())};
    }
    /// The values, in the order of `columns().rows`. These two throw `Status::overflow` where `strings()` is needed.
    std::vector<std::int64_t> integers() const {
        return detail::array<std::int64_t>(entries(), flange_matrix_integers, get());
    }
    Fractions fractions() const {
        Fractions out{std::vector<std::int64_t>(entries()), {}};
        out.denominators =
            detail::array<std::int64_t>(entries(), flange_matrix_fractions, get(), out.numerators.data());
        return out;
    }
    std::vector<std::string> strings() const { return detail::split(detail::text(flange_matrix_text, get()), ' '); }

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_matrix_size_in_bytes, get()); }
    bool operator==(const Matrix& other) const { return detail::value<bool>(flange_matrix_equals, get(), other.get()); }
    bool operator!=(const Matrix& other) const { return !(*this == other); }

private:
    std::size_t shape(int part) const {
        std::size_t parts[3];
        detail::check(flange_matrix_shape(get(), parts, parts + 1, parts + 2));
        return parts[part];
    }
};

namespace detail {

using Matrices = Objects<Matrix>;

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_MATRIX_HPP
