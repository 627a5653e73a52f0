//! The data as one level of the field sees it: all points, or one site for each cluster of them.

use crate::error::Result;
use crate::geom::bvh::Node;
use crate::geom::cloud::Cloud;
use crate::geom::{Aabb, Bvh, Vec3};
use crate::job::Job;

/// Sites in a leaf of the data's tree, and so in the core of a patch of the last level.
pub const LEAF_SIZE: usize = 16;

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
    pub fn new(
        job: &Job,
        count: usize,
        leaf_size: usize,
        site: impl Fn(usize) -> Site + Sync,
    ) -> Result<Self> {
        let tree = Bvh::new(job, count, leaf_size, |i| Aabb::point(site(i).point))?;
        Ok(Self { all: tree.order().iter().map(|&i| site(i as usize)).collect(), tree })
    }

    pub fn picked(&self, indices: &[u32]) -> Vec<Site> {
        indices.iter().map(|&index| self.all[index as usize]).collect()
    }

    pub fn leaves(&self) -> Vec<Node> {
        self.tree.cut(|_| false)
    }

    /// One site for each cluster about `spacing` across. Clusters follow space, not counts, so sparse
    /// regions keep all their points however dense the rest is.
    ///
    /// Noisy data is `averaged`. Exact data is represented by one of its points, which stays on the sheet.
    pub fn thinned(&self, job: &Job, spacing: f64, averaged: bool) -> Result<Vec<Site>> {
        let means = self.each_cluster(job, spacing, mean)?;
        if averaged {
            return Ok(means);
        }
        let centers: Vec<_> = means.iter().map(|site| site.point).collect();
        let cloud = Cloud::new(job, &centers)?;
        let mut chosen = job.tabulate("Thinning the data", centers.len(), |cluster| {
            // A cluster on the outline has its neighbors to one side, and takes its outermost point.
            // Else the next level would have much to mend there, and leave a ripple where it fades.
            let (center, mut lean, mut count) = (centers[cluster], Vec3::zeros(), 0.0);
            cloud.within(&center, 1.2 * spacing, |i| {
                (lean, count) = (lean + center - centers[i], count + 1.0)
            });
            self.nearest(&(center + lean * (2.0 / count)))
        })?;
        chosen.sort_unstable();
        chosen.dedup();
        Ok(chosen.into_iter().map(|index| self.all[index]).collect())
    }

    fn nearest(&self, point: &Vec3) -> usize {
        let mut nearest = 0;
        self.tree.near_leaves(point, f64::INFINITY, |leaf, limit| {
            for index in leaf.run() {
                let distance = (self.all[index].point - point).norm_squared();
                if distance < *limit {
                    (nearest, *limit) = (index, distance);
                }
            }
        });
        nearest
    }

    /// What `sum_up` makes of each cluster.
    pub fn each_cluster<T: Send>(
        &self,
        job: &Job,
        spacing: f64,
        sum_up: impl Fn(&[Site]) -> T + Sync,
    ) -> Result<Vec<T>> {
        let nodes = self.tree.cut(|node| node.bounds.diagonal() <= spacing);
        job.gather("Thinning the data", nodes.len(), 64, |range, found| {
            for node in &nodes[range] {
                match node.bounds.diagonal() <= spacing {
                    true => found.push(sum_up(&self.all[node.run()])),
                    false => {
                        clusters(&mut self.all[node.run()].to_vec(), spacing, &mut |c| found.push(sum_up(c)))
                    }
                }
            }
        })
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
