//! One bulk data card, from its small, large or free fields and its continuation lines.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::error::Result;
use crate::geom::Vec3;
use crate::io::number;
use crate::io::text::{Line, Text};
use crate::mesh::Id;

/// Where a file's labeled continuation lines start, by label. It is only made for a deck that needs it.
pub type Strays = OnceLock<FxHashMap<Vec<u8>, usize>>;

/// A card has at most this many lines out of order.
const MOST_STRAYS: usize = 16;

pub struct Card<'a> {
    text: &'a Text,
    /// The data fields of all lines, trimmed: eight for each small line and four for each large one.
    pub fields: Vec<&'a [u8]>,
    pub lines: Vec<Line<'a>>,
    pub is_free: bool,
    pub is_large: bool,
    /// Whether its last line promises another that is nowhere.
    pub is_unfinished: bool,
}

/// A line's data and its `$` comment.
pub fn without_comment(line: &[u8]) -> (&[u8], &[u8]) {
    line.split_at(memchr::memchr(b'$', line).unwrap_or(line.len()))
}

/// The first field of a line, as written.
pub fn first_field(line: &[u8]) -> &[u8] {
    let end = line.iter().take(10).position(|&byte| byte == b',');
    line[..end.unwrap_or_else(|| line.iter().take(8).take_while(|byte| !b"\t$".contains(byte)).count())]
        .trim_ascii()
}

pub fn is_continuation(line: &[u8]) -> bool {
    matches!(first_field(line), [] | [b'+' | b'*', ..])
}

fn label(field: &[u8]) -> Vec<u8> {
    field.strip_prefix(b"+").or(field.strip_prefix(b"*")).unwrap_or(field).trim_ascii().to_ascii_uppercase()
}

impl<'a> Card<'a> {
    pub fn at(text: &'a Text, offset: usize, strays: &Strays) -> Self {
        let mut line = text.line_at(offset);
        let (is_free, is_large) =
            (without_comment(line.text).0.contains(&b','), first_field(line.text).ends_with(b"*"));
        let mut card = Self {
            text,
            fields: Vec::with_capacity(8),
            lines: Vec::new(),
            is_free,
            is_large,
            is_unfinished: false,
        };
        let mut jumps = 0;
        loop {
            let marker = card.add(line);
            let mut following = text
                .lines_in(line.next..text.bytes.len())
                .filter(|line| !without_comment(line.text).0.trim_ascii().is_empty());
            let adjacent = following.next().filter(|line| is_continuation(line.text));
            let (wanted, found) = (label(marker), adjacent.map(|line| label(first_field(line.text))));
            let elsewhere = || {
                let labeled = || {
                    text.lines()
                        .filter(|line| matches!(line.text, [b'+' | b'*', ..]))
                        .map(|line| (label(first_field(line.text)), line.start))
                        .collect()
                };
                strays.get_or_init(labeled).get(&wanted).map(|&start| text.line_at(start))
            };
            // Labels matter only where both lines have one, or where nothing continues the card in place.
            let is_apart = matches!(marker, [b'+' | b'*', ..])
                && !wanted.is_empty()
                && found.is_none_or(|found| !found.is_empty() && found != wanted);
            let stray = (is_apart && jumps < MOST_STRAYS)
                .then(elsewhere)
                .flatten()
                .filter(|stray| card.lines.iter().all(|own| own.start != stray.start));
            jumps += usize::from(stray.is_some());
            match stray.or(adjacent) {
                Some(next) => line = next,
                None => {
                    card.is_unfinished =
                        matches!(marker, [b'+' | b'*', ..]) || card.is_large && card.lines.len() == 1;
                    return card;
                }
            }
        }
    }

    /// Takes in a line's data fields, and returns its continuation marker.
    fn add(&mut self, line: Line<'a>) -> &'a [u8] {
        let (mut data, name) = (without_comment(line.text).0, first_field(line.text));
        let is_large = if self.lines.is_empty() { self.is_large } else { name.starts_with(b"*") };
        let count = if is_large { 4 } else { 8 };
        self.fields.resize(self.fields.len().next_multiple_of(count), b"");
        self.lines.push(line);
        if data.contains(&b',') {
            let mut fields: Vec<_> =
                data.split(|&byte| byte == b',').skip(1).map(<[u8]>::trim_ascii).collect();
            // A free line may also run on past its tenth field.
            let marker = (fields.len() == count + 1)
                .then(|| fields.pop_if(|last| number::real(last).is_none()))
                .flatten();
            let marker = marker.or_else(|| {
                fields.pop_if(|last| matches!(last, [b'+' | b'*', ..]) && number::real(last).is_none())
            });
            fields.resize(fields.len().max(count), b"");
            self.fields.extend(fields);
            return marker.unwrap_or_default();
        }
        let mut column = |width: usize| {
            let length = data.iter().take(width).take_while(|&&byte| byte != b'\t').count();
            let field = &data[..length];
            data = &data[data.len().min(length + usize::from(length < width))..];
            field.trim_ascii()
        };
        column(8);
        self.fields.extend((0..count).map(|_| column(64 / count)));
        column(8)
    }

    pub fn field(&self, index: usize) -> &'a [u8] {
        self.fields.get(index).copied().unwrap_or_default()
    }

    /// `None` if the field is blank.
    pub fn optional_id(&self, index: usize) -> Result<Option<Id>> {
        if self.field(index).is_empty() { Ok(None) } else { self.id(index).map(Some) }
    }

    pub fn id(&self, index: usize) -> Result<Id> {
        number::integer(self.field(index))
            .filter(|&id| id >= 0)
            .ok_or_else(|| self.unexpected("an id", index))
    }

    /// Three fields from `first` on; a blank is zero.
    pub fn point(&self, first: usize) -> Result<Vec3> {
        let real = |index: usize| match self.field(index) {
            [] => Ok(0.0),
            field => number::real(field).ok_or_else(|| self.unexpected("a finite number", index)),
        };
        Ok(Vec3::new(real(first)?, real(first + 1)?, real(first + 2)?))
    }

    fn unexpected(&self, what: &str, index: usize) -> crate::error::Error {
        let name = String::from_utf8_lossy(first_field(self.lines[0].text));
        self.text.unexpected(
            self.lines[0].start,
            &format!("{what} in field {} of this {name}", index + 2),
            self.field(index),
        )
    }
}
