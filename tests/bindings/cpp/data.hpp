// Filtrations from edges, graphs and balls, and what they remember of their data. It is part of wrapper.cpp.
#pragma once

#include <fstream>

#include "invariants.hpp"

static void edges_and_graphs() {
    // A loop of four edges, whose diagonals are never joined.
    const std::vector<std::array<int, 2>> ring{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
    Options options;
    options.labels = {"age"};
    const auto sparse = Filtration::function_rips(Metric::edges(ring, {1, 1, 1, 2}, 4), {0, 0, 0, 5}, options);
    CHECK(sparse.present(1).births().flat == Reals{2, 5} && sparse.module(1).dimension({inf, inf}) == 1);
    CHECK(sparse.parameters().label(1) == "age" && sparse.notes().empty() && sparse.geometry() == Geometry{});
    CHECK(says(THROWN(Metric::edges(ring, {1}, 4)), "two ends and one length"));
    CHECK(says(THROWN(Filtration::degree_rips({FLANGE_METRIC_EDGES, {0, 0.5, 1}, 2})),
               "edge 0: 0.5 is no index of a point"));
    CHECK(Filtration::graph(4, ring, {1, 1, 1, 2}, {0, 0, 0, 5}).present(1).births().flat == Reals{2, 5});
    CHECK(Filtration::graph(4, ring, {}, {{0, 7, 0, 0, 0, 0, 5, 0}, 2}).present(1).births().flat == Reals{5, 7});

    const Metric line = Metric::points({0, 1, 7}, 1);
    options.max_distance = 2;
    const auto both = Filtration::function_rips(line, {Dtm{2}, {4, 5, 6}}, options);
    CHECK(both.grades(0)[0] == Reals{0, 5, 4} && both.sizes().at(1) == 1 &&
          both.geometry().points == Grades{1, {0, 1, 7}});
    CHECK(Filtration::function_rips(line, {Knn{2}, {4, 5, 6}}).grades(0)[0] == Reals{0, 4, 4});
    const auto mistaken = Filtration::degree_rips(Metric::points({0, 1, 2, 1, 1, 0, 1, 2, 2, 1, 0, 1, 1, 2, 1, 0}, 4));
    CHECK(mistaken.notes().at(0).to_string().find("Metric::distances") != std::string::npos);

    options = {};
    options.channels = Channels::first;
    const auto image = Filtration::cubical({1, 2, 3, 4, 5, 6}, {2, 3}, options);
    CHECK(image == Filtration::cubical({1, 4, 2, 5, 3, 6}, {3, 2}) && image.geometry().shape == Sizes{3});
}

static void balls() {
    // The balls about the corners of a square meet at 1, and cover its centre at the root of 2.
    const Metric square = Metric::points({0, 0, 2, 0, 2, 2, 0, 2}, 2);
    const Presentation loop = Filtration::function_delaunay(square, {0, 0, 0, 5}).present(1);
    CHECK(loop.births().flat == Reals{1, 5} && loop.deaths().flat == Reals{std::sqrt(2), inf});
    CHECK(Filtration::function_delaunay(square, {Knn{1}, {0, 0, 0, 5}}).present(1).births().flat == Reals{1, 2, 5});
    CHECK(Filtration::interlevel_delaunay(square, {3, 3, 3, 5}).present(1).births().flat == Reals{1, 5, -3});
    CHECK(says(THROWN(Filtration::function_delaunay(Metric::points({0, 0, 0, 0}, 4), {0})), "function_rips"));

    Options options;
    options.max_count = 2;
    options.beta = 0.5;
    const Module core = Filtration::core_delaunay(square, options).module(1);
    CHECK(core.hilbert({{1}, {2, 3}}) == Sizes{1, 0} &&
          Filtration::core_delaunay(square).module(1).dimension({1, 2}) == 0);
    Options coarse;
    coarse.coarsen = Coarsening::axes({{1.25, 2}, {6}});
    CHECK(Filtration::function_delaunay(square, {0, 0, 0, 5}, coarse).present(1).births().flat == Reals{1.25, 6});
    options.counts = {3};
    CHECK(Filtration::core_delaunay(square, options).module(1).dimension({1, 3}) == 1);
}

static void lists() {
    std::ofstream("roads") << "from,to,km\nA,B,1\nB,C,2\nC,A,3\n";
    std::ofstream("towns") << "name,size,age\nC,0,9\nB,0,7\nA,0,8\n";
    const EdgeList plain = read_edges("roads");
    CHECK(plain.vertices == 3 && plain.names == Strings{"A", "B", "C"} && plain.weight_names == Strings{"km"});
    CHECK(Filtration::graph(plain.vertices, plain.ends, plain.weights, plain.values).present(1).births().flat ==
          Reals{3});
    Options options;
    options.columns = {"age"};
    const EdgeList aged = read_edges("roads", "towns", options);
    CHECK(aged.names == Strings{"C", "B", "A"} && aged.ends[0] == 2 && aged.value_names == Strings{"age"});
    CHECK(Filtration::graph(3, aged.ends, aged.weights, aged.values).present(1).births().flat == Reals{3, 9});
    const Error outside = THROWN(Filtration::graph(2, plain.ends, plain.weights));
    CHECK(outside.place == Place::edge && outside.index == 1);

    options = {};
    options.index_base = 0;
    std::ofstream("roads") << "1 2\n";
    CHECK(read_edges("roads", "", options).vertices == 3);

    std::ofstream("line") << "1,2,3,4,5,6\n";
    CHECK(read_distances("line").values[3] == 3 &&
          read_distances("line").notes.at(0).to_string().find("Options::triangle") != std::string::npos);
    options.triangle = Triangle::lower;
    CHECK(read_distances("line", options).values[3] == 4);

    const std::string header = "{'descr': '|u1', 'fortran_order': False, 'shape': (2, 1, 3), }\n";
    std::ofstream("bands") << "\x93NUMPY\1" << '\0' << static_cast<char>(header.size()) << '\0' << header
                           << "\1\2\3\4\5\6";
    options.file_channels = Channels::first;
    CHECK(read_image("bands", options).values == Reals{1, 4, 2, 5, 3, 6});
}
