// Flange presentations.

#ifndef FLANGE_PRESENTATION_HPP
#define FLANGE_PRESENTATION_HPP

#include "complex.hpp"
#include "module.hpp"

namespace flange {

/// A generator or a cogenerator that a presentation can do without.
struct Redundancy {
    Place place;
    std::size_t index;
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
};

/// A flat-injective presentation. A column is a generator with a birth, and a row is a cogenerator with a death.
class Presentation : public detail::Handle<flange_presentation, flange_presentation_free>,
                     public detail::Module<Presentation> {
public:
    using Handle::Handle;
    Presentation(const Parameters& on, Span<double> born, Span<double> dead, const Matrix& phi,
                 const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(options, flange_presentation_new, on.get(), born.data(), born.size(),
                                                   dead.data(), dead.size(), phi.get()))) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_presentation_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_presentation_field, get())}; }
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
    [[nodiscard]] Presentation present_sparse(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_presentation_present_sparse, get()));
    }
    Complex to_complex(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_presentation_to_complex, get()));
    }
    Resolution resolve(const Options& options = {}) const;
    Decomposition decompose(const Options& options = {}) const;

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

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_presentation_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::flange, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_presentation_to_buffer, get(), detail::number(format)));
    }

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

inline Presentation Complex::present_sparse(std::size_t degree, const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_complex_present_sparse, get(), degree));
}
inline Presentation Complex::present(std::size_t degree, const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_complex_present, get(), degree));
}

}  // namespace flange

#endif  // FLANGE_PRESENTATION_HPP
