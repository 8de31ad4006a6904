// What was assumed in reading, or may surprise.

#ifndef FLANGE_NOTES_HPP
#define FLANGE_NOTES_HPP

#include "handle.hpp"
#include "values.hpp"

namespace flange {

/// One line to show to the user, and the names of the options that settle it.
struct Note {
    std::string text;
    std::vector<std::string> settings;

    /// The text, and where the settings are made.
    std::string to_string() const { return text + detail::advice(settings); }
    auto tied_members() const { return std::tie(text, settings); }
};

namespace detail {

template <class F, class... A>
std::vector<Note> notes(F f, A... arguments) {
    const auto list = make<Handle<flange_notes, flange_notes_free>>(f, arguments...);
    std::vector<Note> out(value<std::size_t>(flange_notes_count, list.get()));
    for (std::size_t i = 0; i < out.size(); ++i)
        out[i] = {text(flange_notes_text, list.get(), i), split(text(flange_notes_settings, list.get(), i), ' ')};
    return out;
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_NOTES_HPP
