//! Text files however they were saved: the one place that knows encodings and line ends.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;
use std::sync::OnceLock;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::error::{Error, Result};
use crate::job::Job;

/// About how many bytes make one piece of parallel parsing.
const PIECE: usize = 256 << 10;

/// A file's text with ASCII at its usual bytes, and lines that end in LF or CRLF.
/// Legacy code pages stay undecoded, so that they can be written back exactly.
pub struct Text {
    /// What messages call the file.
    pub name: String,
    pub bytes: Vec<u8>,
    byte_order_mark: bool,
    utf16: Option<&'static Encoding>,
    /// Whether the file's lines end in CR alone.
    carriage_returns: bool,
    /// The end-of-file marks and padding that old tools append.
    trailer: Vec<u8>,
    stated_code_page: Option<&'static Encoding>,
    guessed_code_page: OnceLock<&'static Encoding>,
}

/// One line, without its line end.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a [u8],
    pub start: usize,
    /// Where the next line starts.
    pub next: usize,
}

impl Line<'_> {
    pub fn span(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }

    /// Where `part`, a slice of this line, lies in the file.
    pub fn span_of(&self, part: &[u8]) -> Range<usize> {
        let start = self.start + (part.as_ptr() as usize - self.text.as_ptr() as usize);
        start..start + part.len()
    }

    pub fn is_blank(&self) -> bool {
        self.text.iter().all(u8::is_ascii_whitespace)
    }
}

/// The code page that a user named, such as `cp949`, `shift_jis` or `windows-1252`.
pub fn code_page(label: &str) -> Result<&'static Encoding> {
    let label = label.to_ascii_lowercase();
    let standard = match label.as_str() {
        "cp949" => "euc-kr",
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp950" => "big5",
        other => other,
    };
    let encoding = Encoding::for_label(standard.as_bytes()).filter(|encoding| encoding.is_ascii_compatible());
    encoding.ok_or_else(|| {
        Error::argument(format!(
            "\"{label}\" is no known code page; try cp949, shift_jis, gbk or windows-1252"
        ))
    })
}

impl Text {
    pub fn new(name: &str, mut bytes: Vec<u8>, stated_code_page: Option<&'static Encoding>) -> Result<Self> {
        let refuse = |cause: &str| Error::format(cause).about(name);
        if bytes.starts_with(b"\xff\xfe\0\0") || bytes.starts_with(b"\0\0\xfe\xff") {
            return Err(refuse("UTF-32 text is not supported; save it as UTF-8"));
        }
        let mark = Encoding::for_bom(&bytes);
        bytes.drain(..mark.map_or(0, |(_, length)| length));
        let utf16 = mark
            .map(|(encoding, _)| encoding)
            .or_else(|| unmarked_utf16(&bytes))
            .filter(|&found| found != UTF_8);
        if let Some(encoding) = utf16 {
            let decoded = encoding.decode_without_bom_handling_and_without_replacement(&bytes);
            bytes = decoded
                .ok_or_else(|| refuse("the UTF-16 text is damaged or truncated"))?
                .into_owned()
                .into_bytes();
        }
        let trailer = bytes
            .split_off(bytes.iter().rposition(|byte| !matches!(byte, 0 | 0x1a)).map_or(0, |last| last + 1));
        let carriage_returns = memchr::memchr(b'\n', &bytes).is_none() && bytes.contains(&b'\r');
        if carriage_returns {
            bytes.iter_mut().filter(|byte| **byte == b'\r').for_each(|byte| *byte = b'\n');
        }
        let (name, byte_order_mark, guessed_code_page) = (name.into(), mark.is_some(), OnceLock::new());
        let text = Self {
            name,
            bytes,
            byte_order_mark,
            utf16,
            carriage_returns,
            trailer,
            stated_code_page,
            guessed_code_page,
        };
        match memchr::memchr(0, &text.bytes[..text.bytes.len().min(PIECE)]) {
            Some(offset) => Err(text.error(offset, "this is binary data, not text")),
            None => Ok(text),
        }
    }

    /// Edited `bytes`, in the form that this file was saved in.
    pub fn saved(&self, mut bytes: Vec<u8>) -> Vec<u8> {
        if self.carriage_returns {
            bytes.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b'\r');
        }
        bytes.extend(&self.trailer);
        if self.byte_order_mark {
            bytes.splice(..0, "\u{feff}".bytes());
        }
        let Some(encoding) = self.utf16 else { return bytes };
        let order = if encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
        String::from_utf8_lossy(&bytes).encode_utf16().flat_map(order).collect()
    }

    /// The line end for new lines.
    pub fn newline(&self) -> &'static str {
        if self.lines().next().is_some_and(|line| line.next - line.text.len() == 2) { "\r\n" } else { "\n" }
    }

    pub fn lines(&self) -> impl Iterator<Item = Line<'_>> + Clone {
        self.lines_in(0..self.bytes.len())
    }

    #[inline]
    pub fn lines_in(&self, range: Range<usize>) -> impl Iterator<Item = Line<'_>> + Clone {
        let (bytes, mut start) = (&self.bytes[..range.end], range.start);
        std::iter::from_fn(move || {
            let rest = bytes.get(start..).filter(|rest| !rest.is_empty())?;
            let length = memchr::memchr(b'\n', rest).unwrap_or(rest.len());
            let mut text = &rest[..length];
            while let [before @ .., b'\r'] = text {
                text = before;
            }
            let line = Line { text, start, next: bytes.len().min(start + length + 1) };
            start = line.next;
            Some(line)
        })
    }

    /// The line from `start` on; an empty one at the end of the file.
    pub fn line_at(&self, start: usize) -> Line<'_> {
        self.lines_in(start..self.bytes.len()).next().unwrap_or(Line { text: &[], start, next: start })
    }

    /// Cuts a range at line ends into pieces for parallel work.
    pub fn pieces(&self, mut range: Range<usize>) -> impl Iterator<Item = Range<usize>> {
        std::iter::from_fn(move || {
            let end = if range.len() > PIECE {
                self.line_at(range.start + PIECE).next.min(range.end)
            } else {
                range.end
            };
            Some(std::mem::replace(&mut range.start, end)..end).filter(|piece| !piece.is_empty())
        })
    }

    pub fn line_number(&self, offset: usize) -> usize {
        1 + memchr::memchr_iter(b'\n', &self.bytes[..offset]).count()
    }

    /// `name, line 12`.
    pub fn place(&self, offset: usize) -> String {
        format!("{}, line {}", self.name, self.line_number(offset))
    }

    #[cold]
    pub fn error(&self, offset: usize, cause: impl Display) -> Error {
        Error::format(format!("{}: {cause}", self.place(offset)))
    }

    /// The error for a field that does not hold what it should.
    #[cold]
    pub fn unexpected(&self, offset: usize, expected: &str, found: &[u8]) -> Error {
        let shown = String::from_utf8_lossy(&found[..found.len().min(40)]).replace(char::is_control, " ");
        let is_cut = self.line_at(offset).next == self.bytes.len() && !self.bytes.ends_with(b"\n");
        let found = if found.is_empty() { "nothing".into() } else { format!("\"{shown}\"") };
        let hint = if is_cut { "; the file may be truncated" } else { "" };
        self.error(offset, format!("expected {expected}, but found {found}{hint}"))
    }

    /// The error for a file that stops before `what` is complete.
    pub fn truncated(&self, what: impl Display) -> Error {
        self.error(self.bytes.trim_ascii_end().len(), format!("the file is truncated: it ends {what}"))
    }

    /// A part of this file as Unicode. A guess at its code page is reported once.
    pub fn decode<'a>(&self, job: &Job, part: &'a [u8]) -> Cow<'a, str> {
        let code_page = match (self.stated_code_page, str::from_utf8(part)) {
            (Some(stated), _) if !self.byte_order_mark && self.utf16.is_none() => stated,
            (_, Ok(text)) => return text.into(),
            _ => self.guessed_code_page.get_or_init(|| {
                let guess = self.guess_code_page();
                let (name, guess_name) = (&self.name, guess.name());
                job.warn(
                    "code_page",
                    format!("{name}: text was read as {guess_name}; state the encoding if names look wrong"),
                );
                guess
            }),
        };
        code_page.decode_without_bom_handling(part).0
    }

    /// `text` in this file's code page.
    pub fn encode<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        let legacy = self.stated_code_page.or(self.guessed_code_page.get().copied());
        legacy.filter(|_| !self.byte_order_mark && self.utf16.is_none()).unwrap_or(UTF_8).encode(text).0
    }

    fn guess_code_page(&self) -> &'static Encoding {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        for line in self.lines().filter(|line| !line.text.is_ascii()).take(1000) {
            detector.feed(&self.bytes[line.start..line.next.min(line.start + 4096)], false);
        }
        detector.feed(b"\n", true);
        detector.guess(None, Utf8Detection::Deny)
    }
}

/// Mostly ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(1024)].as_chunks::<2>().0;
    let zero_at = |side: usize| pairs.iter().filter(|pair| pair[side] == 0 && pair[1 - side] != 0).count();
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(side, _)| 4 * zero_at(side) > 3 * pairs.len())
        .map(|found| found.1)
}

/// The runs of characters between blanks.
pub fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> + Clone {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// The rest of `text`, if it starts with `prefix` in any case.
pub fn after<'a>(text: &'a [u8], prefix: &str) -> Option<&'a [u8]> {
    text.split_at_checked(prefix.len())
        .filter(|(head, _)| head.eq_ignore_ascii_case(prefix.as_bytes()))
        .map(|(_, rest)| rest)
}

/// A user's name on one line, with the characters that a format reserves replaced by underscores.
pub fn escaped(name: &str, reserved: &str) -> String {
    name.trim().replace(|c: char| c.is_control() || reserved.contains(c), "_")
}

/// The same for an XML attribute.
pub fn for_xml(name: &str) -> String {
    quick_xml::escape::escape(escaped(name, "\u{fffe}\u{ffff}")).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::job;

    #[test]
    fn every_saved_form_reads_alike_and_is_restored_exactly() {
        let utf16 =
            |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
        for bytes in [
            "first line\nend é\n".into(),
            "\u{feff}first line\r\nend é".into(),
            "first line\rend é\r\x1a".into(),
            utf16("\u{feff}first line\r\nend é\r\n", u16::to_le_bytes),
            utf16("first line\nend é\n", u16::to_be_bytes),
        ] {
            let text = Text::new("a", bytes.clone(), None).unwrap();
            assert_eq!(
                text.lines().map(|line| text.decode(&job(), line.text)).collect::<Vec<_>>(),
                ["first line", "end é"]
            );
            assert_eq!(text.saved(text.bytes.clone()), bytes);
        }
    }

    #[test]
    fn pieces_cover_the_text_in_whole_lines() {
        let text = Text::new("a", "1234567 89\n".repeat(60_000).into(), None).unwrap();
        let pieces: Vec<_> = text.pieces(11..text.bytes.len()).collect();
        assert_eq!((pieces.len(), pieces.iter().map(Range::len).sum::<usize>()), (3, 659_989));
        assert!(pieces.iter().all(|piece| piece.start % 11 == 0));
    }
}
