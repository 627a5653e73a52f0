//! What a column's heading says: which coordinate of what, and in which unit.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Position,
    Vector,
    Measured,
    Normal,
}

/// The words that stand beside an axis letter, as in `dx`, `X nominal` or `Disp_Z`.
const WORDS: [(Role, &[&str]); 4] = [
    (
        Role::Vector,
        &[
            "d",
            "δ",
            "delta",
            "u",
            "v",
            "t",
            "dev",
            "deviation",
            "disp",
            "displacement",
            "deformation",
            "diff",
            "vec",
            "vector",
            "move",
            "springback",
            "abw",
            "abweichung",
        ],
    ),
    (
        Role::Measured,
        &[
            "m", "meas", "measured", "act", "actual", "ist", "scan", "scanned", "sprung", "new", "to",
            "deformed",
        ],
    ),
    (Role::Normal, &["n", "normal", "normals"]),
    (
        Role::Position,
        &[
            "",
            "p",
            "nom",
            "nominal",
            "soll",
            "cad",
            "ref",
            "design",
            "formed",
            "old",
            "from",
            "pos",
            "position",
            "coord",
            "coordinate",
            "location",
            "point",
            "points",
        ],
    ),
];

/// Millimeters in each unit.
const UNITS: [(&str, f64); 8] = [
    ("mm", 1.0),
    ("µm", 1e-3),
    ("μm", 1e-3),
    ("um", 1e-3),
    ("cm", 10.0),
    ("m", 1e3),
    ("in", 25.4),
    ("inch", 25.4),
];

#[derive(Clone, Debug, Default)]
pub struct Heading {
    pub text: String,
    /// In lowercase and without its unit.
    name: String,
    pub millimeters: Option<f64>,
}

pub fn unit(text: &str) -> Option<f64> {
    let text = text.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
    UNITS.iter().find(|(name, _)| *name == text).map(|unit| unit.1)
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let lower = text.trim_start_matches(['#', '/', '%', '$', '!']).trim().to_lowercase();
        let bracketed = lower.rfind(['(', '[', '/']).map(|at| lower.split_at(at));
        // Without brackets, "m" and "in" could be words of the name.
        let suffixed = lower
            .rfind(['_', ' '])
            .map(|at| lower.split_at(at))
            .filter(|(_, end)| !["m", "in"].contains(&&end[1..]));
        let found =
            [bracketed, suffixed].into_iter().flatten().find_map(|(name, end)| Some((name, unit(end)?)));
        Self {
            text: text.trim().into(),
            name: found.map_or(&*lower, |found| found.0).trim().into(),
            millimeters: found.map(|found| found.1),
        }
    }

    pub fn is_called(&self, name: &str) -> bool {
        self.text.to_lowercase() == name.to_lowercase() || self.name == name.to_lowercase()
    }

    /// The heading's axis, and what is left of it beside that: `(2, "disp")` for `Disp_Z`.
    fn axis(&self) -> Option<(usize, String)> {
        let words: Vec<_> =
            self.name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        let letter = |word: &str| ["x", "y", "z"].iter().position(|axis| *axis == word);
        if let Some(at) = words.iter().position(|word| letter(word).is_some()) {
            return Some((letter(words[at])?, [&words[..at], &words[at + 1..]].concat().concat()));
        }
        let joined = words.concat();
        let named = [
            (["u", "v", "w"], "u"),
            (["u1", "u2", "u3"], "u"),
            (["uu1", "uu2", "uu3"], "u"),
            (["i", "j", "k"], "n"),
        ];
        let whole = named
            .iter()
            .find_map(|(names, word)| Some((names.iter().position(|name| *name == joined)?, (*word).into())));
        let split = |at: usize| joined.split_at_checked(at);
        let last = || {
            split(joined.len().checked_sub(1)?).and_then(|(rest, axis)| Some((letter(axis)?, rest.into())))
        };
        whole.or_else(last).or_else(|| split(1).and_then(|(axis, rest)| Some((letter(axis)?, rest.into()))))
    }
}

/// The x, y and z columns of each thing that the headings name, with its role if the word is known.
pub fn triples(headings: &[Heading]) -> Vec<(Option<Role>, [usize; 3])> {
    let mut found: Vec<(String, [Option<usize>; 3])> = Vec::new();
    for (column, (axis, word)) in
        headings.iter().enumerate().filter_map(|(column, heading)| Some((column, heading.axis()?)))
    {
        let open = found
            .iter()
            .position(|(other, columns)| *other == word && columns[axis].is_none())
            .unwrap_or_else(|| {
                found.push((word, [None; 3]));
                found.len() - 1
            });
        found[open].1[axis] = Some(column);
    }
    let role = |word: &str| WORDS.iter().find(|(_, words)| words.contains(&word)).map(|entry| entry.0);
    found.into_iter().filter_map(|(word, [x, y, z])| Some((role(&word), [x?, y?, z?]))).collect()
}

/// The first columns that are headed x and y, and z if there is one.
pub fn plane_columns(headings: &[Heading]) -> Option<Vec<usize>> {
    let find =
        |axis: usize| headings.iter().position(|heading| heading.axis().is_some_and(|own| own.0 == axis));
    Some([find(0)?, find(1)?].into_iter().chain(find(2)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_headings_are_understood() {
        let roles = |line: &str| triples(&line.split(',').map(Heading::new).collect::<Vec<_>>());
        assert_eq!(
            roles("id,dZ,dY,dX,X [mm],Y [mm],Z [mm]"),
            [(Some(Role::Vector), [3, 2, 1]), (Some(Role::Position), [4, 5, 6])]
        );
        assert_eq!(
            roles("Nom. X,X-Ist,Nom. Y,Y-Ist,Nom. Z,Z-Ist"),
            [(Some(Role::Position), [0, 2, 4]), (Some(Role::Measured), [1, 3, 5])]
        );
        assert_eq!(
            roles("# x_mm,y_mm,z_mm,u,v,w,index"),
            [(Some(Role::Position), [0, 1, 2]), (Some(Role::Vector), [3, 4, 5])]
        );
        assert_eq!(roles("x1,y1,z1,Δx,Δy,Δz"), [(None, [0, 1, 2]), (Some(Role::Vector), [3, 4, 5])]);
    }
}
