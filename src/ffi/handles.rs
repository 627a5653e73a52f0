//! Handles. To C a handle looks like a pointer, but its value is a slot in a registry and that
//! slot's generation. So a stale, foreign or made-up handle is an error and never a crash.

use std::any::Any;
use std::collections::VecDeque;
use std::marker::PhantomData;
use std::num::NonZeroUsize;
use std::sync::Arc;

use parking_lot::RwLock;

use crate::error::{Error, Kind, Result};
use crate::job::Job;

/// The low bits of a handle are its slot, and the others its generation, which is never zero.
const SLOT_BITS: u32 = 28;

/// What a handle stands for.
pub trait Handle: Any + Send + Sync {}

struct Slot {
    generation: usize,
    object: Option<Arc<dyn Any + Send + Sync>>,
}

struct Registry {
    slots: Vec<Slot>,
    free: VecDeque<usize>,
}

static REGISTRY: RwLock<Registry> = RwLock::new(Registry { slots: Vec::new(), free: VecDeque::new() });

pub fn register<T: Handle>(object: T) -> Result<*mut T> {
    let object = Arc::new(object);
    let mut registry = REGISTRY.write();
    let index = registry.free.pop_front().unwrap_or(registry.slots.len());
    if index >> SLOT_BITS != 0 {
        return Err(Error::new(Kind::Limit, "too many handles are in use; release some"));
    } else if index == registry.slots.len() {
        registry.slots.push(Slot { generation: 1, object: None });
    }
    let slot = &mut registry.slots[index];
    slot.object = Some(object);
    Ok(std::ptr::without_provenance_mut(slot.generation << SLOT_BITS | index))
}

/// The object, which stays alive for the caller even if another thread releases the handle.
/// `name` is the argument's name.
pub fn get<T: Handle>(handle: *const T, name: &str) -> Result<Arc<T>> {
    REGISTRY.read().find(handle, name).map(|(_, object)| object)
}

/// As [`get`], for an argument that may be null.
pub unsafe fn get_all<T: Handle>(
    job: &Job,
    first: *const *const T,
    count: usize,
    name: &str,
) -> Result<Vec<Arc<T>>> {
    let all = super::arguments::slice(job, first, count, name)?.iter().enumerate();
    all.map(|(index, &handle)| get(handle, &format!("{name}[{index}]"))).collect()
}

pub fn optional<T: Handle>(handle: *const T, name: &str) -> Result<Option<Arc<T>>> {
    (!handle.is_null()).then(|| get(handle, name)).transpose()
}

pub fn release<T: Handle>(handle: *const T) -> Result<()> {
    let mut registry = REGISTRY.write();
    let (index, object) = registry.find(handle, "the handle")?;
    let slot = &mut registry.slots[index];
    (slot.object, slot.generation) = (None, slot.generation + 1);
    // A slot whose generations are used up is retired.
    if slot.generation >> (usize::BITS - SLOT_BITS) == 0 {
        registry.free.push_back(index);
    }
    // Freeing a mesh or joining threads takes time, so the lock goes first.
    drop(registry);
    drop(object);
    Ok(())
}

/// A handle that another one lends out, and releases with itself. It has a handle's layout, and `None` is null.
#[repr(transparent)]
pub struct Owned<T: Handle>(NonZeroUsize, PhantomData<T>);

impl<T: Handle> Owned<T> {
    pub fn new(object: T) -> Result<Self> {
        Ok(Self(
            NonZeroUsize::new(register(object)?.addr()).expect("a generation is never zero"),
            PhantomData,
        ))
    }

    pub fn handle(&self) -> *const T {
        std::ptr::without_provenance(self.0.get())
    }
}

impl<T: Handle> Drop for Owned<T> {
    fn drop(&mut self) {
        // The host may have released it by mistake, which does no harm.
        let _ = release(self.handle());
    }
}

impl Registry {
    fn find<T: Handle>(&self, handle: *const T, name: &str) -> Result<(usize, Arc<T>)> {
        let refuse = |cause: &str| Error::new(Kind::Handle, format!("{name} {cause}"));
        let index = handle.addr() & ((1 << SLOT_BITS) - 1);
        let live = self
            .slots
            .get(index)
            .filter(|slot| slot.generation == handle.addr() >> SLOT_BITS)
            .and_then(|slot| slot.object.clone());
        let object = live.ok_or_else(|| {
            refuse(if handle.is_null() { "is null" } else { "was released, or never was a handle" })
        })?;
        let kind = || std::any::type_name::<T>().rsplit("::").next().unwrap_or_default();
        Ok((index, object.downcast().map_err(|_| refuse(&format!("is not a {}", kind())))?))
    }
}
