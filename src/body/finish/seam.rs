//! Seams for faces that wrap around their surface.
//!
//! Such a face lies between a floor and a ceiling: two loops, or a loop and a pole. The seam runs from
//! one to the other along an isoline, by way of any holes that it cannot avoid, and makes them one loop.

use super::region::move_inside;
use super::trace::Chart;
use crate::body::guide::rough_polygon;
use crate::body::{Body, Guide, Trim, reverse_loop, window_of};
use crate::error::{Error, Result};
use crate::geom::interval::periods_toward;
use crate::geom::surface::parameters;
use crate::geom::{Interval, Surface, Vec2};
use crate::job::Job;

/// Besides those through vertices, this many evenly spread isolines are tried.
const SPREAD: usize = 24;
/// A seam should stay this share of a period away from what it does not cross.
const CLEARANCE: f64 = 0.015;

pub struct Plan {
    /// The closed axis, and the value of its parameter on the seam.
    axis: usize,
    at: f64,
    /// From floor to ceiling.
    bridges: Vec<[Crossing; 2]>,
}

/// A place where the seam's isoline enters or leaves the face.
#[derive(Clone, Copy)]
struct Crossing {
    /// The other parameter.
    height: f64,
    /// Whether the face is above it.
    enters: bool,
    /// The index of the loop. The two past the last stand for the floor and the ceiling that no loop gives.
    owner: usize,
    anchor: Anchor,
}

#[derive(Clone, Copy, PartialEq)]
enum Anchor {
    Vertex(u32),
    /// An edge, and the parameter to cut it at.
    Edge(u32, f64),
    Pole,
    /// A side of the domain, or on a torus a ring that is both floor and ceiling. It needs an edge.
    Ring,
}

/// `windings` says how often each loop winds along `axis`. Those that do not are holes.
pub fn plan(chart: &Chart, loops: &mut [Vec<Trim>], axis: usize, windings: &[i64]) -> Result<Plan> {
    let (ends, caps) = floor_and_ceiling(chart, loops, axis, windings)?;
    let range = chart.surface.domain()[axis];
    let corners =
        ends.iter().filter_map(|&index| loops.get(index)).flat_map(|trims| trims.iter().take(SPREAD));
    let spread = (1..SPREAD).map(|i| range.at((i as f64 - 0.13) / SPREAD as f64));
    let candidates = corners.map(|trim| range.wrap(trim.ends()[0][axis])).chain([range.start]).chain(spread);
    let is_spline = matches!(chart.surface.base(), Surface::Nurbs(_));
    let rated = candidates.filter_map(|at| {
        let along = |shift: f64| {
            path(chart, crossings(chart, loops, axis, at + shift * range.length()), &caps, ends, axis)
        };
        let mut bridges = along(1e-7)?;
        let is_like = |other: Option<Vec<[Crossing; 2]>>| {
            let is_near = |(a, b): (&[Crossing; 2], &[Crossing; 2])| {
                let length = a[1].height - a[0].height;
                a[0].owner == b[0].owner && (b[1].height - b[0].height - length).abs() < 0.1 * length
            };
            other.is_some_and(|other| other.len() == bridges.len() && bridges.iter().zip(&other).all(is_near))
        };
        let [is_stable, is_clear] =
            [1e-4, CLEARANCE].map(|reach| is_like(along(reach)) && is_like(along(-reach)));
        // An edge along the isoline is crossed by none beside it.
        let is_in_the_way = |uv: Vec2| {
            let is_within = |[from, to]: &[Crossing; 2]| {
                let stretch = Interval::new(from.height, to.height);
                stretch.grown(-0.01 * stretch.length()).contains(
                    uv[1 - axis] + periods_toward(uv[1 - axis], stretch.middle(), chart.periods[1 - axis]),
                )
            };
            (uv[axis] + periods_toward(uv[axis], at, chart.periods[axis]) - at).abs() < 1e-4 * range.length()
                && bridges.iter().any(is_within)
        };
        let is_stable =
            is_stable && !loops.iter().flatten().flat_map(Trim::path).any(|point| is_in_the_way(point.1));
        let mut cuts = 0;
        for crossing in bridges.as_flattened_mut() {
            cuts += pin_down(chart, loops, crossing, axis, at);
        }
        let is_natural = is_spline && range.share(at).min(1.0 - range.share(at)) < 1e-7;
        Some(((!is_stable, !is_natural, !is_clear, bridges.len(), cuts), Plan { axis, at, bridges }))
    });
    let mut best: Option<(_, Plan)> = None;
    for (rating, plan) in rated {
        let is_ideal = rating == (false, !is_spline, false, 1, 0);
        best = best.filter(|best| best.0 <= rating).or(Some((rating, plan)));
        if is_ideal {
            break;
        }
    }
    best.map(|best| best.1).ok_or_else(|| Error::data("its loops do not bound one piece of its surface"))
}

/// The owners of floor and ceiling, turned to have the face between them, and the crossings of those
/// that are not loops.
fn floor_and_ceiling(
    chart: &Chart,
    loops: &mut [Vec<Trim>],
    axis: usize,
    windings: &[i64],
) -> Result<([usize; 2], Vec<Crossing>)> {
    let (across, count) = (chart.surface.limits()[1 - axis], loops.len());
    let is_floor = |index: usize| (windings[index] > 0) == (axis == 0);
    let has_pole =
        |is_high: bool| chart.poles.iter().any(|pole| pole.along == axis && pole.is_high == is_high);
    let height = |index: usize| window_of(loops[index].iter())[1 - axis].middle();
    let wrapping: Vec<_> = (0..count).filter(|&index| windings[index] != 0).collect();
    let ends = match wrapping[..] {
        _ if windings.iter().any(|winding| winding.abs() > 1) => {
            return Err(Error::data("a loop winds around its surface twice"));
        }
        [] => [count, count + 1],
        [only] => {
            let is_floor = if has_pole(true) == has_pole(false) { is_floor(only) } else { has_pole(true) };
            if is_floor { [only, count + 1] } else { [count, only] }
        }
        [a, b] if chart.periods[1 - axis].is_some() => {
            if is_floor(a) {
                [a, b]
            } else {
                [b, a]
            }
        }
        [a, b] => {
            if height(a) < height(b) {
                [a, b]
            } else {
                [b, a]
            }
        }
        _ => return Err(Error::data("more than two of its loops wind around its surface")),
    };
    let heights = match chart.periods[1 - axis] {
        Some(period) if wrapping.is_empty() => {
            let start = free_ring(chart, loops, 1 - axis)?;
            [start, start + period]
        }
        _ => across.ends(),
    };
    let mut caps = Vec::new();
    for (side, owner) in ends.into_iter().enumerate() {
        if owner >= count && !heights[side].is_finite() {
            return Err(Error::data("its loops leave it unbounded"));
        } else if owner >= count {
            let anchor = if has_pole(side == 1) { Anchor::Pole } else { Anchor::Ring };
            caps.push(Crossing { height: heights[side], enters: side == 0, owner, anchor });
        } else if is_floor(owner) != (side == 0) {
            reverse_loop(&mut loops[owner]);
        }
    }
    Ok((ends, caps))
}

/// A value of the closed parameter `axis` that no loop passes.
fn free_ring(chart: &Chart, loops: &[Vec<Trim>], axis: usize) -> Result<f64> {
    let range = chart.surface.domain()[axis];
    let is_free = |at: &f64| {
        [-1e-2, 0.0, 1e-2].iter().all(|by| crossings(chart, loops, axis, at + by * range.length()).is_empty())
    };
    range
        .steps(4 * SPREAD)
        .find(is_free)
        .ok_or_else(|| Error::data("its holes leave no way around its surface"))
}

/// Where the loops' guides pass the isoline, in any period.
fn crossings(chart: &Chart, loops: &[Vec<Trim>], axis: usize, at: f64) -> Vec<Crossing> {
    let period = chart.surface.domain()[axis].length();
    let turn = |uv: Vec2| ((uv[axis] - at) / period).floor();
    let mut found = Vec::new();
    for (owner, trims) in loops.iter().enumerate() {
        for (index, trim) in trims.iter().enumerate() {
            // The last step leads on to the next trim, across the gap that rounding leaves.
            let (last, next) =
                (trim.path().last().unwrap_or_default(), trims[(index + 1) % trims.len()].ends()[0]);
            let mut onward = last.1;
            onward[axis] = next[axis]
                + if index + 1 < trims.len() {
                    0.0
                } else {
                    ((last.1 - next)[axis] / period).round() * period
                };
            for ((start, from), (end, to)) in trim.path().zip(trim.path().skip(1).chain([(last.0, onward)])) {
                if turn(from) != turn(to) {
                    let share =
                        Interval::new(from[axis], to[axis]).share(at + turn(from).max(turn(to)) * period);
                    let (height, enters) =
                        (from.lerp(&to, share)[1 - axis], (to[axis] > from[axis]) == (axis == 0));
                    found.push(Crossing {
                        height,
                        enters,
                        owner,
                        anchor: Anchor::Edge(trim.edge, Interval::new(start, end).at(share)),
                    });
                }
            }
        }
    }
    found
}

/// The stretches of an isoline that lead through the face from floor to ceiling.
fn path(
    chart: &Chart,
    mut crossings: Vec<Crossing>,
    caps: &[Crossing],
    ends: [usize; 2],
    axis: usize,
) -> Option<Vec<[Crossing; 2]>> {
    if let Some(period) = chart.periods[1 - axis] {
        let floor = caps
            .iter()
            .chain(&crossings)
            .find(|crossing| crossing.owner == ends[0] && crossing.enters)?
            .height;
        crossings
            .iter_mut()
            .for_each(|crossing| crossing.height = floor + (crossing.height - floor).rem_euclid(period));
    }
    crossings.extend(caps);
    crossings.sort_by(|a, b| a.height.total_cmp(&b.height));
    let mut bridges: Vec<[Crossing; 2]> = Vec::new();
    for pair in crossings
        .windows(2)
        .filter(|pair| pair[0].enters && !pair[1].enters && pair[0].height < pair[1].height)
    {
        // A stretch that starts from a loop reached before replaces the detour since.
        let reached = [ends[0]].into_iter().chain(bridges.iter().map(|bridge| bridge[1].owner));
        let known = reached.clone().any(|owner| owner == pair[1].owner);
        if let Some(keep) = reached.clone().position(|owner| owner == pair[0].owner).filter(|_| !known) {
            bridges.truncate(keep);
            bridges.push([pair[0], pair[1]]);
            if pair[1].owner == ends[1] {
                return Some(bridges);
            }
        }
    }
    None
}

/// Moves a crossing from the guide onto the edge, or to a vertex there. Returns a cost: 0 for a vertex,
/// 1 for a cut, and more for a cut that leaves a stub.
fn pin_down(chart: &Chart, loops: &[Vec<Trim>], crossing: &mut Crossing, axis: usize, at: f64) -> usize {
    let Anchor::Edge(edge, mut t) = crossing.anchor else { return 0 };
    let Some(trim) = loops[crossing.owner].iter().find(|trim| trim.edge == edge) else { return 0 };
    let (edge, period) = (chart.body.edge(trim), chart.surface.domain()[axis].length());
    let (range, uv) = (edge.curve.range, |t: f64| trim.guide.exact(chart.surface, &edge.curve, t));
    let (rough, step) = (trim.guide.rough(t), 1e-6 * range.length());
    let target = at + ((rough[axis] - at) / period).round() * period;
    for _ in 0..6 {
        let beside = if t < range.middle() { t + step } else { t - step };
        let change = (target - uv(t)[axis]) * (beside - t) / (uv(beside) - uv(t))[axis];
        t = if change.abs() < 0.2 * range.length() { range.clamp(t + change) } else { t };
    }
    let side = usize::from(t > range.middle());
    let (is_at_vertex, stub) = (
        (edge.curve.ends()[side] - edge.curve.point(t)).norm() <= chart.tolerance,
        range.share(t).min(1.0 - range.share(t)),
    );
    crossing.height += (uv(t) - rough)[1 - axis];
    crossing.anchor = if is_at_vertex { Anchor::Vertex(edge.ends[side]) } else { Anchor::Edge(trim.edge, t) };
    if is_at_vertex {
        0
    } else if stub < 0.01 {
        4
    } else {
        1
    }
}

/// Carries out the plans. Each comes with its face's index and tolerance.
pub fn insert(job: &Job, body: &mut Body, mut plans: Vec<(usize, f64, Plan)>) -> Result<()> {
    let (mut places, mut anchors) = (Vec::new(), Vec::new());
    for (_, tolerance, plan) in &mut plans {
        for Crossing { anchor, .. } in plan.bridges.as_flattened_mut() {
            if let Anchor::Edge(edge, t) = *anchor {
                places.push((edge, t, *tolerance));
                anchors.push(anchor);
            }
        }
    }
    anchors
        .into_iter()
        .zip(body.cut_edges_at(&places))
        .for_each(|(anchor, vertex)| *anchor = Anchor::Vertex(vertex));
    for (done, (index, tolerance, plan)) in plans.iter().enumerate() {
        job.progress("Adding seams", done as f64 / plans.len() as f64)?;
        let Some(surface) = body.faces[*index].surface.clone() else { continue };
        let mut holes = std::mem::take(&mut body.faces[*index].loops);
        let mut outer = bridged(body, &surface, plan, &mut holes);
        let chart = Chart::new(body, &surface, *tolerance);
        chart.join(&mut outer);
        let (window, domain) = (window_of(outer.iter()), surface.domain());
        let home =
            |axis: usize| periods_toward(window[axis].middle(), domain[axis].middle(), chart.periods[axis]);
        outer.iter_mut().for_each(|trim| trim.shift(Vec2::new(home(0), home(1))));
        let outline = rough_polygon(&outer);
        holes.retain(|trims| !trims.is_empty());
        for trims in &mut holes {
            move_inside(&chart, trims, &outline);
        }
        holes.insert(0, outer);
        body.faces[*index].loops = holes;
    }
    Ok(())
}

/// The outer loop. The loops that went into it are left empty.
fn bridged(body: &mut Body, surface: &Surface, plan: &Plan, loops: &mut [Vec<Trim>]) -> Vec<Trim> {
    let isoline = |body: &mut Body, axis: usize, at: f64, range: Interval, ends: [u32; 2]| {
        let guide: Vec<_> =
            surface.probes(axis, range).into_iter().map(|t| (t, parameters(axis, t, at))).collect();
        Trim {
            guide: Guide::from(guide),
            ..Trim::new(body.add_edge(surface.isoline(axis, at, range), ends), true)
        }
    };
    let mut ring: Option<Trim> = None;
    let mut reach = |body: &mut Body, crossing: &Crossing| {
        let point = surface.point(parameters(plan.axis, plan.at, crossing.height));
        match crossing.anchor {
            Anchor::Vertex(vertex) => {
                (vertex, loops.get_mut(crossing.owner).map(std::mem::take).unwrap_or_default())
            }
            Anchor::Pole | Anchor::Edge(..) => (body.add_vertex(point), Vec::new()),
            Anchor::Ring => {
                let mut trim =
                    ring.take().filter(|_| surface.periods()[1 - plan.axis].is_some()).unwrap_or_else(|| {
                        let (vertex, period) = (body.add_vertex(point), surface.domain()[plan.axis].length());
                        isoline(
                            body,
                            plan.axis,
                            crossing.height,
                            Interval::new(plan.at, plan.at + period),
                            [vertex; 2],
                        )
                    });
                trim.forward = crossing.enters == (plan.axis == 0);
                ring = Some(trim.clone());
                (body.edge(&trim).ends[0], vec![trim])
            }
        }
    };
    let mut outer = Vec::new();
    for [from, to] in &plan.bridges {
        let ((start, floor), (end, mut next)) = (reach(body, from), reach(body, to));
        outer.extend(floor);
        for (trims, vertex) in [(&mut outer, start), (&mut next, end)] {
            let first = trims.iter().position(|trim| body.corners(trim)[0] == vertex);
            trims.rotate_left(first.unwrap_or(0));
        }
        let up = isoline(body, 1 - plan.axis, plan.at, Interval::new(from.height, to.height), [start, end]);
        let down = Trim { forward: false, ..up.clone() };
        outer.extend([up].into_iter().chain(next).chain([down]));
    }
    outer
}
