//! The syntax of statements and their values.

/// Lists nest no deeper than this in any schema.
const MOST_NESTING: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    /// Unset or derived.
    Null,
    Number(f64),
    Reference(u64),
    /// Still escaped.
    Text(&'a [u8]),
    /// An enumeration's value, without its dots.
    Word(&'a [u8]),
    List(Vec<Value<'a>>),
    /// A name with values: one record of an entity, or a typed value.
    Record(&'a [u8], Vec<Value<'a>>),
}

/// Text without line ends, and a position in it. On a failure, that is where the fault lies.
pub struct Cursor<'a> {
    pub bytes: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    /// The next byte that is neither blank nor in a comment.
    #[inline]
    pub fn peek(&mut self) -> Option<u8> {
        loop {
            match *self.bytes.get(self.at)? {
                byte if byte <= b' ' => self.at += 1,
                b'/' if self.bytes.get(self.at + 1) == Some(&b'*') => {
                    let end = memchr::memmem::find(&self.bytes[self.at + 2..], b"*/");
                    self.at = end.map_or(self.bytes.len(), |end| self.at + end + 4);
                }
                byte => return Some(byte),
            }
        }
    }

    pub fn take(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        self.at += usize::from(found);
        found
    }

    fn run(&mut self, belongs: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = &self.bytes[self.at..];
        let length = rest.iter().position(|&byte| !belongs(byte)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn name(&mut self) -> &'a [u8] {
        self.peek();
        self.run(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'!'))
    }

    /// The number after a `#`.
    pub fn id(&mut self) -> Option<u64> {
        self.peek();
        crate::io::number::integer(self.run(|byte| byte.is_ascii_digit())).map(|id| id as u64)
    }

    /// From after an opening quote. Some exporters do not double the quotes in a name, so only one
    /// that ends a value ends the string.
    fn string(&mut self) -> Option<&'a [u8]> {
        let start = self.at;
        loop {
            let end = self.at + memchr::memchr(b'\'', &self.bytes[self.at..])?;
            self.at = end + 1;
            if self.bytes.get(self.at) == Some(&b'\'') {
                self.at += 1;
            } else if matches!(self.peek()?, b',' | b')') {
                return Some(&self.bytes[start..end]);
            }
        }
    }

    /// Moves past the next semicolon. Returns `None` if the text ends first.
    pub fn skip_statement(&mut self) -> Option<()> {
        loop {
            self.at += memchr::memchr3(b';', b'\'', b'/', &self.bytes[self.at..])?;
            let byte = self.peek()?;
            self.at += 1;
            match byte {
                b';' => return Some(()),
                b'\'' => drop(self.string()?),
                _ => {}
            }
        }
    }

    /// The records of an entity: one, or several in parentheses.
    pub fn records(&mut self) -> Option<Vec<Value<'a>>> {
        if self.take(b'(') { self.list(0) } else { Some(vec![self.value(0)?]) }
    }

    /// From after an opening parenthesis.
    fn list(&mut self, depth: usize) -> Option<Vec<Value<'a>>> {
        let mut values = Vec::new();
        while !self.take(b')') {
            values.push(if self.peek()? == b',' { Value::Null } else { self.value(depth + 1)? });
            self.take(b',');
        }
        Some(values)
    }

    fn value(&mut self, depth: usize) -> Option<Value<'a>> {
        let first = self.peek().filter(|_| depth < MOST_NESTING)?;
        let is_word = first == b'.' && self.bytes.get(self.at + 1).is_some_and(u8::is_ascii_alphabetic);
        if matches!(first, b'0'..=b'9' | b'+' | b'-' | b'.') && !is_word {
            let digits = self.run(|byte| byte.is_ascii_digit() || b"+-.EeDd".contains(&byte));
            // Numbers for "infinite" occur in attributes that nothing reads.
            let huge = || fast_float2::parse(digits).ok();
            return crate::io::number::real(digits).or_else(huge).map(Value::Number);
        } else if first.is_ascii_alphabetic() || first == b'!' {
            let name = self.name();
            return self.take(b'(').then(|| self.list(depth))?.map(|values| Value::Record(name, values));
        }
        self.at += 1;
        match first {
            b'$' | b'*' => Some(Value::Null),
            b'#' => self.id().map(Value::Reference),
            b'\'' => self.string().map(Value::Text),
            b'(' => self.list(depth).map(Value::List),
            b'.' | b'"' => {
                let word = self.run(|byte| byte != first && byte != b';');
                self.take(first).then_some(Value::Word(word))
            }
            _ => None,
        }
    }
}
