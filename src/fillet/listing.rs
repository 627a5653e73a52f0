//! A sharp chain or a fillet, as a host sees it.

use serde_json::{Value, json};

use super::section::{Course, SIDES, Section};
use crate::body::{Body, Boundary, Draft, Face, Part};
use crate::error::{Error, Result};
use crate::geom::nurbs::{Basis, Nurbs, approximate};
use crate::geom::rigid::Affine;
use crate::geom::{Interval, Vec3};
use crate::job::Job;
use crate::mesh::Id;

pub struct Listing {
    pub course: Course,
    /// Along a sharp chain; a fillet has none.
    pub nodes: Vec<Id>,
    /// How near its surface must come to the sections.
    tolerance: f64,
}

impl Listing {
    pub fn new(course: Course, nodes: Vec<Id>, tolerance: f64) -> Self {
        Self { course, nodes, tolerance }
    }

    pub fn line(&self, place: impl Fn(&Section) -> Vec3) -> Vec<Vec3> {
        self.course.sections.iter().map(place).collect()
    }

    /// Along its middle.
    pub fn length(&self) -> f64 {
        self.line(|section| section.point(0.5)).windows(2).map(|pair| (pair[1] - pair[0]).norm()).sum()
    }

    pub fn is_convex(&self) -> bool {
        self.course.sections[0].sign > 0.0
    }

    /// A point that picks it.
    pub fn point(&self) -> Vec3 {
        self.course.at(self.course.span().middle()).point(0.5)
    }

    /// What a picture shows of it.
    pub fn lines(&self) -> [Vec<Vec3>; 2] {
        SIDES.map(|side| self.line(|section| section.touch[side]))
    }

    pub fn json(&self) -> Value {
        let (radii, angles) = (
            self.course.radii(),
            Interval::around(self.course.sections.iter().map(|own| own.angle().to_degrees())),
        );
        let mut figures = json!({
            "point": self.point().as_slice(),
            "length": self.length(),
            "closed": self.course.is_loop,
            "convex": self.is_convex(),
            "angle": angles.ends(),
        });
        if self.nodes.is_empty() {
            figures["radius"] = crate::geom::quantile(
                self.course.span().steps(100).map(|way| self.course.radius_at(way)).collect(),
                0.5,
            )
            .into();
            figures["radii"] = json!(radii.ends());
        }
        figures
    }

    /// Circular arcs across, in u from left to right, and cubic along it, in v.
    pub fn surface(&self) -> Result<Nurbs<2>> {
        let span = self.course.span();
        if self.course.radii().end == 0.0 || span.length() == 0.0 {
            return Err(Error::data("a sharp edge, or a fillet without length, has no surface"));
        }
        // Each half of an arc is a conic. Its middle control point is weighted, and so is what is fitted of it.
        let origin = self.course.sections[0].center;
        let weight = |own: &Section| (own.angle() / 4.0).cos();
        let control = |own: &Section, index: usize| match index {
            5 => Vec3::repeat(weight(own) * self.course.radii().end),
            1 | 3 => {
                let [before, middle, after] =
                    [-1.0, 0.0, 1.0].map(|step| own.point((index as f64 + step) / 4.0) - origin);
                middle * (1.0 + weight(own)) - (before + after) / 2.0
            }
            _ => own.point(index as f64 / 4.0) - origin,
        };
        let (count, miss) = (2 * self.course.sections.len(), |fitted: Vec3, wanted: Vec3| {
            (fitted - wanted).norm() / self.tolerance
        });
        let target = |index: usize| {
            move |ways: &[f64]| {
                ways.iter().map(|&way| control(&self.course.at(way), index)).collect::<Vec<_>>()
            }
        };
        let mut form = Nurbs::blank(&span.ends()).raised(0, 3);
        for index in 0..6 {
            form = approximate(form, count, |ways| Ok(target(index)(ways)), miss)?.0;
        }
        let sites = form.sites(0);
        let nets: Vec<Vec<_>> =
            (0..6).map(|index| form.through([&sites], &target(index)(&sites)).points().collect()).collect();
        let (largest, nets) = (self.course.radii().end, &nets);
        let row = |index: usize| {
            (0..sites.len())
                .map(move |at| (nets[index][at], if index % 2 == 1 { nets[5][at].x / largest } else { 1.0 }))
        };
        let (points, weights): (Vec<_>, Vec<_>) =
            (0..5).flat_map(row).map(|(point, weight)| (origin + point / weight, weight)).unzip();
        Nurbs::new([Basis::piecewise(2, &[0.0, 0.5, 1.0])?, form.bases()[0].clone()], &points, Some(&weights))
    }
}

/// The surfaces of fillets as the loose faces of one body, each a part.
pub fn body(job: &Job, fillets: &[Listing]) -> Result<Body> {
    let mut draft = Draft::default();
    let has_surface =
        |fillet: &&Listing| fillet.course.radii().end > 0.0 && fillet.course.span().length() > 0.0;
    for (fillet, number) in fillets.iter().filter(has_surface).zip(1..) {
        job.check()?;
        let (surface, name) = (fillet.surface()?, format!("fillet {number}"));
        let boundary = Boundary::around(surface.domain());
        let part = draft.add_part(Part { name: name.clone(), ..Part::default() });
        let face = Face { name, surface: Some(surface.into()), ..Face::default() };
        draft.append(&Draft::of_face(face, &[boundary], false), &Affine::identity(), part, 0);
    }
    if draft.body.faces.is_empty() {
        Err(Error::data("there is no fillet, and so no surface"))
    } else {
        draft.finish(job)
    }
}
