//! `CORD1` and `CORD2` cards, which may each be given in terms of others.

use rustc_hash::FxHashMap;

use super::card::{Card, first_field};
use crate::error::Result;
use crate::geom::Vec3;
use crate::geom::rigid::Affine;
use crate::io::deck::Spot;
use crate::io::deck::sources::Sources;
use crate::io::deck::system::{Coordinates, System, axes};
use crate::mesh::Id;

/// Systems nest at most this deep. Any deeper is taken for a cycle.
const DEEPEST: usize = 100;

/// Each system's card. A spot's context is the first field of the system, as a `CORD1` may hold two.
pub type Definitions = FxHashMap<Id, Spot>;

/// Works out systems on demand, so that a faulty one that no grid uses does no harm.
pub struct Resolver<'a> {
    pub sources: &'a Sources,
    pub strays: &'a [super::card::Strays],
    pub definitions: &'a Definitions,
    /// A grid's system and its coordinates in that.
    pub grid: &'a dyn Fn(Id) -> Option<(Id, Vec3)>,
    pub known: FxHashMap<Id, System>,
}

impl Resolver<'_> {
    /// `user` is the card that refers to the system.
    pub fn system(&mut self, id: Id, user: Spot) -> Result<System> {
        self.resolve(id, user, 0)
    }

    fn resolve(&mut self, id: Id, user: Spot, depth: usize) -> Result<System> {
        if let Some(&system) = self.known.get(&id) {
            return Ok(system);
        } else if id == 0 {
            return Ok(System::global());
        }
        let sources = self.sources;
        let &spot = self.definitions.get(&id).ok_or_else(|| {
            sources.error(user, format!("coordinate system {id} is not defined by a CORD1 or CORD2 card"))
        })?;
        if depth == DEEPEST {
            return Err(sources.error(spot, format!("coordinate system {id} is defined in terms of itself")));
        }
        let card = Card::at(sources.text(spot.file), spot.offset, &self.strays[spot.file as usize]);
        let name = first_field(card.lines[0].text).to_ascii_uppercase();
        let mut point = |index: usize| {
            let (reference, local) = match name[4] {
                b'2' => (card.optional_id(1)?.unwrap_or(0), card.point(2 + 3 * index)?),
                _ => {
                    let grid = card.id(spot.context as usize + 1 + index)?;
                    (self.grid)(grid).ok_or_else(|| {
                        sources.error(
                            spot,
                            format!(
                                "coordinate system {id} uses grid {grid}, which the deck does not define"
                            ),
                        )
                    })?
                }
            };
            Ok::<_, crate::error::Error>(self.resolve(reference, spot, depth + 1)?.to_global(&local))
        };
        let (origin, on_z, in_xz) = (point(0)?, point(1)?, point(2)?);
        let [z, x, y] = axes(on_z - origin, in_xz - origin).ok_or_else(|| {
            sources.error(spot, format!("the points of coordinate system {id} lie on a line"))
        })?;
        let coordinates = match name[5] {
            b'C' => Coordinates::Cylindrical,
            b'S' => Coordinates::Polar,
            _ => Coordinates::Rectangular,
        };
        let system = System { coordinates, frame: Affine::frame(origin, [x, y, z]) };
        self.known.insert(id, system);
        Ok(system)
    }
}
