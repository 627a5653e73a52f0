//! The radius along one fillet.

use crate::geom::{Interval, smooth_step};

/// A change of radius is spread over this many times its size.
pub const RUN: f64 = 6.0;

#[derive(Clone, Debug, Default)]
pub struct Law {
    /// One or more ways, ascending, each with its radius.
    pub stations: Vec<[f64; 2]>,
    /// The length of a loop.
    pub period: Option<f64>,
    /// For each end at which the radius returns to the old one, the stretch from there to where it is all new.
    pub returns: Vec<Interval>,
    /// The ways of the ends that must return to the old radius, though that was not asked for.
    pub forced: Vec<f64>,
    /// Stretches in which the radius may be no larger than some value.
    pub limits: Vec<(Interval, f64)>,
    /// Multiplies the radii of the stations.
    pub scale: f64,
}

impl Law {
    pub fn new(mut stations: Vec<[f64; 2]>, period: Option<f64>) -> Self {
        stations.sort_by(|a, b| a[0].total_cmp(&b[0]));
        Self { stations, period, scale: 1.0, ..Self::default() }
    }

    /// Makes the stations of a loop an open row, which leaves out the longest way between two of them.
    pub fn open_at_widest_gap(&mut self) {
        let count = self.stations.len() as isize;
        let gap = |index: &isize| self.station(*index)[0] - self.station(index - 1)[0];
        if let Some(first) =
            (0..count).max_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|_| self.period.is_some())
        {
            (self.stations, self.period) =
                ((first..first + count).map(|index| self.station(index)).collect(), None);
        }
    }

    /// Keeps the radius at or below a value. A limit beside an `earlier` one of that value joins it and reaches on by
    /// half its length, since the trouble goes on.
    pub fn limit(&mut self, mut stretch: Interval, radius: f64, earlier: &Self) {
        let ramp = RUN * (self.range().end - radius);
        let is_beside = |stretch: Interval, &(other, own): &(Interval, f64)| {
            own == radius && other.start - ramp <= stretch.end && stretch.start <= other.end + ramp
        };
        if let Some((other, _)) = earlier.limits.iter().find(|limit| is_beside(stretch, limit)) {
            stretch = stretch
                .grown(other.length() / 4.0)
                .shifted((other.length() / 4.0).copysign(stretch.middle() - other.middle()));
        }
        self.limits.retain(|limit| {
            let joins = is_beside(stretch, limit);
            if joins {
                stretch = Interval::around(stretch.ends().into_iter().chain(limit.0.ends()));
            }
            !joins
        });
        self.limits.push((stretch, radius));
    }

    /// The range of the radii at the stations.
    pub fn range(&self) -> Interval {
        Interval::around(self.stations.iter().map(|station| self.scale * station[1]))
    }

    pub fn radius(&self, way: f64, old: f64) -> f64 {
        let newness: f64 = self.returns.iter().map(|stretch| smooth_step(stretch.share(way)).0).product();
        let wanted = Interval::new(old, self.scale * self.spline(way)).at(newness);
        let limited = self.limits.iter().filter(|limit| limit.1 < wanted).map(|&(stretch, limit)| {
            let apart = (way - stretch.middle()).abs();
            let apart = self.period.map_or(apart, |period| (apart % period).min(period - apart % period));
            Interval::new(limit, wanted)
                .at(smooth_step((apart - stretch.length() / 2.0) / (RUN * (wanted - limit))).0)
        });
        limited.fold(wanted, f64::min)
    }

    /// The stretches along which the radius changes.
    pub fn changes(&self) -> Vec<Interval> {
        let count = self.stations.len() as isize;
        let changes = (0..count)
            .map(|i| Interval::new(self.station(i)[0], self.station(i + 1)[0]))
            .filter(|_| count > 1);
        let ramps = self.limits.iter().flat_map(|&(stretch, limit)| {
            let wide = stretch.grown(RUN * (self.range().end - limit).max(0.0));
            [Interval::new(wide.start, stretch.start), Interval::new(stretch.end, wide.end)]
        });
        changes.chain(self.returns.iter().copied()).chain(ramps).collect()
    }

    /// Stations repeat around a loop, and the first and last stand for any beyond an open fillet.
    fn station(&self, index: isize) -> [f64; 2] {
        let count = self.stations.len() as isize;
        let Some(period) = self.period else { return self.stations[index.clamp(0, count - 1) as usize] };
        let [way, radius] = self.stations[index.rem_euclid(count) as usize];
        [way + index.div_euclid(count) as f64 * period, radius]
    }

    /// The cubic spline of F. N. Fritsch and J. Butland, which never overshoots the stations.
    fn spline(&self, way: f64) -> f64 {
        let way = self.period.map_or(way, |period| way.rem_euclid(period));
        let next = self.stations.partition_point(|station| station[0] <= way) as isize;
        let [before, from, to, after] = [-2, -1, 0, 1].map(|offset| self.station(next + offset));
        if from[1] == to[1] {
            return from[1];
        }
        let rise = |a: [f64; 2], b: [f64; 2]| if b[0] > a[0] { (b[1] - a[1]) / (b[0] - a[0]) } else { 0.0 };
        let slope = |a: f64, b: f64| if a * b > 0.0 { 2.0 * a * b / (a + b) } else { 0.0 };
        let slopes = [rise(before, from), rise(to, after)]
            .map(|outer| slope(outer, rise(from, to)) * (to[0] - from[0]));
        let t = (way - from[0]) / (to[0] - from[0]);
        from[1]
            + (to[1] - from[1]) * t * t * (3.0 - 2.0 * t)
            + t * (1.0 - t) * (slopes[0] * (1.0 - t) - slopes[1] * t)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_radius_passes_its_stations_smoothly_and_never_overshoots() {
        for period in [None, Some(100.0)] {
            let law = Law::new(vec![[60.0, 15.0], [10.0, 2.0], [20.0, 14.0], [90.0, 5.0]], period);
            assert!(law.stations.iter().all(|&[way, radius]| (law.radius(way, 0.0) - radius).abs() < 1e-12));
            let radii: Vec<_> =
                Interval::new(-20.0, 120.0).steps(14_000).map(|way| law.radius(way, 0.0)).collect();
            assert!(radii.iter().all(|radius| (2.0 - 1e-12..15.0 + 1e-12).contains(radius)));
            assert!(radii.windows(3).all(|three| (three[0] - 2.0 * three[1] + three[2]).abs() < 1e-4));
        }
    }
}
