// The questions of tests/common/questions.rs, on the points in the file that is named.
#include <iomanip>

#include "support.hpp"

template <class... Lists>
static void answer(const char* name, const Lists&... lists) {
    std::cout << name << std::setprecision(17);
    for (const Span<double>& list : {Span<double>(lists)...})
        for (const double x : list) std::cout << ' ' << x;
    std::cout << '\n';
}

int main(int, char** arguments) {
    const Table table = read_table(arguments[1]);
    const Module loops = Filtration::function_delaunay(Metric::points(table.values, 2), Knn{10}).module(1),
                 simple = loops.simplify(0.01);
    const Reals from{0.3, 0.25}, to{0.5, 0.3}, base{0, 0.2}, along{1, 0.25};

    answer("resolve", loops.resolve().betti_numbers());
    answer("present", loops.present().births(), loops.present().deaths());
    answer("decompose", Sizes{loops.decompose().size()});
    answer("rank", Sizes{loops.rank(from, to)});
    answer("hilbert", loops.hilbert(loops.hilbert_grid()));
    Reals ends;
    for (const Bar& bar : loops.barcode(base, along)) ends.insert(ends.end(), {bar.birth, bar.death});
    answer("barcode", ends);
    const SignedBarcode bars = loops.signed_barcode();
    answer("signed_barcode", bars.births, bars.deaths, bars.multiplicities);
    answer("landscape", loops.landscape(loops.window().grid()));
    answer("persistence_image", loops.persistence_image(loops.window().grid()));
    answer("coarsen", loops.coarsen(Coarsening::even(10)).resolve().betti_numbers());
    answer("until", loops.until(to).resolve().betti_numbers());
    answer("simplify", simple.resolve().betti_numbers());
    const Heights highest = loops.heights({3});
    answer("heights", highest.summands, highest.heights, highest.peaks);
    answer("summand_cycles", loops.summand_cycles({1}).cycles.matrix.columns()[0]);
    answer("bar_cycles", loops.bar_cycles(base, along, 1).matrix.columns()[0]);
    answer("components", loops.components({0.05, 0.2}).components);
    const Distance matching = loops.distance(simple);
    answer("matching", Reals{matching.lower, matching.upper});
    answer("sliced_wasserstein", Reals{loops.distance(simple, DistanceMetric::sliced_wasserstein).lower});
}
