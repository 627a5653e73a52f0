//! The bounding volume hierarchy behind every spatial search: median splits, equally full leaves.

use std::ops::Range;

use super::{Aabb, Vec3};
use crate::error::Result;
use crate::job::Job;

/// Subtrees with fewer items than this are built by one thread.
const SERIAL_ITEMS: usize = 8192;
/// A tree over `u32` indices is at most 33 levels deep.
const MAX_DEPTH: usize = 40;

#[derive(Clone, Debug, Default)]
pub struct Bvh {
    /// In depth-first order, so a node's left child follows it. Empty if there are no items.
    nodes: Vec<Node>,
    /// Item indices, arranged so that every node owns a contiguous run of them.
    order: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub bounds: Aabb,
    start: u32,
    end: u32,
    /// How far ahead the right child is stored; zero in a leaf.
    right: u32,
}

impl Node {
    /// The node's run of [`Bvh::order`].
    #[inline]
    pub fn run(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub fn is_leaf(&self) -> bool {
        self.right == 0
    }
}

impl Bvh {
    pub fn of_points(job: &Job, points: &[Vec3], leaf_size: usize) -> Result<Self> {
        Self::new(job, points.len(), leaf_size, |i| Aabb::point(points[i]))
    }

    pub fn new(
        job: &Job,
        count: usize,
        leaf_size: usize,
        bounds: impl Fn(usize) -> Aabb + Sync,
    ) -> Result<Self> {
        if count == 0 {
            return Ok(Self::default());
        }
        let mut items =
            job.collect((0..count).map(|i| Item { center: bounds(i).center(), index: i as u32 }))?;
        let blank = Node { bounds: Aabb::EMPTY, start: 0, end: 0, right: 0 };
        let mut nodes = job.collect(std::iter::repeat_n(blank, 2 * count.div_ceil(leaf_size) - 1))?;

        let mut pending = vec![Subtree { items: &mut items, nodes: &mut nodes, start: 0 }];
        while !pending.is_empty() {
            let halves = job.map("Sorting points", pending, |tree| Ok(tree.advance(&bounds)))?;
            pending = halves.into_iter().flatten().flatten().collect();
        }
        for i in (0..nodes.len()).rev() {
            job.tick(i)?;
            if !nodes[i].is_leaf() {
                nodes[i].bounds = nodes[i + 1].bounds.join(&nodes[i + nodes[i].right as usize].bounds);
            }
        }
        Ok(Self { nodes, order: items.iter().map(|item| item.index).collect() })
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }

    pub fn bounds(&self) -> Aabb {
        self.nodes.first().map_or(Aabb::EMPTY, |root| root.bounds)
    }

    /// Walks the tree from left to right, and descends into the nodes for which `enter` says so.
    #[inline]
    pub fn walk<'a>(&'a self, mut enter: impl FnMut(&'a Node) -> bool) {
        let (mut stack, mut depth) = ([0; MAX_DEPTH], usize::from(!self.nodes.is_empty()));
        while depth > 0 {
            depth -= 1;
            let mut index = stack[depth];
            while enter(&self.nodes[index]) && !self.nodes[index].is_leaf() {
                stack[depth] = index + self.nodes[index].right as usize;
                (depth, index) = (depth + 1, index + 1);
            }
        }
    }

    /// The highest nodes that are leaves or `small`. Together they hold every item once.
    pub fn cut(&self, small: impl Fn(&Node) -> bool) -> Vec<Node> {
        let mut found = Vec::new();
        self.walk(|node| {
            let stop = node.is_leaf() || small(node);
            found.extend(stop.then_some(*node));
            !stop
        });
        found
    }

    /// Visits, always in the same order, the items of every leaf whose box passes `test`.
    #[inline]
    pub fn search(&self, test: impl Fn(&Aabb) -> bool, mut visit: impl FnMut(usize)) {
        self.walk(|node| {
            let passes = test(&node.bounds);
            if passes && node.is_leaf() {
                self.order[node.run()].iter().for_each(|&item| visit(item as usize));
            }
            passes
        });
    }

    /// Visits the items that may lie within a squared distance of `point`, near ones first.
    /// `visit` gets that limit, and may lower it.
    #[inline]
    pub fn near(&self, point: &Vec3, limit: f64, mut visit: impl FnMut(usize, &mut f64)) {
        self.near_leaves(point, limit, |leaf, limit| {
            self.order[leaf.run()].iter().for_each(|&item| visit(item as usize, limit))
        });
    }

    /// As [`Self::near`], a leaf at a time.
    #[inline]
    pub fn near_leaves(&self, point: &Vec3, mut limit: f64, mut visit: impl FnMut(&Node, &mut f64)) {
        let (mut stack, mut depth) = ([(0, 0.0); MAX_DEPTH], usize::from(!self.nodes.is_empty()));
        while depth > 0 {
            depth -= 1;
            let (mut index, mut distance) = stack[depth];
            while distance <= limit {
                let node = &self.nodes[index];
                if node.is_leaf() {
                    visit(node, &mut limit);
                    break;
                }
                let (left, right) = (index + 1, index + node.right as usize);
                let left = (left, self.nodes[left].bounds.distance_squared(point));
                let right = (right, self.nodes[right].bounds.distance_squared(point));
                ((index, distance), stack[depth]) =
                    if left.1 <= right.1 { (left, right) } else { (right, left) };
                depth += usize::from(stack[depth].1 <= limit);
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Item {
    center: Vec3,
    index: u32,
}

/// A subtree under construction. It has `nodes.len() / 2 + 1` leaves.
struct Subtree<'a> {
    items: &'a mut [Item],
    nodes: &'a mut [Node],
    start: usize,
}

impl Subtree<'_> {
    /// Builds a small subtree whole, or the root of a large one and returns the halves that remain.
    fn advance(self, bounds: &impl Fn(usize) -> Aabb) -> Option<[Self; 2]> {
        let small = self.items.len() < SERIAL_ITEMS;
        let halves = self.split(bounds)?;
        if !small {
            return Some(halves);
        }
        for half in halves {
            half.advance(bounds);
        }
        None
    }

    fn split(self, bounds: &impl Fn(usize) -> Aabb) -> Option<[Self; 2]> {
        let Self { items, nodes, start } = self;
        let leaves = nodes.len() / 2 + 1;
        let (root, below) = nodes.split_first_mut()?;
        (root.start, root.end) = (start as u32, (start + items.len()) as u32);
        if leaves == 1 {
            root.bounds = items.iter().fold(Aabb::EMPTY, |all, item| all.join(&bounds(item.index as usize)));
            return None;
        }
        let axis = Aabb::around(items.iter().map(|item| &item.center)).size().imax();
        let middle = items.len() * (leaves / 2) / leaves;
        items.select_nth_unstable_by_key(middle, |item| sort_key(item.center[axis]));

        let (left_items, right_items) = items.split_at_mut(middle);
        let (left_nodes, right_nodes) = below.split_at_mut(2 * (leaves / 2) - 1);
        root.right = left_nodes.len() as u32 + 1;
        Some([
            Self { items: left_items, nodes: left_nodes, start },
            Self { items: right_items, nodes: right_nodes, start: start + middle },
        ])
    }
}

/// An integer that sorts as the number does.
#[inline]
fn sort_key(number: f64) -> i64 {
    let bits = number.to_bits() as i64;
    bits ^ (((bits >> 63) as u64) >> 1) as i64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{job, random_points};

    #[test]
    fn searches_agree_with_brute_force() {
        for (count, leaf_size) in [(1, 4), (7, 1), (20_000, 6)] {
            let points = random_points(count as u64, count, 1.0);
            let tree = Bvh::of_points(&job(), &points, leaf_size).unwrap();
            assert!(tree.cut(|_| false).iter().all(|leaf| (1..=leaf_size).contains(&leaf.run().len())));
            for probe in random_points(1, 20, 1.2) {
                let mut nearest = f64::INFINITY;
                tree.near(&probe, f64::INFINITY, |i, limit| {
                    *limit = limit.min((points[i] - probe).norm_squared());
                    nearest = *limit;
                });
                assert_eq!(nearest, points.iter().map(|p| (p - probe).norm_squared()).fold(9e9, f64::min));

                let (window, mut inside) = (Aabb::point(probe).grown(0.3), 0);
                tree.search(|b| b.overlaps(&window), |i| inside += usize::from(window.contains(&points[i])));
                assert_eq!(inside, points.iter().filter(|p| window.contains(p)).count());
            }
        }
    }
}
