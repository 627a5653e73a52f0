//! Keyword lines with their parameters, and data lines.

use std::ops::Range;

use crate::io::text::{Line, Text, words};

pub struct Keyword {
    /// In uppercase and without blanks, as Abaqus compares them: `ENDPART`.
    pub name: String,
    pub start: usize,
    /// Where the line after it starts.
    pub next: usize,
    /// Each name, and where its value stands, quotes included.
    parameters: Vec<(String, Range<usize>)>,
}

fn squeezed(text: &[u8]) -> String {
    String::from_utf8_lossy(&words(text).collect::<Vec<_>>().concat()).to_ascii_uppercase()
}

/// The trimmed fields between commas. A comma in quotes does not count.
pub fn fields(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut quoted = false;
    let fields = line.split(move |&byte| {
        quoted ^= byte == b'"';
        byte == b',' && !quoted
    });
    fields.map(<[u8]>::trim_ascii)
}

pub fn unquoted(text: &[u8]) -> &[u8] {
    text.strip_prefix(b"\"").and_then(|text| text.strip_suffix(b"\"")).unwrap_or(text)
}

pub fn is_comment(line: &Line) -> bool {
    line.text.trim_ascii_start().starts_with(b"**") || line.is_blank()
}

pub fn runs_on(line: &Line) -> bool {
    line.text.trim_ascii_end().ends_with(b",")
}

impl Keyword {
    pub fn at<'a>(text: &'a Text, mut line: Line<'a>) -> Self {
        let name = squeezed(&fields(line.text).next().unwrap_or_default()[1..]);
        let mut keyword = Self { name, start: line.start, next: line.next, parameters: Vec::new() };
        loop {
            for field in fields(line.text).skip(usize::from(line.start == keyword.start)) {
                let (name, value) = field.split_at(memchr::memchr(b'=', field).unwrap_or(field.len()));
                keyword
                    .parameters
                    .push((squeezed(name), line.span_of(value.get(1..).unwrap_or(value).trim_ascii())));
            }
            keyword.next = line.next;
            // A stray comma at the end must not swallow the first line of data.
            let next = text.line_at(line.next);
            if !runs_on(&line) || !next.text.trim_ascii_start().first().is_some_and(u8::is_ascii_alphabetic) {
                return keyword;
            }
            line = next;
        }
    }

    pub fn span(&self, parameter: &str) -> Option<Range<usize>> {
        self.parameters.iter().find(|(name, _)| name == parameter).map(|(_, span)| span.clone())
    }

    /// All parameters but these, as they go on after a keyword.
    pub fn others(&self, text: &Text, except: &[&str]) -> Vec<u8> {
        let others =
            self.parameters.iter().filter(|own| !own.0.is_empty() && !except.contains(&own.0.as_str()));
        let spelled = others.map(|(name, span)| {
            [&b", "[..], name.as_bytes(), if span.is_empty() { b"" } else { b"=" }, &text.bytes[span.clone()]]
                .concat()
        });
        spelled.flatten().collect()
    }

    pub fn value<'a>(&self, text: &'a Text, parameter: &str) -> Option<&'a [u8]> {
        self.span(parameter).map(|span| unquoted(&text.bytes[span]))
    }
}
