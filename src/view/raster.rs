//! A depth-buffered rasterizer. It takes several samples for each pixel, one band of rows at a time.

use std::ops::Range;

use super::canvas::{BACKGROUND, Canvas};
use super::palette::{Color, Coloring};
use super::scene::{Paint, Point, Scene, Stroke, Triangle};
use crate::error::Result;
use crate::job::Job;

/// Samples along each side of a pixel.
const SAMPLES: usize = 3;
/// Pixel rows in a band.
const BAND: usize = 16;

pub fn paint(job: &Job, scene: &Scene, coloring: &Coloring, canvas: &mut Canvas) -> Result<()> {
    let (width, bands) = (canvas.width, canvas.height.div_ceil(BAND));
    let by_band = |extents: &mut dyn Iterator<Item = [f32; 2]>| {
        let mut lists = vec![Vec::new(); bands];
        for (index, extent) in extents.enumerate() {
            let [first, last] = extent.map(|y| (y as usize / BAND).min(bands - 1));
            lists[first..=last].iter_mut().for_each(|list| list.push(index));
        }
        lists
    };
    let triangles = by_band(&mut scene.triangles.iter().map(|triangle| extent(&triangle.corners, 1, 0.0)));
    let strokes = by_band(&mut scene.strokes.iter().map(|stroke| extent(&stroke.ends, 1, stroke.radius)));
    job.map("Drawing", canvas.pixels.chunks_mut(width * BAND).enumerate(), |(number, pixels)| {
        let (columns, rows) = (width * SAMPLES, pixels.len() / width * SAMPLES);
        let empty = Sample { depth: f32::NEG_INFINITY, slope: 0.0, color: BACKGROUND, ink: 0.0 };
        let mut band = Band {
            columns,
            rows: number * BAND * SAMPLES..number * BAND * SAMPLES + rows,
            samples: vec![empty; columns * rows],
        };
        triangles[number].iter().for_each(|&index| band.fill(&scene.triangles[index], coloring));
        strokes[number].iter().for_each(|&index| band.stroke(&scene.strokes[index]));
        for (index, pixel) in pixels.iter_mut().enumerate() {
            let first = index / width * SAMPLES * columns + index % width * SAMPLES;
            let sum = |channel: usize| {
                (0..SAMPLES * SAMPLES)
                    .map(|i| band.samples[first + i / SAMPLES * columns + i % SAMPLES].color[channel])
                    .sum::<f32>()
            };
            *pixel =
                [0, 1, 2].map(|channel| (sum(channel) * 255.0 / (SAMPLES * SAMPLES) as f32).round() as u8);
        }
        Ok(())
    })?;
    Ok(())
}

fn extent(points: &[Point], axis: usize, margin: f32) -> [f32; 2] {
    points.iter().fold([f32::MAX, f32::MIN], |[low, high], point| {
        [low.min(point[axis] - margin), high.max(point[axis] + margin)]
    })
}

#[derive(Clone, Copy)]
struct Sample {
    /// Toward the viewer.
    depth: f32,
    /// How steeply the surface here recedes, in depth for each pixel.
    slope: f32,
    color: Color,
    /// The opacity of the lines drawn here, so that overlapping ends do not darken.
    ink: f32,
}

struct Band {
    columns: usize,
    rows: Range<usize>,
    samples: Vec<Sample>,
}

impl Band {
    /// Visits the samples around `points` with their positions in pixels.
    fn each_sample(&mut self, points: &[Point], margin: f32, mut visit: impl FnMut(&mut Sample, f32, f32)) {
        let within = |axis: usize, limits: Range<usize>| {
            let [low, high] = extent(points, axis, margin).map(|pixels| pixels * SAMPLES as f32 - 0.5);
            (low.ceil() as usize).max(limits.start)..((high + 1.0).floor() as usize).min(limits.end)
        };
        let position = |sample: usize| (sample as f32 + 0.5) / SAMPLES as f32;
        let columns = within(0, 0..self.columns);
        for row in within(1, self.rows.clone()) {
            for column in columns.clone() {
                visit(
                    &mut self.samples[(row - self.rows.start) * self.columns + column],
                    position(column),
                    position(row),
                );
            }
        }
    }

    fn fill(&mut self, triangle: &Triangle, coloring: &Coloring) {
        let [a, b, c] = triangle.corners;
        let normal = (b - a).cross(&(c - a));
        let (inverse_area, slope) = (1.0 / normal.z, normal.xy().norm() / normal.z.abs());
        self.each_sample(&triangle.corners, 0.0, |sample, x, y| {
            // Neighbors work out their shared edge alike but for the sign, so no sample falls between them.
            let side = |p: &Point, q: &Point| ((p.x - x) * (q.y - y) - (p.y - y) * (q.x - x)) * inverse_area;
            let weights = Point::new(side(&b, &c), side(&c, &a), side(&a, &b));
            if !(weights.x >= 0.0 && weights.y >= 0.0 && weights.z >= 0.0) {
                return;
            }
            let weights = weights / weights.sum();
            let depth = weights.dot(&Point::new(a.z, b.z, c.z));
            if depth > sample.depth {
                let color = match (triangle.paint, &coloring.scale) {
                    (Paint::Scale(shares), Some(scale)) => scale.color(weights.dot(&Point::from(shares))),
                    (Paint::Flat(color), _) => color,
                    (Paint::Scale(_), None) => BACKGROUND,
                };
                let [na, nb, nc] = triangle.normals;
                *sample = Sample {
                    depth,
                    slope,
                    color: lit(color, na * weights.x + nb * weights.y + nc * weights.z),
                    ink: 0.0,
                };
            }
        });
    }

    fn stroke(&mut self, stroke: &Stroke) {
        let Stroke { ends: [a, b], radius, color, opacity } = *stroke;
        let (along, is_dot) = (b - a, a == b && opacity == 1.0);
        self.each_sample(&stroke.ends, radius, |sample, x, y| {
            let t = (((x - a.x) * along.x + (y - a.y) * along.y) / along.xy().norm_squared().max(1e-12))
                .clamp(0.0, 1.0);
            let nearest = a + along * t;
            // A line lies in its surface, which may rise above it within the line's width.
            let lift = if is_dot { 0.0 } else { 0.3 + radius * sample.slope.min(6.0) };
            if (nearest.x - x).powi(2) + (nearest.y - y).powi(2) <= radius * radius
                && nearest.z + lift >= sample.depth
            {
                let share = if opacity == 1.0 {
                    1.0
                } else {
                    (opacity - sample.ink).max(0.0) / (1.0 - sample.ink).max(1e-6)
                };
                sample.color = [0, 1, 2]
                    .map(|channel| sample.color[channel] + share * (color[channel] - sample.color[channel]));
                (sample.ink, sample.depth) =
                    (sample.ink.max(opacity), if is_dot { nearest.z } else { sample.depth });
            }
        });
    }
}

/// Both sides are lit alike: by a lamp over the viewer's left shoulder, and a weaker one at the eye.
fn lit(color: Color, normal: Point) -> Color {
    const LAMP: Point = Point::new(-0.36, -0.64, 0.68);
    let normal = normal.try_normalize(0.0).unwrap_or(Point::z());
    let facing = normal.dot(&LAMP) * normal.z.signum();
    color.map(|channel| (channel * (0.42 + 0.46 * facing.max(0.0) + 0.2 * normal.z.abs())).min(1.0))
}
