//! The picture's pixels, and flat drawing on them: text, boxes and lines.

use std::fmt::Display;
use std::io::Write;
use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, ScaleFont};

use super::palette::Color;
use crate::error::{Error, Kind, Result};
use crate::geom::{Vec3, triangle};
use crate::job::Job;

pub const BACKGROUND: Color = [1.0; 3];

static FONT: LazyLock<FontRef> =
    LazyLock::new(|| FontRef::try_from_slice(dejavu::sans::regular()).expect("the built-in font is sound"));

pub struct Canvas {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<[u8; 3]>,
}

impl Canvas {
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![[255; 3]; width * height] }
    }

    /// The height of ordinary text, which all other sizes go by.
    pub fn em(&self) -> f64 {
        (self.width as f64 / 72.0).min(self.height as f64 / 45.0)
    }

    fn blend(&mut self, x: i64, y: i64, color: Color, share: f32) {
        if (0..self.width as i64).contains(&x) && (0..self.height as i64).contains(&y) {
            for (old, new) in self.pixels[y as usize * self.width + x as usize].iter_mut().zip(color) {
                *old =
                    (f32::from(*old) + share.clamp(0.0, 1.0) * (255.0 * new - f32::from(*old))).round() as u8;
            }
        }
    }

    /// Fills left, top, right and bottom, with the color for each share of the way down.
    pub fn rectangle(&mut self, sides: [f64; 4], color: impl Fn(f32) -> Color) {
        let [left, top, right, bottom] = sides.map(|side| side.round() as i64);
        for y in top..bottom.max(top + 1) {
            let color = color((y - top) as f32 / (bottom - top - 1).max(1) as f32);
            (left..right).for_each(|x| self.blend(x, y, color, 1.0));
        }
    }

    pub fn line(&mut self, from: Vec3, to: Vec3, radius: f64, color: Color) {
        let span = |axis: usize| {
            (from[axis].min(to[axis]) - radius - 1.0) as i64
                ..=(from[axis].max(to[axis]) + radius + 1.0) as i64
        };
        for (x, y) in span(1).flat_map(|y| span(0).map(move |x| (x, y))) {
            let center = Vec3::new(x as f64 + 0.5, y as f64 + 0.5, 0.0);
            let distance = (from.lerp(&to, triangle::along_segment(&from, &to, &center)) - center).norm();
            self.blend(x, y, color, (radius + 0.5 - distance) as f32);
        }
    }

    /// Writes from `x` on, centered on `y`. Text that would pass `limit` ends in an ellipsis.
    pub fn text(&mut self, text: &str, [x, y]: [f64; 2], size: f64, limit: f64, color: Color) {
        let font = FONT.as_scaled(size as f32);
        let (mut pen, baseline) = (x as f32, (y + 0.31 * size).round() as f32);
        let advance = |character: char| font.h_advance(font.glyph_id(character));
        let fits = pen + text.chars().map(advance).sum::<f32>() <= limit as f32;
        for character in text.chars().filter(|character| !character.is_control()) {
            let is_last = !fits && pen + advance(character) + advance('…') > limit as f32;
            let glyph = font
                .glyph_id(if is_last { '…' } else { character })
                .with_scale_and_position(size as f32, (pen, baseline));
            if let Some(outline) = FONT.outline_glyph(glyph) {
                let corner = outline.px_bounds().min;
                outline.draw(|x, y, share| {
                    self.blend(corner.x as i64 + i64::from(x), corner.y as i64 + i64::from(y), color, share)
                });
            }
            pen += advance(character);
            if is_last {
                break;
            }
        }
    }

    pub fn png(&self, job: &Job) -> Result<Vec<u8>> {
        let failed =
            |cause: &dyn Display| Error::new(Kind::Internal, format!("cannot encode the picture: {cause}"));
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height as u32);
        encoder.set_color(png::ColorType::Rgb);
        let mut writer = encoder.write_header().map_err(|cause| failed(&cause))?;
        let mut stream = writer.stream_writer_with_size(1 << 16).map_err(|cause| failed(&cause))?;
        for row in self.pixels.chunks(self.width) {
            job.check()?;
            stream.write_all(row.as_flattened()).map_err(|cause| failed(&cause))?;
        }
        stream.finish().and_then(|()| writer.finish()).map_err(|cause| failed(&cause))?;
        Ok(bytes)
    }
}
