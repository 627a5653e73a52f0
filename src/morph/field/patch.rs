//! One box of a level: which sites it takes in, and the fit through them.

use fearless_simd::{dispatch, prelude::*};

use super::kernel::{Frame, Kernel, RadialSum, Term, Wendland};
use super::sites::{self, Site, Sites};
use super::smoothing::{exceeds_noise, smoothed_weights, weighted_system};
use crate::geom::bvh::Node;
use crate::geom::simd::{LaneSystems, distance_squared};
use crate::geom::{Aabb, Vec3, smooth_step};

/// The weight falls across the outer part of the margin, this share of it. The inner part closes the
/// strips between cores.
const FADE: f64 = 0.7;
/// A box that would take in more sites is split, and its margin narrowed.
const MOST_SITES: usize = 160;
/// The kernel's radius, in diagonals of the box. A wider one would carry slopes farther
/// past the data's outline, and leave more of a ripple where the weight fades.
const KERNEL_RADIUS: f64 = 0.8;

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

pub struct Patch {
    /// The core and its margin. The fit takes in every site here.
    pub support: Aabb,
    inverse_fade: f64,
    pub sum: RadialSum<Wendland>,
}

impl Patch {
    #[inline(always)]
    pub fn weights<S: Simd>(&self, simd: S, points: [S::f64s; 3]) -> S::f64s {
        let mut product = S::f64s::splat(simd, 1.0);
        for (axis, x) in points.into_iter().enumerate() {
            let depth = (x - self.support.min[axis]).min(-(x - self.support.max[axis]));
            let t = (depth * self.inverse_fade).min(1.0).max(0.0);
            product *= t * t * t * t.mul_add(6.0, -15.0).mul_add(t, 10.0);
        }
        product
    }

    pub fn weight_with_gradient(&self, point: &Vec3) -> (f64, Vec3) {
        let [(x, dx), (y, dy), (z, dz)] = [0, 1, 2].map(|axis| {
            let (low, high) = (point[axis] - self.support.min[axis], self.support.max[axis] - point[axis]);
            let (weight, slope) = smooth_step(low.min(high) * self.inverse_fade);
            (weight, (slope * self.inverse_fade).copysign(high - low))
        });
        (x * y * z, Vec3::new(dx * y * z, x * dy * z, x * y * dz))
    }
}

/// A patch whose weights are still the values to fit.
struct Plan {
    patch: Patch,
    /// The same sites as the patch's terms. Kept for smoothing only, which needs their counts.
    sites: Vec<Site>,
}

/// Adds the patches that cover `leaves`.
pub fn fit(
    simd: fearless_simd::Level,
    sites: &Sites,
    leaves: &[Node],
    target: Target,
    patches: &mut Vec<Patch>,
) {
    let mut planner = Planner { sites, target, members: Vec::new(), plans: Vec::new() };
    for leaf in leaves {
        let core = &sites.all[leaf.run()];
        if core.iter().any(|site| site.value.amax() > target.negligible) {
            planner.cover(core, target.least_margin);
        }
    }
    let mut plans = planner.plans;
    if target.noise > 0.0 {
        plans.iter_mut().for_each(|plan| smooth(plan, target.noise));
    } else {
        // Lanes are padded to their largest system, so like sizes go together.
        plans.sort_by_key(|plan| plan.patch.sum.terms.len());
        dispatch!(simd, simd => interpolate(simd, &mut plans));
    }
    patches.extend(plans.into_iter().map(|plan| plan.patch));
}

struct Planner<'a> {
    sites: &'a Sites,
    target: Target,
    members: Vec<Site>,
    plans: Vec<Plan>,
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
            if !fits || self.members.len() >= 2 * core.len() {
                break;
            } else if self.gather(&bounds.grown(wider)) {
                margin = wider;
            } else {
                fits = self.gather(&bounds.grown(margin));
                break;
            }
        }
        if fits {
            self.plan(bounds.grown(margin), FADE * margin);
        } else if core.len() > 1 {
            sites::halves(&mut core.to_vec()).into_iter().for_each(|half| self.cover(half, margin / 2.0));
        } else if margin <= least_margin {
            self.cover(core, margin / 2.0);
        }
    }

    /// Collects the sites in `support`, unless they are too many.
    fn gather(&mut self, support: &Aabb) -> bool {
        self.members.clear();
        self.sites.tree.walk(|node| {
            let enter = self.members.len() <= MOST_SITES && node.bounds.overlaps(support);
            if enter && node.is_leaf() {
                self.members
                    .extend(self.sites.all[node.run()].iter().filter(|site| support.contains(&site.point)));
            }
            enter
        });
        self.members.len() <= MOST_SITES
    }

    fn plan(&mut self, support: Aabb, fade: f64) {
        let noisy = self.target.noise > 0.0;
        if fade == 0.0 || noisy && !exceeds_noise(&self.members, self.target.noise) {
            return;
        }
        let frame = Frame { origin: support.center(), scale: 1.0 / (KERNEL_RADIUS * support.diagonal()) };
        let terms =
            self.members.iter().map(|site| Term { center: frame.local(&site.point), weight: site.value });
        let sum = RadialSum { kernel: Wendland, frame, terms: terms.collect() };
        let sites = if noisy { self.members.clone() } else { Vec::new() };
        self.plans.push(Plan { patch: Patch { support, inverse_fade: 1.0 / fade, sum }, sites });
    }
}

fn smooth(Plan { patch, sites }: &mut Plan, noise: f64) {
    let terms = &mut patch.sum.terms;
    let (matrix, values) =
        weighted_system(sites, |i, j| Wendland.value((terms[i].center - terms[j].center).norm_squared()));
    let weights = smoothed_weights(matrix, &values, noise);
    for (i, term) in terms.iter_mut().enumerate() {
        term.weight = Vec3::from_fn(|axis, _| weights[(i, axis)]) * sites[i].count.sqrt();
    }
}

/// Solves one patch in each lane.
#[inline(always)]
fn interpolate<S: Simd>(simd: S, plans: &mut [Plan]) {
    let zero = S::f64s::splat(simd, 0.0);
    let (mut systems, mut centers) = (LaneSystems::new(), Vec::new());
    for group in plans.chunks_mut(S::f64s::LEN) {
        let order =
            group.iter().map(|plan| plan.patch.sum.terms.len()).max().unwrap_or(0).next_multiple_of(4);
        systems.reset(simd, order);
        // Spare rows get centers beyond the kernel's reach, which makes them rows of the identity.
        centers.clear();
        for i in 0..order {
            centers.push([S::f64s::splat(simd, 2.0 * (i + 2) as f64), zero, zero]);
        }
        let values = systems.block(order / 4);
        values.fill([zero; 4]);
        for (lane, plan) in group.iter().enumerate() {
            for (i, term) in plan.patch.sum.terms.iter().enumerate() {
                for axis in 0..3 {
                    (centers[i][axis][lane], values[i][axis][lane]) = (term.center[axis], term.weight[axis]);
                }
            }
        }
        for (block, rows) in centers.as_chunks::<4>().0.iter().enumerate() {
            for (entries, &column) in systems.block(block).iter_mut().zip(&centers) {
                for r in 0..4 {
                    entries[r] = Wendland.lanes(simd, distance_squared::<S>(rows[r], column));
                }
            }
        }
        systems.solve(simd);
        for (lane, plan) in group.iter_mut().enumerate() {
            for (term, weight) in plan.patch.sum.terms.iter_mut().zip(systems.block(order / 4)) {
                term.weight = Vec3::new(weight[0][lane], weight[1][lane], weight[2][lane]);
            }
        }
    }
}
