//! What to round, and how finely.

use crate::error::{self, Error, Result};
use crate::geom::{Vec3, first_unusable};
use crate::mesh::Id;

/// The most elements across or along one fillet that may be asked for.
const MOST_ACROSS: usize = 1000;
const MOST_ALONG: usize = 1_000_000;

#[derive(Clone)]
pub struct Options {
    /// Each point or node picks the sharp chain that is nearest to it, or the fillet under it.
    pub points: Vec<Vec3>,
    pub nodes: Vec<Id>,
    /// Single edges, by the ids of their nodes.
    pub edges: Vec<[Id; 2]>,
    pub all: bool,
    /// Picks only in these parts, if there are any.
    pub parts: Vec<String>,
    /// An edge is sharp if the normal turns by more than this many degrees.
    pub angle: f64,
    pub radius: Option<f64>,
    /// The radius near each of these points.
    pub stations: Vec<(Vec3, f64)>,
    /// The length over which a changed fillet returns to its old radius.
    pub transition: Option<f64>,
    pub clamp: bool,
    pub chord: Option<f64>,
    pub across: Option<usize>,
    pub along: Option<usize>,
    /// The length of the elements along the fillet.
    pub size: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            points: Vec::new(),
            nodes: Vec::new(),
            edges: Vec::new(),
            all: false,
            parts: Vec::new(),
            angle: 30.0,
            radius: None,
            stations: Vec::new(),
            transition: None,
            clamp: false,
            chord: None,
            across: None,
            along: None,
            size: None,
        }
    }
}

impl Options {
    pub(super) fn check(&self) -> Result<()> {
        let lengths =
            [("the chord", self.chord), ("the element size", self.size), ("the transition", self.transition)];
        lengths.into_iter().try_for_each(|(name, value)| {
            value.map_or(Ok(()), |value| error::positive(name, value).map(drop))
        })?;
        let points: Vec<_> =
            self.points.iter().copied().chain(self.stations.iter().map(|station| station.0)).collect();
        let is_count =
            |count: Option<usize>, most: usize| count.is_none_or(|count| (1..=most).contains(&count));
        let fault = if first_unusable(&points).is_some() {
            "a picked point has a coordinate that is not a finite number of a usable size".into()
        } else if !(0.5..179.0).contains(&self.angle) {
            format!("the angle of a sharp edge must be from 0.5 to 179 degrees, but is {}", self.angle)
        } else if !is_count(self.across, MOST_ACROSS) || !is_count(self.along, MOST_ALONG) {
            format!(
                "a fillet may have from 1 to {MOST_ACROSS} elements across, and from 1 to {MOST_ALONG} along"
            )
        } else if self.along.is_some() && self.size.is_some() {
            "give the count of elements along the fillet or their size, not both".into()
        } else {
            return Ok(());
        };
        Err(Error::argument(fault))
    }

    /// Checks that there are radii, each by `rule`, and that the chord suits them.
    pub(super) fn check_radii(&self, size: f64, rule: fn(&str, f64) -> Result<f64>) -> Result<()> {
        if self.radius.is_none() && self.stations.is_empty() {
            return Err(Error::argument("give a radius, or radii at points"));
        }
        for radius in self.radius.into_iter().chain(self.stations.iter().map(|station| station.1)) {
            if rule("the radius", radius)? > 1e3 * size || 0.0 < radius && radius < 1e-7 * size {
                return Err(Error::argument(format!(
                    "a radius of {radius} is out of all proportion to a mesh of size {size}"
                )));
            } else if let Some(chord) = self.chord.filter(|&chord| chord < 1e-6 * radius) {
                return Err(Error::argument(format!(
                    "a chord of {chord} is less than a millionth of the radius {radius}"
                )));
            }
        }
        Ok(())
    }

    pub fn picks_nothing(&self) -> bool {
        self.points.is_empty() && self.nodes.is_empty() && self.edges.is_empty() && self.stations.is_empty()
    }

    /// In radians. Chamfers and polygons often meet at exactly the limit, and rounding must not decide them.
    pub(super) fn crease(&self) -> f64 {
        (self.angle + 0.1).to_radians()
    }

    /// For fillets whose smallest radius is this.
    pub(super) fn fineness(&self, radius: f64) -> Fineness {
        let by_count = self
            .across
            .map(|count| 1.5 * radius * (1.0 - (std::f64::consts::FRAC_PI_4 / count as f64).cos()));
        let chord = self.chord.or(by_count).unwrap_or(radius / 200.0).clamp(1e-6 * radius, radius / 20.0);
        Fineness { chord, across: self.across, along: self.along, size: self.size }
    }
}

pub struct Fineness {
    pub chord: f64,
    pub across: Option<usize>,
    pub along: Option<usize>,
    pub size: Option<f64>,
}

impl Fineness {
    /// The most that the normal turns over one element, unless a count is given.
    pub const WIDEST_TURN: f64 = 18f64.to_radians();

    /// The length of an element across a fillet. It takes two thirds of the chord, and leaves one for the bends along it.
    pub fn step(&self, radius: f64) -> f64 {
        (16.0 / 3.0 * self.chord * radius).sqrt().min(Self::WIDEST_TURN * radius)
    }
}
