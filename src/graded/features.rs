//! Choosing among the faces, edges and vertices of a shape.

use super::form::{Form, triangles};
use super::model::{Face, Shape};
use super::piece::Piece;
use crate::error::{Error, Result};
use crate::geom::{Aabb, Vec3, triangle};
use crate::job::Job;
use crate::mesh::weld;
use crate::solid::Solid;

/// Triangles without an exact surface meet at an edge if they turn by more than this many degrees.
const SHARP: f64 = 30.0;

impl Form {
    pub fn faces(&self, job: &Job, chosen: &[Face]) -> Result<Vec<Piece>> {
        let body = job.aside(|| self.shape.body(job)).0?.unwrap_or_default();
        let label = |piece: usize| match &self.solid {
            Some(solid) => (solid.source(piece).origin.face, &solid.source(piece).name),
            None => (body.faces[piece].id, &body.faces[piece].name),
        };
        let all = 0..self.skin.pieces.len();
        let patches = match &self.solid {
            Some(solid) if chosen.iter().any(|face| matches!(face, Face::Near(_))) => patches(job, solid)?,
            _ => (0..all.end as u32).collect(),
        };
        let mut marks = vec![false; all.end];
        for face in chosen {
            job.check()?;
            let found: Vec<_> = match face {
                Face::Id(id) => all.clone().filter(|&piece| label(piece).0 == *id).collect(),
                Face::Name(name) => all.clone().filter(|&piece| label(piece).1 == name).collect(),
                Face::Near(point) => {
                    let patch = self.skin.search(point, f64::INFINITY, None).map(|foot| patches[foot.piece]);
                    all.clone().filter(|&piece| Some(patches[piece]) == patch).collect()
                }
            };
            if found.is_empty() {
                let known: std::collections::BTreeSet<_> = all.map(label).collect();
                let listed = known.iter().take(12).map(|(id, name)| format!("{id} {name}").trim().to_owned());
                let wanted = match face {
                    Face::Id(id) => id.to_string(),
                    Face::Name(name) => format!("\"{name}\""),
                    Face::Near(_) => "near a point that is not finite".into(),
                };
                let (listed, more) =
                    (listed.collect::<Vec<_>>().join(", "), if known.len() > 12 { " and more" } else { "" });
                return Err(Error::argument(format!(
                    "the shape has no face {wanted}; it has {listed}{more}"
                )));
            }
            found.into_iter().for_each(|piece| marks[piece] = true);
        }
        let marked = all.filter(|&piece| marks[piece]);
        Ok(match &self.solid {
            Some(solid) => triangles(job, solid, marked)?,
            None => marked.map(|piece| self.skin.pieces[piece].clone()).collect(),
        })
    }

    /// Those nearest to the points, or all if there is no point.
    pub fn edges(&self, job: &Job, near: &[Vec3]) -> Result<Vec<Piece>> {
        let edges = match (&self.shape, &self.solid) {
            (_, Some(solid)) => {
                let (sides, chains) = chains(job, solid)?;
                let segment = |[a, b]: [u32; 2]| Piece::triangle([a, b, b].map(|node| solid.point(node)));
                chains.into_iter().zip(sides.into_iter().map(segment)).collect()
            }
            (Shape::Box(bounds), _) => {
                let corners = bounds.corners();
                let pairs =
                    (0..8).flat_map(|from| [1, 2, 4].map(|bit| [from, from | bit])).filter(|[a, b]| a != b);
                (0..)
                    .zip(pairs.map(|ends| Piece::Flat(Aabb::around(&ends.map(|end| corners[end])))))
                    .collect()
            }
            _ => {
                let rim = |piece: &Piece| match *piece {
                    Piece::Turned { origin, axis, profile: [start, end] } if start[1] == end[1] => {
                        Some(Piece::Turned { origin, axis, profile: [end; 2] })
                    }
                    _ => None,
                };
                (0..).zip(self.skin.pieces.iter().filter_map(rim)).collect()
            }
        };
        Ok(nearest_groups(edges, near))
    }

    pub fn vertices(&self, job: &Job, near: &[Vec3]) -> Result<Vec<Piece>> {
        let points = match (&self.shape, &self.solid) {
            (_, Some(solid)) => {
                let counts = valences(solid, &sharp_sides(job, solid)?);
                solid.nodes.iter().zip(counts).filter(|own| own.1 > 2).map(|own| *own.0).collect()
            }
            (Shape::Box(bounds), _) => bounds.corners().to_vec(),
            (Shape::Cone { ends, radii }, _) => {
                (0..2).filter(|&end| radii[end] == 0.0).map(|end| ends[end]).collect()
            }
            _ => Vec::new(),
        };
        Ok(nearest_groups((0..).zip(points.into_iter().map(Piece::point)).collect(), near))
    }
}

/// Each piece comes with the number of its group.
fn nearest_groups(pieces: Vec<(u32, Piece)>, near: &[Vec3]) -> Vec<Piece> {
    let group = |point: &Vec3| {
        let distances = pieces.iter().map(|(group, piece)| ((piece.nearest(point) - point).norm(), *group));
        distances.min_by(|a, b| a.0.total_cmp(&b.0)).map(|own| own.1)
    };
    let groups: Vec<_> = near.iter().filter_map(group).collect();
    pieces.into_iter().filter(|own| near.is_empty() || groups.contains(&own.0)).map(|own| own.1).collect()
}

fn is_sharp(solid: &Solid, pair: [u32; 2]) -> bool {
    let [a, b] = pair.map(|index| index as usize);
    let turn = || {
        triangle::angle(&triangle::area_vector(&solid.points(a)), &triangle::area_vector(&solid.points(b)))
    };
    solid.triangles[a].tag.face() != solid.triangles[b].tag.face()
        || solid.source(a).surface.is_none() && turn() > SHARP.to_radians()
}

/// For each triangle, the first of those that it is joined to without an edge between.
fn patches(job: &Job, solid: &Solid) -> Result<Vec<u32>> {
    let edges = solid.edges(job)?;
    let pairs = edges.iter().map(|sides| [sides[0].element, sides[sides.len() - 1].element]);
    Ok(weld::groups(solid.triangles.len(), job.collect(pairs.filter(|&pair| !is_sharp(solid, pair)))?))
}

fn sharp_sides(job: &Job, solid: &Solid) -> Result<Vec<[u32; 2]>> {
    let mut sharp = Vec::new();
    job.each(solid.edges(job)?.iter(), |sides| {
        if is_sharp(solid, [sides[0].element, sides[sides.len() - 1].element]) {
            sharp.push([sides[0].from, sides[0].to]);
        }
    })?;
    Ok(sharp)
}

fn valences(solid: &Solid, sides: &[[u32; 2]]) -> Vec<u32> {
    let mut counts = vec![0; solid.nodes.len()];
    sides.iter().flatten().for_each(|&node| counts[node as usize] += 1);
    counts
}

/// The sharp sides, and for each the first of its run from one vertex to the next.
fn chains(job: &Job, solid: &Solid) -> Result<(Vec<[u32; 2]>, Vec<u32>)> {
    let sides = sharp_sides(job, solid)?;
    let (counts, mut first) = (valences(solid, &sides), vec![None; solid.nodes.len()]);
    let ends = sides.iter().zip(0..).flat_map(|(ends, side)| ends.map(|node| (node as usize, side)));
    let links =
        ends.filter(|own| counts[own.0] == 2).map(|(node, side)| [*first[node].get_or_insert(side), side]);
    let leaders = weld::groups(sides.len(), links);
    Ok((sides, leaders))
}
