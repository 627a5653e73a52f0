//! The parting surface while it is made: its triangles and faces, on the part's nodes and new ones.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::line::Stop;
use crate::body::Origin;
use crate::error::Result;
use crate::geom::{Curve, Frame, Surface, Vec3, polygon, region, triangle, unit};
use crate::solid::{Rail, Solid, Source, Tag, Tracker, Triangle, spline_along};

/// The numbers of the inputs that the faces of a mold name as their sources.
pub const PART: usize = 1;
pub const PARTING: usize = 2;
pub const BLOCK: usize = 3;

/// Its triangles face along the pull, and run against the loops that they are joined to.
pub struct Sheet {
    /// Its triangles are the sheet's, and its first nodes and faces the part's.
    pub solid: Solid,
    pub frame: Frame,
    /// Points this near to a plane lie in it.
    pub flat: f64,
    pub is_exact: bool,
    /// The first face that is not the part's.
    first: usize,
}

impl Sheet {
    pub fn new(part: &Solid, frame: Frame, flat: f64, is_exact: bool) -> Self {
        let solid = Solid { nodes: part.nodes.clone(), triangles: Vec::new(), faces: part.faces.clone() };
        Self { solid, frame, flat, is_exact, first: part.faces.len() }
    }

    pub fn add_node(&mut self, point: Vec3) -> u32 {
        self.solid.nodes.push(point);
        self.solid.nodes.len() as u32 - 1
    }

    pub fn points(&self, stops: &[Stop]) -> Vec<Vec3> {
        stops.iter().map(|stop| self.solid.point(stop.node)).collect()
    }

    /// In the frame of the pull.
    pub fn local(&self, stop: &Stop) -> Vec3 {
        self.frame.local(&self.solid.point(stop.node))
    }

    /// The plane that the points lie in, facing the way that they turn. It is level if it can be.
    pub fn plane_of(&self, points: &[Vec3]) -> Option<Frame> {
        let center = crate::geom::cloud::centroid(points);
        let area: Vec3 = polygon::sides(points).map(|[a, b]| (a - center).cross(&(b - center))).sum();
        let fits =
            |normal: &Vec3| points.iter().all(|point| (point - center).dot(normal).abs() <= 1.5 * self.flat);
        let level = Some(self.frame.z * area.dot(&self.frame.z).signum())
            .filter(|level| level.dot(&unit(area)) > 0.9);
        let normal = level.into_iter().chain([area.try_normalize(0.0).unwrap_or(self.frame.z)]).find(fits)?;
        Frame::new(center, normal, self.frame.x).ok()
    }

    /// The edges of the part that these stops run along.
    fn rails(&self, stops: &[Stop]) -> Vec<Arc<Rail>> {
        let mut rails = Vec::new();
        for &[a, b] in stops
            .iter()
            .filter_map(|stop| stop.faces.as_ref())
            .collect::<Vec<_>>()
            .chunk_by(|a, b| a == b)
            .map(|run| run[0])
        {
            let [own, other] = [a, b].map(|face| &self.solid.faces[face].rails);
            rails.extend(
                own.iter()
                    .filter(|rail| a != b && other.iter().any(|other| Arc::ptr_eq(other, rail)))
                    .cloned(),
            );
        }
        rails
    }

    /// Adds triangles as a face on this surface, or to the face that has this plane already.
    pub fn add(&mut self, surface: Option<Surface>, stops: &[Stop], triangles: Vec<[u32; 3]>) {
        let corners = |own: &[u32; 3]| own.map(|node| self.solid.point(node));
        let Some(largest) = triangles
            .iter()
            .map(corners)
            .max_by(|a, b| triangle::area_vector(a).norm().total_cmp(&triangle::area_vector(b).norm()))
        else {
            return;
        };
        let points: Vec<_> = triangles.iter().flat_map(corners).collect();
        let holds = |face: &Arc<Source>| match (&face.surface, &surface) {
            (Some(Surface::Plane(old)), Some(Surface::Plane(new))) => {
                old.z.dot(&new.z) > 0.99
                    && points.iter().all(|point| old.local(point).z.abs() <= 1.5 * self.flat)
            }
            _ => false,
        };
        let found = self.solid.faces[self.first..].iter().position(holds).map(|index| index + self.first);
        let index = found.unwrap_or_else(|| {
            let origin = Origin { input: PARTING, face: (self.solid.faces.len() - self.first + 1) as i64 };
            let sag = if matches!(surface, Some(Surface::Plane(_))) { 0.0 } else { self.flat };
            let mut source = Source { origin, name: "parting".into(), surface, sag, ..Source::default() };
            if sag > 0.0 && source.surface.is_some() {
                let mut tracker = Tracker::new(&source);
                tracker.height(&(largest.iter().sum::<Vec3>() / 3.0), self.flat);
                source.reversed = tracker.normal.dot(&triangle::area_vector(&largest)) < 0.0;
            }
            self.solid.faces.push(Arc::new(source));
            self.solid.faces.len() - 1
        });
        let (rails, faces) = (self.rails(stops), stops.iter().filter_map(|stop| stop.faces).flatten());
        let tear = faces.map(|face| self.solid.faces[face].tear).fold(0.0, f64::max);
        let source = Arc::make_mut(&mut self.solid.faces[index]);
        let off = |point: &Vec3| {
            if let Some(Surface::Plane(frame)) = source.surface { frame.local(point).z.abs() } else { 0.0 }
        };
        source.tear = points.iter().map(off).fold(source.tear.max(tear), f64::max);
        source.rails.extend(rails);
        self.solid
            .triangles
            .extend(triangles.into_iter().map(|corners| Triangle { corners, tag: Tag::of(index) }));
    }

    /// Covers a loop, which has the sheet on its right, with a plane. Tells whether it lies in one.
    pub fn cover_flat(&mut self, ring: &[Stop]) -> bool {
        let nodes: Vec<_> = ring.iter().rev().map(|stop| stop.node).collect();
        let plane = self.plane_of(&nodes.iter().map(|&node| self.solid.point(node)).collect::<Vec<_>>());
        plane
            .inspect(|plane| self.add(Some(Surface::Plane(*plane)), ring, fill(&self.solid, &[nodes], plane)))
            .is_some()
    }

    /// Covers such a loop with a piece of a surface that it lies on.
    pub fn cover_with(&mut self, ring: &[Stop], surface: &Surface) -> Result<()> {
        let (nodes, source): (Vec<_>, _) = (
            ring.iter().rev().map(|stop| stop.node).collect(),
            Source { surface: Some(surface.clone()), ..Source::default() },
        );
        let points: Vec<_> = nodes.iter().map(|&node| self.solid.point(node)).collect();
        let area = polygon::sides(&points).map(|[a, b]| (a - points[0]).cross(&(b - points[0]))).sum();
        let (mut triangles, mut tracker) = (
            fill(&self.solid, std::slice::from_ref(&nodes), &Frame::new(points[0], area, self.frame.x)?),
            Tracker::new(&source),
        );
        let mut middles: FxHashMap<_, _> =
            polygon::sides(&nodes).map(|[a, b]| ([a.min(b), a.max(b)], None)).collect();
        for _ in 0..6 {
            for own in std::mem::take(&mut triangles) {
                let along = triangle::sides(own).map(|[a, b]| {
                    *middles.entry([a.min(b), a.max(b)]).or_insert_with(|| {
                        let middle = (self.solid.point(a) + self.solid.point(b)) / 2.0;
                        let height = tracker.height(&middle, f64::INFINITY);
                        (height.abs() > self.flat).then(|| self.add_node(middle - tracker.normal * height))
                    })
                });
                region::split(own, along.each_ref().map(Option::as_slice), &mut |corners| {
                    triangles.push(corners)
                });
            }
        }
        self.add(Some(surface.clone()), ring, triangles);
        Ok(())
    }

    /// The curve through stops that have no corner between the first and the last.
    pub fn curve(&self, stops: &[Stop]) -> Result<Curve> {
        let points = self.points(stops);
        let ends = [points[0], points[points.len() - 1]];
        let edge =
            stops[0].faces.filter(|_| points.len() > 1).and_then(|faces| self.solid.stretch(faces, &points));
        if let Some(edge) = edge {
            return Ok(edge);
        } else if points.iter().all(|point| triangle::distance_to_segment(ends, point) <= self.flat / 4.0) {
            return Ok(Curve::line(ends[0], ends[1]));
        }
        spline_along(&points, 4.0 * self.flat, 0.0)
    }
}

/// Triangles within loops, as seen along the frame's z axis.
pub fn fill(solid: &Solid, loops: &[Vec<u32>], frame: &Frame) -> Vec<[u32; 3]> {
    let (nodes, mut count) = (loops.concat(), 0);
    let numbered = loops
        .iter()
        .map(|ring| {
            Vec::from_iter(
                count..{
                    count += ring.len() as u32;
                    count
                },
            )
        })
        .collect();
    let triangles = region::fill(numbered, &|at| frame.local(&solid.point(nodes[at as usize])).xy());
    triangles
        .into_iter()
        .map(|own| own.map(|at| nodes[at as usize]))
        .filter(|[a, b, c]| a != b && b != c && c != a)
        .collect()
}
