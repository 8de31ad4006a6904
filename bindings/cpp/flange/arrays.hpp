// Arrays as results.

#ifndef FLANGE_ARRAYS_HPP
#define FLANGE_ARRAYS_HPP

#include "values.hpp"

namespace flange {

namespace detail {

/// Walks a list whose items are views. They are copies if the list is a temporary.
template <class List, class Item>
struct Cursor {
    using iterator_category = std::random_access_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Item;

    Item operator*() const { return (*this)[0]; }
    Item operator[](difference_type by) const {
        Item item = (*list)[static_cast<std::size_t>(index + by)];
        return copies ? item.copy() : item;
    }
    Cursor& operator+=(difference_type by) { return index += by, *this; }
    Cursor& operator-=(difference_type by) { return *this += -by; }
    Cursor& operator++() { return *this += 1; }
    Cursor& operator--() { return *this -= 1; }
    Cursor operator++(int) { return ++*this - 1; }
    Cursor operator--(int) { return --*this + 1; }
    friend Cursor operator+(Cursor at, difference_type by) { return at += by; }
    friend Cursor operator+(difference_type by, Cursor at) { return at += by; }
    friend Cursor operator-(Cursor at, difference_type by) { return at -= by; }
    friend difference_type operator-(Cursor a, Cursor b) { return a.index - b.index; }
    friend bool operator==(Cursor a, Cursor b) { return a.index == b.index; }
    friend bool operator!=(Cursor a, Cursor b) { return a.index != b.index; }
    friend bool operator<(Cursor a, Cursor b) { return a.index < b.index; }
    friend bool operator>(Cursor a, Cursor b) { return b < a; }
    friend bool operator<=(Cursor a, Cursor b) { return !(b < a); }
    friend bool operator>=(Cursor a, Cursor b) { return !(a < b); }

    const List* list = nullptr;
    difference_type index = 0;
    bool copies = false;
};

/// Run `i` of those that `offsets` part `items` into.
template <class T, class Offset>
Span<T> run(const std::vector<T>& items, const std::vector<Offset>& offsets, std::size_t i) {
    return {items.data() + offsets[i], static_cast<std::size_t>(offsets[i + 1] - offsets[i])};
}

}  // namespace detail

// Makes a struct with `size()` and `view(i)` a range. A base class would change how the struct is initialized.
#define FLANGE_RANGE_OF(List, Item)                                                 \
    using value_type = Item;                                                        \
    using iterator = detail::Cursor<List, Item>;                                    \
    using const_iterator = iterator;                                                \
    bool empty() const { return size() == 0; }                                      \
    Item operator[](std::size_t i) const& { return view(i); }                       \
    Item operator[](std::size_t i) const&& { return view(i).copy(); }               \
    iterator begin() const& { return {this, 0, false}; }                            \
    iterator begin() const&& { return {this, 0, true}; }                            \
    iterator end() const& { return begin() + static_cast<std::ptrdiff_t>(size()); } \
    iterator end() const&& { return {this, static_cast<std::ptrdiff_t>(size()), true}; }

/// A list of grades. It is a range of `Span<double>`, and passes wherever a flat list is taken.
struct Grades {
    std::size_t parameters = 1;
    std::vector<double> flat;

    std::size_t size() const { return flat.size() / parameters; }
    operator Span<double>() const& { return flat; }
    operator Span<double>() const&& { return Span<double>(flat).copy(); }
    auto tied_members() const { return std::tie(parameters, flat); }
    FLANGE_RANGE_OF(Grades, Span<double>)

private:
    Span<double> view(std::size_t i) const { return {flat.data() + i * parameters, parameters}; }
};

/// Compressed columns. It is a range of `Span<std::uint32_t>`: the rows of each column's entries.
struct Columns {
    std::vector<std::uint64_t> offsets{0};
    std::vector<std::uint32_t> rows;

    std::size_t size() const { return offsets.size() - 1; }
    auto tied_members() const { return std::tie(offsets, rows); }
    FLANGE_RANGE_OF(Columns, Span<std::uint32_t>)

private:
    Span<std::uint32_t> view(std::size_t j) const { return detail::run(rows, offsets, j); }
};

}  // namespace flange

#endif  // FLANGE_ARRAYS_HPP
