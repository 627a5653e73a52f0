//! Splitting curved faces where they turn from facing along the pull to facing against it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::sight::{Normals, UPRIGHT};
use crate::error::Result;
use crate::geom::{Aabb, Interval, Surface, Vec3, region, triangle, unit};
use crate::job::Job;
use crate::solid::{Solid, Source, Triangle};

/// A triangle of a curved face that leans more than this is not worth a look at the surface.
const CLEARLY: f64 = 0.4;

#[derive(Clone, Copy, PartialEq)]
pub struct Facing {
    /// 1 along the pull, -1 against it, and 0 without draft.
    pub way: i8,
    /// Without draft: 1 above the level at which the others turn most, and -1 below it.
    storey: i8,
}

/// Returns how each triangle faces.
pub fn split(job: &Job, solid: &mut Solid, pull: &Vec3) -> Result<Vec<Facing>> {
    let leans = leans(job, solid, pull)?;
    // For each face and each way, the area that it shows and the box of that.
    let mut shown = vec![[(0.0, Aabb::EMPTY); 2]; solid.faces.len()];
    for (index, (own, leans)) in solid.triangles.iter().zip(&leans).enumerate() {
        job.tick(index)?;
        let points = own.points(&solid.nodes);
        for (lean, point) in leans.iter().zip(points).filter(|own| own.0.abs() > UPRIGHT) {
            let (area, bounds) = &mut shown[own.tag.face()][usize::from(*lean > 0.0)];
            (*area, *bounds) = (
                *area + lean.abs() * triangle::area_vector(&points).norm() / 3.0,
                bounds.join(&Aabb::point(point)),
            );
        }
    }
    // A face that dips past upright by less than its slack, as at a rough tangent joint, is not split there.
    let one_way = |(face, [against, along]): (&Arc<Source>, [(f64, Aabb); 2])| {
        let (way, (most, _), (least, bounds)) =
            if along.0 > against.0 { (1, along, against) } else { (-1, against, along) };
        (face.surface.is_some()
            && most > 0.0
            && least <= (2.0 * face.slack() * bounds.diagonal()).min(0.1 * most))
        .then_some(way)
    };
    let ways: Vec<_> = solid.faces.iter().zip(shown).map(one_way).collect();
    let signs = |index: usize| {
        leans[index].map(|lean| {
            ways[solid.triangles[index].tag.face()]
                .unwrap_or(i8::from(lean > UPRIGHT) - i8::from(lean < -UPRIGHT))
        })
    };
    let mut normals = Normals::new(solid);
    let turning = |index: usize, side: [usize; 2]| {
        let mut ends = side.map(|at| (solid.points(index)[at], leans[index][at]));
        (0..6).fold(ends[0].0, |_, _| {
            let guess = ends[0].0.lerp(&ends[1].0, ends[0].1 / (ends[0].1 - ends[1].1));
            let (point, normal) = normals.at(index, &guess);
            ends[usize::from(normal.dot(pull) * ends[0].1 <= 0.0)] = (guess, normal.dot(pull));
            point
        })
    };
    let (divided, pieces) = divide(job, solid, signs, turning)?;
    *solid = divided;
    split_at_level(job, solid, pull, &pieces.into_iter().map(|piece| piece.1).collect::<Vec<_>>())
}

/// Splits the undrafted faces at the height at which the others turn most, so that the parting line can stay there.
fn split_at_level(job: &Job, solid: &mut Solid, pull: &Vec3, ways: &[i8]) -> Result<Vec<Facing>> {
    let (flat, height) = (super::surface::flatness(solid), |point: Vec3| point.dot(pull));
    let turns = solid
        .twins(job)?
        .into_iter()
        .enumerate()
        .filter(|&(side, twin)| ways[side / 3] > 0 && ways[twin as usize / 3] < 0);
    let edges =
        turns.map(|(side, _)| solid.triangles[side / 3].sides()[side % 3].map(|node| solid.point(node)));
    let mut levels: Vec<_> = edges
        .filter(|[a, b]| height(b - a).abs() <= flat.min(1e-3 * (b - a).norm()))
        .map(|[a, b]| (height(a), (b - a).norm()))
        .collect();
    levels.sort_by(|a, b| a.0.total_cmp(&b.0));
    let lengths = levels
        .chunk_by(|a, b| b.0 - a.0 <= flat / 10.0)
        .map(|run| (run[run.len() / 2].0, run.iter().map(|own| own.1).sum::<f64>()));
    let Some((level, _)) = lengths.max_by(|a, b| a.1.total_cmp(&b.1)) else {
        return job.collect(ways.iter().map(|&way| Facing { way, storey: 0 }));
    };
    let above = |index: usize| solid.points(index).map(|point| height(point) - level);
    let signs = |index: usize| {
        above(index)
            .map(|own| if ways[index] == 0 { i8::from(own > flat) - i8::from(own < -flat) } else { 0 })
    };
    let crossing = |index: usize, [from, to]: [usize; 2]| {
        solid.points(index)[from]
            .lerp(&solid.points(index)[to], above(index)[from] / (above(index)[from] - above(index)[to]))
    };
    let (divided, pieces) = divide(job, solid, signs, crossing)?;
    *solid = divided;
    job.collect(pieces.into_iter().map(|(old, storey)| Facing { way: ways[old], storey }))
}

/// Splits the sides whose corners have opposite `signs`, at their `crossing`. Also returns for each new triangle the
/// old one, and its sign.
fn divide(
    job: &Job,
    solid: &Solid,
    signs: impl Fn(usize) -> [i8; 3],
    mut crossing: impl FnMut(usize, [usize; 2]) -> Vec3,
) -> Result<(Solid, Vec<(usize, i8)>)> {
    let (mut divided, mut crossings, mut pieces) =
        (Solid { triangles: Vec::new(), ..solid.clone() }, FxHashMap::default(), Vec::new());
    for (index, own) in solid.triangles.iter().enumerate() {
        job.tick(index)?;
        let signs = signs(index);
        for side in triangle::sides([0, 1, 2]).into_iter().filter(|&[from, to]| signs[from] * signs[to] < 0) {
            let [a, b] = side.map(|at| own.corners[at]);
            crossings.entry([a.min(b), a.max(b)]).or_insert_with(|| {
                divided.nodes.push(crossing(index, side));
                divided.nodes.len() as u32 - 1
            });
        }
    }
    for (index, own) in solid.triangles.iter().enumerate() {
        job.tick(index)?;
        let (signs, middles) =
            (signs(index), own.sides().map(|[a, b]| crossings.get(&[a.min(b), a.max(b)]).copied()));
        let mut add = |corners: [u32; 3]| {
            let old = (0..3).filter(|&at| corners.contains(&own.corners[at]));
            pieces.push((index, old.map(|at| signs[at]).sum::<i8>().signum()));
            divided.triangles.push(Triangle { corners, ..*own });
        };
        // With two new nodes, the corner between them is cut off first.
        match (0..3).find_map(|at| Some((at, middles[at]?, middles[(at + 2) % 3]?))) {
            Some((at, after, before)) => {
                let [tip, next, last] = [0, 1, 2].map(|step| own.corners[(at + step) % 3]);
                add([tip, after, before]);
                add([after, last, before]);
                region::split([after, next, last], [&[], middles[(at + 1) % 3].as_slice(), &[]], &mut add);
            }
            None => region::split(own.corners, middles.each_ref().map(Option::as_slice), &mut add),
        }
    }
    Ok((divided, pieces))
}

/// The sine of the draft at each corner of each triangle.
fn leans(job: &Job, solid: &Solid, pull: &Vec3) -> Result<Vec<[f64; 3]>> {
    job.gather("Finding silhouettes", solid.triangles.len(), 1024, |range, found| {
        let (mut normals, mut known) = (Normals::new(solid), FxHashMap::default());
        for index in range {
            let (points, source, own) = (solid.points(index), solid.source(index), solid.triangles[index]);
            let (vector, longest) = (
                triangle::area_vector(&points),
                crate::geom::longest(&triangle::sides(points).map(|[a, b]| b - a)),
            );
            let (lean, doubt) =
                (unit(vector).dot(pull), source.slack() * longest / vector.norm().max(f64::MIN_POSITIVE));
            found.push(match source.surface {
                None => {
                    let height = Interval::around(points.iter().map(|point| point.dot(pull))).length();
                    [if lean.abs() > CLEARLY || lean.abs() * height > source.slack() { lean } else { 0.0 }; 3]
                }
                Some(Surface::Plane(_)) => [normals.at(index, &points[0]).1.dot(pull); 3],
                Some(_) if lean.abs() > CLEARLY + doubt => [lean; 3],
                Some(_) => own.corners.map(|node| {
                    *known
                        .entry((node, own.tag))
                        .or_insert_with(|| normals.at(index, &solid.point(node)).1.dot(pull))
                }),
            });
        }
    })
}
