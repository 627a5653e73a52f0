//! How far a measured part lies from the nominal one.

use super::align;
use crate::error::{self, Error, Result};
use crate::geom::quantile;
use crate::job::Job;
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;
use crate::mesh::{Location, Mesh, Quantity, Unit};
use crate::report::counted;

/// A point that overhangs the rim by more than this share of the part's size has no deviation.
const OVERHANG: f64 = 0.005;

#[derive(Clone, Copy)]
pub struct DeviationOptions {
    pub tolerance: f64,
    /// Whether to move the measured part to its best fit first.
    pub align: bool,
}

impl Default for DeviationOptions {
    fn default() -> Self {
        Self { tolerance: 0.5, align: false }
    }
}

/// The measured part with the quantity `deviation`: each node's distance from the nominal surface,
/// positive on the side that the nominal normals point to.
pub fn deviation(job: &Job, measured: &Mesh, nominal: &Mesh, options: &DeviationOptions) -> Result<Mesh> {
    let tolerance = error::not_negative("tolerance", options.tolerance)?;
    nominal.require_elements("the nominal part")?;
    let topology = Topology::new(job, nominal, None)?;
    topology.warn_if_reversed(job, nominal);
    let (surface, nodes) = (MeshSurface::new(job, nominal, &topology)?, measured.shape_nodes());
    let mut result = match options.align {
        true => align::onto(job, measured, &surface)?,
        false => measured.with_nodes(measured.nodes.clone()),
    };

    let allowed = OVERHANG * surface.bounds().diagonal();
    let heights = job.tabulate("Measuring", nodes.len(), |i| {
        let foot = surface.foot(&result.nodes[nodes[i]], f64::INFINITY, |_| true)?;
        (foot.overhang <= allowed.max(foot.height.abs())).then_some(foot.height)
    })?;
    let mut values = vec![f64::NAN; result.nodes.len()];
    nodes.iter().zip(&heights).for_each(|(&node, height)| values[node] = height.unwrap_or(f64::NAN));
    let beyond: Vec<_> =
        nodes.iter().filter(|&&node| values[node].is_nan()).map(|&node| result.node_place(node)).collect();
    if beyond.len() == nodes.len() {
        return Err(Error::data(
            "no measured point lies over the nominal part; check the units, or align the two",
        ));
    }
    report_statistics(job, &heights.into_iter().flatten().collect::<Vec<_>>(), tolerance);
    job.figure("deviation.beyond_outline", beyond.len());
    if let Some(first) = beyond.first() {
        let count = counted(beyond.len(), "point");
        job.warn_at(
            "beyond_outline",
            format!("the statistics leave out {count} past the nominal outline, first {first}"),
            beyond,
        );
    }
    result.quantities.push(Quantity::scalars("deviation", Location::Node, Unit::Length, values));
    Ok(result)
}

fn report_statistics(job: &Job, heights: &[f64], tolerance: f64) {
    let mean_of = |of: &dyn Fn(f64) -> f64| {
        heights.iter().map(|&height| of(height)).sum::<f64>() / heights.len() as f64
    };
    let mean = mean_of(&|height| height);
    job.figure("deviation.points", heights.len());
    job.figure("deviation.min", heights.iter().copied().fold(f64::INFINITY, f64::min));
    job.figure("deviation.max", heights.iter().copied().fold(f64::NEG_INFINITY, f64::max));
    job.figure("deviation.mean", mean);
    job.figure("deviation.rms", mean_of(&|height| height * height).sqrt());
    job.figure("deviation.standard_deviation", mean_of(&|height| (height - mean).powi(2)).sqrt());
    job.figure(
        "deviation.percentile_95",
        quantile(heights.iter().map(|height| height.abs()).collect(), 0.95),
    );
    job.figure("deviation.tolerance", tolerance);
    job.figure("deviation.within_tolerance", mean_of(&|height| f64::from(height.abs() <= tolerance)));
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geom::Vec3;
    use crate::testing::{displaced, plate, reported, warning_codes};

    #[test]
    fn a_tilted_plate_has_the_statistics_of_a_ramp() {
        // Heights -0.4, -0.2 … 1.4 over the nominal plate, and one row past its end.
        let measured = displaced(&plate(11, 2, 10.0), |p| Vec3::z() * (p.x / 50.0 - 0.4));
        let (result, report) =
            reported(|job| deviation(job, &measured, &plate(4, 2, 30.0), &DeviationOptions::default()));
        let names = ["min", "max", "mean", "standard_deviation", "within_tolerance", "beyond_outline"];
        for (name, expected) in names.iter().zip([-0.4, 1.4, 0.5, 0.33f64.sqrt(), 0.5, 2.0]) {
            assert!(
                (report.number(&format!("deviation.{name}")).unwrap() - expected).abs() < 1e-12,
                "{name}"
            );
        }
        assert!(result.quantity("deviation").unwrap().values[21].is_nan());
        assert_eq!(warning_codes(&report), ["beyond_outline"]);
    }

    #[test]
    fn alignment_takes_out_a_rigid_tilt() {
        let measured = displaced(&plate(5, 5, 10.0), |p| Vec3::new(5.0, 5.0, p.x / 50.0));
        let options = DeviationOptions { align: true, tolerance: 1e-6 };
        let (_, report) = reported(|job| deviation(job, &measured, &plate(3, 3, 30.0), &options));
        assert_eq!(report.number("deviation.within_tolerance"), Some(1.0));
    }
}
