//! The critical path method over all remaining modes, with each activity alone on its resources.

use crate::decode::{Direction, FINISH, Pass, Placer, Profile, START};
use crate::model::{ActivityId, NONE};
use crate::search::Reason;
use crate::search::choices::Choices;
use crate::search::lateness::no_room;
use crate::search::workbench::Workbench;

pub(super) struct Windows<'a, 'w> {
    choices: &'a mut Choices<'w>,
    /// Going forward after a backward sweep: the end that its times count back from.
    target: Option<u32>,
}

impl Windows<'_, '_> {
    /// Gives each activity its least start and least finish, drops the modes that overshoot,
    /// and returns the last finish.
    pub(super) fn sweep(
        bench: &mut Workbench<'_>,
        direction: Direction,
        target: Option<u32>,
    ) -> Result<u32, Reason> {
        let choices = &mut bench.choices;
        bench.effort.work += 2;
        bench
            .decoder
            .run(&bench.instance, direction, Windows { choices, target })
    }

    fn bound<P: Profile>(
        &mut self,
        placer: &mut Placer<'_, P>,
        activity: usize,
    ) -> Result<u32, Reason> {
        let (instance, id) = (placer.instance, ActivityId(activity as u32));
        let pin = instance.pinned_start(activity);
        let latest = self.target.map_or([NONE; 2], |end| {
            [FINISH, START].map(|side| end.saturating_sub(placer.spans[activity][side]))
        });
        let (ready, by_links) = (placer.ready(activity), placer.ready_unpinned(activity));
        let mut least = [NONE; 2];
        let (mut culprit, mut stranded) = (None, 0);
        let any_left = self.choices.retain(activity, &mut |mode, _| {
            let duration = instance.duration(mode);
            let Some(start) = placer.earliest_start(mode, ready) else {
                stranded = mode;
                return false;
            };
            let finish = start + duration;
            if placer.is_forward() {
                if pin.is_some_and(|pin| start != pin || by_links.start_for(duration) > pin) {
                    culprit = Some(Reason::Pin(id));
                    return false;
                }
                if finish > instance.deadline(activity).min(latest[FINISH]) || start > latest[START]
                {
                    culprit = Some(Reason::Deadline(id));
                    return false;
                }
            }
            least = [least[START].min(start), least[FINISH].min(finish)];
            true
        });
        placer.spans[activity] = least;
        if any_left {
            Ok(least[FINISH])
        } else {
            Err(culprit.unwrap_or_else(|| no_room(instance, activity, stranded)))
        }
    }
}

impl Pass for Windows<'_, '_> {
    type Output = Result<u32, Reason>;
    const IS_RARE: bool = true;

    fn run<P: Profile>(mut self, placer: &mut Placer<'_, P>) -> Self::Output {
        let order = &*placer.instance.network.order;
        let mut last_finish = 0;
        for position in 0..order.len() {
            let activity = match placer.is_forward() {
                true => order[position] as usize,
                false => order[order.len() - 1 - position] as usize,
            };
            last_finish = last_finish.max(self.bound(placer, activity)?);
            // A pinned activity with one mode is a fact, which those after it must work around.
            if let (Some(pin), &[mode]) = (
                placer.instance.pinned_start(activity),
                self.choices.of(activity),
            ) && placer.is_forward()
            {
                placer.place(activity, mode, Some(pin));
            }
        }
        Ok(last_finish)
    }
}
