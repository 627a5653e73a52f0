//! Reading the grids and shells of a deck, or of a fragment with no `BEGIN BULK`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::card::{Card, Strays, first_field, is_continuation, without_comment};
use super::systems::{Definitions, Resolver};
use super::{Nastran, SHELLS, names};
use crate::error::Result;
use crate::io::deck::draft::Draft;
use crate::io::deck::sources::Sources;
use crate::io::deck::{Dialect, Spot};
use crate::io::number;
use crate::io::text::{Line, Text, after, words};
use crate::job::Job;
use crate::mesh::{Id, Part};

/// The beginnings of the names of elements that are no shells.
const OTHER_ELEMENTS: [&str; 27] = [
    "CHEX", "CPENT", "CTETRA", "CPYRA", "CBAR", "CBEAM", "CBEND", "CROD", "CONROD", "CTUBE", "CSHEAR",
    "CBUSH", "CELAS", "CDAMP", "CMASS", "CONM", "CGAP", "CVISC", "CWELD", "CFAST", "CQUAD", "CTRIA", "CTRAX",
    "CPLST", "RBE", "RBAR", "RROD",
];

#[derive(Default)]
struct Reader {
    draft: Draft,
    /// The system of each grid; `None` where the card leaves it to `GRDSET`.
    grid_systems: Vec<Option<Id>>,
    default_system: Id,
    definitions: Definitions,
    strays: Vec<Strays>,
    in_bulk: bool,
    has_begun: bool,
    end: Option<Spot>,
    /// A name from a comment, which waits for its property card.
    next_name: Option<String>,
    /// Whether the last card was one that this reader takes in.
    after_mesh_card: bool,
}

pub fn read(job: &Job, sources: &mut Sources) -> Result<(Draft, Box<dyn Dialect>)> {
    let has_control = sources
        .text(0)
        .lines()
        .any(|line| is_statement(&line, "CEND") || is_statement(&line, "BEGIN") && is_main_bulk(&line));
    let mut reader = Reader { in_bulk: !has_control, ..Reader::default() };
    reader.file(job, sources, 0)?;
    let Reader { mut draft, grid_systems, default_system, definitions, strays, end, has_begun, .. } = reader;

    let system_of = |node: usize| grid_systems[node].unwrap_or(default_system);
    let indices = std::cell::LazyCell::new(|| {
        draft.mesh.node_ids.iter().copied().zip(0..).collect::<FxHashMap<Id, usize>>()
    });
    let grid = |id: Id| indices.get(&id).map(|&node| (system_of(node), draft.mesh.nodes[node]));
    let mut resolver = Resolver {
        sources,
        strays: &strays,
        definitions: &definitions,
        grid: &grid,
        known: FxHashMap::default(),
    };
    let (mut used, mut contexts) = (Vec::new(), FxHashMap::default());
    for (node, spot) in draft.spots.nodes.iter_mut().enumerate() {
        spot.context = *contexts.entry(system_of(node)).or_insert(used.len() as u32);
        if spot.context as usize == used.len() {
            used.push((system_of(node), resolver.system(system_of(node), *spot)?));
        }
    }
    for (position, spot) in draft.mesh.nodes.iter_mut().zip(&draft.spots.nodes) {
        *position = used[spot.context as usize].1.to_global(position);
    }
    draft.unclosed = (has_begun && end.is_none()).then_some((0, "ENDDATA"));
    let end = end.unwrap_or(Spot { offset: sources.text(0).bytes.len(), ..Spot::default() });
    Ok((draft, Box::new(Nastran { used, definitions, strays, end })))
}

fn is_statement(line: &Line, word: &str) -> bool {
    after(line.text.trim_ascii_start(), word)
        .is_some_and(|rest| rest.first().is_none_or(|byte| !byte.is_ascii_alphanumeric()))
}

/// Whether a `BEGIN` line starts the main model, and not a superelement or a module.
fn is_main_bulk(line: &Line) -> bool {
    let rest = words(without_comment(line.text).0).skip(1).collect::<Vec<_>>().concat().to_ascii_uppercase();
    [&b"BULK"[..], b"BULKSUPER=0", b"SUPER=0"].contains(&&rest[..])
}

impl Reader {
    fn file(&mut self, job: &Job, sources: &mut Sources, file: u32) -> Result<()> {
        self.strays.resize_with(sources.files.len(), Strays::new);
        let (mut next, size) = (0, sources.text(file).bytes.len());
        for count in 0usize.. {
            if count % 65536 == 0 {
                job.progress("Reading", next as f64 / size.max(1) as f64)?;
            }
            if next == size {
                break;
            }
            let text = sources.text(file);
            let (line, spot) = (text.line_at(next), Spot { file, context: 0, offset: next });
            next = line.next;
            if self.end.is_some() {
                if after(line.text, "GRID").is_some()
                    || SHELLS.iter().any(|shell| after(line.text, shell.0).is_some())
                {
                    job.warn(
                        "after_end",
                        text.error(line.start, "the cards after ENDDATA are ignored, as the solver does")
                            .message,
                    );
                    break;
                }
            } else if line.text.starts_with(b"$") {
                self.comment(job, text, &line);
            } else if is_statement(&line, "INCLUDE") {
                let (span, name) = include_name(text, &line)?;
                next = text.line_at(span.end).next;
                let included = sources.include(job, file, span, &name)?;
                self.file(job, sources, included)?;
            } else if is_statement(&line, "BEGIN") {
                (self.in_bulk, self.has_begun) = (is_main_bulk(&line), true);
                if !self.in_bulk {
                    job.warn(
                        "not_applied",
                        text.error(line.start, "this partition is kept, but is no part of the mesh").message,
                    );
                }
            } else if is_statement(&line, "ENDDATA") {
                self.end = Some(spot);
            } else if self.in_bulk && !is_continuation(line.text) {
                self.card(text, &line, spot)?;
            } else if self.in_bulk
                && (after(line.text.trim_ascii_start(), "GRID").is_some()
                    || SHELLS.iter().any(|shell| is_statement(&line, shell.0)))
                && self.after_mesh_card
            {
                return Err(text.error(line.start, "a card must begin in the first field"));
            }
        }
        Ok(())
    }

    fn comment(&mut self, job: &Job, text: &Text, line: &Line) {
        match names::in_comment(line.text).map(|(id, name)| (id, text.decode(job, name).into_owned())) {
            Some((Some(id), name)) => self.draft.mesh.parts.push(Part { id, name }),
            Some((None, name)) => self.next_name = Some(name),
            None => {}
        }
    }

    fn card(&mut self, text: &Text, line: &Line, spot: Spot) -> Result<()> {
        let field = first_field(line.text).to_ascii_uppercase();
        let name = words(&field).next().unwrap_or_default();
        let name = str::from_utf8(name.strip_suffix(b"*").unwrap_or(name)).unwrap_or_default();
        let card = || Card::at(text, line.start, &self.strays[spot.file as usize]);
        let shell = SHELLS.iter().find(|shell| shell.0 == name);
        let is_mesh_card = name == "GRID" || shell.is_some();
        if std::mem::replace(&mut self.after_mesh_card, is_mesh_card) && name.starts_with('=') {
            return Err(text.error(
                line.start,
                "replicated cards are not supported; have the preprocessor write them out",
            ));
        }
        if is_mesh_card {
            if words(&field).nth(1).is_some_and(|word| word != b"*") {
                return Err(text.error(
                    line.start,
                    "the fields of this card keep neither to their columns nor to commas",
                ));
            }
            let card = card();
            check_complete(text, &card, shell.map_or(5, |shell| 2 + shell.1))?;
            if let Some(&(_, corners, count)) = shell {
                let node = |i: usize| {
                    if i < corners { card.id(2 + i) } else { Ok(card.optional_id(2 + i)?.unwrap_or(0)) }
                };
                let (id, nodes) = (card.id(0)?, (0..count).map(node).collect::<Result<Vec<_>>>()?);
                self.draft.add_shell(id, card.optional_id(1)?.unwrap_or(id), corners, &nodes, spot);
            } else {
                self.grid_systems.push(card.optional_id(1)?);
                self.draft.add_node(card.id(0)?, card.point(2)?, spot);
            }
            return Ok(());
        }
        match name {
            "GRDSET" => self.default_system = card().optional_id(1)?.unwrap_or(0),
            "CORD1R" | "CORD1C" | "CORD1S" | "CORD2R" | "CORD2C" | "CORD2S" => {
                for first in if name.starts_with("CORD1") { &[0, 4][..] } else { &[0] } {
                    self.definitions.extend(
                        card().optional_id(*first)?.map(|id| (id, Spot { context: *first as u32, ..spot })),
                    );
                }
            }
            "SPOINT" | "EPOINT" => {
                let highest = &mut self.draft.spots.highest_ids[0];
                *highest = card().fields.into_iter().filter_map(number::integer).fold(*highest, Id::max);
            }
            "PSHELL" | "PCOMP" | "PCOMPG" => {
                self.draft.mesh.parts.extend(
                    number::integer(card().field(0))
                        .zip(self.next_name.take())
                        .map(|(id, name)| Part { id, name }),
                );
            }
            _ if name.starts_with('P') => self.next_name = None,
            _ if OTHER_ELEMENTS.iter().any(|start| name.starts_with(start)) => {
                self.draft.skip(name.as_bytes(), number::integer(card().field(0)))
            }
            _ => {}
        }
        Ok(())
    }
}

/// Blank fields count as zero, so a card that was cut short would read as a wrong grid.
fn check_complete(text: &Text, card: &Card, needed: usize) -> Result<()> {
    let last = card.lines.last().expect("a card has a line");
    let is_last = text.bytes[last.next..].trim_ascii_start().is_empty();
    match is_last && (card.is_unfinished || !text.bytes.ends_with(b"\n") && card.field(needed - 1).is_empty())
    {
        true => Err(text.truncated("in the middle of a card")),
        false => Ok(()),
    }
}

/// The name in an `INCLUDE` statement and where it stands. In quotes, it may run over several lines.
fn include_name(text: &Text, line: &Line) -> Result<(Range<usize>, Vec<u8>)> {
    let rest = line.text.trim_ascii_start()["INCLUDE".len()..].trim_ascii();
    let start = line.span_of(rest).start;
    let &[quote @ (b'\'' | b'"'), ..] = rest else {
        let name = without_comment(rest).0.trim_ascii();
        return Ok((start..start + name.len(), name.into()));
    };
    let length = text.bytes[start + 1..].iter().take(4096).position(|&byte| byte == quote);
    let end = start
        + 1
        + length.ok_or_else(|| text.error(line.start, "the include's name has no closing quote"))?;
    Ok((
        start..end + 1,
        text.lines_in(start + 1..end).flat_map(|part| part.text.trim_ascii()).copied().collect(),
    ))
}
