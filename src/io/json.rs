//! JSON files that people write: every error tells the path to its value.

use std::fmt::Display;

use serde_json::Value;

use super::Source;
use super::text::Text;
use crate::error::{Error, Result};
use crate::geom::Vec3;
use crate::job::{Job, Phase};

/// How deep lists and objects may nest: twice for each level of a graded model, and some for its primitives.
const DEEPEST: usize = 2 * crate::graded::model::DEEPEST + 20;
/// A value that fits in this many characters is written on one line.
const LINE: usize = 100;

pub fn read(job: &Job, source: Source, code_page: Option<&'static encoding_rs::Encoding>) -> Result<Value> {
    job.timed(Phase::Read, || {
        let text = Text::new(&source.name(), source.load(job)?, code_page)?;
        job.afford("parsing it", text.bytes.len() as u64, 40).map_err(|error| error.about(&text.name))?;
        let decoded = text.decode(job, &text.bytes);
        if let Some(line) = too_deep(&decoded) {
            let cause = format!("{}, line {line}: it is nested more than {DEEPEST} deep", text.name);
            return Err(Error::new(crate::error::Kind::Limit, cause));
        }
        let mut parser = serde_json::Deserializer::from_str(&decoded);
        parser.disable_recursion_limit();
        let mut values =
            parser.into_iter::<Value>().map(|own| own.map_err(|cause| Error::format(cause.to_string())));
        match (values.next(), values.next()) {
            (Some(Ok(_)), Some(more)) => {
                more.and(Err(Error::format("there is more after the end of the object")))
            }
            (first, _) => first.unwrap_or_else(|| Err(Error::format("the file is empty"))),
        }
        .map_err(|error| error.about(&text.name))
    })
}

/// The line on which the nesting passes the limit.
fn too_deep(text: &str) -> Option<usize> {
    let (mut depth, mut line, mut is_quoted, mut is_escaped) = (0usize, 1, false, false);
    for byte in text.bytes() {
        match byte {
            _ if std::mem::take(&mut is_escaped) => {}
            b'\n' => line += 1,
            b'\\' => is_escaped = is_quoted,
            b'"' => is_quoted = !is_quoted,
            b'[' | b'{' if !is_quoted && depth == DEEPEST => return Some(line),
            b'[' | b'{' if !is_quoted => depth += 1,
            b']' | b'}' if !is_quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

/// Indented, except for what is short and for lists of numbers.
pub fn write(out: &mut String, value: &Value, depth: usize) {
    let (items, marks): (Vec<_>, _) = match value {
        Value::Array(items) if !items.iter().all(Value::is_number) => {
            (items.iter().map(|own| (None, own)).collect(), "[]")
        }
        Value::Object(fields) => (fields.iter().map(|(key, own)| (Some(key), own)).collect(), "{}"),
        _ => return out.push_str(&value.to_string()),
    };
    let indent = |depth: usize| match room_after(value, LINE) {
        Some(_) => String::new(),
        None => format!("\n{}", "  ".repeat(depth)),
    };
    let (inner, outer) = (indent(depth + 1), indent(depth));
    out.push_str(&marks[..1]);
    for (index, (key, item)) in items.into_iter().enumerate() {
        out.push_str(if index == 0 {
            ""
        } else if inner.is_empty() {
            ", "
        } else {
            ","
        });
        out.push_str(&inner);
        out.extend(key.map(|key| format!("{}: ", Value::from(key.as_str()))));
        write(out, item, depth + 1);
    }
    out.push_str(&outer);
    out.push_str(&marks[1..]);
}

/// What is left of the room after the value on one line, if it fits.
fn room_after(value: &Value, room: usize) -> Option<usize> {
    let room = room.checked_sub(2)?;
    match value {
        Value::Array(items) => items.iter().try_fold(room, |room, item| room_after(item, room)),
        Value::Object(fields) => {
            fields.iter().try_fold(room, |room, (key, own)| room_after(own, room.checked_sub(key.len() + 4)?))
        }
        Value::String(text) => room.checked_sub(text.len() + 2),
        _ => room.checked_sub(value.to_string().len()),
    }
}

/// A value, and the path to it.
pub struct Cursor<'a> {
    pub value: &'a Value,
    path: String,
}

impl<'a> Cursor<'a> {
    pub fn new(value: &'a Value) -> Self {
        Self { value, path: String::new() }
    }

    pub fn about(&self, error: Error) -> Error {
        if self.path.is_empty() { error } else { error.about(&self.path) }
    }

    pub fn error(&self, cause: impl Display) -> Error {
        self.about(Error::format(cause.to_string()))
    }

    pub fn expected(&self, what: &str) -> Error {
        let found = if self.value.is_null() { "nothing".into() } else { self.value.to_string() };
        self.error(format!("expected {what}, but found {found:.40}"))
    }

    /// A field, which is null if it is missing.
    pub fn get(&self, key: &str) -> Self {
        Self {
            value: &self.value[key],
            path: format!("{}{}{key}", self.path, if self.path.is_empty() { "" } else { "." }),
        }
    }

    pub fn optional<T>(&self, key: &str, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        self.value.get(key).map(|_| read(&self.get(key))).transpose()
    }

    pub fn require_version(&self, key: &str, known: u32) -> Result<()> {
        match self.get(key).value.as_f64() {
            Some(version) if version == f64::from(known) => Ok(()),
            Some(version) if version > f64::from(known) => {
                Err(self.error(format!("its format is version {version}, which needs a later diesmith")))
            }
            _ => Err(self.get(key).expected(&format!("the format's version, {known}"))),
        }
    }

    pub fn fields(&self) -> Result<impl Iterator<Item = (&'a String, Self)>> {
        let fields = self.value.as_object().ok_or_else(|| self.expected("an object"))?;
        Ok(fields.keys().map(|key| (key, self.get(key))))
    }

    /// Refuses any other key, so that a misspelled one is not passed over.
    pub fn only(&self, keys: &[&str]) -> Result<&Self> {
        match self.fields()?.find(|(key, _)| !keys.contains(&key.as_str())) {
            Some((key, _)) => {
                Err(self.error(format!("\"{key}\" is not known here; there are {}", keys.join(", "))))
            }
            None => Ok(self),
        }
    }

    /// Which of several forms it has, and the value there. Each form is its key, and the others that it may have.
    pub fn form(&self, noun: &str, forms: &[&[&'static str]]) -> Result<(&'static str, Self)> {
        let keys = forms.iter().find(|keys| self.value.get(keys[0]).is_some()).ok_or_else(|| {
            let names: Vec<_> = forms.iter().map(|keys| keys[0]).collect();
            self.expected(&format!("{noun} with one of the keys {}", names.join(", ")))
        })?;
        Ok((keys[0], self.only(keys)?.get(keys[0])))
    }

    pub fn items(&self) -> Result<impl ExactSizeIterator<Item = Self>> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list"))?;
        Ok(items
            .iter()
            .enumerate()
            .map(|(index, value)| Self { value, path: format!("{}[{index}]", self.path) }))
    }

    pub fn list<T>(&self, mut read: impl FnMut(&Self) -> Result<T>) -> Result<Vec<T>> {
        self.items()?.map(|item| read(&item)).collect()
    }

    pub fn tuple<const N: usize>(&self, what: &str) -> Result<[Self; N]> {
        let items = self.items().ok().filter(|items| items.len() == N).map(Vec::from_iter);
        items.and_then(|items| items.try_into().ok()).ok_or_else(|| self.expected(what))
    }

    pub fn number(&self) -> Result<f64> {
        self.value.as_f64().ok_or_else(|| self.expected("a number"))
    }

    pub fn integer(&self) -> Result<i64> {
        let whole = self.value.as_f64().filter(|number| number.fract() == 0.0).map(|number| number as i64);
        self.value.as_i64().or(whole).ok_or_else(|| self.expected("a whole number"))
    }

    pub fn count(&self) -> Result<usize> {
        usize::try_from(self.integer()?).map_err(|_| self.expected("a number that is not negative"))
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    pub fn text(&self) -> Result<String> {
        self.value.as_str().map(String::from).ok_or_else(|| self.expected("text in quotes"))
    }

    pub fn numbers<const N: usize>(&self, what: &str) -> Result<[f64; N]> {
        let numbers = self
            .value
            .as_array()
            .and_then(|items| items.iter().map(Value::as_f64).collect::<Option<Vec<_>>>());
        numbers.and_then(|own| own.try_into().ok()).ok_or_else(|| self.expected(what))
    }

    pub fn point(&self) -> Result<Vec3> {
        self.numbers("[x, y, z]").map(Vec3::from)
    }

    pub fn one_or_three(&self) -> Result<Vec3> {
        let three = || self.numbers("a number or [x, y, z]").map(Vec3::from);
        self.value.as_f64().map(Vec3::repeat).map_or_else(three, Ok)
    }
}
