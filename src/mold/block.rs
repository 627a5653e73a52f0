//! The block around the part, and closing each half with its walls.

use std::sync::Arc;

use super::sheet::{BLOCK, fill};
use super::{CAVITY, Size};
use crate::body::Origin;
use crate::error::{self, Error, Result};
use crate::geom::{Aabb, Frame, Surface, Vec3};
use crate::report::{Place, rounded};
use crate::solid::{Solid, Source, Tag, Triangle};

/// The default margin, as a share of the part's size.
const MARGIN: f64 = 0.15;

/// Its upright edges and its walls are numbered counterclockwise. Wall 0 faces along x, and runs from edge 0 to edge 1.
pub struct Block {
    /// Through the origin, with z along the pull.
    pub frame: Frame,
    /// In that frame.
    pub bounds: Aabb,
    /// The directions of the sizes that the user gives and is told: x, y and z, unless the pull is along none of those.
    pub axes: [Vec3; 3],
}

impl Block {
    pub fn new(part: &Solid, frame: Frame, size: Size) -> Result<Self> {
        let axes = if frame.z.amax() == 1.0 {
            [Vec3::x(), Vec3::y(), Vec3::z()]
        } else {
            [frame.x, frame.y, frame.z]
        };
        let own = part
            .nodes
            .iter()
            .fold(Aabb::EMPTY, |all, node| all.join(&Aabb::point(axes.map(|axis| axis.dot(node)).into())));
        let margins = match size {
            Size::Default => Vec3::repeat(MARGIN * own.diagonal()),
            Size::Margins(margins) => margins,
            Size::Sides(sides) => (sides - own.size()) / 2.0,
        };
        margins.iter().try_for_each(|&margin| error::finite("the block's size", margin).map(drop))?;
        if margins.min() <= 1e-3 * own.diagonal() || margins.max() > 1e3 * own.diagonal() {
            let [x, y, z] = <[f64; 3]>::from(own.size()).map(|side| rounded(side, 6));
            return Err(Error::argument(format!(
                "the block must leave a margin around the part, which is {x} by {y} by {z}"
            )));
        }
        let corners = [own.min - margins, own.max + margins]
            .map(|corner| frame.local(&(0..3).map(|axis| axes[axis] * corner[axis]).sum()));
        Ok(Self { frame, bounds: Aabb::around(&corners), axes })
    }

    /// Along its axes.
    pub fn extent(&self) -> Aabb {
        let corners = [self.bounds.min, self.bounds.max].map(|corner| self.frame.affine().apply(&corner));
        Aabb::around(&corners.map(|corner| Vec3::from(self.axes.map(|axis| axis.dot(&corner)))))
    }

    fn corner(&self, edge: usize, height: f64) -> Vec3 {
        let Aabb { min, max } = self.bounds;
        let [x, y] = [[max.x, min.y], [max.x, max.y], [min.x, max.y], [min.x, min.y]][edge % 4];
        self.frame.affine().apply(&Vec3::new(x, y, height))
    }

    /// Where a plane meets an upright edge, if it does so well within the block.
    pub fn corner_on(&self, edge: usize, origin: &Vec3, normal: &Vec3) -> Option<Vec3> {
        let height = (origin - self.corner(edge, 0.0)).dot(normal) / self.frame.z.dot(normal);
        self.holds_height(height).then(|| self.corner(edge, height))
    }

    fn holds_height(&self, height: f64) -> bool {
        let margin = 1e-4 * self.bounds.size().z;
        self.bounds.min.z + margin < height && height < self.bounds.max.z - margin
    }

    /// Where a ray from inside meets a wall.
    pub fn reach(&self, from: &Vec3, way: &Vec3) -> Result<Vec3> {
        let (start, step) = (self.frame.local(from), self.frame.local(way));
        let length = |axis: usize| {
            ((if step[axis] > 0.0 { self.bounds.max } else { self.bounds.min }[axis] - start[axis])
                / step[axis])
                .abs()
        };
        let length = length(0).min(length(1));
        if self.holds_height(start.z + step.z * length) {
            return Ok(from + way * length);
        }
        let place = Place::point(*from);
        Err(Error::data(format!(
            "extruded from {place}, the parting surface leaves the block through its top or its bottom"
        ))
        .at([place]))
    }

    /// How far around the walls a point on them is: the wall's number and a share of it.
    fn way_around(&self, point: &Vec3) -> f64 {
        let share = (self.frame.local(point) - self.bounds.min).component_div(&self.bounds.size());
        let walls = [
            (1.0 - share.x, share.y),
            (1.0 - share.y, 2.0 - share.x),
            (share.x, 3.0 - share.y),
            (share.y, 3.0 + share.x),
        ];
        walls.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |own| own.1)
    }

    /// The upright edges that are passed, counterclockwise, from one point on the walls to another. If that is just
    /// behind the first, they are passed only on a way `around` the part.
    pub fn corners_between(
        &self,
        from: &Vec3,
        to: &Vec3,
        around: bool,
    ) -> impl Iterator<Item = usize> + use<> {
        let (start, end) = (self.way_around(from), self.way_around(to));
        let is_back = end < start - if around { 0.0 } else { 0.5 };
        let is_behind = !around && end > start + 3.5;
        start as usize + 1..if is_behind { 0 } else { (end + if is_back { 4.0 } else { 0.0 }) as usize + 1 }
    }

    /// Adds the walls from the `rim` of the parting surface to one end, and that end, to a half.
    pub fn close(&self, rim: &[u32], side: usize, half: &mut Solid) -> Result<()> {
        let (height, way) = if side == CAVITY { (self.bounds.max.z, 1.0) } else { (self.bounds.min.z, -1.0) };
        let ends: Vec<_> = (0..4).map(|edge| (half.nodes.len() + edge) as u32).collect();
        half.nodes.extend((0..4).map(|edge| self.corner(edge, height)));
        let distance = |edge: usize, at: usize| {
            (self.frame.local(&(half.point(rim[at]) - self.corner(edge, 0.0)))).xy().norm()
        };
        let starts: Vec<_> = (0..4)
            .map(|edge| {
                (0..rim.len()).min_by(|&a, &b| distance(edge, a).total_cmp(&distance(edge, b))).unwrap_or(0)
            })
            .collect();
        let walls = (0..4).map(|wall| {
            let (from, to) = (starts[wall], starts[(wall + 1) % 4]);
            let along = (from..=if to < from { to + rim.len() } else { to }).map(|at| rim[at % rim.len()]);
            (
                ["+x", "+y", "-x", "-y"][wall],
                [self.frame.x, self.frame.y, -self.frame.x, -self.frame.y][wall],
                along.chain([ends[(wall + 1) % 4], ends[wall]]).collect(),
            )
        });
        let end = (["top", "bottom"][side], self.frame.z * way, ends.clone());
        for ((name, normal, mut ring), id) in
            walls.chain([end]).collect::<Vec<(_, _, Vec<u32>)>>().into_iter().zip(1..)
        {
            if side != CAVITY {
                ring.reverse();
            }
            let frame = Frame::new(
                half.point(ring[if side == CAVITY { ring.len() - 1 } else { 0 }]),
                normal,
                self.frame.z,
            )?;
            let (tag, origin) = (Tag::of(half.faces.len()), Origin { input: BLOCK, face: id });
            let triangles = fill(half, &[ring], &frame);
            half.triangles.extend(triangles.into_iter().map(|corners| Triangle { corners, tag }));
            half.faces.push(Arc::new(Source {
                origin,
                name: format!("block {name}"),
                surface: Some(Surface::Plane(frame)),
                ..Source::default()
            }));
        }
        Ok(())
    }
}
