// Each kernel through the C++ classes, against a closed form.
#include "check.hpp"

namespace {

void compensating_mirrors_the_springback(const dsm::Context &context) {
    const auto formed = dsm::Mesh::create(context, sheet(20, 0)), sprung = dsm::Mesh::create(context, sheet(20, 3));
    const auto springback = dsm::Field::from_meshes(context, formed, {}, sprung);
    dsm::MorphOptions options;
    options.scale = 0.5;
    const dsm::Mesh tool = formed.compensate(context, springback, options);
    for (const dsm::Vec3 &node : tool.arrays().nodes)
        CHECK(within(node[2], -1.5e-4 * node[0] * node[0], 1e-6));
    CHECK(within(tool.report()["largest_move"], 1.5, 1e-6) && tool.quantity_names().at(0) == "displacement");
    CHECK(tool.quantity("displacement").unit == dsm::Unit::length);

    const auto [vectors, gradients] = springback.evaluate_with_gradients(context, {{50, 50, 0}, {25, 50, 0}});
    CHECK(within(vectors.at(0)[2], 0.75, 1e-3) && within(gradients.at(1)[2][0], 0.015, 1e-3));
}

void a_fillet_takes_its_share_of_a_box(const dsm::Context &context) {
    const auto sharp = dsm::Body::box(context, {0, 0, 0}, {40, 30, 20}).tessellate(context);
    CHECK(sharp.find_chains(context).items().size() == 12);
    dsm::FilletOptions options;
    options.radius = 5;
    options.chord = 0.002;
    options.points = {{20, 0, 20}};
    CHECK(within(sharp.fillet(context, options).describe(context)["volume"], 40 * (600 - 25 * (1 - pi / 4)), 1));
    const dsm::Chain fillet = sharp.fillet_preview(context, options).get(0);
    CHECK(fillet.convex && !fillet.spine.empty());
    for (const dsm::Vec3 &center : fillet.spine)
        CHECK(within(center[1], 5, 1e-6) && within(center[2], 15, 1e-6));
}

void a_mold_is_its_block_without_the_part(const dsm::Context &context) {
    const auto part = dsm::Body::cone(context, {0, 0, 0}, {0, 0, 10}, 20, 15);
    dsm::MoldOptions options;
    options.pull = {0, 0, 1};
    options.block = {60, 60, 40};
    options.steps.emplace_back();
    options.steps[0].kind = dsm::MoldStepKind::core;
    options.steps[0].face_ids = {2};
    const auto mold = dsm::Mold::create(context, part, options);
    double steel = 0;
    for (const auto half : {dsm::MoldPart::core, dsm::MoldPart::cavity})
        steel += mold.body(context, half).describe(context)["volume"];
    CHECK(within(steel, 144000 - pi * 10 * (400 + 300 + 225) / 3, 10) && mold.loops().size() == 1);
    for (const dsm::Vec3 &point : mold.loop(0))
        CHECK(within(std::hypot(point[0], point[1]), 20, 0.01));

    const auto box = dsm::Body::box(context, {0, 0, 0}, {30, 30, 30});
    const auto quarter = dsm::Body::boolean(context, dsm::Operation::intersection, {part, box});
    CHECK(quarter.contains(context, {{5, 5, 5}, {-5, 5, 5}}) == std::vector<std::uint8_t>{1, 0});
}

void a_die_runs_from_the_billet_to_the_profile(const dsm::Context &context) {
    dsm::ProfileData bar;
    bar.loop_sizes = {4};
    bar.corners = {{0, 0}, {20, 0}, {20, 10}, {0, 10}};
    dsm::ExtrudeOptions options;
    options.billet_radius = 30;
    options.length = 50;
    const dsm::Die die = dsm::Profile::create(context, bar).extrude(context, options);
    CHECK(within(die.report()["extrusion_ratio"], pi * 900 / 200, 1e-3));
    const dsm::Surface wall = die.wall(context);
    const dsm::SurfaceData data = wall.data();
    const dsm::Vec2 inlet = {(data.domain[0] + data.domain[1]) / 3, 0};
    const dsm::Vec3 point = dsm::Surface::create(context, data).evaluate(context, {inlet}).at(0);
    CHECK(within(std::hypot(point[0], point[1]), 30, 0.01) && point == wall.evaluate(context, {inlet}).at(0));
}

dsm::Graded graded(const dsm::Context &context, const dsm::GradedObject &object) {
    return dsm::Graded::create(context, object, {{"steel"}, {"copper"}});
}

dsm::GradedObject filled(const dsm::Context &context, double from, const dsm::GradedComposition &composition) {
    return dsm::GradedObject::primitive(context, dsm::GradedShape::box(context, {from, 0, 0}, {8, 4, 6}), composition);
}

void a_lambda_grades_a_box(const dsm::Context &context) {
    bool fails = false;
    const auto along = dsm::GradedParameter::axis(context, {0, 0, 0}, {0, 0, 1});
    const auto ramp = [&](const dsm::Vec3 &, dsm::Span<double> z) {
        return fails ? throw std::domain_error("from the host") : std::vector<double>{1 - z[0] / 6, z[0] / 6};
    };
    // Only the model is kept, so it must keep the lambda.
    const auto model = graded(
        context, filled(context, 0, dsm::GradedComposition::callback(context, {along}, {"steel", "copper"}, false, ramp)));
    CHECK(model.material_names().at(1) == "copper" && within(model.sample(context, {{1, 1, 1.5}}).at(1), 0.25, 1e-12));

    dsm::VoxelOptions grid;
    grid.spacing = {2, 2, 2};
    grid.first_layer = 1;
    const auto [fractions, report] = model.voxelize_with_report(context, grid);
    CHECK(fractions.size() == 2 * 2 * 4 * 2 && within(fractions.back(), 5.0 / 6, 1e-12) && report["grid.counts.2"] == 3);
    fails = true;
    CHECK(std::string(thrown<std::domain_error>([&] { model.measure(context); }).what()) == "from the host");

    dsm::GradedWeight weight;
    weight.width = 4;
    weight.callback = [](const dsm::Vec3 &, dsm::Span<double> distance) { return std::vector<double>{distance[0] / 4}; };
    const auto steel = filled(context, 0, dsm::GradedComposition::uniform(context, "steel"));
    const auto copper = filled(context, 5, dsm::GradedComposition::uniform(context, "copper"));
    const auto both = dsm::GradedObject::boolean(context, dsm::Operation::partition, steel, copper, 0, weight);
    CHECK(within(graded(context, both).sample(context, {{4, 2, 3}}).at(1), 0.75, 1e-9));
}

} // namespace

void test_kernels() {
    const dsm::Context context;
    compensating_mirrors_the_springback(context);
    a_fillet_takes_its_share_of_a_box(context);
    a_mold_is_its_block_without_the_part(context);
    a_die_runs_from_the_billet_to_the_profile(context);
    a_lambda_grades_a_box(context);
}
