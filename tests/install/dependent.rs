//! A firmware crate, which `.ci/bindings` builds outside the checkout.

#![no_std]

use mrcpsp::{Error, FixedBuilder, Mode, Settings, Solver};

pub fn makespan(workspace: &mut [u8]) -> Result<Option<u32>, Error> {
    let mut builder = FixedBuilder::<1, 1, 0, 0>::new();
    builder.add_activity(&[Mode::new(3, &[])])?;
    let mut solver = Solver::new(&builder.problem(), &Settings::default(), workspace)?;
    Ok(solver.run().makespan)
}

/// This collides if mrcpsp brings in `std` or a handler of its own.
#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
