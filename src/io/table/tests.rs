use super::*;
use crate::testing::{job, reported, warning_codes};

const CLEAN: &str = "0,0,1.5,0.25,0,-1\n1200.5,0,0,0,0.125,1\n0,80,-2,0.5,0,0\n";

fn read(bytes: impl AsRef<[u8]>, options: &TableOptions) -> Result<(Vec<Vec3>, Vec<Vec3>)> {
    let table = read_vectors(&job(), Source::Memory { bytes: bytes.as_ref(), name: "t.csv" }, options)?;
    Ok((table.points, table.vectors))
}

fn refusal(text: &str) -> String {
    read(text, &TableOptions::default()).expect_err(text).message
}

#[test]
fn every_spelling_gives_the_clean_result() {
    let clean = read(CLEAN, &TableOptions::default()).unwrap();
    assert_eq!((clean.0[1], clean.1[0]), (Vec3::new(1200.5, 0.0, 0.0), Vec3::new(0.25, 0.0, -1.0)));
    let german = CLEAN.replace(',', ";").replace('.', ",");
    let each_row = |text: &str, row: &dyn Fn(usize, &str) -> String| {
        text.lines().enumerate().map(|(i, line)| row(i, line) + "\n").collect::<String>()
    };
    let texts = [
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', " | "),
        CLEAN.replace(',', ", "),
        CLEAN.replace(',', "   ").replace('\n', "\r\n"),
        CLEAN.replace('\n', ",,\n,,,,,,,\n\n"),
        CLEAN.replace('-', "\u{2212}").replace("1200.5", "1.2005E+03"),
        CLEAN.replace("1200.5", "\"1,200.5\""),
        german.clone(),
        german.replace(';', " "),
        german.replace("1200", "1.200"),
        german.replace("1200", "1\u{a0}200"),
        each_row(&german, &|_, row| format!("\"{}\"", row.replace(';', "\",\""))),
        each_row(CLEAN, &|i, row| format!("{},{row}", i + 7)),
        each_row(CLEAN, &|i, row| format!("Section {i}\n,{row}")),
        each_row(CLEAN, &|i, row| format!("P{i},{row},checked")),
each_row(CLEAN, &|i, row| format!("P{i},{row}")) + "Grand total,1200.5,80,-0.5,0.75,0.125,0",
        format!("\u{feff}sep=;\nTry-out 3, 12.05.2026\n\nX;Y;Z;dX;dY;dZ\nmm;mm;mm;mm;mm;mm\n{german}End of report\n"),
        format!("# x [mm] y [mm] z [mm] u v w\n{}", CLEAN.replace(',', " ")),
        "dz,dy,dx,name,z,y,x\n-1,0,0.25,\"a, b\",1.5,0,0\n1,0.125,0,c,0,0,1200.5\n0,0,0.5,d,-2,80,0".into(),
        "x_mm,y_mm,z_mm,dx (µm),dy (µm),dz (µm)\n0,0,1.5,250,0,-1000\n1200.5,0,0,0,125,1000\n0,80,-2,500,0,0".into(),
        "Nominal X,Nominal Y,Nominal Z,Actual X,Actual Y,Actual Z\n0,0,1.5,0.25,0,0.5\n1200.5,0,0,1200.5,0.125,1\n0,80,-2,0.5,80,-2".into(),
    ];
    let korean = format!("측정 결과\n가로,세로,높이,변위1,변위2,변위3\n{CLEAN}");
    let encoded = [
        encoding_rs::EUC_KR.encode(&korean).0.into_owned(),
        korean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain(encoded) {
        let shown = String::from_utf8_lossy(&bytes).into_owned();
        assert_eq!(read(&bytes, &TableOptions::default()).expect(&shown), clean, "{shown}");
    }
}

#[test]
fn damage_and_ambiguity_are_refused_with_their_line() {
    for (text, expected) in [
        (CLEAN.replace("0.125", "nan"), "line 2: expected a finite number in column 5, but found \"nan\""),
        (CLEAN.replace("1.5", "l.5"), "line 1: expected a finite number in column 3"),
        (CLEAN.replace("0,80", "#N/A,80"), "line 3: expected a finite number in column 1"),
        (CLEAN.replace("0.125", ""), "line 2: expected a finite number in column 5, but found nothing"),
        (CLEAN.replace("0.125", "0,125"), "line 2: this row has 7 cells"),
        (CLEAN.replace('.', ","), "line 1: this row has 8 columns"),
        (
            CLEAN[..CLEAN.len() - 4].into(),
            "line 3: expected a finite number in column 5, but found nothing; the file may be truncated",
        ),
        (
            CLEAN.replace(',', ";").replace("0.5;", "0,5;"),
            "line 2: it is unclear whether the point or the comma",
        ),
        ("1,234\t0\t0\t0\t0\t1\n".into(), "line 1: it is unclear"),
        (
            "0,0,0,0.1,0,0\n90,0,0,90.2,0,0\n0,70,0,0,70,0.3\n".into(),
            "line 1: the last three columns look like measured points",
        ),
        (format!("x,y,z,i,j,k\n{CLEAN}"), "line 2: the header does not name both"),
        ("x,y,z\n".into(), "line 1: the table has no row of 6 numbers"),
    ] {
        assert!(refusal(&text).starts_with(&format!("t.csv, {expected}")), "{}", refusal(&text));
    }
}

#[test]
fn options_settle_what_the_file_leaves_open() {
    let text = "a\tb\tc\td\te\tf\tg\n9\t1,234\t0\t0\t1,236\t0\t1\n";
    let columns = ["B", "c", "4", "e", "f", "7"].map(String::from).into();
    let options =
        TableOptions { columns, second: Some(Second::Measured), decimal: Some(b'.'), code_page: None };
    assert_eq!(read(text, &options).unwrap(), (vec![Vec3::x() * 1234.0], vec![Vec3::new(2.0, 0.0, 1.0)]));
}

#[test]
fn rows_know_their_lines_and_skipped_text_is_reported() {
    let text = format!("Title\n\n{}", "1,2,3,0,0,0\n\n".repeat(30_000));
    let (table, report) = reported(|job| {
        read_vectors(job, Source::Memory { bytes: text.as_bytes(), name: "t" }, &TableOptions::default())
    });
    assert_eq!((table.lines[0], table.lines[29_999]), (3, 60_001));
    assert_eq!(warning_codes(&report), ["skipped_lines"]);
}

#[test]
fn point_clouds_keep_normals_and_drop_colors() {
    let cloud = |text: &str| read_points(&job(), &Text::new("t", text.into(), None).unwrap()).unwrap();
    for (text, has_normals) in [
        ("2\n1 2 3\n4 5 6\n", false),
        ("7;1;2;3\n8;4;5;6\n", false),
        ("1 2 3 255 0 0\n4 5 6 9 9 9\n", false),
        ("1 2 3 0 0 1\n4 5 6 0 0.6 0.8\n", true),
        ("id,i,j,k,x,y,z\n1,0,0,1,1,2,3\n2,0,0,1,4,5,6\n", true),
    ] {
        assert_eq!(cloud(text).nodes, [Vec3::new(1.0, 2.0, 3.0), Vec3::new(4.0, 5.0, 6.0)], "{text}");
        assert_eq!(cloud(text).given_normals().is_some(), has_normals);
    }
}
