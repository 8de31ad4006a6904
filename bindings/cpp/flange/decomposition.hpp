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
    /// From what was kept of one: its `presentation()`, `to_complex()` and `summands()`. Nothing is split again.
    Decomposition(const Presentation& phi, const Complex& input, const std::vector<Summand>& parts,
                  const Options& options = {})
        : Object(of_parts(phi, input, parts, options)) {}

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
    Presentation sum(Span<std::size_t> chosen, const Options& options = {}) const {
        return detail::make<Presentation>(
            detail::with(options, flange_decomposition_sum, get(), chosen.data(), chosen.size()));
    }
    /// For each summand, the least box that holds its support.
    std::vector<Window> supports() const {
        const Grades corners =
            detail::grades(presentation().parameters(), 2 * size(), flange_decomposition_supports, get());
        std::vector<Window> boxes;
        for (std::size_t k = 0; k < corners.size(); k += 2) {
            const Span<double> start = corners[k], end = corners[k + 1];
            boxes.push_back({{start.begin(), start.end()}, {end.begin(), end.end()}});
        }
        return boxes;
    }
    /// The whole module, whose summands are these.
    Module module() const { return detail::make<Module>(flange_decomposition_module, get()); }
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

    std::size_t size_in_bytes() const { return detail::value<std::size_t>(flange_decomposition_size_in_bytes, get()); }
    bool operator==(const Decomposition& other) const {
        return presentation() == other.presentation() && summands() == other.summands();
    }
    bool operator!=(const Decomposition& other) const { return !(*this == other); }

private:
    static Object of_parts(const Presentation& phi, const Complex& input, const std::vector<Summand>& parts,
                           const Options& options) {
        std::vector<std::size_t> generators;
        const auto proved = std::make_unique<bool[]>(parts.size());
        for (const Summand& part : parts) {
            proved[generators.size()] = part.proved;
            generators.push_back(part.generators);
        }
        return detail::make<Object>(detail::with(options, flange_decomposition_new, phi.get(), input.get(),
                                                 generators.data(), parts.size(), proved.get(), parts.size()));
    }
};

inline Decomposition Complex::decompose(std::size_t degree, const Options& options) const {
    return detail::make<Decomposition>(detail::with(options, flange_complex_decompose, get(), degree));
}
inline Decomposition Module::decompose(const Options& options) const {
    return detail::make<Decomposition>(detail::with(options, flange_module_decompose, get()));
}

}  // namespace flange

#endif  // FLANGE_DECOMPOSITION_HPP
