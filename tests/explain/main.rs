//! Floats, holds and the critical chain, judged by moving activities and checking the result.

mod cases;
mod shifting;
