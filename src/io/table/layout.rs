//! Finding the numbers in a table: past titles and the header, and row by row from there.

use super::dialect::{self, BLANKS, Marks, is_number};
use super::header::{self, Heading};
use crate::error::Result;
use crate::geom;
use crate::io::text::{Line, Text, after};
use crate::job::Job;
use crate::report::counted;

/// How many lines decide the separator.
const SAMPLE: usize = 300;

pub struct Layout<'a> {
    text: &'a Text,
    separator: u8,
    /// Empty if the table has no header.
    pub headings: Vec<Heading>,
    header_line: &'a [u8],
    /// Where the first row of numbers starts.
    pub start: usize,
    /// The cells of that row.
    pub first_row: Vec<&'a [u8]>,
    /// Where the title lines start.
    titles: Vec<usize>,
}

/// The chosen columns of every row.
#[derive(Default)]
pub struct Rows {
    pub numbers: Vec<f64>,
    pub lines: Vec<usize>,
}

fn is_comment(line: &Line) -> bool {
    let text = line.text.trim_ascii_start();
    // "#N/A" and its kin are a spreadsheet's failed cells.
    let is_failed_cell = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"]
        .iter()
        .any(|error| after(text, error).is_some());
    !is_failed_cell && (matches!(text, [b'#' | b'%' | b'$' | b'!', ..]) || text.starts_with(b"//"))
}

/// Whether a row with this label sums up the others, and is no point of its own.
fn is_summary(label: &[u8]) -> bool {
    const WORDS: &str = "total subtotal sum summe gesamt mean average avg mittelwert median min minimum max maximum range \
                         rms std stdev stddev sigma count 합계 평균 최소 최대 合計 合计 平均 最小 最大";
    if label.first().is_none_or(|byte| byte.is_ascii() && !byte.is_ascii_alphabetic()) {
        return false;
    }
    let label = String::from_utf8_lossy(label).to_lowercase();
    !label.contains(char::is_numeric)
        && label.split(|c: char| !c.is_alphabetic()).any(|word| WORDS.split(' ').any(|known| known == word))
}

impl<'a> Layout<'a> {
    /// A row of data has at least `width` numbers.
    pub fn find(job: &Job, text: &'a Text, width: usize) -> Result<Self> {
        let lines = text.lines().filter(|line| !line.is_blank());
        let separator = dialect::separator(
            &lines.clone().filter(|line| !is_comment(line)).take(SAMPLE).collect::<Vec<_>>(),
        );
        let (mut cells, mut above) = (Vec::new(), Vec::new());
        for line in lines {
            dialect::split(line.text, separator, &mut cells);
            let numbers = cells.iter().filter(|cell| is_number(cell)).count();
            // A row with a few numbers too few is a damaged row, and no title.
            let is_row = numbers >= width
                || 2 * numbers >= width.max(cells.len())
                    && numbers > 1
                    && (numbers > 2 || cells.len() >= width);
            if is_row && !is_comment(&line) {
                let mut layout = Self {
                    text,
                    separator,
                    headings: Vec::new(),
                    header_line: &[],
                    start: line.start,
                    first_row: cells,
                    titles: Vec::new(),
                };
                layout.read_header(job, &above);
                return Ok(layout);
            }
            above.extend(
                (!cells.is_empty() && after(line.text.trim_ascii(), "sep=").is_none()).then_some(line),
            );
        }
        Err(text.error(
            above.last().map_or(0, |line| line.start),
            format!("the table has no row of {width} numbers"),
        ))
    }

    /// The header is the last line above the numbers that has a heading for each column.
    fn read_header(&mut self, job: &Job, above: &[Line<'a>]) {
        let (mut units, mut cells) = (Vec::new(), Vec::new());
        for line in above.iter().rev() {
            let uncommented = if is_comment(line) {
                &line.text[line.text.iter().take_while(|byte| b"#%$!/ ".contains(byte)).count()..]
            } else {
                line.text
            };
            dialect::split(uncommented, self.separator, &mut cells);
            let mut names: Vec<String> = Vec::new();
            for cell in cells.iter().map(|cell| self.text.decode(job, cell)) {
                match names.last_mut().filter(|_| self.separator == BLANKS && cell.starts_with(['(', '['])) {
                    Some(name) if header::unit(name).is_none() => *name += &cell,
                    _ => names.push(cell.into()),
                }
            }
            let is_open = self.headings.is_empty() && names.len() >= self.first_row.len();
            if is_open && names.iter().filter(|name| header::unit(name).is_some()).count() >= 3 {
                units = names.iter().map(|name| header::unit(name)).collect();
            } else if is_open
                && (names.len() == self.first_row.len() || self.separator != BLANKS)
                && names.iter().any(|name| name.contains(char::is_alphanumeric))
            {
                (self.headings, self.header_line) =
                    (names.iter().map(|name| Heading::new(name)).collect(), line.text);
            } else if !is_comment(line) {
                self.titles.insert(0, line.start);
            }
        }
        self.headings
            .iter_mut()
            .zip(units)
            .for_each(|(heading, unit)| heading.millimeters = heading.millimeters.or(unit));
    }

    /// Whether the first column of the first rows holds names, or whole numbers that go up.
    pub fn starts_with_labels(&self) -> bool {
        let mut cells = Vec::new();
        let lines = self
            .text
            .lines_in(self.start..self.text.bytes.len())
            .filter(|line| !is_comment(line))
            .take(SAMPLE);
        let firsts = lines.filter_map(|line| {
            dialect::split(line.text, self.separator, &mut cells);
            cells.first().copied().filter(|_| cells.len() == self.first_row.len())
        });
        let ids: Option<Vec<u64>> = firsts.map(|cell| str::from_utf8(cell).ok()?.parse().ok()).collect();
        !is_number(self.first_row[0])
            || ids.is_some_and(|ids| ids.len() > 1 && ids.is_sorted_by(|a, b| a < b))
    }

    pub fn rows(&self, job: &Job, columns: &[usize], decimal: Option<u8>) -> Result<Rows> {
        let (text, body) = (self.text, self.start..self.text.bytes.len());
        let (decimal, grouped) =
            decimal.map_or_else(|| self.decimal_mark(job, columns), |decimal| Ok((decimal, true)))?;
        let has_labels = !is_number(self.first_row[0]);
        let pieces = job.map("Reading", text.pieces(body), |piece| {
            let (mut rows, mut passed, mut cells, mut count) = (Rows::default(), Vec::new(), Vec::new(), 0);
            for line in text.lines_in(piece) {
                count += 1;
                dialect::split(line.text, self.separator, &mut cells);
                if cells.is_empty() || is_comment(&line) || line.text == self.header_line {
                    continue;
                }
                // A caption between rows or under them is a word or two. Anything more like a row must be one.
                let numbers = || cells.iter().filter(|cell| is_number(cell)).count();
                if cells.len() != self.first_row.len()
                    && !is_number(cells[0])
                    && numbers() <= usize::from(!has_labels)
                {
                    passed.push(line.start);
                    continue;
                }
                if is_summary(cells[0]) {
                    passed.push(line.start);
                    continue;
                }
                for &column in columns {
                    let cell = cells.get(column).copied().unwrap_or_default();
                    let number =
                        dialect::number(cell, decimal, grouped).filter(|&number| geom::is_usable(number));
                    rows.numbers.push(number.ok_or_else(|| {
                        text.unexpected(
                            line.start,
                            &format!("a finite number in column {}", column + 1),
                            cell,
                        )
                    })?);
                }
                self.check_width(&line, &cells)?;
                rows.lines.push(count);
            }
            Ok((rows, passed, count))
        })?;
        let (mut all, mut passed, mut before) =
            (Rows::default(), self.titles.clone(), text.line_number(self.start) - 1);
        all.numbers.reserve(pieces.iter().map(|piece| piece.0.numbers.len()).sum());
        for (rows, captions, count) in pieces {
            job.check()?;
            all.numbers.extend(rows.numbers);
            all.lines.extend(rows.lines.iter().map(|line| before + line));
            passed.extend(captions);
            before += count;
        }
        if let Some(&first) = passed.first() {
            job.warn(
                "skipped_lines",
                format!(
                    "{}: {} of text skipped, from here on",
                    text.place(first),
                    counted(passed.len(), "line")
                ),
            );
        }
        Ok(all)
    }

    /// A stray separator, such as an unquoted decimal comma, shifts the columns of its row.
    fn check_width(&self, line: &Line, cells: &[&[u8]]) -> Result<()> {
        let (found, usual) = (cells.len(), self.first_row.len());
        let is_shifted = match self.headings.len() {
            0 => {
                cells.get(usual..).is_some_and(|extra| extra.iter().any(|cell| is_number(cell)))
                    || found < usual && is_number(self.first_row[found])
            }
            named => {
                found > named || found < usual && self.separator == BLANKS && is_number(self.first_row[found])
            }
        };
        match is_shifted {
            true => Err(self.text.error(
                line.start,
                format!("this row has {found} cells, and the table {}", usual.max(self.headings.len())),
            )),
            false => Ok(()),
        }
    }

    fn decimal_mark(&self, job: &Job, columns: &[usize]) -> Result<(u8, bool)> {
        let body = &self.text.bytes[self.start..];
        if memchr::memchr(if self.separator == b',' { b'"' } else { b',' }, body).is_none() {
            return Ok((b'.', false));
        }
        let (mut marks, mut cells) = (Marks::default(), Vec::new());
        job.each(
            self.text.lines_in(self.start..self.text.bytes.len()).filter(|line| !is_comment(line)),
            |line| {
                dialect::split(line.text, self.separator, &mut cells);
                columns
                    .iter()
                    .filter_map(|&column| cells.get(column))
                    .filter(|cell| is_number(cell))
                    .for_each(|cell| marks.see(cell, line.start));
            },
        )?;
        let cause = "it is unclear whether the point or the comma is the decimal mark; state which, or use one throughout";
        marks.verdict(self.separator).map_err(|offset| self.text.error(offset, cause))
    }
}
