mod editing;
mod includes;
mod reading;

/// Decks that use every layout of their format, each with its extension.
pub fn samples() -> [(&'static str, &'static str); 3] {
    [
        ("k", include_str!("awkward.k")),
        ("bdf", include_str!("awkward.bdf")),
        ("inp", include_str!("awkward.inp")),
    ]
}
