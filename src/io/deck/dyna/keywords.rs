//! The first pass over a deck: finding its keywords and following its includes.

use std::ops::Range;

use super::cards::{Width, is_comment};
use crate::error::Result;
use crate::io::deck::Spot;
use crate::io::deck::sources::Sources;
use crate::io::text::{Line, Text, words};
use crate::job::Job;

pub struct Keyword {
    pub file: u32,
    /// In uppercase, without the asterisk.
    pub name: String,
    pub width: Width,
    /// Where its own line starts.
    pub offset: usize,
    /// The lines under it.
    pub data: Range<usize>,
    /// The file that an `*INCLUDE_TRANSFORM` brings in.
    pub included: Option<u32>,
}

impl Keyword {
    pub fn cards<'a>(&self, sources: &'a Sources) -> impl Iterator<Item = Line<'a>> + Clone + use<'a> {
        sources.text(self.file).lines_in(self.data.clone()).filter(|line| !is_comment(line))
    }

    pub fn spot(&self, offset: usize) -> Spot {
        Spot { file: self.file, context: 0, offset }
    }
}

/// Appends the keywords of `file` up to its `*END`, with those of its includes in their places.
pub fn scan(job: &Job, sources: &mut Sources, file: u32, width: Width, all: &mut Vec<Keyword>) -> Result<()> {
    for mut keyword in of_file(job, sources.text(file), file, width)? {
        let names = || file_names(keyword.cards(sources));
        let (is_transformed, mut includes) = (keyword.name == "INCLUDE_TRANSFORM", Vec::new());
        match keyword.name.as_str() {
            "INCLUDE" => includes = names(),
            "INCLUDE_TRANSFORM" | "INCLUDE_AUTO_OFFSET" => includes.extend(names().into_iter().next()),
            "INCLUDE_PATH" | "INCLUDE_PATH_RELATIVE" => {
                names().iter().for_each(|(_, name)| sources.search_also(job, file, name))
            }
            _ => {}
        }
        let (place, inherited) = (all.len(), keyword.width);
        for (span, name) in includes {
            let after_name = sources.text(file).line_at(span.end).next;
            let included = sources.include(job, file, span, &name)?;
            scan(job, sources, included, inherited, all)?;
            if is_transformed {
                (keyword.included, keyword.data.start) = (Some(included), after_name);
            }
        }
        all.insert(place, keyword);
    }
    Ok(())
}

fn of_file(job: &Job, text: &Text, file: u32, mut file_width: Width) -> Result<Vec<Keyword>> {
    let starts_line = |&offset: &usize| offset == 0 || text.bytes[offset - 1] == b'\n';
    let starts = job.gather("Reading", text.bytes.len(), 1 << 20, |range, starts| {
        starts.extend(
            memchr::memchr_iter(b'*', &text.bytes[range.clone()])
                .map(|at| range.start + at)
                .filter(starts_line),
        );
    })?;
    let (mut starts, mut keywords) = (starts.into_iter().peekable(), Vec::new());
    while let Some(offset) = starts.next() {
        let line = text.line_at(offset);
        let upper =
            line.text[1..].split(|&byte| byte == b'$').next().unwrap_or_default().to_ascii_uppercase();
        let length = upper.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count();
        let (name, options) = (
            String::from_utf8_lossy(&upper[..length]).into_owned(),
            words(&upper[length..]).collect::<Vec<_>>().concat(),
        );
        let has = |option: &[u8]| memchr::memmem::find(&options, option).is_some();
        if name.starts_with("KEYWORD") {
            let stated = [
                (&b"LONG=Y"[..], Width::Long),
                (b"LONG=K", Width::Long),
                (b"I10=Y", Width::I10),
                (b"LONG=S", Width::Standard),
                (b"I10=N", Width::Standard),
            ];
            file_width = stated.iter().find(|(option, _)| has(option)).map_or(file_width, |found| found.1);
        }
        let width = match options.first() {
            Some(b'+') => Width::Long,
            Some(b'%') => Width::I10,
            Some(b'-') => Width::Standard,
            _ => file_width,
        };
        let (is_end, data) = (name == "END", line.next..starts.peek().copied().unwrap_or(text.bytes.len()));
        keywords.push(Keyword { file, name, width, offset, data, included: None });
        if is_end {
            if let Some(next) = starts.next() {
                job.warn(
                    "after_end",
                    text.error(next, "the keywords after *END are ignored, as the solver does").message,
                );
            }
            break;
        }
    }
    Ok(keywords)
}

/// Each name with where it stands. A line that ends in ` +` goes on in the next.
fn file_names<'a>(cards: impl Iterator<Item = Line<'a>>) -> Vec<(Range<usize>, Vec<u8>)> {
    let (mut names, mut continues) = (Vec::<(Range<usize>, Vec<u8>)>::new(), false);
    for line in cards.filter(|line| !line.is_blank()) {
        let part = line.text.trim_ascii();
        let (span, unfinished) = (line.span_of(part), part.strip_suffix(b" +"));
        if !continues {
            names.push((span.clone(), Vec::new()));
        }
        let (whole, name) = names.last_mut().expect("a name was begun");
        whole.end = span.end;
        name.extend(unfinished.unwrap_or(part).iter().filter(|&&byte| byte != b'"'));
        continues = unfinished.is_some();
    }
    names
}
