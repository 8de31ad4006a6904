// Where modules come from, what they keep, and their windows. It is part of wrapper.cpp.
#pragma once

#include "invariants.hpp"

static void modules() {
    const Presentation phi = two_pieces();
    const Complex input = phi.to_complex();
    const std::vector<Module> all{phi,
                                  phi.resolve(),
                                  phi.module(),
                                  input.module(0),
                                  Filtration(input).module(0),
                                  Document::parse(phi.to_string()).module(),
                                  phi.resolve().injective().module(0)};
    for (const Module& one : all) {
        CHECK(one.hilbert({{0, 2}, {0, 1, 4}}) == Sizes{1, 2, 0, 1, 1, 0} && !one.is_zero());
        CHECK(one.present().generators() == 3 && one.present_sparse().entries() == 3);
        check_summands(one.decompose());
    }
    CHECK(all[0].given_presentation() == phi && !all[0].cells() && !all[1].given_presentation());
    CHECK(input.module(5).cells() == std::pair(Filtration(input), std::size_t{5}) && input.module(5).is_zero());

    // What one copy has computed needs no memory from another.
    Options tight;
    tight.memory_limit = 1;
    const Presentation first = two_pieces(), second = first;
    CHECK(THROWN(second.resolve(tight)).status == Status::out_of_memory);
    CHECK(first.signed_barcode(SignedKind::hooks).size() > 0 && second.resolve(tight).generators() == 3);
}

static void windows() {
    const Matrix one(Field::gf2, 1, {0, 1}, {0});
    const Presentation strip(Parameters(2), {8, 1}, {10, inf}, one), square(Parameters(2), {0, 0}, {2, 2}, one);
    const Reals peaks = strip.landscape(strip.window().grid(101), 1);
    CHECK(*std::max_element(peaks.begin(), peaks.end()) == 1);
    CHECK(square.window() == Window{{0, 0}, {2, 2}} && square.window().sides() == Reals{2, 2});
    CHECK(common_window({strip, square}) == Window{{0, 0}, strip.window().end});
    CHECK(THROWN(common_window({})).status == Status::invalid_argument);
    CHECK(THROWN(Window{{0, 0}, {0, 1}}.grid()).status == Status::invalid_argument);

    const auto grid = Window{{0, 0}, {2, 20}}.grid(3);
    CHECK(grid == std::vector<Reals>{{0, 1, 2}, {0, 10, 20}} && square.landscape(grid).size() == 27);
    CHECK(Bandwidth().deviations(grid) == Reals{2, 20} && Bandwidth(1).notes(grid).empty());
    CHECK(Bandwidth(5).notes(grid).at(0).settings == Strings{"bandwidth"});
    CHECK(square.persistence_image(grid) == square.persistence_image(grid, {2, 20}));
    CHECK(square.persistence_image(grid, Reals{2, 2}) == square.persistence_image(grid, 2));
    CHECK(square.persistence_image(grid) != square.persistence_image(grid, 2));
}

template <class T>
static T copied(T original) {
    T copy = original, assigned = std::move(original);
    assigned = copy;
    CHECK(assigned.get() != copy.get() && !T(original).get());
    return T(assigned.release());
}

static void copies() {
    const Presentation phi = two_pieces();
    const Complex input = phi.to_complex();
    CHECK(copied(phi) == phi && copied(input) == input && copied(phi.resolve()) == phi.resolve());
    CHECK(copied(phi.matrix()) == phi.matrix() && copied(Parameters(3)) == Parameters(3));
    CHECK(copied(input.graded_boundary(1)) == input.graded_boundary(1) &&
          copied(Filtration(input)) == Filtration(input));
    CHECK(copied(phi.resolve().injective()) == phi.resolve().injective() && copied(phi.decompose()) == phi.decompose());
    CHECK(copied(Document::parse(phi.to_string())).presentation() == phi);
    const auto image = Filtration::cubical({1, 2, 3, 4, 5, 6}, {2, 3, 1}),
               restored = Filtration::from_bytes(image.to_bytes());
    CHECK(restored == image && restored.geometry() == image.geometry() &&
          restored.vertices(2, 1) == image.vertices(2, 1));
    CHECK(Document::from_bytes(Document::parse(phi.to_string()).to_bytes()).presentation() == phi);
    CHECK(copied(phi.module()).coarsen(copied(Coarsening::even(2))).dimension({3, 3}) == 1);
}

static void weights() {
    const Presentation phi = two_pieces();
    const Complex input = phi.to_complex();
    const Module asked = input.module(0);
    const std::size_t before = asked.size_in_bytes();
    CHECK(before == Filtration(input).size_in_bytes() && before >= input.size_in_bytes());
    const Resolution resolution = asked.resolve();
    CHECK(asked.size_in_bytes() == before + resolution.size_in_bytes());
    CHECK(input.graded_boundary(1).size_in_bytes() > input.boundary(1).size_in_bytes() &&
          phi.size_in_bytes() > phi.matrix().size_in_bytes());
    CHECK(resolution.injective().size_in_bytes() > phi.size_in_bytes() &&
          phi.decompose().size_in_bytes() > phi.size_in_bytes());
    CHECK(Document::parse(phi.to_string()).size_in_bytes() >= phi.matrix().size_in_bytes());
}
