//! Giving each triangle of the part to the cavity or to the core.
//!
//! The part is cut into patches that face one way. What a half cannot reach costs it dearly, and the parting line costs its
//! length, more where it is steep or hidden. A minimum cut then decides the undrafted and the hidden patches.

use super::draft::{self, DENSITY};
use super::sight::{Sample, Sight};
use super::silhouette::Facing;
use super::steps::Wishes;
use super::{CAVITY, CORE, mincut};
use crate::error::{Error, Result};
use crate::geom::{Frame, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::weld;
use crate::report::Place;

/// Locking a strip this share of the part's size wide costs as much as a parting line along it.
const LOCK: f64 = 5e-5;
/// The share of that for a face that leans the wrong way by less than its slack.
const SCRAPE: f64 = 0.02;
/// What a line costs beyond its length: for each unit of rise, of length under the part, and of length within a patch.
const RISE: f64 = 2.0;
const HIDDEN: f64 = 8.0;
const ASTRAY: f64 = 3.0;
/// What a strip as wide as the part costs the cavity for each unit of its length, so that rounding decides no tie.
const TIE: f64 = 1e-6;

/// For each triangle, [`CAVITY`] or [`CORE`]. `classes` are the ways that they face. Also reports the undercuts.
pub fn choose(
    job: &Job,
    sight: &Sight,
    twins: &[u32],
    frame: &Frame,
    classes: &[Facing],
    wishes: &Wishes,
) -> Result<Vec<usize>> {
    let solid = sight.solid;
    let pairs =
        || twins.iter().zip(0..).filter(|&(&twin, side)| side < twin).map(|(&twin, side)| [side, twin]);
    let ends = |side: u32| solid.triangles[side as usize / 3].sides()[side as usize % 3];
    let is_named = |pair: &[u32; 2]| wishes.step_at(ends(pair[0])).is_some();
    let are_alike = |pair: &[u32; 2]| {
        let [a, b] = pair.map(|side| side as usize / 3);
        // A mesh's part may be all of it, so its patches also end at creases.
        let is_smooth = || {
            triangle::angle(
                &triangle::area_vector(&solid.points(a)),
                &triangle::area_vector(&solid.points(b)),
            ) < 0.5
        };
        solid.triangles[a].tag == solid.triangles[b].tag
            && classes[a] == classes[b]
            && (solid.source(a).surface.is_some() || is_smooth())
    };
    let grouped = |joins: &dyn Fn(&[u32; 2]) -> bool| {
        let joined = job.collect(pairs().filter(joins).map(|pair| pair.map(|side| side / 3)))?;
        weld::members(job, &mut weld::groups(classes.len(), joined))
    };
    let patches = grouped(&are_alike)?;
    let samples = job.map("Sampling the part", &patches, |patch| {
        Ok(sight.samples(patch, DENSITY, patch.len().clamp(2, 12)))
    })?;
    let all = samples.concat();
    let sights = draft::sights(job, sight, &frame.z, &all)?;
    draft::report(job, sight, frame, &all, &sights)?;

    // The area that each side would lock. An undrafted patch that needs both is decided triangle by triangle, and so
    // are slivers, around which the line would have to double back.
    let locked = |samples: &[Sample], sights: &[[bool; 2]]| {
        let cost = |side: usize, (sample, free): (&Sample, &[bool; 2])| match (free[side], free[1 - side]) {
            (false, true) => sample.area,
            // It would only scrape.
            (true, true) if classes[sample.triangle as usize].way == [-1, 1][side] => SCRAPE * sample.area,
            _ => 0.0,
        };
        [CAVITY, CORE].map(|side| samples.iter().zip(sights).map(|own| cost(side, own)).sum::<f64>())
    };
    let mut is_on_border = vec![false; solid.nodes.len()];
    job.each(pairs(), |pair| {
        if !are_alike(&pair) {
            ends(pair[0]).into_iter().for_each(|node| is_on_border[node as usize] = true);
        }
    })?;
    let is_sliver = |index: usize| {
        let (points, corners) = (solid.points(index), solid.triangles[index].corners);
        let longest = || crate::geom::longest(&triangle::sides(points).map(|[a, b]| b - a));
        corners.iter().all(|&node| is_on_border[node as usize])
            && triangle::area_vector(&points).norm() < solid.source(index).sag * longest()
    };
    let (mut owners, mut costs, mut sights) = (vec![0; classes.len()], Vec::new(), &sights[..]);
    for (patch, samples) in patches.iter().zip(&samples) {
        let whole = locked(samples, sights.split_off(..samples.len()).unwrap_or_default());
        let is_torn = whole[0] > 0.0 && whole[1] > 0.0 && classes[patch[0] as usize].way == 0;
        let rest = costs.len();
        costs.push(if is_torn { [0.0; 2] } else { whole.map(|area| area / (LOCK * sight.size)) });
        for &index in patch {
            job.tick(index as usize)?;
            owners[index as usize] = rest;
            if is_torn || is_sliver(index as usize) {
                let own = sight.samples(&[index], DENSITY, if is_torn { 3 } else { 1 });
                owners[index as usize] = costs.len();
                costs.push(
                    locked(&own, &draft::sights(job, sight, &frame.z, &own)?)
                        .map(|area| area / (LOCK * sight.size)),
                );
            }
        }
    }
    let borders: Vec<_> = pairs()
        .filter(|pair| owners[pair[0] as usize / 3] != owners[pair[1] as usize / 3] && !is_named(pair))
        .collect();
    let normal = |side: u32| unit(triangle::area_vector(&solid.points(side as usize / 3)));
    let mut links = job.gather("Choosing the parting line", borders.len(), 256, |range, links| {
        links.extend(borders[range].iter().map(|&pair| {
            let ([from, to], nodes) =
                (ends(pair[0]).map(|node| solid.point(node)), pair.map(|side| owners[side as usize / 3]));
            let clearance = pair.iter().map(|&side| sight.clearance(side as usize / 3)).fold(0.0, f64::max);
            let outward = unit(normal(pair[0]) + normal(pair[1]));
            let beside =
                (from + to) / 2.0 + (unit(outward - frame.z * frame.z.dot(&outward)) + outward) * clearance;
            let is_hidden = sight.is_blocked(&beside, &frame.z) || sight.is_blocked(&beside, &-frame.z);
            (
                nodes,
                (to - from).norm()
                    * (1.0 + HIDDEN * f64::from(is_hidden) + ASTRAY * f64::from(are_alike(&pair)))
                    + RISE * (to - from).dot(&frame.z).abs(),
            )
        }));
    })?;
    links.sort_by_key(|link| link.0);
    links.dedup_by(|later, first| {
        later.0 == first.0 && {
            first.1 += later.1;
            true
        }
    });

    let firm = 1.0 + costs.as_flattened().iter().chain(links.iter().map(|link| &link.1)).sum::<f64>();
    let named: Vec<_> = pairs().filter(is_named).collect();
    let mut seeds = Vec::new();
    if !named.is_empty() {
        // Of the two faces at a named edge, the cavity gets the one that the other cannot reach, or else the higher.
        let rank = |side: u32| {
            let ([from, to], [cavity, core]) =
                (ends(side).map(|node| solid.point(node)), costs[owners[side as usize / 3]]);
            2.0 * (f64::from(core > cavity) - f64::from(cavity > core))
                + unit(normal(side).cross(&(to - from))).dot(&frame.z)
                + normal(side).dot(&frame.z) / 4.0
        };
        seeds.extend(
            named.iter().map(|&[a, b]| {
                if rank(a) >= rank(b) { [a, b] } else { [b, a] }.map(|side| side as usize / 3)
            }),
        );
    }
    let mut wanted = vec![[false; 2]; costs.len()];
    seeds
        .iter()
        .for_each(|pair| [CAVITY, CORE].into_iter().for_each(|side| wanted[owners[pair[side]]][side] = true));
    for (index, side) in (0..classes.len())
        .filter_map(|index| Some((index, *wishes.sides.get(&solid.source(index).origin.face)?)))
    {
        wanted[owners[index]] = [side == CAVITY, side == CORE];
    }
    for (cost, wanted) in costs.iter_mut().zip(&wanted).filter(|own| own.1[0] != own.1[1]) {
        *cost = wanted.map(|own| if own { 0.0 } else { firm });
    }
    for (index, &owner) in owners.iter().enumerate() {
        job.tick(index)?;
        costs[owner][CAVITY] += TIE * triangle::area_vector(&solid.points(index)).norm() / sight.size;
    }
    if wishes.is_complete {
        require_separation(sight, twins, &seeds, |side| is_named(&[side; 2]))?;
    }
    let chosen = mincut::sides(job, &costs, &links)?;
    let mut sides: Vec<_> = owners.iter().map(|&owner| chosen[owner]).collect();

    // Each half is one piece of steel, so it can hold only one piece of the part's surface.
    for side in [CAVITY, CORE] {
        let area = |piece: &&Vec<u32>| {
            piece
                .iter()
                .map(|&index| triangle::area_vector(&solid.points(index as usize)).norm())
                .sum::<f64>()
        };
        let pieces = grouped(&|pair| sides[pair[0] as usize / 3] == sides[pair[1] as usize / 3])?;
        let mut pieces: Vec<_> = pieces.iter().filter(|piece| sides[piece[0] as usize] == side).collect();
        pieces.sort_by(|a, b| area(b).total_cmp(&area(a)));
        if pieces.is_empty() {
            return Err(Error::data(format!("no face is left for the {}", ["cavity", "core"][side])));
        }
        for &index in pieces[1..].iter().copied().flatten() {
            if wanted[owners[index as usize]][side] && !wanted[owners[index as usize]][1 - side] {
                let (place, name) = (solid.place(index as usize), ["cavity", "core"][side]);
                return Err(Error::data(format!(
                    "{place} is to be in the {name}, but is cut off from its other faces"
                ))
                .at([place]));
            }
            sides[index as usize] = 1 - side;
        }
    }
    Ok(sides)
}

/// Refuses named edges that leave a way from the cavity's side to the core's, and shows the shortest.
fn require_separation(
    sight: &Sight,
    twins: &[u32],
    seeds: &[[usize; 2]],
    is_named: impl Fn(u32) -> bool,
) -> Result<()> {
    if seeds.is_empty() {
        return Err(Error::argument("the parting line is said to be complete, but no edge of it is named"));
    }
    let (mut came, mut pending) = (vec![None; twins.len() / 3], std::collections::VecDeque::new());
    for (side, &seed) in seeds.iter().flat_map(|pair| pair.iter().enumerate()) {
        came[seed] = Some((side, u32::MAX));
        pending.push_back(seed);
    }
    while let Some(index) = pending.pop_front() {
        for side in (3 * index as u32..3 * index as u32 + 3).filter(|&side| !is_named(side)) {
            let (other, half) = (twins[side as usize] as usize / 3, came[index].map_or(0, |own| own.0));
            match came[other] {
                None => {
                    came[other] = Some((half, side));
                    pending.push_back(other);
                }
                Some((found, _)) if found != half => {
                    let back = |side: u32| {
                        std::iter::successors(Some(side), |&side| {
                            came[side as usize / 3].map(|own| own.1).filter(|&own| own != u32::MAX)
                        })
                    };
                    let place = |side: u32| {
                        let ends = sight.solid.triangles[side as usize / 3].sides()[side as usize % 3];
                        Place {
                            point: (ends.map(|node| sight.solid.point(node)).iter().sum::<Vec3>() / 2.0)
                                .into(),
                            ..sight.solid.place(side as usize / 3)
                        }
                    };
                    let mut path: Vec<_> = back(side).map(place).collect();
                    path.reverse();
                    path.extend(back(twins[side as usize]).skip(1).map(place));
                    let message = format!(
                        "the parting line does not separate the faces: they are joined through {}. Name the edges that are missing, or cover the hole",
                        place(side)
                    );
                    return Err(Error::data(message).at(path));
                }
                Some(_) => {}
            }
        }
    }
    Ok(())
}
