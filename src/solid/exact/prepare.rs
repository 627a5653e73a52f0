//! Making a solid's regions fit to be faces.

use std::sync::Arc;

use super::TOLERANCE;
use super::settle::Tracker;
use crate::error::Result;
use crate::geom::cloud::Spread;
use crate::geom::{Frame, Surface, Vec3, perpendicular, triangle, unit};
use crate::job::Job;
use crate::solid::borders::{Graph, Region};
use crate::solid::{Solid, Source, Tag};

impl Solid {
    /// Faces without a surface become one plane if they are flat, and else one for each triangle.
    pub(super) fn with_planes(&self) -> Result<Self> {
        let (mut solid, rounding) = (self.clone(), self.rounding());
        for (face, source) in self.faces.iter().enumerate().filter(|own| own.1.surface.is_none()) {
            let members: Vec<_> =
                (0..self.triangles.len()).filter(|&index| self.triangles[index].tag.face() == face).collect();
            let points: Vec<_> = members.iter().flat_map(|&index| self.points(index)).collect();
            let Spread { center, axes, .. } = Spread::of(&points);
            let is_flat =
                points.iter().all(|point| (point - center).dot(&axes[2]).abs() <= source.slack() + rounding);
            for group in members.chunks(if is_flat { members.len().max(1) } else { 1 }) {
                let normal: Vec3 =
                    group.iter().map(|&index| triangle::area_vector(&self.points(index))).sum();
                let origin = if is_flat { center } else { self.points(group[0])[0] };
                let surface = Some(Surface::Plane(Frame::new(
                    origin,
                    normal.try_normalize(0.0).unwrap_or(axes[2]),
                    axes[0],
                )?));
                group.iter().for_each(|&index| solid.triangles[index].tag = Tag::of(solid.faces.len()));
                solid.faces.push(Arc::new(Source { surface, tear: source.slack(), ..Source::clone(source) }));
            }
        }
        Ok(solid)
    }

    /// Without the loose pieces that are thinner than the tears, unless those are all.
    pub(super) fn without_flakes(self, job: &Job) -> Result<Self> {
        let (mut shells, thin) = (self.loose_shells(job)?, self.gap() / 2.0);
        let count = shells.len();
        shells.retain(|shell| !shell.is_within(thin));
        Ok(if shells.is_empty() || shells.len() == count { self } else { self.only(&shells) })
    }

    /// Gives each region that is less than `narrow` times as wide as its face's tear to the neighbor that it borders most.
    pub(super) fn absorb_specks(&mut self, job: &Job, narrow: f64) -> Result<()> {
        let least = TOLERANCE * self.bounds().diagonal();
        for _ in 0..4 {
            let graph = self.graph(job, |_| false)?;
            let is_speck = |(region, &width): (&Region, &f64)| {
                let source = &self.faces[region.tag.face()];
                width < least.max((narrow * source.tear).max(source.sag / 2.0))
            };
            let widths = self.widths(&graph);
            let specks: Vec<_> = graph.regions.iter().zip(&widths).map(is_speck).collect();
            if !self.absorb(&graph, &widths, |region| specks[region]) {
                break;
            }
        }
        Ok(())
    }

    /// Gives each chosen region to the wider neighbor that it borders most. Tells whether any had one.
    pub(super) fn absorb(
        &mut self,
        graph: &Graph,
        widths: &[f64],
        is_chosen: impl Fn(usize) -> bool,
    ) -> bool {
        let (regions, mut is_changed) = (&graph.regions, false);
        for (index, region) in regions.iter().enumerate().filter(|own| is_chosen(own.0)) {
            let neighbors = graph.neighbors(region).map(|(border, beyond)| (border.length(self), beyond));
            let wider = neighbors.filter(|own| widths[own.1] > widths[index]);
            if let Some((_, host)) = wider.max_by(|a, b| a.0.total_cmp(&b.0)) {
                region.triangles.iter().for_each(|&own| self.triangles[own as usize].tag = regions[host].tag);
                is_changed = true;
            }
        }
        is_changed
    }

    pub(super) fn widths(&self, Graph { regions, borders }: &Graph) -> Vec<f64> {
        let around =
            |region: &Region| region.loops.iter().flatten().map(|own| borders[own.0].length(self)).sum();
        regions.iter().map(|region| self.width(region, around(region))).collect()
    }

    /// The mean width of a region with a border this long.
    fn width(&self, region: &Region, around: f64) -> f64 {
        let (source, triangles) = (
            &self.faces[region.tag.face()],
            region.triangles.iter().map(|&index| self.points(index as usize)),
        );
        let area: f64 = triangles.clone().map(|points| triangle::area_vector(&points).norm()).sum();
        if area == 0.0 {
            return 0.0;
        } else if area > 2.0 * source.tear * around + 100.0 * source.tear.powi(2) || around == 0.0 {
            return 2.0 * area / around;
        }
        // Only its edges, which lie off its surface, may give it a width. And a bubble is as narrow as its neck.
        let mut tracker = Tracker::new(source);
        let mut foot = |point: Vec3| {
            tracker.height(&point, 2.0 * source.slack());
            source.exact().point(tracker.hint.unwrap_or_default())
        };
        let on_surface: f64 =
            triangles.map(|points| triangle::area_vector(&points.map(&mut foot)).norm()).sum();
        (2.0 * area.min(on_surface) / around).min(around / 6.0)
    }

    /// Removes the borders that are far shorter than their faces' tears, and the whiskers that are far thinner.
    pub(super) fn collapse_stubs(&mut self, job: &Job, is_corner: &[bool]) -> Result<()> {
        let (Graph { regions, borders }, mut tolerances) =
            (self.graph(job, |node| is_corner[node as usize])?, vec![0.0; self.nodes.len()]);
        let least = TOLERANCE * self.bounds().diagonal();
        for border in &borders {
            let [a, b] = border.regions.map(|region| self.faces[regions[region as usize].tag.face()].tear);
            let length = border.length(self);
            let stub = if length < least.max(a.max(b) / 3.0) { 1.01 * length + 1e-6 * least } else { 0.0 };
            for &node in &border.nodes {
                tolerances[node as usize] = stub.max(a.max(b) / 30.0).max(tolerances[node as usize]);
            }
        }
        self.tidy(job, |node| tolerances[node as usize], self.nodes.len())
    }

    /// A region's surface. A sphere is turned so that its poles and its seam are far from a small region.
    /// The loops on a spindle torus do not tell which side is meant, so one with both poles becomes a revolution.
    pub(super) fn surface_of(&self, region: &Region) -> Option<Surface> {
        let surface = self.faces[region.tag.face()].surface.clone();
        let Some(torus @ Surface::Torus { frame, major, minor }) = &surface else { return surface };
        let (frame, minor, points) =
            (*frame, *minor, region.triangles.iter().flat_map(|&index| self.points(index as usize)));
        if *major != 0.0 {
            let (poles, range) = (torus.poles(), torus.domain()[1]);
            let is_whole = !poles.is_empty()
                && poles
                    .iter()
                    .all(|pole| points.clone().any(|own| (own - pole.point).norm() < 1e-6 * minor));
            return if is_whole {
                Some(Surface::Revolution { frame, profile: torus.isoline(1, 0.0, range) })
            } else {
                surface
            };
        }
        let spokes = points.map(|point| unit(point - frame.origin));
        let middle = unit(spokes.clone().sum());
        let turned = Frame::new(frame.origin, perpendicular(&middle), -middle)
            .ok()
            .filter(|_| spokes.clone().all(|spoke| spoke.dot(&middle) > 0.2));
        Some(Surface::Torus { frame: turned.unwrap_or(frame), major: 0.0, minor })
    }
}
