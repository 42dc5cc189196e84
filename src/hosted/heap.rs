//! The builder's storage where there is an allocator.

use std::vec;
use std::vec::Vec;

use crate::model::storage::{Column, Columns, DemandTable};
use crate::model::{BuilderIn, Storage};

/// A builder that grows as needed.
pub type Builder = BuilderIn<Heap>;

/// Storage on the heap.
#[derive(Debug)]
pub struct Heap(());

impl Storage for Heap {}

impl Columns for Heap {
    type PerActivity = Vec<u32>;
    type PerMode = Vec<u32>;
    type PerResource = Vec<u32>;
    type PerLink<T> = Vec<T>;
    type PerChange = Vec<u32>;
    type Demands = GrowingTable;
}

impl<T> Column<T> for Vec<T> {
    const EMPTY: Self = Self::new();

    fn room(&self) -> usize {
        usize::MAX
    }

    fn insert_at(&mut self, index: usize, value: T) {
        self.insert(index, value);
    }
}

pub struct GrowingTable {
    cells: Vec<u32>,
    stride: usize,
}

impl DemandTable for GrowingTable {
    const EMPTY: Self = Self {
        cells: Vec::new(),
        stride: 0,
    };

    fn stride(&self) -> usize {
        self.stride
    }

    fn cells(&self) -> &[u32] {
        &self.cells
    }

    fn widen_to(&mut self, resources: usize, modes: usize) {
        let mut wider = vec![0; modes * resources];
        for (mode, row) in wider.chunks_exact_mut(resources).enumerate() {
            row[..self.stride].copy_from_slice(&self.cells[mode * self.stride..][..self.stride]);
        }
        (self.cells, self.stride) = (wider, resources);
    }

    fn add_row(&mut self) -> &mut [u32] {
        let start = self.cells.len();
        self.cells.resize(start + self.stride, 0);
        &mut self.cells[start..]
    }
}
