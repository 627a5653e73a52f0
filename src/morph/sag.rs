//! Elements that are too long to bend with the field. Only their nodes move, and they stay flat in between.

use rustc_hash::FxHashSet;

use super::Field;
use crate::error::Result;
use crate::geom::{Vec3, unit};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::report::{counted, rounded};

/// So many of the longest elements are probed, each at two points or more along its longest chord.
const ELEMENTS: usize = 512;
/// Those share about so many probes by their lengths.
const PROBES: f64 = 1024.0;
/// A sag of more than this share of the largest move is worth a warning.
const TOLERATED: f64 = 0.02;

/// For `elements` that `scale` times the field took from `before` to `after`. Figure: `largest_sag`.
pub fn check(
    job: &Job,
    [before, after]: [&Mesh; 2],
    elements: &[usize],
    field: &Field,
    scale: f64,
) -> Result<()> {
    let length = |[a, b]: [u32; 2]| (before.nodes[a as usize] - before.nodes[b as usize]).norm();
    let mut chords = job.tabulate("Checking the result", elements.len(), |index| {
        let [a, b, c, d] = before.elements[elements[index]].padded();
        let all = [[a, b], [b, c], [c, d], [d, a], [a, c], [b, d]]
            .map(|ends| (length(ends), ends, elements[index]));
        all.into_iter().fold(all[0], |longest, own| if own.0 > longest.0 { own } else { longest })
    })?;
    if chords.len() > ELEMENTS {
        chords.select_nth_unstable_by(ELEMENTS, |a, b| b.0.total_cmp(&a.0));
        chords.truncate(ELEMENTS);
    }
    let spacing = chords.iter().map(|chord| chord.0).sum::<f64>() / PROBES;
    let probes = Vec::from_iter(chords.iter().flat_map(|&(length, ends, element)| {
        let steps = ((length / spacing) as u32).max(3);
        (1..steps).map(move |step| (ends, f64::from(step) / f64::from(steps), element))
    }));
    let on = |mesh: &Mesh, [a, b]: [u32; 2], share: f64| {
        mesh.nodes[a as usize].lerp(&mesh.nodes[b as usize], share)
    };
    let points: Vec<Vec3> = probes.iter().map(|&(ends, share, _)| on(before, ends, share)).collect();

    let mut sags = Vec::new();
    for ((&(ends, share, element), point), value) in
        probes.iter().zip(&points).zip(field.evaluate(job, &points)?)
    {
        // A slide within the element does no harm.
        let normal = unit(after.elements[element].area_vector(&after.nodes));
        sags.push(((point + value * scale - on(after, ends, share)).dot(&normal).abs(), element));
    }
    sags.sort_by(|a, b| b.0.total_cmp(&a.0));
    job.figure("largest_sag", sags.first().map_or(0.0, |sag| sag.0));

    let rounding = 1e-9 * points.iter().map(|point| point.amax()).fold(0.0, f64::max);
    let (limit, mut seen) =
        (TOLERATED * job.number("largest_move").unwrap_or(0.0) + rounding, FxHashSet::default());
    sags.retain(|&(sag, element)| sag > limit && seen.insert(element));
    if let Some(&(sag, worst)) = sags.first() {
        let message = format!(
            "{} too long to bend with the field, by up to {} in {}; use a finer mesh, or the CAD model",
            counted(sags.len(), "element"),
            rounded(sag, 3),
            after.element_place(worst)
        );
        job.warn_at(
            "coarse_elements",
            message,
            after.element_places(&Vec::from_iter(sags.iter().map(|sag| sag.1))),
        );
    }
    Ok(())
}
