//! The numbers by which decks name nodes, elements and parts.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};

pub type Id = i64;

const ABSENT: u32 = u32::MAX;

/// Finds the index of an id.
pub enum IdMap {
    /// Ids that count up from `first` without a gap.
    Counting {
        first: Id,
        count: usize,
    },
    Table {
        first: Id,
        indices: Vec<u32>,
    },
    Scattered(FxHashMap<Id, u32>),
}

impl IdMap {
    /// Fails with the indices of the first id that repeats: where it stood before, and again.
    pub fn new(ids: &[Id]) -> Result<Self, [usize; 2]> {
        if ids.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1])) {
            return Ok(Self::Counting { first: ids.first().copied().unwrap_or(1), count: ids.len() });
        }
        let (first, last) =
            ids.iter().fold((Id::MAX, Id::MIN), |(low, high), &id| (low.min(id), high.max(id)));
        let mut map = match last.abs_diff(first) {
            span if span < 8 * ids.len() as u64 => {
                Self::Table { first, indices: vec![ABSENT; span as usize + 1] }
            }
            _ => Self::Scattered(FxHashMap::with_capacity_and_hasher(ids.len(), Default::default())),
        };
        for (index, &id) in ids.iter().enumerate() {
            let slot = match &mut map {
                Self::Table { indices, .. } => &mut indices[(id - first) as usize],
                Self::Scattered(indices) => indices.entry(id).or_insert(ABSENT),
                Self::Counting { .. } => unreachable!("counting ids returned above"),
            };
            if *slot != ABSENT {
                return Err([*slot as usize, index]);
            }
            *slot = index as u32;
        }
        Ok(map)
    }

    /// The map of a checked mesh's ids, which never repeat.
    pub fn of_unique(ids: &[Id]) -> Self {
        Self::new(ids).expect("a checked mesh has unique ids")
    }

    #[inline]
    pub fn get(&self, id: Id) -> Option<usize> {
        let from = |first: Id| usize::try_from(id.checked_sub(first)?).ok();
        match self {
            Self::Counting { first, count } => from(*first).filter(|index| index < count),
            Self::Table { first, indices } => {
                indices.get(from(*first)?).filter(|&&i| i != ABSENT).map(|&i| i as usize)
            }
            Self::Scattered(indices) => indices.get(&id).map(|&index| index as usize),
        }
    }
}

/// The largest id. Doubles hold all integers up to here, and so does every format that we write.
pub const MAX_ID: Id = 999_999_999_999_999;

/// Checks that ids are in range and unique.
pub fn check(ids: &[Id], noun: &str) -> Result<()> {
    if let Some(id) = ids.iter().find(|id| !(1..=MAX_ID).contains(id)) {
        return Err(Error::data(format!("{noun} id {id} is not between 1 and {MAX_ID}")));
    }
    match IdMap::new(ids) {
        Ok(_) => Ok(()),
        Err([a, b]) => {
            Err(Error::data(format!("{noun} id {} is used twice, at indices {a} and {b}", ids[a])))
        }
    }
}

/// Replaces each zero by an id above `taken` and above all the others.
pub fn fill_free(ids: &mut [Id], taken: Id) {
    let mut last = ids.iter().copied().fold(taken, Id::max);
    for id in ids.iter_mut().filter(|id| **id == 0) {
        last = last.saturating_add(1);
        *id = last;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_finds_its_ids_and_no_others() {
        for ids in [vec![5, 6, 7], vec![7, 3, 5], vec![Id::MAX, 1, 1 << 40]] {
            let map = IdMap::of_unique(&ids);
            assert!(ids.iter().enumerate().all(|(index, &id)| map.get(id) == Some(index)));
            assert!([Id::MIN, 0, 4, 8].iter().all(|&id| map.get(id).is_none()));
        }
        assert_eq!(IdMap::new(&[4, 9, 2, 9]).err(), Some([1, 3]));
    }
}
