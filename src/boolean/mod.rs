//! Booleans on pseudo-solids.
//!
//! Each input is closed into a solid of triangles. The tool is swollen so that no face is flush, the triangles that
//! cross are cut, and the pieces that bound the result are kept and tidied. Exact inputs then get their surfaces back.

mod arrangement;
mod insert;
mod pairs;
mod pieces;
mod swell;
#[cfg(test)]
mod tests;

use arrangement::Arrangement;
pub use insert::{Insert, insert};
use pieces::Pieces;

use crate::error::{Error, Result};
use crate::geom::{Vec3, triangle};
use crate::job::Job;
use crate::mesh::edges::Side;
use crate::report::{Place, counted};
use crate::solid::{Inside, Options, Outcome, Shape, Solid, produce, rounding_in};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Union,
    Intersection,
    Difference,
}

impl Operation {
    /// How often the result includes each solid's surface where it is outside the other.
    fn outside(self) -> [i32; 2] {
        match self {
            Self::Union => [1, 1],
            Self::Intersection => [0, 0],
            Self::Difference => [1, 0],
        }
    }

    /// How that changes on entering the other.
    fn slope(self) -> i32 {
        if self == Self::Intersection { 1 } else { -1 }
    }
}

/// A shape, and what messages call it.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub shape: Shape<'a>,
    pub name: &'a str,
}

impl Input<'_> {
    /// Does some work on it, with its name in every message. The figure `gap` is the widest of all inputs.
    fn named<T>(&self, job: &Job, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let (result, report) = job.aside(work);
        job.adopt_warnings(&report, &format!("{}: ", self.name));
        job.raise_figure("gap", report.number("gap").unwrap_or(0.0));
        result.map_err(|error| error.about(self.name))
    }

    /// Closed, and with those of its solids united that overlap. `number` is that of the input, from 1.
    pub fn solid(&self, job: &Job, number: usize, options: &Options) -> Result<Solid> {
        self.named(job, || {
            let (solid, shells) = Solid::close(job, self.shape, number, options)?;
            if shells.len() == 1 {
                return Ok(solid);
            }
            let (mut pieces, margin) = (shells.chunk_by(|_, next| next.void_of.is_some()), solid.rounding());
            let outers: Vec<_> = pieces.clone().map(|piece| piece[0].bounds.grown(margin)).collect();
            if (0..outers.len())
                .all(|index| outers[..index].iter().all(|other| !other.overlaps(&outers[index])))
            {
                return Ok(solid);
            }
            let united = unite(job, pieces.by_ref().map(|piece| solid.only(piece)).collect())?;
            let lost = outers
                .len()
                .saturating_sub(united.shells(job)?.iter().filter(|shell| shell.void_of.is_none()).count());
            if lost > 0 {
                job.warn(
                    "overlapping_solids",
                    format!("united {} with others that they touch or overlap", counted(lost, "solid")),
                );
            }
            Ok(united)
        })
    }
}

/// The solids must have the same faces.
fn unite(job: &Job, mut solids: Vec<Solid>) -> Result<Solid> {
    if solids.len() == 1 {
        return Ok(solids.remove(0));
    }
    let (second, first) = (unite(job, solids.split_off(solids.len() / 2))?, unite(job, solids)?);
    let mut union = combine(job, Operation::Union, [&first, &second])?;
    union.triangles.iter_mut().for_each(|own| own.tag = own.tag.among(first.faces.len()));
    Ok(Solid { faces: first.faces, ..union })
}

/// The first input, combined with each of the others in turn. With one input, that is closed and no more.
pub fn boolean<T: Outcome>(
    job: &Job,
    operation: Operation,
    inputs: &[Input],
    options: &Options,
) -> Result<T> {
    let shapes: Vec<_> = inputs.iter().map(|input| input.shape).collect();
    let tries = std::cell::Cell::new(0);
    let [result] = produce(job, &shapes, options, [""], |options| {
        // Where faces are tangent, exact results depend on which solid is swollen. The second try takes the other.
        let is_swapped = tries.replace(tries.get() + 1) == 1 && operation != Operation::Difference;
        let mut solids = inputs.iter().zip(1..).map(|(input, number)| input.solid(job, number, options));
        let first = solids.next().ok_or_else(|| Error::argument("there is no input"))??;
        let result = solids.zip(&inputs[1..]).try_fold(first, |result, (tool, input)| {
            let cause = if operation == Operation::Intersection {
                "has nothing in common with the rest"
            } else {
                "covers all the rest"
            };
            let tool = tool?;
            let solids = if is_swapped { [&tool, &result] } else { [&result, &tool] };
            let combined = not_empty(combine(job, operation, solids)?, &format!("{} {cause}", input.name))?;
            if operation == Operation::Difference
                && combined.triangles.len() >= result.triangles.len()
                && combined.triangles.iter().all(|own| own.tag.face() < result.faces.len())
            {
                job.warn(
                    "nothing_cut",
                    format!("{} cuts nothing away; check its place and its units", input.name),
                );
            }
            Ok::<_, Error>(combined)
        })?;
        Ok([result])
    })?;
    Ok(result)
}

/// What lies behind the sheet, and what lies in front of it.
pub fn split<T: Outcome>(job: &Job, [input, sheet]: [Input; 2], options: &Options) -> Result<[T; 2]> {
    produce(job, &[input.shape, sheet.shape], options, ["back", "front"], |options| {
        let solids =
            [input.solid(job, 1, options)?, sheet.named(job, || Solid::sheet(job, sheet.shape, 2, options))?];
        halves(job, solids.each_ref()).map_err(|error| error.about(sheet.name))
    })
}

/// The same for a solid and a sheet of triangles.
pub fn halves(job: &Job, solids: [&Solid; 2]) -> Result<[Solid; 2]> {
    let half = |operation: Operation| {
        not_empty(cut(job, operation, solids, true)?, "the sheet does not pass through the solid")
    };
    Ok([half(Operation::Intersection)?, half(Operation::Difference)?])
}

/// Whether each point is inside.
pub fn contains(job: &Job, input: Input, points: &[Vec3], options: &Options) -> Result<Vec<bool>> {
    let solid = input.named(job, || Solid::close(job, input.shape, 1, options))?.0;
    let inside = Inside::new(job, &solid)?;
    job.tabulate("Testing points", points.len(), |index| inside.contains(&points[index]))
}

fn not_empty(solid: Solid, cause: &str) -> Result<Solid> {
    if solid.triangles.is_empty() {
        Err(Error::data(format!("the result is empty: {cause}")))
    } else {
        Ok(solid)
    }
}

/// The result may be empty.
pub fn combine(job: &Job, operation: Operation, solids: [&Solid; 2]) -> Result<Solid> {
    cut(job, operation, solids, false)
}

fn cut(job: &Job, operation: Operation, solids: [&Solid; 2], is_sheet: bool) -> Result<Solid> {
    let bounds = solids.map(Solid::bounds);
    let rounding = rounding_in(&bounds[0]).max(rounding_in(&bounds[1]));
    let pairs = pairs::near(job, solids, bounds, swell::reach(solids, rounding) + rounding)?;
    let free: Vec<_> = if is_sheet { solids[1].edges(job)?.open().collect() } else { Vec::new() };
    let swollen = swell::swell(job, solids, &pairs, &free, rounding, -f64::from(operation.slope()))?;
    let all = Arrangement::new(job, solids, swollen, &pairs)?;
    // The sheet goes first, since its free edges tell best why it fails to cut.
    let windings =
        job.map("Sorting pieces", [1, 0], |side| match (side, is_sheet) {
            (0, true) => all.windings(side, false, |shells| {
                Ok(shells
                    .iter()
                    .map(|&(node, least, is_crossed)| {
                        if is_crossed { -least } else { is_behind(solids[1], &solids[0].point(node)).into() }
                    })
                    .collect())
            }),
            _ => {
                let windings = all.windings(side, is_sheet, |shells| {
                    all.shoot(job, side, &bounds[1 - side], shells.iter().map(|shell| shell.0))
                })?;
                require_through(&all, &free, &windings).map(|()| windings)
            }
        })?;
    let [second, first] = windings.try_into().expect("there are two solids");
    let pieces = Pieces::new(&all, [first, second], operation);
    let mut result = pieces.assemble(job)?;
    result.make_manifold(job)?;
    Ok(result)
}

/// By the sheet's nearest triangle.
fn is_behind(sheet: &Solid, point: &Vec3) -> bool {
    let height = |index: usize| {
        let corners = sheet.points(index);
        let offset = point - triangle::blend(&corners, &triangle::closest(&corners, point));
        let height = crate::geom::unit(triangle::area_vector(&corners)).dot(&offset);
        (offset.norm() - 1e-6 * height.abs(), height)
    };
    (0..sheet.triangles.len()).map(height).min_by(|a, b| a.0.total_cmp(&b.0)).is_some_and(|own| own.1 < 0.0)
}

/// Refuses a sheet with a free edge inside the solid.
fn require_through(all: &Arrangement, free: &[Side], windings: &[i32]) -> Result<()> {
    let sheet = all.solids[1];
    let ends_inside = |[a, b]: [u32; 2]| match all.along[1].get(&[a.min(b), a.max(b)]) {
        Some(crossings) => Some(all.rough_point(crossings[0] as usize)),
        None => (windings[a as usize] != 0).then(|| sheet.point(a)),
    };
    let places: Vec<_> =
        free.iter().filter_map(|side| ends_inside([side.from, side.to])).map(Place::point).collect();
    match places.first() {
        Some(first) => Err(Error::data(format!(
            "the sheet ends inside the solid, at {first}; extend it, or allow a wider gap"
        ))
        .at(places)),
        None => Ok(()),
    }
}
