// Prints the minimal flange presentation of a file's homology, over GF(p) or with integer entries.
//
//     cc present.c $(pkg-config --cflags --libs flange) -o present
//     ./present FILE DEGREE

#include <flange.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static void check(flange_status status) {
    if (status == FLANGE_OK) return;
    fprintf(stderr, "%s\n", flange_last_error());
    exit(1);
}

static void *allocate(size_t count, size_t size) {
    void *memory = calloc(count + 1, size);
    if (!memory) abort();
    return memory;
}

static void print_grade(const double *grade, size_t n) {
    for (size_t k = 0; k < n; k++) printf("%.17g ", grade[k]);
    printf(";");
}

static void print(const flange_presentation *phi) {
    size_t n, generators, cogenerators, entries;
    uint64_t field;
    flange_parameters *parameters;
    flange_matrix *matrix;
    check(flange_presentation_parameters(phi, &parameters));
    check(flange_parameters_count(parameters, &n));
    check(flange_presentation_field(phi, &field));
    check(flange_presentation_shape(phi, &generators, &cogenerators, &entries));
    check(flange_presentation_matrix(phi, &matrix));

    double *births = allocate(generators * n, sizeof *births), *deaths = allocate(cogenerators * n, sizeof *deaths);
    uint64_t *offsets = allocate(generators + 1, sizeof *offsets);
    uint32_t *rows = allocate(entries, sizeof *rows);
    int64_t *values = allocate(entries, sizeof *values);
    check(flange_presentation_births(phi, births, generators * n));
    check(flange_presentation_deaths(phi, deaths, cogenerators * n));
    check(flange_matrix_offsets(matrix, offsets, generators + 1));
    check(flange_matrix_rows(matrix, rows, entries));
    check(flange_matrix_integers(matrix, values, entries));

    printf("flange 1\nparameters %zu\n", n);
    if (field == 0)
        printf("field Q\n");
    else
        printf("field %" PRIu64 "\n", field);
    for (size_t k = 0; k < n; k++) {
        bool reversed;
        check(flange_parameters_is_reversed(parameters, k, &reversed));
        if (reversed) printf("reverse %zu\n", k + 1);
    }
    printf("%zu %zu\n", generators, cogenerators);
    for (size_t j = 0; j < generators; j++) {
        print_grade(births + j * n, n);
        for (uint64_t e = offsets[j]; e < offsets[j + 1]; e++) printf(" %" PRIu32 ":%" PRId64, rows[e], values[e]);
        printf("\n");
    }
    for (size_t i = 0; i < cogenerators; i++) {
        print_grade(deaths + i * n, n);
        printf("\n");
    }

    free(births), free(deaths), free(offsets), free(rows), free(values);
    flange_matrix_free(matrix);
    flange_parameters_free(parameters);
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fprintf(stderr, "usage: present FILE DEGREE\n");
        return 2;
    }
    flange_complex *input;
    flange_resolution *resolution;
    flange_presentation *phi;
    check(flange_complex_read(argv[1], NULL, &input));
    check(flange_resolve(input, strtoul(argv[2], NULL, 10), NULL, &resolution));
    flange_complex_free(input);
    check(flange_present(resolution, NULL, &phi));
    flange_resolution_free(resolution);

    print(phi);
    flange_presentation_free(phi);
    return 0;
}
