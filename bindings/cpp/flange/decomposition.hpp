// The summands of a module.

#ifndef FLANGE_DECOMPOSITION_HPP
#define FLANGE_DECOMPOSITION_HPP

#include "resolution.hpp"

namespace flange {

enum class SummandKind : flange_summand_kind {
    rectangle = FLANGE_SUMMAND_RECTANGLE,
    interval = FLANGE_SUMMAND_INTERVAL,
    other = FLANGE_SUMMAND_OTHER,
};

struct Summand {
    std::size_t generators, relations, cogenerators, entries;
    SummandKind kind;
    /// Whether it is proved to be indecomposable.
    bool proved;

    auto tied_members() const { return std::tie(generators, relations, cogenerators, entries, kind, proved); }
};

/// A module as a direct sum.
class Decomposition
    : public detail::Object<flange_decomposition, flange_decomposition_free, flange_decomposition_copy> {
public:
    using Object::Object;

    std::size_t size() const { return detail::value<std::size_t>(flange_decomposition_count, get()); }
    std::vector<Summand> summands() const {
        std::vector<Summand> all(size());
        for (std::size_t k = 0; k < all.size(); ++k) {
            Summand& one = all[k];
            flange_summand_kind kind = FLANGE_SUMMAND_OTHER;
            detail::check(flange_decomposition_describe(get(), k, &one.generators, &one.relations, &one.cogenerators,
                                                        &one.entries, &kind, &one.proved));
            one.kind = SummandKind{kind};
        }
        return all;
    }
    Presentation summand(std::size_t k, const Options& options = {}) const {
        return detail::make<Presentation>(detail::with(options, flange_decomposition_summand, get(), k));
    }
    /// These two are block diagonal, with the summands in order.
    Presentation presentation() const { return detail::make<Presentation>(flange_decomposition_presentation, get()); }
    Complex to_complex() const { return detail::make<Complex>(flange_decomposition_to_complex, get()); }

    void write(Format format, const std::string& path, const Options& options = {}) const {
        const char* name = detail::c_string(path);
        detail::check(detail::with(options, flange_decomposition_write, get(), detail::number(format), name)());
    }
    std::string to_string(Format format = Format::flange, const Options& options = {}) const {
        return detail::text(detail::with(options, flange_decomposition_to_buffer, get(), detail::number(format)));
    }

    bool operator==(const Decomposition& other) const {
        return presentation() == other.presentation() && summands() == other.summands();
    }
    bool operator!=(const Decomposition& other) const { return !(*this == other); }
};

inline Decomposition Complex::decompose(std::size_t degree, const Options& options) const {
    return detail::make<Decomposition>(detail::with(options, flange_complex_decompose, get(), degree));
}
inline Decomposition Module::decompose(const Options& options) const {
    return detail::make<Decomposition>(detail::with(options, flange_module_decompose, get()));
}

}  // namespace flange

#endif  // FLANGE_DECOMPOSITION_HPP
