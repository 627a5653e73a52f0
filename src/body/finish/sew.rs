//! Joining faces whose open edges coincide.

use rustc_hash::FxHashMap;

use crate::body::split::Cut;
use crate::body::{Body, Face, Guide};
use crate::error::Result;
use crate::geom::cloud::Cloud;
use crate::geom::{Curve, Vec3};
use crate::job::Job;
use crate::mesh::weld;

/// An edge that only one loop uses.
#[derive(Clone, Copy)]
pub struct Open {
    pub edge: u32,
    face: usize,
}

pub fn sew(job: &Job, body: &mut Body, gap: f64) -> Result<()> {
    // Solids that touch stay apart if the file has grouped their faces, so its shells go first.
    for _pass in 0..2 {
        if open_edges(body).is_empty() {
            break;
        }
        weld_corners(job, body, gap)?;
        pair(job, body, gap)?;
        cut_at_corners(job, body, gap)?;
        pair(job, body, gap)?;
        if body.faces.iter_mut().fold(true, |all, face| all & (std::mem::take(&mut face.shell) == 0)) {
            break;
        }
    }
    Ok(())
}

/// `gap`, or almost none if the body is torn more widely. The few edges within it would then be so by chance.
pub fn safe_gap(job: &Job, body: &Body, gap: f64) -> Result<f64> {
    let corners = open_corners(body, &open_edges(body));
    let points: Vec<_> = corners.iter().map(|corner| body.vertices[corner.0 as usize]).collect();
    let cloud = Cloud::new(job, &points)?;
    let votes = job.tabulate("Sewing", points.len(), |index| {
        let others =
            cloud.nearest(&points[index], 3).into_iter().filter(|near| corners[near.1].1 != corners[index].1);
        let nearest =
            others.map(|near| (points[near.1] - points[index]).norm()).fold(f64::INFINITY, f64::min);
        if nearest <= gap { 1 } else { -i64::from(nearest <= 100.0 * gap) }
    })?;
    Ok(if votes.iter().sum::<i64>() < 0 { gap / 1000.0 } else { gap })
}

/// Only faces of one group are joined.
fn group(face: &Face) -> (u32, u32) {
    (face.part, face.shell)
}

pub fn open_edges(body: &Body) -> Vec<Open> {
    let uses = body.uses().into_iter().zip(0..);
    uses.filter(|(uses, _)| uses.len() == 1).map(|(uses, edge)| Open { edge, face: uses[0].0 }).collect()
}

/// The vertices of open edges, ascending, each with a face that has it.
fn open_corners(body: &Body, open: &[Open]) -> Vec<(u32, usize)> {
    let mut corners: Vec<_> = open
        .iter()
        .flat_map(|open| body.edges[open.edge as usize].ends.map(|end| (end, open.face)))
        .collect();
    corners.sort_unstable();
    corners.dedup();
    corners
}

fn weld_corners(job: &Job, body: &mut Body, gap: f64) -> Result<()> {
    let (open, count) = (open_edges(body), body.vertices.len());
    let (mut reaches, mut parts) = (vec![gap; count], vec![(0, 0); count]);
    for Open { edge, face } in &open {
        let edge = &body.edges[*edge as usize];
        // No edge may shrink to a point.
        let reach = 0.45 * edge.curve.rough_length();
        for end in edge.ends.map(|end| end as usize) {
            (reaches[end], parts[end]) = (reaches[end].min(reach), group(&body.faces[*face]));
        }
    }
    let mut corners: Vec<_> = open_corners(body, &open).into_iter().map(|corner| corner.0).collect();
    corners.dedup();
    let leaders =
        weld::close_nodes(job, &body.vertices, &corners, |i| reaches[i], |a, b| parts[a] == parts[b])?;
    body.edges.iter_mut().for_each(|edge| edge.ends = edge.ends.map(|end| leaders[end as usize]));
    Ok(())
}

/// Where one face's corner lies along another's open edge, that edge is cut.
fn cut_at_corners(job: &Job, body: &mut Body, gap: f64) -> Result<()> {
    let open = open_edges(body);
    let corners = open_corners(body, &open);
    let points: Vec<_> = corners.iter().map(|corner| body.vertices[corner.0 as usize]).collect();
    let cloud = Cloud::new(job, &points)?;
    let cuts = job.map("Sewing", &open, |&Open { edge: index, face }| {
        let (edge, face) = (&body.edges[index as usize], &body.faces[face]);
        let bounds = edge.curve.rough_bounds();
        let bounds = bounds.grown(0.05 * bounds.diagonal() + gap);
        let mut cuts: Vec<(Cut, Vec3)> = Vec::new();
        cloud.within(&bounds.center(), bounds.diagonal() / 2.0, |i| {
            let ((vertex, other), point) = (corners[i], points[i]);
            let is_apart = |other: &Vec3| (other - point).norm() > 2.0 * gap;
            if bounds.contains(&point)
                && group(&body.faces[other]) == group(face)
                && edge.curve.ends().iter().all(is_apart)
            {
                let t = edge.curve.project(&point);
                let is_own = || face.trims().any(|trim| body.edge(trim).ends.contains(&vertex));
                if (edge.curve.point(t) - point).norm() <= gap
                    && cuts.iter().all(|cut| is_apart(&cut.1))
                    && !is_own()
                {
                    cuts.push((Cut { edge: index, t, vertex }, point));
                }
            }
        });
        Ok(cuts)
    })?;
    // Near a cusp, a corner lies along two edges of a face. Cutting both would pinch it.
    let mut cuts: Vec<_> =
        open.iter().zip(cuts).flat_map(|(open, cuts)| cuts.into_iter().map(|cut| (open.face, cut))).collect();
    let miss = |(cut, point): &(Cut, Vec3)| (body.edges[cut.edge as usize].curve.point(cut.t) - point).norm();
    cuts.sort_by(|a, b| {
        (a.0, a.1.0.vertex).cmp(&(b.0, b.1.0.vertex)).then_with(|| miss(&a.1).total_cmp(&miss(&b.1)))
    });
    cuts.dedup_by(|a, b| {
        (a.0, a.1.0.vertex) == (b.0, b.1.0.vertex) && !are_seam(body, a.0, [a.1.0.edge, b.1.0.edge])
    });
    body.cut_edges(cuts.into_iter().map(|cut| cut.1.0).collect());
    Ok(())
}

/// Makes one edge of each two that have the same vertices and the same course.
fn pair(job: &Job, body: &mut Body, gap: f64) -> Result<()> {
    let key = |open: &Open| {
        let [a, b] = body.edges[open.edge as usize].ends;
        (a.min(b), a.max(b))
    };
    let mut open = open_edges(body);
    open.sort_by_key(key);
    let curve = |open: &Open| &body.edges[open.edge as usize].curve;
    let pairs = job.map(
        "Sewing",
        open.chunk_by(|a, b| key(a) == key(b)).filter(|run| (2..=16).contains(&run.len())),
        |run| {
            let all = (0..run.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
            let twins: Vec<_> = all
                .filter(|&[i, j]| {
                    // The sides of a slit coincide exactly. Those of a whisker belong to the faces beside it.
                    let is_own = run[i].face == run[j].face
                        && !are_seam(body, run[i].face, [run[i].edge, run[j].edge]);
                    coincide(
                        curve(&run[i]),
                        curve(&run[j]),
                        if is_own { gap.min(1e-8 * curve(&run[i]).rough_length()) } else { gap },
                    )
                })
                .collect();
            // Where three or more meet, nothing tells which belong together.
            let is_alone =
                |index: &usize| twins.as_flattened().iter().filter(|&other| other == index).count() == 1;
            Ok(twins
                .iter()
                .filter(|pair| pair.iter().all(is_alone))
                .map(|&[i, j]| (run[j].edge, run[i].edge))
                .collect::<Vec<_>>())
        },
    )?;
    let kept: FxHashMap<_, _> = pairs.into_iter().flatten().collect();
    job.map("Sewing", &mut body.faces, |face| {
        for trim in face.loops.iter_mut().flatten() {
            let Some(&edge) = kept.get(&trim.edge) else { continue };
            let [old, new] = [trim.edge, edge].map(|edge| &body.edges[edge as usize]);
            let along = |share: f64| new.curve.project(&old.curve.point(old.curve.range.at(share)));
            let agrees =
                if old.ends[0] == old.ends[1] { along(0.3) < along(0.7) } else { old.ends == new.ends };
            (trim.guide, trim.edge) = (carried_over(&trim.guide, &old.curve, &new.curve, agrees, gap), edge);
            trim.forward = trim.forward == agrees;
        }
        Ok(())
    })?;
    Ok(())
}

/// Whether two edges of a face that lie together are on opposite sides of its parameters.
fn are_seam(body: &Body, face: usize, edges: [u32; 2]) -> bool {
    let (face, curve) = (&body.faces[face], |edge: u32| &body.edges[edge as usize].curve);
    let guide = |edge: u32| face.trims().find(|trim| trim.edge == edge).map(|trim| &trim.guide);
    let (Some(surface), [Some(first), Some(second)]) = (&face.surface, edges.map(guide)) else {
        return false;
    };
    let middle = curve(edges[0]).range.middle();
    let point = curve(edges[0]).point(middle);
    let beside = curve(edges[1]).project(&point);
    let between = surface.point((first.rough(middle) + second.rough(beside)) / 2.0);
    let (apart, periods) = (first.rough(middle) - second.rough(beside), surface.periods());
    (0..2).any(|axis| apart[axis].abs() > 0.9 * periods[axis].unwrap_or(surface.domain()[axis].length()))
        && (between - point).norm() > 2.0 * (curve(edges[1]).point(beside) - point).norm()
}

fn coincide(a: &Curve, b: &Curve, gap: f64) -> bool {
    let is_near =
        |point: Vec3| (b.point(b.project_near(&point, b.range.middle(), gap)) - point).norm() <= gap;
    [0.5, 0.2, 0.8].into_iter().all(|share| is_near(a.point(a.range.at(share))))
}

/// The guide of `old` for the curve `new`, which runs the same way if `agrees`.
fn carried_over(guide: &Guide, old: &Curve, new: &Curve, agrees: bool, gap: f64) -> Guide {
    let mut points = guide.points().to_vec();
    if !agrees {
        points.reverse();
    }
    let mut carried = vec![(new.range.start, points[0].1)];
    for &(t, uv) in &points[1..points.len() - 1] {
        let share = old.range.share(t);
        let t = new.project_near(&old.point(t), new.range.at(if agrees { share } else { 1.0 - share }), gap);
        if carried[carried.len() - 1].0 < t && t < new.range.end {
            carried.push((t, uv));
        }
    }
    carried.push((new.range.end, points[points.len() - 1].1));
    carried.into()
}
