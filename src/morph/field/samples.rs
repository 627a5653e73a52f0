//! The points and vectors that a field is made from, and the checks that they must pass.

use super::sites::{self, Site, Sites};
use crate::error::{Error, Result};
use crate::geom::rigid::RigidFit;
use crate::geom::{self, Mat3, Vec3};
use crate::job::Job;
use crate::mesh::{Id, weld};
use crate::report::{Place, rounded};

const _: () = assert!(sites::LEAF_SIZE < 32);

/// Points are close if they are within this share of the size of the leaf that they are in.
const CLOSE: f64 = 0.005;
/// Points within this share of the whole set's size are the same point.
const SAME: f64 = 1e-9;
/// Vectors at one point agree if they differ by at most this share of the longest vector.
const AGREEMENT: f64 = 1e-3;

#[derive(Clone, Debug, Default)]
pub struct Samples {
    pub points: Vec<Vec3>,
    pub vectors: Vec<Vec3>,
    pub labels: Labels,
}

/// What a message calls each sample.
#[derive(Clone, Debug, Default)]
pub enum Labels {
    #[default]
    Indices,
    Lines(Vec<usize>),
    Nodes(Vec<Id>),
}

impl Samples {
    pub fn new(points: Vec<Vec3>, vectors: Vec<Vec3>) -> Self {
        Self { points, vectors, labels: Labels::Indices }
    }

    pub(super) fn label(&self, index: usize) -> String {
        match &self.labels {
            Labels::Indices => format!("point {index}"),
            Labels::Lines(lines) => format!("line {}", lines[index]),
            Labels::Nodes(ids) => format!("node {}", ids[index]),
        }
    }

    pub(super) fn place(&self, index: usize) -> Place {
        let node = if let Labels::Nodes(ids) = &self.labels { Some(ids[index]) } else { None };
        Place { node, ..Place::point(self.points[index]) }
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.points.is_empty() {
            return Err(Error::data("a field needs at least one point with a vector"));
        }
        for (values, noun) in [(&self.points, "position"), (&self.vectors, "vector")] {
            if let Some(index) = geom::first_unusable(values) {
                let message =
                    format!("the {noun} of {} is not a finite number of a usable size", self.label(index));
                return Err(Error::data(message).at([self.place(index)]));
            }
        }
        Ok(())
    }

    /// The samples and then their `images`, as sites, each with the index of the sample that it stands for.
    #[inline]
    pub(super) fn site(&self, images: &[(Site, usize)], index: usize) -> (Site, usize) {
        match index.checked_sub(self.points.len()) {
            Some(image) => images[image],
            None => (Site { point: self.points[index], value: self.vectors[index], count: 1.0 }, index),
        }
    }

    /// Sorts the samples and their images into a tree. Those that coincide become their mean, and so do
    /// close ones whose values differ so steeply that a fit through both would swing far out.
    pub(super) fn merged(&self, job: &Job, images: &[(Site, usize)], noise: f64) -> Result<Sites> {
        let tolerance = AGREEMENT * geom::longest(&self.vectors) + 10.0 * noise;
        let (mut means, mut spin) = (None::<Vec<(Site, usize)>>, None);
        loop {
            let count = means.as_ref().map_or(self.points.len() + images.len(), Vec::len);
            let site =
                |index: usize| means.as_ref().map_or_else(|| self.site(images, index), |means| means[index]);
            let sorted = Sites::new(job, count, sites::LEAF_SIZE, |index| site(index).0)?;
            let close = close_pairs(job, &sorted)?;
            if close.is_empty() {
                return Ok(sorted);
            }
            let origins: Vec<_> = sorted.tree.order().iter().map(|&index| site(index as usize).1).collect();
            let spin: Mat3 = *spin.get_or_insert_with(|| RigidFit::new(&self.points, &self.vectors).spin);
            let same = same_distance(&sorted);
            let mut joined = Vec::new();
            for pair in close {
                let [a, b] = pair.map(|index| sorted.all[index as usize]);
                let (distance, difference) =
                    ((a.point - b.point).norm(), (a.value - b.value - spin * (a.point - b.point)).norm());
                if difference > tolerance + 10.0 * distance {
                    return Err(self.conflict(
                        pair.map(|index| origins[index as usize]),
                        distance,
                        difference,
                    ));
                }
                joined.extend((distance <= same || difference > 0.5 * distance).then_some(pair));
            }
            if joined.is_empty() {
                return Ok(sorted);
            }
            let leaders = weld::groups(count, joined);
            let mut order: Vec<_> = (0..count).collect();
            order.sort_by_key(|&index| leaders[index]);
            let group = |run: &[usize]| {
                (sites::mean(&run.iter().map(|&i| sorted.all[i]).collect::<Vec<_>>()), origins[run[0]])
            };
            means = Some(job.collect(order.chunk_by(|&a, &b| leaders[a] == leaders[b]).map(group))?);
        }
    }

    fn conflict(&self, mut pair: [usize; 2], distance: f64, difference: f64) -> Error {
        pair.sort_unstable();
        let [a, b] = pair.map(|index| self.label(index));
        let (spot, difference) = (Place::point(self.points[pair[0]]), rounded(difference, 3));
        let apart = if distance == 0.0 {
            "the same point".into()
        } else {
            format!("only {} apart at", rounded(distance, 3))
        };
        let message = format!(
            "{a} and {b} are {apart} {spot}, but their vectors differ by {difference}; \
             remove one, or state a noise level to have them averaged"
        );
        Error::data(message).at(pair.map(|index| self.place(index)))
    }
}

fn same_distance(sites: &Sites) -> f64 {
    let bounds = sites.tree.bounds();
    SAME * bounds.diagonal() + 1e-12 * bounds.magnitude()
}

/// Pairs of sites that are far closer than their neighbors. Of a heap of equal points, each is paired once.
fn close_pairs(job: &Job, sites: &Sites) -> Result<Vec<[u32; 2]>> {
    let (leaves, same) = (sites.leaves(), same_distance(sites));
    job.gather("Looking for duplicates", leaves.len(), 256, |range, pairs| {
        for leaf in &leaves[range] {
            let reach = (CLOSE * leaf.bounds.diagonal()).max(same);
            let (window, own) = (leaf.bounds.grown(reach), &sites.all[leaf.run()]);
            // One bit for each site of the leaf that has not met its equal yet.
            let mut unsettled = (1u32 << own.len()) - 1;
            sites.tree.walk(|node| {
                let enter =
                    unsettled != 0 && node.run().start < leaf.run().end && node.bounds.overlaps(&window);
                if enter && node.is_leaf() {
                    for j in node.run().filter(|&j| window.contains(&sites.all[j].point)) {
                        for (i, site) in own.iter().enumerate().skip((j + 1).saturating_sub(leaf.run().start))
                        {
                            let distance = (site.point - sites.all[j].point).norm_squared();
                            if distance <= reach * reach && unsettled >> i & 1 == 1 {
                                pairs.push([j, leaf.run().start + i].map(|index| index as u32));
                                unsettled &= !(u32::from(distance <= same * same) << i);
                            }
                        }
                    }
                }
                enter
            });
        }
    })
}
