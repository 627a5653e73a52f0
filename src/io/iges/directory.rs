//! A file's sections, and its entities by their line in the directory. Each is parsed when it is asked for.

use std::fmt::Display;

use crate::body::Color;
use crate::error::{Error, Result};
use crate::geom::rigid::Affine;
use crate::geom::{Mat3, Vec3};
use crate::io::number;
use crate::io::text::Text;
use crate::job::Job;

/// No chain of pointers is this long, unless it is a cycle.
const MOST_DEPTH: usize = 64;

/// The data columns of one line, and where the line starts.
type Card<'a> = (&'a [u8], usize);

#[derive(Clone, Debug)]
enum Parameter {
    Default,
    Number(f64),
    Text(Vec<u8>),
}

/// What the directory says of an entity.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub kind: i64,
    pub form: i64,
    /// Whether it exists only as a piece of another entity, or is no model geometry.
    pub is_auxiliary: bool,
    first_card: usize,
    matrix: i64,
    color: i64,
    label: &'a [u8],
    offset: usize,
}

pub struct Directory<'a> {
    pub job: &'a Job<'a>,
    pub text: &'a Text,
    pub entries: Vec<Entry<'a>>,
    cards: Vec<Card<'a>>,
    delimiters: [u8; 2],
    globals: Vec<Parameter>,
}

/// The section letter of a line, and what is before it. Names in UTF-8 push it past column 73.
fn section(line: &[u8]) -> Option<(u8, &[u8])> {
    let at = line.iter().rposition(|byte| !byte.is_ascii_digit() && !byte.is_ascii_whitespace())?;
    b"SGDPT".contains(&line[at]).then(|| (line[at], &line[..at]))
}

impl<'a> Directory<'a> {
    pub fn new(job: &'a Job<'a>, text: &'a Text) -> Result<Self> {
        let (mut global, mut listing, mut cards, mut is_closed) = (Vec::new(), Vec::new(), Vec::new(), false);
        // Files from tape have no line ends.
        let width = if text.lines().nth(1).is_none() { 80 } else { usize::MAX };
        let lines = text
            .lines()
            .flat_map(|line| line.text.chunks(width).map(move |card| (card, line.span_of(card).start)));
        for (line, offset) in lines.filter(|line| !line.0.trim_ascii().is_empty()) {
            match section(line).filter(|(_, data)| data.len() >= 64 || listing.is_empty()) {
                Some((b'S', _)) => {}
                Some((b'G', data)) => global.push((data, offset)),
                Some((b'D', data)) => listing.push((data, offset)),
                Some((b'P', data)) => cards.push((&data[..data.len().saturating_sub(8)], offset)),
                Some(_) => is_closed = true,
                None if is_closed => break,
                None if global.is_empty() && offset == 0 => {
                    return Err(text.error(0, "this is no IGES file, or a compressed or binary one"));
                }
                None if global.is_empty() => {}
                None if text.bytes[offset + line.len()..].trim_ascii().is_empty() => break,
                None => return Err(text.error(offset, "the line has no section letter in column 73")),
            }
        }
        let mut file =
            Self { job, text, entries: Vec::new(), cards, delimiters: *b",;", globals: Vec::new() };
        for pair in listing.as_chunks::<2>().0 {
            let field = |line: usize, index: usize| {
                pair[line].0.get(8 * index..).map_or(&b""[..], |rest| &rest[..rest.len().min(8)])
            };
            let integer = |line: usize, index: usize| match field(line, index).trim_ascii() {
                [] => Ok(0),
                digits => number::integer(digits)
                    .ok_or_else(|| text.unexpected(pair[line].1, "a whole number", digits)),
            };
            let status = |at: usize| field(0, 8).get(at).copied().unwrap_or(b'0');
            file.entries.push(Entry {
                kind: integer(0, 0)?,
                form: integer(1, 4)?,
                is_auxiliary: matches!(status(3), b'1' | b'3') || matches!(status(5), b'1' | b'5' | b'6'),
                first_card: (integer(0, 1)? as usize).wrapping_sub(1),
                matrix: integer(0, 6)?,
                color: integer(1, 2).unwrap_or(0),
                label: field(1, 7).trim_ascii(),
                offset: pair[0].1,
            });
        }
        if !is_closed {
            file.require_whole()?;
        }
        file.read_globals(&global)?;
        Ok(file)
    }

    /// A file without its last line is still whole if its last entity is.
    fn require_whole(&self) -> Result<()> {
        let reached = self.entries.iter().rposition(|entry| entry.first_card < self.cards.len());
        let is_ended = self.cards.last().is_some_and(|card| card.0.contains(&self.delimiters[1]));
        match reached {
            Some(last) if last + 1 == self.entries.len() && is_ended => Ok(()),
            Some(index) => {
                Err(self.text.truncated(format!("in the parameters of entity D{}", 2 * index + 1)))
            }
            None => Err(self
                .text
                .truncated(format!("in its directory, at entity D{}", 2 * self.entries.len().max(1) - 1))),
        }
    }

    fn read_globals(&mut self, cards: &[Card]) -> Result<()> {
        let all: Vec<_> = cards.iter().flat_map(|card| card.0).copied().collect();
        let mut rest = all.trim_ascii_start();
        for delimiter in &mut self.delimiters {
            if let [b'1', b'H' | b'h', own, after @ ..] = rest {
                (*delimiter, rest) = (*own, after.trim_ascii_start());
            }
            rest = rest.get(1..).unwrap_or_default().trim_ascii_start();
        }

        let mut globals = vec![Parameter::Default; 3];
        let is_sound = self.split(rest, &mut globals).is_ok() || globals.len() > 15;
        self.globals = globals;
        if is_sound {
            Ok(())
        } else {
            Err(self.text.error(cards.first().map_or(0, |card| card.1), "the global section is malformed"))
        }
    }

    /// Adds the parameters of a record. On failure, gives the text that is none.
    fn split<'b>(&self, mut rest: &'b [u8], parameters: &mut Vec<Parameter>) -> Result<(), &'b [u8]> {
        loop {
            rest = rest.trim_ascii_start();
            let (digits, mut text) = (rest.iter().take_while(|byte| byte.is_ascii_digit()).count(), None);
            if let (Some(b'H' | b'h'), Some(length)) = (rest.get(digits), number::integer(&rest[..digits])) {
                let (own, after) = rest[digits + 1..].split_at_checked(length as usize).ok_or(rest)?;
                (text, rest) = (Some(own.to_vec()), after);
            }
            let end = memchr::memchr2(self.delimiters[0], self.delimiters[1], rest).unwrap_or(rest.len());
            parameters.push(match (text, rest[..end].trim_ascii()) {
                // A length that counts characters, and not bytes, leaves some over.
                (Some(text), _) => Parameter::Text([&text, rest[..end].trim_ascii_end()].concat()),
                (None, []) => Parameter::Default,
                (None, digits) => {
                    let unbroken = || {
                        number::real(&digits.iter().copied().filter(|&byte| byte != b' ').collect::<Vec<_>>())
                    };
                    let huge = || fast_float2::parse(digits).ok();
                    Parameter::Number(number::real(digits).or_else(unbroken).or_else(huge).ok_or(digits)?)
                }
            });
            if rest.get(end) != Some(&self.delimiters[0]) {
                return Ok(());
            }
            rest = &rest[end + 1..];
        }
    }

    /// A number of the global section, counted from 1.
    pub fn global_number(&self, index: usize) -> Option<f64> {
        if let Parameter::Number(number) = self.globals.get(index)? { Some(*number) } else { None }
    }

    pub fn global_text(&self, index: usize) -> String {
        self.decoded(self.globals.get(index))
    }

    fn decoded(&self, parameter: Option<&Parameter>) -> String {
        if let Some(Parameter::Text(bytes)) = parameter {
            self.text.decode(self.job, bytes).trim().into()
        } else {
            String::new()
        }
    }

    /// The index of the entry that a pointer names.
    pub fn index(&self, pointer: f64) -> Option<usize> {
        Some((pointer.abs() / 2.0) as usize)
            .filter(|&index| pointer.abs() % 2.0 == 1.0 && index < self.entries.len())
    }

    pub fn entity(&self, index: usize) -> Result<Entity<'_>> {
        let entry = self.entries[index];
        let mut entity = Entity { file: self, index, entry, depth: 0, parameters: Vec::new() };
        let next =
            self.entries.get(index + 1).map(|next| next.first_card).filter(|&next| next > entry.first_card);
        let cards = self
            .cards
            .get(entry.first_card..)
            .filter(|cards| !cards.is_empty())
            .ok_or_else(|| entity.malformed("points past the parameters"))?;
        let mut record = Vec::new();
        for card in cards.iter().take(next.map_or(usize::MAX, |next| next - entry.first_card)) {
            record.extend(card.0);
            if next.is_none() && card.0.trim_ascii_end().last() == Some(&self.delimiters[1]) {
                break;
            }
        }
        let expected = format_args!("a parameter of entity D{}", 2 * index + 1);
        self.split(&record, &mut entity.parameters)
            .map_err(|found| self.text.unexpected(cards[0].1, &expected.to_string(), found))?;
        match entity.number(0)? == entry.kind as f64 {
            true => Ok(entity),
            false => Err(entity.malformed("points to the parameters of another type")),
        }
    }
}

/// Its parameters count from 1, as in the standard.
pub struct Entity<'a> {
    pub file: &'a Directory<'a>,
    pub index: usize,
    pub entry: Entry<'a>,
    depth: usize,
    parameters: Vec<Parameter>,
}

impl<'a> Entity<'a> {
    pub fn source(&self) -> String {
        format!("D{}", 2 * self.index + 1)
    }

    #[cold]
    pub fn malformed(&self, cause: impl Display) -> Error {
        self.file
            .text
            .error(self.entry.offset, format!("entity {} of type {} {cause}", self.source(), self.entry.kind))
    }

    /// The error for a well-formed entity that cannot be used.
    pub fn unsupported(&self, role: &str) -> Error {
        Error::data(format!(
            "{} of type {}, form {}, is no {role} that can be read",
            self.source(),
            self.entry.kind,
            self.entry.form
        ))
    }

    /// Names this entity in an error about geometry that was made from it.
    pub fn blame<T>(&self, result: Result<T>) -> Result<T> {
        result.map_err(|error| error.about(self.source()))
    }

    /// Zero if it is left out.
    pub fn number(&self, index: usize) -> Result<f64> {
        match self.parameters.get(index) {
            None | Some(Parameter::Default) => Ok(0.0),
            Some(&Parameter::Number(number)) if crate::geom::is_usable(number) => Ok(number),
            _ => Err(self.malformed(format!("lacks a finite number as parameter {index}"))),
        }
    }

    pub fn numbers(&self, first: usize, count: usize) -> Result<Vec<f64>> {
        if first.saturating_add(count) > self.parameters.len() {
            return Err(self.malformed(format!(
                "has only {} parameters, which is too few for its counts",
                self.parameters.len() - 1
            )));
        }
        (first..first + count).map(|index| self.number(index)).collect()
    }

    /// A count of things, of which there cannot be more than parameters.
    pub fn count(&self, index: usize) -> Result<usize> {
        let count = self.number(index)?;
        match count.fract() == 0.0 && (0.0..self.parameters.len() as f64).contains(&count) {
            true => Ok(count as usize),
            false => Err(self.malformed(format!("has the impossible count {count} as parameter {index}"))),
        }
    }

    pub fn point(&self, first: usize) -> Result<Vec3> {
        Ok(Vec3::new(self.number(first)?, self.number(first + 1)?, self.number(first + 2)?))
    }

    pub fn points(&self, first: usize, count: usize) -> Result<Vec<Vec3>> {
        Ok(self.numbers(first, count.saturating_mul(3))?.chunks(3).map(Vec3::from_row_slice).collect())
    }

    pub fn text(&self, index: usize) -> String {
        self.file.decoded(self.parameters.get(index))
    }

    fn resolve(&self, pointer: f64) -> Result<usize> {
        self.file
            .index(pointer)
            .ok_or_else(|| self.malformed(format!("points to D{pointer}, which is missing")))
    }

    /// The index of the entry that a parameter points to.
    pub fn target(&self, index: usize) -> Result<usize> {
        self.resolve(self.number(index)?)
    }

    pub fn follow(&self, target: usize) -> Result<Entity<'a>> {
        match self.depth {
            MOST_DEPTH => Err(self.malformed("points to itself through a cycle of entities")),
            depth => Ok(Entity { depth: depth + 1, ..self.file.entity(target)? }),
        }
    }

    pub fn entity(&self, index: usize) -> Result<Entity<'a>> {
        self.follow(self.target(index)?)
    }

    /// `None` for a pointer of zero.
    pub fn optional(&self, index: usize) -> Result<Option<Entity<'a>>> {
        (self.number(index)? != 0.0).then(|| self.entity(index)).transpose()
    }

    /// From the entity's own coordinates to its parent's.
    pub fn matrix(&self) -> Result<Affine> {
        if self.entry.matrix == 0 {
            return Ok(Affine::identity());
        }
        self.follow(self.resolve(self.entry.matrix as f64)?)?.as_matrix()
    }

    /// The map that this entity is.
    pub fn as_matrix(&self) -> Result<Affine> {
        if self.entry.kind != 124 {
            return Err(self.malformed("is used as a matrix"));
        }
        let rows = self.numbers(1, 12)?;
        let own = Affine {
            linear: Mat3::from_fn(|i, j| rows[4 * i + j]),
            shift: Vec3::from_fn(|i, _| rows[4 * i + 3]),
        };
        Ok(own.unrounded().then(&self.matrix()?))
    }

    pub fn color(&self) -> Option<Color> {
        // The standard's colors, as bits for red, green and blue.
        if let Some(bits) = [0, 1, 2, 4, 3, 5, 6, 7].get((self.entry.color as usize).wrapping_sub(1)) {
            return Some([0, 1, 2].map(|bit| f64::from(bits >> bit & 1)));
        }
        let color = self
            .file
            .entity(self.file.index(self.entry.color as f64)?)
            .ok()
            .filter(|color| color.entry.kind == 314)?;
        Some(color.point(1).ok()?.map(|percent| (percent / 100.0).clamp(0.0, 1.0)).into())
    }

    /// Its name property. The pointers to properties are the last parameters, after their count.
    pub fn name(&self) -> Option<String> {
        let last = self.parameters.len() - 1;
        let count = (1..last.min(12))
            .find(|&count| self.number(last - count).is_ok_and(|stated| stated == count as f64))?;
        let mut properties =
            (last + 1 - count..=last).filter_map(|index| self.file.index(self.number(index).ok()?));
        let name = properties
            .find(|&index| (self.file.entries[index].kind, self.file.entries[index].form) == (406, 15))?;
        Some(self.file.entity(name).ok()?.text(2))
    }

    /// Its name, or else its label.
    pub fn title(&self) -> String {
        self.name().unwrap_or_else(|| self.file.text.decode(self.file.job, self.entry.label).into())
    }
}
