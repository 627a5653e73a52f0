//! Queries of graded models.

use std::ffi::c_char;

use super::arguments::{self, deliver, text, unless_zero};
use super::boundary::run;
use super::context::dsm_context;
use super::graded::dsm_graded;
use super::handles;
use super::report::dsm_report;
use super::status::dsm_status;
use crate::error::{Error, Result};
use crate::graded::{self, Cell};

/// For each of `count` points in turn, puts the fraction of each primary material into `fractions`. They are all 0
/// outside the object; its boundary counts as inside. Figures: `points`, `points_inside`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_sample(
    context: *const dsm_context,
    graded: *const dsm_graded,
    points: *const f64,
    count: usize,
    fractions: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let points = arguments::usable_points(job, points, count, "points")?;
        deliver(&graded.sample(job, &points)?, fractions, "fractions")
    })
}

/// As `dsm_graded_sample`, for the mean over each of `element_count` solid elements. Each has `corners_per_element` indices
/// into the nodes, in the order of Abaqus: 4 for tetrahedra, 5 for pyramids, 6 for wedges, or 8 for bricks. Only
/// the part of an element in the object counts.
///
/// Figures: `elements`, `elements_outside`, and those of `dsm_graded_measure` but the error.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_sample_elements(
    context: *const dsm_context,
    graded: *const dsm_graded,
    nodes: *const f64,
    node_count: usize,
    elements: *const u32,
    element_count: usize,
    corners_per_element: usize,
    fractions: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        let nodes = arguments::usable_points(job, nodes, node_count, "nodes")?;
        Cell::new(&[0; 9][..corners_per_element.min(9)])
            .map_err(|_| Error::argument("corners_per_element must be 4, 5, 6 or 8"))?;
        job.afford("elements", element_count as u64, 40)?;
        let corners =
            arguments::slice(job, elements, element_count.saturating_mul(corners_per_element), "elements")?;
        let cells = corners.chunks(corners_per_element).map(Cell::new).collect::<Result<Vec<_>>>()?;
        deliver(&graded.fill(job, &nodes, &cells)?.fractions, fractions, "fractions")
    })
}

/// For each of `count` sets of fractions, puts a property into `values`, mixed by volume; "specific_heat" is mixed by
/// mass. It is NaN where all fractions are 0. Every material must have the property.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_mix(
    context: *const dsm_context,
    graded: *const dsm_graded,
    property: *const c_char,
    fractions: *const f64,
    count: usize,
    values: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let materials = &handles::get(graded, "graded")?.graded.materials;
        let property = materials.property(text(property, "property")?)?;
        let fractions =
            arguments::numbers(job, fractions, count.saturating_mul(materials.count()), "fractions")?;
        deliver(
            &fractions.chunks(materials.count()).map(|own| property.mixed(own)).collect::<Vec<_>>(),
            values,
            "values",
        )
    })
}

/// Integrates the volume of each material by this many samples, or by two million for 0. `volumes` may be null.
///
/// Figures: `volume`, `volume_error` (a cautious estimate, for any one material), `materials` (each with `name`,
/// `volume` and `mass`), and `mass`. Masses are volumes times densities, if every material has one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn dsm_graded_measure(
    context: *const dsm_context,
    graded: *const dsm_graded,
    samples: usize,
    volumes: *mut f64,
    report: *mut *mut dsm_report,
) -> dsm_status {
    run(context, report, |job| {
        let graded = &handles::get(graded, "graded")?.graded;
        arguments::copy_each(
            &graded.measure(job, unless_zero(samples).unwrap_or(graded::DEFAULT_SAMPLES))?,
            volumes,
            |&volume| volume,
        );
        Ok(())
    })
}
