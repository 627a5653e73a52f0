//! Compositions, and the parameters that they depend on.

use std::path::Path;

use super::{Reader, path};
use crate::error::Result;
use crate::graded::Voxels;
use crate::graded::model::{self, Composition, Entity, Face, Parameter, Rule, Shared};
use crate::io::Source;
use crate::io::graded::{extension, read_image};
use crate::io::json::Cursor;
use crate::io::scalar::Scalar;
use crate::job::{Job, Phase};

impl Reader<'_> {
    pub fn composition(&mut self, at: &Cursor) -> Result<Composition> {
        if let Ok(name) = at.text() {
            return Ok(Composition::Uniform(name));
        }
        let forms: [&[_]; 4] = [
            &["along", "stops"],
            &["blend"],
            &["formulas", "parameters", "normalize"],
            &["sweep", "section"],
        ];
        let (key, own) = at.form("a material's name, or a composition", &forms)?;
        Ok(match key {
            "along" => {
                let stop = |stop: &Cursor| {
                    stop.tuple("[value, material]").and_then(|[a, b]| Ok((a.number()?, b.text()?)))
                };
                Composition::Stops { along: self.parameter(&own)?, stops: at.get("stops").list(stop)? }
            }
            "blend" => Composition::Blend(own.list(|source| {
                Ok(model::Source {
                    from: self.entity(&source.only(&["from", "material", "power"])?.get("from"))?,
                    material: source.get("material").text()?,
                    power: source.optional("power", Cursor::number)?.unwrap_or(1.0),
                })
            })?),
            "formulas" => {
                let formula =
                    |own: &Cursor| own.number().map(|number| number.to_string()).or_else(|_| own.text());
                let terms = own.fields()?.map(|(name, own)| Ok((name.clone(), formula(&own)?)));
                let (materials, formulas) = terms.collect::<Result<_>>()?;
                let parameter = |(name, own): (&String, Cursor)| Ok((name.clone(), self.parameter(&own)?));
                Composition::Function {
                    parameters: at
                        .optional("parameters", |own| own.fields()?.map(parameter).collect())?
                        .unwrap_or_default(),
                    materials,
                    rule: Rule::Formulas(formulas),
                    normalize: at.optional("normalize", Cursor::flag)?.unwrap_or(false),
                }
            }
            _ => {
                let (x_axis, section) = (
                    own.only(&["path", "bend", "x_axis"])?.optional("x_axis", Cursor::point)?,
                    at.get("section"),
                );
                if section.value.get("sweep").is_some() {
                    return Err(section.error("a section cannot be a sweep itself"));
                }
                Composition::swept(path(&own, 0.0)?, x_axis, self.composition(&section)?.into())?
            }
        })
    }

    fn parameter(&mut self, at: &Cursor) -> Result<Parameter> {
        let (key, own) =
            at.form("a parameter", &[&["axis"], &["azimuth"], &["polar"], &["distance"], &["voxels"]])?;
        match key {
            "distance" => return self.entity(&own).map(Parameter::Distance),
            "voxels" => return self.voxels(&own).map(Parameter::Voxels),
            _ => own.only(&["origin", "direction", "x_axis"][..if key == "azimuth" { 3 } else { 2 }])?,
        };
        let (origin, direction) =
            (own.optional("origin", Cursor::point)?.unwrap_or_default(), own.get("direction").point()?);
        Ok(match key {
            "axis" => Parameter::Axis { origin, direction },
            "polar" => Parameter::Polar { origin, direction },
            _ => Parameter::Azimuth { origin, direction, x_axis: own.optional("x_axis", Cursor::point)? },
        })
    }

    fn entity(&mut self, at: &Cursor) -> Result<Entity> {
        match at.value.as_str() {
            Some("surface") => return Ok(Entity::Surface),
            Some("edges") => return Ok(Entity::Edges(Vec::new())),
            Some("vertices") => return Ok(Entity::Vertices(Vec::new())),
            _ => {}
        }
        let forms: [&[_]; 8] = [
            &["point"],
            &["points"],
            &["line"],
            &["path", "bend"],
            &["shape"],
            &["faces"],
            &["edges"],
            &["vertices"],
        ];
        let (key, own) = at.form("\"surface\", \"edges\", \"vertices\", or an entity", &forms)?;
        let points = || Some(own.list(Cursor::point)).filter(|all| !all.as_ref().is_ok_and(Vec::is_empty));
        let points = || points().unwrap_or_else(|| Err(own.error("the list is empty")));
        let face = |own: &Cursor| {
            let face =
                own.integer().map(Face::Id).or(own.text().map(Face::Name)).or(own.point().map(Face::Near));
            face.map_err(|_| own.expected("a face's id, its name, or a point near it"))
        };
        Ok(match key {
            "point" => Entity::Points(vec![own.point()?]),
            "points" => Entity::Points(points()?),
            "line" => Entity::Line(points()?.try_into().map_err(|_| own.expected("two points"))?),
            "path" => Entity::Path(path(at, 0.0)?),
            "shape" => Entity::Shape(self.shape(&own)?),
            "faces" => Entity::Faces(own.list(face)?),
            "edges" => Entity::Edges(points()?),
            _ => Entity::Vertices(points()?),
        })
    }

    fn voxels(&mut self, at: &Cursor) -> Result<Shared<Voxels>> {
        let (job, file) = (self.job, at.optional("file", |name| self.file(name))?);
        let voxels = match &file {
            Some(file) if extension(file) == "vti" => {
                let array = at.only(&["file", "array"])?.optional("array", Cursor::text)?;
                read_image(job, Source::Path(file), array.as_deref()).map_err(|error| at.about(error))?
            }
            _ => {
                let more: &[_] = if file.is_some() { &["file", "type", "big_endian"] } else { &["values"] };
                at.only(&[&["origin", "spacing", "counts"], more].concat())?;
                let counts = at.get("counts").list(Cursor::count)?.try_into();
                let counts = counts.map_err(|_| at.get("counts").expected("three counts"))?;
                let values = match &file {
                    Some(file) => job.timed(Phase::Read, || raw(job, at, file, counts))?,
                    None => at.get("values").list(|own| Ok(own.number()? as f32))?,
                };
                let origin = at.optional("origin", Cursor::point)?.unwrap_or_default();
                let voxels = Voxels { origin, spacing: at.get("spacing").one_or_three()?, counts, values };
                voxels.checked().map_err(|error| at.about(error))?
            }
        };
        Ok(match file {
            Some(file) => self.linked(voxels.into(), &file, at),
            None => Shared(voxels.into()),
        })
    }
}

/// Bare binary numbers, as scanners export them.
fn raw(job: &Job, at: &Cursor, file: &Path, counts: [usize; 3]) -> Result<Vec<f32>> {
    let scalar = at.get("type").text().ok().and_then(|name| Scalar::named(&name));
    let scalar = scalar
        .ok_or_else(|| at.get("type").expected("a type such as \"uint8\", \"int16\" or \"float32\""))?;
    let big_endian = at.optional("big_endian", Cursor::flag)?.unwrap_or(false);
    let (bytes, count) =
        (Source::Path(file).load(job).map_err(|error| at.about(error))?, Voxels::count(counts));
    if bytes.len() != count.saturating_mul(scalar.size()) {
        let (name, size) = (file.display(), scalar.size());
        return Err(
            at.error(format!("{name} has {} bytes, not {size} for each of {count} voxels", bytes.len()))
        );
    }
    job.afford("the voxels", count as u64, 8)?;
    job.tabulate("Reading", count, |index| {
        scalar.take(&mut &bytes[index * scalar.size()..], big_endian).unwrap_or(f64::NAN) as f32
    })
}
