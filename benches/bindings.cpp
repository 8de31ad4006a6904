// Times the way from arrays to the arrays of the flange presentation through flange.hpp. compare.py builds and runs it.

#include <chrono>
#include <cstdio>
#include <flange.hpp>

namespace {

struct Arrays {
    std::size_t height;
    flange::Columns columns;
    flange::Fractions values;
};

Arrays arrays_of(const flange::Matrix& matrix) {
    // Over GF(2) a caller has no use for values.
    const bool ones = matrix.field() == flange::Field::gf2;
    return {matrix.height(), matrix.columns(), ones ? flange::Fractions{} : matrix.fractions()};
}

}  // namespace

int main(int argc, char** argv) try {
    if (argc != 5) {
        std::fputs("usage: bindings FILE DEGREE THREADS RUNS\n", stderr);
        return 2;
    }
    const std::size_t degree = std::stoul(argv[2]), runs = std::stoul(argv[4]);
    flange::Options options;
    options.threads = std::stoul(argv[3]);

    const auto file = flange::Complex::read(argv[1]);
    const auto parameters = file.parameters();
    std::vector<flange::Grades> grades;
    std::vector<Arrays> boundaries;
    for (std::size_t d = 0; d < file.sizes().size(); ++d) {
        grades.push_back(file.grades(d));
        if (d > 0) boundaries.push_back(arrays_of(file.boundary(d)));
    }

    double best = std::numeric_limits<double>::infinity();
    for (std::size_t run = 0; run < runs; ++run) {
        const auto start = std::chrono::steady_clock::now();
        std::vector<flange::Matrix> matrices;
        for (const auto& [height, columns, values] : boundaries)
            matrices.emplace_back(file.field(), height, columns.offsets, columns.rows, values.numerators,
                                  values.denominators, options);
        const flange::Complex input(parameters, file.field(), grades, matrices, options);
        const auto phi = input.resolve(degree, options).present(options);
        const auto result = std::make_tuple(arrays_of(phi.matrix()), phi.births(), phi.deaths());
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    std::printf("cpp %.9f\n", best);
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
