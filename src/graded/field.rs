//! Compositions, ready for queries: the map from parameters to fractions of primary materials.

use std::sync::Arc;

use super::form::Form;
use super::formula::{Formula, is_name};
use super::gauge::{Gauge, Spot, across, spine};
use super::leg::Leg;
use super::materials::{Mix, SUM_TOLERANCE};
use super::model::{Callback, Composition, Parameter, Rule};
use super::skin::{Notes, Skin};
use super::tree::Builder;
use crate::error::{self, Error, Kind, Result};
use crate::geom::Vec3;
use crate::report::{Place, rounded};

/// The formula of the material that fills what the others leave.
const REST: &str = "rest";
const COORDINATES: [&str; 3] = ["x", "y", "z"];

pub enum Field {
    Uniform(Mix),
    Stops {
        along: Gauge,
        values: Vec<f64>,
        mixes: Vec<Mix>,
    },
    /// Each with its power.
    Blend(Vec<(Gauge, Mix, f64)>),
    Function(Function),
    Sweep(Arc<Skin>, Box<Field>),
}

pub struct Function {
    gauges: Vec<Gauge>,
    mixes: Vec<(String, Mix)>,
    /// `None` stands for the rest.
    formulas: Vec<Option<Formula>>,
    callback: Option<Callback>,
    normalize: bool,
    at: String,
}

/// Room to work in.
#[derive(Default)]
pub struct Scratch {
    variables: Vec<f64>,
    values: Vec<f64>,
    pub stack: Vec<f64>,
}

impl Field {
    pub fn new(builder: &mut Builder, form: &Form, composition: &Composition, at: &str) -> Result<Self> {
        let materials = builder.materials;
        let mix = |name: &str, at: &str| materials.mix(name).map_err(|error| error.about(at));
        Ok(match composition {
            Composition::Uniform(name) => Self::Uniform(mix(name, at)?),
            Composition::Stops { along, stops } => {
                let values: Vec<_> = stops.iter().map(|stop| stop.0).collect();
                require_ascending(&values, &format!("{at}.stops"))?;
                let mixes = stops
                    .iter()
                    .enumerate()
                    .map(|(index, stop)| mix(&stop.1, &format!("{at}.stops[{index}]")));
                let mixes = mixes.collect::<Result<_>>()?;
                Self::Stops {
                    along: Gauge::new(builder, form, along, &format!("{at}.along"))?,
                    values,
                    mixes,
                }
            }
            Composition::Blend(sources) if sources.is_empty() => {
                return Err(Error::argument(format!("{at}.blend: the list is empty")));
            }
            Composition::Blend(sources) => {
                let mut terms = Vec::new();
                for (index, source) in sources.iter().enumerate() {
                    let at = format!("{at}.blend[{index}]");
                    terms.push((
                        Gauge::from(builder, form, &source.from, &format!("{at}.from"))?,
                        mix(&source.material, &format!("{at}.material"))?,
                        error::positive("the power", source.power)
                            .map_err(|error| error.about(&at))?
                            .min(1e6),
                    ));
                }
                Self::Blend(terms)
            }
            Composition::Function { parameters, materials, rule, normalize } => {
                let function = Function::new(builder, form, parameters, materials, rule, at)?;
                Self::Function(Function { normalize: *normalize, ..function })
            }
            Composition::Sweep { path, x_axis, section } => {
                let legs = Leg::along(path, *x_axis).map_err(|error| error.about(format!("{at}.sweep")))?;
                let section = Self::new(builder, form, section, &format!("{at}.section"))?;
                Self::Sweep(builder.skin(spine(legs))?, section.into())
            }
        })
    }

    /// Adds this share of the composition at a spot to the fractions.
    pub fn add(
        &self,
        spot: &Spot,
        share: f64,
        fractions: &mut [f64],
        notes: &mut Notes,
        scratch: &mut Scratch,
    ) -> Result<()> {
        match self {
            Self::Uniform(mix) => mix.add(share, fractions),
            Self::Stops { along, values, mixes } => {
                let reach = values[values.len() - 1].max(0.0);
                let (low, high, t) = between(values, along.value(spot, reach, notes));
                mixes[low].add(share * (1.0 - t), fractions);
                mixes[high].add(share * t, fractions);
            }
            Self::Blend(terms) => {
                // As logarithms, the products of many powers neither overflow nor vanish.
                let pulls = &mut scratch.values;
                pulls.clear();
                pulls
                    .extend(terms.iter().map(|term| -term.2 * term.0.value(spot, f64::INFINITY, notes).ln()));
                let most = pulls.iter().copied().fold(f64::NEG_INFINITY, f64::max);
                pulls
                    .iter_mut()
                    .for_each(|pull| *pull = if *pull == most { 1.0 } else { (*pull - most).exp() });
                let sum: f64 = pulls.iter().sum();
                terms.iter().zip(pulls).for_each(|(term, pull)| term.1.add(share * *pull / sum, fractions));
            }
            Self::Function(function) => {
                function.evaluate(spot, notes, scratch)?;
                let values = function.mixes.iter().zip(&scratch.values);
                values.for_each(|((_, mix), value)| mix.add(share * value, fractions));
            }
            Self::Sweep(spine, section) => {
                let spot = Spot { local: across(spine, &spot.world, notes), ..*spot };
                section.add(&spot, share, fractions, notes, scratch)?;
            }
        }
        Ok(())
    }
}

impl Function {
    fn new(
        builder: &mut Builder,
        form: &Form,
        parameters: &[(String, Parameter)],
        materials: &[String],
        rule: &Rule,
        at: &str,
    ) -> Result<Self> {
        let (mut names, mut gauges) = (COORDINATES.to_vec(), Vec::new());
        for (name, parameter) in parameters {
            let at = format!("{at}.parameters.{name}");
            if !is_name(name) || name == REST || names.contains(&name.as_str()) {
                return Err(
                    Error::argument("this name is taken, or is not made of letters and digits").about(at)
                );
            }
            gauges.push(Gauge::new(builder, form, parameter, &at)?);
            names.push(name);
        }
        let (texts, callback, at) = match rule {
            Rule::Formulas(texts) => (&texts[..], None, format!("{at}.formulas")),
            Rule::Callback(callback) => (&[][..], Some(callback.clone()), format!("{at}.callback")),
        };
        if materials.is_empty() || texts.iter().filter(|text| text.trim() == REST).count() > 1 {
            return Err(Error::argument("there must be a material, and only one can be the rest").about(at));
        }
        if let Some(twice) =
            (0..materials.len()).find(|&index| materials[..index].contains(&materials[index]))
        {
            return Err(Error::argument(format!("{at}: {} is named twice", materials[twice])));
        }
        let formula = |(text, name): (&String, &String)| {
            let formula = (text.trim() != REST).then(|| Formula::new(text, &names));
            formula.transpose().map_err(|error| error.about(format!("{at}.{name}")))
        };
        let formulas = texts.iter().zip(materials).map(formula).collect::<Result<_>>()?;
        let mix = |name: &String| {
            Ok((name.clone(), builder.materials.mix(name).map_err(|error| error.about(&at))?))
        };
        let mixes = materials.iter().map(mix).collect::<Result<_>>()?;
        Ok(Self { gauges, mixes, formulas, callback, normalize: false, at })
    }

    /// Leaves the materials' shares in the scratch's values.
    fn evaluate(&self, spot: &Spot, notes: &mut Notes, scratch: &mut Scratch) -> Result<()> {
        let Scratch { variables, values, stack } = scratch;
        variables.clear();
        variables.extend(spot.local.iter());
        variables.extend(self.gauges.iter().map(|gauge| gauge.value(spot, f64::INFINITY, notes)));
        values.clear();
        values.extend(
            self.formulas.iter().map(|own| own.as_ref().map_or(0.0, |own| own.value(variables, stack))),
        );
        values.resize(self.mixes.len(), 0.0);
        if let Some(callback) = &self.callback {
            call(callback, &spot.local, &variables[COORDINATES.len()..], values, &self.at)?;
        }
        if let Some(index) = values.iter().position(|value| value.is_nan()) {
            return Err(refusal(&self.at, &spot.world, &format!("{} is not a number", self.mixes[index].0)));
        }
        values
            .iter_mut()
            .for_each(|value| *value = value.clamp(0.0, if self.normalize { 1e300 } else { 1.0 }));
        if let Some(rest) = self.formulas.iter().position(Option::is_none) {
            values[rest] = (1.0 - values.iter().sum::<f64>()).max(0.0);
        }
        let sum: f64 = values.iter().sum();
        if sum == 0.0 || !self.normalize && (sum - 1.0).abs() > SUM_TOLERANCE {
            return Err(refusal(
                &self.at,
                &spot.world,
                &format!("the fractions sum to {}, not to 1", rounded(sum, 8)),
            ));
        }
        values.iter_mut().for_each(|value| *value /= sum);
        Ok(())
    }
}

pub fn call(
    callback: &Callback,
    point: &Vec3,
    parameters: &[f64],
    values: &mut [f64],
    at: &str,
) -> Result<()> {
    match callback(point, parameters, values) {
        true => Ok(()),
        false => Err(Error::new(Kind::Canceled, format!("{at}: the callback stopped the job"))),
    }
}

#[cold]
pub fn refusal(at: &str, point: &Vec3, cause: &str) -> Error {
    let place = Place::point(*point);
    Error::data(format!("{at}: at {place}, {cause}")).at([place])
}

/// Two equal values make a step.
pub fn require_ascending(values: &[f64], at: &str) -> Result<()> {
    let is_wrong =
        |index: usize| !crate::geom::is_usable(values[index]) || values[index] < values[index.max(1) - 1];
    match (0..values.len()).find(|&index| is_wrong(index)) {
        _ if values.is_empty() => Err(Error::argument(format!("{at}: the list is empty"))),
        Some(index) => {
            Err(Error::argument(format!("{at}[{index}]: the values must be finite, and must not fall")))
        }
        None => Ok(()),
    }
}

/// The stops on either side of a value, and how far it is from the one to the other.
#[inline]
pub fn between(stops: &[f64], value: f64) -> (usize, usize, f64) {
    match stops.partition_point(|&stop| stop <= value) {
        0 => (0, 0, 0.0),
        high if high == stops.len() => (high - 1, high - 1, 0.0),
        high => (high - 1, high, (value - stops[high - 1]) / (stops[high] - stops[high - 1])),
    }
}
