//! Which elements meet at each edge.

use super::Element;
use crate::error::Result;
use crate::job::Job;

/// One element's use of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Side {
    pub element: u32,
    pub from: u32,
    pub to: u32,
}

impl Side {
    fn edge(&self) -> (u32, u32) {
        (self.from.min(self.to), self.from.max(self.to))
    }
}

/// All sides of all elements, with those of one edge next to each other.
pub struct Edges {
    sides: Vec<Side>,
}

impl Edges {
    /// Elements that have collapsed to a line or a point have no sides.
    pub fn new(job: &Job, elements: &[Element], node_count: usize) -> Result<Self> {
        let whole = || elements.iter().zip(0..).filter(|(element, _)| element.sides().all(|[a, b]| a != b));
        // A counting sort by the lower node leaves only a handful of sides to compare.
        let mut next = vec![0usize; node_count + 1];
        job.each(whole(), |(shape, _)| shape.sides().for_each(|[a, b]| next[a.min(b) as usize + 1] += 1))?;
        (1..=node_count).for_each(|node| next[node] += next[node - 1]);
        let mut sides = job.collect(std::iter::repeat_n(Side::default(), next[node_count]))?;
        job.each(whole(), |(shape, element)| {
            for [from, to] in shape.sides() {
                let slot = &mut next[from.min(to) as usize];
                sides[*slot] = Side { element, from, to };
                *slot += 1;
            }
        })?;
        job.each(sides.chunk_by_mut(|a, b| a.edge().0 == b.edge().0), |run| run.sort_by_key(Side::edge))?;
        Ok(Self { sides })
    }

    /// Each edge, as the sides that lie on it.
    pub fn iter(&self) -> impl Iterator<Item = &[Side]> {
        self.sides.chunk_by(|a, b| a.edge() == b.edge())
    }

    /// The sides that have no neighbor.
    pub fn open(&self) -> impl Iterator<Item = Side> {
        self.iter().filter(|sides| sides.len() == 1).map(|sides| sides[0])
    }

    /// The nodes of the open sides, in ascending order.
    pub fn open_nodes(&self) -> Vec<u32> {
        let mut nodes: Vec<_> = self.open().flat_map(|side| [side.from, side.to]).collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }
}
