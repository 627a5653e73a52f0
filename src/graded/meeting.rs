//! The point of an overlap that is nearest to a point of one member.
//!
//! Mostly that is the nearest point of the other member. Where it is not, the overlap's triangles tell where to look,
//! and Newton's method finds the exact face, crease or corner of the analytic faces there.

use super::overlap::Overlap;
use super::piece::Piece;
use super::probe::Probe;
use super::skin::Foot;
use super::tree::Role;
use crate::geom::{Mat3, Vec3, perpendicular, unit};

/// At a shallow crease, the triangles may be off by this many sags.
const SAGS: f64 = 20.0;
/// The most faces that are tried at one place.
const MOST_FACES: usize = 7;

pub struct Meeting {
    pub distance: f64,
    /// The nearest point, nudged into each member, so that no composition is taken on a boundary.
    pub points: [Vec3; 2],
}

/// A point on up to three faces, with their normals as the first rows.
struct Candidate {
    point: Vec3,
    normals: Mat3,
    faces: usize,
}

impl<'a> Probe<'a> {
    /// For a point in the member on this side. `None` if the overlap is no nearer than `reach`.
    pub(super) fn meeting(
        &mut self,
        overlap: &Overlap,
        side: usize,
        point: &Vec3,
        reach: f64,
    ) -> Option<Meeting> {
        let wider = reach + SAGS * overlap.sag;
        if reach <= 0.0 || overlap.skin.tree.bounds().distance_squared(point) >= wider * wider {
            return None;
        }
        let [own, other] = [side, 1 - side].map(|side| overlap.members[side]);
        let bound = self.bound(other, point, reach);
        if bound.distance >= reach {
            return None;
        } else if bound.distance < -SAGS * overlap.sag - overlap.nudge {
            return Some(Meeting { distance: 0.0, points: [*point; 2] });
        }
        let (distance, way) = (bound.distance.max(0.0), unit(bound.foot - point) * bound.distance.signum());
        let [inner, outer] = [overlap.nudge, -overlap.nudge].map(|step| point + way * (distance + step));
        if self.contains(other, &inner)
            && let Some(mine) = [inner, outer].into_iter().find(|place| self.contains(own, place))
        {
            return Some(Meeting { distance, points: if side == 0 { [mine, inner] } else { [inner, mine] } });
        }
        let seed = overlap.skin.foot(point, wider, &mut self.notes)?;
        let meeting = self.exact(overlap, point, &seed).unwrap_or_else(|| on_triangles(overlap, &seed));
        Some(meeting).filter(|own| own.distance < reach)
    }

    fn exact(&mut self, overlap: &Overlap, point: &Vec3, seed: &Foot) -> Option<Meeting> {
        if overlap.sag == 0.0 {
            return None;
        }
        // So far to the side can the true point lie, if the distance is off by the sag.
        let reach = 3.0 * (seed.distance * overlap.sag).sqrt() + SAGS * overlap.sag;
        let faces = self.faces_near(overlap, point, &seed.point, reach)?;
        let mut candidates = Vec::new();
        for (index, &first) in faces.iter().enumerate() {
            let (level, normal) = first.level(point);
            let across = perpendicular(&normal);
            let normals = Mat3::from_columns(&[normal, across, normal.cross(&across)]).transpose();
            candidates.push(Candidate { point: point - normal * level, normals, faces: 1 });
            for (next, &second) in faces.iter().enumerate().skip(index + 1) {
                let thirds = [None].into_iter().chain(faces[next + 1..].iter().copied().map(Some));
                candidates.extend(
                    thirds
                        .filter_map(|third| solve([first, second], third, point, seed.point, overlap.nudge)),
                );
            }
        }
        let distance = |own: &Candidate| (own.point - point).norm();
        candidates.retain(|own| (distance(own) - seed.distance).abs() <= SAGS * overlap.sag);
        candidates.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
        candidates
            .iter()
            .find_map(|own| Some(Meeting { distance: distance(own), points: self.sides(overlap, own)? }))
    }

    /// The nearest faces on different surfaces. `None` if the seed lies on a mesh, whose triangles are the truth.
    fn faces_near(
        &mut self,
        overlap: &Overlap,
        point: &Vec3,
        seed: &Vec3,
        reach: f64,
    ) -> Option<Vec<&'a Piece>> {
        let (mut pending, mut found) = (overlap.members.to_vec(), Vec::new());
        while let Some(index) = pending.pop() {
            let node = &self.nodes[index];
            match &node.role {
                _ if node.bounds.distance_squared(seed) > reach * reach => {}
                Role::Primitive(form, _) if form.solid.is_none() => {
                    form.skin.tree.near(seed, reach * reach, |piece, _| {
                        let face = &form.skin.pieces[piece];
                        found.push(((face.nearest(seed) - seed).norm(), face));
                    });
                }
                Role::Primitive(form, _) if form.skin.search(seed, 2.0 * overlap.sag, None).is_some() => {
                    return None;
                }
                _ => pending.extend(node.shapers()),
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut faces: Vec<&Piece> = Vec::new();
        for (_, face) in found.into_iter().take_while(|own| own.0 <= reach) {
            let is_flush = |other: &&Piece| {
                [point, seed].into_iter().all(|place| {
                    let [a, b] = [face, other].map(|own| own.level(place));
                    (a.1 * a.0 - b.1 * b.0).norm() < overlap.nudge && a.1.cross(&b.1).norm() < 1e-9
                })
            };
            if faces.len() < MOST_FACES && !faces.iter().any(is_flush) {
                faces.push(face);
            }
        }
        Some(faces)
    }

    /// A point of each member next to the candidate, if it belongs to the overlap. Both members at once are best.
    fn sides(&mut self, overlap: &Overlap, candidate: &Candidate) -> Option<[Vec3; 2]> {
        let (inverse, mut found) = (candidate.normals.try_inverse()?, [None; 2]);
        for signs in 0..1 << candidate.faces {
            let steps = Vec3::from_fn(|row, _| if signs >> row & 1 == 0 { 1.0 } else { -1.0 });
            let place = candidate.point + inverse * steps * overlap.nudge;
            match overlap.members.map(|member| self.contains(member, &place)) {
                [true, true] => return Some([place; 2]),
                holds => (0..2).filter(|&side| holds[side]).for_each(|side| found[side] = Some(place)),
            }
        }
        Some([found[0]?, found[1]?])
    }
}

fn on_triangles(overlap: &Overlap, seed: &Foot) -> Meeting {
    let Piece::Triangle(corners, normal) = &overlap.skin.pieces[seed.piece] else {
        unreachable!("an overlap is made of triangles")
    };
    let inward = unit(corners.iter().sum::<Vec3>() / 3.0 - seed.point);
    let [behind, before] =
        [-1.0, 1.0].map(|side| seed.point + (inward * 8.0 + normal * side) * overlap.nudge);
    let first = if seed.piece < overlap.first_contact { behind } else { before };
    Meeting { distance: seed.distance, points: [first, behind] }
}

/// The corner of three faces, or the point on the crease of two that is nearest to `point`.
fn solve(
    faces: [&Piece; 2],
    third: Option<&Piece>,
    point: &Vec3,
    mut at: Vec3,
    nudge: f64,
) -> Option<Candidate> {
    let tangent = |place: &Vec3| unit(faces[0].level(place).1.cross(&faces[1].level(place).1));
    for _ in 0..20 {
        let [first, second] = faces.map(|face| face.level(&at));
        let along = first.1.cross(&second.1).try_normalize(1e-4)?;
        let (third_level, third_normal) = third.map_or((0.0, along), |face| face.level(&at));
        let normals = Mat3::from_columns(&[first.1, second.1, third_normal]).transpose();
        let inverse = normals.try_inverse().filter(|_| normals.determinant().abs() > 1e-6)?;
        let mut step = -(inverse * Vec3::new(first.0, second.0, third_level));
        if third.is_none() {
            // The slope of the distance along the crease, and by a difference how that changes.
            let slope = |place: Vec3| (place - point).dot(&tangent(&place));
            let (here, span) = (slope(at + step), 1e3 * nudge);
            let change = (slope(at + step + along * span) - here) / span;
            // From the axis of a circle, all of it is equally far.
            if change.abs() > 1e-5 {
                step -= along * (here / change);
            }
        }
        at += step;
        if step.norm() < 0.01 * nudge {
            return Some(Candidate { point: at, normals, faces: 2 + usize::from(third.is_some()) });
        }
    }
    None
}
