//! The XML of a VTK file, and where its arrays are.

use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

use super::arrays::{self, Packing};
use crate::error::Result;
use crate::io::scalar::Scalar;
use crate::io::text::Text;
use crate::job::Job;

pub struct Array {
    /// The tag that it stands in: `Points`, `Cells`, `PointData` or `CellData`.
    pub section: String,
    pub name: String,
    scalar: Scalar,
    pub components: usize,
    format: String,
    /// Where its tag starts.
    pub offset: usize,
    content: Range<usize>,
    /// Where it starts in the appended data.
    appended_at: usize,
}

pub struct File<'a> {
    pub xml: &'a Text,
    /// The type of data set that is expected.
    kind: &'static str,
    /// The attributes of the tag of that name.
    pub attributes: Vec<(String, String)>,
    packing: Packing,
    pub arrays: Vec<Array>,
    appended: &'a [u8],
    appended_is_raw: bool,
}

/// Raw appended data is no XML, so it is cut off before parsing.
pub fn split(name: &str, mut bytes: Vec<u8>) -> Result<(Text, Option<Vec<u8>>)> {
    let tag = memchr::memmem::find(&bytes, b"<AppendedData");
    let appended = tag
        .and_then(|tag| Some(tag + memchr::memchr(b'_', &bytes[tag..])? + 1))
        .map(|start| bytes.split_off(start));
    Ok((Text::new(name, bytes, None)?, appended))
}

impl<'a> File<'a> {
    pub fn parse(xml: &'a Text, appended: Option<&'a [u8]>, kind: &'static str) -> Result<Self> {
        let packing = Packing { big_endian: false, header: Scalar::Unsigned(4), compressed: false };
        let mut file = Self {
            xml,
            kind,
            attributes: Vec::new(),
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
            "VTKFile" if !is("type", self.kind) => return Err(format!("its type is not {}", self.kind)),
            name if name == self.kind => {
                let names = ["WholeExtent", "Origin", "Spacing", "Direction"];
                self.attributes =
                    names.into_iter().filter_map(|name| Some((name.into(), attribute(name)?))).collect();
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

    pub fn values(&self, job: &Job, array: &Array) -> Result<Vec<f64>> {
        let unpack = |bytes: &[u8]| self.packing.unpack(job, bytes, array.scalar);
        let (content, appended) = (
            &self.xml.bytes[array.content.clone()],
            self.appended.get(array.appended_at..).unwrap_or_default(),
        );
        let values = match array.format.as_str() {
            "binary" => arrays::from_base64(job, content).and_then(|bytes| unpack(&bytes)),
            "appended" if self.appended_is_raw => unpack(appended),
            "appended" => {
                let next = self
                    .arrays
                    .iter()
                    .filter_map(|other| other.appended_at.checked_sub(array.appended_at))
                    .filter(|&gap| gap > 0)
                    .min();
                let end = next.or(memchr::memchr(b'<', appended)).unwrap_or(usize::MAX);
                arrays::from_base64(job, &appended[..end.min(appended.len())])
                    .and_then(|bytes| unpack(&bytes))
            }
            _ => arrays::from_text(content),
        };
        values.map_err(|error| {
            error.about(format!("{}, array \"{}\"", self.xml.place(array.offset), array.name))
        })
    }
}
