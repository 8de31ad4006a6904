// flange for C++17: move-only handles over flange.h, which documents each operation. Failures are thrown as Error.
//
// Objects are immutable and may be shared between threads. None borrows from another or from the caller's arrays.
// Indices count from 0. A list of grades is flat: n coordinates for each, where n is the number of parameters.

#ifndef FLANGE_HPP
#define FLANGE_HPP

#include <flange.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace flange {

/// A field by its characteristic. GF(p) is `Field{p}`.
enum class Field : std::uint64_t { rationals = 0, gf2 = 2 };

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
};

enum class Method : flange_method {
    preimage = FLANGE_METHOD_PREIMAGE,
    contraction = FLANGE_METHOD_CONTRACTION,
    homology = FLANGE_METHOD_HOMOLOGY,
};

enum class Format : flange_format {
    scc2020 = FLANGE_FORMAT_SCC2020,
    firep = FLANGE_FORMAT_FIREP,
    flange = FLANGE_FORMAT_FLANGE,
    injective = FLANGE_FORMAT_INJECTIVE,
    tamerop = FLANGE_FORMAT_TAMEROP,
    macaulay2 = FLANGE_FORMAT_MACAULAY2,
};

enum class Content : flange_content {
    complex = FLANGE_CONTENT_COMPLEX,
    presentation = FLANGE_CONTENT_PRESENTATION,
    injective = FLANGE_CONTENT_INJECTIVE,
};

enum class Verdict : flange_comparison {
    proved = FLANGE_COMPARISON_PROVED,
    invariants_agree = FLANGE_COMPARISON_INVARIANTS_AGREE,
    differs = FLANGE_COMPARISON_DIFFERS,
    differs_on_generators = FLANGE_COMPARISON_DIFFERS_ON_GENERATORS,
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
};

/// A view of an array: made from a vector, a `std::array`, a braced list, or a pointer and a length.
template <class T>
class Span {
public:
    Span() = default;
    Span(const T* items, std::size_t length) : data_(items), size_(length) {}
    Span(std::initializer_list<T> items) : Span(items.begin(), items.size()) {}
    template <class C,
              class = std::enable_if_t<std::is_convertible_v<decltype(std::data(std::declval<const C&>())), const T*>>>
    Span(const C& items) : Span(std::data(items), std::size(items)) {}

    const T* data() const { return data_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }
    const T* begin() const { return data_; }
    const T* end() const { return data_ + size_; }
    const T& operator[](std::size_t i) const { return data_[i]; }

private:
    const T* data_ = nullptr;
    std::size_t size_ = 0;
};

namespace detail {

inline void check(flange_status status) {
    if (status == FLANGE_OK) return;
    Error error(Status{status}, flange_last_error());
    error.cause = flange_last_error_cause();
    error.hint = flange_last_error_hint();
    error.file = flange_last_error_file();
    error.line = flange_last_error_line();
    error.place = Place{flange_last_error_place()};
    error.degree = flange_last_error_degree();
    error.index = flange_last_error_index();
    error.os_code = flange_last_error_os_code();
    throw error;
}

template <class E>
auto number(E value) {
    return static_cast<std::underlying_type_t<E>>(value);
}

/// C would stop at a NUL, and so use another name than the caller's.
inline const char* c_string(const std::string& text) {
    if (text.find('\0') != std::string::npos) throw Error(Status::invalid_argument, "a string holds a NUL");
    return text.c_str();
}

template <class R, void (*Free)(R*)>
class Handle {
public:
    using Raw = R;
    /// Takes over a handle of the C API.
    explicit Handle(R* raw) noexcept : raw_(raw) {}
    /// The handle for the C API; null after a move.
    R* get() const noexcept { return raw_.get(); }
    /// Gives the handle to the caller, who frees it.
    R* release() noexcept { return raw_.release(); }

private:
    struct Deleter {
        void operator()(R* raw) const noexcept { Free(raw); }
    };
    std::unique_ptr<R, Deleter> raw_;
};

// These call `f(arguments..., outputs...)` for each shape of output.

template <class T, class F, class... A>
T value(F f, A... arguments) {
    T out{};
    check(f(arguments..., &out));
    return out;
}

template <class T, class F, class... A>
T make(F f, A... arguments) {
    typename T::Raw* raw = nullptr;
    try {
        check(f(arguments..., &raw));
    } catch (...) {
        // A callback may throw too late to stop the call.
        T finished(raw);
        throw;
    }
    return T(raw);
}

template <class T, class F, class... A>
std::vector<T> array(std::size_t length, F f, A... arguments) {
    std::vector<T> out(length);
    check(f(arguments..., out.data(), length));
    return out;
}

template <class T, class F, class... A>
std::vector<T> at_most(std::size_t capacity, F f, A... arguments) {
    std::vector<T> out(capacity);
    out.resize(value<std::size_t>(f, arguments..., out.data(), capacity));
    return out;
}

template <class T, class F>
std::vector<T> make_at_most(std::size_t capacity, F f) {
    std::vector<typename T::Raw*> raw(capacity);
    std::vector<T> out;
    out.reserve(capacity);
    const auto own = [&] {
        for (auto* handle : raw)
            if (handle) out.emplace_back(handle);
    };
    try {
        value<std::size_t>(f, raw.data(), capacity);
    } catch (...) {
        own();
        throw;
    }
    own();
    return out;
}

template <class F, class... A>
std::string text(F f, A... arguments) {
    const auto buffer = make<Handle<flange_buffer, flange_buffer_free>>(f, arguments...);
    const char* data = nullptr;
    const auto size = value<std::size_t>(flange_buffer_data, buffer.get(), &data);
    return std::string(data, size);
}

inline std::vector<std::string> split(const std::string& joined, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0; start < joined.size(); start += parts.back().size() + 1)
        parts.push_back(joined.substr(start, joined.find(separator, start) - start));
    return parts;
}

/// Walks a list whose `operator[]` returns views.
template <class List, class T>
struct Cursor {
    using iterator_category = std::input_iterator_tag;
    using value_type = Span<T>;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Span<T>;

    Span<T> operator*() const { return (*list)[index]; }
    Cursor& operator++() { return ++index, *this; }
    Cursor operator++(int) { return {list, index++}; }
    bool operator==(const Cursor& other) const { return index == other.index; }
    bool operator!=(const Cursor& other) const { return index != other.index; }

    const List* list = nullptr;
    std::size_t index = 0;
};

}  // namespace detail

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
    /// The field over which files are read.
    std::optional<Field> field{};
    /// Whether the rows of scc2020 files count from 0 or 1.
    std::optional<std::size_t> index_base{};
    /// Whether every comma and point in a file's grade is a decimal mark, even in "1,234".
    bool decimal_comma = false;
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

/// A list of grades. It is a range of `Span<double>`, and passes wherever a flat list is taken.
struct Grades {
    std::size_t parameters = 1;
    std::vector<double> flat;

    std::size_t size() const { return flat.size() / parameters; }
    Span<double> operator[](std::size_t i) const { return {flat.data() + i * parameters, parameters}; }
    detail::Cursor<Grades, double> begin() const { return {this, 0}; }
    detail::Cursor<Grades, double> end() const { return {this, size()}; }
    operator Span<double>() const { return flat; }
};

/// Compressed columns. It is a range of `Span<std::uint32_t>`: the rows of each column's entries.
struct Columns {
    std::vector<std::uint64_t> offsets{0};
    std::vector<std::uint32_t> rows;

    std::size_t size() const { return offsets.size() - 1; }
    Span<std::uint32_t> operator[](std::size_t j) const {
        return {rows.data() + offsets[j], static_cast<std::size_t>(offsets[j + 1] - offsets[j])};
    }
    detail::Cursor<Columns, std::uint32_t> begin() const { return {this, 0}; }
    detail::Cursor<Columns, std::uint32_t> end() const { return {this, size()}; }
};

struct Fractions {
    std::vector<std::int64_t> numerators, denominators;
};

struct Bar {
    double birth, death;
};

/// A generator or a cogenerator that a presentation can do without.
struct Redundancy {
    Place place;
    std::size_t index;
};

/// Cell `index` of `degree`, and a face of the same grade.
struct RedundantPair {
    std::size_t degree, index, face;
};

struct Comparison {
    Verdict verdict;
    /// The verdict as a sentence.
    std::string reason;

    bool passed() const { return verdict == Verdict::proved || verdict == Verdict::invariants_agree; }
};

/// The number, directions and labels of a module's parameters.
class Parameters : public detail::Handle<flange_parameters, flange_parameters_free> {
public:
    using Handle::Handle;
    explicit Parameters(std::size_t n) : Handle(detail::make<Handle>(flange_parameters_new, n)) {}

    [[nodiscard]] Parameters reverse(std::size_t k) const {
        return detail::make<Parameters>(flange_parameters_reverse, get(), k);
    }
    [[nodiscard]] Parameters with_label(std::size_t k, const std::string& name) const {
        return detail::make<Parameters>(flange_parameters_with_label, get(), k, detail::c_string(name));
    }
    std::size_t count() const { return detail::value<std::size_t>(flange_parameters_count, get()); }
    bool is_reversed(std::size_t k) const { return detail::value<bool>(flange_parameters_is_reversed, get(), k); }
    std::string label(std::size_t k) const { return detail::text(flange_parameters_label, get(), k); }

    bool operator==(const Parameters& other) const {
        return detail::value<bool>(flange_parameters_equals, get(), other.get());
    }
    bool operator!=(const Parameters& other) const { return !(*this == other); }
};

/// A sparse matrix over a field.
class Matrix : public detail::Handle<flange_matrix, flange_matrix_free> {
public:
    using Handle::Handle;
    /// Column j has the entries from `offsets[j]` up to `offsets[j + 1]`. An empty array of values stands for ones.
    Matrix(Field over, std::size_t row_count, Span<std::uint64_t> offsets, Span<std::uint32_t> rows,
           Span<std::int64_t> numerators = {}, Span<std::int64_t> denominators = {}, const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(
              options, flange_matrix_new, detail::number(over), row_count, offsets.data(), offsets.size(), rows.data(),
              rows.size(), numerators.data(), numerators.size(), denominators.data(), denominators.size()))) {}

    /// With values of any size, in decimal and parted by white space: "1 -22/7".
    static Matrix from_text(Field over, std::size_t row_count, Span<std::uint64_t> offsets, Span<std::uint32_t> rows,
                            std::string_view values, const Options& options = {}) {
        return detail::make<Matrix>(detail::with(options, flange_matrix_from_text, detail::number(over), row_count,
                                                 offsets.data(), offsets.size(), rows.data(), rows.size(),
                                                 values.data(), values.size()));
    }

    Field field() const { return Field{detail::value<std::uint64_t>(flange_matrix_field, get())}; }
    std::size_t height() const { return shape(0); }
    std::size_t width() const { return shape(1); }
    std::size_t entries() const { return shape(2); }
    Columns columns() const {
        return {detail::array<std::uint64_t>(width() + 1, flange_matrix_offsets, get()),
                detail::array<std::uint32_t>(entries(), flange_matrix_rows, get())};
    }
    /// The values, in the order of `columns().rows`. These two throw `Status::overflow` where `strings()` is needed.
    std::vector<std::int64_t> integers() const {
        return detail::array<std::int64_t>(entries(), flange_matrix_integers, get());
    }
    Fractions fractions() const {
        Fractions out{std::vector<std::int64_t>(entries()), {}};
        out.denominators =
            detail::array<std::int64_t>(entries(), flange_matrix_fractions, get(), out.numerators.data());
        return out;
    }
    std::vector<std::string> strings() const { return detail::split(detail::text(flange_matrix_text, get()), ' '); }

    bool operator==(const Matrix& other) const { return detail::value<bool>(flange_matrix_equals, get(), other.get()); }
    bool operator!=(const Matrix& other) const { return !(*this == other); }

private:
    std::size_t shape(int part) const {
        std::size_t parts[3];
        detail::check(flange_matrix_shape(get(), parts, parts + 1, parts + 2));
        return parts[part];
    }
};

namespace detail {

/// An argument that is several arrays of coordinates: a braced list or a range of them.
struct Lists {
    Lists(std::initializer_list<Span<double>> lists) { add(lists); }
    template <class Range, class = decltype(Span<double>(*std::begin(std::declval<const Range&>())))>
    Lists(const Range& lists) {
        add(lists);
    }

    template <class Range>
    void add(const Range& lists) {
        for (Span<double> list : lists) {
            pointers.push_back(list.data());
            lengths.push_back(list.size());
        }
    }

    std::vector<const double*> pointers;
    std::vector<std::size_t> lengths;
};

/// An argument that is several matrices: a braced list or a range of them.
struct Matrices {
    struct Borrowed {
        Borrowed(const Matrix& matrix) : raw(matrix.get()) {}
        const flange_matrix* raw;
    };

    Matrices(std::initializer_list<Borrowed> matrices) { add(matrices); }
    template <class Range, class = decltype(Borrowed(*std::begin(std::declval<const Range&>())))>
    Matrices(const Range& matrices) {
        add(matrices);
    }

    template <class Range>
    void add(const Range& matrices) {
        for (Borrowed matrix : matrices) pointers.push_back(matrix.raw);
    }

    std::vector<const flange_matrix*> pointers;
};

template <class F, class... A>
Grades grades(const Parameters& parameters, std::size_t count, F f, A... arguments) {
    const std::size_t n = parameters.count();
    return {n, array<double>(n * count, f, arguments...)};
}

inline std::size_t size_at(const std::vector<std::size_t>& sizes, std::size_t degree) {
    return degree < sizes.size() ? sizes[degree] : 0;
}

}  // namespace detail

/// A matrix with a grade on each row and each column.
class GradedMatrix : public detail::Handle<flange_graded_matrix, flange_graded_matrix_free> {
public:
    using Handle::Handle;
    GradedMatrix(const Parameters& on, Span<double> rows, Span<double> columns, const Matrix& entries)
        : Handle(detail::make<Handle>(flange_graded_matrix_new, on.get(), rows.data(), rows.size(), columns.data(),
                                      columns.size(), entries.get())) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_graded_matrix_parameters, get()); }
    Matrix matrix() const { return detail::make<Matrix>(flange_graded_matrix_matrix, get()); }
    Grades row_grades() const {
        return detail::grades(parameters(), matrix().height(), flange_graded_matrix_row_grades, get());
    }
    Grades column_grades() const {
        return detail::grades(parameters(), matrix().width(), flange_graded_matrix_column_grades, get());
    }
    [[nodiscard]] GradedMatrix transpose(const Options& options = {}) const {
        return detail::make<GradedMatrix>(detail::with(options, flange_graded_matrix_transpose, get()));
    }
    [[nodiscard]] GradedMatrix shift(Span<double> by, const Options& options = {}) const {
        return detail::make<GradedMatrix>(
            detail::with(options, flange_graded_matrix_shift, get(), by.data(), by.size()));
    }

    bool operator==(const GradedMatrix& other) const {
        return detail::value<bool>(flange_graded_matrix_equals, get(), other.get());
    }
    bool operator!=(const GradedMatrix& other) const { return !(*this == other); }
};

class InjectiveComplex;
class Presentation;
class Resolution;

/// A chain complex of free modules: a filtered complex, a free presentation or a resolution.
class Complex : public detail::Handle<flange_complex, flange_complex_free> {
public:
    using Handle::Handle;
    /// The cells of degree d have the grades `cells[d]` and the boundary `boundaries[d - 1]`.
    Complex(const Parameters& on, Field over, const detail::Lists& cells, const detail::Matrices& boundaries,
            const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(options, flange_complex_new, on.get(), detail::number(over),
                                                   cells.pointers.data(), cells.lengths.data(), cells.lengths.size(),
                                                   boundaries.pointers.data(), boundaries.pointers.size()))) {}

    static Complex read(const std::string& path, const Options& options = {}) {
        return detail::make<Complex>(detail::with(options, flange_complex_read, detail::c_string(path)));
    }
    /// A free presentation of spaces and maps on a grid. `maps[point * n + k]` is the step along parameter k.
    static Complex from_grid(const Parameters& on, Field over, const detail::Lists& axes, Span<std::size_t> dimensions,
                             const detail::Matrices& maps, const Options& options = {}) {
        return detail::make<Complex>(detail::with(options, flange_complex_from_grid, on.get(), detail::number(over),
                                                  axes.pointers.data(), axes.lengths.data(), axes.lengths.size(),
                                                  dimensions.data(), dimensions.size(), maps.pointers.data(),
                                                  maps.pointers.size()));
    }

    Parameters parameters() const { return detail::make<Parameters>(flange_complex_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_complex_field, get())}; }
    std::vector<std::size_t> sizes() const {
        const auto degrees = detail::value<std::size_t>(flange_complex_degrees, get());
        return detail::array<std::size_t>(degrees, flange_complex_sizes, get());
    }
    Grades grades(std::size_t degree) const {
        return detail::grades(parameters(), detail::size_at(sizes(), degree), flange_complex_grades, get(), degree);
    }
    Matrix boundary(std::size_t degree) const { return detail::make<Matrix>(flange_complex_boundary, get(), degree); }
    GradedMatrix graded_boundary(std::size_t degree) const {
        return detail::make<GradedMatrix>(flange_complex_graded_boundary, get(), degree);
    }
    bool is_minimal() const { return detail::value<bool>(flange_complex_is_minimal, get()); }
    std::optional<RedundantPair> redundant_pair() const {
        RedundantPair pair{};
        detail::check(flange_complex_redundant_pair(get(), &pair.degree, &pair.index, &pair.face));
        return pair.degree > 0 ? std::optional(pair) : std::nullopt;
    }

    Resolution resolve(std::size_t degree, const Options& options = {}) const;
    Presentation present(std::size_t degree, const Options& options = {}) const;
    InjectiveComplex nakayama(const Options& options = {}) const;
    [[nodiscard]] Complex minimize(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_minimize, get()));
    }
    [[nodiscard]] Complex truncate(Span<double> at, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_truncate, get(), at.data(), at.size()));
    }
    [[nodiscard]] Complex transpose(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_transpose, get()));
    }
    [[nodiscard]] Complex shift(Span<double> by, const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_complex_shift, get(), by.data(), by.size()));
    }
    /// Item q maps degree q to degree q + 1.
    std::vector<GradedMatrix> contraction(std::size_t parameter, const Options& options = {}) const {
        const auto call = detail::with(options, flange_complex_contraction, get(), parameter);
        return detail::make_at_most<GradedMatrix>(sizes().size(), call);
    }
    /// Item q maps degree q to degree q + n, and its row grades are deaths.
    std::vector<GradedMatrix> chain_map(const Options& options = {}) const {
        return detail::make_at_most<GradedMatrix>(sizes().size(),
                                                  detail::with(options, flange_complex_chain_map, get()));
    }

    /// A format that holds one module gets the homology in `degree`.
    void write(std::size_t degree, Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_complex_write, get(), degree, detail::number(format), name)());
    }
    std::string to_string(std::size_t degree, Format format, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_complex_to_buffer, get(), degree, detail::number(format)));
    }

    bool operator==(const Complex& other) const {
        return detail::value<bool>(flange_complex_equals, get(), other.get());
    }
    bool operator!=(const Complex& other) const { return !(*this == other); }
};

/// A flat-injective presentation. A column is a generator with a birth, and a row is a cogenerator with a death.
class Presentation : public detail::Handle<flange_presentation, flange_presentation_free> {
public:
    using Handle::Handle;
    Presentation(const Parameters& on, Span<double> born, Span<double> dead, const Matrix& phi,
                 const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(options, flange_presentation_new, on.get(), born.data(), born.size(),
                                                   dead.data(), dead.size(), phi.get()))) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_presentation_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_presentation_field, get())}; }
    std::size_t generators() const { return shape(0); }
    std::size_t cogenerators() const { return shape(1); }
    std::size_t entries() const { return shape(2); }
    Matrix matrix() const { return detail::make<Matrix>(flange_presentation_matrix, get()); }
    Grades births() const { return detail::grades(parameters(), generators(), flange_presentation_births, get()); }
    Grades deaths() const { return detail::grades(parameters(), cogenerators(), flange_presentation_deaths, get()); }
    /// For a module on the integers: one step before each death.
    Grades paper_row_grades() const {
        return detail::grades(parameters(), cogenerators(), flange_presentation_paper_row_grades, get());
    }

    bool is_minimal(const Options& options = {}) const {
        return detail::value<bool>(detail::with(options, flange_presentation_is_minimal, get()));
    }
    std::optional<Redundancy> redundancy(const Options& options = {}) const {
        flange_place place = FLANGE_PLACE_NONE;
        const auto index =
            detail::value<std::size_t>(detail::with(options, flange_presentation_redundancy, get()), &place);
        return place == FLANGE_PLACE_NONE ? std::nullopt : std::optional(Redundancy{Place{place}, index});
    }
    [[nodiscard]] Presentation minimize(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_presentation_minimize, get()));
    }
    [[nodiscard]] Presentation dual(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_presentation_dual, get()));
    }
    Complex to_complex(const Options& options = {}) const {
        return detail::make<Complex>(detail::with(options, flange_presentation_to_complex, get()));
    }
    Resolution resolve(const Options& options = {}) const;

    std::size_t rank(Span<double> from, Span<double> to, const Options& options = {}) const {
        return detail::value<std::size_t>(
            detail::with(options, flange_presentation_rank, get(), from.data(), from.size(), to.data(), to.size()));
    }
    /// A query is 2n numbers: the point from which, and the point to which.
    std::vector<std::size_t> ranks(Span<double> queries, const Options& options = {}) const {
        const auto call = detail::with(options, flange_presentation_ranks, get(), queries.data(), queries.size());
        return detail::array<std::size_t>(queries.size() / (2 * parameters().count()), call);
    }
    std::size_t dimension(Span<double> at, const Options& options = {}) const {
        return detail::value<std::size_t>(
            detail::with(options, flange_presentation_dimension, get(), at.data(), at.size()));
    }
    /// The dimensions on a grid, in row-major order, the last parameter fastest.
    std::vector<std::size_t> hilbert(const detail::Lists& axes, const Options& options = {}) const {
        double points = 1;
        for (const std::size_t length : axes.lengths) points *= static_cast<double>(length);
        // Nothing is allocated for a grid that the library will refuse.
        const std::size_t capacity = points <= FLANGE_LIMIT_GRID_POINTS ? static_cast<std::size_t>(points) : 0;
        return detail::array<std::size_t>(
            capacity, detail::with(options, flange_presentation_hilbert, get(), axes.pointers.data(),
                                   axes.lengths.data(), axes.lengths.size()));
    }
    /// The sorted bars along the line `base + t * direction`, in t.
    std::vector<Bar> barcode(Span<double> base, Span<double> direction, const Options& options = {}) const {
        const auto ends = detail::at_most<double>(
            2 * generators(), detail::with(options, flange_presentation_barcode, get(), base.data(), base.size(),
                                           direction.data(), direction.size()));
        std::vector<Bar> bars;
        for (std::size_t i = 0; i < ends.size(); i += 2) bars.push_back({ends[i], ends[i + 1]});
        return bars;
    }
    /// The generators that form the basis at a point, in which `structure_map` is written.
    std::vector<std::size_t> basis(Span<double> at, const Options& options = {}) const {
        const auto call = detail::with(options, flange_presentation_basis, get(), at.data(), at.size());
        return detail::at_most<std::size_t>(generators(), call);
    }
    Matrix structure_map(Span<double> from, Span<double> to, const Options& options = {}) const {
        return detail::make<Matrix>(detail::with(options, flange_presentation_structure_map, get(), from.data(),
                                                 from.size(), to.data(), to.size()));
    }
    /// Whether this presents the homology of `input` in `degree`.
    Comparison compare(const Complex& input, std::size_t degree, const Options& options = {}) const {
        flange_comparison verdict = FLANGE_COMPARISON_DIFFERS;
        auto reason =
            detail::text(detail::with(options, flange_presentation_compare, get(), input.get(), degree), &verdict);
        return {Verdict{verdict}, std::move(reason)};
    }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_presentation_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::flange, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_presentation_to_buffer, get(), detail::number(format)));
    }

    bool operator==(const Presentation& other) const {
        return detail::value<bool>(flange_presentation_equals, get(), other.get());
    }
    bool operator!=(const Presentation& other) const { return !(*this == other); }

private:
    std::size_t shape(int part) const {
        std::size_t parts[3];
        detail::check(flange_presentation_shape(get(), parts, parts + 1, parts + 2));
        return parts[part];
    }
};

/// A cochain complex of injective modules, such as an injective resolution.
class InjectiveComplex : public detail::Handle<flange_injective, flange_injective_free> {
public:
    using Handle::Handle;
    /// The summands of degree j have the deaths `summands[j]`, and `coboundaries[j]` maps them to degree j + 1.
    InjectiveComplex(const Parameters& on, Field over, const detail::Lists& summands,
                     const detail::Matrices& coboundaries, const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(options, flange_injective_new, on.get(), detail::number(over),
                                                   summands.pointers.data(), summands.lengths.data(),
                                                   summands.lengths.size(), coboundaries.pointers.data(),
                                                   coboundaries.pointers.size()))) {}

    Parameters parameters() const { return detail::make<Parameters>(flange_injective_parameters, get()); }
    Field field() const { return Field{detail::value<std::uint64_t>(flange_injective_field, get())}; }
    std::vector<std::size_t> sizes() const {
        const auto degrees = detail::value<std::size_t>(flange_injective_degrees, get());
        return detail::array<std::size_t>(degrees, flange_injective_sizes, get());
    }
    Grades deaths(std::size_t degree) const {
        return detail::grades(parameters(), detail::size_at(sizes(), degree), flange_injective_deaths, get(), degree);
    }
    Matrix coboundary(std::size_t degree) const {
        return detail::make<Matrix>(flange_injective_coboundary, get(), degree);
    }
    Presentation present(std::size_t degree, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_injective_present, get(), degree));
    }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_injective_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::injective, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_injective_to_buffer, get(), detail::number(format)));
    }

    bool operator==(const InjectiveComplex& other) const {
        return detail::value<bool>(flange_injective_equals, get(), other.get());
    }
    bool operator!=(const InjectiveComplex& other) const { return !(*this == other); }
};

/// A free resolution of a module.
class Resolution : public detail::Handle<flange_resolution, flange_resolution_free> {
public:
    using Handle::Handle;
    /// `input` in its own bases, minimal or not. Throws `Status::not_exact` if it is no resolution.
    explicit Resolution(const Complex& input, const Options& options = {})
        : Handle(detail::make<Handle>(detail::with(options, flange_resolution_new, input.get()))) {}

    /// The matrices, and the grades of the Betti numbers.
    Complex complex() const { return detail::make<Complex>(flange_resolution_complex, get()); }
    std::vector<std::size_t> betti_numbers() const {
        const auto degrees = detail::value<std::size_t>(flange_resolution_degrees, get());
        return detail::array<std::size_t>(degrees, flange_resolution_betti_numbers, get());
    }
    bool is_minimal() const { return detail::value<bool>(flange_resolution_is_minimal, get()); }
    [[nodiscard]] Resolution minimize(const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_resolution_minimize, get()));
    }
    Presentation present(const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_present, get()));
    }
    InjectiveComplex injective(const Options& options = {}) const {
        return detail::make<InjectiveComplex>(detail::with(options, flange_resolution_injective, get()));
    }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_resolution_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::scc2020, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_resolution_to_buffer, get(), detail::number(format)));
    }
};

inline Resolution Complex::resolve(std::size_t degree, const Options& options) const {
    return detail::make<Resolution>(detail::with(options, flange_resolve, get(), degree));
}
inline Presentation Complex::present(std::size_t degree, const Options& options) const {
    return detail::make<Presentation>(detail::with(options, flange_complex_present, get(), degree));
}
inline InjectiveComplex Complex::nakayama(const Options& options) const {
    return detail::make<InjectiveComplex>(detail::with(options, flange_complex_nakayama, get()));
}
inline Resolution Presentation::resolve(const Options& options) const {
    return detail::make<Resolution>(detail::with(options, flange_presentation_resolve, get()));
}

/// A file of any format that was read.
class Document : public detail::Handle<flange_document, flange_document_free> {
public:
    using Handle::Handle;
    static Document read(const std::string& path, const Options& options = {}) {
        return detail::make<Document>(detail::with(options, flange_document_read, detail::c_string(path)));
    }
    /// Reads a file's content from memory. Errors call it `name`.
    static Document parse(std::string_view bytes, const std::string& name = "memory", const Options& options = {}) {
        const char* called = detail::c_string(name);
        return detail::make<Document>(detail::with(options, flange_document_parse, bytes.data(), bytes.size(), called));
    }

    Format format() const { return Format{detail::value<flange_format>(flange_document_format, get())}; }
    Content content() const { return Content{detail::value<flange_content>(flange_document_content, get())}; }
    /// The degree of the module that the file stands for.
    std::size_t degree() const { return detail::value<std::size_t>(flange_document_degree, get()); }
    /// What was assumed in reading, to show to the user.
    std::vector<std::string> notes() const { return detail::split(detail::text(flange_document_notes, get()), '\n'); }

    /// These three throw unless `content()` says that the document holds one.
    Complex complex() const { return detail::make<Complex>(flange_document_complex, get()); }
    Presentation presentation() const { return detail::make<Presentation>(flange_document_presentation, get()); }
    InjectiveComplex injective() const { return detail::make<InjectiveComplex>(flange_document_injective, get()); }

    /// These two compute what the document lacks, in its own degree unless one is given.
    Resolution resolve(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Resolution>(detail::with(options, flange_document_resolve, get(), in.value_or(degree())));
    }
    Presentation present(std::optional<std::size_t> in = std::nullopt, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_document_present, get(), in.value_or(degree())));
    }
};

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

// mpfree's graded matrices (mpp_utils::Graded_matrix) are taken by their shape, so that nothing of mpfree is included:
// PHAT's boundary matrix over GF(2), with `num_rows`, `grades` and `row_grades`. A grade has the vector `at`, or in
// older releases `first_val` and `second_val`.

namespace detail {

template <template <class> class Member, class T, class = void>
inline constexpr bool has = false;
template <template <class> class Member, class T>
inline constexpr bool has<Member, T, std::void_t<Member<T>>> = true;

template <class T>
using At = decltype(std::declval<T&>().at[0]);
template <class T>
using NumRows = decltype(std::declval<T&>().num_rows);
template <class T>
using NumberOfParameters = decltype(std::declval<T&>().number_of_parameters);
template <class T>
using IndicesAssigned = decltype(std::declval<T&>().grade_indices_assigned);

/// PHAT's column.
template <class M>
using ColumnOf = std::vector<decltype(std::declval<const M&>().get_num_cols())>;

inline void require(bool holds, const char* otherwise) {
    if (!holds) throw Error(Status::invalid_input, otherwise);
}

/// The first `count` grades, flat. `n` is their number of coordinates, or 0 until a grade has shown it.
template <class List>
std::vector<double> flatten(const List& list, std::size_t count, std::size_t& n) {
    require(list.size() >= count, "an mpfree matrix has fewer grades than rows or columns");
    std::vector<double> flat;
    flat.reserve(2 * count);
    for (std::size_t i = 0; i < count; ++i) {
        if constexpr (has<At, typename List::value_type>) {
            for (const auto& x : list[i].at) flat.push_back(static_cast<double>(x));
        } else {
            flat.insert(flat.end(), {static_cast<double>(list[i].first_val), static_cast<double>(list[i].second_val)});
        }
        if (n == 0) n = flat.size();
        require(n > 0 && flat.size() == (i + 1) * n,
                "the grades of the mpfree matrices differ in length, or are empty");
    }
    return flat;
}

template <class M>
Matrix entries_of(const M& matrix, const Options& options) {
    Columns columns;
    ColumnOf<M> column;
    for (decltype(matrix.get_num_cols()) j = 0; j < matrix.get_num_cols(); ++j) {
        column.clear();
        matrix.get_col(j, column);
        for (const auto row : column) {
            // A row that does not fit becomes one that the library refuses, never a valid one.
            constexpr std::uint64_t largest = (std::numeric_limits<std::uint32_t>::max)();
            columns.rows.push_back(static_cast<std::uint32_t>((std::min)(static_cast<std::uint64_t>(row), largest)));
        }
        columns.offsets.push_back(columns.rows.size());
    }
    return Matrix(Field::gf2, static_cast<std::size_t>(matrix.num_rows), columns.offsets, columns.rows, {}, {},
                  options);
}

/// The complex of `matrices`, which are listed from the lowest degree up.
template <class M>
Complex complex_of(const std::vector<const M*>& matrices, const Options& options) {
    require(!matrices.empty(), "there is no mpfree matrix");
    // `number_of_parameters` is not read: mpfree leaves it uninitialized in a matrix without columns.
    std::size_t n = 0;
    std::vector<std::vector<double>> cells(1);
    std::vector<Matrix> boundaries;
    for (const M* matrix : matrices) {
        boundaries.push_back(entries_of(*matrix, options));
        if (!matrix->row_grades.empty()) {
            auto rows = flatten(matrix->row_grades, boundaries.back().height(), n);
            require(boundaries.size() == 1 || rows == cells.back(),
                    "the row grades of an mpfree matrix are not the column grades of the next");
            cells.back() = std::move(rows);
        }
        cells.push_back(flatten(matrix->grades, boundaries.back().width(), n));
    }
    const Parameters parameters(n > 0 ? n : 2);
    if (cells[0].empty())
        cells[0].assign(boundaries[0].height() * parameters.count(), -std::numeric_limits<double>::infinity());
    return Complex(parameters, Field::gf2, cells, boundaries, options);
}

template <class List>
void assign(List& list, const Grades& from) {
    list.clear();
    list.reserve(from.size());
    for (const Span<double> grade : from) {
        if constexpr (has<At, typename List::value_type>) {
            list.emplace_back().at.assign(grade.begin(), grade.end());
        } else {
            list.emplace_back();
            list.back().first_val = grade[0];
            list.back().second_val = grade[1];
        }
    }
}

template <class M>
void require_fits(Field over, const Parameters& parameters) {
    require(over == Field::gf2, "mpfree's matrices are over GF(2)");
    require(has<At, typename decltype(M::grades)::value_type> || parameters.count() == 2,
            "this release of mpfree has two parameters");
    for (std::size_t k = 0; k < parameters.count(); ++k)
        require(!parameters.is_reversed(k), "mpfree has no reversed parameters");
}

}  // namespace detail

/// The complex of mpfree's matrices, which are listed from the highest degree down. The rows of the last are degree 0.
/// If they have no grades, as mpfree leaves them, they enter at minus infinity, which changes only the homology there.
template <class M>
Complex from_mpfree(const std::vector<M>& matrices, const Options& options = {}) {
    std::vector<const M*> ascending;
    for (auto matrix = matrices.rbegin(); matrix != matrices.rend(); ++matrix) ascending.push_back(&*matrix);
    return detail::complex_of(ascending, options);
}

/// The complex of a pair such as mpfree takes. Its module is the homology in degree 1.
template <class M, class = detail::NumRows<M>>
Complex from_mpfree(const M& upper, const M& lower, const Options& options = {}) {
    return detail::complex_of<M>({&lower, &upper}, options);
}

/// The complex of a presentation such as mpfree returns. Its module is the homology in degree 0.
template <class M, class = detail::NumRows<M>>
Complex from_mpfree(const M& presentation, const Options& options = {}) {
    detail::require(presentation.num_rows == 0 || !presentation.row_grades.empty(),
                    "the presentation has no row grades");
    return detail::complex_of<M>({&presentation}, options);
}

/// Overwrites `out`, which is not returned because PHAT's columns point into the matrix that they were made in.
/// The order of rows and columns is kept, and mpfree's grade indices are left unassigned.
template <class M>
void to_mpfree(const GradedMatrix& graded, M& out) {
    using Index = typename detail::ColumnOf<M>::value_type;
    const Matrix matrix = graded.matrix();
    detail::require_fits<M>(matrix.field(), graded.parameters());
    const Columns columns = matrix.columns();
    out.num_rows = static_cast<Index>(matrix.height());
    out.set_dimensions(out.num_rows, static_cast<Index>(columns.size()));
    Index j = 0;
    for (const auto rows : columns) out.set_col(j++, detail::ColumnOf<M>(rows.begin(), rows.end()));
    detail::assign(out.grades, graded.column_grades());
    detail::assign(out.row_grades, graded.row_grades());
    if constexpr (detail::has<detail::NumberOfParameters, M>)
        out.number_of_parameters = static_cast<Index>(graded.parameters().count());
    if constexpr (detail::has<detail::IndicesAssigned, M>) out.grade_indices_assigned = false;
}

/// The matrix of `phi`, with the births as `grades` and the deaths as `row_grades`.
template <class M>
void to_mpfree(const Presentation& phi, M& out) {
    to_mpfree(GradedMatrix(phi.parameters(), phi.deaths(), phi.births(), phi.matrix()), out);
}

/// The boundaries, from the highest degree down to degree 1. A complex of one degree gets a matrix without columns.
template <class M>
void to_mpfree(const Complex& input, std::vector<M>& out) {
    std::vector<M> matrices((std::max)(input.sizes().size() - 1, std::size_t{1}));
    for (std::size_t i = 0; i < matrices.size(); ++i)
        to_mpfree(input.graded_boundary(matrices.size() - i), matrices[i]);
    out.swap(matrices);
}

}  // namespace flange

#endif  // FLANGE_HPP
