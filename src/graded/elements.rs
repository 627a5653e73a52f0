//! Mean fractions over the elements of a solid mesh.

use super::{Graded, Probe, STEP};
use crate::error::{Error, Result};
use crate::geom::{Mat3, Vec3};
use crate::job::Job;
use crate::report::{Place, counted};

/// Gauss's three points on 0 to 1, with their weights.
const GAUSS: [(f64, f64); 3] =
    [(0.112_701_665_379_258_3, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.887_298_334_620_741_7, 5.0 / 18.0)];

/// A tetrahedron, a pyramid, a wedge or a brick, by its corners in the order of Abaqus.
#[derive(Clone, Copy)]
pub struct Cell {
    corners: [u32; 8],
    count: u8,
}

pub struct Filling {
    /// Of each element in turn. They are zero for one outside the object.
    pub fractions: Vec<f64>,
    pub volumes: Vec<f64>,
    /// The share of each that lies in the object.
    pub filled: Vec<f64>,
}

impl Cell {
    pub fn new(corners: &[u32]) -> Result<Self> {
        match corners.len() {
            count @ (4 | 5 | 6 | 8) => Ok(Self {
                corners: std::array::from_fn(|index| corners[index.min(count - 1)]),
                count: count as u8,
            }),
            count => {
                Err(Error::argument(format!("a solid element has 4, 5, 6 or 8 corners, but not {count}")))
            }
        }
    }

    pub fn corners(&self) -> &[u32] {
        &self.corners[..self.count.into()]
    }

    /// As a brick, some of whose corners coincide. They have a bit for each axis.
    fn brick(&self, nodes: &[Vec3]) -> [Vec3; 8] {
        let order = match self.count {
            4 => [0, 1, 2, 2, 3, 3, 3, 3],
            5 => [0, 1, 3, 2, 4, 4, 4, 4],
            6 => [0, 1, 2, 2, 3, 4, 5, 5],
            _ => [0, 1, 3, 2, 4, 5, 7, 6],
        };
        order.map(|corner| nodes[self.corners[corner] as usize])
    }
}

/// The points of a brick to integrate by, each with its volume.
fn quadrature(brick: [Vec3; 8]) -> impl Iterator<Item = (Vec3, f64)> {
    let at = move |t: Vec3| {
        let [a, b, c, d] = [0, 2, 4, 6].map(|corner| brick[corner].lerp(&brick[corner + 1], t.x));
        a.lerp(&b, t.y).lerp(&c.lerp(&d, t.y), t.z)
    };
    (0..27).map(move |index| {
        let [u, v, w] = [index % 3, index / 3 % 3, index / 9].map(|own| GAUSS[own]);
        let t = Vec3::new(u.0, v.0, w.0);
        // The map is linear along each axis.
        let point = at(t);
        let slopes = [Vec3::x(), Vec3::y(), Vec3::z()].map(|axis| at(t + axis) - point);
        (point, Mat3::from_columns(&slopes).determinant().abs() * u.1 * v.1 * w.1)
    })
}

impl Graded {
    /// Only the part of an element that lies in the object counts.
    /// Figures: those of [`Self::report_volumes`], `elements` and `elements_outside`.
    pub fn fill(&self, job: &Job, nodes: &[Vec3], cells: &[Cell]) -> Result<Filling> {
        let count = self.materials.count();
        job.afford("the elements' fractions", cells.len() as u64, 8 * (count as u64 + 2))?;
        if let Some(index) =
            cells.iter().position(|own| own.corners.iter().any(|&node| node as usize >= nodes.len()))
        {
            return Err(Error::data(format!(
                "element {index} has a corner past the {}",
                counted(nodes.len(), "node")
            )));
        }
        let (mut fractions, mut sizes) = (vec![0.0; count * cells.len()], vec![(0.0, 0.0); cells.len()]);
        let batches = cells.chunks(64).zip(fractions.chunks_mut(64 * count)).zip(sizes.chunks_mut(64));
        job.map(STEP, batches, |((cells, means), sizes)| {
            let (mut probe, mut own) = (Probe::new(job, self), vec![0.0; count]);
            for ((cell, mean), (volume, inside)) in cells.iter().zip(means.chunks_mut(count)).zip(sizes) {
                for (point, weight) in quadrature(cell.brick(nodes)) {
                    // An element without volume still has a composition.
                    let weight = weight.max(1e-300);
                    *volume += weight;
                    if probe.at(&point, &mut own)? {
                        *inside += weight;
                        mean.iter_mut().zip(&own).for_each(|(sum, fraction)| *sum += weight * fraction);
                    }
                }
                mean.iter_mut().for_each(|sum| *sum /= inside.max(1e-300));
            }
            Ok(())
        })?;
        let (volumes, filled) = sizes.into_iter().map(|(volume, inside)| (volume, inside / volume)).unzip();
        let filling = Filling { fractions, volumes, filled };
        self.report_filling(job, nodes, cells, &filling)?;
        Ok(filling)
    }

    fn report_filling(&self, job: &Job, nodes: &[Vec3], cells: &[Cell], filling: &Filling) -> Result<()> {
        let outside = cells.iter().zip(&filling.filled).filter(|own| *own.1 == 0.0);
        let places: Vec<_> =
            outside.map(|own| Place::point(own.0.brick(nodes).iter().sum::<Vec3>() / 8.0)).collect();
        job.figure("elements", cells.len());
        job.figure("elements_outside", places.len());
        if places.len() == cells.len() && !cells.is_empty() {
            return Err(Error::data("no element lies in the object; check the mesh's units and position"));
        } else if let Some(first) = places.first() {
            let message = format!(
                "left {} outside the object ungraded, first at {first}",
                counted(places.len(), "element")
            );
            job.warn_at("elements_outside", message, places);
        }
        let count = self.materials.count();
        let volume = |material: usize| {
            let own = filling.fractions.iter().skip(material).step_by(count);
            own.zip(&filling.volumes).map(|(fraction, volume)| fraction * volume).sum()
        };
        self.report_volumes(job, &(0..count).map(volume).collect::<Vec<_>>());
        Ok(())
    }
}
