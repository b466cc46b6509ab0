//! Finds the word that a misspelled one was meant to be.

/// Longer words are not compared, and no more candidates are, so that the search stays quick.
const MAX_LENGTH: usize = 64;
const MAX_CANDIDATES: usize = 5000;

/// The first of the closest candidates, if it takes at most one edit for three characters.
pub fn nearest<'a, T>(word: &str, candidates: impl Iterator<Item = T>, spelling: impl Fn(&T) -> &'a str) -> Option<T> {
    if word.len() > MAX_LENGTH {
        return None;
    }
    let most = (word.len() / 3).min(3);
    let scored = candidates.take(MAX_CANDIDATES).filter_map(|candidate| {
        let other =
            Some(spelling(&candidate)).filter(|other| other.len().abs_diff(word.len()) <= most && *other != word)?;
        let distance = if other.eq_ignore_ascii_case(word) { 0 } else { strsim::osa_distance(word, other) };
        (distance <= most).then_some((distance, candidate))
    });
    scored.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate)
}
