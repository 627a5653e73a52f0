//! The second pass over a deck: its nodes, shells and part names.

use std::ops::Range;

use super::cards::{self, Extras, NODE, SHELL, Width, fields, is_comment, plain_decimal};
use super::keywords::{self, Keyword};
use super::parameters::Parameters;
use super::transform::{self, Placement};
use super::{Block, Dyna};
use crate::error::Result;
use crate::geom::Vec3;
use crate::io::deck::draft::Draft;
use crate::io::deck::sources::Sources;
use crate::io::deck::{Dialect, Spot};
use crate::io::number;
use crate::io::text::{Line, Text};
use crate::job::Job;
use crate::mesh::{Id, Part};

/// Pieces are parsed this many at a time, so that their memory is used again while it is still in the cache.
const WAVE: usize = 32;
/// Keywords with which the solver moves or adds geometry, by their beginnings.
const NOT_APPLIED: [&str; 7] = [
    "NODE_TRANSFORM",
    "NODE_RIGID_SURFACE",
    "PART_MOVE",
    "PART_DUPLICATE",
    "INCLUDE_NASTRAN",
    "INCLUDE_BINARY",
    "INCLUDE_COMPENSATION",
];
/// The options of `*PART` that still begin with a title and an id.
const PART_OPTIONS: [&str; 8] =
    ["INERTIA", "REPOSITION", "CONTACT", "PRINT", "ATTACHMENT", "AVERAGED", "FIELD", "COMPOSITE"];

pub fn read(job: &Job, sources: &mut Sources) -> Result<(Draft, Box<dyn Dialect>)> {
    let mut keywords = Vec::new();
    keywords::scan(job, sources, 0, Width::Standard, &mut keywords)?;
    let sources = &*sources;
    let parameters = Parameters::new(sources, &keywords);
    let placements = transform::placements(sources, &keywords, &parameters)?;

    let (mut draft, mut blocks, mut pieces) = (Draft::default(), Vec::new(), Vec::new());
    for keyword in &keywords {
        let (text, placement, name) =
            (sources.text(keyword.file), placements[keyword.file as usize], keyword.name.as_str());
        let shells = name.strip_prefix("ELEMENT_SHELL").and_then(Extras::of);
        if shells.is_some() || name == "NODE" || name == "NODE_MERGE" {
            let (block, context) = (
                Block { width: keyword.width, extras: shells.unwrap_or_default(), end: keyword.data.end },
                blocks.len() as u32,
            );
            let piece = |lines| Piece {
                text,
                parameters: &parameters,
                placement,
                block,
                lines,
                is_shells: shells.is_some(),
                spot: Spot { context, ..keyword.spot(0) },
            };
            // An element with extra lines cannot be told from the middle.
            match block.extras == Extras::default() {
                true => pieces.extend(text.pieces(keyword.data.clone()).map(piece)),
                false => pieces.push(piece(keyword.data.clone())),
            }
            blocks.push(block);
        } else if name.starts_with("ELEMENT_") || name.starts_with("NODE_SCALAR") {
            let ids = keyword
                .cards(sources)
                .filter(|card| !card.is_blank())
                .map(|card| number::integer(fields(card.text, [8], keyword.width)[0]));
            let (count, highest) =
                ids.fold((0, 0), |(count, highest), id| (count + 1, id.unwrap_or(0).max(highest)));
            let (slot, offset) = if name.starts_with('N') {
                (0, placement.node_offset)
            } else {
                (1, placement.element_offset)
            };
            draft.spots.highest_ids[slot] = draft.spots.highest_ids[slot].max(highest + offset);
            draft.skipped.add(format!("*{name} lines").as_bytes(), count);
        } else if NOT_APPLIED.iter().any(|start| name.starts_with(start)) {
            job.warn(
                "not_applied",
                text.error(keyword.offset, format!("*{name} is kept, but not applied to the mesh")).message,
            );
        } else if let Some(options) = name.strip_prefix("PART") {
            name_parts(job, sources, keyword, options, &parameters, placement, &mut draft.mesh.parts);
        }
    }
    let counts: Vec<_> = pieces.iter().map(Piece::likely_count).collect();
    for is_shells in [false, true] {
        draft.reserve(
            is_shells,
            pieces
                .iter()
                .zip(&counts)
                .filter(|(piece, _)| piece.is_shells == is_shells)
                .map(|(_, count)| count)
                .sum(),
        );
    }
    for (wave, counts) in pieces.chunks(WAVE).zip(counts.chunks(WAVE)) {
        draft.append(
            job,
            job.map("Reading", wave.iter().zip(counts), |(piece, &count)| piece.parse(count))?,
        )?;
    }

    let in_main = |name: &str| {
        keywords.iter().find(|keyword| {
            keyword.file == 0 && keyword.name.starts_with(name) && (name != "END" || keyword.name == name)
        })
    };
    let end = in_main("END").map(|keyword| keyword.offset);
    draft.unclosed = (end.is_none() && in_main("KEYWORD").is_some()).then_some((0, "*END"));
    let end = Spot { offset: end.unwrap_or(sources.text(0).bytes.len()), ..Spot::default() };
    Ok((draft, Box::new(Dyna { blocks, placements, end })))
}

/// Names are a convenience, so a card that cannot be read only leaves its part without one.
fn name_parts(
    job: &Job,
    sources: &Sources,
    keyword: &Keyword,
    options: &str,
    parameters: &Parameters,
    placement: Placement,
    parts: &mut Vec<Part>,
) {
    let lines_each = match options {
        "" => 2,
        "_CONTACT" => 3,
        _ if PART_OPTIONS.iter().any(|option| options[1..].starts_with(option)) => usize::MAX,
        _ => return,
    };
    for lines in keyword.cards(sources).collect::<Vec<_>>().chunks(lines_each) {
        if let [title, card, ..] = lines
            && let Ok(id @ 1..) =
                parameters.integer(keyword.spot(card.start), fields(card.text, [10], keyword.width)[0])
        {
            parts.push(Part {
                id: id + placement.part_offset,
                name: sources.text(keyword.file).decode(job, title.text).trim().into(),
            });
        }
    }
}

/// Some of the lines under a node or shell keyword.
struct Piece<'a> {
    text: &'a Text,
    parameters: &'a Parameters<'a>,
    placement: Placement,
    block: Block,
    lines: Range<usize>,
    is_shells: bool,
    spot: Spot,
}

impl Piece<'_> {
    /// About how many lines there are, if all are as long as the first few.
    fn likely_count(&self) -> usize {
        let lengths = self.text.lines_in(self.lines.clone()).take(4).map(|line| line.next - line.start);
        self.lines.len() / lengths.min().unwrap_or(0).max(32) + 1
    }

    fn parse(&self, likely_count: usize) -> Result<Draft> {
        let mut draft = Draft::default();
        let mut lines = self.text.lines_in(self.lines.clone()).filter(|line| !is_comment(line));
        draft.reserve(self.is_shells, likely_count);
        while let Some(line) = lines.next() {
            let spot = Spot { offset: line.start, ..self.spot };
            if self.is_shells
                && let Some([id, part, nodes @ ..]) = self.plain_shell(&line)
            {
                draft.add_shell(id, part, 4, &nodes, spot);
            } else if self.is_shells {
                let Some([id, part, mut nodes @ ..]) = self.shell(&line, spot)? else { continue };
                nodes
                    .iter_mut()
                    .filter(|node| **node != 0)
                    .for_each(|node| *node += self.placement.node_offset);
                let (id, part) = (id + self.placement.element_offset, part + self.placement.part_offset);
                match nodes {
                    [a, b, c, d, ab, bc, ca, _] if d == 0 || d == c => {
                        draft.add_shell(id, part, 3, &[a, b, c, ab, bc, ca], spot)
                    }
                    _ => draft.add_shell(id, part, 4, &nodes, spot),
                }
                if self.block.extras != Extras::default() {
                    let count =
                        self.block.extras.count(nodes[4..] != [0; 4], lines.clone(), self.block.width);
                    let lacking = || {
                        self.text.error(line.start, format!("element {id} lacks a line that its keyword calls for; the file may be truncated"))
                    };
                    lines.by_ref().take(count.ok_or_else(lacking)?).for_each(drop);
                }
            } else if let Some((id, position)) = self.node(&line, spot)? {
                draft.add_node(
                    id + self.placement.node_offset,
                    self.placement.map.map_or(position, |map| map.apply(&position)),
                    spot,
                );
            }
        }
        self.check_last_line()?;
        Ok(draft)
    }

    /// `None` for a blank line.
    #[inline(always)]
    fn node(&self, line: &Line, spot: Spot) -> Result<Option<(Id, Vec3)>> {
        let (id_width, width) = (self.block.width.of(NODE[0]), self.block.width.of(NODE[1]));
        let column = |axis: usize| line.text.get(id_width + axis * width..)?.get(..width);
        if let (Some(x), Some(y), Some(z)) = (column(0), column(1), column(2))
            && let (Some(x), Some(y), Some(z)) = (plain_decimal(x), plain_decimal(y), plain_decimal(z))
            && let Some(id @ 1..) = cards::right_aligned(&line.text[..id_width])
        {
            return Ok(Some((id, Vec3::new(x, y, z))));
        }
        let [id, x, y, z] = fields(line.text, NODE, self.block.width);
        if [id, x, y, z].iter().all(|field| field.is_empty()) {
            return Ok(None);
        }
        let real = |field| self.parameters.real(spot, field);
        Ok(Some((self.parameters.integer(spot, id)?, Vec3::new(real(x)?, real(y)?, real(z)?))))
    }

    /// The usual case, which is worth a short cut: four nodes in standard columns, and nothing more.
    #[inline(always)]
    fn plain_shell(&self, line: &Line) -> Option<[Id; 6]> {
        let Placement { node_offset, element_offset, part_offset, .. } = self.placement;
        let is_plain = self.block.width == Width::Standard && self.block.extras == Extras::default();
        let (columns, rest) = line.text.split_first_chunk::<48>().filter(|_| is_plain)?;
        if !b"       0       0       0       0".starts_with(rest) && !rest.trim_ascii().is_empty() {
            return None;
        }
        let (mut ids, offsets) =
            ([0; 6], [element_offset, part_offset, node_offset, node_offset, node_offset, node_offset]);
        for (index, column) in columns.as_chunks::<8>().0.iter().enumerate() {
            ids[index] = cards::right_aligned(column).filter(|&id| id > 0)? + offsets[index];
        }
        Some(ids)
    }

    /// The element, its part and eight nodes; `None` for a blank line.
    fn shell(&self, line: &Line, spot: Spot) -> Result<Option<[Id; 10]>> {
        let mut ids = [0; 10];
        for (id, field) in ids.iter_mut().zip(fields(line.text, SHELL, self.block.width)) {
            *id = if field.is_empty() { 0 } else { self.parameters.integer(spot, field)? };
        }
        match ids {
            [0, 0, 0, ..] => Ok(None),
            _ if ids[2..5].contains(&0) => Err(self.text.unexpected(
                line.start,
                "an element with three or more nodes",
                line.text.trim_ascii(),
            )),
            _ => Ok(Some(ids)),
        }
    }

    /// Blank fields count as zero, so a line that was cut short would read as a wrong node.
    fn check_last_line(&self) -> Result<()> {
        if self.lines.end < self.text.bytes.len() || self.text.bytes.ends_with(b"\n") {
            return Ok(());
        }
        let mut lines: Vec<_> =
            self.text.lines_in(self.lines.clone()).filter(|line| !is_comment(line)).collect();
        let Some(last) =
            lines.pop().filter(|last| !last.is_blank() && self.block.extras == Extras::default())
        else {
            return Ok(());
        };
        let needed = if self.is_shells {
            6 * self.block.width.of(8)
        } else {
            NODE.iter().map(|&columns| self.block.width.of(columns)).sum()
        };
        let is_short = match cards::free_fields(last.text, NODE, self.block.width)
            .filter(|_| last.text.contains(&b','))
        {
            Some(fields) => {
                fields.iter().filter(|field| !field.is_empty()).count() < if self.is_shells { 5 } else { 4 }
            }
            None => last.text.len() < needed && lines.iter().all(|line| line.text.len() >= needed),
        };
        if is_short && !lines.is_empty() {
            Err(self.text.truncated("in the middle of a card"))
        } else {
            Ok(())
        }
    }
}
