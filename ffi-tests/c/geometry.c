/* Curves and surfaces: making, evaluating, projecting, refining, fitting and morphing them. */
#include "check.h"

#define PI 3.14159265358979323846

static double distance(const double *a, const double *b) {
    return sqrt(pow(a[0] - b[0], 2) + pow(a[1] - b[1], 2) + pow(a[2] - b[2], 2));
}

static dsm_surface_data data_of(const dsm_surface *surface) {
    STRUCT(dsm_surface_data, data);
    OK(dsm_surface_get_data(surface, &data));
    return data;
}

static void a_rational_arc_is_round_however_it_is_refined(dsm_context *context) {
    const double points[] = {2, 0, 0, 2, 2, 0, 0, 2, 0}, knots[] = {0, 0, 0, 1, 1, 1}, more[] = {0.7, 0.2};
    const double weights[] = {1, sqrt(0.5), 1}, center[3] = {0}, outside[] = {5, 5, 1};
    dsm_curve *arc = NULL, *refined = NULL;
    STRUCT(dsm_curve_data, data);
    data.kind = DSM_CURVE_NURBS, data.degree = 2, data.point_count = 3, data.points = points;
    data.weights = weights, data.knot_count = 5, data.knots = knots;
    REFUSED(dsm_curve_create(context, &data, &arc, &report), DSM_ERROR_ARGUMENT, "need 6 knots");
    data.knot_count = 6;
    OK(dsm_curve_create(context, &data, &arc, NULL));

    STRUCT(dsm_refine_options, options);
    options.degree[0] = 4, options.knot_count[0] = 2, options.knots[0] = more;
    OK(dsm_curve_refine(context, arc, &options, &refined, NULL));
    OK(dsm_curve_get_data(refined, &data));
    CHECK(data.degree == 4 && data.point_count == 7 && data.weights && data.knots[5] == 0.2);

    double t = NAN, point[3], derivatives[6];
    OK(dsm_curve_project(context, refined, outside, 1, &t, NULL));
    OK(dsm_curve_evaluate(context, refined, &t, 1, point, derivatives, NULL));
    NEAR(t, 0.5, 1e-9);
    NEAR(distance(point, center), 2, 1e-12);
    NEAR(derivatives[0] + derivatives[1], 0, 1e-8);
    t = NAN;
    REFUSED(dsm_curve_evaluate(context, arc, &t, 1, point, NULL, &report), DSM_ERROR_DATA, "item 0 of parameters");
    OK(dsm_curve_release(arc));
    OK(dsm_curve_release(refined));
}

static void a_periodic_profile_is_swept_and_offset(dsm_context *context) {
    const double corners[] = {3, 0, 0, 0, 3, 0, -3, 0, 0, 0, -3, 0}, period[] = {0, 1, 2, 3, 4};
    dsm_curve *profile = NULL;
    STRUCT(dsm_curve_data, curve);
    curve.kind = DSM_CURVE_NURBS, curve.periodic = 1, curve.degree = 3;
    curve.point_count = 4, curve.points = corners, curve.knot_count = 5, curve.knots = period;
    OK(dsm_curve_create(context, &curve, &profile, NULL));

    dsm_surface *wall = NULL, *offset = NULL;
    STRUCT(dsm_surface_data, data);
    data.kind = DSM_SURFACE_EXTRUSION, data.profile = profile, data.axis[2] = 2;
    OK(dsm_surface_create(context, &data, &wall, NULL));
    data.kind = DSM_SURFACE_OFFSET, data.base = wall, data.distance = 0.5;
    OK(dsm_surface_create(context, &data, &offset, NULL));
    OK(dsm_curve_release(profile));
    OK(dsm_surface_release(wall));

    /* A uniform cubic passes through (a + 4 b + c) / 6 at each knot. */
    const double uv[] = {8, 3}, expected[] = {0, 2.5, 6};
    double point[3], normal[3], found[2];
    OK(dsm_surface_evaluate(context, offset, uv, 1, point, normal, NULL, NULL));
    NEAR(distance(point, expected), 0, 1e-12);
    NEAR(normal[1], 1, 1e-12);
    OK(dsm_surface_project(context, offset, expected, 1, found, NULL));
    NEAR(sin(found[0] * PI / 4), 0, 1e-8);
    NEAR(found[1], 3, 1e-9);

    const dsm_surface *base = data_of(offset).base;
    CHECK(data_of(base).kind == DSM_SURFACE_EXTRUSION && data_of(base).closed[0] && isinf(data_of(base).domain[3]));
    OK(dsm_curve_get_data(data_of(base).profile, &curve));
    CHECK(!curve.periodic && curve.point_count == 7);
    REFUSED(dsm_surface_refine(context, offset, NULL, &wall, &report), DSM_ERROR_ARGUMENT, "no exact NURBS form");
    OK(dsm_surface_release(offset));
    CHECK(dsm_surface_get_data(base, &data) == DSM_ERROR_HANDLE);
}

static void fits_pass_through_or_near_their_points(dsm_context *context) {
    double grid[30][20][3], point[3], uv[2];
    for (int i = 0; i < 30; i++)
        for (int j = 0; j < 20; j++)
            grid[i][j][0] = i, grid[i][j][1] = j, grid[i][j][2] = sin(i / 9.0) * cos(j / 7.0);
    dsm_surface *surface = NULL;
    STRUCT(dsm_fit_options, options);
    options.tolerance = 0.01;
    OK(dsm_surface_fit(context, grid[0][0], 30, 20, &options, &surface, NULL));
    CHECK(data_of(surface).point_count[0] * data_of(surface).point_count[1] < 80);
    OK(dsm_surface_project(context, surface, grid[11][7], 1, uv, NULL));
    OK(dsm_surface_evaluate(context, surface, uv, 1, point, NULL, NULL, NULL));
    CHECK(distance(point, grid[11][7]) <= 0.01);
    OK(dsm_surface_release(surface));

    dsm_curve *curve = NULL;
    OK(dsm_curve_fit(context, grid[3][0], 20, NULL, &curve, NULL));
    OK(dsm_curve_project(context, curve, grid[3][8], 1, uv, NULL));
    OK(dsm_curve_evaluate(context, curve, uv, 1, point, NULL, NULL));
    NEAR(distance(point, grid[3][8]), 0, 1e-9);
    OK(dsm_curve_release(curve));
    memcpy(grid[3][5], grid[3][4], sizeof point);
    REFUSED(dsm_curve_fit(context, grid[3][0], 20, NULL, &curve, &report), DSM_ERROR_DATA, "point 5 repeats");
}

static void a_polynomial_patch_keeps_its_degrees_or_its_tolerance(dsm_context *context) {
    /* 100 u, 100 v, and no height; the field lifts it by 2 (x / 100)^2. */
    const double coefficients[] = {0, 0, 0, 0, 100, 0, 100, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
    dsm_mesh *formed = sheet(context, 15, 0, 0), *sprung = sheet(context, 15, 0, 2);
    dsm_field *field = NULL;
    OK(dsm_field_from_meshes(context, formed, NULL, sprung, NULL, &field, NULL));
    for (size_t degree = 1; degree <= 2; degree++) {
        dsm_surface *patch = NULL, *kept = NULL, *refined = NULL;
        dsm_report *report = NULL;
        STRUCT(dsm_surface_data, data);
        data.kind = DSM_SURFACE_POLYNOMIAL, data.degree[0] = degree, data.degree[1] = 1, data.coefficients = coefficients;
        OK(dsm_surface_create(context, &data, &patch, NULL));

        STRUCT(dsm_refine_options, raising);
        raising.degree[1] = 4;
        OK(dsm_surface_refine(context, patch, &raising, &refined, NULL));
        CHECK(data_of(refined).point_count[1] == 5 && fabs(data_of(refined).points[3 + 1] - 25) < 1e-9);
        OK(dsm_surface_release(refined));

        STRUCT(dsm_morph_options, options);
        options.tolerance = 0.02, options.keep_knots = 1;
        OK(dsm_surface_compensate(context, patch, field, &options, &kept, &report));
        data = data_of(kept);
        CHECK(data.degree[0] == degree && data.degree[1] == 1 && data.coefficients);
        NEAR(data.coefficients[6 * degree + 2], -2, 1e-6);
        NEAR(figure(report, "largest_deviation"), degree == 1 ? 0.5 : 0, 0.02);
        CHECK(dsm_report_warning_count(report) == (degree == 1));

        const double uv[] = {0.6, 0.3}, expected[] = {60, 30, 0.72};
        double point[3];
        options.keep_knots = 0;
        OK(dsm_surface_morph(context, patch, field, &options, &refined, NULL));
        OK(dsm_surface_evaluate(context, refined, uv, 1, point, NULL, NULL, NULL));
        CHECK(distance(point, expected) <= 0.02 && data_of(refined).point_count[0] == 3);
        OK(dsm_report_release(report));
        OK(dsm_surface_release(patch));
        OK(dsm_surface_release(kept));
        OK(dsm_surface_release(refined));
    }
    OK(dsm_field_release(field));
    OK(dsm_mesh_release(formed));
    OK(dsm_mesh_release(sprung));
}

int main(void) {
    dsm_context *context = context_with(2);
    a_rational_arc_is_round_however_it_is_refined(context);
    a_periodic_profile_is_swept_and_offset(context);
    fits_pass_through_or_near_their_points(context);
    a_polynomial_patch_keeps_its_degrees_or_its_tolerance(context);
    OK(dsm_context_release(context));
    return 0;
}
