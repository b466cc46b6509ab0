//! One file's turn in a batch. `src/tools/batch/job.rs` compiles this as a module of its own.

use super::*;

#[test]
fn a_panic_is_the_failure_of_one_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let entry = Entry { rank: 0, path: file.path().into(), detail: Detail::None };
    let (report, _) = attempt(&entry, &Options::default(), Style::Plain, |_| panic!("lost {}", entry.rank));
    assert_eq!(report.record.verdict, Verdict::Failed);
    assert!(report.human.ends_with("cforest panicked, which is a bug: lost 0\n"), "{}", report.human);
}
