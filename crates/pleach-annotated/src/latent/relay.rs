//! Parallel jobs that borrow large workspaces, and whose results are taken in a fixed order.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, PoisonError};

use rayon::prelude::*;

struct Track<'a, W, C> {
    /// The jobs that have not begun, the next one last.
    waiting: Vec<usize>,
    free: Vec<&'a mut W>,
    finished: BTreeMap<usize, &'a mut W>,
    collected: usize,
    /// `None` while some thread is using it.
    collect: Option<C>,
}

impl<'a, W, C> Track<'a, W, C> {
    fn next_in_order(&mut self) -> Option<(usize, &'a mut W)> {
        self.finished.remove_entry(&self.collected)
    }
}

/// Runs each job in a workspace, and shows that to `collect` in the order of the jobs. A thread waits
/// for a slower one only when no workspace is free. `sizes` tells how long each job will take.
pub(super) fn relay<W: Send>(
    sizes: &[usize],
    workspaces: &mut [W],
    run: impl Fn(usize, &mut W) + Sync,
    collect: impl FnMut(usize, &W) + Send,
) {
    let mut waiting = Vec::from_iter(0..sizes.len());
    // Ending on short jobs leaves less to wait for. Only as many as fit the workspaces are sorted,
    // since a result that is out of turn holds on to its own.
    waiting[sizes.len().saturating_sub(workspaces.len())..].sort_by_key(|&job| Reverse(sizes[job]));
    waiting.reverse();
    let (free, finished) = (Vec::from_iter(workspaces), BTreeMap::new());
    let track = Mutex::new(Track { waiting, free, finished, collected: 0, collect: Some(collect) });
    let (lock, freed) = (|| track.lock().unwrap_or_else(PoisonError::into_inner), Condvar::new());

    (0..rayon::current_num_threads()).into_par_iter().with_max_len(1).for_each(|_| {
        // If a job panics, the others must not wait for its workspace.
        let _stop = OnDrop(|| {
            lock().waiting.clear();
            freed.notify_all();
        });
        loop {
            let is_stuck =
                |track: &mut Track<'_, W, _>| track.free.is_empty() && !track.waiting.is_empty();
            let mut track =
                freed.wait_while(lock(), is_stuck).unwrap_or_else(PoisonError::into_inner);
            let Some((job, workspace)) = track.waiting.pop().zip(track.free.pop()) else { return };
            drop(track);
            run(job, workspace);

            let mut track = lock();
            track.finished.insert(job, workspace);
            let Some(mut collect) = track.collect.take() else { continue };
            while let Some((job, workspace)) = track.next_in_order() {
                drop(track);
                collect(job, workspace);
                track = lock();
                track.collected += 1;
                track.free.push(workspace);
                freed.notify_all();
            }
            track.collect = Some(collect);
        }
    });
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        self.0();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_is_collected_in_order_with_any_threads_and_workspaces() {
        let mut random = fastrand::Rng::with_seed(1);
        for threads in 1..=4 {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            for (jobs, workspaces) in (0..20).flat_map(|jobs| (1..6).map(move |it| (jobs, it))) {
                let sizes = Vec::from_iter((0..jobs).map(|_| random.usize(..20)));
                let run = |job: usize, result: &mut usize| {
                    (0..sizes[job]).for_each(|_| std::thread::yield_now());
                    *result = job;
                };
                let mut seen = Vec::new();
                let collect = |job, &result: &usize| seen.push((job, result));
                pool.install(|| relay(&sizes, &mut vec![0; workspaces], run, collect));
                assert_eq!(seen, Vec::from_iter((0..jobs).zip(0..)));
            }
        }
    }
}
