//! Where a builder keeps its arrays.

use core::ops::DerefMut;

/// The memory behind a [`BuilderIn`](super::BuilderIn). Only this crate implements it.
pub trait Storage: Columns {}

/// A growing array. The builder asks for room before it adds anything.
pub trait Column<T>: DerefMut<Target = [T]> {
    const EMPTY: Self;
    fn room(&self) -> usize;
    fn insert_at(&mut self, index: usize, value: T);

    fn append_one(&mut self, value: T) {
        self.insert_at(self.len(), value);
    }
}

/// A row of demands per mode.
pub trait DemandTable {
    const EMPTY: Self;
    fn stride(&self) -> usize;
    fn cells(&self) -> &[u32];
    fn widen_to(&mut self, resources: usize, modes: usize);
    fn add_row(&mut self) -> &mut [u32];
}

pub trait Columns {
    type PerActivity: Column<u32>;
    type PerMode: Column<u32>;
    type PerResource: Column<u32>;
    type PerLink<T>: Column<T>;
    type PerChange: Column<u32>;
    type Demands: DemandTable;
}

/// Storage inside the builder itself, for up to this many of each thing. `MODES` counts the
/// modes of all activities together.
#[derive(Debug)]
pub struct Fixed<
    const ACTIVITIES: usize,
    const MODES: usize,
    const RESOURCES: usize,
    const LINKS: usize,
    const CHANGES: usize,
>(());

impl<const A: usize, const M: usize, const R: usize, const L: usize, const C: usize> Storage
    for Fixed<A, M, R, L, C>
{
}

impl<const A: usize, const M: usize, const R: usize, const L: usize, const C: usize> Columns
    for Fixed<A, M, R, L, C>
{
    type PerActivity = heapless::Vec<u32, A>;
    type PerMode = heapless::Vec<u32, M>;
    type PerResource = heapless::Vec<u32, R>;
    type PerLink<T> = heapless::Vec<T, L>;
    type PerChange = heapless::Vec<u32, C>;
    type Demands = heapless::Vec<[u32; R], M>;
}

impl<T, const N: usize> Column<T> for heapless::Vec<T, N> {
    const EMPTY: Self = Self::new();

    fn room(&self) -> usize {
        N - self.len()
    }

    fn insert_at(&mut self, index: usize, value: T) {
        self.insert(index, value).ok();
    }
}

impl<const R: usize, const M: usize> DemandTable for heapless::Vec<[u32; R], M> {
    const EMPTY: Self = Self::new();

    fn stride(&self) -> usize {
        R
    }

    fn cells(&self) -> &[u32] {
        self.as_flattened()
    }

    /// Rows have their full width from the start.
    fn widen_to(&mut self, _resources: usize, _modes: usize) {}

    fn add_row(&mut self) -> &mut [u32] {
        self.append_one([0; R]);
        self.last_mut().map_or(&mut [], |row| row)
    }
}
