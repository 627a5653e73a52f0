//! LS-DYNA keyword files.

mod cards;
mod edit;
mod keywords;
mod parameters;
mod read;
mod transform;

pub(super) use edit::write;
pub(super) use read::read;

use super::Spot;
use cards::{Extras, Width};
use transform::Placement;

/// What editing needs to know. A [`Spot`]'s context is an index into `blocks`.
struct Dyna {
    blocks: Vec<Block>,
    /// For each file, how its ids and coordinates become the deck's.
    placements: Vec<Placement>,
    /// Where new keywords go: at the main file's `*END`.
    end: Spot,
}

/// How the cards under one keyword are laid out.
#[derive(Clone, Copy)]
struct Block {
    width: Width,
    extras: Extras,
    /// Where the next keyword starts.
    end: usize,
}
