//! What is reported about new fillets.

use super::ends::{Closure, Meeting};
use super::law::Law;
use super::listing::Listing;
use super::skin::Skin;
use super::strip::{Knot, Row, Strip};
use crate::error::Result;
use crate::geom::{Interval, Vec3, triangle};
use crate::job::Job;
use crate::report::{Place, counted, rounded};

pub struct Summary {
    pub fillets: Vec<Listing>,
    corners: usize,
    chord: f64,
    /// Where fillets narrow to a point though their edges do not fade, and where they return to an old radius.
    run_outs: Vec<Place>,
    returns: Vec<Place>,
    bends: Vec<Place>,
    /// For each fillet that was clamped, its smallest radius there.
    clamps: Vec<(f64, Place)>,
}

impl Summary {
    pub fn new(job: &Job, strips: &[Strip], meetings: &[Meeting], skin: &Skin) -> Result<Self> {
        let pairs: Vec<_> = strips
            .iter()
            .zip(&skin.rows)
            .flat_map(|(strip, rows)| rows.windows(2).map(move |pair| (strip, pair)))
            .collect();
        let chords = job.gather("Measuring the fillets", pairs.len(), 64, |range, found| {
            found.extend(pairs[range].iter().map(|(strip, rows)| chord_between(strip, &rows[0], &rows[1])));
        })?;
        let live = || strips.iter().filter(|strip| !strip.has_vanished);
        let run_out = |meeting: &Meeting| {
            if let Closure::Tip { point, fades: false } = meeting.closure {
                Some(Place::point(point))
            } else {
                None
            }
        };
        let clamp = |strip: &Strip| {
            let (guide, free) =
                (&strip.ball.track.guide, Law { limits: Vec::new(), ..strip.ball.law.clone() });
            let sections = strip.kept().sections.into_iter().filter(|_| !strip.ball.law.limits.is_empty());
            let clamped =
                sections.filter(|own| own.radius < 0.999 * free.radius(own.way, guide.radius_at(own.way)));
            clamped
                .min_by(|a, b| a.radius.total_cmp(&b.radius))
                .map(|own| (own.radius, Place::point(own.point(0.5))))
        };
        let returns = live().flat_map(|strip| {
            strip.ball.law.forced.iter().map(|&way| Place::point(strip.course.at(way).point(0.5)))
        });
        Ok(Self {
            fillets: live()
                .map(|strip| Listing::new(strip.kept(), Vec::new(), strip.ball.fineness.chord))
                .collect(),
            corners: meetings.iter().filter(|meeting| meeting.ends.len() > 1).count(),
            chord: chords.into_iter().fold(0.0, f64::max),
            run_outs: meetings.iter().filter_map(run_out).collect(),
            returns: returns.collect(),
            bends: live()
                .flat_map(|strip| {
                    strip
                        .bends
                        .iter()
                        .filter(|&&way| strip.span().contains(way))
                        .map(|&way| Place::point(strip.course.at(way).point(0.5)))
                })
                .collect(),
            clamps: live().filter_map(clamp).collect(),
        })
    }

    pub fn report(&self, job: &Job) {
        let radii = Interval::around(self.fillets.iter().flat_map(|fillet| fillet.course.radii().ends()));
        job.figure("fillets", self.fillets.len());
        job.figure("corners", self.corners);
        job.figure("length", self.fillets.iter().map(Listing::length).sum::<f64>());
        job.figure("radius.min", radii.start);
        job.figure("radius.max", radii.end);
        job.figure("chord_reached", self.chord);
        if let Some((radius, place)) = self.clamps.iter().min_by(|a, b| a.0.total_cmp(&b.0)) {
            let (count, radius) = (counted(self.clamps.len(), "fillet"), rounded(*radius, 4));
            let message =
                format!("the radius was reduced where it did not fit, on {count}; to {radius} at {place}");
            job.warn_at("clamped_radius", message, self.clamps.iter().map(|clamp| clamp.1).collect());
        }
        if let Some(first) = self.run_outs.first() {
            let message = format!(
                "at {}, a fillet narrows to a point on an edge that is still sharp, first {first}",
                counted(self.run_outs.len(), "end")
            );
            job.warn_at("run_out", message, self.run_outs.clone());
        }
        if let Some(first) = self.bends.first() {
            let message = format!(
                "at {}, the edge bends more tightly than the radius, and the fillet is stretched into the bend, first {first}",
                counted(self.bends.len(), "place")
            );
            job.warn_at("tight_bend", message, self.bends.clone());
        }
        if let Some(first) = self.returns.first() {
            let message = format!(
                "at {}, the fillet returns to its old radius, because it meets a corner or fades, first {first}",
                counted(self.returns.len(), "end")
            );
            job.warn_at("old_radius_kept", message, self.returns.clone());
        }
    }
}

/// How far the elements between two rows lie from the ball that is solved halfway between them.
fn chord_between(strip: &Strip, from: &Row, to: &Row) -> f64 {
    let near = 0.01 * strip.ball.step(from[0].way);
    let is_square = |row: &Row| row.iter().all(|knot| (knot.way - row[0].way).abs() < near);
    // No ball fits into a tight bend.
    let is_free = strip.bends.iter().all(|&way| (way - from[0].way).abs() > 2.0 * strip.ball.width(way));
    let Some(section) =
        strip.solved((from[0].way + to[0].way) / 2.0).filter(|_| is_free && is_square(from) && is_square(to))
    else {
        return 0.0;
    };
    let off = |knots: &[Knot]| {
        let [point, normal] = [|knot: &Knot| knot.point, |knot: &Knot| knot.normal]
            .map(|part| knots.iter().map(part).sum::<Vec3>());
        let (point, share) =
            (point / knots.len() as f64, triangle::angle(&section.normals[0], &normal) / section.angle());
        let from_spine = |point: Vec3| (point - section.center).cross(&section.tangent).norm();
        (from_spine(point) - from_spine(section.point(share.min(1.0)))).abs()
    };
    let arcs = [from, to]
        .map(|row| row.iter().copied().filter(|knot| Interval::UNIT.contains(knot.key)).collect::<Vec<_>>());
    let cells = arcs[0].windows(2).zip(arcs[1].windows(2)).filter(|_| arcs[0].len() == arcs[1].len());
    cells.map(|(a, b)| off(&[a[0], a[1], b[0], b[1]]).max(off(&[a[1], b[1]]))).fold(0.0, f64::max)
}
