//! A graded model as its author states it. Nothing here is checked yet.

use std::ops::Deref;
use std::sync::Arc;

use super::Voxels;
use crate::body::{Body, Color};
use crate::error::{Error, Kind, Result};
use crate::geom::{Aabb, Vec3};
use crate::mesh::{Id, Mesh};
use crate::solid::Options;

/// How many Booleans and joins may lie above a primitive.
pub const DEEPEST: usize = 200;

#[derive(Clone)]
pub struct Model {
    /// For people; nothing depends on it.
    pub note: String,
    pub materials: Vec<Material>,
    pub palette: Vec<Mixture>,
    pub object: Arc<Object>,
    /// How shapes become solids of triangles.
    pub solid: Options,
}

#[derive(Clone, Default)]
pub struct Material {
    pub name: String,
    pub color: Option<Color>,
    pub properties: Vec<(String, f64)>,
}

/// An entry of the palette: volume fractions of primary materials.
#[derive(Clone)]
pub struct Mixture {
    pub name: String,
    pub fractions: Vec<(String, f64)>,
}

pub enum Object {
    Primitive { shape: Shape, composition: Arc<Composition> },
    Boolean { operation: Operation, operands: [Arc<Object>; 2], alpha: f64, weights: [Weight; 2] },
    Join(Vec<Arc<Object>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
    Partition,
}

/// How much of its own composition an operand keeps at a distance from the overlap.
#[derive(Clone, PartialEq)]
pub enum Weight {
    /// It rises from 0 to 1 over this width.
    Linear(f64),
    Stops(Vec<[f64; 2]>),
    /// Of `d`, and constant beyond the reach.
    Formula {
        text: String,
        reach: Option<f64>,
    },
    Callback {
        callback: Callback,
        reach: Option<f64>,
    },
}

#[derive(Clone, PartialEq)]
pub enum Shape {
    Box(Aabb),
    Sphere { center: Vec3, radius: f64 },
    Cone { ends: [Vec3; 2], radii: [f64; 2] },
    Pipe { path: Path, radius: f64 },
    Mesh(Shared<Mesh>),
    Body(Shared<Body>),
}

/// Lines through the points, with arcs of radius `bend` in the corners.
#[derive(Clone, PartialEq)]
pub struct Path {
    pub points: Vec<Vec3>,
    pub bend: f64,
}

/// Materials are named as primary ones or as entries of the palette.
#[derive(Clone, PartialEq)]
pub enum Composition {
    Uniform(String),
    Stops {
        along: Parameter,
        stops: Vec<(f64, String)>,
    },
    Blend(Vec<Source>),
    Function {
        parameters: Vec<(String, Parameter)>,
        materials: Vec<String>,
        rule: Rule,
        normalize: bool,
    },
    /// The section sees x and y across the path, and z along it.
    Sweep {
        path: Path,
        x_axis: Option<Vec3>,
        section: Arc<Composition>,
    },
}

/// One entity of an inverse-distance blend.
#[derive(Clone, PartialEq)]
pub struct Source {
    pub from: Entity,
    pub material: String,
    pub power: f64,
}

#[derive(Clone, PartialEq)]
pub enum Rule {
    /// One for each material.
    Formulas(Vec<String>),
    Callback(Callback),
}

/// Gets a point and its parameters, fills in the values, and returns whether it could.
pub type Callback = Shared<dyn Fn(&Vec3, &[f64], &mut [f64]) -> bool + Send + Sync>;

#[derive(Clone, PartialEq)]
pub enum Parameter {
    Axis {
        origin: Vec3,
        direction: Vec3,
    },
    /// Degrees around the axis, from 0 to 360.
    Azimuth {
        origin: Vec3,
        direction: Vec3,
        x_axis: Option<Vec3>,
    },
    /// Degrees away from the axis, from 0 to 180.
    Polar {
        origin: Vec3,
        direction: Vec3,
    },
    Distance(Entity),
    Voxels(Shared<Voxels>),
}

#[derive(Clone, PartialEq)]
pub enum Entity {
    Points(Vec<Vec3>),
    /// Unbounded.
    Line([Vec3; 2]),
    Path(Path),
    /// The surface of some other shape.
    Shape(Shape),
    /// This and the following belong to the primitive's own shape.
    Surface,
    Faces(Vec<Face>),
    /// Those nearest to the points, or all if there is no point.
    Edges(Vec<Vec3>),
    Vertices(Vec<Vec3>),
}

#[derive(Clone, PartialEq)]
pub enum Face {
    Id(Id),
    Name(String),
    Near(Vec3),
}

/// Bulky data, which equals only itself.
pub struct Shared<T: ?Sized>(pub Arc<T>);

impl<T: ?Sized> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: ?Sized> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T: ?Sized> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

impl Object {
    /// Its operands, or what it joins.
    pub fn members(&self) -> &[Arc<Self>] {
        match self {
            Self::Primitive { .. } => &[],
            Self::Boolean { operands, .. } => operands,
            Self::Join(members) => members,
        }
    }
}

impl Operation {
    pub const ALL: [Self; 4] = [Self::Union, Self::Intersection, Self::Difference, Self::Partition];

    pub fn name(self) -> &'static str {
        ["union", "intersection", "difference", "partition"][self as usize]
    }
}

impl Composition {
    /// Whether it depends on the shape that it fills.
    pub(super) fn follows_shape(&self) -> bool {
        let is_own = |entity: &Entity| {
            matches!(entity, Entity::Surface | Entity::Faces(_) | Entity::Edges(_) | Entity::Vertices(_))
        };
        let follows =
            |parameter: &Parameter| matches!(parameter, Parameter::Distance(entity) if is_own(entity));
        match self {
            Self::Uniform(_) => false,
            Self::Stops { along, .. } => follows(along),
            Self::Blend(sources) => sources.iter().any(|source| is_own(&source.from)),
            Self::Function { parameters, .. } => parameters.iter().any(|own| follows(&own.1)),
            Self::Sweep { section, .. } => section.follows_shape(),
        }
    }

    pub fn swept(path: Path, x_axis: Option<Vec3>, section: Arc<Self>) -> Result<Self> {
        match *section {
            Self::Sweep { .. } => Err(Error::argument("a section cannot be a sweep itself")),
            _ => Ok(Self::Sweep { path, x_axis, section }),
        }
    }
}

pub fn require_depth(depth: usize) -> Result<usize> {
    match depth <= DEEPEST {
        true => Ok(depth),
        false => Err(Error::new(Kind::Limit, format!("objects are nested more than {DEEPEST} deep"))),
    }
}
