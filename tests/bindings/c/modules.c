// Modules, the functions that forward to them, and named results.
#include "support.h"

static Handles paper;
static const double low[] = {1, 1}, high[] = {2, 2}, axis[] = {0.5, 1.5, 2.5}, *const axes[] = {axis, axis};
static const size_t lengths[] = {3, 3};

// Asks the module, the resolution and the presentation, and leaves their common answer in `answers[0]`.
#define ASK(query, answers, ...)                                                  \
    do {                                                                          \
        size_t who = 0;                                                           \
        memset(answers, 0, sizeof answers);                                       \
        OK(flange_module_##query(paper.module_, __VA_ARGS__));                    \
        who++, OK(flange_resolution_##query(paper.resolution_, __VA_ARGS__));     \
        who++, OK(flange_presentation_##query(paper.presentation_, __VA_ARGS__)); \
        CHECK(memcmp(answers[0], answers[1], 2 * sizeof answers[0]) == 0);        \
    } while (0)

static void forwards(void) {
    size_t counts[3][9];
    double reals[3][18];
    ASK(rank, counts, ARRAY(low), ARRAY(high), NULL, counts[who]);
    CHECK(counts[0][0] == 1);
    ASK(dimension, counts, ARRAY(low), NULL, counts[who]);
    CHECK(counts[0][0] == 2);
    ASK(ranks, counts, (const double[]){1, 1, 2, 2}, 4, NULL, counts[who], 1);
    CHECK(counts[0][0] == 1);
    ASK(hilbert, counts, axes, lengths, 2, NULL, counts[who], 9);
    CHECK(counts[0][0] == 0 && counts[0][4] == 2 && counts[0][8] == 1);
    ASK(barcode, reals, ARRAY(low), ARRAY(high), NULL, reals[who], 4, NULL);
    CHECK(reals[0][1] == 0.5 && reals[0][3] == 1);
    ASK(landscape, reals, axes, lengths, 2, 2, NULL, 0, NULL, reals[who], 18);
    CHECK(reals[0][4] == 0.5 && reals[0][9 + 4] == 0.5 && reals[0][9] == 0);

    const double half = 0.5;
    OK(flange_module_persistence_image(paper.module_, axes, lengths, 2, &half, 1, FLANGE_IMAGE_BARS, 2, NULL, reals[0],
                                       9));
    OK(flange_resolution_persistence_image(paper.resolution_, axes, lengths, 2, half, FLANGE_IMAGE_BARS, 2, NULL,
                                           reals[1], 9));
    OK(flange_presentation_persistence_image(paper.presentation_, axes, lengths, 2, half, FLANGE_IMAGE_BARS, 2, NULL,
                                             reals[2], 9));
    CHECK(reals[0][4] > 0 && memcmp(reals[0], reals[1], 2 * sizeof reals[0]) == 0);
}

static void outputs(void) {
    size_t length = 0, cogenerators = 0;
    CHECK(flange_module_barcode(paper.module_, ARRAY(low), ARRAY(low), NULL, NULL, 0, &length) ==
          FLANGE_ERROR_BUFFER_TOO_SMALL);
    CHECK(length == 4);
    OK(flange_presentation_shape(paper.presentation_, NULL, &cogenerators, NULL));
    CHECK(cogenerators == 2);
    int64_t denominators[3] = {0};
    OK(flange_matrix_fractions(paper.matrix_, NULL, ARRAY(denominators)));
    CHECK(denominators[2] == 1);

    flange_parameters *most;
    CHECK(flange_parameters_new(FLANGE_LIMIT_PARAMETERS + 1, &most) == FLANGE_ERROR_LIMIT);
    OK(flange_parameters_new(FLANGE_LIMIT_PARAMETERS, &most));
    flange_parameters_free(most);
}

static void results(void) {
    flange_result *result;
    size_t parts, width, length;
    const char *name;
    const double *deviations;
    flange_element element;
    OK(flange_bandwidth_deviations(axes, lengths, 2, NULL, 0, &result));
    OK(flange_result_count(result, &parts));
    OK(flange_result_describe(result, 0, &name, &element, &length, &width));
    CHECK(parts == 1 && strcmp(name, "deviations") == 0 && element == FLANGE_ELEMENT_REAL && width == 0);
    OK(flange_result_reals(result, name, &deviations, &length));
    CHECK(length == 2 && deviations[0] == 2 && deviations[1] == 2);
    CHECK(flange_result_reals(result, "widths", NULL, NULL) == FLANGE_ERROR_INVALID_ARGUMENT &&
          error_says("its parts are deviations"));
    CHECK(flange_result_integers(result, name, NULL, NULL) == FLANGE_ERROR_INVALID_ARGUMENT &&
          error_says("holds integers"));
    flange_result_free(result);
}

int main(void) {
    paper = paper_handles();
    forwards();
    outputs();
    results();
    free_all(&paper);
    return 0;
}
