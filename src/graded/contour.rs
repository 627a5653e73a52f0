//! A closed body for each band of composition, by marching tetrahedra on labels.
//!
//! Each voxel center has a band or none. Neighbors share their nodes and triangles, so the bodies leave no gap, and
//! on tetrahedra each is a manifold whatever the labels are.

use rustc_hash::FxHashMap;

use super::bands::{Bands, Key};
use super::{Graded, Grid, Probe, STEP};
use crate::error::{Error, Kind, Result};
use crate::geom::{Vec3, triangle};
use crate::job::Job;

const OUTSIDE: u32 = u32::MAX;
const HALVINGS: usize = 8;
/// Kuhn's six tetrahedra of a cube, whose corners have a bit for each axis.
const TETRAHEDRA: [[usize; 4]; 6] =
    [[0, 1, 3, 7], [0, 1, 5, 7], [0, 2, 3, 7], [0, 2, 6, 7], [0, 4, 5, 7], [0, 4, 6, 7]];

pub struct Banded {
    pub nodes: Vec<Vec3>,
    pub bodies: Vec<Band>,
}

pub struct Band {
    pub fractions: Vec<f64>,
    /// Facing out.
    pub triangles: Vec<[u32; 3]>,
}

/// A node of the result, as the ascending lattice points of its edge, face or tetrahedron. The last one repeats.
type Site = [u32; 4];

/// The labels of the voxel centers, with a layer of none around them.
struct Lattice<'a> {
    grid: &'a Grid,
    counts: [usize; 3],
    labels: Vec<u32>,
}

impl Graded {
    /// Figures: those of the grid, and `bands`.
    pub fn banded(&self, job: &Job, grid: &Grid, levels: usize) -> Result<Banded> {
        let mut bands = Bands::new(levels)?;
        let lattice = Lattice::new(job, self, grid, &mut bands)?;
        let [width, depth, height] = lattice.counts;
        let cubes = || (0..height - 1).flat_map(|k| (0..depth - 1).map(move |j| (k * depth + j) * width));
        let rows: Vec<_> = cubes().collect();
        let mixed = job.gather("Finding bands", rows.len(), 64, |range, found| {
            let all = rows[range].iter().flat_map(|&first| first..first + width - 1);
            found.extend(all.filter(|&cube| lattice.is_mixed(cube)));
        })?;
        job.afford("the bands' triangles", mixed.len() as u64, 3000)?;
        let facets = job.gather("Finding bands", mixed.len(), 1024, |range, found| {
            for corners in mixed[range].iter().map(|&cube| lattice.corners(cube)) {
                TETRAHEDRA.iter().for_each(|own| lattice.march(own.map(|corner| corners[corner]), found));
            }
        })?;

        let (mut numbers, mut sites) = (FxHashMap::default(), Vec::new());
        let mut triangles = vec![Vec::new(); bands.all.len()];
        for batch in facets.chunks(1 << 16) {
            job.progress("Finding bands", 1.0)?;
            for (corners, [back, front]) in batch {
                let [a, b, c] = corners.map(|site| {
                    *numbers.entry(site).or_insert_with(|| {
                        sites.push(site);
                        sites.len() as u32 - 1
                    })
                });
                for (label, corners) in [(*back, [a, b, c]), (*front, [a, c, b])] {
                    triangles.get_mut(label as usize).into_iter().for_each(|own| own.push(corners));
                }
            }
        }
        drop(facets);
        let crossings = job.map(STEP, sites.chunks(256), |sites| {
            let mut probe = Probe::new(job, self);
            let crossing = |&[a, b, c, _]: &Site| match b == c {
                true => lattice.crossing(&mut probe, &bands, [a, b]),
                false => Ok(Vec3::zeros()),
            };
            sites.iter().map(crossing).collect::<Result<Vec<_>>>()
        })?;
        let crossings = crossings.concat();
        let nodes = job.tabulate("Placing nodes", sites.len(), |index| {
            let edges = lattice.edges_that_place(&sites[index]);
            edges.iter().map(|edge| crossings[numbers[edge] as usize]).sum::<Vec3>() / edges.len() as f64
        })?;
        let body = |band: usize| Band {
            fractions: bands.mean(band),
            triangles: std::mem::take(&mut triangles[band]),
        };
        let bodies: Vec<_> = bands.in_order().into_iter().map(body).collect();
        if bodies.is_empty() {
            return Err(Error::data("no voxel has its center in the object; choose smaller voxels"));
        }
        job.figure("bands", bodies.len());
        Ok(Banded { nodes, bodies })
    }
}

fn site(points: &[u32]) -> Site {
    let mut site: Site = std::array::from_fn(|index| points[index.min(points.len() - 1)]);
    site[..points.len()].sort_unstable();
    std::array::from_fn(|index| site[index.min(points.len() - 1)])
}

impl<'a> Lattice<'a> {
    fn new(job: &Job, graded: &Graded, grid: &'a Grid, bands: &mut Bands) -> Result<Self> {
        let counts = [grid.counts[0], grid.counts[1], grid.layers.len()].map(|count| count + 2);
        let (count, empty) = (counts.iter().product::<usize>(), bands.clone());
        if count >= OUTSIDE as usize {
            return Err(Error::new(Kind::Limit, "bands can be made of at most four billion voxels"));
        }
        job.afford("the bands' voxels", count as u64, 8)?;
        let batches = graded.scan(job, grid, |rows, fractions| {
            let mut own = empty.clone();
            let label = |voxel: &[f64]| {
                if voxel.iter().any(|&share| share > 0.0) { own.add(voxel, 1.0) } else { OUTSIDE }
            };
            let labels: Vec<_> = fractions.chunks_exact(graded.materials.count()).map(label).collect();
            Ok((rows, labels, own))
        })?;
        let mut labels = vec![OUTSIDE; count];
        for (rows, own_labels, own) in batches {
            let numbers: Vec<_> = own.all.iter().map(|(key, sums)| bands.add_to(key, sums, 1.0)).collect();
            for (row, own) in rows.zip(own_labels.chunks_exact(grid.counts[0])) {
                let (j, k) = (row % grid.counts[1] + 1, row / grid.counts[1] - grid.layers.start + 1);
                let targets = labels[(k * counts[1] + j) * counts[0] + 1..].iter_mut().zip(own);
                targets.for_each(|(target, &label)| {
                    *target = numbers.get(label as usize).copied().unwrap_or(OUTSIDE)
                });
            }
        }
        Ok(Self { grid, counts, labels })
    }

    fn corners(&self, cube: usize) -> [u32; 8] {
        let [width, depth, _] = self.counts;
        std::array::from_fn(|bits| {
            (cube + (bits & 1) + width * ((bits >> 1 & 1) + depth * (bits >> 2))) as u32
        })
    }

    fn is_mixed(&self, cube: usize) -> bool {
        self.corners(cube).iter().any(|&corner| self.label(corner) != self.labels[cube])
    }

    fn label(&self, point: u32) -> u32 {
        self.labels[point as usize]
    }

    fn indices(&self, point: u32) -> Vec3 {
        let ([width, depth, _], point) = (self.counts, point as usize);
        Vec3::new((point % width) as f64, (point / width % depth) as f64, (point / width / depth) as f64)
    }

    /// Adds the triangles in a tetrahedron, each with the labels behind it and in front of it.
    fn march(&self, points: [u32; 4], found: &mut Vec<([Site; 3], [u32; 2])>) {
        let mut add = |mut corners: [Site; 3], between: [u32; 2]| {
            // Its side is taken where the nodes are central, which no rounding can upset.
            let ideal = corners.map(|site| {
                let own = site.chunk_by(|a, b| a == b).map(|run| self.indices(run[0]));
                own.clone().sum::<Vec3>() / own.count() as f64
            });
            if triangle::area_vector(&ideal).dot(&(self.indices(between[1]) - self.indices(between[0]))) < 0.0
            {
                corners.swap(1, 2);
            }
            found.push((corners, between.map(|point| self.label(point))));
        };
        let (like, unlike): (Vec<_>, Vec<_>) =
            points.iter().partition(|&&own| self.label(own) == self.label(points[0]));
        let is_simple = unlike.iter().all(|&own| self.label(own) == self.label(unlike[0]));
        match (&like[..], &unlike[..]) {
            (_, []) => {}
            (&[a], &[b, c, d]) | (&[b, c, d], &[a]) if is_simple => {
                add([b, c, d].map(|own| site(&[a, own])), [a, b])
            }
            (&[a, b], &[c, d]) if is_simple => {
                add([site(&[a, c]), site(&[a, d]), site(&[b, d])], [a, d]);
                add([site(&[a, c]), site(&[b, d]), site(&[b, c])], [b, c]);
            }
            _ => {
                for face in
                    [[0, 1, 2], [0, 1, 3], [0, 2, 3], [1, 2, 3]].map(|face| face.map(|own| points[own]))
                {
                    let mut cut = triangle::sides(face).to_vec();
                    cut.retain(|&[a, b]| self.label(a) != self.label(b));
                    match cut[..] {
                        [first, second] => add([site(&points), site(&first), site(&second)], first),
                        _ => cut.iter().for_each(|edge| add([site(&points), site(edge), site(&face)], *edge)),
                    }
                }
            }
        }
    }

    /// The edges whose crossings a node lies amid. On the object's surface they are those that leave it.
    fn edges_that_place(&self, own: &Site) -> Vec<Site> {
        let is_outer = own.iter().any(|&point| self.label(point) == OUTSIDE);
        let pairs =
            [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]].map(|pair| pair.map(|corner| own[corner]));
        let counts = |pair: &[u32; 2]| {
            let [a, b] = pair.map(|point| self.label(point));
            a != b && (!is_outer || a.max(b) == OUTSIDE)
        };
        let mut edges: Vec<_> = pairs.iter().filter(|pair| counts(pair)).map(|pair| site(pair)).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    /// Where an edge leaves the object, or else the band of its first end.
    fn crossing(&self, probe: &mut Probe, bands: &Bands, mut ends: [u32; 2]) -> Result<Vec3> {
        ends.sort_by_key(|&end| self.label(end));
        let (own, is_outer) = (&bands.all[self.label(ends[0]) as usize].0, self.label(ends[1]) == OUTSIDE);
        let (mut fractions, mut key) = (vec![0.0; own.len()], Key::new());
        let first = self.grid.center([0, 0, self.grid.layers.start]);
        let place = |indices: Vec3| first + indices.add_scalar(-1.0).component_mul(&self.grid.spacing);
        let [mut inside, mut beyond] = ends.map(|end| self.indices(end));
        for _ in 0..HALVINGS {
            let middle = (inside + beyond) / 2.0;
            let is_in_grid =
                (0..3).all(|axis| (0.5..=self.counts[axis] as f64 - 1.5).contains(&middle[axis]));
            let is_own = is_in_grid && probe.at(&place(middle), &mut fractions)? && {
                bands.key(&fractions, &mut key);
                is_outer || key == *own
            };
            *if is_own { &mut inside } else { &mut beyond } = middle;
        }
        Ok(place((inside + beyond) / 2.0))
    }
}
