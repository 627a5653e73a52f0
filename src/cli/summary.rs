//! Printing a report: figures to standard output, warnings and the error to standard error.

use std::io::Write;

use serde_json::Value;

use crate::report::{Report, rounded};

/// How many entries of a list are printed for people. `--json` has them all.
const LISTED: usize = 30;

/// A reader that has gone away, as `head` does, is no failure of the job.
pub fn print(report: &Report, as_json: bool) {
    let (mut out, mut errors) = (std::io::stdout().lock(), std::io::stderr().lock());
    // The error comes first, for callers that show one line.
    if let Some(error) = &report.error {
        let _ = writeln!(errors, "error: {}", printable(&error.message));
    }
    for warning in &report.warnings {
        let _ = writeln!(errors, "warning: {}", printable(&warning.message));
    }
    if as_json {
        let _ = writeln!(out, "{}", report.json());
    } else if report.error.is_none() {
        let mut lines = Vec::new();
        report
            .figures()
            .iter()
            .filter(|(name, _)| *name != "seconds")
            .for_each(|(name, value)| flatten(name, value, &mut lines));
        let width = lines.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let _ = lines.iter().try_for_each(|(name, value)| {
            writeln!(out, "{:width$}  {}", name.replace(['_', '.'], " "), printable(value))
        });
    }
}

/// Names from files must not send commands to the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
}

fn flatten(name: &str, value: &Value, lines: &mut Vec<(String, String)>) {
    match value {
        Value::Object(group) => {
            group.iter().for_each(|(key, value)| flatten(&format!("{name}.{key}"), value, lines))
        }
        Value::Array(items) if !items.iter().all(Value::is_number) => {
            let label = |index: usize| if index == 0 { name.to_owned() } else { String::new() };
            lines.extend(
                items.iter().take(LISTED).enumerate().map(|(index, item)| (label(index), inline(item))),
            );
            lines.extend(
                (items.len() > LISTED).then(|| (String::new(), format!("and {} more", items.len() - LISTED))),
            );
        }
        Value::Array(items) if items.is_empty() => {
            lines.extend((name != "files").then(|| (name.into(), "none".into())))
        }
        _ => lines.push((name.into(), inline(value))),
    }
}

fn inline(value: &Value) -> String {
    match value {
        Value::Number(number) if number.is_f64() => rounded(number.as_f64().unwrap_or_default(), 6),
        Value::String(text) => text.clone(),
        Value::Bool(yes) => if *yes { "yes" } else { "no" }.into(),
        Value::Array(items) => items.iter().map(inline).collect::<Vec<_>>().join(", "),
        Value::Object(fields) => {
            let given = fields.iter().filter(|(_, value)| *value != "");
            given
                .map(|(key, value)| format!("{} {}", key.replace('_', " "), inline(value)))
                .collect::<Vec<_>>()
                .join(", ")
        }
        other => other.to_string(),
    }
}
