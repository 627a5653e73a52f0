//! A set of pieces with a tree, and what a row of queries remembers about it.

use super::piece::Piece;
use crate::error::Result;
use crate::geom::{Aabb, Bvh, Vec3, ray, triangle};
use crate::job::Job;

/// Along a row, a search looks this many steps further than it must, to spare the next ones.
const FORESIGHT: f64 = 4.0;

pub struct Skin {
    pub pieces: Vec<Piece>,
    pub tree: Bvh,
    /// Its place among the [`Notes`].
    slot: usize,
}

#[derive(Clone, Copy)]
pub struct Foot {
    pub point: Vec3,
    pub distance: f64,
    pub piece: usize,
}

/// They last for one point or one row, so no result depends on what was asked before.
pub struct Notes {
    round: u64,
    /// A point of the row, which runs along x, and its step.
    row: Option<(Vec3, f64)>,
    all: Vec<Note>,
}

#[derive(Clone, Default)]
struct Note {
    round: u64,
    nearest: Option<usize>,
    /// A ball that no piece reaches into.
    clear: (Vec3, f64),
    /// Where the row passes through triangles.
    crossings: Option<Vec<(f64, i32)>>,
}

impl Notes {
    pub fn new(slots: usize) -> Self {
        Self { round: 0, row: None, all: vec![Note::default(); slots] }
    }

    pub fn begin(&mut self, row: Option<(Vec3, f64)>) {
        (self.round, self.row) = (self.round + 1, row);
    }

    #[inline]
    fn of(&mut self, skin: &Skin) -> &mut Note {
        let note = &mut self.all[skin.slot];
        if note.round != self.round {
            *note = Note { round: self.round, ..Note::default() };
        }
        note
    }
}

impl Skin {
    /// `slots` counts the skins of the model.
    pub fn new(job: &Job, pieces: Vec<Piece>, slots: &mut usize) -> Result<Self> {
        let tree = Bvh::new(job, pieces.len(), 4, |index| pieces[index].bounds())?;
        *slots += 1;
        Ok(Self { pieces, tree, slot: *slots - 1 })
    }

    /// The nearest point, if that is nearer than `reach`.
    pub fn foot(&self, point: &Vec3, reach: f64, notes: &mut Notes) -> Option<Foot> {
        let wider = reach + notes.row.map_or(0.0, |row| FORESIGHT * row.1);
        let note = notes.of(self);
        if note.clear.1 - (point - note.clear.0).norm() >= reach {
            return None;
        }
        let foot = self.search(point, wider, note.nearest);
        (note.nearest, note.clear) =
            (foot.map(|own| own.piece), (*point, foot.map_or(wider, |own| own.distance)));
        foot.filter(|own| own.distance < reach)
    }

    /// The same without notes. A good `guess` at the piece makes it quicker.
    pub fn search(&self, point: &Vec3, reach: f64, guess: Option<usize>) -> Option<Foot> {
        let (mut best, mut limit) = (None, reach * reach);
        let mut visit = |piece: usize, limit: &mut f64| {
            if let Some(foot) = self.pieces[piece].nearest_within(point, *limit) {
                let distance = (foot - point).norm_squared();
                if distance < *limit {
                    (*limit, best) = (distance, Some(Foot { point: foot, distance, piece }));
                }
            }
        };
        guess.into_iter().for_each(|piece| visit(piece, &mut limit));
        self.tree.near(point, limit, |piece, limit| {
            if Some(piece) != guess && !self.pieces[piece].is_beyond(point, *limit) {
                visit(piece, limit);
            }
        });
        best.map(|foot| Foot { distance: foot.distance.sqrt(), ..foot })
    }

    /// For closed triangles, whether the point is inside.
    pub fn encloses(&self, point: &Vec3, notes: &mut Notes) -> bool {
        if notes.row.is_some_and(|(start, _)| start.yz() == point.yz()) {
            let crossings = notes.of(self).crossings.get_or_insert_with(|| {
                let (bounds, mut found) = (self.tree.bounds(), Vec::new());
                let from = Vec3::new(bounds.min.x - bounds.diagonal(), point.y, point.z);
                self.exits(&from, |corners, sign| {
                    let (normal, span) = (triangle::area_vector(corners), Aabb::around(corners));
                    let x = corners[0].x - normal.yz().dot(&(point - corners[0]).yz()) / normal.x;
                    found.push((x.max(span.min.x).min(span.max.x), sign));
                });
                found
            });
            return crossings.iter().filter(|own| own.0 >= point.x).map(|own| own.1).sum::<i32>() > 0;
        }
        let mut winding = 0;
        self.exits(point, |_, sign| winding += sign);
        winding > 0
    }

    fn exits(&self, from: &Vec3, mut visit: impl FnMut(&[Vec3; 3], i32)) {
        let corners = |index: usize| match self.pieces[index] {
            Piece::Triangle(corners, _) => Some(corners),
            _ => None,
        };
        ray::exits(&self.tree, from, corners, |_, corners, sign| visit(corners, sign));
    }
}
