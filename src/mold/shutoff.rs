//! Covering a loop in space with a few planes and ruled faces.
//!
//! What a straight line cuts off as a plane goes first. For the rest, the best triangles between some nodes are found: of least area, but above all neither overhanging nor
//! in the part. Each row of them between two curves then becomes one ruled face.

use super::line::{Stop, run};
use super::sheet::Sheet;
use crate::error::Result;
use crate::geom::{Surface, Vec3, polygon, region, triangle, unit};
use crate::job::Job;
use crate::solid::Tracker;

/// The search takes cubic time in the number of nodes, so it uses about this many.
const MOST_KEYS: usize = 90;
/// What a triangle costs beyond its area: for overhanging, and for lying on or in the part.
const OVERHANG: f64 = 3000.0;
const CLASH: f64 = 30.0;
/// What one without a side on the loop costs, as a share of the square of its size: it makes three more faces.
const JUNCTION: f64 = 0.02;

/// The loop has the sheet on its right.
pub fn cover(job: &Job, sheet: &mut Sheet, ring: &[Stop]) -> Result<()> {
    let mut ring = ring.to_vec();
    while !sheet.cover_flat(&ring) {
        if let Some(surface) = common_surface(sheet, &ring) {
            return sheet.cover_with(&ring, &surface);
        }
        let Some((first, count)) = widest_flat_run(job, sheet, &ring)? else {
            return cover_ruled(job, sheet, &ring);
        };
        ring.rotate_left(first);
        sheet.cover_flat(&[&ring[..count], &[Stop::free(ring[count].node)]].concat());
        ring.splice(..count, [Stop::free(ring[0].node)]);
    }
    Ok(())
}

/// Whether a triangle on the side from `from` to `to`, which is along this stop's, lies on or in the part.
fn clashes(stop: &Stop, [from, to, apex]: [Vec3; 3]) -> bool {
    let (way, [upper, lower]) = (unit(to - from), stop.wings);
    let turn =
        |wing: Vec3| upper.cross(&wing).dot(&way).atan2(upper.dot(&wing)).rem_euclid(std::f64::consts::TAU);
    // About the side, open space reaches from the cavity's wing to the core's.
    stop.faces.is_some() && !(0.05..turn(lower) - 0.05).contains(&turn(apex - from))
}

/// The surface of a face that the loop is a hole in, if it faces along the pull or against it all around.
fn common_surface(sheet: &Sheet, ring: &[Stop]) -> Option<Surface> {
    let is_on = |face: &usize| {
        let mut tracker = Tracker::new(&sheet.solid.faces[*face]);
        polygon::sides(ring).all(|[stop, next]| {
            let [from, to] = [stop, next].map(|own| sheet.solid.point(own.node));
            let (height, up) = (tracker.height(&from, sheet.flat), tracker.normal.dot(&sheet.frame.z));
            let inward = (to - from).cross(&tracker.normal) * up.signum();
            stop.faces.is_some()
                && height.abs() <= sheet.flat
                && up.abs() > 0.2
                && !clashes(&stop, [from, to, from + inward])
        })
    };
    // A spline's surface may end at the hole.
    let is_endless = |face: &usize| {
        matches!(sheet.solid.faces[*face].surface, Some(Surface::Cone { .. } | Surface::Torus { .. }))
    };
    let is_around = |face: &usize| {
        sheet.solid.faces[*face].surface.is_some()
            && ring.iter().all(|stop| stop.faces.is_some_and(|own| own.contains(face)))
    };
    let face = ring[0].faces?.into_iter().filter(|face| is_endless(face) || is_around(face)).find(is_on)?;
    sheet.solid.faces[face].surface.clone()
}

/// The first stop and the number of sides of the largest run that a straight line cuts off as a plane.
fn widest_flat_run(job: &Job, sheet: &Sheet, ring: &[Stop]) -> Result<Option<(usize, usize)>> {
    let (corners, mut best) =
        (Vec::from_iter((0..2 * ring.len()).filter(|at| ring[at % ring.len()].is_corner)), (0f64, None));
    for (index, &first) in
        corners.iter().enumerate().take(corners.len() / 2).filter(|_| corners.len() <= 4 * MOST_KEYS)
    {
        job.check()?;
        for &last in
            corners[index + 1..].iter().filter(|&&last| (first + 3..first + ring.len() - 1).contains(&last))
        {
            let stops = run(ring, first, last);
            let points = Vec::from_iter(sheet.points(&stops).into_iter().rev());
            let Some(plane) = sheet.plane_of(&points) else { break };
            let outline: Vec<_> = stops.iter().rev().map(|stop| sheet.local(stop).xy()).collect();
            let (area, chord) = (polygon::area(&outline), [outline[0], outline[outline.len() - 1]]);
            let crosses = |at: usize| {
                polygon::segments_meet(chord, [at, at + 1].map(|at| sheet.local(&ring[at % ring.len()]).xy()))
            };
            let is_wrong = |pair: &[Stop]| {
                let [from, to] = [pair[0], pair[1]].map(|stop| sheet.solid.point(stop.node));
                clashes(&pair[0], [from, to, from + (to - from).cross(&plane.z)])
            };
            if plane.z.dot(&sheet.frame.z) > 0.1
                && area > best.0.max(20.0 * sheet.flat * (chord[1] - chord[0]).norm())
                && !(first + 1..last - 1).chain(last + 1..first + ring.len() - 1).any(crosses)
                && !(last + 1..first + ring.len())
                    .any(|at| polygon::contains(&outline, sheet.local(&ring[at % ring.len()]).xy()))
                && !stops.windows(2).any(is_wrong)
            {
                best = (area, Some((first, last - first)));
            }
        }
    }
    Ok(best.1)
}

fn cover_ruled(job: &Job, sheet: &mut Sheet, ring: &[Stop]) -> Result<()> {
    let keys = keys(sheet, ring);
    let (apexes, count) = (search(job, sheet, ring, &keys)?, keys.len() - 1);
    let is_smooth = |from: usize, to: usize| (keys[from] + 1..keys[to]).all(|at| !ring[at].is_corner);
    // Each is a row of triangles so far, as the pairs of keys between them.
    let mut pending = vec![vec![[0, count], [0, count - 1]]];
    while let Some(mut rungs) = pending.pop() {
        let ([first, last], [left, right]) = (rungs[0], rungs[rungs.len() - 1]);
        let apex = apexes[left * count + right];
        let onward = match right - left {
            0 => None,
            1 => Some([right, right]),
            _ if apex == left + 1 => Some([apex, right]),
            _ => (apex == right - 1).then_some([left, apex]),
        };
        if let Some(next) =
            onward.filter(|&[a, b]| is_smooth(first, a) && is_smooth(b, last) || rungs.len() == 1)
        {
            rungs.push(next);
            pending.push(rungs);
            continue;
        }
        bands(sheet, ring, &rungs.iter().map(|rung| rung.map(|key| keys[key])).collect::<Vec<_>>())?;
        if onward.is_some() {
            pending.push(vec![[left, right]]);
        } else if right > left {
            sheet.cover_flat(&[left, apex, right].map(|key| Stop::free(ring[keys[key] % ring.len()].node)));
            pending.extend([vec![[left, apex]], vec![[apex, right]]]);
        }
    }
    Ok(())
}

/// One face from the first pair of stops to the last, or several where that would fold.
fn bands(sheet: &mut Sheet, ring: &[Stop], rungs: &[[usize; 2]]) -> Result<()> {
    let ([first, last], [left, right]) = (rungs[0], rungs[rungs.len() - 1]);
    if !band(sheet, [run(ring, first, left), run(ring, right, last)], rungs.len() <= 2)? {
        bands(sheet, ring, &rungs[..=rungs.len() / 2])?;
        bands(sheet, ring, &rungs[rungs.len() / 2..])?;
    }
    Ok(())
}

/// The indices of the corners and of the nodes that shape the loop most, ending with its length.
fn keys(sheet: &Sheet, ring: &[Stop]) -> Vec<usize> {
    let point = |at: usize| sheet.solid.point(ring[at % ring.len()].node);
    let mut keys: Vec<_> =
        (0..=ring.len()).filter(|&at| at % ring.len() == 0 || ring[at].is_corner).collect();
    if keys.len() > 2 * MOST_KEYS {
        keys = vec![0, ring.len()];
    }
    let least = 0.004 * crate::geom::Aabb::around(&sheet.points(ring)).diagonal();
    loop {
        let strays = keys.windows(2).flat_map(|pair| {
            (pair[0] + 1..pair[1])
                .map(|at| (triangle::distance_to_segment([point(pair[0]), point(pair[1])], &point(at)), at))
        });
        match strays.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((miss, at))
                if keys.len() < 5
                    || miss > least && keys.len() < MOST_KEYS
                    || miss > 5.0 * least && keys.len() < 3 * MOST_KEYS =>
            {
                keys.insert(keys.partition_point(|&key| key < at), at);
            }
            _ => return keys,
        }
    }
}

/// For each two keys, the apex of the best triangle on them.
fn search(job: &Job, sheet: &Sheet, ring: &[Stop], keys: &[usize]) -> Result<Vec<usize>> {
    let count = keys.len() - 1;
    let points: Vec<_> = keys[..count].iter().map(|&at| sheet.solid.point(ring[at].node)).collect();
    let clashes = |key: usize, apex: usize| {
        clashes(
            &ring[(keys[key] + keys[key + 1] - 1) / 2],
            [key, (key + 1) % count, apex].map(|own| points[own]),
        )
    };
    let junction = JUNCTION * crate::geom::Aabb::around(&points).diagonal().powi(2);
    let cost = |[a, b, c]: [usize; 3]| {
        let (vector, squares) = (
            triangle::area_vector(&[points[a], points[c], points[b]]),
            triangle::sides([a, b, c]).map(|[from, to]| (points[to] - points[from]).norm_squared()),
        );
        let is_bad = [(a, b, c), (b, c, a), (c, a, b)]
            .into_iter()
            .any(|(from, to, apex)| (from + 1) % count == to && clashes(from, apex));
        let plain = vector.norm() + 0.002 * squares.iter().sum::<f64>();
        let is_junction = b > a + 1 && c > b + 1 && c - a + 1 < count;
        junction * f64::from(is_junction)
            + plain * if is_bad { CLASH } else { 1.0 }
            + OVERHANG * (-vector.dot(&sheet.frame.z)).max(0.0)
    };
    region::cheapest_apexes(job, count, cost)
}

/// The face between two runs of a loop, either of which may be one node. Tells whether it was added: one that folds
/// is only if it `must` be.
fn band(sheet: &mut Sheet, [mut left, mut right]: [Vec<Stop>; 2], must: bool) -> Result<bool> {
    for run in [&mut left, &mut right] {
        let last = run.len() - 1;
        run[last] = Stop::free(run[last].node);
    }
    let mut ring = [&left[..], &right].concat();
    ring.reverse();
    ring.dedup_by_key(|stop| stop.node);
    ring.reverse();
    ring.pop_if(|last| last.node == left[0].node);
    if ring.len() < 3 || sheet.cover_flat(&ring) {
        return Ok(true);
    }
    let curves = [&left, &right].map(|run| sheet.is_exact.then(|| sheet.curve(run)).transpose());
    let [first, second] = curves;
    let curves = first?.zip(second?).map(|(first, second)| [first, second.reversed()]);
    right.reverse();
    // How far along its run each node is, as the surface has it.
    let shares = |side: usize| {
        let points = sheet.points([&left, &right][side]);
        let mut ways = vec![0.0];
        points.windows(2).for_each(|pair| ways.push(ways[ways.len() - 1] + (pair[1] - pair[0]).norm()));
        let share = |(point, way): (&Vec3, &f64)| match &curves {
            Some(curves) => curves[side].range.share(curves[side].project(point)),
            None => way / ways[ways.len() - 1],
        };
        points.iter().zip(&ways).map(share).collect::<Vec<_>>()
    };
    let (shares, mut at, mut triangles) = ([shares(0), shares(1)], [0, 0], Vec::new());
    while at != [left.len() - 1, right.len() - 1] {
        let ahead = |side: usize| {
            shares[side].get(at[side] + 1).map_or(f64::INFINITY, |next| next + shares[side][at[side]])
        };
        let (side, [a, b]) = (
            usize::from(at[0] + 1 == left.len() || ahead(1) < ahead(0)),
            [left[at[0]].node, right[at[1]].node],
        );
        at[side] += 1;
        let new = [&left, &right][side][at[side]].node;
        triangles.extend((a != b && new != a && new != b).then_some([a, b, new]));
    }
    let overhangs = |own: &[u32; 3]| {
        let points = own.map(|node| sheet.solid.point(node));
        triangle::area_vector(&points).dot(&sheet.frame.z)
            < -sheet.flat * (points[1] - points[0]).norm() / 20.0
    };
    if !must && triangles.iter().any(overhangs) {
        return Ok(false);
    }
    let surface = curves.map(|[first, second]| Surface::from(first.nurbs().ruled(&second.nurbs())));
    sheet.add(surface, &ring, triangles);
    Ok(true)
}
