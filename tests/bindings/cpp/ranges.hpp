// Arrays in and out. The address sanitizer sees a view that outlives its array. It is part of wrapper.cpp.
#pragma once

#include <array>
#include <list>
#include <sstream>
#if __cplusplus >= 202002L
#include <ranges>
#endif

#include "invariants.hpp"

static void temporaries() {
    const Presentation phi = two_pieces();
    Reals deaths;
    for (auto bar : phi.barcodes({0, 0}, {1, 1})[0]) deaths.push_back(bar.death);
    const auto birth = phi.births()[1], first = *phi.deaths().begin();
    const auto rows = phi.matrix().columns()[1];
    const auto rectangle = phi.signed_barcode(SignedKind::rectangles)[0];
    const Span<double> all = phi.deaths(), listed = {1, 2}, moved = phi.deaths().flat;
    CHECK(deaths == Reals{2, 4} && birth == Reals{1, 0} && first == Reals{2, 3} && rows == Sizes{0, 1});
    CHECK(rectangle == SignedBar{{0, 0}, {2, 3}, 1} && all == Reals{2, 3, 4, 4} && all == moved && listed[1] == 2);

    const Reals corners{0, 0, 1, 0, 1, 1, 0, 1};
    const Metric kept[] = {
        Metric::points(Reals{0, 0, 1, 0, 1, 1, 0, 1}, 2), Metric::points({0, 0, 1, 0, 1, 1, 0, 1}, 2),
        Metric::points(std::array<double, 8>{0, 0, 1, 0, 1, 1, 0, 1}, 2), Metric::points(Grades{2, corners})};
    for (const Metric& metric : kept)
        CHECK(Filtration::degree_rips(metric) == Filtration::degree_rips(Metric::points(corners, 2)));
    CHECK(Metric::points(corners, 2).rows.data() == corners.data());

#if __cplusplus >= 202002L
    const auto axis = [](int k) { return k == 0 ? Reals{0, 2} : Reals{0, 1, 4}; };
    CHECK(phi.hilbert(std::views::iota(0, 2) | std::views::transform(axis)) == Sizes{1, 2, 0, 1, 1, 0});
    const Complex input = phi.resolve().complex();
    const auto cells = std::views::iota(0u, 3u) | std::views::transform([&](unsigned d) { return input.grades(d); });
    const auto maps = std::views::iota(1u, 3u) | std::views::transform([&](unsigned d) { return input.boundary(d); });
    CHECK(Complex(Parameters(2), Field{3}, cells, maps) == input);
    CHECK(phi.dimension(std::views::iota(0, 4) | std::views::filter([](int x) { return x % 3 > 0; })) == 2);
    static_assert(std::ranges::random_access_range<Grades> && std::ranges::random_access_range<SignedBarcode> &&
                  std::ranges::sized_range<Barcodes> && std::ranges::common_range<Columns> &&
                  std::ranges::contiguous_range<Span<Bar>>);
#endif
}

static void kinds_of_input() {
    const auto plain = Filtration::function_rips(Metric::points({0, 0, 1, 0, 1, 1, 0, 1}, 2), {0, 0, 0, 5}, 1);
    const std::vector<std::array<double, 2>> rows{{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    CHECK(Filtration::function_rips(Metric::points(rows), std::vector<int>{0, 0, 0, 5}, 1) == plain);
    const std::vector<float> floats{0, 0, 1, 0, 1, 1, 0, 1};
    CHECK(Filtration::function_rips(Metric::points(floats, 2), std::list<float>{0, 0, 0, 5}, 1) == plain);
    const int apart[2][2] = {{0, 3}, {3, 0}};
    CHECK(Filtration::function_rips(Metric::distances(apart), {0, 0}, 1).grades(1).flat == Reals{3, 0});

    CHECK(says(THROWN(Metric::points(rows, 4)), "the rows have 2 numbers, but need 4"));
    CHECK(says(THROWN(Complex(Parameters(1), Field::gf2, {rows}, {})), "the rows have 2 numbers, but need 1"));
    CHECK(says(THROWN(Metric::points(std::vector<Reals>{{0, 0}, {1}, {2, 2, 2}})), "row 1 differs"));
    CHECK(says(THROWN(Matrix(Field::gf2, 1, {0, 1}, std::vector<int>{-1})), "the integer -1 does not fit"));
    CHECK(says(THROWN(Span<double>(Integers{(std::int64_t{1} << 53) + 1})), "does not fit"));
    CHECK(says(THROWN(Span<double>(Sizes{SIZE_MAX})), "does not fit"));
    static_assert(!std::is_convertible_v<std::string, Span<double>> &&
                  !std::is_convertible_v<Reals, Span<std::size_t>>);

    const Parameters two(2);
    const auto edge =
        Filtration::from_simplices(two, Field{3}, {4, 7, 4, 7}, {0, 1, 2, 4}, {0, 0, 0, 1, 2, 2}, {0, 1, 2, 3});
    CHECK(Filtration::from_simplices(two, Field{3}, {4, 7, 4, 7}, {0, 1, 2, 4}, {0, 0, 0, 1, 2, 2}) == edge);
    CHECK(Filtration::from_simplices(two, Field{3}, {{4}, {7}, {4, 7}}, {0, 0, 0, 1, 2, 2}) == edge);
    const std::vector<std::vector<int>> simplices{{4}, {7}, {4, 7}}, grades{{0, 0}, {0, 1}, {2, 2}};
    CHECK(Filtration::from_simplices(two, Field{3}, simplices, grades) == edge);
}

template <class T>
static std::string shown(const T& value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

static void ranges() {
    const Presentation phi = two_pieces();
    const Grades births = phi.births();
    CHECK(births.end() - births.begin() == 3 && *std::make_reverse_iterator(births.end()) == Reals{0, 1});
    CHECK(births == Grades{2, {0, 0, 1, 0, 0, 1}} && births != phi.deaths());
    CHECK(phi.barcode({0, 0}, {1, 1}) == std::vector<Bar>{{0, 2}, {1, 4}});
    CHECK(phi.barcodes({0, 0}, {1, 1}) == Barcodes{{0, 2}, {{0, 2}, {1, 4}}});
    CHECK(phi.signed_barcode(SignedKind::hooks) != phi.signed_barcode(SignedKind::rectangles));
    CHECK(shown(births) == "[[0, 0], [1, 0], [0, 1]]" && shown(Span(Sizes{1, 2})) == "[1, 2]");
    CHECK(shown(phi.barcodes({0, 0, 9, 0}, {1, 1})) == "[[(0, 2), (1, 4)], []]");
    CHECK(shown(phi.signed_barcode(SignedKind::hilbert)[0]) == "([0, 0], [], 1)");
    CHECK(shown(phi.window()) == "([0, 0], [4, 4])" && shown(phi.matrix()) == "Matrix(2 x 3, 4 entries)");
    CHECK(shown(phi) == "Presentation(3 generators, 2 cogenerators)" &&
          shown(phi.resolve()) == "Resolution(ranks [3, 5, 2])");
    CHECK(shown(phi.module()) == "Module(2 parameters, characteristic 3)" &&
          shown(phi.to_complex()) == "Complex(cells [3, 5])");
}
