//! `--shard I/N`: a partition of the files by their paths alone.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

/// One of several parts of the files of a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Shard {
    /// How many parts there are.
    pub count: u64,
    /// Which part this is, from 1.
    pub index: u64,
}

impl Shard {
    /// Whether a file is in this shard. A file stays in its shard when others come and go.
    pub fn has(self, path: &Path) -> bool {
        let hash = Digest::default().with(path.as_os_str().as_encoded_bytes()).0;
        hash.checked_rem(self.count).is_some_and(|remainder| remainder + 1 == self.index)
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Shard, &'static str> {
        let numbers = text.split_once('/').and_then(|(index, count)| Some((index.parse().ok()?, count.parse().ok()?)));
        let shard = numbers.map(|(index, count)| Shard { index, count });
        shard
            .filter(|shard| (1..=shard.count).contains(&shard.index))
            .ok_or("expected I/N with I from 1 to N, such as 2/8")
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// A hash that is the same on every machine and in every release, which the standard library's is not.
#[derive(Clone, Copy)]
pub struct Digest(pub u64);

impl Default for Digest {
    fn default() -> Digest {
        Digest(0xcbf2_9ce4_8422_2325)
    }
}

impl Digest {
    /// FNV-1a, and then a mix, because its low bits depend on the low bits of each byte alone.
    pub fn with(self, bytes: &[u8]) -> Digest {
        let hash = bytes.iter().fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
        let hash = (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        Digest(hash ^ hash >> 32)
    }
}
