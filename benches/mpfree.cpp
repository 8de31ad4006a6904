// Times mpfree's minimal free resolution on its own matrices, already read and sorted. compare.py builds it against
// the headers in multipers' source distribution.
//
//     mpfree FILE DEGREE    prints the seconds and the Betti numbers

#include <mpfree/mpfree.h>

#include <chrono>
#include <fstream>
#include <iostream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

using Matrix = mpp_utils::Graded_matrix<phat::vector_vector>;
using Extended = mpfree::Extend_matrix<Matrix>::Type;

// The boundaries into and out of `degree`. mpfree counts blocks from the top, and wants an empty one at the bottom.
static std::vector<Matrix> read(const char *path, int degree) {
    std::ifstream file(path);
    std::string magic, parameters, sizes;
    std::getline(std::getline(std::getline(file, magic), parameters), sizes);
    std::istringstream words(sizes);
    const int blocks = static_cast<int>(std::distance(std::istream_iterator<long>(words), {}));
    std::stringstream text;
    text << magic << '\n' << parameters << '\n' << sizes << " 0\n" << file.rdbuf();

    scc::Scc<Matrix::Coordinate_traits> parser(text, &Matrix::Coordinate_traits::get_instance());
    std::vector<Matrix> matrices;
    mpp_utils::create_graded_matrices_from_scc2020(parser, blocks - degree - 1, blocks - degree, matrices);
    return matrices;
}

int main(int count, char **arguments) {
    if (count != 3) {
        std::cerr << "usage: mpfree FILE DEGREE\n";
        return 2;
    }
    std::vector<Matrix> matrices = read(arguments[1], std::stoi(arguments[2]));

    const auto start = std::chrono::steady_clock::now();
    const bool chunk = true, clearing = true;
    Matrix relations, syzygies, none;
    mpfree::compute_minimal_presentation(matrices[0], matrices[1], relations, chunk, clearing);
    const auto generator_count = relations.num_rows;
    const auto relation_count = relations.get_num_cols();
    mpp_utils::to_colex_order(relations);
    Extended source(&relations), kernel(&syzygies), nothing(&none);
    source.grid_scheduler = mpfree::Grid_scheduler(relations);
    source.pq_row.resize(relations.num_grades_y);
    source.assign_pivots();
    source.assign_slave_matrix();
    mpfree::ker_basis(source, kernel, nothing, !clearing);
    const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

    std::cout << seconds.count() << ' ' << generator_count << ' ' << relation_count << ' ' << syzygies.get_num_cols()
              << '\n';
}
