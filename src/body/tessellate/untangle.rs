//! Sampled loops that cross. Mostly the samples are too coarse for a narrow face. But edges may truly
//! overlap, by the tolerance of the system that made them; then the overlap is clipped off as thin ears.
//!
//! These loops may share corners and have slits, and an ear is judged in space, so `geom::region` does not serve.

use rustc_hash::FxHashMap;

use super::patch::width;
use super::rim::{Link, Rim};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec2, polygon, triangle};
use crate::job::Job;

/// A curl encloses less than this share of the area of its loop.
const CURL: f64 = 0.02;

/// The pairs of segments that cross or touch, other than in a corner of both.
fn crossings(job: &Job, rim: &Rim, segments: &[[Link; 2]]) -> Result<Vec<[usize; 2]>> {
    let bounds = |i: usize| Aabb::around(&rim.places(segments[i]).map(|place| place.push(0.0)));
    let meet = |a: [Link; 2], b: [Link; 2]| {
        let shared = [(0, 0), (0, 1), (1, 0), (1, 1)].into_iter().find(|&(i, j)| a[i].corner == b[j].corner);
        let (p, q) = (rim.places(a), rim.places(b));
        match shared {
            // The two sides of a slit.
            Some((i, j)) if a[1 - i].corner == b[1 - j].corner => i == j,
            Some((i, j)) => {
                polygon::turn(p[i], p[1 - i], q[1 - j]) == 0.0
                    && (p[1 - i] - p[i]).dot(&(q[1 - j] - p[i])) >= 0.0
            }
            None => polygon::segments_meet(p, q),
        }
    };
    let tree = Bvh::new(job, segments.len(), 4, bounds)?;
    job.gather("Tessellating", segments.len(), 1024, |range, pairs| {
        for i in range {
            let own = bounds(i);
            tree.search(
                |other| other.overlaps(&own),
                |j| pairs.extend((j < i && meet(segments[i], segments[j])).then_some([j, i])),
            );
        }
    })
}

pub fn segments_to_halve(job: &Job, rim: &Rim) -> Result<Vec<(u32, u32)>> {
    let segments: Vec<_> = rim.segments().collect();
    let mut tangled = crossings(job, rim, &segments)?.concat();
    // A small hole may lie wholly outside a coarse outline.
    if tangled.is_empty() && segments.len() < 2000 {
        tangled.extend(0..segments.len());
    }
    Ok(tangled.into_iter().filter_map(|index| segments[index][0].segment).collect())
}

/// Takes corners out of the loops until none cross, the least noticeable first. Returns their triangles.
pub fn clip_crossings(job: &Job, rim: &mut Rim) -> Result<Vec<[usize; 3]>> {
    let mut ears = Vec::new();
    loop {
        rim.loops.retain(|links| links.len() > 2);
        let segments: Vec<_> = rim.segments().collect();
        let pairs = crossings(job, rim, &segments)?;
        if pairs.is_empty() {
            return Ok(ears);
        }
        // For each segment, the indices of those before and after it in its loop.
        let mut around = Vec::new();
        for count in rim.loops.iter().map(Vec::len) {
            let first = around.len();
            around.extend((0..count).map(|i| [first + (i + count - 1) % count, first + (i + 1) % count]));
        }
        let ear = |at: usize| [around[at][0], at, around[at][1]].map(|index| segments[index][0].corner);
        let size = |at: &usize| width(&ear(*at).map(|corner| rim.corners[corner].point));
        let (mut is_clipped, mut is_busy) = (vec![false; segments.len()], vec![false; segments.len()]);
        for [a, b] in pairs {
            let choices = [a, around[a][1], b, around[b][1]];
            if let Some(at) = choices
                .into_iter()
                .min_by(|a, b| size(a).total_cmp(&size(b)))
                .filter(|_| choices.iter().all(|&i| !is_busy[i]))
            {
                ears.push(ear(at));
                is_clipped[at] = true;
                [around[at][0], at, around[at][1]].into_iter().for_each(|index| is_busy[index] = true);
            }
        }
        let mut is_clipped = is_clipped.into_iter();
        rim.loops.iter_mut().for_each(|links| links.retain(|_| is_clipped.next() == Some(false)));
    }
}

/// Takes out the small curls that leave a loop and return at one corner, and returns their triangles. Sewing leaves
/// them where it joins the ends of a narrow tip, and they may turn the wrong way without crossing anything.
pub fn clip_curls(rim: &mut Rim) -> Vec<[usize; 3]> {
    let mut ears = Vec::new();
    for index in 0..rim.loops.len() {
        let area = |links: &[Link]| {
            polygon::area(&Vec::from_iter(links.iter().map(|link| rim.corners[link.corner].place))).abs()
        };
        let mut links = rim.loops[index].clone();
        let most = CURL * area(&links);
        // The loop may begin within a curl, so the second round begins elsewhere.
        for _ in 0..2 {
            let (mut kept, mut positions) = (Vec::<Link>::new(), FxHashMap::default());
            for link in links {
                let start = positions
                    .get(&link.corner)
                    .copied()
                    .filter(|&at: &usize| kept.get(at).is_some_and(|own| own.corner == link.corner));
                if let Some(start) = start.filter(|&start| area(&kept[start..]) < most) {
                    let curl = kept.split_off(start);
                    ears.extend((curl.len() > 2).then(|| fill_alone(rim, &curl)).into_iter().flatten());
                }
                positions.insert(link.corner, kept.len());
                kept.push(link);
            }
            let half = kept.len() / 2;
            kept.rotate_left(half);
            links = kept;
        }
        rim.loops[index] = links;
    }
    ears
}

/// Triangles within one loop, which turn the way that it does.
pub fn fill_alone(rim: &Rim, links: &[Link]) -> Vec<[usize; 3]> {
    let outline: Vec<_> = links.iter().map(|link| Vec2::push(&rim.corners[link.corner].place, 0.0)).collect();
    let mut triangles = triangle::fill(&outline);
    if triangles.len() + 2 != links.len() {
        triangles = (2..links.len()).map(|i| [0, i - 1, i]).collect();
    }
    triangles.into_iter().map(|corners| corners.map(|i| links[i].corner)).collect()
}
