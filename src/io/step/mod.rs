//! STEP files (ISO 10303-21) of the protocols AP203, AP214 and AP242.

mod assembly;
mod curves;
mod exchange;
mod strings;
mod style;
mod surfaces;
mod syntax;
mod tessellated;
#[cfg(test)]
mod tests;
mod topology;
mod units;
mod write;

use rustc_hash::FxHashMap;
pub use write::write;

use self::assembly::Placed;
use self::exchange::Exchange;
use self::style::Colors;
use super::text::Text;
use crate::body::{Draft, Part};
use crate::error::Result;
use crate::job::Job;

pub fn read(job: &Job, text: &Text) -> Result<Draft> {
    let file = Exchange::new(job, text)?;
    let (placed, colors) = (assembly::placed_shapes(job, &file)?, Colors::new(&file));

    // A shape is read once, however often it is placed.
    let mut shapes: Vec<_> = placed.iter().collect();
    shapes.sort_by_key(|placed| placed.item);
    shapes.dedup_by_key(|placed| placed.item);
    let read = job.map("Reading", shapes, |placed| {
        Ok((placed.item, topology::shape(job, &file.entity(placed.item)?, placed.units, &colors)?))
    })?;
    let shapes: FxHashMap<_, _> = read.into_iter().collect();
    let size = |shell: &Draft| (shell.body.faces.len() + shell.body.vertices.len()) as u64;
    job.afford(
        "the assembly",
        placed.iter().flat_map(|placed| &shapes[&placed.item].shells).map(size).sum(),
        2500,
    )?;

    let mut draft = Draft::default();
    for Placed { item, map, name, units } in &placed {
        job.check()?;
        let shape = &shapes[item];
        let part = draft.add_part(Part { name: name.clone(), color: shape.color, is_solid: shape.is_solid });
        shape.shells.iter().zip(0..).for_each(|(shell, number)| draft.append(shell, map, part, number));
        draft.precision = draft.precision.max(units.precision);
    }
    Ok(draft)
}
