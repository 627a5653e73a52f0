//! The parting line, as loops of the part's nodes.

use super::CAVITY;
use super::steps::Wishes;
use crate::geom::{Frame, Vec3, triangle, unit};
use crate::solid::{Solid, rings};

/// On a mesh, a line that turns by more radians than this has a corner.
const CORNER: f64 = 0.35;

/// A node of a loop, and the side that leads on from it.
#[derive(Clone, Copy, Default)]
pub struct Stop {
    pub node: u32,
    /// Whether a new curve begins here.
    pub is_corner: bool,
    /// The part's faces at the side; `None` where it crosses open space.
    pub faces: Option<[usize; 2]>,
    /// The directions from the side into those faces, the cavity's first.
    pub wings: [Vec3; 2],
    /// An index of the wishes' methods.
    pub method: Option<usize>,
}

impl Stop {
    /// The start of a straight side through open space.
    pub fn free(node: u32) -> Self {
        Self { node, is_corner: true, ..Self::default() }
    }
}

/// Each has the cavity's faces on its left, and begins at a corner. So the outer one runs counterclockwise about the pull.
pub fn loops(
    solid: &Solid,
    twins: &[u32],
    sides: &[usize],
    frame: &Frame,
    wishes: &Wishes,
    flat: f64,
) -> Vec<Vec<Stop>> {
    let (corners, half) = (solid.corners(), |side: u32| sides[side as usize / 3]);
    let is_on_line = |side: u32| half(side) == CAVITY && half(twins[side as usize]) != CAVITY;
    let stop = |side: usize| {
        let ends = solid.triangles[side / 3].sides()[side % 3];
        let way = unit(solid.point(ends[1]) - solid.point(ends[0]));
        let both = [side / 3, twins[side] as usize / 3];
        let [left, right] = both.map(|index| unit(triangle::area_vector(&solid.points(index))).cross(&way));
        let faces = Some(both.map(|index| solid.triangles[index].tag.face()));
        Stop {
            node: ends[0],
            is_corner: corners[ends[0] as usize],
            faces,
            wings: [left, -right],
            method: wishes.step_at(ends),
        }
    };
    let mut loops = Vec::new();
    for ring in rings(twins, is_on_line) {
        let mut ring: Vec<_> = ring.into_iter().map(|side| stop(side as usize)).collect();
        for at in 0..ring.len() {
            let [before, own, after] = [ring.len() - 1, 0, 1].map(|step| ring[(at + step) % ring.len()]);
            let ways =
                [(before, own), (own, after)].map(|(from, to)| solid.point(to.node) - solid.point(from.node));
            let is_faceted = own.faces.is_some_and(|[a, b]| a == b || solid.faces[a].surface.is_none());
            let [was_level, is_level] =
                ways.map(|way| way.dot(&frame.z).abs() <= flat.min(1e-3 * way.norm()));
            let is_mesh = own.faces.is_some_and(|[a, _]| solid.faces[a].surface.is_none());
            ring[at].is_corner |= before.faces != own.faces
                || before.method != own.method
                || is_faceted && triangle::angle(&ways[0], &ways[1]) > CORNER
                || is_mesh && was_level != is_level;
        }
        let first = ring.iter().position(|stop| stop.is_corner).unwrap_or(0);
        ring.rotate_left(first);
        ring[0].is_corner = true;
        loops.push(ring);
    }
    loops
}

/// The stops from `from` to `to`, both included, going around as far as needed.
pub fn run(ring: &[Stop], from: usize, to: usize) -> Vec<Stop> {
    (from..=to).map(|at| ring[at % ring.len()]).collect()
}
