//! Mirror symmetry: the field is the mean of its own mirror images, so it holds exactly.

use super::samples::Samples;
use super::sites::Site;
use super::spline::MOST_DIRECT;
use crate::error::{Error, Result};
use crate::geom::cloud::Cloud;
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Plane};
use crate::job::Job;

/// How many neighbors of a point give the spacing around it.
const NEIGHBORS: usize = 12;

/// Every combination of reflections in the planes, the identity first.
pub fn images(planes: &[Plane]) -> Result<Vec<Affine>> {
    let mut images = vec![Affine::identity()];
    for (index, plane) in planes.iter().enumerate() {
        if planes[..index].iter().any(|other| other.normal.dot(&plane.normal).abs() > 1e-9) {
            return Err(Error::argument("symmetry planes must be at right angles to each other"));
        }
        let mirror = Affine::about(plane.normal * plane.offset, plane.reflection());
        images.extend(images.clone().iter().map(|image| image.then(&mirror)));
    }
    Ok(images)
}

/// The mirror images of the samples wherever the far side of a plane has no data of its own, each with
/// its sample's index. So a half model is completed, and a whole one is left to be averaged.
pub fn missing_images(job: &Job, samples: &Samples, planes: &[Plane]) -> Result<Vec<(Site, usize)>> {
    let mut images = Vec::new();
    for plane in planes {
        let points: Vec<_> = (0..samples.points.len() + images.len())
            .map(|index| samples.site(&images, index).0.point)
            .collect();
        let on_plane = 1e-6 * Aabb::around(&points).diagonal();
        let side = |sign: f64| {
            points.iter().filter(|p| sign * plane.height(p) > on_plane).copied().collect::<Vec<_>>()
        };
        let (above, below) = (side(1.0), side(-1.0));
        let clouds = [Cloud::new(job, &above)?, Cloud::new(job, &below)?];
        let lacking = job.tabulate("Mirroring the data", points.len(), |index| {
            let (point, height) = (&points[index], plane.height(&points[index]));
            let [own, far] = [height < 0.0, height > 0.0].map(|side| &clouds[usize::from(side)]);
            let neighbors = own.nearest(point, NEIGHBORS + 1);
            let (closest, farthest) =
                (neighbors.get(1).map_or(0.0, |n| n.0), neighbors.last().map_or(0.0, |n| n.0));
            // In a dense set, the spacing tells what is a gap. Among a few handles, the distance to the plane does.
            let gap = if points.len() > MOST_DIRECT { 2.5 * farthest } else { height * height / 4.0 };
            let covered =
                far.nearest(&plane.mirror(point), 1).first().is_some_and(|&(distance, _)| distance <= gap);
            let is_its_own_image = height.abs() <= on_plane.max(0.01 * closest.sqrt());
            !covered && !is_its_own_image
        })?;
        for index in (0..points.len()).filter(|&index| lacking[index]) {
            let (Site { point, value, count }, origin) = samples.site(&images, index);
            images.push((
                Site { point: plane.mirror(&point), value: plane.reflection() * value, count },
                origin,
            ));
        }
    }
    Ok(images)
}
