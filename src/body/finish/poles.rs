//! Loops that touch a pole of their surface.

use super::trace::is_seam;
use crate::body::{Body, Trim};
use crate::error::Result;
use crate::geom::surface::Pole;
use crate::geom::{Frame, Surface, Vec3};
use crate::job::Job;

/// Turns a sphere's axis away from the face's loops, which then tell plainly which side is meant.
///
/// A loop with a corner in a pole is nearly always a small blend, whichever way it runs. So its direction
/// counts only if the neighbors confirm it.
pub fn turn_sphere(body: &mut Body, index: usize, tolerance: f64, is_confirmed: bool) {
    let face = &body.faces[index];
    let Some(Surface::Torus { frame, major: 0.0, minor }) = face.surface else { return };
    let curves = || face.trims().map(|trim| &body.edge(trim).curve);
    let poles = |axis: Vec3| [-minor, minor].map(|way| frame.origin + axis * way);
    let clearance = |axis: Vec3| {
        curves().flat_map(|curve| poles(axis).map(|pole| curve.distance(&pole))).fold(f64::INFINITY, f64::min)
    };
    let has_corner = || {
        curves()
            .flat_map(|curve| curve.ends())
            .any(|end| poles(frame.z).iter().any(|pole| (pole - end).norm() <= 4.0 * tolerance))
    };
    let is_fixed =
        face.loops.iter().any(|trims| trims.iter().any(|trim| trim.given.is_some() || is_seam(trim, trims)));
    if is_fixed || clearance(frame.z) > 4.0 * tolerance || !is_confirmed && has_corner() {
        return;
    }
    // A spiral over half of the sphere.
    let spiral = (0..24)
        .map(|i| f64::from(i) + 0.5)
        .map(|i| frame.spokes(2.4 * i)[0] * (1.0 - (i / 24.0).powi(2)).sqrt() + frame.z * (i / 24.0));
    let best = spiral.map(|axis| (clearance(axis), axis)).max_by(|a, b| a.0.total_cmp(&b.0));
    if let Some(frame) = best.and_then(|(_, axis)| Frame::new(frame.origin, axis, frame.z).ok()) {
        body.faces[index].surface = Some(Surface::Torus { frame, major: 0.0, minor });
    }
}

/// An edge that passes through a pole jumps there in the parameters, so it becomes two.
pub fn cut_edges(job: &Job, body: &mut Body, tolerances: &[f64]) -> Result<()> {
    let places = job.map("Tracing edges", body.faces.iter().zip(tolerances), |(face, &tolerance)| {
        let poles = face.surface.as_ref().map(Surface::poles).unwrap_or_default();
        let passes = |pole: &Pole, trim: &Trim| {
            let curve = &body.edge(trim).curve;
            let t = curve
                .ends()
                .iter()
                .all(|end| (end - pole.point).norm() > 4.0 * tolerance)
                .then(|| curve.project(&pole.point))?;
            ((curve.point(t) - pole.point).norm() <= tolerance).then_some((trim.edge, t, tolerance))
        };
        Ok(poles
            .iter()
            .flat_map(|pole| face.trims().filter_map(move |trim| passes(pole, trim)))
            .collect::<Vec<_>>())
    })?;
    body.cut_edges_at(&places.concat());
    Ok(())
}
