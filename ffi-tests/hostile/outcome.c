/* Makes one call with outputs of its own, and boils all that it gives down to one number. */
#include "torment.h"

/* Room for any array that a test asks for. */
#define OUTPUT_BYTES (1 << 20)

typedef struct {
    dsm_status status;
    uint64_t digest;
    int has_written;
    char message[300];
} outcome;

static void stir(uint64_t *digest, const void *data, size_t size) {
    for (size_t at = 0; data && at < size; at += 8) {
        uint64_t word = 0;
        memcpy(&word, (const char *)data + at, size - at < 8 ? size - at : 8);
        *digest = (*digest ^ word ^ *digest >> 32) * 0x100000001b3;
    }
}

/* A handle of any other kind is refused, so each can simply be tried. */
static void release(void *handle) {
    dsm_body_release(handle), dsm_buffer_release(handle), dsm_chains_release(handle), dsm_context_release(handle);
    dsm_couples_release(handle), dsm_curve_release(handle), dsm_die_release(handle), dsm_field_release(handle);
    dsm_graded_release(handle), dsm_graded_composition_release(handle), dsm_graded_object_release(handle);
    dsm_graded_parameter_release(handle), dsm_graded_shape_release(handle), dsm_mesh_release(handle);
    dsm_mold_release(handle), dsm_profile_release(handle), dsm_report_release(handle), dsm_surface_release(handle);
    dsm_table_release(handle);
}

/* Takes in the numbers of any handle, and releases it. */
static void consume(uint64_t *digest, const dsm_context *context, void *handle) {
    dsm_mesh_arrays mesh = {.size = sizeof mesh};
    dsm_curve_data curve = {.size = sizeof curve};
    dsm_surface_data surface = {.size = sizeof surface};
    dsm_chain chain = {.size = sizeof chain};
    dsm_mesh *triangles = NULL;
    dsm_body *core = NULL;
    double point[3] = {31, 17, 5}, vector[3];
    if (!dsm_mesh_get_arrays(handle, &mesh)) {
        stir(digest, mesh.nodes, 24 * mesh.node_count);
        stir(digest, mesh.elements, 16 * mesh.element_count);
    } else if (!dsm_curve_get_data(handle, &curve)) {
        stir(digest, &curve, offsetof(dsm_curve_data, points));
        stir(digest, curve.points, 24 * curve.point_count);
    } else if (!dsm_surface_get_data(handle, &surface)) {
        stir(digest, &surface, offsetof(dsm_surface_data, profile));
        stir(digest, surface.points, 24 * surface.point_count[0] * surface.point_count[1]);
    } else if (!dsm_chains_get(handle, 0, &chain)) {
        stir(digest, chain.spine, 24 * chain.section_count);
    } else if (!dsm_field_evaluate(context, handle, point, 1, vector, NULL, NULL)) {
        stir(digest, vector, sizeof vector);
    } else if (!dsm_mold_body(context, handle, DSM_MOLD_CORE, &core, NULL)) {
        consume(digest, context, core);
    } else if (!dsm_body_tessellate(context, handle, NULL, &triangles, NULL) ||
               !dsm_die_mesh(context, handle, -1, &triangles, NULL)) {
        consume(digest, context, triangles);
    } else if (dsm_report_status(handle) == DSM_OK) {
        /* Everything but the times. */
        const char *json = dsm_report_json(handle), *times = strstr(json, "\"seconds\"");
        const char *rest = times ? strchr(times, '}') : json;
        stir(digest, json, times ? (size_t)(times - json) : 0);
        stir(digest, rest, strlen(rest));
    }
    stir(digest, dsm_buffer_data(handle), dsm_buffer_size(handle));
    release(handle);
}

/* `context` is only for reading the results. */
static outcome attempt(const entry *function, const uint64_t *arguments, const dsm_context *context) {
    outcome result = {0};
    uint64_t words[MOST_ARGUMENTS], *outputs[MOST_ARGUMENTS] = {0}, before[MOST_ARGUMENTS] = {0};
    memcpy(words, arguments, sizeof words);
    for (int at = 0; function->slots[at].name; at++)
        if (function->slots[at].kind >= STRUCT_OUT && words[at]) {
            outputs[at] = calloc(1, function->slots[at].kind == OUTPUT ? OUTPUT_BYTES : 4096);
            if (function->slots[at].kind == STRUCT_OUT && !strstr(function->name, "_init"))
                before[at] = *outputs[at] = *(const size_t *)(uintptr_t)words[at];
            words[at] = (uintptr_t)outputs[at];
        }
    uint64_t returned = function->call(words);
    result.status = function->returns_status ? (dsm_status)returned : DSM_OK;
    stir(&result.digest, &returned, sizeof returned);

    for (int at = 0; function->slots[at].name; at++) {
        if (!outputs[at])
            continue;
        const slot *own = &function->slots[at];
        void *handle = (void *)(uintptr_t)*outputs[at];
        if (!strcmp(own->type, "dsm_report"))
            snprintf(result.message, sizeof result.message, "%s", dsm_report_message(handle));
        else
            result.has_written |= *outputs[at] != before[at];
        if (own->kind == NEW_HANDLE)
            consume(&result.digest, context, handle);
        else
            stir(&result.digest, outputs[at], own->kind == OUTPUT ? OUTPUT_BYTES : 4096);
        free(outputs[at]);
    }
    return result;
}
