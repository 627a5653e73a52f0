//! The data as one level of the field sees it: all points, or one site for each cluster of them.

use crate::error::Result;
use crate::geom::bvh::Node;
use crate::geom::{Aabb, Bvh, Vec3};
use crate::job::Job;

/// Sites in a leaf of the tree, and so in the core of a patch.
pub const LEAF_SIZE: usize = 20;

#[derive(Clone, Copy)]
pub struct Site {
    pub point: Vec3,
    pub value: Vec3,
    /// How many measurements the value is the mean of.
    pub count: f64,
}

/// Sites in the order of their tree, so that a node's run indexes them.
pub struct Sites {
    pub tree: Bvh,
    pub all: Vec<Site>,
}

impl Sites {
    pub fn new(job: &Job, sites: &[Site]) -> Result<Self> {
        let tree = Bvh::new(job, sites.len(), LEAF_SIZE, |i| Aabb::point(sites[i].point))?;
        Ok(Self { all: tree.arrange(sites), tree })
    }

    pub fn leaves(&self) -> Vec<Node> {
        self.tree.cut(|_| false)
    }

    /// One site for each cluster about `spacing` across. Clusters follow space, not counts, so sparse
    /// regions keep all their points however dense the rest is.
    ///
    /// Exact data is represented by the point nearest the middle, which stays on the sheet.
    /// Noisy data is `averaged`.
    pub fn thinned(&self, job: &Job, spacing: f64, averaged: bool) -> Result<Vec<Site>> {
        let nodes = self.tree.cut(|node| node.bounds.diagonal() <= spacing);
        let represent = |cluster: &[Site]| if averaged { mean(cluster) } else { middle(cluster) };
        job.gather("Thinning the data", nodes.len(), 64, |range, found| {
            for node in &nodes[range] {
                match node.bounds.diagonal() <= spacing {
                    true => found.push(represent(&self.all[node.run()])),
                    false => clusters(&mut self.all[node.run()].to_vec(), spacing, &mut |c| {
                        found.push(represent(c))
                    }),
                }
            }
        })
    }

    /// How many sites [`Self::thinned`] would give.
    pub fn count_at(&self, spacing: f64) -> usize {
        let mut count = 0;
        for node in self.tree.cut(|node| node.bounds.diagonal() <= spacing) {
            match node.bounds.diagonal() <= spacing {
                true => count += 1,
                false => clusters(&mut self.all[node.run()].to_vec(), spacing, &mut |_| count += 1),
            }
        }
        count
    }
}

/// Halves the box around `sites` until the pieces are at most `spacing` across.
fn clusters(sites: &mut [Site], spacing: f64, visit: &mut impl FnMut(&[Site])) {
    match bounds(sites).diagonal() > spacing {
        true => halves(sites).into_iter().for_each(|half| clusters(half, spacing, visit)),
        false => visit(sites),
    }
}

pub fn bounds(sites: &[Site]) -> Aabb {
    Aabb::around(sites.iter().map(|site| &site.point))
}

/// Splits two or more sites across the middle of their longest extent. Neither half is empty.
pub fn halves(sites: &mut [Site]) -> [&mut [Site]; 2] {
    let bounds = bounds(sites);
    let axis = bounds.size().imax();
    sites.sort_by(|a, b| a.point[axis].total_cmp(&b.point[axis]));
    let below = sites.partition_point(|site| site.point[axis] < bounds.center()[axis]);
    sites.split_at_mut(below.clamp(1, sites.len() - 1)).into()
}

pub fn mean(sites: &[Site]) -> Site {
    let (first, count) = (sites[0], sites.iter().map(|site| site.count).sum::<f64>());
    let shift =
        |of: fn(&Site) -> Vec3| sites.iter().map(|s| (of(s) - of(&first)) * s.count).sum::<Vec3>() / count;
    Site {
        point: first.point + shift(|site| site.point),
        value: first.value + shift(|site| site.value),
        count,
    }
}

fn middle(sites: &[Site]) -> Site {
    let center = sites.iter().map(|site| site.point).sum::<Vec3>() / sites.len() as f64;
    let distances = sites.iter().map(|site| ((site.point - center).norm_squared(), site));
    *distances.min_by(|a, b| a.0.total_cmp(&b.0)).expect("a cluster is not empty").1
}
