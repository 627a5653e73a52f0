//! Writing trimmed NURBS surfaces, in millimeters: the form that every system reads. Each part is a named group.

use std::fmt::Display;

use rustc_hash::FxHashMap;

use crate::body::{Body, Color, Face, Stretch};
use crate::error::{Error, Kind, Result};
use crate::geom::curve::Path;
use crate::geom::nurbs::Nurbs;
use crate::geom::rigid::Affine;
use crate::geom::{Curve, Surface, Vec3, polygon};
use crate::io::number::{Put, Real};
use crate::job::Job;

/// Status numbers: an entity of its own, a piece of another, and such a piece in a surface's parameters.
const INDEPENDENT: &str = "00000000";
const DEPENDENT: &str = "00010000";
const PARAMETRIC: &str = "00010500";
const MOST_LINES: usize = 9_999_999;

#[derive(Default)]
struct Record(Vec<String>);

impl Record {
    fn with<T: Display>(mut self, values: impl IntoIterator<Item = T>) -> Self {
        self.0.extend(values.into_iter().map(|value| value.to_string()));
        self
    }

    fn reals(self, values: impl IntoIterator<Item = f64>) -> Self {
        self.with(values.into_iter().map(Real))
    }

    fn points(self, points: impl IntoIterator<Item = Vec3>) -> Self {
        self.reals(points.into_iter().flat_map(<[f64; 3]>::from))
    }

    /// Lines of `width` bytes. Only a text is ever broken.
    fn lines(&self, width: usize) -> Vec<Vec<u8>> {
        let mut lines = vec![Vec::new()];
        for (index, value) in self.0.iter().enumerate() {
            let bytes = [value.as_bytes(), if index + 1 == self.0.len() { b";" } else { b"," }].concat();
            for piece in bytes.chunks(width) {
                match lines.last_mut().filter(|line| line.len() + piece.len() <= width) {
                    Some(line) => line.extend(piece),
                    None => lines.push(piece.to_vec()),
                }
            }
        }
        lines.iter_mut().for_each(|line| line.resize(width, b' '));
        lines
    }
}

fn hollerith(text: &str) -> String {
    let text = crate::io::text::escaped(text, "");
    if text.is_empty() { text } else { format!("{}H{text}", text.len()) }
}

#[derive(Default)]
struct Writer {
    directory: Vec<u8>,
    parameters: Vec<u8>,
    entities: usize,
    cards: usize,
    colors: FxHashMap<[u64; 3], usize>,
}

impl Writer {
    /// Returns the entity's pointer.
    fn add(&mut self, (kind, form): (u32, u32), status: &str, color: usize, record: Record) -> usize {
        let (pointer, lines) =
            (2 * self.entities + 1, Record(vec![kind.to_string()]).with(record.0).lines(64));
        let (first, count, color) = (self.cards + 1, lines.len(), -(color as i64));
        self.directory.put_fmt(format_args!(
            "{kind:8}{first:8}{0:8}{0:8}{0:8}{0:8}{0:8}{0:8}{status}D{pointer:7}\n",
            0
        ));
        self.directory.put_fmt(format_args!(
            "{kind:8}{0:8}{color:8}{count:8}{form:8}{1:24}{0:8}D{2:7}\n",
            0,
            "",
            pointer + 1
        ));
        for line in lines {
            self.cards += 1;
            self.parameters.put(line).put_fmt(format_args!("{pointer:8}P{:7}\n", self.cards));
        }
        self.entities += 1;
        pointer
    }

    /// An entity of its own, with a name and a color.
    fn add_named(&mut self, kind: (u32, u32), mut record: Record, name: &str, color: Option<Color>) -> usize {
        if !hollerith(name).is_empty() {
            let property =
                self.add((406, 15), DEPENDENT, 0, Record::default().with(["1".into(), hollerith(name)]));
            record = record.with([0, 1, property]);
        }
        let color = color.map_or(0, |color| {
            let known = self.colors.get(&color.map(f64::to_bits)).copied();
            let pointer = known.unwrap_or_else(|| {
                self.add((314, 0), "00000200", 0, Record::default().reals(color.map(|share| 100.0 * share)))
            });
            self.colors.insert(color.map(f64::to_bits), pointer);
            pointer
        });
        self.add(kind, if kind.0 == 402 { INDEPENDENT } else { "00020000" }, color, record)
    }

    fn curve(&mut self, curve: &Curve, status: &str) -> usize {
        if let Path::Line { .. } = curve.path {
            return self.add((110, 0), status, 0, Record::default().points(curve.ends()));
        }
        let (nurbs, is_flat) = (curve.nurbs(), status == PARAMETRIC);
        let [basis] = nurbs.bases();
        let flags = [is_flat, nurbs.is_closed(0), !nurbs.is_rational(), false].map(usize::from);
        let record = Record::default()
            .with([basis.count() - 1, basis.degree()])
            .with(flags)
            .reals(basis.knots().iter().copied());
        let record = record.reals(nurbs.weights()).points(nurbs.points()).reals(basis.domain().ends());
        self.add((126, 0), status, 0, record.points([Vec3::z() * f64::from(is_flat)]))
    }

    fn chain<'a>(&mut self, curves: impl Iterator<Item = &'a Curve>, status: &str) -> usize {
        match &curves.map(|curve| self.curve(curve, status)).collect::<Vec<_>>()[..] {
            [only] => *only,
            all => self.add((102, 0), status, 0, Record::default().with([all.len()]).with(all)),
        }
    }

    fn spline(&mut self, nurbs: &Nurbs<2>, form: u32) -> usize {
        let ([u, v], by_columns) = (nurbs.bases(), nurbs.transposed());
        let flags =
            [nurbs.is_closed(0), nurbs.is_closed(1), !nurbs.is_rational(), false, false].map(usize::from);
        let record =
            Record::default().with([u.count() - 1, v.count() - 1, u.degree(), v.degree()]).with(flags);
        let record = record
            .reals(u.knots().iter().chain(v.knots()).copied())
            .reals(by_columns.weights())
            .points(by_columns.points());
        self.add(
            (128, form),
            DEPENDENT,
            0,
            record.reals([u, v].into_iter().flat_map(|basis| basis.domain().ends())),
        )
    }

    fn face(&mut self, face: &Face, trimmed: &Trimmed, color: Option<Color>) -> usize {
        let mut surface = self.spline(&trimmed.nurbs, trimmed.form);
        if trimmed.offset != 0.0 {
            let middle = trimmed.nurbs.domain().map(|range| range.middle());
            let normal = Surface::from(trimmed.nurbs.clone()).normal(middle.into());
            surface = self.add(
                (140, 0),
                DEPENDENT,
                0,
                Record::default().points([normal]).reals([trimmed.offset]).with([surface]),
            );
        }
        let is_whole = trimmed.is_whole();
        let mut loops = vec![0; usize::from(is_whole)];
        for stretches in &trimmed.loops[loops.len()..] {
            let trims = self.chain(stretches.iter().map(|stretch| &stretch.trim), PARAMETRIC);
            let edges = self.chain(
                stretches.iter().filter_map(|stretch| stretch.edge.as_ref()).map(|edge| &edge.1),
                DEPENDENT,
            );
            loops.push(self.add(
                (142, 0),
                DEPENDENT,
                0,
                Record::default().with([0, surface, trims, edges, 1]),
            ));
        }
        self.add_named(
            (144, 0),
            Record::default().with([surface, usize::from(!is_whole), loops.len() - 1]).with(loops),
            &face.name,
            color,
        )
    }
}

/// A face as the format has it: its front is its surface's.
struct Trimmed {
    nurbs: Nurbs<2>,
    /// The kind of surface that the NURBS is exactly, as the format numbers them.
    form: u32,
    offset: f64,
    loops: Vec<Vec<Stretch>>,
}

impl Trimmed {
    /// Whether the outer loop is the surface's own outline. On a torus, readers cannot follow that as a loop.
    fn is_whole(&self) -> bool {
        let domain = self.nurbs.domain();
        let is_on_a_side = |stretch: &Stretch| {
            let bounds = stretch.trim.rough_bounds();
            let is_at = |axis: usize, side: f64| {
                [bounds.min, bounds.max]
                    .iter()
                    .all(|corner| (domain[axis].share(corner[axis]) - side).abs() < 1e-7)
            };
            (0..2).any(|axis| is_at(axis, 0.0) || is_at(axis, 1.0))
        };
        let corners: Vec<_> = self.loops[0].iter().map(|stretch| stretch.trim.ends()[0].xy()).collect();
        self.loops[0].iter().all(is_on_a_side)
            && polygon::area(&corners) > 0.999 * domain[0].length() * domain[1].length()
    }

    fn new(body: &Body, face: &Face) -> Self {
        let original = face.surface.as_ref().expect("facets were made into planes");
        let kinds = ["nurbs", "plane", "cylinder", "cone", "sphere", "torus", "revolution", "extrusion"];
        let form = kinds.iter().position(|&kind| kind == original.base().kind()).unwrap_or(0) as u32;
        let (mut window, domain) = (body.window(face, original, 0.02), original.domain());
        for axis in (0..2).filter(|_| matches!(original.base(), Surface::Nurbs(_))) {
            // A spline stays whole, unless the face runs over its seam.
            let tight = body.window(face, original, 0.0)[axis];
            if tight.ends().iter().all(|&t| domain[axis].grown(1e-4 * domain[axis].length()).contains(t)) {
                window[axis] = domain[axis];
            }
        }
        let converted = body.on_nurbs(face, original, window);
        let (surface, mut loops) = (converted.surface.as_ref().unwrap_or(original), body.outline(&converted));
        let (nurbs, offset) = (
            surface.base_nurbs(surface.domain()),
            if let Surface::Offset { distance, .. } = surface { *distance } else { 0.0 },
        );
        // A face that sewing turned goes back as it came, with the knots that it had.
        if face.reversed == face.turned {
            return Self { nurbs, form, offset, loops };
        }
        let mirror =
            Affine::frame(Vec3::x() * 2.0 * nurbs.domain()[0].middle(), [-Vec3::x(), Vec3::y(), Vec3::z()]);
        for stretches in &mut loops {
            stretches.reverse();
            for Stretch { trim, edge } in stretches {
                *trim = trim.transformed(&mirror).reversed();
                edge.iter_mut().for_each(|edge| edge.1 = edge.1.reversed());
            }
        }
        Self { nurbs: nurbs.reversed(0), form, offset: -offset, loops }
    }
}

/// The body must have exact faces only. The date is fixed, so that equal bodies give equal files.
pub fn write(job: &Job, body: &Body, name: &str) -> Result<Vec<u8>> {
    let trimmed = job.map("Fitting trim curves", &body.faces, |face| Ok(Trimmed::new(body, face)))?;
    let (mut writer, mut members) = (Writer::default(), vec![Vec::new(); body.parts.len()]);
    for (index, (face, trimmed)) in body.faces.iter().zip(&trimmed).enumerate() {
        job.progress("Writing", index as f64 / body.faces.len() as f64)?;
        members[face.part as usize].push(writer.face(
            face,
            trimmed,
            face.color.or(body.parts[face.part as usize].color),
        ));
    }
    for (part, faces) in body.parts.iter().zip(members) {
        writer.add_named((402, 7), Record::default().with([faces.len()]).with(faces), &part.name, part.color);
    }
    if writer.cards.max(2 * writer.entities) > MOST_LINES {
        return Err(Error::new(
            Kind::Limit,
            format!("a section of an IGES file holds at most {MOST_LINES} lines; write STEP"),
        ));
    }
    let (name, system, date) =
        (hollerith(name), hollerith(concat!("diesmith ", env!("CARGO_PKG_VERSION"))), "15H19700101.000000");
    let global = Record::default()
        .with(["1H,", "1H;", &name, &name, &system, &system, "32", "38", "6", "308", "15", &name]);
    let global = global
        .with(["1.", "2", "2HMM", "1", "0.01", date])
        .reals([crate::io::model::stated_tolerance(job, body)?, 1.1 * body.rough_bounds().magnitude()]);
    let (global, mut out) = (global.with(["", "", "11", "0", date]).lines(72), Vec::new());
    out.put_fmt(format_args!("{:72}S{:7}\n", "Trimmed surfaces, in millimeters", 1));
    for (line, number) in global.iter().zip(1..) {
        out.put(line).put_fmt(format_args!("G{number:7}\n"));
    }
    for run in writer.directory.chunks(1 << 24).chain(writer.parameters.chunks(1 << 24)) {
        job.check()?;
        out.put(run);
    }
    out.put_fmt(format_args!(
        "S{:7}G{:7}D{:7}P{:7}{:40}T{:7}\n",
        1,
        global.len(),
        2 * writer.entities,
        writer.cards,
        "",
        1
    ));
    Ok(out)
}
