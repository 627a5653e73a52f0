//! The ball at one place, and a row of such places.

use std::f64::consts::FRAC_PI_2;

use crate::geom::{Interval, Vec3, triangle, unit};
use crate::mesh::shell::Facet;

/// Side 0 is to the left of a fillet, as seen from where the normals point, and side 1 to its right.
pub const SIDES: [usize; 2] = [0, 1];

/// A ball that touches both sides. On a sharp edge, its radius is zero.
#[derive(Clone, Copy, Debug, Default)]
pub struct Section {
    /// How far along the edge it is.
    pub way: f64,
    pub center: Vec3,
    pub radius: f64,
    /// 1 if the ball lies behind the normals, which makes the fillet convex, and otherwise -1.
    pub sign: f64,
    pub tangent: Vec3,
    pub normals: [Vec3; 2],
    pub touch: [Vec3; 2],
    /// Where the mesh is cut. Near the contacts, unless a wider old fillet has to go.
    pub rim: [Vec3; 2],
    /// A facet near each rim.
    pub facets: [Facet; 2],
}

impl Section {
    /// How far the normal turns from one side to the other.
    pub fn angle(&self) -> f64 {
        triangle::angle(&self.normals[0], &self.normals[1])
    }

    /// With the tangent that its normals give, unless they are too much alike or opposed for that.
    pub fn squared(self) -> Self {
        let tangent = (self.normals[0].cross(&self.normals[1]) * self.sign).try_normalize(0.25);
        Self { tangent: tangent.unwrap_or(self.tangent), ..self }
    }

    /// From the sharp edge to a contact, for a ball of this radius.
    pub fn setback(&self, radius: f64) -> f64 {
        radius * (self.angle() / 2.0).min(1.55).tan()
    }

    /// Along a side, away from the fillet.
    pub fn outward(&self, side: usize) -> Vec3 {
        unit(self.normals[side].cross(&self.tangent)) * [1.0, -1.0][side]
    }

    /// How far the rim lies outside the contact.
    pub fn margin(&self, side: usize) -> f64 {
        (self.rim[side] - self.touch[side]).dot(&self.outward(side))
    }

    pub fn normal(&self, share: f64) -> Vec3 {
        let (angle, [a, b]) = (self.angle().max(1e-9), self.normals);
        unit(a * ((1.0 - share) * angle).sin() + b * (share * angle).sin())
    }

    pub fn point_on_ball(&self, share: f64) -> Vec3 {
        self.center + self.normal(share) * (self.sign * self.radius)
    }

    /// Whether a point, seen along the fillet, lies on the arc within this share of the radius.
    pub fn covers(&self, point: &Vec3, margin: f64) -> bool {
        let arm = point - self.center;
        (arm.cross(&self.tangent).norm() - self.radius).abs() < (0.1 + margin) * self.radius
            && SIDES.iter().all(|&side| arm.dot(&self.outward(side)) < margin * self.radius)
    }

    /// On the arc from the left contact at 0 to the right one at 1, and on its tangents beyond them.
    pub fn point(&self, share: f64) -> Vec3 {
        if !Interval::UNIT.contains(share) {
            let side = usize::from(share > 1.0);
            return self.touch[side]
                + self.outward(side) * ((share - side as f64).abs() * self.radius * self.angle());
        }
        // In a miter between two facets, a contact lies off the ball.
        let [left, right] =
            SIDES.map(|side| self.touch[side] - self.center - self.normals[side] * (self.sign * self.radius));
        self.point_on_ball(share) + left.lerp(&right, (FRAC_PI_2 * share).sin().powi(2))
    }

    /// Linearly between two sections, or beyond them.
    pub fn toward(&self, next: &Self, way: f64) -> Self {
        let share = (way - self.way) / (next.way - self.way);
        let nearer = if share < 0.5 { self } else { next };
        if !Interval::UNIT.contains(share) {
            return nearer.moved_to(way);
        }
        let between = |a: [Vec3; 2], b: [Vec3; 2]| SIDES.map(|side| a[side].lerp(&b[side], share));
        Self {
            way,
            center: self.center.lerp(&next.center, share),
            radius: Interval::new(self.radius, next.radius).at(share),
            tangent: unit(self.tangent.lerp(&next.tangent, share)),
            normals: between(self.normals, next.normals).map(unit),
            touch: between(self.touch, next.touch),
            rim: between(self.rim, next.rim),
            ..*nearer
        }
    }

    /// Straight on to another way.
    fn moved_to(&self, way: f64) -> Self {
        let shift = self.tangent * (way - self.way);
        let moved = |points: [Vec3; 2]| points.map(|point| point + shift);
        Self { way, center: self.center + shift, touch: moved(self.touch), rim: moved(self.rim), ..*self }
    }

    /// The same section of a fillet that runs the other way.
    pub fn reversed(&self) -> Self {
        fn swapped<T>([a, b]: [T; 2]) -> [T; 2] {
            [b, a]
        }
        Self {
            way: -self.way,
            tangent: -self.tangent,
            normals: swapped(self.normals),
            touch: swapped(self.touch),
            rim: swapped(self.rim),
            facets: swapped(self.facets),
            ..*self
        }
    }
}

/// One or more sections by ascending way. A loop ends with its first section again.
#[derive(Clone, Debug, Default)]
pub struct Course {
    pub sections: Vec<Section>,
    pub is_loop: bool,
}

impl Course {
    pub fn span(&self) -> Interval {
        Interval::new(self.sections[0].way, self.sections[self.sections.len() - 1].way)
    }

    pub fn ways(&self) -> impl DoubleEndedIterator<Item = f64> + Clone {
        self.sections.iter().map(|section| section.way)
    }

    /// An open course goes on straight past its ends.
    pub fn at(&self, way: f64) -> Section {
        let own = self.wrapped(way);
        let section = match self.around(own) {
            [from, to] => from.toward(to, own),
            only => only[0].moved_to(own),
        };
        Section { way, ..section }
    }

    pub fn radius_at(&self, way: f64) -> f64 {
        let pair = self.around(self.wrapped(way));
        let (from, to) = (&pair[0], &pair[pair.len() - 1]);
        Interval::new(from.radius, to.radius)
            .at(Interval::UNIT.clamp(Interval::new(from.way, to.way).share(self.wrapped(way))))
    }

    fn wrapped(&self, way: f64) -> f64 {
        if self.is_loop { self.span().wrap(way) } else { way }
    }

    /// The two sections around a way or nearest to it, or the only one.
    fn around(&self, way: f64) -> &[Section] {
        let Some(inner) = self.sections.get(1..self.sections.len() - 1) else { return &self.sections };
        &self.sections[inner.partition_point(|section| section.way <= way)..][..2]
    }

    /// The open stretch between two ways, which on a loop may lie beyond its span.
    pub fn cropped(&self, to: Interval) -> Self {
        let laps = if self.is_loop { -1..=1 } else { 0..=0 };
        let once = &self.sections[usize::from(self.is_loop)..];
        let shifted = |lap: i32| {
            once.iter()
                .map(move |own| Section { way: own.way + f64::from(lap) * self.span().length(), ..*own })
        };
        let inner = laps.flat_map(shifted).filter(|own| to.grown(-1e-9 * to.length()).contains(own.way));
        let mut sections: Vec<_> =
            [self.at(to.start)].into_iter().chain(inner).chain([self.at(to.end)]).collect();
        sections.dedup_by(|later, earlier| later.way <= earlier.way);
        Self { sections, is_loop: false }
    }

    pub fn reversed(&self) -> Self {
        Self { sections: self.sections.iter().rev().map(Section::reversed).collect(), ..*self }
    }

    /// The way at which the line through each section's `place` comes nearest to a point, and the distance.
    pub fn nearest(&self, point: &Vec3, place: impl Fn(&Section) -> Vec3) -> (f64, f64) {
        self.nearest_before(f64::INFINITY, point, place)
    }

    /// The same among the stretches that begin before a way.
    pub fn nearest_before(&self, way: f64, point: &Vec3, place: impl Fn(&Section) -> Vec3) -> (f64, f64) {
        let first = (self.sections[0].way, (place(&self.sections[0]) - point).norm());
        self.sections.windows(2).take_while(|pair| pair[0].way < way).fold(first, |best, pair| {
            let (a, b) = (place(&pair[0]), place(&pair[1]));
            let share = triangle::along_segment(&a, &b, point);
            let distance = (a.lerp(&b, share) - point).norm();
            if distance < best.1 {
                (Interval::new(pair[0].way, pair[1].way).at(share), distance)
            } else {
                best
            }
        })
    }

    pub fn radii(&self) -> Interval {
        Interval::around(self.sections.iter().map(|section| section.radius))
    }
}
