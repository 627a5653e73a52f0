//! What a job has to say besides its result: an error or warnings, named figures, and places.

use serde_json::{Map, Value, json};

use crate::error::Error;

/// How many places of one message the JSON form lists. The C ABI offers all of them.
const JSON_PLACES: usize = 20;

/// A spot in the model that a message is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub point: [f64; 3],
    pub node: Option<i64>,
    pub element: Option<i64>,
    pub face: Option<i64>,
}

impl Place {
    pub fn point(point: impl Into<[f64; 3]>) -> Self {
        Self { point: point.into(), node: None, element: None, face: None }
    }

    fn ids(&self) -> impl Iterator<Item = (&'static str, i64)> {
        let all = [("node", self.node), ("element", self.element), ("face", self.face)];
        all.into_iter().filter_map(|(noun, id)| Some((noun, id?)))
    }

    fn json(&self) -> Value {
        let mut place = json!({ "point": self.point });
        self.ids().for_each(|(noun, id)| place[noun] = id.into());
        place
    }
}

impl std::fmt::Display for Place {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        if let Some((noun, id)) = self.ids().next() {
            write!(out, "{noun} {id} at ")?;
        }
        let [x, y, z] = self.point.map(|coordinate| rounded(coordinate, 6));
        write!(out, "({x}, {y}, {z})")
    }
}

#[derive(Clone, Debug)]
pub struct Warning {
    /// A stable name for programs to match on.
    pub code: &'static str,
    pub message: String,
    pub places: Vec<Place>,
}

#[derive(Clone, Debug, Default)]
pub struct Report {
    pub error: Option<Error>,
    pub warnings: Vec<Warning>,
    figures: Map<String, Value>,
}

impl Report {
    pub fn failed(error: Error) -> Self {
        Self { error: Some(error), ..Self::default() }
    }

    /// Records a figure. Dots in the name nest it: `seconds.read`.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) {
        let (group, rest) = name.split_once('.').unwrap_or((name, ""));
        let top = self.figures.entry(group).or_insert(Value::Null);
        *rest.split_terminator('.').fold(top, |slot, key| &mut slot[key]) = value.into();
    }

    /// Looks up a number by its dotted name. Arrays take an index: `bounds.min.2`.
    pub fn number(&self, name: &str) -> Option<f64> {
        let mut keys = name.split('.');
        let top = self.figures.get(keys.next()?)?;
        let value = keys.try_fold(top, |value, key| match key.parse::<usize>() {
            Ok(index) => value.get(index),
            Err(_) => value.get(key),
        })?;
        value.as_f64().or(value.as_bool().map(f64::from))
    }

    pub fn figures(&self) -> &Map<String, Value> {
        &self.figures
    }

    pub fn json(&self) -> Value {
        let places = |all: &[Place]| all.iter().take(JSON_PLACES).map(Place::json).collect::<Value>();
        let mut object = self.figures.clone();
        if let Some(error) = &self.error {
            object
                .insert("error".into(), json!({ "message": error.message, "places": places(&error.places) }));
        }
        let warning =
            |w: &Warning| json!({ "code": w.code, "message": w.message, "places": places(&w.places) });
        object.insert("warnings".into(), self.warnings.iter().map(warning).collect());
        object.into()
    }
}

/// A number for people to read, rounded to `digits` significant digits.
pub fn rounded(value: f64, digits: usize) -> String {
    let value: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    match value.abs() {
        0.0 => "0".into(),
        1e-4..1e9 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// `1 node`, `2 nodes`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dotted_names_nest_and_are_found_again() {
        let mut report = Report::default();
        report.set("bounds.min", [1.0, 2.0, 3.0]);
        report.set("bounds.closed", true);
        assert_eq!(report.json()["bounds"], json!({ "min": [1.0, 2.0, 3.0], "closed": true }));
        assert_eq!(report.number("bounds.min.2"), Some(3.0));
        assert_eq!(report.number("bounds.closed"), Some(1.0));
        assert_eq!(report.number("bounds"), None);
    }

    #[test]
    fn numbers_are_rounded_for_reading() {
        let texts = [1234.5678, -0.0, 0.000012345, 2.0, f64::NAN].map(|value| rounded(value, 3));
        assert_eq!(texts, ["1230", "0", "1.23e-5", "2", "NaN"]);
    }
}
