// The questions of tests/common/questions.rs, on the points in the file that is named.
#include "support.h"

enum { ROOM = 1 << 16 };
static double reals[ROOM];
static size_t counts[ROOM];
static const double from[] = {0.3, 0.25}, to[] = {0.5, 0.3}, base[] = {0, 0.2}, along[] = {1, 0.25};

#define SAY(numbers, length) \
    for (size_t i = 0; i < (length); i++) printf(" %.17g", (double)(numbers)[i])

// Prints a part of a result. Of a matrix, that is the rows of its first column.
static void say_part(const flange_result *result, const char *name) {
    const double *numbers;
    const int64_t *integers;
    size_t length;
    if (flange_result_reals(result, name, &numbers, &length) == FLANGE_OK) {
        SAY(numbers, length);
    } else if (flange_result_integers(result, name, &integers, &length) == FLANGE_OK) {
        SAY(integers, length);
    } else {
        static uint64_t offsets[ROOM];
        static uint32_t rows[ROOM];
        flange_matrix *matrix;
        OK(flange_result_matrix(result, name, &matrix) || flange_matrix_offsets(matrix, ARRAY(offsets)) ||
           flange_matrix_rows(matrix, ARRAY(rows)));
        SAY(rows, offsets[1]);
        flange_matrix_free(matrix);
    }
}

// Prints the parts, of which the last is NULL, and frees the result.
static void say_result(const char *name, flange_result *result, const char *const *parts) {
    printf("\n%s", name);
    while (*parts) say_part(result, *parts++);
    flange_result_free(result);
}
#define SAY_RESULT(name, result, ...) say_result(name, result, (const char *[]){__VA_ARGS__, NULL})

static void say_betti(const flange_module *module) {
    flange_resolution *resolution;
    size_t degrees;
    OK(flange_module_resolve(module, NULL, &resolution) || flange_resolution_degrees(resolution, &degrees) ||
       flange_resolution_betti_numbers(resolution, ARRAY(counts)));
    SAY(counts, degrees);
    flange_resolution_free(resolution);
}

static double coordinates[2][ROOM];
static const double *const axes[] = {coordinates[0], coordinates[1]};
static size_t lengths[2];

// Moves the grid into `axes`, and returns the number of its points.
static size_t take_axes(flange_grid *grid) {
    for (size_t k = 0; k < 2; k++)
        OK(flange_grid_length(grid, k, &lengths[k]) || flange_grid_axis(grid, k, ARRAY(coordinates[k])));
    flange_grid_free(grid);
    return lengths[0] * lengths[1];
}

static void descriptions(const flange_module *module) {
    flange_presentation *phi;
    flange_decomposition *summands;
    size_t births, deaths;
    printf("resolve");
    say_betti(module);
    OK(flange_module_present(module, NULL, &phi) || flange_presentation_shape(phi, &births, &deaths, NULL));
    OK(flange_presentation_births(phi, ARRAY(reals)) ||
       flange_presentation_deaths(phi, reals + 2 * births, ROOM - 2 * births));
    printf("\npresent");
    SAY(reals, 2 * (births + deaths));
    OK(flange_module_decompose(module, NULL, &summands) || flange_decomposition_count(summands, counts));
    printf("\ndecompose %zu", counts[0]);
    flange_presentation_free(phi);
    flange_decomposition_free(summands);
}

static void invariants(const flange_module *module) {
    flange_grid *grid;
    size_t length;
    OK(flange_module_rank(module, ARRAY(from), ARRAY(to), NULL, counts));
    printf("\nrank %zu\nhilbert", counts[0]);
    OK(flange_module_hilbert_grid(module, 0, NULL, &grid));
    length = take_axes(grid);
    OK(flange_module_hilbert(module, axes, lengths, 2, NULL, ARRAY(counts)));
    SAY(counts, length);
    printf("\nbarcode");
    OK(flange_module_barcode(module, ARRAY(base), ARRAY(along), NULL, ARRAY(reals), &length));
    SAY(reals, length);

    static int64_t multiplicities[ROOM];
    flange_signed_barcode *bars;
    printf("\nsigned_barcode");
    OK(flange_module_signed_barcode(module, FLANGE_SIGNED_RECTANGLES, NULL, &bars) ||
       flange_signed_barcode_count(bars, &length));
    OK(flange_signed_barcode_births(bars, ARRAY(reals)) ||
       flange_signed_barcode_deaths(bars, reals + 2 * length, ROOM - 2 * length) ||
       flange_signed_barcode_multiplicities(bars, ARRAY(multiplicities)));
    SAY(reals, 4 * length);
    SAY(multiplicities, length);
    flange_signed_barcode_free(bars);

    OK(flange_module_window(module, NULL, 0, NULL, ARRAY(reals)) ||
       flange_window_grid(reals, 2, reals + 2, 2, 0, &grid));
    length = take_axes(grid);
    printf("\nlandscape");
    OK(flange_module_landscape(module, axes, lengths, 2, FLANGE_DEFAULT_LAYERS, NULL, 0, NULL, ARRAY(reals)));
    SAY(reals, FLANGE_DEFAULT_LAYERS * length);
    printf("\npersistence_image");
    OK(flange_module_persistence_image(module, axes, lengths, 2, NULL, 0, FLANGE_IMAGE_HILBERT, FLANGE_DEFAULT_POWER,
                                       NULL, ARRAY(reals)));
    SAY(reals, length);
}

static void features(const flange_module *module) {
    const double by[] = {0.01}, at[] = {0.05, 0.2};
    const char *const names[] = {"coarsen", "until", "simplify"};
    flange_coarsening *ten;
    flange_module *made[3];
    OK(flange_coarsening_even(10, &ten) || flange_module_coarsen(module, ten, NULL, &made[0]));
    OK(flange_module_until(module, ARRAY(to), NULL, &made[1]) ||
       flange_module_simplify(module, ARRAY(by), NULL, &made[2]));
    for (size_t k = 0; k < 3; k++) printf("\n%s", names[k]), say_betti(made[k]);

    flange_result *found;
    OK(flange_module_heights(module, NULL, 0, 3, 0, NULL, &found));
    SAY_RESULT("heights", found, "summands", "heights", "peaks");
    OK(flange_module_summand_cycles(module, NULL, 0, 1, 0, NULL, &found));
    SAY_RESULT("summand_cycles", found, "cycles");
    OK(flange_module_bar_cycles(module, ARRAY(base), ARRAY(along), 1, NULL, &found));
    SAY_RESULT("bar_cycles", found, "cycles");
    OK(flange_module_components(module, ARRAY(at), NULL, &found));
    SAY_RESULT("components", found, "components");
    OK(flange_module_distance(module, made[2], FLANGE_DISTANCE_MATCHING, NULL, &found));
    SAY_RESULT("matching", found, "lower", "upper");
    OK(flange_module_distance(module, made[2], FLANGE_DISTANCE_SLICED_WASSERSTEIN, NULL, &found));
    SAY_RESULT("sliced_wasserstein", found, "lower");
    for (size_t k = 0; k < 3; k++) flange_module_free(made[k]);
    flange_coarsening_free(ten);
}

int main(int count, char **arguments) {
    flange_table *table;
    flange_filtration *balls;
    flange_module *module;
    CHECK(count == 2);
    OK(flange_read_table(arguments[1], NULL, &table) || flange_table_shape(table, ARRAY(counts)) ||
       flange_table_values(table, ARRAY(reals)));
    OK(flange_filtration_function_delaunay(FLANGE_METRIC_POINTS, reals, 2 * counts[0], 2, FLANGE_DENSITY_KNN, 10, NULL,
                                           0, 0, NULL, &balls));
    OK(flange_filtration_module(balls, 1, &module));
    descriptions(module);
    invariants(module);
    features(module);
    flange_table_free(table);
    flange_filtration_free(balls);
    flange_module_free(module);
    return 0;
}
