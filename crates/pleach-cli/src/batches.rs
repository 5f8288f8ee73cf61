//! Grouping a stream of records, without holding one back to wait for the next.

use std::iter;
use std::sync::mpsc;
use std::thread;

use anyhow::{Context as _, Result};

/// A batch ends with the item that brings it to this many tokens, which bounds its memory.
const MOST_TOKENS: usize = 8192;

type Batches<'a, T> = Box<dyn Iterator<Item = Result<Vec<T>>> + Send + 'a>;

/// The items in batches of at most `size`. An error comes after all the items before it.
pub(crate) fn whole<'a, T: Send + 'a>(
    items: impl Iterator<Item = Result<T>> + Send + 'a,
    size: usize,
    tokens: fn(&T) -> usize,
) -> Batches<'a, T> {
    let mut items = up_to_first_error(items);
    group(move || fill(&mut items, size, tokens))
}

/// The same for input whose next item may not come until this one is answered: a thread reads
/// ahead, and a batch is whatever has arrived.
pub(crate) fn as_they_arrive<T: Send + 'static>(
    items: impl Iterator<Item = Result<T>> + Send + 'static,
    size: usize,
    tokens: fn(&T) -> usize,
) -> Result<Batches<'static, T>> {
    let (sender, receiver) = mpsc::sync_channel(4 * size);
    let read = move || _ = up_to_first_error(items).try_for_each(|item| sender.send(item));
    // It is never joined, since it may still be waiting for input when the run has to end.
    thread::Builder::new().spawn(read).context("cannot start a thread")?;
    Ok(group(move || fill(receiver.recv().into_iter().chain(receiver.try_iter()), size, tokens)))
}

fn fill<T>(
    items: impl Iterator<Item = Result<T>>,
    size: usize,
    tokens: fn(&T) -> usize,
) -> Vec<Result<T>> {
    let (mut batch, mut total) = (Vec::new(), 0);
    for item in items.take(size) {
        total += item.as_ref().map_or(0, tokens);
        batch.push(item);
        if total >= MOST_TOKENS {
            break;
        }
    }
    batch
}

fn up_to_first_error<T>(
    mut items: impl Iterator<Item = Result<T>>,
) -> impl Iterator<Item = Result<T>> {
    let mut has_ended = false;
    iter::from_fn(move || {
        let item = if has_ended { None } else { items.next() };
        has_ended = !matches!(item, Some(Ok(_)));
        item
    })
}

/// `take` gives no items at the end, and an error only as its last.
fn group<'a, T: Send + 'a>(mut take: impl FnMut() -> Vec<Result<T>> + Send + 'a) -> Batches<'a, T> {
    let taken = iter::from_fn(move || Some(take()).filter(|items| !items.is_empty()));
    Box::new(taken.flat_map(|mut items| {
        let error = items.pop_if(|item| item.is_err()).and_then(Result::err);
        iter::once(items.into_iter().collect()).chain(error.map(Err))
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_follows_the_items_before_it() {
        let items = || (0..).map(|n| if n == 10 { anyhow::bail!("bad") } else { Ok(n) });
        for batches in [whole(items(), 4, |_| 1), as_they_arrive(items(), 4, |_| 1).unwrap()] {
            let mut all = Vec::from_iter(batches);
            assert!(all.pop().unwrap().is_err());
            assert!(all.iter().flatten().all(|batch| batch.len() <= 4));
            assert!(all.into_iter().flatten().flatten().eq(0..10));
        }
    }

    #[test]
    fn a_long_item_ends_its_batch() {
        let lengths = [1, MOST_TOKENS, MOST_TOKENS - 1, 1, 2, 3];
        let batches = whole(lengths.into_iter().map(Ok), 4, |&length| length);
        assert!(batches.map(Result::unwrap).eq(lengths.chunks(2)));
    }

    #[test]
    fn a_live_item_is_not_held_back() {
        let (questions, input) = mpsc::channel();
        let mut batches = as_they_arrive(input.into_iter().map(Ok), 4, |_| 1).unwrap();
        for number in 0..3 {
            questions.send(number).unwrap();
            assert_eq!(batches.next().unwrap().unwrap(), [number]);
        }
    }
}
