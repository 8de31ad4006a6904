// The version, and failures as exceptions.

#ifndef FLANGE_ERROR_HPP
#define FLANGE_ERROR_HPP

#include <flange.h>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace flange {

enum class Status : flange_status {
    invalid_input = FLANGE_ERROR_INVALID_INPUT,
    invalid_argument = FLANGE_ERROR_INVALID_ARGUMENT,
    io = FLANGE_ERROR_IO,
    limit = FLANGE_ERROR_LIMIT,
    out_of_memory = FLANGE_ERROR_OUT_OF_MEMORY,
    cancelled = FLANGE_ERROR_CANCELLED,
    not_exact = FLANGE_ERROR_NOT_EXACT,
    not_eventually_acyclic = FLANGE_ERROR_NOT_EVENTUALLY_ACYCLIC,
    overflow = FLANGE_ERROR_OVERFLOW,
    null = FLANGE_ERROR_NULL,
    buffer_too_small = FLANGE_ERROR_BUFFER_TOO_SMALL,
    internal = FLANGE_ERROR_INTERNAL,
};

enum class Place : flange_place {
    none = FLANGE_PLACE_NONE,
    column = FLANGE_PLACE_COLUMN,
    cell = FLANGE_PLACE_CELL,
    generator = FLANGE_PLACE_GENERATOR,
    cogenerator = FLANGE_PLACE_COGENERATOR,
    simplex = FLANGE_PLACE_SIMPLEX,
    point = FLANGE_PLACE_POINT,
    edge = FLANGE_PLACE_EDGE,
};

/// An index that the cause of an error names, and what it counts.
struct Mention {
    enum class Kind : flange_mention {
        row = FLANGE_MENTION_ROW,
        column = FLANGE_MENTION_COLUMN,
        cell = FLANGE_MENTION_CELL,
        parameter = FLANGE_MENTION_PARAMETER,
        item = FLANGE_MENTION_ITEM,
    };
    Kind kind;
    std::size_t index;
};

/// The version of the library that is running.
inline std::string_view version() { return flange_version(); }
inline std::uint32_t version_number() { return flange_version_number(); }

/// A failure. `what()` is the whole message; the members are its parts, and are empty or 0 where they do not apply.
struct Error : std::runtime_error {
    Error(Status kind, const std::string& message) : std::runtime_error(message), status(kind), cause(message) {}

    Status status;
    std::string cause, hint, file;
    std::size_t line = 0;
    Place place = Place::none;
    std::size_t degree = 0, index = 0;
    int os_code = 0;
    /// The names of the options that the hint speaks of, such as "lowest_degree".
    std::vector<std::string> settings;
    std::vector<Mention> mentions;
};

namespace detail {

inline std::vector<std::string> split(const std::string& joined, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start < joined.size(); start += parts.back().size() + 1)
        parts.push_back(joined.substr(start, joined.find(separator, start) - start));
    return parts;
}

/// What follows a hint or a note to say where the settings are made.
inline std::string advice(const std::vector<std::string>& settings) {
    std::string spelled;
    for (const std::string& name : settings) {
        spelled += spelled.empty() ? " (see " : ", ";
        if (name == "degree" || name == "steps")
            spelled += "the argument `" + name + "`";
        else if (name == "coarsen")
            spelled += "flange::Coarsening";
        else if (name == "bandwidth")
            spelled += "flange::Bandwidth";
        else if (name == "distances")
            spelled += "Metric::distances";
        else if (name == "channels")
            spelled += "Options::channels, or for a file Options::file_channels";
        else if (name == "until" || name == "simplify")
            spelled += "Module::" + name;
        else if (name == "reverse")
            spelled += "Parameters::reverse";
        else if (name == "function_rips" || name == "degree_rips" || name == "cubical")
            spelled += "Filtration::" + name;
        else
            spelled += "Options::" + name;
    }
    return spelled.empty() ? spelled : spelled + ")";
}

inline void check(flange_status status) {
    if (status == FLANGE_OK) return;
    const std::string hint = flange_last_error_hint();
    const auto settings = split(flange_last_error_settings(), ' ');
    Error error(Status{status},
                flange_last_error_summary() + (hint.empty() ? "" : "\nhint: " + hint) + advice(settings));
    error.cause = flange_last_error_cause();
    error.hint = hint;
    error.settings = settings;
    for (std::size_t i = 0; i < flange_last_error_mentions(); ++i)
        error.mentions.push_back(
            {Mention::Kind{flange_last_error_mention_kinds()[i]}, flange_last_error_mention_indices()[i]});
    error.file = flange_last_error_file();
    error.line = flange_last_error_line();
    error.place = Place{flange_last_error_place()};
    error.degree = flange_last_error_degree();
    error.index = flange_last_error_index();
    error.os_code = flange_last_error_os_code();
    throw error;
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_ERROR_HPP
