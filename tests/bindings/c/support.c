#include "support.h"

const char paper_text[] =
    "scc2020\n2\n2 4 2\n"
    "2 2 ; 1:1 2:-1\n3 3 ; 0:1 1:-1 3:-1\n"
    "0 3 ; 0:1\n1 2 ; 0:1 1:-1\n2 1 ; 0:1 1:-1\n3 0 ; 1:1\n"
    "0 1 ;\n1 0 ;\n";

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
    MEMBER(buffer);
    MEMBER(token);
    MEMBER(options);
}

void free_all(Handles *handles) {
    for (size_t position = 0; position < HANDLES; position++) free_one(handles, position);
}
