//! Parameters, ready for queries: the map T from a point to a number.

use std::sync::Arc;

use super::Voxels;
use super::form::Form;
use super::leg::Leg;
use super::model::{Entity, Parameter};
use super::piece::Piece;
use super::skin::{Notes, Skin};
use super::tree::Builder;
use crate::body::primitives::require_usable;
use crate::error::{Error, Result};
use crate::geom::{Frame, Vec3, direction, triangle};

/// A point, and what it is to the composition. They differ only within a sweep.
#[derive(Clone, Copy)]
pub struct Spot {
    pub world: Vec3,
    pub local: Vec3,
}

pub enum Gauge {
    Height(Frame),
    Radius(Frame),
    Azimuth(Frame),
    Polar(Frame),
    Distance(Arc<Skin>),
    /// From the primitive's shape, which no sweep bends.
    Depth(Arc<Skin>),
    Voxels(Arc<Voxels>),
}

impl Gauge {
    pub fn new(builder: &mut Builder, form: &Form, parameter: &Parameter, at: &str) -> Result<Self> {
        let frame = |origin: &Vec3, axis: &Vec3, x_axis: Option<Vec3>| {
            let frame =
                direction("the direction", *axis).and_then(|axis| Frame::of_sketch(*origin, axis, x_axis));
            frame.map_err(|error| error.about(at))
        };
        Ok(match parameter {
            Parameter::Axis { origin, direction } => Self::Height(frame(origin, direction, None)?),
            Parameter::Azimuth { origin, direction, x_axis } => {
                Self::Azimuth(frame(origin, direction, *x_axis)?)
            }
            Parameter::Polar { origin, direction } => Self::Polar(frame(origin, direction, None)?),
            Parameter::Distance(entity) => Self::from(builder, form, entity, &format!("{at}.distance"))?,
            Parameter::Voxels(voxels) => Self::Voxels(voxels.0.clone()),
        })
    }

    /// The distance from an entity.
    pub fn from(builder: &mut Builder, form: &Form, entity: &Entity, at: &str) -> Result<Self> {
        if let Entity::Shape(shape) = entity {
            return Ok(Self::Distance(Form::new(builder, shape, &format!("{at}.shape"))?.skin));
        }
        let mut measure = || {
            let job = builder.job;
            let mut skin = |pieces: Vec<Piece>, nothing: &str| match pieces.is_empty() {
                true => Err(Error::argument(nothing)),
                false => builder.skin(pieces),
            };
            if let Entity::Points(points) | Entity::Edges(points) | Entity::Vertices(points) = entity {
                require_usable(points)?;
            }
            Ok(match entity {
                Entity::Points(points) => Self::Distance(skin(
                    points.iter().copied().map(Piece::point).collect(),
                    "there is no point",
                )?),
                Entity::Line([a, b]) => Self::Radius(Frame::new(
                    *a,
                    direction("the way between the line's points", b - a)?,
                    Vec3::x(),
                )?),
                Entity::Path(path) => {
                    Self::Distance(skin(spine(Leg::along(path, None)?), "the path is empty")?)
                }
                Entity::Surface | Entity::Shape(_) => Self::Depth(form.skin.clone()),
                Entity::Faces(faces) => Self::Depth(skin(form.faces(job, faces)?, "no face is chosen")?),
                Entity::Edges(near) => Self::Depth(skin(form.edges(job, near)?, "the shape has no edges")?),
                Entity::Vertices(near) => {
                    Self::Depth(skin(form.vertices(job, near)?, "the shape has no vertices")?)
                }
            })
        };
        measure().map_err(|error: Error| error.about(at))
    }

    /// A distance of `reach` or more may be given as infinite.
    #[inline]
    pub fn value(&self, spot: &Spot, reach: f64, notes: &mut Notes) -> f64 {
        let mut distance = |skin: &Skin, point: &Vec3| {
            skin.foot(point, reach, notes).map_or(f64::INFINITY, |foot| foot.distance)
        };
        match self {
            Self::Height(frame) => frame.local(&spot.local).z,
            Self::Radius(frame) => frame.local(&spot.local).xy().norm(),
            Self::Azimuth(frame) => {
                let local = frame.local(&spot.local);
                local.y.atan2(local.x).to_degrees().rem_euclid(360.0)
            }
            Self::Polar(frame) => triangle::angle(&frame.z, &(spot.local - frame.origin)).to_degrees(),
            Self::Distance(skin) => distance(skin, &spot.local),
            Self::Depth(skin) => distance(skin, &spot.world),
            Self::Voxels(voxels) => voxels.at(&spot.local),
        }
    }
}

pub fn spine(legs: Vec<Leg>) -> Vec<Piece> {
    legs.into_iter().map(|leg| Piece::Tube(leg.into(), 0.0)).collect()
}

/// x and y across a path, and z along it. Past its ends it goes on straight.
pub fn across(spine: &Skin, point: &Vec3, notes: &mut Notes) -> Vec3 {
    let index = spine.foot(point, f64::INFINITY, notes).map_or(0, |foot| foot.piece);
    let Piece::Tube(leg, _) = &spine.pieces[index] else { unreachable!("a spine is made of legs") };
    let (station, frame) = leg.foot(point);
    let local = frame.local(point);
    if index == 0 && station == 0.0 || index + 1 == spine.pieces.len() && station == leg.length {
        return local + Vec3::z() * (leg.before + station);
    }
    // Outside a sharp corner, the section turns about it.
    let flat = local.xy().try_normalize(0.0).unwrap_or(crate::geom::Vec2::x()) * local.norm();
    flat.push(leg.before + station)
}
