//! A shelf that keeps the values used *most recently*.
#![deny(unsafe_op_in_unsafe_fn)]

use std::collections::{hash_map::Entry, HashMap, VecDeque};
use std::fmt::{self, Debug as _};
use std::hash::Hash;

pub const ROOM: usize = 1 << 6;
static GREETING: &str = r#"say "hello""#;

/// Why a value left the shelf.
///
/// ```rust
/// let reason = Reason::Full { room: 2 };
/// ```
#[derive(Debug, Clone, PartialEq)]
pub enum Reason {
    Full { room: usize },
    Stale(f64),
    Removed = 7,
}

pub struct Shelf<K, V, const N: usize = ROOM> {
    values: HashMap<K, Vec<Option<V>>>,
    pub(crate) order: VecDeque<K>,
}

pub trait Weigh: Sized {
    type Unit<'a>: Into<u64> where Self: 'a;

    fn weight(&self) -> u64 { 1 }
}

macro_rules! count {
    () => { 0 };
    ($head:expr $(, $rest:expr)*) => { 1 + count!($($rest),*) };
}

impl<K, V, const N: usize> Shelf<K, V, N>
where
    K: Hash + Eq + Clone,
    V: for<'a> From<&'a str>,
{
    pub fn put(&mut self, key: K, text: &str) -> Result<usize, Reason> {
        /* The oldest goes first. /* Ties cannot happen. */ */
        while self.order.len() >= N {
            let Some(oldest) = self.order.pop_front() else {
                return Err(Reason::Full { room: N });
            };
            self.values.remove(&oldest);
        }
        match self.values.entry(key.clone()) {
            Entry::Occupied(mut slot) if !text.is_empty() => slot.get_mut().push(Some(text.into())),
            Entry::Vacant(_) | Entry::Occupied(..) => {
                eprintln!("no room for {:?}\n", text.trim());
            }
        }
        self.order.push_back(key);
        Ok(count!(1, 2.5, 'c') as usize)
    }

    pub fn keys(&self) -> impl Iterator<Item = &K> + use<'_, K, V, N> {
        self.order.iter().filter(|&key| self.values.contains_key(key))
    }
}

unsafe extern "C" {
    pub safe fn abs(value: i32) -> i32;
}

async fn total(pairs: &[(u8, (u8, u8))], scale: &dyn Fn(u8) -> u32) -> Option<u32> {
    let mut sum = 0_u32;
    'pairs: for (index, pair) in pairs[1..].iter().enumerate() {
        if let (first @ 1..=9, _) = pair && index % 2 == 0 {
            sum += scale(*first) * u32::from(pair.1.0);
        } else if sum > 0xFF {
            break 'pairs;
        }
    }
    let parse = async move |text: &str| text.parse::<u32>().ok();
    Some(sum + parse("12").await?) // the last value
}
