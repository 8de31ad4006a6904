// Reading the named parts of a `flange_result`.

#ifndef FLANGE_RESULT_HPP
#define FLANGE_RESULT_HPP

#include "matrix.hpp"
#include "notes.hpp"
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
    Grades grades(const char* name, std::size_t n) const { return {n, reals(name)}; }
    Matrix matrix(const char* name) const { return make<Matrix>(flange_result_matrix, get(), name); }
    std::vector<Note> notes() const { return detail::notes(flange_result_notes, get()); }

private:
    template <class T, class Lent, class F>
    std::vector<T> read(F f, const char* name) const {
        const Lent* data = nullptr;
        const auto length = value<std::size_t>(f, get(), name, &data);
        return std::vector<T>(data, data + length);
    }
};

}  // namespace detail

}  // namespace flange

#endif  // FLANGE_RESULT_HPP
