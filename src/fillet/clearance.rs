//! Keeping a row of elements between a fillet and whatever bounds its face.
//!
//! A fillet is tangent to its face, so its rim can slide a third of an element inward and leave the true
//! surface by only a quarter of the chord. A radius that uses up a face, or nearly, is then no special case.

use super::section::{SIDES, Section};
use super::strip::Strip;
use super::track::{landed, overhang};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, triangle};
use crate::job::Job;

/// How far a rim stays from the edge of its face, as a share of the elements across the fillet.
const CLEARANCE: f64 = 0.3;
/// Lines at a smaller cosine than this cross, and do not run side by side.
const PARALLEL: f64 = 0.95;

/// A stretch of a rim.
struct Stretch {
    ends: [Vec3; 2],
    outward: Vec3,
    normal: Vec3,
}

pub fn clear(job: &Job, strips: &mut [Strip]) -> Result<()> {
    let mut stretches = Vec::new();
    for sections in strips.iter().map(|strip| &strip.course.sections) {
        for (from, to) in sections.iter().zip(&sections[1..]) {
            let stretch = |side: usize| Stretch {
                ends: [from.rim[side], to.rim[side]],
                outward: from.outward(side),
                normal: from.normals[side],
            };
            stretches.extend(SIDES.map(stretch));
        }
    }
    let tree = Bvh::new(job, stretches.len(), 4, |index| Aabb::around(&stretches[index].ends))?;
    // How far a rim must give way to the rims that face it.
    let crowding = |section: &Section, side: usize, clearance: f64| {
        let (rim, outward, mut most) = (section.rim[side], section.outward(side), 0.0f64);
        tree.near(&rim, (2.0 * clearance).powi(2), |index, limit| {
            let Stretch { ends: [a, b], outward: theirs, normal } = stretches[index];
            let away = a.lerp(&b, triangle::along_segment(&a, &b, &rim)) - rim;
            if away.norm_squared() < *limit
                && theirs.dot(&outward) < -PARALLEL
                && normal.dot(&section.normals[side]) > PARALLEL
            {
                most = most.max(clearance - away.dot(&outward) / 2.0);
            }
        });
        most
    };
    let work = |strip: &mut Strip| {
        for (section, side) in
            (0..strip.course.sections.len()).flat_map(|index| SIDES.map(|side| (index, side)))
        {
            let (section, surface) = (&mut strip.course.sections[section], &strip.ball.track.sides[side]);
            let (clearance, outward) = (CLEARANCE * strip.ball.step(section.way), section.outward(side));
            let past = overhang(surface, &(section.rim[side] + outward * clearance));
            let by_edge = if past.dot(&outward) > PARALLEL * past.norm() { past.dot(&outward) } else { 0.0 };
            let pull = by_edge.max(crowding(section, side, clearance));
            let most = (1.15 * clearance + section.margin(side).clamp(0.0, clearance))
                .min(0.6 * (section.rim[side] - section.point(0.5)).norm());
            if 0.0 < pull && pull <= most {
                section.rim[side] = landed(surface, &(section.rim[side] - outward * pull));
            }
        }
        Ok(())
    };
    job.map("Fitting the fillets", strips.iter_mut(), work).map(drop)
}
