//! Solver decks. A deck keeps its text, so that writing it back changes only what the mesh changed.

mod abaqus;
mod changes;
mod draft;
mod dyna;
mod nastran;
mod patch;
mod sources;
mod system;
#[cfg(test)]
pub(super) mod tests;

use std::path::Path;
use std::sync::Arc;

pub use abaqus::solids as abaqus_solids;
use changes::Changes;
use draft::Spots;
use patch::Edit;
use sources::Sources;

use super::text::Text;
use super::{Format, Output, ReadOptions, Source};
use crate::error::Result;
use crate::job::Job;
use crate::mesh::{Id, Mesh};

pub struct Deck {
    pub format: Format,
    /// The mesh as it was read.
    pub mesh: Arc<Mesh>,
    sources: Sources,
    spots: Spots,
    dialect: Box<dyn Dialect>,
}

/// Where a card starts.
#[derive(Clone, Copy, Debug, Default)]
struct Spot {
    file: u32,
    /// What else the dialect needs to know to rewrite the card, as an index of its own.
    context: u32,
    offset: usize,
}

/// What one solver's reader keeps for editing.
trait Dialect: Send + Sync {
    /// The edits that turn the deck's mesh into `mesh`.
    fn edits(&self, job: &Job, deck: &Deck, mesh: &Mesh, changes: &Changes) -> Result<Vec<Edit>>;

    /// How an include statement spells a file's name.
    fn include_name(&self, name: &str, newline: &str) -> String;
}

impl Deck {
    pub fn read(
        job: &Job,
        format: Format,
        text: Text,
        source: Source,
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut sources = Sources::new(text, source, options);
        let (draft, dialect) = match format {
            Format::Dyna => dyna::read(job, &mut sources)?,
            Format::Nastran => nastran::read(job, &mut sources)?,
            _ => abaqus::read(job, &mut sources)?,
        };
        let (mesh, spots) = draft.finish(job, &sources)?;
        Ok(Self { format, mesh: Arc::new(mesh), sources, spots, dialect })
    }

    /// The highest node and element ids, counting solids, beams and the like.
    pub fn highest_ids(&self) -> [Id; 2] {
        self.spots.highest_ids
    }

    /// The files of the deck with `mesh` in it, for writing to `path`.
    pub fn edited(
        &self,
        job: &Job,
        mesh: &Mesh,
        path: &Path,
        overwrite_includes: bool,
    ) -> Result<Vec<Output>> {
        let include_name = |name: &str, newline: &str| self.dialect.include_name(name, newline);
        patch::outputs(job, &self.sources, self.edits(job, mesh)?, path, overwrite_includes, include_name)
    }

    pub fn edited_in_memory(&self, job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
        patch::main_file(job, self, self.edits(job, mesh)?)
    }

    fn edits(&self, job: &Job, mesh: &Mesh) -> Result<Vec<Edit>> {
        job.afford("editing the deck", mesh.nodes.len() as u64, 400)?;
        self.dialect.edits(job, self, mesh, &Changes::between(job, self, mesh))
    }

    fn text(&self, spot: Spot) -> &Text {
        self.sources.text(spot.file)
    }
}

/// A new deck that holds only the mesh: no materials, sections or loads are made up.
pub fn write(job: &Job, mesh: &Mesh, format: Format) -> Result<Vec<u8>> {
    match format {
        Format::Dyna => dyna::write(job, mesh),
        Format::Nastran => nastran::write(job, mesh),
        _ => abaqus::write(job, mesh),
    }
}
