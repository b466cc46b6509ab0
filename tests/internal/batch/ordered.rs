//! The parallel run that keeps the order. `src/tools/batch/ordered.rs` compiles this as a module of its own.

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
