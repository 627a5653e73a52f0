//! Putting loose pieces end to end.

use std::collections::VecDeque;

use super::Vec3;

/// Looking for the next piece takes time in proportion to those that remain, so it stops at this many.
const LOOKAHEAD: usize = 4000;

/// The pieces as closed chains: as given if that closes within `tolerance`, or if nothing is clearly better.
/// A list that holds several loops comes apart.
pub fn ordered<T: Clone>(
    pieces: Vec<T>,
    ends: impl Fn(&T) -> [Vec3; 2],
    reverse: impl Fn(&mut T),
    tolerance: f64,
) -> Vec<Vec<T>> {
    let widest = |chain: &[T]| {
        let gaps =
            (0..chain.len()).map(|i| (ends(&chain[i])[1] - ends(&chain[(i + 1) % chain.len()])[0]).norm());
        gaps.fold(0.0, f64::max)
    };
    let as_given = widest(&pieces);
    if as_given <= tolerance {
        return vec![pieces];
    }
    let (mut rest, mut chains): (VecDeque<_>, _) =
        (pieces.iter().map(|piece| (ends(piece), piece.clone())).collect(), Vec::new());
    while let Some(([start, mut end], first)) = rest.pop_front() {
        let mut chain = vec![first];
        loop {
            let ways = rest
                .iter()
                .take(LOOKAHEAD)
                .enumerate()
                .flat_map(|(i, piece)| [0, 1].map(|side| (i, side, (piece.0[side] - end).norm())));
            // Of those that fit alike, the first in the list and unturned wins.
            let nearest = ways.min_by(|a, b| a.2.max(1e-3 * tolerance).total_cmp(&b.2.max(1e-3 * tolerance)));
            let Some((index, side, _)) =
                nearest.filter(|nearest| nearest.2 <= tolerance.max((start - end).norm()))
            else {
                break;
            };
            let Some((own, mut next)) = rest.remove(index) else { break };
            if side == 1 {
                reverse(&mut next);
            }
            end = own[1 - side];
            chain.push(next);
        }
        chains.push(chain);
    }
    if chains.iter().all(|chain| widest(chain) < 0.5 * as_given) { chains } else { vec![pieces] }
}
