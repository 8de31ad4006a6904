// Free resolutions.

#ifndef FLANGE_RESOLUTION_HPP
#define FLANGE_RESOLUTION_HPP

#include "injective.hpp"

namespace flange {

/// A free resolution of a module.
class Resolution : public detail::Handle<flange_resolution, flange_resolution_free>, public detail::Module<Resolution> {
public:
    using Handle::Handle;
    /// `input` in its own bases, minimal or not. Throws `Status::not_exact` if it is no resolution.
    explicit Resolution(const Complex& input, const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(options, flange_resolution_new, input.get()))) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_resolution_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_resolution_field, get())}; }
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
    Presentation present_sparse(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_resolution_present_sparse, get()));
    }
    Decomposition decompose(const Options& options = {}) const;
    InjectiveComplex injective(const Options& options = {}) const {
        return detail::make<InjectiveComplex>(detail::with(options, flange_resolution_injective, get()));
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
};

inline Resolution Complex::resolve(std::size_t degree, const Options& options) const {
    return detail::make<Resolution>(detail::with(options, flange_resolve, get(), degree));
}
inline Resolution Presentation::resolve(const Options& options) const {
    return detail::make<Resolution>(detail::with(options, flange_presentation_resolve, get()));
}

}  // namespace flange

#endif  // FLANGE_RESOLUTION_HPP
