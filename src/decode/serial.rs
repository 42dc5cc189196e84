//! The serial schedule generation scheme: each activity in list order, as early as it fits.

use super::{Pass, Placer, Profile, Ready};

/// Decides each activity's mode as the pass reaches it.
pub(crate) trait ModePolicy {
    /// The mode and start to use, given the list's mode and its earliest start.
    #[inline(always)]
    fn choose<P: Profile>(
        &mut self,
        _placer: &Placer<'_, P>,
        _activity: usize,
        _ready: Ready,
        listed: (u32, Option<u32>),
    ) -> (u32, Option<u32>) {
        listed
    }

    /// Whether the pass should be given up, now that the activity finishes at this time.
    #[inline(always)]
    fn is_hopeless(&mut self, _activity: usize, _finish: u32) -> bool {
        false
    }
}

/// Takes the modes as they are, to the end of the list.
pub(crate) struct KeepModes;

impl ModePolicy for KeepModes {}

pub(crate) struct Serial<'a, M> {
    pub(crate) order: &'a [u32],
    /// Per activity; the policy's choices are written back.
    pub(crate) modes: &'a mut [u32],
    pub(crate) policy: &'a mut M,
}

impl<M: ModePolicy> Pass for Serial<'_, M> {
    /// The makespan, or how many activities were placed before the policy gave up.
    type Output = Result<u32, usize>;

    #[inline(always)]
    fn run<P: Profile>(self, placer: &mut Placer<'_, P>) -> Self::Output {
        let mut makespan = 0;
        for (position, &activity) in self.order.iter().enumerate() {
            let activity = activity as usize;
            placer.look_back(&self.order[..position]);
            let (ready, mode) = (placer.ready(activity), self.modes[activity]);
            let listed = (mode, placer.earliest_start(mode, ready));
            let (mode, start) = self.policy.choose(placer, activity, ready, listed);
            self.modes[activity] = mode;
            let finish = placer.place(activity, mode, start);
            makespan = makespan.max(finish);
            if self.policy.is_hopeless(activity, finish) {
                return Err(position + 1);
            }
        }
        Ok(makespan)
    }
}
