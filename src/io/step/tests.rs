use std::f64::consts::PI;

use crate::body::Body;
use crate::geom::{Aabb, Vec3};
use crate::io::tests_cad::{read, refusal};
use crate::testing::bodies::{at, measure, triangles};

const FRAME: &str = "#1=CARTESIAN_POINT('',(0.,0.,0.));#2=DIRECTION('',(0.,0.,1.));#3=DIRECTION('',(1.,0.,0.));
#4=AXIS2_PLACEMENT_3D('',#1,#2,#3);#5=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
#6=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#7=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#5,#6))REPRESENTATION_CONTEXT('',''));\n";

/// A cone of the radius and the height 1, with a vertex loop for its apex, as the solid #30.
const CONE: &str = "#10=CARTESIAN_POINT('',(1.,0.,1.));#11=VERTEX_POINT('',#10);#12=CARTESIAN_POINT('',(0.,0.,1.));
#13=AXIS2_PLACEMENT_3D('',#12,$,$);#14=CIRCLE('',#13,1.);#15=EDGE_CURVE('',#11,#11,#14,.T.);
#16=ORIENTED_EDGE('',*,*,#15,.T.);#17=EDGE_LOOP('',(#16));#18=FACE_OUTER_BOUND('',#17,.T.);#19=PLANE('',#13);
#20=ADVANCED_FACE('lid',(#18),#19,.T.);#21=FACE_BOUND('',#17,.F.);#22=VERTEX_POINT('',#1);#23=VERTEX_LOOP('',#22);
#24=FACE_BOUND('',#23,.T.);#25=CONICAL_SURFACE('',#4,0.,0.785398163397448);#26=ADVANCED_FACE('',(#21,#24),#25,.T.);
#29=CLOSED_SHELL('',(#20,#26));#30=MANIFOLD_SOLID_BREP('tip',#29);\n";

fn file(entities: &str) -> String {
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_NAME('a;b','',(''),(''),'','','');\nENDSEC;\nDATA;\n{FRAME}{entities}\nENDSEC;\nEND-ISO-10303-21;\n"
    )
}

/// The entities `id` to `id + 5`: a product's definition and, last, its representation of `items`.
fn product(id: u32, name: &str, items: &str, context: u32) -> String {
    let [product, version, shape, link, representation] = [1, 2, 3, 4, 5].map(|k| id + k);
    format!(
        "#{id}=PRODUCT_DEFINITION('','',#{version},$);#{product}=PRODUCT('','{name}','',());
#{version}=PRODUCT_DEFINITION_FORMATION('','',#{product});#{shape}=PRODUCT_DEFINITION_SHAPE('','',#{id});
#{link}=SHAPE_DEFINITION_REPRESENTATION(#{shape},#{representation});#{representation}=SHAPE_REPRESENTATION('',({items}),#{context});\n"
    )
}

fn body(entities: &str) -> (Body, Vec<&'static str>) {
    read("a.step", file(entities).as_bytes())
}

fn bounds(body: &Body, part: usize) -> Aabb {
    triangles(&body.select(&[part.to_string()]).unwrap(), 1e-4).bounds()
}

#[test]
fn every_spelling_of_a_solid_reads_alike() {
    let plain = file(&(CONE.to_owned() + &product(100, "it''s \\X2\\AE08D615\\X0\\", "#30", 7)));
    let wrapped = plain
        .replace('\n', "")
        .as_bytes()
        .chunks(37)
        .map(|line| str::from_utf8(line).unwrap())
        .collect::<Vec<_>>()
        .join("\r\n");
    for text in [
        plain.replace("#19,", " /* a ';' */ #19 , ").replace("CIRCLE", "circle"),
        plain.replace("it''s", "it's").replace("END-ISO-10303-21;\n", ""),
        plain.replace("0.785398163397448", "45."),
        plain.replace("#4,0.,0.785398163397448", "#4,0.,-0.785398163397448"),
        plain.replace("(#18),#19,.T.", "(#18),#19,.F."),
        plain.replace("#11,#14,.T.);", "#11,#40,.T.);#40=SURFACE_CURVE('',#41,(#19),.CURVE_3D.);#41=TRIMMED_CURVE('',#14,(#10),(#10),.T.,.CARTESIAN.);"),
        plain.replace("CONICAL_SURFACE('',#4,0.,0.785398163397448);", "SURFACE_OF_REVOLUTION('',#40,#43);#40=LINE('',#1,#41);#41=VECTOR('',#42,2.);#42=DIRECTION('',(1.,0.,1.));#43=AXIS1_PLACEMENT('',#1,#2);"),
        wrapped,
        plain,
    ] {
        let (body, _) = read("a.step", text.as_bytes());
        assert!((measure(&body, 1e-4)[1] - PI / 3.0).abs() < 1e-3, "{text}");
        assert_eq!((body.parts[0].name.as_str(), body.faces[0].name.as_str()), ("it's 금형", "lid"));
    }
}

#[test]
fn instances_are_placed_in_their_own_units_whichever_way_they_are_related() {
    let inches = "#50=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#5);#51=(CONVERSION_BASED_UNIT('Zoll',#50)LENGTH_UNIT()NAMED_UNIT(*));
#52=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#51,#6))REPRESENTATION_CONTEXT('',''));
#53=CARTESIAN_POINT('',(100.,0.,0.));#54=AXIS2_PLACEMENT_3D('',#53,#3,#2);
#55=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','','',#200,#100,$);#56=PRODUCT_DEFINITION_SHAPE('','',#55);
#60=REPRESENTATION_MAP(#4,#105);#61=MAPPED_ITEM('',#60,#4);#58=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#59,#56);";
    for (sides, frames) in [("#105,#205", "#4,#54"), ("#205,#105", "#54,#4")] {
        let relation = format!(
            "#57=ITEM_DEFINED_TRANSFORMATION('','',{frames});
#59=(REPRESENTATION_RELATIONSHIP('','',{sides})REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#57)SHAPE_REPRESENTATION_RELATIONSHIP());"
        );
        let (body, warnings) = body(
            &[
                CONE,
                inches,
                &relation,
                &product(100, "pin", "#4,#30", 52),
                &product(200, "die", "#54,#61", 7),
            ]
            .concat(),
        );
        assert!(warnings.is_empty() && body.parts.iter().map(|part| &part.name).eq(["pin"; 2]));
        assert!(
            (bounds(&body, 1).max - Vec3::repeat(25.4)).norm()
                + (bounds(&body, 2).max - at(125.4, 25.4, 25.4)).norm()
                < 0.01
        );
    }
}

#[test]
fn faceted_tessellated_and_loosely_bounded_shapes_are_read() {
    let corners = "#10=CARTESIAN_POINT('',(6.,0.,0.));#11=CARTESIAN_POINT('',(0.,6.,0.));#12=CARTESIAN_POINT('',(0.,0.,6.));";
    let sides = ["#1,#11,#10", "#1,#10,#12", "#1,#12,#11", "#10,#11,#12"].into_iter().zip(2..);
    let faces: String = sides
        .map(|(points, i): (_, u32)| {
            format!("#{i}0=POLY_LOOP('',({points}));#{i}1=FACE_BOUND('',#{i}0,.T.);#{i}2=FACE('',(#{i}1));")
        })
        .collect();
    let faceted = format!("{corners}{faces}#60=CLOSED_SHELL('',(#22,#32,#42,#52));#61=FACETED_BREP('',#60);");
    let tessellated = "#10=COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)));
#11=COMPLEX_TRIANGULATED_FACE('',#10,4,(),$,(),((2,1,3,4)),((2,3,4,1)));#61=TESSELLATED_SOLID('',(#11),$);";
    for shape in [&faceted, tessellated] {
        let (body, warnings) = body(&(shape.to_owned() + &product(100, "", "#61", 7)));
        assert!((measure(&body, 0.1)[1] - 36.0).abs() < 1e-9 && warnings.is_empty());
    }
    let loose = format!(
        "{corners}#20=CYLINDRICAL_SURFACE('',#4,2.);#21=RECTANGULAR_TRIMMED_SURFACE('',#20,5.283185307179586,1.,0.,3.,.T.,.T.);
#22=PLANE('',#4);#23=PARABOLA('',#4,0.25);#24=TRIMMED_CURVE('',#23,(PARAMETER_VALUE(-6.)),(PARAMETER_VALUE(6.)),.T.,.PARAMETER.);
#25=CARTESIAN_POINT('',(9.,3.,0.));#26=CARTESIAN_POINT('',(9.,-3.,0.));#27=POLYLINE('',(#26,#25));
#28=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#24);#29=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#27);
#30=OUTER_BOUNDARY_CURVE('',(#28,#29),.F.);#31=CURVE_BOUNDED_SURFACE('',#22,(#30),.F.);
#32=BEZIER_SURFACE('',1,1,((#1,#10),(#12,#12)),.UNSPECIFIED.,.F.,.F.,.F.);#61=GEOMETRIC_SET('',(#21,#31,#32,#27));"
    );
    let set = product(100, "", "#61", 7)
        .replace("=SHAPE_REPRESENTATION", "=GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION");
    assert!((triangles(&body(&(loose + &set)).0, 1e-4).area() - (12.0 + 36.0 + 18.0)).abs() < 0.01);
}

#[test]
fn what_is_left_out_or_assumed_gets_a_warning() {
    let whole = CONE.to_owned() + &product(100, "", "#30", 7);
    assert_eq!(
        body(&whole.replace("CONICAL_SURFACE", "CYCLIDE_SURFACE")).1,
        ["dropped_faces", "open_solids"]
    );
    assert_eq!(body(&whole.replace("(#30),#7", "(#30),$")).1, ["assumed_units"]);
    assert_eq!(body(&(whole.clone() + "#31=MANIFOLD_SOLID_BREP('',#29);")).1, ["unused_shapes"]);
    assert_eq!(body(&(whole + "#31=DOCUMENT_FILE('punch.stp','','',$,'','');")).1, ["external_parts"]);
    assert!(body(CONE).0.parts[0].is_solid);
}

#[test]
fn damage_is_refused_with_the_file_the_line_and_the_entity() {
    let whole = file(&(CONE.to_owned() + &product(100, "", "#30", 7)));
    let nested = "#60=REPRESENTATION_MAP(#4,#105);#61=MAPPED_ITEM('',#60,#4);#30=";
    for (text, words) in [
        (
            whole.replace("#14=CIRCLE('',#13,1.);", ""),
            "line 11: entity #15 EDGE_CURVE refers to #14, which is missing",
        ),
        (
            whole.replace("CIRCLE('',#13,1.)", "TRIMMED_CURVE('',#14,(#10),(#10),.T.,.CARTESIAN.)"),
            "#14 TRIMMED_CURVE refers to itself",
        ),
        (whole.replace("*,*,#15", "*,*,#16"), "#16 ORIENTED_EDGE refers to itself"),
        (
            whole.replace("(#30),#7", "(#30,#61),#7").replace("#30=", nested),
            "#105 SHAPE_REPRESENTATION contains itself",
        ),
        (whole.replace("#13,1.)", "#13,1.E999)"), "#14 CIRCLE lacks a finite number"),
        (whole.replace("(1.,0.,1.)", "(1.,0.,?)"), "line 10: entity #10 is malformed"),
        (whole.replace("#23=", "#22=PLANE('',#4);#23="), "#22 is defined twice"),
        (
            whole[..whole.find("#17=").unwrap() + 9].into(),
            "line 12: the file is truncated: it ends at entity #17",
        ),
        ("solid a\nendsolid".into(), "no STEP file"),
    ] {
        let message = refusal("a.step", text.as_bytes());
        assert!(message.starts_with("a.step") && message.contains(words), "{message}");
    }
}
