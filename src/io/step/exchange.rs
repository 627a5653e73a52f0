//! A file's entities by number. Each is parsed when it is asked for, so what is not needed costs nothing.

use rustc_hash::FxHashMap;

use super::strings;
use super::syntax::{Cursor, Value};
use crate::error::{Error, Result};
use crate::geom::{self, Frame, Vec3};
use crate::io::text::Text;
use crate::job::Job;

/// No chain of references from a shape to its numbers is this long, unless it is a cycle.
const MOST_DEPTH: usize = 40;

pub struct Exchange<'a> {
    job: &'a Job<'a>,
    text: &'a Text,
    /// The text without line ends, which may stand anywhere, even within a number.
    bytes: Vec<u8>,
    /// Each entity's number, and where it starts and ends.
    entries: Vec<(u64, usize, usize)>,
    starts: FxHashMap<u64, usize>,
}

impl<'a> Exchange<'a> {
    pub fn new(job: &'a Job<'a>, text: &'a Text) -> Result<Self> {
        let mut bytes = Vec::with_capacity(text.bytes.len());
        job.each(text.lines(), |line| bytes.extend(line.text))?;
        let mut file = Self { job, text, bytes, entries: Vec::new(), starts: FxHashMap::default() };
        let mut cursor = Cursor { bytes: &file.bytes, at: 0 };
        if memchr::memmem::find(&file.bytes[..file.bytes.len().min(4096)], b"ISO-10303-21").is_none() {
            return Err(text.error(0, "this is no STEP file: it does not begin with ISO-10303-21"));
        }
        let mut is_closed = false;
        while cursor.peek().is_some() {
            let id = cursor.take(b'#').then(|| cursor.id().filter(|_| cursor.take(b'=')));
            let (keyword, start) = (if id.is_none() { cursor.name() } else { b"" }, cursor.at);
            if keyword.starts_with(b"END-ISO") {
                is_closed = true;
                break;
            } else if cursor.skip_statement().is_none() {
                let last = id.flatten().or(file.entries.last().map(|entry| entry.0));
                return Err(
                    text.truncated(last.map_or("in its header".into(), |id| format!("at entity #{id}")))
                );
            }
            is_closed = !file.entries.is_empty() && keyword == b"ENDSEC";
            match id {
                Some(Some(id)) => file.entries.push((id, start, cursor.at)),
                Some(None) => return Err(file.error(start, "an entity's number is malformed")),
                None => {}
            }
            if file.entries.len() % 65_536 == 1 {
                job.progress("Reading", cursor.at as f64 / file.bytes.len() as f64)?;
            }
        }
        if !is_closed {
            let last =
                file.entries.last().map_or("its header".into(), |entry| format!("entity #{}", entry.0));
            return Err(text.truncated(format!("after {last}")));
        }
        file.starts.reserve(file.entries.len());
        for (index, &(id, start, end)) in file.entries.iter().enumerate() {
            job.tick(index)?;
            if file
                .starts
                .insert(id, start)
                .is_some_and(|other| !file.bytes[other..].starts_with(&file.bytes[start..end]))
            {
                return Err(file.error(start, format!("entity #{id} is defined twice")));
            }
        }
        Ok(file)
    }

    pub fn name(&self) -> &str {
        &self.text.name
    }

    #[cold]
    fn error(&self, mut offset: usize, cause: impl std::fmt::Display) -> Error {
        let mut lines = self.text.lines();
        let line = lines.find(|line| offset.checked_sub(line.text.len()).map(|rest| offset = rest).is_none());
        self.text.error(line.map_or(self.text.bytes.len(), |line| line.start), cause)
    }

    pub fn entity(&self, id: u64) -> Result<Entity<'_>> {
        let start = self
            .starts
            .get(&id)
            .ok_or_else(|| Error::format(format!("entity #{id} is missing")).about(self.name()))?;
        let mut cursor = Cursor { bytes: &self.bytes, at: *start };
        match cursor.records().filter(|records| matches!(records[..], [Value::Record(..), ..])) {
            Some(records) => Ok(Entity { file: self, id, depth: 0, records }),
            None => Err(self.error(cursor.at.min(self.bytes.len()), format!("entity #{id} is malformed"))),
        }
    }

    /// The entities that have a record of one of these names, in the file's order.
    pub fn all(&self, names: &[&str]) -> impl Iterator<Item = Result<Entity<'_>>> {
        let may_fit = move |entry: &(u64, usize, usize)| {
            let mut cursor = Cursor { bytes: &self.bytes[..entry.2], at: entry.1 };
            match cursor.take(b'(') {
                true => names
                    .iter()
                    .any(|name| memchr::memmem::find(&cursor.bytes[cursor.at..], name.as_bytes()).is_some()),
                false => is_among(cursor.name(), names),
            }
        };
        let entities =
            self.entries.iter().enumerate().filter_map(move |(index, entry)| match self.job.tick(index) {
                Ok(()) => may_fit(entry).then(|| self.entity(entry.0)),
                Err(canceled) => Some(Err(canceled)),
            });
        entities
            .filter(|entity| entity.as_ref().map_or(true, |entity| names.iter().any(|name| entity.is(name))))
    }
}

fn is_among(name: &[u8], names: &[&str]) -> bool {
    names.iter().any(|known| known.as_bytes().eq_ignore_ascii_case(name))
}

pub struct Entity<'a> {
    pub file: &'a Exchange<'a>,
    pub id: u64,
    /// How many references led here.
    depth: usize,
    records: Vec<Value<'a>>,
}

impl<'a> Entity<'a> {
    fn records(&self) -> impl Iterator<Item = (&'a [u8], &[Value<'a>])> {
        self.records.iter().filter_map(|record| {
            if let Value::Record(name, values) = record { Some((*name, &values[..])) } else { None }
        })
    }

    /// The name of a simple entity; of a complex one, the longest.
    pub fn kind(&self) -> String {
        String::from_utf8_lossy(
            self.records().map(|record| record.0).max_by_key(|name| name.len()).unwrap_or_default(),
        )
        .to_ascii_uppercase()
    }

    pub fn is(&self, name: &str) -> bool {
        self.records().any(|record| is_among(record.0, &[name]))
    }

    /// The attributes of a simple entity. A complex one gives those of the record `name`, and a simple
    /// one then skips the `inherited` ones that its supertypes declare.
    pub fn part(&self, name: &str, inherited: usize) -> Values<'_, 'a> {
        let values = match self.records.len() {
            1 => self.records().next().and_then(|record| record.1.get(inherited..)),
            _ => self.records().find(|record| is_among(record.0, &[name])).map(|record| record.1),
        };
        Values { entity: self, values: values.unwrap_or_default() }
    }

    /// The attributes of a simple entity, the name included.
    pub fn values(&self) -> Values<'_, 'a> {
        self.part("", 0)
    }

    /// Follows a reference from this entity.
    pub fn follow(&self, id: u64) -> Result<Entity<'a>> {
        if self.depth == MOST_DEPTH {
            return Err(self.malformed("refers to itself through a cycle of entities"));
        } else if !self.file.starts.contains_key(&id) {
            return Err(self.malformed(format!("refers to #{id}, which is missing")));
        }
        Ok(Entity { depth: self.depth + 1, ..self.file.entity(id)? })
    }

    pub fn label(&self) -> String {
        format!("#{} {}", self.id, self.kind())
    }

    #[cold]
    pub fn malformed(&self, cause: impl std::fmt::Display) -> Error {
        self.file.error(self.file.starts[&self.id], format!("entity {} {cause}", self.label()))
    }

    /// The error for a well-formed entity that cannot be used.
    pub fn unsupported(&self, role: &str) -> Error {
        Error::data(format!("{} is no {role} that can be read", self.label()))
    }

    /// Names this entity in an error about geometry that was made from it.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.about(self.label()))
    }
}

/// An entity's attributes, or one of its lists.
#[derive(Clone, Copy)]
pub struct Values<'e, 'a> {
    entity: &'e Entity<'a>,
    pub values: &'e [Value<'a>],
}

impl<'e, 'a> Values<'e, 'a> {
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// A typed value counts as what it holds.
    fn get<T>(&self, index: usize, expected: &str, pick: impl Fn(&'e Value<'a>) -> Option<T>) -> Result<T> {
        // Inlined, the test for an empty record is made on other values too, which alarms Valgrind.
        #[inline(never)]
        fn held<'e, 'a>(inner: &'e [Value<'a>]) -> Option<&'e Value<'a>> {
            inner.first()
        }
        let value = match self.values.get(index) {
            Some(Value::Record(_, inner)) => held(inner),
            other => other,
        };
        value
            .and_then(pick)
            .ok_or_else(|| self.entity.malformed(format!("lacks {expected} as item {} of a list", index + 1)))
    }

    pub fn is_set(&self, index: usize) -> bool {
        !matches!(self.values.get(index), None | Some(Value::Null))
    }

    pub fn number(&self, index: usize) -> Result<f64> {
        self.get(index, "a finite number", |value| {
            if let Value::Number(number) = *value { geom::is_usable(number).then_some(number) } else { None }
        })
    }

    pub fn count(&self, index: usize) -> Result<usize> {
        let is_count = |number: f64| number.fract() == 0.0 && (0.0..2e9).contains(&number);
        self.get(index, "a count", |value| {
            if let Value::Number(number) = *value {
                is_count(number).then_some(number as usize)
            } else {
                None
            }
        })
    }

    pub fn reference(&self, index: usize) -> Result<u64> {
        self.get(
            index,
            "a reference",
            |value| if let Value::Reference(id) = *value { Some(id) } else { None },
        )
    }

    pub fn entity(&self, index: usize) -> Result<Entity<'a>> {
        self.entity.follow(self.reference(index)?)
    }

    pub fn list(&self, index: usize) -> Result<Self> {
        let values = self.get(index, "a list", |value| {
            if let Value::List(values) = value { Some(&values[..]) } else { None }
        })?;
        Ok(Self { entity: self.entity, values })
    }

    /// What `read` makes of each item.
    pub fn each<T>(&self, read: impl Fn(&Self, usize) -> Result<T>) -> Result<Vec<T>> {
        (0..self.len()).map(|index| read(self, index)).collect()
    }

    /// An enumeration's value; empty if it is unset.
    pub fn word(&self, index: usize) -> String {
        match self.values.get(index) {
            Some(Value::Word(word)) => String::from_utf8_lossy(word).to_ascii_uppercase(),
            _ => String::new(),
        }
    }

    /// True unless it says false.
    pub fn flag(&self, index: usize) -> bool {
        !matches!(self.values.get(index), Some(Value::Word([b'F' | b'f', ..])))
    }

    /// A name; empty if it is unset, or one of the words that exporters write for that.
    pub fn text(&self, index: usize) -> String {
        let (Some(Value::Text(bytes)), file) = (self.values.get(index), self.entity.file) else {
            return String::new();
        };
        let text = strings::decoded(file.text.decode(file.job, bytes).trim());
        if text.eq_ignore_ascii_case("none") { String::new() } else { text }
    }

    /// Two or three numbers.
    pub fn vector(&self, index: usize) -> Result<Vec3> {
        let list = self.list(index)?;
        Ok(Vec3::new(list.number(0)?, list.number(1)?, if list.len() > 2 { list.number(2)? } else { 0.0 }))
    }

    /// The point or the direction that is referred to.
    pub fn point(&self, index: usize) -> Result<Vec3> {
        self.entity(index)?.values().vector(1)
    }

    /// The direction that is referred to, or `default` if there is none.
    pub fn direction(&self, index: usize, default: Vec3) -> Result<Vec3> {
        if self.is_set(index) { self.point(index) } else { Ok(default) }
    }

    /// The `VECTOR` that is referred to.
    pub fn displacement(&self, index: usize) -> Result<Vec3> {
        let vector = self.entity(index)?;
        let length = vector.values().number(2)?;
        Ok(geom::unit(vector.values().point(1)?) * if length == 0.0 { 1.0 } else { length })
    }

    /// The placement that is referred to: with one axis, with two, or in a plane.
    pub fn frame(&self, index: usize) -> Result<Frame> {
        let placement = self.entity(index)?;
        let (values, is_flat) = (placement.values(), placement.is("AXIS2_PLACEMENT_2D"));
        let axis = if is_flat { Vec3::z() } else { values.direction(2, Vec3::z())? };
        let usual = if axis.y == 0.0 && axis.z == 0.0 { Vec3::y() } else { Vec3::x() };
        placement.blame(Frame::new(
            values.point(1)?,
            axis,
            values.direction(if is_flat { 2 } else { 3 }, usual)?,
        ))
    }
}
