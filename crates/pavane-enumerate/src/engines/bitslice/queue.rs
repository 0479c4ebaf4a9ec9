//! The nodes that wait at one depth of the tree.

use super::plane::LANES;

/// A queue of nodes, and a set of options that has every option that is live in any of them.
///
/// Nodes that are next to each other have most of their ancestors in common. So that set stays far
/// smaller than the problem, and a batch need look no further.
#[derive(Clone, Debug, Default)]
pub(super) struct Queue {
    stride: usize,
    /// The nodes end to end, from `head` on.
    words: Vec<u64>,
    head: usize,
    pub(super) options: Vec<u64>,
    /// Where the nodes that came last begin, and the set for those alone.
    latest: usize,
    latest_options: Vec<u64>,
    /// The number of the batch since which its first node has waited.
    pub(super) since: u64,
}

impl Queue {
    pub(super) fn new(stride: usize) -> Self {
        Self { stride, ..Self::default() }
    }

    pub(super) fn len(&self) -> usize {
        (self.words.len() - self.head) / self.stride
    }

    pub(super) fn is_empty(&self) -> bool {
        self.head == self.words.len()
    }

    /// The words of the first nodes, as many as fill a batch.
    pub(super) fn front(&self) -> &[u64] {
        &self.words[self.head..][..self.len().min(LANES) * self.stride]
    }

    /// Removes the first so many `nodes`, in the batch numbered `now`.
    pub(super) fn remove(&mut self, nodes: usize, now: u64) {
        self.head += nodes * self.stride;
        self.since = now;
        if self.head >= self.latest {
            self.options.clone_from(&self.latest_options);
        }
    }

    /// Adds so many `nodes`, in which no other than these `options` are live. The caller fills them in.
    pub(super) fn add(&mut self, nodes: usize, options: &[u64], now: u64) -> &mut [u64] {
        if nodes == 0 {
            return &mut [];
        }
        if self.is_empty() {
            self.since = now;
            options.clone_into(&mut self.options);
        }
        self.options.iter_mut().zip(options).for_each(|(all, new)| *all |= new);
        options.clone_into(&mut self.latest_options);
        self.words.drain(..std::mem::take(&mut self.head));
        self.latest = self.words.len();
        self.words.resize(self.latest + nodes * self.stride, 0);
        &mut self.words[self.latest..]
    }

    /// Gives away the last so many `nodes`.
    pub(super) fn split_off(&mut self, nodes: usize) -> Self {
        let mut share = Self::new(self.stride);
        let kept = self.words.len() - nodes * self.stride;
        share.add(nodes, &self.options, 0).copy_from_slice(&self.words[kept..]);
        self.words.truncate(kept);
        share
    }
}
