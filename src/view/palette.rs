//! What colors mean: a scale for a quantity, or one color for each part.

use super::PictureOptions;
use crate::error::{Error, Result};
use crate::mesh::{Mesh, Quantity};

pub type Color = [f32; 3];

pub const UNDEFINED: Color = [0.55, 0.55, 0.55];
pub const ALARM: Color = [1.0, 0.1, 0.75];
const STEEL: Color = [0.68, 0.73, 0.79];

pub struct Coloring<'a> {
    pub mesh: &'a Mesh,
    pub scale: Option<Scale<'a>>,
    /// For each element, whether it is a new undercut. Empty if none is.
    pub alarms: Vec<bool>,
}

pub struct Scale<'a> {
    pub quantity: &'a Quantity,
    pub values: Vec<f64>,
    /// The values at the ends of the scale, and the least and greatest that occur.
    pub range: [f64; 2],
    pub extremes: Option<[f64; 2]>,
    colors: Vec<Color>,
}

impl<'a> Coloring<'a> {
    pub fn new(mesh: &'a Mesh, options: &PictureOptions) -> Result<Self> {
        let quantity = match &options.quantity {
            None => mesh.quantities.iter().find(|quantity| quantity.name != Quantity::NORMAL),
            Some(name) => Some(mesh.quantity(name).ok_or_else(|| {
                let known: Vec<_> = mesh.quantities.iter().map(|quantity| quantity.name.as_str()).collect();
                let known = if known.is_empty() { "none".into() } else { known.join(", ") };
                Error::argument(format!("there is no quantity \"{name}\" to color by; the mesh has: {known}"))
            })?),
        };
        let undercuts = mesh
            .quantity(Quantity::NEW_UNDERCUT)
            .or(mesh.quantity(Quantity::UNDERCUT))
            .filter(|q| q.values.len() == mesh.elements.len() && q.values.iter().any(|&angle| angle > 0.0));
        let alarms = undercuts
            .filter(|&q| quantity != Some(q))
            .map_or(Vec::new(), |q| q.values.iter().map(|&angle| angle > 0.0).collect());
        Ok(Self {
            mesh,
            scale: quantity.map(|quantity| Scale::new(quantity, options.range)).transpose()?,
            alarms,
        })
    }

    /// The color of the part at this index of the mesh's list.
    pub fn part(&self, index: usize) -> Color {
        let pale = |color: Color| color.map(|channel| 0.25 + 0.75 * channel);
        if self.mesh.parts.len() < 2 { STEEL } else { pale(color(colorous::TABLEAU10[index % 10])) }
    }
}

impl<'a> Scale<'a> {
    fn new(quantity: &'a Quantity, range: Option<[f64; 2]>) -> Result<Self> {
        let values = quantity.magnitudes();
        let finite = values.iter().filter(|&&value| crate::geom::is_usable(value));
        let extremes = finite
            .map(|&value| [value; 2])
            .reduce(|[low, high], [value, _]| [low.min(value), high.max(value)]);
        let [low, high] = match (range, extremes.unwrap_or([0.0; 2])) {
            (Some([low, high]), _) if low < high && (high - low).is_finite() => [low, high],
            (Some(_), _) => {
                return Err(Error::argument(
                    "the color range must go from a lower to a higher finite number",
                ));
            }
            (None, [low, high]) if low < 0.0 && high > 0.0 => [low.min(-high), high.max(-low)],
            // Rounding errors are not worth a whole scale.
            (None, [low, high]) if high - low <= 1e-6 * high.abs() => {
                [low.min(0.0), if low == 0.0 { 1.0 } else { high.max(0.0) }]
            }
            (None, extremes) => extremes,
        };
        let sample = |t: f64| match low < 0.0 && high > 0.0 {
            // Zero is the pale middle, wherever it lies on the scale.
            true => colorous::RED_YELLOW_BLUE
                .eval_continuous(0.5 - 0.5 * (low + t * (high - low)) / high.max(-low)),
            false => colorous::VIRIDIS.eval_continuous(0.08 + 0.92 * t),
        };
        let colors = (0..256).map(|step| color(sample(f64::from(step) / 255.0))).collect();
        Ok(Self { quantity, values, range: [low, high], extremes, colors })
    }

    /// Where a value lies on the scale, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        (value - self.range[0]) / (self.range[1] - self.range[0])
    }

    pub fn color(&self, share: f32) -> Color {
        if share.is_nan() { UNDEFINED } else { self.colors[(share.clamp(0.0, 1.0) * 255.0).round() as usize] }
    }
}

fn color(color: colorous::Color) -> Color {
    color.into_array().map(|channel| f32::from(channel) / 255.0)
}
