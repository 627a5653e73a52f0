//! Writing a model file.

use std::path::Path;

use serde_json::{Map, Value, json};

use super::{GradedFile, VERSION, VERSION_KEY, address, embedded};
use crate::body::Fineness;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::graded::ROOT;
use crate::graded::model::{
    self, Composition, Entity, Face, Material, Object, Parameter, Rule, Shape, Shared, Weight,
};
use crate::io::files::{failure, folder_of};
use crate::job::{Job, Phase};

struct Writer<'a> {
    job: &'a Job<'a>,
    file: &'a GradedFile,
    folder: Option<&'a Path>,
}

/// Data from other files is named by its way from `path`. Without a path it is embedded, as all other data is.
pub fn write(job: &Job, file: &GradedFile, path: Option<&Path>) -> Result<Vec<u8>> {
    let folder = path
        .map(|path| folder_of(path).canonicalize().map_err(|cause| failure("write", path, cause)))
        .transpose()?;
    job.timed(Phase::Write, || {
        let (model, writer) = (&file.model, Writer { job, file, folder: folder.as_deref() });
        let palette: Map<_, _> =
            model.palette.iter().map(|own| (own.name.clone(), named(&own.fractions).into())).collect();
        let mut root = stated(json!({
            VERSION_KEY: VERSION,
            "note": Some(&model.note).filter(|note| !note.is_empty()),
            "materials": model.materials.iter().map(material).collect::<Value>(),
            "palette": Some(palette).filter(|palette| !palette.is_empty()),
            "gap": model.solid.gap,
            "bridge": model.solid.bridge,
            "chord": model.solid.fineness.chord,
            "angle": Some(model.solid.fineness.angle).filter(|&angle| angle != Fineness::default().angle),
        }));
        root[ROOT] = writer.object(&model.object)?;
        let mut text = String::new();
        crate::io::json::write(&mut text, &root, 0);
        Ok((text + "\n").into())
    })
}

/// An object without its null fields.
fn stated(mut value: Value) -> Value {
    value.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, own| !own.is_null()));
    value
}

/// Unlike `json!`, it does not copy the value.
fn keyed(key: &str, value: Value) -> Value {
    Map::from_iter([(key.into(), value)]).into()
}

fn named(numbers: &[(String, f64)]) -> Map<String, Value> {
    let mut fields = Map::new();
    for (name, number) in numbers {
        let earlier = fields.get(name).and_then(Value::as_f64);
        fields.insert(name.clone(), earlier.map_or(*number, |earlier| earlier + number).into());
    }
    fields
}

fn point(point: &Vec3) -> Value {
    point.as_slice().into()
}

fn points(points: &[Vec3]) -> Value {
    points.iter().map(point).collect()
}

fn path(path: &model::Path) -> Value {
    json!({ "path": points(&path.points), "bend": path.bend })
}

fn with(mut object: Value, key: &str, value: impl Into<Value>) -> Value {
    object[key] = value.into();
    stated(object)
}

fn material(material: &Material) -> Value {
    if material.color.is_none() && material.properties.is_empty() {
        return material.name.clone().into();
    }
    let color = material.color.map(|color| match color.map(|channel| (255.0 * channel).round() as u8) {
        bytes @ [red, green, blue] if bytes.map(|byte| f64::from(byte) / 255.0) == color => {
            json!(format!("#{red:02x}{green:02x}{blue:02x}"))
        }
        _ => json!(color),
    });
    let head = stated(json!({ "name": material.name, "color": color }));
    material.properties.iter().fold(head, |all, (name, value)| with(all, name, *value))
}

fn unsaved() -> Error {
    Error::data("a model with a callback cannot be saved; use stops, formulas or voxels")
}

fn weight(weight: &Weight) -> Result<Value> {
    Ok(match weight {
        Weight::Linear(width) => json!(width),
        Weight::Stops(stops) => json!({ "stops": stops }),
        Weight::Formula { text, reach } => stated(json!({ "formula": text, "reach": reach })),
        Weight::Callback { .. } => return Err(unsaved()),
    })
}

impl Writer<'_> {
    /// Only this function recurses, so that the stack stays small.
    fn object(&self, object: &Object) -> Result<Value> {
        let mut members = Vec::new();
        for member in object.members() {
            members.push(self.object(member)?);
        }
        self.around(object, members)
    }

    #[inline(never)]
    fn around(&self, object: &Object, members: Vec<Value>) -> Result<Value> {
        self.job.check()?;
        Ok(match object {
            Object::Primitive { shape, composition } => {
                with(keyed("shape", self.shape(shape)?), "composition", self.composition(composition)?)
            }
            Object::Boolean { operation, alpha, weights: [first, second], .. } => {
                let blend =
                    if first == second { weight(first)? } else { json!([weight(first)?, weight(second)?]) };
                with(with(keyed(operation.name(), members.into()), "alpha", *alpha), "blend", blend)
            }
            Object::Join(_) => keyed("join", members.into()),
        })
    }

    fn link<T>(&self, data: &Shared<T>) -> Option<Value> {
        let (file, statement) = self.file.links.get(&address(data))?;
        let way = pathdiff::diff_paths(file, self.folder?).unwrap_or_else(|| file.clone());
        Some(with(statement.clone(), "file", way.to_str()?.replace('\\', "/")))
    }

    fn shape(&self, shape: &Shape) -> Result<Value> {
        Ok(match shape {
            Shape::Box(bounds) => json!({ "box": { "min": point(&bounds.min), "max": point(&bounds.max) } }),
            Shape::Sphere { center, radius } => {
                json!({ "sphere": { "center": point(center), "radius": radius } })
            }
            Shape::Cone { ends: [from, to], radii } => {
                let ends = json!({ "from": point(from), "to": point(to) });
                match radii[0] == radii[1] {
                    true => keyed("cylinder", with(ends, "radius", radii[0])),
                    false => keyed("cone", with(ends, "radii", *radii)),
                }
            }
            Shape::Pipe { path: own, radius } => keyed("pipe", with(path(own), "radius", *radius)),
            Shape::Mesh(mesh) => self.link(mesh).unwrap_or_else(|| embedded::mesh(mesh)),
            Shape::Body(body) => self.link(body).map_or_else(|| embedded::body(self.job, body), Ok)?,
        })
    }

    fn composition(&self, composition: &Composition) -> Result<Value> {
        Ok(match composition {
            Composition::Uniform(name) => json!(name),
            Composition::Stops { along, stops } => {
                with(keyed("along", self.parameter(along)?), "stops", json!(stops))
            }
            Composition::Blend(sources) => {
                let source = |own: &model::Source| {
                    Ok(
                        json!({ "from": self.entity(&own.from)?, "material": own.material, "power": own.power }),
                    )
                };
                keyed("blend", sources.iter().map(source).collect::<Result<_>>()?)
            }
            Composition::Function { rule: Rule::Callback(_), .. } => return Err(unsaved()),
            Composition::Function { parameters, materials, rule: Rule::Formulas(formulas), normalize } => {
                let parameter = |(name, own): &(String, Parameter)| Ok((name.clone(), self.parameter(own)?));
                let parameters: Map<_, _> = parameters.iter().map(parameter).collect::<Result<_>>()?;
                let formulas: Map<_, _> =
                    materials.iter().cloned().zip(formulas.iter().map(|own| json!(own))).collect();
                with(
                    with(keyed("parameters", parameters.into()), "formulas", formulas),
                    "normalize",
                    normalize.then_some(true),
                )
            }
            Composition::Sweep { path: own, x_axis, section } => {
                let sweep = with(path(own), "x_axis", x_axis.as_ref().map(point));
                with(keyed("sweep", sweep), "section", self.composition(section)?)
            }
        })
    }

    fn parameter(&self, parameter: &Parameter) -> Result<Value> {
        let axis = |origin: &Vec3, direction: &Vec3| json!({ "origin": point(origin), "direction": point(direction) });
        Ok(match parameter {
            Parameter::Axis { origin, direction } => keyed("axis", axis(origin, direction)),
            Parameter::Polar { origin, direction } => keyed("polar", axis(origin, direction)),
            Parameter::Azimuth { origin, direction, x_axis } => {
                keyed("azimuth", with(axis(origin, direction), "x_axis", x_axis.as_ref().map(point)))
            }
            Parameter::Distance(entity) => keyed("distance", self.entity(entity)?),
            Parameter::Voxels(voxels) => {
                let embedded = || {
                    self.job.afford("embedding the voxels", voxels.values.len() as u64, 200)?;
                    let grid = json!({ "origin": point(&voxels.origin), "spacing": point(&voxels.spacing), "counts": voxels.counts });
                    Ok(with(grid, "values", &voxels.values[..]))
                };
                keyed("voxels", self.link(voxels).map_or_else(embedded, Ok)?)
            }
        })
    }

    fn entity(&self, entity: &Entity) -> Result<Value> {
        let face = |face: &Face| match face {
            Face::Id(id) => json!(id),
            Face::Name(name) => json!(name),
            Face::Near(own) => point(own),
        };
        let chosen =
            |key: &str, near: &[Vec3]| if near.is_empty() { json!(key) } else { keyed(key, points(near)) };
        Ok(match entity {
            Entity::Points(all) if all.len() == 1 => keyed("point", point(&all[0])),
            Entity::Points(all) => keyed("points", points(all)),
            Entity::Line(ends) => keyed("line", points(ends)),
            Entity::Path(own) => path(own),
            Entity::Shape(shape) => keyed("shape", self.shape(shape)?),
            Entity::Surface => json!("surface"),
            Entity::Faces(faces) => keyed("faces", faces.iter().map(face).collect()),
            Entity::Edges(near) => chosen("edges", near),
            Entity::Vertices(near) => chosen("vertices", near),
        })
    }
}
