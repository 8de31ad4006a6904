// The parameters of a module.

#ifndef FLANGE_PARAMETERS_HPP
#define FLANGE_PARAMETERS_HPP

#include "arrays.hpp"
#include "handle.hpp"

namespace flange {

/// The number, directions and labels of a module's parameters.
class Parameters : public detail::Object<flange_parameters, flange_parameters_free, flange_parameters_copy> {
public:
    using Object::Object;
    explicit Parameters(std::size_t n) : Object(detail::make<Object>(flange_parameters_new, n)) {}

    [[nodiscard]] Parameters reverse(std::size_t k) const {
        return detail::make<Parameters>(flange_parameters_reverse, get(), k);
    }
    [[nodiscard]] Parameters with_label(std::size_t k, const std::string& name) const {
        return detail::make<Parameters>(flange_parameters_with_label, get(), k, detail::c_string(name));
    }
    std::size_t count() const { return detail::value<std::size_t>(flange_parameters_count, get()); }
    bool is_reversed(std::size_t k) const { return detail::value<bool>(flange_parameters_is_reversed, get(), k); }
    std::string label(std::size_t k) const { return detail::text(flange_parameters_label, get(), k); }

    bool operator==(const Parameters& other) const {
        return detail::value<bool>(flange_parameters_equals, get(), other.get());
    }
    bool operator!=(const Parameters& other) const { return !(*this == other); }
};

namespace detail {

template <class F, class... A>
Grades grades(const Parameters& parameters, std::size_t count, F f, A... arguments) {
    const std::size_t n = parameters.count();
    return {n, array<double>(n * count, f, arguments...)};
}

inline std::size_t size_at(const std::vector<std::size_t>& sizes, std::size_t degree) {
    return degree < sizes.size() ? sizes[degree] : 0;
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_PARAMETERS_HPP
