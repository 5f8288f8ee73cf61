//! Making a tree projective, so that a projective system can learn from it.

use pleach_conllu::{faults, non_projective_arcs};

/// Lifts the shortest non-projective arc to its head's head until none is left (Nivre and Nilsson
/// 2005), and says whether anything changed. Heads that are not a tree are left alone.
///
/// ```
/// let mut heads = [3, 4, 0, 3];
/// assert!(pleach_transition::projectivize(&mut heads));
/// assert_eq!(heads, [3, 3, 0, 3]);
/// ```
pub fn projectivize(heads: &mut [usize]) -> bool {
    if !faults(heads).is_empty() {
        return false;
    }
    let mut changed = false;
    loop {
        let crossing = non_projective_arcs(heads).into_iter();
        let Some(word) = crossing.min_by_key(|&word| word.abs_diff(heads[word - 1])) else {
            return changed;
        };
        // The top word dominates all others, so its arcs are never lifted and the root stays single.
        heads[word - 1] = heads[heads[word - 1] - 1];
        changed = true;
    }
}
