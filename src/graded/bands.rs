//! Sorting compositions into bands of nearly equal ones.

use rustc_hash::FxHashMap;

use crate::error::{Error, Result};

const MOST_LEVELS: usize = 10_000;

/// Each material's fraction in whole steps, which sum to all of them.
pub type Key = Vec<u16>;

#[derive(Clone)]
pub struct Bands {
    steps: f64,
    numbers: FxHashMap<Key, u32>,
    /// For each band, its key and the weighted sum of what was put into it.
    pub all: Vec<(Key, Vec<f64>)>,
    key: Key,
}

impl Bands {
    /// Between two materials there are as many bands as levels.
    pub fn new(levels: usize) -> Result<Self> {
        if !(2..=MOST_LEVELS).contains(&levels) {
            return Err(Error::argument(format!("bands must be from 2 to {MOST_LEVELS}, but is {levels}")));
        }
        Ok(Self {
            steps: (levels - 1) as f64,
            numbers: FxHashMap::default(),
            all: Vec::new(),
            key: Key::new(),
        })
    }

    /// Rounds by the largest remainders.
    pub fn key(&self, fractions: &[f64], key: &mut Key) {
        // A fraction that is half a step must not flicker between two bands with rounding.
        let steps = |material: usize| {
            fractions[material] * self.steps - 1e-7 * material as f64 / fractions.len() as f64
        };
        key.clear();
        key.extend((0..fractions.len()).map(|material| steps(material) as u16));
        for _ in key.iter().sum::<u16>()..self.steps as u16 {
            let remainder = |material: usize| steps(material) - f64::from(key[material]);
            let most = (0..key.len()).max_by(|&a, &b| remainder(a).total_cmp(&remainder(b))).unwrap_or(0);
            key[most] += 1;
        }
    }

    /// Returns the number of the band.
    pub fn add(&mut self, fractions: &[f64], weight: f64) -> u32 {
        let mut key = std::mem::take(&mut self.key);
        self.key(fractions, &mut key);
        let number = self.add_to(&key, fractions, weight);
        self.key = key;
        number
    }

    pub fn add_to(&mut self, key: &Key, fractions: &[f64], weight: f64) -> u32 {
        let number = self.numbers.get(key).copied().unwrap_or_else(|| {
            self.numbers.insert(key.clone(), self.all.len() as u32);
            self.all.push((key.clone(), vec![0.0; key.len()]));
            self.all.len() as u32 - 1
        });
        self.all[number as usize].1.iter_mut().zip(fractions).for_each(|(sum, own)| *sum += own * weight);
        number
    }

    /// The band's mean composition, so that banding keeps the amount of each material.
    pub fn mean(&self, number: usize) -> Vec<f64> {
        let sums = &self.all[number].1;
        let total: f64 = sums.iter().sum();
        sums.iter().map(|sum| sum / total).collect()
    }

    /// The bands' numbers, from that with the most of the first material on.
    pub fn in_order(&self) -> Vec<usize> {
        let mut numbers: Vec<_> = (0..self.all.len()).collect();
        numbers.sort_by_key(|&number| std::cmp::Reverse(&self.all[number].0));
        numbers
    }
}
