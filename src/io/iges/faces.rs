//! Faces that stand alone: trimmed, bounded and whole surfaces.

use super::curves::pieces;
use super::directory::Entity;
use super::surfaces::{Sheet, sheet};
use crate::body::{Boundary, Draft, Face};
use crate::error::{self, Error, Result};
use crate::geom::interval::periods_toward;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Vec3};

/// A draft of the one face, and the map from its coordinates to its parent's.
pub fn face(entity: &Entity) -> Result<(Draft, Affine)> {
    let base = match entity.entry.kind {
        144 => entity.entity(1)?,
        143 => entity.entity(2)?,
        _ => entity.follow(entity.index)?,
    };
    let mut sheet = sheet(&base)?;
    let mut boundaries = Vec::new();
    match entity.entry.kind {
        144 => {
            match entity
                .optional(4)?
                .filter(|_| entity.number(2).is_ok_and(|flag| flag != 0.0) || !is_bounded(&sheet))
            {
                Some(outer) => boundaries.push(boundary(&outer)?),
                None => boundaries.push(whole(&base, &sheet)?),
            }
            for i in 0..entity.count(3)? {
                boundaries.push(boundary(&entity.entity(5 + i)?)?);
            }
        }
        143 => {
            boundaries =
                (0..entity.count(3)?).map(|i| boundary(&entity.entity(4 + i)?)).collect::<Result<_>>()?
        }
        _ => {}
    }
    if boundaries.is_empty() {
        boundaries.push(whole(&base, &sheet)?);
    }
    let to_local =
        sheet.matrix.inverse().ok_or_else(|| Error::data("its matrix is singular").about(base.source()))?;
    for boundary in &mut boundaries {
        let apply = |curves: &mut Vec<Curve>, map: &Affine| {
            curves
                .iter_mut()
                .filter(|_| *map != Affine::identity())
                .for_each(|curve| *curve = curve.transformed(map));
        };
        // A curve of parameters may have any height.
        if boundary.trims.iter().any(|trim| trim.ends()[0].z != 0.0) {
            apply(&mut boundary.trims, &Affine::stretch(Vec3::new(1.0, 1.0, 0.0)));
        }
        apply(&mut boundary.trims, &sheet.parameters);
        apply(&mut boundary.edges, &to_local);
        // A plane of this type has no parameters.
        if base.entry.kind == 108 && !boundary.edges.is_empty() {
            boundary.trims.clear();
        }
        // Files count the angle of an arc that is swept from either side of zero.
        if let (Some((axis, period)), Some(first)) = (sheet.arc_axis(), boundary.trims.first()) {
            let shift = periods_toward(
                first.point(first.range.middle())[axis],
                sheet.window[axis].middle(),
                Some(period),
            );
            apply(&mut boundary.trims, &Affine::translation(Vec3::ith(axis, shift)));
        }
        if sheet.is_turned() && boundary.trims.is_empty() {
            boundary.edges = boundary.edges.iter().rev().map(Curve::reversed).collect();
        }
    }
    // Two meridians bound two pieces of a sphere, and only the surface's own ends tell which is meant.
    let is_partial = sheet.window[0].length() < 0.99 * sheet.surface.domain()[0].length();
    if is_partial && boundaries[0].trims.is_empty() && sheet.surface.poles().len() == 2 {
        sheet.surface = sheet.surface.as_nurbs(sheet.window);
    }
    let (name, color) = (
        Some(entity.title()).filter(|name| !name.is_empty()).unwrap_or_else(|| base.title()),
        entity.color().or(base.color()),
    );
    let map = if base.index == entity.index { sheet.matrix } else { sheet.matrix.then(&entity.matrix()?) };
    let face = Face {
        name,
        color,
        source: entity.source(),
        reversed: sheet.is_turned(),
        surface: Some(sheet.surface),
        ..Face::default()
    };
    Ok((Draft::of_face(face, &boundaries, false), map))
}

fn is_bounded(sheet: &Sheet) -> bool {
    sheet.window.iter().all(|range| range.is_bounded())
}

/// A surface's own outline, in the file's parameters and the parent's coordinates.
fn whole(entity: &Entity, sheet: &Sheet) -> Result<Boundary> {
    if let Some(outline) = (entity.entry.kind == 108).then(|| entity.optional(5)).transpose()?.flatten() {
        return Ok(Boundary {
            trims: Vec::new(),
            edges: pieces(&outline)?.iter().map(|edge| edge.transformed(&sheet.matrix)).collect(),
        });
    }
    let to_file = sheet
        .parameters
        .inverse()
        .filter(|_| is_bounded(sheet))
        .ok_or_else(|| entity.unsupported("surface with ends"))?;
    Ok(Boundary {
        trims: Boundary::around(sheet.window).trims.iter().map(|side| side.transformed(&to_file)).collect(),
        edges: Vec::new(),
    })
}

fn boundary(entity: &Entity) -> Result<Boundary> {
    let (mut trims, mut edges) = (Ok(Vec::new()), Ok(Vec::new()));
    let add = |all: &mut Result<Vec<Curve>>, index: usize, is_reversed: bool| -> Result<()> {
        let Some(curve) = entity.optional(index)? else { return Ok(()) };
        match (error::deferred(pieces(&curve))?, &mut *all) {
            (Ok(pieces), Ok(all)) if is_reversed => all.extend(pieces.iter().rev().map(Curve::reversed)),
            (Ok(pieces), Ok(all)) => all.extend(pieces),
            (Ok(_), Err(_)) => {}
            (Err(error), _) => *all = Err(error),
        }
        Ok(())
    };
    match entity.entry.kind {
        142 => {
            add(&mut trims, 3, false)?;
            add(&mut edges, 4, false)?;
        }
        141 => {
            let mut at = 5;
            for _ in 0..entity.count(4)? {
                add(&mut edges, at, entity.number(at + 1)? == 2.0)?;
                let count = entity.count(at + 2)?;
                (0..count).try_for_each(|i| add(&mut trims, at + 3 + i, false))?;
                at += 3 + count;
            }
        }
        _ => return Ok(Boundary { trims: Vec::new(), edges: pieces(entity)? }),
    }
    // Either kind of curve is enough.
    let map = entity.matrix()?;
    let edges = edges.map(|edges| edges.iter().map(|edge| edge.transformed(&map)).collect::<Vec<_>>());
    match (trims, edges) {
        (Ok(trims), Ok(edges)) => Ok(Boundary { trims, edges }),
        (Ok(trims), Err(_)) if !trims.is_empty() => Ok(Boundary { trims, edges: Vec::new() }),
        (Err(_), Ok(edges)) if !edges.is_empty() => Ok(Boundary { trims: Vec::new(), edges }),
        (Err(error), _) | (_, Err(error)) => Err(error),
    }
}
