//! Points on a solid, and what can be seen from them.

use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, ray, triangle, unit};
use crate::job::Job;
use crate::solid::{Solid, Tracker};

/// A face that leans by fewer radians than this has no draft.
pub const UPRIGHT: f64 = 3e-4;

/// It stands for some of the area.
#[derive(Clone, Copy)]
pub struct Sample {
    pub triangle: u32,
    pub point: Vec3,
    pub normal: Vec3,
    pub area: f64,
}

pub struct Sight<'a> {
    pub solid: &'a Solid,
    tree: Bvh,
    pub size: f64,
    pub area: f64,
}

impl<'a> Sight<'a> {
    pub fn new(job: &Job, solid: &'a Solid) -> Result<Self> {
        let tree = Bvh::new(job, solid.triangles.len(), 4, |index| Aabb::around(&solid.points(index)))?;
        Ok(Self { solid, size: tree.bounds().diagonal(), area: solid.measure()[0], tree })
    }

    /// How far off a triangle a ray must start to miss what only its slack puts in the way.
    pub fn clearance(&self, triangle: usize) -> f64 {
        2.0 * self.solid.source(triangle).slack() + 2e-5 * self.size
    }

    /// Whether the ray runs into the front of a triangle.
    pub fn is_blocked(&self, origin: &Vec3, way: &Vec3) -> bool {
        ray::is_blocked(&self.tree, origin, way, |index| {
            Some(self.solid.points(index)).filter(|corners| triangle::area_vector(corners).dot(way) < 0.0)
        })
    }

    /// Whether steel at the sample can leave this way, without cutting deeper into the solid than its slack.
    pub fn is_free(&self, sample: &Sample, way: &Vec3) -> bool {
        sample.normal.dot(way) >= -0.5
            && !self
                .is_blocked(&(sample.point + sample.normal * self.clearance(sample.triangle as usize)), way)
    }

    /// Points spread evenly over some triangles: `density` for the whole solid's area, but at least `least`.
    /// Their normals are those of the exact surfaces.
    pub fn samples(&self, triangles: &[u32], density: f64, least: usize) -> Vec<Sample> {
        let whole: f64 = triangles
            .iter()
            .map(|&index| triangle::area_vector(&self.solid.points(index as usize)).norm())
            .sum();
        let (area, mut normals) =
            (whole / (density * whole / self.area).ceil().max(least as f64), Normals::new(self.solid));
        let sample = |(triangle, point): (u32, Vec3)| Sample {
            triangle,
            point,
            normal: normals.at(triangle as usize, &point).1,
            area,
        };
        spread(self.solid, triangles, area).into_iter().map(sample).collect()
    }

    /// About `count`, all over the solid.
    pub fn all_samples(&self, job: &Job, count: f64) -> Result<Vec<Sample>> {
        let triangles = Vec::from_iter(0..self.solid.triangles.len() as u32);
        job.gather("Sampling the part", triangles.len(), 512, |range, found| {
            found.extend(self.samples(&triangles[range], count, 1))
        })
    }
}

/// Estimates how far the triangles of a mesh's faces are from the surfaces that they stand for, from their kinks.
pub fn estimate_sag(job: &Job, solid: &mut Solid) -> Result<()> {
    if solid.faces.iter().all(|face| face.surface.is_some()) {
        return Ok(());
    }
    let (mut sags, twins) = (vec![Vec::new(); solid.faces.len()], solid.twins(job)?);
    let is_faceted =
        |&(side, &twin): &(usize, &u32)| side < twin as usize && solid.source(side / 3).surface.is_none();
    job.each(twins.iter().enumerate().filter(is_faceted), |(side, &twin)| {
        let ([a, b], both) = (solid.triangles[side / 3].sides()[side % 3], [side / 3, twin as usize / 3]);
        let ([first, second], length) = (
            both.map(|index| triangle::area_vector(&solid.points(index))),
            (solid.point(a) - solid.point(b)).norm(),
        );
        let angle = triangle::angle(&first, &second);
        if (1e-4..0.4).contains(&angle) && solid.triangles[both[0]].tag == solid.triangles[both[1]].tag {
            sags[solid.triangles[both[0]].tag.face()]
                .push(angle * first.norm().min(second.norm()) / length / 2.0);
        }
    })?;
    let most = 5e-4 * solid.bounds().diagonal();
    for (face, sags) in solid.faces.iter_mut().zip(sags).filter(|own| own.1.len() >= 8) {
        std::sync::Arc::make_mut(face).sag = crate::geom::quantile(sags, 0.9).min(most);
    }
    job.check()
}

/// One point for each `area` of the triangles, with the triangle that it is on.
pub fn spread(solid: &Solid, triangles: &[u32], area: f64) -> Vec<(u32, Vec3)> {
    let (mut points, mut passed) = (Vec::new(), 0.0);
    for &index in triangles.iter().filter(|_| area > 0.0) {
        let corners = solid.points(index as usize);
        passed += triangle::area_vector(&corners).norm();
        while (points.len() as f64 + 0.5) * area <= passed {
            let [u, v] =
                [0.754_877_666_2, 0.569_840_291_0].map(|step| (0.4 + step * points.len() as f64).fract());
            let [u, v] = if u + v > 1.0 { [1.0 - u, 1.0 - v] } else { [u, v] };
            points.push((index, triangle::blend(&corners, &[u, v, 1.0 - u - v])));
        }
    }
    points
}

/// Finds true points and normals, which is quick while they stay on one face.
pub struct Normals<'a> {
    solid: &'a Solid,
    last: Option<(usize, Tracker<'a>)>,
}

impl<'a> Normals<'a> {
    pub fn new(solid: &'a Solid) -> Self {
        Self { solid, last: None }
    }

    /// A point of a triangle, moved onto its surface, and the outward normal there.
    pub fn at(&mut self, index: usize, point: &Vec3) -> (Vec3, Vec3) {
        let (source, tag) = (self.solid.source(index), self.solid.triangles[index].tag);
        if source.surface.is_none() {
            return (*point, unit(triangle::area_vector(&self.solid.points(index))));
        }
        self.last.take_if(|last| last.0 != tag.face());
        let (_, tracker) = self.last.get_or_insert_with(|| (tag.face(), Tracker::new(source)));
        let height = tracker.height(point, 3.0 * source.slack() + 1e-9 * point.amax());
        (
            point - tracker.normal * height,
            tracker.normal * if source.reversed != tag.is_turned() { -1.0 } else { 1.0 },
        )
    }
}
