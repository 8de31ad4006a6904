// Complexes of free modules.

#ifndef FLANGE_COMPLEX_HPP
#define FLANGE_COMPLEX_HPP

#include "coarsening.hpp"
#include "cycles.hpp"
#include "format.hpp"
#include "graded_matrix.hpp"
#include "module.hpp"

namespace flange {

class InjectiveComplex;

/// Cell `index` of `degree`, and a face of the same grade.
struct RedundantPair {
    std::size_t degree, index, face;

    auto tied_members() const { return std::tie(degree, index, face); }
};

/// What a complex is to its homology in one degree.
enum class ComplexKind : flange_kind_of_complex {
    general = FLANGE_COMPLEX_GENERAL,
    resolution = FLANGE_COMPLEX_RESOLUTION,
    presentation = FLANGE_COMPLEX_PRESENTATION,
    inexact = FLANGE_COMPLEX_INEXACT,
};

/// A chain complex of free modules: a filtered complex, a free presentation or a resolution.
class Complex : public detail::Object<flange_complex, flange_complex_free, flange_complex_copy> {
public:
    using Object::Object;
    /// The cells of degree d have the grades `cells[d]` and the boundary `boundaries[d - 1]`.
    Complex(const Parameters& on, Field over, const detail::Lists& cells, const detail::Matrices& boundaries,
            const Options& options = {})
        : Object(detail::make<Object>(detail::with(options, flange_complex_new, on.get(), detail::number(over),
                                                   cells.rows(on.count()), cells.lengths.data(), cells.lengths.size(),
                                                   boundaries.pointers.data(), boundaries.pointers.size()))) {}

    static Complex read(const std::string& path, const Options& options = {}) {
        return detail::make<Complex>(detail::with(options, flange_complex_read, detail::c_string(path)));
    }
    /// A free presentation of spaces and maps on a grid. `maps[point * n + k]` is the step along parameter k.
    static Complex from_grid(const Parameters& on, Field over, const detail::Lists& axes, Span<std::size_t> dimensions,
                             const detail::Matrices& maps, const Options& options = {}) {
        return detail::make<Complex>(detail::with(options, flange_complex_from_grid, on.get(), detail::number(over),
                                                  axes.pointers.data(), axes.lengths.data(), axes.lengths.size(),
                                                  dimensions.data(), dimensions.size(), maps.pointers.data(),
                                                  maps.pointers.size()));
    }

    Parameters parameters() const { return detail::make<Parameters>(flange_complex_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_complex_field, get())}; }
    std::vector<std::size_t> sizes() const {
        const auto degrees = detail::value<std::size_t>(flange_complex_degrees, get());
        return detail::array<std::size_t>(degrees, flange_complex_sizes, get());
    }
    Grades grades(std::size_t degree) const {
        return detail::grades(parameters(), detail::size_at(sizes(), degree), flange_complex_grades, get(), degree);
    }
    Matrix boundary(std::size_t degree) const { return detail::make<Matrix>(flange_complex_boundary, get(), degree); }
    GradedMatrix graded_boundary(std::size_t degree) const {
        return detail::make<GradedMatrix>(flange_complex_graded_boundary, get(), degree);
    }
    bool is_minimal() const { return detail::value<bool>(flange_complex_is_minimal, get()); }
    std::optional<RedundantPair> redundant_pair() const {
        RedundantPair pair{};
        detail::check(flange_complex_redundant_pair(get(), &pair.degree, &pair.index, &pair.face));
        return pair.degree > 0 ? std::optional(pair) : std::nullopt;
    }
    ComplexKind kind(std::size_t degree, const Options& options = {}) const {
        const auto call = detail::with(options, flange_complex_kind, get(), degree);
        return ComplexKind{detail::value<flange_kind_of_complex>(call)};
    }
    /// The first grade with more cells above `degree` than its homology has minimal relations.
    std::optional<std::vector<double>> redundant_relation(std::size_t degree, const Options& options = {}) const {
        const auto call = detail::with(options, flange_complex_redundant_relation, get(), degree);
        const auto grade = detail::at_most<double>(parameters().count(), call);
        return grade.empty() ? std::nullopt : std::optional(grade);
    }

    /// The homology in `degree`. Nothing is computed before it is asked for.
    Module module(std::size_t degree) const { return detail::make<Module>(flange_complex_module, get(), degree); }
    Resolution resolve(std::size_t degree, const Options& options = {}) const;
    Presentation present(std::size_t degree, const Options& options = {}) const;
    Presentation present_sparse(std::size_t degree, const Options& options = {}) const;
    Decomposition decompose(std::size_t degree, const Options& options = {}) const;
    Cycles cycles(std::size_t degree, const Options& options = {}) const {
        return detail::cycles(parameters(), detail::with(options, flange_complex_cycles, get(), degree));
    }
    InjectiveComplex nakayama(const Options& options = {}) const;
    [[nodiscard]] Complex minimize(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_minimize, get()));
    }
    [[nodiscard]] Complex truncate(Span<double> at, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_truncate, get(), at.data(), at.size()));
    }
    [[nodiscard]] Complex transpose(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_transpose, get()));
    }
    [[nodiscard]] Complex shift(Span<double> by, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_shift, get(), by.data(), by.size()));
    }
    [[nodiscard]] Complex coarsen(const Coarsening& grid, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_coarsen, get(), grid.get()));
    }
    /// Item q maps degree q to degree q + 1.
    std::vector<GradedMatrix> contraction(std::size_t parameter, const Options& options = {}) const {
        const auto call = detail::with(options, flange_complex_contraction, get(), parameter);
        return detail::make_at_most<GradedMatrix>(sizes().size(), call);
    }
    /// Item q maps degree q to degree q + n, and its row grades are deaths.
    std::vector<GradedMatrix> chain_map(const Options& options = {}) const {
        return detail::make_at_most<GradedMatrix>(sizes().size(),
                                                  detail::with(options, flange_complex_chain_map, get()));
    }

    /// A format that holds one module gets the homology in `degree`.
    void write(std::size_t degree, Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_complex_write, get(), degree, detail::number(format), name)());
    }
    std::string to_string(std::size_t degree, Format format, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_complex_to_buffer, get(), degree, detail::number(format)));
    }

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_complex_size_in_bytes, get()); }
    bool operator==(const Complex& other) const {
        return detail::value<bool>(flange_complex_equals, get(), other.get());
    }
    bool operator!=(const Complex& other) const { return !(*this == other); }
};

}  // namespace flange

#endif  // FLANGE_COMPLEX_HPP
