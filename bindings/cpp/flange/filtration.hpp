// Multicritical filtrations: from arrays, simplices, points, distances and images.

#ifndef FLANGE_FILTRATION_HPP
#define FLANGE_FILTRATION_HPP

#include <limits>

#include "data.hpp"
#include "decomposition.hpp"

namespace flange {

/// A complex whose cells may enter at several grades.
class Filtration : public detail::Object<flange_filtration, flange_filtration_free, flange_filtration_copy> {
public:
    using Object::Object;
    /// As a `Complex`, but cell j of degree d has the grades from number `offsets[d][j]` up to `offsets[d][j + 1]`.
    Filtration(const Parameters& on, Field over, const detail::Lists& cells,
               const detail::ListsOf<std::size_t>& offsets, const detail::Matrices& boundaries,
               const Options& options = {})
        : Object(detail::make<Object>(
              detail::with(options, flange_filtration_new, on.get(), detail::number(over), cells.rows(on.count()),
                           cells.lengths.data(), cells.lengths.size(), offsets.pointers.data(), offsets.lengths.data(),
                           offsets.lengths.size(), boundaries.pointers.data(), boundaries.pointers.size()))) {}
    explicit Filtration(const Complex& input)
        : Object(detail::make<Object>(flange_filtration_from_complex, input.get())) {}

    /// Simplex j has the vertices from `corner_offsets[j]` up to `corner_offsets[j + 1]`, and likewise its grades.
    /// With no `birth_offsets`, each has one grade.
    static Filtration from_simplices(const Parameters& on, Field over, Span<std::uint32_t> corners,
                                     Span<std::size_t> corner_offsets, Span<double> births,
                                     Span<std::size_t> birth_offsets = Span<std::size_t>(),
                                     const Options& options = {}) {
        return detail::make<Filtration>(detail::with(
            options, flange_filtration_from_simplices, on.get(), detail::number(over), corners.data(), corners.size(),
            corner_offsets.data(), corner_offsets.size(), detail::rows_of(births, on.count()), births.size(),
            birth_offsets.data(), birth_offsets.size()));
    }
    /// The vertices of each simplex, and one grade for each.
    static Filtration from_simplices(const Parameters& on, Field over, const detail::ListsOf<std::uint32_t>& simplices,
                                     Span<double> births, const Options& options = {}) {
        std::vector<std::uint32_t> corners;
        std::vector<std::size_t> offsets{0};
        for (const auto& simplex : simplices.lists) {
            corners.insert(corners.end(), simplex.begin(), simplex.end());
            offsets.push_back(corners.size());
        }
        return from_simplices(on, over, corners, offsets, births, Span<std::size_t>(), options);
    }
    /// `values` has a row of `count` functions for each point.
    static Filtration function_rips(const Metric& metric, Span<double> values, std::size_t count,
                                    const Options& options = {}) {
        return detail::make<Filtration>(detail::with(options, flange_filtration_function_rips, metric.kind,
                                                     metric.rows.data(), metric.rows.size(), metric.width,
                                                     detail::rows_of(values, count), values.size(), count));
    }
    static Filtration function_rips(const Metric& metric, Knn density, const Options& options = {}) {
        return detail::make<Filtration>(detail::with(options, flange_filtration_function_rips_knn, metric.kind,
                                                     metric.rows.data(), metric.rows.size(), metric.width,
                                                     density.neighbours));
    }
    static Filtration function_rips(const Metric& metric, Gauss density, const Options& options = {}) {
        return detail::make<Filtration>(detail::with(options, flange_filtration_function_rips_gauss, metric.kind,
                                                     metric.rows.data(), metric.rows.size(), metric.width,
                                                     density.bandwidth));
    }
    static Filtration function_rips(const Metric& metric, const Functions& on, const Options& options = {}) {
        return of_functions(flange_filtration_function_rips_density, metric, on, options);
    }
    static Filtration degree_rips(const Metric& metric, const Options& options = {}) {
        return detail::make<Filtration>(detail::with(options, flange_filtration_degree_rips, metric.kind,
                                                     metric.rows.data(), metric.rows.size(), metric.width));
    }
    /// These three take points in one to three dimensions.
    static Filtration function_delaunay(const Metric& metric, const Functions& on, const Options& options = {}) {
        return of_functions(flange_filtration_function_delaunay, metric, on, options);
    }
    /// For one function f, that of f and -f.
    static Filtration interlevel_delaunay(const Metric& metric, const Functions& on, const Options& options = {}) {
        return of_functions(flange_filtration_interlevel_delaunay, metric, on, options);
    }
    static Filtration core_delaunay(const Metric& metric, const Options& options = {}) {
        return detail::make<Filtration>(detail::with(options, flange_filtration_core_delaunay, metric.kind,
                                                     metric.rows.data(), metric.rows.size(), metric.width));
    }
    /// `values` is in row-major order, and the last side of `shape` is the number of parameters.
    static Filtration cubical(Span<double> values, Span<std::size_t> shape, const Options& options = {}) {
        return detail::make<Filtration>(
            detail::with(options, flange_filtration_cubical, values.data(), values.size(), shape.data(), shape.size()));
    }
    /// A graph with two `ends` for each edge. Its parameters are the edges' weights, and then the vertices' functions.
    static Filtration graph(std::size_t vertex_count, Span<std::uint32_t> ends, const Values& weights,
                            const Values& values = {}, const Options& options = {}) {
        return detail::make<Filtration>(detail::with(
            options, flange_filtration_graph, vertex_count, detail::rows_of(ends, 2), ends.size(), weights.rows.data(),
            weights.rows.size(), weights.count, values.rows.data(), values.rows.size(), values.count));
    }

    Parameters parameters() const { return detail::make<Parameters>(flange_filtration_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_filtration_field, get())}; }
    std::vector<std::size_t> sizes() const {
        const auto degrees = detail::value<std::size_t>(flange_filtration_degrees, get());
        return detail::array<std::size_t>(degrees, flange_filtration_sizes, get());
    }
    /// The highest degree whose homology a built filtration has, if any is cut off.
    std::optional<std::size_t> max_degree() const {
        const auto degree = detail::value<std::size_t>(flange_filtration_max_degree, get());
        return degree == (std::numeric_limits<std::size_t>::max)() ? std::nullopt : std::optional(degree);
    }
    std::vector<std::size_t> grade_offsets(std::size_t degree) const {
        const std::size_t cells = detail::size_at(sizes(), degree);
        return detail::array<std::size_t>(cells + 1, flange_filtration_grade_offsets, get(), degree);
    }
    Grades grades(std::size_t degree) const {
        return detail::grades(parameters(), grade_offsets(degree).back(), flange_filtration_grades, get(), degree);
    }
    Matrix boundary(std::size_t degree) const {
        return detail::make<Matrix>(flange_filtration_boundary, get(), degree);
    }
    /// What may surprise about the data. Show them after every build.
    std::vector<Note> notes() const { return detail::notes(flange_filtration_notes, get()); }
    Geometry geometry() const {
        return detail::geometry(detail::make<detail::Result>(flange_filtration_geometry, get()));
    }
    /// The points, pixels or labels at a cell's corners; none if the filtration does not know them.
    std::vector<std::uint32_t> vertices(std::size_t degree, std::size_t cell) const {
        return detail::at_most<std::uint32_t>(8, flange_filtration_vertices, get(), degree, cell);
    }

    /// The homology in `degree`. Nothing is computed before it is asked for.
    Module module(std::size_t degree) const { return detail::make<Module>(flange_filtration_module, get(), degree); }
    /// A free complex with the same homology in `degree`.
    Complex complex(std::size_t degree, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_filtration_complex, get(), degree));
    }
    Resolution resolve(std::size_t degree, const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_filtration_resolve, get(), degree));
    }
    Presentation present(std::size_t degree, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_filtration_present, get(), degree));
    }
    Presentation present_sparse(std::size_t degree, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_filtration_present_sparse, get(), degree));
    }
    Decomposition decompose(std::size_t degree, const Options& options = {}) const {
        return detail::make<Decomposition>(detail::with(options, flange_filtration_decompose, get(), degree));
    }
    Cycles cycles(std::size_t degree, const Options& options = {}) const {
        return detail::cycles(parameters(), detail::with(options, flange_filtration_cycles, get(), degree));
    }
    [[nodiscard]] Filtration coarsen(const Coarsening& grid, const Options& options = {}) const {
        return detail::make<Filtration>(detail::with(options, flange_filtration_coarsen, get(), grid.get()));
    }

    /// A format that holds one module gets the homology in `degree`.
    void write(std::size_t degree, Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_filtration_write, get(), degree, detail::number(format), name)());
    }
    std::string to_string(std::size_t degree, Format format, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_filtration_to_buffer, get(), degree, detail::number(format)));
    }
    /// As `flange build` writes it: signs are kept, and the file is read over GF(2) unless another field is asked for.
    void write_signed(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_signed_filtration_write, get(), detail::number(format), name)());
    }
    std::string signed_to_string(Format format = Format::scc2020, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_signed_filtration_to_buffer, get(), detail::number(format)));
    }

    /// A whole copy, which every later version reads.
    std::string to_bytes(const Options& options = {}) const {
        return detail::text(detail::with(options, flange_filtration_to_bytes, get()));
    }
    static Filtration from_bytes(std::string_view bytes, const Options& options = {}) {
        return detail::make<Filtration>(
            detail::with(options, flange_filtration_from_bytes, bytes.data(), bytes.size()));
    }
    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_filtration_size_in_bytes, get()); }
    bool operator==(const Filtration& other) const {
        return detail::value<bool>(flange_filtration_equals, get(), other.get());
    }
    bool operator!=(const Filtration& other) const { return !(*this == other); }

private:
    static Filtration of_functions(decltype(&flange_filtration_function_delaunay) f, const Metric& metric,
                                   const Functions& on, const Options& options) {
        return detail::make<Filtration>(detail::with(options, f, metric.kind, metric.rows.data(), metric.rows.size(),
                                                     metric.width, on.density, on.scale, on.values.rows.data(),
                                                     on.values.rows.size(), on.values.count));
    }
};

inline std::optional<std::pair<Filtration, std::size_t>> Module::cells() const {
    flange_filtration* raw = nullptr;
    const auto degree = detail::value<std::size_t>(flange_module_cells, get(), &raw);
    return raw ? std::optional(std::pair(Filtration(raw), degree)) : std::nullopt;
}

}  // namespace flange

#endif  // FLANGE_FILTRATION_HPP
