//! Job files for parting: JSON with options and steps.

use std::path::Path;
use std::sync::Arc;

use super::json::{self, Cursor};
use super::{Model, ReadOptions, Source, read_model};
use crate::body::Body;
use crate::error::Result;
use crate::job::Job;
use crate::mold::{Options, Size, Step};

const VERSION_KEY: &str = "diesmith_mold";

/// The files of registered surfaces lie beside it.
pub fn read_mold_job(job: &Job, source: Source) -> Result<Options> {
    let (name, root) = (source.name(), json::read(job, source, None)?);
    options(job, &Cursor::new(&root), super::files::folder_of(Path::new(&name)))
        .map_err(|error| error.about(&name))
}

fn options(job: &Job, root: &Cursor, folder: &Path) -> Result<Options> {
    root.require_version(VERSION_KEY, 1)?;
    root.only(&[VERSION_KEY, "pull", "shrink", "margin", "block", "complete", "steps"])?;
    let size = match (root.optional("margin", Cursor::one_or_three)?, root.optional("block", Cursor::point)?)
    {
        (Some(_), Some(_)) => return Err(root.error("give a margin or a block, but not both")),
        (margins, sides) => margins.map(Size::Margins).or(sides.map(Size::Sides)),
    };
    Ok(Options {
        pull: root.optional("pull", Cursor::point)?,
        shrink: root.optional("shrink", Cursor::one_or_three)?.unwrap_or_default(),
        size: size.unwrap_or_default(),
        is_complete: root.optional("complete", Cursor::flag)?.unwrap_or(false),
        steps: root.optional("steps", |all| all.list(|own| step(job, own, folder)))?.unwrap_or_default(),
        ..Options::default()
    })
}

fn step(job: &Job, at: &Cursor, folder: &Path) -> Result<Step> {
    let forms: [&[_]; 9] = [
        &["cavity"],
        &["core"],
        &["line"],
        &["extrude", "direction"],
        &["sweep"],
        &["plane"],
        &["fill_holes"],
        &["untrim", "to"],
        &["register"],
    ];
    let (kind, own) = at.form("a step", &forms)?;
    Ok(match kind {
        "cavity" => Step::Cavity(own.list(Cursor::integer)?),
        "core" => Step::Core(own.list(Cursor::integer)?),
        "line" => Step::Line(own.list(Cursor::point)?),
        "extrude" => Step::Extrude(own.list(Cursor::point)?, at.get("direction").point()?),
        "sweep" => Step::Sweep(own.list(Cursor::point)?),
        "plane" => Step::Plane(own.list(Cursor::point)?),
        "fill_holes" => Step::FillHoles(own.integer()?),
        "untrim" => Step::Untrim(own.integer()?, at.get("to").list(Cursor::point)?),
        _ => {
            let model = read_model(job, Source::Path(&folder.join(own.text()?)), &ReadOptions::default());
            Step::Register(match model.map_err(|error| own.about(error))? {
                Model::Body(body) => body,
                Model::Mesh(document) => Arc::new(Body::of_mesh(job, &document.mesh)?),
            })
        }
    })
}
