//! Which part of its surface a face's loops enclose.

use super::seam::{self, Plan};
use super::trace::{Chart, is_seam};
use crate::body::guide::rough_polygon;
use crate::body::{Trim, reverse_loop, window_of};
use crate::error::{Error, Result};
use crate::geom::interval::periods_toward;
use crate::geom::{Interval, Surface, Vec2, polygon};

/// Turns and orders the loops, or plans the seam that they need first.
pub fn settle(chart: &Chart, loops: &mut Vec<Vec<Trim>>, is_sided: bool) -> Result<Option<Plan>> {
    let windings: Vec<_> = loops.iter_mut().map(|trims| winding(chart, trims)).collect();
    if let Some(axis) = (0..2).find(|&axis| windings.iter().any(|winding| winding[axis] != 0)) {
        for (trims, _) in loops.iter_mut().zip(&windings).filter(|(_, winding)| **winding == [0; 2]) {
            let area = area(chart, trims);
            turn(trims, area, false);
        }
        return seam::plan(
            chart,
            loops,
            axis,
            &windings.iter().map(|winding| winding[axis]).collect::<Vec<_>>(),
        )
        .map(Some);
    }
    let areas: Vec<_> = loops.iter().map(|trims| area(chart, trims)).collect();
    // A loop with a seam or a pole was made as an outline, whichever way it runs.
    let is_hole = |(trims, &area): (&Vec<Trim>, &f64)| {
        let is_at_pole =
            |trim: &Trim| chart.poles.iter().any(|pole| trim.ends()[0][1 - pole.along] == pole.at);
        area < 0.0 && !trims.iter().any(|trim| is_seam(trim, trims) || is_at_pole(trim))
    };
    if loops.is_empty() || is_sided && is_closed_all_around(chart) && loops.iter().zip(&areas).all(is_hole) {
        let axis = chart
            .periods
            .iter()
            .position(Option::is_some)
            .ok_or_else(|| Error::data("it has no boundary"))?;
        return seam::plan(chart, loops, axis, &vec![0; areas.len()]).map(Some);
    }
    let outer = (0..loops.len()).fold(0, |best, i| if areas[i].abs() > areas[best].abs() { i } else { best });
    let mut sorted: Vec<_> = loops.drain(..).zip(areas).collect();
    sorted[..=outer].rotate_right(1);
    let (outer_area, outline) = (sorted[0].1, rough_polygon(&sorted[0].0));
    for (index, (mut trims, area)) in sorted.into_iter().enumerate() {
        let is_inside = index > 0 && move_inside(chart, &mut trims, &outline);
        // Some files put separate patches of one surface into one face.
        turn(&mut trims, area, index == 0 || !is_inside && area * outer_area > 0.0);
        loops.push(trims);
    }
    Ok(None)
}

fn winding(chart: &Chart, trims: &mut [Trim]) -> [i64; 2] {
    let winding = chart.join(trims);
    // The way around a closed edge cannot be told from its ends, so files get it wrong.
    let is_ring = |trim: &&mut Trim| chart.body.edge(trim).ends[0] == chart.body.edge(trim).ends[1];
    match trims.iter_mut().rfind(is_ring).filter(|_| winding.iter().any(|turns| turns.abs() == 2)) {
        Some(ring) => ring.reverse(),
        None => return winding,
    }
    chart.join(trims)
}

fn turn(trims: &mut [Trim], area: f64, counterclockwise: bool) {
    if area != 0.0 && (area > 0.0) != counterclockwise {
        reverse_loop(trims);
    }
}

/// The signed area in the parameters, with each step of the guides taken as a parabola. It is zero for a
/// sliver whose sign is beyond that precision.
fn area(chart: &Chart, trims: &[Trim]) -> f64 {
    let (mut area, mut doubt) = (polygon::area(&rough_polygon(trims)), 0.0);
    let [u, v] = window_of(trims.iter());
    if area.abs() > 0.3 * u.length() * v.length() && trims.iter().all(|trim| trim.guide.points().len() == 2) {
        return area;
    }
    for trim in trims {
        for ((start, from), (end, to)) in trim.path().zip(trim.path().skip(1)) {
            let middle = trim.guide.exact(chart.surface, &chart.body.edge(trim).curve, start.midpoint(end));
            let bulge = (middle - from).perp(&(to - from)) * 2.0 / 3.0;
            (area, doubt) = (area + bulge, doubt + 0.01 * bulge.abs());
        }
    }
    if area.abs() > doubt { area } else { 0.0 }
}

/// Whether the surface is like a sphere or a ring, so that both sides of a loop are bounded.
fn is_closed_all_around(chart: &Chart) -> bool {
    // Files disagree on which way the normal of a spindle torus points, so their loops prove nothing.
    let is_spindle = matches!(*chart.surface.base(), Surface::Torus { major, minor, .. } if major != 0.0 && major <= minor);
    let closed = chart.periods.iter().flatten().count();
    !is_spindle && (closed == 2 || closed == 1 && chart.poles.len() == 2)
}

/// Moves a loop by whole periods to lie within `outline`, and tells whether it does.
pub fn move_inside(chart: &Chart, trims: &mut [Trim], outline: &[Vec2]) -> bool {
    let (own, points) = (window_of(trims.iter()), rough_polygon(trims));
    let center = Vec2::from_fn(|axis, _| own[axis].middle());
    let [us, vs] = [0, 1].map(|axis| {
        let (range, period) =
            (Interval::around(outline.iter().map(|point| point[axis])), chart.periods[axis]);
        let reach = period.map_or(0, |period| (range.length() / period / 2.0).ceil() as i64);
        let nearest = periods_toward(center[axis], range.middle(), period);
        [0].into_iter()
            .chain((1..=reach).flat_map(|k| [k, -k]))
            .map(move |k| nearest + k as f64 * period.unwrap_or(0.0))
    });
    let shifts = us.flat_map(|u| vs.clone().map(move |v| Vec2::new(u, v)));
    let samples = points.iter().step_by(points.len().div_ceil(6)).chain([&center]);
    let inside =
        shifts.clone().find(|shift| samples.clone().any(|point| polygon::contains(outline, point + shift)));
    let shift = inside.or(shifts.clone().next()).unwrap_or_default();
    trims.iter_mut().for_each(|trim| trim.shift(shift));
    inside.is_some()
}
