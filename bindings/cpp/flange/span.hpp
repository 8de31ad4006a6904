// Arrays as arguments.

#ifndef FLANGE_SPAN_HPP
#define FLANGE_SPAN_HPP

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <type_traits>
#include <utility>

#include "error.hpp"

namespace flange {

struct Grades;

namespace detail {

template <class C>
using ItemOf = std::decay_t<decltype(*std::begin(std::declval<C&>()))>;

/// Whether `C` holds its `T`s side by side.
template <class T, class C, class = void>
constexpr bool is_array_of = false;
template <class T, class C>
constexpr bool is_array_of<T, C, std::void_t<decltype(std::data(std::declval<const C&>()))>> =
    std::is_convertible_v<decltype(std::data(std::declval<const C&>())), const T*>;

/// Whether an `X` can stand for a `T`. Text is no list of numbers, and a fraction is no index.
template <class T, class X>
constexpr bool is_item =
    std::is_same_v<T, X> || (std::is_arithmetic_v<X> && !std::is_same_v<X, char> &&
                             (std::is_floating_point_v<T> || (std::is_integral_v<T> && std::is_integral_v<X>)));

template <class T, class C, class = void>
constexpr bool is_list_of = false;
template <class T, class C>
constexpr bool is_list_of<T, C, std::void_t<ItemOf<C>>> = is_item<T, ItemOf<C>>;

template <class T, class C, class = void>
constexpr bool has_rows_of = false;
template <class T, class C>
constexpr bool has_rows_of<T, C, std::void_t<decltype(std::begin(std::declval<C&>()))>> =
    is_list_of<T, std::remove_reference_t<decltype(*std::begin(std::declval<C&>()))>>;

/// `x` as a `T`. An integer must keep its value.
template <class T, class X>
T converted(const X& x) {
    const T y = static_cast<T>(x);
    if constexpr (std::is_integral_v<X> && !std::is_same_v<T, X> && !std::is_same_v<X, bool>) {
        bool fits = false;
        if constexpr (std::is_floating_point_v<T>)
            fits = y < std::ldexp(T{1}, std::numeric_limits<X>::digits);
        else
            fits = (x > 0) == (y > 0);
        if (!fits || static_cast<X>(y) != x)
            throw Error(Status::invalid_argument,
                        "the integer " + std::to_string(x) + " does not fit the type of its array");
    }
    return y;
}

}  // namespace detail

/// An array: made from a braced list, a pointer and a length, or any range of numbers or of equally long rows of them.
///
/// It is a view of a named array of `T`. Anything else, be it a temporary or another type of number, it owns.
template <class T>
class Span {
public:
    using value_type = T;
    using iterator = const T*;
    using const_iterator = const T*;

    Span() = default;
    Span(const T* items, std::size_t length) : data_(items), size_(length) {}
    Span(std::initializer_list<T> items) { own(std::vector<T>(items)); }
    template <class C, class Range = std::remove_reference_t<C>,
              class = std::enable_if_t<
                  !std::is_same_v<std::remove_cv_t<Range>, Span> && !std::is_convertible_v<Range*, const Grades*> &&
                  (detail::is_array_of<T, Range> || detail::is_list_of<T, Range> || detail::has_rows_of<T, Range>)>>
    Span(C&& items) {
        if constexpr (!detail::is_array_of<T, Range>) {
            gather(items);
        } else if constexpr (std::is_lvalue_reference_v<C> || std::is_array_v<Range>) {
            *this = Span(std::data(items), static_cast<std::size_t>(std::size(items)));
            if constexpr (!std::is_lvalue_reference_v<C>) *this = copy();
        } else {
            own(std::forward<C>(items));
        }
    }

    const T* data() const { return data_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    const T* begin() const { return data_; }
    const T* end() const { return data_ + size_; }
    const T& operator[](std::size_t i) const { return data_[i]; }
    /// The length of the rows that it was made from, or 0.
    std::size_t width() const { return width_; }
    /// The same items, owned.
    Span copy() const {
        Span owner = *this;
        if (!owned_) owner.own(std::vector<T>(begin(), end()));
        return owner;
    }

    friend bool operator==(const Span& a, const Span& b) { return std::equal(a.begin(), a.end(), b.begin(), b.end()); }
    friend bool operator!=(const Span& a, const Span& b) { return !(a == b); }

private:
    template <class C>
    void own(C&& items) {
        const auto kept = std::make_shared<const std::decay_t<C>>(std::forward<C>(items));
        data_ = std::data(*kept);
        size_ = static_cast<std::size_t>(std::size(*kept));
        owned_ = kept;
    }

    template <class Range>
    void gather(Range& items) {
        std::vector<T> flat;
        if constexpr (detail::is_list_of<T, Range>) {
            for (const detail::ItemOf<Range>& x : items) flat.push_back(detail::converted<T>(x));
        } else {
            std::size_t rows = 0;
            for (auto&& row : items) {
                for (const auto& x : row) flat.push_back(detail::converted<T>(x));
                if (rows++ == 0) width_ = flat.size();
                if (flat.size() != rows * width_)
                    throw Error(Status::invalid_argument,
                                "row " + std::to_string(rows - 1) + " differs in length from row 0");
            }
        }
        own(std::move(flat));
    }

    const T* data_ = nullptr;
    std::size_t size_ = 0, width_ = 0;
    std::shared_ptr<const void> owned_;
};

template <class C>
Span(C&&) -> Span<detail::ItemOf<C>>;

namespace detail {

/// The numbers of `rows`, which must not have come as rows of another length than `width`.
template <class T>
const T* rows_of(const Span<T>& rows, std::size_t width) {
    if (rows.width() == 0 || rows.width() == width) return rows.data();
    throw Error(Status::invalid_argument,
                "the rows have " + std::to_string(rows.width()) + " numbers, but need " + std::to_string(width));
}

/// An argument that is several arrays: a braced list or a range of them.
template <class T>
struct ListsOf {
    ListsOf(std::initializer_list<Span<T>> given) {
        for (const Span<T>& list : given) add(list);
    }
    template <class Range,
              class = std::enable_if_t<std::is_convertible_v<decltype(*std::begin(std::declval<Range&>())), Span<T>>>>
    ListsOf(Range&& given) {
        for (auto&& list : given) {
            const Span<T> items = list;
            // Any other range may make its items as it goes.
            add(is_array_of<ItemOf<Range>, std::remove_reference_t<Range>> ? items : items.copy());
        }
    }

    void add(const Span<T>& list) {
        lists.push_back(list);
        pointers.push_back(list.data());
        lengths.push_back(list.size());
    }
    /// The `pointers`, as by `rows_of`.
    const T* const* rows(std::size_t width) const {
        for (const Span<T>& list : lists) rows_of(list, width);
        return pointers.data();
    }

    std::vector<Span<T>> lists;
    std::vector<const T*> pointers;
    std::vector<std::size_t> lengths;
};

using Lists = ListsOf<double>;

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_SPAN_HPP
