//! The binary number types of PLY and VTU.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

impl Scalar {
    /// Both formats' names: `uchar`, `float`, `int32`, `Float64` and so on.
    pub fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "char" | "int8" => Self::Signed(1),
            "uchar" | "uint8" => Self::Unsigned(1),
            "short" | "int16" => Self::Signed(2),
            "ushort" | "uint16" => Self::Unsigned(2),
            "int" | "int32" => Self::Signed(4),
            "uint" | "uint32" => Self::Unsigned(4),
            "int64" => Self::Signed(8),
            "uint64" => Self::Unsigned(8),
            "float" | "float32" => Self::Float(4),
            "double" | "float64" => Self::Float(8),
            _ => return None,
        })
    }

    pub fn size(self) -> usize {
        let (Self::Signed(size) | Self::Unsigned(size) | Self::Float(size)) = self;
        size
    }

    /// Takes one number off the front of `bytes`.
    #[inline]
    pub fn take(self, bytes: &mut &[u8], big_endian: bool) -> Option<f64> {
        let (field, shift_in) =
            (bytes.split_off(..self.size())?, |bits: u64, &byte: &u8| bits << 8 | u64::from(byte));
        let bits =
            if big_endian { field.iter().fold(0, shift_in) } else { field.iter().rev().fold(0, shift_in) };
        Some(match self {
            Self::Signed(size) => ((bits << (64 - 8 * size)) as i64 >> (64 - 8 * size)) as f64,
            Self::Unsigned(_) => bits as f64,
            Self::Float(4) => f32::from_bits(bits as u32).into(),
            Self::Float(_) => f64::from_bits(bits),
        })
    }
}

/// `number` as an index, if it is a whole number below `count`.
pub fn index_below(number: f64, count: usize) -> Option<usize> {
    (number >= 0.0 && number < count as f64 && number.fract() == 0.0).then_some(number as usize)
}
