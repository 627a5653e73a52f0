//! Cutting the mesh along the skin's seams, and taking away what the skin replaces.

mod tidy;
mod trace;
mod work;

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};
use trace::Tracer;
pub use work::{State, Work};

use super::misfit::{Cause, Outcome, Stop};
use super::skin::Skin;
use crate::geom::{Vec3, triangle};
use crate::job::Job;
use crate::mesh::shell::Shell;

pub struct Cut<'a> {
    pub work: Work<'a>,
    /// For each node of the skin's seams, the node of the mesh that it became.
    pub nodes: FxHashMap<u32, u32>,
    /// The next node along the border of what is left, which lies to the right.
    pub next: FxHashMap<u32, u32>,
}

impl<'a> Cut<'a> {
    /// `edges` are to vanish under the skin. Tidying moves the surface by no more than `tolerance`.
    pub fn new(
        job: &Job,
        shell: &'a Shell,
        skin: &Skin,
        edges: &[[u32; 2]],
        snap: f64,
        tolerance: f64,
    ) -> Outcome<Self> {
        let mut cut =
            Self { work: Work::new(shell), nodes: FxHashMap::default(), next: FxHashMap::default() };
        let seams = cut.trace(job, skin, snap)?;
        cut.remove(job, skin, &seams, edges)?;
        tidy::tidy(job, &mut cut, skin, tolerance)?;
        Ok(cut)
    }

    /// The nodes from one node of a seam up to another, without that one.
    pub fn along(&self, [from, to]: [u32; 2]) -> Option<Vec<u32>> {
        let mut path = vec![from];
        while let Some(&next) = self
            .next
            .get(&path[path.len() - 1])
            .filter(|&&next| next != from && path.len() <= self.next.len())
        {
            if next == to {
                return Some(path);
            }
            path.push(next);
        }
        None
    }

    /// Returns the edges of the seams.
    fn trace(&mut self, job: &Job, skin: &Skin, snap: f64) -> Outcome<FxHashSet<[u32; 2]>> {
        let shell = self.work.shell;
        let mut tracer =
            Tracer { work: &mut self.work, snap, edges: FxHashSet::default(), nodes: FxHashSet::default() };
        // Without a seam, the fillets have left nothing of their faces.
        let mut faults = Vec::from_iter(skin.seams.is_empty().then(|| (skin.nodes[0].point, Cause::Overlap)));
        let onward: FxHashMap<_, _> =
            skin.seams.iter().filter_map(|seam| Some((seam.ends[0], seam.up?))).collect();
        for (index, seam) in skin.seams.iter().enumerate() {
            job.progress("Cutting the mesh", index as f64 / skin.seams.len() as f64)?;
            let mut follow = || -> Result<(), Vec3> {
                let (Some(up), [from, to]) = (seam.up, seam.ends) else { return Ok(()) };
                // A path may stop a snap short of its end. At a crease or the rim that would leave a leak, so such an end is made first.
                let leaves_face = onward.get(&to).is_none_or(|next| shell.is_crease(&up, next));
                for end in [Some(from), leaves_face.then_some(to)].into_iter().flatten() {
                    if let Entry::Vacant(entry) = self.nodes.entry(end) {
                        let own = &skin.nodes[end as usize];
                        let spot = shell.nearest_from(own.facet, &own.point);
                        if (spot.point - own.point).norm() > seam.slack {
                            return Err(spot.point);
                        }
                        entry.insert(tracer.locate(spot)?);
                    }
                }
                let (target, goal) = (skin.nodes[to as usize].point, self.nodes.get(&to).copied());
                let last = tracer.trace(self.nodes[&from], target, goal, up, seam.slack)?;
                self.nodes.insert(to, last);
                Ok(())
            };
            faults.extend(follow().err().map(|point| (point, Cause::Obstacle)));
        }
        Stop::unless(skin.misfits_near(job, &faults)?, tracer.edges)
    }

    /// Floods from the seams' left and from the edges, up to seams and creases.
    fn remove(
        &mut self,
        job: &Job,
        skin: &Skin,
        seams: &FxHashSet<[u32; 2]>,
        edges: &[[u32; 2]],
    ) -> Outcome<()> {
        let work = &mut self.work;
        let mut starts: Vec<_> =
            seams.iter().copied().chain(edges.iter().flat_map(|&[a, b]| [[a, b], [b, a]])).collect();
        starts.sort_unstable();
        let mut seen = FxHashSet::default();
        let mut doomed: Vec<_> = starts
            .into_iter()
            .filter_map(|edge| work.flanks(edge)[0])
            .filter(|&piece| seen.insert(piece))
            .collect();
        let (mut done, mut borders, mut faults) = (0, Vec::new(), Vec::new());
        let is_at_open_end = |point: Vec3| {
            skin.open
                .iter()
                .any(|(row, reach)| (skin.nodes[row[row.len() / 2] as usize].point - point).norm() < *reach)
        };
        while let Some(&piece) = doomed.get(done) {
            done += 1;
            job.check()?;
            for edge @ [a, b] in triangle::sides(work.pieces[piece].corners) {
                let middle = (work.point(a) + work.point(b)) / 2.0;
                match work.on_edge(edge).fold((0, None), |(count, other), own| {
                    (count + 1, if own == piece { other } else { Some(own) })
                }) {
                    (2, Some(other))
                        if seams.contains(&edge)
                            || seams.contains(&[b, a])
                            || work.are_creased([piece, other]) =>
                    {
                        borders.push((edge, other))
                    }
                    (2, Some(other)) => doomed.extend(seen.insert(other).then_some(other)),
                    (1, _) if !seams.contains(&edge) && is_at_open_end(middle) => {}
                    _ => faults.push((middle, Cause::Obstacle)),
                }
            }
        }
        for (edge @ [a, b], other) in borders {
            if seen.contains(&other) && seams.contains(&edge) {
                faults.push(((work.point(a) + work.point(b)) / 2.0, Cause::Overlap));
            } else if !seen.contains(&other) && self.next.insert(a, b).is_some() {
                faults.push((work.point(a), Cause::Obstacle));
            }
        }
        doomed.into_iter().for_each(|piece| work.remove(piece));
        Stop::unless(skin.misfits_near(job, &faults)?, ())
    }
}
