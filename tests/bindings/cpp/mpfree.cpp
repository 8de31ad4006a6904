// The adapter for mpfree, on mpfree's own matrices and on the shape that they had in older releases.
#include <mpfree/mpfree.h>

#include <random>

#include "support.hpp"

using Current = mpp_utils::Graded_matrix<>;

struct Older : phat::boundary_matrix<phat::bit_tree_pivot_column> {
    struct Grade {
        double first_val, second_val;
    };
    phat::index num_rows;
    std::vector<Grade> grades, row_grades;
    bool grade_indices_assigned = true;
};

template <class M>
static void fill(M& matrix, phat::index height, const Reals& flat, const std::vector<phat::column>& columns) {
    matrix.set_dimensions(matrix.num_rows = height, static_cast<phat::index>(columns.size()));
    matrix.grades.clear();
    for (std::size_t j = 0; j < columns.size(); ++j) {
        matrix.set_col(static_cast<phat::index>(j), columns[j]);
        matrix.grades.push_back({flat[2 * j], flat[2 * j + 1]});
    }
}

template <class M>
static phat::column column(const M& matrix, phat::index j) {
    phat::column rows;
    matrix.get_col(j, rows);
    return rows;
}

// A triangle whose loop closes at (1, 1) and is filled at (2, 3).
template <class M>
static void both_directions() {
    std::vector<M> matrices(3);
    M &triangles = matrices[0], &edges = matrices[1], &vertices = matrices[2];
    fill(triangles, 3, {2, 3}, {{0, 1, 2}});
    fill(edges, 3, {0, 1, 1, 0, 0.5, 0.5}, {{0, 1}, {1, 2}, {0, 2}});
    fill(vertices, 0, {0, 0, 0, 0, 0, 0}, {{}, {}, {}});
    triangles.row_grades = edges.grades;

    const Presentation phi = from_mpfree(triangles, edges).present(1);
    CHECK(phi.births().flat == Reals{1, 1} && phi.cogenerators() == 2 && phi.entries() == 2);
    CHECK(phi.hilbert({{1, 2, 9}, {1, 3}}) == Sizes{1, 1, 1, 0, 1, 0});
    CHECK(from_mpfree(triangles, edges).grades(0).flat == Reals(6, -inf));
    CHECK(from_mpfree(matrices).sizes() == Sizes{0, 3, 3, 1} && from_mpfree(matrices).present(2) == phi);

    std::vector<M> back(5);
    to_mpfree(from_mpfree(matrices), back);
    CHECK(back.size() == 3 && column(back[1], 2) == phat::column{0, 2} && back[1].num_rows == 3);
    CHECK(from_mpfree(back) == from_mpfree(matrices) && !back[0].grade_indices_assigned);
    back[1].add_to(0, 1);
    CHECK(column(back[1], 1) == phat::column{0, 2});

    to_mpfree(phi.resolve().complex().graded_boundary(1), back[1]);
    CHECK(back[1].get_num_cols() == 1 && from_mpfree(back[1]).present(0) == phi);
    to_mpfree(phi, back[1]);
    CHECK(back[1].num_rows == 2 && column(back[1], 0) == phat::column{0, 1} && back[1].row_grades.size() == 2);

    CHECK(THROWN(from_mpfree(edges)).cause == "the presentation has no row grades");
    CHECK(THROWN(from_mpfree(std::vector<M>{})).status == Status::invalid_input);
    CHECK(THROWN(to_mpfree(Complex(Parameters(2), Field{3}, {{0, 0}}, {}), back)).cause.find("GF(2)") !=
          std::string::npos);
    CHECK(THROWN(to_mpfree(Complex(Parameters(2).reverse(0), Field::gf2, {{0, 0}}, {}), back)).status ==
          Status::invalid_input);
    std::swap(triangles.row_grades[0], triangles.row_grades[1]);
    CHECK(THROWN(from_mpfree(triangles, edges)).cause.find("row grades") != std::string::npos);
    triangles.grades.clear();
    triangles.row_grades.clear();
    CHECK(THROWN(from_mpfree(triangles, edges)).cause.find("fewer grades") != std::string::npos);
}

static void other_numbers_of_parameters() {
    const Complex three(Parameters(3), Field::gf2, {{0, 0, 0}, {1, 2, 3}}, {Matrix(Field::gf2, 1, {0, 1}, {0})});
    std::vector<Current> current;
    to_mpfree(three, current);
    CHECK(current[0].number_of_parameters == 3 && current[0].grades[0].at == Reals{1, 2, 3} &&
          from_mpfree(current) == three);
    current[0].grades[0].at.pop_back();
    CHECK(THROWN(from_mpfree(current)).cause.find("differ in length") != std::string::npos);
    std::vector<Older> older;
    CHECK(THROWN(to_mpfree(three, older)).cause.find("two parameters") != std::string::npos);

    fill(current[0], 0, {}, {});
    current[0].row_grades.clear();
    CHECK(from_mpfree(current[0]).present(0).generators() == 0);
}

static void rows_are_never_truncated() {
    for (const phat::index row : {phat::index{-1}, phat::index{1} << 32}) {
        Current matrix;
        fill(matrix, 1, {0, 0}, {{row}});
        matrix.row_grades = matrix.grades;
        CHECK(THROWN(from_mpfree(matrix)).cause.find("out of range") != std::string::npos);
    }
}

// All triangles on a few vertices, at seeded grades with many ties, in no order.
static Complex random_triangles(unsigned seed) {
    constexpr std::uint32_t points = 7;
    std::minstd_rand random(seed);
    std::vector<Reals> grades(3);
    Columns boundaries[3];
    const auto add = [&](std::size_t degree, std::initializer_list<std::uint32_t> faces) {
        for (std::size_t k = 0; k < 2; ++k) {
            double latest = 0;
            for (const auto face : faces) latest = std::max(latest, grades[degree - 1][2 * face + k]);
            grades[degree].push_back(latest + static_cast<double>(random() % 3));
        }
        boundaries[degree].rows.insert(boundaries[degree].rows.end(), faces);
        boundaries[degree].offsets.push_back(boundaries[degree].rows.size());
    };
    const auto edge = [](std::uint32_t low, std::uint32_t high) { return high * (high - 1) / 2 + low; };
    for (std::uint32_t c = 0; c < points; ++c) {
        add(0, {});
        for (std::uint32_t b = 0; b < c; ++b) add(1, {b, c});
        for (std::uint32_t b = 0; b < c; ++b)
            for (std::uint32_t a = 0; a < b; ++a) add(2, {edge(a, b), edge(a, c), edge(b, c)});
    }
    const auto matrix = [&](std::size_t degree) {
        return Matrix(Field::gf2, boundaries[degree - 1].size(), boundaries[degree].offsets, boundaries[degree].rows);
    };
    return Complex(Parameters(2), Field::gf2, grades, {matrix(1), matrix(2)});
}

static void the_recipe_of_the_docs_keeps_the_module() {
    for (unsigned seed = 1; seed <= 12; ++seed) {
        const Complex input = random_triangles(seed);
#include "recipe.inc"
        const Sizes betti = input.resolve(1).betti_numbers();
        CHECK(betti[0] > 0 && presentation.sizes() == Sizes{betti[0], betti[1]});
        const Reals axis{0, 1, 2, 3, 4, 5, 6};
        CHECK(presentation.present(0).hilbert({axis, axis}) == input.present(1).hilbert({axis, axis}));
    }
}

int main() {
    the_recipe_of_the_docs_keeps_the_module();
    both_directions<Current>();
    both_directions<Older>();
    other_numbers_of_parameters();
    rows_are_never_truncated();
}
