//! B-spline basis functions: a degree and its knots.

use crate::error::{Error, Result};
use crate::geom::{Interval, is_usable};

pub const MAX_DEGREE: usize = 31;

/// One number for each function that is not zero on a span.
pub type Row = [f64; MAX_DEGREE + 1];

#[derive(Clone, Debug, PartialEq)]
pub struct Basis {
    degree: usize,
    knots: Vec<f64>,
}

impl Basis {
    /// Knots as a file or a host lists them, clamped or not. Those that differ by rounding are made equal.
    pub fn new(degree: usize, mut knots: Vec<f64>) -> Result<Self> {
        check_degree(degree)?;
        if knots.len() < 2 * degree + 2 {
            return Err(Error::data(format!("degree {degree} needs at least {} control points", degree + 1)));
        } else if !knots.iter().all(|&knot| is_usable(knot)) {
            return Err(Error::data("a knot is not a finite number"));
        }
        let rounding = 1e-12 * (knots[knots.len() - 1] - knots[0]).abs();
        for i in 1..knots.len() {
            if (knots[i] - knots[i - 1]).abs() <= rounding {
                knots[i] = knots[i - 1];
            } else if knots[i] < knots[i - 1] {
                return Err(Error::data(format!("knot {i} is less than the one before it")));
            }
        }
        let basis = Self { degree, knots };
        match basis.domain().length() > 0.0 {
            true => Ok(basis),
            false => Err(Error::data("the knots leave no range of parameters")),
        }
    }

    /// The unclamped basis that repeats the knots of one period, first and last included.
    pub fn periodic(degree: usize, period: &[f64]) -> Result<Self> {
        check_degree(degree)?;
        let [first, .., last] = *period else { return Err(Error::data("a period needs at least two knots")) };
        let (spans, pad) = (period.len() as isize - 1, degree as isize);
        let knot =
            |i: isize| period[i.rem_euclid(spans) as usize] + i.div_euclid(spans) as f64 * (last - first);
        Self::new(degree, (-pad..=spans + pad).map(knot).collect())
    }

    /// Of the `inner` knots, those outside the domain and those that would break the curve are left out.
    pub fn clamped(degree: usize, domain: Interval, inner: impl IntoIterator<Item = f64>) -> Self {
        let within = domain.grown(-1e-12 * domain.length());
        let mut inner: Vec<_> = inner.into_iter().filter(|&t| within.start < t && t < within.end).collect();
        inner.sort_by(f64::total_cmp);
        let mut knots = vec![domain.start; degree + 1];
        knots.extend(inner.chunk_by(f64::eq).flat_map(|run| &run[..run.len().min(degree)]));
        knots.resize(knots.len() + degree + 1, domain.end);
        Self { degree, knots }
    }

    /// The Bernstein polynomials of a single span.
    pub fn bezier(degree: usize, domain: Interval) -> Self {
        Self::clamped(degree, domain, [])
    }

    /// Spans of Bézier form between `breaks`, which meet in shared control points.
    pub fn piecewise(degree: usize, breaks: &[f64]) -> Result<Self> {
        check_degree(degree)?;
        let last = breaks.len().saturating_sub(1);
        let repeats = |i: usize| degree + usize::from(i == 0 || i == last);
        Self::new(degree, (0..breaks.len()).flat_map(|i| vec![breaks[i]; repeats(i)]).collect())
    }

    pub fn degree(&self) -> usize {
        self.degree
    }

    pub fn knots(&self) -> &[f64] {
        &self.knots
    }

    /// How many functions, and so control points, there are.
    pub fn count(&self) -> usize {
        self.knots.len() - self.degree - 1
    }

    pub fn domain(&self) -> Interval {
        Interval::new(self.knots[self.degree], self.knots[self.count()])
    }

    /// Each distinct knot, and how often it occurs.
    pub fn runs(&self) -> impl Iterator<Item = (f64, usize)> + Clone {
        self.knots.chunk_by(f64::eq).map(|run| (run[0], run.len()))
    }

    pub fn breaks(&self) -> Vec<f64> {
        self.runs().map(|run| run.0).collect()
    }

    /// The inner knots at which the tangent may jump.
    pub fn joints(&self) -> impl Iterator<Item = f64> + Clone {
        self.runs().filter(|run| run.1 == self.degree).map(|run| run.0)
    }

    /// The same functions on a part of the domain, and with more knots.
    pub fn refined(&self, domain: Interval, more: impl IntoIterator<Item = f64>) -> Self {
        Self::clamped(self.degree, domain, self.knots.iter().copied().chain(more))
    }

    /// One degree higher, and as smooth at each knot as before.
    pub fn raised(&self) -> Self {
        Self::clamped(self.degree + 1, self.domain(), self.knots.iter().copied().chain(self.breaks()))
    }

    /// The basis of the parameter `scale * t + shift`.
    pub fn mapped(&self, scale: f64, shift: f64) -> Self {
        let mut knots: Vec<_> = self.knots.iter().map(|t| scale * t + shift).collect();
        if scale < 0.0 {
            knots.reverse();
        }
        Self { degree: self.degree, knots }
    }

    /// The Greville abscissae: for each control point, the parameter that it governs most.
    pub fn sites(&self) -> Vec<f64> {
        let mean = |run: &[f64]| run[0] + run.iter().map(|t| t - run[0]).sum::<f64>() / run.len() as f64;
        self.knots[1..self.knots.len() - 1].windows(self.degree).map(mean).collect()
    }

    /// The middle of each span that holds one of the parameters.
    pub fn middles_of_spans(&self, parameters: impl IntoIterator<Item = f64>) -> Vec<f64> {
        let mut spans: Vec<_> = parameters.into_iter().map(|t| self.first_at(t) + self.degree).collect();
        spans.sort_unstable();
        spans.dedup();
        spans.iter().map(|&span| self.knots[span].midpoint(self.knots[span + 1])).collect()
    }

    /// The index of the first function that is not zero at `t`.
    #[inline]
    pub fn first_at(&self, t: f64) -> usize {
        self.knots[self.degree + 1..self.count()].partition_point(|&knot| knot <= t)
    }

    /// That index, and the values of the functions from there on.
    pub fn values(&self, t: f64) -> (usize, Row) {
        let (first, [row]) = self.at(t);
        (first, row)
    }

    /// As [`Self::values`], with the first `N - 1` derivatives, in rows of any width `W` above the degree.
    #[inline(always)]
    pub fn at<const N: usize, const W: usize>(&self, t: f64) -> (usize, [[f64; W]; N]) {
        let first = self.first_at(t);
        (first, self.recurrence(first, |_| t))
    }

    /// The recurrence of Cox and de Boor, with the parameter that `t` gives for each level from 1.
    /// The derivative of order k takes its last k levels by differences.
    #[inline(always)]
    fn recurrence<const N: usize, const W: usize>(
        &self,
        first: usize,
        t: impl Fn(usize) -> f64,
    ) -> [[f64; W]; N] {
        let (degree, mut rows) = (self.degree, [[0.0; W]; N]);
        let knots = &self.knots[first + 1..=first + 2 * degree];
        rows.iter_mut().take(degree + 1).for_each(|row| row[0] = 1.0);
        for level in (1..W).take_while(|&level| level <= degree) {
            let (t, mut carries) = (t(level), [0.0; N]);
            for i in 0..level {
                let (left, right) = (knots[degree - level + i], knots[degree + i]);
                let scale = 1.0 / (right - left);
                for (order, (row, carry)) in rows.iter_mut().zip(&mut carries).enumerate() {
                    let is_difference = level + order > degree;
                    let (own, next) =
                        if is_difference { (-(level as f64), level as f64) } else { (right - t, t - left) };
                    (row[i], *carry) = (*carry + own * scale * row[i], next * scale * row[i]);
                }
            }
            rows.iter_mut().zip(carries).for_each(|(row, carry)| row[level] = carry);
        }
        rows
    }

    /// Each control point in `finer`, as weights on a run of those in this basis. `finer` must have this
    /// basis's functions on its own domain, and its degree or one more.
    ///
    /// These are blossoms, by the Oslo algorithm of E. Cohen, T. Lyche and R. Riesenfeld.
    pub fn conversion(&self, finer: &Self) -> Vec<(usize, Row)> {
        let blossom = |first: usize, arguments: &[f64], skipped: usize| {
            let [row]: [Row; 1] =
                self.recurrence(first, |level| arguments[level - usize::from(level <= skipped)]);
            row
        };
        let skips = if finer.degree == self.degree { self.degree..finer.degree + 1 } else { 0..finer.degree };
        let weights = |window: &[f64]| {
            let (first, mut mean) = (self.first_at(window[0]), [0.0; MAX_DEGREE + 1]);
            for row in skips.clone().map(|skipped| blossom(first, &window[1..], skipped)) {
                (0..=self.degree).for_each(|i| mean[i] += row[i] / skips.len() as f64);
            }
            (first, mean)
        };
        finer.knots.windows(finer.degree + 2).map(weights).collect()
    }
}

pub fn check_degree(degree: usize) -> Result<()> {
    match degree {
        1..=MAX_DEGREE => Ok(()),
        _ => Err(Error::data(format!("the degree must be from 1 to {MAX_DEGREE}, but is {degree}"))),
    }
}
