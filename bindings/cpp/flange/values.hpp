// Comparing and printing results. A struct gets both from its method `tied_members`.

#ifndef FLANGE_VALUES_HPP
#define FLANGE_VALUES_HPP

#include <ostream>
#include <tuple>

#include "span.hpp"

namespace flange {

namespace detail {

template <class T>
using Members = decltype(std::declval<const T&>().tied_members());

template <class T, class = void>
constexpr bool is_range = false;
template <class T>
constexpr bool is_range<T, std::void_t<ItemOf<const T>>> = !std::is_same_v<T, std::string>;

template <class T, class = void>
constexpr bool has_members = false;
template <class T>
constexpr bool has_members<T, std::void_t<Members<T>>> = true;

/// A range is printed as [a, b], and a struct as (a, b).
template <class T>
std::ostream& print(std::ostream& out, const T& value) {
    [[maybe_unused]] const auto next = [&out, first = true](const auto& item) mutable {
        print(out << (std::exchange(first, false) ? "" : ", "), item);
    };
    if constexpr (is_range<T>) {
        out << '[';
        std::for_each(value.begin(), value.end(), next);
        return out << ']';
    } else if constexpr (has_members<T>) {
        out << '(';
        std::apply([each = next](const auto&... members) mutable { (each(members), ...); }, value.tied_members());
        return out << ')';
    } else if constexpr (std::is_enum_v<T>) {
        return out << static_cast<std::underlying_type_t<T>>(value);
    } else {
        return out << value;
    }
}

}  // namespace detail

// These are templates, so that they give way to operators that a program defines itself.

template <class T, class = detail::Members<T>>
bool operator==(const T& a, const T& b) {
    return a.tied_members() == b.tied_members();
}
template <class T, class = detail::Members<T>>
bool operator!=(const T& a, const T& b) {
    return !(a == b);
}
template <class T, class = detail::Members<T>>
std::ostream& operator<<(std::ostream& out, const T& value) {
    return detail::print(out, value);
}
template <class T>
std::ostream& operator<<(std::ostream& out, const Span<T>& items) {
    return detail::print(out, items);
}

}  // namespace flange

#endif  // FLANGE_VALUES_HPP
