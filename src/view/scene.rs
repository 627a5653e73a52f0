//! What there is to draw, in the picture's coordinates: triangles, lines and dots.

use nalgebra::Vector3;

use super::camera::Camera;
use super::palette::{ALARM, Color, Coloring};
use crate::error::Result;
use crate::geom::{Vec3, unit};
use crate::job::Job;
use crate::mesh::edges::{Edges, Side};
use crate::mesh::{Location, Mesh};

/// Elements whose normals agree less than this meet at a drawn edge (35 degrees).
const CREASE: f64 = 0.82;
/// A node is shaded smoothly if the normals of all its elements agree this well with their mean (20 degrees).
const SMOOTH: f64 = 0.94;

pub type Point = Vector3<f32>;

#[derive(Clone, Copy)]
pub enum Paint {
    Flat(Color),
    /// Each corner's place on the color scale.
    Scale([f32; 3]),
}

pub struct Triangle {
    pub corners: [Point; 3],
    pub normals: [Point; 3],
    pub paint: Paint,
}

/// A line with round ends, or a dot if its ends coincide.
pub struct Stroke {
    pub ends: [Point; 2],
    pub radius: f32,
    pub color: Color,
    pub opacity: f32,
}

pub struct Scene {
    pub triangles: Vec<Triangle>,
    pub strokes: Vec<Stroke>,
}

impl Scene {
    /// `em` is the picture's text size, which line widths go by.
    pub fn of_mesh(job: &Job, mesh: &Mesh, camera: &Camera, coloring: &Coloring, em: f64) -> Result<Self> {
        let points: Vec<Point> = mesh.nodes.iter().map(|node| camera.project(node).cast()).collect();
        let areas = job.collect(
            mesh.elements.iter().map(|element| camera.rotation * element.area_vector(&mesh.nodes)),
        )?;
        let node_normals = smooth_normals(job, mesh, &areas)?;
        let paint = |element: usize, corners: [u32; 3]| match &coloring.scale {
            _ if coloring.alarms.get(element) == Some(&true) => Paint::Flat(ALARM),
            Some(scale) => Paint::Scale(corners.map(|node| {
                scale.share(
                    scale.values
                        [if scale.quantity.location == Location::Node { node as usize } else { element }],
                ) as f32
            })),
            None => Paint::Flat(
                coloring.part(mesh.parts.partition_point(|part| part.id < mesh.part_ids[element])),
            ),
        };
        let triangles = job.gather("Drawing", mesh.elements.len(), 4096, |range, triangles| {
            for element in range {
                let own = unit(areas[element]);
                let normal = |node: u32| node_normals[node as usize].unwrap_or(own).cast();
                triangles.extend(mesh.elements[element].triangles(&mesh.nodes).map(|corners| Triangle {
                    corners: corners.map(|node| points[node as usize]),
                    normals: corners.map(normal),
                    paint: paint(element, corners),
                }));
            }
        })?;
        let strokes = if mesh.elements.is_empty() {
            dots(&points, coloring, em)
        } else {
            edges(job, mesh, &points, &areas, coloring, em as f32)?
        };
        Ok(Self { triangles, strokes })
    }

    /// Replaces the faint edges by these lines.
    pub fn trace(&mut self, lines: &[Vec<Vec3>], camera: &Camera, em: f64) {
        self.strokes.retain(|stroke| stroke.opacity > 0.5);
        self.strokes.extend(strokes(lines, camera, em, 0.03, [0.05; 3], 0.7));
    }

    pub fn mark(&mut self, lines: &[Vec<Vec3>], camera: &Camera, em: f64) {
        self.strokes.extend(strokes(lines, camera, em, 0.11, [0.85, 0.0, 0.05], 1.0));
    }
}

/// None at a crease, where the mean would make a flat face look bent.
fn smooth_normals(job: &Job, mesh: &Mesh, areas: &[Vec3]) -> Result<Vec<Option<Vec3>>> {
    let mut normals = job.collect(mesh.node_normals(job, areas.iter().copied())?.into_iter().map(Some))?;
    job.each(mesh.elements.iter().zip(areas), |(element, area)| {
        for &node in element.corners() {
            normals[node as usize].take_if(|mean| mean.dot(area) < SMOOTH * area.norm());
        }
    })?;
    Ok(normals)
}

/// `radius` is a share of `em`.
fn strokes(
    lines: &[Vec<Vec3>],
    camera: &Camera,
    em: f64,
    radius: f64,
    color: [f32; 3],
    opacity: f32,
) -> Vec<Stroke> {
    // The lines are exact, so they may dip just under the flat elements.
    let lifted = |point: &Vec3| (camera.project(point) + Vec3::z() * 5.0 * radius * em).cast();
    let stroke = |pair: &[Vec3]| Stroke {
        ends: [&pair[0], &pair[1]].map(lifted),
        radius: (radius * em) as f32,
        color,
        opacity,
    };
    lines.iter().flat_map(|line| line.windows(2)).map(stroke).collect()
}

fn dots(points: &[Point], coloring: &Coloring, em: f64) -> Vec<Stroke> {
    let radius = (em * (25.0 / (points.len() as f64).sqrt()).clamp(0.06, 0.3)) as f32;
    let scale = coloring.scale.as_ref().filter(|scale| scale.quantity.location == Location::Node);
    let color = |node: usize| {
        scale.map_or([0.25, 0.35, 0.5], |scale| scale.color(scale.share(scale.values[node]) as f32))
    };
    points
        .iter()
        .enumerate()
        .map(|(node, &point)| Stroke { ends: [point; 2], radius, color: color(node), opacity: 1.0 })
        .collect()
}

/// Rims, creases and part borders. The other edges are drawn faintly, where elements are large enough to see.
fn edges(
    job: &Job,
    mesh: &Mesh,
    points: &[Point],
    areas: &[Vec3],
    coloring: &Coloring,
    em: f32,
) -> Result<Vec<Stroke>> {
    let edges = Edges::new(job, &mesh.elements, mesh.nodes.len())?;
    let ends = |sides: &[Side]| [sides[0].from, sides[0].to].map(|node| points[node as usize]);
    let lengths = job.collect(edges.iter().map(ends).map(|[a, b]| f64::from((a - b).norm())))?;
    let is_coarse = crate::geom::quantile(lengths, 0.5) as f32 > 0.4 * em;
    // Where every element is torn from the next, the rims would blacken the picture.
    let rim_opacity = if is_coarse || edges.open().count() < mesh.elements.len() { 0.85 } else { 0.1 };
    let stroke = |sides: &[Side]| {
        let line = |radius: f32, color: Color, opacity: f32| {
            Some(Stroke { ends: ends(sides), radius: radius * em, color, opacity })
        };
        // A wall that is undercut faces away from most viewers, so its outline must stand out.
        if sides.iter().any(|side| coloring.alarms.get(side.element as usize) == Some(&true)) {
            return line(0.06, ALARM, 1.0);
        }
        let [a, b] = sides else { return line(0.035, [0.1; 3], rim_opacity) };
        let (agreement, [a, b]) =
            (if a.from == b.from { -1.0 } else { 1.0 }, [a, b].map(|side| side.element as usize));
        match agreement * areas[a].dot(&areas[b]) < CREASE * areas[a].norm() * areas[b].norm()
            || mesh.part_ids[a] != mesh.part_ids[b]
        {
            true => line(0.035, [0.1; 3], 0.85),
            false => line(0.022, [0.1; 3], 0.2).filter(|_| is_coarse),
        }
    };
    let mut strokes = Vec::new();
    job.each(edges.iter(), |sides| strokes.extend(stroke(sides)))?;
    Ok(strokes)
}
