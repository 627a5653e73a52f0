//! How a table is spelled: what separates its cells, and how it writes numbers.

use std::borrow::Cow;

use crate::io::text::Line;

/// The separator that stands for any run of blanks.
pub const BLANKS: u8 = b' ';

/// Splits a line into trimmed cells without their quotes. Empty cells at the end are dropped.
pub fn split<'a>(line: &'a [u8], separator: u8, cells: &mut Vec<&'a [u8]>) {
    let is_separator = |byte: &u8| *byte == separator || separator == BLANKS && byte.is_ascii_whitespace();
    let mut rest = line;
    cells.clear();
    while !rest.is_empty() {
        rest = &rest
            [rest.iter().take_while(|&&byte| byte == b' ' || separator == BLANKS && byte == b'\t').count()..];
        let quoted = rest
            .strip_prefix(b"\"")
            .and_then(|inner| memchr::memchr(b'"', inner))
            .map_or(0, |close| close + 2);
        let end = rest[quoted..].iter().position(is_separator).map_or(rest.len(), |end| quoted + end);
        let cell = rest[..end].trim_ascii();
        cells.push(
            cell.strip_prefix(b"\"").and_then(|cell| cell.strip_suffix(b"\"")).unwrap_or(cell).trim_ascii(),
        );
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
}

/// The separator under which the most cells of the sample are numbers.
pub fn separator<'a>(sample: &[Line<'a>]) -> u8 {
    let mut cells = Vec::new();
    let mut score = |separator: u8| {
        let numbers = |line: &Line<'a>| {
            split(line.text, separator, &mut cells);
            Some(cells.iter().filter(|cell| is_number(cell)).count()).filter(|&count| count > 1).unwrap_or(0)
        };
        sample.iter().map(numbers).sum::<usize>()
    };
    // Blanks also split what a real separator and a space do, and "1 234,5" into two; so they come last.
    let (best, most) = [b',', b'|', b'\t', b';']
        .map(|separator| (separator, score(separator)))
        .into_iter()
        .max_by_key(|found| found.1)
        .unwrap_or_default();
    let by_blanks = score(BLANKS);
    if 3 * most >= 2 * by_blanks && most > 0 && (best != b',' || most >= by_blanks) { best } else { BLANKS }
}

/// Whether the cell is a number with either decimal mark, finite or not.
pub fn is_number(cell: &[u8]) -> bool {
    number(cell, b'.', true).is_some() || number(cell, b',', true).is_some()
}

/// Reads a cell. With `grouped`, the mark that is not the `decimal` one may separate thousands.
#[inline]
pub fn number(cell: &[u8], decimal: u8, grouped: bool) -> Option<f64> {
    if decimal == b'.'
        && let Ok(number) = fast_float2::parse(cell)
    {
        return Some(number);
    }
    let cell = plain(cell);
    let (whole, fraction) =
        cell.split_at(cell.iter().position(|&byte| byte == decimal).unwrap_or(cell.len()));
    let other = if decimal == b'.' { b',' } else { b'.' };
    let is_grouping = |byte: &u8| *byte == b' ' || *byte == b'\'' || grouped && *byte == other;
    if whole.iter().any(is_grouping) && !is_grouped(whole)
        || whole.contains(&other) && !grouped
        || fraction == b","
    {
        return None;
    }
    let mut digits: Vec<_> = whole.iter().copied().filter(|byte| !is_grouping(byte)).collect();
    digits.extend(fraction.iter().map(|&byte| if byte == decimal { b'.' } else { byte }));
    fast_float2::parse(&digits).ok().or_else(|| {
        digits.iter().any(|byte| b"dD".contains(byte)).then(|| crate::io::number::real(&digits))?
    })
}

/// The cell with typographic minus signs, spaces and full-width digits as ASCII, and without the
/// apostrophe that marks text in a spreadsheet.
fn plain(cell: &[u8]) -> Cow<'_, [u8]> {
    let cell = cell.strip_prefix(b"'").unwrap_or(cell);
    if cell.is_ascii() {
        return cell.into();
    }
    let ascii = |c: char| match c {
        '\u{2212}' | '\u{2013}' => '-',
        '\u{a0}' | '\u{202f}' | '\u{2009}' | '\u{3000}' | '\u{feff}' | '\u{200b}' => ' ',
        '\u{2019}' => '\'',
        '\u{ff01}'..='\u{ff5e}' => char::from((c as u32 - 0xfee0) as u8),
        other => other,
    };
    String::from_utf8_lossy(cell).chars().map(ascii).collect::<String>().trim().as_bytes().to_vec().into()
}

/// Whether the text is a whole number in groups of three digits, like `-12,345`.
fn is_grouped(text: &[u8]) -> bool {
    let digits = text.strip_prefix(b"-").or(text.strip_prefix(b"+")).unwrap_or(text);
    let mut groups = digits.split(|byte| b" ',.".contains(byte));
    let leads = groups.next().is_some_and(|first| matches!(first, [b'1'..=b'9', ..]) && first.len() <= 3);
    leads && groups.all(|group| group.len() == 3 && group.iter().all(u8::is_ascii_digit))
}

/// What the numbers seen so far say about the decimal mark. Each entry is the offset of its first witness.
#[derive(Default)]
pub struct Marks {
    /// A mark that can only be decimal, for the point and the comma.
    certain: [Option<usize>; 2],
    /// A mark that could also separate thousands, as in `1,234`.
    doubtful: [Option<usize>; 2],
    /// Whether a number has both marks, which shows that the table groups thousands.
    grouped: bool,
}

impl Marks {
    pub fn see(&mut self, cell: &[u8], offset: usize) {
        let Some(&last) = cell.iter().rev().find(|byte| b".,".contains(byte)) else { return };
        let both = cell.contains(&b'.') && cell.contains(&b',');
        self.grouped |= both;
        let witnesses =
            if !both && is_grouped(&plain(cell)) { &mut self.doubtful } else { &mut self.certain };
        witnesses[usize::from(last == b',')].get_or_insert(offset);
    }

    /// The decimal mark and whether thousands are grouped, or the offset of a number that leaves it open.
    pub fn verdict(&self, separator: u8) -> Result<(u8, bool), usize> {
        match (self.certain, self.doubtful) {
            ([Some(point), Some(comma)], _) => Err(point.max(comma)),
            ([Some(_), None], [_, Some(comma)]) if !self.grouped => Err(comma),
            ([None, Some(_)], [Some(point), _]) if !self.grouped => Err(point),
            ([Some(_), None], _) | ([None, None], [_, None]) => Ok((b'.', self.grouped)),
            ([None, Some(_)], _) => Ok((b',', self.grouped)),
            ([None, None], [None, Some(_)]) if separator == b';' => Ok((b',', false)),
            ([None, None], [_, Some(comma)]) => Err(comma),
        }
    }
}
