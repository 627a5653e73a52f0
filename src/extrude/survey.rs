//! Checking and measuring a wall, section by section.

use super::lattice::{self, Lattice, STEPS, Site};
use crate::error::{Error, Result};
use crate::geom::nurbs::Nurbs;
use crate::geom::profile::{Contour, Profile};
use crate::geom::{Vec3, polygon, unit};
use crate::job::Job;
use crate::report::{Place, rounded};

/// A wall that leans outward by less than this sine, a tenth of a degree, is parallel to the axis.
const PARALLEL: f64 = 1.745e-3;
const BACKWARD: &str = "it runs backward";

fn degrees(sine: f64) -> f64 {
    sine.min(1.0).asin().to_degrees()
}

struct Undercut {
    angle: f64,
    point: Vec3,
}

pub struct Survey {
    /// The height and the area of each section.
    sections: Vec<[f64; 2]>,
    /// The sine of the largest angle between the wall and the axis, and where that is.
    steepest: (f64, Vec3),
    undercuts: Vec<Undercut>,
    /// What makes the wall useless, and where.
    pub fault: Option<(&'static str, Vec3)>,
}

impl Survey {
    pub fn new(job: &Job, wall: &Nurbs<2>) -> Result<Self> {
        let lattice = Lattice::new(wall);
        let one = |v: &Site| {
            let mut own = Self {
                sections: vec![[0.0; 2]],
                steepest: (0.0, Vec3::zeros()),
                undercuts: Vec::new(),
                fault: None,
            };
            let (section, mut corners) = (lattice.section(v), Vec::with_capacity(lattice.around.len()));
            for u in &lattice.around {
                let [point, around, along] = lattice::jet(u, |i| section[i]);
                let sine = unit(around.cross(&along)).z;
                own.sections[0][0] += u.weight * point.z;
                own.sections[0][1] += u.weight * point.xy().perp(&around.xy()) / 2.0;
                own.steepest = if sine > own.steepest.0 { (sine, point) } else { own.steepest };
                if sine < -PARALLEL {
                    own.undercuts.push(Undercut { angle: degrees(-sine), point });
                }
                own.fault = own.fault.or((along.z <= 0.0).then_some((BACKWARD, point)));
                corners.push(point.xy());
            }
            let crossing = || {
                polygon::first_crossing(&[corners])
                    .map(|at| ("a section crosses itself", at.push(own.sections[0][0])))
            };
            own.fault = own.fault.or_else(crossing);
            own
        };
        // A small wall is done before threads would start.
        let (sections, grain) = (&lattice.along, 4000usize.div_ceil(lattice.around.len()));
        let all = job.gather("Checking the wall", sections.len(), grain, |range, all| {
            all.extend(sections[range].iter().map(one))
        })?;
        Ok(all.into_iter().reduce(Self::followed_by).expect("there are sections"))
    }

    fn followed_by(mut self, next: Self) -> Self {
        let ([_, before], [z, after]) = (self.sections[self.sections.len() - 1], next.sections[0]);
        let widest = next
            .undercuts
            .iter()
            .max_by(|a, b| a.angle.total_cmp(&b.angle))
            .map_or(Vec3::z() * z, |undercut| undercut.point);
        self.fault = self
            .fault
            .or(next.fault)
            .or((after > before + 1e-8 * self.sections[0][1]).then_some(("the section grows", widest)));
        self.steepest = if next.steepest.0 > self.steepest.0 { next.steepest } else { self.steepest };
        self.sections.extend(next.sections);
        self.undercuts.extend(next.undercuts);
        self
    }

    /// Whether each section lies within the one before.
    pub fn is_nested(&self) -> bool {
        self.fault.is_none() && self.undercuts.is_empty()
    }

    /// No finer net mends that.
    pub fn runs_backward(&self) -> bool {
        self.fault.is_some_and(|fault| fault.0 == BACKWARD)
    }

    /// Of two walls, the one with less of this is better.
    pub fn badness(&self) -> (bool, f64) {
        (self.fault.is_some(), self.undercuts.iter().map(|undercut| undercut.angle).fold(0.0, f64::max))
    }

    /// Refuses a wall with a fault. Areas are net of the mandrels.
    pub fn report(&self, job: &Job, profile: &Profile, is_curved: bool) -> Result<()> {
        if let Some((fault, point)) = self.fault {
            let (at, remedy) = (
                Place::point(point),
                if is_curved { "shorten the tangents, or tilt them less" } else { "try a larger billet" },
            );
            return Err(Error::data(format!("the wall folds: {fault} at {at}; {remedy}")).at([at]));
        }
        let (voids, stride): (f64, _) =
            (profile.voids.iter().map(Contour::area).sum(), self.sections.len() / STEPS);
        let listed = || self.sections.iter().step_by(stride);
        job.figure("sections.z", listed().map(|section| section[0]).collect::<Vec<_>>());
        job.figure("sections.area", listed().map(|section| section[1] - voids).collect::<Vec<_>>());
        job.figure("steepest_wall_angle", degrees(self.steepest.0));
        job.figure("steepest_wall_point", self.steepest.1.as_slice());
        job.figure("undercut_angle", self.badness().1);
        if let Some(worst) = self.undercuts.iter().max_by(|a, b| a.angle.total_cmp(&b.angle)) {
            let (angle, at) = (rounded(worst.angle, 3), Place::point(worst.point));
            let message = format!(
                "the wall leans outward by up to {angle} degrees at {at}, where no cutter reaches it straight from the inlet"
            );
            job.warn_at(
                "wall_undercut",
                message,
                self.undercuts.iter().map(|undercut| Place::point(undercut.point)).collect(),
            );
        }
        Ok(())
    }
}
