//! Offsetting a tool mesh along its normals, without opening its tears.
//!
//! Each node takes the move that shifts the planes of all elements around it by the distance, which
//! also miters sharp edges. "Around it" goes by position, so nodes on both sides of a tear see the
//! same planes and stay together.

use super::apply::{displace, report_flipped, turned_elements};
use crate::error::{self, Result};
use crate::geom::cloud::eigen;
use crate::geom::{Aabb, Bvh, Mat3, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::mesh::edges::Side;
use crate::mesh::select::Selection;
use crate::mesh::surface::MeshSurface;
use crate::mesh::topology::Topology;
use crate::report::{Place, counted, rounded};

/// Without a stated gap, a rim node looks for the far side of a tear within this share of its rim sides.
const TEAR_REACH: f64 = 0.4;
/// Normals that spread less than this, as a ratio of eigenvalues, belong to one smooth surface (about 11 degrees).
const SMOOTH: f64 = 0.01;
/// A miter reaches at most this many times the distance.
const MITER_LIMIT: f64 = 4.0;
/// A result that is off by more than this share of the distance carries a warning.
const TOLERANCE: f64 = 0.1;

#[derive(Clone, Default)]
pub struct OffsetOptions {
    pub distance: f64,
    /// The widest tear to keep closed; judged by the element size if `None`.
    pub gap: Option<f64>,
    /// The parts or sets to offset; all elements if empty.
    pub parts: Vec<String>,
}

pub fn offset(job: &Job, mesh: &Mesh, options: &OffsetOptions) -> Result<Mesh> {
    let distance = error::finite("distance", options.distance)?;
    let gap = options.gap.map(|gap| error::not_negative("gap", gap)).transpose()?;
    mesh.require_elements("the mesh to offset")?;
    job.afford("the offset", mesh.nodes.len().max(mesh.elements.len()) as u64, 700)?;
    let selection = Selection::new(mesh, &options.parts)?;
    let tool = selection.extract(mesh);
    let topology = Topology::new(job, &tool, gap)?;
    topology.warn_if_reversed(job, &tool);

    let mut planes = job.collect(std::iter::repeat_n(Planes::default(), tool.nodes.len()))?;
    job.each(tool.elements.iter().zip(&topology.normals), |(element, normal)| {
        element
            .angles(&tool.nodes)
            .for_each(|(node, angle, _)| planes[topology.leaders[node] as usize].add(normal, angle));
    })?;
    let tears = bridge_tears(job, &tool, &topology, gap, &mut planes)?;
    let mut moves = job.tabulate("Offsetting", planes.len(), |node| {
        planes[topology.leaders[node] as usize].unit_move() * distance
    })?;
    for mid in &tool.mid_nodes {
        moves[mid.node as usize] = mid.between.iter().map(|&end| moves[end as usize] / 2.0).sum();
    }

    let moved = displace(job, mesh, &selection, moves.iter().copied())?;
    report_flipped(job, &moved, &turned_elements(job, mesh, &moved)?);
    let opening = |tear: &Tear| {
        moves[tear.node] - moves[tear.side.from as usize].lerp(&moves[tear.side.to as usize], tear.along)
    };
    job.figure("tear_growth", tears.iter().map(|tear| opening(tear).norm()).fold(0.0, f64::max));
    check(job, &tool, &topology, &moves, distance)?;
    Ok(moved)
}

/// The normal equations for a move `v` with `normal · v = 1` for each plane.
#[derive(Clone, Copy, Default)]
struct Planes {
    moments: Mat3,
    normals: Vec3,
}

impl Planes {
    fn add(&mut self, normal: &Vec3, weight: f64) {
        self.moments += normal * normal.transpose() * weight;
        self.normals += normal * weight;
    }

    /// The mean normal, corrected along the directions that the planes clearly determine.
    fn unit_move(&self) -> Vec3 {
        let (mean, axes) = (unit(self.normals), eigen(&self.moments));
        let lack = self.normals - self.moments * mean;
        let firm = axes.iter().filter(|(value, _)| *value > SMOOTH * axes[0].0);
        firm.fold(mean, |sum, (value, axis)| sum + axis * (axis.dot(&lack) / value))
            .cap_magnitude(MITER_LIMIT)
    }
}

/// A rim node that lies against another element's open side.
struct Tear {
    node: usize,
    side: Side,
    along: f64,
}

/// Adds to each rim node the planes of the elements across a tear that welding could not close:
/// T-junctions, unequal meshes and wide gaps.
fn bridge_tears(
    job: &Job,
    tool: &Mesh,
    topology: &Topology,
    gap: Option<f64>,
    planes: &mut [Planes],
) -> Result<Vec<Tear>> {
    let sides: Vec<_> = topology.edges.open().collect();
    let ends = |side: &Side| [side.from, side.to].map(|node| tool.nodes[node as usize]);
    let tree = Bvh::new(job, sides.len(), 4, |i| Aabb::around(&ends(&sides[i])))?;
    let (mut shortest, mut inward) = (vec![f64::INFINITY; planes.len()], vec![Vec3::zeros(); planes.len()]);
    let into_element = |side: &Side| {
        let ([a, b], center) = (ends(side), tool.elements[side.element as usize].center(&tool.nodes));
        unit((b - a).cross(&(center - a)).cross(&(b - a)))
    };
    for side in &sides {
        let [a, b] = ends(side);
        for node in [side.from as usize, side.to as usize] {
            (shortest[node], inward[node]) =
                (shortest[node].min((b - a).norm()), inward[node] + into_element(side));
        }
    }
    let rim = topology.edges.open_nodes();
    let mut tears = job.gather("Bridging tears", rim.len(), 512, |range, tears| {
        for node in rim[range].iter().map(|&node| node as usize) {
            let (point, reach) = (tool.nodes[node], gap.unwrap_or(TEAR_REACH * shortest[node]));
            tree.near(&point, reach * reach, |index, _| {
                let (side, [a, b]) = (sides[index], ends(&sides[index]));
                let along = triangle::along_segment(&a, &b, &point);
                let is_own = topology.elements[side.element as usize].corners().contains(&(node as u32));
                // The far side of a tear leads away. The node's own rim, or a sheet on top of it, leads the same way.
                let leads_away = into_element(&side).dot(&unit(inward[node])) < 0.3;
                if !is_own && leads_away && (a.lerp(&b, along) - point).norm() <= reach {
                    tears.push(Tear { node, side, along });
                }
            });
        }
    })?;
    let normal = |tear: &Tear| topology.normals[tear.side.element as usize];
    let opposed = tears.extract_if(.., |tear| normal(tear).dot(&unit(planes[tear.node].normals)) < -0.9);
    let opposed: Vec<_> = opposed.map(|tear| tool.node_place(tear.node)).collect();
    if let Some(first) = opposed.first() {
        let message = format!("the two sides of a tear face opposite ways and move apart, first {first}");
        job.warn_at("opposed_normals", message, opposed);
    }
    for run in tears.chunk_by(|a, b| a.node == b.node) {
        run.iter()
            .for_each(|tear| planes[tear.node].add(&normal(tear), std::f64::consts::PI / run.len() as f64));
    }
    Ok(tears)
}

/// Measures the result against the input: each corner over its element's plane, and each node against
/// the whole surface, which shows where a radius or a channel is too narrow for the offset.
fn check(job: &Job, tool: &Mesh, topology: &Topology, moves: &[Vec3], distance: f64) -> Result<()> {
    let mut errors = vec![0.0f64; moves.len()];
    for (element, normal) in
        tool.elements.iter().zip(&topology.normals).filter(|(_, normal)| **normal != Vec3::zeros())
    {
        for node in element.corners().iter().map(|&node| node as usize) {
            errors[node] = errors[node].max((moves[node].dot(normal) - distance).abs());
        }
    }
    let (surface, attached) = (MeshSurface::new(job, tool, topology)?, tool.attached_nodes());
    let errors = job.tabulate("Checking the result", moves.len(), |node| match attached[node] {
        true => errors[node]
            .max(distance.abs() - surface.distance(&(tool.nodes[node] + moves[node]), distance.abs())),
        false => 0.0,
    })?;
    let residual = errors.iter().copied().fold(0.0, f64::max);
    job.figure("residual", residual);

    let moved_place =
        |node: usize| Place { point: (tool.nodes[node] + moves[node]).into(), ..tool.node_place(node) };
    let poor: Vec<_> = (0..errors.len())
        .filter(|&node| errors[node] > TOLERANCE * distance.abs())
        .map(moved_place)
        .collect();
    if let Some(first) = poor.first() {
        let (count, residual) = (counted(poor.len(), "node"), rounded(residual, 3));
        let cause = "a radius or channel is narrower than the offset, or a corner is too sharp";
        job.warn_at(
            "offset_residual",
            format!("{count} miss the distance by up to {residual}, first {first}: {cause}"),
            poor,
        );
    }
    let loose = attached.iter().filter(|&&attached| !attached).count();
    if loose > 0 {
        job.warn(
            "loose_nodes",
            format!("{} that no shell element uses stayed in place", counted(loose, "node")),
        );
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::Report;
    use crate::testing::*;

    fn offset_by(mesh: &Mesh, distance: f64) -> (Mesh, Report) {
        reported(|job| offset(job, mesh, &OffsetOptions { distance, ..OffsetOptions::default() }))
    }

    /// A quarter of a cylinder of radius 10 around x, facing out; `v` is the share of the arc.
    fn cylinder(u: f64, v: f64) -> Vec3 {
        let angle = std::f64::consts::FRAC_PI_2 * v;
        Vec3::new(20.0 * u, 10.0 * angle.sin(), 10.0 * angle.cos())
    }

    #[test]
    fn a_cube_is_mitered_exactly_whole_torn_or_with_a_reversed_face() {
        let mut reversed = cube(1.0);
        reverse(&mut reversed, [3]);
        for (mesh, warnings) in
            [(cube(1.0), vec![]), (torn(&cube(1.0), 0.0), vec![]), (reversed, vec!["reversed_elements"])]
        {
            let (moved, report) = offset_by(&mesh, 0.5);
            assert!(largest_gap(&moved.nodes, &displaced(&mesh, |p| p / 2.0).nodes) < 1e-12);
            assert_eq!(warning_codes(&report), warnings);
        }
    }

    #[test]
    fn a_torn_cylinder_grows_by_the_distance_and_stays_together() {
        let whole = sheet(20, 40, cylinder);
        let (moved, report) = offset_by(&torn(&whole, 1e-3), 2.0);
        assert!(moved.nodes.iter().all(|p| (p.yz().norm() - 12.0).abs() < 5e-3));
        let mut first_copy = vec![None; whole.nodes.len()];
        for (&node, position) in whole.elements.iter().flat_map(|element| element.corners()).zip(&moved.nodes)
        {
            assert!((*first_copy[node as usize].get_or_insert(position) - position).norm() < 4e-3);
        }
        assert!(report.warnings.is_empty() && report.number("residual").unwrap() < 0.01);
    }

    #[test]
    fn unequal_meshes_across_a_gap_at_a_sharp_edge_stay_together() {
        let top = sheet(4, 3, |u, v| Vec3::new(12.0 * u, 9.0 * v - 9.2, 0.0));
        let wall = sheet(6, 4, |u, v| Vec3::new(12.0 * u, 0.0, -9.0 * v - 0.2));
        let mesh = joined(&[top, wall]);
        let (moved, report) = offset_by(&mesh, 1.0);
        for (before, after) in mesh.nodes.iter().zip(&moved.nodes).filter(|(p, _)| p.yz().norm() < 0.3) {
            assert!((after - before - Vec3::new(0.0, 1.0, 1.0)).norm() < 1e-12);
        }
        assert!(report.number("tear_growth").unwrap() < 1e-12);
    }

    #[test]
    fn an_offset_past_a_concave_radius_is_reported() {
        let (_, report) = offset_by(&sheet(5, 20, cylinder), -13.0);
        assert_eq!(warning_codes(&report), ["flipped_elements", "offset_residual"]);
    }
}
