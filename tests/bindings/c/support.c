#include "support.h"

const char paper_text[] =
    "scc2020\n2\n2 4 2\n"
    "2 2 ; 1:1 2:-1\n3 3 ; 0:1 1:-1 3:-1\n"
    "0 3 ; 0:1\n1 2 ; 0:1 1:-1\n2 1 ; 0:1 1:-1\n3 0 ; 1:1\n"
    "0 1 ;\n1 0 ;\n";

const char unclear_text[] = "scc2020\n1\n1 2\n2 ; 1\n0 ;\n1 ;\n";

void fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: %s\n  last error: %s\n", file, line, condition, flange_last_error());
    _Exit(1);
}

bool error_says(const char *part) { return strstr(flange_last_error(), part) != NULL; }

void write_file(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

Handles paper_handles(void) {
    Handles h;
    OK(flange_token_new(&h.token_));
    OK(flange_options_new(&h.options_));
    OK(flange_options_set_token(h.options_, h.token_));
    OK(flange_document_parse(paper_text, strlen(paper_text), "paper", h.options_, &h.document_));
    OK(flange_document_complex(h.document_, &h.complex_));
    OK(flange_resolve(h.complex_, 0, h.options_, &h.resolution_));
    OK(flange_present(h.resolution_, h.options_, &h.presentation_));
    OK(flange_resolution_injective(h.resolution_, h.options_, &h.injective_));
    OK(flange_presentation_parameters(h.presentation_, &h.parameters_));
    OK(flange_presentation_matrix(h.presentation_, &h.matrix_));
    OK(flange_complex_graded_boundary(h.complex_, 1, &h.graded_matrix_));
    OK(flange_presentation_to_buffer(h.presentation_, FLANGE_FORMAT_FLANGE, h.options_, &h.buffer_));

    const double ones[] = {1, 1}, grades[] = {0, 0, 0, 0, 1, 1};
    const uint32_t vertices[] = {0, 1, 0, 1};
    const size_t vertex_offsets[] = {0, 1, 2, 4}, grade_offsets[] = {0, 1, 2, 3};
    OK(flange_filtration_from_simplices(h.parameters_, 3, ARRAY(vertices), ARRAY(vertex_offsets), ARRAY(grades),
                                        ARRAY(grade_offsets), h.options_, &h.filtration_));
    OK(flange_coarsening_even(2, &h.coarsening_));
    OK(flange_resolution_decompose(h.resolution_, h.options_, &h.decomposition_));
    OK(flange_resolution_barcodes(h.resolution_, ARRAY(ones), ARRAY(ones), h.options_, &h.barcodes_));
    OK(flange_resolution_signed_barcode(h.resolution_, FLANGE_SIGNED_RECTANGLES, h.options_, &h.signed_barcode_));
    OK(flange_resolution_grid(h.resolution_, 2, h.options_, &h.grid_));
    OK(flange_complex_cycles(h.complex_, 0, h.options_, &h.cycles_));
    OK(flange_complex_module(h.complex_, 0, &h.module_));
    OK(flange_bandwidth_deviations((const double *[]){ones}, (const size_t[]){2}, 1, NULL, 0, &h.result_));
    write_file("queries", "1 1 2 2\n");
    OK(flange_read_table("queries", h.options_, &h.table_));

    flange_document *unclear;
    OK(flange_document_parse(unclear_text, strlen(unclear_text), "unclear", NULL, &unclear));
    OK(flange_document_reading_notes(unclear, &h.notes_));
    flange_document_free(unclear);
    return h;
}

void free_one(Handles *handles, size_t position) {
    size_t next = 0;
#define MEMBER(type) \
    if (position == next++) flange_##type##_free(handles->type##_), handles->type##_ = NULL
    MEMBER(document);
    MEMBER(complex);
    MEMBER(resolution);
    MEMBER(presentation);
    MEMBER(injective);
    MEMBER(parameters);
    MEMBER(matrix);
    MEMBER(graded_matrix);
    MEMBER(filtration);
    MEMBER(coarsening);
    MEMBER(decomposition);
    MEMBER(barcodes);
    MEMBER(signed_barcode);
    MEMBER(grid);
    MEMBER(cycles);
    MEMBER(table);
    MEMBER(notes);
    MEMBER(buffer);
    MEMBER(token);
    MEMBER(options);
    MEMBER(module);
    MEMBER(result);
}

void free_all(Handles *handles) {
    for (size_t position = 0; position < HANDLES; position++) free_one(handles, position);
}
