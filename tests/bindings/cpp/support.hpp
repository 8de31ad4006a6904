// What the C++ tests share.
#pragma once

#include <cstdlib>
#include <flange.hpp>
#include <iostream>

using namespace flange;

#define CHECK(...) \
    ((__VA_ARGS__) ? void() : (std::cerr << __FILE__ << ':' << __LINE__ << ": " << #__VA_ARGS__ << '\n', std::exit(1)))

/// The error that the expression throws.
#define THROWN(...) thrown([&] { (void)(__VA_ARGS__); })

template <class F>
flange::Error thrown(F run) {
    try {
        run();
    } catch (const flange::Error& error) {
        return error;
    }
    return flange::Error(flange::Status{}, "nothing was thrown");
}

inline bool says(const flange::Error& error, const char* part) {
    return std::string(error.what()).find(part) != std::string::npos;
}

inline constexpr double inf = std::numeric_limits<double>::infinity();
using Sizes = std::vector<std::size_t>;
using Integers = std::vector<std::int64_t>;
using Strings = std::vector<std::string>;
using Reals = std::vector<double>;
