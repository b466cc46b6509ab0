//! A JSON array that is made while it is written.

use serde::{Serialize, Serializer};

pub struct Lazy<Make>(pub Make);

impl<Make: Fn() -> Items, Items: Iterator<Item: Serialize>> Serialize for Lazy<Make> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}
