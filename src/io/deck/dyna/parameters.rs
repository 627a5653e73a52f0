//! `*PARAMETER` and `*PARAMETER_EXPRESSION`, and the fields that refer to them.

use rustc_hash::FxHashMap;

use super::cards::columns;
use super::keywords::Keyword;
use crate::error::Result;
use crate::io::deck::Spot;
use crate::io::deck::sources::Sources;
use crate::io::number;
use crate::io::text::words;

/// Parentheses and signs nest at most this deep.
const DEEPEST: usize = 64;

/// LS-DYNA divides whole numbers as Fortran does, so a value knows whether it is one.
#[derive(Clone, Copy)]
struct Value {
    number: f64,
    whole: bool,
}

pub struct Parameters<'a> {
    sources: &'a Sources,
    /// By the file that they are local to, which is the main one for global parameters, and by
    /// uppercase name. `None` is text, or an expression that cannot be worked out.
    values: FxHashMap<(u32, Vec<u8>), Option<Value>>,
}

impl<'a> Parameters<'a> {
    pub fn new(sources: &'a Sources, keywords: &[Keyword]) -> Self {
        let (mut parameters, mut redefine) = (Self { sources, values: FxHashMap::default() }, false);
        for keyword in keywords {
            let Some(options) = keyword.name.strip_prefix("PARAMETER") else { continue };
            if options == "_DUPLICATION" {
                redefine = keyword
                    .cards(sources)
                    .next()
                    .is_some_and(|card| matches!(words(card.text).next(), Some(b"2" | b"4")));
                continue;
            }
            let scope = if options.contains("LOCAL") { keyword.file } else { 0 };
            for (label, formula) in definitions(keyword, sources, options.contains("EXPRESSION")) {
                let label = words(&label).collect::<Vec<_>>().concat().to_ascii_uppercase();
                let Some((&kind, name)) = label.split_first() else { continue };
                let value = parameters.evaluate(keyword.file, &formula).filter(|_| kind != b'C');
                let value = value.map(|Value { number, .. }| Value {
                    number: if kind == b'I' { number.trunc() } else { number },
                    whole: kind == b'I',
                });
                // The first definition stands unless the deck says otherwise.
                let slot = parameters.values.entry((scope, name.into())).or_insert(value);
                if redefine || options.contains("MUTABLE") {
                    *slot = value;
                }
            }
        }
        parameters
    }

    fn get(&self, file: u32, name: &[u8]) -> Option<Value> {
        *self.sources.lineage(file).find_map(|scope| self.values.get(&(scope, name.to_ascii_uppercase())))?
    }

    fn evaluate(&self, file: u32, formula: &[u8]) -> Option<Value> {
        let formula: Vec<_> =
            words(formula).flatten().filter(|&&byte| byte != b'&').map(u8::to_ascii_uppercase).collect();
        let mut parser = Parser { rest: &formula, lookup: &|name| self.get(file, name), depth: 0 };
        parser.sum().filter(|value| parser.rest.is_empty() && value.number.is_finite())
    }

    /// A field's number: zero if it is blank, or the value of `&name`, `-&name` or `<expression>`.
    pub fn real(&self, spot: Spot, field: &[u8]) -> Result<f64> {
        let formula = field
            .strip_prefix(b"<")
            .and_then(|field| field.strip_suffix(b">"))
            .or(field.contains(&b'&').then_some(field));
        let (number, expected) = match formula {
            Some(formula) => (
                self.evaluate(spot.file, formula).map(|value| value.number),
                "a parameter that the deck defines as a number",
            ),
            None => (if field.is_empty() { Some(0.0) } else { number::real(field) }, "a finite number"),
        };
        number.ok_or_else(|| self.sources.text(spot.file).unexpected(spot.offset, expected, field))
    }

    pub fn integer(&self, spot: Spot, field: &[u8]) -> Result<i64> {
        match number::integer(field).map_or_else(|| self.real(spot, field), |whole| Ok(whole as f64))? {
            number if number.fract() == 0.0 && (0.0..1e15).contains(&number) => Ok(number as i64),
            _ => Err(self.sources.text(spot.file).unexpected(
                spot.offset,
                "a whole number from 0 to 15 digits",
                field,
            )),
        }
    }
}

/// Each label, such as `R thick`, with its value or expression.
fn definitions(keyword: &Keyword, sources: &Sources, expressions: bool) -> Vec<(Vec<u8>, Vec<u8>)> {
    let mut found: Vec<(Vec<u8>, Vec<u8>)> = Vec::new();
    for card in keyword.cards(sources).map(|card| card.text) {
        let comma = card.iter().position(|&byte| byte == b',');
        if expressions {
            let columns = keyword.width.of(10).min(card.len());
            let (label, formula) = comma
                .filter(|&at| at <= columns)
                .map_or(card.split_at(columns), |at| (&card[..at], &card[at + 1..]));
            match found.last_mut().filter(|_| label.trim_ascii().is_empty()) {
                Some((_, earlier)) => earlier.extend(formula),
                None => found.push((label.into(), formula.into())),
            }
        } else {
            let fields: Vec<_> = if comma.is_some() {
                card.split(|&byte| byte == b',').collect()
            } else {
                columns(card, [10; 8], keyword.width).into()
            };
            found.extend(fields.as_chunks().0.iter().map(|[label, value]| (label.to_vec(), value.to_vec())));
        }
    }
    found
}

/// Recursive descent over an uppercase expression without blanks.
struct Parser<'a> {
    rest: &'a [u8],
    lookup: &'a dyn Fn(&[u8]) -> Option<Value>,
    depth: usize,
}

impl Parser<'_> {
    fn take(&mut self, token: &str) -> bool {
        self.rest.strip_prefix(token.as_bytes()).map(|rest| self.rest = rest).is_some()
    }

    fn sum(&mut self) -> Option<Value> {
        let mut sum = self.product()?;
        while let Some(sign) =
            [("+", 1.0), ("-", -1.0)].into_iter().find_map(|(token, sign)| self.take(token).then_some(sign))
        {
            let term = self.product()?;
            sum = Value { number: sum.number + sign * term.number, whole: sum.whole && term.whole };
        }
        Some(sum)
    }

    fn product(&mut self) -> Option<Value> {
        let mut product = self.power()?;
        while let Some(operator) = ["*", "/"].into_iter().find(|token| self.take(token)) {
            let factor = self.power()?;
            let (number, whole) = (
                if operator == "*" { product.number * factor.number } else { product.number / factor.number },
                product.whole && factor.whole,
            );
            product = Value { number: if whole { number.trunc() } else { number }, whole };
        }
        Some(product)
    }

    /// In LS-DYNA a sign binds tighter than a power: `-3**2` is 9.
    fn power(&mut self) -> Option<Value> {
        let mut power = self.atom()?;
        while self.take("**") {
            let exponent = self.atom()?;
            power = Value {
                number: power.number.powf(exponent.number),
                whole: power.whole && exponent.whole && exponent.number >= 0.0,
            };
        }
        Some(power)
    }

    fn atom(&mut self) -> Option<Value> {
        self.depth += 1;
        let value = match self.rest.first().filter(|_| self.depth <= DEEPEST)? {
            b'+' if self.take("+") => self.atom()?,
            b'-' if self.take("-") => self.atom().map(|value| Value { number: -value.number, ..value })?,
            b'(' if self.take("(") => self.sum().filter(|_| self.take(")"))?,
            b'0'..=b'9' | b'.' => {
                let (number, length) = fast_float2::parse_partial(self.rest).ok()?;
                Value { number, whole: self.rest.split_off(..length)?.iter().all(u8::is_ascii_digit) }
            }
            _ => self.name_or_call()?,
        };
        self.depth -= 1;
        Some(value)
    }

    fn name_or_call(&mut self) -> Option<Value> {
        let name = self.rest.split_off(
            ..self.rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || **byte == b'_').count(),
        )?;
        if !self.take("(") {
            return (self.lookup)(name)
                .or((name == b"PI").then_some(Value { number: std::f64::consts::PI, whole: false }));
        }
        let first = self.sum()?;
        let second = if self.take(",") { Some(self.sum()?) } else { None };
        let (x, keeps_kind) = (first.number, first.whole && second.is_none_or(|value| value.whole));
        let (number, whole) = match (name, second.map(|value| value.number)) {
            (b"ABS", None) => (x.abs(), keeps_kind),
            (b"MIN", Some(y)) => (x.min(y), keeps_kind),
            (b"MAX", Some(y)) => (x.max(y), keeps_kind),
            (b"INT", None) => (x.trunc(), true),
            (b"NINT", None) => (x.round(), true),
            (b"FLOAT", None) => (x, false),
            (b"SQRT", None) => (x.sqrt(), false),
            (b"SIN", None) => (x.sin(), false),
            (b"COS", None) => (x.cos(), false),
            (b"TAN", None) => (x.tan(), false),
            (b"ATAN", None) => (x.atan(), false),
            _ => return None,
        };
        self.take(")").then_some(Value { number, whole })
    }
}
