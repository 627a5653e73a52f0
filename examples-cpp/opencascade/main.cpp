// An Open CASCADE host crowns one of its own solids, with no file in between, and then checks it with its own tools.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepFilletAPI_MakeFillet.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <TopExp.hxx>
#include <TopoDS.hxx>
#include <cmath>
#include <cstdio>

#include "convert.hpp"

namespace {

TopTools_IndexedMapOfShape all(const TopoDS_Shape &shape, TopAbs_ShapeEnum kind) {
    TopTools_IndexedMapOfShape found;
    TopExp::MapShapes(shape, kind, found);
    return found;
}

/// A rounded block with a bore and a dimple. It has planes, cylinders and spheres, with seams and poles.
TopoDS_Shape punch() {
    const TopoDS_Shape block = BRepPrimAPI_MakeBox(gp_Pnt(-60, -30, 0), gp_Pnt(60, 30, 25));
    BRepFilletAPI_MakeFillet rounded(block);
    const auto edges = all(block, TopAbs_EDGE);
    for (int i = 1; i <= edges.Extent(); i++)
        rounded.Add(5, TopoDS::Edge(edges(i)));
    const TopoDS_Shape bore = BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(-30, 0, -1), gp::DZ()), 8, 30);
    const TopoDS_Shape dimple = BRepPrimAPI_MakeSphere(gp_Pnt(25, 0, 30), 14);
    return BRepAlgoAPI_Cut(BRepAlgoAPI_Cut(rounded, bore), dimple);
}

/// The ends sink by this times the square of x. That is a shear, so volumes stay as they are.
constexpr double crown = 5e-4;

dsm::Field crowning(const dsm::Context &context) {
    std::vector<dsm::Vec3> points, vectors;
    for (double x = -80; x <= 80; x += 5)
        for (double y = -40; y <= 40; y += 10)
            for (double z = -10; z <= 35; z += 5) {
                points.push_back({x, y, z});
                vectors.push_back({0, 0, -crown * x * x});
            }
    return dsm::Field::from_vectors(context, points, vectors);
}

GProp_GProps properties(const TopoDS_Shape &shape) {
    GProp_GProps found;
    BRepGProp::VolumeProperties(shape, found, 1e-7);
    return found;
}

/// How far the worst corner of `before` is from having a corner of `after` where the formula takes it.
double corner_error(const TopoDS_Shape &before, const TopoDS_Shape &after) {
    const auto old_corners = all(before, TopAbs_VERTEX), corners = all(after, TopAbs_VERTEX);
    double worst = 0;
    for (int i = 1; i <= old_corners.Extent(); i++) {
        gp_Pnt expected = BRep_Tool::Pnt(TopoDS::Vertex(old_corners(i)));
        expected.SetZ(expected.Z() - crown * expected.X() * expected.X());
        double nearest = HUGE_VAL;
        for (int j = 1; j <= corners.Extent(); j++)
            nearest = std::min(nearest, expected.Distance(BRep_Tool::Pnt(TopoDS::Vertex(corners(j)))));
        worst = std::max(worst, nearest);
    }
    return worst;
}

} // namespace

int main() try {
    dsm::ContextOptions options;
    options.warning = [](const dsm::Warning &warning) { std::fprintf(stderr, "warning: %s\n", warning.message.c_str()); };
    const dsm::Context context(options);

    const TopoDS_Shape before = punch();
    dsm::MorphOptions fine;
    fine.tolerance = 1e-4;
    const dsm::Body moved = to_body(context, before).morph(context, crowning(context), fine);
    const TopoDS_Shape after = to_shape(context, moved, 4 * fine.tolerance);

    const bool is_solid = after.ShapeType() == TopAbs_SOLID && BRepCheck_Analyzer(after).IsValid();
    const int faces = all(after, TopAbs_FACE).Extent();
    const double growth = properties(after).Mass() / properties(before).Mass() - 1, error = corner_error(before, after);
    std::printf("%d faces moved by up to %.3f mm, and came back as %s\n", faces, moved.report()["largest_move"],
                is_solid ? "a valid solid" : "NO valid solid");
    std::printf("the volume changed by %.1e of itself, and corners are within %.1e mm of the formula\n", growth, error);
    return is_solid && faces == all(before, TopAbs_FACE).Extent() && std::abs(growth) < 1e-4 && error < 0.01 ? 0 : 1;
} catch (const std::exception &error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
}
