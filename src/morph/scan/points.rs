//! A scan's points, each with the direction that the scanned surface faces there.

use crate::error::Result;
use crate::geom::Vec3;
use crate::geom::cloud::{Cloud, Spread};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::mesh::surface::{Foot, MeshSurface};

/// A point matches only facets whose normal is within 60 degrees of its own.
const AGREEMENT: f64 = 0.5;
const NEIGHBORS: usize = 16;

pub struct ScanPoints {
    pub points: Vec<Vec3>,
    /// Zero where the direction is not known, as along a single section line.
    normals: Vec<Vec3>,
    /// Whether the normals also tell the side.
    pub oriented: bool,
}

impl ScanPoints {
    pub fn new(job: &Job, scan: &Mesh) -> Result<Self> {
        let nodes = scan.shape_nodes();
        let points = job.collect(nodes.iter().map(|&node| scan.nodes[node]))?;
        let areas = scan.elements.iter().map(|element| element.area_vector(&scan.nodes));
        let known = if scan.elements.is_empty() {
            scan.given_normals()
        } else {
            Some(scan.node_normals(job, areas)?)
        };
        if let Some(normals) = known {
            return Ok(Self {
                points,
                normals: job.collect(nodes.iter().map(|&node| normals[node]))?,
                oriented: true,
            });
        }
        let cloud = Cloud::new(job, &points)?;
        let normals = job.tabulate("Estimating normals", points.len(), |i| {
            let Spread { axes, widths, .. } = Spread::of(
                &cloud.nearest(&points[i], NEIGHBORS).iter().map(|&(_, j)| points[j]).collect::<Vec<_>>(),
            );
            if widths[2] < 0.4 * widths[1] && widths[1] > 0.4 * widths[0] { axes[2] } else { Vec3::zeros() }
        })?;
        Ok(Self { points, normals, oriented: false })
    }

    /// The point of `surface` nearest to `probe` that faces the way scan point `index` does.
    pub fn foot(&self, index: usize, probe: &Vec3, surface: &MeshSurface, reach: f64) -> Option<Foot> {
        let normal = self.normals[index];
        surface.foot(probe, reach, |facet| {
            let agreement = facet.normal.dot(&normal);
            normal == Vec3::zeros() || agreement > AGREEMENT || !self.oriented && agreement < -AGREEMENT
        })
    }

    /// Turns all normals around if the scan clearly shows the surface from its other side.
    pub fn face_like(&mut self, job: &Job, surface: &MeshSurface, reach: f64) -> Result<()> {
        let stride = self.points.len().div_ceil(2000).max(1);
        let misfit = |scan: &Self| -> Result<f64> {
            let distances = job.map("Matching the scan", 0..scan.points.len() / stride, |i| {
                let point = &scan.points[i * stride];
                Ok(scan
                    .foot(i * stride, point, surface, reach)
                    .map_or(reach, |foot| (foot.point - point).norm()))
            })?;
            Ok(distances.iter().sum())
        };
        if self.oriented {
            let as_given = misfit(self)?;
            self.turn_around();
            if misfit(self)? > 0.6 * as_given {
                self.turn_around();
            }
        }
        Ok(())
    }

    fn turn_around(&mut self) {
        self.normals.iter_mut().for_each(|normal| *normal = -*normal);
    }
}
