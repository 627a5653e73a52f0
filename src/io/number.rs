//! Numbers as text: reading what solvers write, and writing without loss or into fixed columns.

use std::io::Write;

use crate::geom::{self, Vec3};

/// A finite real, also with a Fortran exponent: `1.5D-3`, or `1.5-3` with no letter at all.
#[inline]
pub fn real(text: &[u8]) -> Option<f64> {
    fast_float2::parse(text).ok().or_else(|| fortran_real(text)).filter(|&number| geom::is_usable(number))
}

#[cold]
fn fortran_real(text: &[u8]) -> Option<f64> {
    let split = 1 + text.get(1..)?.iter().position(|byte| matches!(byte, b'+' | b'-' | b'd' | b'D'))?;
    let exponent = &text[split + usize::from(text[split].is_ascii_alphabetic())..];
    fast_float2::parse([&text[..split], b"e", exponent].concat()).ok()
}

/// A whole number of up to 18 digits. A trailing `.` or `.0` is allowed, as some writers add it.
#[inline]
pub fn integer(text: &[u8]) -> Option<i64> {
    let (sign, digits) = match text {
        [b'-', digits @ ..] => (-1, digits),
        [b'+', digits @ ..] | digits => (1, digits),
    };
    let mut value = 0;
    for (index, &byte) in digits.iter().enumerate() {
        match byte {
            b'0'..=b'9' if index < 18 => value = value * 10 + i64::from(byte - b'0'),
            b'.' if index > 0 && digits[index + 1..].iter().all(|&byte| byte == b'0') => break,
            _ => return None,
        }
    }
    (!digits.is_empty()).then_some(sign * value)
}

/// Appends to a buffer, which cannot fail.
pub trait Put {
    fn put(&mut self, text: impl AsRef<[u8]>) -> &mut Self;
    fn put_fmt(&mut self, arguments: std::fmt::Arguments) -> &mut Self;

    fn put_integer(&mut self, number: impl itoa::Integer) -> &mut Self {
        self.put(itoa::Buffer::new().format(number))
    }

    /// The shortest text that reads back as the same number.
    fn put_real(&mut self, number: f64) -> &mut Self {
        self.put(zmij::Buffer::new().format(number))
    }

    /// The next cell of a CSV row, which is empty where there is no value.
    fn put_cell(&mut self, number: f64) -> &mut Self {
        if number.is_finite() { self.put(",").put_real(number) } else { self.put(",") }
    }

    fn put_point(&mut self, point: &Vec3, separator: &str) -> &mut Self {
        self.put_real(point.x).put(separator).put_real(point.y).put(separator).put_real(point.z)
    }

    /// Right-aligned in `width` columns.
    fn put_field(&mut self, text: impl AsRef<[u8]>, width: usize) -> &mut Self {
        self.put(&[b' '; 80][..width.saturating_sub(text.as_ref().len())]).put(text)
    }

    fn put_integer_field(&mut self, number: i64, width: usize) -> &mut Self {
        self.put_field(itoa::Buffer::new().format(number), width)
    }
}

impl Put for Vec<u8> {
    fn put(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.extend_from_slice(text.as_ref());
        self
    }

    fn put_fmt(&mut self, arguments: std::fmt::Arguments) -> &mut Self {
        self.write_fmt(arguments).expect("writing to memory succeeds");
        self
    }
}

/// Shown as the shortest text that reads back the same, with the decimal point and the capital E that CAD formats want.
#[derive(Clone, Copy)]
pub struct Real(pub f64);

impl std::fmt::Display for Real {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut buffer = zmij::Buffer::new();
        match buffer.format(self.0).split_once('e') {
            Some((digits, power)) => {
                write!(out, "{digits}{}E{power}", if digits.contains('.') { "" } else { "." })
            }
            None => out.write_str(zmij::Buffer::new().format(self.0)),
        }
    }
}

/// The text of at most `width` (8 or more) characters that is closest to `number`.
/// It always has a decimal point, without which Nastran reads an integer.
pub fn fitted(number: f64, width: usize) -> String {
    let mut buffer = zmij::Buffer::new();
    let shortest = buffer.format(number);
    if shortest.len() <= width && !shortest.contains('e') {
        return shortest.into();
    }
    let sign = usize::from(number < 0.0);
    let with_point = |text: String| match text.split_once('E') {
        Some((digits, power)) if !digits.contains('.') => format!("{digits}.E{power}"),
        None if !text.contains('.') => text + ".",
        _ => text,
    };
    let fits = |text: &String| text.len() <= width;
    if (1e-3..1e5).contains(&number.abs()) {
        let whole_digits = number.abs().log10().max(0.0) as usize + 1;
        let mut plain =
            (0..width - sign - whole_digits).rev().map(|places| with_point(format!("{number:.places$}")));
        return plain.find(fits).expect("six digits and a sign fit");
    }
    let shortened = (0..width - sign - 3).rev().map(|places| format!("{number:.places$E}"));
    [format!("{number:E}")]
        .into_iter()
        .chain(shortened)
        .map(with_point)
        .find(fits)
        .expect("one digit and an exponent fit")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn solver_spellings_are_read_and_junk_is_not() {
        for (text, value) in [
            ("1.5-3", 1.5e-3),
            ("-.5+2", -50.0),
            ("+7.D1", 70.0),
            ("1d-2", 0.01),
            ("3", 3.0),
            ("1.E+2", 100.0),
        ] {
            assert_eq!(real(text.as_bytes()), Some(value), "{text}");
        }
        for text in ["", "-", "nan", "inf", "1e99", "1.0 2", "1.5-", "1.0-2.0", "1,5", "1e5-3"] {
            assert_eq!(real(text.as_bytes()), None, "{text}");
        }
        let integers = ["12", "-3", "4.00", "4.5", "", "1 2", "9999999999999999999"]
            .map(|text| integer(text.as_bytes()));
        assert_eq!(integers, [Some(12), Some(-3), Some(4), None, None, None, None]);
    }

    #[test]
    fn fitted_numbers_fit_and_keep_their_digits() {
        let mut random = fastrand::Rng::with_seed(1);
        let edges = [0.0, 99999.99999999999, -9.999999999999999e-4, 1e-300, -1e22, 9.999999999999999e9];
        for number in (0..5000).map(|_| (random.f64() - 0.5) * 10f64.powi(random.i32(-20..20))).chain(edges) {
            for (width, precision) in [(8, 0.4), (16, 1e-9), (20, 1e-13)] {
                let text = fitted(number, width);
                assert!(text.len() <= width && text.contains('.'), "{text}");
                assert!(
                    (real(text.as_bytes()).unwrap() - number).abs() <= precision * number.abs(),
                    "{text}"
                );
            }
        }
    }
}
