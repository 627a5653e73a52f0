//! Giving a solid its exact surfaces back.
//!
//! Each region of triangles becomes a face on its source's surface. A border that runs along an edge of an input
//! becomes a stretch of that edge, and any other the curve in which its two surfaces meet.

mod corners;
mod films;
mod meeting;
mod prepare;
mod rails;
mod settle;
mod torn;

use std::sync::Arc;

pub use meeting::spline_along;
use rails::Ride;
pub use settle::Tracker;

use super::borders::{Border, Graph};
use super::{Solid, Source};
use crate::body::{Body, Draft, Face, Fineness, Part, Trim, reverse_loop};
use crate::error::{Error, Kind, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Surface, Vec3};
use crate::job::Job;
use crate::report::rounded;

/// New edges keep within this share of the solid's size of both surfaces.
const TOLERANCE: f64 = 3e-7;

/// One way of rebuilding the faces of torn inputs.
#[derive(Clone, Copy)]
struct Attempt {
    /// Faces that are narrower than this many times their tear are given up.
    narrow: f64,
    /// Whether new edges are fitted on the surfaces as they were shifted for sewing. They then lie as far off their
    /// faces as the old edges do, but cannot cross one that they pass within the tear.
    is_shifted: bool,
}

/// Each is made if those before it fail.
const ATTEMPTS: [Attempt; 4] = [
    Attempt { narrow: 0.5, is_shifted: false },
    Attempt { narrow: 0.5, is_shifted: true },
    Attempt { narrow: 1.0, is_shifted: false },
    Attempt { narrow: 2.0, is_shifted: true },
];

/// How often films are given to their neighbors, which may leave new ones.
const ROUNDS: usize = 5;

struct Plan<'a> {
    solid: &'a Solid,
    graph: Graph,
    tolerance: f64,
}

impl Plan<'_> {
    fn sources(&self, border: &Border) -> [&Source; 2] {
        border.regions.map(|region| &*self.solid.faces[self.graph.regions[region as usize].tag.face()])
    }

    /// Each border's, with whether it runs the border's way. The corners of torn faces are moved to suit.
    fn curves(&self, job: &Job, rides: &[Option<Ride>], corners: &mut [Vec3]) -> Result<Vec<(Curve, bool)>> {
        let (borders, ends) = (&self.graph.borders, |border: &Border, forward: bool| {
            Trim::new(0, forward).in_order(border.ends())
        });
        let stretches = job.map("Fitting edges", borders.iter().zip(rides), |(border, ride)| {
            let (points, is_ring) =
                (border.ends().map(|node| corners[node as usize]), border.ends()[0] == border.ends()[1]);
            Ok(ride.as_ref().and_then(|ride| Some((ride.between(points, is_ring)?, ride.is_loose()))))
        })?;
        let loose = borders.iter().zip(&stretches).filter_map(|(border, stretch)| match stretch {
            Some(((curve, forward), true)) => Some((curve, ends(border, *forward))),
            _ => None,
        });
        torn::relax(self, corners, &loose.collect::<Vec<_>>());
        job.map("Fitting edges", borders.iter().zip(stretches), |(border, stretch)| match stretch {
            Some((stretch, false)) => Ok(stretch),
            Some(((curve, forward), true)) => Ok((
                torn::bent(&curve, ends(border, forward).map(|node| corners[node as usize]), self.tolerance),
                forward,
            )),
            None => {
                let (mut points, last) = (self.points(border), border.nodes.len() - 1);
                [points[0], points[last]] = border.ends().map(|node| corners[node as usize]);
                Ok((meeting::curve(self.sources(border), &points, self.tolerance)?, true))
            }
        })
    }

    fn points(&self, border: &Border) -> Vec<Vec3> {
        border.nodes.iter().map(|&node| self.solid.point(node)).collect()
    }
}

fn shift(surface: &mut Option<Surface>, by: Vec3) -> Result<()> {
    if let Some(surface) = surface.as_mut().filter(|_| by != Vec3::zeros()) {
        *surface = surface.transformed(&Affine::translation(by))?.0;
    }
    Ok(())
}

impl Source {
    fn exact(&self) -> &Surface {
        self.surface.as_ref().expect("faces without a surface were given planes")
    }

    fn is_torn(&self) -> bool {
        self.rails.iter().any(|rail| rail.is_loose)
    }
}

impl Solid {
    /// About how far apart the edges of its torn inputs are; zero if none was torn.
    fn gap(&self) -> f64 {
        let torn = self.faces.iter().filter(|face| face.is_torn());
        2.0 * torn.map(|face| face.tear).fold(0.0, f64::max)
    }

    /// The stretch of an input's edge that these points between two faces follow.
    pub fn stretch(&self, faces: [usize; 2], points: &[Vec3]) -> Option<Curve> {
        let ends = [points[0], points[points.len() - 1]];
        let ride = rails::ride(
            faces.map(|face| &*self.faces[face]),
            points,
            TOLERANCE * (ends[0].amax() + (ends[1] - ends[0]).norm()),
        );
        ride.filter(|_| faces[0] != faces[1])?
            .between(ends, ends[0] == ends[1])
            .map(|(curve, forward)| if forward { curve } else { curve.reversed() })
    }

    /// The result is checked against the triangles. Figure, after `prefix`: `edge_tolerance`.
    pub fn body(&self, job: &Job, prefix: &str) -> Result<Body> {
        let first = self.rebuilt(job, ATTEMPTS[0], prefix);
        ATTEMPTS[1..].iter().fold(first, |so_far, &attempt| match so_far {
            Err(error) if self.gap() > 0.0 && error.kind == Kind::Data => self.rebuilt(job, attempt, prefix),
            done => done,
        })
    }

    fn rebuilt(&self, job: &Job, Attempt { narrow, is_shifted }: Attempt, prefix: &str) -> Result<Body> {
        let mut solid = self.with_planes()?.without_flakes(job)?;
        if is_shifted {
            for source in solid.faces.iter_mut().map(Arc::make_mut) {
                shift(&mut source.surface, source.shift)?;
            }
        }
        solid.absorb_specks(job, narrow)?;
        let mut fault = Error::data("some of them are narrower than the gap");
        for _ in 0..ROUNDS {
            let is_given = solid.corners();
            solid.collapse_stubs(job, &is_given)?;
            let (mut draft, graph, regions) = solid.draft(job, &is_given)?;
            let (widths, slack) = (solid.widths(&graph), solid.slack());
            let mut films = films::find(&solid, &graph, &widths, &draft.body, &regions, narrow);
            if films.is_empty() {
                for (face, &region) in draft.body.faces.iter_mut().zip(&regions).filter(|_| is_shifted) {
                    shift(&mut face.surface, -solid.faces[graph.regions[region].tag.face()].shift)?;
                }
                fault = match solid.checked(job, draft, prefix) {
                    Err(error) if error.kind == Kind::Data => error,
                    done => return done,
                };
                // A face that comes out tangled or inside out, and is within the slack, is one that the true surfaces lack.
                let blamed = fault.places.iter().filter_map(|place| regions.get(place.face? as usize - 1));
                films.extend(blamed.filter(|&&region| widths[region] < slack));
            }
            if !solid.absorb(&graph, &widths, |region| films.contains(&region)) {
                break;
            }
        }
        Err(fault)
    }

    fn tolerance(&self) -> f64 {
        let bounds = self.bounds();
        TOLERANCE * bounds.diagonal() + 1e-12 * bounds.magnitude()
    }

    /// With the graph, and the region that each face is made of.
    fn draft(&self, job: &Job, is_given: &[bool]) -> Result<(Draft, Graph, Vec<usize>)> {
        let plan = Plan {
            graph: self.graph(job, |node| is_given[node as usize])?,
            solid: self,
            tolerance: self.tolerance(),
        };
        let borders = &plan.graph.borders;
        let rides = job.map("Fitting edges", borders, |border| {
            Ok(rails::ride(plan.sources(border), &plan.points(border), plan.tolerance))
        })?;
        let mut corners = corners::place(job, &plan, &rides, |node| is_given[node as usize])?;
        let curves = plan.curves(job, &rides, &mut corners)?;

        let mut draft = Draft { gap: Some(0.0), looseness: self.gap() / 4.0, ..Draft::default() };
        draft.body.vertices = corners;
        let mut ways = Vec::new();
        for (border, (curve, forward)) in borders.iter().zip(curves) {
            let [from, to] = border.ends();
            draft.body.add_edge(curve, if forward { [from, to] } else { [to, from] });
            ways.push(forward);
        }
        let mut parts = vec![0; self.triangles.len()];
        for shell in self.shells(job)? {
            let part = match shell.void_of {
                None => draft.add_part(Part { is_solid: true, ..Part::default() }),
                Some(_) => draft.body.parts.len() as u32 - 1,
            };
            shell.triangles.iter().for_each(|&index| parts[index as usize] = part);
        }
        let mut regions = Vec::from_iter(0..plan.graph.regions.len());
        regions.sort_by_key(|&region| plan.graph.regions[region].tag);
        for (index, region) in regions.iter().map(|&region| &plan.graph.regions[region]).enumerate() {
            let source = &self.faces[region.tag.face()];
            let reversed = source.reversed != region.tag.is_turned();
            let trim = |&(border, forward): &(usize, bool)| Trim::new(border as u32, forward == ways[border]);
            let mut loops: Vec<Vec<_>> =
                region.loops.iter().map(|ring| ring.iter().map(trim).collect()).collect();
            loops.iter_mut().filter(|_| reversed).for_each(|trims| reverse_loop(trims));
            let (surface, part) = (self.surface_of(region), parts[region.triangles[0] as usize]);
            draft.add_face(Face { surface, reversed, loops, part, ..source.blank(index) }, true);
        }
        torn::remove_stubs(&mut draft.body, self.gap(), plan.tolerance);
        Ok((draft, plan.graph, regions))
    }

    /// Finishes the draft, and refuses it unless it has the area and the volume of the triangles.
    fn checked(&self, job: &Job, draft: Draft, prefix: &str) -> Result<Body> {
        let (body, report) = job.aside(|| {
            let body = draft.finish(job)?;
            let tessellation = body.tessellate(job, &Fineness::default())?;
            crate::body::describe(job, &body, &tessellation).map(|()| body)
        });
        let (body, [area, volume], size) = (body?, self.measure(), self.bounds().diagonal());
        let [exact_area, exact_volume, chord] =
            ["area", "volume", "chord"].map(|name| report.number(name).unwrap_or(0.0));
        let slack = chord + self.slack();
        let is_snug = report.number("edge_tolerance").is_some_and(|own| own <= 5.0 * slack);
        let is_harmless = |code: &str| code == "empty_faces" || code == "edges_off_surface" && is_snug;
        if let Some(doubt) = report.warnings.iter().find(|warning| !is_harmless(warning.code)) {
            return Err(Error::data(&doubt.message).at(doubt.places.clone()));
        } else if (exact_volume - volume).abs() > slack * area
            || (exact_area / area - 1.0).abs() > 0.005 + 30.0 * slack / size
        {
            let [volume, exact_volume] = [volume, exact_volume].map(|own| rounded(own, 6));
            return Err(Error::data(format!(
                "they enclose a volume of {exact_volume}, and their triangles {volume}"
            )));
        }
        if let Some(miss) = report.number("edge_tolerance").filter(|_| !is_snug) {
            job.warn(
                "edges_off_surface",
                format!("edges of the result lie off their faces by up to {}", rounded(miss, 3)),
            );
        }
        job.figure(&format!("{prefix}edge_tolerance"), report.number("edge_tolerance").unwrap_or(0.0));
        Ok(body)
    }
}
