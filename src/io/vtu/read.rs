//! Reading a VTU file's points, shell cells and arrays.

use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::arrays::{self, Packing};
use super::{ELEMENT_ID, NODE_ID, PART_ID, QUAD, TRIANGLE, VERTEX};
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::io::Skipped;
use crate::io::scalar::{Scalar, index_below};
use crate::io::text::Text;
use crate::job::Job;
use crate::mesh::{Element, Id, Location, Mesh, Quantity, Unit};

const POLYGON: u8 = 7;

struct Array {
    /// The tag that it stands in: `Points`, `Cells`, `PointData` or `CellData`.
    section: String,
    name: String,
    scalar: Scalar,
    components: usize,
    format: String,
    /// Where its tag starts.
    offset: usize,
    content: Range<usize>,
    /// Where it starts in the appended data.
    appended_at: usize,
}

struct File<'a> {
    xml: &'a Text,
    packing: Packing,
    arrays: Vec<Array>,
    appended: &'a [u8],
    appended_is_raw: bool,
}

pub fn read(job: &Job, name: &str, mut bytes: Vec<u8>) -> Result<Mesh> {
    // Raw appended data is no XML, so it is cut off before parsing.
    let tag = memchr::memmem::find(&bytes, b"<AppendedData");
    let appended = tag
        .and_then(|tag| Some(tag + memchr::memchr(b'_', &bytes[tag..])? + 1))
        .map(|start| bytes.split_off(start));
    let xml = Text::new(name, bytes, None)?;
    let file = File::parse(&xml, appended.as_deref())?;

    let required = |section: &str, name: &str| {
        let found = file
            .arrays
            .iter()
            .find(|array| array.section == section && (name.is_empty() || array.name == name));
        let array = found.ok_or_else(|| xml.error(0, format!("the file has no {section} array {name}")))?;
        Ok::<_, Error>((file.values(job, array)?, array.offset))
    };
    let (points, at) = required("Points", "")?;
    let (points, []) = points.as_chunks::<3>() else {
        return Err(xml.error(at, "the points do not have three coordinates each"));
    };
    let mut mesh = Mesh { nodes: points.iter().map(|&point| Vec3::from(point)).collect(), ..Mesh::default() };

    let [(connectivity, at), (ends, _), (types, _)] =
        [required("Cells", "connectivity")?, required("Cells", "offsets")?, required("Cells", "types")?];
    let (mut cell_of_element, mut skipped, mut start) = (Vec::new(), Skipped::default(), 0);
    for cell in 0..ends.len().max(types.len()) {
        let damaged = || xml.error(at, format!("cell {cell} has a wrong offset, type or point index"));
        let end =
            ends.get(cell).and_then(|&end| index_below(end, connectivity.len() + 1)).ok_or_else(damaged)?;
        let indices = connectivity.get(std::mem::replace(&mut start, end)..end).ok_or_else(damaged)?;
        let corners: Option<Vec<_>> =
            indices.iter().map(|&index| Some(index_below(index, points.len())? as u32)).collect();
        match (*types.get(cell).ok_or_else(damaged)? as u8, corners.ok_or_else(damaged)?) {
            (TRIANGLE | QUAD | POLYGON, corners) if corners.len() < 3 => return Err(damaged()),
            (TRIANGLE | QUAD | POLYGON, corners) => {
                Element::push_polygon(&mut mesh.elements, &corners, &mesh.nodes)
            }
            (VERTEX, _) => {}
            (other, _) => skipped.add(format!("cell type {other}").as_bytes(), 1),
        }
        cell_of_element.resize(mesh.elements.len(), cell);
    }
    skipped.warn(job, name);

    for array in file.arrays.iter().filter(|array| array.section.ends_with("Data")) {
        let (location, count) = if array.section == "PointData" {
            (Location::Node, points.len())
        } else {
            (Location::Element, ends.len())
        };
        let values = file.values(job, array)?;
        if Some(values.len()) != count.checked_mul(array.components) {
            return Err(xml.error(
                array.offset,
                format!("array \"{}\" has {} values for {count} items", array.name, values.len()),
            ));
        }
        let quantity = Quantity {
            name: array.name.clone(),
            location,
            unit: Unit::None,
            components: array.components,
            values,
        };
        let quantity =
            if location == Location::Element { quantity.subset(&cell_of_element) } else { quantity };
        let ids = || quantity.values.iter().map(|&id| id as Id).collect();
        match (array.name.as_str(), location, array.components) {
            (NODE_ID, Location::Node, 1) => mesh.node_ids = ids(),
            // A polygon becomes several elements, which cannot share its id.
            (ELEMENT_ID, Location::Element, 1) if cell_of_element.is_sorted_by(|a, b| a < b) => {
                mesh.element_ids = ids()
            }
            (PART_ID, Location::Element, 1) => mesh.part_ids = ids(),
            (_, _, 1 | 3) => mesh.quantities.push(quantity),
            _ => job.warn(
                "skipped_array",
                format!(
                    "{name}: array \"{}\" is neither a scalar nor a vector, and was left out",
                    array.name
                ),
            ),
        }
    }
    Ok(mesh)
}

impl<'a> File<'a> {
    fn parse(xml: &'a Text, appended: Option<&'a [u8]>) -> Result<Self> {
        let packing = Packing { big_endian: false, header: Scalar::Unsigned(4), compressed: false };
        let mut file = Self {
            xml,
            packing,
            arrays: Vec::new(),
            appended: appended.unwrap_or_default(),
            appended_is_raw: false,
        };
        let (mut reader, mut open, mut pieces) =
            (quick_xml::Reader::from_reader(&xml.bytes[..]), Vec::<String>::new(), 0);
        reader.config_mut().expand_empty_elements = true;
        loop {
            let start = reader.buffer_position() as usize;
            match reader
                .read_event()
                .map_err(|cause| xml.error(start, format!("the XML is truncated or damaged: {cause}")))?
            {
                Event::Start(tag) => {
                    let name = tag.name().as_ref().to_owned();
                    pieces += usize::from(name == "Piece");
                    if pieces > 1 {
                        return Err(
                            xml.error(start, "a file of several pieces is not supported; merge them first")
                        );
                    }
                    file.take_in(&tag, open.last().map_or("", String::as_str), start)
                        .map_err(|cause| xml.error(start, cause))?;
                    open.push(name);
                }
                Event::Text(_) if open.last().is_some_and(|tag| tag == "DataArray") => {
                    let array = file
                        .arrays
                        .last_mut()
                        .filter(|array| xml.bytes[array.content.clone()].trim_ascii().is_empty());
                    array
                        .into_iter()
                        .for_each(|array| array.content = start..reader.buffer_position() as usize);
                }
                Event::End(_) => drop(open.pop()),
                Event::Eof if open.is_empty() || appended.is_some() => return Ok(file),
                Event::Eof => return Err(xml.truncated(format!("within <{}>", open.join("><")))),
                _ => {}
            }
        }
    }

    fn take_in(&mut self, tag: &BytesStart, parent: &str, offset: usize) -> Result<(), String> {
        let attribute = |name: &str| {
            Some(
                tag.try_get_attribute(name)
                    .ok()??
                    .normalized_value(quick_xml::XmlVersion::Implicit1_0)
                    .ok()?
                    .into_owned(),
            )
        };
        let is = |name: &str, value: &str| attribute(name).as_deref() == Some(value);
        let number = |name: &str, default: usize| {
            attribute(name)
                .map_or(Ok(default), |text| text.trim().parse().map_err(|_| format!("{name} is no count")))
        };
        match tag.name().as_ref() {
            "VTKFile" if !is("type", "UnstructuredGrid") => {
                return Err("this is not an unstructured grid".into());
            }
            "VTKFile" => {
                let compressed = is("compressor", "vtkZLibDataCompressor");
                if let Some(other) = attribute("compressor").filter(|name| !compressed && !name.is_empty()) {
                    return Err(format!(
                        "{other} is not supported; save the file with zlib or without compression"
                    ));
                }
                let header = Scalar::Unsigned(if is("header_type", "UInt64") { 8 } else { 4 });
                self.packing = Packing { big_endian: is("byte_order", "BigEndian"), header, compressed };
            }
            "AppendedData" => self.appended_is_raw = is("encoding", "raw"),
            "DataArray" => self.arrays.push(Array {
                section: if parent == "FieldData" { String::new() } else { parent.into() },
                name: attribute("Name").unwrap_or_default(),
                scalar: attribute("type")
                    .as_deref()
                    .and_then(Scalar::named)
                    .ok_or("the array has no numeric type")?,
                components: number("NumberOfComponents", 1)?,
                format: attribute("format").unwrap_or_default(),
                offset,
                content: 0..0,
                appended_at: number("offset", 0)?,
            }),
            _ => {}
        }
        Ok(())
    }

    fn values(&self, job: &Job, array: &Array) -> Result<Vec<f64>> {
        let unpack = |bytes: &[u8]| self.packing.unpack(job, bytes, array.scalar);
        let (content, appended) = (
            &self.xml.bytes[array.content.clone()],
            self.appended.get(array.appended_at..).unwrap_or_default(),
        );
        let values = match array.format.as_str() {
            "binary" => arrays::from_base64(content).and_then(|bytes| unpack(&bytes)),
            "appended" if self.appended_is_raw => unpack(appended),
            "appended" => {
                let next = self
                    .arrays
                    .iter()
                    .filter_map(|other| other.appended_at.checked_sub(array.appended_at))
                    .filter(|&gap| gap > 0)
                    .min();
                let end = next.or(memchr::memchr(b'<', appended)).unwrap_or(usize::MAX);
                arrays::from_base64(&appended[..end.min(appended.len())]).and_then(|bytes| unpack(&bytes))
            }
            _ => arrays::from_text(content),
        };
        values.map_err(|error| {
            error.about(format!("{}, array \"{}\"", self.xml.place(array.offset), array.name))
        })
    }
}
