//! Closing a pseudo-solid, after Lee, Lim and Lee's "Development of Injection Mold Design System for
//! Pseudo-Solid Part Models".
//!
//! An edge is *open* if its triangles do not cancel, as many running one way as the other. Open edges are snapped
//! together, the nearest first. What stays open forms loops, which are filled, so the outcome is always closed.

mod duplicates;
mod holes;
mod manifold;
mod orient;
mod snap;
mod strays;

use super::inside::Shell;
use super::{Shape, Solid, Triangle};
use crate::body::Fineness;
use crate::error::{self, Error, Kind, Result};
use crate::job::Job;
use crate::mesh::edges::{Edges, Side};
use crate::mesh::{Element, weld};
use crate::report::Place;

/// By default, an opening is bridged if it is no wider than this share of the solid's size.
const BRIDGE: f64 = 0.03;
/// The reach of snapping doubles at most this often on its way to the gap.
const DOUBLINGS: i32 = 9;

#[derive(Clone, Copy, Default)]
pub struct Options {
    /// Edges this far apart are one edge, and faces this far apart are flush. If `None`, it is estimated.
    pub gap: Option<f64>,
    /// The widest opening to bridge.
    pub bridge: Option<f64>,
    pub fineness: Fineness,
    /// The chord as a share of each input's size, unless the fineness has one.
    pub share: Option<f64>,
}

/// A solid while it is being closed.
struct Soup {
    solid: Solid,
    /// For each triangle, the first of those that it was joined to from the start. They turn together.
    patches: Vec<u32>,
    /// For each node, the reach at which it was snapped.
    reaches: Vec<f64>,
}

/// All of a shape, closed.
struct Closed {
    solid: Solid,
    shells: Vec<Shell>,
    gap: f64,
    was_whole: bool,
}

impl Closed {
    fn new(job: &Job, shape: Shape, number: usize, options: &Options) -> Result<Self> {
        let (mut soup, gap, was_sound) = Soup::stitched(job, shape, number, options)?;
        if !was_sound {
            let size = soup.solid.bounds().diagonal();
            holes::fill(job, &mut soup, gap, options.bridge.unwrap_or(BRIDGE * size))?;
            soup.finish(job)?;
        }
        let mut solid = soup.solid;
        let was_whole = was_sound && !matches!(shape, Shape::Body(body) if body.has_open_edges());
        let sided = was_whole || gap <= 2.0 * solid.rounding();
        let shells = solid.sort_shells(job, if was_sound { 0.0 } else { gap }, sided)?;
        Ok(Self { solid, shells, gap, was_whole })
    }
}

impl Solid {
    /// With its shells. `number` is that of the input, from 1. Figure: `gap`.
    pub fn close(job: &Job, shape: Shape, number: usize, options: &Options) -> Result<(Self, Vec<Shell>)> {
        let (closed, report) = job.aside(|| Closed::new(job, shape, number, options));
        let tighter = match &closed {
            Ok(closed) => strays::close_without(job, shape, number, options, closed)?,
            Err(_) => None,
        };
        if tighter.is_none() {
            job.adopt_figures(&report);
            job.adopt_warnings(&report, "");
        }
        let Closed { solid, shells, gap, .. } = tighter.map_or(closed, Ok)?;
        job.figure("gap", gap);
        Ok((solid, shells))
    }

    /// As [`Self::close`], but its free edges stay open.
    pub fn sheet(job: &Job, shape: Shape, number: usize, options: &Options) -> Result<Self> {
        let (mut soup, _, was_sound) = Soup::stitched(job, shape, number, options)?;
        if !was_sound {
            soup.finish(job)?;
        }
        Ok(soup.solid)
    }

    /// Drops the shells that hold nothing, and turns the others to face out of the material.
    fn sort_shells(&mut self, job: &Job, gap: f64, sided: bool) -> Result<Vec<Shell>> {
        let (mut shells, thin) = (self.loose_shells(job)?, gap / 2.0 + self.rounding());
        let flat: Vec<_> = shells.extract_if(.., |shell| shell.is_within(thin)).collect();
        if shells.is_empty() {
            return Err(Error::data("it holds no volume: it is a sheet, or thinner than the gap"));
        } else if !flat.is_empty() {
            let stray = flat.iter().filter(|shell| shell.area > 8.0 * thin * shell.bounds.diagonal());
            strays::warn(
                job,
                "stray piece",
                stray.map(|shell| self.place(shell.triangles[0] as usize)).collect(),
            );
            *self = self.only(&shells);
            shells = self.loose_shells(job)?;
        }
        let shells = self.nest(job, shells, sided)?;
        for &index in shells.iter().filter(|shell| shell.is_inverted).flat_map(|shell| &shell.triangles) {
            self.triangles[index as usize] = self.triangles[index as usize].turned();
        }
        Ok(shells)
    }

    /// For triangles that are closed, but may meet more than two at an edge. Also removes unused nodes.
    pub fn make_manifold(&mut self, job: &Job) -> Result<()> {
        job.check()?;
        self.compact();
        if self.is_sound(job)? {
            return Ok(());
        }
        let (patches, reaches) = (vec![0; self.triangles.len()], vec![0.0; self.nodes.len()]);
        let mut soup = Soup { solid: std::mem::take(self), patches, reaches };
        soup.finish(job)?;
        *self = soup.solid;
        if self.is_sound(job)? {
            Ok(())
        } else {
            Err(Error::new(Kind::Internal, "internal error, please report it: a result is not closed"))
        }
    }

    pub fn edges(&self, job: &Job) -> Result<Edges> {
        let elements = job.collect(self.triangles.iter().map(|own| Element::triangle(own.corners)))?;
        Edges::new(job, &elements, self.nodes.len())
    }

    /// Whether every edge has two triangles that agree.
    pub fn is_sound(&self, job: &Job) -> Result<bool> {
        job.check()?;
        // The ascending sides are listed by their lower node, each as twice its higher one.
        let (sides, mut starts) =
            (|| self.triangles.iter().flat_map(Triangle::sides), vec![0u32; self.nodes.len() + 1]);
        sides().for_each(|[a, b]| starts[a as usize] += u32::from(a < b));
        (1..starts.len()).for_each(|node| starts[node] += starts[node - 1]);
        let mut ends = vec![0; starts[self.nodes.len()] as usize];
        job.check()?;
        sides().filter(|[a, b]| a < b).for_each(|[a, b]| {
            starts[a as usize] -= 1;
            ends[starts[a as usize] as usize] = 2 * b;
        });
        let run = |node: usize| starts[node] as usize..starts[node + 1] as usize;
        job.each(0..self.nodes.len(), |node| ends[run(node)].sort_unstable())?;
        // Each descending side makes the first of its opposites odd, so any second one stays even.
        sides().filter(|[a, b]| a > b).for_each(|[a, b]| {
            let own = &mut ends[run(b as usize)];
            if let Some(end) = own.get_mut(own.partition_point(|&end| end < 2 * a)) {
                *end |= u32::from(*end == 2 * a);
            }
        });
        job.check()?;
        Ok(2 * ends.len() == 3 * self.triangles.len() && ends.iter().all(|end| end % 2 == 1))
    }
}

impl Soup {
    /// With the gap, and whether there was nothing to do.
    fn stitched(job: &Job, shape: Shape, number: usize, options: &Options) -> Result<(Self, f64, bool)> {
        options.gap.map(|gap| error::not_negative("the gap", gap)).transpose()?;
        options.bridge.map(|width| error::not_negative("the width to bridge", width)).transpose()?;
        let solid = Solid::loose(job, shape, number, options)?;
        let mut soup = Self { patches: Vec::new(), reaches: Vec::new(), solid };
        let (was_sound, mut gap) = (soup.solid.is_sound(job)?, options.gap.unwrap_or(0.0));
        if !was_sound {
            let rounding = soup.weld(job)?;
            let [usual, widest] = snap::tears(job, &soup)?;
            gap = options.gap.unwrap_or(2.0 * widest).max(rounding);
            if let (None, Shape::Body(body), true) = (options.gap, shape, shape.is_exact() && widest > 0.0) {
                return Self::stitched(
                    job,
                    Shape::Body(body),
                    number,
                    &Options { gap: Some(gap), ..*options },
                );
            }
            duplicates::remove(job, &mut soup, gap)?;
            let first = (gap / usual.max(rounding)).log2().ceil() as i32;
            for halvings in (-2..=first.clamp(0, DOUBLINGS) + i32::from(first > 0)).rev() {
                let changed = soup.snap(job, gap / 2f64.powi(halvings.max(0)))?;
                if !changed && halvings <= 0 {
                    break;
                }
            }
        }
        soup.solid.loosen(gap / 2.0);
        job.figure("gap", gap);
        Ok((soup, gap, was_sound))
    }

    /// Joins equal nodes, and finds the patches. Returns the distance that counts as none.
    fn weld(&mut self, job: &Job) -> Result<f64> {
        let rounding = self.solid.rounding();
        (self.patches, self.reaches) =
            ((0..self.solid.triangles.len() as u32).collect(), vec![0.0; self.solid.nodes.len()]);
        let open = self.solid.edges(job)?.open_nodes();
        self.renumber(&weld::close_nodes(job, &self.solid.nodes, &open, |_| rounding, |_, _| true)?);
        duplicates::remove_equal(job, self)?;
        let (edges, face) =
            (self.solid.edges(job)?, |side: &Side| self.solid.triangles[side.element as usize].tag.face());
        let agreeing =
            edges.iter().filter(|sides| matches!(sides, [a, b] if a.from != b.from && face(a) == face(b)));
        self.patches = weld::groups(
            self.solid.triangles.len(),
            agreeing.map(|sides| [sides[0].element, sides[1].element]),
        );
        self.patches = orient::agree(job, self, true)?;
        orient::agree(job, self, false)?;
        Ok(rounding)
    }

    /// Tells whether anything was within reach.
    fn snap(&mut self, job: &Job, reach: f64) -> Result<bool> {
        let changed = snap::nodes(job, self, reach)? | snap::edges(job, self, reach)?;
        if changed {
            orient::agree(job, self, false)?;
            duplicates::cancel(self);
        }
        Ok(changed)
    }

    fn finish(&mut self, job: &Job) -> Result<()> {
        duplicates::cancel(self);
        manifold::separate(job, self)?;
        let rounding = self.solid.rounding();
        self.reaches
            .iter_mut()
            .filter(|reach| **reach > 0.0)
            .for_each(|reach| *reach = (*reach / 2.0).max(rounding));
        self.solid.tidy(job, |node| self.reaches[node as usize], self.solid.nodes.len())?;
        self.solid.compact();
        Ok(())
    }

    /// The open edges, each as often as it is open, the way that its triangles run.
    fn open_sides(&self, job: &Job) -> Result<Vec<Side>> {
        let mut open = Vec::new();
        job.each(self.solid.edges(job)?.iter(), |sides| {
            let ups = sides.iter().filter(|side| side.from < side.to).count();
            let (is_up, count) = (2 * ups > sides.len(), (2 * ups).abs_diff(sides.len()));
            open.extend(sides.iter().filter(|side| (side.from < side.to) == is_up).take(count));
        })?;
        Ok(open)
    }

    fn side_place(&self, side: &Side) -> Place {
        let middle = (self.solid.point(side.from) + self.solid.point(side.to)) / 2.0;
        Place { point: middle.into(), ..self.solid.place(side.element as usize) }
    }

    fn renumber(&mut self, leaders: &[u32]) {
        self.solid
            .triangles
            .iter_mut()
            .for_each(|own| own.corners = own.corners.map(|node| leaders[node as usize]));
        let whole: Vec<_> = self.solid.triangles.iter().map(Triangle::is_whole).collect();
        self.keep(&whole);
    }

    fn keep(&mut self, marks: &[bool]) {
        let [mut first, mut second] = [marks.iter(), marks.iter()];
        self.solid.triangles.retain(|_| first.next() == Some(&true));
        self.patches.retain(|_| second.next() == Some(&true));
    }

    /// Splits each triangle at the nodes that `along` gives for each of its sides.
    fn split(&mut self, job: &Job, along: impl Fn(usize, [u32; 2]) -> Vec<u32>) -> Result<()> {
        let (triangles, patches) =
            (std::mem::take(&mut self.solid.triangles), std::mem::take(&mut self.patches));
        job.each(triangles.into_iter().zip(patches).enumerate(), |(index, (own, patch))| {
            let along = own.sides().map(|side| along(index, side));
            crate::geom::region::split(own.corners, along.each_ref().map(Vec::as_slice), &mut |corners| {
                self.solid.triangles.extend(Some(Triangle { corners, ..own }).filter(Triangle::is_whole));
            });
            self.patches.resize(self.solid.triangles.len(), patch);
        })
    }
}
