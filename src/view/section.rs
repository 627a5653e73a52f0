//! A section through a graded object, in the mixed colors of its materials.

use super::camera::Camera;
use super::{PictureOptions, blank, legend};
use crate::error::Result;
use crate::geom::{Plane, Vec3};
use crate::graded::{Graded, Probe, STEP, mixed_color};
use crate::job::Job;

/// Where in a pixel the object is asked.
const SAMPLES: [[f64; 2]; 2] = [[0.25, 0.3], [0.75, 0.7]];

/// It is seen from the side that the plane faces. Without a plane, it is through the middle.
pub fn section(
    job: &Job,
    graded: &Graded,
    plane: Option<Plane>,
    options: &PictureOptions,
) -> Result<Vec<u8>> {
    let (mut canvas, bounds) = (blank(job, options, 0)?, graded.bounds());
    // Across y, z is upright, so another axis must be much thinner to be taken.
    let thinnest = bounds.size().component_mul(&Vec3::new(1.0, 0.4, 1.0)).imin();
    let across = Vec3::ith(thinnest, if thinnest == 1 { -1.0 } else { 1.0 });
    let plane = plane.map_or_else(|| Plane::through(bounds.center(), across), Ok)?;
    let camera = Camera::new(&bounds.corners(), Some(plane.normal), legend::model_area(&canvas))?;
    let colors = graded.materials.colors();
    let hits = job.map(STEP, canvas.pixels.chunks_mut(canvas.width).enumerate(), |(y, row)| {
        let (mut probe, mut fractions, mut hits) = (Probe::new(job, graded), vec![0.0; colors.len()], 0);
        for (x, pixel) in row.iter_mut().enumerate() {
            let mut sum = Vec3::zeros();
            for [right, down] in SAMPLES {
                let point = camera.unproject(&Vec3::new(x as f64 + right, y as f64 + down, 0.0));
                let is_inside = probe.at(&(point - plane.normal * plane.height(&point)), &mut fractions)?;
                sum += Vec3::from(if is_inside { mixed_color(&colors, &fractions) } else { [1.0; 3] });
                hits += usize::from(is_inside);
            }
            *pixel = sum.map(|channel| (255.0 * channel / SAMPLES.len() as f64).round() as u8).into();
        }
        Ok(hits)
    })?;
    if hits.iter().all(|&count| count == 0) {
        job.warn("no_material", "the section's plane misses the object");
    }
    let mut column = legend::surround(&mut canvas, &camera, options);
    for (name, color) in graded.materials.names().zip(colors) {
        column.swatch(color.map(|channel| channel as f32), name);
    }
    canvas.png(job)
}
