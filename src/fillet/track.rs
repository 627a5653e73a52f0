//! What a ball rolls along, and on.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::chains::Chain;
use super::section::{Course, SIDES, Section};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Interval, Vec3, quantile, triangle, unit};
use crate::job::Job;
use crate::mesh::shell::{Facet, Shell};
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;
use crate::mesh::{Element, Mesh};

/// A sharp chain or an old fillet, with the surface on either side.
pub struct Track {
    pub guide: Course,
    pub origin: Origin,
    pub sides: [MeshSurface; 2],
    /// The ways at which the mesh has nodes. Rows of the fillet go there, so that its elements line up.
    pub stations: Vec<f64>,
    /// The usual distance between them.
    pub spacing: f64,
    /// How far the mesh scatters around its true shape.
    pub noise: f64,
}

pub enum Origin {
    Sharp(Chain),
    /// For each end of an old fillet, whether it runs into a crease or the rim.
    Round([bool; 2]),
}

impl Track {
    pub fn new(
        stations: Vec<f64>,
        guide: Course,
        origin: Origin,
        sides: [MeshSurface; 2],
        noise: f64,
    ) -> Self {
        let ways = guide.span().cut_at(stations.iter().copied());
        let spacing = quantile(Interval::between(&ways).map(Interval::length).collect(), 0.5);
        Self { guide, origin, sides, stations, spacing, noise }
    }

    /// The track of a chain, whose course is `guide`, for radii up to `radius`. A side ends at creases, and at the `rounded` edges.
    pub fn along(
        job: &Job,
        shell: &Shell,
        chain: Chain,
        mut guide: Course,
        radius: f64,
        rounded: &FxHashSet<[u32; 2]>,
    ) -> Result<Self> {
        let corridor = Corridor::new(job, &guide, |own| 1.4 * own.setback(radius) + 0.7 * radius)?;
        // Both sides grow together, so that they stay apart where a fading crease lets them meet.
        let flanks = chain.edges().filter_map(|edge| shell.flanks(edge));
        let mut pending: VecDeque<_> =
            flanks.flat_map(|flanks| SIDES.map(|side| (flanks[side], side))).collect();
        let (mut seen, mut facets) = (FxHashSet::default(), [Vec::new(), Vec::new()]);
        pending.retain(|&(facet, _)| seen.insert(facet));
        while let Some((facet, side)) = pending.pop_front() {
            job.tick(facets[side].len())?;
            facets[side].push(facet);
            for edge @ [a, b] in triangle::sides(shell.corners(facet)) {
                let Some(flanks @ [_, next]) = shell.flanks(edge).filter(|flanks| !seen.contains(&flanks[1]))
                else {
                    continue;
                };
                let is_open = !rounded.contains(&[a.min(b), a.max(b)]) && !shell.are_creased(flanks);
                if is_open && corridor.meets(edge.map(|node| shell.point(node))) && seen.insert(next) {
                    pending.push_back((next, side));
                }
            }
        }
        let sides =
            both_sides(job, |side| searchable(job, &side_mesh(job, shell, facets[side].iter().copied())?))?;

        // Section planes that follow every kink would cross each other at the ball's center.
        let window = |own: &Section| {
            (0.7 * own.setback(radius).clamp(radius, 3.0 * radius)).min(guide.span().length() / 6.0)
        };
        let chord = |own: &Section| {
            unit(guide.at(own.way + window(own)).center - guide.at(own.way - window(own)).center)
        };
        let tangents: Vec<_> = guide.sections.iter().map(chord).collect();
        guide.sections.iter_mut().zip(tangents).for_each(|(section, tangent)| section.tangent = tangent);
        Ok(Self::new(guide.ways().collect(), guide, Origin::Sharp(chain), sides, 0.0))
    }

    pub fn chain(&self) -> Option<&Chain> {
        if let Origin::Sharp(chain) = &self.origin { Some(chain) } else { None }
    }
}

/// The space around the middle of a course.
pub struct Corridor {
    /// Each stretch with its ways and its reach.
    stretches: Vec<([Vec3; 2], Interval, f64)>,
    widest: f64,
    tree: Bvh,
}

impl Corridor {
    pub fn new(job: &Job, course: &Course, reach: impl Fn(&Section) -> f64) -> Result<Self> {
        let stretch = |pair: &[Section]| {
            (
                [0, 1].map(|end| pair[end].point(0.5)),
                Interval::new(pair[0].way, pair[1].way),
                reach(&pair[0]).max(reach(&pair[1])),
            )
        };
        let stretches: Vec<_> = course.sections.windows(2).map(stretch).collect();
        let tree = Bvh::new(job, stretches.len(), 4, |index| Aabb::around(&stretches[index].0))?;
        Ok(Self { widest: stretches.iter().map(|stretch| stretch.2).fold(0.0, f64::max), stretches, tree })
    }

    pub fn meets(&self, segment @ [from, to]: [Vec3; 2]) -> bool {
        let mut found = false;
        self.tree.near(
            &from.lerp(&to, 0.5),
            (self.widest + (to - from).norm() / 2.0).powi(2),
            |index, limit| {
                let (ends, _, reach) = self.stretches[index];
                if !found
                    && (triangle::distance_to_segment(ends, &from) <= reach
                        || triangle::segment_distance(segment, ends) <= reach)
                {
                    (found, *limit) = (true, -1.0);
                }
            },
        );
        found
    }

    /// Points within a segment, too close together for it to run along the corridor between two.
    pub fn probes(&self, [from, to]: [Vec3; 2]) -> impl Iterator<Item = Vec3> + use<> {
        let count = ((to - from).norm() / self.widest).min(1e4) as u32;
        (1..count).map(move |at| from.lerp(&to, f64::from(at) / f64::from(count)))
    }

    /// The way nearest to a point, if that is inside.
    pub fn way(&self, point: &Vec3) -> Option<f64> {
        let mut way = None;
        self.tree.near(point, self.widest.powi(2), |index, limit| {
            let ([a, b], ways, reach) = self.stretches[index];
            let share = triangle::along_segment(&a, &b, point);
            let distance = (a.lerp(&b, share) - point).norm_squared();
            if distance < limit.min(reach * reach) {
                (*limit, way) = (distance, Some(ways.at(share)));
            }
        });
        way
    }
}

/// The facets, but for needles, as a mesh of their own.
pub fn side_mesh(job: &Job, shell: &Shell, facets: impl Iterator<Item = Facet>) -> Result<Mesh> {
    let sound = facets.filter(|&facet| shell.own_normal(facet).is_ok());
    let elements = job.collect(sound.map(|facet| Element::triangle(shell.corners(facet))))?;
    Ok(Mesh::of_elements(elements, |node| shell.point(node)))
}

pub fn both_sides(job: &Job, side: impl Fn(usize) -> Result<MeshSurface> + Sync) -> Result<[MeshSurface; 2]> {
    Ok(job.map("Finding the faces", SIDES, side)?.try_into().ok().expect("there are two sides"))
}

pub fn searchable(job: &Job, side: &Mesh) -> Result<MeshSurface> {
    MeshSurface::new(job, side, &Topology::new(job, side, Some(0.0))?)
}

/// How far a point lies past the edge of a side, and in which direction.
pub fn overhang(side: &MeshSurface, point: &Vec3) -> Vec3 {
    let foot = side.foot(point, f64::INFINITY, |_| true).filter(|foot| foot.overhang > 0.0);
    foot.map_or(Vec3::zeros(), |foot| point - foot.point - foot.normal * foot.height)
}

/// The point of a side, or of its extension, that lies above or below this one.
pub fn landed(side: &MeshSurface, point: &Vec3) -> Vec3 {
    match side.foot(point, f64::INFINITY, |_| true) {
        Some(foot) if foot.overhang > 0.0 => point - foot.normal * foot.height,
        foot => foot.map_or(*point, |foot| foot.point),
    }
}
