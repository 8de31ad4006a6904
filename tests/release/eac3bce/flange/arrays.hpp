// Arrays as arguments and as results.

#ifndef FLANGE_ARRAYS_HPP
#define FLANGE_ARRAYS_HPP

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>
#include <type_traits>
#include <utility>
#include <vector>

namespace flange {

/// A view of an array: made from a vector, a `std::array`, a braced list, or a pointer and a length.
template <class T>
class Span {
public:
    Span() = default;
    Span(const T* items, std::size_t length) : data_(items), size_(length) {}
    Span(std::initializer_list<T> items) : Span(items.begin(), items.size()) {}
    template <class C,
              class = std::enable_if_t<std::is_convertible_v<decltype(std::data(std::declval<const C&>())), const T*>>>
    Span(const C& items) : Span(std::data(items), std::size(items)) {}

    const T* data() const { return data_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    const T* begin() const { return data_; }
    const T* end() const { return data_ + size_; }
    const T& operator[](std::size_t i) const { return data_[i]; }

private:
    const T* data_ = nullptr;
    std::size_t size_ = 0;
};

namespace detail {

/// Walks a list whose `operator[]` returns views.
template <class List, class T>
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = Span<T>;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Span<T>;

    Span<T> operator*() const { return (*list)[index]; }
    Cursor& operator++() { return ++index, *this; }
    Cursor operator++(int) { return {list, index++}; }
    bool operator==(const Cursor& other) const { return index == other.index; }
    bool operator!=(const Cursor& other) const { return index != other.index; }

    const List* list = nullptr;
    std::size_t index = 0;
};

/// An argument that is several arrays: a braced list or a range of them.
template <class T>
struct ListsOf {
    ListsOf(std::initializer_list<Span<T>> lists) { add(lists); }
    template <class Range, class = decltype(Span<T>(*std::begin(std::declval<const Range&>())))>
    ListsOf(const Range& lists) {
        add(lists);
    }

    template <class Range>
    void add(const Range& lists) {
        for (Span<T> list : lists) {
            pointers.push_back(list.data());
            lengths.push_back(list.size());
        }
    }

    std::vector<const T*> pointers;
    std::vector<std::size_t> lengths;
};

using Lists = ListsOf<double>;

}  // namespace detail

/// A list of grades. It is a range of `Span<double>`, and passes wherever a flat list is taken.
struct Grades {
    std::size_t parameters = 1;
    std::vector<double> flat;

    std::size_t size() const { return flat.size() / parameters; }
    Span<double> operator[](std::size_t i) const { return {flat.data() + i * parameters, parameters}; }
    detail::Cursor<Grades, double> begin() const { return {this, 0}; }
    detail::Cursor<Grades, double> end() const { return {this, size()}; }
    operator Span<double>() const { return flat; }
};

/// Compressed columns. It is a range of `Span<std::uint32_t>`: the rows of each column's entries.
struct Columns {
    std::vector<std::uint64_t> offsets{0};
    std::vector<std::uint32_t> rows;

    std::size_t size() const { return offsets.size() - 1; }
    Span<std::uint32_t> operator[](std::size_t j) const {
        return {rows.data() + offsets[j], static_cast<std::size_t>(offsets[j + 1] - offsets[j])};
    }
    detail::Cursor<Columns, std::uint32_t> begin() const { return {this, 0}; }
    detail::Cursor<Columns, std::uint32_t> end() const { return {this, size()}; }
};

}  // namespace flange

#endif  // FLANGE_ARRAYS_HPP
