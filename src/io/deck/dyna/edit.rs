//! Writing LS-DYNA cards: into a deck that was read, or into a new one.

use super::Dyna;
use super::cards::{NODE, SHELL, Width, fields, free_fields, is_comment};
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::io::deck::changes::{Changes, changed_axes, corner_ids};
use crate::io::deck::patch::Edit;
use crate::io::deck::{Deck, Dialect, Spot};
use crate::io::files::put_each;
use crate::io::number::{self, Put, fitted};
use crate::io::text::escaped;
use crate::job::Job;
use crate::mesh::{Id, Mesh};

impl Dialect for Dyna {
    fn edits(&self, job: &Job, deck: &Deck, mesh: &Mesh, changes: &Changes) -> Result<Vec<Edit>> {
        let mut edits = job.tabulate("Writing", changes.moved.len(), |index| {
            let (node, spot) = changes.moved[index];
            self.moved_node(deck, spot, [&deck.mesh.nodes[node], &changes.positions[node]])
        })?;
        let (mut added, mut removed) = (changes.added_elements.clone(), changes.removed_elements.clone());
        for &(old, new) in &changes.changed_elements {
            match self.changed_shell(deck, deck.spots.elements[old], mesh, new) {
                Some(edit) => edits.push(edit),
                None => {
                    removed.push(old);
                    added.push(new);
                }
            }
        }
        for spot in removed.into_iter().map(|element| deck.spots.elements[element]) {
            let (text, block) = (deck.text(spot), self.blocks[spot.context as usize]);
            let lines = text.lines_in(spot.offset..block.end).filter(|line| !is_comment(line));
            let extras = block
                .extras
                .count(self.has_mid_nodes(deck, spot), lines.clone().skip(1), block.width)
                .unwrap_or(0);
            edits.extend(lines.take(1 + extras).map(|line| Edit::remove_line(text, spot.file, line.start)));
        }
        let mut cards = Vec::new();
        put_mesh(
            job,
            &mut cards,
            mesh,
            &changes.added_nodes,
            &added,
            self.blocks.iter().any(|block| block.width != Width::Standard),
        )?;
        edits.push(Edit::insert(deck.text(self.end), self.end, &cards));
        Ok(edits)
    }

    /// A line holds 80 characters, and goes on if it ends in ` +`.
    fn include_name(&self, name: &str, newline: &str) -> String {
        let characters: Vec<_> = name.chars().collect();
        let per_line = if name.is_ascii() { 78 } else { 26 };
        if name.len() <= 80 {
            name.into()
        } else {
            characters
                .chunks(per_line)
                .map(String::from_iter)
                .collect::<Vec<_>>()
                .join(&format!(" +{newline}"))
        }
    }
}

impl Dyna {
    /// Rewrites the coordinates that changed, and keeps the line's layout and its other fields.
    fn moved_node(&self, deck: &Deck, spot: Spot, positions: [&Vec3; 2]) -> Edit {
        let (line, width) = (deck.text(spot).line_at(spot.offset), self.blocks[spot.context as usize].width);
        let inverse = self.placements[spot.file as usize].map.and_then(|map| map.inverse());
        let [before, after] =
            positions.map(|position| inverse.map_or(*position, |inverse| inverse.apply(position)));
        let (changed, columns) = (changed_axes(&before, &after), width.of(NODE[1]));
        let written = (0..3).filter(|&axis| changed[axis]).map(|axis| (axis, fitted(after[axis], columns)));

        let (data, remark) = line.text.split_at(memchr::memchr(b'$', line.text).unwrap_or(line.text.len()));
        let mut bytes = match free_fields(data, NODE, width) {
            Some(fields) => {
                let mut fields: Vec<_> = fields.into_iter().map(Vec::from).collect();
                fields.resize(fields.len().max(4), Vec::new());
                written.for_each(|(axis, text)| fields[1 + axis] = text.into());
                fields.join(&b","[..])
            }
            None => {
                let mut bytes = data.to_vec();
                for (axis, text) in written {
                    let start = width.of(NODE[0]) + axis * columns;
                    bytes.resize(bytes.len().max(start + columns), b' ');
                    bytes[start..start + columns].copy_from_slice(Vec::new().put_field(text, columns));
                }
                bytes
            }
        };
        bytes.put(remark);
        Edit { file: spot.file, range: line.span(), bytes }
    }

    fn has_mid_nodes(&self, deck: &Deck, spot: Spot) -> bool {
        let fields = fields(
            deck.text(spot).line_at(spot.offset).text,
            SHELL,
            self.blocks[spot.context as usize].width,
        );
        fields[6..].iter().any(|field| !field.is_empty() && number::integer(field) != Some(0))
    }

    /// Rewrites an element's first line, so that its thickness and plies stay. `None` if it does not fit there.
    fn changed_shell(&self, deck: &Deck, spot: Spot, mesh: &Mesh, element: usize) -> Option<Edit> {
        let (width, placement) =
            (self.blocks[spot.context as usize].width, self.placements[spot.file as usize]);
        let mut ids = shell_ids(mesh, element);
        ids[0] -= placement.element_offset;
        ids[1] -= placement.part_offset;
        ids[2..].iter_mut().for_each(|node| *node -= placement.node_offset);
        let fits =
            ids.iter().all(|&id| id > 0 && Width::holding(id) <= width) && !self.has_mid_nodes(deck, spot);
        let mut bytes = Vec::new();
        put_ids(&mut bytes, ids, width);
        fits.then(|| Edit { file: spot.file, range: deck.text(spot).line_at(spot.offset).span(), bytes })
    }
}

/// The element, its part and four nodes.
fn shell_ids(mesh: &Mesh, element: usize) -> [Id; 6] {
    let mut ids = [mesh.element_ids[element], mesh.part_ids[element], 0, 0, 0, 0];
    corner_ids(mesh, element).enumerate().for_each(|(corner, id)| ids[2 + corner..].fill(id));
    ids
}

fn put_ids(out: &mut Vec<u8>, ids: [Id; 6], width: Width) -> &mut Vec<u8> {
    ids.into_iter().fold(out, |out, id| out.put_integer_field(id, width.of(8)))
}

/// Keywords for these nodes and elements, in the narrowest format that holds their ids.
/// With `say_standard`, even the standard format is stated, because the file's own may be another.
fn put_mesh(
    job: &Job,
    out: &mut Vec<u8>,
    mesh: &Mesh,
    nodes: &[usize],
    elements: &[usize],
    say_standard: bool,
) -> Result<()> {
    let highest =
        [&mesh.node_ids, &mesh.element_ids, &mesh.part_ids].into_iter().flatten().copied().max().unwrap_or(0);
    let width = Width::holding(highest);
    let suffix = if width == Width::Standard && !say_standard { "" } else { width.suffix() };
    if !nodes.is_empty() {
        put_each(job, out.put("*NODE").put(suffix).put("\n"), nodes.len(), |out, index| {
            out.put_integer_field(mesh.node_ids[nodes[index]], width.of(8));
            mesh.nodes[nodes[index]]
                .iter()
                .fold(out, |out, &x| out.put_field(fitted(x, width.of(16)), width.of(16)))
                .put("\n");
        })?;
    }
    if !elements.is_empty() {
        put_each(job, out.put("*ELEMENT_SHELL").put(suffix).put("\n"), elements.len(), |out, index| {
            put_ids(out, shell_ids(mesh, elements[index]), width).put("\n");
        })?;
    }
    Ok(())
}

pub fn write(job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
    let mut out = b"*KEYWORD\n".to_vec();
    for part in mesh.parts.iter().filter(|part| !part.name.is_empty()) {
        if Width::holding(part.id) == Width::Long {
            return Err(Error::data(format!(
                "part id {} has more than the ten digits that a *PART card holds",
                part.id
            )));
        }
        // In the first column, these would start a keyword or a comment.
        let name = escaped(&part.name, "");
        let name = if name.starts_with(['*', '$']) { format!(" {name}") } else { name };
        out.put("*PART\n")
            .put(&name[..name.floor_char_boundary(70)])
            .put("\n")
            .put_integer_field(part.id, 10)
            .put("\n");
    }
    let [nodes, elements] = [mesh.nodes.len(), mesh.elements.len()].map(|count| Vec::from_iter(0..count));
    put_mesh(job, &mut out, mesh, &nodes, &elements, false)?;
    out.put("*END\n");
    Ok(out)
}
