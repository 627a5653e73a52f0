//! What the user decides in place of the automatic parting.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{CAVITY, CORE};
use crate::body::Body;
use crate::error::{Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{self, Projector, Surface, Vec3, triangle};
use crate::job::Job;
use crate::mesh::Id;
use crate::report::Place;
use crate::solid::{Border, Graph, Solid};

/// A point picks an edge within this share of the part's size.
const PICK: f64 = 0.02;

/// Edges are picked by a point near each, on the part before it is scaled. All of them are on the parting line.
#[derive(Clone)]
pub enum Step {
    Cavity(Vec<Id>),
    Core(Vec<Id>),
    Line(Vec<Vec3>),
    /// From the edges to the block's walls.
    Extrude(Vec<Vec3>, Vec3),
    /// The same, along the side of the extruded sheet next to them.
    Sweep(Vec<Vec3>),
    /// Through coplanar edges, closed by a line if they are open.
    Plane(Vec<Vec3>),
    /// Covers the holes of a face with its own surface.
    FillHoles(Id),
    /// Extends a face's surface up to the edges.
    Untrim(Id, Vec<Vec3>),
    /// Where it lies, beside the scaled part.
    Register(Arc<Body>),
}

/// How a step wants the parting surface to leave its edges.
#[derive(Clone)]
pub enum Method {
    Automatic,
    Extrude(Vec3),
    Sweep,
    Plane,
    Cover(Surface),
}

/// The steps, in terms of a solid.
#[derive(Default)]
pub struct Wishes {
    pub sides: FxHashMap<Id, usize>,
    /// For each named edge of the triangles, an index of `methods`.
    edges: FxHashMap<[u32; 2], usize>,
    /// Each with the number of its step, from 1.
    pub methods: Vec<(usize, Method)>,
    /// Whether the named edges are meant to be all of the parting line.
    pub is_complete: bool,
}

impl Wishes {
    /// `covers` tells the registered bodies that are shut-offs.
    pub fn new(
        job: &Job,
        solid: &Solid,
        steps: &[Step],
        scale: &Affine,
        is_complete: bool,
        covers: impl Fn(&Body) -> bool,
    ) -> Result<Self> {
        let mut wishes = Self { is_complete, ..Self::default() };
        if !steps.is_empty() {
            let graph = solid.graph(job, |_| false)?;
            for (step, number) in steps.iter().zip(1..) {
                wishes
                    .add(solid, &graph, (number, step), scale, &covers)
                    .map_err(|error| error.about(format!("step {number}")))?;
            }
        }
        Ok(wishes)
    }

    pub fn step_at(&self, [a, b]: [u32; 2]) -> Option<usize> {
        if self.edges.is_empty() { None } else { self.edges.get(&[a.min(b), a.max(b)]).copied() }
    }

    fn name<'a>(&mut self, borders: impl IntoIterator<Item = &'a Border>, method: (usize, Method)) {
        for pair in borders.into_iter().flat_map(|border| border.nodes.windows(2)) {
            self.edges.insert([pair[0].min(pair[1]), pair[0].max(pair[1])], self.methods.len());
        }
        self.methods.push(method);
    }

    fn add(
        &mut self,
        solid: &Solid,
        graph: &Graph,
        (number, step): (usize, &Step),
        scale: &Affine,
        covers: &impl Fn(&Body) -> bool,
    ) -> Result<()> {
        let size = solid.bounds().diagonal();
        let face = |id: Id| {
            solid
                .faces
                .iter()
                .position(|face| face.origin.face == id)
                .ok_or_else(|| Error::argument(format!("the part has no face {id}")))
        };
        let pick = |points: &[Vec3]| {
            let nearest = |given: &Vec3| {
                let point = scale.apply(given);
                let distance = |border: &Border| {
                    let sides = border.nodes.windows(2).map(|pair| {
                        triangle::distance_to_segment([solid.point(pair[0]), solid.point(pair[1])], &point)
                    });
                    sides.fold(f64::INFINITY, f64::min)
                };
                let found = graph
                    .borders
                    .iter()
                    .map(|border| (distance(border), border))
                    .min_by(|a, b| a.0.total_cmp(&b.0));
                let place = Place::point(*given);
                found.filter(|own| own.0 <= PICK * size).map(|own| own.1).ok_or_else(|| {
                    Error::data(format!("no edge between two faces is near {place}")).at([place])
                })
            };
            if points.is_empty() {
                Err(Error::argument("it picks no edge"))
            } else {
                points.iter().map(nearest).collect::<Result<Vec<_>>>()
            }
        };
        let own_surface =
            |index: usize| solid.faces[index].surface.clone().map_or(Method::Plane, Method::Cover);
        match step {
            Step::Cavity(ids) | Step::Core(ids) => {
                for &id in ids {
                    face(id)?;
                    self.sides.insert(id, if matches!(step, Step::Cavity(_)) { CAVITY } else { CORE });
                }
            }
            Step::Line(points) => self.name(pick(points)?, (number, Method::Automatic)),
            Step::Extrude(points, way) => {
                self.name(pick(points)?, (number, Method::Extrude(geom::direction("its direction", *way)?)))
            }
            Step::Sweep(points) => self.name(pick(points)?, (number, Method::Sweep)),
            Step::Plane(points) => self.name(pick(points)?, (number, Method::Plane)),
            Step::Untrim(id, points) => self.name(pick(points)?, (number, own_surface(face(*id)?))),
            Step::FillHoles(id) => {
                let (index, mut holes) = (face(*id)?, Vec::new());
                for region in graph.regions.iter().filter(|region| region.tag.face() == index) {
                    let span = |ring: &Vec<(usize, bool)>| {
                        let points: Vec<_> = ring
                            .iter()
                            .flat_map(|own| &graph.borders[own.0].nodes)
                            .map(|&node| solid.point(node))
                            .collect();
                        geom::Aabb::around(&points).diagonal()
                    };
                    let widest = region.loops.iter().map(span).fold(0.0, f64::max);
                    holes.extend(
                        region
                            .loops
                            .iter()
                            .filter(|ring| span(ring) < 0.99 * widest)
                            .flatten()
                            .map(|own| &graph.borders[own.0]),
                    );
                }
                if holes.is_empty() {
                    return Err(Error::data(format!("face {id} has no holes")));
                }
                self.name(holes, (number, own_surface(index)));
            }
            Step::Register(body) if covers(body) => {
                let (mut is_used, near) = (false, 1e-5 * size + solid.slack());
                let bounds = body.rough_bounds();
                for surface in body.faces.iter().filter_map(|face| face.surface.as_ref()) {
                    let (projector, bounds) =
                        (Projector::new(surface), bounds.grown(near + 0.01 * bounds.diagonal()));
                    let lies_on = |border: &&Border| {
                        let mut points = border.nodes.iter().map(|&node| solid.point(node));
                        points
                            .all(|point| bounds.contains(&point) && projector.distance(&point, near) <= near)
                    };
                    let borders: Vec<_> = graph.borders.iter().filter(lies_on).collect();
                    is_used |= !borders.is_empty();
                    self.name(borders, (number, Method::Cover(surface.clone())));
                }
                if !is_used {
                    return Err(Error::data(
                        "the surface neither spans the block, nor has an edge of the part on an exact face",
                    ));
                }
            }
            Step::Register(_) => {}
        }
        Ok(())
    }
}
