/* Grades the core that mold.c made: a hard skin, and a conformal channel whose wall turns from copper to steel. */
#include "example.h"

static dsm_context *context;

/* Takes over the shape and the composition. */
static dsm_graded_object *primitive(dsm_graded_shape *shape, dsm_graded_composition *composition) {
    dsm_graded_object *object = NULL;
    TRY(dsm_graded_object_primitive(context, shape, composition, &object, &report));
    dsm_graded_shape_release(shape);
    dsm_graded_composition_release(composition);
    return object;
}

static dsm_graded_object *core_with_a_hard_skin(void) {
    dsm_body *body = NULL;
    dsm_graded_shape *shape = NULL;
    TRY(dsm_body_read(context, "core.step", NULL, &body, &report));
    TRY(dsm_graded_shape_from_body(context, body, &shape, &report));
    dsm_body_release(body);

    const double depths[] = {0.5, 3};
    const char *materials[] = {"tool steel", "mild steel"};
    dsm_graded_parameter *depth = NULL;
    dsm_graded_composition *skin = NULL;
    TRY(dsm_graded_parameter_distance(context, DSM_ENTITY_SURFACE, NULL, 0, &depth, &report));
    TRY(dsm_graded_composition_stops(context, depth, depths, materials, 2, &skin, &report));
    dsm_graded_parameter_release(depth);
    return primitive(shape, skin);
}

/* Up from the back of the core, around the insert's pocket, and down again. */
static dsm_graded_object *copper_pipe(double radius) {
    const double path[][3] = {{28, -17, -30},  {28, -17, 11}, {-33, -17, 11},
                              {-33, 17, 11}, {28, 17, 11},  {28, 17, -30}};
    dsm_graded_shape *shape = NULL;
    dsm_graded_composition *copper = NULL;
    TRY(dsm_graded_shape_pipe(context, path[0], 6, radius, 8, &shape, &report));
    TRY(dsm_graded_composition_uniform(context, "copper", &copper, &report));
    return primitive(shape, copper);
}

/* The overlap is all the tool's material, which fades out over `width`. Takes over both operands. */
static dsm_graded_object *combine(int32_t operation, dsm_graded_object *own, dsm_graded_object *tool, double width) {
    dsm_graded_weight weight;
    dsm_graded_weight_init(&weight, sizeof weight);
    weight.width = width;
    dsm_graded_object *result = NULL;
    TRY(dsm_graded_object_boolean(context, operation, own, tool, 0, &weight, NULL, &result, &report));
    dsm_graded_object_release(own);
    dsm_graded_object_release(tool);
    return result;
}

int main(void) {
    TRY(dsm_context_create(NULL, &context, &report));
    dsm_graded_object *core = combine(DSM_BOOLEAN_DIFFERENCE, core_with_a_hard_skin(), copper_pipe(1.5), 3);

    const char *names[] = {"tool steel", "mild steel", "copper"}, *density = "density";
    const double kilograms_per_mm3[] = {7.8e-6, 7.85e-6, 8.96e-6};
    const double colors[][3] = {{0.27, 0.34, 0.42}, {0.76, 0.79, 0.83}, {0.85, 0.45, 0.17}};
    dsm_graded_material materials[3];
    for (int i = 0; i < 3; i++) {
        dsm_graded_material *own = &materials[i];
        dsm_graded_material_init(own, sizeof *own);
        own->name = names[i], own->value_count = 1, own->value_names = &density, own->values = &kilograms_per_mm3[i];
        for (int channel = 0; channel < 3; channel++)
            own->color[channel] = colors[i][channel];
    }
    dsm_graded *graded = NULL;
    TRY(dsm_graded_create(context, core, materials, 3, NULL, 0, NULL, &graded, &report));

    dsm_voxel_options voxels;
    dsm_voxel_options_init(&voxels, sizeof voxels);
    voxels.spacing[0] = voxels.spacing[1] = voxels.spacing[2] = 0.8;
    TRY(dsm_graded_write_voxels(context, graded, "core-graded.vti", &voxels, &report));
    printf("graded core: %.2f kg, with %.0f g of copper\n", figure("mass"), 1000 * figure("materials.2.mass"));

    const double level[] = {0, 0, 11}, up[] = {0, 0, 1};
    dsm_picture_options picture;
    dsm_picture_options_init(&picture, sizeof picture);
    picture.title = "A graded core, cut along its cooling channel";
    TRY(dsm_graded_draw(context, graded, level, up, "core-graded.png", &picture, &report));
    TRY(dsm_graded_write(context, graded, "core-graded.json", 0, &report));
    puts("wrote core-graded.vti, core-graded.json and core-graded.png");

    dsm_graded_release(graded);
    dsm_graded_object_release(core);
    dsm_report_release(report);
    dsm_context_release(context);
    return 0;
}
