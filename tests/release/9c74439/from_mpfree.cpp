// From the pair of matrices that a program would hand to mpfree, to the flange presentation of their homology.

#include <flange.hpp>
#include <iostream>

// What flange uses of mpp_utils::Graded_matrix. With mpfree at hand, pass that class itself.
struct Graded_matrix {
    struct Grade {
        std::vector<double> at;
    };
    long num_rows;
    std::vector<Grade> grades, row_grades;
    std::vector<std::vector<long>> columns;

    long get_num_cols() const { return static_cast<long>(columns.size()); }
    void get_col(long j, std::vector<long>& column) const { column = columns[static_cast<std::size_t>(j)]; }
};

int main() try {
    // A square with a diagonal. Each of its two loops is filled by a triangle.
    const Graded_matrix edges{4,
                              {{{0, 1}}, {{0, 1}}, {{1, 0}}, {{1, 0}}, {{0, 2}}},
                              {{{0, 0}}, {{0, 0}}, {{0, 0}}, {{0, 0}}},
                              {{0, 1}, {1, 2}, {2, 3}, {0, 3}, {0, 2}}};
    const Graded_matrix triangles{5, {{{2, 2}}, {{1, 3}}}, edges.grades, {{0, 1, 4}, {2, 3, 4}}};

    const flange::Presentation phi = flange::from_mpfree(triangles, edges).present(1);
    std::cout << phi.to_string();

    std::cout << "# rank from (1, 1) to (2, 2): " << phi.rank({1, 1}, {2, 2}) << '\n';
    for (const flange::Bar& bar : phi.barcode({0, 0}, {1, 1}))
        std::cout << "# bar on the diagonal: " << bar.birth << " to " << bar.death << '\n';
} catch (const flange::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
