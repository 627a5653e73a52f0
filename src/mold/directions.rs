//! The direction in which each side of the outer loop runs off.
//!
//! It is toward the nearest wall. In a bay of the loop it is turned until the bay lies open to it; a bay that lies
//! open to none is covered like a hole.

use std::ops::Range;

use super::block::Block;
use super::line::{Stop, run};
use super::sheet::Sheet;
use super::shutoff;
use super::steps::{Method, Wishes};
use crate::error::Result;
use crate::geom::{Interval, Vec2, Vec3, polygon};
use crate::job::Job;

/// A side is extruded only if it runs across the direction by this share of its level length.
const ACROSS: f64 = 0.15;
/// The angles in degrees by which a bay's direction is turned, as they are tried.
const TURNS: [f64; 11] = [0.0, 15.0, -15.0, 30.0, -30.0, 45.0, -45.0, 60.0, -60.0, 75.0, -75.0];

/// Covers the bays that cannot be extruded, and takes them out of the loop. Returns the direction for each side, or
/// `None` for one that is level or swept.
pub fn choose(
    job: &Job,
    sheet: &mut Sheet,
    block: &Block,
    ring: &mut Vec<Stop>,
    wishes: &Wishes,
) -> Result<Vec<Option<Vec3>>> {
    let quarters = quarters(sheet, ring);
    let points: Vec<_> = run(ring, 0, ring.len()).iter().map(|stop| sheet.local(stop)).collect();
    let is_level = levels(ring, &points, sheet.flat);
    let method = |stop: &Stop| stop.method.map(|index| &wishes.methods[index].1);
    // The angle about the pull of each side's direction.
    let mut angles: Vec<_> = (0..ring.len())
        .map(|at| 90.0 * (quarters.partition_point(|&first| first <= at) - 1) as f64)
        .collect();
    let (mut kept, mut ways, reach) = (Vec::new(), Vec::new(), block.bounds.diagonal());
    let ray = |at: usize, angle: f64| [points[at].xy(), points[at].xy() + spoke(angle) * reach];
    for bay in quarters.windows(2).flat_map(|ends| bays(&points, ends[0]..ends[1])) {
        job.check()?;
        let (steep, usual) = (Vec::from_iter(bay.clone().filter(|&at| !is_level[at])), angles[bay.start]);
        let is_free = |angle: &f64| {
            let others = (0..ring.len()).filter(|at| !bay.contains(at) && !is_level[*at]);
            let outermost = [steep[0], steep[steep.len() - 1] + 1].map(|at| ray(at, *angle));
            let meets = |[start, end]: [Vec2; 2]| {
                outermost.iter().any(|own| polygon::segments_meet(*own, [start.lerp(&end, 1e-6), end]))
            };
            let leaves = spoke(*angle).perp(&(points[bay.end] - points[bay.start]).xy()) > 0.0;
            lies_open(&points[bay.start..=bay.end], &is_level[bay.clone()], spoke(*angle), sheet.flat)
                && (*angle == usual
                    || leaves
                        && !others.flat_map(|at| [ray(at, angles[at]), ray(at + 1, angles[at])]).any(meets))
        };
        let is_given = ring[bay.clone()]
            .iter()
            .any(|stop| matches!(method(stop), Some(Method::Extrude(_) | Method::Sweep)));
        let angle = if steep.is_empty() || is_given || bay.len() == 1 {
            Some(usual)
        } else {
            TURNS.map(|turn| usual + turn).into_iter().find(is_free)
        };
        let way = |angle: f64| block.frame.x * spoke(angle).x + block.frame.y * spoke(angle).y;
        let Some(angle) = angle else {
            ways.push(
                ((points[bay.end].z - points[bay.start].z).abs() > sheet.flat / 2.0).then(|| way(usual)),
            );
            kept.push(Stop::free(ring[bay.start].node));
            let end = bay.end % ring.len();
            shutoff::cover(job, sheet, &[&ring[bay], &[Stop::free(ring[end].node)]].concat())?;
            ring[end].is_corner = true;
            continue;
        };
        angles[bay.clone()].fill(angle);
        kept.extend(&ring[bay.clone()]);
        ways.extend(bay.map(|at| match method(&ring[at]) {
            Some(&Method::Extrude(way)) => Some(way),
            Some(Method::Sweep) => None,
            _ => (!is_level[at]).then(|| way(angle)),
        }));
    }
    *ring = kept;
    Ok(ways)
}

/// Exact along the axes.
fn spoke(degrees: f64) -> Vec2 {
    let (sin, cos) = degrees.to_radians().sin_cos();
    Vec2::new(cos, sin).map(|own| if own.abs() < 1e-12 { 0.0 } else { own })
}

/// Turns the loop to begin where it is farthest toward the block's first edge. Returns where it is farthest toward each.
fn quarters(sheet: &Sheet, ring: &mut [Stop]) -> [usize; 5] {
    let farthest = |ring: &[Stop], edge: u8| {
        // Corners win ties, so that few curves are split.
        let reach = |at: usize| {
            sheet.local(&ring[at]).xy().dot(&spoke(90.0 * f64::from(edge) - 45.0))
                + f64::from(ring[at].is_corner) * 2.0 * sheet.flat
        };
        (0..ring.len()).max_by(|&a, &b| reach(a).total_cmp(&reach(b))).unwrap_or(0)
    };
    ring.rotate_left(farthest(ring, 0));
    let last = Some(farthest(ring, 3)).filter(|&at| at > 0).unwrap_or(ring.len());
    let mut firsts = [0, farthest(ring, 1), farthest(ring, 2), last, ring.len()];
    firsts.sort_unstable();
    firsts
}

/// For each side, whether its whole curve is level with those before it.
fn levels(ring: &[Stop], points: &[Vec3], flat: f64) -> Vec<bool> {
    let (mut found, mut so_far) = (Vec::new(), Vec::new());
    for curve in ring.chunk_by(|_, next| !next.is_corner) {
        let heights = Interval::around(
            points[found.len()..=found.len() + curve.len()].iter().map(|point| point.z).chain(so_far),
        );
        so_far = if heights.length() <= 1.4 * flat { heights.ends().into() } else { Vec::new() };
        found.resize(found.len() + curve.len(), !so_far.is_empty());
    }
    found
}

/// The sides, in runs from one node of their convex hull to the next.
fn bays(points: &[Vec3], sides: Range<usize>) -> Vec<Range<usize>> {
    let (along, mut hull) = ((points[sides.end] - points[sides.start]).xy(), vec![sides.start]);
    let way = |at: usize| (points[at] - points[sides.start]).xy().dot(&along);
    let is_outside =
        |&at: &usize| polygon::turn(points[sides.start].xy(), points[at].xy(), points[sides.end].xy()) > 0.0;
    let mut inner: Vec<_> = (sides.start + 1..sides.end).filter(is_outside).collect();
    inner.sort_by(|&a, &b| way(a).total_cmp(&way(b)));
    for at in inner.into_iter().chain([sides.end]) {
        while let [.., a, b] = hull[..]
            && polygon::turn(points[a].xy(), points[b].xy(), points[at].xy()) <= 0.0
        {
            hull.pop();
        }
        hull.push(at);
    }
    hull.sort_unstable();
    hull.windows(2).map(|pair| pair[0]..pair[1]).filter(|bay| !bay.is_empty()).collect()
}

/// Whether rays along `way` from the sides that are not level leave the bay, without grazing it.
fn lies_open(points: &[Vec3], is_level: &[bool], way: Vec2, flat: f64) -> bool {
    let across = |point: &Vec3| way.perp(&point.xy());
    (0..is_level.len()).filter(|&at| !is_level[at]).flat_map(|at| [at, at + 1]).all(|at| {
        points.iter().enumerate().all(|(other, point)| {
            let (ahead, aside) = (
                (point - points[at]).xy().dot(&way),
                across(&(point - points[at])) * if other < at { -1.0 } else { 1.0 },
            );
            let is_next = other.abs_diff(at) == 1 && !is_level[other.min(at)];
            aside >= ACROSS * if is_next { ahead.abs() } else { ahead } - flat || ahead <= 0.0 && !is_next
        })
    })
}
