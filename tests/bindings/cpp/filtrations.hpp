// Filtrations from arrays, points, images and files, and the tables that hold their data. It is part of wrapper.cpp.
#pragma once

#include <fstream>

#include "support.hpp"

static void multicritical_cells() {
    // An edge that enters at (1, 3) and at (2, 2).
    const Matrix edge(Field{3}, 2, {0, 2}, {0, 1}, {-1, 1});
    const Filtration given(Parameters(2), Field{3}, {{0, 0, 0, 1}, {1, 3, 2, 2}}, {{0, 1, 2}, {0, 2}}, {edge});
    CHECK(given.sizes() == Sizes{2, 1} && given.field() == Field{3} && given.parameters() == Parameters(2));
    CHECK(given.grade_offsets(1) == Sizes{0, 2} && given.grades(1).flat == Reals{1, 3, 2, 2});
    CHECK(given.boundary(1) == edge && !given.max_degree() && given.vertices(1, 0).empty() &&
          given.grades(7).size() == 0);
    CHECK(given.present(0).hilbert({{1, 2}, {2, 3}}) == Sizes{2, 1, 1, 1});
    CHECK(given.resolve(0).betti_numbers() == Sizes{2, 2, 1} && given.complex(0).present(0) == given.present(0));
    CHECK(given.coarsen(Coarsening::axes({{0, 2}, {1, 3}})).present(0).hilbert({{2}, {2, 3}}) == Sizes{2, 1});

    given.write(0, Format::scc2020, "file");
    const Document document = Document::read("file");
    CHECK(document.content() == Content::filtration && document.filtration() == given);
    CHECK(document.field() == Field{3} && document.to_complex(0).present(0) == given.present(0));
    CHECK(Document::parse(given.to_string(0, Format::flange)).presentation() == given.present(0));
    given.write_signed(Format::scc2020, "file");
    Options over_five;
    over_five.field = Field{5};
    CHECK(Document::read("file").field() == Field::gf2);
    CHECK(Document::parse(given.signed_to_string(), "signed", over_five).filtration().boundary(1).integers() ==
          Integers{4, 1});
    const Complex plain(Parameters(2), Field{3}, {{0, 0, 0, 1}, {1, 3}}, {edge});
    CHECK(Document::parse(plain.to_string(0, Format::scc2020)).filtration() == Filtration(plain) &&
          Filtration(plain) != given);

    const Error early =
        THROWN(Filtration(Parameters(2), Field{3}, {{0, 0, 0, 1}, {1, 3, 2, 0}}, {{0, 1, 2}, {0, 2}}, {edge}));
    CHECK(early.place == Place::cell && early.degree == 1 && early.mentions.size() == 1);
    CHECK(early.mentions[0].kind == Mention::Kind::row && early.mentions[0].index == 1);

    const auto listed = Filtration::from_simplices(Parameters(2), Field{3}, {7, 4, 4, 7}, {0, 2, 3, 4},
                                                   {1, 3, 2, 2, 0, 0, 0, 1}, {0, 2, 3, 4});
    CHECK(listed.vertices(1, 0) == std::vector<std::uint32_t>{4, 7} && listed.grades(1).flat == given.grades(1).flat);
    const Error missing =
        THROWN(Filtration::from_simplices(Parameters(1), Field::gf2, {4, 4, 7}, {0, 1, 3}, {0, 1}, {0, 1, 2}));
    CHECK(missing.place == Place::simplex && missing.index == 1);
}

static void points() {
    // The loop around a unit square lives from the radius 1 to the length of the diagonal.
    const Reals corners{0, 0, 1, 0, 1, 1, 0, 1}, values{0, 0, 0, 5};
    const Metric square = Metric::points(corners, 2);
    const auto rips = Filtration::function_rips(square, values, 1);
    CHECK(rips.present(1).hilbert({{1, 1.5}, {4, 5}}) == Sizes{0, 1, 0, 0} && rips.max_degree() == std::size_t{1});
    const Error too_high = THROWN(rips.resolve(2));
    CHECK(too_high.settings == Strings{"max_degree"} && says(too_high, "(see Options::max_degree)"));

    const Cycles loop = rips.cycles(1);
    const Columns edges = loop.matrix.columns();
    Sizes visits(4);
    for (const auto edge : edges[0])
        for (const auto vertex : rips.vertices(1, edge)) ++visits.at(vertex);
    CHECK(loop.births.flat == Reals{1, 5} && edges.size() == 1 && visits == Sizes{2, 2, 2, 2});
    CHECK(rips.complex(1).cycles(1).births.flat == Reals{1, 5});
    CHECK(Document::parse(rips.to_string(1, Format::scc2020)).cycles(1).matrix.entries() == 4);

    Options options;
    options.max_radius = 1.2;
    options.max_degree = 2;
    options.field = Field{5};
    const auto cut = Filtration::function_rips(square, values, 1, options);
    CHECK(cut.present(1).dimension({9, 5}) == 1 && cut.max_degree() == std::size_t{2} && cut.field() == Field{5});

    CHECK(Filtration::function_rips(square, Knn{2}).present(1).births().flat == Reals{1, 1});
    const auto dense = Filtration::function_rips(square, Gauss{1}).present(1).births();
    CHECK(dense.size() == 1 && dense[0][0] == 1 && dense[0][1] < 0);

    Reals apart{0, 1, 2, 1, 1, 0, 1, 2, 2, 1, 0, 1, 1, 2, 1, 0};
    const auto by_degree = Filtration::degree_rips(Metric::distances(apart, 4));
    CHECK(by_degree.parameters().is_reversed(1) && by_degree.present(1).hilbert({{1, 2}, {3, 2}}) == Sizes{0, 1, 0, 0});
    apart[14] = 7;
    CHECK(THROWN(Filtration::degree_rips(Metric::distances(apart, 4))).place == Place::point);

    const auto ring = Filtration::cubical({0, 0, 0, 0, 9, 0, 0, 0, 0}, {3, 3, 1}).present(1);
    CHECK(ring.births().flat == Reals{0} && ring.deaths().flat == Reals{9});
    const Document rivet = Document::parse("--datatype points\n--bifil degree\n0 0\n1 0\n1 1\n0 1\n");
    CHECK(rivet.format() == Format::rivet && rivet.resolve(1).dimension({2, 1}) == 1);
}

static void tables() {
    std::ofstream("table") << "x;y;z\n1,5;2;3\n4;5;6,250\n";
    Options options;
    options.columns = {"z", "1"};
    options.decimal_comma = true;
    const Table table = read_table("table", options);
    CHECK(table.shape == Sizes{2, 2} && table.values == Reals{3, 1.5, 6.25, 4} && table.names == Strings{"z", "x"});
    options.columns = {"w"};
    CHECK(THROWN(read_table("table", options)).settings == Strings{"columns"});
    CHECK(says(THROWN(Document::read("table")), "Filtration::function_rips"));

    std::ofstream("triangle") << "1\n2 3\n";
    CHECK(read_distances("triangle").values == Reals{0, 1, 2, 1, 0, 3, 2, 3, 0});
    std::ofstream("lines") << "0 1 2 3\n";
    const Table lines = read_lines("lines", Parameters(2));
    CHECK(lines.values == Reals{0, 1, 2, 3} && lines.names.size() == 4 && lines.notes.empty());
    const std::string header = "{'descr': '|u1', 'fortran_order': False, 'shape': (1, 2, 2), }\n";
    std::ofstream("image") << "\x93NUMPY\1" << '\0' << static_cast<char>(header.size()) << '\0' << header << "\1\2\3\4";
    CHECK(read_image("image").shape == Sizes{1, 2, 2} && read_image("image").values == Reals{1, 2, 3, 4});
}

static void degrees() {
    const Resolution resolution =
        Complex(Parameters(2), Field::gf2, {{0, 0}, {1, 1}}, {Matrix(Field::gf2, 1, {0, 1}, {0})}).resolve(0);
    const std::string written = resolution.free_presentation_to_string();
    CHECK(written.find("\n1 1 0\n") != std::string::npos);
    resolution.write_free_presentation(Format::scc2020, "file");
    const Document shifted = Document::read("file");
    CHECK(shifted.present(0).generators() == 0 && shifted.degree_notes(0).at(0).settings.at(0) == "lowest_degree");
    Options options;
    options.lowest_degree = 0;
    CHECK(Complex::read("file", options).present(0) == resolution.present());

    std::ofstream("file") << "firep\nx\ny\n0 1 2\n1 1 ; 0 1\n";
    const Error made_up = THROWN(Complex::read("file").resolve(0));
    CHECK(made_up.status == Status::invalid_input && made_up.cause == THROWN(Document::read("file").resolve(0)).cause);
    options.index_base = 7;
    CHECK(says(THROWN(Document::read("file", options)), "the index base is 7"));
}
