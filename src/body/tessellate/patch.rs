//! One face's triangles: a constrained Delaunay triangulation of its rim and its grid, refined where it
//! still misses the chord.

use rustc_hash::FxHashSet;
use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, Point2, Triangulation};

use super::grid::Grid;
use super::rim::{Corner, Link, Rim};
use super::{Limits, untangle};
use crate::error::Result;
use crate::geom::{Vec2, Vec3, polygon, triangle, unit};
use crate::job::Job;

/// A grid point within this many cells of the rim is left out.
const CLEARANCE: f64 = 0.4;
/// The rounds of refinement after which a face is given up as degenerate.
const ROUNDS: usize = 14;
/// About the most grid points that are triangulated in one step, which cannot be canceled.
const BULK: usize = 40_000;

#[derive(Default)]
pub struct Patch {
    pub corners: Vec<Corner>,
    /// Counterclockwise in the parameters.
    pub triangles: Vec<[usize; 3]>,
    pub is_doubtful: bool,
}

impl Patch {
    /// Whether a triangle has three nodes, as one that lies along a pole has not.
    pub fn is_whole(&self, triangle: &[usize; 3]) -> bool {
        polygon::sides(triangle).all(|[a, b]| a != b && !self.corners[a].is_same_node(&self.corners[b]))
    }

    pub fn whole_triangles(&self) -> impl Iterator<Item = [usize; 3]> + Clone {
        self.triangles.iter().copied().filter(|triangle| self.is_whole(triangle))
    }
}

pub enum Attempt {
    Done(Patch),
    /// The sampled loops cross. These segments should be halved.
    Tangled(Vec<(u32, u32)>),
}

/// With `must_succeed`, loops that cross still give triangles, whose border is exactly those loops.
pub fn triangulate(
    job: &Job,
    mut rim: Rim,
    grid: &Grid,
    limits: Limits,
    must_succeed: bool,
) -> Result<Attempt> {
    if let Some(patch) = fill(job, &rim, grid, limits)? {
        return Ok(Attempt::Done(patch));
    } else if !must_succeed {
        return Ok(Attempt::Tangled(untangle::segments_to_halve(job, &rim)?));
    }
    let mut ears = untangle::clip_crossings(job, &mut rim)?;
    let mut filled = fill(job, &rim, grid, limits)?;
    if filled.is_none() {
        ears.extend(untangle::clip_curls(&mut rim));
        filled = fill(job, &rim, grid, limits)?;
    }
    let mut patch = filled.unwrap_or_else(|| {
        rim.loops.iter().for_each(|links| ears.extend(untangle::fill_alone(&rim, links)));
        Patch { corners: rim.corners.clone(), ..Patch::default() }
    });
    // An ear that is no wider than the chord changes nothing that matters.
    patch.is_doubtful |= ears.iter().any(|ear| width(&ear.map(|i| rim.corners[i].point)) > limits.chord);
    patch.triangles.extend(ears);
    Ok(Attempt::Done(patch))
}

pub fn width(corners: &[Vec3; 3]) -> f64 {
    let longest = polygon::sides(corners).map(|[a, b]| (a - b).norm()).fold(f64::MIN_POSITIVE, f64::max);
    2.0 * triangle::area_vector(corners).norm() / longest
}

struct Site {
    corner: usize,
    position: Point2<f64>,
}

impl Site {
    fn new(corners: &[Corner], corner: usize) -> Self {
        let place = corners[corner].place;
        Self { corner, position: spade::mitigate_underflow(Point2::new(place.x, place.y)) }
    }
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.position
    }
}

type Delaunay = ConstrainedDelaunayTriangulation<Site>;

/// `None` if the loops cross, touch, or are not nested the way that they turn.
fn fill(job: &Job, rim: &Rim, grid: &Grid, limits: Limits) -> Result<Option<Patch>> {
    let mut corners = rim.corners.clone();
    corners.extend(job.collect(grid_points(rim, grid).into_iter().map(|place| Corner::inner(grid, place)))?);
    job.check()?;

    // Untangling leaves corners that no loop has any more.
    let (mut sites, mut numbers) = (Vec::new(), vec![usize::MAX; corners.len()]);
    let (inner, share) =
        (rim.corners.len()..corners.len(), BULK as f64 / (corners.len() - rim.corners.len()) as f64);
    // Multiples of the golden ratio pick points from all over, so that each later one changes only a few triangles.
    let is_early = |corner: &usize| (*corner as f64 * 0.618_033_988_749_895).fract() < share;
    for corner in rim.loops.iter().flatten().map(|link| link.corner).chain(inner.clone().filter(is_early)) {
        if numbers[corner] == usize::MAX {
            numbers[corner] = sites.len();
            sites.push(Site::new(&corners, corner));
        }
    }
    let ends = |segment: [Link; 2]| segment.map(|link| numbers[link.corner]);
    let border: Vec<_> = rim.segments().map(ends).filter(|[a, b]| a != b).collect();
    let (count, mut crosses) = (sites.len(), false);
    let delaunay = Delaunay::try_bulk_load_cdt(sites, border.clone(), |_| crosses = true);
    let Some(mut delaunay) = delaunay.ok().filter(|all| !crosses && all.num_vertices() == count) else {
        return Ok(None);
    };
    let mut last = handle(0);
    for corner in inner.filter(|corner| !is_early(corner)) {
        job.check()?;
        let Ok(site) = delaunay.insert_with_hint(Site::new(&corners, corner), last) else { return Ok(None) };
        last = site;
    }

    let (count, mut checked) = (delaunay.num_vertices(), 0);
    for round in 0.. {
        job.check()?;
        let Some(triangles) = inside(job, &delaunay, &border)? else { return Ok(None) };
        let is_free = |a: usize, b: usize| !delaunay.exists_constraint(handle(a), handle(b));
        let corner = |site: usize| delaunay.vertex(handle(site)).data().corner;
        let is_new = |sites: &&[usize; 3]| !grid.is_flat() && sites.iter().any(|&site| site >= checked);
        let wanted = job.gather("Tessellating", triangles.len(), 4096, |range, wanted| {
            wanted.extend(triangles[range].iter().filter(is_new).filter_map(|sites| {
                let own = sites.map(|site| &corners[corner(site)]);
                Some((
                    where_it_sags(grid, own, limits.chord, |i, j| is_free(sites[i], sites[j]))?,
                    handle(sites[0]),
                ))
            }));
        })?;
        if wanted.is_empty() || round == ROUNDS || corners.len() > 40 * count + 2000 {
            let triangles = job.collect(triangles.iter().map(|sites| sites.map(corner)))?;
            return Ok(Some(Patch { corners, triangles, is_doubtful: !wanted.is_empty() }));
        }
        checked = delaunay.num_vertices();
        let mut seen = FxHashSet::default();
        for (place, near) in
            wanted.into_iter().filter(|(place, _)| seen.insert([place.x, place.y].map(f64::to_bits)))
        {
            job.check()?;
            corners.push(Corner::inner(grid, place));
            let site = Site::new(&corners, corners.len() - 1);
            let is_new = match delaunay.locate_with_hint(site.position, near) {
                spade::PositionInTriangulation::OnFace(_) => true,
                spade::PositionInTriangulation::OnEdge(edge) => {
                    !delaunay.is_constraint_edge(edge.as_undirected())
                }
                _ => false,
            };
            if !is_new || delaunay.insert_with_hint(site, near).is_err() {
                corners.pop();
            }
        }
    }
    unreachable!("the last round returns")
}

fn handle(index: usize) -> FixedVertexHandle {
    FixedVertexHandle::from_index(index)
}

/// The triangles to the left of the border, if they have exactly that border.
fn inside(job: &Job, delaunay: &Delaunay, border: &[[usize; 2]]) -> Result<Option<Vec<[usize; 3]>>> {
    let (mut is_border, mut pending) = (vec![false; delaunay.num_directed_edges()], Vec::new());
    for &[from, to] in border {
        match delaunay.get_edge_from_neighbors(handle(from), handle(to)) {
            Some(edge) if !std::mem::replace(&mut is_border[edge.index()], true) => pending.push(edge.face()),
            _ => return Ok(None),
        }
    }
    let (mut is_seen, mut triangles) = (vec![false; delaunay.num_all_faces()], Vec::new());
    while let Some(face) = pending.pop() {
        let Some(face) = face.as_inner() else { return Ok(None) };
        if !std::mem::replace(&mut is_seen[face.index()], true) {
            job.tick(triangles.len())?;
            triangles.push(face.vertices().map(|vertex| vertex.index()));
            for edge in face.adjacent_edges().into_iter().filter(|edge| !is_border[edge.index()]) {
                if is_border[edge.rev().index()] {
                    return Ok(None);
                }
                pending.push(edge.rev().face());
            }
        }
    }
    Ok(Some(triangles))
}

/// The place at which to split a triangle that misses the chord. `is_free` tells its sides from the rim.
fn where_it_sags(
    grid: &Grid,
    corners: [&Corner; 3],
    chord: f64,
    is_free: impl Fn(usize, usize) -> bool,
) -> Option<Vec2> {
    let points = corners.map(|corner| corner.point);
    let sag = |weights: [f64; 3]| {
        let uv: Vec2 = (0..3).map(|i| corners[i].uv * weights[i]).sum();
        let (target, (point, [u, v])) = (triangle::blend(&points, &weights), grid.surface.tangents(uv));
        // The surface's point may be far to the side, and then its tangent plane only gives a first idea.
        let rough = (target - point).dot(&unit(u.cross(&v))).abs();
        let is_aside = (target - point).norm() > 1.5 * rough;
        if rough > chord && is_aside {
            (grid.surface.point(grid.surface.project_near(&target, uv)) - target).norm()
        } else {
            rough
        }
    };
    let sides = [(0, 1), (1, 2), (2, 0)].into_iter().filter(|&(i, j)| !corners[i].is_same_node(corners[j]));
    if sides.clone().count() < 3 {
        return None;
    }
    let halfway =
        |(i, j): (usize, usize)| sag(std::array::from_fn(|k| if k == i || k == j { 0.5 } else { 0.0 }));
    // The neighbor looks at the sides that run the other way.
    let own = sides.filter(|&(i, j)| {
        (corners[i].place.x, corners[i].place.y) < (corners[j].place.x, corners[j].place.y)
    });
    let worst = own
        .map(|side| (halfway(side), side))
        .filter(|&(sag, (i, j))| sag > chord && is_free(i, j))
        .max_by(|a, b| a.0.total_cmp(&b.0));
    match worst {
        Some((_, (i, j))) => Some((corners[i].place + corners[j].place) / 2.0),
        None => (sag([1.0 / 3.0; 3]) > chord)
            .then(|| corners.iter().map(|corner| corner.place).sum::<Vec2>() / 3.0),
    }
}

/// The grid's crossings that lie well inside the rim.
fn grid_points(rim: &Rim, grid: &Grid) -> Vec<Vec2> {
    let [columns, rows] = grid.counts();
    if columns < 2 || rows < 2 {
        return Vec::new();
    }
    let between = |a: f64, b: f64, margin: f64, count: usize| {
        (a.min(b) - margin).ceil().max(1.0) as usize
            ..((a.max(b) + margin).floor() + 1.0).min(count as f64) as usize
    };
    let (mut crossings, mut blocked) = (vec![Vec::new(); rows], FxHashSet::default());
    for [a, b] in rim.segments().map(|segment| rim.places(segment)) {
        for row in between(a.y, b.y, CLEARANCE, rows) {
            crossings[row].extend(polygon::crossing([a, b], row as f64));
            blocked.extend(between(a.x, b.x, CLEARANCE, columns).map(|column| (column, row)).filter(
                |&(column, row)| {
                    let (a, b, point) = (a.push(0.0), b.push(0.0), Vec3::new(column as f64, row as f64, 0.0));
                    (a.lerp(&b, triangle::along_segment(&a, &b, &point)) - point).norm() < CLEARANCE
                },
            ));
        }
    }
    let mut points = Vec::new();
    for (row, crossings) in crossings.iter_mut().enumerate() {
        crossings.sort_by(f64::total_cmp);
        let inside =
            crossings.as_chunks::<2>().0.iter().flat_map(|&[from, to]| between(from, to, 0.0, columns));
        points.extend(
            inside
                .filter(|&column| !blocked.contains(&(column, row)))
                .map(|column| Vec2::new(column as f64, row as f64)),
        );
    }
    points
}
