//! Works on items in parallel, and hands on the results in the order of the items.

use std::collections::BTreeMap;
use std::io;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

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

/// Stops at the first error of `items` or `deliver`. With one thread, that is the caller's.
pub fn for_each<T, R: Send>(
    mut items: impl Iterator<Item = io::Result<T>> + Send,
    threads: usize,
    work: impl Fn(T) -> R + Sync,
    mut deliver: impl FnMut(R) -> io::Result<()> + Send,
) -> io::Result<()> {
    if threads <= 1 {
        return items.try_for_each(|item| deliver(work(item?)));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().map_err(io::Error::other)?;
    let shared = Mutex::new(Shared {
        items: items.fuse(),
        started: 0,
        delivered: 0,
        waiting: BTreeMap::new(),
        deliver,
        error: None,
    });
    let has_room = Condvar::new();
    pool.broadcast(|_| {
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
mod tests {
    use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn results_keep_their_order_and_no_thread_runs_far_ahead_of_a_slow_item() {
        let (started, lead) = (AtomicUsize::new(0), 3 * LEAD_A_THREAD);
        let work = |item: usize| {
            started.fetch_add(1, SeqCst);
            while item == 0 && started.load(SeqCst) < lead {
                std::thread::yield_now();
            }
            item
        };
        let mut results = Vec::new();
        let deliver = |item: usize| {
            results.push((item, started.load(SeqCst) <= item + lead));
            Ok(())
        };
        for_each((0..5000).map(Ok), 3, work, deliver).unwrap();
        assert!(results.into_iter().eq((0..5000).map(|item| (item, true))));
    }

    #[test]
    fn an_error_in_delivery_ends_an_endless_run() {
        let deliver = |item: u64| if item < 10 { Ok(()) } else { Err(io::ErrorKind::BrokenPipe.into()) };
        assert_eq!(for_each((0..).map(Ok), 2, |item| item, deliver).unwrap_err().kind(), io::ErrorKind::BrokenPipe);
    }
}
