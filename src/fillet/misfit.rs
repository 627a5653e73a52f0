//! Why and where a fillet does not fit.

use std::fmt;

use crate::error::{Error, Result};
use crate::geom::{Interval, Vec3};
use crate::report::Place;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    NoRoom,
    Bend,
    Overhang,
    Overlap,
    Obstacle,
    Fold,
    Crossing,
    /// The start (0) or the finish (1) cannot be closed.
    End(usize),
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::NoRoom => "the ball cannot touch both faces",
            Self::Bend => "the edge bends more tightly than the ball",
            Self::Overhang => "a face is too narrow",
            Self::Overlap => "fillets would overlap",
            Self::Obstacle => "another edge, a hole or a fillet is in the way",
            Self::Fold => "the fillet would fold over",
            Self::Crossing => "the fillet would cross the mesh",
            Self::End(_) => "the fillet cannot be ended",
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Misfit {
    pub strip: usize,
    pub ways: Interval,
    pub point: Vec3,
    pub cause: Cause,
}

impl Misfit {
    pub fn place(&self) -> Place {
        Place::point(self.point)
    }
}

/// What ends an attempt. After misfits, which are never none, another may be made.
pub enum Stop {
    Misfits(Vec<Misfit>),
    Error(Error),
}

pub type Outcome<T> = Result<T, Stop>;

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl Stop {
    /// The value, unless there are misfits.
    pub fn unless<T>(misfits: Vec<Misfit>, value: T) -> Outcome<T> {
        if misfits.is_empty() { Ok(value) } else { Err(Self::Misfits(misfits)) }
    }

    pub fn misfits(self) -> Result<Vec<Misfit>> {
        match self {
            Self::Misfits(misfits) => Ok(misfits),
            Self::Error(error) => Err(error),
        }
    }
}
