// The features that matter, and pictures. It is part of wrapper.cpp.
#pragma once

#include <set>

#include "invariants.hpp"

static void features() {
    const Presentation phi = two_pieces();
    CHECK(phi.until({3, inf}).hilbert({{2, 3}, {1}}) == Sizes{1, 0});
    CHECK(phi.simplify(1).decompose().size() == 1 &&
          phi.simplify({0, 0.5}).barcode({0, 0}, {0, 1}) == std::vector<Bar>{{0.5, 2.5}, {1.5, 3.5}});
    CHECK(phi.height() == 1.5 && phi.height({0, 1}) == 2 && phi.simplify(2).is_zero());

    const Decomposition parts = phi.decompose();
    const Heights all = phi.heights();
    CHECK(all.heights == Reals{1.5, 1} && all.deaths.flat == Reals{4, 4, 2, 3} && all.peaks[1][0] == 1);
    CHECK(parts.presentation().births()[all.generators[1]] == all.births[1] &&
          parts.presentation().deaths()[all.cogenerators[0]] == all.deaths[0]);
    CHECK(phi.heights({1}).summands == Sizes{all.summands[0]} && phi.heights({9, 1.25}) == phi.heights({1}));
    CHECK(phi.heights({9, 0, {0, 1}}).heights == Reals{2, 1.5});
    CHECK(parts.supports()[all.summands[1]] == Window{{0, 0}, {2, 3}} &&
          parts.sum(all.summands).deaths() == all.deaths);
    CHECK(phi.summand_basis().width() == 3 && phi.summand_basis().entries() > 3);

    const Matrix triangle(Field::gf2, 2, {0, 2, 3}, {0, 1, 1});
    const Decomposition whole = Presentation(Parameters(2), {0, 1, 1, 0}, {2, 2, 3, 3}, triangle).decompose();
    auto kept = whole.summands();
    kept[0].proved = false;
    const Decomposition restored(whole.presentation(), whole.to_complex(), kept);
    CHECK(restored.summands() == kept && restored != whole && restored.module().decompose() == restored);
}

static void locations() {
    const Filtration halves = Filtration::from_simplices(
        Parameters(2), Field{3}, {{0}, {1}, {2}, {3}, {0, 1}, {1, 2}, {0, 2}, {2, 3}, {0, 3}, {0, 2, 3}, {0, 1, 2}},
        {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 2, 2, 3, 3, 9, 9});
    const Module loops = halves.module(1);
    const auto corners = [&](const Matrix& cycles, std::size_t k) {
        std::set<std::uint32_t> all;
        for (const auto cell : cycles.columns()[k])
            for (const auto vertex : loops.vertices(cell)) all.insert(vertex);
        return Sizes(all.begin(), all.end());
    };
    const BarCycles bars = loops.bar_cycles({0, 0}, {1, 1});
    CHECK(bars.bars == std::vector<Bar>{{1, 9}, {2, 3}} && corners(bars.matrix, 1) == Sizes{0, 2, 3});
    CHECK(loops.bar_cycles({0, 0}, {1, 1}, 1).bars.size() == 1 && loops.cycles() == halves.cycles(1));
    const SummandCycles both = loops.summand_cycles();
    CHECK(both.heights == loops.heights() && both.offsets == Sizes{0, 1, 2} &&
          both.generators == both.heights.generators);
    CHECK(both.cycles.births.flat == Reals{1, 1, 2, 2} && corners(both.cycles.matrix, 1) == Sizes{0, 2, 3});
    CHECK(loops.until({5, 5}).has_cells() && !loops.present().has_cells() &&
          says(THROWN(loops.present().cycles()), "has none"));

    const Module image = Filtration::cubical({1, 5, 0, 2}, {4, 1}).module(0);
    CHECK(image.components({2}).labels() == Integers{1, -1, 0, 0} && image.components({2}).sizes == Sizes{2, 1});
    const BarCycles basins = image.bar_cycles({0}, {1});
    CHECK(basins.members == Sizes{0, 1, 2, 3, 0} && basins.member_offsets == Sizes{0, 4, 5} &&
          image.geometry().shape == Sizes{4});
}

static void pictures() {
    const Presentation phi = two_pieces();
    const auto shows = [&](const Request& request, const char* part) {
        return phi.scene(request).json.find(part) != std::string::npos;
    };
    CHECK(shows({Picture::summands, "two \"pieces\""}, R"("two \"pieces\"")") &&
          shows({Picture::summands}, "summand 1"));

    // Each picture and each control makes a difference.
    Strings seen;
    const auto is_new = [&](const Request& request) {
        seen.push_back(phi.scene(request).json);
        return std::count(seen.begin(), seen.end(), seen.back()) == 1;
    };
    Request request;
    request.steps = 4;
    for (int k = 0; k <= FLANGE_PICTURE_IMAGE_BARS; ++k) CHECK((request.picture = Picture{k}, is_new(request)));
    CHECK((request.power = 2, is_new(request)) && (request.bandwidth = {0.5}, is_new(request)) &&
          (request.steps = 5, is_new(request)));
    request.picture = Picture::landscape;
    CHECK(is_new(request) && (request.layer = 2, is_new(request)) && (request.direction = {1, 2}, is_new(request)));
    CHECK(is_new({Picture::barcode, "", {1, 0}}));
    request = {Picture::summands};
    CHECK((request.largest = 1, is_new(request)) && (request.x_range = {0, 1}, is_new(request)) &&
          (request.y_range = {0, 1}, is_new(request)));
    CHECK((request.slice = Request::Slice{1, 0, {0, 0}}, is_new(request)));
    CHECK((request.x_range = {0}, says(THROWN(phi.scene(request)), "takes two numbers")));

    const Page page = view({phi, phi.simplify(1)}, {0, 1}, "two pieces");
    CHECK(page.html.find("two pieces") != std::string::npos && page.notes.empty() && view({phi}) != page);
    CHECK(says(THROWN(phi.scene({Picture::cycles})), "cycles"));
    CHECK(phi.witness(phi.simplify(0.5), "raw", "smooth").json.find("smooth") != std::string::npos);
}
