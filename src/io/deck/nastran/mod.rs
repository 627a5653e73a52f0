//! Nastran bulk data. A shell's property is its part.

mod card;
mod edit;
mod names;
mod read;
mod systems;

pub(super) use edit::write;
pub(super) use read::read;

use super::Spot;
use super::system::System;
use crate::mesh::Id;

/// Each shell card with its numbers of corners and of nodes.
const SHELLS: [(&str, usize, usize); 7] = [
    ("CQUAD4", 4, 4),
    ("CTRIA3", 3, 3),
    ("CQUADR", 4, 4),
    ("CTRIAR", 3, 3),
    ("CQUAD8", 4, 8),
    ("CTRIA6", 3, 6),
    ("CQUAD", 4, 9),
];

/// What editing needs to know. A node's [`Spot`] has an index into `used` as its context.
struct Nastran {
    /// The systems that grids are given in, as they were when the deck was read.
    used: Vec<(Id, System)>,
    definitions: systems::Definitions,
    /// For each file, its continuation lines that stand apart from their cards.
    strays: Vec<card::Strays>,
    /// Where new cards go: at `ENDDATA`.
    end: Spot,
}
