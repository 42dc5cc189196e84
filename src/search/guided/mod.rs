use super::Settings;
use super::choices::COST_ONE;
use super::choices::Choices;
use super::prices::Prices;
use super::random::{Chance, Random};
use super::spending::Spending;
use super::workbench::{Score, Workbench};
use crate::decode::*;
use crate::model::NONE;
use crate::model::arena::Arena;

pub(super) struct Guided<'w> {
    n: usize,
    orders: &'w mut [u32],
    modes: &'w mut [u32],
    marks: &'w mut [u8],
    fitness: &'w mut [u64],
    mark: &'w mut [u8],
    size: usize,
    began: u64,
    round: u64,
}

fn population_for(schedules: u64, n: usize) -> usize {
    (((schedules.min(1 << 30) * 12_u32 as u64 / n.max(1) as u64) as u32).isqrt() as usize)
        .clamp(4, 2000)
}

struct Trials<'a, 'w> {
    choices: &'a Choices<'w>,
    spending: &'a mut Spending<'w>,
    random: &'a mut Random,
    chance: Chance,
    per_period: u64,
    overrun: u64,
    extra: usize,
}

impl ModePolicy for Trials<'_, '_> {
    #[inline(always)]
    fn choose<P: Profile>(
        &mut self,
        placer: &Placer<'_, P>,
        activity: usize,
        ready: Ready,
        listed: (u32, Option<u32>),
    ) -> (u32, Option<u32>) {
        if !self.random.happens(self.chance) {
            return listed;
        }
        let (instance, problem) = (placer.instance, &placer.instance.problem);
        let value = |mode: u32, start: u32| {
            (u64::from(start) + u64::from(instance.duration(mode))) * self.per_period
                + (u64::from(self.choices.cost(mode)) << 16)
        };
        let mut best = listed;
        let mut least = listed.1.map_or(u64::MAX, |start| value(listed.0, start));
        for &mode in self.choices.of(activity) {
            if mode == listed.0
                || value(mode, ready.start_for(instance.duration(mode))) >= least
                || self.spending.overrun_after(problem, listed.0, mode) > self.overrun
            {
                continue;
            }
            self.extra += 1;
            if let Some(start) = placer.earliest_start(mode, ready)
                && value(mode, start) < least
            {
                (best, least) = ((mode, Some(start)), value(mode, start));
            }
        }
        if best.0 != listed.0 {
            self.spending.switch(problem, listed.0, best.0);
            self.overrun = self.spending.overrun();
        }
        best
    }
}

impl<'w> Guided<'w> {
    pub(super) fn carve(arena: &mut Arena<'w>, shape: &Shape, settings: &Settings) -> Self {
        let n = shape.activities;
        let capacity = settings.population.map_or(
            population_for(settings.schedules.unwrap_or(1 << 22), n),
            |p| p as usize,
        );
        Self {
            n,
            orders: arena.take_table(capacity, n),
            modes: arena.take_table(capacity, n),
            marks: arena.take_table(capacity, n),
            fitness: arena.take(capacity),
            mark: arena.take(n),
            size: 0,
            began: 0,
            round: 0,
        }
    }

    fn pass(
        &mut self,
        bench: &mut Workbench<'_>,
        prices: &Prices<'_>,
        direction: Direction,
    ) -> u32 {
        let shape = &bench.instance.shape;
        if shape.modes == shape.activities || !bench.effort.affords(2, shape.modes) {
            return bench.pass(direction);
        }
        let overrun = bench.spending.overrun();
        let mut trials = Trials {
            choices: &bench.choices,
            spending: &mut bench.spending,
            random: &mut bench.random,
            chance: Chance::percent(30_u32),
            per_period: (1.2_f32 * (COST_ONE << 16) as f32 / prices.mean_duration) as u64,
            overrun,
            extra: 0,
        };
        let makespan = bench.decoder.run(
            &bench.instance,
            direction,
            Serial {
                order: bench.order,
                modes: bench.modes,
                policy: &mut trials,
            },
        );
        bench.effort.count_placements(self.n + trials.extra);
        makespan.unwrap_or(NONE)
    }

    pub(super) fn evaluate(
        &mut self,
        bench: &mut Workbench<'_>,
        prices: &Prices<'_>,
        radius: usize,
    ) {
        bench.prepare_list(true, false);
        let makespan = self.pass(bench, prices, Direction::Forward);
        let mut score = bench.judge(makespan);
        if !bench.effort.affords(2, 0) {
            return;
        }
        let direction = bench.turn_back(score.makespan);
        let back = self.pass(bench, prices, direction);
        if bench.instance.shape.plain {
            bench.turn_forward(back, back);
            score = Score {
                miss: bench.spending.overrun(),
                makespan: back,
            };
            if score.miss == 0 && back < bench.incumbent.to_beat || 0_u32 == 1 {
                let makespan = bench.pass(Direction::Forward);
                score = bench.judge(makespan);
            }
        } else {
            bench.turn_forward(back, score.makespan);
            let makespan = bench.pass(Direction::Forward);
            score = bench.judge(makespan);
        }
        let cost: u64 = bench
            .modes
            .iter()
            .map(|&m| bench.choices.cost(m) as u64)
            .sum();
        let fitness = if score.miss > 0 {
            (1 << 62) + (score.miss.min(1 << 28) << 32) + score.makespan as u64
        } else {
            ((score.makespan as u64) << 16)
                + (cost as f32 * 0.06_f32 * 64.0 * prices.length / self.n as f32) as u64
        };
        for ((mark, &mode), span) in self
            .mark
            .iter_mut()
            .zip(bench.modes.iter())
            .zip(bench.decoder.spans.iter())
        {
            *mark = (mode * 37).wrapping_add(span[START] * 1_u32) as u8;
        }
        self.admit(bench, fitness, radius);
    }

    fn target(&self, bench: &Workbench<'_>) -> usize {
        population_for(bench.effort.expected.unwrap_or(100000), self.n).min(self.fitness.len())
    }

    fn admit(&mut self, bench: &Workbench<'_>, fitness: u64, radius: usize) {
        let n = self.n;
        let full = self.size >= self.target(bench);
        let worst = (0..self.size).max_by_key(|&i| self.fitness[i]).unwrap_or(0);
        if full && fitness > self.fitness[worst] {
            return;
        }
        let mut nearest = (usize::MAX, 0);
        for i in 0..self.size {
            let d = self.marks[i * n..][..n]
                .iter()
                .zip(self.mark.iter())
                .map(|(a, b)| (a != b) as u16)
                .sum::<u16>() as usize;
            if d < nearest.0 {
                nearest = (d, i);
            }
        }
        let slot = if nearest.0 <= radius && full {
            if fitness > self.fitness[nearest.1] {
                return;
            }
            nearest.1
        } else if full {
            worst
        } else {
            self.size += 1;
            self.size - 1
        };
        self.fitness[slot] = fitness;
        self.orders[slot * n..][..n].copy_from_slice(bench.order);
        self.modes[slot * n..][..n].copy_from_slice(bench.modes);
        self.marks[slot * n..][..n].copy_from_slice(self.mark);
    }

    fn tournament(&self, random: &mut Random) -> usize {
        let (a, b) = (random.index(self.size), random.index(self.size));
        if self.fitness[a] <= self.fitness[b] {
            a
        } else {
            b
        }
    }

    pub(super) fn advance(&mut self, bench: &mut Workbench<'_>, prices: &Prices<'_>) {
        let n = self.n;
        let expected = bench.effort.expected.unwrap_or(100000);
        let left = expected.saturating_sub(bench.effort.schedules());
        let radius = (n as u64 * 10_u32 as u64 * left / expected / 100) as usize;
        if self.size < self.target(bench) {
            for a in 0..n {
                bench.modes[a] = bench.choices.draw(a, NONE, 70_u32, &mut bench.random);
            }
            bench.repair_budgets(usize::MAX);
            list_by_tails(bench, 100_u32);
        } else {
            let (mother, father) = (
                self.tournament(&mut bench.random),
                self.tournament(&mut bench.random),
            );
            let (a, b) = (bench.random.index(n + 1), bench.random.index(n + 1));
            let (a, b) = (a.min(b), a.max(b));
            let taken = &mut *bench.decoder.sorter.counts;
            taken[..n].fill(0);
            let mut at = 0;
            for (parent, end) in [(mother, a), (father, b), (mother, n)] {
                let modes = &self.modes[parent * n..][..n];
                for &id in &self.orders[parent * n..][..n] {
                    if at == end {
                        break;
                    }
                    if taken[id as usize] == 0 {
                        taken[id as usize] = 1;
                        bench.order[at] = id;
                        bench.modes[id as usize] = modes[id as usize];
                        at += 1;
                    }
                }
            }
            let mut keep = usize::MAX;
            for _ in 0..bench.random.below(3_u32) {
                let a = bench.random.index(n);
                if 0_u32 == 1 {
                    keep = a;
                }
                bench.modes[a] = bench.choices.draw(
                    a,
                    if 0_u32 == 1 { bench.modes[a] } else { NONE },
                    140_u32,
                    &mut bench.random,
                );
            }
            for _ in 0..bench.random.below(5_u32) {
                shift(bench);
            }
            bench.repair_budgets(keep);
        }
        self.evaluate(bench, prices, radius);
    }
}

fn shift(bench: &mut Workbench<'_>) {
    let n = bench.order.len();
    let from = bench.random.index(n);
    let id = bench.order[from] as usize;
    let net = &bench.instance.network;
    let (preds, succs) = (net.predecessors.of(id), net.successors.of(id));
    let mut low = from;
    while low > 0 && !preds.contains(&bench.order[low - 1]) {
        low -= 1;
    }
    let mut high = from;
    while high + 1 < n && !succs.contains(&bench.order[high + 1]) {
        high += 1;
    }
    let to = low + bench.random.index(high - low + 1);
    if to < from {
        bench.order[to..=from].rotate_right(1);
    } else {
        bench.order[from..=to].rotate_left(1);
    }
}

pub(super) fn list_by_tails(bench: &mut Workbench<'_>, noise: u32) {
    let instance = &bench.instance;
    let spans = &mut *bench.decoder.spans;
    let mut longest = 0;
    for &id in instance.network.order.iter().rev() {
        let a = id as usize;
        let d = instance.duration(bench.modes[a]);
        let after = instance
            .network
            .successors
            .of(a)
            .iter()
            .map(|&s| spans[s as usize][FINISH])
            .max()
            .unwrap_or(0);
        let after = after.max(instance.shape.horizon.saturating_sub(instance.deadline(a)));
        let t = after.saturating_add(d).saturating_add(
            bench
                .random
                .below((d as u64 * noise as u64 / 100) as u32 + 1),
        );
        spans[a][FINISH] = t;
        longest = longest.max(t);
    }
    bench.order.copy_from_slice(instance.network.order);
    bench.decoder.sorter.sort(bench.order, longest, |id| {
        longest - spans[id as usize][FINISH]
    });
}
