//! The parameters at which each edge gets a node.

use rustc_hash::FxHashMap;

use super::Limits;
use super::grid::{AIM, Grid};
use crate::body::{Body, Edge, Trim};
use crate::error::Result;
use crate::geom::curve::{CORNER, Path};
use crate::geom::interval::divide;
use crate::geom::{Curve, Interval, triangle};
use crate::job::Job;

/// A step may cross this many cells of a face beside it.
const CELLS: f64 = 1.25;

/// For each edge, ascending from end to end.
pub fn of_edges(job: &Job, body: &Body, grids: &[Option<Grid>], limits: Limits) -> Result<Vec<Vec<f64>>> {
    let (uses, key) =
        (body.uses(), |edge: &Edge| (edge.ends[0].min(edge.ends[1]), edge.ends[0].max(edge.ends[1])));
    let mut sharing = FxHashMap::<_, usize>::default();
    body.edges.iter().for_each(|edge| *sharing.entry(key(edge)).or_default() += 1);
    let runs = job.map("Sampling edges", body.edges.chunks(32).zip(uses.chunks(32)), |(edges, uses)| {
        let sample = |(edge, uses): (&Edge, &Vec<(usize, &Trim)>)| {
            let curved = uses.iter().filter_map(|&(face, trim)| {
                Some((grids[face].as_ref().filter(|grid| !grid.is_flat())?, trim))
            });
            // No two edges may become the same segment, and no ring a line.
            let least = if edge.ends[0] == edge.ends[1] { 3 } else { sharing[&key(edge)].min(2) };
            of_edge(job, &edge.curve, &curved.collect::<Vec<_>>(), least, limits)
        };
        edges.iter().zip(uses).map(sample).collect::<Result<Vec<_>>>()
    })?;
    Ok(runs.into_iter().flatten().collect())
}

fn of_edge(
    job: &Job,
    curve: &Curve,
    sides: &[(&Grid, &Trim)],
    least: usize,
    limits: Limits,
) -> Result<Vec<f64>> {
    if curve.range.length() <= 0.0 {
        return Ok(curve.range.steps(least).collect());
    }
    let mut probes = curve.probes();
    probes.extend(sides.iter().flat_map(|(_, trim)| trim.guide.points()).map(|point| point.0));
    probes.sort_by(f64::total_cmp);
    probes.dedup_by(|a, b| *a - *b <= 1e-9 * curve.range.length());
    let probes = curve.range.cut_at(probes);
    let cost = |stretch: Interval| {
        let [_, first, second] = curve.derivatives(stretch.middle());
        let speed = first.norm().max(1e-150);
        let bend = first.cross(&second).norm() / speed;
        let by_chord = (bend / (8.0 * AIM * limits.chord)).sqrt() * stretch.length();
        let by_angle = (bend / speed * stretch.length()).min(1.5) / limits.angle;
        let by_cells = sides.iter().map(|(grid, trim)| {
            let [from, to] = stretch.ends().map(|t| grid.place(trim.guide.rough(t)));
            (to - from).amax() / CELLS
        });
        by_cells.fold(by_chord.max(by_angle), f64::max)
    };
    let costs: Vec<_> = Interval::between(&probes).map(cost).collect();
    job.afford("tessellating at this chord", costs.iter().sum::<f64>() as u64, super::BYTES_PER_NODE)?;
    let steps = divide(&probes, &costs, &curve.corners(CORNER), least);
    if matches!(curve.path, Path::Line { .. }) {
        return Ok(steps);
    }
    let mut samples = vec![steps[0]];
    Interval::between(&steps).for_each(|step| add_within_chord(curve, step, limits.chord, 8, &mut samples));
    Ok(samples)
}

fn add_within_chord(curve: &Curve, step: Interval, chord: f64, halvings: usize, samples: &mut Vec<f64>) {
    let [from, to] = step.ends().map(|t| curve.point(t));
    let sags = |share: f64| {
        let point = curve.point(step.at(share));
        (from.lerp(&to, triangle::along_segment(&from, &to, &point)) - point).norm() > chord
    };
    if halvings > 0 && [0.5, 0.25, 0.75].into_iter().any(sags) {
        add_within_chord(curve, Interval::new(step.start, step.middle()), chord, halvings - 1, samples);
        add_within_chord(curve, Interval::new(step.middle(), step.end), chord, halvings - 1, samples);
    } else {
        samples.push(step.end);
    }
}

/// Adds a sample to each of the segments, given as an edge and the index of its first sample.
/// Returns which edges changed.
pub fn halve(samples: &mut [Vec<f64>], mut segments: Vec<(u32, u32)>) -> Vec<bool> {
    let mut changed = vec![false; samples.len()];
    segments.sort_unstable();
    segments.dedup();
    for (edge, index) in segments.into_iter().rev().map(|(edge, index)| (edge as usize, index as usize)) {
        let middle = samples[edge][index].midpoint(samples[edge][index + 1]);
        samples[edge].insert(index + 1, middle);
        changed[edge] = true;
    }
    changed
}
