//! A body as a file or a host describes it, before it is checked and completed.

use super::{Body, Face, Part, Trim, reverse_loop};
use crate::error::{Error, Result, deferred};
use crate::geom::chain::ordered;
use crate::geom::rigid::Affine;
use crate::geom::surface::{Window, clamped};
use crate::geom::{Aabb, Curve, Interval, Projector, Surface, Vec3, polygon};
use crate::mesh::Id;

/// A curve in space stands for a trim curve if it is this near to it, as a share of the loop's size.
const AGREES: f64 = 1e-4;
/// Trim curves that miss the curves in space by this share are in some other parameters, and are ignored.
const CONTRADICTS: f64 = 0.02;
/// A trim curve whose image is shorter than this share runs along a pole.
const COLLAPSED: f64 = 2e-6;
/// A trim curve becomes two edges where it turns by more than this many radians.
const SHARP: f64 = 0.5;
/// Trim curves that reach this many times past the surface's domain mean nothing.
const MOST_TURNS: f64 = 2000.0;

/// Its loops need no guides, seams or order, and may have gaps.
#[derive(Clone, Default)]
pub struct Draft {
    pub body: Body,
    /// For each face, whether its loops are known to have it on their left. Only then can a loop on a
    /// sphere or a torus mean everything outside it.
    pub is_sided: Vec<bool>,
    /// The faces that could not be made, each with the cause.
    pub dropped: Vec<Error>,
    /// Open edges within this distance are sewn. If `None`, it goes by the body's size.
    pub gap: Option<f64>,
    /// The precision that the file claims, which a default gap may rise to.
    pub precision: f64,
    /// How far its vertices may be from where its surfaces would have them. No seam ends that near to one.
    pub looseness: f64,
}

/// One loop as loose curves in the surface's parameters, in space, or both.
#[derive(Clone, Default)]
pub struct Boundary {
    pub trims: Vec<Curve>,
    pub edges: Vec<Curve>,
}

impl Boundary {
    pub fn around([u, v]: Window) -> Self {
        let corners = [(u.start, v.start), (u.end, v.start), (u.end, v.end), (u.start, v.end)];
        let corners = corners.map(|(u, v)| Vec3::new(u, v, 0.0));
        Self {
            trims: polygon::sides(&corners).map(|[from, to]| Curve::line(from, to)).collect(),
            edges: Vec::new(),
        }
    }

    /// The edges, each with its trim curve where that can be trusted, and both running the same way.
    pub fn paired(&self, surface: &Surface) -> Vec<(Curve, Option<Curve>)> {
        let lift = |trim: &Curve| {
            let limits = surface.limits();
            [0.0, 0.27, 0.5, 0.81, 1.0]
                .map(|share| surface.point(clamped(trim.point(trim.range.at(share)).xy(), limits)))
        };
        let is_absurd = |trim: &Curve| {
            let (bounds, domain) = (trim.rough_bounds(), surface.domain());
            (0..2).any(|axis| {
                [bounds.min, bounds.max]
                    .iter()
                    .any(|corner| domain[axis].share(corner[axis]).abs() > MOST_TURNS)
            })
        };
        if self.trims.iter().any(is_absurd) {
            return Self { trims: Vec::new(), edges: self.edges.clone() }.paired(surface);
        }
        // On a closed surface, only the parameters can tell the order.
        let reach =
            Aabb::around(&self.trims.iter().flat_map(Curve::ends).collect::<Vec<_>>()).size().xy().min();
        let trims =
            ordered(self.trims.clone(), Curve::ends, |trim| *trim = trim.reversed(), AGREES * reach).concat();
        let trims: Vec<_> = trims.iter().flat_map(sharp_pieces).map(|trim| (lift(&trim), trim)).collect();
        let size = match self.edges.is_empty() {
            true => Aabb::around(trims.iter().flat_map(|trim| &trim.0)).diagonal(),
            false => {
                self.edges.iter().fold(Aabb::EMPTY, |all, edge| all.join(&edge.rough_bounds())).diagonal()
            }
        };
        let ends: Vec<_> = self.edges.iter().map(Curve::ends).collect();
        let twin = |index: usize, points: &[Vec3; 5]| {
            let is_near = |a: &Vec3, b: &Vec3| (a - b).norm() <= AGREES * size;
            // Most files list both kinds of curve in the same order.
            (index..index + ends.len()).map(|i| i % ends.len()).find_map(|i| {
                let (edge, [from, to]) = (&self.edges[i], &ends[i]);
                let ends_fit = is_near(from, &points[0]) && is_near(to, &points[4])
                    || is_near(from, &points[4]) && is_near(to, &points[0]);
                let along = ends_fit.then(|| [1, 2, 3].map(|k| edge.project(&points[k])))?;
                let fits =
                    (0..3).all(|k| is_near(&edge.point(along[k]), &points[k + 1])) && along[0] != along[2];
                fits.then(|| if along[0] < along[2] { edge.clone() } else { edge.reversed() })
            })
        };
        let real =
            trims.iter().enumerate().filter(|(_, trim)| Aabb::around(&trim.0).diagonal() > COLLAPSED * size);
        let twins: Vec<_> = real.map(|(index, (points, trim))| (twin(index, points), points, trim)).collect();
        let strays = |point: &Vec3| self.edges.iter().all(|edge| edge.distance(point) > CONTRADICTS * size);
        let is_doubtful = twins.is_empty()
            || twins.iter().any(|(twin, points, _)| twin.is_none() && points.iter().any(strays));
        if is_doubtful && !self.edges.is_empty() && (twins.is_empty() || self.edges_serve(surface, size)) {
            let real = self.edges.iter().filter(|edge| edge.rough_length() > COLLAPSED * size);
            return real.flat_map(sharp_pieces).map(|edge| (edge, None)).collect();
        }
        twins
            .into_iter()
            .map(|(twin, _, trim)| (twin.unwrap_or_else(|| surface.lifted(trim)), Some(trim.clone())))
            .collect()
    }

    /// Whether the curves in space lie on the surface, and leave no end loose.
    fn edges_serve(&self, surface: &Surface, size: f64) -> bool {
        let (projector, near) = (Projector::new(surface), 0.1 * CONTRADICTS * size);
        let ends: Vec<_> = self.edges.iter().flat_map(Curve::ends).collect();
        ends.iter().all(|end| ends.iter().filter(|other| (*other - end).norm() <= near).nth(1).is_some())
            && self
                .edges
                .iter()
                .all(|edge| projector.distance(&edge.point(edge.range.middle()), near) <= near)
    }
}

fn sharp_pieces(curve: &Curve) -> Vec<Curve> {
    let breaks = curve.corners(SHARP);
    Interval::between(&breaks).map(|range| curve.over(range)).collect()
}

impl Draft {
    pub fn add_part(&mut self, part: Part) -> u32 {
        self.body.parts.push(part);
        self.body.parts.len() as u32 - 1
    }

    /// A face whose loops use this draft's edges. One without an id gets its number.
    pub fn add_face(&mut self, mut face: Face, is_sided: bool) {
        face.id = if face.id == 0 { self.body.faces.len() as Id + 1 } else { face.id };
        face.loops.retain(|trims| !trims.is_empty());
        self.body.faces.push(face);
        self.is_sided.push(is_sided);
    }

    /// A loop of new edges, as [`Boundary::paired`] gives them. Sewing joins them to their neighbors.
    pub fn add_loop(&mut self, curves: Vec<(Curve, Option<Curve>)>) -> Vec<Trim> {
        let add = |(curve, given): (Curve, Option<Curve>)| {
            let ends = curve.ends().map(|end| self.body.add_vertex(end));
            Trim { given, ..Trim::new(self.body.add_edge(curve, ends), true) }
        };
        curves.into_iter().map(add).collect()
    }

    /// A draft of one face with loose boundaries.
    pub fn of_face(mut face: Face, boundaries: &[Boundary], is_sided: bool) -> Self {
        let mut draft = Self::default();
        if let Some(surface) = &face.surface {
            face.loops = boundaries.iter().map(|boundary| draft.add_loop(boundary.paired(surface))).collect();
        }
        match face.loops.first().is_some_and(Vec::is_empty) {
            true if face.source.is_empty() => draft.dropped.push(Error::data("its first loop has no length")),
            true => draft.dropped.push(Error::data("its first loop has no length").about(&face.source)),
            false => draft.add_face(face, is_sided),
        }
        draft
    }

    /// Gives a face's value if it could be made. If its geometry is unusable, that is noted for a warning.
    /// Any other error ends the reading.
    pub fn tolerate<T>(&mut self, face: Result<T>) -> Result<Option<T>> {
        Ok(deferred(face)?.map_err(|error| self.dropped.push(error)).ok())
    }

    /// As [`Self::tolerate`], for a draft of one face.
    pub fn tolerating(face: Result<Self>) -> Result<Self> {
        let mut empty = Self::default();
        Ok(empty.tolerate(face)?.unwrap_or(empty))
    }

    /// Adds another draft's faces, placed by `map`, to a part of this one. Those of one `shell` are sewn to
    /// each other before any others.
    pub fn append(&mut self, other: &Self, map: &Affine, part: u32, shell: u32) {
        let (vertices, edges) = (self.body.vertices.len() as u32, self.body.edges.len() as u32);
        let moves = *map != Affine::identity();
        self.body.vertices.extend(other.body.vertices.iter().map(|vertex| map.apply(vertex)));
        for edge in &other.body.edges {
            let curve = if moves { edge.curve.transformed(map) } else { edge.curve.clone() };
            self.body.add_edge(curve, edge.ends.map(|end| end + vertices));
        }
        for (face, &is_sided) in other.body.faces.iter().zip(&other.is_sided) {
            let mut face = face.clone();
            if let Err(cause) = if moves { place(&mut face, map) } else { Ok(()) } {
                self.dropped.push(cause.about(&face.source));
                continue;
            }
            face.loops.iter_mut().flatten().for_each(|trim| trim.edge += edges);
            face.facets.as_flattened_mut().iter_mut().for_each(|corner| *corner += vertices);
            self.add_face(Face { id: 0, part, shell, ..face }, is_sided);
        }
        self.dropped.extend_from_slice(&other.dropped);
    }
}

/// Maps a face's surface, and keeps its front and the side of its loops through a mirror.
fn place(face: &mut Face, map: &Affine) -> Result<()> {
    let mirrors = map.linear.determinant() < 0.0;
    if mirrors {
        face.facets.iter_mut().for_each(|facet| facet.swap(1, 2));
    }
    let Some(surface) = &mut face.surface else { return Ok(()) };
    let (parameters, (placed, turned)) = (surface.parameter_map(map), surface.transformed(map)?);
    *surface = placed;
    face.reversed ^= turned;
    for trims in &mut face.loops {
        trims
            .iter_mut()
            .filter_map(|trim| trim.given.as_mut())
            .for_each(|given| *given = given.transformed(&parameters));
        if mirrors != turned {
            reverse_loop(trims);
        }
    }
    Ok(())
}
