// Complexes of injective modules.

#ifndef FLANGE_INJECTIVE_HPP
#define FLANGE_INJECTIVE_HPP

#include "presentation.hpp"

namespace flange {

/// Summand `index` of `degree`, and one of the same death in the degree above that it maps onto.
struct RedundantInjective {
    std::size_t degree, index, target;

    auto tied_members() const { return std::tie(degree, index, target); }
};

/// A cochain complex of injective modules, such as an injective resolution.
class InjectiveComplex : public detail::Object<flange_injective, flange_injective_free, flange_injective_copy> {
public:
    using Object::Object;
    /// The summands of degree j have the deaths `summands[j]`, and `coboundaries[j]` maps them to degree j + 1.
    InjectiveComplex(const Parameters& on, Field over, const detail::Lists& summands,
                     const detail::Matrices& coboundaries, const Options& options = {})
        : Object(detail::make<Object>(detail::with(options, flange_injective_new, on.get(), detail::number(over),
                                                   summands.rows(on.count()), summands.lengths.data(),
                                                   summands.lengths.size(), coboundaries.pointers.data(),
                                                   coboundaries.pointers.size()))) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_injective_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_injective_field, get())}; }
    std::vector<std::size_t> sizes() const {
        const auto degrees = detail::value<std::size_t>(flange_injective_degrees, get());
        return detail::array<std::size_t>(degrees, flange_injective_sizes, get());
    }
    Grades deaths(std::size_t degree) const {
        return detail::grades(parameters(), detail::size_at(sizes(), degree), flange_injective_deaths, get(), degree);
    }
    Matrix coboundary(std::size_t degree) const {
        return detail::make<Matrix>(flange_injective_coboundary, get(), degree);
    }
    /// The first positive degree that has cohomology. A resolution has none.
    std::optional<std::size_t> higher_cohomology(const Options& options = {}) const {
        const auto degree =
            detail::value<std::size_t>(detail::with(options, flange_injective_higher_cohomology, get()));
        return degree > 0 ? std::optional(degree) : std::nullopt;
    }
    std::optional<RedundantInjective> redundant_pair() const {
        RedundantInjective pair{};
        const bool found =
            detail::value<bool>(flange_injective_redundant_pair, get(), &pair.degree, &pair.index, &pair.target);
        return found ? std::optional(pair) : std::nullopt;
    }
    Module module(std::size_t degree, const Options& options = {}) const {
        return detail::make<Module>(detail::with(options, flange_injective_module, get(), degree));
    }
    Presentation present(std::size_t degree, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_injective_present, get(), degree));
    }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_injective_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::injective, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_injective_to_buffer, get(), detail::number(format)));
    }

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_injective_size_in_bytes, get()); }
    bool operator==(const InjectiveComplex& other) const {
        return detail::value<bool>(flange_injective_equals, get(), other.get());
    }
    bool operator!=(const InjectiveComplex& other) const { return !(*this == other); }
};

inline InjectiveComplex Complex::nakayama(const Options& options) const {
    return detail::make<InjectiveComplex>(detail::with(options, flange_complex_nakayama, get()));
}

}  // namespace flange

#endif  // FLANGE_INJECTIVE_HPP
