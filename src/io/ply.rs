//! Stanford PLY, text and binary in either byte order. A file without faces is a point cloud.

use super::Skipped;
use super::files::put_each;
use super::number::Put;
use super::scalar::{Scalar, index_below};
use super::text::{Text, words};
use crate::error::{Error, Result};
use crate::geom::{self, Vec3};
use crate::job::Job;
use crate::mesh::{Element, Mesh, Quantity};

/// One `element` of the header.
struct Table {
    name: String,
    count: usize,
    properties: Vec<Property>,
    offset: usize,
}

struct Property {
    name: String,
    /// The type of a list's length.
    list: Option<Scalar>,
    scalar: Scalar,
}

/// The numbers after the header.
struct Body<'a> {
    text: &'a Text,
    all: &'a [u8],
    rest: &'a [u8],
    /// `None` for text.
    big_endian: Option<bool>,
}

impl Body<'_> {
    fn error(&self, cause: impl std::fmt::Display) -> Error {
        let offset = self.all.len() - self.rest.len();
        match self.big_endian {
            None => self.text.error(offset, cause),
            Some(_) => Error::format(format!("{}, byte {offset}: {cause}", self.text.name)),
        }
    }

    fn next(&mut self, scalar: Scalar, table: &Table) -> Result<f64> {
        let number = match self.big_endian {
            Some(big_endian) => scalar.take(&mut self.rest, big_endian),
            None => {
                self.rest = self.rest.trim_ascii_start();
                let word = self
                    .rest
                    .split_off(..words(self.rest).next().map_or(0, <[u8]>::len))
                    .filter(|word| !word.is_empty());
                let unexpected =
                    |word| self.text.unexpected(self.all.len() - self.rest.len(), "a number", word);
                word.map(|word| fast_float2::parse(word).map_err(|_| unexpected(word))).transpose()?
            }
        };
        number.ok_or_else(|| {
            self.error(format!(
                "the file is truncated: it ends within its {} of \"{}\"",
                table.count, table.name
            ))
        })
    }

    /// Reads one row: its single values in `values`, and the items of the list named `wanted` in `list`.
    fn row(
        &mut self,
        table: &Table,
        wanted: &[&str],
        values: &mut Vec<f64>,
        list: &mut Vec<f64>,
    ) -> Result<()> {
        values.clear();
        list.clear();
        for property in &table.properties {
            values.push(self.next(property.list.unwrap_or(property.scalar), table)?);
            if let (Some(_), Some(&length)) = (property.list, values.last()) {
                let length = index_below(length, self.rest.len() + 1).ok_or_else(|| {
                    self.error(format!("the file is truncated, or a list's length of {length} is wrong"))
                })?;
                for _ in 0..length {
                    let item = self.next(property.scalar, table)?;
                    list.extend(wanted.contains(&property.name.as_str()).then_some(item));
                }
            }
        }
        let line_end = self.rest.iter().find(|byte| !b" \t\r".contains(byte));
        match self.big_endian.is_none() && line_end.is_some_and(|&byte| byte != b'\n') {
            true => {
                Err(self
                    .error(format!("this \"{}\" does not have the values that the header lists", table.name)))
            }
            false => Ok(()),
        }
    }
}

pub fn read(job: &Job, name: &str, mut bytes: Vec<u8>) -> Result<Mesh> {
    let binary_start = binary_start(&bytes);
    let text = Text::new(
        name,
        binary_start.map(|start| bytes[..start].to_vec()).unwrap_or_else(|| std::mem::take(&mut bytes)),
        None,
    )?;
    let (tables, big_endian, start) = header(&text)?;
    if binary_start.is_some() != big_endian.is_some() {
        return Err(text.error(
            start,
            "the header of a binary file must be plain ASCII, in lines that end with a line feed",
        ));
    }
    let (all, start) = binary_start.map_or((&text.bytes, start), |start| (&bytes, start));
    let mut body = Body { text: &text, all, rest: &all[start..], big_endian };

    let (mut mesh, mut normals, mut skipped) = (Mesh::default(), Vec::new(), Skipped::default());
    let (mut values, mut list) = (Vec::new(), Vec::new());
    for table in tables.iter().filter(|table| !table.properties.is_empty()) {
        if table.count.saturating_mul(table.properties.len()) > body.rest.len() {
            let cause = format!(
                "the file is truncated, or this count is wrong: {} of \"{}\" cannot fit in it",
                table.count, table.name
            );
            return Err(text.error(table.offset, cause));
        }
        let columns = |names: [&str; 3]| {
            let [x, y, z] =
                names.map(|name| table.properties.iter().position(|p| p.name == name && p.list.is_none()));
            Some([x?, y?, z?])
        };
        let (position, normal) = (columns(["x", "y", "z"]), columns(["nx", "ny", "nz"]));
        for row in 0..table.count {
            if row % 65536 == 0 {
                job.progress("Reading", 1.0 - body.rest.len() as f64 / all.len() as f64)?;
            }
            body.row(table, &["vertex_indices", "vertex_index"], &mut values, &mut list)?;
            let pick = |columns: [usize; 3]| Vec3::from(columns.map(|column| values[column]));
            match table.name.as_str() {
                "vertex" => {
                    let point = pick(
                        position
                            .ok_or_else(|| text.error(table.offset, "the vertices have no x, y and z"))?,
                    );
                    if geom::first_unusable(&[point]).is_some() {
                        return Err(
                            body.error(format!("vertex {row} has a coordinate that is not a finite number"))
                        );
                    }
                    mesh.nodes.push(point);
                    normals.extend(normal.map(pick));
                }
                "face" => {
                    let corners: Option<Vec<_>> = list
                        .iter()
                        .map(|&index| Some(index_below(index, mesh.nodes.len())? as u32))
                        .collect();
                    let fault = || {
                        body.error(format!(
                            "face {row} needs three or more of the {} vertices, but has {list:?}",
                            mesh.nodes.len()
                        ))
                    };
                    Element::push_polygon(
                        &mut mesh.elements,
                        &corners.filter(|all| all.len() >= 3).ok_or_else(fault)?,
                        &mesh.nodes,
                    );
                }
                other => skipped.add(other.as_bytes(), 1),
            }
        }
    }
    if !body.rest.trim_ascii().is_empty() {
        body.rest = body.rest.trim_ascii_start();
        job.warn(
            "trailing_data",
            body.error("what follows the elements that the header counts was ignored").message,
        );
    }
    skipped.warn(job, name);
    mesh.quantities.extend(
        (!normals.is_empty() && normals.len() == mesh.nodes.len()).then(|| Quantity::normals(&normals)),
    );
    Ok(mesh)
}

/// Where the body starts, if it is binary. A comment may hold any words.
fn binary_start(bytes: &[u8]) -> Option<usize> {
    let (mut end, mut is_binary) = (0, false);
    for line in bytes[..bytes.len().min(1 << 20)].split_inclusive(|&byte| byte == b'\n') {
        end += line.len();
        match words(line.trim_ascii()).take(2).collect::<Vec<_>>()[..] {
            [b"format", kind] => is_binary |= kind.starts_with(b"binary"),
            [b"end_header"] => return is_binary.then_some(end),
            _ => {}
        }
    }
    None
}

/// The tables, the byte order if the body is binary, and where the body starts.
fn header(text: &Text) -> Result<(Vec<Table>, Option<bool>, usize)> {
    let (mut tables, mut big_endian) = (Vec::<Table>::new(), None);
    for (index, line) in text.lines().filter(|line| !line.is_blank()).enumerate() {
        let statement = String::from_utf8_lossy(line.text);
        let unexpected = || {
            text.unexpected(line.start, if index == 0 { "\"ply\"" } else { "a PLY header line" }, line.text)
        };
        let scalar = |name: &str| Scalar::named(name).ok_or_else(unexpected);
        let property = match statement.split_whitespace().collect::<Vec<_>>()[..] {
            ["ply" | "PLY"] => continue,
            _ if index == 0 => return Err(unexpected()),
            ["comment" | "obj_info", ..] | ["format", "ascii", ..] => continue,
            ["end_header"] => return Ok((tables, big_endian, line.next)),
            ["format", order @ ("binary_little_endian" | "binary_big_endian"), ..] => {
                big_endian = Some(order == "binary_big_endian");
                continue;
            }
            ["element", name, count] => {
                let count = count.parse().map_err(|_| unexpected())?;
                tables.push(Table { name: name.into(), count, properties: Vec::new(), offset: line.start });
                continue;
            }
            ["property", "list", length, item, name] => {
                Property { name: name.into(), list: Some(scalar(length)?), scalar: scalar(item)? }
            }
            ["property", item, name] => Property { name: name.into(), list: None, scalar: scalar(item)? },
            _ => return Err(unexpected()),
        };
        tables.last_mut().ok_or_else(unexpected)?.properties.push(property);
    }
    Err(text.truncated("without end_header"))
}

pub fn write(job: &Job, mesh: &Mesh, as_text: bool) -> Result<Vec<u8>> {
    let (mut out, normals) = (Vec::new(), mesh.given_normals());
    let format = if as_text { "ascii" } else { "binary_little_endian" };
    out.put_fmt(format_args!("ply\nformat {format} 1.0\nelement vertex {}\n", mesh.nodes.len()));
    for name in &["x", "y", "z", "nx", "ny", "nz"][..if normals.is_some() { 6 } else { 3 }] {
        out.put("property double ").put(name).put("\n");
    }
    out.put_fmt(format_args!(
        "element face {}\nproperty list uchar int vertex_indices\nend_header\n",
        mesh.elements.len()
    ));
    put_each(job, &mut out, mesh.nodes.len(), |out, node| {
        let normal = normals.as_ref().map(|normals| &normals[node]);
        match as_text {
            true => normal
                .iter()
                .fold(out.put_point(&mesh.nodes[node], " "), |out, n| out.put(" ").put_point(n, " "))
                .put("\n"),
            false => mesh.nodes[node]
                .iter()
                .chain(normal.into_iter().flatten())
                .fold(out, |out, x| out.put(x.to_le_bytes())),
        };
    })?;
    put_each(job, &mut out, mesh.elements.len(), |out, index| {
        let corners = mesh.elements[index].corners();
        match as_text {
            true => corners
                .iter()
                .fold(out.put_integer(corners.len()), |out, &node| out.put(" ").put_integer(node))
                .put("\n"),
            false => {
                corners.iter().fold(out.put([corners.len() as u8]), |out, node| out.put(node.to_le_bytes()))
            }
        };
    })?;
    Ok(out)
}
