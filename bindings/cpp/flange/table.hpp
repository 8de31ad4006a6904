// Tables of numbers: points, values, distances, images, queries and lines.

#ifndef FLANGE_TABLE_HPP
#define FLANGE_TABLE_HPP

#include <cstring>

#include "result.hpp"

namespace flange {

struct Table {
    std::vector<std::size_t> shape;
    /// In row-major order.
    std::vector<double> values;
    /// One for each column or channel, which is empty if it has none.
    std::vector<std::string> names;
    std::vector<Note> notes;

    auto tied_members() const { return std::tie(shape, values, names, notes); }
};

/// What `Filtration::graph` and `Metric::edges` take, and what the files call it. What they lack is empty.
struct EdgeList {
    std::size_t vertices;
    std::vector<std::uint32_t> ends;
    /// A row for each edge, and for each vertex.
    Grades weights, values;
    std::vector<std::string> names, weight_names, value_names;
    std::vector<Note> notes;

    auto tied_members() const {
        return std::tie(vertices, ends, weights, values, names, weight_names, value_names, notes);
    }
};

namespace detail {

template <class F>
Table table(F f) {
    const auto read = make<Handle<flange_table, flange_table_free>>(f);
    Table out;
    out.shape = array<std::size_t>(value<std::size_t>(flange_table_sides, read.get()), flange_table_shape, read.get());
    std::size_t count = 1;
    for (const std::size_t side : out.shape) count *= side;
    out.values = array<double>(count, flange_table_values, read.get());
    for (std::size_t k = 0; k < out.shape.back(); ++k) out.names.push_back(text(flange_table_name, read.get(), k));
    out.notes = notes(flange_table_notes, read.get());
    return out;
}

}  // namespace detail

/// Reads CSV, text, OFF or .npy. The shape is the rows and the columns.
inline Table read_table(const std::string& path, const Options& options = {}) {
    return detail::table(detail::with(options, flange_read_table, detail::c_string(path)));
}

/// Reads a matrix that is full, triangular or condensed, as the full square.
inline Table read_distances(const std::string& path, const Options& options = {}) {
    return detail::table(detail::with(options, flange_read_distances, detail::c_string(path)));
}

/// Reads a list of edges, and any table with a row for each vertex.
inline EdgeList read_edges(const std::string& path, const std::string& values_path = "", const Options& options = {}) {
    const auto found = detail::result(options, flange_read_edges, detail::c_string(path),
                                      values_path.empty() ? nullptr : detail::c_string(values_path));
    return {found.integers("vertices")[0], found.integers<std::uint32_t>("ends"),
            found.grades("weights"),       found.grades("values"),
            found.texts("names"),          found.texts("weight_names"),
            found.texts("value_names"),    found.notes()};
}

/// Reads .npy or PNG. The shape is the sides, and then the channels.
inline Table read_image(const std::string& path, const Options& options = {}) {
    return detail::table(detail::with(options, flange_read_image, detail::c_string(path)));
}

/// Reads lines for barcodes. Each row is a base and a direction.
inline Table read_lines(const std::string& path, const Parameters& on, const Options& options = {}) {
    return detail::table(detail::with(options, flange_read_lines, detail::c_string(path), on.get()));
}

/// Reads a file of rank queries, 2n numbers a line, as `Presentation::ranks` takes them.
inline std::vector<double> read_queries(const std::string& path, const Parameters& on, const Options& options = {}) {
    const auto bytes = detail::text(detail::with(options, flange_read_queries, detail::c_string(path), on.get()));
    std::vector<double> queries(bytes.size() / sizeof(double));
    if (!queries.empty()) std::memcpy(queries.data(), bytes.data(), bytes.size());
    return queries;
}

/// Reads one coordinate as files spell it, whatever the locale.
inline double parse_coordinate(const std::string& text) {
    return detail::value<double>(flange_parse_coordinate, detail::c_string(text));
}

}  // namespace flange

#endif  // FLANGE_TABLE_HPP
