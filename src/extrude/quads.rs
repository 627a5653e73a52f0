//! A die's working surfaces as quads along its flow lines and sections, and those lines for pictures.

use super::Die;
use super::flux::nodes_along;
use crate::error::{self, Result};
use crate::geom::curve::CORNER;
use crate::geom::interval::{divide, subdivided};
use crate::geom::{Curve, Interval, Surface, Vec2, Vec3};
use crate::job::Job;
use crate::mesh::{Element, Id, Location, Mesh, Part, Quantity, Unit};

/// The default size of an element, as a share of the billet's.
const SIZE: f64 = 0.025;
/// The most that a side turns from one element to the next, in radians.
const TURN: f64 = 0.26;

impl Die {
    /// Parts 1 and 2 are the wall and the land, and the rest are mandrels. Normals point toward the metal.
    /// It has the quantity `wall_angle`.
    pub fn quads(&self, job: &Job, size: Option<f64>) -> Result<Mesh> {
        let size = error::positive("the element size", size.unwrap_or(SIZE * self.billet.area().sqrt()))?;
        let (outlet, end) = (Curve::from(self.wall.isoline(0, 1.0)), self.length + self.land);
        let perimeter: f64 = self
            .profile
            .voids
            .iter()
            .chain([&self.profile.outline, &self.billet.contour])
            .map(|own| own.rough_length())
            .sum();
        job.afford("the mesh", (perimeter / size * (end + self.billet.area().sqrt()) / size) as u64, 400)?;
        let [columns, rows] = [0, 1].map(|axis| self.steps(axis, size, &outlet));
        let heights = |range: Interval| range.steps((range.length() / size).ceil().max(1.0) as usize);

        let mut mesh = Mesh::default();
        let ring =
            |v: f64| columns[1..].iter().map(|&u| self.wall.point(Vec2::new(u, v))).collect::<Vec<_>>();
        let lifted = |ring: &[Vec3], z: f64| ring.iter().map(|point| point.xy().push(z)).collect::<Vec<_>>();
        let mut rings = job.map("Meshing", &rows, |&v| Ok(ring(v)))?;
        let land = heights(Interval::new(self.length, end)).skip(1).filter(|_| self.land > 0.0);
        rings.extend(land.map(|z| lifted(&ring(1.0), z)));
        add_tube(&mut mesh, &rings, |row| if row + 1 < rows.len() { 1 } else { 2 });
        mesh.parts = [(1, "wall"), (2, "land")].map(|(id, name)| Part { id, name: name.into() }).into();
        for (void, id) in self.profile.voids.iter().zip(3..) {
            let corners = void
                .0
                .iter()
                .flat_map(|curve| nodes_along(curve, size).into_iter().skip(1).map(|t| curve.point(t)));
            let clockwise: Vec<_> = corners.collect::<Vec<_>>().into_iter().rev().collect();
            add_tube(
                &mut mesh,
                &heights(Interval::new(0.0, end)).map(|z| lifted(&clockwise, z)).collect::<Vec<_>>(),
                |_| id,
            );
            mesh.parts.push(Part { id, name: format!("mandrel {}", id - 2) });
        }
        let wall = Surface::from(self.wall.clone());
        let on_wall = rows.iter().flat_map(|&v| columns[1..].iter().map(move |&u| Vec2::new(u, v)));
        let mut angles: Vec<_> =
            on_wall.map(|uv| wall.normal(uv).z.abs().min(1.0).asin().to_degrees()).collect();
        angles.resize(mesh.nodes.len(), 0.0);
        mesh.quantities.push(Quantity::scalars("wall_angle", Location::Node, Unit::Degree, angles));
        mesh.checked()
    }

    /// Parameters along one axis, so that no side is longer than `size` or turns sharply, and corners have nodes.
    fn steps(&self, axis: usize, size: f64, outlet: &Curve) -> Vec<f64> {
        let (domain, breaks) = (self.wall.domain(), self.wall.bases()[axis].breaks());
        let probes = subdivided(&breaks, |_| 64usize.div_ceil(breaks.len()));
        let across = if axis == 0 { domain[1].steps(6).collect() } else { self.wall.bases()[0].breaks() };
        let lines: Vec<_> = across.into_iter().map(|at| self.wall.isoline(axis, at)).collect();
        let cost = |stretch: Interval| {
            let of_line = |(index, line): (usize, &crate::geom::nurbs::Nurbs<1>)| {
                let [_, first, second] = line.derivatives(stretch.middle());
                // Around the die, only the outlet's bends must be kept.
                let turn = if axis == 1 || index + 1 == lines.len() {
                    first.cross(&second).norm() / first.norm_squared()
                } else {
                    0.0
                };
                (first.norm() / size).max(turn / TURN) * stretch.length()
            };
            lines.iter().enumerate().map(of_line).fold(0.0, f64::max)
        };
        let mut stops = domain[axis].ends().to_vec();
        if axis == 0 {
            stops =
                [outlet, &Curve::from(self.wall.isoline(0, 0.0))].map(|ring| ring.corners(CORNER)).concat();
            stops.sort_by(f64::total_cmp);
            stops.dedup();
        }
        divide(&probes, &Interval::between(&probes).map(cost).collect::<Vec<_>>(), &stops, 3)
    }

    /// Flow lines that are evenly spaced at the inlet, and evenly spaced sections.
    pub fn lines(&self) -> Vec<Vec<Vec3>> {
        let (domain, inlet) = (self.wall.domain(), self.wall.isoline(0, 0.0));
        let around = subdivided(&self.wall.bases()[0].breaks(), |span| {
            (400.0 * span.length() / domain[0].length()).ceil().max(3.0) as usize
        });
        let steps: Vec<_> = Interval::between(&around)
            .map(|step| (inlet.point(step.end) - inlet.point(step.start)).norm())
            .collect();
        let spacing = steps.iter().sum::<f64>() / 48.0;
        let starts = divide(
            &around,
            &steps.iter().map(|step| step / spacing).collect::<Vec<_>>(),
            &domain[0].ends(),
            1,
        );
        let flow_lines = starts[1..]
            .iter()
            .map(|&u| domain[1].steps(80).map(|v| self.wall.point(Vec2::new(u, v))).collect());
        let sections =
            domain[1].steps(8).map(|v| around.iter().map(|&u| self.wall.point(Vec2::new(u, v))).collect());
        flow_lines.chain(sections).collect()
    }
}

/// Quads between rings of equally many nodes, facing the left of them. `part` takes the index of the lower ring.
fn add_tube(mesh: &mut Mesh, rings: &[Vec<Vec3>], part: impl Fn(usize) -> Id) {
    let (first, count) = (mesh.nodes.len(), rings[0].len());
    mesh.nodes.extend(rings.iter().flatten());
    for (row, column) in (0..rings.len() - 1).flat_map(|row| (0..count).map(move |column| (row, column))) {
        let node = |up: usize, on: usize| (first + (row + up) * count + (column + on) % count) as u32;
        mesh.elements.push(Element::new([node(0, 0), node(1, 0), node(1, 1), node(0, 1)]));
        mesh.part_ids.push(part(row));
    }
}
