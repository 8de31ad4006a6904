// Summands and invariants, on a module whose answers can be read off its picture. It is part of wrapper.cpp.
#pragma once

#include <cmath>

#include "support.hpp"

// The rectangle from (0, 0) to (2, 3), and the union of those from (1, 0) and (0, 1) to (4, 4), in a mixed basis.
static Presentation two_pieces() {
    const Matrix mixed(Field{3}, 2, {0, 1, 3, 4}, {0, 0, 1, 1});
    return Presentation(Parameters(2), {0, 0, 1, 0, 0, 1}, {2, 3, 4, 4}, mixed);
}

static Reals ends(Span<Bar> bars) {
    Reals flat;
    for (const Bar& bar : bars) flat.insert(flat.end(), {bar.birth, bar.death});
    return flat;
}

static void check_summands(const Decomposition& parts) {
    const auto summands = parts.summands();
    CHECK(parts.size() == 2 && summands.size() == 2 && summands[0].proved && summands[1].proved);
    const std::size_t k = summands[0].kind == SummandKind::rectangle ? 0 : 1;
    const Summand &rectangle = summands[k], &interval = summands[1 - k];
    CHECK(rectangle.kind == SummandKind::rectangle && interval.kind == SummandKind::interval);
    CHECK(Sizes{rectangle.generators, rectangle.relations, rectangle.cogenerators, rectangle.entries} ==
          Sizes{1, 2, 1, 1});
    CHECK(Sizes{interval.generators, interval.relations, interval.cogenerators, interval.entries} == Sizes{2, 3, 1, 2});
    CHECK(parts.summand(k).deaths().flat == Reals{2, 3} && parts.summand(1 - k).deaths().flat == Reals{4, 4});
    CHECK(parts.presentation().entries() == 3 && parts.to_complex().sizes() == Sizes{3, 5});
}

static void summands() {
    const Presentation phi = two_pieces();
    const Complex input = phi.to_complex();
    const Document document = Document::parse(phi.to_string());
    check_summands(phi.decompose());
    check_summands(phi.resolve().decompose());
    check_summands(input.decompose(0));
    check_summands(document.decompose());
    check_summands(Filtration(input).decompose(0));
    CHECK(phi.entries() == 4 && phi.present_sparse().entries() == 3 && phi.resolve().present_sparse().entries() == 3);
    CHECK(input.present_sparse(0).entries() == 3 && document.present_sparse().entries() == 3);
    CHECK(Filtration(input).present_sparse(0).entries() == 3);

    const Decomposition parts = phi.decompose();
    CHECK(THROWN(parts.summand(2)).status == Status::invalid_argument);
    CHECK(parts.to_string() == parts.presentation().to_string());
    parts.write(Format::scc2020sum, "sum");
    CHECK(Document::read("sum").format() == Format::scc2020sum);
    check_summands(Document::read("sum").decompose());
}

// The rank from z to w, by the definition of hooks.
static std::int64_t rank_by_hooks(const SignedBarcode& hooks, const Reals& z, const Reals& w) {
    const auto below = [](Span<double> a, Span<double> b) { return a[0] <= b[0] && a[1] <= b[1]; };
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < hooks.size(); ++i)
        if (below(hooks.births[i], z) && !below(hooks.deaths[i], w)) sum += hooks.multiplicities[i];
    return sum;
}

template <class Description>
static void invariants_of(const Description& module) {
    CHECK(module.parameters() == Parameters(2) && module.field() == Field{3} && module.resolve().generators() == 3);
    CHECK(module.dimension({1, 1}) == 2 && module.rank({1, 1}, {2, 2}) == 1);
    CHECK(module.ranks({0, 0, 1, 2, 0, 0, 2, 2}) == Sizes{1, 0});
    CHECK(module.hilbert({{0, 2}, {0, 1, 4}}) == Sizes{1, 2, 0, 1, 1, 0});
    CHECK(ends(module.barcode({0, 0}, {1, 1})) == Reals{0, 2, 1, 4});

    std::vector<Reals> lines;
    for (const auto bars : module.barcodes({0, 0, 9, 0, 0, 1}, {1, 1})) lines.push_back(ends(bars));
    CHECK(lines == std::vector<Reals>{{0, 2, 1, 4}, {}, {0, 2, 0, 3}});
    CHECK(ends(module.barcodes({0, 0, 0, 0}, {1, 1, 2, 2})[1]) == Reals{0, 1, 0.5, 2});

    const SignedBarcode rectangles = module.signed_barcode(SignedKind::rectangles);
    CHECK(rectangles.births.flat == Reals{0, 0, 0, 1, 1, 0, 1, 1} &&
          rectangles.multiplicities == Integers{1, 1, 1, -1});
    CHECK(rectangles.deaths.flat == Reals{2, 3, 4, 4, 4, 4, 4, 4});
    const SignedBarcode hooks = module.signed_barcode(SignedKind::hooks);
    CHECK(rank_by_hooks(hooks, {1, 1}, {1, 2}) == 2 && rank_by_hooks(hooks, {1, 1}, {2, 1}) == 1);
    const SignedBarcode measure = module.signed_barcode(SignedKind::hilbert);
    CHECK(measure.multiplicities == Integers{1, 1, -1, -1, 1, -1, -1, 1, -1, 1} && measure.deaths.size() == 0);

    CHECK(module.landscape({{1, 2}, {1, 2}}, 2) == Reals{1, 1, 1, 1, 0, 1, 0, 0});
    CHECK(module.landscape({{1}, {2}}, 1, {2, 2}) == Reals{0.5});
    CHECK(THROWN(module.landscape({{1}, {2}}, std::size_t{1} << 60)).status == Status::limit);
    // Near (0, 0) the measure is one point, and near (3, 3) the diagonal has one bar, of the length 3√2.
    CHECK(std::abs(module.persistence_image({{0}, {0}}, 0.1).at(0) * 2 * std::acos(-1) - 100) < 1e-6);
    const auto bars = [&](double power) {
        return module.persistence_image({{0, 1, 2, 3, 4}, {0, 1, 2, 3, 4}}, 0.1, ImageKind::bars, power).at(18);
    };
    CHECK(std::abs(bars(2) / bars(0) - 18) < 1e-6);

    const auto grid = module.grid(3);
    CHECK(grid == std::vector<Reals>{{0, 2, 4}, {0, 2, 4}} && module.grid()[1] == Reals{0, 1, 3, 4});
    CHECK(module.hilbert(grid) == Sizes{1, 2, 0, 1, 1, 0, 0, 0, 0});
    CHECK(module.hilbert_grid(3) == grid && module.median_birth() == Reals{0, 0});
    CHECK(module.coarsen(Coarsening::axes({{0, 2}, {0, 2}})).hilbert({{1, 2}, {1, 2}}) == Sizes{1, 2, 1, 1});
    CHECK(module.coarsen(Coarsening::even(2)).dimension({3, 3}) == 1);
    CHECK(module.coarsen(Coarsening::quantiles(4)).dimension({1, 1}) == 2);
    CHECK(ends(module.slice({1}, {3, 0}).barcode({0}, {1})) == Reals{0, 4});
}

static void invariants() {
    const Presentation phi = two_pieces();
    invariants_of(phi);
    invariants_of(phi.to_complex().module(0));
    invariants_of(phi.resolve());
    const Presentation old(Parameters(1), {-inf, 1, 7}, {2, 3, 9}, Matrix(Field::gf2, 3, {0, 1, 2, 3}, {0, 1, 2}));
    CHECK(old.hilbert_grid(2)[0] == Reals{-inf, 1, 9} && old.resolve().hilbert_grid(2) == old.hilbert_grid(2));
    CHECK(old.median_birth() == Reals{1} && even_steps(0, 1, 11).at(3) == 0.3);
    CHECK(THROWN(even_steps(0, 1, std::size_t{1} << 60)).status == Status::limit);
    CHECK(phi.to_complex().coarsen(Coarsening::even(2)).present(0).dimension({1, 1}) == 1);
    CHECK(Document::parse(phi.to_string()).coarsen(Coarsening::even(2)).present().dimension({1, 1}) == 1);
    const Error error = THROWN(phi.coarsen(Coarsening::even(0)));
    CHECK(error.settings == Strings{"coarsen"} && says(error, "(see flange::Coarsening)"));
}
