// The adapter for mpfree, on matrices of that shape which derive from PHAT's.
#include <phat/boundary_matrix.h>
#include <phat/representations/default_representations.h>

#include "support.hpp"

using namespace flange;

struct Grade {
    std::vector<double> at;
};

struct OlderGrade {
    double first_val, second_val;
};

template <class G, class Representation>
struct Graded : phat::boundary_matrix<Representation> {
    phat::index num_rows;
    std::vector<G> grades, row_grades;
    bool grade_indices_assigned = true;

    void fill(phat::index height, const Reals& flat, const std::vector<phat::column>& columns) {
        this->set_dimensions(num_rows = height, static_cast<phat::index>(columns.size()));
        grades.clear();
        for (std::size_t j = 0; j < columns.size(); ++j) {
            this->set_col(static_cast<phat::index>(j), columns[j]);
            if constexpr (std::is_same_v<G, Grade>)
                grades.push_back({{flat[2 * j], flat[2 * j + 1]}});
            else
                grades.push_back({flat[2 * j], flat[2 * j + 1]});
        }
    }

    phat::column column(phat::index j) const {
        phat::column rows;
        this->get_col(j, rows);
        return rows;
    }
};

struct Current : Graded<Grade, phat::vector_vector> {
    phat::index number_of_parameters;
};
using Older = Graded<OlderGrade, phat::bit_tree_pivot_column>;

// A triangle whose loop closes at (1, 1) and is filled at (2, 3).
template <class M>
static void both_directions() {
    std::vector<M> matrices(3);
    M &triangles = matrices[0], &edges = matrices[1], &vertices = matrices[2];
    triangles.fill(3, {2, 3}, {{0, 1, 2}});
    edges.fill(3, {0, 1, 1, 0, 0.5, 0.5}, {{0, 1}, {1, 2}, {0, 2}});
    vertices.fill(0, {0, 0, 0, 0, 0, 0}, {{}, {}, {}});
    triangles.row_grades = edges.grades;

    const Presentation phi = from_mpfree(triangles, edges).present(1);
    CHECK(phi.births().flat == Reals{1, 1} && phi.cogenerators() == 2 && phi.entries() == 2);
    CHECK(phi.hilbert({{1, 2, 9}, {1, 3}}) == Sizes{1, 1, 1, 0, 1, 0});
    CHECK(from_mpfree(triangles, edges).grades(0).flat == Reals(6, -inf));
    CHECK(from_mpfree(matrices).sizes() == Sizes{0, 3, 3, 1} && from_mpfree(matrices).present(2) == phi);

    std::vector<M> back(5);
    to_mpfree(from_mpfree(matrices), back);
    CHECK(back.size() == 3 && back[1].column(2) == phat::column{0, 2} && back[1].num_rows == 3);
    CHECK(from_mpfree(back) == from_mpfree(matrices) && !back[0].grade_indices_assigned);
    back[1].add_to(0, 1);
    CHECK(back[1].column(1) == phat::column{0, 2});

    to_mpfree(phi.resolve().complex().graded_boundary(1), back[1]);
    CHECK(back[1].get_num_cols() == 1 && from_mpfree(back[1]).present(0) == phi);
    to_mpfree(phi, back[1]);
    CHECK(back[1].num_rows == 2 && back[1].column(0) == phat::column{0, 1} && back[1].row_grades.size() == 2);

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

    current[0].fill(0, {}, {});
    current[0].row_grades.clear();
    CHECK(from_mpfree(current[0]).present(0).generators() == 0);
}

static void rows_are_never_truncated() {
    for (const phat::index row : {phat::index{-1}, phat::index{1} << 32}) {
        Current matrix;
        matrix.fill(1, {0, 0}, {{row}});
        matrix.row_grades = matrix.grades;
        CHECK(THROWN(from_mpfree(matrix)).cause.find("out of range") != std::string::npos);
    }
}

int main() {
    both_directions<Current>();
    both_directions<Older>();
    other_numbers_of_parameters();
    rows_are_never_truncated();
}
