//! Taking the last undercuts out of a wall.
//!
//! Where sections run almost along the flow lines, a spline through those lines may lean slightly outward.
//! Each such place is a condition on a few control points, which are moved just enough to meet it, in turn.

use super::lattice::{self, Lattice, Site};
use super::rings::Rings;
use crate::error::Result;
use crate::geom::nurbs::Nurbs;
use crate::geom::{Vec2, Vec3};
use crate::job::Job;

/// The sine of the angle between a section and a flow line, from above: the least, and what a move aims at.
const LEAST: f64 = 2e-3;
const AIM: f64 = 0.02;
const MOST_ROUNDS: usize = 12;
/// How often the places that failed are gone through before all are looked at again.
const SWEEPS: usize = 12;

/// The two rows at each end stay, and with them the outlines and the tangents.
pub fn relaxed(job: &Job, wall: &Nurbs<2>, rings: &Rings) -> Result<Nurbs<2>> {
    let mut lattice = Lattice::new(wall);
    let (around, along, ties) =
        (std::mem::take(&mut lattice.around), std::mem::take(&mut lattice.along), rings.ties());
    let mut is_moved = vec![true; ties.len()];
    for _ in 0..MOST_ROUNDS {
        let stale: Vec<_> =
            around.iter().filter(|site| is_moved[site.first..][..site.terms.len()].contains(&true)).collect();
        let near = job.map("Smoothing the wall", &along[1..along.len() - 1], |v| {
            let section = lattice.section(v);
            let rated = stale.iter().map(|&u| (sine(&lattice::jet(u, |i| section[i])), u, v));
            Ok(rated.filter(|own| own.0 < 3.0 * AIM).collect::<Vec<_>>())
        })?;
        if near.iter().flatten().all(|own| own.0 >= LEAST) {
            break;
        }
        is_moved.fill(false);
        for _ in 0..SWEEPS {
            if near
                .iter()
                .flatten()
                .filter(|(_, u, v)| mend(&mut lattice, &ties, [u, v], &mut is_moved))
                .count()
                == 0
            {
                break;
            }
        }
    }
    Ok(wall.with_points(lattice.net.iter().map(|point| point.xyz() / point.w)))
}

fn sine([_, around, along]: &[Vec3; 3]) -> f64 {
    around.xy().perp(&along.xy())
        / (around.xy().norm_squared() * along.xy().norm_squared()).sqrt().max(f64::MIN_POSITIVE)
}

/// One step of Newton's method toward the aim, by the least move. Tells whether one was needed.
fn mend(
    lattice: &mut Lattice,
    ties: &[[(usize, f64); 2]],
    [u, v]: [&Site; 2],
    is_moved: &mut [bool],
) -> bool {
    let columns: Vec<_> = (0..u.terms.len()).map(|i| lattice.column(u.first + i, v)).collect();
    let jet = lattice::jet(u, |i| columns[i - u.first]);
    if sine(&jet) >= 2.0 * LEAST {
        return false;
    }
    let (rows, [around, along]) = (lattice.rows, [jet[1].xy(), jet[2].xy()]);
    let mut pulls: Vec<(usize, Vec2)> = Vec::new();
    for (row, [m, dm]) in (v.first..).zip(&v.terms).filter(|(row, _)| (2..rows - 2).contains(row)) {
        for (column, [n, dn]) in (u.first..).zip(&u.terms) {
            let pull = Vec2::new(along.y, -along.x) * (dn * m) + Vec2::new(-around.y, around.x) * (n * dm);
            for (index, share) in ties[column].map(|(master, share)| (master * rows + row, share)) {
                match pulls.iter_mut().find(|known| known.0 == index) {
                    Some(known) => known.1 += pull * share,
                    None => pulls.push((index, pull * share)),
                }
            }
        }
    }
    let (lack, power) = (
        (AIM - sine(&jet)) * around.norm() * along.norm(),
        pulls.iter().map(|pull| pull.1.norm_squared()).sum::<f64>(),
    );
    // Near the ends, the free points have next to no say, and must not be flung about.
    let step = lack / power.max(1e-3 * around.norm_squared() * (rows * rows) as f64);
    for (index, pull) in pulls {
        let weight = lattice.net[index].w;
        lattice.net[index] += (pull * step * weight).push(0.0).push(0.0);
    }
    let count = ties.len();
    for column in (u.first + count - 3..u.first + count + u.terms.len() + 3).map(|column| column % count) {
        is_moved[column] = true;
        for row in (v.first..v.first + v.terms.len())
            .filter(|row| ties[column][0].0 != column && (2..rows - 2).contains(row))
        {
            let point = |(master, share): (usize, f64)| {
                lattice.net[master * rows + row] * (share / lattice.net[master * rows + row].w)
            };
            lattice.net[column * rows + row] =
                (point(ties[column][0]) + point(ties[column][1])) * lattice.net[column * rows + row].w;
        }
    }
    true
}
