//! The spellings of flag values.

use crate::geom::{Aabb, Plane, Vec3};
use crate::mesh::Id;

type Parsed<T> = Result<T, String>;

pub fn number(text: &str) -> Parsed<f64> {
    text.trim()
        .parse()
        .ok()
        .filter(|number: &f64| number.is_finite())
        .ok_or_else(|| format!("\"{text}\" is not a finite number"))
}

pub fn numbers<const N: usize>(text: &str) -> Parsed<[f64; N]> {
    let numbers = text.split(',').map(number).collect::<Parsed<Vec<_>>>()?;
    numbers.try_into().map_err(|_| format!("expected {N} numbers with commas between them"))
}

pub fn point(text: &str) -> Parsed<Vec3> {
    numbers(text).map(Vec3::from)
}

/// One number for all axes, or one for each.
pub fn one_or_three(text: &str) -> Parsed<Vec3> {
    if text.contains(',') { point(text) } else { number(text).map(Vec3::repeat) }
}

/// From `LEAST` to `N` numbers. Those left out are zero.
pub fn some_numbers<const LEAST: usize, const N: usize>(text: &str) -> Parsed<[f64; N]> {
    let numbers = text.split(',').map(number).collect::<Parsed<Vec<_>>>()?;
    match (LEAST..=N).contains(&numbers.len()) {
        true => Ok(std::array::from_fn(|index| numbers.get(index).copied().unwrap_or(0.0))),
        false => Err(format!("expected {LEAST} or {N} numbers with commas between them")),
    }
}

/// In the unit of this name.
pub fn millimeters(text: &str) -> Parsed<f64> {
    match text.to_ascii_lowercase().as_str() {
        "mm" => Ok(1.0),
        "cm" => Ok(10.0),
        "m" => Ok(1000.0),
        "in" | "inch" | "inches" => Ok(25.4),
        _ => Err("expected mm, cm, m or inch".into()),
    }
}

fn axis(text: &str) -> Option<Vec3> {
    let (sign, letter) =
        text.strip_prefix('-').map_or((1.0, text.trim_start_matches('+')), |letter| (-1.0, letter));
    Some(Vec3::ith(["x", "y", "z"].iter().position(|axis| axis.eq_ignore_ascii_case(letter))?, sign))
}

/// `z`, `-y` or `X,Y,Z`.
pub fn direction(text: &str) -> Parsed<Vec3> {
    axis(text).or(numbers(text).ok().map(Vec3::from)).ok_or_else(|| "expected x, y, z or X,Y,Z".into())
}

/// A direction, or `none`.
#[derive(Clone, Copy)]
pub struct OptionalDirection(pub Option<Vec3>);

pub fn optional_direction(text: &str) -> Parsed<OptionalDirection> {
    (text != "none").then(|| direction(text)).transpose().map(OptionalDirection)
}

/// `y`, `y=120`, or a point and a normal.
pub fn plane(text: &str) -> Parsed<Plane> {
    let (name, position) = text.split_once('=').unwrap_or((text, "0"));
    let (point, normal) = match (axis(name), numbers(text)) {
        (Some(normal), _) => (normal * number(position)?, normal),
        (None, Ok([x, y, z, nx, ny, nz])) => (Vec3::new(x, y, z), Vec3::new(nx, ny, nz)),
        (None, Err(_)) => return Err("expected an axis such as y or y=120, or X,Y,Z,NX,NY,NZ".into()),
    };
    Plane::through(point, normal).map_err(|error| error.message)
}

pub fn corners(text: &str) -> Parsed<Aabb> {
    numbers(text).map(|[x, y, z, x2, y2, z2]| Aabb { min: Vec3::new(x, y, z), max: Vec3::new(x2, y2, z2) })
}

/// `X,Y,Z=R`.
pub fn station(text: &str) -> Parsed<(Vec3, f64)> {
    let (point, value) = text.split_once('=').ok_or("expected X,Y,Z=R")?;
    Ok((numbers(point)?.into(), number(value)?))
}

/// The ids of two or more nodes.
#[derive(Clone)]
pub struct Path(pub Vec<Id>);

pub fn path(text: &str) -> Parsed<Path> {
    let ids: Option<Vec<_>> = text.split(',').map(|id| id.trim().parse().ok()).collect();
    ids.filter(|ids| ids.len() > 1)
        .map(Path)
        .ok_or_else(|| "expected two or more node ids with commas between them".into())
}

/// `7`, or `100-199` with both ends included.
pub fn span(text: &str) -> Parsed<std::ops::Range<usize>> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match [first, last].map(|end| end.trim().parse::<usize>()) {
        [Ok(first), Ok(last)] if first <= last => Ok(first..last.saturating_add(1)),
        _ => Err("expected a number, or FIRST-LAST".into()),
    }
}

/// `1280x800`.
pub fn picture_size(text: &str) -> Parsed<[usize; 2]> {
    let sides =
        text.split_once('x').and_then(|(width, height)| Some([width.parse().ok()?, height.parse().ok()?]));
    sides.ok_or_else(|| "expected WIDTHxHEIGHT".into())
}

pub fn code_page(text: &str) -> Parsed<&'static encoding_rs::Encoding> {
    crate::io::code_page(text).map_err(|error| error.message)
}

pub fn decimal_mark(text: &str) -> Parsed<u8> {
    match text {
        "point" | "." => Ok(b'.'),
        "comma" | "," => Ok(b','),
        _ => Err("expected point or comma".into()),
    }
}
