//! Where each fillet stops, and what closes the surface there.

mod arm;
mod cap;
mod corner;
mod junction;

use rustc_hash::FxHashMap;

pub use arm::End;
pub use cap::meet;
pub use corner::Link;
pub use junction::Needs;

use super::strip::Strip;
use crate::geom::{Plane, Vec3};
use crate::mesh::shell::Shell;

/// How often an end that failed is tried another way. The last way lets its fillets run out to points.
const LAST_RESORT: u8 = 3;

/// How often closing the ends at each node has failed: as a corner or on a face, and as a tip.
#[derive(Default)]
pub struct Failures(FxHashMap<(u32, bool), u8>);

impl Failures {
    fn at(&self, node: u32, as_tip: bool) -> u8 {
        self.0.get(&(node, as_tip)).copied().unwrap_or(0)
    }

    pub fn has_way_out(&self, (node, as_tip): (u32, bool)) -> bool {
        self.at(node, as_tip) < LAST_RESORT
    }

    pub fn add(&mut self, failure: (u32, bool)) {
        *self.0.entry(failure).or_default() += 1;
    }
}

/// An end that is not square to its fillet.
#[derive(Clone, Copy, Debug)]
pub struct Slant {
    pub plane: Plane,
    /// On each side, the way and the point at which the rim ends.
    pub rims: [(f64, Vec3); 2],
}

pub enum Closure {
    /// The fillet narrows to a node. That is no loss if its crease fades there anyway.
    Tip { point: Vec3, fades: bool },
    /// It ends on the rim of the mesh.
    Open,
    /// Its last row is cut into the face with this normal, or without one into the old fillet.
    Cut(Option<Vec3>),
    /// The face with this normal grows to meet it. On a side that no crease bounds, a cut leads to `apex`.
    Gap { normal: Vec3, apex: Vec3, is_unbounded: [bool; 2] },
    /// Two fillets share their last row.
    Miter,
    /// A patch joins the fillets. Each link leads from one's left to the next one's right.
    Blend(Vec<Link>),
}

/// Ends, counterclockwise, that are closed together.
pub struct Meeting {
    pub ends: Vec<End>,
    pub closure: Closure,
    /// The nodes at which the chains end. Old fillets have none.
    pub nodes: Vec<u32>,
}

/// Crops the strips at their square ends, and slants the others. `known` carries over between calls on the same strips.
pub fn settle(shell: &Shell, strips: &mut [Strip], failures: &Failures, known: &mut Needs) -> Vec<Meeting> {
    let junctions = junction::set_back(shell, strips, failures, known);
    junctions.into_iter().filter_map(|junction| junction.close(shell, strips, failures)).collect()
}
