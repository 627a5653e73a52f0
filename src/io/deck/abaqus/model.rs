//! An input file as it is written, before its parts are placed.

use std::ops::Range;

use crate::geom::Vec3;
use crate::geom::rigid::Affine;
use crate::io::Skipped;
use crate::io::deck::Spot;
use crate::io::deck::system::System;
use crate::mesh::{Id, Part};

/// The scope of whatever stands outside all parts and instances.
pub const ROOT: usize = 0;

pub struct Model {
    pub scopes: Vec<Scope>,
    pub blocks: Vec<Block>,
    pub instances: Vec<Instance>,
    pub skipped: Skipped,
}

/// A part, an instance's own additions, or the root. Ids are unique only within one.
/// The context of a spot is an index into the model's blocks.
#[derive(Default)]
pub struct Scope {
    pub name: String,
    pub nodes: Vec<(Id, Vec3, Spot)>,
    /// Each with its nodes, of which its block tells how many count. Those past the ninth are left out.
    pub elements: Vec<(Id, [Id; 9], Spot)>,
    /// The highest id of an element of any kind.
    pub highest_element: Id,
    pub sets: Vec<Set>,
    /// The element sets that have a section or make a rigid body.
    pub sections: Vec<String>,
    /// Each `*SOLID SECTION`, with its set.
    pub solid_sections: Vec<(String, Spot)>,
    /// The keyword that ends it. For the root, that is the first step.
    pub end: Option<Spot>,
    /// Where a part's text stands, if it is all in one file.
    pub text: Option<PartText>,
}

#[derive(Clone)]
pub struct PartText {
    pub file: u32,
    pub range: Range<usize>,
    pub name: Range<usize>,
}

pub struct Set {
    pub name: String,
    /// First id, last id and step.
    pub runs: Vec<[Id; 3]>,
}

/// One `*NODE` or `*ELEMENT` keyword.
pub struct Block {
    pub keyword: Spot,
    pub system: System,
    /// In uppercase; empty for nodes.
    pub element_type: String,
    pub set: String,
    /// From a comment of ours just before it.
    pub part: Option<Part>,
}

pub struct Instance {
    pub name: String,
    /// The scopes of the part, and of what the instance adds to it.
    pub part: usize,
    pub own: usize,
    pub placement: Affine,
    /// The file and the place where it names its part.
    pub part_name: (u32, Range<usize>),
}

impl Scope {
    pub fn set(&self, name: &str) -> Option<&Set> {
        self.sets.iter().find(|set| set.name.eq_ignore_ascii_case(name))
    }

    pub fn add_to_set(&mut self, name: &str, run: [Id; 3]) {
        let found = self.sets.iter().rposition(|set| set.name.eq_ignore_ascii_case(name));
        let index = found.unwrap_or_else(|| {
            self.sets.push(Set { name: name.into(), runs: Vec::new() });
            self.sets.len() - 1
        });
        let runs = &mut self.sets[index].runs;
        match runs.last_mut() {
            Some([_, last, 1]) if run[2] == 1 && run[0] == *last + 1 => *last = run[1],
            _ => runs.push(run),
        }
    }
}

/// Each family of shell, membrane, rigid and plane elements: the start of its names, and its usual triangle and quad.
const FAMILIES: [(&str, &str, &str); 7] = [
    ("SFM3D", "SFM3D3", "SFM3D4R"),
    ("R3D", "R3D3", "R3D4"),
    ("M3D", "M3D3", "M3D4R"),
    ("CPS", "CPS3", "CPS4R"),
    ("CPE", "CPE3", "CPE4R"),
    ("DS", "DS3", "DS4"),
    ("S", "S3", "S4R"),
];

/// The numbers of corners and of nodes, or `None` if the type is no triangle or quad.
pub fn shape(element_type: &str) -> Option<(usize, usize)> {
    let rest = element_type
        .strip_prefix("STRI")
        .or(FAMILIES.iter().find_map(|family| element_type.strip_prefix(family.0)))?;
    match rest.bytes().next()? {
        count @ (b'3' | b'6') => Some((3, usize::from(count - b'0'))),
        count @ (b'4' | b'8' | b'9') => Some((4, usize::from(count - b'0'))),
        _ => None,
    }
}

/// The type for a new element with this many corners, beside those of type `like`.
pub fn type_like(like: &str, corners: usize) -> &str {
    let family = FAMILIES.iter().find(|family| like.starts_with(family.0)).unwrap_or(&FAMILIES[6]);
    if shape(like) == Some((corners, corners)) { like } else { [family.1, family.2][corners - 3] }
}
