//! The encodings of a VTU data array: text, base64 or raw, each plain or in zlib blocks.

use base64::prelude::*;

use crate::error::{Error, Result};
use crate::io::scalar::Scalar;
use crate::io::text::words;
use crate::job::Job;

/// What the `VTKFile` tag says about binary data.
#[derive(Clone, Copy)]
pub struct Packing {
    pub big_endian: bool,
    pub header: Scalar,
    pub compressed: bool,
}

pub fn from_text(text: &[u8]) -> Result<Vec<f64>> {
    let number = |word| {
        fast_float2::parse(word)
            .map_err(|_| Error::format(format!("\"{:.40}\" is not a number", String::from_utf8_lossy(word))))
    };
    words(text).map(number).collect()
}

/// An array's header and its data may be encoded as one run of base64, or as two that are each padded.
pub fn from_base64(job: &Job, text: &[u8]) -> Result<Vec<u8>> {
    const RUN: usize = 1 << 20;
    let (mut letters, mut bytes) =
        (Vec::with_capacity(text.len()), Vec::with_capacity(text.len() / 4 * 3 + 3));
    for run in text.chunks(RUN) {
        job.check()?;
        words(run).for_each(|word| letters.extend(word));
    }
    let mut rest = &letters[..];
    while !rest.is_empty() {
        job.check()?;
        let most = rest.len().min(RUN);
        let end =
            memchr::memchr(b'=', &rest[..most]).map_or(most, |pad| (pad + 1).next_multiple_of(4).min(most));
        BASE64_STANDARD.decode_vec(&rest[..end], &mut bytes).map_err(|_| damaged())?;
        rest = &rest[end..];
    }
    Ok(bytes)
}

fn damaged() -> Error {
    Error::format("its binary data is truncated or damaged")
}

impl Packing {
    /// The numbers of the array that `bytes` starts with.
    pub fn unpack(&self, job: &Job, mut bytes: &[u8], scalar: Scalar) -> Result<Vec<f64>> {
        let size = |bytes: &mut &[u8]| {
            self.header.take(bytes, self.big_endian).map(|size| size as usize).ok_or_else(damaged)
        };
        let mut inflated = Vec::new();
        let first = size(&mut bytes)?;
        let mut data = if self.compressed {
            let (blocks, block_size, _last_block_size) = (first, size(&mut bytes)?, size(&mut bytes)?);
            let sizes = (0..blocks).map(|_| size(&mut bytes)).collect::<Result<Vec<_>>>()?;
            job.afford(
                "unpacking it",
                (blocks as u64).saturating_mul(block_size as u64),
                1 + 8 / scalar.size() as u64,
            )?;
            for size in sizes {
                job.check()?;
                let block = bytes.split_off(..size).ok_or_else(damaged)?;
                inflated.extend(
                    miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(block, block_size)
                        .map_err(|_| damaged())?,
                );
            }
            &inflated[..]
        } else {
            bytes.get(..first).ok_or_else(damaged)?
        };
        job.collect(std::iter::from_fn(|| scalar.take(&mut data, self.big_endian)))
    }
}
