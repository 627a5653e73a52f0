//! Writing AP214, in millimeters. Each part is a product, and several are the components of an assembly.

mod geometry;
mod shapes;

use std::fmt::{self, Display};

use rustc_hash::FxHashMap;

use super::strings::quoted;
use crate::body::{Body, Color};
use crate::error::Result;
use crate::geom::{Frame, Vec3};
use crate::io::number::{Put, Real};
use crate::job::Job;

/// Lines are broken at the next comma past this column.
const WIDTH: usize = 72;

#[derive(Clone, Copy)]
struct Id(usize);

impl Display for Id {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{}", self.0)
    }
}

/// Items in parentheses.
fn list<T: Display>(items: impl IntoIterator<Item = T> + Clone) -> impl Display {
    fmt::from_fn(move |out| {
        out.write_str("(")?;
        items
            .clone()
            .into_iter()
            .enumerate()
            .try_for_each(|(i, item)| write!(out, "{}{item}", if i == 0 { "" } else { "," }))?;
        out.write_str(")")
    })
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

#[derive(Default)]
struct Writer {
    out: Vec<u8>,
    count: usize,
    line: Vec<u8>,
    styles: FxHashMap<[u64; 3], Id>,
    styled: Vec<Id>,
}

/// Adds an entity and gives its [`Id`].
macro_rules! add {
    ($writer:expr, $($text:tt)*) => { $writer.add(format_args!($($text)*)) };
}
use add;

impl Writer {
    fn add(&mut self, text: fmt::Arguments) -> Id {
        self.count += 1;
        self.line.clear();
        self.line.put("#").put_integer(self.count).put("=").put_fmt(text).put(";\n");
        let (mut column, mut is_quoted) = (0, false);
        for piece in self.line.split_inclusive(|&byte| byte == b',') {
            if column > WIDTH && !is_quoted {
                column = 0;
                self.out.put("\n");
            }
            is_quoted ^= piece.iter().filter(|&&byte| byte == b'\'').count() % 2 == 1;
            column += piece.len();
            self.out.put(piece);
        }
        Id(self.count)
    }

    fn paint(&mut self, item: Id, color: Option<Color>) {
        let Some(color) = color else { return };
        let style = self.styles.get(&color.map(f64::to_bits)).copied().unwrap_or_else(|| {
            let [red, green, blue] = color.map(Real);
            let rgb = add!(self, "COLOUR_RGB('',{red},{green},{blue})");
            let fill = add!(self, "FILL_AREA_STYLE_COLOUR('',{rgb})");
            let area = add!(self, "FILL_AREA_STYLE('',({fill}))");
            let surface = add!(self, "SURFACE_STYLE_FILL_AREA({area})");
            let side = add!(self, "SURFACE_SIDE_STYLE('',({surface}))");
            let usage = add!(self, "SURFACE_STYLE_USAGE(.BOTH.,{side})");
            add!(self, "PRESENTATION_STYLE_ASSIGNMENT(({usage}))")
        });
        self.styles.insert(color.map(f64::to_bits), style);
        let styled = add!(self, "STYLED_ITEM('color',({style}),{item})");
        self.styled.push(styled);
    }
}

/// What all products of a file refer to.
struct Common {
    product_context: Id,
    definition_context: Id,
    units: [Id; 3],
    uncertainty: Id,
}

/// A product's definition, its representation, and the placement at that one's origin.
struct Product {
    definition: Id,
    representation: Id,
    origin: Id,
}

impl Common {
    fn new(writer: &mut Writer, tolerance: f64) -> Self {
        let application =
            add!(writer, "APPLICATION_CONTEXT('core data for automotive mechanical design processes')");
        add!(
            writer,
            "APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"
        );
        let length = add!(writer, "(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))");
        let angle = add!(writer, "(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))");
        let solid_angle = add!(writer, "(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())");
        Self {
            product_context: add!(writer, "PRODUCT_CONTEXT('',{application},'mechanical')"),
            definition_context: add!(
                writer,
                "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
            ),
            units: [length, angle, solid_angle],
            uncertainty: add!(
                writer,
                "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({}),{length},'distance_accuracy_value','')",
                Real(tolerance)
            ),
        }
    }

    fn context(&self, writer: &mut Writer) -> Id {
        let (uncertainty, units) = (self.uncertainty, list(self.units));
        add!(
            writer,
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({uncertainty})) \
             GLOBAL_UNIT_ASSIGNED_CONTEXT({units}) REPRESENTATION_CONTEXT('',''))"
        )
    }

    fn product(&self, writer: &mut Writer, name: &str, kind: &str, item: Option<Id>) -> Product {
        let (name, context) = (quoted(name), self.context(writer));
        let origin =
            writer.placement(&Frame { origin: Vec3::zeros(), x: Vec3::x(), y: Vec3::y(), z: Vec3::z() });
        let representation =
            add!(writer, "{kind}({name},{},{context})", list([origin].into_iter().chain(item)));
        let product = add!(writer, "PRODUCT({name},{name},'',({}))", self.product_context);
        add!(writer, "PRODUCT_RELATED_PRODUCT_CATEGORY('part',$,({product}))");
        let version = add!(writer, "PRODUCT_DEFINITION_FORMATION('','',{product})");
        let definition =
            add!(writer, "PRODUCT_DEFINITION('design','',{version},{})", self.definition_context);
        let shape = add!(writer, "PRODUCT_DEFINITION_SHAPE('','',{definition})");
        add!(writer, "SHAPE_DEFINITION_REPRESENTATION({shape},{representation})");
        Product { definition, representation, origin }
    }
}

/// The body must have exact faces only. The date is fixed, so that equal bodies give equal files.
pub fn write(job: &Job, body: &Body, name: &str) -> Result<Vec<u8>> {
    let mut writer = Writer::default();
    writer.out.put_fmt(format_args!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n\
         FILE_NAME({},'1970-01-01T00:00:00',(''),(''),'diesmith {}','diesmith','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n",
        quoted(name),
        env!("CARGO_PKG_VERSION")
    ));
    let common = Common::new(&mut writer, crate::io::model::stated_tolerance(job, body)?);
    let items = writer.shapes(job, body)?;
    let assembly = (items.len() > 1).then(|| common.product(&mut writer, name, "SHAPE_REPRESENTATION", None));
    for ((part, item), number) in body.parts.iter().zip(items).zip(1..) {
        let kind = if part.is_solid {
            "ADVANCED_BREP_SHAPE_REPRESENTATION"
        } else {
            "MANIFOLD_SURFACE_SHAPE_REPRESENTATION"
        };
        let own_name = if part.name.is_empty() { name } else { &part.name };
        let own = common.product(&mut writer, own_name, kind, Some(item));
        let Some(whole) = &assembly else { continue };
        let usage = add!(
            writer,
            "NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{},'',{},{},$)",
            quoted(own_name),
            whole.definition,
            own.definition
        );
        let shape = add!(writer, "PRODUCT_DEFINITION_SHAPE('','',{usage})");
        let placed = add!(writer, "ITEM_DEFINED_TRANSFORMATION('','',{},{})", own.origin, whole.origin);
        let relation = add!(
            writer,
            "(REPRESENTATION_RELATIONSHIP('','',{},{}) REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({placed}) \
             SHAPE_REPRESENTATION_RELATIONSHIP())",
            own.representation,
            whole.representation
        );
        add!(writer, "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{shape})");
    }
    if !writer.styled.is_empty() {
        let (context, styled) = (common.context(&mut writer), std::mem::take(&mut writer.styled));
        add!(
            writer,
            "MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',{},{context})",
            list(&styled)
        );
    }
    writer.out.put("ENDSEC;\nEND-ISO-10303-21;\n");
    Ok(writer.out)
}
