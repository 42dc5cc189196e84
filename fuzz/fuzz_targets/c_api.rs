//! The C entry points, called from C through the real header by `tests/c_api/exercise.c`.

#![no_main]

// Nothing in Rust names the library, so this is what links it.
use mrcpsp as _;

#[link(name = "exercise", kind = "static")]
unsafe extern "C" {
    fn exercise(bytes: *const u8, length: usize);
}

// SAFETY: the pointer and the length are those of one slice.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| unsafe { exercise(bytes.as_ptr(), bytes.len()) });
