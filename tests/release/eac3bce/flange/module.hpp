// The invariants of a module, which its presentation and its resolution both give.

#ifndef FLANGE_MODULE_HPP
#define FLANGE_MODULE_HPP

#include "barcodes.hpp"
#include "coarsening.hpp"
#include "options.hpp"
#include "parameters.hpp"

namespace flange {

class Presentation;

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

/// The methods that `Presentation` and `Resolution` share.
template <class Self>
class Module {
public:
    std::size_t rank(Span<double> from, Span<double> to, const Options& options = {}) const {
        return value<std::size_t>(call(options, flange_presentation_rank, flange_resolution_rank, from.data(),
                                       from.size(), to.data(), to.size()));
    }
    /// A query is 2n numbers: the point from which, and the point to which.
    std::vector<std::size_t> ranks(Span<double> queries, const Options& options = {}) const {
        const auto f =
            call(options, flange_presentation_ranks, flange_resolution_ranks, queries.data(), queries.size());
        return array<std::size_t>(queries.size() / (2 * self().parameters().count()), f);
    }
    std::size_t dimension(Span<double> at, const Options& options = {}) const {
        return value<std::size_t>(
            call(options, flange_presentation_dimension, flange_resolution_dimension, at.data(), at.size()));
    }

    /// The sorted bars along the line `base + t * direction`, in t.
    std::vector<Bar> barcode(Span<double> base, Span<double> direction, const Options& options = {}) const {
        const auto f = call(options, flange_presentation_barcode, flange_resolution_barcode, base.data(), base.size(),
                            direction.data(), direction.size());
        return bars_of(at_most<double>(2 * self().generators(), f));
    }
    /// There is a direction for each base, or one for all.
    Barcodes barcodes(Span<double> bases, Span<double> directions, const Options& options = {}) const {
        const auto found = make<Handle<flange_barcodes, flange_barcodes_free>>(
            call(options, flange_presentation_barcodes, flange_resolution_barcodes, bases.data(), bases.size(),
                 directions.data(), directions.size()));
        std::size_t lines = 0;
        const auto bars = value<std::size_t>(flange_barcodes_shape, found.get(), &lines);
        return {array<std::size_t>(lines + 1, flange_barcodes_offsets, found.get()),
                bars_of(array<double>(2 * bars, flange_barcodes_bars, found.get()))};
    }
    SignedBarcode signed_barcode(SignedKind kind, const Options& options = {}) const {
        const auto found = make<Handle<flange_signed_barcode, flange_signed_barcode_free>>(
            call(options, flange_presentation_signed_barcode, flange_resolution_signed_barcode, number(kind)));
        const auto bars = value<std::size_t>(flange_signed_barcode_count, found.get());
        const Parameters on = self().parameters();
        return {grades(on, bars, flange_signed_barcode_births, found.get()),
                grades(on, kind == SignedKind::hilbert ? 0 : bars, flange_signed_barcode_deaths, found.get()),
                array<std::int64_t>(bars, flange_signed_barcode_multiplicities, found.get())};
    }

    /// Finite axes that span the module's grades, with at most `steps` points each; 0 stands for the default.
    std::vector<std::vector<double>> grid(std::size_t steps = 0, const Options& options = {}) const {
        return axes_of(call(options, flange_presentation_grid, flange_resolution_grid, steps));
    }
    /// The same, led by an infinity where a generator is born there.
    std::vector<std::vector<double>> hilbert_grid(std::size_t steps = 0, const Options& options = {}) const {
        return axes_of(call(options, flange_presentation_hilbert_grid, flange_resolution_hilbert_grid, steps));
    }
    std::vector<double> median_birth(const Options& options = {}) const {
        return array<double>(self().parameters().count(),
                             call(options, flange_presentation_median_birth, flange_resolution_median_birth));
    }
    /// The dimensions on a grid, in row-major order, the last parameter fastest.
    std::vector<std::size_t> hilbert(const Lists& axes, const Options& options = {}) const {
        return array<std::size_t>(room(axes), call(options, flange_presentation_hilbert, flange_resolution_hilbert,
                                                   axes.pointers.data(), axes.lengths.data(), axes.lengths.size()));
    }
    /// One layer after another, each in that order. By default the direction is one step along each parameter.
    std::vector<double> landscape(const Lists& axes, std::size_t layers, Span<double> direction = {},
                                  const Options& options = {}) const {
        const auto f = call(options, flange_presentation_landscape, flange_resolution_landscape, axes.pointers.data(),
                            axes.lengths.data(), axes.lengths.size(), layers, direction.data(), direction.size());
        return array<double>(room(axes, layers), f);
    }
    /// In that order. Only `ImageKind::bars` uses `power`.
    std::vector<double> persistence_image(const Lists& axes, double bandwidth, ImageKind kind = ImageKind::hilbert,
                                          double power = 1, const Options& options = {}) const {
        const auto f =
            call(options, flange_presentation_persistence_image, flange_resolution_persistence_image,
                 axes.pointers.data(), axes.lengths.data(), axes.lengths.size(), bandwidth, number(kind), power);
        return array<double>(room(axes), f);
    }

    [[nodiscard]] Self coarsen(const Coarsening& to, const Options& options = {}) const {
        return make<Self>(call(options, flange_presentation_coarsen, flange_resolution_coarsen, to.get()));
    }
    /// The module on the line, plane or space through `at` along the parameters `kept`, in that order.
    [[nodiscard]] Self slice(Span<std::size_t> kept, Span<double> at, const Options& options = {}) const {
        return make<Self>(call(options, flange_presentation_slice, flange_resolution_slice, kept.data(), kept.size(),
                               at.data(), at.size()));
    }

private:
    const Self& self() const { return static_cast<const Self&>(*this); }

    template <class F>
    std::vector<std::vector<double>> axes_of(F f) const {
        const auto found = make<Handle<flange_grid, flange_grid_free>>(f);
        std::vector<std::vector<double>> axes(self().parameters().count());
        for (std::size_t k = 0; k < axes.size(); ++k)
            axes[k] =
                array<double>(value<std::size_t>(flange_grid_length, found.get(), k), flange_grid_axis, found.get(), k);
        return axes;
    }

    /// As `with`, on the function for this type.
    template <class P, class R, class... A>
    auto call(const Options& options, [[maybe_unused]] P of_presentation, [[maybe_unused]] R of_resolution,
              A... inputs) const {
        if constexpr (std::is_same_v<Self, Presentation>)
            return with(options, of_presentation, self().get(), inputs...);
        else
            return with(options, of_resolution, self().get(), inputs...);
    }
};

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_MODULE_HPP
