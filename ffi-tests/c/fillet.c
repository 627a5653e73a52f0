/* Listing, previewing, making and changing fillets. */
#include "check.h"

#define PI 3.14159265358979323846

/* A deck with a top at z = 0 and a wall at x = 0, 20 wide each and 30 long, and a card that is not about the mesh. */
static dsm_mesh *shoulder(const dsm_context *context) {
    static char deck[20000];
    char *end = deck + sprintf(deck, "*KEYWORD\n*CONTROL_TERMINATION\n0.01\n*NODE\n");
    for (int node = 0; node < 11 * 11; node++) {
        int across = 4 * (node % 11 - 5);
        end += sprintf(end, "%d,%d,%d,%d\n", 101 + node, across > 0 ? across : 0, 3 * (node / 11), across < 0 ? across : 0);
    }
    end += sprintf(end, "*ELEMENT_SHELL\n");
    for (int a = 101; a < 101 + 11 * 10; a++)
        if ((a - 101) % 11 < 10)
            end += sprintf(end, "%d,7,%d,%d,%d,%d\n", a, a, a + 1, a + 12, a + 11);
    end += sprintf(end, "*END\n");
    dsm_mesh *mesh = NULL;
    OK(dsm_mesh_read_memory(context, deck, (size_t)(end - deck), "die.k", NULL, &mesh, NULL));
    return mesh;
}

static dsm_chain only_chain(const dsm_chains *chains) {
    STRUCT(dsm_chain, chain);
    CHECK(dsm_chains_count(chains) == 1 && dsm_chains_get(chains, 1, &chain) == DSM_ERROR_ARGUMENT);
    OK(dsm_chains_get(chains, 0, &chain));
    CHECK(chain.convex && !chain.closed);
    return chain;
}

static void a_chain_is_listed_and_its_fillet_previewed(const dsm_context *context, const dsm_mesh *die) {
    dsm_chains *chains = NULL, *fillets = NULL;
    dsm_surface *surface = NULL;
    OK(dsm_mesh_find_chains(context, die, NULL, &chains, NULL));
    dsm_chain chain = only_chain(chains);
    CHECK(chain.section_count == 11 && chain.node_ids[0] == 106 && chain.length == 30 && chain.radii[3] == 0);
    REFUSED(dsm_chains_surface(context, chains, 0, &surface, &report), DSM_ERROR_DATA, "no surface");

    STRUCT(dsm_fillet_options, options);
    options.node_ids = chain.node_ids, options.node_count = 1, options.radius = 5;
    OK(dsm_fillet_preview(context, die, &options, &fillets, NULL));
    chain = only_chain(fillets);
    for (size_t i = 0; i < chain.section_count; i++)
        NEAR(hypot(chain.spine[3 * i] - 5, chain.spine[3 * i + 2] + 5) + fabs(chain.left[3 * i]) + fabs(chain.right[3 * i + 2]), 0, 1e-9);

    STRUCT(dsm_surface_data, data);
    OK(dsm_chains_surface(context, fillets, 0, &surface, NULL));
    OK(dsm_surface_get_data(surface, &data));
    CHECK(data.point_count[0] == 5 && data.point_count[1] == 4 && !chain.node_ids);
    NEAR(data.weights[4], cos(PI / 8), 1e-12);
    OK(dsm_surface_release(surface));
    OK(dsm_chains_release(fillets));
    OK(dsm_chains_release(chains));
}

static void a_deck_is_rounded_and_rounded_again(const dsm_context *context, const dsm_mesh *die) {
    const double point[3] = {0, 15, 0};
    dsm_mesh *rounded = NULL, *opened = NULL, *curved = NULL;
    dsm_report *outcome = NULL;
    STRUCT(dsm_fillet_options, options);
    options.points = point, options.point_count = 1, options.radius = 50;
    REFUSED(dsm_fillet(context, die, &options, &rounded, &report), DSM_ERROR_DATA, "largest radius that fits is 20");
    REFUSED(dsm_refillet(context, die, &options, &rounded, &report), DSM_ERROR_DATA, "no fillet");
    options.radius = 5;
    OK(dsm_fillet(context, die, &options, &rounded, NULL));

    dsm_chains *fillets = NULL, *next = NULL;
    OK(dsm_mesh_find_fillets(context, rounded, NULL, &fillets, NULL));
    NEAR(only_chain(fillets).radii[0], 5, 0.01);
    options.radius = 9;
    OK(dsm_refillet_preview(context, rounded, &options, &next, NULL));
    NEAR(only_chain(next).length, 30, 1e-3);
    OK(dsm_refillet(context, rounded, &options, &opened, &outcome));
    NEAR(figure(outcome, "old_radius"), 5, 0.01);

    dsm_buffer *deck = NULL;
    STRUCT(dsm_write_options, as_deck);
    as_deck.format = "k";
    OK(dsm_mesh_write_memory(context, opened, &as_deck, &deck, NULL));
    CHECK(!memcmp(dsm_buffer_data(deck), "*KEYWORD\n*CONTROL_TERMINATION\n0.01\n", 35) && arrays_of(opened).listed_part_ids[0] == 7);

    STRUCT(dsm_quantity, curvature);
    double most = 0;
    OK(dsm_mesh_curvature(context, opened, 0, &curved, NULL));
    OK(dsm_mesh_get_quantity(curved, "curvature", &curvature));
    for (size_t node = 0; node < arrays_of(curved).node_count; node++)
        most = fmax(most, curvature.values[node]);
    NEAR(most, 1 / 9.0, 0.01);

    OK(dsm_buffer_release(deck));
    OK(dsm_report_release(outcome));
    OK(dsm_chains_release(next));
    OK(dsm_chains_release(fillets));
    OK(dsm_mesh_release(curved));
    OK(dsm_mesh_release(opened));
    OK(dsm_mesh_release(rounded));
}

int main(void) {
    dsm_context *context = context_with(2);
    dsm_mesh *die = shoulder(context);
    a_chain_is_listed_and_its_fillet_previewed(context, die);
    a_deck_is_rounded_and_rounded_again(context, die);
    OK(dsm_mesh_release(die));
    OK(dsm_context_release(context));
    return 0;
}
