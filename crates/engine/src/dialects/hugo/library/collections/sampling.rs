//! `collections.D`: Vitter's sequential sampling (ACM TOMS 13, 1987), on the generator that gives
//! Hugo's numbers for the same seed.

use crate::dialects::hugo::library::arguments::exactly;
use crate::dialects::hugo::values::cast;
use crate::formats::go_template::{List, Render, Result, Value, refuse};

/// Method A takes over when a sample is at least this part of what is left.
const DENSE: f64 = 13.0;

/// PCG with 128 bits of state and the DXSM output.
pub(crate) struct Random(u128);

impl Random {
    pub(crate) fn new(seed: u64) -> Random {
        Random(u128::from(seed) << 64)
    }

    /// From 0, and less than 1.
    pub(crate) fn fraction(&mut self) -> f64 {
        self.0 = (self.0.wrapping_mul(0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645))
            .wrapping_add(0x5851_f42d_4c95_7f2d_1405_7b7e_f767_814f);
        let (high, low) = ((self.0 >> 64) as u64, self.0 as u64);
        let mixed = (high ^ high >> 32).wrapping_mul(0xda94_2042_e4dd_58b5);
        let bits = (mixed ^ mixed >> 48).wrapping_mul(low | 1);
        (bits << 11 >> 11) as f64 / (1u64 << 53) as f64
    }

    /// The largest of so many fractions.
    fn largest_of(&mut self, count: f64) -> f64 {
        (self.fraction().ln() / count).exp()
    }
}

pub(super) fn sample(_: &mut Render, args: &[Value]) -> Result<Value> {
    let [seed, count, high] = exactly(args)?;
    let (Ok(seed), count @ 0..=1_000_000, high @ 0..=1_000_000) =
        (u64::try_from(cast::int(seed)?), cast::int(count)?, cast::int(high)?)
    else {
        refuse!("the numbers must not be negative, nor the count or the bound above a million");
    };
    let mut random = Random::new(seed);
    let (mut wanted, mut left) = (count.min(high) as f64, high as f64);
    let mut largest = Some(random.largest_of(wanted));
    let mut chosen = Vec::new();
    while wanted >= 1.0 {
        let gap = match &mut largest {
            _ if wanted == 1.0 => (left * largest.unwrap_or_else(|| random.fraction())).floor(),
            Some(largest) if wanted * DENSE < left => {
                sparse_gap(&mut random, largest, wanted, left)
            }
            _ => {
                largest = None;
                dense_gap(random.fraction(), wanted, left)
            }
        };
        chosen.push(high - (left - gap) as i64);
        (wanted, left) = (wanted - 1.0, left - gap - 1.0);
    }
    Ok(Value::List(List::from_iter(chosen).of_type("[]int")))
}

/// Method A: how many to pass over before the next that is chosen.
fn dense_gap(fraction: f64, wanted: f64, left: f64) -> f64 {
    let (mut gap, mut chance) = (0.0, (left - wanted) / left);
    while chance > fraction {
        gap += 1.0;
        chance *= (left - wanted - gap) / (left - gap);
    }
    gap
}

/// Method D: the same, by rejection. It leaves in `largest` a variate for the next gap.
fn sparse_gap(random: &mut Random, largest: &mut f64, wanted: f64, left: f64) -> f64 {
    let (places, root) = (left - wanted + 1.0, |it: f64| (it.ln() / (wanted - 1.0)).exp());
    loop {
        let guess = left * (1.0 - *largest);
        let gap = guess.floor();
        if gap < places {
            let level = root(random.fraction() * left / places);
            *largest = level * (1.0 - guess / left) * places / (places - gap);
            if *largest <= 1.0 {
                return gap;
            }
            let factors = (1..=gap.min(wanted - 1.0) as u32).map(|step| left - f64::from(step));
            let odds: f64 = factors.map(|top| top / (top + 1.0 - wanted.max(gap + 1.0))).product();
            if left / (left - guess) >= level * root(odds) {
                *largest = random.largest_of(wanted - 1.0);
                return gap;
            }
        }
        *largest = random.largest_of(wanted);
    }
}
