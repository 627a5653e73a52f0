//! IGES files, up to version 5.3, in their usual form of 80 columns.

mod curves;
mod directory;
mod faces;
mod solids;
mod structure;
mod surfaces;
#[cfg(test)]
mod tests;
mod write;

pub use structure::read;
pub use write::write;
