//! Moving exact surfaces and bodies by a field.
//!
//! After D. J. Yoo, "Rapid Die Surface Modification for Sheet Metal Forming", 2007: move sample points,
//! and solve for the control points. Parameters keep their meaning, so trim curves stay valid.

mod contacts;
mod edges;
mod preview;
mod refit;
mod region;
#[cfg(test)]
mod tests;

use contacts::Contact;
use refit::{Change, Outcome, Target};
use region::Region;

use super::{Field, MorphOptions};
use crate::body::{Body, Face, Fineness, Grouping};
use crate::error::{self, Error, Result};
use crate::geom::cloud::Cloud;
use crate::geom::surface::Window;
use crate::geom::{Surface, Vec3};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::report::{Place, counted, rounded};

/// The default tolerance, as a share of the model's size.
const TOLERANCE: f64 = 1e-5;
/// However coarse a net is, it is checked at points this share of the model's size apart.
const SPACING: f64 = 0.01;

#[derive(Clone, Copy)]
pub struct FitOptions {
    /// Whether degrees, knots and weights stay, however far the result is then from the field.
    pub keep_knots: bool,
    /// The farthest that a moved face may be from where the field takes it. If `None`, it goes by the size.
    pub tolerance: Option<f64>,
    /// The most that the angle across a tangent edge should change, in degrees.
    pub angle_tolerance: f64,
}

impl Default for FitOptions {
    fn default() -> Self {
        Self { keep_knots: false, tolerance: None, angle_tolerance: 0.1 }
    }
}

pub struct Morphed {
    pub body: Body,
    outcomes: Vec<Option<Outcome>>,
    press: Option<Vec3>,
    /// For each vertex, where it was.
    origins: Vec<Vec3>,
}

/// Moves a bounded surface by `scale` times the field.
pub fn morph_surface(
    job: &Job,
    surface: &Surface,
    field: &Field,
    scale: f64,
    fit: &FitOptions,
) -> Result<Surface> {
    let window = surface.domain();
    if !surface.is_bounded() {
        return Err(Error::argument(format!(
            "a {} has no ends; trim it to a face of a body, and move that",
            surface.kind()
        )));
    }
    let bounds = surface.rough_bounds(window);
    let target = Target::new(job, field, scale, fit, bounds.diagonal())?;
    field.check_reach(job, &bounds);
    let source = if fit.keep_knots { surface.as_nurbs(window) } else { surface.clone() };
    let outcome = target.refit(surface, source, Region::whole(window))?;
    report_fit(job, &target, &[(&outcome, None)]);
    Ok(outcome.after)
}

/// Moves the body by `scale` times the field. Faces, edges and parts keep their order.
pub fn morph_body(
    job: &Job,
    body: &Body,
    field: &Field,
    options: &MorphOptions,
    fit: &FitOptions,
) -> Result<Morphed> {
    let press =
        options.press.map(|press| crate::geom::direction("the press direction", press)).transpose()?;
    let (chosen, bounds) = (body.chosen_parts(&options.parts)?, body.rough_bounds());
    let size = bounds.diagonal();
    let target = Target::new(job, field, options.scale, fit, size)?;
    field.check_reach(job, &bounds);

    // Each exact face in the parameters that its result will have.
    let sources = job.map("Converting faces", &body.faces, |face| {
        Ok(face
            .surface
            .as_ref()
            .filter(|_| chosen[face.part as usize])
            .map(|surface| source(body, face, surface, fit.keep_knots)))
    })?;
    let (sources, windows): (Vec<_>, Vec<_>) = sources.into_iter().map(Option::unzip).unzip();
    let contacts = contacts::find(job, body, &sources, target.spacing, size)?;
    let mut tangents = vec![Vec::new(); body.faces.len()];
    for Contact { sides, .. } in contacts.iter().filter(|contact| contact.is_tangent()) {
        sides.iter().for_each(|&(face, uv)| tangents[face].push(uv));
    }
    let outcomes = job.map("Moving faces", tangents.into_iter().enumerate(), |(index, tangents)| {
        let (Some(original), Some(source), Some(window)) =
            (&body.faces[index].surface, &sources[index], windows[index])
        else {
            return Ok(None);
        };
        let surface = source.surface.as_ref().unwrap_or(original);
        target.refit(original, surface.clone(), Region::of(body, source, surface, window, tangents)).map(Some)
    })?;

    let mut moved = edges::moved(&target, body, &chosen, &sources, &outcomes)?;
    moved.faces = job.map(
        "Moving faces",
        body.faces.iter().zip(sources).zip(&outcomes),
        |((face, source), outcome)| {
            Ok(match (source, outcome) {
                (Some(source), Some(outcome)) => {
                    moved_face(body, &moved, face, source, outcome, fit.keep_knots)
                }
                _ => face.clone(),
            })
        },
    )?;
    let placed: Vec<_> = outcomes
        .iter()
        .zip(&moved.faces)
        .filter_map(|(outcome, face)| Some((outcome.as_ref()?, Some(face.id))))
        .collect();
    report_fit(job, &target, &placed);
    let largest = body.vertices.iter().zip(&moved.vertices).map(|(a, b)| (a - b).norm());
    job.figure(
        "largest_move",
        placed.iter().map(|outcome| outcome.0.largest_move).chain(largest).fold(0.0, f64::max),
    );
    contacts::report(job, &target, body, &contacts, &outcomes)?;
    Ok(Morphed { body: moved, outcomes, press, origins: body.vertices.clone() })
}

/// The face, and the window that its result will span: only a little more than the face, unless knots are
/// kept. For that, a surface that has none takes its exact NURBS form.
fn source(body: &Body, face: &Face, surface: &Surface, keep_knots: bool) -> (Face, Window) {
    let mut window = body.window(face, surface, 0.02);
    for (axis, period) in surface.periods().into_iter().enumerate() {
        // A thread winds many times around one closed surface.
        let is_wound = period.is_some_and(|period| window[axis].length() > 1.5 * period);
        if is_wound || keep_knots && matches!(surface.base(), Surface::Nurbs(_)) {
            window[axis] = surface.domain()[axis];
        }
    }
    (if keep_knots { body.on_nurbs(face, surface, window) } else { face.clone() }, window)
}

fn moved_face(
    old: &Body,
    new: &Body,
    original: &Face,
    source: Face,
    outcome: &Outcome,
    keep_knots: bool,
) -> Face {
    let mut face = match outcome.change {
        Change::Still => original.clone(),
        Change::Rigid(ref surface) => Face { surface: Some(surface.clone()), ..original.clone() },
        Change::Flat(ref plane) => Face { surface: Some(plane.clone()), ..source },
        Change::Refitted => {
            // Edges may now be far from the face, so they no longer tell where it is trimmed.
            let outline = if keep_knots { old.outline(&source) } else { Vec::new() };
            let mut face = Face { surface: Some(outcome.after.clone()), ..source };
            let curves = outline.into_iter().flatten().filter(|stretch| stretch.edge.is_some());
            face.loops
                .iter_mut()
                .flatten()
                .zip(curves)
                .for_each(|(trim, stretch)| trim.given = Some(stretch.trim));
            face
        }
    };
    let surface = face.surface.as_ref().expect("only exact faces have outcomes");
    for trim in face.loops.iter_mut().flatten() {
        trim.guide = trim.guide.renewed(surface, &new.edge(trim).curve);
    }
    face
}

/// Each outcome comes with the id of its face, if it has one.
fn report_fit(job: &Job, target: &Target, outcomes: &[(&Outcome, Option<i64>)]) {
    let count = |test: fn(&Change) -> bool| outcomes.iter().filter(|outcome| test(&outcome.0.change)).count();
    let refitted = outcomes.iter().filter(|outcome| matches!(outcome.0.change, Change::Refitted));
    let points =
        |surface: &Surface| if let Surface::Nurbs(nurbs) = surface.base() { nurbs.points().len() } else { 0 };
    job.figure("largest_move", outcomes.iter().map(|outcome| outcome.0.largest_move).fold(0.0, f64::max));
    job.figure("tolerance", target.tolerance);
    job.figure("largest_deviation", outcomes.iter().map(|outcome| outcome.0.deviation).fold(0.0, f64::max));
    job.figure("still_faces", count(|change| matches!(change, Change::Still)));
    job.figure("rigid_faces", count(|change| matches!(change, Change::Rigid(_) | Change::Flat(_))));
    job.figure("refitted_faces", refitted.clone().count());
    job.figure("control_points", refitted.map(|outcome| points(&outcome.0.after)).sum::<usize>());

    let mut missed: Vec<_> =
        outcomes.iter().filter(|outcome| outcome.0.deviation > target.tolerance).collect();
    missed.sort_by(|a, b| b.0.deviation.total_cmp(&a.0.deviation));
    let places: Vec<_> =
        missed.iter().map(|(outcome, face)| Place { face: *face, ..Place::point(outcome.worst) }).collect();
    if let Some((worst, _)) = missed.first() {
        let cause = if target.keep_knots {
            "their knots are too few to follow the field"
        } else {
            "the field is too rough there"
        };
        let (count, by) = (counted(missed.len(), "face"), rounded(worst.deviation, 3));
        job.warn_at(
            "tolerance_missed",
            format!("the tolerance is missed on {count}, by up to {by} in {}: {cause}", places[0]),
            places,
        );
    }
    let folds: Vec<_> = outcomes
        .iter()
        .filter_map(|(outcome, face)| Some(Place { face: *face, ..Place::point(outcome.fold?) }))
        .collect();
    job.figure("flipped_faces", folds.len());
    if let Some(first) = folds.first() {
        job.warn_at(
            "flipped_faces",
            format!("the field folds {}, first {first}", counted(folds.len(), "face")),
            folds,
        );
    }
}

impl Morphed {
    /// The result's triangles, with the quantities of a morphed mesh. With a press direction, it reports new undercuts.
    pub fn preview(&self, job: &Job, fineness: &Fineness, grouping: Grouping) -> Result<Mesh> {
        preview::mesh(job, self, fineness, grouping)
    }
}

impl<'a> Target<'a> {
    fn new(job: &'a Job<'a>, field: &'a Field, scale: f64, fit: &FitOptions, size: f64) -> Result<Self> {
        let tolerance = error::positive("tolerance", fit.tolerance.unwrap_or(TOLERANCE * size))?;
        if tolerance < 1e-10 * size {
            return Err(Error::argument(format!(
                "tolerance must be at least {}, for a model of this size",
                rounded(1e-10 * size, 2)
            )));
        }
        Ok(Self {
            job,
            field,
            scale: error::finite("scale", scale)?,
            keep_knots: fit.keep_knots,
            tolerance,
            angle: error::positive("the angle tolerance", fit.angle_tolerance)?.to_radians(),
            spacing: field
                .narrowest_transition()
                .map_or(size, |width| width / 4.0)
                .clamp(0.1 * SPACING * size, SPACING * size),
            landmarks: Cloud::new(job, field.landmarks())?,
        })
    }
}
