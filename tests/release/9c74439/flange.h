// The declarations of release 0.1.0.
#ifndef FLANGE_H
#define FLANGE_H
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#define FLANGE_VERSION_MAJOR 0
#define FLANGE_VERSION_MINOR 1
#define FLANGE_VERSION_PATCH 0
#define FLANGE_VERSION_NUMBER (((FLANGE_VERSION_MAJOR * 1000000) + (FLANGE_VERSION_MINOR * 1000)) + FLANGE_VERSION_PATCH)
#define FLANGE_LIMIT_GRID_POINTS 100000000
typedef struct flange_buffer flange_buffer;
typedef struct flange_complex flange_complex;
typedef struct flange_document flange_document;
typedef struct flange_graded_matrix flange_graded_matrix;
typedef struct flange_injective flange_injective;
typedef struct flange_matrix flange_matrix;
typedef struct flange_options flange_options;
typedef struct flange_parameters flange_parameters;
typedef struct flange_presentation flange_presentation;
typedef struct flange_resolution flange_resolution;
typedef struct flange_token flange_token;
typedef int32_t flange_place;
typedef int32_t flange_status;
typedef int32_t flange_method;
typedef bool (*flange_progress)(void *context, const char *stage, uint64_t done, uint64_t total);
typedef int32_t flange_comparison;
typedef int32_t flange_format;
typedef int32_t flange_content;
#define FLANGE_OK 0
#define FLANGE_ERROR_INVALID_INPUT 1
#define FLANGE_ERROR_INVALID_ARGUMENT 2
#define FLANGE_ERROR_IO 3
#define FLANGE_ERROR_LIMIT 4
#define FLANGE_ERROR_OUT_OF_MEMORY 5
#define FLANGE_ERROR_CANCELLED 6
#define FLANGE_ERROR_NOT_EXACT 7
#define FLANGE_ERROR_NOT_EVENTUALLY_ACYCLIC 8
#define FLANGE_ERROR_OVERFLOW 9
#define FLANGE_ERROR_NULL 10
#define FLANGE_ERROR_BUFFER_TOO_SMALL 11
#define FLANGE_ERROR_INTERNAL 12
#define FLANGE_PLACE_NONE 0
#define FLANGE_PLACE_COLUMN 1
#define FLANGE_PLACE_CELL 2
#define FLANGE_PLACE_GENERATOR 3
#define FLANGE_PLACE_COGENERATOR 4
#define FLANGE_METHOD_PREIMAGE 0
#define FLANGE_METHOD_CONTRACTION 1
#define FLANGE_METHOD_HOMOLOGY 2
#define FLANGE_COMPARISON_PROVED 0
#define FLANGE_COMPARISON_INVARIANTS_AGREE 1
#define FLANGE_COMPARISON_DIFFERS 2
#define FLANGE_COMPARISON_DIFFERS_ON_GENERATORS 3
#define FLANGE_CONTENT_COMPLEX 0
#define FLANGE_CONTENT_PRESENTATION 1
#define FLANGE_CONTENT_INJECTIVE 2
#define FLANGE_FORMAT_SCC2020 0
#define FLANGE_FORMAT_FIREP 1
#define FLANGE_FORMAT_FLANGE 2
#define FLANGE_FORMAT_INJECTIVE 3
#define FLANGE_FORMAT_TAMEROP 4
#define FLANGE_FORMAT_MACAULAY2 5
#ifdef __cplusplus
extern "C" {
#endif // __cplusplus
const char *flange_version(void);
uint32_t flange_version_number(void);
const char *flange_last_error(void);
const char *flange_last_error_cause(void);
const char *flange_last_error_hint(void);
const char *flange_last_error_file(void);
size_t flange_last_error_line(void);
flange_place flange_last_error_place(void);
size_t flange_last_error_degree(void);
size_t flange_last_error_index(void);
int32_t flange_last_error_os_code(void);
flange_status flange_options_new(flange_options **out);
flange_status flange_options_set_threads(flange_options *options, size_t threads);
flange_status flange_options_set_method(flange_options *options, flange_method method);
flange_status flange_options_set_memory_limit(flange_options *options, size_t bytes);
flange_status flange_options_set_token(flange_options *options, const flange_token *token);
flange_status flange_options_set_progress(flange_options *options, flange_progress callback, void *context);
flange_status flange_options_set_field(flange_options *options, uint64_t field);
flange_status flange_options_set_index_base(flange_options *options, size_t base);
flange_status flange_options_set_decimal_comma(flange_options *options, bool certain);
void flange_options_free(flange_options *options);
flange_status flange_token_new(flange_token **out);
flange_status flange_token_cancel(const flange_token *token);
flange_status flange_token_is_cancelled(const flange_token *token, bool *out);
void flange_token_free(flange_token *token);
flange_status flange_buffer_data(const flange_buffer *buffer, const char **data, size_t *size);
void flange_buffer_free(flange_buffer *buffer);
flange_status flange_parameters_new(size_t count, flange_parameters **out);
flange_status flange_parameters_reverse(const flange_parameters *parameters, size_t parameter, flange_parameters **out);
flange_status flange_parameters_with_label(const flange_parameters *parameters,
                                           size_t parameter,
                                           const char *label,
                                           flange_parameters **out);
flange_status flange_parameters_count(const flange_parameters *parameters, size_t *out);
flange_status flange_parameters_is_reversed(const flange_parameters *parameters, size_t parameter, bool *out);
flange_status flange_parameters_label(const flange_parameters *parameters, size_t parameter, flange_buffer **out);
flange_status flange_parameters_equals(const flange_parameters *left, const flange_parameters *right, bool *out);
void flange_parameters_free(flange_parameters *parameters);
flange_status flange_matrix_new(uint64_t field,
                                size_t height,
                                const uint64_t *offsets,
                                size_t offsets_length,
                                const uint32_t *rows,
                                size_t rows_length,
                                const int64_t *numerators,
                                size_t numerators_length,
                                const int64_t *denominators,
                                size_t denominators_length,
                                const flange_options *options,
                                flange_matrix **out);
flange_status flange_matrix_from_text(uint64_t field,
                                      size_t height,
                                      const uint64_t *offsets,
                                      size_t offsets_length,
                                      const uint32_t *rows,
                                      size_t rows_length,
                                      const char *text,
                                      size_t text_length,
                                      const flange_options *options,
                                      flange_matrix **out);
flange_status flange_matrix_field(const flange_matrix *matrix, uint64_t *out);
flange_status flange_matrix_shape(const flange_matrix *matrix, size_t *height, size_t *width, size_t *entries);
flange_status flange_matrix_offsets(const flange_matrix *matrix, uint64_t *out, size_t capacity);
flange_status flange_matrix_rows(const flange_matrix *matrix, uint32_t *out, size_t capacity);
flange_status flange_matrix_integers(const flange_matrix *matrix, int64_t *out, size_t capacity);
flange_status flange_matrix_fractions(const flange_matrix *matrix,
                                      int64_t *numerators,
                                      int64_t *denominators,
                                      size_t capacity);
flange_status flange_matrix_text(const flange_matrix *matrix, flange_buffer **out);
flange_status flange_matrix_equals(const flange_matrix *left, const flange_matrix *right, bool *out);
void flange_matrix_free(flange_matrix *matrix);
flange_status flange_graded_matrix_new(const flange_parameters *parameters,
                                       const double *row_grades,
                                       size_t row_grades_length,
                                       const double *column_grades,
                                       size_t column_grades_length,
                                       const flange_matrix *matrix,
                                       flange_graded_matrix **out);
flange_status flange_graded_matrix_parameters(const flange_graded_matrix *graded, flange_parameters **out);
flange_status flange_graded_matrix_matrix(const flange_graded_matrix *graded, flange_matrix **out);
flange_status flange_graded_matrix_row_grades(const flange_graded_matrix *graded, double *out, size_t capacity);
flange_status flange_graded_matrix_column_grades(const flange_graded_matrix *graded, double *out, size_t capacity);
flange_status flange_graded_matrix_transpose(const flange_graded_matrix *graded,
                                             const flange_options *options,
                                             flange_graded_matrix **out);
flange_status flange_graded_matrix_shift(const flange_graded_matrix *graded,
                                         const double *by,
                                         size_t by_length,
                                         const flange_options *options,
                                         flange_graded_matrix **out);
flange_status flange_graded_matrix_equals(const flange_graded_matrix *left,
                                          const flange_graded_matrix *right,
                                          bool *out);
void flange_graded_matrix_free(flange_graded_matrix *graded);
flange_status flange_complex_new(const flange_parameters *parameters,
                                 uint64_t field,
                                 const double *const *grades,
                                 const size_t *lengths,
                                 size_t grades_length,
                                 const flange_matrix *const *boundaries,
                                 size_t boundaries_length,
                                 const flange_options *options,
                                 flange_complex **out);
flange_status flange_complex_from_grid(const flange_parameters *parameters,
                                       uint64_t field,
                                       const double *const *axes,
                                       const size_t *lengths,
                                       size_t axes_length,
                                       const size_t *dimensions,
                                       size_t dimensions_length,
                                       const flange_matrix *const *maps,
                                       size_t maps_length,
                                       const flange_options *options,
                                       flange_complex **out);
flange_status flange_complex_parameters(const flange_complex *input, flange_parameters **out);
flange_status flange_complex_field(const flange_complex *input, uint64_t *out);
flange_status flange_complex_degrees(const flange_complex *input, size_t *out);
flange_status flange_complex_sizes(const flange_complex *input, size_t *out, size_t capacity);
flange_status flange_complex_grades(const flange_complex *input, size_t degree, double *out, size_t capacity);
flange_status flange_complex_boundary(const flange_complex *input, size_t degree, flange_matrix **out);
flange_status flange_complex_graded_boundary(const flange_complex *input, size_t degree, flange_graded_matrix **out);
flange_status flange_complex_is_minimal(const flange_complex *input, bool *out);
flange_status flange_complex_redundant_pair(const flange_complex *input, size_t *degree, size_t *index, size_t *face);
flange_status flange_complex_minimize(const flange_complex *input, const flange_options *options, flange_complex **out);
flange_status flange_complex_truncate(const flange_complex *input,
                                      const double *at,
                                      size_t at_length,
                                      const flange_options *options,
                                      flange_complex **out);
flange_status flange_complex_transpose(const flange_complex *input,
                                       const flange_options *options,
                                       flange_complex **out);
flange_status flange_complex_shift(const flange_complex *input,
                                   const double *by,
                                   size_t by_length,
                                   const flange_options *options,
                                   flange_complex **out);
flange_status flange_complex_present(const flange_complex *input,
                                     size_t degree,
                                     const flange_options *options,
                                     flange_presentation **out);
flange_status flange_complex_contraction(const flange_complex *input,
                                         size_t parameter,
                                         const flange_options *options,
                                         flange_graded_matrix **out,
                                         size_t capacity,
                                         size_t *length);
flange_status flange_complex_chain_map(const flange_complex *input,
                                       const flange_options *options,
                                       flange_graded_matrix **out,
                                       size_t capacity,
                                       size_t *length);
flange_status flange_complex_nakayama(const flange_complex *input,
                                      const flange_options *options,
                                      flange_injective **out);
flange_status flange_complex_equals(const flange_complex *left, const flange_complex *right, bool *out);
void flange_complex_free(flange_complex *input);
flange_status flange_resolve(const flange_complex *input,
                             size_t degree,
                             const flange_options *options,
                             flange_resolution **out);
flange_status flange_present(const flange_resolution *resolution,
                             const flange_options *options,
                             flange_presentation **out);
flange_status flange_resolution_new(const flange_complex *input,
                                    const flange_options *options,
                                    flange_resolution **out);
flange_status flange_resolution_complex(const flange_resolution *resolution, flange_complex **out);
flange_status flange_resolution_degrees(const flange_resolution *resolution, size_t *out);
flange_status flange_resolution_betti_numbers(const flange_resolution *resolution, size_t *out, size_t capacity);
flange_status flange_resolution_is_minimal(const flange_resolution *resolution, bool *out);
flange_status flange_resolution_minimize(const flange_resolution *resolution,
                                         const flange_options *options,
                                         flange_resolution **out);
flange_status flange_resolution_injective(const flange_resolution *resolution,
                                          const flange_options *options,
                                          flange_injective **out);
void flange_resolution_free(flange_resolution *resolution);
flange_status flange_injective_new(const flange_parameters *parameters,
                                   uint64_t field,
                                   const double *const *deaths,
                                   const size_t *lengths,
                                   size_t deaths_length,
                                   const flange_matrix *const *coboundaries,
                                   size_t coboundaries_length,
                                   const flange_options *options,
                                   flange_injective **out);
flange_status flange_injective_parameters(const flange_injective *injective, flange_parameters **out);
flange_status flange_injective_field(const flange_injective *injective, uint64_t *out);
flange_status flange_injective_degrees(const flange_injective *injective, size_t *out);
flange_status flange_injective_sizes(const flange_injective *injective, size_t *out, size_t capacity);
flange_status flange_injective_deaths(const flange_injective *injective, size_t degree, double *out, size_t capacity);
flange_status flange_injective_coboundary(const flange_injective *injective, size_t degree, flange_matrix **out);
flange_status flange_injective_present(const flange_injective *injective,
                                       size_t degree,
                                       const flange_options *options,
                                       flange_presentation **out);
flange_status flange_injective_equals(const flange_injective *left, const flange_injective *right, bool *out);
void flange_injective_free(flange_injective *injective);
flange_status flange_presentation_new(const flange_parameters *parameters,
                                      const double *births,
                                      size_t births_length,
                                      const double *deaths,
                                      size_t deaths_length,
                                      const flange_matrix *matrix,
                                      const flange_options *options,
                                      flange_presentation **out);
flange_status flange_presentation_parameters(const flange_presentation *phi, flange_parameters **out);
flange_status flange_presentation_field(const flange_presentation *phi, uint64_t *out);
flange_status flange_presentation_shape(const flange_presentation *phi,
                                        size_t *generators,
                                        size_t *cogenerators,
                                        size_t *entries);
flange_status flange_presentation_matrix(const flange_presentation *phi, flange_matrix **out);
flange_status flange_presentation_births(const flange_presentation *phi, double *out, size_t capacity);
flange_status flange_presentation_deaths(const flange_presentation *phi, double *out, size_t capacity);
flange_status flange_presentation_paper_row_grades(const flange_presentation *phi, double *out, size_t capacity);
flange_status flange_presentation_is_minimal(const flange_presentation *phi, const flange_options *options, bool *out);
flange_status flange_presentation_redundancy(const flange_presentation *phi,
                                             const flange_options *options,
                                             flange_place *place,
                                             size_t *index);
flange_status flange_presentation_minimize(const flange_presentation *phi,
                                           const flange_options *options,
                                           flange_presentation **out);
flange_status flange_presentation_dual(const flange_presentation *phi,
                                       const flange_options *options,
                                       flange_presentation **out);
flange_status flange_presentation_to_complex(const flange_presentation *phi,
                                             const flange_options *options,
                                             flange_complex **out);
flange_status flange_presentation_resolve(const flange_presentation *phi,
                                          const flange_options *options,
                                          flange_resolution **out);
flange_status flange_presentation_equals(const flange_presentation *left, const flange_presentation *right, bool *out);
void flange_presentation_free(flange_presentation *phi);
flange_status flange_presentation_rank(const flange_presentation *phi,
                                       const double *from,
                                       size_t from_length,
                                       const double *to,
                                       size_t to_length,
                                       const flange_options *options,
                                       size_t *out);
flange_status flange_presentation_ranks(const flange_presentation *phi,
                                        const double *queries,
                                        size_t queries_length,
                                        const flange_options *options,
                                        size_t *out,
                                        size_t capacity);
flange_status flange_presentation_dimension(const flange_presentation *phi,
                                            const double *at,
                                            size_t at_length,
                                            const flange_options *options,
                                            size_t *out);
flange_status flange_presentation_hilbert(const flange_presentation *phi,
                                          const double *const *axes,
                                          const size_t *lengths,
                                          size_t axes_length,
                                          const flange_options *options,
                                          size_t *out,
                                          size_t capacity);
flange_status flange_presentation_barcode(const flange_presentation *phi,
                                          const double *base,
                                          size_t base_length,
                                          const double *direction,
                                          size_t direction_length,
                                          const flange_options *options,
                                          double *out,
                                          size_t capacity,
                                          size_t *length);
flange_status flange_presentation_basis(const flange_presentation *phi,
                                        const double *at,
                                        size_t at_length,
                                        const flange_options *options,
                                        size_t *out,
                                        size_t capacity,
                                        size_t *length);
flange_status flange_presentation_structure_map(const flange_presentation *phi,
                                                const double *from,
                                                size_t from_length,
                                                const double *to,
                                                size_t to_length,
                                                const flange_options *options,
                                                flange_matrix **out);
flange_status flange_presentation_compare(const flange_presentation *phi,
                                          const flange_complex *input,
                                          size_t degree,
                                          const flange_options *options,
                                          flange_comparison *verdict,
                                          flange_buffer **reason);
flange_status flange_complex_read(const char *path, const flange_options *options, flange_complex **out);
flange_status flange_document_read(const char *path, const flange_options *options, flange_document **out);
flange_status flange_document_parse(const char *bytes,
                                    size_t bytes_length,
                                    const char *name,
                                    const flange_options *options,
                                    flange_document **out);
flange_status flange_document_format(const flange_document *document, flange_format *out);
flange_status flange_document_content(const flange_document *document, flange_content *out);
flange_status flange_document_degree(const flange_document *document, size_t *out);
flange_status flange_document_notes(const flange_document *document, flange_buffer **out);
flange_status flange_document_complex(const flange_document *document, flange_complex **out);
flange_status flange_document_presentation(const flange_document *document, flange_presentation **out);
flange_status flange_document_injective(const flange_document *document, flange_injective **out);
flange_status flange_document_resolve(const flange_document *document,
                                      size_t degree,
                                      const flange_options *options,
                                      flange_resolution **out);
flange_status flange_document_present(const flange_document *document,
                                      size_t degree,
                                      const flange_options *options,
                                      flange_presentation **out);
void flange_document_free(flange_document *document);
flange_status flange_read_queries(const char *path,
                                  const flange_parameters *parameters,
                                  const flange_options *options,
                                  flange_buffer **out);
flange_status flange_parse_coordinate(const char *text, double *out);
flange_status flange_complex_write(const flange_complex *input,
                                   size_t degree,
                                   flange_format format,
                                   const char *path,
                                   const flange_options *options);
flange_status flange_complex_to_buffer(const flange_complex *input,
                                       size_t degree,
                                       flange_format format,
                                       const flange_options *options,
                                       flange_buffer **out);
flange_status flange_resolution_write(const flange_resolution *resolution,
                                      flange_format format,
                                      const char *path,
                                      const flange_options *options);
flange_status flange_resolution_to_buffer(const flange_resolution *resolution,
                                          flange_format format,
                                          const flange_options *options,
                                          flange_buffer **out);
flange_status flange_injective_write(const flange_injective *injective,
                                     flange_format format,
                                     const char *path,
                                     const flange_options *options);
flange_status flange_injective_to_buffer(const flange_injective *injective,
                                         flange_format format,
                                         const flange_options *options,
                                         flange_buffer **out);
flange_status flange_presentation_write(const flange_presentation *phi,
                                        flange_format format,
                                        const char *path,
                                        const flange_options *options);
flange_status flange_presentation_to_buffer(const flange_presentation *phi,
                                            flange_format format,
                                            const flange_options *options,
                                            flange_buffer **out);
#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus
#endif  /* FLANGE_H */
