//! Checking that the halves and the part fill the block, and that the mold opens.

use super::block::Block;
use super::sheet::{BLOCK, PARTING};
use super::sight::{Sample, Sight};
use super::{CAVITY, CORE};
use crate::error::{Error, Result};
use crate::geom::{Vec3, triangle};
use crate::job::Job;
use crate::report::{Place, rounded};
use crate::solid::{Inside, Solid};

/// How many points of each half are checked.
const DENSITY: f64 = 12_000.0;
/// How many of them make one piece of work. Each may cast several long rays.
const GRAIN: usize = 64;
/// Faults on less than this share of the part's area are within the precision of the triangles.
const NEGLIGIBLE: f64 = 5e-4;

/// Figure: `locked_area`, of the steel that the part holds although another parting would free it.
pub fn check(job: &Job, part: &Sight, block: &Block, halves: &[Solid; 2]) -> Result<()> {
    let volumes = [&halves[CAVITY], &halves[CORE], part.solid].map(|solid| solid.measure()[1]);
    let slack = part.solid.slack().max(1e-7 * part.size);
    if volumes.iter().any(|&volume| volume <= 0.0)
        || (volumes.iter().sum::<f64>() - block.bounds.size().product()).abs() > 4.0 * slack * part.area
    {
        return Err(Error::data("the halves and the part do not fill the block"));
    }
    job.check()?;
    let (cavity, pull) = (&halves[CAVITY], block.frame.z);
    let of = |solid: &Solid, is_wanted: &dyn Fn(usize) -> bool| {
        Vec::from_iter(
            (0..solid.triangles.len() as u32)
                .filter(|&index| is_wanted(solid.source(index as usize).origin.input)),
        )
    };
    let parting = Solid {
        triangles: of(cavity, &|input| input == PARTING)
            .iter()
            .map(|&index| cavity.triangles[index as usize].turned())
            .collect(),
        ..cavity.clone()
    };
    let inside = Inside::new(job, part.solid)?;
    let samples = flat_samples(&parting, &of(&parting, &|_| true), parting.measure()[0] / DENSITY);
    let clearance = 3.0 * slack + 2e-5 * part.size;
    let faults_at = |&Sample { point, normal, .. }: &Sample| {
        let is_deep = || {
            (0..6).all(|way| inside.contains(&(point + Vec3::ith(way / 2, [clearance, -clearance][way % 2]))))
        };
        // Under the part, an overhang belongs to an undercut, which is reported as such.
        let overhangs = normal.dot(&pull) < -0.02;
        [is_deep(), overhangs && !part.is_blocked(&point, &pull) && !part.is_blocked(&point, &-pull)]
    };
    let faults = job.gather("Checking the mold", samples.len(), GRAIN, |range, found| {
        found.extend(samples[range].iter().map(faults_at))
    })?;
    for (fault, cause) in
        ["passes through the part", "overhangs, so that the halves lock each other,"].into_iter().enumerate()
    {
        let mut found: Vec<_> =
            samples.iter().zip(&faults).filter(|own| own.1[fault]).map(|own| own.0).collect();
        if found.iter().map(|own| own.area).sum::<f64>() > NEGLIGIBLE * part.area {
            found.sort_by(|a, b| b.area.total_cmp(&a.area));
            let places: Vec<_> = found.iter().map(|own| Place::point(own.point)).collect();
            return Err(Error::data(format!(
                "the parting surface {cause} at {}. Name the parting line or a surface there",
                places[0]
            ))
            .at(places));
        }
    }

    let mut locked = Vec::new();
    for (half, way) in halves.iter().zip([pull, -pull]) {
        let samples =
            flat_samples(half, &of(half, &|input| input != PARTING && input != BLOCK), part.area / DENSITY);
        let is_held = |sample: &Sample| {
            let off = sample.point - sample.normal * clearance;
            let is_free = |way: Vec3| {
                sample.normal.dot(&way) < 0.2
                    && !part.is_blocked(&off, &way)
                    && !(sample.normal.dot(&way) > 0.0
                        && inside.contains(&(off + way * clearance / sample.normal.dot(&way) * 3.0)))
            };
            !is_free(way) && is_free(-way)
        };
        locked.extend(job.gather("Checking the mold", samples.len(), GRAIN, |range, found| {
            found.extend(samples[range].iter().copied().filter(is_held))
        })?);
    }
    let area = locked.iter().fold(0.0, |sum, own| sum + own.area);
    job.figure("locked_area", area);
    if area > NEGLIGIBLE * part.area {
        let places: Vec<_> = locked.iter().map(|own| Place::point(own.point)).collect();
        let message = format!(
            "an area of {} is in the half that cannot leave it, as at {}",
            rounded(area, 3),
            places[0]
        );
        job.warn_at("locked_faces", message, places);
    }
    Ok(())
}

/// Points on the triangles with their own normals, one for each `area`.
fn flat_samples(solid: &Solid, triangles: &[u32], area: f64) -> Vec<Sample> {
    super::sight::spread(solid, triangles, area)
        .into_iter()
        .map(|(triangle, point)| Sample {
            triangle,
            point,
            normal: crate::geom::unit(triangle::area_vector(&solid.points(triangle as usize))),
            area,
        })
        .collect()
}
