//! Reading a model file. Only its form is checked here; the kernel checks its sense.

mod composition;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use serde_json::Value;

use super::{GradedFile, VERSION, VERSION_KEY, address, embedded};
use crate::body::{Color, Fineness};
use crate::error::{Error, Result};
use crate::geom::{Aabb, Vec3};
use crate::graded::model::{self, Material, Mixture, Object, Operation, Shape, Shared, Weight};
use crate::graded::{Model, ROOT};
use crate::io::files::folder_of;
use crate::io::json::{self, Cursor};
use crate::io::{self, ReadOptions, Source};
use crate::job::Job;
use crate::solid::Options;

struct Reader<'a> {
    job: &'a Job<'a>,
    options: ReadOptions<'a>,
    /// Where other files are; `None` for a model in memory without an include folder.
    folder: Option<&'a Path>,
    links: FxHashMap<usize, (PathBuf, Value)>,
}

pub fn read(job: &Job, source: Source, options: &ReadOptions) -> Result<GradedFile> {
    let root = json::read(job, source, options.code_page)?;
    let folder = if let Source::Path(path) = source { Some(folder_of(path)) } else { options.include_folder };
    let options = ReadOptions { format: None, ..*options };
    let mut reader = Reader { job, options, folder, links: FxHashMap::default() };
    let model = reader.model(&Cursor::new(&root)).map_err(|error| error.about(source.name()))?;
    Ok(GradedFile { model, links: reader.links })
}

impl Reader<'_> {
    fn model(&mut self, root: &Cursor) -> Result<Model> {
        root.require_version(VERSION_KEY, VERSION)?;
        root.only(&[VERSION_KEY, "note", "materials", "palette", ROOT, "gap", "bridge", "chord", "angle"])?;
        let length = |key: &str| root.optional(key, Cursor::number);
        let fineness = Fineness {
            chord: length("chord")?,
            angle: length("angle")?.unwrap_or(Fineness::default().angle),
        };
        let mixture = |(name, own): (&String, Cursor)| {
            Ok(Mixture { name: name.clone(), fractions: named_numbers(&own, &[])? })
        };
        Ok(Model {
            note: root.optional("note", Cursor::text)?.unwrap_or_default(),
            materials: root.get("materials").list(material)?,
            palette: root
                .optional("palette", |own| own.fields()?.map(mixture).collect())?
                .unwrap_or_default(),
            solid: Options { gap: length("gap")?, bridge: length("bridge")?, fineness, share: None },
            object: self.object(&root.get(ROOT))?,
        })
    }

    /// Only this function recurses, so that the stack stays small.
    fn object(&mut self, at: &Cursor) -> Result<Arc<Object>> {
        let (key, own) = at.form(
            "an object",
            &[
                &["shape", "composition"],
                &["join"],
                &["union", "alpha", "blend"],
                &["intersection", "alpha", "blend"],
                &["difference", "alpha", "blend"],
                &["partition", "alpha", "blend"],
            ],
        )?;
        if key == "shape" {
            return self.primitive(at);
        }
        let mut members = Vec::new();
        for item in own.items()? {
            members.push(self.object(&item)?);
        }
        combined(at, key, members)
    }

    #[inline(never)]
    fn primitive(&mut self, at: &Cursor) -> Result<Arc<Object>> {
        let shape = self.shape(&at.get("shape"))?;
        Ok(Object::Primitive { shape, composition: self.composition(&at.get("composition"))?.into() }.into())
    }

    fn shape(&mut self, at: &Cursor) -> Result<Shape> {
        let forms: [&[_]; 8] = [
            &["box"],
            &["sphere"],
            &["cylinder"],
            &["cone"],
            &["pipe"],
            &["file", "parts"],
            &["mesh"],
            &["step"],
        ];
        let (key, own) = at.form("a shape", &forms)?;
        let (point, radius) = (|key: &str| own.get(key).point(), || own.get("radius").number());
        let ends =
            |size: &str| own.only(&["from", "to", size]).and_then(|_| Ok([point("from")?, point("to")?]));
        Ok(match key {
            "box" => {
                Shape::Box(Aabb { min: own.only(&["min", "max"]).and(point("min"))?, max: point("max")? })
            }
            "sphere" => Shape::Sphere {
                center: own.only(&["center", "radius"]).and(point("center"))?,
                radius: radius()?,
            },
            "cylinder" => Shape::Cone { ends: ends("radius")?, radii: [radius()?; 2] },
            "cone" => Shape::Cone { ends: ends("radii")?, radii: own.get("radii").numbers("two radii")? },
            "pipe" => {
                let radius = own.only(&["path", "bend", "radius"]).and(radius())?;
                Shape::Pipe { path: path(&own, 2.0 * radius)?, radius }
            }
            "mesh" => Shape::Mesh(Shared(embedded::read_mesh(&own)?.into())),
            "step" => Shape::Body(Shared(embedded::read_body(self.job, &own)?.into())),
            _ => {
                let (file, parts) = (self.file(&own)?, at.optional("parts", |own| own.list(Cursor::text))?);
                let model = io::read_model(self.job, Source::Path(&file), &self.options);
                match model
                    .and_then(|all| all.select(&parts.unwrap_or_default()))
                    .map_err(|error| own.about(error))?
                {
                    io::Model::Mesh(document) => Shape::Mesh(self.linked(document.mesh, &file, at)),
                    io::Model::Body(body) => Shape::Body(self.linked(body, &file, at)),
                }
            }
        })
    }

    fn file(&self, name: &Cursor) -> Result<PathBuf> {
        let folder = self
            .folder
            .ok_or_else(|| name.error("a model in memory can name files only with an include folder"))?;
        Ok(folder.join(name.text()?.replace('\\', "/")))
    }

    fn linked<T>(&mut self, data: Arc<T>, file: &Path, statement: &Cursor) -> Shared<T> {
        let data = Shared(data);
        self.links
            .insert(address(&data), (file.canonicalize().unwrap_or(file.into()), statement.value.clone()));
        data
    }
}

#[inline(never)]
fn combined(at: &Cursor, key: &str, members: Vec<Arc<Object>>) -> Result<Arc<Object>> {
    let Some(operation) = Operation::ALL.into_iter().find(|own| own.name() == key) else {
        return Ok(Object::Join(members).into());
    };
    let count = members.len();
    let operands = members
        .try_into()
        .map_err(|_| at.get(key).error(format!("expected two objects, but found {count}")))?;
    let weights = at.optional("blend", |own| match own.value.is_array() {
        true => own.tuple("one weight for each operand").and_then(|[a, b]| Ok([weight(&a)?, weight(&b)?])),
        false => weight(own).map(|both| [both.clone(), both]),
    })?;
    let (alpha, sharp) = (at.optional("alpha", Cursor::number)?.unwrap_or(0.5), Weight::Linear(0.0));
    Ok(Object::Boolean { operation, operands, alpha, weights: weights.unwrap_or([sharp.clone(), sharp]) }
        .into())
}

fn weight(at: &Cursor) -> Result<Weight> {
    if let Ok(width) = at.number() {
        return Ok(Weight::Linear(width));
    }
    Ok(match at.form("a width, or a weight function", &[&["stops"], &["formula", "reach"]])? {
        ("stops", own) => Weight::Stops(own.list(|stop| stop.numbers("[distance, weight]"))?),
        (_, own) => Weight::Formula { text: own.text()?, reach: at.optional("reach", Cursor::number)? },
    })
}

fn path(at: &Cursor, usual_bend: f64) -> Result<model::Path> {
    let points: Vec<Vec3> = at.get("path").list(Cursor::point)?;
    Ok(model::Path { points, bend: at.optional("bend", Cursor::number)?.unwrap_or(usual_bend) })
}

fn material(at: &Cursor) -> Result<Material> {
    if let Ok(name) = at.text() {
        return Ok(Material { name, ..Material::default() });
    }
    let properties = named_numbers(at, &["name", "color"])?;
    Ok(Material { name: at.get("name").text()?, color: at.optional("color", color)?, properties })
}

fn color(at: &Cursor) -> Result<Color> {
    let digits = at.value.as_str().and_then(|text| text.strip_prefix('#'));
    let digits =
        digits.filter(|digits| digits.len() == 6 && digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
    match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
        Some(code) => Ok([16, 8, 0].map(|shift| f64::from(code >> shift & 255) / 255.0)),
        None => at.numbers("\"#rrggbb\", or [red, green, blue] from 0 to 1"),
    }
}

fn named_numbers(at: &Cursor, except: &[&str]) -> Result<Vec<(String, f64)>, Error> {
    let fields = at.fields()?.filter(|(key, _)| !except.contains(&key.as_str()));
    fields.map(|(key, own)| Ok((key.clone(), own.number()?))).collect()
}
