// What a picture shows, for a program that draws it, and the viewer's page.

#ifndef FLANGE_PICTURES_HPP
#define FLANGE_PICTURES_HPP

#include "options.hpp"
#include "result.hpp"

namespace flange {

enum class Picture : flange_picture {
    dimensions = FLANGE_PICTURE_DIMENSIONS,
    barcode = FLANGE_PICTURE_BARCODE,
    summands = FLANGE_PICTURE_SUMMANDS,
    rectangles = FLANGE_PICTURE_RECTANGLES,
    hooks = FLANGE_PICTURE_HOOKS,
    measure = FLANGE_PICTURE_MEASURE,
    landscape = FLANGE_PICTURE_LANDSCAPE,
    image_hilbert = FLANGE_PICTURE_IMAGE_HILBERT,
    image_bars = FLANGE_PICTURE_IMAGE_BARS,
    cycles = FLANGE_PICTURE_CYCLES,
};

/// A kind of picture and its controls, as `FLANGE_CONTROL_*` describes them. What is empty has its default.
struct Request {
    /// The plane through `at` in which the parameter `x` runs across, and `y` upward.
    struct Slice {
        std::size_t x, y;
        std::vector<double> at;
    };

    Picture picture = Picture::dimensions;
    std::string title{};
    std::vector<double> base{}, direction{}, bandwidth{}, x_range{}, y_range{};
    std::optional<double> power{};
    std::optional<std::size_t> largest{}, layer{}, steps{};
    std::optional<Slice> slice{};
};

struct Scene {
    /// As `flange_module_scene` describes it.
    std::string json;
    std::vector<Note> notes;

    auto tied_members() const { return std::tie(json, notes); }
};

/// The viewer's page, to be saved as a file, and notes on what it leaves out.
struct Page {
    std::string html;
    std::vector<Note> notes;

    auto tied_members() const { return std::tie(html, notes); }
};

namespace detail {

inline void set_controls(flange_options* raw, const Request& request) {
    const auto set = [raw](flange_control control, Span<double> numbers) {
        check(flange_options_set_control(raw, control, numbers.data(), numbers.size()));
    };
    set(FLANGE_CONTROL_BASE, request.base);
    set(FLANGE_CONTROL_DIRECTION, request.direction);
    set(FLANGE_CONTROL_BANDWIDTH, request.bandwidth);
    set(FLANGE_CONTROL_X_RANGE, request.x_range);
    set(FLANGE_CONTROL_Y_RANGE, request.y_range);
    if (request.power) set(FLANGE_CONTROL_POWER, {*request.power});
    if (request.largest) set(FLANGE_CONTROL_LARGEST, {static_cast<double>(*request.largest)});
    if (request.layer) set(FLANGE_CONTROL_LAYER, {static_cast<double>(*request.layer)});
    if (request.steps) set(FLANGE_CONTROL_STEPS, {static_cast<double>(*request.steps)});
    if (!request.slice) return;
    std::vector<double> plane{static_cast<double>(request.slice->x), static_cast<double>(request.slice->y)};
    for (const double x : request.slice->at) plane.push_back(x);
    set(FLANGE_CONTROL_SLICE, plane);
}

/// Calls `f(inputs..., title, options, result)`.
template <class F, class... A>
Scene scene(const Request& request, const Options& options, F f, A... inputs) {
    const auto found = result(options, [&](flange_options* raw, flange_result** out) {
        set_controls(raw, request);
        return f(inputs..., c_string(request.title), raw, out);
    });
    return {found.texts("json")[0], found.notes()};
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_PICTURES_HPP
