//! Turning C arguments into checked Rust values. All pointer casts are here.

use std::ffi::{CStr, CString, c_char};
use std::ptr::NonNull;

use super::boundary::status;
use super::status::dsm_status;
use crate::error::{Error, Kind, Result};
use crate::geom::Vec3;
use crate::job::Job;
use crate::mesh::MAX_COUNT;

/// No struct of this ABI will ever be larger; a larger size was never initialized.
const LARGEST_STRUCT: usize = 4096;

/// A `repr(C)` struct without padding whose first field is its size, and to which fields may be appended.
pub trait Extensible: Copy + Default {}

fn checked_size(size: usize) -> Result<usize> {
    let is_sound =
        (size_of::<usize>()..=LARGEST_STRUCT).contains(&size) && size.is_multiple_of(size_of::<usize>());
    is_sound.then_some(size).ok_or_else(|| {
        Error::argument(format!("a struct gives its size as {size}; call its _init function first"))
    })
}

/// The body of every `_init` function.
pub unsafe fn init<T: Extensible>(target: *mut T, size: usize) -> dsm_status {
    status(|| store(output(target, "the struct")?, checked_size(size)?, T::default()))
}

/// Fills a struct that the host has initialized, as far as the host's version of it goes.
pub unsafe fn fill<T: Extensible>(target: *mut T, value: T) -> Result<()> {
    let target = output(target, "the struct")?;
    store(target, checked_size(target.cast::<usize>().read())?, value)
}

unsafe fn store<T: Extensible>(target: NonNull<T>, size: usize, value: T) -> Result<()> {
    target.cast::<u8>().write_bytes(0, size);
    target.cast::<u8>().copy_from(NonNull::from(&value).cast(), size.min(size_of::<T>()));
    target.cast::<usize>().write(size);
    Ok(())
}

/// The host's struct. Null, and fields that an older struct lacks, give the defaults.
pub unsafe fn options<T: Extensible>(source: *const T) -> Result<T> {
    let mut value = T::default();
    if !source.is_null() {
        let bytes = std::slice::from_raw_parts(
            source.cast::<u8>(),
            checked_size(source.cast::<usize>().read_unaligned())?,
        );
        let (known, newer) = bytes.split_at(bytes.len().min(size_of::<T>()));
        if newer.iter().any(|&byte| byte != 0) {
            return Err(Error::argument(
                "the struct sets a field that this version of the library does not have",
            ));
        }
        (&raw mut value).cast::<u8>().copy_from(known.as_ptr(), known.len());
    }
    Ok(value)
}

/// As [`options`], for a struct that must be there.
pub unsafe fn required<T: Extensible>(source: *const T, name: &str) -> Result<T> {
    options(output(source.cast_mut(), name)?.as_ptr())
}

/// An array of structs, which lie as far apart as the first says that it is long.
pub unsafe fn structs<T: Extensible>(job: &Job, first: *const T, count: usize, name: &str) -> Result<Vec<T>> {
    let Some(&size) = slice(job, first.cast::<usize>(), count.min(1), name)?.first() else {
        return Ok(Vec::new());
    };
    let stride = checked_size(size)?;
    job.afford(name, count as u64, size_of::<T>() as u64)?;
    let item = |index: usize| match first.byte_add(index * stride).cast::<usize>().read() == stride {
        true => options(first.byte_add(index * stride)),
        false => Err(Error::argument(format!(
            "{name}[{index}] has another size than the first; call its _init function"
        ))),
    };
    (0..count).map(item).collect()
}

pub fn output<T>(pointer: *mut T, name: &str) -> Result<NonNull<T>> {
    let pointer = NonNull::new(pointer).ok_or_else(|| Error::argument(format!("{name} is null")))?;
    pointer.is_aligned().then_some(pointer).ok_or_else(|| Error::argument(format!("{name} is misaligned")))
}

/// The count is checked against the limits before any item is touched.
pub unsafe fn slice<'a, T>(job: &Job, pointer: *const T, count: usize, name: &str) -> Result<&'a [T]> {
    if count == 0 {
        return Ok(&[]);
    }
    let pointer = output(pointer.cast_mut(), name)?;
    if count > if size_of::<T>() == 1 { isize::MAX as usize } else { MAX_COUNT } {
        return Err(Error::new(
            Kind::Limit,
            format!("{name} has {count} items, which is more than can be indexed"),
        ));
    }
    job.afford(name, count as u64, size_of::<T>() as u64)?;
    Ok(std::slice::from_raw_parts(pointer.as_ptr(), count))
}

/// As [`slice`], but null gives an empty one.
pub unsafe fn optional_slice<'a, T>(
    job: &Job,
    pointer: *const T,
    count: usize,
    name: &str,
) -> Result<&'a [T]> {
    slice(job, pointer, if pointer.is_null() { 0 } else { count }, name)
}

/// `count` times x, y and z.
pub unsafe fn points<'a>(job: &Job, pointer: *const f64, count: usize, name: &str) -> Result<&'a [Vec3]> {
    slice(job, pointer.cast(), count, name)
}

/// `count` times x, y and z, all finite.
pub unsafe fn usable_points(job: &Job, pointer: *const f64, count: usize, name: &str) -> Result<Vec<Vec3>> {
    Ok(usable::<3>(job, pointer, count, name)?.iter().map(|&point| point.into()).collect())
}

/// `count` numbers, all finite.
pub unsafe fn numbers<'a>(job: &Job, pointer: *const f64, count: usize, name: &str) -> Result<&'a [f64]> {
    finite(slice(job, pointer.cast::<[f64; 1]>(), count, name)?, name).map(<[_]>::as_flattened)
}

/// x, y and z, all finite.
pub unsafe fn point(job: &Job, pointer: *const f64, name: &str) -> Result<Vec3> {
    Ok(usable::<3>(job, pointer, 1, name)?[0].into())
}

pub unsafe fn optional_point(job: &Job, pointer: *const f64, name: &str) -> Result<Option<Vec3>> {
    (!pointer.is_null()).then(|| point(job, pointer, name)).transpose()
}

/// `count` times `N` numbers, all finite.
pub unsafe fn usable<'a, const N: usize>(
    job: &Job,
    pointer: *const f64,
    count: usize,
    name: &str,
) -> Result<&'a [[f64; N]]> {
    job.afford(name, count as u64, 400)?;
    finite(slice(job, pointer.cast(), count, name)?, name)
}

fn finite<'a, const N: usize>(items: &'a [[f64; N]], name: &str) -> Result<&'a [[f64; N]]> {
    match items.iter().position(|item| !item.iter().all(|&number| crate::geom::is_usable(number))) {
        Some(index) => {
            Err(Error::data(format!("item {index} of {name} is not a finite number of a usable size")))
        }
        None => Ok(items),
    }
}

pub unsafe fn text<'a>(pointer: *const c_char, name: &str) -> Result<&'a str> {
    optional_text(pointer, name)?.ok_or_else(|| Error::argument(format!("{name} is null")))
}

pub unsafe fn optional_text<'a>(pointer: *const c_char, name: &str) -> Result<Option<&'a str>> {
    let text = (!pointer.is_null()).then(|| CStr::from_ptr(pointer).to_str());
    text.transpose().map_err(|_| Error::argument(format!("{name} is not UTF-8")))
}

pub unsafe fn texts(
    job: &Job,
    pointer: *const *const c_char,
    count: usize,
    name: &str,
) -> Result<Vec<String>> {
    slice(job, pointer, count, name)?
        .iter()
        .map(|&item| Ok(text(item, &format!("an item of {name}"))?.into()))
        .collect()
}

/// Copies items to memory that the host provides for them.
pub unsafe fn copy_out<T: Copy>(items: &[T], target: *mut f64) {
    if !items.is_empty() {
        target.cast::<u8>().copy_from(items.as_ptr().cast(), size_of_val(items));
    }
}

/// Copies a part of each item, unless `target` is null.
pub unsafe fn copy_each<T, P: Copy>(items: &[T], target: *mut f64, part: impl Fn(&T) -> P) {
    if !target.is_null() {
        copy_out(&items.iter().map(part).collect::<Vec<_>>(), target);
    }
}

/// `None` for 0, which asks for a count that suits the model.
pub fn unless_zero(count: usize) -> Option<usize> {
    Some(count).filter(|&count| count != 0)
}

/// Copies results to an array that must be there, unless there are none.
pub unsafe fn deliver(values: &[f64], target: *mut f64, name: &str) -> Result<()> {
    if !values.is_empty() {
        copy_out(values, output(target, name)?.as_ptr());
    }
    Ok(())
}

/// `None` for -1, which asks for a length that suits the model.
pub fn unless_default(length: f64) -> Option<f64> {
    Some(length).filter(|&length| length != -1.0)
}

/// What an enumeration's value stands for.
pub fn choice<T, const N: usize>(value: i32, choices: [(i32, T); N], name: &str) -> Result<T> {
    let found = choices.into_iter().find(|choice| choice.0 == value).map(|choice| choice.1);
    found.ok_or_else(|| Error::argument(format!("{name} must be from 0 to {}, but is {value}", N - 1)))
}

pub fn flag(value: i32, name: &str) -> Result<bool> {
    choice(value, [(0, false), (1, true)], name)
}

/// `None` for the zero vector.
pub fn optional_vector(vector: [f64; 3]) -> Option<Vec3> {
    (vector != [0.0; 3]).then_some(vector.into())
}

pub fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}
