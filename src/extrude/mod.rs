//! Extrusion dies: one NURBS wall from a billet at z = 0 to a profile.
//!
//! After J.-H. Im and D.-J. Yoo, "Investigation on the Automatic Surface Generation for Extrusion Die of
//! T-shaped Section using NURBS Surface and Area Mapping Method", 2003. Points of the two outlines are
//! paired so that every sector is reduced by the same ratio. The paper's fan does that for a T (`tee`),
//! and `flux` for any section. Where straight flow lines between the pairs would cross, `flow` bends them.

mod billet;
mod faces;
mod flow;
mod flux;
mod laplace;
mod lattice;
mod quads;
mod relax;
mod rings;
mod survey;
mod tee;
#[cfg(test)]
mod tests;

pub use billet::Billet;
use rings::{Rings, Tangents};
use survey::Survey;
pub use tee::Tee;

use crate::error::{self, Error, Result};
use crate::geom::nurbs::Nurbs;
use crate::geom::profile::Profile;
use crate::geom::{Vec2, polygon};
use crate::job::Job;
use crate::report::counted;

/// What comes out of the die.
#[derive(Clone)]
pub enum Section {
    Tee(Tee),
    Any(Profile),
}

/// How the wall leaves the inlet or reaches the outlet.
#[derive(Clone, Copy, Default)]
pub struct Tangent {
    /// The die's length if `None`.
    pub length: Option<f64>,
    /// From the z axis toward the way that the flow line goes, in degrees.
    pub tilt: f64,
}

#[derive(Clone)]
pub struct DieOptions {
    pub billet: Billet,
    pub length: f64,
    /// At the entry and at the exit. `None` gives the straight die.
    pub tangents: Option<[Tangent; 2]>,
    /// Where the profile's centroid lies.
    pub shift: Vec2,
    /// The length of the straight bearing after the outlet.
    pub land: f64,
}

pub struct Die {
    /// u runs counterclockwise around z, and v from the inlet to the outlet.
    pub wall: Nurbs<2>,
    /// Where it leaves the die, at z = 0.
    profile: Profile,
    billet: Billet,
    length: f64,
    land: f64,
}

impl Section {
    pub fn profile(&self) -> Profile {
        match self {
            Self::Tee(tee) => tee.profile(),
            Self::Any(profile) => profile.clone(),
        }
    }
}

pub fn extrude(job: &Job, section: &Section, options: &DieOptions) -> Result<Die> {
    let DieOptions { billet, length, tangents, shift, land } = options.clone();
    let tangents = Tangents::new(error::positive("the die's length", length)?, tangents)?;
    error::not_negative("the land", land)?;
    shift.iter().try_for_each(|&by| error::finite("the shift", by).map(drop))?;
    let drawn = section.profile();
    let placed = shift - drawn.centroid();
    // The places of an error are shifted too.
    job.figure("profile_shift", placed.as_slice());
    let profile = drawn.shifted(placed);
    billet.require_room(&profile)?;

    let loft = |rings: &Rings| {
        let wall = rings.straight(&tangents)?;
        Ok::<_, Error>((Survey::new(job, &wall)?, wall))
    };
    let by_fan = if let Section::Tee(tee) = section { tee.rings(&billet, shift) } else { None };
    let by_fan = by_fan
        .map(|rings| Ok((loft(&rings)?, rings)))
        .transpose()?
        .filter(|((survey, _), _)| survey.fault.is_none());
    let (method, (survey, wall), rings) = match by_fan {
        Some((lofted, rings)) => ("fan", lofted, rings),
        None => {
            let pairing = flux::Pairing::new(job, &profile, &billet)?;
            match loft(&pairing.rings)? {
                lofted if lofted.0.is_nested() || lofted.0.runs_backward() => ("flux", lofted, pairing.rings),
                _ => (
                    "flux, with bent flow lines",
                    flow::wall(job, &pairing, &billet, &tangents)?,
                    pairing.rings,
                ),
            }
        }
    };
    survey.report(job, &profile, options.tangents.is_some())?;

    let (center, radius) = polygon::enclosing_circle(&profile.outline.polygon());
    job.figure("outlet_area", profile.area());
    job.figure("billet_area", billet.area());
    job.figure("extrusion_ratio", billet.area() / profile.area());
    job.figure("circumscribing_circle.diameter", 2.0 * radius);
    job.figure("circumscribing_circle.center", center.as_slice());
    job.figure("mapping.method", method);
    rings.report(job);
    job.figure("control_points", wall.bases().each_ref().map(|basis| basis.count()));
    job.figure("mandrels", profile.voids.len());
    if !profile.voids.is_empty() {
        let count = counted(profile.voids.len(), "straight mandrel");
        job.warn("hollow_profile", format!("the profile is hollow: the wall follows its outer contour, and its voids get {count} with no bridges"));
    }
    Ok(Die { wall, profile, billet, length, land })
}
