//! Ranges of a parameter.

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub start: f64,
    pub end: f64,
}

impl Interval {
    pub const UNIT: Self = Self::new(0.0, 1.0);
    /// A full turn, in radians.
    pub const TURN: Self = Self::new(0.0, std::f64::consts::TAU);
    pub const ALL: Self = Self::new(f64::NEG_INFINITY, f64::INFINITY);

    pub const fn new(start: f64, end: f64) -> Self {
        Self { start, end }
    }

    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let nothing = Self::new(f64::INFINITY, f64::NEG_INFINITY);
        values.into_iter().fold(nothing, |all, t| Self::new(all.start.min(t), all.end.max(t)))
    }

    pub fn ends(self) -> [f64; 2] {
        [self.start, self.end]
    }

    pub fn length(self) -> f64 {
        self.end - self.start
    }

    pub fn is_bounded(self) -> bool {
        self.length().is_finite()
    }

    /// Exactly the ends at 0 and at 1.
    pub fn at(self, share: f64) -> f64 {
        if share == 1.0 { self.end } else { self.start + share * self.length() }
    }

    pub fn middle(self) -> f64 {
        self.at(0.5)
    }

    /// The inverse of [`Self::at`].
    pub fn share(self, t: f64) -> f64 {
        (t - self.start) / self.length()
    }

    pub fn contains(self, t: f64) -> bool {
        self.start <= t && t <= self.end
    }

    pub fn clamp(self, t: f64) -> f64 {
        t.max(self.start).min(self.end)
    }

    /// `t`, moved into this interval by whole lengths of it.
    pub fn wrap(self, t: f64) -> f64 {
        if self.contains(t) { t } else { self.start + (t - self.start).rem_euclid(self.length()) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self::new(self.start - margin, self.end + margin)
    }

    pub fn shifted(self, by: f64) -> Self {
        Self::new(self.start + by, self.end + by)
    }

    pub fn scaled(self, by: f64) -> Self {
        Self::new(self.start * by, self.end * by)
    }

    pub fn within(self, limits: Self) -> Self {
        Self::new(limits.clamp(self.start), limits.clamp(self.end))
    }

    /// The `count + 1` parameters that divide it evenly.
    pub fn steps(self, count: usize) -> impl DoubleEndedIterator<Item = f64> + Clone {
        (0..=count).map(move |i| self.at(i as f64 / count as f64))
    }

    /// The stretches between consecutive `breaks`.
    pub fn between(breaks: &[f64]) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        breaks.windows(2).map(|pair| Self::new(pair[0], pair[1]))
    }

    /// Its ends, and between them those of the ascending `values` that are clearly inside.
    pub fn cut_at(self, values: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let inner = self.grown(-1e-9 * self.length());
        let values = values.into_iter().filter(|&t| inner.start < t && t < inner.end);
        [self.start].into_iter().chain(values).chain([self.end]).collect()
    }
}

/// `breaks`, with each stretch between them divided evenly into as many steps as `count` says.
pub fn subdivided(breaks: &[f64], count: impl Fn(Interval) -> usize) -> Vec<f64> {
    let inner = Interval::between(breaks).flat_map(|stretch| stretch.steps(count(stretch).max(1)).skip(1));
    breaks.first().copied().into_iter().chain(inner).collect()
}

/// What `value` is in the second of two tables of rising numbers, linearly between their entries.
pub fn convert(from: &[f64], to: &[f64], value: f64) -> f64 {
    let i = from[1..from.len() - 1].partition_point(|&other| other <= value);
    Interval::new(to[i], to[i + 1]).at(Interval::UNIT.clamp(Interval::new(from[i], from[i + 1]).share(value)))
}

/// At least `least` steps that cost at most 1 each, and stop at each of the `stops`. `costs` has one
/// entry for each stretch between `probes`.
pub fn divide(probes: &[f64], costs: &[f64], stops: &[f64], least: usize) -> Vec<f64> {
    let whole = probes[probes.len() - 1] - probes[0];
    let mut sums = vec![0.0];
    for (stretch, cost) in Interval::between(probes).zip(costs) {
        sums.push(sums[sums.len() - 1] + cost.max(0.0) + 1e-3 * stretch.length() / whole);
    }
    let mut steps = vec![stops[0]];
    for stretch in Interval::between(stops) {
        let cost = Interval::around(stretch.ends().map(|t| convert(probes, &sums, t)));
        let count = ((cost.length() - 0.01).ceil() as usize).max(least.div_ceil(stops.len() - 1));
        steps.extend(cost.steps(count).skip(1).take(count - 1).map(|sum| convert(&sums, probes, sum)));
        steps.push(stretch.end);
    }
    steps
}

/// The whole number of periods, as a length, that brings `t` nearest to `target`.
pub fn periods_toward(t: f64, target: f64, period: Option<f64>) -> f64 {
    period.map_or(0.0, |period| ((target - t) / period).round() * period)
}
