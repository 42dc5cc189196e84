//! A priority queue over borrowed memory.

/// A binary heap of activities, least key first.
pub(super) struct Queue<'a> {
    entries: &'a mut [u64],
    length: usize,
}

impl<'a> Queue<'a> {
    pub(super) fn new(entries: &'a mut [u64]) -> Self {
        Self { entries, length: 0 }
    }

    pub(super) fn least_key(&self) -> Option<u32> {
        (self.length > 0).then(|| (self.entries[0] >> u32::BITS) as u32)
    }

    pub(super) fn push(&mut self, key: u32, activity: usize) {
        let entry = u64::from(key) << u32::BITS | activity as u64;
        let mut at = self.length;
        while at > 0 && self.entries[(at - 1) / 2] > entry {
            self.entries[at] = self.entries[(at - 1) / 2];
            at = (at - 1) / 2;
        }
        self.entries[at] = entry;
        self.length += 1;
    }

    /// Takes the first activity, if its key is at most `most`.
    pub(super) fn pop_up_to(&mut self, most: u32) -> Option<usize> {
        self.least_key().filter(|&key| key <= most)?;
        self.length -= 1;
        let (first, last) = (self.entries[0], self.entries[self.length]);
        let mut at = 0;
        while 2 * at + 1 < self.length {
            let left = 2 * at + 1;
            let child = left + usize::from(self.entries[left + 1] < self.entries[left]);
            if last <= self.entries[child] {
                break;
            }
            self.entries[at] = self.entries[child];
            at = child;
        }
        self.entries[at] = last;
        Some(first as u32 as usize)
    }
}
