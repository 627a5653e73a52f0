//! Abaqus input files, flat or with parts and instances.
//!
//! In an assembly each instance is a part of the mesh. In a flat file each element set is that an
//! `*ELEMENT` or a section names.

mod assemble;
mod edit;
mod keyword;
mod model;
mod parse;
mod sections;
pub mod solids;

pub(super) use edit::write;

use super::Dialect;
use super::draft::Draft;
use super::sources::Sources;
use crate::error::Result;
use crate::job::Job;

pub(super) fn read(job: &Job, sources: &mut Sources) -> Result<(Draft, Box<dyn Dialect>)> {
    let model = parse::parse(job, sources, |kind| model::shape(kind).map(|shape| shape.1))?;
    let (draft, abaqus) = assemble::assemble(job, sources, model)?;
    Ok((draft, Box::new(abaqus)))
}

/// The comment by which our own files keep a part's id and exact name: `** Part 12: name`.
const PART_COMMENT: &str = "** Part ";
