//! Points, curves and surfaces.

use super::{Id, Writer, add, flag, list};
use crate::geom::curve::Path;
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::{Curve, Frame, Surface, Vec3, unit};
use crate::io::number::Real;

/// The multiplicities, and the knots.
fn knots(basis: &Basis) -> [String; 2] {
    [list(basis.runs().map(|run| run.1)).to_string(), list(basis.runs().map(|run| Real(run.0))).to_string()]
}

impl Writer {
    pub(super) fn point(&mut self, point: &Vec3) -> Id {
        add!(self, "CARTESIAN_POINT('',{})", list([point.x, point.y, point.z].map(Real)))
    }

    fn direction(&mut self, vector: &Vec3) -> Id {
        let direction = vector.try_normalize(0.0).unwrap_or(Vec3::x());
        add!(self, "DIRECTION('',{})", list([direction.x, direction.y, direction.z].map(Real)))
    }

    fn vector(&mut self, vector: &Vec3) -> Id {
        let direction = self.direction(vector);
        add!(self, "VECTOR('',{direction},1.)")
    }

    pub(super) fn placement(&mut self, frame: &Frame) -> Id {
        let (origin, z, x) = (self.point(&frame.origin), self.direction(&frame.z), self.direction(&frame.x));
        add!(self, "AXIS2_PLACEMENT_3D('',{origin},{z},{x})")
    }

    /// A line or an ellipse is whole, since an edge's vertices bound it.
    pub(super) fn curve(&mut self, curve: &Curve) -> Id {
        match &curve.path {
            Path::Line { direction, .. } => {
                let (origin, vector) = (self.point(&curve.ends()[0]), self.vector(direction));
                add!(self, "LINE('',{origin},{vector})")
            }
            &Path::Ellipse { center, axes: [x, y] } => {
                let [x, y] = if curve.radius().is_none() && y.norm() > x.norm() { [y, -x] } else { [x, y] };
                let placement =
                    self.placement(&Frame { origin: center, x: unit(x), y: unit(y), z: unit(x.cross(&y)) });
                match curve.radius() {
                    Some(radius) => add!(self, "CIRCLE('',{placement},{})", Real(radius)),
                    None => add!(self, "ELLIPSE('',{placement},{},{})", Real(x.norm()), Real(y.norm())),
                }
            }
            Path::Nurbs(_) => self.spline_curve(&curve.nurbs()),
        }
    }

    /// A curve that has its ends.
    fn profile(&mut self, curve: &Curve) -> Id {
        let basis = self.curve(curve);
        if curve.is_closed() || matches!(curve.path, Path::Nurbs(_)) {
            return basis;
        }
        let [from, to] = curve.ends().map(|end| self.point(&end));
        add!(self, "TRIMMED_CURVE('',{basis},({from}),({to}),.T.,.CARTESIAN.)")
    }

    fn spline_curve(&mut self, nurbs: &Nurbs<1>) -> Id {
        let (points, [basis]): (Vec<_>, _) =
            (nurbs.points().map(|point| self.point(&point)).collect(), nurbs.bases());
        let shape =
            format!("{},{},.UNSPECIFIED.,{},.U.", basis.degree(), list(&points), flag(nurbs.is_closed(0)));
        let [repeats, knots] = knots(basis);
        match nurbs.is_rational() {
            false => add!(self, "B_SPLINE_CURVE_WITH_KNOTS('',{shape},{repeats},{knots},.UNSPECIFIED.)"),
            true => add!(
                self,
                "(BOUNDED_CURVE() B_SPLINE_CURVE({shape}) B_SPLINE_CURVE_WITH_KNOTS({repeats},{knots},.UNSPECIFIED.) CURVE() \
                 GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE({}) REPRESENTATION_ITEM(''))",
                list(nurbs.weights().map(Real))
            ),
        }
    }

    /// It has the same normal, though not always the same parameters.
    pub(super) fn surface(&mut self, surface: &Surface) -> Id {
        let mut placed = |kind: &str, frame: &Frame, rest: String| {
            let placement = self.placement(frame);
            add!(self, "{kind}('',{placement}{rest})")
        };
        match *surface {
            Surface::Plane(frame) => placed("PLANE", &frame, String::new()),
            Surface::Cone { frame, radius, slope: 0.0 } => {
                placed("CYLINDRICAL_SURFACE", &frame, format!(",{}", Real(radius)))
            }
            Surface::Cone { frame, radius, slope } => {
                // The format wants a cone that opens along its axis, from a radius that is not negative.
                let (origin, way) = (frame.origin - frame.z * (radius.min(0.0) / slope), slope.signum());
                let frame = Frame { origin, y: frame.y * way, z: frame.z * way, ..frame };
                placed(
                    "CONICAL_SURFACE",
                    &frame,
                    format!(",{},{}", Real(radius.max(0.0)), Real(slope.abs().atan())),
                )
            }
            Surface::Torus { frame, major: 0.0, minor } => {
                placed("SPHERICAL_SURFACE", &frame, format!(",{}", Real(minor)))
            }
            Surface::Torus { frame, major, minor } if major >= minor => {
                placed("TOROIDAL_SURFACE", &frame, format!(",{},{}", Real(major), Real(minor)))
            }
            // Readers disagree on the normal of a spindle torus, but not on that of a revolved arc.
            Surface::Torus { frame, .. } => self.surface(&Surface::Revolution {
                frame,
                profile: surface.isoline(1, 0.0, surface.domain()[1]),
            }),
            Surface::Revolution { frame, ref profile } => {
                let (profile, origin, z) =
                    (self.profile(profile), self.point(&frame.origin), self.direction(&frame.z));
                let axis = add!(self, "AXIS1_PLACEMENT('',{origin},{z})");
                add!(self, "SURFACE_OF_REVOLUTION('',{profile},{axis})")
            }
            Surface::Extrusion { ref profile, direction } => {
                let (profile, vector) = (self.profile(profile), self.vector(&direction));
                add!(self, "SURFACE_OF_LINEAR_EXTRUSION('',{profile},{vector})")
            }
            Surface::Offset { ref base, distance } => {
                let base = self.surface(base);
                add!(self, "OFFSET_SURFACE('',{base},{},.U.)", Real(distance))
            }
            Surface::Nurbs(ref nurbs) => self.spline_surface(nurbs),
        }
    }

    fn spline_surface(&mut self, nurbs: &Nurbs<2>) -> Id {
        let (points, [u, v]): (Vec<_>, _) =
            (nurbs.points().map(|point| self.point(&point)).collect(), nurbs.bases());
        let (rows, closed) =
            (list(points.chunks(v.count()).map(list)), [0, 1].map(|axis| flag(nurbs.is_closed(axis))));
        let shape =
            format!("{},{},{rows},.UNSPECIFIED.,{},{},.U.", u.degree(), v.degree(), closed[0], closed[1]);
        let ([u_repeats, u_knots], [v_repeats, v_knots]) = (knots(u), knots(v));
        let knots = format!("{u_repeats},{v_repeats},{u_knots},{v_knots},.UNSPECIFIED.");
        if !nurbs.is_rational() {
            return add!(self, "B_SPLINE_SURFACE_WITH_KNOTS('',{shape},{knots})");
        }
        let weights: Vec<_> = nurbs.weights().map(Real).collect();
        add!(
            self,
            "(BOUNDED_SURFACE() B_SPLINE_SURFACE({shape}) B_SPLINE_SURFACE_WITH_KNOTS({knots}) GEOMETRIC_REPRESENTATION_ITEM() \
             RATIONAL_B_SPLINE_SURFACE({}) REPRESENTATION_ITEM('') SURFACE())",
            list(weights.chunks(v.count()).map(list))
        )
    }
}
