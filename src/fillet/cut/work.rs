//! The triangles that are being edited. Elements are taken over from the mesh as they are reached.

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
    /// For each node, the index of its fan; zero is an empty one.
    slots: Vec<u32>,
    fans: Vec<Fan>,
    /// For each element its latest piece, and for each piece the one before it. These count from one.
    latest: Vec<u32>,
    earlier: Vec<u32>,
}

/// The pieces at a node that are not gone.
#[derive(Default)]
struct Fan {
    pieces: Vec<usize>,
    /// Whether all elements at the node have been taken over.
    is_complete: bool,
}

impl<'a> Work<'a> {
    pub fn new(shell: &'a Shell) -> Self {
        let (slots, latest) = (vec![0; shell.mesh.nodes.len()], vec![0; shell.elements.len()]);
        Self {
            shell,
            added: Vec::new(),
            pieces: Vec::new(),
            slots,
            fans: vec![Fan::default()],
            latest,
            earlier: Vec::new(),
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
        self.slots.push(0);
        (self.shell.mesh.nodes.len() + self.added.len() - 1) as u32
    }

    pub fn has_taken(&self, element: usize) -> bool {
        self.latest[element] > 0
    }

    fn take(&mut self, element: usize) {
        if !self.has_taken(element) {
            for (facet, corners) in self.shell.facets(element) {
                self.push(Piece { corners, facet, normal: self.shell.normal(facet), state: State::Whole });
            }
        }
    }

    /// The pieces that came from an element.
    pub fn of_element(&mut self, element: usize) -> Vec<usize> {
        self.take(element);
        let before = |number: u32| (number as usize).checked_sub(1);
        std::iter::successors(before(self.latest[element]), |&piece| before(self.earlier[piece])).collect()
    }

    fn listed(&self, node: u32) -> &[usize] {
        &self.fans[self.slots[node as usize] as usize].pieces
    }

    #[inline]
    fn fan_mut(&mut self, node: u32) -> &mut Fan {
        if self.slots[node as usize] == 0 {
            self.slots[node as usize] = self.fans.len() as u32;
            self.fans.push(Fan { pieces: Vec::with_capacity(8), is_complete: self.is_new(node) });
        }
        &mut self.fans[self.slots[node as usize] as usize]
    }

    #[inline]
    fn fan(&mut self, node: u32) -> &[usize] {
        if !std::mem::replace(&mut self.fan_mut(node).is_complete, true) {
            self.shell.elements_at(node).iter().for_each(|&element| self.take(element as usize));
        }
        self.listed(node)
    }

    /// For each piece at a node, its index and its side opposite the node.
    pub fn wedges(&mut self, node: u32) -> Vec<(usize, [u32; 2])> {
        self.fan(node);
        let opposite = |&index: &usize| {
            let next = triangle::after(self.pieces[index].corners, node);
            (index, [next, triangle::after(self.pieces[index].corners, next)])
        };
        self.listed(node).iter().map(opposite).collect()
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
        self.listed(near).iter().copied().filter(move |&index| pieces[index].corners.contains(&far))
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
        a.facet.element() != b.facet.element() && self.shell.is_crease(&a.normal, &b.normal)
    }

    fn push(&mut self, piece: Piece) {
        let index = self.pieces.len();
        piece.corners.iter().for_each(|&node| self.fan_mut(node).pieces.push(index));
        self.earlier.push(std::mem::replace(&mut self.latest[piece.facet.element()], index as u32 + 1));
        self.pieces.push(piece);
    }

    fn unlist(&mut self, index: usize, node: u32) {
        let fan = &mut self.fan_mut(node).pieces;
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
        self.fan_mut(to).pieces.push(index);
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
