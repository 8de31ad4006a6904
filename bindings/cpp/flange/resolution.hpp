// Free resolutions.

#ifndef FLANGE_RESOLUTION_HPP
#define FLANGE_RESOLUTION_HPP

#include "injective.hpp"

namespace flange {

/// A free resolution of a module.
class Resolution : public detail::Description<flange_resolution, flange_resolution_free, flange_resolution_copy,
                                              flange_resolution_module> {
public:
    using Description::Description;
    /// `input` in its own bases, minimal or not. Throws `Status::not_exact` if it is no resolution.
    explicit Resolution(const Complex& input, const Options& options = {})
        : Description(detail::make<Resolution>(detail::with(options, flange_resolution_new, input.get()))) {}

    std::size_t generators() const { return betti_numbers()[0]; }
    /// The matrices, and the grades of the Betti numbers.
    Complex complex() const { return detail::make<Complex>(flange_resolution_complex, get()); }
    std::vector<std::size_t> betti_numbers() const {
        const auto degrees = detail::value<std::size_t>(flange_resolution_degrees, get());
        return detail::array<std::size_t>(degrees, flange_resolution_betti_numbers, get());
    }
    bool is_minimal() const { return detail::value<bool>(flange_resolution_is_minimal, get()); }
    [[nodiscard]] Resolution minimize(const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_resolution_minimize, get()));
    }
    Presentation present(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_present, get()));
    }
    InjectiveComplex injective(const Options& options = {}) const {
        return detail::make<InjectiveComplex>(detail::with(options, flange_resolution_injective, get()));
    }
    [[nodiscard]] Resolution coarsen(const Coarsening& to, const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_resolution_coarsen, get(), to.get()));
    }
    [[nodiscard]] Resolution slice(Span<std::size_t> kept, Span<double> at, const Options& options = {}) const {
        return detail::make<Resolution>(
            detail::with(options, flange_resolution_slice, get(), kept.data(), kept.size(), at.data(), at.size()));
    }
    /// These three take the resolution's own grades, minimal or not.
    std::vector<std::vector<double>> grid(std::size_t steps = 0, const Options& options = {}) const {
        return detail::axes(detail::with(options, flange_resolution_grid, get(), steps), parameters().count());
    }
    std::vector<std::vector<double>> hilbert_grid(std::size_t steps = 0, const Options& options = {}) const {
        return detail::axes(detail::with(options, flange_resolution_hilbert_grid, get(), steps), parameters().count());
    }
    std::vector<double> median_birth(const Options& options = {}) const {
        return detail::array<double>(parameters().count(),
                                     detail::with(options, flange_resolution_median_birth, get()));
    }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_resolution_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::scc2020, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_resolution_to_buffer, get(), detail::number(format)));
    }
    /// These two give only the generators and relations.
    void write_free_presentation(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_free_presentation_write, get(), detail::number(format), name)());
    }
    std::string free_presentation_to_string(Format format = Format::scc2020, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_free_presentation_to_buffer, get(), detail::number(format)));
    }

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_resolution_size_in_bytes, get()); }
    bool operator==(const Resolution& other) const { return complex() == other.complex(); }
    bool operator!=(const Resolution& other) const { return !(*this == other); }
};

inline Resolution Complex::resolve(std::size_t degree, const Options& options) const {
    return detail::make<Resolution>(detail::with(options, flange_resolve, get(), degree));
}
inline Resolution Module::resolve(const Options& options) const {
    return detail::make<Resolution>(detail::with(options, flange_module_resolve, get()));
}
inline std::size_t Module::most_bars(const Options& options) const {
    const auto phi = given_presentation();
    return phi ? phi->generators() : resolve(options).generators();
}

}  // namespace flange

#endif  // FLANGE_RESOLUTION_HPP
