//! Long lists of names, written as a shell's braces write them.

/// The words of a pattern: `clz{,l}` gives `clz` and `clzl`.
pub fn expanded(pattern: &str) -> Vec<String> {
    let parts = pattern.split(['{', '}']);
    parts.fold(vec![String::new()], |starts, choices| {
        starts.iter().flat_map(|start| choices.split(',').map(move |choice| [start, choice].concat())).collect()
    })
}

/// Whether a word is one of those of a pattern.
pub fn matches(pattern: &str, word: &[u8]) -> bool {
    starts(pattern, word, &<[u8]>::is_empty)
}

/// Whether a word starts with one of those of a pattern, and has an ending after it that `is_wanted` takes.
pub fn starts(pattern: &str, word: &[u8], is_wanted: &dyn Fn(&[u8]) -> bool) -> bool {
    let (choices, rest) = pattern.split_once(['{', '}']).unwrap_or((pattern, ""));
    let mut tails = choices.split(',').filter_map(|choice| word.strip_prefix(choice.as_bytes()));
    tails.any(|tail| if rest.is_empty() { is_wanted(tail) } else { starts(rest, tail, is_wanted) })
}

#[cfg(test)]
mod tests {
    use super::{expanded, matches};

    #[test]
    fn a_pattern_matches_its_words_and_no_others() {
        let pattern = "{,u}int{8,16}{,x2}_t";
        assert_eq!(expanded(pattern).len(), 8);
        assert!(expanded(pattern).iter().all(|word| matches(pattern, word.as_bytes())));
        assert!(["int8", "int8_tx", "int32_t", ""].iter().all(|word| !matches(pattern, word.as_bytes())));
    }
}
