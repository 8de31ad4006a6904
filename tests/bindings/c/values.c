// Values cross the C API unchanged, and errors come back in parts.
#include <errno.h>

#include "support.h"

static bool buffer_is(flange_buffer *buffer, const char *text) {
    const char *data;
    size_t size;
    OK(flange_buffer_data(buffer, &data, &size));
    const bool same = size == strlen(text) && strcmp(data, text) == 0;
    flange_buffer_free(buffer);
    return same;
}

static void the_versions_agree(void) {
    char version[40];
    sprintf(version, "%d.%d.%d", FLANGE_VERSION_MAJOR, FLANGE_VERSION_MINOR, FLANGE_VERSION_PATCH);
    CHECK(strcmp(flange_version(), version) == 0 && flange_version_number() == FLANGE_VERSION_NUMBER);
    CHECK(strcmp(flange_last_error(), "") == 0);
}

static void arrays_give_the_papers_matrix(void) {
    const double generators[] = {0, 1, 1, 0}, relations[] = {0, 3, 1, 2, 2, 1, 3, 0}, syzygies[] = {2, 2, 3, 3};
    const uint64_t offsets_1[] = {0, 1, 3, 5, 6}, offsets_2[] = {0, 2, 5};
    const uint32_t rows_1[] = {0, 0, 1, 1, 0, 1}, rows_2[] = {1, 2, 0, 1, 3};
    const int64_t values_1[] = {1, 1, -1, -1, 1, 1}, values_2[] = {1, -1, 1, -1, -1};
    const double *grades[] = {generators, relations, syzygies};
    const size_t lengths[] = {4, 8, 4};
    flange_parameters *parameters;
    flange_matrix *first, *second, *matrix;
    flange_complex *input;
    flange_resolution *resolution;
    flange_presentation *phi;
    OK(flange_parameters_new(2, &parameters));
    OK(flange_matrix_new(0, 2, ARRAY(offsets_1), ARRAY(rows_1), ARRAY(values_1), NULL, 0, NULL, &first));
    OK(flange_matrix_new(0, 4, ARRAY(offsets_2), ARRAY(rows_2), ARRAY(values_2), NULL, 0, NULL, &second));
    const flange_matrix *boundaries[] = {first, second};
    OK(flange_complex_new(parameters, 0, grades, lengths, 3, ARRAY(boundaries), NULL, &input));
    OK(flange_resolution_new(input, NULL, &resolution));
    OK(flange_present(resolution, NULL, &phi));
    OK(flange_presentation_matrix(phi, &matrix));

    double births[4], deaths[4];
    uint64_t offsets[3];
    uint32_t rows[3];
    int64_t values[3];
    OK(flange_presentation_births(phi, ARRAY(births)));
    OK(flange_presentation_deaths(phi, ARRAY(deaths)));
    OK(flange_matrix_offsets(matrix, ARRAY(offsets)));
    OK(flange_matrix_rows(matrix, ARRAY(rows)));
    OK(flange_matrix_integers(matrix, ARRAY(values)));
    CHECK(memcmp(births, generators, sizeof births) == 0 && memcmp(deaths, syzygies, sizeof deaths) == 0);
    CHECK(offsets[0] == 0 && offsets[1] == 2 && offsets[2] == 3 && rows[0] == 0 && rows[1] == 1 && rows[2] == 1);
    CHECK(values[0] == -1 && values[1] == -1 && values[2] == -1);

    // Now a relation enters before its face.
    const double early[] = {0, 3, 1, 2, 2, 0, 3, 0};
    flange_complex *refused = NULL;
    grades[1] = early;
    CHECK(flange_complex_new(parameters, 0, grades, lengths, 3, ARRAY(boundaries), NULL, &refused) ==
          FLANGE_ERROR_INVALID_INPUT);

    flange_parameters_free(parameters), flange_matrix_free(first), flange_matrix_free(second);
    flange_complex_free(input), flange_resolution_free(resolution), flange_presentation_free(phi);
    flange_matrix_free(matrix);
    CHECK(flange_last_error_place() == FLANGE_PLACE_CELL && !refused);
    CHECK(flange_last_error_degree() == 1 && flange_last_error_index() == 2 && flange_last_error_line() == 0);
    CHECK(flange_last_error_mentions() == 1 && flange_last_error_mention_kinds()[0] == FLANGE_MENTION_ROW);
    CHECK(flange_last_error_mention_indices()[0] == 0 && strstr(flange_last_error_cause(), "row 0"));
    CHECK(strstr(flange_last_error_cause_from_one(), "row 1"));
}

static void coefficients_are_never_truncated(void) {
    const uint64_t offsets[] = {0, 1, 2};
    const uint32_t rows[] = {0, 0};
    const int64_t above[] = {INT64_MIN, 6}, below[] = {1, -4}, minus_one[] = {-1, 1};
    const char huge[] = "7\n-340282366920938463463374607431768211457/3";
    int64_t numerators[2] = {0, 0}, denominators[2] = {0, 0};
    flange_matrix *matrix;
    flange_buffer *text;

    OK(flange_matrix_new(0, 1, ARRAY(offsets), ARRAY(rows), ARRAY(above), ARRAY(below), NULL, &matrix));
    CHECK(flange_matrix_integers(matrix, numerators, 2) == FLANGE_ERROR_OVERFLOW && numerators[0] == 0);
    CHECK(flange_last_error_place() == FLANGE_PLACE_COLUMN && flange_last_error_index() == 1);
    OK(flange_matrix_fractions(matrix, numerators, denominators, 2));
    CHECK(numerators[0] == INT64_MIN && denominators[0] == 1 && numerators[1] == -3 && denominators[1] == 2);
    flange_matrix_free(matrix);

    OK(flange_matrix_new(0, 1, ARRAY(offsets), ARRAY(rows), ARRAY(above), ARRAY(minus_one), NULL, &matrix));
    CHECK(flange_matrix_fractions(matrix, numerators, denominators, 2) == FLANGE_ERROR_OVERFLOW);
    CHECK(numerators[1] == -3 && denominators[1] == 2);
    OK(flange_matrix_text(matrix, &text));
    CHECK(buffer_is(text, "9223372036854775808 6"));
    flange_matrix_free(matrix);

    OK(flange_matrix_from_text(0, 1, ARRAY(offsets), ARRAY(rows), huge, strlen(huge), NULL, &matrix));
    OK(flange_matrix_text(matrix, &text));
    CHECK(buffer_is(text, "7 -340282366920938463463374607431768211457/3"));
    flange_matrix_free(matrix);

    // Modulo 7, the inverse of -4 is 5.
    OK(flange_matrix_new(7, 1, ARRAY(offsets), ARRAY(rows), NULL, 0, ARRAY(below), NULL, &matrix));
    OK(flange_matrix_integers(matrix, numerators, 2));
    CHECK(numerators[0] == 1 && numerators[1] == 5);
    flange_matrix_free(matrix);

    CHECK(flange_matrix_from_text(0, 1, ARRAY(offsets), ARRAY(rows), "1 0.5", 5, NULL, &matrix) ==
          FLANGE_ERROR_INVALID_INPUT);
    CHECK(flange_last_error_index() == 1 && error_says("0.5") && strstr(flange_last_error_hint(), "fraction"));
    CHECK(flange_matrix_new((1ull << 32) + 2, 1, ARRAY(offsets), ARRAY(rows), NULL, 0, NULL, 0, NULL, &matrix) ==
          FLANGE_ERROR_INVALID_ARGUMENT);
    CHECK(flange_matrix_new(2, SIZE_MAX, ARRAY(offsets), ARRAY(rows), NULL, 0, NULL, 0, NULL, &matrix) ==
          FLANGE_ERROR_LIMIT);
}

static void errors_name_the_file_and_line(void) {
    flange_complex *input;
    // A path need not be UTF-8.
    write_file("bad\xff.scc", "scc2020\n2\n1 1\n0 0 ; 5\n0 0 ;\n");
    CHECK(flange_complex_read("bad\xff.scc", NULL, &input) == FLANGE_ERROR_INVALID_INPUT);
    CHECK(flange_last_error_line() == 4 && strncmp(flange_last_error_file(), "bad", 3) == 0 && error_says(".scc:4: "));
    CHECK(*flange_last_error_cause() && error_says(flange_last_error_cause()) && flange_last_error_os_code() == 0);
    CHECK(flange_complex_read("absent.scc", NULL, &input) == FLANGE_ERROR_IO);
    CHECK(flange_last_error_os_code() == ENOENT && error_says("absent.scc"));
}

static void hints_and_notes_name_functions(void) {
    flange_document *document;
    flange_resolution *resolution;
    flange_options *options;
    flange_notes *notes;
    flange_buffer *text;
    const char *data, firep[] = "firep\nx\ny\n0 1 2\n1 1 ; 0 1\n", grouped[] = "scc2020\n1\n1\n1,500 ;\n";
    size_t size;

    CHECK(flange_document_parse(grouped, strlen(grouped), "file", NULL, &document) == FLANGE_ERROR_INVALID_INPUT);
    CHECK(strcmp(flange_last_error_settings(), "decimal_comma") == 0 && !error_says("--"));
    CHECK(error_says("(see flange_options_set_decimal_comma)") && !strstr(flange_last_error_hint(), "flange_"));
    CHECK(strncmp(flange_last_error_summary(), "file:4: ", 8) == 0);
    CHECK(strcmp(flange_last_error_summary() + 8, flange_last_error_cause()) == 0);
    CHECK(flange_last_error_mentions() == 0 && !flange_last_error_mention_indices());

    OK(flange_document_parse(firep, strlen(firep), "file", NULL, &document));
    CHECK(flange_document_resolve(document, 0, NULL, &resolution) != FLANGE_OK && error_says("the argument `degree`"));
    flange_document_free(document);

    OK(flange_document_parse(unclear_text, strlen(unclear_text), "file", NULL, &document));
    OK(flange_document_notes(document, &text));
    OK(flange_buffer_data(text, &data, &size));
    CHECK(strstr(data, " (see flange_options_set_index_base)\n"));
    flange_buffer_free(text);
    OK(flange_document_reading_notes(document, &notes));
    OK(flange_notes_settings(notes, 0, &text));
    CHECK(buffer_is(text, "index_base"));
    flange_notes_free(notes), flange_document_free(document);

    OK(flange_options_new(&options));
    CHECK(flange_options_set_index_base(options, 7) == FLANGE_ERROR_INVALID_ARGUMENT && error_says("is 7"));
    flange_options_free(options);
}

// Uses each handle that is left, so that valgrind sees any that depends on a freed one.
static void use(const Handles *h) {
    size_t count;
    flange_buffer *bytes = NULL;
    flange_presentation *phi = NULL;
    const char *data;
    double numbers[32];
    bool flag;
#define WRITES(call) (OK(call), flange_buffer_free(bytes))
    if (h->document_) OK(flange_document_present(h->document_, 0, h->options_, &phi));
    if (h->complex_) WRITES(flange_complex_to_buffer(h->complex_, 0, FLANGE_FORMAT_SCC2020, h->options_, &bytes));
    if (h->resolution_) WRITES(flange_resolution_to_buffer(h->resolution_, FLANGE_FORMAT_SCC2020, h->options_, &bytes));
    if (h->presentation_) WRITES(flange_presentation_to_buffer(h->presentation_, FLANGE_FORMAT_FLANGE, NULL, &bytes));
    if (h->injective_) WRITES(flange_injective_to_buffer(h->injective_, FLANGE_FORMAT_INJECTIVE, NULL, &bytes));
    if (h->matrix_) WRITES(flange_matrix_text(h->matrix_, &bytes));
    if (h->parameters_) OK(flange_parameters_count(h->parameters_, &count)), CHECK(count == 2);
    if (h->graded_matrix_) OK(flange_graded_matrix_equals(h->graded_matrix_, h->graded_matrix_, &flag)), CHECK(flag);
    if (h->filtration_) WRITES(flange_filtration_to_buffer(h->filtration_, 0, FLANGE_FORMAT_SCC2020, NULL, &bytes));
    if (h->decomposition_)
        WRITES(flange_decomposition_to_buffer(h->decomposition_, FLANGE_FORMAT_FLANGE, NULL, &bytes));
    if (h->notes_) WRITES(flange_notes_text(h->notes_, 0, &bytes));
    if (h->barcodes_) OK(flange_barcodes_bars(h->barcodes_, ARRAY(numbers)));
    if (h->signed_barcode_) OK(flange_signed_barcode_births(h->signed_barcode_, ARRAY(numbers)));
    if (h->grid_) OK(flange_grid_axis(h->grid_, 0, ARRAY(numbers)));
    if (h->cycles_) OK(flange_cycles_births(h->cycles_, ARRAY(numbers)));
    if (h->table_) OK(flange_table_values(h->table_, ARRAY(numbers))), CHECK(numbers[2] == 2);
    if (h->buffer_) OK(flange_buffer_data(h->buffer_, &data, &count)), CHECK(strstr(data, "0 1 ; 0:-1 1:-1"));
    if (h->token_) OK(flange_token_is_cancelled(h->token_, &flag)), CHECK(!flag);
    flange_presentation_free(phi);
}

// Each handle is the first to go in one round, and outlives all others in one.
static void handles_are_freed_in_any_order(void) {
    for (size_t first = 0; first < HANDLES; first++) {
        Handles handles = paper_handles();
        for (size_t step = 0; step < HANDLES; step++) {
            free_one(&handles, (first + step) % HANDLES);
            use(&handles);
        }
    }
}

// By now, the destructors of the library's thread-local values have run.
static void at_exit(void) {
    Handles handles = paper_handles();
    OK(flange_presentation_write(handles.presentation_, FLANGE_FORMAT_FLANGE, "late.flange", NULL));
    free_all(&handles);
    CHECK(flange_parameters_new(2, NULL) == FLANGE_ERROR_NULL && error_says("`out`"));
}

int main(void) {
    CHECK(atexit(at_exit) == 0);
    the_versions_agree();
    arrays_give_the_papers_matrix();
    coefficients_are_never_truncated();
    errors_name_the_file_and_line();
    hints_and_notes_name_functions();
    handles_are_freed_in_any_order();
    return 0;
}
