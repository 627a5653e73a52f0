//! STL, text and binary. Each `solid` of a text file is a part.

use encoding_rs::Encoding;

use super::files::put_each;
use super::number::Put;
use super::obj::{number_parts, part_labels, point};
use super::text::{Text, after, words};
use crate::error::{Error, Result};
use crate::geom::{self, Vec3, triangle, unit};
use crate::job::Job;
use crate::mesh::{Element, Id, Mesh};
use crate::report::{counted, rounded};

/// Two roundings of one point to seven digits differ by at most this share of the largest coordinate.
pub const ROUNDING: f64 = 2e-6;

const HEADER: usize = 84;
const RECORD: usize = 50;

/// Returns a soup: every triangle has its own nodes.
pub fn read(job: &Job, name: &str, bytes: Vec<u8>, code_page: Option<&'static Encoding>) -> Result<Mesh> {
    let stated =
        bytes.get(80..).and_then(<[u8]>::first_chunk).map(|count| u32::from_le_bytes(*count) as usize);
    // Many binary files begin with "solid" too. Their size gives them away, or else what follows.
    let head: Vec<_> =
        bytes.iter().take(2048).filter(|byte| byte.is_ascii_graphic()).map(u8::to_ascii_lowercase).collect();
    let is_text =
        [&b"facetnormal"[..], b"endsolid"].iter().any(|word| memchr::memmem::find(&head, word).is_some());
    match stated {
        Some(count) if !is_text || count.checked_mul(RECORD) == Some(bytes.len() - HEADER) => {
            binary(job, name, &bytes[HEADER..], count)
        }
        _ => from_text(job, &Text::new(name, bytes, code_page)?),
    }
}

fn binary(job: &Job, name: &str, body: &[u8], stated: usize) -> Result<Mesh> {
    let (records, rest) = body.as_chunks::<RECORD>();
    if stated > records.len() {
        let (count, byte) = (records.len(), HEADER + body.len());
        let cause = format!(
            "the file is truncated or no STL: its header counts {stated} triangles, but it ends after {count}, at byte {byte}"
        );
        return Err(Error::format(cause).about(name));
    }
    // Streaming writers leave the count at zero.
    let count = if stated == 0 && rest.is_empty() { records.len() } else { stated };
    if body.len() != stated * RECORD {
        let (extra, verb) = (
            counted(body.len() - stated * RECORD, "byte"),
            if count == stated { "ignored" } else { "read as triangles" },
        );
        job.warn(
            "stl_count",
            format!("{name}: {extra} after the {stated} triangles that the header counts were {verb}"),
        );
    }
    job.afford(&format!("reading {name}"), count as u64, 300)?;
    let corners = |record: &[u8; RECORD]| {
        let floats = record.as_chunks::<4>().0;
        [3, 6, 9].map(|first| Vec3::from_fn(|axis, _| f32::from_le_bytes(floats[first + axis]).into()))
    };
    let nodes = job.collect(records[..count].iter().map(corners))?.into_flattened();
    if let Some(index) = geom::first_unusable(&nodes).map(|node| node / 3) {
        let cause = format!(
            "triangle {} at byte {} has a coordinate that is not a finite number",
            index + 1,
            HEADER + index * RECORD
        );
        return Err(Error::format(cause).about(name));
    }
    let elements = (0..count as u32)
        .map(|index| Element::triangle([0, 1, 2].map(|corner| 3 * index + corner)))
        .collect();
    Ok(Mesh { nodes, elements, ..Mesh::default() })
}

fn from_text(job: &Job, text: &Text) -> Result<Mesh> {
    let (mut mesh, mut names, mut open, mut polygon) =
        (Mesh::default(), vec![String::new()], false, Vec::new());
    for (count, line) in text.lines().enumerate() {
        if count % 65536 == 0 {
            job.progress("Reading", line.start as f64 / text.bytes.len() as f64)?;
        }
        let statement = line.text.trim_ascii();
        if let Some(name) = after(statement, "solid") {
            names.push(text.decode(job, name.trim_ascii()).into());
            open = true;
            continue;
        }
        let mut fields = words(statement);
        while let Some(word) = fields.next() {
            let is = |keyword: &str| word.eq_ignore_ascii_case(keyword.as_bytes());
            if is("vertex") {
                polygon.push(mesh.nodes.len() as u32);
                mesh.nodes.push(point(text, line.start, &mut fields)?);
            } else if is("endloop") && polygon.len() >= 3 {
                Element::push_polygon(&mut mesh.elements, &polygon, &mesh.nodes);
                mesh.part_ids.resize(mesh.elements.len(), names.len() as Id - 1);
                polygon.clear();
            } else if is("endloop") || !polygon.is_empty() {
                return Err(text.unexpected(line.start, "three vertices and then endloop", word));
            } else if is("normal") || is("color") {
                // Normals follow from the corners, and are often wrong or not numbers.
                fields.nth(2);
            } else if after(word, "endsolid").is_some() || is("end") {
                open = false;
                break;
            } else if !["facet", "outer", "loop", "endfacet"].into_iter().any(is) {
                return Err(text.unexpected(line.start, "an STL keyword", word));
            }
        }
    }
    if open || !polygon.is_empty() {
        return Err(text.truncated("without endsolid"));
    }
    number_parts(&mut mesh, &names);
    Ok(mesh)
}

pub fn write(job: &Job, mesh: &Mesh, as_text: bool) -> Result<Vec<u8>> {
    mesh.require_elements("STL holds only triangles, and the mesh")?;
    let mut triangles =
        job.collect(mesh.triangles().map(|(element, corners)| (mesh.part_ids[element], corners)))?;
    let facet = |corners: [u32; 3]| {
        let [a, b, c] = corners.map(|node| mesh.nodes[node as usize]);
        [unit(triangle::area_vector(&[a, b, c])), a, b, c]
    };
    let mut out = Vec::new();
    if as_text {
        triangles.sort_by_key(|triangle| triangle.0);
        let labels = part_labels(mesh);
        for part in triangles.chunk_by(|a, b| a.0 == b.0) {
            out.put("solid ").put(&labels[&part[0].0]).put("\n");
            put_each(job, &mut out, part.len(), |out, index| {
                let [normal, corners @ ..] = facet(part[index].1);
                out.put("facet normal ").put_point(&normal, " ").put("\n outer loop\n");
                corners
                    .iter()
                    .fold(out, |out, corner| out.put("  vertex ").put_point(corner, " ").put("\n"))
                    .put(" endloop\nendfacet\n");
            })?;
            out.put("endsolid ").put(&labels[&part[0].0]).put("\n");
        }
        return Ok(out);
    }
    let bounds = mesh.bounds();
    if bounds.magnitude() > 100.0 * bounds.diagonal() {
        let error = rounded(bounds.magnitude() * f64::from(f32::EPSILON) / 2.0, 2);
        job.warn(
            "single_precision",
            format!("this far from the origin, binary STL rounds by up to {error}; write it as text"),
        );
    }
    out.put_fmt(format_args!("{:80}", "binary STL from diesmith"))
        .put((triangles.len() as u32).to_le_bytes());
    put_each(job, &mut out, triangles.len(), |out, index| {
        facet(triangles[index].1)
            .iter()
            .flatten()
            .fold(out, |out, &number| out.put((number as f32).to_le_bytes()))
            .put([0, 0]);
    })?;
    Ok(out)
}
