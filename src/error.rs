//! The one error type. A message names the cause, the place and, where there is one, the remedy.

use std::fmt::Display;

use crate::report::Place;

pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, as far as a caller might act on it. Each kind is one C status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An argument or option is missing or out of range.
    Argument,
    /// A handle is null, released or of the wrong kind.
    Handle,
    /// The geometry or the measurements cannot be used.
    Data,
    /// A file's contents are malformed.
    Format,
    /// A file cannot be read or written.
    Io,
    /// The job exceeds a limit of its context.
    Limit,
    Canceled,
    /// A fault in this library.
    Internal,
}

#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    pub kind: Kind,
    pub message: String,
    pub places: Vec<Place>,
}

impl Error {
    pub fn new(kind: Kind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), places: Vec::new() }
    }

    pub fn argument(message: impl Into<String>) -> Self {
        Self::new(Kind::Argument, message)
    }

    pub fn data(message: impl Into<String>) -> Self {
        Self::new(Kind::Data, message)
    }

    pub fn format(message: impl Into<String>) -> Self {
        Self::new(Kind::Format, message)
    }

    /// Adds places for a host to highlight.
    pub fn at(mut self, places: impl IntoIterator<Item = Place>) -> Self {
        self.places.extend(places);
        self
    }

    /// Says which file or argument the error is about.
    pub fn about(mut self, subject: impl Display) -> Self {
        if self.kind != Kind::Canceled {
            self.message = format!("{subject}: {}", self.message);
        }
        self
    }
}

/// Keeps an error about unusable geometry for the face that it spoils. Any other ends the reading.
pub fn deferred<T>(result: Result<T>) -> Result<Result<T>> {
    match result {
        Err(error) if error.kind != Kind::Data => Err(error),
        other => Ok(other),
    }
}

/// Coordinates and options beyond this are refused, so that their squares and cubes stay finite.
pub const LARGEST_NUMBER: f64 = 1e30;

/// Checks an option that may be any finite number.
pub fn finite(name: &str, value: f64) -> Result<f64> {
    require(value.is_finite(), name, "a finite number", value)
}

/// Checks an option that must be finite and greater than zero.
pub fn positive(name: &str, value: f64) -> Result<f64> {
    require(value.is_finite() && value > 0.0, name, "greater than zero", value)
}

/// Checks an option that must be finite and at least zero.
pub fn not_negative(name: &str, value: f64) -> Result<f64> {
    require(value.is_finite() && value >= 0.0, name, "zero or more", value)
}

fn require(holds: bool, name: &str, rule: &str, value: f64) -> Result<f64> {
    if value.is_finite() && value.abs() > LARGEST_NUMBER {
        return Err(Error::argument(format!("{name} must be within {LARGEST_NUMBER:e}, but is {value:e}")));
    }
    if holds { Ok(value) } else { Err(Error::argument(format!("{name} must be {rule}, but is {value}"))) }
}
