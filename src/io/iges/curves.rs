//! Curves, each in its parent's coordinates.

use std::f64::consts::TAU;

use super::directory::Entity;
use crate::error::{Error, Result};
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Interval, Vec2, Vec3};

/// The most pieces of one composite curve, however it nests.
const MOST_PIECES: usize = 100_000;

/// A composite curve is made one.
pub fn curve(entity: &Entity) -> Result<Curve> {
    match &pieces(entity)?[..] {
        [] => Err(entity.unsupported("curve with a length")),
        pieces => Ok(Curve::joined(pieces)),
    }
}

/// The pieces of a composite curve, or any other curve alone.
pub fn pieces(entity: &Entity) -> Result<Vec<Curve>> {
    let mut pieces = Vec::new();
    collect(entity, &Affine::identity(), &mut pieces, &mut 0)?;
    Ok(pieces)
}

fn collect(entity: &Entity, outer: &Affine, pieces: &mut Vec<Curve>, visits: &mut usize) -> Result<()> {
    let (map, first) = (entity.matrix()?.then(outer), pieces.len());
    *visits += 1;
    match entity.entry.kind {
        _ if *visits > MOST_PIECES => {
            return Err(entity.malformed(format!("is part of a curve with more than {MOST_PIECES} pieces")));
        }
        102 => {
            return (0..entity.count(1)?)
                .try_for_each(|i| collect(&entity.entity(2 + i)?, &map, pieces, visits));
        }
        142 => return collect(&entity.entity(4)?, &map, pieces, visits),
        116 | 132 => {}
        130 if entity.number(2)? == 1.0 => {
            collect(&entity.entity(1)?, &Affine::identity(), pieces, visits)?;
            let (distance, normal) = (entity.number(6)?, entity.point(10)?);
            pieces[first..].iter_mut().for_each(|piece| *piece = piece.offset(distance, -normal));
        }
        _ => pieces.push(simple(entity)?),
    }
    if map != Affine::identity() {
        pieces[first..].iter_mut().for_each(|piece| *piece = piece.transformed(&map));
    }
    Ok(())
}

fn simple(entity: &Entity) -> Result<Curve> {
    let flat = |first: usize| Ok(Vec2::new(entity.number(first)?, entity.number(first + 1)?));
    match entity.entry.kind {
        110 => Ok(Curve::line(entity.point(1)?, entity.point(4)?)),
        100 => {
            let (center, from, to) = (flat(2)?, flat(4)?, flat(6)?);
            let radius = (from - center).norm();
            Ok(Curve::arc(
                center.push(entity.number(1)?),
                [Vec3::x() * radius, Vec3::y() * radius],
                sweep([from - center, to - center]),
            ))
        }
        104 => entity.blame(conic(&entity.numbers(1, 7)?, [flat(8)?, flat(10)?])),
        106 => {
            let (layout, count) = (entity.count(1)?, entity.count(2)?);
            let mut points = match layout {
                1 => (0..count)
                    .map(|i| Ok(flat(4 + 2 * i)?.push(entity.number(3)?)))
                    .collect::<Result<Vec<_>>>()?,
                _ => entity
                    .points(3, count * (layout.clamp(2, 3) - 1))?
                    .into_iter()
                    .step_by(layout.clamp(2, 3) - 1)
                    .collect(),
            };
            points.extend(points.first().copied().filter(|_| entity.entry.form == 63));
            points.dedup();
            entity.blame(Nurbs::polyline(&points)).map(Curve::from)
        }
        112 => {
            let count = entity.count(4)?;
            let (breaks, numbers) = (entity.numbers(5, count + 1)?, entity.numbers(6 + count, 12 * count)?);
            let span = |(range, numbers): (Interval, &[f64])| {
                let powers = [0, 1, 2, 3]
                    .map(|k| Vec3::from_fn(|axis, _| numbers[4 * axis + k]) * range.length().powi(k as i32));
                Ok(Nurbs::from_powers([3], &powers)?.points().collect())
            };
            let spans =
                Interval::between(&breaks).zip(numbers.chunks(12)).map(span).collect::<Result<Vec<Vec<_>>>>();
            let join = |spans: Vec<Vec<Vec3>>| {
                let points: Vec<_> = spans
                    .iter()
                    .enumerate()
                    .flat_map(|(i, span)| &span[usize::from(i > 0)..])
                    .copied()
                    .collect();
                Nurbs::new([Basis::piecewise(3, &breaks)?], &points, None)
            };
            entity.blame(spans.and_then(join)).map(Curve::from)
        }
        126 => {
            let (count, degree) = (entity.count(1)? + 1, entity.count(2)?);
            let weights_at = 7 + count + degree + 1;
            let (knots, weights) =
                (entity.numbers(7, count + degree + 1)?, entity.numbers(weights_at, count)?);
            let points = entity.points(weights_at + count, count)?;
            let nurbs = Basis::new(degree, knots)
                .and_then(|basis| Nurbs::new([basis], &points, real_weights(&weights)));
            let curve = Curve::from(entity.blame(nurbs)?);
            Ok(curve.over(stated_range(entity, weights_at + 4 * count, curve.range)?))
        }
        _ => Err(entity.unsupported("curve")),
    }
}

/// Polynomial splines may have zeros for weights.
pub fn real_weights(weights: &[f64]) -> Option<&[f64]> {
    weights.iter().any(|&weight| weight != weights[0]).then_some(weights)
}

/// The two parameters from `first` on, if they name a part of `domain`; else all of it.
pub fn stated_range(entity: &Entity, first: usize, domain: Interval) -> Result<Interval> {
    let range = Interval::new(entity.number(first)?, entity.number(first + 1)?).within(domain);
    let snapped = |t: f64, end: f64| if (t - end).abs() < 1e-7 * domain.length() { end } else { t };
    Ok(if range.length() > 0.0 {
        Interval::new(snapped(range.start, domain.start), snapped(range.end, domain.end))
    } else {
        domain
    })
}

/// Counterclockwise from one direction to the other, and all around if they are the same.
fn sweep(arms: [Vec2; 2]) -> Interval {
    let [start, end] = arms.map(|arm| arm.y.atan2(arm.x).rem_euclid(TAU));
    let start = if start > TAU - 1e-9 { start - TAU } else { start };
    let length = (end - start).rem_euclid(TAU);
    Interval::new(start, start + if length < 1e-9 { TAU } else { length })
}

/// The stretch of A x² + B xy + C y² + D x + E y + F = 0 between two points. The last number is the height.
fn conic(numbers: &[f64], ends: [Vec2; 2]) -> Result<Curve> {
    let &[a, b, c, d, e, f, z] = numbers else { unreachable!("seven were read") };
    // In principal axes, with the one of the smaller square term first.
    let (sin, cos) = (b.atan2(a - c) / 2.0).sin_cos();
    let mut axes = [Vec2::new(cos, sin), Vec2::new(-sin, cos)];
    let square = |axis: &Vec2| a * axis.x * axis.x + b * axis.x * axis.y + c * axis.y * axis.y;
    if b == 0.0 {
        axes = [Vec2::x(), Vec2::y()];
    }
    let (squares, linears) = (axes.each_ref().map(square), axes.map(|axis| axis.dot(&Vec2::new(d, e))));
    let oriented = |curve: Curve, backward: bool| if backward { curve.reversed() } else { curve };
    if let Some(along) = (0..2).find(|&i| squares[i].abs() <= 1e-9 * squares[1 - i].abs()) {
        let across = 1 - along;
        let [from, to] = ends.map(|end| end.dot(&axes[across]));
        let [second, first, constant] =
            [squares[across], linears[across], f].map(|term| axes[along] * (-term / linears[along]));
        let parabola = Curve::parabola(
            constant.push(z),
            [second.push(0.0), (first + axes[across]).push(0.0)],
            Interval::around([from, to]),
        )?;
        return Ok(oriented(parabola, to < from));
    }
    let offsets = [0, 1].map(|i| -linears[i] / (2.0 * squares[i]));
    let (center, level) = (
        axes[0] * offsets[0] + axes[1] * offsets[1],
        (0..2).map(|i| squares[i] * offsets[i].powi(2)).sum::<f64>() - f,
    );
    let radii = squares.map(|square| (level / square).abs().sqrt());
    let arms = ends.map(|end| Vec2::from_fn(|i, _| (end - center).dot(&axes[i]) / radii[i]));
    let semi = |i: usize| (axes[i] * radii[i]).push(0.0);
    match squares.map(|square| level / square > 0.0) {
        [true, true] if crate::geom::first_unusable(&[center.push(z), semi(0), semi(1)]).is_none() => {
            Ok(Curve::arc(center.push(z), [semi(0), semi(1)], sweep(arms)))
        }
        [first, second] if first != second => {
            let (real, other) = (usize::from(second), usize::from(first));
            let [from, to] = arms.map(|arm| arm[other].asinh());
            let branch = Curve::hyperbola(
                center.push(z),
                [semi(real) * arms[0][real].signum(), semi(other)],
                Interval::around([from, to]),
            )?;
            Ok(oriented(branch, to < from))
        }
        _ => Err(Error::data("the conic has no points")),
    }
}
