//! Properties of random trees.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::geom::Vec3;
use crate::graded::{Graded, Grid};
use crate::job::Job;
use crate::testing::models::*;
use crate::testing::{context, job, random_points};

/// Makes the same tree at any size and place, and notes the shapes in it.
struct Grower {
    random: Rng,
    scale: f64,
    shift: f64,
    shapes: Vec<Value>,
}

impl Grower {
    fn new(seed: u64, scale: f64, shift: f64) -> Self {
        Self { random: Rng::with_seed(seed), scale, shift, shapes: Vec::new() }
    }

    fn length(&mut self, low: f64, high: f64) -> f64 {
        self.scale * (low + (high - low) * self.random.f64())
    }

    fn point(&mut self, low: f64, high: f64) -> [f64; 3] {
        [0; 3].map(|_| self.shift + self.length(low, high))
    }

    fn tree(&mut self, depth: usize) -> Value {
        if depth > 0 {
            let operation =
                ["union", "union", "partition", "difference", "intersection"][self.random.usize(..5)];
            let second = self.random.usize(..depth);
            let operands = [self.tree(depth - 1), self.tree(second)];
            return json!({ operation: operands, "alpha": self.random.f64(), "blend": self.length(1.0, 4.0) });
        }
        let (point, width) = (self.point(-5.0, 5.0), self.length(2.0, 9.0));
        let composition = match self.random.usize(..4) {
            0 => json!("alloy"),
            1 => ramp(json!({ "distance": "surface" }), width),
            2 => ramp(json!({ "distance": { "point": point } }), width),
            _ => {
                json!({ "blend": [{ "from": { "point": point }, "material": "copper" }, { "from": "surface", "material": "steel" }] })
            }
        };
        let primitive = match self.random.usize(..3) {
            0 => block(self.point(-6.0, -1.0), self.point(1.0, 6.0), composition),
            1 => ball(self.point(-3.0, 3.0), self.length(3.0, 5.0), composition),
            _ => rod(self.point(-5.0, 0.0), self.point(0.0, 5.0), self.length(2.0, 4.0), composition),
        };
        self.shapes.push(primitive.clone());
        primitive
    }
}

/// Pairs of points on either side of a shape's surface, very close together.
fn straddling(shape: &Graded, seed: u64) -> Vec<Vec3> {
    let (center, points) = (shape.bounds().center(), random_points(seed, 150, 1.0));
    let mut pairs: Vec<_> =
        points.into_iter().flat_map(|way| [center, center + way.normalize() * 30.0]).collect();
    for _ in 0..24 {
        let middles: Vec<_> = pairs.chunks(2).map(|pair| (pair[0] + pair[1]) / 2.0).collect();
        for ((pair, found), middle) in pairs.chunks_mut(2).zip(fractions(shape, &middles)).zip(middles) {
            pair[usize::from(found.sum() == 0.0)] = middle;
        }
    }
    pairs
}

#[test]
fn fractions_sum_to_one_and_are_continuous_across_every_interface() {
    let (seeds, mut crossed) = (std::env::var("DIESMITH_SEEDS").map_or(12, |own| own.parse().unwrap()), 0);
    for seed in 0..seeds {
        let mut grower = Grower::new(seed, 1.0, 0.0);
        let tree = graded(grower.tree(3));
        for found in fractions(&tree, &random_points(seed, 2000, 7.0)) {
            assert!(
                found.min() >= 0.0 && (found.sum() == 0.0 || (found.sum() - 1.0).abs() < 1e-12),
                "{seed}"
            );
        }
        for shape in grower.shapes {
            let points = straddling(&graded(shape), seed);
            for (pair, points) in fractions(&tree, &points).chunks(2).zip(points.chunks(2)) {
                if pair[0].sum() > 0.0 && pair[1].sum() > 0.0 {
                    assert!((pair[0] - pair[1]).amax() < 1e-4, "seed {seed} at {:?}: {pair:?}", points[0]);
                    crossed += 1;
                }
            }
        }
    }
    assert!(crossed > 1000);
}

#[test]
fn size_place_and_threads_change_nothing() {
    for seed in 0..2 {
        let tree = |scale: f64, shift: f64| graded(Grower::new(seed, scale, shift).tree(2));
        let (usual, points) = (tree(1.0, 0.0), random_points(seed, 2000, 6.0));
        let expected = fractions(&usual, &points);
        for (scale, shift) in [(1e-3, 0.0), (1e3, 0.0), (1.0, 1e4)] {
            let moved: Vec<_> = points.iter().map(|point| (point * scale).add_scalar(shift)).collect();
            let gap = crate::testing::largest_gap(&fractions(&tree(scale, shift), &moved), &expected);
            assert!(gap < 1e-6, "{seed}, {scale}, {shift}: {gap}");
        }
        let grid = Grid::new(&usual.bounds(), Vec3::repeat(0.4), None).unwrap();
        let voxels = |job: &Job| usual.scan(job, &grid, |_, own| Ok(own.to_vec())).unwrap().concat();
        assert!(voxels(&Job::new(&context(1))) == voxels(&job()));
    }
}
