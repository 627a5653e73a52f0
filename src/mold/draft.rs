//! Draft, undercuts, and the best direction to pull in.

use serde_json::{Value, json};

use super::sight::{Normals, Sample, Sight, UPRIGHT};
use crate::error::Result;
use crate::geom::cloud::{Cloud, eigen};
use crate::geom::{Frame, Mat3, Surface, Vec3, unit};
use crate::job::Job;
use crate::mesh::{Location, Mesh, Quantity, Unit, weld};
use crate::report::{Place, counted, rounded};

/// How many points measure a part, and how many judge each direction in a search.
pub const DENSITY: f64 = 40_000.0;
const SEARCH_DENSITY: f64 = 2500.0;
/// A direction frees an undercut if it frees this share of it.
const FREED: f64 = 0.97;

/// Figures: `undercut_fraction`, `undrafted_fraction`, `projected_area` and `undercuts`. `sights` tells for each
/// sample whether it is free along the pull, and against it.
pub fn report(
    job: &Job,
    sight: &Sight,
    frame: &Frame,
    samples: &[Sample],
    sights: &[[bool; 2]],
) -> Result<()> {
    let seen = || samples.iter().zip(sights);
    let hidden: Vec<_> = seen().filter(|own| *own.1 == [false; 2]).map(|own| *own.0).collect();
    let upright = seen()
        .filter(|own| own.0.normal.dot(&frame.z).abs() <= UPRIGHT)
        .fold(0.0, |sum, own| sum + own.0.area);
    job.figure("undercut_fraction", hidden.iter().fold(0.0, |sum, own| sum + own.area) / sight.area);
    job.figure("undrafted_fraction", upright / sight.area);
    job.figure(
        "projected_area",
        seen().filter(|own| own.1[0]).map(|own| own.0.area * own.0.normal.dot(&frame.z)).sum::<f64>(),
    );

    let points: Vec<_> = hidden.iter().map(|own| own.point).collect();
    let (cloud, reach) = (Cloud::new(job, &points)?, 3.0 * (sight.area / DENSITY).sqrt());
    let pairs = job.gather("Grouping undercuts", points.len(), 256, |range, pairs| {
        range.for_each(|index| {
            cloud.within(&points[index], reach, |other| pairs.push([index as u32, other as u32]))
        });
    })?;
    let mut grouped: Vec<_> = weld::groups(points.len(), pairs).into_iter().zip(hidden).collect();
    grouped.sort_by_key(|own| own.0);
    let mut regions = job.map("Freeing undercuts", grouped.chunk_by(|a, b| a.0 == b.0), |group| {
        let samples: Vec<_> = group.iter().map(|own| own.1).collect();
        Ok(Undercut::new(sight, frame, &samples))
    })?;
    regions.sort_by(|a, b| b.area.total_cmp(&a.area));
    job.figure("undercuts", regions.iter().map(Undercut::json).collect::<Value>());
    if let Some(first) = regions.first() {
        let (count, area) = (counted(regions.len(), "undercut"), rounded(first.area, 3));
        let message = format!(
            "{count} can be reached from neither side, the largest with an area of {area} at {}",
            first.place
        );
        job.warn_at("undercuts", message, regions.iter().map(|own| own.place).collect());
    }
    Ok(())
}

struct Undercut {
    area: f64,
    place: Place,
    faces: Vec<i64>,
    /// In which a slide can leave it.
    direction: Option<Vec3>,
}

impl Undercut {
    fn new(sight: &Sight, frame: &Frame, samples: &[Sample]) -> Self {
        let area: f64 = samples.iter().map(|own| own.area).sum();
        let center = samples.iter().map(|own| own.point * own.area).sum::<Vec3>() / area;
        let nearest = samples
            .iter()
            .min_by(|a, b| (a.point - center).norm().total_cmp(&(b.point - center).norm()))
            .unwrap_or(&samples[0]);
        let mut faces: Vec<_> =
            samples.iter().map(|own| sight.solid.source(own.triangle as usize).origin.face).collect();
        faces.sort_unstable();
        faces.dedup();

        let voters: Vec<_> = samples.iter().step_by(samples.len().div_ceil(100)).collect();
        let mean: Vec3 = samples.iter().map(|own| own.normal * own.area).sum();
        let axis =
            eigen(&samples.iter().map(|own| own.normal * own.normal.transpose() * own.area).sum::<Mat3>())[2]
                .1;
        let level = |way: Vec3| unit(way - frame.z * frame.z.dot(&way));
        let around = (0..36).map(|step| frame.spokes((10.0 * f64::from(step)).to_radians())[0]);
        let ways = [frame.x, -frame.x, frame.y, -frame.y, axis, -axis, level(mean), unit(mean)]
            .into_iter()
            .chain(around);
        let frees = |way: &Vec3| {
            let allowed = ((1.0 - FREED) * voters.len() as f64) as usize;
            way.norm() > 0.5 && voters.iter().filter(|own| !sight.is_free(own, way)).nth(allowed).is_none()
        };
        let place = Place { point: nearest.point.into(), ..sight.solid.place(nearest.triangle as usize) };
        Self {
            area,
            place,
            faces,
            direction: ways.into_iter().find(frees).map(|way| way.map(|own| own + 0.0)),
        }
    }

    fn json(&self) -> Value {
        let mut entry = json!({ "area": self.area, "point": self.place.point, "faces": self.faces });
        if let Some(direction) = self.direction {
            entry["direction"] = direction.as_slice().into();
        }
        entry
    }
}

pub fn sights(job: &Job, sight: &Sight, pull: &Vec3, samples: &[Sample]) -> Result<Vec<[bool; 2]>> {
    job.gather("Looking for undercuts", samples.len(), 256, |range, found| {
        found.extend(samples[range].iter().map(|own| [sight.is_free(own, pull), sight.is_free(own, &-pull)]));
    })
}

/// The part with each triangle's draft in degrees, which is negative where it is free against the pull, and the
/// undercuts as alarms.
pub fn colored(job: &Job, sight: &Sight, pull: &Vec3) -> Result<Mesh> {
    let (solid, mut mesh) = (sight.solid, sight.solid.mesh()?.0);
    job.check()?;
    let mut order = Vec::from_iter(0..solid.triangles.len());
    order.sort_by_key(|&index| solid.triangles[index].tag.face());
    let (drafts, undercuts) = job
        .gather("Looking for undercuts", order.len(), 512, |range, found| {
            let mut normals = Normals::new(solid);
            found.extend(order[range].iter().map(|&index| {
                let point = solid.place(index).point.into();
                let own =
                    Sample { triangle: index as u32, point, normal: normals.at(index, &point).1, area: 0.0 };
                (
                    own.normal.dot(pull).clamp(-1.0, 1.0).asin().to_degrees(),
                    f64::from(!sight.is_free(&own, pull) && !sight.is_free(&own, &-pull)),
                )
            }));
        })?
        .into_iter()
        .unzip();
    mesh.quantities = vec![
        Quantity::scalars("draft", Location::Element, Unit::Degree, drafts),
        Quantity::scalars(Quantity::UNDERCUT, Location::Element, Unit::None, undercuts),
    ];
    Ok(mesh)
}

/// The direction with the least undercut, and among equals that in which the part is flattest.
pub fn best_pull(job: &Job, sight: &Sight) -> Result<Vec3> {
    let (solid, samples) = (sight.solid, sight.all_samples(job, SEARCH_DENSITY)?);
    // A part without undercuts has few such directions, and they are nearly always those of its own faces.
    let axes = samples.iter().map(|own| match solid.source(own.triangle as usize).surface {
        Some(
            Surface::Cone { frame, .. } | Surface::Torus { frame, .. } | Surface::Revolution { frame, .. },
        ) => (frame.z, own.area),
        _ => (own.normal, own.area),
    });
    let mut common: Vec<(Vec3, f64)> = Vec::new();
    for (axis, area) in axes {
        match common.iter_mut().find(|own| own.0.cross(&axis).norm() < 1e-5) {
            Some(own) => own.1 += area,
            None => common.push((axis, area)),
        }
    }
    common.sort_by(|a, b| b.1.total_cmp(&a.1));
    let common: Vec<_> = common.into_iter().take(10).map(|own| own.0).collect();
    let across = (0..common.len().min(5))
        .flat_map(|b| (0..b).map(move |a| (a, b)))
        .map(|(a, b)| unit(common[a].cross(&common[b])));
    let spread =
        eigen(&samples.iter().map(|own| own.normal * own.normal.transpose() * own.area).sum::<Mat3>())
            .map(|own| own.1);
    let natural: Vec<_> = [Vec3::z(), Vec3::y(), Vec3::x()]
        .into_iter()
        .chain(common.iter().copied())
        .chain(across)
        .chain(spread)
        .collect();
    let spiral = (0..60).map(|step| f64::from(step) + 0.5).map(|step| {
        let (height, (sin, cos)) = (step / 60.0, (2.399_963 * step).sin_cos());
        (Vec3::new(cos, sin, 0.0) * (1.0 - height * height).sqrt() + Vec3::z() * height, 2e-3)
    });
    let ways = natural.into_iter().filter(|way| way.norm() > 0.5).map(|way| (way, 0.0)).chain(spiral);
    let rated = job.map("Searching for a direction", ways, |(way, handicap)| {
        let hidden = samples
            .iter()
            .filter(|own| !sight.is_free(own, &way) && !sight.is_free(own, &-way))
            .fold(0.0, |sum, own| sum + own.area);
        let facing: f64 = samples.iter().map(|own| own.area * own.normal.dot(&way).abs()).sum();
        Ok((way, (hidden - 0.01 * facing) / sight.area + handicap))
    })?;
    let best = rated
        .into_iter()
        .reduce(|best, own| if own.1 < best.1 - 1e-5 { own } else { best })
        .map_or(Vec3::z(), |own| own.0);
    // The core takes the hollow side, whose walls face each other.
    let open: f64 = samples
        .iter()
        .map(|own| {
            let [up, down] = [best, -best].map(|way| f64::from(sight.is_free(own, &way)));
            own.area
                * (up - down)
                * f64::from(sight.is_blocked(
                    &(own.point + own.normal * sight.clearance(own.triangle as usize)),
                    &own.normal,
                ))
        })
        .sum();
    Ok(if open > 0.0 { -best } else { best }.map(|own| own + 0.0))
}
