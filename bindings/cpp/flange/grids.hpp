// Windows, grids, and what is sampled on them.

#ifndef FLANGE_GRIDS_HPP
#define FLANGE_GRIDS_HPP

#include "options.hpp"
#include "result.hpp"

namespace flange {

enum class ImageKind : flange_image_kind { hilbert = FLANGE_IMAGE_HILBERT, bars = FLANGE_IMAGE_BARS };

/// An axis of `count` coordinates, as the library's own grids have them.
inline std::vector<double> even_steps(double first, double last, std::size_t count) {
    return detail::array<double>(count <= FLANGE_LIMIT_GRID_POINTS ? count : 0, flange_even_steps, first, last, count);
}

namespace detail {

/// The numbers that a result on a grid has. Nothing is allocated for one that the library will refuse.
inline std::size_t room(const Lists& axes, std::size_t layers = 1) {
    auto numbers = static_cast<double>(layers);
    for (const std::size_t length : axes.lengths) numbers *= static_cast<double>(length);
    return numbers <= FLANGE_LIMIT_GRID_POINTS ? static_cast<std::size_t>(numbers) : 0;
}

template <class F>
std::vector<std::vector<double>> axes(F f, std::size_t n) {
    const auto found = make<Handle<flange_grid, flange_grid_free>>(f);
    std::vector<std::vector<double>> all(n);
    for (std::size_t k = 0; k < n; ++k)
        all[k] =
            array<double>(value<std::size_t>(flange_grid_length, found.get(), k), flange_grid_axis, found.get(), k);
    return all;
}

}  // namespace detail

/// A box, from the corner that comes first on every parameter to the one that comes last.
struct Window {
    std::vector<double> start, end;

    /// What `box` stands for, as a direction or a scale.
    std::vector<double> sides() const {
        std::vector<double> lengths = end;
        for (std::size_t k = 0; k < lengths.size(); ++k) lengths[k] -= start.at(k);
        return lengths;
    }
    /// Even steps on each parameter; 0 stands for the default.
    std::vector<std::vector<double>> grid(std::size_t steps = 0) const {
        const auto f = [&](flange_grid** out) {
            return flange_window_grid(start.data(), start.size(), end.data(), end.size(), steps, out);
        };
        return detail::axes(f, start.size());
    }
    auto tied_members() const { return std::tie(start, end); }
};

/// The deviations of the Gaussians of a persistence image: one for all parameters, one for each, or by default two
/// steps of each axis.
struct Bandwidth {
    Bandwidth() = default;
    Bandwidth(double all) : given{all} {}
    Bandwidth(std::initializer_list<double> each) : given(each) {}
    template <class Range, class = std::enable_if_t<std::is_convertible_v<const Range&, Span<double>>>>
    Bandwidth(const Range& each) : given(Span<double>(each).copy()) {}

    std::vector<double> deviations(const detail::Lists& axes) const { return on(axes).reals("deviations"); }
    /// Says so if a deviation spans its whole axis.
    std::vector<Note> notes(const detail::Lists& axes) const { return on(axes).notes(); }

    Span<double> given;

private:
    detail::Result on(const detail::Lists& axes) const {
        return detail::make<detail::Result>(flange_bandwidth_deviations, axes.pointers.data(), axes.lengths.data(),
                                            axes.lengths.size(), given.data(), given.size());
    }
};

namespace detail {

template <class F>
Window window(F f, std::size_t n) {
    const auto corners = array<double>(2 * n, f);
    return {{corners.data(), corners.data() + n}, {corners.data() + n, corners.data() + 2 * n}};
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_GRIDS_HPP
