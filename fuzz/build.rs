//! Compiles the C half of the `c_api` target.

fn main() {
    println!("cargo::rerun-if-changed=../tests/c_api");
    println!("cargo::rerun-if-changed=../include");
    println!(
        "cargo::rustc-link-search={}",
        std::env::var("OUT_DIR").unwrap()
    );
    cc::Build::new()
        .file("../tests/c_api/exercise.c")
        .include("../include")
        .cargo_metadata(false)
        .compile("exercise");
}
