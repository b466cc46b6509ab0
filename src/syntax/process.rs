//! Runs another program under limits of time and output, and leaves none of its children behind.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// The most bytes of standard error.
const MAX_ERROR_BYTES: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Exited(ExitStatus),
    TimedOut,
    /// It filled the limit of one of its outputs, and was stopped.
    Flooded,
}

#[derive(Clone, Debug)]
pub struct Finished {
    pub ending: Ending,
    pub stdout: Vec<u8>,
    pub stderr: Vec<u8>,
}

/// What [`stop_all`] has to clear away.
struct Live {
    groups: Vec<u32>,
    folders: Vec<PathBuf>,
}

/// It is `None` once [`stop_all`] has been called.
static LIVE: Mutex<Option<Live>> = Mutex::new(Some(Live { groups: Vec::new(), folders: Vec::new() }));
static BEFORE_CHILDREN: OnceLock<fn()> = OnceLock::new();

fn live() -> MutexGuard<'static, Option<Live>> {
    LIVE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Has `prepare` called before each program starts and each `Scratch` is made. A binary can then
/// put off catching signals until there is something for [`stop_all`] to do.
pub fn before_children(prepare: fn()) {
    _ = BEFORE_CHILDREN.set(prepare);
}

/// Ends every program that `run` has started, removes every `Scratch`, and allows no more of
/// either. The programs are in process groups of their own, which Ctrl-C does not reach.
pub fn stop_all() {
    let Some(Live { groups, folders }) = live().take() else { return };
    groups.into_iter().for_each(kill_group);
    folders.into_iter().for_each(|folder| _ = std::fs::remove_dir_all(folder));
}

/// Makes something that [`stop_all`] is sure to know of.
fn make<T>(make: impl FnOnce(&mut Live) -> io::Result<T>) -> io::Result<T> {
    BEFORE_CHILDREN.get().inspect(|prepare| prepare());
    make(live().as_mut().ok_or(io::ErrorKind::Interrupted)?)
}

/// A temporary folder for a program to work in.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> io::Result<Scratch> {
        make(|live| {
            let folder = tempfile::Builder::new().prefix("cforest-").tempdir()?;
            live.folders.push(folder.path().into());
            Ok(Scratch(folder))
        })
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        live().iter_mut().for_each(|live| live.folders.retain(|folder| folder != self.path()));
    }
}

/// Runs a command with no input, until it ends, runs out of time or has written `most` bytes.
pub fn run(command: &mut Command, timeout: Duration, most: usize) -> io::Result<Finished> {
    let started = Instant::now();
    let mut child = spawn(command)?;
    let (sender, outputs) = mpsc::channel();
    let readers = collect(child.stdout.take(), 0, most, sender.clone())
        .and_then(|()| collect(child.stderr.take(), 1, MAX_ERROR_BYTES, sender));
    let mut bytes = [Vec::new(), Vec::new()];
    let (mut open, mut pause) = (2, Duration::from_micros(50));
    let ending = loop {
        match outputs.recv_timeout(if open > 0 { Duration::from_millis(20) } else { Duration::ZERO }) {
            Ok((stream, read, is_full)) => {
                (bytes[stream], open) = (read, open - 1);
                if is_full {
                    break Ending::Flooded;
                }
            }
            // Its outputs close a moment before it can be waited for.
            Err(_) if open == 0 => {
                thread::sleep(pause);
                pause = (pause * 2).min(Duration::from_millis(20));
            }
            Err(_) => {}
        }
        if let Ok(Some(status)) = child.try_wait() {
            break Ending::Exited(status);
        }
        if started.elapsed() >= timeout || readers.is_err() {
            break Ending::TimedOut;
        }
    };
    // A compiler's driver has children, which hold the pipes open.
    kill_group(child.id());
    _ = child.kill();
    _ = child.wait();
    live().iter_mut().for_each(|live| live.groups.retain(|&group| group != child.id()));
    let mut is_flooded = false;
    while let Ok((stream, read, is_full)) = outputs.recv_timeout(Duration::from_secs(2)) {
        (bytes[stream], is_flooded) = (read, is_flooded || is_full);
    }
    let [stdout, stderr] = bytes;
    readers.map(|()| Finished { ending: if is_flooded { Ending::Flooded } else { ending }, stdout, stderr })
}

fn spawn(command: &mut Command) -> io::Result<Child> {
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    make(|live| command.spawn().inspect(|child| live.groups.push(child.id())))
}

/// Reads a pipe on a thread, and sends its bytes and whether they reached the limit.
fn collect(
    pipe: Option<impl Read + Send + 'static>,
    stream: usize,
    most: usize,
    to: Sender<(usize, Vec<u8>, bool)>,
) -> io::Result<()> {
    let read = move || {
        let mut bytes = Vec::new();
        _ = pipe.map(|pipe| pipe.take(most as u64).read_to_end(&mut bytes));
        let is_full = bytes.len() >= most;
        _ = to.send((stream, bytes, is_full));
    };
    thread::Builder::new().spawn(read).map(drop)
}

#[cfg(unix)]
fn kill_group(group: u32) {
    if let Some(group) = rustix::process::Pid::from_raw(group as i32) {
        _ = rustix::process::kill_process_group(group, rustix::process::Signal::KILL);
    }
}

#[cfg(not(unix))]
fn kill_group(_group: u32) {}
