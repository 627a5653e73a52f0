//! Sound solids that come with loose sheets, such as lettering.
//!
//! The sheets look like tears as wide as their strokes. They hold no volume and are left out, and their gap must go
//! with them, or the solid would lose all detail that is as fine.

use crate::body::Body;
use crate::error::Result;
use crate::job::Job;
use crate::report::{Place, counted};
use crate::solid::inside::Shell;
use crate::solid::{Options, Shape, Solid};

pub fn warn(job: &Job, noun: &str, places: Vec<Place>) {
    if let Some(first) = places.first() {
        let message = format!("left out {} without volume, first {first}", counted(places.len(), noun));
        job.warn_at("stray_faces", message, places);
    }
}

/// The faces of an open body that are in its `closed` solid, if they alone are not open.
pub fn sound_faces(job: &Job, body: &Body, closed: &Solid) -> Option<Body> {
    let mut is_kept = vec![false; closed.faces.len()];
    closed.triangles.iter().for_each(|own| is_kept[own.tag.face()] = true);
    let (own, bridges) = is_kept.split_at(body.faces.len());
    if bridges.contains(&true) || !own.contains(&false) {
        return None;
    }
    let sound = Some(body.only_faces(own)).filter(|rest| !rest.has_open_edges())?;
    let strays = body.faces.iter().zip(own).filter(|own| !own.1);
    warn(job, "stray face", strays.map(|own| body.face_place(own.0)).collect());
    Some(sound)
}

/// The shells of a faceted shape that were closed from the start, if closing it gave no `shells` but those.
pub fn sound_shells(job: &Job, shape: Shape, number: usize, shells: &[Shell]) -> Result<Option<Solid>> {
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
    Ok(Some(loose.only(&sound)))
}
