// What the C tests share: checks, and one handle of each type for the example in section 5.2 of the paper.
#ifndef SUPPORT_H
#define SUPPORT_H

#include <flange.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define ARRAY(array) array, LENGTH(array)
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define OK(call) CHECK((call) == FLANGE_OK)

void fail(const char *file, int line, const char *condition);
bool error_says(const char *part);
void write_file(const char *path, const char *text);

extern const char paper_text[];
// A file whose rows may count from 0 or from 1.
extern const char unclear_text[];

// The members end in an underscore, since C reserves `complex`.
typedef struct {
    flange_document *document_;
    flange_complex *complex_;
    flange_resolution *resolution_;
    flange_presentation *presentation_;
    flange_injective *injective_;
    flange_parameters *parameters_;
    flange_matrix *matrix_;
    flange_graded_matrix *graded_matrix_;
    flange_filtration *filtration_;
    flange_coarsening *coarsening_;
    flange_decomposition *decomposition_;
    flange_barcodes *barcodes_;
    flange_signed_barcode *signed_barcode_;
    flange_grid *grid_;
    flange_cycles *cycles_;
    flange_table *table_;
    flange_notes *notes_;
    flange_buffer *buffer_;
    flange_token *token_;
    flange_options *options_;
    flange_module *module_;
    flange_result *result_;
} Handles;

enum { HANDLES = 22 };

// Each handle is made from earlier ones. The matrix is that of the presentation, and the buffer is its file.
// The filtration is one edge, the table one row, and the note is on an index base.
Handles paper_handles(void);
// Frees the member of that position, and sets it to NULL.
void free_one(Handles *handles, size_t position);
void free_all(Handles *handles);

#endif
