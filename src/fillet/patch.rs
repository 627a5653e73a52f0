//! Filling a corner between fillets.
//!
//! The outline is laid flat, and a thin plate is clamped to it. If a ball could sweep the corner, or nearly, the
//! plate gives only the distance from what it sweeps, so that spheres and tori come out exact.

use nalgebra::{DMatrix, Vector4};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};

use super::section::Section;
use crate::geom::{Interval, Mat3, Vec2, Vec3, perpendicular, polygon, triangle, unit};

const ROUNDS: usize = 8;
const MOST_NODES: usize = 50_000;
/// About the most nodes of an outline that hold the plate.
const MOST_CLAMPS: usize = 160;
/// A sweep guides a patch whose outline is within this share of the radius from it.
const NEARLY_SWEPT: f64 = 0.15;

/// A point with its normal, which is zero on a crease.
pub type Pose = (Vec3, Vec3);

/// The triangles number the nodes of the outline first, and then those inside.
pub struct Patch {
    pub inside: Vec<Vec3>,
    pub triangles: Vec<[usize; 3]>,
}

/// What a ball sweeps as it rolls over a face, together with that face to the right of its path.
#[derive(Clone)]
pub struct Sweep {
    pub spine: Vec<Vec3>,
    /// The face's normal, and how far below the face the spine lies.
    pub up: Vec3,
    pub depth: f64,
}

impl Sweep {
    /// The ball where the spines of these fillets come nearest to each other, if all bend the same way.
    pub fn ball(ends: &[Section]) -> Option<Self> {
        let across = |own: &Section| Mat3::identity() * (1.0 + 1e-6) - own.tangent * own.tangent.transpose();
        let pull: Vec3 = ends.iter().map(|own| across(own) * (own.center - ends[0].center)).sum();
        let center = ends[0].center + ends.iter().map(across).sum::<Mat3>().try_inverse()? * pull;
        let depth = ends.iter().map(|own| own.sign * own.radius).sum::<f64>() / ends.len() as f64;
        ends.iter().all(|own| own.sign == ends[0].sign).then(|| Self {
            spine: vec![center; 2],
            up: Vec3::zeros(),
            depth,
        })
    }

    fn height(&self, point: &Vec3) -> f64 {
        let (foot, normal) = self.pose(point);
        (point - foot).dot(&normal)
    }

    /// Its point nearest to this one.
    fn pose(&self, point: &Vec3) -> Pose {
        let feet = self.spine.windows(2).map(|pair| {
            (pair[0].lerp(&pair[1], triangle::along_segment(&pair[0], &pair[1], point)), pair[1] - pair[0])
        });
        let nearest =
            feet.min_by(|a, b| (a.0 - point).norm_squared().total_cmp(&(b.0 - point).norm_squared()));
        let (center, heading) = nearest.expect("a spine has two points");
        if heading.cross(&self.up).dot(&(point - center)) > 0.0 {
            return (point + self.up * (self.depth - self.up.dot(&(point - center))), self.up);
        }
        (center + unit(point - center) * self.depth.abs(), unit(point - center) * self.depth.signum())
    }
}

/// A flat face.
pub fn flat(outline: &[Vec3], normal: &Vec3) -> Option<Patch> {
    let places = laid_flat(outline, normal)?;
    Some(Patch { inside: Vec::new(), triangles: triangulate(&places, places.len())? })
}

/// A smooth patch of triangles about `step` long that keep to `chord`.
pub fn smooth(outline: &[Pose], sweeps: &[Sweep], step: f64, chord: f64) -> Option<Patch> {
    let points: Vec<_> = outline.iter().map(|pose| pose.0).collect();
    let flat = views(outline).into_iter().find_map(|up| Some((up, laid_flat(&points, &up)?)));
    let (up, border) = flat.map_or_else(|| (None, on_circle(&points)), |(up, border)| (Some(up), border));
    let misfit = |sweep: &&Sweep| {
        points.iter().map(|point| sweep.height(point).abs()).fold(0.0, f64::max) / sweep.depth.abs()
    };
    let sweep = sweeps
        .iter()
        .min_by(|a, b| misfit(a).total_cmp(&misfit(b)))
        .filter(|sweep| misfit(sweep) < NEARLY_SWEPT);
    let is_exact = sweep.is_some_and(|sweep| misfit(&sweep) * sweep.depth.abs() <= chord / 2.0);
    let clamps = clamps(outline, &border, up, 0.02 * step).into_iter();
    let plate = Plate::through(
        clamps
            .map(|(place, point)| {
                (
                    place,
                    (point - points[0])
                        .push(sweep.filter(|_| !is_exact).map_or(0.0, |sweep| sweep.height(&point))),
                )
            })
            .collect(),
    )?;
    let point = |place: Vec2| {
        let value = plate.at(place);
        sweep
            .map(|sweep| sweep.pose(&(points[0] + value.xyz())))
            .map_or(points[0] + value.xyz(), |(point, normal)| point + normal * value.w)
    };

    let step = step.max((polygon::area(&border) / MOST_NODES as f64).sqrt());
    let mut places = [border.clone(), lattice(&border, 0.85 * step)].concat();
    let mut all: Vec<_> =
        points.iter().copied().chain(places[border.len()..].iter().map(|&place| point(place))).collect();
    for round in 0.. {
        let triangles = triangulate(&places, border.len())?;
        let known = places.len();
        for corners in triangles.iter().filter(|_| round < ROUNDS && known < MOST_NODES) {
            let is_inner = |&[a, b]: &[usize; 2]| a >= border.len() || b != (a + 1) % border.len();
            let length = |[a, b]: &[usize; 2]| (all[*a] - all[*b]).norm();
            let longest = triangle::sides(*corners)
                .into_iter()
                .filter(is_inner)
                .max_by(|a, b| length(a).total_cmp(&length(b)));
            let facing = unit(triangle::area_vector(&corners.map(|corner| all[corner])));
            // Three nodes of one arc make a triangle that stands on edge.
            let is_upright = corners.iter().all(|&corner| corner < border.len())
                && corners.iter().any(|&corner| facing.dot(&outline[corner].1) < 0.9);
            for among in longest.iter().map(|side| &side[..]).chain([&corners[..]]) {
                let place = among.iter().map(|&corner| places[corner]).sum::<Vec2>() / among.len() as f64;
                let own = point(place);
                let room =
                    among.iter().map(|&corner| (all[corner] - own).norm()).fold(f64::INFINITY, f64::min);
                let is_needed = is_upright || (own - all[among[0]]).dot(&facing).abs() > 0.85 * chord;
                if is_needed
                    && room > 0.2 * step
                    && all[known..].iter().all(|other| (other - own).norm() > 0.8 * room)
                {
                    places.push(place);
                    all.push(own);
                    break;
                }
            }
        }
        if places.len() == known {
            return Some(Patch { inside: all.split_off(border.len()), triangles });
        }
    }
    unreachable!("the last round adds nothing")
}

/// Directions to see an outline from, best first: the one that its steepest normal is nearest to, and the mean.
fn views(outline: &[Pose]) -> [Vec3; 2] {
    let area =
        unit(polygon::sides(outline).map(|[a, b]| (a.0 - outline[0].0).cross(&(b.0 - outline[0].0))).sum());
    let steepest = |up: &Vec3| {
        outline
            .iter()
            .map(|pose| pose.1)
            .filter(|normal| normal.norm() > 0.0)
            .min_by(|a, b| a.dot(up).total_cmp(&b.dot(up)))
            .unwrap_or(area)
    };
    [unit((2..100).fold(area, |up, round| up.lerp(&steepest(&up), 1.0 / f64::from(round)))), area]
}

fn flattened(arm: &Vec3, up: &Vec3) -> Vec2 {
    Vec2::new(perpendicular(up).dot(arm), up.cross(&perpendicular(up)).dot(arm))
}

/// The outline as seen from `up`, if it then runs counterclockwise and does not cross itself.
fn laid_flat(outline: &[Vec3], up: &Vec3) -> Option<Vec<Vec2>> {
    let places: Vec<_> = outline.iter().map(|point| flattened(&(point - outline[0]), up)).collect();
    (polygon::area(&places) > 0.0 && polygon::first_crossing(std::slice::from_ref(&places)).is_none())
        .then_some(places)
}

/// The outline as a circle of the same length.
fn on_circle(outline: &[Vec3]) -> Vec<Vec2> {
    let lengths = polygon::sides(outline).map(|[a, b]| (b - a).norm());
    let radius = lengths.clone().sum::<f64>() / std::f64::consts::TAU;
    let angles = lengths.scan(0.0, |way, length| Some(std::mem::replace(way, *way + length) / radius));
    angles.map(|angle| Vec2::new(angle.cos(), angle.sin()) * radius).collect()
}

/// The points of a triangular lattice that are well inside a polygon.
fn lattice(border: &[Vec2], spacing: f64) -> Vec<Vec2> {
    let (heights, polygons) = (Interval::around(border.iter().map(|place| place.y)), [border.to_vec()]);
    let rows = (heights.length() / (0.87 * spacing)).round().max(1.0) as usize;
    let is_clear = |place: &Vec2| {
        polygon::sides(border).all(|side| {
            triangle::distance_to_segment(side.map(|end| end.push(0.0)), &place.push(0.0)) > 0.5 * spacing
        })
    };
    let mut places = Vec::new();
    for (row, y) in heights.steps(rows).enumerate() {
        for &[from, to] in polygon::crossings(&polygons, y).as_chunks().0 {
            let columns = (from / spacing).floor() as i64..=(to / spacing).ceil() as i64;
            let xs = columns
                .map(|column| (column as f64 + (row % 2) as f64 / 2.0) * spacing)
                .filter(|&x| from < x && x < to);
            places.extend(xs.map(|x| Vec2::new(x, y)).filter(is_clear));
        }
    }
    places
}

/// The triangles inside the polygon of the first `count` places.
fn triangulate(places: &[Vec2], count: usize) -> Option<Vec<[usize; 3]>> {
    let sites = places.iter().map(|place| spade::mitigate_underflow(Point2::new(place.x, place.y))).collect();
    let mut crosses = false;
    let border = (0..count).map(|index| [index, (index + 1) % count]).collect();
    let all =
        ConstrainedDelaunayTriangulation::<Point2<f64>>::try_bulk_load_cdt(sites, border, |_| crosses = true)
            .ok()?;
    // A triangle on the outline alone is inside if its corners follow each other around it.
    let is_inside = |&[a, b, c]: &[usize; 3]| {
        a.max(b).max(c) >= count || [a < b, b < c, c < a].iter().filter(|&&rises| rises).count() == 2
    };
    let triangles =
        all.inner_faces().map(|face| face.vertices().map(|vertex| vertex.index())).filter(is_inside);
    (!crosses && all.num_vertices() == places.len()).then(|| triangles.collect())
}

/// Where the plate is held: at nodes of the outline, and `reach` outside them on their tangent planes. Without
/// the direction `up` from which the outline was seen, it lies on a circle.
fn clamps(outline: &[Pose], border: &[Vec2], up: Option<Vec3>, reach: f64) -> Vec<(Vec2, Vec3)> {
    let (count, mut clamps) = (outline.len(), Vec::new());
    for (index, &(point, normal)) in outline.iter().enumerate() {
        let (before, after) =
            (point - outline[(index + count - 1) % count].0, outline[(index + 1) % count].0 - point);
        let is_corner = triangle::angle(&before, &after) > 0.6;
        if !is_corner && (index % count.div_ceil(MOST_CLAMPS) > 0 || before.norm() < 5.0 * reach) {
            continue;
        }
        clamps.push((border[index], point));
        let outward = unit((unit(before) + unit(after)).cross(&normal)) * reach;
        let shift = up.map_or(border[index].normalize() * reach, |up| flattened(&outward, &up));
        clamps.extend(
            (!is_corner && shift.norm() > 0.1 * reach).then_some((border[index] + shift, point + outward)),
        );
    }
    clamps
}

/// The thin-plate spline through values at places.
struct Plate {
    /// In units of `size`.
    places: Vec<Vec2>,
    size: f64,
    /// One row for each place, and three for the linear part.
    factors: DMatrix<f64>,
}

impl Plate {
    fn through(clamps: Vec<(Vec2, Vector4<f64>)>) -> Option<Self> {
        let (count, size) = (clamps.len(), clamps.iter().map(|clamp| clamp.0.norm()).fold(0.0, f64::max));
        let mut plate = Self {
            places: clamps.iter().map(|clamp| clamp.0 / size).collect(),
            size,
            factors: DMatrix::zeros(count + 3, 4),
        };
        let mut matrix = DMatrix::zeros(count + 3, count + 3);
        for (row, (place, value)) in clamps.into_iter().enumerate() {
            plate
                .terms(place)
                .enumerate()
                .for_each(|(column, term)| (matrix[(row, column)], matrix[(column, row)]) = (term, term));
            plate.factors.set_row(row, &value.transpose());
        }
        matrix.lu().solve_mut(&mut plate.factors).then_some(plate)
    }

    fn terms(&self, place: Vec2) -> impl Iterator<Item = f64> {
        let place = place / self.size;
        let squares = self.places.iter().map(move |other| (other - place).norm_squared());
        squares.map(|square| square * square.max(f64::MIN_POSITIVE).ln()).chain([1.0, place.x, place.y])
    }

    fn at(&self, place: Vec2) -> Vector4<f64> {
        self.terms(place)
            .enumerate()
            .map(|(row, term)| Vector4::from_fn(|column, _| term * self.factors[(row, column)]))
            .sum()
    }
}
