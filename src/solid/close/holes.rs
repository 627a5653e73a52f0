//! Filling the loops that stay open: cracks, and small faces that are missing.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Soup;
use crate::body::Origin;
use crate::error::{Error, Result};
use crate::geom::{Vec3, polygon, region, triangle};
use crate::job::Job;
use crate::mesh::edges::Side;
use crate::report::{counted, rounded};
use crate::solid::{Source, Tag, Triangle};

/// The best filling takes cubic time, so longer loops are first cut down to this many corners.
const MOST_CORNERS: usize = 120;

struct Hole {
    sides: Vec<Side>,
    /// Of the indices of the sides that start at their corners.
    triangles: Vec<[usize; 3]>,
    /// The diameter of a round one, and twice the width of a slot.
    width: f64,
}

pub fn fill(job: &Job, soup: &mut Soup, gap: f64, bridge: f64) -> Result<()> {
    let holes = job.map("Bridging", loops(soup.open_sides(job)?), |sides| {
        let points: Vec<_> = sides.iter().map(|side| soup.solid.point(side.from)).collect();
        let triangles = least_area(job, &points)?;
        let area: f64 =
            triangles.iter().map(|own| triangle::area_vector(&own.map(|corner| points[corner])).norm()).sum();
        let length: f64 = polygon::sides(&points).map(|[a, b]| (b - a).norm()).sum();
        Ok(Hole { sides, triangles, width: 4.0 * area / length.max(f64::MIN_POSITIVE) })
    })?;
    let wider = |limit: f64| holes.iter().filter(move |hole| hole.width > limit.max(2.0 * gap));
    let describe = |limit: f64| {
        let widest = wider(limit).max_by(|a, b| a.width.total_cmp(&b.width))?;
        let (count, width, place) = (
            counted(wider(limit).count(), "opening"),
            rounded(widest.width, 3),
            soup.side_place(&widest.sides[0]),
        );
        let places: Vec<_> =
            wider(limit).flat_map(|hole| &hole.sides).map(|side| soup.side_place(side)).collect();
        Some((format!("{count}, the widest about {width} across, beside {place}"), places))
    };
    if let Some((openings, places)) = describe(bridge) {
        let (count, gap, bridge) = (counted(places.len(), "edge"), rounded(gap, 3), rounded(bridge, 3));
        let remedy = format!("Add the missing faces, or allow a wider gap or a bridge wider than {bridge}");
        return Err(Error::data(format!(
            "it is not closed: {count} without a partner within the gap of {gap} leave {openings}. {remedy}"
        ))
        .at(places));
    } else if let Some((openings, places)) = describe(0.0) {
        job.warn_at("bridged_openings", format!("bridged {openings}"), places);
    }

    for Hole { sides, triangles, width } in holes {
        let solid = &mut soup.solid;
        let longest = sides.iter().max_by(|a, b| {
            let [a, b] = [a, b].map(|side| (solid.point(side.from) - solid.point(side.to)).norm());
            a.total_cmp(&b)
        });
        let neighbor = longest.map_or(0, |side| side.element as usize);
        let mut tag = solid.triangles[neighbor].tag;
        if width > 2.0 * gap {
            let (origin, tear) =
                (Origin { face: 0, ..solid.source(neighbor).origin }, solid.source(neighbor).slack());
            tag = Tag::of(solid.faces.len());
            solid.faces.push(Arc::new(Source { origin, name: "bridge".into(), tear, ..Source::default() }));
        }
        solid.triangles.extend(
            triangles.iter().map(|&[a, b, c]| Triangle { corners: [a, c, b].map(|at| sides[at].from), tag }),
        );
        soup.patches.resize(solid.triangles.len(), 0);
        sides.iter().for_each(|side| {
            soup.reaches[side.from as usize] =
                soup.reaches[side.from as usize].max(gap.min(width)).max(f64::MIN_POSITIVE)
        });
    }
    Ok(())
}

/// Sorts sides into loops that pass no node twice. As many sides must leave each node as reach it.
fn loops(sides: Vec<Side>) -> Vec<Vec<Side>> {
    let (mut leaving, mut loops) = (FxHashMap::<u32, Vec<Side>>::default(), Vec::new());
    sides.iter().for_each(|side| leaving.entry(side.from).or_default().push(*side));
    for start in sides {
        let (mut path, mut passed, mut at) = (Vec::new(), FxHashMap::default(), start.from);
        while let Some(side) = leaving.get_mut(&at).and_then(Vec::pop) {
            passed.insert(at, path.len());
            path.push(side);
            at = side.to;
            if let Some(&first) = passed.get(&at) {
                let ring: Vec<Side> = path.split_off(first);
                ring.iter().for_each(|side| _ = passed.remove(&side.from));
                loops.push(ring);
            }
        }
    }
    loops
}

/// The triangles of least area that span a loop in space, after Barequet and Sharir.
fn least_area(job: &Job, points: &[Vec3]) -> Result<Vec<[usize; 3]>> {
    let cost = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(|corner| points[corner]);
        triangle::area_vector(&[a, b, c]).norm()
            + 1e-4 * [b - a, c - b, a - c].iter().map(Vec3::norm_squared).sum::<f64>()
    };
    let (mut ring, mut triangles) = (Vec::from_iter(0..points.len()), Vec::new());
    while ring.len() > MOST_CORNERS {
        let ear = |at: usize| [ring.len() - 1, 0, 1].map(|step| ring[(at + step) % ring.len()]);
        let limit = crate::geom::quantile((0..ring.len()).map(|at| cost(ear(at))).collect(), 0.1);
        let mut kept = Vec::new();
        for at in 0..ring.len() {
            let is_free = kept.last() == Some(&ear(at)[0]) && kept.len() + ring.len() - at > MOST_CORNERS;
            let is_last_chance = at + 1 == ring.len() && kept.len() == at;
            if is_free && (cost(ear(at)) <= limit || is_last_chance) {
                triangles.push(ear(at))
            } else {
                kept.push(ring[at])
            }
        }
        ring = kept;
    }
    let count = ring.len();
    let apexes = region::cheapest_apexes(job, count, |[a, b, c]| cost([ring[a], ring[b], ring[c]]))?;
    let mut pending = vec![(0, count - 1)];
    while let Some((from, to)) = pending.pop() {
        if to - from > 1 {
            let apex = apexes[from * count + to];
            triangles.push([from, apex, to].map(|at| ring[at]));
            pending.extend([(from, apex), (apex, to)]);
        }
    }
    Ok(triangles)
}
