//! The moves that best satisfy a network of springs.

use super::{Mat3, Vec3};

const ROUNDS: usize = 400;

/// It wants the second of its ends to move by `stretch` more than the first.
pub struct Spring {
    pub ends: [usize; 2],
    pub stiffness: Mat3,
    pub stretch: Vec3,
}

/// Improves `moves` by conjugate gradients, until the forces have dropped to `share` of what they were.
/// Every end is also held where it is, with the stiffness `anchor`.
pub fn relax(moves: &mut [Vec3], springs: &[Spring], anchor: f64, share: f64) {
    let forces = |moves: &[Vec3], stretch: f64| {
        let mut forces: Vec<_> = moves.iter().map(|own| own * anchor).collect();
        for &Spring { ends: [a, b], ref stiffness, stretch: wanted } in springs {
            let force = stiffness * (moves[b] - moves[a] - wanted * stretch);
            forces[a] -= force;
            forces[b] += force;
        }
        forces
    };
    let mut blocks = vec![Mat3::identity() * anchor; moves.len()];
    springs.iter().for_each(|spring| spring.ends.into_iter().for_each(|end| blocks[end] += spring.stiffness));
    let inverses: Vec<_> = blocks.into_iter().map(|block| block.try_inverse().unwrap_or_default()).collect();
    let dot = |a: &[Vec3], b: &[Vec3]| a.iter().zip(b).map(|(a, b)| a.dot(b)).sum::<f64>();

    let (mut left, mut way) = (forces(moves, 1.0), vec![Vec3::zeros(); moves.len()]);
    let (mut first, mut last) = (None, f64::INFINITY);
    for _ in 0..ROUNDS {
        let scaled: Vec<_> = left.iter().zip(&inverses).map(|(force, inverse)| inverse * force).collect();
        let size = dot(&left, &scaled);
        if size <= share * share * *first.get_or_insert(size) {
            break;
        }
        way.iter_mut().zip(scaled).for_each(|(way, own)| *way = own + *way * (size / last));
        let change = forces(&way, 0.0);
        let step = size / dot(&way, &change);
        for at in 0..moves.len() {
            (moves[at], left[at]) = (moves[at] - way[at] * step, left[at] - change[at] * step);
        }
        last = size;
    }
}
