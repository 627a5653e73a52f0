//! Triangles for a region of a plane, whatever its loops do.

use rustc_hash::FxHashMap;
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation, mitigate_underflow};

use super::{Vec2, polygon, triangle};
use crate::error;
use crate::job::Job;

/// How often corners are nudged apart, each time three times as far.
const NUDGES: i32 = 8;

/// Fills loops of distinct corners that have the region on their left. The triangles' border is always exactly
/// the loops. If those are sound, the triangles are Delaunay's; where they are tangled, some overlap.
pub fn fill(mut loops: Vec<Vec<u32>>, point: &impl Fn(u32) -> Vec2) -> Vec<[u32; 3]> {
    if let [only] = &loops[..]
        && let [a, b, c] = only[..]
    {
        return vec![[a, b, c]];
    }
    let (mut triangles, mut nudged) = (Vec::new(), FxHashMap::default());
    let mut nudges = 0;
    loop {
        let count = triangles.len();
        if !untangle(&mut loops, point, &mut nudged, nudges, &mut triangles) {
            break;
        }
        nudges += i32::from(triangles.len() == count);
    }
    let point = &|corner: u32| nudged.get(&corner).copied().unwrap_or_else(|| point(corner));
    while !loops.is_empty() {
        let mut misplaced = match delaunay(&loops, point) {
            Ok(own) => return [triangles, own].concat(),
            Err(misplaced) => misplaced.into_iter(),
        };
        for mut ring in loops.extract_if(.., |_| misplaced.next() == Some(true)) {
            let fan = |ring: &[u32]| (2..ring.len()).map(|i| [ring[0], ring[i - 1], ring[i]]).collect();
            let own = delaunay(std::slice::from_ref(&ring), point).unwrap_or_else(|_| {
                ring.reverse();
                let turned = delaunay(std::slice::from_ref(&ring), point).unwrap_or_else(|_| fan(&ring));
                turned.into_iter().map(|[a, b, c]| [a, c, b]).collect()
            });
            triangles.extend(own);
        }
    }
    triangles
}

/// Where two sides meet, cuts off the smallest ear. If that is not tiny, the loops may only touch, so their corners are
/// first nudged into their own wedges. Tells whether any sides met.
fn untangle(
    loops: &mut Vec<Vec<u32>>,
    point: &impl Fn(u32) -> Vec2,
    nudged: &mut FxHashMap<u32, Vec2>,
    round: i32,
    triangles: &mut Vec<[u32; 3]>,
) -> bool {
    let place = |&corner: &u32| nudged.get(&corner).copied().unwrap_or_else(|| point(corner));
    let polygons: Vec<Vec<_>> = loops.iter().map(|ring| ring.iter().map(place).collect()).collect();
    let size = |&(ring, at): &(usize, usize)| {
        let [a, b, c] = ear(&polygons[ring], at);
        polygon::turn(a, b, c).abs()
    };
    let mut tips: Vec<_> = (0..loops.len())
        .map(|ring| (ring, 0))
        .filter(|tip| loops[tip.0].len() == 3 && size(tip) == 0.0)
        .collect();
    let mut is_tangled = !tips.is_empty();
    for sides in polygon::meeting_sides(&polygons) {
        let ends = sides.map(|(ring, at)| [(ring, at), (ring, (at + 1) % polygons[ring].len())]).concat();
        let ears: Vec<_> = ends.iter().map(|&(ring, at)| ear(&polygons[ring], at)).collect();
        let extent =
            ears.as_flattened().iter().map(|corner| (corner - ears[0][0]).amax()).fold(0.0, f64::max);
        let step = 1e-14 * (extent + ears[0][0].amax()) * 3f64.powi(round);
        let tip = ends.iter().copied().min_by(|a, b| size(a).total_cmp(&size(b)));
        is_tangled = true;
        if round >= NUDGES || tip.is_some_and(|tip| size(&tip) <= step * extent) {
            tips.extend(tip);
            continue;
        }
        for (index, (&(ring, at), &[before, own, after])) in ends.iter().zip(&ears).enumerate() {
            let other = [0, 1].map(|end| ears[(index ^ 2) / 2 * 2 + end][1].push(0.0));
            if triangle::distance_to_segment(other, &own.push(0.0)) <= 3.0 * step {
                nudged.insert(
                    loops[ring][at],
                    own + ((before - own).normalize() + (after - own).normalize()) * step,
                );
            }
        }
    }
    tips.sort_unstable_by(|a, b| b.cmp(a));
    // Clipping one ear changes those beside it.
    tips.dedup_by(|a, b| a.0 == b.0 && b.1 - a.1 < 3);
    for (ring, at) in tips {
        if loops[ring].len() > 2 {
            triangles.push(ear(&loops[ring], at));
            loops[ring].remove(at);
        }
    }
    loops.retain(|ring| ring.len() > 2);
    is_tangled
}

fn ear<T: Copy>(ring: &[T], at: usize) -> [T; 3] {
    [ring.len() - 1, 0, 1].map(|step| ring[(at + step) % ring.len()])
}

/// For loops that do not meet. If they are nested or turned wrongly, the error marks one or more that are at fault.
fn delaunay(loops: &[Vec<u32>], point: &impl Fn(u32) -> Vec2) -> Result<Vec<[u32; 3]>, Vec<bool>> {
    let corners = loops.concat();
    let (mut mesh, mut rings) = (ConstrainedDelaunayTriangulation::<Point2<f64>>::new(), Vec::new());
    for ring in loops {
        let insert = |&corner: &u32| {
            let at = point(corner);
            mesh.insert(mitigate_underflow(Point2::new(at.x, at.y))).ok()
        };
        rings.extend(ring.iter().map(insert).collect::<Option<Vec<FixedVertexHandle>>>());
    }
    let sides = || rings.iter().flat_map(|ring| polygon::sides(ring));
    if mesh.num_vertices() != corners.len() || !sides().all(|[a, b]| mesh.try_add_constraint(a, b).len() == 1)
    {
        return Err(vec![true; loops.len()]);
    }
    let mut following = vec![0; corners.len()];
    sides().for_each(|[a, b]| following[a.index()] = b.index());

    // How often the loops wind around each triangle, from the outside in.
    let mut windings = vec![None; mesh.num_all_faces()];
    windings[mesh.outer_face().fix().index()] = Some(0);
    let mut pending: Vec<_> = mesh.convex_hull().map(|edge| (edge.rev(), 0)).collect();
    while let Some((edge, beyond)) = pending.pop() {
        let [from, to] = edge.vertices().map(|end| end.fix().index());
        let own = beyond + i32::from(following[from] == to) - i32::from(following[to] == from);
        if let slot @ None = &mut windings[edge.face().fix().index()] {
            *slot = Some(own);
            pending.extend([edge.next(), edge.prev()].map(|next| (next.rev(), own)));
        }
    }
    let is_misplaced = |ring: &Vec<FixedVertexHandle>| {
        mesh.get_edge_from_neighbors(ring[0], ring[1])
            .is_none_or(|edge| windings[edge.face().fix().index()] != Some(1))
    };
    if rings.iter().any(is_misplaced) {
        return Err(rings.iter().map(is_misplaced).collect());
    }
    let inside = mesh.inner_faces().filter(|face| windings[face.fix().index()] == Some(1));
    Ok(inside.map(|face| face.vertices().map(|vertex| corners[vertex.fix().index()])).collect())
}

/// Finds the triangles of least `cost` that span a loop of `count` corners, in cubic time. At `from * count + to`, the
/// table has the apex of the best triangle on those two corners, among the corners between them.
pub fn cheapest_apexes(
    job: &Job,
    count: usize,
    cost: impl Fn([usize; 3]) -> f64,
) -> error::Result<Vec<usize>> {
    let (mut costs, mut apexes) = (vec![0.0; count * count], vec![0; count * count]);
    for span in 2..count {
        job.check()?;
        for (from, to) in (span..count).map(|to| (to - span, to)) {
            let totals = (from + 1..to).map(|apex| {
                (costs[from * count + apex] + costs[apex * count + to] + cost([from, apex, to]), apex)
            });
            (costs[from * count + to], apexes[from * count + to]) =
                totals.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
        }
    }
    Ok(apexes)
}

/// Splits a triangle at further corners, which are listed along each of its sides.
pub fn split(corners: [u32; 3], along: [&[u32]; 3], add: &mut impl FnMut([u32; 3])) {
    let Some(side) = (0..3).filter(|&side| !along[side].is_empty()).max_by_key(|&side| along[side].len())
    else {
        return add(corners);
    };
    let ([a, b], middle) = (triangle::sides(corners)[side], along[side].len() / 2);
    let (new, apex) = (along[side][middle], corners[(side + 2) % 3]);
    split([a, new, apex], [&along[side][..middle], &[], along[(side + 2) % 3]], add);
    split([new, b, apex], [&along[side][middle + 1..], along[(side + 1) % 3], &[]], add);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_border_is_the_loops_however_they_are_tangled() {
        for seed in 0..400 {
            let (mut random, mut points, mut loops) =
                (fastrand::Rng::with_seed(seed), Vec::new(), Vec::new());
            for _ in 0..random.usize(1..4) {
                let first = points.len() as u32;
                let (center, reach) =
                    (Vec2::new(random.f64(), random.f64()).map(|x| (9.0 * x).round()), random.i32(1..9));
                points.extend(
                    (0..random.usize(3..9))
                        .map(|_| center + Vec2::from_fn(|_, _| random.i32(-reach..=reach).into())),
                );
                loops.push(Vec::from_iter(first..points.len() as u32));
            }
            let mut counts = std::collections::BTreeMap::<_, i32>::new();
            let triangles = fill(loops.clone(), &|corner| points[corner as usize]);
            let given = loops.iter().flat_map(|ring| polygon::sides(ring)).map(|[a, b]| [b, a]);
            for [a, b] in triangles.iter().flat_map(|&own| triangle::sides(own)).chain(given) {
                *counts.entry([a.min(b), a.max(b)]).or_default() += if a < b { 1 } else { -1 };
            }
            assert!(counts.values().all(|&count| count == 0), "{seed}");
        }
    }

    #[test]
    fn holes_that_touch_stay_empty() {
        let points = [
            [0, 0],
            [2, 0],
            [4, 0],
            [4, 4],
            [0, 4],
            [1, 1],
            [1, 2],
            [2, 2],
            [2, 1],
            [2, 2],
            [2, 3],
            [3, 3],
            [3, 2],
        ]
        .map(|own| Vec2::from(own.map(f64::from)));
        let triangles = fill(vec![vec![5, 6, 7, 8], vec![9, 10, 11, 12], vec![0, 1, 2, 3, 4]], &|corner| {
            points[corner as usize]
        });
        let areas = triangles.iter().map(|own| polygon::area(&own.map(|corner| points[corner as usize])));
        assert!(areas.clone().all(|area| area >= 0.0) && areas.sum::<f64>() == 14.0);
    }
}
