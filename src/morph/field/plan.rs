//! Where the patches of a level go, and which sites each takes in.

use super::patch::Patch;
use super::sites::{self, Site, Sites};
use super::smoothing::exceeds_noise;
use crate::geom::Aabb;
use crate::geom::bvh::Node;

/// A box that would take in more sites is split, and its margin narrowed.
const MOST_SITES: usize = 160;

/// How a level follows the values.
#[derive(Clone, Copy)]
pub struct Target {
    /// The standard deviation of one measurement; zero to interpolate.
    pub noise: f64,
    /// Values up to this are rounding errors, and not worth a patch.
    pub negligible: f64,
    /// A core is grown on every side by this share of its longest side.
    pub margin: f64,
    /// And by at least this length, so that the data between thinned sites is covered.
    pub least_margin: f64,
}

/// Patches that are not fitted yet.
#[derive(Default)]
pub struct Plan {
    pub patches: Vec<Patch>,
    /// The index of the site for each of the patches' terms.
    pub members: Vec<u32>,
}

impl Plan {
    pub fn covering(sites: &Sites, leaves: &[Node], target: Target) -> Self {
        let mut planner = Planner { sites, target, found: [0; _], count: 0, plan: Self::default() };
        for leaf in leaves {
            let core = &sites.all[leaf.run()];
            if core.iter().any(|site| site.value.amax() > target.negligible) {
                planner.cover(core, target.least_margin);
            }
        }
        planner.plan
    }
}

struct Planner<'a> {
    sites: &'a Sites,
    target: Target,
    /// The first `count` are the sites in the latest box. There is room for one leaf too many.
    found: [u32; MOST_SITES + sites::LEAF_SIZE],
    count: usize,
    plan: Plan,
}

impl Planner<'_> {
    /// Plans one patch around `core`, or several where denser data lies within reach.
    fn cover(&mut self, core: &[Site], least_margin: f64) {
        let bounds = sites::bounds(core);
        // The last term keeps a margin from vanishing in the rounding of the coordinates.
        let least = least_margin.max(1e-13 * self.sites.tree.bounds().magnitude());
        let mut margin = (self.target.margin * bounds.size().max()).max(least);
        let mut fits = self.gather(&bounds.grown(margin));
        // Among long thin elements, the usual margin may not reach the next row of nodes.
        for wider in [1.5 * margin, 2.2 * margin] {
            if !fits || self.count >= 2 * core.len() {
                break;
            } else if self.gather(&bounds.grown(wider)) {
                margin = wider;
            } else {
                fits = self.gather(&bounds.grown(margin));
                break;
            }
        }
        if fits {
            self.add(&bounds, margin);
        } else if core.len() > 1 {
            sites::halves(&mut core.to_vec()).into_iter().for_each(|half| self.cover(half, margin / 2.0));
        } else if margin <= least_margin {
            self.cover(core, margin / 2.0);
        }
    }

    /// Finds the sites in `support`, unless they are too many.
    fn gather(&mut self, support: &Aabb) -> bool {
        let mut count = 0;
        self.sites.tree.walk(|node| {
            let enter = count <= MOST_SITES && node.bounds.overlaps(support);
            if enter && node.is_leaf() {
                for (index, site) in node.run().zip(&self.sites.all[node.run()]) {
                    // Without a branch, which would be mispredicted half of the time.
                    self.found[count] = index as u32;
                    count += usize::from(support.contains(&site.point));
                }
            }
            enter
        });
        self.count = count;
        count <= MOST_SITES
    }

    fn add(&mut self, core: &Aabb, margin: f64) {
        let (found, noise) = (&self.found[..self.count], self.target.noise);
        if margin > 0.0 && (noise == 0.0 || exceeds_noise(&self.sites.picked(found), noise)) {
            let Plan { patches, members } = &mut self.plan;
            patches.push(Patch::new(core, margin, members.len()..members.len() + found.len()));
            members.extend(found);
        }
    }
}
