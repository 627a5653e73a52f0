//! Weight functions, ready for queries.

use super::field::{between, call, refusal, require_ascending};
use super::formula::Formula;
use super::model::{Callback, Weight};
use crate::error::{self, Error, Result};
use crate::geom::Vec3;

pub struct Ramp {
    rule: Rule,
    /// The weight is constant beyond this distance.
    end: f64,
    /// The weight is 1 from this distance on.
    pub reach: f64,
    at: String,
}

enum Rule {
    Stops { distances: Vec<f64>, weights: Vec<f64> },
    Formula(Formula),
    Callback(Callback),
}

impl Ramp {
    pub fn new(weight: &Weight, at: String) -> Result<Self> {
        let about = |error: Error| error.about(&at);
        let end = |reach: &Option<f64>| {
            reach.map_or(Ok(f64::INFINITY), |reach| error::positive("the reach", reach))
        };
        let (rule, end) = match weight {
            &Weight::Linear(width) => {
                error::not_negative("the width", width).map_err(about)?;
                (Rule::Stops { distances: vec![0.0, width], weights: vec![0.0, 1.0] }, width)
            }
            Weight::Stops(stops) => {
                let (distances, weights): (Vec<_>, Vec<_>) =
                    stops.iter().map(|stop| (stop[0], stop[1])).unzip();
                require_ascending(&distances, &format!("{at}.stops"))?;
                if let Some(index) = weights.iter().position(|weight| !(0.0..=1.0).contains(weight)) {
                    return Err(Error::argument(format!(
                        "{at}.stops[{index}]: a weight must be from 0 to 1"
                    )));
                }
                (Rule::Stops { distances, weights }, stops[stops.len() - 1][0].max(0.0))
            }
            Weight::Formula { text, reach } => {
                (Rule::Formula(Formula::new(text, &["d"]).map_err(about)?), end(reach).map_err(about)?)
            }
            Weight::Callback { callback, reach } => {
                (Rule::Callback(callback.clone()), end(reach).map_err(about)?)
            }
        };
        let ramp = Self { rule, end, reach: f64::INFINITY, at };
        // A callback may depend on the point, so it promises to reach 1.
        let levels_off = end.is_finite()
            && (matches!(ramp.rule, Rule::Callback(_))
                || ramp.weight(end, &Vec3::zeros(), &mut Vec::new())? >= 1.0 - 1e-12);
        Ok(Self { reach: if levels_off { end } else { f64::INFINITY }, ..ramp })
    }

    pub fn weight(&self, distance: f64, point: &Vec3, stack: &mut Vec<f64>) -> Result<f64> {
        let (distance, mut weight) = ([distance.min(self.end)], [0.0]);
        match &self.rule {
            Rule::Stops { distances, weights } => {
                let (low, high, t) = between(distances, distance[0]);
                weight = [weights[low] + t * (weights[high] - weights[low])];
            }
            Rule::Formula(formula) => weight = [formula.value(&distance, stack)],
            Rule::Callback(callback) => call(callback, point, &distance, &mut weight, &self.at)?,
        }
        match weight[0].is_nan() {
            true => {
                Err(refusal(&self.at, point, &format!("the weight for d = {} is not a number", distance[0])))
            }
            false => Ok(weight[0].clamp(0.0, 1.0)),
        }
    }
}
