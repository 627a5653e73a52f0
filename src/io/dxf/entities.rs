//! The entities that draw curves, and how a block is placed.

use std::f64::consts::TAU;

use super::groups::Record;
use crate::error::Result;
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::profile::bulged;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Frame, Interval, Vec3};
use crate::job::Job;

pub const KINDS: [&str; 8] =
    ["LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE", "3DLINE"];

/// The entity's own coordinate system, by the arbitrary axis algorithm. Mirroring an entity turns its normal over.
fn own_frame(record: &Record) -> Result<Frame> {
    let normal = Vec3::new(record.number(210)?, record.number(220)?, record.number_or(230, 1.0)?);
    let pole = if normal.xy().amax() < normal.norm() / 64.0 { Vec3::y() } else { Vec3::z() };
    Frame::new(Vec3::zeros(), normal, pole.cross(&normal)).map_err(|error| record.error(error))
}

/// Counterclockwise from one angle to the other, and all around if they are the same.
fn sweep(from: f64, to: f64) -> Interval {
    let (start, length) = (from.rem_euclid(TAU), (to - from).rem_euclid(TAU));
    Interval::new(start, start + if (1e-7..TAU - 1e-7).contains(&length) { length } else { TAU })
}

/// `following` has the vertices of an old polyline.
pub fn curves(job: &Job, record: &Record, following: &[Record]) -> Result<Vec<Curve>> {
    let (frame, at) = (own_frame(record)?, record.point(10)?);
    let flat = match record.kind {
        "LINE" | "3DLINE" => return Ok(vec![Curve::line(at, record.point(11)?)]),
        "SPLINE" => return Ok(vec![spline(job, record).map_err(|error| record.error(error))?.into()]),
        "ELLIPSE" => {
            let major = record.point(11)?;
            let axes = [major, frame.z.cross(&major) * record.number(40)?];
            return Ok(vec![Curve::arc(at, axes, sweep(record.number(41)?, record.number(42)?))]);
        }
        "ARC" | "CIRCLE" => {
            let (radius, [from, to]) =
                (record.number(40)?, [record.number(50)?, record.number(51)?].map(f64::to_radians));
            // An arc whose angles are equal is a point, and no circle.
            let is_point = record.kind == "ARC" && from == to;
            vec![
                Curve::arc(at, [Vec3::x() * radius, Vec3::y() * radius], sweep(from, to));
                usize::from(!is_point)
            ]
        }
        "LWPOLYLINE" => polyline(&record.points(10, 42)?, record.flags()? & 1 == 1, record.number(38)?),
        _ => {
            let mut corners = Vec::new();
            for vertex in following.iter().take_while(|vertex| vertex.kind == "VERTEX") {
                // The control points of a smoothed polyline are listed beside its corners.
                corners
                    .extend((vertex.flags()? & 16 == 0).then_some((vertex.point(10)?, vertex.number(42)?)));
            }
            match record.flags()? {
                flags if flags & (16 | 64) != 0 => Vec::new(),
                flags if flags & 8 == 0 => polyline(&corners, flags & 1 == 1, at.z),
                flags => {
                    let closing = corners.first().filter(|_| flags & 1 == 1);
                    return Ok(corners
                        .iter()
                        .zip(corners.iter().skip(1).chain(closing))
                        .map(|(a, b)| Curve::line(a.0, b.0))
                        .collect());
                }
            }
        }
    };
    Ok(flat.iter().map(|curve| curve.transformed(&frame.affine())).collect())
}

fn polyline(corners: &[(Vec3, f64)], is_closed: bool, height: f64) -> Vec<Curve> {
    let sides = corners.iter().zip(corners.iter().skip(1).chain(corners.first().filter(|_| is_closed)));
    sides
        .map(|(from, to)| {
            bulged(from.0.xy(), to.0.xy(), from.1).transformed(&Affine::translation(Vec3::z() * height))
        })
        .collect()
}

fn spline(job: &Job, record: &Record) -> Result<Nurbs<1>> {
    let [mut points, mut through] = [record.points(10, -1)?, record.points(11, -1)?]
        .map(|all| all.into_iter().map(|point| point.0).collect::<Vec<_>>());
    if points.is_empty() {
        through.extend(through.first().copied().filter(|_| record.flags().is_ok_and(|flags| flags & 1 == 1)));
        through.dedup();
        let message =
            "a spline has only its fit points; a cubic was laid through them, which may differ between them";
        job.warn("fitted_spline", format!("{}: {message}", record.place()));
        return Nurbs::fitted([through.len()], &through, 3, 0.0);
    }
    let (degree, knots, mut weights) =
        (record.number(71)? as usize, record.numbers(40)?, record.numbers(41)?);
    let basis = if knots.len() == points.len() + 1 {
        Basis::periodic(degree, &knots)
    } else {
        Basis::new(degree, knots)
    }?;
    for index in
        0..basis.count().saturating_sub(points.len()).min(degree) * usize::from(record.flags()? & 3 != 0)
    {
        points.push(points[index]);
        weights.extend(weights.get(index).copied());
    }
    Nurbs::new([basis], &points, Some(&weights[..]).filter(|weights| !weights.is_empty()))
}

/// From a block with this base point to each of the places where `insert` puts it.
pub fn placements(insert: &Record, base: Vec3) -> Result<impl Iterator<Item = Affine>> {
    let scale = Vec3::new(insert.number_or(41, 1.0)?, insert.number_or(42, 1.0)?, insert.number_or(43, 1.0)?);
    let sized = Affine::translation(-base).then(&Affine::stretch(scale));
    let turned = Affine::rotation(Vec3::zeros(), Vec3::z() * insert.number(50)?.to_radians());
    let placed = turned.then(&Affine::translation(insert.point(10)?)).then(&own_frame(insert)?.affine());
    let (counts, steps) = (
        [insert.number(70)?, insert.number(71)?].map(|count| count.max(1.0) as u32),
        [insert.number(44)?, insert.number(45)?],
    );
    if counts.iter().any(|&count| count > 1000) {
        return Err(insert.error("an array has at most 1000 rows and columns"));
    }
    let cells = (0..counts[0]).flat_map(move |i| {
        (0..counts[1]).map(move |j| Vec3::new(f64::from(i) * steps[0], f64::from(j) * steps[1], 0.0))
    });
    Ok(cells.map(move |cell| sized.then(&Affine::translation(cell)).then(&placed)))
}
