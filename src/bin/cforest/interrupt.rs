//! Ends the program cleanly on Ctrl-C: no child left running, and no line half written.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Mutex, Once, PoisonError};

/// A write of at most this many bytes is whole or absent, whatever signal comes.
const ATOMIC_BYTES: usize = 512;

static IS_INTERRUPTED: AtomicBool = AtomicBool::new(false);
static WRITING: Mutex<()> = Mutex::new(());

/// Watches for signals from the time that a child is about to start. A run that starts none, and
/// writes little, has nothing to clean up and pays for no thread.
pub fn guard_children() {
    cforest::differential::before_children(watch);
}

/// Writes to standard output at once, and wholly or not at all.
pub fn write_whole(text: &[u8]) -> io::Result<()> {
    if text.len() > ATOMIC_BYTES {
        watch();
    }
    // A result from now on may only say that a child was killed.
    wait_if_interrupted();
    let _writing = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    let mut out = io::stdout().lock();
    out.write_all(text).and_then(|()| out.flush())
}

/// After a signal this never returns, so that the watching thread ends the program by that signal.
pub fn wait_if_interrupted() {
    while IS_INTERRUPTED.load(SeqCst) {
        std::thread::park();
    }
}

fn watch() {
    static WATCH: Once = Once::new();
    #[cfg(unix)]
    WATCH.call_once(|| {
        let (ready, is_ready) = std::sync::mpsc::channel::<()>();
        _ = std::thread::Builder::new().spawn(move || end_on_signal(ready));
        _ = is_ready.recv();
    });
}

/// Drops `ready` once the signals are caught.
#[cfg(unix)]
fn end_on_signal(ready: std::sync::mpsc::Sender<()>) -> Option<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    use std::time::{Duration, Instant};

    // Where the system does not tell, only SIGHUP is taken to be ignored.
    let wanted =
        [SIGINT, SIGTERM, SIGHUP].into_iter().filter(|&signal| !is_ignored(signal).unwrap_or(signal == SIGHUP));
    let mut signals = signal_hook::iterator::Signals::new(wanted).ok()?;
    drop(ready);
    let signal = signals.forever().next()?;
    IS_INTERRUPTED.store(true, SeqCst);
    cforest::internal::stop_all();
    // A reader that has stopped reading must not keep the program alive.
    let deadline = Instant::now() + Duration::from_secs(2);
    let _writing = loop {
        match WRITING.try_lock() {
            Err(_) if Instant::now() < deadline => std::thread::sleep(Duration::from_millis(1)),
            held => break held,
        }
    };
    _ = signal_hook::low_level::emulate_default_handler(signal);
    std::process::exit(128 + signal)
}

/// Whether a signal is ignored, as `nohup` has SIGHUP be, and a shell SIGINT for a job in the background.
#[cfg(unix)]
fn is_ignored(signal: i32) -> Option<bool> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok())?;
    Some(mask & 1 << (signal - 1) != 0)
}
