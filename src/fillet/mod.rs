//! Rolling-ball fillets directly on shell meshes.
//!
//! After W. K. Lee, S. H. Lee and J. J. Yin, "Rounding Operations on Shell Meshes", 2001. The spine is solved from
//! distances to the two sides, and not by intersecting their offsets.
//!
//! The stages: `chains` or `recognize` find what to round, and `plan` makes a track of each. `roll` solves its
//! sections, `ends` and `clearance` trim them, and `strip` and `skin` mesh them. `cut` opens the mesh, `stitch`
//! closes and checks it, and `assemble` restores its elements. `fit` repeats these until the result is sound.

mod assemble;
mod chains;
mod clearance;
mod cut;
mod ends;
mod fit;
mod law;
mod listing;
mod misfit;
mod options;
mod patch;
mod plan;
mod recognize;
mod roll;
mod section;
mod skin;
mod stitch;
mod strip;
mod summary;
#[cfg(test)]
mod tests;
mod track;

use fit::{Fit, Fitter};
pub use listing::{Listing, body};
pub use options::Options;
use serde_json::Value;

use crate::error::{self, Error, Result};
use crate::job::Job;
use crate::mesh::Mesh;
use crate::mesh::shell::Shell;
use crate::report::counted;

/// How often a changed fillet may stop further short of an end that it cannot close.
const DRAWBACKS: usize = 4;

/// A mesh whose new nodes and elements have the id zero, and its new fillets.
pub struct Rounded {
    pub mesh: Mesh,
    pub fillets: Vec<Listing>,
}

/// The picked sharp chains, or all if none is picked. The longest come first.
pub fn sharp_chains(job: &Job, mesh: &Mesh, options: &Options) -> Result<Vec<Listing>> {
    let shell = shell(job, mesh, options, options.crease())?;
    let chains = plan::chains(job, &shell, options, options.all || options.picks_nothing())?;
    let ids = |nodes: &[u32]| nodes.iter().map(|&node| mesh.node_ids[node as usize]).collect();
    let mut listed: Vec<_> =
        chains.iter().map(|chain| Listing::new(chain.course(&shell), ids(&chain.nodes), 0.0)).collect();
    listed.sort_by(|a, b| b.course.span().length().total_cmp(&a.course.span().length()));
    job.figure("chains", listed.iter().map(Listing::json).collect::<Value>());
    Ok(listed)
}

/// The picked fillets that the mesh has, or all if none is picked.
pub fn existing(job: &Job, mesh: &Mesh, options: &Options) -> Result<Vec<Listing>> {
    let shell = shell(job, mesh, options, Shell::COARSE)?;
    let found = plan::fillets(job, &shell, options, options.all || options.picks_nothing())?;
    let listing = |found: recognize::Found| {
        let tolerance = options.fineness(found.course.radii().start).chord + 3.0 * found.noise;
        Listing::new(found.course, Vec::new(), tolerance)
    };
    let listed: Vec<_> = found.into_iter().map(listing).collect();
    job.figure("chains", listed.iter().map(Listing::json).collect::<Value>());
    Ok(listed)
}

/// Rounds sharp edges.
pub fn fillet(job: &Job, mesh: &Mesh, options: &Options) -> Result<Rounded> {
    let shell = shell(job, mesh, options, options.crease())?;
    options.check_radii(shell.size, error::positive)?;
    if options.picks_nothing() && !options.all {
        return Err(Error::argument("pick the edges to round: by a point, a node, a list of edges, or all"));
    }
    let chains = plan::chains(job, &shell, options, options.all)?;
    let (tracks, laws) = plan::sharp_tracks(job, &shell, chains, options)?;
    let fitter = Fitter { job, shell: &shell, tracks: tracks.iter().collect(), options };
    finish(job, &shell, fitter.attempt(&laws).or_else(|stop| fitter.remedy(laws, stop.misfits()?))?)
}

/// Changes the radius of existing fillets. A radius of zero restores the sharp edge.
pub fn refillet(job: &Job, mesh: &Mesh, options: &Options) -> Result<Rounded> {
    let shell = shell(job, mesh, options, Shell::COARSE)?;
    options.check_radii(shell.size, error::not_negative)?;
    if options.picks_nothing() || options.all {
        return Err(Error::argument("pick the fillets to change by a point or a node on each"));
    }
    let mut found = plan::fillets(job, &shell, options, false)?;
    job.figure("old_radius", found[0].radius());
    job.figure("old_radii", found.iter().map(recognize::Found::radius).collect::<Value>());
    job.figure("noise", found.iter().map(|found| found.noise).fold(0.0, f64::max));
    for round in 0.. {
        let (tracks, laws) = plan::round_tracks(job, &shell, &found, options)?;
        let fitter = Fitter { job, shell: &shell, tracks: tracks.iter().collect(), options };
        let misfits = match fitter.attempt(&laws) {
            Ok(fit) => return finish(job, &shell, fit),
            Err(stop) => stop.misfits()?,
        };
        if round == DRAWBACKS || !plan::avoid_ends(&mut found, &misfits) {
            return finish(job, &shell, fitter.remedy(laws, misfits)?);
        }
    }
    unreachable!("the last round returns")
}

fn shell<'a>(job: &Job, mesh: &'a Mesh, options: &Options, crease: f64) -> Result<Shell<'a>> {
    options.check()?;
    mesh.require_elements("the mesh")?;
    Shell::new(job, mesh, crease)
}

fn finish(job: &Job, shell: &Shell, fit: Fit) -> Result<Rounded> {
    let (stitched, places) = (fit.stitched, |elements: &[usize]| shell.mesh.element_places(elements));
    fit.summary.report(job);
    if let Some(&first) = stitched.pierced.first() {
        let (count, place) = (counted(stitched.pierced.len(), "triangle"), shell.mesh.element_place(first));
        job.warn_at(
            "crosses_other_part",
            format!("the fillets pass through {count} of other parts, first {place}"),
            places(&stitched.pierced),
        );
    }
    Ok(Rounded {
        mesh: assemble::assemble(job, &stitched.cut.work, stitched.tiles, fit.tolerance)?,
        fillets: fit.summary.fillets,
    })
}
