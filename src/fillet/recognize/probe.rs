//! Recognizing a fillet in one cut across it.

use super::shape::{Crossing, Shape};
use crate::fillet::section::{SIDES, Section};
use crate::geom::{Mat3, Vec2, Vec3, cloud, perpendicular, triangle, unit};
use crate::mesh::shell::{Facet, Shell};
use crate::mesh::walk::{Exit, Spot};

/// A fillet turns by at least this.
const LEAST_TURN: f64 = 12f64.to_radians();
/// A side bends the way that its fillet does by at most this share.
const FLATTER: f64 = 0.45;
const MOST_EXITS: usize = 4000;

/// A plane cut, from left to right.
#[derive(Clone)]
pub struct Slice {
    origin: Vec3,
    /// To the right, and away from the ball's center.
    axes: [Vec3; 2],
    tangent: Vec3,
    sign: f64,
    crossings: Vec<Crossing>,
    /// For each crossing, the facet on its inner side with its normal.
    facets: Vec<(Facet, Vec3)>,
}

#[derive(Clone)]
pub struct Probe {
    pub slice: Slice,
    pub shape: Shape,
}

/// The exits to the left and to the right of a spot, as far as `reach` along the mesh.
fn exits(shell: &Shell, spot: Spot, tangent: Vec3, reach: f64) -> [Vec<Exit>; 2] {
    [-tangent, tangent].map(|left| {
        let (mut last, mut length) = (spot.point, 0.0);
        let is_near = |exit: &Exit| {
            let before = length;
            (last, length) = (exit.spot.point, length + (exit.spot.point - last).norm());
            before < reach
        };
        shell.slice(spot, left).take(MOST_EXITS).take_while(is_near).collect()
    })
}

/// The direction in which these normals differ least, and the root mean square of their slopes along it.
fn axis(normals: impl Iterator<Item = (Vec3, f64)>) -> (Vec3, f64) {
    let moments: Mat3 = normals.map(|(normal, weight)| normal * normal.transpose() * weight).sum();
    let (least, direction) = cloud::eigen(&moments)[2];
    (direction, (least.max(0.0) / moments.trace()).sqrt())
}

impl Slice {
    fn new(shell: &Shell, spot: Spot, tangent: Vec3, up: Vec3, sign: f64, reach: f64) -> Self {
        let right = unit(tangent.cross(&up));
        let axes = [right, right.cross(&tangent) * sign];
        let flat = |point: Vec3| Vec2::from(axes.map(|axis| axis.dot(&(point - spot.point))));
        let [left, right] = exits(shell, spot, tangent, reach);
        let all = left.iter().rev().chain(&right);
        let crossings = all.clone().map(|exit| Crossing {
            at: flat(exit.spot.point),
            ends: exit.edge.map(|node| flat(shell.point(node))),
        });
        let facets = all.map(|exit| (exit.spot.facet, shell.normal(exit.spot.facet)));
        Self {
            origin: spot.point,
            axes,
            tangent,
            sign,
            crossings: crossings.collect(),
            facets: facets.collect(),
        }
    }

    fn direction(&self, flat: Vec2) -> Vec3 {
        self.axes[0] * flat.x + self.axes[1] * flat.y
    }

    fn flattened(&self, direction: Vec3) -> Vec2 {
        Vec2::from(self.axes.map(|axis| axis.dot(&direction)))
    }
}

impl Probe {
    /// The fillet at a spot. Its size is unknown, so ever wider cuts are tried.
    pub fn first(shell: &Shell, spot: Spot, largest: f64) -> Option<Self> {
        let (corners, normal) = (shell.triangle(spot.facet), shell.normal(spot.facet));
        let longest = triangle::sides(corners).iter().map(|[a, b]| (b - a).norm()).fold(0.0, f64::max);
        let least = (2.0 * triangle::area_vector(&corners).norm() / longest).max(1e-4 * longest);
        let reaches = std::iter::successors(Some(least), |reach| Some(1.6 * reach))
            .take_while(|&reach| 0.0 < reach && reach < largest);
        reaches.take(24).find_map(|reach| {
            let cuts = [perpendicular(&normal), normal.cross(&perpendicular(&normal))]
                .map(|plane| exits(shell, spot, plane, reach));
            let normals = cuts.iter().flatten().flatten().map(|exit| (shell.normal(exit.spot.facet), 1.0));
            let (tangent, up) = (axis(normals.clone()).0, unit(normals.map(|normal| normal.0).sum()));
            let [left, right] = exits(shell, spot, tangent, reach).map(|exits| {
                let last = exits.last()?.spot.point;
                let before = exits.iter().rev().nth(1).map_or(spot.point, |exit| exit.spot.point);
                Some(before + (last - before).cap_magnitude(reach) - spot.point)
            });
            // The circle through the spot and the ends of the cut.
            let (left, right) = (left?, right?);
            let (area, sign) = (left.cross(&right), -(unit(left) + unit(right)).dot(&up).signum());
            let center = (right * left.norm_squared() - left * right.norm_squared()).cross(&area)
                / (2.0 * area.norm_squared());
            let radius = Some(center.norm()).filter(|&radius| radius < (12.0 * reach).min(largest))?;
            let normals = [left, right].map(|end| unit(end - center) * sign);
            let mut guess =
                Section { center: spot.point + center, radius, sign, tangent, normals, ..Section::default() };
            let mut at = spot;
            for _ in 0..2 {
                let rough = Self::cut(shell, at, &guess).fitted(|shape, cut| shape.fitted(cut, false))?;
                (guess, at) = (Section { tangent: rough.axis().0, ..rough.section() }, rough.middle(shell));
            }
            let probe = Self::near(shell, at, &guess, [0.0; 2])?;
            let (section, past) = (probe.section(), |section: &Section, side: usize| {
                (spot.point - section.touch[side]).dot(&section.outward(side))
            });
            (probe.is_rounded() && SIDES.iter().all(|&side| past(&section, side) < 0.3 * section.radius))
                .then_some(probe)
        })
    }

    /// The fillet at a spot, where it is known to be much like `guess`.
    pub fn near(shell: &Shell, spot: Spot, guess: &Section, bends: [f64; 2]) -> Option<Self> {
        let fit = |guess: &Section| {
            Self::cut(shell, spot, guess).fitted(|shape, cut| Shape { bends, ..shape }.fitted_in_windows(cut))
        };
        let mut probe = fit(guess)?;
        let (tangent, slope) = probe.axis();
        if triangle::angle(&tangent, &guess.tangent) > 0.005 + 0.5 * slope {
            probe = fit(&Section { tangent, ..probe.section() })?;
        }
        let Shape { radius, bends, lengths, scatter, .. } = probe.shape;
        let rise = radius * (1.0 - (probe.shape.turn() / 2.0).cos());
        let has_sides =
            SIDES.iter().all(|&side| bends[side] * radius < FLATTER && lengths[side] > 0.04 * radius);
        (has_sides && probe.shape.turn() > LEAST_TURN && rise > 8.0 * scatter).then_some(probe)
    }

    /// The cut through a spot, with `guess` drawn in it.
    fn cut(shell: &Shell, spot: Spot, guess: &Section) -> Self {
        let reach =
            guess.radius * (guess.angle() / 2.0 + 1.6) + (guess.point_on_ball(0.5) - spot.point).norm();
        let slice = Slice::new(shell, spot, guess.tangent, guess.normal(0.5), guess.sign, reach);
        let angles = guess
            .normals
            .map(|normal| slice.flattened(normal * guess.sign))
            .map(|spoke| spoke.x.atan2(spoke.y));
        Self { shape: Shape::new(slice.flattened(guess.center - slice.origin), guess.radius, angles), slice }
    }

    pub fn fitted(self, fit: impl FnOnce(Shape, &[Crossing]) -> Option<Shape>) -> Option<Self> {
        Some(Self { shape: fit(self.shape, &self.slice.crossings)?, slice: self.slice })
    }

    /// Whether the arc has facets of its own, unlike a sharp edge or a chamfer.
    fn is_rounded(&self) -> bool {
        let (place, crossings) = (self.shape.placer(), &self.slice.crossings);
        let is_bend = |three: &&[Crossing]| {
            let [before, after] = [1, 2].map(|index| (three[index].at - three[index - 1].at).push(0.0));
            place(three[1].at).1 < 0.1 * self.shape.radius
                && triangle::angle(&before, &after)
                    > 0.02f64.min(self.shape.turn() / crossings.len() as f64 / 2.0)
        };
        let bends: Vec<_> = crossings.windows(3).filter(is_bend).map(|three| place(three[1].at).1).collect();
        bends.len() >= 3
            && bends.iter().any(|&past| past < -0.6 * self.shape.radius * (self.shape.turn() / 4.0).sin())
    }

    /// The fillet's direction by the facets in the cut, and how much they slope along it all the same.
    pub fn axis(&self) -> (Vec3, f64) {
        let (place, slice) = (self.shape.placer(), &self.slice);
        let weight = |index: usize| {
            // Each facet lies between its crossing and the next one toward the origin.
            let inner = if slice.crossings[index].at.x < 0.0 { index + 1 } else { index.saturating_sub(1) };
            let [own, inner] =
                [index, inner.min(slice.crossings.len() - 1)].map(|index| slice.crossings[index].at);
            let (side, past, _) = place(inner);
            if past < self.shape.lengths[side] { (own - inner).norm().min(self.shape.radius) } else { 0.0 }
        };
        let (direction, slope) =
            axis(slice.facets.iter().enumerate().map(|(index, facet)| (facet.1, weight(index))));
        (direction * direction.dot(&slice.tangent).signum(), slope)
    }

    /// The facet that the cut has nearest to a point.
    fn facet_at(&self, point: Vec3) -> Facet {
        let (target, crossings) =
            (self.slice.flattened(point - self.slice.origin).push(0.0), &self.slice.crossings);
        let distance = |index: usize| {
            triangle::distance_to_segment([index, index + 1].map(|end| crossings[end].at.push(0.0)), &target)
        };
        let nearest = (0..crossings.len() - 1)
            .map(|index| (distance(index), index))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map_or(0, |own| own.1);
        self.slice.facets[nearest + usize::from(crossings[nearest].at.x >= 0.0)].0
    }

    /// The middle of the arc.
    pub fn middle(&self, shell: &Shell) -> Spot {
        let point = self.section().point(0.5);
        shell.closest_on(self.facet_at(point), &point)
    }

    /// The section, with facets that lie on its sides, clear of the arc.
    pub fn placed_section(&self) -> Section {
        let own = self.section();
        Section {
            facets: SIDES.map(|side| {
                self.facet_at(own.touch[side] + own.outward(side) * (0.8 * self.shape.lengths[side]))
            }),
            ..own
        }
    }

    pub fn section(&self) -> Section {
        let (shape, slice) = (&self.shape, &self.slice);
        let (center, spokes) = (
            slice.origin + slice.direction(shape.center),
            shape.angles.map(|angle| slice.direction(Shape::spoke(angle))),
        );
        let (normals, touch) =
            (spokes.map(|spoke| spoke * slice.sign), spokes.map(|spoke| center + spoke * shape.radius));
        Section {
            center,
            radius: shape.radius,
            sign: slice.sign,
            tangent: slice.tangent,
            normals,
            touch,
            rim: touch,
            ..Section::default()
        }
    }
}
