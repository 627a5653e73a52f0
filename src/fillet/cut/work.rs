//! The triangles that are being edited. Elements are taken over from the mesh as they are reached.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::geom::{Vec3, triangle};
use crate::mesh::shell::{Facet, Shell};

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Whole,
    Changed,
    Gone,
}

#[derive(Clone, Copy)]
pub struct Piece {
    pub corners: [u32; 3],
    /// What it came from, and that facet's normal.
    pub facet: Facet,
    pub normal: Vec3,
    pub state: State,
}

pub struct Work<'a> {
    pub shell: &'a Shell<'a>,
    /// New nodes are numbered on from the mesh's.
    pub added: Vec<Vec3>,
    pub pieces: Vec<Piece>,
    /// The pieces at each node that are not gone. All of them only if the node is in `complete`.
    fans: FxHashMap<u32, Vec<usize>>,
    complete: FxHashSet<u32>,
    by_element: FxHashMap<usize, Vec<usize>>,
}

impl<'a> Work<'a> {
    pub fn new(shell: &'a Shell) -> Self {
        Self {
            shell,
            added: Vec::new(),
            pieces: Vec::new(),
            fans: FxHashMap::default(),
            complete: FxHashSet::default(),
            by_element: FxHashMap::default(),
        }
    }

    pub fn is_new(&self, node: u32) -> bool {
        node as usize >= self.shell.mesh.nodes.len()
    }

    #[inline]
    pub fn point(&self, node: u32) -> Vec3 {
        let old = &self.shell.mesh.nodes;
        old.get(node as usize).copied().unwrap_or_else(|| self.added[node as usize - old.len()])
    }

    pub fn triangle(&self, corners: [u32; 3]) -> [Vec3; 3] {
        corners.map(|node| self.point(node))
    }

    pub fn add_node(&mut self, point: Vec3) -> u32 {
        self.added.push(point);
        (self.shell.mesh.nodes.len() + self.added.len() - 1) as u32
    }

    /// The pieces that came from an element.
    pub fn of_element(&mut self, element: usize) -> &[usize] {
        if !self.by_element.contains_key(&element) {
            for (facet, corners) in self.shell.facets(element) {
                self.push(Piece { corners, facet, normal: self.shell.normal(facet), state: State::Whole });
            }
        }
        &self.by_element[&element]
    }

    pub fn fan(&mut self, node: u32) -> &[usize] {
        if !self.is_new(node) && self.complete.insert(node) {
            for &element in self.shell.elements_at(node) {
                self.of_element(element as usize);
            }
        }
        self.fans.get(&node).map_or(&[], Vec::as_slice)
    }

    /// For each piece at a node, its index and its side opposite the node.
    pub fn wedges(&mut self, node: u32) -> Vec<(usize, [u32; 2])> {
        self.fan(node);
        let opposite = |&index: &usize| {
            let next = triangle::after(self.pieces[index].corners, node);
            (index, [next, triangle::after(self.pieces[index].corners, next)])
        };
        self.fans.get(&node).into_iter().flatten().map(opposite).collect()
    }

    pub fn neighbors(&mut self, node: u32) -> Vec<u32> {
        let mut found: Vec<_> = self.wedges(node).into_iter().flat_map(|wedge| wedge.1).collect();
        found.sort_unstable();
        found.dedup();
        found
    }

    /// The pieces that have this edge, either way around.
    pub fn on_edge(&mut self, [a, b]: [u32; 2]) -> impl Iterator<Item = usize> {
        let (near, far) = if self.fan(a).len() <= self.fan(b).len() { (a, b) } else { (b, a) };
        let pieces = &self.pieces;
        self.fans
            .get(&near)
            .into_iter()
            .flatten()
            .copied()
            .filter(move |&index| pieces[index].corners.contains(&far))
    }

    /// The pieces to the left and to the right of an edge.
    pub fn flanks(&mut self, edge: [u32; 2]) -> [Option<usize>; 2] {
        let found = {
            let mut all = self.on_edge(edge);
            [all.next(), all.next()]
        };
        let is_left = |index: &usize| triangle::after(self.pieces[*index].corners, edge[0]) == edge[1];
        [found.into_iter().flatten().find(is_left), found.into_iter().flatten().find(|index| !is_left(index))]
    }

    pub fn are_creased(&self, pieces: [usize; 2]) -> bool {
        let [a, b] = pieces.map(|index| &self.pieces[index]);
        a.facet.element() != b.facet.element() && a.normal.dot(&b.normal) < self.shell.crease.cos()
    }

    fn push(&mut self, piece: Piece) {
        piece.corners.iter().for_each(|&node| self.fans.entry(node).or_default().push(self.pieces.len()));
        self.by_element.entry(piece.facet.element()).or_default().push(self.pieces.len());
        self.pieces.push(piece);
    }

    fn unlist(&mut self, index: usize, node: u32) {
        let fan = self.fans.get_mut(&node).expect("a piece is listed at its corners");
        fan.swap_remove(
            fan.iter().rposition(|&other| other == index).expect("a piece is listed at its corners"),
        );
    }

    pub fn remove(&mut self, index: usize) {
        self.pieces[index].corners.into_iter().for_each(|node| self.unlist(index, node));
        self.pieces[index].state = State::Gone;
    }

    /// Gives a piece the corner `to` in place of `from`.
    pub fn replace(&mut self, index: usize, from: u32, to: u32) {
        self.unlist(index, from);
        self.fans.entry(to).or_default().push(index);
        let piece = &mut self.pieces[index];
        (piece.corners, piece.state) =
            (piece.corners.map(|node| if node == from { to } else { node }), State::Changed);
    }

    /// Splits pieces at a new node, which takes the place of each of `corners` in turn.
    fn split(&mut self, pieces: Vec<usize>, corners: &[u32], point: Vec3) -> u32 {
        let node = self.add_node(point);
        for index in pieces {
            let piece = self.pieces[index];
            for &corner in &corners[1..] {
                self.push(Piece {
                    corners: piece.corners.map(|own| if own == corner { node } else { own }),
                    state: State::Changed,
                    ..piece
                });
            }
            self.replace(index, corners[0], node);
        }
        node
    }

    pub fn split_edge(&mut self, edge: [u32; 2], share: f64) -> u32 {
        let pieces = self.on_edge(edge).collect();
        self.split(pieces, &edge, self.point(edge[0]).lerp(&self.point(edge[1]), share))
    }

    pub fn split_piece(&mut self, index: usize, point: Vec3) -> u32 {
        let corners = self.pieces[index].corners;
        self.split(vec![index], &corners, point)
    }
}
