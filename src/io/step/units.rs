//! The units of a representation.

use super::exchange::{Entity, Values};
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Units {
    /// Millimeters in a unit of length, and radians in a unit of angle.
    pub length: f64,
    pub angle: f64,
    /// The stated uncertainty, in millimeters.
    pub precision: f64,
    pub has_length: bool,
}

impl Default for Units {
    fn default() -> Self {
        Self { length: 1.0, angle: 1.0, precision: 0.0, has_length: false }
    }
}

impl Units {
    pub fn of_context(context: &Entity) -> Result<Self> {
        let mut units = Self::default();
        let listed =
            |name: &str| context.is(name).then(|| context.part(name, 2).list(0)?.each(Values::entity));
        for unit in listed("GLOBAL_UNIT_ASSIGNED_CONTEXT").transpose()?.unwrap_or_default() {
            if unit.is("LENGTH_UNIT") {
                (units.length, units.has_length) = (size(&unit)?, true);
            } else if unit.is("PLANE_ANGLE_UNIT") {
                units.angle = size(&unit)?;
            }
        }
        let uncertainties =
            listed("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT").and_then(Result::ok).unwrap_or_default();
        units.precision =
            uncertainties.first().and_then(|uncertainty| measure(uncertainty).ok()).unwrap_or(0.0);
        Ok(units)
    }
}

/// In millimeters or radians.
fn size(unit: &Entity) -> Result<f64> {
    if unit.is("CONVERSION_BASED_UNIT") {
        let values = unit.part("CONVERSION_BASED_UNIT", 1);
        // Exporters round this factor, or give it for the wrong base, so a known name goes first.
        return match values.text(0).to_ascii_uppercase().trim_end_matches('S') {
            "DEGREE" => Ok(1f64.to_radians()),
            "INCH" => Ok(25.4),
            _ => Some(measure(&values.entity(1)?)?)
                .filter(|&size| size > 0.0)
                .ok_or_else(|| unit.malformed("has no size")),
        };
    }
    let values = unit.part("SI_UNIT", 1);
    let exponent = match values.word(0).as_str() {
        "" => 0,
        "KILO" => 3,
        "HECTO" => 2,
        "DECA" => 1,
        "DECI" => -1,
        "CENTI" => -2,
        "MILLI" => -3,
        "MICRO" => -6,
        "NANO" => -9,
        _ => return Err(unit.malformed("has an unknown prefix")),
    };
    match values.word(1).as_str() {
        "METRE" | "METER" => Ok(10f64.powi(exponent + 3)),
        "RADIAN" => Ok(10f64.powi(exponent)),
        _ => Err(unit.malformed("is no known unit")),
    }
}

fn measure(entity: &Entity) -> Result<f64> {
    let values = entity.part("MEASURE_WITH_UNIT", 0);
    Ok(values.number(0)? * size(&values.entity(1)?)?)
}
