// Owning the handles of the C API, and calling its functions.

#ifndef FLANGE_HANDLE_HPP
#define FLANGE_HANDLE_HPP

#include <iterator>
#include <memory>
#include <type_traits>

#include "error.hpp"

namespace flange {

namespace detail {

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

/// The handle of an immutable object. A copy shares the object's storage.
template <class R, void (*Free)(R*), flange_status (*Copy)(const R*, R**)>
class Object : public Handle<R, Free> {
public:
    explicit Object(R* raw) noexcept : Handle<R, Free>(raw) {}
    Object(const Object& other) : Object(other.get() ? value<R*>(Copy, other.get()) : nullptr) {}
    Object(Object&&) noexcept = default;
    Object& operator=(const Object& other) { return *this = Object(other); }
    Object& operator=(Object&&) noexcept = default;
};

/// An argument that is several objects: a braced list or a range of them.
template <class T>
struct Objects {
    Objects(std::initializer_list<T> given) { add(given); }
    template <class Range,
              class = std::enable_if_t<std::is_convertible_v<decltype(*std::begin(std::declval<Range&>())), const T&>>>
    Objects(Range&& given) {
        add(given);
    }

    template <class Range>
    void add(Range& given) {
        for (const T& object : given) pointers.push_back(kept.emplace_back(std::make_shared<const T>(object))->get());
    }

    /// A range may make its items as it goes.
    std::vector<std::shared_ptr<const T>> kept;
    std::vector<const typename T::Raw*> pointers;
};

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

/// Calls again if `capacity` is too small.
template <class T, class F, class... A>
std::vector<T> at_most(std::size_t capacity, F f, A... arguments) {
    std::vector<T> out(capacity);
    std::size_t length = 0;
    flange_status status = f(arguments..., out.data(), capacity, &length);
    if (status == FLANGE_ERROR_BUFFER_TOO_SMALL) {
        out.resize(length);
        status = f(arguments..., out.data(), out.size(), &length);
    }
    check(status);
    out.resize(length);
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

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_HANDLE_HPP
