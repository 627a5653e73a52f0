//! The track of an existing fillet: the faces beside it, extended to where they would meet.

use rustc_hash::FxHashMap;

use super::Found;
use crate::error::Result;
use crate::fillet::section::{Course, Section};
use crate::fillet::track::{Corridor, Origin, Track, both_sides, searchable, side_mesh};
use crate::geom::cloud::{Cloud, Spread};
use crate::geom::{Interval, Vec3, quantile, triangle};
use crate::job::Job;
use crate::mesh::curvature::Quadric;
use crate::mesh::shell::Shell;
use crate::mesh::surface::MeshSurface;
use crate::mesh::{Element, Mesh};

/// How many nodes even out each node of a noisy side.
const SMOOTHING: usize = 40;

impl Found {
    /// The track of the stretch `guide` of this fillet, for radii up to `radius`.
    pub fn track(
        &self,
        job: &Job,
        shell: &Shell,
        guide: Course,
        is_capped: [bool; 2],
        radius: f64,
    ) -> Result<Track> {
        let corridor = Corridor::new(job, &guide, |section| {
            let radius = radius.max(section.radius);
            1.15 * section.setback(radius) + 0.3 * radius
        })?;
        let sides = both_sides(job, |side| self.side(job, shell, &guide, &corridor, side))?;
        Ok(Track::new(stations(shell, &guide), guide, Origin::Round(is_capped), sides, self.noise))
    }

    fn side(
        &self,
        job: &Job,
        shell: &Shell,
        guide: &Course,
        corridor: &Corridor,
        side: usize,
    ) -> Result<MeshSurface> {
        let section = |point: &Vec3| corridor.way(point).map(|way| guide.at(way));
        let is_clear = |own: &Section, point: &Vec3| {
            (point - own.touch[side]).dot(&own.outward(side)) > -0.06 * own.radius
        };
        // The fillet's own facets may be so long that they leave the corridor, or have no node in it.
        let passes_over = |corners: [Vec3; 3]| {
            let mut probes = triangle::sides(corners).into_iter().flat_map(|edge| corridor.probes(edge));
            probes.any(|probe| {
                section(&probe).is_some_and(|own| {
                    let is_on_cylinder = |point: &Vec3| {
                        ((point - own.center).cross(&own.tangent).norm() / own.radius - 1.0).abs() < 0.01
                    };
                    !is_clear(&own, &probe)
                        || corners.iter().all(is_on_cylinder)
                            && !corners.iter().all(|point| is_clear(&own, point))
                })
            })
        };
        // For each node in the corridor, whether it is clear of the fillet.
        let mut known = FxHashMap::default();
        let mut is_base = |facet| {
            let clear = shell.corners(facet).map(|node| {
                let point = shell.point(node);
                *known.entry(node).or_insert_with(|| section(&point).map(|own| is_clear(&own, &point)))
            });
            !clear.contains(&Some(false))
                && (clear != [None; 3]
                    || triangle::sides(shell.triangle(facet)).into_iter().any(|edge| corridor.meets(edge)))
                && !(clear.contains(&None) && passes_over(shell.triangle(facet)))
        };
        let seeds: Vec<_> = guide
            .sections
            .iter()
            .map(|section| section.facets[side])
            .filter(|&facet| is_base(facet))
            .collect();
        let mut mesh = side_mesh(job, shell, shell.flood(seeds, is_base))?;
        let is_noisy =
            self.noise > guide.radii().start / 600.0 && mesh.nodes.len() > 8 * guide.sections.len();
        if is_noisy && mesh.nodes.len() > SMOOTHING {
            mesh.nodes = smoothed(job, &mesh.nodes)?;
        }
        self.extend(&mut mesh, guide, side);
        searchable(job, &mesh)
    }

    /// Adds the side as it was fitted, from a little way out to past the sharp edge.
    fn extend(&self, mesh: &mut Mesh, guide: &Course, side: usize) {
        const COLUMNS: u32 = 6;
        for (row, section) in guide.sections.iter().enumerate() {
            let way = if self.course.is_loop { self.course.span().wrap(section.way) } else { section.way };
            let shape = self.shapes
                [self.course.sections.partition_point(|own| own.way < way).min(self.shapes.len() - 1)];
            let reach = Interval::new(
                -1.1 * section.setback(section.radius).min(4.0 * section.radius) - 0.1 * section.radius,
                0.6 * shape.lengths[side],
            );
            let (first, drop) =
                (mesh.nodes.len() as u32, section.normals[side] * (section.sign * shape.bends[side] / 2.0));
            mesh.nodes.extend(
                reach
                    .steps(COLUMNS as usize)
                    .map(|past| section.touch[side] + section.outward(side) * past - drop * (past * past)),
            );
            let quads = (first..first + COLUMNS)
                .filter(|_| row > 0)
                .map(|at| Element::new([at, at + 1, at - COLUMNS, at - COLUMNS - 1]));
            mesh.elements.extend(quads.map(|quad| if side == 0 { quad } else { quad.turned() }));
        }
    }
}

fn smoothed(job: &Job, points: &[Vec3]) -> Result<Vec<Vec3>> {
    let cloud = Cloud::new(job, points)?;
    job.gather("Smoothing", points.len(), 256, |range, found| {
        found.extend(points[range].iter().map(|point| {
            let near: Vec<_> =
                cloud.nearest(point, SMOOTHING).into_iter().map(|(_, index)| points[index]).collect();
            Quadric::fit(*point, Spread::of(&near).axes[2], near.iter().copied()).point
        }));
    })
}

/// The ways at which sides of elements run across the fillet.
fn stations(shell: &Shell, guide: &Course) -> Vec<f64> {
    // Off the middle, where a row of nodes is likely.
    const SHARE: f64 = 0.43;
    let mut ways = Vec::new();
    let mut spot = shell.nearest_from(guide.sections[0].facets[0], &guide.sections[0].point(SHARE));
    for pair in guide.sections.windows(2) {
        let (target, up, stretch) =
            (pair[1].point(SHARE), pair[1].normal(SHARE), Interval::new(pair[0].way, pair[1].way));
        let ahead = target - spot.point;
        for exit in shell.slice(spot, up.cross(&ahead).normalize()) {
            let (share, [a, b]) =
                ((exit.spot.point - spot.point).dot(&ahead) / ahead.norm_squared(), exit.edge);
            if share > 1.0 {
                break;
            }
            let is_side = shell.elements[exit.spot.facet.element()].sides().any(|side| side == exit.edge);
            let is_across = (shell.point(b) - shell.point(a)).normalize().dot(&pair[1].tangent).abs() < 0.75;
            ways.extend((is_side && is_across).then(|| stretch.at(share)));
        }
        spot = shell.walk(spot, &target, &up).unwrap_or(spot);
    }
    let usual = quantile(ways.windows(2).map(|pair| pair[1] - pair[0]).collect(), 0.7);
    ways.dedup_by(|later, earlier| *later - *earlier < 0.5 * usual);
    ways
}
