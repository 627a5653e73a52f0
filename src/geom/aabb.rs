//! Axis-aligned boxes.

use super::Vec3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aabb {
    pub min: Vec3,
    pub max: Vec3,
}

impl Aabb {
    pub const EMPTY: Self = {
        const FAR: f64 = f64::INFINITY;
        Self { min: Vec3::new(FAR, FAR, FAR), max: Vec3::new(-FAR, -FAR, -FAR) }
    };

    #[inline]
    pub fn point(point: Vec3) -> Self {
        Self { min: point, max: point }
    }

    #[inline]
    pub fn around<'a>(points: impl IntoIterator<Item = &'a Vec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |bounds, &point| bounds.join(&Self::point(point)))
    }

    #[inline]
    pub fn join(mut self, other: &Self) -> Self {
        // Plain comparisons compile to one instruction each, where `f64::min` must look for NaN.
        for axis in 0..3 {
            let (min, max) = (other.min[axis], other.max[axis]);
            self.min[axis] = if min < self.min[axis] { min } else { self.min[axis] };
            self.max[axis] = if max > self.max[axis] { max } else { self.max[axis] };
        }
        self
    }

    /// It may be empty.
    pub fn common(&self, other: &Self) -> Self {
        Self { min: self.min.sup(&other.min), max: self.max.inf(&other.max) }
    }

    #[inline]
    pub fn grown(&self, margin: f64) -> Self {
        Self { min: self.min.add_scalar(-margin), max: self.max.add_scalar(margin) }
    }

    #[inline]
    pub fn center(&self) -> Vec3 {
        (self.min + self.max) / 2.0
    }

    /// Each index has a bit for each axis.
    pub fn corners(&self) -> [Vec3; 8] {
        std::array::from_fn(|bits| Vec3::from_fn(|axis, _| [self.min, self.max][bits >> axis & 1][axis]))
    }

    /// The side lengths; zero for an empty box.
    #[inline]
    pub fn size(&self) -> Vec3 {
        (self.max - self.min).map(|side| side.max(0.0))
    }

    #[inline]
    pub fn diagonal(&self) -> f64 {
        self.size().norm()
    }

    /// Whether it is around no points at all.
    pub fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    /// The largest absolute coordinate, which sets the size of rounding errors.
    pub fn magnitude(&self) -> f64 {
        if self.is_empty() { 0.0 } else { self.min.amax().max(self.max.amax()) }
    }

    #[inline]
    pub fn contains(&self, point: &Vec3) -> bool {
        self.overlaps(&Self::point(*point))
    }

    #[inline]
    pub fn overlaps(&self, other: &Self) -> bool {
        (0..3).fold(true, |all, i| all & (self.min[i] <= other.max[i]) & (other.min[i] <= self.max[i]))
    }

    #[inline]
    pub fn distance_squared(&self, point: &Vec3) -> f64 {
        let larger = |a: f64, b: f64| if a > b { a } else { b };
        let gap = |i: usize| larger(larger(self.min[i] - point[i], point[i] - self.max[i]), 0.0);
        gap(0) * gap(0) + gap(1) * gap(1) + gap(2) * gap(2)
    }
}
