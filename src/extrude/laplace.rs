//! Diffusion in a plane region, by linear finite elements.
//!
//! No edge's weight is negative. So the solution obeys the maximum principle exactly, however coarse the
//! mesh: no flux has the wrong sign, and no level line closes on itself.

use spade::handles::FixedVertexHandle;
use spade::{AngleLimit, ConstrainedDelaunayTriangulation, Point2, RefinementParameters, Triangulation};

use crate::error::{Error, Result};
use crate::geom::{Vec2, polygon};
use crate::job::Job;

pub struct Region {
    /// The corners of the polygons come first, in order.
    pub points: Vec<Vec2>,
    /// Counterclockwise.
    pub triangles: Vec<[usize; 3]>,
}

impl Region {
    /// What lies within the first polygon and outside the others, with sides of about `longest` at most.
    pub fn new(job: &Job, polygons: &[Vec<Vec2>], longest: f64) -> Result<Self> {
        let (mut corners, mut sides) = (Vec::new(), Vec::new());
        for polygon in polygons {
            sides.extend(polygon::sides(&Vec::from_iter(corners.len()..corners.len() + polygon.len())));
            corners.extend(
                polygon.iter().map(|corner| spade::mitigate_underflow(Point2::new(corner.x, corner.y))),
            );
        }
        let (count, mut is_tangled) = (corners.len(), false);
        job.afford("the mapping", count as u64, 10_000)?;
        let mesh = ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(
            corners,
            sides.clone(),
            |_| is_tangled = true,
        );
        let has_sides = |mesh: &ConstrainedDelaunayTriangulation<_>| {
            sides.iter().all(|&[a, b]| {
                mesh.exists_constraint(FixedVertexHandle::from_index(a), FixedVertexHandle::from_index(b))
            })
        };
        let mut mesh = mesh
            .ok()
            .filter(|mesh| !is_tangled && mesh.num_vertices() == count && has_sides(mesh))
            .ok_or_else(|| {
                let at =
                    polygon::first_crossing(polygons).map(|at| crate::report::Place::point(at.push(0.0)));
                Error::data(format!(
                    "a wall or a slot of the profile is too narrow to map{}",
                    at.map_or(String::new(), |at| format!(", at {at}"))
                ))
                .at(at)
            })?;
        let quality = RefinementParameters::new()
            .with_angle_limit(AngleLimit::from_deg(27.0))
            .with_max_allowed_area(0.5 * longest * longest);
        let refined = mesh.refine(
            quality
                .keep_constraint_edges()
                .exclude_outer_faces(true)
                .with_max_additional_vertices(4 * count + 5000),
        );
        let mut is_outside = vec![false; mesh.num_all_faces()];
        refined.excluded_faces.iter().for_each(|face| is_outside[face.index()] = true);
        Ok(Self {
            points: mesh
                .vertices()
                .map(|vertex| Vec2::new(vertex.position().x, vertex.position().y))
                .collect(),
            triangles: mesh
                .inner_faces()
                .filter(|face| !is_outside[face.index()])
                .map(|face| face.vertices().map(|vertex| vertex.index()))
                .collect(),
        })
    }

    pub fn area(&self, triangle: &[usize; 3]) -> f64 {
        polygon::area(&triangle.map(|corner| self.points[corner]))
    }

    /// Each edge with its weight, for a conductivity that is given at the edge's two ends.
    pub fn edges(&self, conductivity: impl Fn(usize, usize) -> f64) -> Vec<([usize; 2], f64)> {
        let mut halves = Vec::new();
        for &[a, b, c] in &self.triangles {
            for [from, to, apex] in [[a, b, c], [b, c, a], [c, a, b]] {
                let [p, q] = [from, to].map(|end| self.points[end] - self.points[apex]);
                halves.push((
                    [from.min(to), from.max(to)],
                    (p.dot(&q) / p.perp(&q).abs().max(1e-100)).clamp(-1e3, 1e3) / 2.0,
                ));
            }
        }
        halves.sort_by_key(|half| half.0);
        let whole = |run: &[([usize; 2], f64)]| {
            (
                run[0].0,
                run.iter().map(|half| half.1).sum::<f64>().max(1e-3) * conductivity(run[0].0[0], run[0].0[1]),
            )
        };
        halves.chunk_by(|a, b| a.0 == b.0).map(whole).collect()
    }
}

/// At each node, what flows into it from its source and along its edges.
pub fn inflows(edges: &[([usize; 2], f64)], sources: &[f64], values: &[f64]) -> Vec<f64> {
    let mut sums = sources.to_vec();
    for &([a, b], weight) in edges {
        let flow = weight * (values[b] - values[a]);
        (sums[a], sums[b]) = (sums[a] + flow, sums[b] - flow);
    }
    sums
}

/// Changes the values past the `fixed` first ones until nothing flows into those, by conjugate gradients.
pub fn solve(
    job: &Job,
    edges: &[([usize; 2], f64)],
    sources: &[f64],
    values: &mut [f64],
    fixed: usize,
) -> Result<()> {
    let (mut diagonal, none) = (vec![f64::MIN_POSITIVE; values.len()], vec![0.0; values.len()]);
    edges.iter().for_each(|(ends, weight)| ends.iter().for_each(|&end| diagonal[end] += weight));
    let scaled = |residual: &[f64]| {
        (0..residual.len())
            .map(|i| if i < fixed { 0.0 } else { residual[i] / diagonal[i] })
            .collect::<Vec<_>>()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut residual = inflows(edges, sources, values);
    let mut direction = scaled(&residual);
    let (mut energy, first) = (dot(&residual, &direction), dot(&residual, &direction));
    for _ in 0..10 * values.len() {
        if energy <= 1e-16 * first {
            break;
        }
        job.check()?;
        let change = inflows(edges, &none, &direction);
        let step = -energy / dot(&direction, &change);
        (0..values.len()).for_each(|i| {
            (values[i], residual[i]) = (values[i] + step * direction[i], residual[i] + step * change[i])
        });
        let descent = scaled(&residual);
        let before = std::mem::replace(&mut energy, dot(&residual, &descent));
        direction.iter_mut().zip(descent).for_each(|(own, descent)| *own = descent + *own * energy / before);
    }
    Ok(())
}
