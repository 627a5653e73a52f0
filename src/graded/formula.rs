//! Formulas of named numbers, parsed by precedence climbing into steps for a stack.

use crate::error::{Error, Result};

/// How deep operators and parentheses may nest.
const DEEPEST: usize = 64;
const LONGEST: usize = 10_000;

type One = fn(f64) -> f64;
type Two = fn(f64, f64) -> f64;
type Three = fn(f64, f64, f64) -> f64;

#[derive(Clone, Copy)]
enum Step {
    Number(f64),
    Variable(usize),
    One(One),
    Two(Two),
    Three(Three),
}

/// Each with its precedence. Those that begin another come after it.
const OPERATORS: [(&str, u8, Two); 11] = [
    ("<=", 1, |a, b| known(a, b, f64::from(a <= b))),
    (">=", 1, |a, b| known(a, b, f64::from(a >= b))),
    ("<", 1, |a, b| known(a, b, f64::from(a < b))),
    (">", 1, |a, b| known(a, b, f64::from(a > b))),
    ("+", 2, |a, b| a + b),
    ("-", 2, |a, b| a - b),
    ("**", POWER, f64::powf),
    ("*", 3, |a, b| a * b),
    ("/", 3, |a, b| a / b),
    ("%", 3, f64::rem_euclid),
    ("^", POWER, f64::powf),
];
/// It binds tighter than a sign, and from the right.
const POWER: u8 = 4;

/// Angles are in radians, except for `sind` and `cosd`.
const FUNCTIONS: [(&str, Step); 20] = [
    ("abs", Step::One(f64::abs)),
    ("sqrt", Step::One(f64::sqrt)),
    ("exp", Step::One(f64::exp)),
    ("ln", Step::One(f64::ln)),
    ("log10", Step::One(f64::log10)),
    ("floor", Step::One(f64::floor)),
    ("ceil", Step::One(f64::ceil)),
    ("tanh", Step::One(f64::tanh)),
    ("sind", Step::One(|a| a.to_radians().sin())),
    ("cosd", Step::One(|a| a.to_radians().cos())),
    ("sin", Step::One(f64::sin)),
    ("cos", Step::One(f64::cos)),
    ("tan", Step::One(f64::tan)),
    ("smooth", Step::One(|t| crate::geom::smooth_step(t).0)),
    ("atan2", Step::Two(f64::atan2)),
    ("hypot", Step::Two(f64::hypot)),
    ("min", Step::Two(|a, b| known(a, b, a.min(b)))),
    ("max", Step::Two(|a, b| known(a, b, a.max(b)))),
    ("clamp", Step::Three(|x, low, high| known(x, low + high, x.max(low).min(high)))),
    ("if", Step::Three(|test, yes, no| known(test, 0.0, if test != 0.0 { yes } else { no }))),
];

/// A value that is no number must not vanish in a comparison.
fn known(a: f64, b: f64, result: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { result }
}

pub struct Formula(Vec<Step>);

impl Formula {
    pub fn new(text: &str, variables: &[&str]) -> Result<Self> {
        let mut parser = Parser { text, rest: text.trim_start(), variables, steps: Vec::new() };
        if text.len() > LONGEST {
            return Err(Error::argument(format!("a formula may have at most {LONGEST} characters")));
        }
        parser.expression(0, 0)?;
        if parser.rest.is_empty() {
            Ok(Self(parser.steps))
        } else {
            Err(parser.error("expected an operator"))
        }
    }

    /// `stack` is only room to work in.
    pub fn value(&self, variables: &[f64], stack: &mut Vec<f64>) -> f64 {
        let pop = |stack: &mut Vec<f64>| stack.pop().expect("the parser counts operands");
        // The top of the stack is kept apart.
        let mut top = 0.0;
        stack.clear();
        for step in &self.0 {
            match *step {
                Step::Number(number) => stack.push(std::mem::replace(&mut top, number)),
                Step::Variable(index) => stack.push(std::mem::replace(&mut top, variables[index])),
                Step::One(function) => top = function(top),
                Step::Two(function) => top = function(pop(stack), top),
                Step::Three(function) => {
                    let second = pop(stack);
                    top = function(pop(stack), second, top);
                }
            }
        }
        top
    }
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_numeric()) && text.chars().all(is_in_name)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    variables: &'a [&'a str],
    steps: Vec<Step>,
}

impl Parser<'_> {
    fn error(&self, cause: &str) -> Error {
        let column = 1 + self.text[..self.text.len() - self.rest.len()].chars().count();
        Error::argument(format!("at character {column} of the formula \"{:.80}\": {cause}", self.text))
    }

    fn skip(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
    }

    fn takes(&mut self, mark: &str) -> bool {
        self.rest.starts_with(mark).then(|| self.skip(mark.len())).is_some()
    }

    fn require(&mut self, mark: &str) -> Result<()> {
        if self.takes(mark) { Ok(()) } else { Err(self.error(&format!("expected \"{mark}\""))) }
    }

    fn expression(&mut self, least: u8, depth: usize) -> Result<()> {
        if depth > DEEPEST {
            return Err(self.error(&format!("it is nested more than {DEEPEST} deep")));
        }
        self.operand(depth + 1)?;
        while let Some(&(mark, precedence, function)) =
            OPERATORS.iter().find(|own| self.rest.starts_with(own.0)).filter(|own| own.1 >= least)
        {
            self.skip(mark.len());
            self.expression(POWER.min(precedence + 1), depth + 1)?;
            self.steps.push(Step::Two(function));
            if precedence == 1 && self.rest.starts_with(['<', '>']) {
                return Err(self.error("comparisons cannot be chained; multiply them"));
            }
        }
        Ok(())
    }

    fn operand(&mut self, depth: usize) -> Result<()> {
        let step = if self.takes("(") {
            self.expression(0, depth)?;
            return self.require(")");
        } else if self.takes("+") {
            return self.expression(POWER, depth);
        } else if self.takes("-") {
            self.expression(POWER, depth)?;
            Step::One(|a| -a)
        } else if self.rest.starts_with(|first: char| first.is_ascii_digit() || first == '.') {
            let (number, length) =
                fast_float2::parse_partial(self.rest).map_err(|_| self.error("expected a number"))?;
            self.skip(length);
            Step::Number(number)
        } else {
            self.named(depth)?
        };
        self.steps.push(step);
        Ok(())
    }

    fn named(&mut self, depth: usize) -> Result<Step> {
        let name = self.rest.split(|character| !is_in_name(character)).next().unwrap_or_default();
        if name.is_empty() {
            return Err(self.error("expected a number, a name or \"(\""));
        }
        let is_call = self.rest[name.len()..].trim_start().starts_with('(');
        let (found, known) = if is_call {
            (
                FUNCTIONS.iter().find(|own| own.0 == name).map(|own| own.1),
                FUNCTIONS.map(|own| own.0).join(", "),
            )
        } else {
            let variable = self.variables.iter().position(|own| *own == name).map(Step::Variable);
            (
                variable.or((name == "pi").then_some(Step::Number(std::f64::consts::PI))),
                self.variables.join(", "),
            )
        };
        let step = found.ok_or_else(|| self.error(&format!("\"{name}\" is not known; there are {known}")))?;
        self.skip(name.len());
        let marks: &[&str] = match step {
            Step::One(_) => &["("],
            Step::Two(_) => &["(", ","],
            Step::Three(_) => &["(", ",", ","],
            _ => return Ok(step),
        };
        for mark in marks {
            self.require(mark)?;
            self.expression(0, depth)?;
        }
        self.require(")").map(|()| step)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_read_as_in_mathematics() {
        for (text, value) in [
            ("-x^2", -9.0),
            ("2^-1 * 4", 2.0),
            ("2^3**2", 512.0),
            ("10 - x - 2", 5.0),
            ("12 / x / 2 + 1e-1", 2.1),
            ("-7 % x", 2.0),
            (" if(x + 1 >= 4, clamp(x, 0, .5), 1) ", 0.5),
            ("sind(30) + cos(pi) * min(x, 2)", -1.5),
        ] {
            let found = Formula::new(text, &["x"]).unwrap().value(&[3.0], &mut Vec::new());
            assert!((found - value).abs() < 1e-15, "{text}: {found}");
        }
        assert!(Formula::new("max(sqrt(-1), 0)", &[]).unwrap().value(&[], &mut Vec::new()).is_nan());
    }

    #[test]
    fn a_bad_formula_is_located() {
        for (text, words) in [
            ("1 + q", "character 5 of the formula \"1 + q\": \"q\" is not known"),
            ("2x", "character 2"),
            ("min(1)", "expected \",\""),
            ("(1", "expected \")\""),
            ("", "expected a number"),
            ("0 < x < 1", "chained"),
            (&"(".repeat(100), "nested"),
        ] {
            let message = Formula::new(text, &["x"]).err().unwrap().message;
            assert!(message.contains(words), "{message}");
        }
    }
}
