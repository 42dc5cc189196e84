//! The lanes' kernel for x86-64 processors with AVX2: a block per instruction.

#![expect(unsafe_code)]

use core::arch::x86_64::{
    __cpuid, __cpuid_count, __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8,
    _mm256_or_si256, _mm256_set1_epi8, _mm256_setzero_si256, _mm256_sub_epi8, _mm256_subs_epu8,
    _xgetbv,
};
use core::mem::transmute;

use super::lanes::{BLOCK, Cell, Kernel};

/// Proof that the processor has AVX2, BMI1, BMI2 and LZCNT: only [`Avx2::detect`] makes one.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    /// Asks the processor itself, since the core has no `std` to ask and no global to cache in.
    #[allow(unused_unsafe, reason = "`__cpuid` is safe on newer compilers only")]
    pub(super) fn detect() -> Option<Self> {
        const OSXSAVE_AND_AVX: u32 = 1 << 27 | 1 << 28;
        const BMI1_AVX2_AND_BMI2: u32 = 1 << 3 | 1 << 5 | 1 << 8;
        const LZCNT: u32 = 1 << 5;
        const SAVES_VECTOR_REGISTERS: u64 = 0b110;
        // SAFETY: every x86-64 processor has CPUID, and XGETBV runs only once OSXSAVE shows it.
        let found = !cfg!(miri)
            && unsafe {
                __cpuid(0).eax >= 7
                    && __cpuid(1).ecx & OSXSAVE_AND_AVX == OSXSAVE_AND_AVX
                    && __cpuid_count(7, 0).ebx & BMI1_AVX2_AND_BMI2 == BMI1_AVX2_AND_BMI2
                    && __cpuid(0x8000_0001).ecx & LZCNT == LZCNT
                    && _xgetbv(0) & SAVES_VECTOR_REGISTERS == SAVES_VECTOR_REGISTERS
            };
        found.then_some(Self(()))
    }

    /// Runs `work` compiled for these instructions, so that the kernel is inlined into it.
    #[inline(always)]
    pub(super) fn enable<T>(self, work: impl FnOnce() -> T) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
        fn enabled<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: `self` proves that the processor has them.
        unsafe { enabled(work) }
    }
}

#[inline(always)]
fn vector(cell: Cell) -> __m256i {
    // SAFETY: both are 32 bytes for which any bits are valid.
    unsafe { transmute(cell) }
}

impl Kernel for Avx2 {
    #[inline(always)]
    fn fitting(self, [low, high]: [&[Cell]; 2], demands: &[u8]) -> u64 {
        // SAFETY: `self` proves that the processor has AVX2; nothing here touches raw memory.
        unsafe {
            let zero = _mm256_setzero_si256();
            let (mut short_low, mut short_high) = (zero, zero);
            for ((low, high), &demand) in low.iter().zip(high).zip(demands) {
                let demand = _mm256_set1_epi8(demand as i8);
                short_low = _mm256_or_si256(short_low, _mm256_subs_epu8(demand, vector(*low)));
                short_high = _mm256_or_si256(short_high, _mm256_subs_epu8(demand, vector(*high)));
            }
            let low = _mm256_movemask_epi8(_mm256_cmpeq_epi8(short_low, zero)) as u32;
            let high = _mm256_movemask_epi8(_mm256_cmpeq_epi8(short_high, zero)) as u32;
            u64::from(high) << BLOCK | u64::from(low)
        }
    }

    #[inline(always)]
    fn take(self, [low, high]: [&mut [Cell]; 2], demands: &[u8], masks: &[Cell]) {
        // SAFETY: `self` proves that the processor has AVX2, and a vector is a valid cell.
        unsafe {
            for ((low, high), &demand) in low.iter_mut().zip(high).zip(demands) {
                let demand = _mm256_set1_epi8(demand as i8);
                for (cell, &mask) in [low, high].into_iter().zip(masks) {
                    let left =
                        _mm256_sub_epi8(vector(*cell), _mm256_and_si256(vector(mask), demand));
                    *cell = transmute::<__m256i, Cell>(left);
                }
            }
        }
    }
}
