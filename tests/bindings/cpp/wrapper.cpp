// Uses all of the wrapper, mostly on the example in section 5.2 of the paper. It calls no C function itself, so its
// object file shows which of them the wrapper reaches.
#include <array>
#include <cerrno>
#include <fstream>

#include "data.hpp"
#include "distances.hpp"
#include "features.hpp"
#include "filtrations.hpp"
#include "invariants.hpp"
#include "modules.hpp"
#include "origins.hpp"
#include "ranges.hpp"
#include "support.hpp"

static_assert(std::is_nothrow_move_constructible_v<Presentation> && std::is_copy_constructible_v<Presentation>);

static Complex paper() {
    const Matrix first(Field::rationals, 2, {0, 1, 3, 5, 6}, {0, 0, 1, 0, 1, 1}, {1, 1, -1, 1, -1, 1});
    const Matrix second(Field::rationals, 4, {0, 2, 5}, {1, 2, 0, 1, 3}, {1, -1, 1, -1, -1});
    return Complex(Parameters(2), Field::rationals, {{0, 1, 1, 0}, {0, 3, 1, 2, 2, 1, 3, 0}, {2, 2, 3, 3}},
                   {first, second});
}

static void parameters() {
    const auto named = Parameters(2).reverse(1).with_label(0, "radius");
    CHECK(named.count() == 2 && named.is_reversed(1) && !named.is_reversed(0) && named != Parameters(2));
    CHECK(named.label(0) == "radius" && named.label(1).empty());
    CHECK(THROWN(named.with_label(0, std::string("a\0b", 3))).status == Status::invalid_argument);
    CHECK(version_number() == FLANGE_VERSION_NUMBER && version().find('.') != std::string_view::npos);
}

static void matrices() {
    Matrix halves(Field::rationals, 3, {0, 0, 2}, {2, 0}, {1, 4}, {2, 2});
    CHECK(halves.height() == 3 && halves.width() == 2 && halves.entries() == 2 && halves.field() == Field::rationals);
    CHECK(halves.fractions().numerators == Integers{2, 1} && halves.fractions().denominators == Integers{1, 2});
    CHECK(halves.strings() == std::vector<std::string>{"2", "1/2"} &&
          THROWN(halves.integers()).status == Status::overflow);
    CHECK(halves == Matrix::from_text(Field::rationals, 3, {0, 0, 2}, {0, 2}, "2 1/2"));
    std::vector<Sizes> columns;
    for (const auto rows : halves.columns()) columns.emplace_back(rows.begin(), rows.end());
    CHECK(columns == std::vector<Sizes>{{}, {0, 2}});
    CHECK(Matrix(Field{5}, 1, {0, 1}, {0}, {-1}).integers() == Integers{4} &&
          Matrix(Field::gf2, 0, {0}, {}).strings().empty());

    const GradedMatrix graded(Parameters(1), std::array{1.0, 2.0, 3.0}, Reals{4, 5}, halves);
    CHECK(graded.shift({1}).column_grades().flat == Reals{5, 6} &&
          graded.transpose().row_grades().flat == Reals{-4, -5});
    CHECK(graded.transpose().transpose() == graded && graded.shift({1}) != graded && graded.matrix() == halves);

    const Matrix moved = std::move(halves);
    CHECK(moved.entries() == 2 && THROWN(halves.entries()).status == Status::null);
    const Error error = THROWN(Matrix(Field::gf2, 1, {0, 0, 1}, {1}));
    CHECK(error.status == Status::invalid_input && error.place == Place::column && error.index == 1);
    CHECK(error.what() == "column 1: " + error.cause);
}

static void complexes() {
    const Complex input = paper();
    CHECK(input.sizes() == Sizes{2, 4, 2} && input.field() == Field::rationals && input.parameters() == Parameters(2));
    CHECK(input.grades(1).size() == 4 && input.grades(1)[2][0] == 2 && input.grades(9).size() == 0);
    CHECK(input.is_minimal() && !input.redundant_pair() && input.minimize() == input);
    CHECK(input.transpose().grades(0).flat == Reals{-2, -2, -3, -3} && input.shift({1, 0}).grades(2)[0][0] == 3);
    CHECK(input.truncate({2, 2}).present(0).hilbert({{1, 2}, {1, 2}}) == Sizes{2, 0, 0, 0});
    CHECK(input.graded_boundary(2).matrix() == input.boundary(2));
    CHECK(input.contraction(0).at(0).matrix().height() == 4 && input.chain_map().size() == 3);
    CHECK(input.nakayama().present(0).generators() == 2);

    std::vector<Grades> grades;
    std::vector<Matrix> boundaries;
    for (std::size_t d = 0; d < 3; ++d) grades.push_back(input.grades(d));
    for (std::size_t d = 1; d < 3; ++d) boundaries.push_back(input.boundary(d));
    CHECK(Complex(Parameters(2), Field::rationals, grades, boundaries) == input);

    const Matrix one(Field::gf2, 1, {0, 1}, {0}), none(Field::gf2, 1, {0, 0}, {});
    const Complex padded(Parameters(1), Field::gf2, {{0, 1}, {1}}, {Matrix(Field::gf2, 2, {0, 1}, {1})});
    CHECK(padded.redundant_pair()->face == 1 && THROWN(padded.chain_map()).status == Status::not_eventually_acyclic);
    CHECK(!Resolution(padded).is_minimal() && Resolution(padded).minimize().betti_numbers() == Sizes{1, 0});
    CHECK(THROWN(Resolution(Complex(Parameters(1), Field::gf2, {{0}, {1}}, {none}))).status == Status::not_exact);
    const Error error = THROWN(Complex(Parameters(1), Field::gf2, {{1}, {0}}, {one}));
    CHECK(error.place == Place::cell && error.degree == 1 && error.index == 0);

    const auto grid = Complex::from_grid(Parameters(1), Field::gf2, {{0, 1, 2}}, {1, 1, 1}, {one, none, one});
    const auto bars = grid.present(0).barcode({0}, {1});
    CHECK(bars.size() == 2 && bars[0].birth == 0 && bars[0].death == 2 && bars[1].birth == 2 && bars[1].death == inf);
}

static void presentations() {
    const Resolution resolution = paper().resolve(0);
    const Presentation phi = resolution.present();
    CHECK(resolution.betti_numbers() == Sizes{2, 4, 2} && resolution.complex() == paper());
    CHECK(phi.generators() == 2 && phi.cogenerators() == 2 && phi.entries() == 3 && phi.field() == Field::rationals);
    CHECK(phi.matrix().integers() == Integers{-1, -1, -1} && phi.paper_row_grades().flat == Reals{1, 1, 2, 2});
    CHECK(phi == Presentation(Parameters(2), {0, 1, 1, 0}, {2, 2, 3, 3}, phi.matrix()));
    Reals second;
    for (const auto birth : phi.births()) second.push_back(birth[1]);
    CHECK(second == Reals{1, 0} && phi.dual().births().flat == Reals{-2, -2, -3, -3} && phi.dual().dual() == phi);
    CHECK(phi.is_minimal() && !phi.redundancy() && phi.resolve().betti_numbers() == Sizes{2, 4, 2});

    CHECK(phi.dimension({1, 1}) == 2 && phi.rank({1, 1}, {2, 2}) == 1 && phi.basis({0, 1}) == Sizes{0});
    CHECK(phi.ranks({1, 1, 1, 1, 1, 1, 3, 3}) == Sizes{2, 0} && phi.ranks({}).empty());
    CHECK(phi.hilbert({{0, 1}, {0, 1, 3}}) == Sizes{0, 1, 0, 1, 2, 0});
    CHECK(phi.structure_map({1, 1}, {2, 2}).height() == 1 && phi.structure_map({1, 1}, {2, 2}).width() == 2);
    CHECK(THROWN(phi.rank({2, 2}, {1, 1})).status == Status::invalid_argument);
    const Reals axis(100000);
    CHECK(THROWN(phi.hilbert({axis, axis})).status == Status::limit);
    CHECK(phi.compare(phi.to_complex(), 0).verdict == Verdict::proved && phi.compare(paper(), 0).passed());
    CHECK(phi.compare(paper(), 1).verdict == Verdict::differs && !phi.compare(paper(), 1).reason.empty());

    const Presentation twice(Parameters(1), {0, 1}, {2}, Matrix(Field::gf2, 1, {0, 1, 2}, {0, 0}));
    CHECK(twice.redundancy()->place == Place::generator && twice.redundancy()->index == 1);
    CHECK(twice.dual().redundancy()->place == Place::cogenerator && twice.minimize().births().flat == Reals{0});

    const InjectiveComplex injective = resolution.injective();
    CHECK(injective.sizes() == Sizes{2, 4, 2} && injective.deaths(0).flat == phi.deaths().flat);
    CHECK(injective == InjectiveComplex(injective.parameters(), injective.field(),
                                        {injective.deaths(0), injective.deaths(1), injective.deaths(2)},
                                        {injective.coboundary(0), injective.coboundary(1)}));
}

static void kinds() {
    const Complex input = paper();
    CHECK(input.kind(0) == ComplexKind::resolution && input.kind(1) == ComplexKind::general);
    const Matrix twice(Field::gf2, 1, {0, 1, 2}, {0, 0}), zero(Field::gf2, 2, {0, 0}, {});
    const Complex repeated(Parameters(1), Field::gf2, {{0}, {1, 2}}, {twice});
    CHECK(repeated.kind(0) == ComplexKind::presentation && repeated.redundant_relation(0) == Reals{2});
    const Complex longer(Parameters(1), Field::gf2, {{0}, {1, 2}, {3}}, {twice, zero});
    CHECK(longer.kind(0) == ComplexKind::inexact && !input.redundant_relation(0));

    const InjectiveComplex exact = input.resolve(0).injective();
    CHECK(!exact.higher_cohomology() && !exact.redundant_pair());
    const InjectiveComplex padded(Parameters(1), Field::gf2, {{5, 4}, {1, 2, 4}},
                                  {Matrix(Field::gf2, 3, {0, 0, 1}, {2})});
    const auto pair = padded.redundant_pair().value();
    CHECK(Sizes{pair.degree, pair.index, pair.target} == Sizes{0, 1, 2});
    CHECK(padded.higher_cohomology() == std::size_t{1});
}

static void files() {
    const Resolution resolution = paper().resolve(0);
    const Presentation phi = resolution.present();
    paper().write(0, Format::scc2020, "file");
    CHECK(Complex::read("file").present(0) == phi);
    resolution.write(Format::scc2020, "file");
    CHECK(Document::read("file").present() == phi && Document::read("file").format() == Format::scc2020);
    phi.write(Format::flange, "file");
    CHECK(Document::read("file").presentation() == phi && Complex::read("file") == phi.to_complex());
    resolution.injective().write(Format::injective, "file");
    CHECK(Document::read("file").injective() == resolution.injective());
    CHECK(Complex::read("file").present(0).dimension({1, 1}) == 2);

    CHECK(paper().to_string(0, Format::flange) == phi.to_string());
    CHECK(Document::parse(phi.to_string(Format::tamerop)).format() == Format::tamerop);
    CHECK(Document::parse(resolution.to_string()).resolve().betti_numbers() == Sizes{2, 4, 2});
    CHECK(Document::parse(resolution.injective().to_string()).content() == Content::injective);
    CHECK(THROWN(Document::parse(phi.to_string()).complex()).status == Status::invalid_argument);

    const char* unclear = "scc2020\n1\n1 2\n1,500 ; 1\n0 ;\n1 ;\n";
    Options options;
    options.decimal_comma = true;
    CHECK(Document::parse(unclear, "unclear", options).notes().at(0).find("Options::index_base") != std::string::npos);
    options.field = Field{3};
    options.index_base = 1;
    const Complex settled = Document::parse(unclear, "unclear", options).complex();
    CHECK(settled.field() == Field{3} && settled.boundary(1).columns()[0][0] == 0 && settled.grades(1)[0][0] == 1.5);
    const Error error = THROWN(Document::parse(unclear, "unclear"));
    CHECK(error.file == "unclear" && error.line == 4 && !error.hint.empty());
    CHECK(THROWN(Document::read("absent")).os_code == ENOENT);

    std::ofstream("queries") << "1 1 2 2\n0 1 inf 2.5\n";
    CHECK(read_queries("queries", Parameters(2)) == Reals{1, 1, 2, 2, 0, 1, inf, 2.5} &&
          parse_coordinate("-1e1") == -10);
}

static void control() {
    const Complex input = paper();
    Options options;
    options.method = Method::contraction;
    std::size_t calls = 0;
    options.progress = [&](const Progress& progress) { return calls += !progress.stage.empty(), true; };
    CHECK(input.present(0, options) == input.present(0) && calls > 0);
    options.progress = [](const Progress&) { return false; };
    CHECK(THROWN(input.present(0, options)).status == Status::cancelled);

    struct Impatience {
        std::size_t at;
    };
    for (std::size_t at = 1; at <= 2; ++at) {
        calls = 0;
        options.progress = [&](const Progress&) {
            CHECK(THROWN(input.present(0).rank({0}, {0})).status == Status::invalid_argument);
            return ++calls < at ? true : throw Impatience{at};
        };
        try {
            input.present(0, options);
            CHECK(!"the callback's exception was lost");
        } catch (const Impatience& impatience) {
            CHECK(impatience.at == at && calls == at);
        }
    }

    const CancelToken token;
    options = {};
    options.token = token;
    CHECK(!token.is_cancelled() && input.chain_map(options).size() == 3);
    token.cancel();
    CHECK(options.token->is_cancelled() && THROWN(input.chain_map(options)).status == Status::cancelled);
    options = {};
    options.memory_limit = 1;
    CHECK(THROWN(input.present(0, options)).status == Status::out_of_memory);
}

int main() {
    parameters();
    matrices();
    complexes();
    presentations();
    kinds();
    files();
    control();
    summands();
    invariants();
    modules();
    windows();
    copies();
    temporaries();
    kinds_of_input();
    ranges();
    multicritical_cells();
    points();
    tables();
    degrees();
    measuring();
    edges_and_graphs();
    balls();
    lists();
    features();
    locations();
    pictures();
    weights();
    gradients();
}
