// Reading the named parts of a `flange_result`.

#ifndef FLANGE_RESULT_HPP
#define FLANGE_RESULT_HPP

#include "matrix.hpp"
#include "notes.hpp"
#include "options.hpp"
#include "parameters.hpp"

namespace flange {

namespace detail {

class Result : public Handle<flange_result, flange_result_free> {
public:
    using Handle::Handle;

    std::vector<double> reals(const char* name) const { return read<double, double>(flange_result_reals, name); }
    template <class T = std::size_t>
    std::vector<T> integers(const char* name) const {
        return read<T, std::int64_t>(flange_result_integers, name);
    }
    Grades grades(const char* name) const { return {(std::max)(shape(name).second, std::size_t{1}), reals(name)}; }
    Matrix matrix(const char* name) const { return make<Matrix>(flange_result_matrix, get(), name); }
    std::vector<std::string> texts(const char* name) const {
        std::vector<std::string> all(shape(name).first);
        for (std::size_t k = 0; k < all.size(); ++k) all[k] = text(flange_result_text, get(), name, k);
        return all;
    }
    std::vector<Note> notes() const { return detail::notes(flange_result_notes, get()); }

private:
    /// The length and the width of a part.
    std::pair<std::size_t, std::size_t> shape(std::string_view name) const {
        std::pair<std::size_t, std::size_t> found;
        const char* own = "";
        for (std::size_t k = 0; own != name; ++k)
            check(flange_result_describe(get(), k, &own, nullptr, &found.first, &found.second));
        return found;
    }

    template <class T, class Lent, class F>
    std::vector<T> read(F f, const char* name) const {
        const Lent* data = nullptr;
        const auto length = value<std::size_t>(f, get(), name, &data);
        return std::vector<T>(data, data + length);
    }
};

/// Calls `f(inputs..., options, result)`.
template <class F, class... A>
Result result(const Options& options, F f, A... inputs) {
    return make<Result>(with(options, f, inputs...));
}

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_RESULT_HPP
