// The module: the one object that is asked.

#ifndef FLANGE_MODULE_HPP
#define FLANGE_MODULE_HPP

#include "barcodes.hpp"
#include "coarsening.hpp"
#include "data.hpp"
#include "distances.hpp"
#include "features.hpp"
#include "grids.hpp"
#include "pictures.hpp"

namespace flange {

class Decomposition;
class Filtration;
class Origins;
class Presentation;
class Resolution;

/// A persistence module. It computes its resolution, its presentation and its summands when they are first needed, and
/// keeps them for all its copies. A `Resolution` is one, and so is a `Presentation`.
class Module : public detail::Object<flange_module, flange_module_free, flange_module_copy> {
public:
    using Object::Object;

    Parameters parameters() const { return detail::make<Parameters>(flange_module_parameters, get()); }
    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_module_size_in_bytes, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_module_field, get())}; }
    /// The filtration and the degree whose homology this is, if it was made from cells.
    std::optional<std::pair<Filtration, std::size_t>> cells() const;
    /// The presentation that it was made from, minimal or not.
    std::optional<Presentation> given_presentation() const;
    bool is_zero(const Options& options = {}) const {
        return detail::value<bool>(detail::with(options, flange_module_is_zero, get()));
    }

    /// These three are minimal.
    Resolution resolve(const Options& options = {}) const;
    Presentation present(const Options& options = {}) const;
    [[nodiscard]] Presentation present_sparse(const Options& options = {}) const;
    Decomposition decompose(const Options& options = {}) const;

    std::size_t rank(Span<double> from, Span<double> to, const Options& options = {}) const {
        return detail::value<std::size_t>(
            detail::with(options, flange_module_rank, get(), from.data(), from.size(), to.data(), to.size()));
    }
    /// A query is 2n numbers: the point from which, and the point to which.
    std::vector<std::size_t> ranks(Span<double> queries, const Options& options = {}) const {
        const auto f =
            detail::with(options, flange_module_ranks, get(),
                         queries.width() == n() ? queries.data() : detail::rows_of(queries, 2 * n()), queries.size());
        return detail::array<std::size_t>(queries.size() / (2 * n()), f);
    }
    std::size_t dimension(Span<double> at, const Options& options = {}) const {
        return detail::value<std::size_t>(detail::with(options, flange_module_dimension, get(), at.data(), at.size()));
    }

    /// The sorted bars along the line `base + t * direction`, in t.
    std::vector<Bar> barcode(Span<double> base, Span<double> direction, const Options& options = {}) const {
        const auto f = detail::with(options, flange_module_barcode, get(), base.data(), base.size(), direction.data(),
                                    direction.size());
        return detail::bars_of(detail::at_most<double>(2 * most_bars(options), f));
    }
    /// There is a direction for each base, or one for all.
    Barcodes barcodes(Span<double> bases, Span<double> directions, const Options& options = {}) const {
        const auto found = detail::make<detail::Handle<flange_barcodes, flange_barcodes_free>>(
            detail::with(options, flange_module_barcodes, get(), detail::rows_of(bases, n()), bases.size(),
                         detail::rows_of(directions, n()), directions.size()));
        std::size_t lines = 0;
        const auto bars = detail::value<std::size_t>(flange_barcodes_shape, found.get(), &lines);
        return {detail::array<std::size_t>(lines + 1, flange_barcodes_offsets, found.get()),
                detail::bars_of(detail::array<double>(2 * bars, flange_barcodes_bars, found.get()))};
    }
    SignedBarcode signed_barcode(SignedKind kind = SignedKind::rectangles, const Options& options = {}) const {
        const auto found = detail::make<detail::Handle<flange_signed_barcode, flange_signed_barcode_free>>(
            detail::with(options, flange_module_signed_barcode, get(), detail::number(kind)));
        const auto bars = detail::value<std::size_t>(flange_signed_barcode_count, found.get());
        const Parameters on = parameters();
        return {detail::grades(on, bars, flange_signed_barcode_births, found.get()),
                detail::grades(on, kind == SignedKind::hilbert ? 0 : bars, flange_signed_barcode_deaths, found.get()),
                detail::array<std::int64_t>(bars, flange_signed_barcode_multiplicities, found.get())};
    }

    /// The box of the finite grades, widened to hold every finite peak of the landscape along `direction`. Its `grid()`
    /// is the one for a landscape or a persistence image.
    Window window(Span<double> direction = {}, const Options& options = {}) const {
        return detail::window(detail::with(options, flange_module_window, get(), direction.data(), direction.size()),
                              n());
    }
    /// Finite axes that span the module's grades, with at most `steps` points each; 0 stands for the default.
    std::vector<std::vector<double>> grid(std::size_t steps = 0, const Options& options = {}) const {
        return detail::axes(detail::with(options, flange_module_grid, get(), steps), n());
    }
    /// The same, led by an infinity where a generator is born there.
    std::vector<std::vector<double>> hilbert_grid(std::size_t steps = 0, const Options& options = {}) const {
        return detail::axes(detail::with(options, flange_module_hilbert_grid, get(), steps), n());
    }
    std::vector<double> median_birth(const Options& options = {}) const {
        return detail::array<double>(n(), detail::with(options, flange_module_median_birth, get()));
    }
    /// The dimensions on a grid, in row-major order, the last parameter fastest.
    std::vector<std::size_t> hilbert(const detail::Lists& axes, const Options& options = {}) const {
        return detail::array<std::size_t>(detail::room(axes),
                                          detail::with(options, flange_module_hilbert, get(), axes.pointers.data(),
                                                       axes.lengths.data(), axes.lengths.size()));
    }
    /// One layer after another, each in that order. By default the direction is one step along each parameter.
    std::vector<double> landscape(const detail::Lists& axes, std::size_t layers = FLANGE_DEFAULT_LAYERS,
                                  Span<double> direction = {}, const Options& options = {}) const {
        const auto f = detail::with(options, flange_module_landscape, get(), axes.pointers.data(), axes.lengths.data(),
                                    axes.lengths.size(), layers, direction.data(), direction.size());
        return detail::array<double>(detail::room(axes, layers), f);
    }
    /// In that order. Only `ImageKind::bars` uses `power`.
    std::vector<double> persistence_image(const detail::Lists& axes, const Bandwidth& bandwidth = {},
                                          ImageKind kind = ImageKind::hilbert, double power = FLANGE_DEFAULT_POWER,
                                          const Options& options = {}) const {
        const auto f = detail::with(options, flange_module_persistence_image, get(), axes.pointers.data(),
                                    axes.lengths.data(), axes.lengths.size(), bandwidth.given.data(),
                                    bandwidth.given.size(), detail::number(kind), power);
        return detail::array<double>(detail::room(axes), f);
    }

    [[nodiscard]] Module coarsen(const Coarsening& to, const Options& options = {}) const {
        return detail::make<Module>(detail::with(options, flange_module_coarsen, get(), to.get()));
    }
    /// The module on the line, plane or space through `at` along the parameters `kept`, in that order.
    [[nodiscard]] Module slice(Span<std::size_t> kept, Span<double> at, const Options& options = {}) const {
        return detail::make<Module>(
            detail::with(options, flange_module_slice, get(), kept.data(), kept.size(), at.data(), at.size()));
    }
    /// The module that is this one strictly below `at`, and zero elsewhere.
    [[nodiscard]] Module until(Span<double> at, const Options& options = {}) const {
        return detail::make<Module>(detail::with(options, flange_module_until, get(), at.data(), at.size()));
    }
    /// The image of the map from z - e to z + e. `by` is e: one amount for all parameters, or one for each.
    [[nodiscard]] Module simplify(Span<double> by, const Options& options = {}) const {
        return detail::make<Module>(detail::with(options, flange_module_simplify, get(), by.data(), by.size()));
    }
    [[nodiscard]] Module simplify(double by, const Options& options = {}) const {
        return simplify(Span(&by, 1), options);
    }

    /// The greatest value of the first layer of the landscape.
    double height(Span<double> direction = {}, const Options& options = {}) const {
        return detail::value<double>(
            detail::with(options, flange_module_height, get(), direction.data(), direction.size()));
    }
    Heights heights(const Selection& of = {}, const Options& options = {}) const {
        return detail::heights(detail::result(options, flange_module_heights, get(), of.direction.data(),
                                              of.direction.size(), of.top, of.min_height));
    }
    /// Column j is generator j of `decompose().presentation()`, in the generators of `resolve()`.
    Matrix summand_basis(const Options& options = {}) const {
        return detail::make<Matrix>(detail::with(options, flange_module_summand_basis, get()));
    }

    /// Whether it comes from cells, be it coarsened, cut off or simplified. Only then has it cycles and components.
    bool has_cells() const { return detail::value<bool>(flange_module_has_cells, get()); }
    Geometry geometry() const { return detail::geometry(detail::make<detail::Result>(flange_module_geometry, get())); }
    /// The points, pixels or labels at the corners of the cell that is this row of its cycles.
    std::vector<std::uint32_t> vertices(std::size_t cell) const {
        return detail::at_most<std::uint32_t>(8, flange_module_vertices, get(), cell);
    }
    Cycles cycles(const Options& options = {}) const {
        return detail::cycles(parameters(), detail::with(options, flange_module_cycles, get()));
    }
    SummandCycles summand_cycles(const Selection& of = {}, const Options& options = {}) const {
        const auto found = detail::result(options, flange_module_summand_cycles, get(), of.direction.data(),
                                          of.direction.size(), of.top, of.min_height);
        return {detail::heights(found),
                found.integers("offsets"),
                found.integers("cycle_generators"),
                {found.grades("cycle_births"), found.matrix("cycles")}};
    }
    BarCycles bar_cycles(Span<double> base, Span<double> direction, std::size_t top = SIZE_MAX,
                         const Options& options = {}) const {
        const auto found = detail::result(options, flange_module_bar_cycles, get(), base.data(), base.size(),
                                          direction.data(), direction.size(), top);
        return {detail::bars_of(found.reals("bars")), found.matrix("cycles"), found.integers("members"),
                found.integers("member_offsets")};
    }
    Components components(Span<double> at, const Options& options = {}) const {
        const auto found = detail::result(options, flange_module_components, get(), at.data(), at.size());
        return {found.integers("vertices"), found.integers("components"), found.integers("sizes"),
                found.integers("length")[0]};
    }

    /// Needs a filtration that was built with `Options::origins`.
    Origins origins(const Options& options = {}) const;

    Scene scene(const Request& request = {}, const Options& options = {}) const {
        return detail::scene(request, options, flange_module_scene, get(), detail::number(request.picture));
    }
    /// The picture of the matching distance: its line, and the matched bars.
    Scene witness(const Module& other, const std::string& name, const std::string& other_name,
                  const Request& request = {}, const Options& options = {}) const {
        return detail::scene(request, options, flange_module_witness, get(), other.get(), detail::c_string(name),
                             detail::c_string(other_name));
    }
    Distance distance(const Module& other, DistanceMetric metric = DistanceMetric::matching,
                      const Options& options = {}) const {
        const auto found = detail::result(options, flange_module_distance, get(), other.get(), detail::number(metric));
        return {found.reals("lower")[0], found.reals("upper")[0], found.reals("base"), found.reals("direction"),
                found.notes()};
    }

private:
    std::size_t n() const { return parameters().count(); }
    /// No barcode has more bars.
    std::size_t most_bars(const Options& options) const;
};

/// The least box that holds the window of each module that is not zero.
inline Window common_window(const detail::Objects<Module>& modules, Span<double> direction = {},
                            const Options& options = {}) {
    return detail::window(detail::with(options, flange_common_window, modules.pointers.data(), modules.pointers.size(),
                                       direction.data(), direction.size()),
                          modules.kept.empty() ? 0 : modules.kept[0]->parameters().count());
}

/// The distance of each pair, with the smaller index first.
inline Distances distances(const detail::Objects<Module>& modules, DistanceMetric metric = DistanceMetric::matching,
                           const Options& options = {}) {
    return detail::distances(detail::result(options, flange_distances, modules.pointers.data(), modules.pointers.size(),
                                            detail::number(metric)));
}

/// The distance of each of the `rows` to each of the `columns`.
inline Distances distances_between(const detail::Objects<Module>& rows, const detail::Objects<Module>& columns,
                                   DistanceMetric metric = DistanceMetric::matching, const Options& options = {}) {
    return detail::distances(detail::result(options, flange_distances_between, rows.pointers.data(),
                                            rows.pointers.size(), columns.pointers.data(), columns.pointers.size(),
                                            detail::number(metric)));
}

/// `degrees` names each module, or is empty.
inline Page view(const detail::Objects<Module>& modules, Span<std::size_t> degrees = {}, const std::string& title = "",
                 const Options& options = {}) {
    const auto found = detail::result(options, flange_view, modules.pointers.data(), modules.pointers.size(),
                                      degrees.data(), degrees.size(), detail::c_string(title));
    return {found.texts("html")[0], found.notes()};
}

namespace detail {

/// A description of a module: its own handle, and the module for the queries.
template <class R, void (*Free)(R*), flange_status (*Copy)(const R*, R**),
          flange_status (*ModuleOf)(const R*, flange_module**)>
class Description : public Module {
public:
    using Raw = R;
    /// Takes over a handle of the C API.
    explicit Description(R* raw) noexcept : Module(module_of(raw)), own_(raw) {}
    R* get() const noexcept { return own_.get(); }
    R* release() noexcept { return static_cast<Module&>(*this) = Module(nullptr), own_.release(); }
    Module module() const { return *this; }

private:
    static flange_module* module_of(const R* raw) noexcept {
        flange_module* found = nullptr;
        if (raw) ModuleOf(raw, &found);
        return found;
    }

    detail::Object<R, Free, Copy> own_;
};

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_MODULE_HPP
