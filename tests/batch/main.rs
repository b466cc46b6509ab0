//! `check` on many files, and `report` on its results.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod builds;
mod checkout;
mod choosing;
mod database;
mod formats;
mod page;
mod shards;
mod trouble;
mod workspace;
