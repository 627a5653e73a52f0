//! A drawing as records: runs of codes and values, each from a code 0 on.

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::io::number;
use crate::io::text::Text;
use crate::job::Job;

pub struct Group<'a> {
    pub code: i64,
    pub value: &'a [u8],
    /// Where the value's line starts.
    offset: usize,
}

pub struct Record<'a> {
    pub kind: &'a str,
    pub groups: Vec<Group<'a>>,
    job: &'a Job<'a>,
    text: &'a Text,
    offset: usize,
}

pub fn records<'a>(job: &'a Job<'a>, text: &'a Text) -> Result<Vec<Record<'a>>> {
    let (mut lines, mut records) = (text.lines(), Vec::<Record>::new());
    while let Some(line) = lines.find(|line| !line.is_blank()) {
        let code = number::integer(line.text.trim_ascii())
            .ok_or_else(|| text.unexpected(line.start, "a group code of DXF", line.text))?;
        let Some(line) = lines.next() else { break };
        let (value, offset) = (line.text.trim_ascii(), line.start);
        match (code, records.last_mut()) {
            (0, _) if value == b"EOF" => return Ok(records),
            (0, _) => records.push(Record {
                kind: str::from_utf8(value).unwrap_or_default(),
                groups: Vec::new(),
                job,
                text,
                offset,
            }),
            (_, Some(record)) => record.groups.push(Group { code, value, offset }),
            (_, None) => {}
        }
    }
    let last_section = records.iter().rfind(|record| record.kind == "SECTION");
    let has_entities = records.iter().any(|record| record.kind == "SECTION" && record.text(2) == "ENTITIES");
    match has_entities && records.last().is_some_and(|last| last.kind == "ENDSEC") {
        true => Ok(records),
        false => Err(text.truncated(last_section.map_or("before its first section".into(), |section| {
            format!("in the section {}", section.text(2))
        }))),
    }
}

impl Record<'_> {
    pub fn place(&self) -> String {
        self.text.place(self.offset)
    }

    pub fn error(&self, cause: impl Display) -> Error {
        self.text.error(self.offset, format!("{}: {cause}", self.kind))
    }

    pub fn value(&self, group: &Group) -> Result<f64> {
        number::real(group.value)
            .ok_or_else(|| self.text.unexpected(group.offset, "a finite number", group.value))
    }

    /// The values of every group with this code.
    pub fn numbers(&self, code: i64) -> Result<Vec<f64>> {
        self.groups.iter().filter(|group| group.code == code).map(|group| self.value(group)).collect()
    }

    pub fn number_or(&self, code: i64, default: f64) -> Result<f64> {
        self.groups.iter().find(|group| group.code == code).map_or(Ok(default), |group| self.value(group))
    }

    pub fn number(&self, code: i64) -> Result<f64> {
        self.number_or(code, 0.0)
    }

    pub fn flags(&self) -> Result<i64> {
        Ok(self.number(70)? as i64)
    }

    /// `code` is that of x. Those of y and z are 10 and 20 higher.
    pub fn point(&self, code: i64) -> Result<Vec3> {
        Ok(Vec3::new(self.number(code)?, self.number(code + 10)?, self.number(code + 20)?))
    }

    /// Every point whose x has this code, each with the value of the group `extra` that follows it.
    pub fn points(&self, code: i64, extra: i64) -> Result<Vec<(Vec3, f64)>> {
        let mut points: Vec<(Vec3, f64)> = Vec::new();
        for group in &self.groups {
            match (group.code - code, points.last_mut()) {
                (0, _) => points.push((Vec3::x() * self.value(group)?, 0.0)),
                (10, Some(last)) => last.0.y = self.value(group)?,
                (20, Some(last)) => last.0.z = self.value(group)?,
                (_, Some(last)) if group.code == extra => last.1 = self.value(group)?,
                _ => {}
            }
        }
        Ok(points)
    }

    /// Empty if there is none. `\U+AE08` stands for a character that the code page lacks.
    pub fn text(&self, code: i64) -> String {
        let Some(group) = self.groups.iter().find(|group| group.code == code) else { return String::new() };
        let text = self.text.decode(self.job, group.value);
        let mut pieces = text.split("\\U+");
        let unescaped = |piece: &str| {
            let character =
                piece.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
            character.map_or(format!("\\U+{piece}"), |character| format!("{character}{}", &piece[4..]))
        };
        pieces.next().map(String::from).into_iter().chain(pieces.map(unescaped)).collect()
    }
}
