// The valid arguments and the checks of the program that arguments.rs generates. An argument `x` is `the_x` here.
#include "support.h"

static Handles paper;
static flange_options *spare_options, *cancelled_options;
static flange_token *spare_token;
static flange_document *document_presentation, *document_injective;
static flange_complex *complex_redundant_relation;
static flange_result *result_integers, *result_matrix, *result_text;
static flange_module *module_origins, *module_vertices;
static flange_presentation *split_phi;
static flange_complex *split_input;
static flange_origins *the_origins;
static flange_traced *the_traced;
static flange_buffer *stored[2];
static const char *filtration_from_bytes, *document_from_bytes;
static size_t filtration_from_bytes_length, document_from_bytes_length;

static bool carry_on(void *context, const char *stage, uint64_t done, uint64_t total) {
    (void)context, (void)stage, (void)done, (void)total;
    return true;
}

#define the_callback carry_on
#define the_enter NULL
#define the_leave NULL
#define the_context &paper
#define the_path "paper.scc"
#define the_name "memory"
#define the_label "scale"
#define the_format FLANGE_FORMAT_FLANGE
#define the_method FLANGE_METHOD_CONTRACTION
#define the_certain true
enum { the_field = 0, the_degree = 0, the_parameter = 1, the_count = 2, the_height = 2, the_threads = 2 };
enum { the_effort = 1, the_steps = 2, the_layers = 2, the_bandwidth = 1, the_power = 1, the_radius = 9, the_kind = 1 };
enum { the_metric = FLANGE_METRIC_POINTS, the_width = 2, the_neighbours = 1 };
enum { the_cell = 0, the_column = 0, the_note = 0, the_summand = 0, the_part = 0, the_first = 0, the_last = 1 };
enum { the_distance = 9, the_channels = FLANGE_CHANNELS_FIRST, the_triangle = 1, the_tolerance = 1, the_beta = 1 };
enum { the_density = FLANGE_DENSITY_DTM, the_scale = 1, the_interlevel = false, the_remember = true, the_index = 0 };
enum { the_vertex_count = 3, the_weight_count = 1, the_top = 1, the_min_height = 0 };
#define the_picture FLANGE_PICTURE_BARCODE
#define the_control FLANGE_CONTROL_X_RANGE
#define the_other_name "other"
#define the_title "title"
#define the_values_path "values"

// A file's last byte is needed.
static const char the_bytes[] = {'s', 'c', 'c', '2', '0', '2', '0', '\n', '1', '\n', '0'};
static const char the_text[] = {'1', ' ', '2', ' ', '3'};
static uint64_t the_offsets[] = {0, 2, 3};
static uint32_t the_rows[] = {0, 1, 1};
static int64_t the_numerators[] = {1, 2, 3}, the_denominators[] = {4, 5, 6};
static double the_births[] = {0, 1, 1, 0}, the_row_grades[] = {0, 1, 1, 0}, the_column_grades[] = {2, 2, 3, 3};
static double the_by[] = {1, 1}, the_at[] = {1, 1}, the_from[] = {1, 1}, the_to[] = {2, 2};
static double the_base[] = {0, 0}, the_direction[] = {1, 1}, the_queries[] = {1, 1, 2, 2, 0, 1, 0, 2};

// Two degrees, which the paper's 2 x 2 matrix joins.
static double the_grades_0[] = {0, 1, 1, 0}, the_grades_1[] = {2, 2, 3, 3};
static double the_deaths_0[] = {2, 2, 3, 3}, the_deaths_1[] = {0, 1, 1, 0};
static const double *the_grades[] = {the_grades_0, the_grades_1}, *the_deaths[] = {the_deaths_0, the_deaths_1};
static const size_t the_grades_lengths[] = {4, 4}, the_deaths_lengths[] = {4, 4};
static const flange_matrix *the_boundaries[1], *the_coboundaries[1];
static double the_flat_deaths[] = {2, 2, 3, 3};
static size_t the_grade_offsets_0[] = {0, 1, 2};
static const size_t *the_grade_offsets[] = {the_grade_offsets_0, the_grade_offsets_0}, the_offset_lengths[] = {3, 3};

// Three points with two functions, which are also three pixels. Two vertices and their edge.
static double the_points[] = {0, 0, 1, 0, 0, 2}, the_values[] = {1, 2, 3, 4, 5, 6},
              the_flat_grades[] = {0, 0, 0, 0, 1, 1};
static const uint32_t the_vertices[] = {0, 1, 0, 1};
static const size_t the_shape[] = {3, 2}, the_vertex_offsets[] = {0, 1, 2, 4}, the_flat_grade_offsets[] = {0, 1, 2, 3};

static double the_bases[] = {0, 0, 1, 0}, the_directions[] = {1, 1};
static double the_bandwidths[] = {1, 2};
static const flange_module *the_modules[2], *the_others[1];
static const size_t the_kept[] = {1};
static const char *the_columns[] = {"x"}, *the_labels[] = {"x"};
static double the_weights[] = {1, 2}, the_scales[] = {1, 2}, the_left[] = {0, 1}, the_right[] = {0, 2};
static const uint32_t the_ends[] = {0, 1, 1, 2};
static const size_t the_counts[] = {1, 2}, the_generators[] = {2}, the_summands[] = {0}, the_degrees[] = {0, 1};
static const bool the_proved[] = {true};
static double the_function[] = {1, 2, 3}, the_numbers[] = {0, 1};

// A grid of two points, with the same matrix for each step.
static double the_axes_0[] = {0, 1}, the_axes_1[] = {0};
static const double *the_axes[] = {the_axes_0, the_axes_1};
static const size_t the_axes_lengths[] = {2, 1}, the_dimensions[] = {2, 2};
static const flange_matrix *the_maps[4];

enum { ROOM = 32, UNTOUCHED = 0xA5 };
static size_t capacity = ROOM;
static int failures;

// Room for the argument of each position, should it be an output.
static union {
    uint64_t integers[ROOM];
    double reals[ROOM];
    void *handles[ROOM];
} outputs[16];
#define OUTPUT(position) ((void *)&outputs[position])

static bool untouched(const void *start, size_t size) {
    for (size_t i = 0; i < size; i++)
        if (((const unsigned char *)start)[i] != UNTOUCHED) return false;
    return true;
}

// Marks the outputs, and leaves a last error that no trial expects.
static void prepare(void) {
    double coordinate;
    memset(outputs, UNTOUCHED, sizeof outputs);
    CHECK(flange_parse_coordinate("stale", &coordinate) != FLANGE_OK && error_says("stale"));
}

static void expect(bool holds, flange_status status, const char *call) {
    if (holds) return;
    fprintf(stderr, "%s\n  gave %d, and the last error is: %s\n", call, (int)status, flange_last_error());
    failures++;
}

static void refused(bool right_status, flange_status status, const char *part, const char *call) {
    const bool named = error_says(part) || (strcmp(part, "NaN") == 0 && error_says("not a number"));
    expect(right_status && named && !error_says("stale") && untouched(outputs, sizeof outputs), status, call);
}

#define TRY(call) \
    prepare();    \
    const flange_status status = call
#define ACCEPTS(call)                               \
    do {                                            \
        TRY(call);                                  \
        expect(status == FLANGE_OK, status, #call); \
    } while (0)
#define REFUSES(wanted, part, call)                     \
    do {                                                \
        TRY(call);                                      \
        refused(status == wanted, status, part, #call); \
    } while (0)
#define REFUSES_INVALID(part, call)                                                                           \
    do {                                                                                                      \
        TRY(call);                                                                                            \
        const bool invalid = status == FLANGE_ERROR_INVALID_INPUT || status == FLANGE_ERROR_INVALID_ARGUMENT; \
        refused(invalid, status, part, #call);                                                                \
    } while (0)

// Runs `trial` while an element of an array has another value.
#define SPOILED(element, value, trial)         \
    do {                                       \
        unsigned char saved[sizeof element];   \
        memcpy(saved, &element, sizeof saved); \
        element = value;                       \
        trial;                                 \
        memcpy(&element, saved, sizeof saved); \
    } while (0)

// Raises the capacity from 0, which must be refused, until the call succeeds. It must then stay within the capacity.
// Each refusal must set `count`, if there is one, to that capacity.
#define NEEDS_ROOM(call, count)                                                                 \
    do {                                                                                        \
        size_t most = 0, least = SIZE_MAX;                                                      \
        for (capacity = 0; capacity < ROOM; capacity++) {                                       \
            TRY(call);                                                                          \
            if (status == FLANGE_OK) break;                                                     \
            take_count(count, &least, &most);                                                   \
            refused(status == FLANGE_ERROR_BUFFER_TOO_SMALL, status, "the capacity is", #call); \
        }                                                                                       \
        const bool told = least > most || (least == capacity && most == capacity);              \
        expect(capacity > 0 && capacity < ROOM && within_capacity() && told, FLANGE_OK, #call); \
        capacity = ROOM;                                                                        \
    } while (0)

// Widens the range from `least` to `most` to hold `count`, and marks that as untouched.
static void take_count(void *count, size_t *least, size_t *most) {
    if (!count) return;
    size_t needed;
    memcpy(&needed, count, sizeof needed);
    memset(count, UNTOUCHED, sizeof needed);
    if (needed < *least) *least = needed;
    if (needed > *most) *most = needed;
}

static bool within_capacity(void) {
    for (size_t i = 0; i < LENGTH(outputs); i++)
        if (!untouched(outputs[i].integers + capacity, (ROOM - capacity) * sizeof(uint64_t))) return false;
    return true;
}

// Frees the handles that a call has written.
#define RELEASE(type, position)                                                        \
    for (size_t i = 0; !untouched(outputs[position].handles + i, sizeof(void *)); i++) \
    type##_free(outputs[position].handles[i])

static void set_up(void) {
    paper = paper_handles();
    the_boundaries[0] = the_coboundaries[0] = paper.matrix_;
    the_modules[0] = the_modules[1] = the_others[0] = paper.module_;
    for (size_t i = 0; i < LENGTH(the_maps); i++) the_maps[i] = paper.matrix_;
    write_file(the_path, paper_text);
    write_file("edges", "0 1\n");
    write_file("values", "5\n6\n");
    write_file("distances", "0 1\n1 0\n");
    const char header[] = "{'descr': '|u1', 'fortran_order': False, 'shape': (1, 1, 1), }\n";
    FILE *image = fopen("image", "wb");
    CHECK(image && fprintf(image, "\x93NUMPY\1%c%c%c%s\7", 0, (int)strlen(header), 0, header) > 0 &&
          fclose(image) == 0);
    OK(flange_presentation_write(paper.presentation_, FLANGE_FORMAT_FLANGE, "written", NULL));
    OK(flange_document_read("written", NULL, &document_presentation));
    OK(flange_injective_write(paper.injective_, FLANGE_FORMAT_INJECTIVE, "written", NULL));
    OK(flange_document_read("written", NULL, &document_injective));
    write_file("written", "scc2020\n1\n2 1\n1 ; 0\n2 ; 0\n0 ;\n");
    OK(flange_complex_read("written", NULL, &complex_redundant_relation));
    OK(flange_filtration_geometry(paper.filtration_, &result_integers));
    OK(flange_module_scene(paper.module_, FLANGE_PICTURE_BARCODE, "", NULL, &result_text));
    OK(flange_filtration_module(paper.filtration_, 0, &module_vertices));
    OK(flange_module_bar_cycles(module_vertices, ARRAY(the_base), ARRAY(the_direction), 1, NULL, &result_matrix));
    OK(flange_decomposition_presentation(paper.decomposition_, &split_phi));
    OK(flange_decomposition_to_complex(paper.decomposition_, &split_input));
    OK(flange_filtration_to_bytes(paper.filtration_, NULL, &stored[0]));
    OK(flange_document_to_bytes(paper.document_, NULL, &stored[1]));
    OK(flange_buffer_data(stored[0], &filtration_from_bytes, &filtration_from_bytes_length));
    OK(flange_buffer_data(stored[1], &document_from_bytes, &document_from_bytes_length));
    OK(flange_options_new(&spare_options));
    flange_filtration *remembered;
    OK(flange_options_set_origins(spare_options, true));
    OK(flange_filtration_cubical(ARRAY(the_values), ARRAY(the_shape), spare_options, &remembered));
    OK(flange_filtration_module(remembered, 0, &module_origins));
    flange_filtration_free(remembered);
    OK(flange_module_origins(module_origins, NULL, &the_origins));
    OK(flange_origins_barcodes(the_origins, ARRAY(the_base), ARRAY(the_direction), NULL, &the_traced));
    OK(flange_options_new(&cancelled_options));
    OK(flange_token_new(&spare_token));
    OK(flange_token_cancel(spare_token));
    OK(flange_options_set_token(cancelled_options, spare_token));
}

static int tear_down(void) {
    free_all(&paper);
    flange_document_free(document_presentation);
    flange_document_free(document_injective);
    flange_complex_free(complex_redundant_relation);
    flange_result_free(result_integers);
    flange_result_free(result_matrix);
    flange_result_free(result_text);
    flange_module_free(module_origins);
    flange_module_free(module_vertices);
    flange_presentation_free(split_phi);
    flange_complex_free(split_input);
    flange_buffer_free(stored[0]);
    flange_buffer_free(stored[1]);
    flange_origins_free(the_origins);
    flange_traced_free(the_traced);
    flange_options_free(spare_options);
    flange_options_free(cancelled_options);
    flange_token_free(spare_token);
    return failures > 0;
}
