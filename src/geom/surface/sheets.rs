//! Surfaces that pass through their own axis. Files mean either side of such a point, so a face's
//! edges must tell which.

use super::{Projector, Surface};
use crate::geom::{Curve, Frame, Interval, Vec3};

impl Surface {
    /// The sheet of this surface that `points` lie on, and whether its normal is turned around from that
    /// of the formula continued through the axis.
    pub fn sheet_through(&self, points: &[Vec3]) -> (Self, bool) {
        let mut sheets = match self {
            &Self::Cone { frame, radius, slope } if slope != 0.0 => {
                vec![(self.clone(), false), (Self::Cone { frame, radius: -radius, slope: -slope }, true)]
            }
            &Self::Torus { frame, major, minor } if major != 0.0 && major.abs() < minor => {
                vec![(self.clone(), false), (Self::Torus { frame, major: -major, minor }, true)]
            }
            Self::Revolution { frame, profile } => pieces(frame, profile)
                .map(|profile| (Self::Revolution { frame: *frame, profile }, false))
                .collect(),
            _ => return (self.clone(), false),
        };
        let miss =
            |sheet: &Self| points.iter().map(|point| Projector::new(sheet).distance(point, 0.0)).sum::<f64>();
        let misses: Vec<_> =
            sheets.iter().map(|sheet| if sheets.len() > 1 { miss(&sheet.0) } else { 0.0 }).collect();
        let best = (1..sheets.len()).fold(0, |best, i| if misses[i] < 0.5 * misses[best] { i } else { best });
        sheets.swap_remove(best)
    }
}

/// The profile, cut where it crosses the axis.
fn pieces<'a>(frame: &Frame, profile: &'a Curve) -> impl Iterator<Item = Curve> + use<'a> {
    let arm = |t: f64| frame.local(&profile.point(t)).xy();
    let (probes, size) = (profile.probes(), profile.rough_length());
    let off_axis: Vec<_> = probes.into_iter().filter(|&t| arm(t).norm() > 1e-6 * size).collect();
    let crossing = |mut stretch: Interval| {
        let side = arm(stretch.start);
        if side.dot(&arm(stretch.end)) >= 0.0 {
            return None;
        }
        for _ in 0..60 {
            let middle = stretch.middle();
            *if side.dot(&arm(middle)) > 0.0 { &mut stretch.start } else { &mut stretch.end } = middle;
        }
        (arm(stretch.start).norm() <= 1e-6 * size).then_some(stretch.start)
    };
    let mut cuts: Vec<_> = Interval::between(&off_axis).filter_map(crossing).collect();
    if profile.is_closed() && arm(profile.range.start).norm() > 1e-6 * size && !cuts.is_empty() {
        cuts.push(cuts[0] + profile.range.length());
    } else {
        cuts = profile.range.cut_at(cuts);
    }
    (1..cuts.len()).map(move |i| profile.over(Interval::new(cuts[i - 1], cuts[i])))
}
