//! The whole parting surface, and the two halves that it makes.

use rustc_hash::FxHashSet;

use super::block::Block;
use super::line::{self, Stop, run};
use super::sheet::Sheet;
use super::steps::{Method, Wishes};
use super::{CAVITY, CORE, runoff, shutoff};
use crate::body::Body;
use crate::error::{Error, Result};
use crate::geom::{Projector, Surface, Vec3, polygon, triangle};
use crate::job::Job;
use crate::report::Place;
use crate::solid::{Options, Solid, Source, Tracker};

/// A line is planar within this share of the part's size, or within its slack.
const FLAT: f64 = 2e-5;

pub fn flatness(part: &Solid) -> f64 {
    part.slack().max(FLAT * part.bounds().diagonal())
}

/// Edges that a step wants on a surface, but that enclose no piece of it. The faces beside them cover them.
struct Claim {
    step: usize,
    surface: Surface,
    sides: FxHashSet<[u32; 2]>,
}

/// The cavity and the core. The part comes with its [twins](Solid::twins). A `registered` body takes the place of the run-off.
pub fn halves(
    job: &Job,
    (part, twins): (&Solid, &[u32]),
    sides: &[usize],
    block: &Block,
    wishes: &Wishes,
    registered: Option<(&Body, &Options)>,
    is_exact: bool,
) -> Result<[Solid; 2]> {
    job.check()?;
    let flat = flatness(part);
    let (mut sheet, mut loops) = (
        Sheet::new(part, block.frame, flat, is_exact),
        line::loops(part, twins, sides, &block.frame, wishes, flat),
    );
    let area =
        |ring: &Vec<Stop>| polygon::area(&ring.iter().map(|stop| sheet.local(stop).xy()).collect::<Vec<_>>());
    loops.sort_by(|a, b| area(a).total_cmp(&area(b)));
    let outer = loops.pop().filter(|ring| area(ring) > 0.0).ok_or_else(|| {
        Error::data(
            "the cavity's faces are not on the side of the pull, as when an undercut runs around the part. \
             Choose another pull, or name the parting line",
        )
    })?;
    job.figure("shut_offs", loops.len());
    let mut claims = Vec::new();
    for ring in loops {
        let rest = follow_wishes(&mut sheet, ring, wishes, false, &mut claims)?;
        if rest.len() > 2 {
            shutoff::cover(job, &mut sheet, &rest)?;
        }
    }
    if let Some((body, options)) = registered {
        require_kept(&sheet, claims)?;
        return super::registered::halves(job, part, sides, &sheet.solid, block, body, options);
    }
    let outer = follow_wishes(&mut sheet, outer, wishes, true, &mut claims)?;
    let rim = runoff::cover(job, &mut sheet, block, outer, wishes)?;
    require_kept(&sheet, claims)?;
    let half = |side: usize| {
        let own = part.triangles.iter().zip(sides).filter(|own| *own.1 == side).map(|own| own.0.turned());
        let parting =
            sheet.solid.triangles.iter().map(|&own| if side == CAVITY { own.turned() } else { own });
        let mut half = Solid {
            triangles: own.chain(parting).collect(),
            nodes: sheet.solid.nodes.clone(),
            faces: sheet.solid.faces.clone(),
        };
        block.close(&rim, side, &mut half)?;
        half.make_manifold(job)?;
        Ok(half)
    };
    Ok(job.map("Closing the halves", [CAVITY, CORE], half)?.try_into().ok().expect("there are two halves"))
}

/// Covers the runs for which the user chose a plane or a surface. Returns the loop that is left, with a new side across each.
fn follow_wishes(
    sheet: &mut Sheet,
    mut ring: Vec<Stop>,
    wishes: &Wishes,
    is_outer: bool,
    claims: &mut Vec<Claim>,
) -> Result<Vec<Stop>> {
    let covering = |stop: &Stop| {
        stop.method.filter(|&index| matches!(wishes.methods[index].1, Method::Plane | Method::Cover(_)))
    };
    let first = (0..ring.len())
        .find(|&at| covering(&ring[at]) != covering(&ring[(at + ring.len() - 1) % ring.len()]));
    ring.rotate_left(first.unwrap_or(0));
    let (mut rest, mut at) = (Vec::new(), 0);
    for own in ring.chunk_by(|a, b| covering(a) == covering(b)) {
        let mut closed = run(&ring, at, at + own.len());
        at += own.len();
        let Some((number, method)) = covering(&own[0]).map(|index| &wishes.methods[index]) else {
            rest.extend(own);
            continue;
        };
        let (points, surface) =
            (sheet.points(&closed), if let Method::Cover(surface) = method { Some(surface) } else { None });
        let stray = match surface.map(Projector::new) {
            Some(projector) => {
                points.iter().find(|point| projector.distance(point, sheet.flat) > 3.0 * sheet.flat).copied()
            }
            None => sheet.plane_of(&points).is_none().then_some(points[0]),
        };
        if let Some(place) = stray.map(Place::point) {
            let cause =
                if surface.is_some() { "are not all on its surface" } else { "do not lie in one plane" };
            return Err(Error::data(format!("step {number}: its edges {cause}, as at {place}")).at([place]));
        }
        // A straight run encloses nothing, and a bulge of the outer loop encloses the part.
        let bulge = polygon::area(&closed.iter().map(|stop| sheet.local(stop).xy()).collect::<Vec<_>>());
        let chord = [points[0], points[points.len() - 1]];
        let is_straight =
            points.iter().all(|point| triangle::distance_to_segment(chord, point) <= sheet.flat);
        if is_straight || is_outer && bulge >= 0.0 {
            let plane = || sheet.plane_of(&points).filter(|_| !is_straight).map(Surface::Plane);
            let sides = closed.windows(2).map(|pair| [pair[1].node, pair[0].node]).collect();
            claims.extend(surface.cloned().or_else(plane).map(|surface| Claim {
                step: *number,
                surface,
                sides,
            }));
            rest.extend(own);
            continue;
        }
        let end = closed.pop().map_or(0, |last| last.node);
        if first.is_some() {
            let across = across(sheet, surface, [own[0].node, end]);
            rest.extend(
                across.iter().map(|&node| Stop { is_corner: node == own[0].node, ..Stop::free(node) }),
            );
            closed.extend([end].into_iter().chain(across[1..].iter().rev().copied()).map(Stop::free));
        }
        match surface {
            Some(Surface::Plane(_)) | None => _ = sheet.cover_flat(&closed),
            Some(surface) => sheet.cover_with(&closed, surface)?,
        }
    }
    Ok(rest)
}

/// Refuses a sheet that leaves claimed edges on another surface than their step's.
fn require_kept(sheet: &Sheet, claims: Vec<Claim>) -> Result<()> {
    for Claim { step, surface, sides } in claims {
        let source = Source { surface: Some(surface), ..Source::default() };
        let mut tracker = Tracker::new(&source);
        for own in &sheet.solid.triangles {
            let Some(side) = own.sides().into_iter().find(|side| sides.contains(side)) else { continue };
            let middle = own.points(&sheet.solid.nodes).iter().sum::<Vec3>() / 3.0;
            if tracker.height(&middle, f64::INFINITY).abs() > 3.0 * sheet.flat {
                let place = Place::point((sheet.solid.point(side[0]) + sheet.solid.point(side[1])) / 2.0);
                return Err(Error::data(format!(
                    "step {step}: its edges at {place} enclose no hole or bay, and the parting surface leaves them \
                     another way. Extrude them along that surface, or register one"
                ))
                .at([place]));
            }
        }
    }
    Ok(())
}

/// The nodes of a way over the surface from one node to another, without the last.
fn across(sheet: &mut Sheet, surface: Option<&Surface>, ends: [u32; 2]) -> Vec<u32> {
    let ([from, to], Some(projector)) =
        (ends.map(|node| sheet.solid.point(node)), surface.map(Projector::new))
    else {
        return vec![ends[0]];
    };
    let foot = |share: f64| projector.surface.point(projector.project(&from.lerp(&to, share), 0.0));
    let count = (2.0 * ((foot(0.5) - from.lerp(&to, 0.5)).norm() / sheet.flat).sqrt()) as usize;
    [ends[0]]
        .into_iter()
        .chain((1..count).map(|step| sheet.add_node(foot(step as f64 / count as f64))))
        .collect()
}
