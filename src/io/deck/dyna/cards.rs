//! The layout of LS-DYNA's data lines: fixed columns of three widths, or commas.

use crate::io::number;
use crate::io::text::{Line, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Width {
    Standard,
    /// Fields of 8 columns have 10.
    I10,
    /// Every field has 20 columns.
    Long,
}

impl Width {
    /// The width of a field that has `standard` columns in the standard format.
    #[inline]
    pub fn of(self, standard: usize) -> usize {
        standard.max([0, 10, 20][self as usize])
    }

    /// The narrowest format for ids up to this.
    pub fn holding(id: i64) -> Self {
        [Self::Standard, Self::I10]
            .into_iter()
            .find(|width| id < 10i64.pow(width.of(8) as u32))
            .unwrap_or(Self::Long)
    }

    /// What follows a keyword to give it this format, whatever the file's is.
    pub fn suffix(self) -> &'static str {
        [" -", " %", " +"][self as usize]
    }
}

pub const NODE: [usize; 4] = [8, 16, 16, 16];
pub const SHELL: [usize; 10] = [8; 10];

pub fn is_comment(line: &Line) -> bool {
    line.text.first() == Some(&b'$')
}

/// The trimmed contents of the first `N` columns.
#[inline]
pub fn columns<const N: usize>(mut line: &[u8], standard: [usize; N], width: Width) -> [&[u8]; N] {
    let mut fields = [&line[..0]; N];
    for (field, columns) in fields.iter_mut().zip(standard) {
        *field = line.split_off(..width.of(columns).min(line.len())).unwrap_or_default().trim_ascii();
    }
    fields
}

/// A one in each byte. Columns are read many bytes at once, with the first in the lowest.
const EACH: u128 = u128::MAX / 255;

/// The number that eight bytes spell, once `'0'` has been taken from each.
#[inline(always)]
fn eight_digits(digits: u64) -> Option<u64> {
    let are_digits = (digits | digits.wrapping_add(EACH as u64 * 6)) & (EACH as u64 * 0xf0) == 0;
    let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100).wrapping_add(pairs >> 16) & 0x0000_ffff_0000_ffff;
    are_digits.then_some((fours & 0xffff) * 10_000 + (fours >> 32))
}

/// A column of blanks and then digits, which is how nearly every id is written.
#[inline(always)]
pub fn right_aligned(field: &[u8]) -> Option<i64> {
    let Ok(bytes) = field.try_into() else {
        return number::integer(field.trim_ascii())
            .filter(|&id| id >= 0)
            .or(field.trim_ascii().is_empty().then_some(0));
    };
    let word = u64::from_le_bytes(bytes);
    let blank_bits = (word ^ (EACH as u64 * 0x20)).trailing_zeros() & !7;
    eight_digits((word ^ (EACH as u64 * 0x30)) & u64::MAX.unbounded_shl(blank_bits)).map(|id| id as i64)
}

/// A column with a number. Sixteen characters with a point and no exponent take a short cut.
#[inline(always)]
pub fn plain_decimal(field: &[u8]) -> Option<f64> {
    const POWERS: [f64; 16] =
        [1e15, 1e14, 1e13, 1e12, 1e11, 1e10, 1e9, 1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 1e2, 1e1, 1e0];
    // Fifteen digits and a power of ten are exact as doubles, so one division rounds correctly.
    #[inline(always)]
    fn exact(field: &[u8]) -> Option<f64> {
        let word = u128::from_le_bytes(field.try_into().ok()?);
        let blanks = (word ^ (EACH * 0x20)).trailing_zeros() / 8;
        let is_negative = *field.get(blanks as usize)? == b'-';
        let others = word ^ (EACH * 0x2e);
        let point = (others.wrapping_sub(EACH) & !others & (EACH * 0x80)).trailing_zeros() / 8;
        let power = POWERS[..15].get(point as usize)?;
        let digits = (word ^ (EACH * 0x30)) & u128::MAX << (8 * (blanks + u32::from(is_negative)));
        // The digits in front of the point move up into its place.
        let from_point = u128::MAX << (8 * point);
        let digits = (digits & !from_point) << 8 | digits & from_point << 8;
        let whole = eight_digits(digits as u64)? * 100_000_000 + eight_digits((digits >> 64) as u64)?;
        Some(f64::from_bits((whole as i64 as f64 / power).to_bits() | u64::from(is_negative) << 63))
    }
    exact(field).or_else(|| number::real(field.trim_ascii()))
}

/// The fields of a line that does not keep to its columns, or `None` if it does.
///
/// LS-DYNA itself takes only commas. But a line with a blank inside a column cannot be meant as
/// fixed, so it is split at the blanks, and never read as the wrong digits.
pub fn free_fields<const N: usize>(line: &[u8], standard: [usize; N], width: Width) -> Option<Vec<&[u8]>> {
    let line = line.split(|&byte| byte == b'$').next().unwrap_or_default();
    if line.contains(&b',') {
        return Some(line.split(|&byte| byte == b',').map(<[u8]>::trim_ascii).collect());
    }
    let fixed = columns(line, standard, width);
    let is_ragged = line.contains(&b'\t')
        || fixed.iter().any(|field| field.contains(&b' '))
        || fixed[0].is_empty() && N > 1 && standard[0] == 8;
    is_ragged.then(|| words(line).collect())
}

/// The first `N` fields of a line in any layout.
pub fn fields<const N: usize>(line: &[u8], standard: [usize; N], width: Width) -> [&[u8]; N] {
    match free_fields(line, standard, width) {
        Some(free) => std::array::from_fn(|index| free.get(index).copied().unwrap_or_default()),
        None => columns(line.split(|&byte| byte == b'$').next().unwrap_or_default(), standard, width),
    }
}

/// The lines that follow each element under an `*ELEMENT_SHELL` keyword with options.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Extras {
    /// How many there always are.
    lines: usize,
    /// Whether an element with mid-side nodes has one more, for their thickness.
    mid_side_thickness: bool,
    /// Whether any number of plies come last.
    plies: bool,
}

impl Extras {
    /// `options` is what follows `ELEMENT_SHELL`. `None` if these are no ordinary shells.
    pub fn of(options: &str) -> Option<Self> {
        let options: Vec<_> = options.split('_').filter(|option| !option.is_empty()).collect();
        let has = |any: &[&str]| options.iter().any(|option| any.contains(option));
        let known = ["THICKNESS", "BETA", "MCID", "OFFSET", "DOF", "COMPOSITE", "LONG", "SHL4", "TO", "SHL8"];
        let lines = [&known[..3], &["OFFSET"], &["DOF"]].into_iter().filter(|any| has(any)).count();
        let extras = Self { lines, mid_side_thickness: has(&["THICKNESS"]), plies: has(&["COMPOSITE"]) };
        options.iter().all(|option| known.contains(option)).then_some(extras)
    }

    /// How many of the data lines that follow an element belong to it. `None` if some are missing.
    pub fn count<'a>(
        &self,
        has_mid_nodes: bool,
        mut following: impl Iterator<Item = Line<'a>>,
        width: Width,
    ) -> Option<usize> {
        let fixed = self.lines + usize::from(self.mid_side_thickness && has_mid_nodes);
        (following.by_ref().take(fixed).count() == fixed).then_some(())?;
        // A ply card leaves its fourth field empty, where an element has a node.
        let is_ply = |line: &Line| {
            let fourth = if line.text.contains(&b',') {
                fields(line.text, [10; 4], width)
            } else {
                columns(line.text, [10; 4], width)
            }[3];
            self.plies && fourth.iter().all(|byte| b"0.".contains(byte))
        };
        Some(fixed + following.take_while(is_ply).count())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_short_cut_for_decimals_changes_no_bit() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let mut field =
                format!("{:16.*}", random.usize(..13), (random.f64() - 0.5) * 10f64.powi(random.i32(-3..9)))
                    .into_bytes();
            if random.bool() {
                field[random.usize(..16)] = b" -.E+0,"[random.usize(..7)];
            }
            let bits = |number: Option<f64>| number.map(f64::to_bits);
            assert_eq!(
                bits(plain_decimal(&field)),
                bits(number::real(field.trim_ascii())),
                "{}",
                String::from_utf8_lossy(&field)
            );
        }
    }

    #[test]
    fn right_aligned_columns_are_read_and_no_others() {
        for id in [0, 7, 10, 9090, 1_234_567, 99_999_999] {
            assert_eq!(right_aligned(format!("{id:8}").as_bytes()), Some(id));
            assert_eq!(right_aligned(format!("{id:10}").as_bytes()), Some(id));
        }
        assert_eq!(right_aligned(b"        "), Some(0));
        assert!(
            [b"  12  34", b"12      ", b"     1,2", b"      :1", b"     -12", b"\xff2345678"]
                .iter()
                .all(|field| right_aligned(*field).is_none())
        );
    }
}
