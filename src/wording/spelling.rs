//! Whether two texts are nearly the same.

/// Whether at most so many letters are added, left out, changed or swapped.
pub(super) fn is_misspelt(one: &str, other: &str, letters: usize) -> bool {
    // Each such letter brings at most one that the other text lacks, and that is cheaper to count.
    let absent = one.chars().filter(|letter| !other.contains(*letter)).count();
    one.chars().count().abs_diff(other.chars().count()) <= letters
        && absent <= letters
        && strsim::osa_distance(one, other) <= letters
}
