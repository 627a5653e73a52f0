//! Turning patches to agree with their neighbors.

use rustc_hash::FxHashMap;

use super::Soup;
use crate::error::Result;
use crate::geom::triangle;
use crate::job::Job;

/// Neighbors that share the longest border decide first, and the larger area keeps its side.
/// With `within_faces`, other faces have no say.
/// Returns for each triangle a number that it shares with all that it is now connected to.
pub fn agree(job: &Job, soup: &mut Soup, within_faces: bool) -> Result<Vec<u32>> {
    let (solid, patches, mut votes) = (&mut soup.solid, &soup.patches, FxHashMap::<[u32; 2], f64>::default());
    for (index, sides) in solid.edges(job)?.iter().enumerate() {
        job.tick(index)?;
        let [a, b] = sides else { continue };
        let [first, second] = [a, b].map(|side| patches[side.element as usize]);
        let [own, other] = [a, b].map(|side| solid.triangles[side.element as usize].tag.face());
        if first != second && (own == other || !within_faces) {
            let length = (solid.point(a.from) - solid.point(a.to)).norm();
            *votes.entry([first.min(second), first.max(second)]).or_default() +=
                if a.from == b.from { -length } else { length };
        }
    }
    let mut votes: Vec<_> = votes.into_iter().collect();
    votes.sort_unstable_by(|a, b| b.1.abs().total_cmp(&a.1.abs()).then(a.0.cmp(&b.0)));

    // For each patch, one that it is linked to, and whether they disagree.
    let mut links: Vec<_> =
        (0..=patches.iter().copied().max().unwrap_or(0)).map(|patch| (patch, false)).collect();
    for (index, (pair, vote)) in votes.into_iter().enumerate() {
        job.tick(index)?;
        let [(a, first), (b, second)] = pair.map(|patch| root(&mut links, patch));
        if a != b {
            links[a.max(b) as usize] = (a.min(b), first ^ second ^ (vote < 0.0));
        }
    }
    let roots = job.collect(patches.iter().map(|&patch| root(&mut links, patch)))?;
    let mut balances = vec![0.0; links.len()];
    for (own, &(root, disagrees)) in solid.triangles.iter().zip(&roots) {
        let area = triangle::area_vector(&own.points(&solid.nodes)).norm();
        balances[root as usize] += if disagrees != own.tag.is_turned() { -area } else { area };
    }
    for (own, &(root, disagrees)) in solid.triangles.iter_mut().zip(&roots) {
        if disagrees != (balances[root as usize] < 0.0) {
            *own = own.turned();
        }
    }
    job.collect(roots.into_iter().map(|own| own.0))
}

fn root(links: &mut [(u32, bool)], mut patch: u32) -> (u32, bool) {
    let mut disagrees = false;
    while links[patch as usize].0 != patch {
        let (parent, own) = links[patch as usize];
        links[patch as usize] = (links[parent as usize].0, own ^ links[parent as usize].1);
        (patch, disagrees) = (links[patch as usize].0, disagrees ^ links[patch as usize].1);
    }
    (patch, disagrees)
}
