//! Flow lines that bend into slots and around lips, and never cross.
//!
//! Give both outlines the rim's parameter, as paired, and let it diffuse across the ring between them.
//! Its level lines join each pair. Sections that follow them are nested, whatever the profile.

use rustc_hash::FxHashMap;

use super::Billet;
use super::flux::{Pairing, nodes_along};
use super::laplace::{self, Region};
use super::relax::relaxed;
use super::rings::{Rings, Tangents};
use super::survey::Survey;
use crate::error::Result;
use crate::geom::cloud::Cloud;
use crate::geom::interval::{convert, subdivided};
use crate::geom::nurbs::Nurbs;
use crate::geom::{Interval, Vec2, polygon};
use crate::job::Job;

/// Each attempt's spans along the die, and its share of the usual spacing of nodes. The first that is nested is taken.
const ATTEMPTS: [(usize, f64); 3] = [(13, 1.0), (29, 0.5), (61, 0.3)];
/// A span around the die is at most this many nodes long.
const SPAN_NODES: f64 = 3.0;

pub fn wall(
    job: &Job,
    pairing: &Pairing,
    billet: &Billet,
    tangents: &Tangents,
) -> Result<(Survey, Nurbs<2>)> {
    let mut best: Option<(Survey, Nurbs<2>)> = None;
    for (spans, fineness) in ATTEMPTS {
        let (lines, rings) = (
            Lines::new(job, pairing, billet, fineness)?,
            with_short_spans(&pairing.rings, SPAN_NODES * fineness * pairing.step),
        );
        let sites = rings.outlet.bases()[0].sites();
        job.afford("the wall", (sites.len() * spans) as u64, 1000)?;
        let traced =
            rings.lofted(tangents, spans, |column, from, to| lines.between(sites[column], from, to))?;
        for wall in [relaxed(job, &traced, &rings)?, traced] {
            let survey = Survey::new(job, &wall)?;
            if survey.is_nested() || survey.runs_backward() {
                return Ok((survey, wall));
            }
            best = best.filter(|best| best.0.badness() <= survey.badness()).or(Some((survey, wall)));
        }
    }
    Ok(best.expect("there is an attempt"))
}

fn with_short_spans(rings: &Rings, longest: f64) -> Rings {
    let breaks = rings.outlet.bases()[0].breaks();
    let more = Interval::between(&breaks).flat_map(|span| {
        let count = ((rings.outlet.point(span.end) - rings.outlet.point(span.start)).norm() / longest)
            .round()
            .max(1.0) as usize;
        span.steps(count).take(count).skip(1)
    });
    rings.refined(&more.collect::<Vec<_>>())
}

/// The diffused parameter, as a share of one turn.
struct Lines {
    points: Vec<Vec2>,
    /// The outlet's parameter at each of its nodes, which come first, and at its end; and the values there.
    outlet: [Vec<f64>; 2],
    /// Each node's value, less its angle around a point inside the outline. That way it has no jump.
    values: Vec<f64>,
    angles: Vec<f64>,
    /// For each side of a triangle, the third corner.
    apexes: FxHashMap<[usize; 2], usize>,
}

impl Lines {
    fn new(job: &Job, pairing: &Pairing, billet: &Billet, fineness: f64) -> Result<Self> {
        let step = fineness * pairing.step;
        let (outlet, period) = (&pairing.rings.outlet, billet.rim.range.length());
        let count = |stretch: Interval| {
            let [from, to] = stretch.ends().map(|u| outlet.derivatives(u + 1e-9 * (stretch.middle() - u)));
            ((to[0] - from[0]).norm() / step).max(from[1].angle(&to[1]) / 0.4).ceil() as usize
        };
        let (inner, coarse) = (subdivided(&pairing.breaks, count), fineness * billet.area().sqrt() / 40.0);
        let outer = nodes_along(&billet.rim, coarse);
        let polygons = [
            inner[1..].iter().map(|&u| outlet.point(u).xy()).collect::<Vec<_>>(),
            outer[1..].iter().map(|&t| billet.rim.point(t).xy()).collect(),
        ];
        let polygons = polygons.map(|mut corners| {
            corners.rotate_right(1);
            corners
        });
        let region = Region::new(job, &polygons, 2.0 * coarse)?;

        let height = Interval::around(polygons[0].iter().map(|corner| corner.y)).at(0.501);
        let widest = polygon::crossings(&polygons[..1], height)
            .as_chunks::<2>()
            .0
            .iter()
            .copied()
            .max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
        let center = Vec2::new(widest.map_or(0.0, |[from, to]| from.midpoint(to)), height);
        let angles: Vec<_> = region
            .points
            .iter()
            .map(|point| (point.y - center.y).atan2(point.x - center.x) / std::f64::consts::TAU)
            .collect();
        let given: Vec<_> = inner.iter().map(|&u| pairing.rim_parameter(u) / period).collect();
        let mut values = Vec::new();
        for shares in [
            &given[..given.len() - 1],
            &outer[..outer.len() - 1].iter().map(|t| t / period).collect::<Vec<_>>(),
        ] {
            let (first, mut turned) = (values.len(), angles[values.len()]);
            for (node, share) in (first..).zip(shares) {
                turned += turn(&angles, node.max(first + 1) - 1, node);
                values.push(share - turned);
            }
        }
        let (fixed, inner_count) = (values.len(), polygons[0].len());
        // Of all the ways to count whole turns, take the one without a twist.
        let means = [&values[..inner_count], &values[inner_count..]]
            .map(|own| own.iter().sum::<f64>() / own.len() as f64);
        values[inner_count..].iter_mut().for_each(|value| *value -= (means[1] - means[0]).round());
        values.resize(region.points.len(), means[0]);

        // Conducting better beside the profile makes lines leave it squarely, where they would hug its corners.
        let corners: Vec<_> = polygons[0].iter().map(|corner| corner.push(0.0)).collect();
        let cloud = Cloud::new(job, &corners)?;
        let distances: Vec<_> =
            region.points.iter().map(|point| cloud.nearest(&point.push(0.0), 1)[0].0.sqrt()).collect();
        let edges = region.edges(|a, b| 1.0 / (distances[a] + distances[b] + 0.2 * step));
        let mut sources = vec![0.0; values.len()];
        for &([a, b], weight) in &edges {
            sources[a] += weight * turn(&angles, a, b);
            sources[b] -= weight * turn(&angles, a, b);
        }
        laplace::solve(job, &edges, &sources, &mut values, fixed)?;
        let apexes =
            region.triangles.iter().flat_map(|&[a, b, c]| [([a, b], c), ([b, c], a), ([c, a], b)]).collect();
        Ok(Self { points: region.points, outlet: [inner, given], values, angles, apexes })
    }

    /// The flow line that ends at the outlet's parameter `u`, bent slightly to run exactly `from` and `to`.
    fn between(&self, u: f64, from: Vec2, to: Vec2) -> Vec<Vec2> {
        let [parameters, given] = &self.outlet;
        let index = parameters[1..parameters.len() - 1].partition_point(|&own| own <= u);
        let level = convert(parameters, given, u);
        // The ends of the side that the line is crossing, each with its value above the line's.
        let [mut low, mut high] = [index, index + 1].map(|i| (i % (parameters.len() - 1), given[i] - level));
        let mut line = Vec::new();
        while line.len() <= self.apexes.len() {
            line.push(
                self.points[low.0].lerp(&self.points[high.0], (low.1 / (low.1 - high.1)).clamp(0.0, 1.0)),
            );
            let Some(&apex) = self.apexes.get(&[high.0, low.0]) else { break };
            let value = low.1 + self.values[apex] - self.values[low.0] + turn(&self.angles, low.0, apex);
            *if value > 0.0 { &mut high } else { &mut low } = (apex, value);
        }
        line.reverse();
        line.dedup_by(|a, b| (*a - *b).norm() <= 1e-6 * (to - from).norm());
        let ways = polygon::ways(&line);
        let (moves, whole) =
            ([from - line[0], to - line[line.len() - 1]], ways[ways.len() - 1].max(f64::MIN_POSITIVE));
        let inner = line.iter().zip(&ways).map(|(point, way)| point + moves[0].lerp(&moves[1], way / whole));
        [from].into_iter().chain(inner.take(line.len() - 1).skip(1)).chain([to]).collect()
    }
}

/// The change of angle along an edge, in turns.
fn turn(angles: &[f64], from: usize, to: usize) -> f64 {
    let change = angles[to] - angles[from];
    change - change.round()
}
