//! Reads the declarations of a header, as far as our generated ones use C.

use std::collections::BTreeMap;

/// A parameter or a field.
#[derive(Debug, PartialEq)]
pub struct Variable {
    /// Its words and stars, one space apart and without `struct`.
    pub kind: String,
    pub name: String,
    /// Of an array that lies in a struct, and else 1.
    pub length: usize,
}

pub struct Signature {
    pub returns: String,
    pub parameters: Vec<Variable>,
}

#[derive(Default)]
pub struct Declarations {
    pub constants: BTreeMap<String, String>,
    /// Opaque ones have no fields.
    pub structs: BTreeMap<String, Vec<Variable>>,
    pub aliases: BTreeMap<String, String>,
    pub callbacks: BTreeMap<String, Signature>,
    pub functions: BTreeMap<String, Signature>,
}

impl Variable {
    fn parse(text: &str) -> Self {
        let (text, length) = text.trim().trim_end_matches(']').split_once('[').unwrap_or((text, "1"));
        let spaced = text.replace('*', " * ");
        let mut words = Vec::from_iter(spaced.split_whitespace().filter(|&word| word != "struct"));
        let name = words.pop().unwrap().into();
        Self { kind: words.join(" "), name, length: length.parse().unwrap() }
    }

    /// The type without `const` and stars.
    pub fn base(&self) -> &str {
        self.kind.split(' ').find(|&word| word != "const").unwrap()
    }

    pub fn stars(&self) -> usize {
        self.kind.matches('*').count()
    }
}

impl Signature {
    fn parse(text: &str) -> (String, Self) {
        let (head, list) = text.trim_end_matches(')').rsplit_once('(').unwrap();
        let head = Variable::parse(&head.replace("(*", "").replace(')', ""));
        let parameters = list.split(',').filter(|&item| item != "void").map(Variable::parse).collect();
        (head.name, Self { returns: head.kind, parameters })
    }
}

impl Declarations {
    pub fn parse(header: &str) -> Self {
        let (mut all, mut code) = (Self::default(), String::new());
        for line in without_comments(header).lines() {
            match line.strip_prefix("#define ").and_then(|rest| rest.split_once(' ')) {
                Some((name, value)) => drop(all.constants.insert(name.into(), value.into())),
                None if line.starts_with('#') || line.contains("extern \"C\"") => {}
                None => code += line,
            }
        }
        let mut statements = code.split_terminator(';').map(str::trim);
        while let Some(statement) = statements.next() {
            let Some(definition) = statement.strip_prefix("typedef ") else {
                all.functions.extend([Signature::parse(statement)]);
                continue;
            };
            if let Some((head, first)) = definition.split_once('{') {
                let fields =
                    [first].into_iter().chain(statements.by_ref().take_while(|own| !own.starts_with('}')));
                all.structs.insert(Variable::parse(head).name, fields.map(Variable::parse).collect());
            } else if definition.contains('(') {
                all.callbacks.extend([Signature::parse(definition)]);
            } else if definition.starts_with("struct") {
                all.structs.insert(Variable::parse(definition).name, Vec::new());
            } else {
                let alias = Variable::parse(definition);
                all.aliases.insert(alias.name, alias.kind);
            }
        }
        all
    }
}

pub fn without_comments(code: &str) -> String {
    let mut pieces = code.split("/*");
    let first = pieces.next().into_iter();
    first.chain(pieces.filter_map(|piece| Some(piece.split_once("*/")?.1))).collect()
}
