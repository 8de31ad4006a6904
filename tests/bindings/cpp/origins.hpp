// Origins and gradients. It is part of wrapper.cpp.
#pragma once

#include "support.hpp"

static void gradients() {
    // Two points 5 apart. The later one has a component of its own from (0, 2) on, until the radius is 5.
    Options options;
    options.origins = true;
    const Metric pair = Metric::points({0, 0, 3, 4}, 2);
    const Module asked = Filtration::function_rips(pair, {1, 2}, options).module(0);
    const Origins origins = asked.origins();
    const OriginTable table = origins.table();
    CHECK(table == OriginTable{{0, 0, 1, 1}, {0, 5, 1, 2}, {0, 0, 2, 3, 4}, {0, 1, 0, 1}});
    CHECK(says(THROWN(Filtration::function_rips(pair, {1, 2}).module(0).origins()), "origins"));

    const Traced bars = origins.barcodes({0, 0}, {1, 1});
    CHECK(bars.values() == Reals{1, inf, 2, 5} && bars.offsets() == Sizes{0, 2});
    CHECK(bars.terms() == Terms{{0, 2, 3}, {2, 3, 1}, {1, 1, 1}});
    const Gradient length = bars.gradient({0, 0, -5, 5});
    CHECK(length.values == Reals{0, -5} && length.geometry.size() == 4);
    for (std::size_t k = 0; k < 4; ++k) CHECK(std::abs(length.geometry[k] - Reals{-3, -4, 3, 4}[k]) < 1e-12);

    const std::vector<Reals> axes{{1, 3}, {2.5, 4}};
    CHECK(origins.landscape(axes).values() == asked.landscape(axes));
    CHECK(origins.persistence_image(axes, 1).values() == asked.persistence_image(axes, 1));
    CHECK(origins.signed_barcode(SignedKind::hilbert).multiplicities() ==
          asked.signed_barcode(SignedKind::hilbert).multiplicities);
    CHECK(origins.heights().values() == Reals{inf, 2.5} && origins.heights({1}).values().size() == 1);
}
