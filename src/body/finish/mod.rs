//! From a draft to a body, in stages: close the loops, trace them in their surfaces' parameters, add
//! the seams that are missing, sew open edges, and sort the faces into oriented shells.

mod align;
mod chain;
mod poles;
mod region;
mod seam;
mod sew;
mod shells;
mod trace;

use trace::Chart;

use super::{Body, Draft, Face};
use crate::error::{self, Error, Result};
use crate::geom::{Aabb, Vec3};
use crate::job::Job;
use crate::report::{counted, rounded};

/// Points of a face that are nearer than this share of its size are the same.
const TOLERANCE: f64 = 1e-5;
/// An edge that misses its surface by this share of the body's size is worth a warning.
const OFF_SURFACE: f64 = 1e-3;
/// The least and the most that a default gap is, as shares of the body's size.
const GAPS: [f64; 2] = [1e-5, 5e-5];

impl Draft {
    pub fn finish(mut self, job: &Job) -> Result<Body> {
        job.afford("the body", (self.body.faces.len() + self.body.edges.len()) as u64, 2500)?;
        chain::close_loops(job, &mut self)?;
        let Self { mut body, is_sided, mut dropped, gap, precision, looseness } = self;
        let tolerances =
            job.map("Tracing edges", &body.faces, |face| Ok(tolerance(&body, face, looseness)))?;
        let votes = votes(&body);
        let is_sided: Vec<_> =
            is_sided.iter().zip(&votes).map(|(&is_sided, &votes)| is_sided && votes >= 0).collect();
        for index in (0..body.faces.len()).filter(|&index| is_sided[index]) {
            job.check()?;
            poles::turn_sphere(&mut body, index, tolerances[index], votes[index] > 0);
        }
        poles::cut_edges(job, &mut body, &tolerances)?;

        let mut faces = std::mem::take(&mut body.faces);
        let outcomes = job.map("Tracing edges", faces.iter_mut().enumerate(), |(index, face)| {
            let Some(surface) = face.surface.clone() else { return Ok(Ok((0.0, None))) };
            let chart = Chart::new(&body, &surface, tolerances[index]);
            let miss = face.loops.iter_mut().map(|trims| chart.trace(trims)).fold(0.0, f64::max);
            Ok(region::settle(&chart, &mut face.loops, is_sided[index]).map(|plan| (miss, plan)))
        })?;
        let (mut plans, mut misses) = (Vec::new(), Vec::new());
        for ((face, outcome), tolerance) in faces.into_iter().zip(outcomes).zip(tolerances) {
            match outcome {
                Ok((miss, plan)) => {
                    plans.extend(plan.map(|plan| (body.faces.len(), tolerance, plan)));
                    misses.push(miss);
                    body.faces.push(face);
                }
                Err(cause) => dropped.push(cause.about(face.label()).at([body.face_place(&face)])),
            }
        }
        report_dropped(job, &body, dropped)?;
        seam::insert(job, &mut body, plans)?;
        body.tidy();

        let size = body.rough_bounds().diagonal();
        report_misses(job, &body, &misses, size);
        let gap = match gap {
            Some(gap) => error::not_negative("the distance to sew", gap)?,
            None => sew::safe_gap(job, &body, precision.max(GAPS[0] * size).min(GAPS[1] * size))?,
        };
        sew::sew(job, &mut body, gap)?;
        body.tidy();
        shells::arrange(job, &mut body)?;
        body.tidy();
        Ok(body)
    }
}

impl Body {
    /// With its open edges joined across `gap`, the nearest first, whichever sheets they are in.
    /// Its faces may be shifted to fit, so it also returns how far each has moved.
    pub fn sewn(&self, job: &Job, gap: f64) -> Result<(Self, Vec<Vec3>)> {
        let mut body = self.clone();
        let sheet = body.parts.iter().position(|part| !part.is_solid).unwrap_or(0) as u32;
        for face in body.faces.iter_mut().filter(|face| !self.parts[face.part as usize].is_solid) {
            (face.part, face.shell, face.color) =
                (sheet, 0, face.color.or(self.parts[face.part as usize].color));
        }
        let shifts = align::align(job, &mut body, gap)?;
        for share in [1.0 / 256.0, 1.0 / 64.0, 1.0 / 16.0, 0.25, 0.5, 1.0] {
            sew::sew(job, &mut body, share * gap)?;
        }
        body.tidy();
        job.aside(|| shells::arrange(job, &mut body)).0?;
        body.tidy();
        Ok((body, shifts))
    }
}

/// For each face, by how many its neighbors' loops run against its own, as they should, rather than with them.
fn votes(body: &Body) -> Vec<i64> {
    let mut votes = vec![0; body.faces.len()];
    for uses in body.uses() {
        if let [(a, first), (b, second)] = uses[..] {
            let agree =
                (first.forward != body.faces[a].reversed) != (second.forward != body.faces[b].reversed);
            [a, b].into_iter().for_each(|face| votes[face] += if agree { 1 } else { -1 });
        }
    }
    votes
}

fn face_size(body: &Body, face: &Face) -> f64 {
    face.trims().fold(Aabb::EMPTY, |all, trim| all.join(&body.edge(trim).curve.rough_bounds())).diagonal()
}

/// How far apart two points of the face may be, and still be meant as one.
fn tolerance(body: &Body, face: &Face, looseness: f64) -> f64 {
    let slack = face.trims().map(|trim| body.edge(trim)).flat_map(|edge| {
        edge.curve
            .ends()
            .into_iter()
            .zip(edge.ends)
            .map(|(end, vertex)| (end - body.vertices[vertex as usize]).norm())
    });
    let size = face_size(body, face);
    (2.0 * slack.fold(looseness / 2.0, f64::max)).clamp(TOLERANCE * size, 100.0 * TOLERANCE * size)
}

fn report_dropped(job: &Job, body: &Body, dropped: Vec<Error>) -> Result<()> {
    let Some(first) = dropped.first().cloned() else {
        return if body.faces.is_empty() { Err(Error::data("there are no faces")) } else { Ok(()) };
    };
    if body.faces.is_empty() {
        return Err(first);
    }
    job.figure("dropped_faces", dropped.len());
    let message = format!("left out {} that cannot be made, first {first}", counted(dropped.len(), "face"));
    job.warn_at("dropped_faces", message, dropped.into_iter().flat_map(|error| error.places).collect());
    Ok(())
}

fn report_misses(job: &Job, body: &Body, misses: &[f64], size: f64) {
    let far: Vec<_> = body.faces.iter().zip(misses).filter(|(_, miss)| **miss > OFF_SURFACE * size).collect();
    if let Some((worst, miss)) = far.iter().max_by(|a, b| a.1.total_cmp(b.1)) {
        let (count, miss) = (counted(far.len(), "face"), rounded(**miss, 3));
        let message =
            format!("the edges of {count} lie off the surface, by up to {miss} in {}", worst.label());
        job.warn_at(
            "edges_off_surface",
            message,
            far.iter().map(|(face, _)| body.face_place(face)).collect(),
        );
    }
}
