//! Property names. Nastran has none, so each preprocessor keeps them in comments of its own.

use crate::io::number;
use crate::io::text::after;
use crate::mesh::Id;

/// The name in a comment, with the property's id, or with `None` if it names the next property card.
pub fn in_comment(line: &[u8]) -> Option<(Option<Id>, &[u8])> {
    fn numbered(text: &[u8], separator: u8) -> Option<(Option<Id>, &[u8])> {
        let (id, name) = text.split_at(memchr::memchr(separator, text)?);
        Some((Some(number::integer(id.trim_ascii())?), &name[1..]))
    }
    let up_to = |text, end: u8| <[u8]>::split(text, move |&byte| byte == end).next();
    let (id, name) = if let Some(rest) = after(line, "$HMNAME PROP") {
        numbered(rest, b'"').and_then(|(id, name)| Some((id, up_to(name, b'"')?)))?
    } else if let Some(rest) = after(line, "$ANSA_NAME_COMMENT;") {
        let (id, rest) = numbered(rest, b';')?;
        (id, up_to(after(rest, "PSHELL;").or(after(rest, "PCOMP;"))?, b';')?)
    } else if let Some(rest) =
        after(line, "$ Femap Property").or(after(line, "$ Femap with NX Nastran Property"))
    {
        numbered(rest, b':')?
    } else {
        (
            None,
            after(line, "$ Elements and Element Properties for region :")
                .or(after(line, "$*  NX Property:"))
                .or(after(line, "$*  Property:"))?,
        )
    };
    Some((id, name.trim_ascii()))
}
