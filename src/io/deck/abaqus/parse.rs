//! Reading an input file line by line. An include is plain text, so it may even stand amid data.

use super::PART_COMMENT;
use super::keyword::{Keyword, fields, is_comment, runs_on, unquoted};
use super::model::{Block, Instance, Model, PartText, ROOT, Scope};
use crate::error::Result;
use crate::geom::Vec3;
use crate::geom::rigid::Affine;
use crate::io::deck::Spot;
use crate::io::deck::sources::Sources;
use crate::io::deck::system::{Coordinates, System, axes};
use crate::io::number;
use crate::io::text::{Line, Text};
use crate::job::Job;
use crate::mesh::{Id, Part};

/// Keywords that make or move nodes and elements. A mesh read without them would be wrong.
const GENERATORS: [&str; 6] = ["NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY"];
const SECTIONS: [&str; 6] =
    ["SHELLSECTION", "SHELLGENERALSECTION", "MEMBRANESECTION", "SURFACESECTION", "SOLIDSECTION", "RIGIDBODY"];

/// What the data lines under the last keyword are.
enum Data {
    Ignored,
    Nodes,
    /// With the number of nodes, or `None` for elements that are not kept.
    Elements(Option<usize>),
    Set {
        scope: usize,
        name: String,
        generate: bool,
    },
    Placement,
    System(Vec<Vec3>),
}

struct Parser<'a> {
    job: &'a Job<'a>,
    node_count: fn(&str) -> Option<usize>,
    model: Model,
    scope: usize,
    /// The keywords that still wait for their end.
    open: Vec<(&'static str, Spot)>,
    data: Data,
    frame: Affine,
    /// The ids of an element that runs on in the next line, and where it began.
    unfinished: Option<(Vec<Id>, Spot)>,
    commented_part: Option<Part>,
}

/// Keeps the elements of the types that `node_count` knows.
pub fn parse(job: &Job, sources: &mut Sources, node_count: fn(&str) -> Option<usize>) -> Result<Model> {
    let model = Model {
        scopes: vec![Scope::default()],
        blocks: Vec::new(),
        instances: Vec::new(),
        skipped: Default::default(),
    };
    let mut parser = Parser {
        job,
        node_count,
        model,
        scope: ROOT,
        open: Vec::new(),
        data: Data::Ignored,
        frame: Affine::identity(),
        unfinished: None,
        commented_part: None,
    };
    parser.file(sources, 0)?;
    parser.end_data(sources)?;
    match parser.open.last() {
        Some((name, spot)) => Err(sources
            .text(0)
            .truncated(format!("within the *{name} of {}", sources.text(spot.file).place(spot.offset)))),
        None => Ok(parser.model),
    }
}

impl Parser<'_> {
    fn file(&mut self, sources: &mut Sources, file: u32) -> Result<()> {
        let (mut next, size, mut count) = (0, sources.text(file).bytes.len(), 0);
        while next < size {
            count += 1;
            if count % 65536 == 0 {
                self.job.progress("Reading", next as f64 / size as f64)?;
            }
            let text = sources.text(file);
            let (line, spot) = (
                text.line_at(next),
                Spot { file, context: self.model.blocks.len().saturating_sub(1) as u32, offset: next },
            );
            next = line.next;
            if is_comment(&line) {
                self.commented_part = line.text.strip_prefix(PART_COMMENT.as_bytes()).and_then(|rest| {
                    let (id, name) = rest.split_at(memchr::memchr(b':', rest)?);
                    Some(Part {
                        id: number::integer(id).filter(|&id| id >= 0)?,
                        name: text.decode(self.job, &name[1..]).trim().into(),
                    })
                });
            } else if line.text.trim_ascii_start().starts_with(b"*") {
                let keyword = Keyword::at(text, line);
                next = keyword.next;
                if keyword.name != "INCLUDE" {
                    self.end_data(sources)?;
                    self.data = self.keyword(text, &keyword, spot)?;
                }
                if let Some(span) = keyword
                    .span("INPUT")
                    .filter(|_| ["INCLUDE", "NODE", "ELEMENT"].contains(&keyword.name.as_str()))
                {
                    let name = unquoted(&text.bytes[span.clone()]).to_vec();
                    let included = sources.include(self.job, file, span, &name)?;
                    self.model.scopes[self.scope].text = None;
                    self.file(sources, included)?;
                } else if keyword.name == "INCLUDE" {
                    return Err(text.error(spot.offset, "*INCLUDE names no INPUT file"));
                }
            } else {
                self.data_line(text, &line, spot)?;
            }
        }
        Ok(())
    }

    fn keyword(&mut self, text: &Text, keyword: &Keyword, spot: Spot) -> Result<Data> {
        let job = self.job;
        let value = |parameter: &str| {
            keyword.value(text, parameter).map(|value| text.decode(job, value).into_owned())
        };
        let required = |parameter: &str| {
            value(parameter)
                .ok_or_else(|| text.error(spot.offset, format!("*{} has no {parameter}", keyword.name)))
        };
        match keyword.name.as_str() {
            name @ ("NODE" | "ELEMENT") => {
                let coordinates = match value("SYSTEM")
                    .unwrap_or_default()
                    .bytes()
                    .next()
                    .map(|letter| letter.to_ascii_uppercase())
                {
                    Some(b'C') => Coordinates::Cylindrical,
                    Some(b'S') => Coordinates::Geographic,
                    _ => Coordinates::Rectangular,
                };
                let element_type =
                    if name == "NODE" { String::new() } else { required("TYPE")?.to_ascii_uppercase() };
                let data = if name == "NODE" {
                    Data::Nodes
                } else {
                    Data::Elements((self.node_count)(&element_type))
                };
                let (system, set) =
                    (System { coordinates, frame: self.frame }, value("ELSET").unwrap_or_default());
                self.model.blocks.push(Block {
                    keyword: spot,
                    system,
                    element_type,
                    set,
                    part: self.commented_part.take(),
                });
                return Ok(data);
            }
            "ELSET" => {
                let instance = value("INSTANCE").map(|name| {
                    self.instance(&name)
                        .ok_or_else(|| text.error(spot.offset, format!("there is no instance {name}")))
                });
                let scope = instance.transpose()?.map_or(self.scope, |instance| instance.own);
                return Ok(Data::Set {
                    scope,
                    name: required("ELSET")?,
                    generate: keyword.span("GENERATE").is_some(),
                });
            }
            "SYSTEM" => return Ok(Data::System(Vec::new())),
            "ASSEMBLY" => self.open.push(("ASSEMBLY", spot)),
            "PART" => {
                let text = keyword.span("NAME").map(|name| PartText {
                    file: spot.file,
                    range: spot.offset..spot.offset,
                    name,
                });
                self.enter("PART", spot, Scope { name: required("NAME")?, text, ..Scope::default() });
            }
            "INSTANCE" => {
                let (name, part_name) = (required("NAME")?, required("PART")?);
                let part =
                    self.model.scopes.iter().position(|scope| {
                        scope.name.eq_ignore_ascii_case(&part_name) && !part_name.is_empty()
                    });
                let part =
                    part.ok_or_else(|| text.error(spot.offset, format!("there is no part {part_name}")))?;
                self.enter("INSTANCE", spot, Scope::default());
                let part_name = (spot.file, keyword.span("PART").unwrap_or_default());
                self.model.instances.push(Instance {
                    name,
                    part,
                    own: self.scope,
                    placement: Affine::identity(),
                    part_name,
                });
                return Ok(Data::Placement);
            }
            name @ ("ENDPART" | "ENDINSTANCE" | "ENDASSEMBLY") => {
                self.open
                    .pop_if(|(open, _)| *open == &name[3..])
                    .ok_or_else(|| text.error(spot.offset, format!("this ends no *{}", &name[3..])))?;
                if self.scope != ROOT {
                    self.model.scopes[self.scope].end = Some(spot);
                }
                let part = &mut self.model.scopes[self.scope].text;
                *part = part
                    .take()
                    .filter(|part| part.file == spot.file)
                    .map(|part| PartText { range: part.range.start..keyword.next, ..part });
                (self.scope, self.frame) = (ROOT, Affine::identity());
            }
            name if SECTIONS.contains(&name) => {
                let scope = &mut self.model.scopes[self.scope];
                scope.sections.extend(value("ELSET"));
                scope
                    .solid_sections
                    .extend(value("ELSET").filter(|_| name == "SOLIDSECTION").map(|set| (set, spot)));
            }
            "STEP" => _ = self.model.scopes[ROOT].end.get_or_insert(spot),
            name if GENERATORS.contains(&name) => {
                return Err(text.error(
                    spot.offset,
                    format!("*{name} is not supported; have the preprocessor write every node and element"),
                ));
            }
            _ => {}
        }
        Ok(Data::Ignored)
    }

    fn enter(&mut self, keyword: &'static str, spot: Spot, scope: Scope) {
        self.open.push((keyword, spot));
        (self.scope, self.frame) = (self.model.scopes.len(), Affine::identity());
        self.model.scopes.push(scope);
    }

    fn instance(&self, name: &str) -> Option<&Instance> {
        self.model.instances.iter().find(|instance| instance.name.eq_ignore_ascii_case(name))
    }

    fn end_data(&mut self, sources: &Sources) -> Result<()> {
        if matches!(&self.data, Data::System(points) if points.is_empty()) {
            self.frame = Affine::identity();
        }
        match (self.unfinished.take(), &self.data) {
            (Some((_, spot)), Data::Elements(Some(count))) => Err(sources.error(
                spot,
                format!("the element lacks some of its {count} nodes; the file may be truncated"),
            )),
            _ => Ok(()),
        }
    }

    fn data_line(&mut self, text: &Text, line: &Line, spot: Spot) -> Result<()> {
        let id =
            |field: &[u8]| number::integer(field).ok_or_else(|| text.unexpected(line.start, "an id", field));
        let real = |field: &[u8]| {
            if field.is_empty() {
                Ok(0.0)
            } else {
                number::real(field).ok_or_else(|| text.unexpected(line.start, "a finite number", field))
            }
        };
        let given = || fields(line.text.trim_ascii_end().strip_suffix(b",").unwrap_or(line.text));
        let points = |numbers: &[f64]| {
            numbers
                .chunks(3)
                .map(|point| Vec3::from_fn(|axis, _| point.get(axis).copied().unwrap_or(0.0)))
                .collect::<Vec<_>>()
        };
        match &mut self.data {
            Data::Ignored => {}
            Data::Nodes => {
                let mut fields = given();
                let mut next = || fields.next().unwrap_or_default();
                let (node, local) = (id(next())?, Vec3::new(real(next())?, real(next())?, real(next())?));
                // Missing coordinates count as zero, so a line that was cut short would read as a wrong node.
                if line.span().end == text.bytes.len() && given().count() < 4 {
                    return Err(text.truncated("in the middle of a node"));
                }
                self.model.scopes[self.scope].nodes.push((
                    node,
                    self.model.blocks[spot.context as usize].system.to_global(&local),
                    spot,
                ));
            }
            Data::Elements(count) => {
                let (mut ids, start) = self.unfinished.take().unwrap_or((Vec::with_capacity(10), spot));
                for field in given().take(count.map_or(1, |count| count + 1).saturating_sub(ids.len())) {
                    ids.push(id(field)?);
                }
                let (count, block, scope) =
                    (*count, &self.model.blocks[spot.context as usize], &mut self.model.scopes[self.scope]);
                if start.offset == spot.offset && start.file == spot.file {
                    scope.highest_element = scope.highest_element.max(ids[0]);
                    self.model.skipped.add(block.element_type.as_bytes(), usize::from(count.is_none()));
                }
                match count {
                    Some(count) if ids.len() > count => {
                        scope.elements.push((
                            ids[0],
                            std::array::from_fn(|node| ids.get(1 + node).copied().unwrap_or(0)),
                            start,
                        ));
                        if !block.set.is_empty() {
                            scope.add_to_set(&block.set, [ids[0], ids[0], 1]);
                        }
                    }
                    Some(count) if !runs_on(line) => {
                        return Err(text.unexpected(
                            line.start,
                            &format!("an element with {count} nodes"),
                            line.text.trim_ascii(),
                        ));
                    }
                    _ => self.unfinished = runs_on(line).then_some((ids, start)),
                }
            }
            Data::Set { scope, name, generate: true } => {
                match given().map(id).collect::<Result<Vec<_>>>()?[..] {
                    [first, last] => self.model.scopes[*scope].add_to_set(name, [first, last, 1]),
                    [first, last, step] if step > 0 => {
                        self.model.scopes[*scope].add_to_set(name, [first, last, step])
                    }
                    _ => {
                        return Err(text.unexpected(
                            line.start,
                            "a first id, a last id and a step",
                            line.text.trim_ascii(),
                        ));
                    }
                }
            }
            Data::Set { scope, name, .. } => {
                let (scope, name) = (*scope, name.clone());
                for member in given().filter(|field| !field.is_empty()) {
                    self.add_member(scope, &name, &text.decode(self.job, unquoted(member)));
                }
            }
            Data::Placement => {
                let numbers = given().map(real).collect::<Result<Vec<_>>>()?;
                let step = match points(&numbers)[..] {
                    [shift] => Some(Affine::translation(shift)),
                    [a, b, angle] => (b - a)
                        .try_normalize(0.0)
                        .or((angle.x == 0.0).then_some(a * 0.0))
                        .map(|axis| Affine::rotation(a, axis * angle.x.to_radians())),
                    _ => None,
                };
                let placement =
                    &mut self.model.instances.last_mut().expect("a placement follows an instance").placement;
                *placement = placement.then(&step.ok_or_else(|| {
                    text.unexpected(
                        line.start,
                        "a translation, or an axis and an angle",
                        line.text.trim_ascii(),
                    )
                })?);
            }
            Data::System(known) => {
                known.extend(points(&given().map(real).collect::<Result<Vec<_>>>()?));
                let directions = match known[..] {
                    [_] => Some([Vec3::x(), Vec3::y(), Vec3::z()]),
                    [a, b] => axes(Vec3::z(), b - a).map(|[z, x, y]| [x, y, z]),
                    [a, b, c] => axes(b - a, c - a),
                    _ => None,
                };
                // An x axis along z is no fault yet, as a third point may follow.
                let awaits_third = known.len() == 2
                    && !text.line_at(line.next).text.starts_with(b"*")
                    && line.next < text.bytes.len();
                match directions {
                    Some(directions) => self.frame = Affine::frame(known[0], directions),
                    None if awaits_third => {}
                    None => return Err(text.error(line.start, "these points define no coordinate system")),
                }
            }
        }
        Ok(())
    }

    /// A member is an id or a set, either of which may have an instance's name in front.
    /// A set without elements is not known here, and adds nothing.
    fn add_member(&mut self, scope: usize, set: &str, member: &str) {
        let qualified =
            member.rsplit_once('.').and_then(|(instance, rest)| Some((self.instance(instance)?.own, rest)));
        let (scope, member) = qualified.unwrap_or((scope, member));
        if let Some(id) = number::integer(member.as_bytes()) {
            return self.model.scopes[scope].add_to_set(set, [id, id, 1]);
        }
        // A set of the assembly is stored piece by piece with the instances that it reaches into.
        let instances = self.model.instances.iter().filter(|instance| scope == ROOT || instance.own == scope);
        let mut holders: Vec<_> = instances
            .flat_map(|instance| [(instance.own, instance.own), (instance.part, instance.own)])
            .collect();
        holders.retain(|&(from, to)| scope != ROOT || from == to);
        for (from, to) in holders.into_iter().chain([(scope, scope)]) {
            let mut runs =
                self.model.scopes[from].set(member).map(|found| found.runs.clone()).unwrap_or_default();
            runs.sort_unstable();
            runs.dedup();
            runs.into_iter().for_each(|run| self.model.scopes[to].add_to_set(set, run));
        }
    }
}
