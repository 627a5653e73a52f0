//! From curves as they were drawn to contours: in any order and direction, doubled, or slightly apart.

use super::{Contour, Profile, place};
use crate::error::{self, Error, Result};
use crate::geom::cloud::Cloud;
use crate::geom::curve::Path;
use crate::geom::rigid::Affine;
use crate::geom::{Aabb, Curve, Interval, Vec3};
use crate::job::Job;
use crate::mesh::weld;
use crate::report::{counted, rounded};

/// As shares of the drawing's size: points this near are one, and ends this near are joined by default.
const SAME: f64 = 2e-6;
const GAP: f64 = 1e-3;

struct Piece {
    curve: Curve,
    /// The nodes at its start and its end.
    ends: [usize; 2],
}

impl Profile {
    /// Ends within `gap` are joined. Lone curves that close nothing, such as center lines, are left out.
    pub fn assemble(job: &Job, curves: &[Curve], gap: Option<f64>) -> Result<Self> {
        job.afford("the profile", curves.len() as u64, 2000)?;
        let bounds = curves.iter().fold(Aabb::EMPTY, |all, curve| all.join(&curve.rough_bounds()));
        let same = SAME * bounds.diagonal();
        let gap = error::not_negative("gap", gap.unwrap_or(GAP * bounds.diagonal()))?;
        if bounds.size().z > gap.max(same) {
            let [low, high] = [bounds.min.z, bounds.max.z].map(|z| rounded(z, 4));
            return Err(Error::data(format!(
                "the curves must lie in one plane parallel to xy, but z goes from {low} to {high}"
            )));
        }
        let flatten = Affine::stretch(Vec3::new(1.0, 1.0, 0.0));
        let flat: Vec<_> = curves
            .iter()
            .map(|curve| curve.transformed(&flatten))
            .filter(|curve| curve.rough_length() > 2.0 * same)
            .collect();

        let (mut pieces, points) = linked(job, cut_at_ends(job, &flat, same)?, same)?;
        close_gaps(job, &mut pieces, &points, gap)?;
        remove_strays(job, &mut pieces, &points)?;
        Self::new(contours(pieces, &points, same)?)
    }
}

/// Where a curve ends on another, that one is cut, so that copies which are divided differently match.
fn cut_at_ends(job: &Job, curves: &[Curve], same: f64) -> Result<Vec<Curve>> {
    let ends: Vec<_> = curves.iter().flat_map(Curve::ends).collect();
    let cloud = Cloud::new(job, &ends)?;
    job.gather("Joining curves", curves.len(), 64, |range, pieces| {
        for curve in &curves[range] {
            let (bounds, own, mut cuts) = (curve.rough_bounds(), curve.ends(), Vec::new());
            cloud.within(&bounds.center(), 0.6 * bounds.diagonal(), |i| {
                let t = own
                    .iter()
                    .all(|end| (end - ends[i]).norm() > 2.0 * same)
                    .then(|| curve.project(&ends[i]));
                cuts.extend(t.filter(|&t| (curve.point(t) - ends[i]).norm() <= same));
            });
            cuts.extend(curve.corners(crate::geom::curve::CORNER));
            cuts.sort_by(f64::total_cmp);
            cuts.dedup_by(|a, b| {
                (curve.point(*a) - curve.point(*b)).norm() <= 2.0 * same
                    && *a - *b < 0.5 * curve.range.length()
            });
            pieces.extend(Interval::between(&curve.range.cut_at(cuts)).map(|range| curve.over(range)));
        }
    })
}

/// The curves without their copies, and the points of the nodes.
fn linked(job: &Job, curves: Vec<Curve>, same: f64) -> Result<(Vec<Piece>, Vec<Vec3>)> {
    let points: Vec<_> = curves.iter().flat_map(Curve::ends).collect();
    let nodes = weld::close_nodes(
        job,
        &points,
        &Vec::from_iter(0..points.len() as u32),
        |_| 2.0 * same,
        |_, _| true,
    )?;
    let (mut pieces, mut between) = (Vec::<Piece>::new(), rustc_hash::FxHashMap::<_, Vec<usize>>::default());
    for (curve, ends) in curves.into_iter().zip(nodes.as_chunks::<2>().0) {
        let (others, middle) = (
            between.entry((ends[0].min(ends[1]), ends[0].max(ends[1]))).or_default(),
            curve.point(curve.range.at(0.4)),
        );
        let is_point = ends[0] == ends[1] && curve.rough_length() < 20.0 * same;
        if !is_point && !others.iter().any(|&other| pieces[other].curve.distance(&middle) <= 4.0 * same) {
            others.push(pieces.len());
            pieces.push(Piece { curve, ends: ends.map(|end| end as usize) });
        }
    }
    Ok((pieces, points))
}

fn degrees(pieces: &[Piece], count: usize) -> Vec<usize> {
    let mut degrees = vec![0; count];
    pieces.iter().flat_map(|piece| piece.ends).for_each(|node| degrees[node] += 1);
    degrees
}

/// Only loose ends are joined, the nearest first, so that details smaller than the gap stay as drawn.
fn close_gaps(job: &Job, pieces: &mut [Piece], points: &[Vec3], gap: f64) -> Result<()> {
    let degrees = degrees(pieces, points.len());
    let loose: Vec<_> = (0..pieces.len())
        .flat_map(|i| [(i, 0), (i, 1)])
        .filter(|&(i, side)| degrees[pieces[i].ends[side]] == 1)
        .collect();
    let places: Vec<_> = loose.iter().map(|&(i, side)| points[pieces[i].ends[side]]).collect();
    let (cloud, mut pairs) = (Cloud::new(job, &places)?, Vec::new());
    for (a, point) in places.iter().enumerate() {
        let may_join = |&(distance, b): &(f64, usize)| {
            a < b
                && distance <= gap * gap
                && (loose[a].0 != loose[b].0 || pieces[loose[a].0].curve.rough_length() > 4.0 * gap)
        };
        pairs.extend(
            cloud.nearest(point, 6).into_iter().filter(may_join).map(|(distance, b)| (distance.sqrt(), a, b)),
        );
    }
    pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (mut is_joined, mut closed) = (vec![false; loose.len()], Vec::new());
    for (width, a, b) in pairs {
        if !is_joined[a] && !is_joined[b] {
            (is_joined[a], is_joined[b]) = (true, true);
            pieces[loose[b].0].ends[loose[b].1] = pieces[loose[a].0].ends[loose[a].1];
            closed.push((width, place(places[a].xy())));
        }
    }
    if let Some((width, at)) = closed.last() {
        let message = format!(
            "closed {} in the outline, the widest of {} at {at}",
            counted(closed.len(), "gap"),
            rounded(*width, 3)
        );
        job.warn_at("closed_gaps", message, closed.iter().map(|gap| gap.1).collect());
    }
    Ok(())
}

/// Takes away what is part of no loop. A long run of that is an outline with a gap, and no stray.
fn remove_strays(job: &Job, pieces: &mut Vec<Piece>, points: &[Vec3]) -> Result<()> {
    let (mut degrees, mut users) = (degrees(pieces, points.len()), vec![Vec::new(); points.len()]);
    pieces
        .iter()
        .enumerate()
        .for_each(|(index, piece)| piece.ends.iter().for_each(|&node| users[node].push(index)));
    let tips: Vec<_> = (0..points.len()).filter(|&node| degrees[node] == 1).collect();
    let (mut is_stray, mut pending) = (vec![false; pieces.len()], tips.clone());
    while let Some(node) = pending.pop() {
        if let Some(&index) = users[node].iter().find(|&&index| !is_stray[index]) {
            is_stray[index] = true;
            pieces[index].ends.iter().for_each(|&end| degrees[end] -= 1);
            pending.extend(pieces[index].ends.iter().filter(|&&end| degrees[end] == 1));
        }
    }
    let mut is_stray = is_stray.into_iter();
    let strays: Vec<_> = pieces.extract_if(.., |_| is_stray.next() == Some(true)).collect();
    let groups = weld::groups(points.len(), strays.iter().map(|piece| piece.ends.map(|end| end as u32)));
    let mut lengths = vec![0.0; points.len()];
    strays.iter().for_each(|piece| lengths[groups[piece.ends[0]] as usize] += piece.curve.rough_length());

    // The tips of a run that nearly closes are much nearer to each other than it is long.
    let span = |group: u32| {
        Aabb::around(tips.iter().filter(|&&tip| groups[tip] == group).map(|&tip| &points[tip])).diagonal()
    };
    let size = pieces.iter().fold(Aabb::EMPTY, |all, piece| all.join(&piece.curve.rough_bounds())).diagonal();
    let is_outline = |&tip: &usize| {
        let (length, count) = (
            lengths[groups[tip] as usize],
            strays.iter().filter(|piece| groups[piece.ends[0]] == groups[tip]).count(),
        );
        let is_bent = span(groups[tip]) < 0.9 * length
            && tips.iter().any(|&other| other != tip && groups[other] == groups[tip]);
        pieces.is_empty() || is_bent && (count > 2 || span(groups[tip]) < 0.25 * length || length > size)
    };
    let open: Vec<_> = tips.iter().take(2000).filter(|tip| is_outline(tip)).map(|&tip| points[tip]).collect();
    let gaps = (0..open.len())
        .flat_map(|j| (0..j).map(move |i| (i, j)))
        .map(|(i, j)| ((open[i] - open[j]).norm(), open[i], open[j]));
    if let Some((width, from, to)) = gaps.min_by(|a, b| a.0.total_cmp(&b.0)) {
        let ([from, to], width) = ([from, to].map(|end| place(end.xy())), rounded(width, 3));
        let message = format!(
            "the outline is open between {from} and {to}, by {width}; close it, allow a wider gap, or choose its layer"
        );
        return Err(Error::data(message).at(open.iter().map(|end| place(end.xy()))));
    }
    let places: Vec<_> =
        strays.iter().map(|piece| place(piece.curve.point(piece.curve.range.middle()).xy())).collect();
    if let Some(first) = places.first() {
        job.warn_at(
            "stray_curves",
            format!("left out {} of no closed loop, first at {first}", counted(places.len(), "curve")),
            places,
        );
    }
    Ok(())
}

fn contours(pieces: Vec<Piece>, points: &[Vec3], same: f64) -> Result<Vec<Contour>> {
    let mut users = vec![Vec::new(); points.len()];
    pieces
        .iter()
        .enumerate()
        .for_each(|(index, piece)| piece.ends.iter().for_each(|&node| users[node].push(index)));
    if let Some(at) =
        (0..points.len()).find(|&node| users[node].len() > 2).map(|node| place(points[node].xy()))
    {
        return Err(Error::data(format!(
            "the outline branches or touches itself at {at}; remove the extra curves, or choose its layer"
        ))
        .at([at]));
    }
    let (mut is_used, mut contours) = (vec![false; pieces.len()], Vec::new());
    for start in 0..pieces.len() {
        let (mut curves, mut node, mut next) =
            (Vec::new(), pieces[start].ends[0], Some(start).filter(|&start| !is_used[start]));
        while let Some(index) = next {
            let Piece { curve, ends } = &pieces[index];
            is_used[index] = true;
            curves.push(if ends[0] == node { curve.clone() } else { curve.reversed() });
            node = if ends[0] == node { ends[1] } else { ends[0] };
            next = users[node].iter().copied().find(|&other| !is_used[other]);
        }
        contours.extend((!curves.is_empty()).then(|| joined_exactly(curves, 1e-6 * same)));
    }
    Ok(contours)
}

/// A line gives way to its neighbor. Between two other curves, the second is bent to meet the first.
fn joined_exactly(mut curves: Vec<Curve>, rounding: f64) -> Contour {
    for (before, after) in (0..curves.len()).map(|i| (i, (i + 1) % curves.len())).collect::<Vec<_>>() {
        let ([from, end], [start, to]) = (curves[before].ends(), curves[after].ends());
        match (&curves[before].path, &curves[after].path) {
            _ if (start - end).norm() <= rounding => {}
            (_, Path::Line { .. }) => curves[after] = Curve::line(end, to),
            (Path::Line { .. }, _) => curves[before] = Curve::line(from, start),
            _ => {
                let nurbs = curves[after].nurbs();
                curves[after] = nurbs.with_points([end].into_iter().chain(nurbs.points().skip(1))).into();
            }
        }
    }
    Contour(curves)
}
