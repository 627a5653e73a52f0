//! A die as a body: its working surfaces, or the insert and the mandrels as solids.

use super::Die;
use crate::body::{Body, Boundary, Draft, Face, Part};
use crate::error::{self, Error, Result};
use crate::geom::curve::Path;
use crate::geom::profile::Contour;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Frame, Interval, Surface, Vec2, Vec3};
use crate::job::Job;
use crate::report::rounded;

impl Die {
    /// Faces point toward the metal. With a diameter, the die is a cylinder with the opening through it.
    pub fn body(&self, job: &Job, insert_diameter: Option<f64>) -> Result<Body> {
        let (end, mut draft) = (self.length + self.land, Draft::default());
        let wall = Face {
            name: "wall".into(),
            surface: Some(self.wall.clone().into()),
            reversed: true,
            ..Face::default()
        };
        let mut faces = vec![Draft::of_face(wall, &[self.wall_boundary()], false)];
        if self.land > 0.0 {
            faces.extend(prism("land", &self.profile.outline, Interval::new(self.length, end), true)?);
        }
        if let Some(diameter) = insert_diameter {
            let needed = 2.0 * self.billet.contour.polygon().iter().map(Vec2::norm).fold(0.0, f64::max);
            if error::positive("the insert's diameter", diameter)? <= 1.001 * needed {
                return Err(Error::argument(format!(
                    "the insert's diameter must be over the billet's, {}, but is {diameter}",
                    rounded(needed, 6)
                )));
            }
            let rim = Contour(vec![Curve::arc(
                Vec3::zeros(),
                [Vec3::x(), Vec3::y()].map(|axis| axis * diameter / 2.0),
                Interval::TURN,
            )]);
            faces.extend(prism("outside", &rim, Interval::new(0.0, end), false)?);
            faces.push(cap("entry face", &[&rim, &self.billet.contour], 0.0)?);
            faces.push(cap("exit face", &[&rim, &self.profile.outline], end)?);
        }
        let mut parts = vec![("die".to_owned(), faces)];
        for (void, number) in self.profile.voids.iter().zip(1..) {
            let mut faces = prism("mandrel", void, Interval::new(0.0, end), false)?;
            for z in [0.0, end].into_iter().filter(|_| insert_diameter.is_some()) {
                faces.push(cap("mandrel end", &[void], z)?);
            }
            parts.push((format!("mandrel {number}"), faces));
        }
        for (name, faces) in parts {
            let part = draft.add_part(Part { name, ..Part::default() });
            faces.iter().for_each(|face| draft.append(face, &Affine::identity(), part, 0));
        }
        // The faces meet exactly, and a detail of the profile may be tiny.
        let body = Draft { gap: Some(1e-7 * self.billet.area().sqrt()), ..draft }.finish(job)?;
        match body.parts.iter().all(|part| part.is_solid) || insert_diameter.is_none() {
            true => Ok(body),
            false => Err(Error::data("the insert's faces do not close")),
        }
    }

    /// The wall's own outline, with an edge for each curve of the profile.
    fn wall_boundary(&self) -> Boundary {
        let (mut boundary, around) = (Boundary::around(self.wall.domain()), self.wall.domain()[0]);
        let outlet = Curve::from(self.wall.isoline(0, 1.0));
        let is_corner = |u: &f64| {
            let point = outlet.point(*u).xy();
            self.profile
                .outline
                .0
                .iter()
                .any(|curve| (curve.ends()[0].xy() - point).norm() <= 1e-9 * self.length)
        };
        let corners = around.cut_at(outlet.joints().into_iter().filter(is_corner));
        let pieces = Interval::between(&corners)
            .rev()
            .map(|piece| Curve::line(Vec3::new(piece.end, 1.0, 0.0), Vec3::new(piece.start, 1.0, 0.0)));
        boundary.trims.splice(2..3, pieces);
        boundary
    }
}

/// A plane, a cylinder or an extrusion for each curve, between two heights. They face outward unless `inward`.
fn prism(name: &str, contour: &Contour, heights: Interval, inward: bool) -> Result<Vec<Draft>> {
    let side = |curve: &Curve| {
        let ([from, to], [_, tangent, _]) = (curve.ends(), curve.derivatives(curve.range.start));
        let (surface, around, is_turned) = match (&curve.path, curve.radius()) {
            (Path::Line { .. }, _) => (
                Surface::Plane(Frame::new(from, tangent.cross(&Vec3::z()), tangent)?),
                Interval::new(0.0, (to - from).norm()),
                false,
            ),
            (&Path::Ellipse { center, .. }, Some(radius)) => {
                let is_concave = (from - center).cross(&tangent).z < 0.0;
                let frame = Frame::new(center, Vec3::z(), if is_concave { to } else { from } - center)?;
                (
                    Surface::Cone { frame, radius, slope: 0.0 },
                    Interval::new(0.0, curve.range.length()),
                    is_concave,
                )
            }
            _ => (Surface::Extrusion { profile: curve.clone(), direction: Vec3::z() }, curve.range, false),
        };
        let face = Face {
            name: name.into(),
            surface: Some(surface),
            reversed: is_turned != inward,
            ..Face::default()
        };
        Ok(Draft::of_face(face, &[Boundary::around([around, heights])], false))
    };
    contour.0.iter().map(side).collect()
}

/// The plane at `z` within the first contour and outside the others.
fn cap(name: &str, contours: &[&Contour], z: f64) -> Result<Draft> {
    let plane = Surface::Plane(Frame::new(Vec3::z() * z, Vec3::z(), Vec3::x())?);
    let boundaries: Vec<_> =
        contours.iter().map(|contour| Boundary { trims: contour.0.clone(), edges: Vec::new() }).collect();
    Ok(Draft::of_face(
        Face { name: name.into(), surface: Some(plane), reversed: z == 0.0, ..Face::default() },
        &boundaries,
        false,
    ))
}
