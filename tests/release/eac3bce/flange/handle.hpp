// Owning the handles of the C API, and calling its functions.

#ifndef FLANGE_HANDLE_HPP
#define FLANGE_HANDLE_HPP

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

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_HANDLE_HPP
