//! The points at which faces touch, and what a move does to them.

use super::refit::{Outcome, Target};
use crate::body::{Body, Face, Trim};
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Surface, Vec2};
use crate::job::Job;
use crate::report::{Place, rounded};

/// Faces that meet at less than this many radians are tangent.
const TANGENT: f64 = 0.02;
/// Open edges within this share of the body's size of each other are neighbors, though not sewn.
const NEIGHBORING: f64 = 3e-4;

pub struct Contact {
    /// Each face's index, and the parameters on it.
    pub sides: [(usize, Vec2); 2],
    /// The angle between the tangent planes, where both faces have one.
    angle: Option<f64>,
}

impl Contact {
    pub fn is_tangent(&self) -> bool {
        self.angle.is_some_and(|angle| angle < TANGENT)
    }
}

fn angle_between([a, b]: [(&Surface, Vec2); 2]) -> Option<f64> {
    Some(a.0.sound_normal(a.1)?.cross(&b.0.sound_normal(b.1)?).norm().min(1.0).asin())
}

/// Contacts along every edge between the `faces` that there are, at most `spacing` apart.
pub fn find(job: &Job, body: &Body, faces: &[Option<Face>], spacing: f64, size: f64) -> Result<Vec<Contact>> {
    let mut uses: Vec<Vec<(usize, &Surface, &Trim)>> = vec![Vec::new(); body.edges.len()];
    for (index, face) in faces.iter().enumerate() {
        if let Some(face @ Face { surface: Some(surface), .. }) = face {
            face.trims().for_each(|trim| uses[trim.edge as usize].push((index, surface, trim)));
        }
    }
    let open: Vec<_> = uses.iter().filter(|uses| uses.len() == 1).map(|uses| uses[0]).collect();
    let boxes: Vec<_> = open.iter().map(|side| body.edge(side.2).curve.rough_bounds()).collect();
    let tree =
        Bvh::new(job, open.len(), 4, |i| boxes[i].grown(0.03 * boxes[i].diagonal() + NEIGHBORING * size))?;
    job.gather("Finding neighbors", uses.len(), 32, |range, contacts| {
        for (uses, edge) in uses[range.clone()].iter().zip(&body.edges[range]) {
            let (Some(&own), curve) = (uses.first(), &edge.curve) else { continue };
            let count = (2.0 * curve.rough_length() / spacing).clamp(8.0, 2000.0) as usize;
            // The very ends are left out, since a fillet often runs out there to a point without a normal.
            for t in curve.range.grown(-0.02 * curve.range.length()).steps(count) {
                let point = curve.point(t);
                let mut other = uses.get(1).map(|&side| (0.0, side, t));
                tree.search(
                    |bounds: &Aabb| uses.len() == 1 && bounds.contains(&point),
                    |i| {
                        let near = &body.edge(open[i].2).curve;
                        let t = near.project(&point);
                        let gap = (near.point(t) - point).norm();
                        let is_beside = near.range.start < t && t < near.range.end && open[i].0 != own.0;
                        other = if is_beside && gap < other.map_or(NEIGHBORING * size, |best| best.0) {
                            Some((gap, open[i], t))
                        } else {
                            other
                        };
                    },
                );
                if let Some((_, other, other_t)) = other {
                    let on = |(face, surface, trim): (usize, &Surface, &Trim), t| {
                        (face, trim.guide.exact(surface, &body.edge(trim).curve, t))
                    };
                    let sides = [on(own, t), on(other, other_t)];
                    contacts.push(Contact {
                        sides,
                        angle: angle_between([(own.1, sides[0].1), (other.1, sides[1].1)]),
                    });
                }
            }
        }
    })
}

/// Reports the widest gap between neighbors, and the largest change of angle where they were tangent.
pub fn report(
    job: &Job,
    target: &Target,
    body: &Body,
    contacts: &[Contact],
    outcomes: &[Option<Outcome>],
) -> Result<()> {
    let measures = job.tabulate("Measuring gaps", contacts.len(), |index| {
        let Contact { sides, angle } = &contacts[index];
        let [a, b] =
            sides.map(|(face, uv)| (outcomes[face].as_ref().expect("only moved faces have contacts"), uv));
        let before = (a.0.before.point(a.1) - b.0.before.point(b.1)).norm();
        let (point, after) = (a.0.after.point(a.1), angle_between([(&a.0.after, a.1), (&b.0.after, b.1)]));
        let turn = angle
            .zip(after)
            .filter(|_| contacts[index].is_tangent())
            .map_or(0.0, |(before, after)| (after - before).abs());
        let gap = (point - b.0.after.point(b.1)).norm();
        (
            Place { face: Some(body.faces[sides[0].0].id), ..Place::point(point) },
            [before, gap, gap - before, turn],
        )
    })?;
    let [before, gap, growth, turn] = [0, 1, 2, 3]
        .map(|k| measures.iter().map(|measure| (measure.1[k], measure.0)).max_by(|a, b| a.0.total_cmp(&b.0)));
    let value = |largest: Option<(f64, Place)>| largest.map_or(0.0, |largest| largest.0);
    job.figure("widest_gap_before", value(before));
    job.figure("widest_gap", value(gap));
    job.figure("largest_angle_change", value(turn).to_degrees());
    if let Some((growth, place)) = growth.filter(|growth| growth.0 > target.tolerance) {
        job.warn_at(
            "wide_gaps",
            format!("neighboring faces moved apart by up to {}, in {place}", rounded(growth, 3)),
            vec![place],
        );
    }
    if let Some((turn, place)) = turn.filter(|turn| turn.0 > 2.0 * target.angle) {
        let message = format!(
            "the angle across a tangent edge changed by up to {} degrees, in {place}",
            rounded(turn.to_degrees(), 3)
        );
        job.warn_at("kinked_edges", message, vec![place]);
    }
    Ok(())
}
