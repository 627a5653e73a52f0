//! Wavefront OBJ: full precision, no welding, vertex order and quads kept. Groups are parts.

use rustc_hash::FxHashMap;

use super::Skipped;
use super::files::put_each;
use super::number::{self, Put};
use super::text::{Text, escaped, words};
use crate::error::Result;
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::{Element, Id, Mesh, Part};

/// A part without a name is written as this and its id.
const UNNAMED: &str = "part_";
/// Statements about appearance, which do not change the shape.
const APPEARANCE: [&[u8]; 8] = [b"vt", b"vn", b"vp", b"s", b"usemtl", b"mtllib", b"usemap", b"maplib"];

struct Face {
    offset: usize,
    /// Where its corners end in the list of all corners.
    end: usize,
    group: usize,
}

pub fn read(job: &Job, text: &Text) -> Result<Mesh> {
    let (mut mesh, mut corners, mut faces) = (Mesh::default(), Vec::new(), Vec::new());
    let (mut groups, mut group, mut skipped) =
        (FxHashMap::from_iter([(Vec::new(), 0)]), 0, Skipped::default());
    let (mut lines, mut joined) = (text.lines().enumerate(), Vec::new());
    while let Some((count, line)) = lines.next() {
        if count % 65536 == 0 {
            job.progress("Reading", line.start as f64 / text.bytes.len() as f64)?;
        }
        let mut statement = line.text.trim_ascii();
        if statement.ends_with(b"\\") && !statement.starts_with(b"#") {
            joined.clear();
            while let Some(part) = statement.strip_suffix(b"\\") {
                joined.put(part).put(" ");
                statement = lines.next().map_or(&[], |(_, line)| line.text.trim_ascii());
            }
            statement = joined.put(statement);
        }
        let mut fields = words(statement).take_while(|word| word[0] != b'#');
        match fields.next().unwrap_or_default() {
            b"v" => mesh.nodes.push(point(text, line.start, &mut fields)?),
            b"f" => {
                let start = corners.len();
                for field in fields {
                    let index = field.split(|&byte| byte == b'/').next().and_then(number::integer);
                    let index = index.ok_or_else(|| text.unexpected(line.start, "a vertex number", field))?;
                    corners.push(if index < 0 { index + 1 + mesh.nodes.len() as i64 } else { index });
                }
                if corners.len() - start < 3 {
                    return Err(text.unexpected(line.start, "a face with three or more vertices", statement));
                }
                faces.push(Face { offset: line.start, end: corners.len(), group });
            }
            b"g" | b"o" => {
                let next = groups.len();
                group = *groups.entry(statement[1..].trim_ascii().to_vec()).or_insert(next);
            }
            keyword if keyword.is_empty() || APPEARANCE.contains(&keyword) => {}
            // Passing over a damaged vertex would shift the numbers of all that follow.
            keyword if !keyword.iter().all(|byte| byte.is_ascii_lowercase() || b"_2".contains(byte)) => {
                return Err(text.unexpected(line.start, "an OBJ statement", keyword));
            }
            keyword => skipped.add(keyword, 1),
        }
    }
    skipped.warn(job, &text.name);

    let (mut start, mut polygon, count) = (0, Vec::new(), mesh.nodes.len());
    for (index, face) in faces.iter().enumerate() {
        job.tick(index)?;
        polygon.clear();
        for &corner in &corners[std::mem::replace(&mut start, face.end)..face.end] {
            if !(1..=count as i64).contains(&corner) {
                return Err(text
                    .error(face.offset, format!("the face uses vertex {corner}, but the file has {count}")));
            }
            polygon.push(corner as u32 - 1);
        }
        Element::push_polygon(&mut mesh.elements, &polygon, &mesh.nodes);
        mesh.part_ids.resize(mesh.elements.len(), face.group as Id);
    }
    let mut names = vec![String::new(); groups.len()];
    groups.iter().for_each(|(name, &group)| names[group] = text.decode(job, name).into());
    number_parts(&mut mesh, &names);
    Ok(mesh)
}

pub(super) fn point<'a>(
    text: &Text,
    offset: usize,
    fields: &mut impl Iterator<Item = &'a [u8]>,
) -> Result<Vec3> {
    let mut coordinate = || {
        let field = fields.next().unwrap_or_default();
        number::real(field).ok_or_else(|| text.unexpected(offset, "a finite coordinate", field))
    };
    Ok(Vec3::new(coordinate()?, coordinate()?, coordinate()?))
}

/// Turns the indices into `names` that `mesh.part_ids` holds into ids, counting from 1 in order of use.
pub(super) fn number_parts(mesh: &mut Mesh, names: &[String]) {
    let stated = |name: &str| name.strip_prefix(UNNAMED)?.parse::<u32>().ok().map(Id::from);
    let mut last = names.iter().filter_map(|name| stated(name)).max().unwrap_or(0);
    let mut ids = vec![None; names.len()];
    for part in &mut mesh.part_ids {
        let name = &names[*part as usize];
        *part = *ids[*part as usize].get_or_insert_with(|| {
            stated(name).unwrap_or_else(|| {
                last += 1;
                mesh.parts.push(Part { id: last, name: name.clone() });
                last
            })
        });
    }
}

/// The part's name, or one that holds its id if it has none of its own.
pub(super) fn part_labels(mesh: &Mesh) -> FxHashMap<Id, String> {
    let mut taken = rustc_hash::FxHashSet::default();
    let label = |part: &Part| match escaped(&part.name, "#\\") {
        name if name.is_empty() => (part.id, format!("{UNNAMED}{}", part.id)),
        name if taken.insert(name.clone()) => (part.id, name),
        name => (part.id, format!("{name}_{}", part.id)),
    };
    mesh.parts.iter().map(label).collect()
}

pub fn write(job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
    let (mut out, labels) = (Vec::new(), part_labels(mesh));
    let grouped = mesh.parts.iter().any(|part| part.id != 1 || !part.name.is_empty());
    put_each(job, &mut out, mesh.nodes.len(), |out, node| {
        _ = out.put("v ").put_point(&mesh.nodes[node], " ").put("\n")
    })?;
    put_each(job, &mut out, mesh.elements.len(), |out, index| {
        if grouped && (index == 0 || mesh.part_ids[index] != mesh.part_ids[index - 1]) {
            out.put("g ").put(&labels[&mesh.part_ids[index]]).put("\n");
        }
        mesh.elements[index]
            .corners()
            .iter()
            .fold(out.put("f"), |out, node| out.put(" ").put_integer(node + 1))
            .put("\n");
    })?;
    Ok(out)
}
