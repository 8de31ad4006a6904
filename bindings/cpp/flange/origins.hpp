// The data that a module's grades come from, and gradients.

#ifndef FLANGE_ORIGINS_HPP
#define FLANGE_ORIGINS_HPP

#include "module.hpp"

namespace flange {

/// The values of the data that the grades are made of. Origin i has the `vertices` from `offsets[i]` up to the next.
struct OriginTable {
    std::vector<std::size_t> parameters;
    std::vector<double> values;
    std::vector<std::size_t> offsets, vertices;

    auto tied_members() const { return std::tie(parameters, values, offsets, vertices); }
};

/// A sparse matrix of derivatives. Each entry has the index of a value, that of an origin, and the slope.
struct Terms {
    std::vector<std::size_t> values, origins;
    std::vector<double> slopes;

    auto tied_members() const { return std::tie(values, origins, slopes); }
};

/// By the points, distances or weights, and by the functions or pixels, as the builder took them.
struct Gradient {
    std::vector<double> geometry, values;

    auto tied_members() const { return std::tie(geometry, values); }
};

/// An invariant that can give its gradient.
class Traced {
public:
    using Raw = flange_traced;
    /// Takes over a handle of the C API.
    explicit Traced(Raw* raw) : raw_(raw, flange_traced_free) {}
    Raw* get() const noexcept { return raw_.get(); }

    std::vector<double> values() const { return parts().reals("values"); }
    /// Only barcodes have the first of these, and only a signed barcode the second.
    std::vector<std::size_t> offsets() const { return parts().integers("offsets"); }
    std::vector<std::int64_t> multiplicities() const { return parts().integers<std::int64_t>("multiplicities"); }
    Terms terms(const Options& options = {}) const {
        const auto found = detail::result(options, flange_traced_terms, get());
        return {found.integers("values"), found.integers("origins"), found.reals("slopes")};
    }
    /// That of the sum of the values times their `weights`.
    Gradient gradient(Span<double> weights, const Options& options = {}) const {
        const auto found = detail::result(options, flange_traced_gradient, get(), weights.data(), weights.size());
        return {found.reals("geometry"), found.reals("values")};
    }

private:
    detail::Result parts() const { return detail::make<detail::Result>(flange_traced_values, get()); }

    std::shared_ptr<Raw> raw_;
};

/// A module that knows the data of each of its coordinates. Its invariants are those of `Module`.
class Origins {
public:
    using Raw = flange_origins;
    /// Takes over a handle of the C API.
    explicit Origins(Raw* raw) : raw_(raw, flange_origins_free) {}
    Raw* get() const noexcept { return raw_.get(); }

    OriginTable table(const Options& options = {}) const {
        const auto found = detail::result(options, flange_origins_table, get());
        return {found.integers("parameters"), found.reals("values"), found.integers("offsets"),
                found.integers("vertices")};
    }
    Traced landscape(const detail::Lists& axes, std::size_t layers = FLANGE_DEFAULT_LAYERS, Span<double> direction = {},
                     const Options& options = {}) const {
        return detail::make<Traced>(detail::with(options, flange_origins_landscape, get(), axes.pointers.data(),
                                                 axes.lengths.data(), axes.lengths.size(), layers, direction.data(),
                                                 direction.size()));
    }
    Traced persistence_image(const detail::Lists& axes, const Bandwidth& bandwidth = {},
                             ImageKind kind = ImageKind::hilbert, double power = FLANGE_DEFAULT_POWER,
                             const Options& options = {}) const {
        return detail::make<Traced>(detail::with(options, flange_origins_persistence_image, get(), axes.pointers.data(),
                                                 axes.lengths.data(), axes.lengths.size(), bandwidth.given.data(),
                                                 bandwidth.given.size(), detail::number(kind), power));
    }
    /// The values are the birth and the death of one bar after another.
    Traced barcodes(Span<double> bases, Span<double> directions, const Options& options = {}) const {
        return detail::make<Traced>(detail::with(options, flange_origins_barcodes, get(), bases.data(), bases.size(),
                                                 directions.data(), directions.size()));
    }
    /// The values are all births, and then all deaths.
    Traced signed_barcode(SignedKind kind = SignedKind::rectangles, const Options& options = {}) const {
        return detail::make<Traced>(detail::with(options, flange_origins_signed_barcode, get(), detail::number(kind)));
    }
    Traced heights(const Selection& of = {}, const Options& options = {}) const {
        return detail::make<Traced>(detail::with(options, flange_origins_heights, get(), of.direction.data(),
                                                 of.direction.size(), of.top, of.min_height));
    }

private:
    std::shared_ptr<Raw> raw_;
};

inline Origins Module::origins(const Options& options) const {
    return detail::make<Origins>(detail::with(options, flange_module_origins, get()));
}

}  // namespace flange

#endif  // FLANGE_ORIGINS_HPP
