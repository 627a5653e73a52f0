#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepLib.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BSplCLib.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <ShapeExtend_WireData.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopoDS.hxx>

#include "convert.hpp"

namespace {

/// Open CASCADE lists each knot once, with how often it counts.
struct Knots {
    explicit Knots(const std::vector<double> &sequence) {
        const TColStd_Array1OfReal all(sequence.front(), 1, int(sequence.size()));
        values.Resize(1, BSplCLib::KnotsLength(all), false);
        counts.Resize(1, values.Length(), false);
        BSplCLib::Knots(all, values, counts);
    }

    TColStd_Array1OfReal values;
    TColStd_Array1OfInteger counts;
};

Handle(Geom_Surface) to_surface(const dsm::SurfaceData &data) {
    if (data.kind != dsm::SurfaceKind::nurbs)
        throw std::invalid_argument("a face's surface is not a NURBS");
    const int rows = int(data.point_count[0]), columns = int(data.point_count[1]);
    TColgp_Array2OfPnt poles(1, rows, 1, columns);
    TColStd_Array2OfReal weights(1, rows, 1, columns);
    for (int k = 0; k < rows * columns; k++) {
        const auto &[x, y, z] = data.points[k];
        poles(k / columns + 1, k % columns + 1) = gp_Pnt(x, y, z);
        weights(k / columns + 1, k % columns + 1) = data.weights.empty() ? 1 : data.weights[k];
    }
    const Knots u(data.knots_u), v(data.knots_v);
    return new Geom_BSplineSurface(poles, weights, u.values, v.values, u.counts, v.counts, int(data.degree[0]),
                                   int(data.degree[1]));
}

TopoDS_Edge to_edge(const dsm::CurveData &trim, const Handle(Geom_Surface) &surface) {
    const int count = int(trim.points.size());
    TColgp_Array1OfPnt2d poles(1, count);
    TColStd_Array1OfReal weights(1, count);
    for (int k = 0; k < count; k++) {
        poles(k + 1) = gp_Pnt2d(trim.points[k][0], trim.points[k][1]);
        weights(k + 1) = trim.weights.empty() ? 1 : trim.weights[k];
    }
    const Knots knots(trim.knots);
    const Handle(Geom2d_Curve) curve = new Geom2d_BSplineCurve(poles, weights, knots.values, knots.counts, int(trim.degree));
    return BRepBuilderAPI_MakeEdge(curve, surface, trim.range[0], trim.range[1]);
}

TopoDS_Face to_face(const dsm::Context &context, const dsm::Face &source, double gap) {
    const Handle(Geom_Surface) surface = to_surface(source.surface.data());
    const BRep_Builder builder;
    TopoDS_Face face;
    builder.MakeFace(face, surface, Precision::Confusion());
    std::size_t next = 0;
    for (const std::size_t size : source.loop_sizes) {
        const Handle(ShapeExtend_WireData) edges = new ShapeExtend_WireData;
        for (const std::size_t end = next + size; next < end; next++) {
            const TopoDS_Edge edge = to_edge(source.trims[next].refine(context).data(), surface);
            if (source.edges[next])
                BRepLib::BuildCurve3d(edge, gap / 100);
            else
                builder.Degenerated(edge, true);
            edges->Add(edge);
        }
        ShapeFix_Wire wire;
        wire.Load(edges);
        wire.SetFace(face);
        wire.FixConnected(gap);
        builder.Add(face, wire.Wire());
    }
    return source.reversed ? TopoDS::Face(face.Reversed()) : face;
}

} // namespace

TopoDS_Shape to_shape(const dsm::Context &context, const dsm::Body &body, double gap) {
    BRepBuilderAPI_Sewing sewing(gap);
    for (const dsm::Face &face : body.faces())
        sewing.Add(to_face(context, face, gap));
    sewing.Perform();
    const TopoDS_Shape &sewn = sewing.SewedShape();
    if (sewn.ShapeType() != TopAbs_SHELL || sewing.NbFreeEdges() > 0)
        return sewn;
    return ShapeFix_Solid().SolidFromShell(TopoDS::Shell(sewn));
}
