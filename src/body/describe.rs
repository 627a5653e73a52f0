//! A body's size, parts and defects, as figures in the report.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Body, Tessellation};
use crate::error::Result;
use crate::geom::{Aabb, Surface, triangle};
use crate::job::Job;

/// Areas and volumes are those of `tessellation`.
pub fn describe(job: &Job, body: &Body, tessellation: &Tessellation) -> Result<()> {
    let bounds = Aabb::around(&tessellation.nodes);
    // For each part: its faces, area and volume.
    let mut sums = vec![(0, 0.0, 0.0); body.parts.len()];
    let mut kinds = BTreeMap::<_, usize>::new();
    for (index, face) in body.faces.iter().enumerate() {
        let (faces, area, volume) = &mut sums[face.part as usize];
        for corners in tessellation.triangles(index) {
            let corners = corners.map(|node| tessellation.nodes[node as usize] - bounds.center());
            *area += triangle::area_vector(&corners).norm();
            *volume += triangle::area_vector(&corners).dot(&corners[0]) / 3.0;
        }
        *faces += 1;
        *kinds.entry(face.surface.as_ref().map_or("triangles", Surface::kind)).or_default() += 1;
    }
    let solids = body.parts.iter().zip(&sums).filter(|(part, _)| part.is_solid);
    job.figure("faces", body.faces.len());
    job.figure("edges", body.edges.len());
    job.figure("solids", solids.clone().count());
    job.figure("area", sums.iter().map(|sum| sum.1).sum::<f64>());
    if solids.clone().next().is_some() {
        job.figure("volume", solids.map(|(_, sum)| sum.2).sum::<f64>());
    }
    job.figure("bounds.min", bounds.min.as_slice());
    job.figure("bounds.max", bounds.max.as_slice());
    job.figure("closed", body.parts.iter().all(|part| part.is_solid));
    job.figure("open_edges", body.uses().iter().filter(|uses| uses.len() == 1).count());
    job.figure("edge_tolerance", body.edge_tolerance(job)?);
    kinds.into_iter().for_each(|(kind, count)| job.figure(&format!("surfaces.{kind}"), count));
    let parts = body.parts.iter().zip(&sums).zip(1..).map(|((part, sum), id): (_, usize)| {
        json!({ "id": id, "name": part.name, "solid": part.is_solid, "faces": sum.0 })
    });
    job.figure("parts", parts.collect::<Value>());
    Ok(())
}

impl Body {
    /// The farthest that an edge lies from a face that uses it, or from its vertices.
    pub fn edge_tolerance(&self, job: &Job) -> Result<f64> {
        let misses = job.map("Measuring gaps", &self.faces, |face| {
            let Some(surface) = &face.surface else { return Ok(0.0) };
            let miss = |trim: &super::Trim| {
                let edge = self.edge(trim);
                let off_surface = |t: f64| {
                    (surface.point(trim.guide.exact(surface, &edge.curve, t)) - edge.curve.point(t)).norm()
                };
                let off_vertex =
                    |end: usize| (edge.curve.ends()[end] - self.vertices[edge.ends[end] as usize]).norm();
                trim.dense(2).into_iter().map(off_surface).fold(off_vertex(0).max(off_vertex(1)), f64::max)
            };
            Ok(face.trims().map(miss).fold(0.0, f64::max))
        })?;
        Ok(misses.into_iter().fold(0.0, f64::max))
    }
}
