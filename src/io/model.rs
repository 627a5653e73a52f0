//! Files that may hold either kind of shape.

use std::path::Path;
use std::sync::Arc;

use super::text::Text;
use super::{Document, Format, Output, ReadOptions, Source, iges, step};
use crate::body::Body;
use crate::error::{Error, Result};
use crate::geom::Aabb;
use crate::job::{Job, Phase};
use crate::solid::Shape;

#[derive(Clone)]
pub enum Model {
    Mesh(Document),
    Body(Arc<Body>),
}

impl Model {
    /// A body's may be a few percent too small.
    pub fn bounds(&self) -> Aabb {
        self.shape().bounds()
    }

    pub fn shape(&self) -> Shape<'_> {
        match self {
            Self::Mesh(document) => Shape::Mesh(&document.mesh),
            Self::Body(body) => Shape::Body(body),
        }
    }

    /// The named parts alone. With no names, the model itself.
    pub fn select(&self, names: &[String]) -> Result<Self> {
        Ok(match self {
            Self::Mesh(document) => Self::Mesh(document.select(names)?),
            Self::Body(_) if names.is_empty() => self.clone(),
            Self::Body(body) => Self::Body(Arc::new(body.select(names)?)),
        })
    }
}

/// Lengths of CAD files become millimeters. Meshes keep their numbers.
pub fn read_model(job: &Job, source: Source, options: &ReadOptions) -> Result<Model> {
    let (name, bytes) = (source.name(), job.timed(Phase::Read, || source.load(job))?);
    let format = options.format.map_or_else(|| Format::to_read(Path::new(&name), &bytes), Ok)?;
    if !format.is_cad() {
        return super::read_mesh(job, source, bytes, format, options).map(Model::Mesh);
    }
    let draft = job.timed(Phase::Read, || {
        let text = Text::new(&name, bytes, options.code_page)?;
        if format == Format::Step { step::read(job, &text) } else { iges::read(job, &text) }
    });
    let draft =
        draft.map_err(|error| if error.message.starts_with(&name) { error } else { error.about(&name) })?;
    let (body, report) = job.aside(|| crate::body::Draft { gap: options.sew, ..draft }.finish(job));
    job.adopt_figures(&report);
    job.adopt_warnings(&report, &format!("{name}: "));
    Ok(Model::Body(Arc::new(body.map_err(|error| error.about(name))?)))
}

/// A body as a STEP or an IGES file. `name` is that of the whole.
pub fn encode_body(job: &Job, body: &Body, format: Format, name: &str) -> Result<Vec<u8>> {
    if !format.is_cad() {
        return Err(Error::argument("a body is written as STEP or IGES; tessellate it for any other format"));
    }
    job.timed(Phase::Write, || cad_bytes(job, body, format, name))
}

/// As [`encode_body`], named after its file.
pub fn encode_body_for(job: &Job, body: &Body, format: Format, path: &Path) -> Result<Output> {
    Ok(Output {
        path: path.into(),
        bytes: encode_body(job, body, format, &path.file_stem().unwrap_or_default().to_string_lossy())?,
    })
}

pub(super) fn cad_bytes(job: &Job, body: &Body, format: Format, name: &str) -> Result<Vec<u8>> {
    let planar = body.without_facets(job)?;
    let body = planar.as_ref().unwrap_or(body);
    if format == Format::Step { step::write(job, body, name) } else { iges::write(job, body, name) }
}

/// The distance within which a file's reader should take points as the same.
pub(super) fn stated_tolerance(job: &Job, body: &Body) -> Result<f64> {
    Ok(crate::report::rounded(1.1 * body.edge_tolerance(job)?, 2).parse().unwrap_or(0.0f64).max(1e-7))
}
