// The options of a call: threads, limits, progress and cancellation.

#ifndef FLANGE_OPTIONS_HPP
#define FLANGE_OPTIONS_HPP

#include <exception>
#include <functional>
#include <optional>

#include "coarsening.hpp"

namespace flange {

/// A field by its characteristic. GF(p) is `Field{p}`.
enum class Field : std::uint64_t { rationals = 0, gf2 = 2 };

enum class Method : flange_method {
    preimage = FLANGE_METHOD_PREIMAGE,
    contraction = FLANGE_METHOD_CONTRACTION,
    homology = FLANGE_METHOD_HOMOLOGY,
};

enum class Channels : flange_channels {
    last = FLANGE_CHANNELS_LAST,
    first = FLANGE_CHANNELS_FIRST,
    none = FLANGE_CHANNELS_NONE,
};

enum class Triangle : flange_triangle { lower = FLANGE_TRIANGLE_LOWER, upper = FLANGE_TRIANGLE_UPPER };

/// Cancels, from any thread, the calls whose options hold a copy of it. Once set it stays set.
class CancelToken {
public:
    CancelToken() : raw_(detail::value<flange_token*>(flange_token_new), flange_token_free) {}
    /// A signal handler may call this.
    void cancel() const noexcept { flange_token_cancel(get()); }
    bool is_cancelled() const { return detail::value<bool>(flange_token_is_cancelled, get()); }
    flange_token* get() const noexcept { return raw_.get(); }

private:
    std::shared_ptr<flange_token> raw_;
};

/// How far a call has come. `total` is 0 if it is not known, and `stage` lives until the callback returns.
struct Progress {
    std::string_view stage;
    std::uint64_t done, total;
};

struct Options {
    /// At most this many, the calling one included; 0 stands for one per core.
    std::size_t threads = 0;
    Method method = Method::preimage;
    /// In bytes; 0 for none.
    std::size_t memory_limit = 0;
    std::optional<CancelToken> token{};
    /// Runs on the calling thread, and returns false to cancel. What it throws, the call throws.
    std::function<bool(const Progress&)> progress{};
    /// The field over which files are read, and filtrations are built from points and images.
    std::optional<Field> field{};
    /// Whether the rows of scc2020 files, and the vertices in lists of edges, count from 0 or 1.
    std::optional<std::size_t> index_base{};
    /// Whether every comma and point in a file's number is a decimal mark, even in "1,234".
    bool decimal_comma = false;
    /// The degree of a file's lowest block that has cells.
    std::optional<std::size_t> lowest_degree{};
    /// The columns of a table to read: names, numbers from 1, or ranges such as "2-4". With none, all are read.
    std::vector<std::string> columns{};
    /// The highest degree whose homology a built filtration has; 1 by default.
    std::optional<std::size_t> max_degree{};
    /// Another name of `max_distance`.
    std::optional<double> max_radius{};
    /// Scales the work that splitting a summand, or a matching distance, may take; 1 by default.
    std::optional<std::uint32_t> effort{};
    /// The longest edge of a Rips filtration.
    std::optional<double> max_distance{};
    /// The names of a builder's given columns: functions, channels, or a graph's weights and then its functions.
    std::vector<std::string> labels{};
    /// Where the array for `Filtration::cubical` has its channels.
    std::optional<Channels> channels{};
    /// Where the file of `read_image` has them. The table has them last.
    std::optional<Channels> file_channels{};
    /// Which triangle a file is that lists distances on one line.
    std::optional<Triangle> triangle{};
    /// What each parameter is divided by before a distance is measured: one for all, or one for each.
    std::vector<double> scale{};
    /// In its place, takes the sides of the common window of all the modules of the call.
    bool scale_to_box = false;
    /// The share by which the bounds of a matching distance may differ; 0.01 by default.
    std::optional<double> tolerance{};
    /// The directions of the sliced Wasserstein distance; 50 by default.
    std::optional<std::size_t> directions{};
    /// A core-Delaunay filtration has the counts from 1 to this one; 50 by default.
    std::optional<std::size_t> max_count{};
    /// In its place, only these counts.
    std::vector<std::size_t> counts{};
    /// Its points are counted within the radius over this; 1 by default.
    std::optional<double> beta{};
    /// Whether a builder remembers its data, for `Module::origins`.
    bool origins = false;
    /// A grid that a builder rounds every grade up to. It makes degree-Rips far faster.
    std::optional<Coarsening> coarsen{};
};

namespace detail {

/// An exception must not unwind through the library. It waits here while the call is cancelled.
struct Relay {
    const Options& options;
    std::exception_ptr thrown;

    static bool report(void* context, const char* stage, std::uint64_t done, std::uint64_t total) noexcept {
        auto& relay = *static_cast<Relay*>(context);
        try {
            return relay.options.progress(Progress{stage, done, total});
        } catch (...) {
            relay.thrown = std::current_exception();
            return false;
        }
    }
};

template <class F>
void set_strings(F set, flange_options* raw, const std::vector<std::string>& texts) {
    std::vector<const char*> pointers;
    for (const std::string& one : texts) pointers.push_back(c_string(one));
    if (!pointers.empty()) check(set(raw, pointers.data(), pointers.size()));
}

inline Handle<flange_options, flange_options_free> convert(const Options& options, Relay& relay) {
    auto raw = make<Handle<flange_options, flange_options_free>>(flange_options_new);
    check(flange_options_set_threads(raw.get(), options.threads));
    check(flange_options_set_method(raw.get(), number(options.method)));
    check(flange_options_set_memory_limit(raw.get(), options.memory_limit));
    if (options.token) check(flange_options_set_token(raw.get(), options.token->get()));
    if (options.progress) check(flange_options_set_progress(raw.get(), Relay::report, &relay));
    if (options.field) check(flange_options_set_field(raw.get(), number(*options.field)));
    if (options.index_base) check(flange_options_set_index_base(raw.get(), *options.index_base));
    check(flange_options_set_decimal_comma(raw.get(), options.decimal_comma));
    if (options.lowest_degree) check(flange_options_set_lowest_degree(raw.get(), *options.lowest_degree));
    if (options.max_degree) check(flange_options_set_max_degree(raw.get(), *options.max_degree));
    if (options.max_radius) check(flange_options_set_max_radius(raw.get(), *options.max_radius));
    if (options.effort) check(flange_options_set_effort(raw.get(), *options.effort));
    set_strings(flange_options_set_columns, raw.get(), options.columns);
    if (options.max_distance) check(flange_options_set_max_distance(raw.get(), *options.max_distance));
    set_strings(flange_options_set_labels, raw.get(), options.labels);
    if (options.channels) check(flange_options_set_channels(raw.get(), number(*options.channels)));
    if (options.scale_to_box || !options.scale.empty())
        check(
            flange_options_set_scale(raw.get(), options.scale.data(), options.scale_to_box ? 0 : options.scale.size()));
    if (options.tolerance) check(flange_options_set_tolerance(raw.get(), *options.tolerance));
    if (options.directions) check(flange_options_set_directions(raw.get(), *options.directions));
    if (options.max_count) check(flange_options_set_max_count(raw.get(), *options.max_count));
    if (!options.counts.empty())
        check(flange_options_set_counts(raw.get(), options.counts.data(), options.counts.size()));
    if (options.beta) check(flange_options_set_beta(raw.get(), *options.beta));
    if (options.file_channels) check(flange_options_set_file_channels(raw.get(), number(*options.file_channels)));
    if (options.triangle) check(flange_options_set_triangle(raw.get(), number(*options.triangle)));
    check(flange_options_set_origins(raw.get(), options.origins));
    if (options.coarsen) check(flange_options_set_coarsen(raw.get(), options.coarsen->get()));
    return raw;
}

/// `f` with its inputs and options bound, so that only its outputs are left to pass.
template <class F, class... A>
auto with(const Options& options, F f, A... inputs) {
    return [&options, f, inputs...](auto... outputs) {
        Relay relay{options, nullptr};
        const flange_status status = f(inputs..., convert(options, relay).get(), outputs...);
        if (relay.thrown) std::rethrow_exception(relay.thrown);
        return status;
    };
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_OPTIONS_HPP
