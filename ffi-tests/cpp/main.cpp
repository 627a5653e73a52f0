// What the C++ classes add to the C interface: lifetimes, exceptions and lambdas.
#include "check.hpp"

namespace {

void the_last_copy_releases(const dsm::Context &context) {
    dsm::Body copy;
    CHECK(!copy);
    {
        const auto box = dsm::Body::box(context, {0, 0, 0}, {1, 2, 3});
        copy = box;
    }
    const dsm_body *handle = copy.handle();
    CHECK(dsm_body_face_count(handle) == 6);

    // Faces only borrow their surfaces and curves, so they keep the body alive.
    std::vector<dsm::Face> faces = copy.faces();
    copy = {};
    CHECK(within(dsm::Body::create(context, faces).describe(context)["volume"], 6, 1e-9));
    faces.clear();
    CHECK(dsm_body_face_count(handle) == 0);
}

void files_need_no_disk(const dsm::Context &context) {
    dsm::WriteOptions step;
    step.format = "step";
    const auto bytes = dsm::Body::box(context, {0, 0, 0}, {1, 2, 3}).write_memory(context, step);
    CHECK(within(dsm::Body::read_memory(context, bytes, "box.step").describe(context)["area"], 22, 1e-9));
    const auto table = dsm::Table::read_memory(context, std::string("0 0 0 1 2 3\n5 0 0 4 5 6\n"));
    CHECK(table.vectors() == std::vector<dsm::Vec3>{{1, 2, 3}, {4, 5, 6}});
}

void errors_name_cause_and_place(const dsm::Context &context) {
    using dsm::Error, dsm::ErrorCode;
    const auto conflict = thrown<Error>([&] { dsm::Field::from_vectors(context, {{1, 2, 3}, {1, 2, 3}}, {{0, 0, 1}, {0, 0, 9}}); });
    CHECK(conflict.code() == ErrorCode::data && conflict.report().places().at(0).point == dsm::Vec3{1, 2, 3});

    dsm::MeshArrays arrays = sheet(3, 0);
    const auto mesh = dsm::Mesh::create(context, arrays);
    arrays.node_ids = {1, 2};
    CHECK(says(thrown<Error>([&] { dsm::Mesh::create(context, arrays); }), ErrorCode::argument, "node_ids must have 9 items"));
    arrays.node_ids.clear();
    arrays.elements.pop_back();
    CHECK(says(thrown<Error>([&] { dsm::Mesh::create(context, arrays); }), ErrorCode::argument, "elements must have 12"));
    CHECK(says(thrown<Error>([&] { dsm::Mesh().offset(context); }), ErrorCode::handle, "mesh is null"));
    CHECK(says(thrown<Error>([&] { dsm::Mesh::read(context, "absent.k"); }), ErrorCode::io, "absent.k"));
    CHECK(says(thrown<Error>([&] { mesh.write(context, {"a\0.k", 4}); }), ErrorCode::argument, "path has a zero"));
    CHECK(says(thrown<Error>([&] { mesh.quantity("strain"); }), ErrorCode::argument, "strain"));
    CHECK(says(thrown<Error>([&] { mesh.describe(context)["mass"]; }), ErrorCode::argument, "mass"));
    CHECK(says(thrown<Error>([] { dsm::Context({100000}); }), ErrorCode::argument, "threads"));
}

void lambdas_hear_and_stop_jobs() {
    enum { watch, decline, raise, cancel } action = watch;
    int calls = 0;
    std::vector<dsm::Warning> heard;
    std::optional<dsm::Context> context;
    dsm::ContextOptions options;
    options.warning = [&](const dsm::Warning &warning) { heard.push_back(warning); };
    options.progress = [&](const char *, double) {
        calls++;
        if (action == raise)
            throw std::domain_error("from the host");
        if (action == cancel)
            std::thread([&] { context->cancel(); }).join();
        return action != decline;
    };
    context.emplace(options);
    const auto formed = dsm::Mesh::create(*context, sheet(60, 0)), sprung = dsm::Mesh::create(*context, sheet(60, 3));
    const auto job = [&] { return dsm::Field::from_meshes(*context, formed, {}, sprung); };

    for (const auto stop : {decline, cancel}) {
        action = stop;
        CHECK(thrown<dsm::Error>(job).code() == dsm::ErrorCode::canceled);
    }
    action = raise;
    CHECK(std::string(thrown<std::domain_error>(job).what()) == "from the host");
    action = watch, calls = 0;
    CHECK(job() && calls > 0 && heard.empty());

    dsm::MeshArrays twice = sheet(2, 0);
    twice.elements = {0, 2, 3, 1, 0, 2, 3, 1};
    const dsm::Report report = dsm::Mesh::create(*context, twice).describe(*context);
    CHECK(!heard.empty() && heard.size() == report.warnings().size() && !heard[0].places.empty());
}

} // namespace

int main() try {
    const dsm::Context context;
    the_last_copy_releases(context);
    files_need_no_disk(context);
    errors_name_cause_and_place(context);
    lambdas_hear_and_stop_jobs();
    test_kernels();
    return 0;
} catch (const std::exception &error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
