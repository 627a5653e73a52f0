//! Job files for parting: JSON with options and steps.

use std::path::Path;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::text::Text;
use super::{Model, ReadOptions, Source, read_model};
use crate::body::Body;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::job::{Job, Phase};
use crate::mesh::Id;
use crate::mold::{Options, Size, Step};

const VERSION: &str = "diesmith_mold";

/// The files of registered surfaces lie beside it.
pub fn read_mold_job(job: &Job, source: Source) -> Result<Options> {
    let name = source.name();
    let text = job.timed(Phase::Read, || Text::new(&name, source.load(job)?, Some(encoding_rs::UTF_8)))?;
    let root: Value =
        serde_json::from_slice(&text.bytes).map_err(|cause| Error::format(format!("{name}: {cause}")))?;
    options(job, &root, super::files::folder_of(Path::new(&name))).map_err(|error| error.about(&name))
}

fn expected(what: &str, found: &Value) -> Error {
    Error::format(format!(
        "expected {what}, but found {}",
        found.to_string().chars().take(40).collect::<String>()
    ))
}

fn object<'a>(value: &'a Value, keys: &[&str]) -> Result<&'a Map<String, Value>> {
    let fields = value.as_object().ok_or_else(|| expected("an object", value))?;
    match fields.keys().find(|key| !keys.contains(&key.as_str())) {
        Some(key) => Err(Error::format(format!("\"{key}\" is not known; there are {}", keys.join(", ")))),
        None => Ok(fields),
    }
}

fn list<T>(value: &Value, item: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    let items = value.as_array().ok_or_else(|| expected("a list", value))?.iter().zip(1..);
    items
        .map(|(own, number): (_, usize)| item(own).map_err(|error| error.about(format!("item {number}"))))
        .collect()
}

fn id(value: &Value) -> Result<Id> {
    value
        .as_f64()
        .filter(|id| id.fract() == 0.0)
        .map(|id| value.as_i64().unwrap_or(id as Id))
        .ok_or_else(|| expected("the id of a face", value))
}

fn point(value: &Value) -> Result<Vec3> {
    let numbers =
        value.as_array().and_then(|items| items.iter().map(Value::as_f64).collect::<Option<Vec<_>>>());
    numbers
        .and_then(|own| <[f64; 3]>::try_from(own).ok())
        .map(Vec3::from)
        .ok_or_else(|| expected("[x, y, z]", value))
}

fn one_or_three(value: &Value) -> Result<Vec3> {
    value
        .as_f64()
        .map(Vec3::repeat)
        .or(point(value).ok())
        .ok_or_else(|| expected("a number or [x, y, z]", value))
}

fn options(job: &Job, root: &Value, folder: &Path) -> Result<Options> {
    if root[VERSION].as_f64() != Some(1.0) {
        return Err(expected(&format!("\"{VERSION}\": 1"), &root[VERSION]));
    }
    let mut options = Options::default();
    for (key, value) in object(root, &[VERSION, "pull", "shrink", "margin", "block", "complete", "steps"])? {
        let mut read = || {
            match key.as_str() {
                "pull" => options.pull = Some(point(value)?),
                "shrink" => options.shrink = one_or_three(value)?,
                "margin" => options.size = Size::Margins(one_or_three(value)?),
                "block" => options.size = Size::Sides(point(value)?),
                "complete" => {
                    options.is_complete = value.as_bool().ok_or_else(|| expected("true or false", value))?
                }
                "steps" => options.steps = list(value, |own| step(job, own, folder))?,
                _ => {}
            }
            Ok(())
        };
        read().map_err(|error: Error| error.about(key))?;
    }
    Ok(options)
}

fn step(job: &Job, value: &Value, folder: &Path) -> Result<Step> {
    const KINDS: [&str; 9] =
        ["cavity", "core", "line", "extrude", "sweep", "plane", "fill_holes", "untrim", "register"];
    let kind = KINDS.into_iter().find(|kind| value.get(kind).is_some());
    let kind =
        kind.ok_or_else(|| expected(&format!("a step, which is one of {}", KINDS.join(", ")), value))?;
    let more =
        [("extrude", "direction"), ("untrim", "to")].into_iter().find(|own| own.0 == kind).map(|own| own.1);
    object(value, &Vec::from_iter([kind].into_iter().chain(more)))?;
    let (own, second) = (&value[kind], &value[more.unwrap_or(kind)]);
    let about = |error: Error| error.about(more.unwrap_or(kind));
    Ok(match kind {
        "cavity" => Step::Cavity(list(own, id)?),
        "core" => Step::Core(list(own, id)?),
        "line" => Step::Line(list(own, point)?),
        "extrude" => Step::Extrude(list(own, point)?, point(second).map_err(about)?),
        "sweep" => Step::Sweep(list(own, point)?),
        "plane" => Step::Plane(list(own, point)?),
        "fill_holes" => Step::FillHoles(id(own)?),
        "untrim" => Step::Untrim(id(own)?, list(second, point).map_err(about)?),
        _ => {
            let path = folder.join(own.as_str().ok_or_else(|| expected("the name of a file", own))?);
            Step::Register(match read_model(job, Source::Path(&path), &ReadOptions::default())? {
                Model::Body(body) => body,
                Model::Mesh(document) => Arc::new(Body::of_mesh(job, &document.mesh)?),
            })
        }
    })
}
