//! Files. Each format has a module; this one picks among them.

mod deck;
mod dxf;
pub mod files;
mod format;
pub mod graded;
mod iges;
mod json;
mod model;
mod mold_job;
mod number;
mod obj;
mod ply;
mod profile;
mod scalar;
mod step;
mod stl;
pub mod table;
#[cfg(test)]
mod tests;
#[cfg(test)]
mod tests_cad;
mod text;
mod vtu;

use std::path::Path;
use std::sync::Arc;

use deck::Deck;
use encoding_rs::Encoding;
pub use files::{Output, Source};
pub use format::Format;
pub use model::{Model, encode_body, encode_body_for, read_model};
pub use mold_job::read_mold_job;
pub use profile::{ProfileOptions, read_profile};
use text::Text;
pub use text::code_page;

use crate::error::{Error, Result};
use crate::job::{Job, Phase};
use crate::mesh::select::Selection;
use crate::mesh::{Mesh, ids, weld};
use crate::report::counted;

/// A mesh, and the solver deck that it came from. Writing it in that format edits the deck.
#[derive(Clone)]
pub struct Document {
    pub mesh: Arc<Mesh>,
    deck: Option<Arc<Deck>>,
}

impl From<Mesh> for Document {
    fn from(mesh: Mesh) -> Self {
        Self { mesh: Arc::new(mesh), deck: None }
    }
}

impl Document {
    /// The same deck with a changed mesh.
    pub fn with(&self, mesh: Mesh) -> Self {
        Self { mesh: Arc::new(mesh), deck: self.deck.clone() }
    }

    /// As [`Self::with`], for a mesh whose new nodes and elements have no ids yet.
    pub fn with_new(&self, mut mesh: Mesh) -> Self {
        self.assign_free_ids(&mut mesh);
        self.with(mesh)
    }

    /// Gives the nodes and elements of `mesh` whose id is zero ids that neither it nor the deck uses.
    pub fn assign_free_ids(&self, mesh: &mut Mesh) {
        let highest = |ids: &[i64]| ids.iter().copied().max().unwrap_or(0);
        let [nodes, elements] = self.deck.as_ref().map_or([0, 0], |deck| deck.highest_ids());
        ids::fill_free(&mut mesh.node_ids, nodes.max(highest(&self.mesh.node_ids)));
        ids::fill_free(&mut mesh.element_ids, elements.max(highest(&self.mesh.element_ids)));
    }

    /// The named parts alone, without the deck. With no names, the document itself.
    pub fn select(&self, names: &[String]) -> Result<Self> {
        Ok(if names.is_empty() {
            self.clone()
        } else {
            Selection::new(&self.mesh, names)?.extract(&self.mesh).into()
        })
    }
}

#[derive(Clone, Copy, Default)]
pub struct ReadOptions<'a> {
    /// By the extension if `None`.
    pub format: Option<Format>,
    /// The code page of text that is not Unicode; guessed if `None`.
    pub code_page: Option<&'static Encoding>,
    /// Where else to look for includes. A deck in memory has no other place.
    pub include_folder: Option<&'a Path>,
    /// The widest gap to sew between the faces of a CAD file; by the body's size if `None`.
    pub sew: Option<f64>,
}

#[derive(Clone, Copy, Default)]
pub struct WriteOptions {
    /// By the extension if `None`.
    pub format: Option<Format>,
    /// Whether STL and PLY are written as text.
    pub text: bool,
    /// Whether a changed include may replace a file of its new name.
    pub overwrite_includes: bool,
}

/// Reads a file that must hold a mesh.
pub fn read(job: &Job, source: Source, options: &ReadOptions) -> Result<Document> {
    match read_model(job, source, options)? {
        Model::Mesh(document) => Ok(document),
        Model::Body(_) => Err(Error::argument("this is a CAD file: read it as a body, and tessellate that")
            .about(source.name())),
    }
}

fn read_mesh(
    job: &Job,
    source: Source,
    bytes: Vec<u8>,
    format: Format,
    options: &ReadOptions,
) -> Result<Document> {
    let name = source.name();
    let (document, weld_tolerance) = job.timed(Phase::Read, || parse(job, source, bytes, format, options))?;
    if document.mesh.nodes.is_empty() {
        return Err(
            Error::format("the file has no nodes; check that its extension matches its format").about(name)
        );
    }
    if document.deck.is_some() {
        return Ok(document);
    }
    let mesh = Arc::unwrap_or_clone(document.mesh);
    let mesh =
        if let Some(tolerance) = weld_tolerance { weld::weld_soup(job, mesh, tolerance)? } else { mesh };
    Ok(mesh.checked().map_err(|error| error.about(name))?.into())
}

/// Only a deck's mesh is checked yet. A triangle soup comes with the tolerance to weld it by.
fn parse(
    job: &Job,
    source: Source,
    bytes: Vec<u8>,
    format: Format,
    options: &ReadOptions,
) -> Result<(Document, Option<f64>)> {
    let name = &source.name();
    let text = |bytes| Text::new(name, bytes, options.code_page);
    let mesh = match format {
        Format::Dyna | Format::Nastran | Format::Abaqus => {
            let deck = Deck::read(job, format, text(bytes)?, source, options)?;
            return Ok((Document { mesh: deck.mesh.clone(), deck: Some(Arc::new(deck)) }, None));
        }
        Format::Stl => {
            let soup = stl::read(job, name, bytes, options.code_page)?;
            let tolerance = stl::ROUNDING * soup.bounds().magnitude();
            return Ok((soup.into(), Some(tolerance)));
        }
        Format::Obj => obj::read(job, &text(bytes)?)?,
        Format::Ply => ply::read(job, name, bytes)?,
        Format::Vtu => vtu::read(job, name, bytes)?,
        Format::Points => table::read_points(job, &text(bytes)?)?,
        Format::Step | Format::Iges => unreachable!("these hold bodies"),
    };
    Ok((mesh.into(), None))
}

/// The files that make up `document` at `path`: that one first, then the includes that changed.
pub fn encode(job: &Job, document: &Document, path: &Path, options: &WriteOptions) -> Result<Vec<Output>> {
    let format = options.format.map_or_else(|| Format::of(path), Ok)?;
    job.timed(Phase::Write, || match document.deck.as_ref().filter(|deck| deck.format == format) {
        Some(deck) => deck.edited(job, &document.mesh, path, options.overwrite_includes),
        None => {
            Ok(vec![Output { path: path.into(), bytes: fresh(job, &document.mesh, format, options.text)? }])
        }
    })
}

/// `document` as the bytes of one file.
pub fn encode_in_memory(job: &Job, document: &Document, format: Format, text: bool) -> Result<Vec<u8>> {
    job.timed(Phase::Write, || match document.deck.as_ref().filter(|deck| deck.format == format) {
        Some(deck) => deck.edited_in_memory(job, &document.mesh),
        None => fresh(job, &document.mesh, format, text),
    })
}

fn fresh(job: &Job, mesh: &Mesh, format: Format, text: bool) -> Result<Vec<u8>> {
    job.afford(
        "writing the mesh",
        (mesh.nodes.len() + mesh.elements.len()) as u64,
        if text { 700 } else { 200 },
    )?;
    if !mesh.mid_nodes.is_empty() && format != Format::Points {
        let count = counted(mesh.mid_nodes.len(), "mid-side node");
        job.warn(
            "linear_elements",
            format!("quadratic shells are written as linear ones, without their {count}"),
        );
    }
    match format {
        Format::Dyna | Format::Nastran | Format::Abaqus => deck::write(job, mesh, format),
        Format::Stl => stl::write(job, mesh, text),
        Format::Obj => obj::write(job, mesh),
        Format::Ply => ply::write(job, mesh, text),
        Format::Vtu => vtu::write(job, mesh),
        Format::Points => table::write_points(job, mesh),
        Format::Step | Format::Iges => {
            model::cad_bytes(job, &crate::body::Body::of_mesh(job, mesh)?, format, "mesh")
        }
    }
}

/// Counts what a reader passes over, by kind, for one warning that lists it all.
#[derive(Default)]
struct Skipped(std::collections::BTreeMap<String, usize>);

impl Skipped {
    fn add(&mut self, kind: &[u8], count: usize) {
        let kind = String::from_utf8_lossy(&kind[..kind.len().min(40)]);
        match self.0.get_mut(kind.as_ref()) {
            Some(total) => *total += count,
            None if count > 0 => drop(self.0.insert(kind.into(), count)),
            None => {}
        }
    }

    fn listed(&self) -> Option<String> {
        let kinds: Vec<_> = self.0.iter().take(12).map(|(kind, count)| format!("{kind} ({count})")).collect();
        let more = if self.0.len() > kinds.len() { " and more" } else { "" };
        (!kinds.is_empty()).then(|| kinds.join(", ") + more)
    }

    fn warn(&self, job: &Job, file: &str) {
        if let Some(kinds) = self.listed() {
            job.warn(
                "not_shells",
                format!("{file}: the mesh leaves out what is no triangle or quad: {kinds}"),
            );
        }
    }
}
