//! Parting: from a part, torn or not, to the core and the cavity of its mold.
//!
//! The part's faces are split at their silhouettes and given to one half or the other. The border between them is
//! the parting line. Its outer loop runs off to the block's walls, and the others are shut off. Each half is then its
//! faces of the part, the parting surface, and its share of the block, all on the same nodes.

mod block;
mod check;
mod directions;
mod draft;
mod line;
mod mincut;
mod picture;
mod registered;
mod runoff;
mod sheet;
mod shutoff;
mod sides;
mod sight;
mod silhouette;
mod steps;
mod surface;
#[cfg(test)]
mod tests;

use block::Block;
pub use picture::Parting;
use sight::Sight;
pub use steps::Step;
use steps::Wishes;

use crate::body::{Body, Draft, Face, Part};
use crate::boolean::Input;
use crate::error::{Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Frame, Vec3};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::report::rounded;
use crate::solid::{self, Outcome, Shape, Solid, produce};

/// The halves, as indices. The cavity leaves along the pull.
const CAVITY: usize = 0;
const CORE: usize = 1;

#[derive(Clone, Copy, Default)]
pub enum Size {
    #[default]
    Default,
    /// On each side of the part, along each of the block's axes.
    Margins(Vec3),
    Sides(Vec3),
}

#[derive(Clone, Default)]
pub struct Options {
    /// If `None`, the best is searched for.
    pub pull: Option<Vec3>,
    /// The part is scaled about the origin by 1 more than this, along x, y and z.
    pub shrink: Vec3,
    pub size: Size,
    pub steps: Vec<Step>,
    /// Whether the steps name all of the parting line.
    pub is_complete: bool,
    pub solid: solid::Options,
}

pub struct Mold<T> {
    pub core: T,
    pub cavity: T,
    pub parting: Parting,
}

fn frame(job: &Job, solid: &Solid, pull: Option<Vec3>) -> Result<Frame> {
    let pull = match pull {
        Some(pull) => crate::geom::direction("the pull", pull)?,
        None => draft::best_pull(job, &Sight::new(job, solid)?)?,
    };
    job.figure("pull", pull.as_slice());
    Frame::of_sketch(Vec3::zeros(), pull, None)
}

/// The part's triangles, colored by their draft.
pub fn analyze(job: &Job, part: Input, pull: Option<Vec3>, options: &solid::Options) -> Result<Mesh> {
    let mut solid = part.solid(job, sheet::PART, options)?;
    sight::estimate_sag(job, &mut solid)?;
    let (frame, sight) = (frame(job, &solid, pull)?, Sight::new(job, &solid)?);
    let samples = sight.all_samples(job, draft::DENSITY)?;
    draft::report(job, &sight, &frame, &samples, &draft::sights(job, &sight, &frame.z, &samples)?)?;
    draft::colored(job, &sight, &frame.z)
}

/// The faces of a core that are the parting surface, as sheets.
pub fn parting_surface(job: &Job, core: &Body) -> Result<Body> {
    let mut draft = Draft {
        body: Body { faces: Vec::new(), parts: vec![Part::default()], ..core.clone() },
        gap: Some(0.0),
        ..Draft::default()
    };
    for face in core.faces.iter().filter(|face| face.origin.is_some_and(|own| own.input == sheet::PARTING)) {
        draft.add_face(Face { part: 0, shell: 0, ..face.clone() }, true);
    }
    draft.finish(job)
}

pub fn mold<T: Outcome>(job: &Job, part: Input, options: &Options) -> Result<Mold<T>> {
    if !options.shrink.iter().all(|share| (-0.5..=1.0).contains(share)) {
        return Err(Error::argument("the shrinkage must be from -0.5 to 1; 0.006 is 0.6%"));
    }
    if options.shrink.amax() > 0.1 {
        let percent = rounded(100.0 * options.shrink.amax(), 3);
        job.warn(
            "large_shrinkage",
            format!("the shrinkage is {percent}%; it is given as a share, so 0.006 is 0.6%"),
        );
    }
    let scale = Affine::stretch(options.shrink.add_scalar(1.0));
    // Round surfaces must become NURBS to be stretched, which only a body can do.
    let stretched = match part.shape {
        Shape::Body(body) if options.shrink.max() > options.shrink.min() => {
            Some(body.transformed(job, &scale).map_err(|error| error.about(part.name))?)
        }
        _ => None,
    };
    let (part, is_exact) = (
        Input { shape: stretched.as_ref().map_or(part.shape, Shape::Body), ..part },
        T::IS_EXACT && part.shape.is_exact(),
    );
    let registered = options
        .steps
        .iter()
        .filter_map(|step| if let Step::Register(body) = step { Some(Shape::Body(body)) } else { None });
    let parting = std::cell::Cell::new(None);
    let [cavity, core] = produce(
        job,
        &Vec::from_iter(registered.chain([part.shape])),
        &options.solid,
        ["cavity", "core"],
        |closing| {
            let solid = part.solid(job, sheet::PART, closing)?;
            let solid = if stretched.is_some() { solid } else { solid.transformed(&scale)? };
            let (halves, own) = split(job, solid, options, closing, &scale, is_exact)
                .map_err(|error| error.about(part.name))?;
            parting.set(Some(own));
            Ok(halves)
        },
    )?;
    Ok(Mold { core, cavity, parting: parting.into_inner().expect("it was set with the halves") })
}

fn split(
    job: &Job,
    mut part: Solid,
    options: &Options,
    closing: &solid::Options,
    scale: &Affine,
    is_exact: bool,
) -> Result<([Solid; 2], Parting)> {
    if let [_, second, ..] = &part.shells(job)?[..] {
        let place = part.place(second.triangles[0] as usize);
        let cause = if second.void_of.is_some() {
            "has a closed void, which no mold can form,"
        } else {
            "is more than one solid; choose one. A second is"
        };
        return Err(Error::data(format!("the part {cause} at {place}")).at([place]));
    }
    sight::estimate_sag(job, &mut part)?;
    let frame = frame(job, &part, options.pull)?;
    let block = Block::new(&part, frame, options.size)?;
    job.figure("block.min", block.extent().min.as_slice());
    job.figure("block.max", block.extent().max.as_slice());
    job.figure("block.axes", block.axes.map(<[f64; 3]>::from).as_flattened());

    let classes = silhouette::split(job, &mut part, &frame.z)?;
    let wishes = Wishes::new(job, &part, &options.steps, scale, options.is_complete, |body| {
        !registered::spans(body, &block)
    })?;
    let (sight, twins) = (Sight::new(job, &part)?, part.twins(job)?);
    let sides = sides::choose(job, &sight, &twins, &frame, &classes, &wishes)?;
    let spanning = options.steps.iter().rev().find_map(|step| match step {
        Step::Register(body) if registered::spans(body, &block) => Some(&**body),
        _ => None,
    });
    let halves = surface::halves(
        job,
        (&part, &twins),
        &sides,
        &block,
        &wishes,
        spanning.map(|body| (body, closing)),
        is_exact,
    )?;
    check::check(job, &sight, &block, &halves)?;
    let parting = Parting::new(job, part, &halves, &block)?;
    Ok((halves, parting))
}
