//! The escapes that strings use for everything but printable ASCII.

use std::fmt::Write;

pub fn decoded(text: &str) -> String {
    let (mut plain, text) = (String::new(), text.replace("''", "'"));
    let mut rest = text.as_str();
    while let Some((before, after)) = rest.split_once('\\') {
        plain += before;
        let (characters, length) =
            escape(after).unwrap_or(("\\".into(), usize::from(after.starts_with('\\'))));
        plain += &characters;
        rest = &after[length..];
    }
    plain + rest
}

/// What the text after a backslash stands for, and how long it is.
fn escape(text: &str) -> Option<(String, usize)> {
    let units = |digits: &str, width: usize| -> Option<Vec<u32>> {
        digits
            .as_bytes()
            .chunks(width)
            .map(|unit| u32::from_str_radix(str::from_utf8(unit).ok()?, 16).ok())
            .collect()
    };
    let run = || text.get(3..)?.split_once("\\X0\\").map(|run| run.0);
    match text.as_bytes() {
        [b'X', b'2', b'\\', ..] => {
            let wide: Vec<_> = units(run()?, 4)?.into_iter().map(|unit| unit as u16).collect();
            Some((String::from_utf16_lossy(&wide), run()?.len() + 7))
        }
        [b'X', b'4', b'\\', ..] => {
            Some((units(run()?, 8)?.into_iter().filter_map(char::from_u32).collect(), run()?.len() + 7))
        }
        [b'X', b'\\', ..] => Some((char::from_u32(units(text.get(2..4)?, 2)?[0])?.into(), 4)),
        [b'S', b'\\', low @ ..0x80, ..] => Some((char::from(low + 0x80).into(), 3)),
        _ => None,
    }
}

/// With its quotes.
pub fn quoted(text: &str) -> String {
    let mut out = String::from("'");
    for character in text.chars() {
        let _ = match character {
            '\'' | '\\' => write!(out, "{character}{character}"),
            ' '..='~' => write!(out, "{character}"),
            ..='\u{ffff}' => write!(out, "\\X2\\{:04X}\\X0\\", u32::from(character)),
            _ => write!(out, "\\X4\\{:08X}\\X0\\", u32::from(character)),
        };
    }
    out + "'"
}
