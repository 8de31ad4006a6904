// Grids that grades are rounded up to.

#ifndef FLANGE_COARSENING_HPP
#define FLANGE_COARSENING_HPP

#include "arrays.hpp"
#include "handle.hpp"

namespace flange {

/// Rounding up to a grid restricts a module to it. What lies past its end is dropped.
class Coarsening : public detail::Object<flange_coarsening, flange_coarsening_free, flange_coarsening_copy> {
public:
    using Object::Object;
    /// `steps` points on each parameter, evenly spaced or at the quantiles of an object's coordinates.
    static Coarsening even(std::size_t steps) { return detail::make<Coarsening>(flange_coarsening_even, steps); }
    static Coarsening quantiles(std::size_t steps) {
        return detail::make<Coarsening>(flange_coarsening_quantiles, steps);
    }
    /// The coordinates along each parameter.
    static Coarsening axes(const detail::Lists& given) {
        return detail::make<Coarsening>(flange_coarsening_axes, given.pointers.data(), given.lengths.data(),
                                        given.lengths.size());
    }
};

}  // namespace flange

#endif  // FLANGE_COARSENING_HPP
