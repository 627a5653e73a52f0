//! Solids that come with loose sheets, such as lettering.
//!
//! The sheets look like tears as wide as their strokes. They hold no volume and are left out, and their gap must go
//! with them, or the solid would lose all detail that is as fine.

use super::Closed;
use crate::body::Body;
use crate::error::Result;
use crate::job::Job;
use crate::report::{Place, counted};
use crate::solid::inside::Shell;
use crate::solid::{Options, Shape, Solid};

/// A gap that shrinks by this factor without some faces was theirs.
const TIGHTER: f64 = 4.0;

pub fn warn(job: &Job, noun: &str, places: Vec<Place>) {
    if let Some(first) = places.first() {
        let message = format!("left out {} without volume, first {first}", counted(places.len(), noun));
        job.warn_at("stray_faces", message, places);
    }
}

/// Closes the shape again without what is not in its `closed` solid, if that makes it much tighter.
pub fn close_without(
    job: &Job,
    shape: Shape,
    number: usize,
    options: &Options,
    closed: &Closed,
) -> Result<Option<Closed>> {
    match shape {
        _ if closed.was_whole => Ok(None),
        Shape::Body(body) if shape.is_exact() => without_faces(job, body, number, options, closed),
        _ if options.gap.is_none() => without_shells(job, shape, number, &closed.shells),
        _ => Ok(None),
    }
}

fn without_faces(
    job: &Job,
    body: &Body,
    number: usize,
    options: &Options,
    closed: &Closed,
) -> Result<Option<Closed>> {
    let mut is_kept = vec![false; closed.solid.faces.len()];
    closed.solid.triangles.iter().for_each(|own| is_kept[own.tag.face()] = true);
    let (is_kept, bridges) = is_kept.split_at(body.faces.len());
    if bridges.contains(&true) || !is_kept.contains(&false) {
        return Ok(None);
    }
    let rest = body.only_faces(is_kept);
    if options.gap.is_some() && rest.has_open_edges() {
        return Ok(None);
    }
    let (again, report) = job.aside(|| Closed::new(job, Shape::Body(&rest), number, options));
    let is_tighter = |again: &Closed| {
        again.was_whole || TIGHTER * again.gap < closed.gap && again.solid.faces.len() == rest.faces.len()
    };
    job.check()?;
    let Some(again) = again.ok().filter(is_tighter) else { return Ok(None) };
    let strays = body.faces.iter().zip(is_kept).filter(|own| !own.1);
    warn(job, "stray face", strays.map(|own| body.face_place(own.0)).collect());
    job.adopt_warnings(&report, "");
    Ok(Some(again))
}

/// The shells of a faceted shape that were closed from the start, if closing it gave no `shells` but those.
fn without_shells(job: &Job, shape: Shape, number: usize, shells: &[Shell]) -> Result<Option<Closed>> {
    let loose = job.aside(|| Solid::loose(job, shape, number, &Options::default())).0?;
    let mut is_open = vec![false; loose.triangles.len()];
    job.each(loose.edges(job)?.iter(), |sides| {
        is_open[sides[0].element as usize] |= !matches!(sides, [a, b] if a.from != b.from);
    })?;
    let (strays, sound): (Vec<_>, Vec<_>) = loose
        .loose_shells(job)?
        .into_iter()
        .partition(|shell| shell.triangles.iter().any(|&own| is_open[own as usize]));
    let key = |shell: &Shell| {
        (
            shell.triangles.len(),
            [shell.bounds.min, shell.bounds.max].map(|corner| <[f64; 3]>::from(corner).map(f64::to_bits)),
        )
    };
    let known: rustc_hash::FxHashSet<_> = sound.iter().map(key).collect();
    if !shells.iter().all(|shell| known.contains(&key(shell))) {
        return Ok(None);
    }
    warn(job, "stray piece", strays.iter().map(|shell| loose.place(shell.triangles[0] as usize)).collect());
    let mut solid = loose.only(&sound);
    let shells = solid.sort_shells(job, 0.0, true)?;
    Ok(Some(Closed { solid, shells, gap: 0.0, was_whole: true }))
}
