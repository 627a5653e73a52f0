//! Cutting edges in two, in every loop that uses them.

use rustc_hash::FxHashMap;

use super::{Body, Edge, Trim};
use crate::geom::{Curve, Interval, Surface, Vec2};

#[derive(Clone, Copy, Debug)]
pub struct Cut {
    pub edge: u32,
    /// Inside the edge's range.
    pub t: f64,
    pub vertex: u32,
}

impl Body {
    /// Adds a vertex for each edge and parameter, and cuts there. Places on one edge that are within
    /// their tolerance of each other share a vertex.
    pub(super) fn cut_edges_at(&mut self, places: &[(u32, f64, f64)]) -> Vec<u32> {
        let mut cuts = FxHashMap::<u32, Vec<Cut>>::default();
        let mut vertex_for = |&(edge, t, tolerance): &(u32, f64, f64)| {
            let (point, known) = (self.edges[edge as usize].curve.point(t), cuts.entry(edge).or_default());
            let near =
                known.iter().find(|cut| (self.vertices[cut.vertex as usize] - point).norm() <= tolerance);
            near.map(|cut| cut.vertex).unwrap_or_else(|| {
                known.push(Cut { edge, t, vertex: self.add_vertex(point) });
                known[known.len() - 1].vertex
            })
        };
        let vertices = places.iter().map(&mut vertex_for).collect();
        self.cut_edges(cuts.into_values().flatten().collect());
        vertices
    }

    /// The old edges stay behind, unused.
    pub(super) fn cut_edges(&mut self, mut cuts: Vec<Cut>) {
        cuts.sort_by(|a, b| a.edge.cmp(&b.edge).then(a.t.total_cmp(&b.t)));
        cuts.dedup_by(|a, b| a.edge == b.edge && a.t == b.t);
        let mut pieces = FxHashMap::default();
        for run in cuts.chunk_by(|a, b| a.edge == b.edge) {
            let (Edge { curve, ends }, first) =
                (self.edges[run[0].edge as usize].clone(), self.edges.len() as u32);
            let mut from = (curve.range.start, ends[0]);
            for to in run.iter().map(|cut| (cut.t, cut.vertex)).chain([(curve.range.end, ends[1])]) {
                self.add_edge(curve.over(Interval::new(from.0, to.0)), [from.1, to.1]);
                from = to;
            }
            pieces.insert(run[0].edge, first..self.edges.len() as u32);
        }
        for face in &mut self.faces {
            let Some(surface) = &face.surface else { continue };
            for trims in
                face.loops.iter_mut().filter(|trims| trims.iter().any(|trim| pieces.contains_key(&trim.edge)))
            {
                let cut = |trim: Trim| match pieces.get(&trim.edge) {
                    Some(pieces) => divided(&trim, surface, &self.edges, pieces.clone()),
                    None => vec![trim],
                };
                *trims = std::mem::take(trims).into_iter().flat_map(cut).collect();
            }
        }
    }
}

fn divided(trim: &Trim, surface: &Surface, edges: &[Edge], pieces: std::ops::Range<u32>) -> Vec<Trim> {
    let piece = |edge: u32| {
        let curve = &edges[edge as usize].curve;
        Trim { guide: trim.guide.slice(surface, curve, curve.range), ..Trim::new(edge, trim.forward) }
    };
    let mut trims: Vec<_> = pieces.map(piece).collect();
    if !trim.forward {
        trims.reverse();
    }
    if let Some(given) = trim.given.as_ref().filter(|_| !trim.guide.points().is_empty()) {
        let inner = trims[1..].iter().map(|next| next.ends()[0]);
        let parts = parts_of(given, inner);
        if parts.len() == trims.len() {
            trims.iter_mut().zip(parts).for_each(|(trim, part)| trim.given = Some(part));
        }
    }
    trims
}

/// The curve, cut near the points. There are no parts if the points do not lie along it in order.
fn parts_of(curve: &Curve, points: impl Iterator<Item = Vec2>) -> Vec<Curve> {
    let breaks = curve.range.cut_at(points.map(|point| curve.project(&point.push(0.0))));
    let is_ordered = breaks.is_sorted_by(|a, b| a < b);
    Interval::between(&breaks).filter(|_| is_ordered).map(|range| curve.over(range)).collect()
}
