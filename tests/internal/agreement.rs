//! All three engines agree on generated text, and none leaves two trees.

use super::sentences::Sentences;
use crate::{Engine, ErrorKind, Options, Standard};

/// Returns how many of the inputs are valid.
fn agree(seed: u64, inputs: usize) -> usize {
    let mut sentences = Sentences::new(seed);
    let mut options = Options { cross_check: true, ms_extensions: true, ..Options::default() };
    options.preprocessor.skip = true;
    let (mut valid, mut faults) = (0, Vec::new());
    for number in 0..inputs {
        let text = sentences.next();
        options.standard = [Standard::Gnu17, Standard::Gnu89, Standard::Gnu23][number % 3];
        options.target = (number % 7 < 3).then(|| "arm64-apple-macos".parse().unwrap());
        (options.atomic_permissive, options.c99_scoping) = (number % 4 == 0, number % 5 == 0);
        for engine in [Engine::Glr, Engine::GlrRaw] {
            match crate::parse(&text, &Options { engine, ..options.clone() }) {
                Ok(_) => valid += usize::from(engine == Engine::Glr),
                Err(error) if error.kind() == ErrorKind::Syntax => {}
                Err(error) => faults.push(format!(
                    "{} permissive={} {:?}: {text}\n    {error}",
                    options.standard, options.atomic_permissive, options.target
                )),
            }
        }
        if number % 8 == 0
            && let Ok(forest) = crate::forest(&text, &Options { engine: Engine::GlrRaw, ..options.clone() })
        {
            let survivors = forest.survivors(&[]).unwrap().to_u64();
            assert_eq!(survivors, Some(u64::from(crate::parse(&text, &options).is_ok())), "{text}");
            let pedantic = crate::parse(&text, &Options { pedantic: true, ..options.clone() });
            assert!(pedantic.is_err() || survivors == Some(1), "{text}");
        }
    }
    faults.sort_by_key(String::len);
    assert!(
        faults.is_empty(),
        "{} disagreements; the shortest:\n{}",
        faults.len(),
        faults[..faults.len().min(24)].join("\n")
    );
    valid
}

#[test]
fn the_engines_agree_on_sentences_and_near_misses() {
    let valid = agree(1, 6000);
    assert!((2000..5000).contains(&valid), "{valid} of 6000 are valid");
}

#[test]
#[ignore = "takes minutes; CFOREST_SEED picks other inputs"]
fn the_engines_agree_on_a_million_inputs() {
    let valid = agree(std::env::var("CFOREST_SEED").map_or(2, |seed| seed.parse().unwrap()), 1_000_000);
    println!("{valid} of 1000000 inputs are valid");
    assert!(valid * 3 >= 1_000_000);
}
