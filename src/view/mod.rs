//! PNG pictures of results, drawn in software: shaded, anti-aliased, colored by a quantity.

mod camera;
mod canvas;
mod legend;
mod palette;
mod raster;
mod scene;
mod section;
#[cfg(test)]
mod tests;

use camera::Camera;
use canvas::Canvas;
use scene::Scene;
pub use section::section;

use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::Mesh;

const SIDES: std::ops::RangeInclusive<usize> = 200..=8192;

#[derive(Clone)]
pub struct PictureOptions {
    pub width: usize,
    pub height: usize,
    /// The quantity to color by. If `None`, the mesh's first one, or its parts if it has none.
    pub quantity: Option<String>,
    /// The values at the two ends of the color scale; the quantity's own if `None`.
    pub range: Option<[f64; 2]>,
    /// The direction from the model toward the viewer; obliquely onto its broad side if `None`.
    pub eye: Option<Vec3>,
    pub title: String,
    /// What the mesh's numbers mean. Only a label.
    pub length_unit: String,
    /// Polylines on the mesh, which are drawn in place of its elements' edges.
    pub lines: Vec<Vec<Vec3>>,
    /// Polylines to draw attention to.
    pub marks: Vec<Vec<Vec3>>,
}

impl Default for PictureOptions {
    fn default() -> Self {
        Self {
            width: 1280,
            height: 800,
            quantity: None,
            range: None,
            eye: None,
            title: String::new(),
            length_unit: "mm".into(),
            lines: Vec::new(),
            marks: Vec::new(),
        }
    }
}

pub fn png(job: &Job, mesh: &Mesh, options: &PictureOptions) -> Result<Vec<u8>> {
    draw(job, mesh, options)?.png(job)
}

/// With room for a scene of this many items.
fn blank(job: &Job, options: &PictureOptions, items: usize) -> Result<Canvas> {
    let (width, height) = (options.width, options.height);
    if !SIDES.contains(&width) || !SIDES.contains(&height) {
        let (least, most) = SIDES.into_inner();
        return Err(Error::argument(format!(
            "a picture's sides must be {least} to {most} pixels, but are {width} and {height}"
        )));
    }
    job.afford("the picture", (width * height + 100 * items) as u64, 6)?;
    Ok(Canvas::new(width, height))
}

fn draw(job: &Job, mesh: &Mesh, options: &PictureOptions) -> Result<Canvas> {
    let mut canvas = blank(job, options, mesh.elements.len() + mesh.nodes.len())?;
    let coloring = palette::Coloring::new(mesh, options)?;
    let shown: Vec<_> = mesh.shape_nodes().into_iter().map(|node| mesh.nodes[node]).collect();
    let camera = Camera::new(&shown, options.eye, legend::model_area(&canvas))?;
    let mut scene = Scene::of_mesh(job, mesh, &camera, &coloring, canvas.em())?;
    if !options.lines.is_empty() {
        scene.trace(&options.lines, &camera, canvas.em());
    }
    scene.mark(&options.marks, &camera, canvas.em());
    raster::paint(job, &scene, &coloring, &mut canvas)?;
    legend::draw(&mut canvas, &coloring, &camera, options);
    Ok(canvas)
}
