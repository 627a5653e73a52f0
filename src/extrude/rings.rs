//! The inlet and the outlet with paired control points, and the wall between them.

use super::Tangent;
use crate::error::{self, Error, Result};
use crate::geom::nurbs::{Basis, Nurbs};
use crate::geom::{Interval, Vec2, Vec3, polygon};
use crate::job::Job;
use crate::report::Place;

#[derive(Clone)]
pub struct Rings {
    /// Both have the same knots, and lie at z = 0.
    pub inlet: Nurbs<1>,
    pub outlet: Nurbs<1>,
    /// The joints at which neither has a corner, and so no section should.
    pub smooth: Vec<f64>,
    /// The point of the outlet at which the metal moves only along z.
    pub flow_center: Vec2,
    /// The most that a sector's reduction differs from the whole's, as a share of that.
    pub area_error: f64,
}

/// The one cubic span that takes every flow line along the die.
pub struct Tangents {
    length: f64,
    /// For the entry and the exit: a third of the tangent, along the flow line and along z.
    /// `None` for the straight die.
    thirds: Option<[Vec2; 2]>,
}

impl Tangents {
    pub fn new(length: f64, tangents: Option<[Tangent; 2]>) -> Result<Self> {
        let third = |tangent: Tangent, name: &str| {
            let size =
                error::positive(&format!("the {name} tangent's length"), tangent.length.unwrap_or(length))?;
            if !(0.0..90.0).contains(&tangent.tilt) {
                return Err(Error::argument(format!(
                    "the {name} tangent's tilt must be from 0 to under 90 degrees, but is {}",
                    tangent.tilt
                )));
            }
            Ok(Vec2::from(<[f64; 2]>::from(tangent.tilt.to_radians().sin_cos())) * size / 3.0)
        };
        let thirds =
            tangents.map(|[entry, exit]| Ok::<_, Error>([third(entry, "entry")?, third(exit, "exit")?]));
        Ok(Self { length, thirds: thirds.transpose()? })
    }

    /// The control points for a flow line that is `way` long from above: how far along it, and z.
    fn controls(&self, way: f64) -> [Vec2; 4] {
        let end = Vec2::new(way, self.length);
        let [entry, exit] = self.thirds.unwrap_or([end / 3.0; 2]);
        [Vec2::zeros(), entry, end - exit, end]
    }
}

impl Rings {
    /// The wall whose flow lines are straight from above: four rows of control points.
    pub fn straight(&self, tangents: &Tangents) -> Result<Nurbs<2>> {
        self.lofted(tangents, 1, |_, from, to| vec![from, to])
    }

    /// `path` takes a column's index and its ends, and gives its flow line from above. Control points are
    /// taken right from that, and not solved for, so the wall has no waves that the lines have not.
    pub fn lofted(
        &self,
        tangents: &Tangents,
        spans: usize,
        path: impl Fn(usize, Vec2, Vec2) -> Vec<Vec2>,
    ) -> Result<Nurbs<2>> {
        let (cubic, sites) = (Basis::bezier(3, Interval::UNIT), self.outlet.bases()[0].sites());
        let along = cubic.refined(Interval::UNIT, Interval::UNIT.steps(spans));
        let (conversion, mut points, mut weights) = (cubic.conversion(&along), Vec::new(), Vec::new());
        let ends = self
            .inlet
            .points()
            .zip(self.outlet.points())
            .zip(self.inlet.weights().zip(self.outlet.weights()));
        for (column, ((from, to), (first, last))) in ends.enumerate() {
            let line = path(column, from.xy(), to.xy());
            let ways = polygon::ways(&line);
            // Control points lie outside a curve, and must go farther for the wall to tilt as asked.
            let reach = (to - from).norm()
                / (self.outlet.point(sites[column]) - self.inlet.point(sites[column])).norm();
            let controls = tangents
                .controls(ways[ways.len() - 1] / reach)
                .map(|control| Vec2::new(control.x * reach, control.y));
            if controls[2].x < controls[1].x - (controls[1].x * (controls[3].x - controls[2].x)).sqrt() {
                let (at, cause) =
                    (Place::point(to.xy().push(controls[3].y)), "its tangents overshoot the flow line to");
                return Err(Error::data(format!(
                    "the wall folds: {cause} {at}; shorten them, or tilt them less"
                ))
                .at([at]));
            }
            for ((_, row), site) in conversion.iter().zip(along.sites()) {
                let at: Vec2 = controls.iter().zip(row).map(|(control, share)| control * *share).sum();
                let i = ways[1..ways.len() - 1].partition_point(|&way| way <= at.x);
                let share = (at.x - ways[i]) / (ways[i + 1] - ways[i]).max(1e-9 * ways[ways.len() - 1]);
                points.push(line[i].lerp(&line[i + 1], share).push(at.y));
                weights.push(first + (last - first) * site);
            }
        }
        let rows = along.count();
        for (column, [before, after]) in self.ties().into_iter().enumerate() {
            let blend = |points: &[Vec3], row: usize| {
                points[before.0 * rows + row] * before.1 + points[after.0 * rows + row] * after.1
            };
            (2..rows - 2).for_each(|row| points[column * rows + row] = blend(&points, row));
        }
        Nurbs::new([self.outlet.bases()[0].clone(), along], &points, Some(&weights))
    }

    /// For each column of control points, the two that it is a blend of, with their shares. Most are just
    /// themselves. The last repeats the first, and one at a smooth joint stays in line with its neighbors.
    pub fn ties(&self) -> Vec<[(usize, f64); 2]> {
        let (points, sites): (Vec<_>, _) = (self.outlet.points().collect(), self.outlet.bases()[0].sites());
        let (mut ties, count): (Vec<_>, _) =
            ((0..points.len()).map(|column| [(column, 1.0), (column, 0.0)]).collect(), points.len() - 1);
        for column in self.smooth.iter().map(|&joint| sites.partition_point(|&site| site < joint)) {
            let [before, after] = [count - 1, 1].map(|step| (column + step) % count);
            let [near, far] = [before, after].map(|other| (points[other] - points[column]).norm());
            ties[column] = [(before, far / (near + far)), (after, near / (near + far))];
        }
        ties[count] = ties[0];
        ties
    }

    pub fn refined(&self, knots: &[f64]) -> Self {
        let [inlet, outlet] =
            [&self.inlet, &self.outlet].map(|ring| ring.refined(0, ring.domain()[0], knots.iter().copied()));
        Self { inlet, outlet, smooth: self.smooth.clone(), ..*self }
    }

    pub fn report(&self, job: &Job) {
        let breaks = self.outlet.bases()[0].breaks();
        let [inlet, outlet] = [&self.inlet, &self.outlet].map(|ring| {
            let length = |span: Interval| {
                span.steps(4)
                    .zip(span.steps(4).skip(1))
                    .map(|(a, b)| (ring.point(a) - ring.point(b)).norm())
                    .sum()
            };
            Interval::between(&breaks).map(length).collect::<Vec<f64>>()
        });
        job.figure("mapping.area_error", self.area_error);
        job.figure(
            "mapping.stretch",
            Interval::around(outlet.iter().zip(inlet).map(|(outlet, inlet)| outlet / inlet)).ends(),
        );
        job.figure("flow_center", self.flow_center.as_slice());
    }
}
