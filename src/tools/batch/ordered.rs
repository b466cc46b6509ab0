//! Works on items in parallel, and hands on the results in the order of the items.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::{io, thread};

/// How far the threads may run ahead of a slow item. It bounds the results that wait in memory.
const LEAD_A_THREAD: usize = 256;

struct Shared<I, R, F> {
    items: I,
    started: usize,
    delivered: usize,
    waiting: BTreeMap<usize, R>,
    deliver: F,
    error: Option<io::Error>,
}

/// Stops at the first error of `items` or `deliver`. If `threads` is 1, the caller's thread does the work.
pub fn for_each<T, R: Send>(
    mut items: impl Iterator<Item = io::Result<T>> + Send,
    threads: usize,
    work: impl Fn(T) -> R + Sync,
    mut deliver: impl FnMut(R) -> io::Result<()> + Send,
) -> io::Result<()> {
    if threads <= 1 {
        return items.try_for_each(|item| deliver(work(item?)));
    }
    let shared = Mutex::new(Shared {
        items: items.fuse(),
        started: 0,
        delivered: 0,
        waiting: BTreeMap::new(),
        deliver,
        error: None,
    });
    let has_room = Condvar::new();
    let worker = || {
        loop {
            let is_ahead = |state: &mut Shared<_, _, _>| {
                state.error.is_none() && state.started - state.delivered >= LEAD_A_THREAD * threads
            };
            let next = has_room.wait_while(lock(&shared), is_ahead).unwrap_or_else(PoisonError::into_inner).start();
            let Some((index, item)) = next else { return has_room.notify_all() };
            let result = work(item);
            lock(&shared).finish(index, result);
            has_room.notify_all();
        }
    };
    thread::scope(|scope| {
        // The lock keeps the threads from starting any item until it is known that all of them exist.
        let mut state = lock(&shared);
        state.error = (0..threads).find_map(|_| thread::Builder::new().spawn_scoped(scope, worker).err());
    });
    lock(&shared).error.take().map_or(Ok(()), Err)
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T, I: Iterator<Item = io::Result<T>>, R, F: FnMut(R) -> io::Result<()>> Shared<I, R, F> {
    fn start(&mut self) -> Option<(usize, T)> {
        if self.error.is_some() {
            return None;
        }
        let item = self.items.next()?.map_err(|error| self.error = Some(error)).ok()?;
        self.started += 1;
        Some((self.started - 1, item))
    }

    fn finish(&mut self, index: usize, result: R) {
        self.waiting.insert(index, result);
        while self.error.is_none()
            && let Some(result) = self.waiting.remove(&self.delivered)
        {
            self.delivered += 1;
            self.error = (self.deliver)(result).err();
        }
    }
}

#[cfg(test)]
#[path = "../../../tests/internal/batch/ordered.rs"]
mod tests;
