//! Scripts and files of a release must keep working. Each folder of `released/` records one: its flags, the fields of
//! its reports, and files in its formats. Never edit those.

use std::fs;
use std::path::Path;

use crate::Folder;

/// A copy of each release's folder.
fn releases() -> Vec<Folder> {
    let entries = |path: &Path| fs::read_dir(path).unwrap().map(Result::unwrap);
    let all = Vec::from_iter(entries(&crate::root().join("tests/command/released")).map(|release| {
        let folder = Folder::new();
        for file in entries(&release.path()) {
            fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
        }
        folder
    }));
    assert!(!all.is_empty());
    all
}

fn text(folder: &Folder, name: &str) -> String {
    fs::read_to_string(folder.0.path().join(name)).unwrap().replace('\r', "")
}

/// Each paragraph's first line, and the words after it.
fn paragraphs(text: &str) -> impl Iterator<Item = (&str, impl Iterator<Item = &str>)> {
    text.split("\n\n").map(|own| own.split_once('\n').unwrap()).map(|own| (own.0, own.1.split_whitespace()))
}

#[test]
fn every_command_and_flag_is_still_there() {
    for folder in releases() {
        for (command, words) in paragraphs(&text(&folder, "flags.txt")) {
            let output = folder.command(&command["diesmith".len()..]).arg("--help").output().unwrap();
            let help = String::from_utf8(output.stdout).unwrap();
            let offered = Vec::from_iter(help.split(|c: char| !c.is_alphanumeric() && c != '-'));
            let lost = Vec::from_iter(words.filter(|word| !offered.contains(word)));
            assert!(lost.is_empty(), "{command} has lost {lost:?}");
        }
    }
}

#[test]
fn reports_still_have_their_fields() {
    for folder in releases() {
        for (arguments, fields) in paragraphs(&text(&folder, "reports.txt")) {
            let report = folder.run(arguments);
            let lost = Vec::from_iter(fields.filter(|field| report.pointer(&format!("/{field}")).is_none()));
            assert!(lost.is_empty(), "{arguments} has lost {lost:?}");
        }
    }
}

/// The model has a member for each form of shape, composition and operation. The fractions are closed forms.
#[test]
fn saved_models_still_mean_the_same() {
    for folder in releases() {
        folder.run("graded model.json --sample fractions.csv -o out.csv");
        let [expected, found] = ["fractions.csv", "out.csv"].map(|name| {
            let table = text(&folder, name);
            let cells = table.lines().skip(1).flat_map(|row| row.split(','));
            Vec::from_iter(cells.map(|cell| cell.parse::<f64>().unwrap()))
        });
        assert_eq!(found.len(), expected.len());
        assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-6), "{found:?}");
    }
}
