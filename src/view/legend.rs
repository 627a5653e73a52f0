//! Everything around the model: title, color scale or part list, axes and size.

use super::PictureOptions;
use super::camera::Camera;
use super::canvas::Canvas;
use super::palette::{ALARM, Color, Coloring, Scale, UNDEFINED};
use crate::geom::Vec3;
use crate::mesh::{Quantity, Unit};
use crate::report::rounded;

const INK: Color = [0.12; 3];
const FAINT: Color = [0.4; 3];
/// The width of the legend's column, in text heights.
const COLUMN: f64 = 11.5;
const LISTED_PARTS: usize = 10;

/// Left, top, right and bottom of the room that is left for the model.
pub fn model_area(canvas: &Canvas) -> [f64; 4] {
    let em = canvas.em();
    [2.0 * em, 3.5 * em, canvas.width as f64 - (COLUMN + 1.5) * em, canvas.height as f64 - 4.0 * em]
}

/// Draws the title, the axes and the size. The legend is still to be written.
pub fn surround<'a>(canvas: &'a mut Canvas, camera: &Camera, options: &PictureOptions) -> Column<'a> {
    let (em, width, height) = (canvas.em(), canvas.width as f64, canvas.height as f64);
    canvas.text(&options.title, [1.2 * em, 1.7 * em], 1.3 * em, width - em, INK);
    let [x, y, z] = [0, 1, 2].map(|axis| rounded(camera.model_size[axis], 4));
    canvas.text(
        &format!("{x} × {y} × {z} {}", options.length_unit),
        [7.0 * em, height - 1.4 * em],
        0.9 * em,
        width,
        FAINT,
    );
    let origin = Vec3::new(3.3 * em, height - 3.0 * em, 0.0);
    for (axis, (name, color)) in
        [("x", [0.8, 0.15, 0.15]), ("y", [0.1, 0.55, 0.15]), ("z", [0.15, 0.3, 0.85])].into_iter().enumerate()
    {
        let direction = Vec3::new(camera.rotation[(0, axis)], camera.rotation[(1, axis)], 0.0);
        canvas.line(origin, origin + direction * 1.9 * em, 0.05 * em, color);
        let label = origin + direction * 1.9 * em + crate::geom::unit(direction) * 0.6 * em;
        canvas.text(name, [label.x - 0.25 * em, label.y - 0.1 * em], em, width, color);
    }

    Column { left: width - COLUMN * em, right: width - 0.3 * em, y: 4.5 * em, em, canvas }
}

pub fn draw(canvas: &mut Canvas, coloring: &Coloring, camera: &Camera, options: &PictureOptions) {
    let mut column = surround(canvas, camera, options);
    match &coloring.scale {
        Some(scale) => column.scale(scale, &options.length_unit),
        None => column.parts(coloring),
    }
    if !coloring.alarms.is_empty() {
        column.swatch(
            ALARM,
            if coloring.mesh.quantity(Quantity::NEW_UNDERCUT).is_some() {
                "new undercut"
            } else {
                "undercut"
            },
        );
    }
}

/// The legend, written from the top down.
pub struct Column<'a> {
    canvas: &'a mut Canvas,
    left: f64,
    right: f64,
    y: f64,
    em: f64,
}

impl Column<'_> {
    fn line(&mut self, text: &str, indent: f64, color: Color) {
        self.canvas.text(text, [self.left + indent * self.em, self.y], self.em, self.right, color);
        self.y += 1.45 * self.em;
    }

    pub fn swatch(&mut self, color: Color, text: &str) {
        self.canvas.rectangle(
            [self.left, self.y - self.em / 2.0, self.left + 1.3 * self.em, self.y + self.em / 2.0],
            |_| color,
        );
        self.line(text, 1.9, INK);
    }

    fn parts(&mut self, coloring: &Coloring) {
        let parts = &coloring.mesh.parts;
        for (index, part) in parts.iter().enumerate().take(LISTED_PARTS) {
            let label = if part.name.is_empty() {
                format!("part {}", part.id)
            } else if part.name.ends_with(&format!(" {}", part.id)) {
                part.name.clone()
            } else {
                format!("{} {}", part.id, part.name)
            };
            self.swatch(coloring.part(index), &label);
        }
        if parts.len() > LISTED_PARTS {
            self.line(&format!("and {} more", parts.len() - LISTED_PARTS), 0.0, FAINT);
        }
    }

    fn scale(&mut self, scale: &Scale, length_unit: &str) {
        let (name, em) = (scale.quantity.name.replace('_', " "), self.em);
        match scale.quantity.unit {
            Unit::None => self.line(&name, 0.0, INK),
            Unit::Length => self.line(&format!("{name} ({length_unit})"), 0.0, INK),
            Unit::Degree => self.line(&format!("{name} (°)"), 0.0, INK),
        }
        let (top, bottom, edge) = (self.y, self.y + 22.0 * em, self.left + 1.3 * em);
        self.canvas.rectangle([self.left, top, edge, bottom], |down| scale.color(1.0 - down));
        for value in ticks(scale.range) {
            self.y = bottom - scale.share(value) * (bottom - top);
            self.canvas.rectangle([edge, self.y - 0.03 * em, edge + 0.35 * em, self.y + 0.03 * em], |_| INK);
            self.line(&rounded(value, 8).replacen('-', "−", usize::from(value < 0.0)), 1.9, INK);
        }
        self.y = bottom + 1.5 * em;
        for (name, value) in scale.extremes.iter().flat_map(|&[low, high]| [("max", high), ("min", low)]) {
            self.line(
                &format!("{name} {}", rounded(value, 3).replacen('-', "−", usize::from(value < 0.0))),
                0.0,
                FAINT,
            );
        }
        if scale.values.iter().any(|value| value.is_nan()) {
            self.swatch(UNDEFINED, "no value");
        }
    }
}

/// Four to ten round numbers within the range.
pub(super) fn ticks([low, high]: [f64; 2]) -> impl Iterator<Item = f64> {
    let power = 10f64.powf(((high - low) / 10.0).log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .into_iter()
        .map(|factor| factor * power)
        .find(|step| (high - low) / step < 10.0)
        .unwrap_or(20.0 * power);
    ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64)
        .take(11)
        .map(move |count| count as f64 * step)
}
