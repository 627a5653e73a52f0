//! Primary materials, the palette that expands into them, and mixed properties.

use super::model::{Material, Mixture};
use crate::body::Color;
use crate::error::{self, Error, Kind, Result};
use crate::report::rounded;

const MOST_MATERIALS: usize = 255;
const MOST_MIXTURES: usize = 10_000;
/// Fractions may miss a sum of 1 by this much.
pub const SUM_TOLERANCE: f64 = 1e-6;

pub const DENSITY: &str = "density";
/// The one known property that is per mass, not per volume.
pub const SPECIFIC_HEAT: &str = "specific_heat";

/// Fractions of the primary materials, by their indices.
#[derive(Clone)]
pub struct Mix(Vec<(usize, f64)>);

impl Mix {
    #[inline]
    pub fn add(&self, share: f64, fractions: &mut [f64]) {
        self.0.iter().for_each(|&(material, fraction)| fractions[material] += share * fraction);
    }
}

pub struct Materials {
    pub primary: Vec<Material>,
    /// The primary materials, and then the palette.
    mixes: Vec<(String, Mix)>,
}

impl Materials {
    pub(super) fn new(primary: &[Material], palette: &[Mixture]) -> Result<Self> {
        if primary.is_empty() {
            return Err(Error::argument("materials: there must be at least one"));
        } else if primary.len() > MOST_MATERIALS || palette.len() > MOST_MIXTURES {
            let limits = format!("{MOST_MATERIALS} materials and {MOST_MIXTURES} entries in the palette");
            return Err(Error::new(Kind::Limit, format!("a model may have at most {limits}")));
        }
        let mut materials = Self { primary: primary.to_vec(), mixes: Vec::new() };
        for (index, material) in primary.iter().enumerate() {
            check(material)
                .and_then(|()| materials.enter(&material.name, Mix(vec![(index, 1.0)])))
                .map_err(|error| error.about(format!("materials[{index}]")))?;
        }
        for Mixture { name, fractions } in palette {
            let mix = materials.expand(fractions);
            mix.and_then(|mix| materials.enter(name, mix))
                .map_err(|error| error.about(format!("palette.{name}")))?;
        }
        Ok(materials)
    }

    fn enter(&mut self, name: &str, mix: Mix) -> Result<()> {
        if name.trim().is_empty() {
            return Err(Error::argument("the name is empty"));
        } else if self.mixes.iter().any(|known| known.0 == name) {
            return Err(Error::argument(format!("the name \"{name}\" is taken")));
        }
        self.mixes.push((name.into(), mix));
        Ok(())
    }

    fn expand(&self, parts: &[(String, f64)]) -> Result<Mix> {
        let mut fractions = vec![0.0; self.primary.len()];
        for (name, share) in parts {
            let mix = find(&self.mixes[..self.primary.len()], name)?;
            mix.add(error::not_negative(&format!("the fraction of {name}"), *share)?, &mut fractions);
        }
        let sum: f64 = fractions.iter().sum();
        if (sum - 1.0).abs() > SUM_TOLERANCE {
            return Err(Error::argument(format!("the fractions sum to {}, not to 1", rounded(sum, 8))));
        }
        Ok(Mix(fractions
            .into_iter()
            .map(|share| share / sum)
            .enumerate()
            .filter(|own| own.1 > 0.0)
            .collect()))
    }

    pub(super) fn mix(&self, name: &str) -> Result<Mix> {
        find(&self.mixes, name).cloned()
    }

    pub fn count(&self) -> usize {
        self.primary.len()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.primary.iter().map(|material| material.name.as_str())
    }

    /// Those that are not stated are told apart by their index.
    pub fn colors(&self) -> Vec<Color> {
        let usual = |index: usize| {
            let fade = 0.75f64.powi(index as i32 / 10 % 4) - 0.004 * (index / 40) as f64;
            colorous::TABLEAU10[index % 10].into_array().map(|channel| fade * f64::from(channel) / 255.0)
        };
        self.primary
            .iter()
            .enumerate()
            .map(|(index, own)| own.color.unwrap_or_else(|| usual(index)))
            .collect()
    }

    /// Every name that some material has a property of.
    pub fn property_names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for (name, _) in self.primary.iter().flat_map(|material| &material.properties) {
            if !names.contains(&name.as_str()) {
                names.push(name);
            }
        }
        names
    }

    pub fn property(&self, name: &str) -> Result<Property> {
        let column = |name: &str| {
            let value = |material: &Material| {
                let found = material.properties.iter().find(|own| own.0 == name).map(|own| own.1);
                found.ok_or_else(|| Error::data(format!("the material {} has no {name}", material.name)))
            };
            self.primary.iter().map(value).collect::<Result<Vec<_>>>()
        };
        let weights = if name == SPECIFIC_HEAT { column(DENSITY)? } else { vec![1.0; self.count()] };
        Ok(Property { name: name.into(), values: column(name)?, weights })
    }

    /// Such as `steel 75%, copper 25%`.
    pub fn describe(&self, fractions: &[f64]) -> String {
        let present = self.names().zip(fractions).filter(|own| *own.1 >= 5e-4);
        let parts: Vec<_> =
            present.map(|(name, share)| format!("{name} {}%", rounded(100.0 * share, 3))).collect();
        parts.join(", ")
    }
}

/// One property of all materials.
pub struct Property {
    pub name: String,
    pub values: Vec<f64>,
    weights: Vec<f64>,
}

impl Property {
    /// By the rule of mixtures. It is NaN where there is no material.
    pub fn mixed(&self, fractions: &[f64]) -> f64 {
        let shares = || fractions.iter().zip(&self.weights).map(|(fraction, weight)| fraction * weight);
        shares().zip(&self.values).map(|(share, value)| share * value).sum::<f64>() / shares().sum::<f64>()
    }
}

pub fn mixed_color(colors: &[Color], fractions: &[f64]) -> Color {
    [0, 1, 2].map(|channel| colors.iter().zip(fractions).map(|(color, share)| color[channel] * share).sum())
}

fn check(material: &Material) -> Result<()> {
    if material.color.is_some_and(|color| !color.iter().all(|channel| (0.0..=1.0).contains(channel))) {
        return Err(Error::argument("red, green and blue must be from 0 to 1"));
    }
    for (index, (name, value)) in material.properties.iter().enumerate() {
        if name == DENSITY { error::positive(name, *value) } else { error::finite(name, *value) }?;
        if ["name", "color"].contains(&name.as_str()) {
            return Err(Error::argument(format!("a property cannot be called {name}")));
        } else if index >= MOST_MATERIALS || material.properties[..index].iter().any(|own| own.0 == *name) {
            return Err(Error::argument(format!(
                "{name} is given twice, or is past the {MOST_MATERIALS}th property"
            )));
        }
    }
    Ok(())
}

fn find<'a>(mixes: &'a [(String, Mix)], name: &str) -> Result<&'a Mix> {
    mixes.iter().find(|known| known.0 == name).map(|known| &known.1).ok_or_else(|| {
        let known: Vec<_> = mixes.iter().take(20).map(|known| known.0.as_str()).collect();
        Error::argument(format!("\"{name}\" is no known material; there are {}", known.join(", ")))
    })
}
