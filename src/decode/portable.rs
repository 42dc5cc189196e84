//! The lanes' kernel in plain Rust, in loops that a compiler can vectorize for any target.

use core::ops::Range;

use super::lanes::{BLOCK, Cell, Kernel};

#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Kernel for Portable {
    #[inline(always)]
    fn fitting(self, window: [&[Cell]; 2], demands: &[u8]) -> u64 {
        /// Multiplying by this gathers the lowest bit of each byte in the top byte.
        const GATHER: u64 = 0x0102_0408_1020_4080;
        let mut fits: [Cell; 2] = [[1; BLOCK as usize]; 2];
        for (fits, cells) in fits.iter_mut().zip(window) {
            for (cell, &demand) in cells.iter().zip(demands) {
                for (fit, &free) in fits.iter_mut().zip(cell) {
                    *fit &= u8::from(free >= demand);
                }
            }
        }
        let eights = fits.as_flattened().as_chunks().0.iter().rev();
        eights.fold(0, |bits, &eight| {
            bits << 8 | u64::from_le_bytes(eight).wrapping_mul(GATHER) >> 56
        })
    }

    #[inline(always)]
    fn take(self, window: [&mut [Cell]; 2], demands: &[u8], periods: Range<u32>) {
        let (first, length) = (periods.start as u8, periods.len() as u8);
        for (cells, base) in window.into_iter().zip([0, BLOCK as u8]) {
            let within = |lane: usize| (base + lane as u8).wrapping_sub(first) < length;
            let mask: Cell = core::array::from_fn(|lane| u8::from(within(lane)).wrapping_neg());
            for (cell, &demand) in cells.iter_mut().zip(demands) {
                for (free, mask) in cell.iter_mut().zip(mask) {
                    *free -= demand & mask;
                }
            }
        }
    }
}
