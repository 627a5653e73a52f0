//! Profiles from DXF drawings and from tables of corners.

use encoding_rs::Encoding;

use super::text::Text;
use super::{Source, dxf, table};
use crate::error::{self, Error, Result};
use crate::geom::Vec3;
use crate::geom::profile::Profile;
use crate::geom::rigid::Affine;
use crate::job::{Job, Phase};

#[derive(Clone, Default)]
pub struct ProfileOptions {
    /// The layers of a drawing to read; all that are shown if empty.
    pub layers: Vec<String>,
    /// In one unit of the file, whatever it says itself.
    pub millimeters: Option<f64>,
    /// The widest gap to close, in millimeters.
    pub gap: Option<f64>,
    pub code_page: Option<&'static Encoding>,
}

/// The result is in millimeters. Any name but one that ends in `.dxf` is a table.
pub fn read_profile(job: &Job, source: Source, options: &ProfileOptions) -> Result<Profile> {
    let name = source.name();
    let (curves, stated, layers) = job.timed(Phase::Read, || {
        let bytes = source.load(job)?;
        if bytes.starts_with(b"AutoCAD Binary DXF") || bytes.starts_with(b"AC10") {
            return Err(
                Error::format("binary DXF and DWG are not read; save the drawing as ASCII DXF").about(&name)
            );
        }
        let text = Text::new(&name, bytes, options.code_page)?;
        if !name.to_ascii_lowercase().ends_with(".dxf") {
            return table::read_outline(job, &text)
                .map(|(curves, unit)| (curves, unit.or(Some(1.0)), Vec::new()));
        }
        dxf::read(job, &text, &options.layers)
            .map(|drawing| (drawing.curves, drawing.millimeters, drawing.layers))
    })?;
    let unit = error::positive("the unit", options.millimeters.or(stated).unwrap_or(1.0))?;
    if options.millimeters.or(stated).is_none() {
        job.warn(
            "assumed_units",
            format!("{name}: no unit of length is stated, so it is taken as millimeters"),
        );
    }
    let curves: Vec<_> =
        curves.iter().map(|curve| curve.transformed(&Affine::stretch(Vec3::repeat(unit)))).collect();
    let (profile, report) = job.aside(|| Profile::assemble(job, &curves, options.gap));
    job.adopt_warnings(&report, &format!("{name}: "));
    profile.map_err(|mut error| {
        if layers.len() > 1 {
            error.message += &format!(" ({})", layers.join(", "));
        }
        error.about(name)
    })
}
