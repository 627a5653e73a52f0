//! Finding the fillets that a mesh has.
//!
//! Curvature says where to look. Its borders are blurred, so the ball and its contacts are then fitted to cuts
//! across the fillet, which also works on a few long facets and on noise.

mod march;
mod probe;
mod seeds;
mod shape;
mod sides;

pub use march::Found;
use rustc_hash::FxHashSet;

use super::track::Corridor;
use crate::error::{Error, Result};
use crate::geom::{Aabb, Vec3};
use crate::job::Job;
use crate::mesh::shell::Shell;
use crate::report::Place;

/// A fillet's radius is less than this share of the mesh's size.
const LARGEST: f64 = 0.3;

/// The fillets under these points, each once.
pub fn under(
    job: &Job,
    shell: &Shell,
    points: &[Vec3],
    is_chosen: &(dyn Fn(usize) -> bool + Sync),
) -> Result<Vec<Found>> {
    let (largest, mut all) = (LARGEST * shell.size, Vec::<Found>::new());
    for point in points {
        let spot = shell
            .nearest(job, point, is_chosen)?
            .ok_or_else(|| Error::data("the mesh has no elements with an area"))?;
        if all.iter().all(|found| !found.covers(&spot.point)) {
            let place = Place {
                element: Some(shell.mesh.element_ids[spot.facet.element()]),
                ..Place::point(spot.point)
            };
            let message = format!(
                "there is no fillet at {place}; pick a point on a rounding that has a flatter face on both sides"
            );
            all.push(Found::at(job, shell, spot, largest)?.ok_or_else(|| Error::data(message).at([place]))?);
        }
    }
    Ok(all)
}

/// Every fillet, the longest first.
pub fn all(job: &Job, shell: &Shell, is_chosen: &(dyn Fn(usize) -> bool + Sync)) -> Result<Vec<Found>> {
    let largest = LARGEST * shell.size;
    let seeds = seeds::likely(job, shell, largest, is_chosen)?;
    let (mut all, mut seen) = (Vec::<Found>::new(), FxHashSet::default());
    for (index, &element) in seeds.iter().enumerate() {
        job.progress("Finding fillets", index as f64 / seeds.len() as f64)?;
        let Some((facet, _)) = shell.facets(element).next().filter(|_| !seen.contains(&element)) else {
            continue;
        };
        let corners = shell.triangle(facet);
        let spot = shell.closest_on(facet, &(corners.iter().sum::<Vec3>() / 3.0));
        let is_new = |found: &Found| {
            all.iter().all(|other| !other.covers(&found.course.at(found.course.span().middle()).point(0.5)))
        };
        let explained = match Found::at(job, shell, spot, largest)? {
            Some(found) => {
                let corridor = Corridor::new(job, &found.course, |section| 1.5 * section.radius)?;
                let is_on = |point: &Vec3| {
                    corridor.way(point).is_some_and(|way| found.course.at(way).covers(point, 0.15))
                };
                let facets = job.collect(
                    shell.flood([facet], |next| is_on(&(shell.triangle(next).iter().sum::<Vec3>() / 3.0))),
                )?;
                all.extend(is_new(&found).then_some(found));
                facets
            }
            // Its neighbors would fail as well, but the next fillet may be only a few elements away.
            None => {
                let (reach, normal) = (2.0 * Aabb::around(&corners).diagonal(), shell.normal(facet));
                let is_near = |next| (shell.closest_on(next, &spot.point).point - spot.point).norm() < reach;
                job.collect(
                    shell.flood([facet], |next| shell.normal(next).dot(&normal) > 0.985 && is_near(next)),
                )?
            }
        };
        seen.extend(explained.into_iter().map(|facet| facet.element()));
    }
    all.sort_by(|a, b| b.course.span().length().total_cmp(&a.course.span().length()));
    Ok(all)
}

impl Found {
    fn covers(&self, point: &Vec3) -> bool {
        let section = self.course.at(self.course.nearest(point, |section| section.center).0);
        (point - section.center).dot(&section.tangent).abs() < 0.3 * section.radius
            && section.covers(point, 0.05)
    }
}
