//! Writing Nastran cards: into a deck that was read, or into a new one.

use rustc_hash::FxHashMap;

use super::Nastran;
use super::card::{Card, first_field, without_comment};
use super::systems::Resolver;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::io::deck::changes::{Changes, changed_axes, corner_ids};
use crate::io::deck::patch::Edit;
use crate::io::deck::{Deck, Dialect, Spot};
use crate::io::files::put_each;
use crate::io::number::{self, Put, fitted};
use crate::io::text::escaped;
use crate::job::Job;
use crate::mesh::{Id, IdMap, Mesh};

const HIGHEST_ID: Id = 99_999_999;

type Fields = Vec<Vec<u8>>;

impl Dialect for Nastran {
    fn edits(&self, job: &Job, deck: &Deck, mesh: &Mesh, changes: &Changes) -> Result<Vec<Edit>> {
        // A CORD1 system moves with its grids. Then every grid given in it needs new numbers, moved or not.
        let ids = IdMap::of_unique(&deck.mesh.node_ids);
        let grid = |id: Id| Some((0, changes.positions[ids.get(id)?]));
        let mut resolver = Resolver {
            sources: &deck.sources,
            strays: &self.strays,
            definitions: &self.definitions,
            grid: &grid,
            known: FxHashMap::default(),
        };
        let systems = self
            .used
            .iter()
            .map(|&(id, _)| resolver.system(id, Spot::default()))
            .collect::<Result<Vec<_>>>()?;
        let is_affected = |&(node, spot): &(usize, Spot)| {
            changes.positions[node] != deck.mesh.nodes[node]
                || systems[spot.context as usize] != self.used[spot.context as usize].1
        };
        let grids: Vec<_> = deck.node_cards().filter(is_affected).collect();
        let mut edits = job.gather("Writing", grids.len(), 2048, |range, edits| {
            for &(node, spot) in &grids[range] {
                let before = self.used[spot.context as usize].1.to_local(&deck.mesh.nodes[node]);
                let after = systems[spot.context as usize].to_local(&changes.positions[node]);
                let card = self.card(deck, spot);
                let mut fields: Fields =
                    (0..card.fields.len().max(5)).map(|index| card.field(index).into()).collect();
                // An angle that was written past a half turn is not the same number as the one worked out here.
                let changed = changed_axes(&card.point(2).unwrap_or(before), &after);
                (0..3)
                    .filter(|&axis| changed[axis])
                    .for_each(|axis| fields[2 + axis] = coordinate(&after, axis).into());
                edits.extend(replaced(deck, spot, &card, Some((b"GRID", fields))));
            }
        })?;

        let changed_elements: Vec<_> = changes.changed_elements.iter().map(|pair| pair.1).collect();
        check_ids(mesh, &changes.added_nodes, &[&changes.added_elements[..], &changed_elements].concat())?;
        for &(old, new) in &changes.changed_elements {
            let (spot, (name, mut fields)) = (deck.spots.elements[old], shell(mesh, new));
            let card = self.card(deck, spot);
            let old_name = first_field(card.lines[0].text).to_ascii_uppercase();
            // With as many nodes as before, the card keeps its kind, material angle, offset and thicknesses.
            let same_kind = super::SHELLS.iter().find(|kind| {
                old_name.strip_suffix(b"*").unwrap_or(&old_name) == kind.0.as_bytes()
                    && kind.2 + 2 == fields.len()
            });
            fields.extend(
                card.fields
                    .iter()
                    .skip(fields.len())
                    .filter(|_| same_kind.is_some())
                    .map(|field| field.to_vec()),
            );
            edits.extend(replaced(
                deck,
                spot,
                &card,
                Some((same_kind.map_or(name, |kind| kind.0).as_bytes(), fields)),
            ));
        }
        for spot in changes.removed_elements.iter().map(|&element| deck.spots.elements[element]) {
            edits.extend(replaced(deck, spot, &self.card(deck, spot), None));
        }
        let mut cards = Vec::new();
        put_mesh(job, &mut cards, mesh, &changes.added_nodes, &changes.added_elements)?;
        edits.push(Edit::insert(deck.text(self.end), self.end, &cards));
        Ok(edits)
    }

    /// A statement has 72 columns, and a quoted name may run on.
    fn include_name(&self, name: &str, newline: &str) -> String {
        let mut lines = vec![String::new()];
        for character in name.chars() {
            let last = lines.last_mut().expect("there is a line");
            // Blanks at the ends of a line would be dropped.
            if last.len() >= 56 && character != ' ' && !last.ends_with(' ') {
                lines.push(character.into())
            } else {
                last.push(character)
            }
        }
        format!("'{}'", lines.join(&format!("{newline}        ")))
    }
}

impl Nastran {
    fn card<'a>(&self, deck: &'a Deck, spot: Spot) -> Card<'a> {
        Card::at(deck.text(spot), spot.offset, &self.strays[spot.file as usize])
    }
}

/// Eight characters if they are exact to rounding, and else sixteen.
fn coordinate(point: &Vec3, axis: usize) -> String {
    let short = fitted(point[axis], 8);
    let is_exact = number::real(short.as_bytes())
        .is_some_and(|value| (value - point[axis]).abs() <= 1e-14 * point.amax());
    if is_exact { short } else { fitted(point[axis], 16) }
}

/// The edits that put a new card, or none, in the place of `old`. Comments in and between its lines stay.
fn replaced(deck: &Deck, spot: Spot, old: &Card, new: Option<(&[u8], Fields)>) -> Vec<Edit> {
    let (text, mut card) = (
        deck.text(spot),
        new.map(|(name, fields)| {
            let mut bytes = Vec::new();
            put_card(&mut bytes, name, &fields, old.is_large, old.is_free, deck.text(spot).newline());
            bytes
        }),
    );
    let edit = |line: &crate::io::text::Line| match (card.take(), without_comment(line.text).1) {
        (None, []) => Edit::remove_line(text, spot.file, line.start),
        (card, comment) => {
            let gap = if card.is_some() && !comment.is_empty() { text.newline() } else { "" };
            Edit {
                file: spot.file,
                range: line.span(),
                bytes: [&card.unwrap_or_default(), gap.as_bytes(), comment].concat(),
            }
        }
    };
    old.lines.iter().map(edit).collect()
}

/// A card without its last line end. It is large if it was before, or if a field needs the room.
fn put_card(
    out: &mut Vec<u8>,
    name: &[u8],
    fields: &[Vec<u8>],
    was_large: bool,
    is_free: bool,
    newline: &str,
) {
    let fields = &fields[..fields.iter().rposition(|field| !field.is_empty()).map_or(0, |last| last + 1)];
    let is_large = was_large || fields.iter().any(|field| field.len() > 8);
    let is_free = is_free || fields.iter().any(|field| field.len() > 16);
    let (count, mark) = if is_large { (4, "*") } else { (8, "+") };
    // Large lines come in pairs.
    let lines = fields.len().div_ceil(8).max(1) * 8 / count;
    for line in 0..lines {
        let start = if line == 0 { out.len() } else { out.put(newline).len() };
        if line == 0 {
            out.put(name).put(if is_large { "*" } else { "" })
        } else {
            out.put(mark)
        };
        if !is_free {
            out.resize(start + 8, b' ');
        }
        let on_line = fields.get(line * count..fields.len().min((line + 1) * count)).unwrap_or_default();
        for field in on_line {
            if is_free {
                out.put(",").put(field)
            } else {
                out.put_field(field, 64 / count)
            };
        }
        if is_free && on_line.is_empty() {
            out.put(",");
        }
    }
}

fn shell(mesh: &Mesh, element: usize) -> (&'static str, Fields) {
    let ids =
        [mesh.element_ids[element], mesh.part_ids[element]].into_iter().chain(corner_ids(mesh, element));
    (
        if mesh.elements[element].is_quad() { "CQUAD4" } else { "CTRIA3" },
        ids.map(|id| id.to_string().into()).collect(),
    )
}

fn check_ids(mesh: &Mesh, nodes: &[usize], elements: &[usize]) -> Result<()> {
    let of_elements = elements
        .iter()
        .flat_map(|&element| [("element", mesh.element_ids[element]), ("part", mesh.part_ids[element])]);
    match nodes
        .iter()
        .map(|&node| ("node", mesh.node_ids[node]))
        .chain(of_elements)
        .find(|(_, id)| !(1..=HIGHEST_ID).contains(id))
    {
        Some((noun, id)) => {
            Err(Error::data(format!("{noun} id {id} is not between 1 and {HIGHEST_ID}, as Nastran requires")))
        }
        None => Ok(()),
    }
}

fn put_mesh(job: &Job, out: &mut Vec<u8>, mesh: &Mesh, nodes: &[usize], elements: &[usize]) -> Result<()> {
    put_each(job, out, nodes.len(), |out, index| {
        let (id, point) = (mesh.node_ids[nodes[index]], &mesh.nodes[nodes[index]]);
        // The zero keeps a GRDSET card from giving the grid another system.
        let fields =
            [id.to_string(), "0".into(), coordinate(point, 0), coordinate(point, 1), coordinate(point, 2)];
        put_card(out, b"GRID", &fields.map(String::into_bytes), false, false, "\n");
        out.put("\n");
    })?;
    put_each(job, out, elements.len(), |out, index| {
        let (name, fields) = shell(mesh, elements[index]);
        put_card(out, name.as_bytes(), &fields, false, false, "\n");
        out.put("\n");
    })
}

pub fn write(job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
    let [nodes, elements] = [mesh.nodes.len(), mesh.elements.len()].map(|count| Vec::from_iter(0..count));
    check_ids(mesh, &nodes, &elements)?;
    let mut out = b"BEGIN BULK\n".to_vec();
    for part in mesh.parts.iter().filter(|part| !part.name.is_empty()) {
        out.put_fmt(format_args!("$HMNAME PROP{:20}\"{}\"\n", part.id, escaped(&part.name, "\"")));
    }
    put_mesh(job, &mut out, mesh, &nodes, &elements)?;
    out.put("ENDDATA\n");
    Ok(out)
}
