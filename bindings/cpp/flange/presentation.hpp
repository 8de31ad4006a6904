// Flange presentations.

#ifndef FLANGE_PRESENTATION_HPP
#define FLANGE_PRESENTATION_HPP

#include "complex.hpp"

namespace flange {

/// A generator or a cogenerator that a presentation can do without.
struct Redundancy {
    Place place;
    std::size_t index;

    auto tied_members() const { return std::tie(place, index); }
};

enum class Verdict : flange_comparison {
    proved = FLANGE_COMPARISON_PROVED,
    invariants_agree = FLANGE_COMPARISON_INVARIANTS_AGREE,
    differs = FLANGE_COMPARISON_DIFFERS,
    differs_on_generators = FLANGE_COMPARISON_DIFFERS_ON_GENERATORS,
};

struct Comparison {
    Verdict verdict;
    /// The verdict as a sentence.
    std::string reason;

    bool passed() const { return verdict == Verdict::proved || verdict == Verdict::invariants_agree; }
    auto tied_members() const { return std::tie(verdict, reason); }
};

/// A flat-injective presentation. A column is a generator with a birth, and a row is a cogenerator with a death.
class Presentation : public detail::Description<flange_presentation, flange_presentation_free, flange_presentation_copy,
                                                flange_presentation_module> {
public:
    using Description::Description;
    Presentation(const Parameters& on, Span<double> born, Span<double> dead, const Matrix& phi,
                 const Options& options = {})
        : Description(detail::make<Presentation>(
              detail::with(options, flange_presentation_new, on.get(), detail::rows_of(born, on.count()), born.size(),
                           detail::rows_of(dead, on.count()), dead.size(), phi.get()))) {}

    std::size_t generators() const { return shape(0); }
    std::size_t cogenerators() const { return shape(1); }
    std::size_t entries() const { return shape(2); }
    Matrix matrix() const { return detail::make<Matrix>(flange_presentation_matrix, get()); }
    Grades births() const { return detail::grades(parameters(), generators(), flange_presentation_births, get()); }
    Grades deaths() const { return detail::grades(parameters(), cogenerators(), flange_presentation_deaths, get()); }
    /// For a module on the integers: one step before each death.
    Grades paper_row_grades() const {
        return detail::grades(parameters(), cogenerators(), flange_presentation_paper_row_grades, get());
    }

    bool is_minimal(const Options& options = {}) const {
        return detail::value<bool>(detail::with(options, flange_presentation_is_minimal, get()));
    }
    std::optional<Redundancy> redundancy(const Options& options = {}) const {
        flange_place place = FLANGE_PLACE_NONE;
        const auto index =
            detail::value<std::size_t>(detail::with(options, flange_presentation_redundancy, get()), &place);
        return place == FLANGE_PLACE_NONE ? std::nullopt : std::optional(Redundancy{Place{place}, index});
    }
    [[nodiscard]] Presentation minimize(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_presentation_minimize, get()));
    }
    [[nodiscard]] Presentation dual(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_presentation_dual, get()));
    }
    Complex to_complex(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_presentation_to_complex, get()));
    }

    /// The generators that form the basis at a point, in which `structure_map` is written.
    std::vector<std::size_t> basis(Span<double> at, const Options& options = {}) const {
        const auto call = detail::with(options, flange_presentation_basis, get(), at.data(), at.size());
        return detail::at_most<std::size_t>(generators(), call);
    }
    Matrix structure_map(Span<double> from, Span<double> to, const Options& options = {}) const {
        return detail::make<Matrix>(detail::with(options, flange_presentation_structure_map, get(), from.data(),
                                                 from.size(), to.data(), to.size()));
    }
    /// Whether this presents the homology of `input` in `degree`.
    Comparison compare(const Complex& input, std::size_t degree, const Options& options = {}) const {
        flange_comparison verdict = FLANGE_COMPARISON_DIFFERS;
        auto reason =
            detail::text(detail::with(options, flange_presentation_compare, get(), input.get(), degree), &verdict);
        return {Verdict{verdict}, std::move(reason)};
    }
    [[nodiscard]] Presentation coarsen(const Coarsening& to, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_presentation_coarsen, get(), to.get()));
    }
    [[nodiscard]] Presentation slice(Span<std::size_t> kept, Span<double> at, const Options& options = {}) const {
        return detail::make<Presentation>(
            detail::with(options, flange_presentation_slice, get(), kept.data(), kept.size(), at.data(), at.size()));
    }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_presentation_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::flange, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_presentation_to_buffer, get(), detail::number(format)));
    }

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_presentation_size_in_bytes, get()); }
    bool operator==(const Presentation& other) const {
        return detail::value<bool>(flange_presentation_equals, get(), other.get());
    }
    bool operator!=(const Presentation& other) const { return !(*this == other); }

private:
    std::size_t shape(int part) const {
        std::size_t parts[3];
        detail::check(flange_presentation_shape(get(), parts, parts + 1, parts + 2));
        return parts[part];
    }
};

inline std::optional<Presentation> Module::given_presentation() const {
    auto phi = detail::make<Presentation>(flange_module_given_presentation, get());
    return phi.get() ? std::optional(std::move(phi)) : std::nullopt;
}
inline Presentation Module::present(const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_module_present, get()));
}
inline Presentation Module::present_sparse(const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_module_present_sparse, get()));
}
inline Presentation Complex::present_sparse(std::size_t degree, const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_complex_present_sparse, get(), degree));
}
inline Presentation Complex::present(std::size_t degree, const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_complex_present, get(), degree));
}

}  // namespace flange

#endif  // FLANGE_PRESENTATION_HPP
