//! Tables of points and vectors, as people and spreadsheets save them.
//!
//! Whatever is unambiguous is read as if the file were clean. The rest is an error with its line.

mod dialect;
mod header;
mod layout;
mod outline;
#[cfg(test)]
mod tests;

use encoding_rs::Encoding;
use header::Role;
use layout::Layout;
pub(super) use outline::read_outline;

use super::Source;
use super::files::put_each;
use super::number::Put;
use super::text::{Text, escaped};
use crate::error::{Error, Result};
use crate::geom::cloud::centroid;
use crate::geom::{Vec3, unit};
use crate::job::{Job, Phase};
use crate::mesh::{Location, Mesh, Quantity};

/// What the three columns after the point are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Second {
    Vector,
    /// Where the point was measured; the vector leads there.
    Measured,
}

#[derive(Clone, Default)]
pub struct TableOptions {
    /// Six headings, or numbers from 1. If empty, the header or the order decides.
    pub columns: Vec<String>,
    /// By the header if `None`, and else vectors.
    pub second: Option<Second>,
    /// `b'.'` or `b','`; found from the numbers if `None`.
    pub decimal: Option<u8>,
    pub code_page: Option<&'static Encoding>,
}

pub struct Table {
    pub name: String,
    pub points: Vec<Vec3>,
    pub vectors: Vec<Vec3>,
    /// The line that each row stands on.
    pub lines: Vec<usize>,
}

pub fn read_vectors(job: &Job, source: Source, options: &TableOptions) -> Result<Table> {
    job.timed(Phase::Read, || {
        let text = Text::new(&source.name(), source.load(job)?, options.code_page)?;
        let layout = Layout::find(job, &text, 6)?;
        let (columns, named) = match options.columns.is_empty() {
            true => vector_columns(job, &text, &layout, options.second)?,
            false => chosen_columns(&text, &layout, &options.columns)?,
        };
        let rows = layout.rows(job, &columns, options.decimal)?;
        let scales = unit_scales(job, &text, &layout, &columns);
        let triple = |first: usize| {
            let point = |row: &[f64]| Vec3::from_fn(|i, _| row[first + i] * scales[first + i]);
            job.collect(rows.numbers.chunks(6).map(point))
        };
        let (points, mut vectors) = (triple(0)?, triple(3)?);
        match options.second.or(named) {
            Some(Second::Measured) => vectors.iter_mut().zip(&points).for_each(|(to, from)| *to -= from),
            None if follow(&points, &vectors) => {
                let cause = "the last three columns look like measured points and not like vectors; \
                             state which they are";
                return Err(text.error(layout.start, cause));
            }
            _ => {}
        }
        Ok(Table { name: text.name.clone(), points, vectors, lines: rows.lines })
    })
}

/// Whether `others` spread as `points` do, give or take a little.
fn follow(points: &[Vec3], others: &[Vec3]) -> bool {
    let (center, shift) = (centroid(points), centroid(others) - centroid(points));
    let spread: f64 = points.iter().map(|point| (point - center).norm_squared()).sum();
    points.iter().zip(others).map(|(point, other)| (other - point - shift).norm_squared()).sum::<f64>()
        < 0.1 * spread
}

fn second_of(role: Option<Role>) -> Option<Second> {
    match role? {
        Role::Vector => Some(Second::Vector),
        Role::Measured => Some(Second::Measured),
        Role::Position | Role::Normal => None,
    }
}

fn chosen_columns(text: &Text, layout: &Layout, names: &[String]) -> Result<(Vec<usize>, Option<Second>)> {
    if names.len() != 6 {
        return Err(Error::argument(format!(
            "six columns must be chosen, x, y, z and three more, but {} are",
            names.len()
        )));
    }
    let column = |name: &String| {
        let numbered = name.trim().parse::<usize>().ok().and_then(|number| number.checked_sub(1));
        numbered.or(layout.headings.iter().position(|heading| heading.is_called(name.trim()))).ok_or_else(
            || {
                let known: Vec<_> = layout.headings.iter().map(|heading| heading.text.as_str()).collect();
                let known = if known.is_empty() { "no header".into() } else { known.join(", ") };
                Error::argument(format!("there is no column \"{name}\"; the table has {known}"))
                    .about(&text.name)
            },
        )
    };
    let columns = names.iter().map(column).collect::<Result<Vec<_>>>()?;
    let named = header::triples(&layout.headings).into_iter().find(|(_, triple)| triple[..] == columns[3..]);
    Ok((columns, named.and_then(|(role, _)| second_of(role))))
}

fn vector_columns(
    job: &Job,
    text: &Text,
    layout: &Layout,
    stated: Option<Second>,
) -> Result<(Vec<usize>, Option<Second>)> {
    let triples = header::triples(&layout.headings);
    let with = |role: Role| triples.iter().find(|triple| triple.0 == Some(role));
    let preferred = if stated == Some(Second::Measured) {
        [Role::Measured, Role::Vector]
    } else {
        [Role::Vector, Role::Measured]
    };
    let second = preferred.into_iter().find_map(with);
    let others: Vec<_> = triples
        .iter()
        .filter(|&triple| Some(triple) != second && matches!(triple.0, None | Some(Role::Position)))
        .collect();
    match (with(Role::Position).or(others.first().copied()), second, &others[..]) {
        (Some((_, point)), Some((role, second)), _) => Ok(([*point, *second].concat(), second_of(*role))),
        (Some((_, point)), None, [a, b]) => {
            Ok(([*point, if a.1 == *point { b.1 } else { a.1 }].concat(), None))
        }
        // Headings that name some columns, but not in the usual order, must not be overruled.
        _ => match plain_columns(job, text, layout, 6)? {
            columns
                if triples.iter().all(|(role, triple)| match role {
                    Some(Role::Vector | Role::Measured) => triple[..] == columns[3..],
                    Some(Role::Normal) => false,
                    _ => triple[..] == columns[..3],
                }) =>
            {
                Ok((columns, second.and_then(|triple| second_of(triple.0))))
            }
            _ => Err(text.error(
                layout.start,
                "the header does not name both a point and a vector; choose six columns",
            )),
        },
    }
}

/// The columns in their order, if there are `count` of them besides a label in front and remarks behind.
fn plain_columns(job: &Job, text: &Text, layout: &Layout, count: usize) -> Result<Vec<usize>> {
    let cells = &layout.first_row;
    let first = cells.iter().take_while(|cell| cell.is_empty()).count();
    let end = cells.iter().rposition(|cell| dialect::is_number(cell)).map_or(0, |last| last + 1);
    let first = first
        + usize::from(
            end - first == count + 1 && (layout.starts_with_labels() || !dialect::is_number(cells[first])),
        );
    if end - first != count {
        let remedy = if end - first > count { "no header names them; choose" } else { "needs" };
        return Err(
            text.error(layout.start, format!("this row has {} columns, and {remedy} {count}", end - first))
        );
    }
    if !layout.headings.is_empty() || first > 0 && dialect::is_number(cells[first - 1]) {
        let roles = match count {
            2 => "x and y",
            3 => "x, y and z",
            _ => "x, y, z and three more",
        };
        job.warn(
            "assumed_columns",
            format!("{}: columns {} to {} were taken as {roles}", text.name, first + 1, first + count),
        );
    }
    Ok((first..first + count).collect())
}

/// The factors that bring every column to the unit of the first, where the header gives units.
fn unit_scales(job: &Job, text: &Text, layout: &Layout, columns: &[usize]) -> Vec<f64> {
    let unit = |column: usize| layout.headings.get(column)?.millimeters;
    let scales: Vec<_> = columns
        .iter()
        .map(|&column| unit(column).zip(unit(columns[0])).map_or(1.0, |(own, first)| own / first))
        .collect();
    if scales.iter().any(|&scale| scale != 1.0) {
        let first = &layout.headings[columns[0]].text;
        job.warn(
            "converted_units",
            format!(
                "{}: the columns have different units, and were converted to that of \"{first}\"",
                text.name
            ),
        );
    }
    scales
}

/// A point cloud, with its normals if the table has them.
pub(super) fn read_points(job: &Job, text: &Text) -> Result<Mesh> {
    let layout = Layout::find(job, text, 3)?;
    let triples = header::triples(&layout.headings);
    let with = |role: Role| triples.iter().find(|triple| triple.0 == Some(role)).map(|triple| triple.1);
    let numbers = layout.first_row.iter().take_while(|cell| dialect::is_number(cell)).count();
    let (columns, named) = match with(Role::Measured).or(with(Role::Position)) {
        Some(point) => ([point].into_iter().chain(with(Role::Normal)).flatten().collect(), true),
        None if numbers == 6 => (Vec::from_iter(0..6), false),
        None if numbers == 4 && !layout.starts_with_labels() => (Vec::from_iter(0..4), false),
        None => (plain_columns(job, text, &layout, 3)?, true),
    };
    let (rows, scales) = (layout.rows(job, &columns, None)?, unit_scales(job, text, &layout, &columns[..3]));
    let rows = || rows.numbers.chunks(columns.len());
    let mut mesh = Mesh {
        nodes: rows().map(|row| Vec3::from_fn(|i, _| row[i] * scales[i])).collect(),
        ..Mesh::default()
    };
    let normals = || rows().map(|row| Vec3::from_row_slice(&row[3..]));
    if columns.len() == 6 && (named || normals().all(|normal| (normal.norm() - 1.0).abs() < 0.02)) {
        mesh.quantities.push(Quantity::normals(&normals().map(unit).collect::<Vec<_>>()));
    } else if !named {
        job.warn(
            "assumed_columns",
            format!("{}: columns 1 to 3 were taken as x, y and z, and the others ignored", text.name),
        );
    }
    Ok(mesh)
}

/// One row for each node: its position, its id and its quantities.
pub(super) fn write_points(job: &Job, mesh: &Mesh) -> Result<Vec<u8>> {
    if !mesh.elements.is_empty() {
        job.warn("nodes_only", "a table holds the nodes only, not the elements");
    }
    let quantities: Vec<_> =
        mesh.quantities.iter().filter(|quantity| quantity.location == Location::Node).collect();
    let mut out = b"x,y,z,node".to_vec();
    for quantity in &quantities {
        let suffixes = if quantity.components == 3 { &["_x", "_y", "_z"][..] } else { &[""] };
        suffixes.iter().fold(&mut out, |out, suffix| out.put(",").put(heading(&quantity.name)).put(suffix));
    }
    put_each(job, out.put("\n"), mesh.nodes.len(), |out, node| {
        out.put_point(&mesh.nodes[node], ",").put(",").put_integer(mesh.node_ids[node]);
        for &value in quantities
            .iter()
            .flat_map(|quantity| &quantity.values[node * quantity.components..][..quantity.components])
        {
            out.put_cell(value);
        }
        out.put("\n");
    })?;
    Ok(out)
}

/// A spreadsheet would run a heading that starts like a formula.
pub(super) fn heading(name: &str) -> String {
    escaped(name, ",;\"=+-@")
}
