#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "convert.hpp"

namespace {

dsm::Vec3 to_vec(const gp_Pnt &point) { return {point.X(), point.Y(), point.Z()}; }

dsm::Curve to_curve(const dsm::Context &context, const TopoDS_Edge &edge) {
    double first = 0, last = 0;
    const Handle(Geom_Curve) whole = BRep_Tool::Curve(edge, first, last);
    const Handle(Geom_BSplineCurve) curve = GeomConvert::CurveToBSplineCurve(new Geom_TrimmedCurve(whole, first, last));
    curve->SetNotPeriodic();
    if (edge.Orientation() == TopAbs_REVERSED)
        curve->Reverse();

    dsm::CurveData data;
    data.kind = dsm::CurveKind::nurbs;
    data.degree = curve->Degree();
    data.knots.assign(curve->KnotSequence().begin(), curve->KnotSequence().end());
    for (int i = 1; i <= curve->NbPoles(); i++) {
        data.points.push_back(to_vec(curve->Pole(i)));
        data.weights.push_back(curve->Weight(i));
    }
    return dsm::Curve::create(context, data);
}

dsm::Surface to_surface(const dsm::Context &context, const TopoDS_Face &face) {
    const Handle(Geom_BSplineSurface) surface = GeomConvert::SurfaceToBSplineSurface(BRep_Tool::Surface(face));
    surface->SetUNotPeriodic();
    surface->SetVNotPeriodic();

    dsm::SurfaceData data;
    data.kind = dsm::SurfaceKind::nurbs;
    data.degree = {std::size_t(surface->UDegree()), std::size_t(surface->VDegree())};
    data.point_count = {std::size_t(surface->NbUPoles()), std::size_t(surface->NbVPoles())};
    data.knots_u.assign(surface->UKnotSequence().begin(), surface->UKnotSequence().end());
    data.knots_v.assign(surface->VKnotSequence().begin(), surface->VKnotSequence().end());
    for (int i = 1; i <= surface->NbUPoles(); i++)
        for (int j = 1; j <= surface->NbVPoles(); j++) {
            data.points.push_back(to_vec(surface->Pole(i, j)));
            data.weights.push_back(surface->Weight(i, j));
        }
    return dsm::Surface::create(context, data);
}

dsm::Face to_face(const dsm::Context &context, const TopoDS_Face &oriented) {
    const TopoDS_Face face = TopoDS::Face(oriented.Oriented(TopAbs_FORWARD));
    dsm::Face result;
    result.surface = to_surface(context, face);
    result.reversed = oriented.Orientation() == TopAbs_REVERSED;
    for (TopExp_Explorer wires(face, TopAbs_WIRE); wires.More(); wires.Next()) {
        const std::size_t before = result.edges.size();
        // The library finds the poles itself.
        for (BRepTools_WireExplorer edges(TopoDS::Wire(wires.Current()), face); edges.More(); edges.Next())
            if (!BRep_Tool::Degenerated(edges.Current()))
                result.edges.push_back(to_curve(context, edges.Current()));
        result.loop_sizes.push_back(result.edges.size() - before);
    }
    return result;
}

} // namespace

dsm::Body to_body(const dsm::Context &context, const TopoDS_Shape &shape) {
    const TopoDS_Shape nurbs = BRepBuilderAPI_NurbsConvert(shape, true);
    std::vector<dsm::Face> faces;
    for (TopExp_Explorer each(nurbs, TopAbs_FACE); each.More(); each.Next())
        faces.push_back(to_face(context, TopoDS::Face(each.Current())));
    return dsm::Body::create(context, faces);
}
