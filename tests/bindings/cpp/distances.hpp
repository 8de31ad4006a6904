// Distances between modules. It is part of wrapper.cpp.
#pragma once

#include "invariants.hpp"

static void measuring() {
    const Presentation two(Parameters(2), {0, 1, 1, 0}, {3, 4, 4, 4}, Matrix(Field::gf2, 2, {0, 1, 2}, {0, 1}));
    const Presentation one(Parameters(2), {1, 1}, {3, 3}, Matrix(Field::gf2, 1, {0, 1}, {0}));
    const Distance found = two.distance(one.resolve());
    CHECK(found.lower <= 1.25 && 1.25 <= found.upper && found.upper <= 1.01 * found.lower && found.notes.empty());
    const Bottleneck witness =
        bottleneck(two.barcode(found.base, found.direction), one.barcode(found.base, found.direction));
    CHECK(std::abs(witness.distance - found.lower) < 1e-12);
    CHECK(bottleneck({{0, 1}, {0, 10}}, {{1, 10}}) == Bottleneck{1, {{1, 0}}});

    const Distances all = distances({two, one, two});
    CHECK(all.first == Sizes{0, 0, 1} && all.second == Sizes{1, 2, 2} && all.upper[1] == 0 &&
          all.bases[0] == found.base);
    CHECK(all.matrix.size() == 3 && all.matrix[0] == Reals{0, found.lower, 0});
    CHECK(distances_between({two}, std::vector{one, two}).matrix == Grades{2, {found.lower, 0}});

    Options options;
    options.tolerance = 1e-4;
    options.scale = {4};
    const Distance scaled = two.distance(one, DistanceMetric::matching, options);
    CHECK(std::abs(4 * scaled.upper - 1.25) < 2e-4);
    options.scale = {1};
    options.scale_to_box = true;
    CHECK(two.distance(one, DistanceMetric::matching, options).upper == scaled.upper);

    options = {};
    options.directions = 3;
    const Distance sliced = two.distance(one, DistanceMetric::sliced_wasserstein, options);
    CHECK(sliced.lower == sliced.upper && sliced.base.empty() &&
          sliced.lower != two.distance(one, DistanceMetric::sliced_wasserstein).lower);
    const Distance endless = one.distance(Presentation(Parameters(2), {1, 1}, {inf, inf}, one.matrix()));
    CHECK(endless.lower == inf && endless.notes.at(0).to_string().find("Module::until") != std::string::npos);
}
