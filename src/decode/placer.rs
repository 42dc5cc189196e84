//! Places one activity at a time: the step that every schedule generation scheme repeats.

use super::{Instance, Profile};
use crate::model::NONE;
use crate::model::network::Adjacency;

/// A start and a finish, indexed by [`START`] and [`FINISH`] so that a link can pick its end.
pub(crate) type Span = [u32; 2];
pub(crate) const START: usize = 0;
pub(crate) const FINISH: usize = 1;

/// A search for room begins about where the activity this many places back began. Without
/// that, a large problem would scan its whole past for each activity. A list sorted by start
/// loses nothing by it, so every schedule stays within reach.
pub(super) const LOOKBACK: usize = 512;

/// A backward pass is a forward pass over the mirrored problem: links point the other way,
/// deadlines act as releases, and time counts back from a given end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Forward,
    BackFrom(u32),
}

/// The least start and the least finish that an activity's links and release allow.
#[derive(Clone, Copy)]
pub(crate) struct Ready(Span);

impl Ready {
    #[inline]
    pub(crate) fn start_for(self, duration: u32) -> u32 {
        self.0[START].max(self.0[FINISH].saturating_sub(duration))
    }
}

pub(crate) struct Placer<'a, P> {
    pub(crate) instance: &'a Instance<'a>,
    /// Per activity. One not yet placed counts as being where this held it before.
    pub(crate) spans: &'a mut [Span],
    before: &'a Adjacency<'a>,
    profile: P,
    direction: Direction,
    floor: u32,
    /// The first activity that found no room, and the periods that all such would have taken.
    pub(super) stranded: (u32, u64),
}

// The vector kernel is only inlined if every caller up to the pass is. Firmware has no such
// kernel, and no flash for the copies.
impl<'a, P: Profile> Placer<'a, P> {
    #[inline]
    pub(super) fn new(
        instance: &'a Instance<'a>,
        spans: &'a mut [Span],
        mut profile: P,
        direction: Direction,
    ) -> Self {
        profile.reset(instance, direction);
        Self {
            instance,
            spans,
            before: instance.network.before(direction == Direction::Forward),
            profile,
            direction,
            floor: 0,
            stranded: (NONE, 0),
        }
    }

    /// What holds the activity back; for a pinned one, its pin alone.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn ready(&self, activity: usize) -> Ready {
        if P::IS_SIMPLE || self.instance.shape.plain {
            return Ready([
                self.before
                    .greatest(activity, |id| self.spans[id as usize][FINISH]),
                0,
            ]);
        }
        match (self.instance.pinned_start(activity), self.direction) {
            (Some(pin), Direction::Forward) => Ready([pin, 0]),
            (Some(pin), Direction::BackFrom(end)) => Ready([0, end.saturating_sub(pin)]),
            (None, _) => self.ready_unpinned(activity),
        }
    }

    /// What the activity's links and its release allow, whether or not it is pinned.
    pub(crate) fn ready_unpinned(&self, activity: usize) -> Ready {
        let instance = self.instance;
        let mut least = [0; 2];
        least[START] = match self.direction {
            Direction::Forward => instance.release(activity),
            Direction::BackFrom(end) => end.saturating_sub(instance.deadline(activity)),
        };
        for (other, link) in instance.arcs(activity, self.is_forward()) {
            let time = self.spans[other][link.other_end].saturating_add_signed(link.lag);
            least[link.own_end] = least[link.own_end].max(time);
        }
        Ready(least)
    }

    /// The first start at which the mode has room, if there is one within the horizon.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn earliest_start(&self, mode: u32, ready: Ready) -> Option<u32> {
        let duration = self.instance.duration(mode);
        let least = ready.start_for(duration);
        if duration == 0 {
            return (P::IS_SIMPLE || least <= self.instance.shape.horizon).then_some(least);
        }
        if P::IS_SIMPLE {
            return self.profile.first_fit(self.instance, mode, least);
        }
        let mut from = least.max(self.floor);
        loop {
            let start = self.profile.first_fit(self.instance, mode, from);
            // Room right at the floor suggests more before it, and nothing may wait needlessly.
            if from == least || start.is_some_and(|start| start > from) {
                return start;
            }
            from = least;
        }
    }

    /// Books a start that [`Self::earliest_start`] gave, and returns the finish. An activity
    /// without one is noted as stranded.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn place(&mut self, activity: usize, mode: u32, start: Option<u32>) -> u32 {
        let duration = self.instance.duration(mode);
        let Some(start) = start else {
            return self.strand(activity, duration);
        };
        if duration > 0 {
            self.profile.book(self.instance, mode, start);
        }
        self.spans[activity] = [start, start + duration];
        start + duration
    }

    #[inline]
    fn strand(&mut self, activity: usize, duration: u32) -> u32 {
        let (first, periods) = self.stranded;
        self.stranded = (
            first.min(activity as u32),
            periods + u64::from(duration) + 1,
        );
        let start = self.ready(activity).start_for(duration);
        self.spans[activity] = [start, start.saturating_add(duration)];
        self.spans[activity][FINISH]
    }

    /// Moves the floor up behind the activities placed so far; see [`LOOKBACK`].
    #[inline]
    pub(crate) fn look_back(&mut self, placed: &[u32]) {
        if !P::IS_SIMPLE
            && let Some(oldest) = placed.len().checked_sub(LOOKBACK)
        {
            let start = |offset: usize| self.spans[placed[oldest + offset] as usize][START];
            // The median of three ignores one that slipped into an early gap or was held far back.
            let (one, two, three) = (start(0), start(1), start(2));
            self.floor = three.clamp(one.min(two), one.max(two));
        }
    }

    #[inline]
    pub(crate) fn is_forward(&self) -> bool {
        self.direction == Direction::Forward
    }
}
