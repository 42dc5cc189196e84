# Shared by the scripts beside it, which run from the root of the checkout.
# shellcheck shell=bash

here=ffi-examples/cortex-m
out=${CARGO_TARGET_DIR:-target}/cortex-m
cflags=(-std=c99 -Os -Wall -Wextra -Werror -Iinclude)
mkdir -p "$out"

# The example leaves the two-level algorithm out of flash, unless BOTH_ALGORITHMS is set.
algorithms=(--cfg mrcpsp_guided_only)
[[ -z ${BOTH_ALGORITHMS:-} ]] || algorithms=()

# archive TARGET: builds the bare-metal library and prints its path. Without the target's
# prebuilt core, it compiles core from source with Debian's rustc-web, cargo-web and rust-web-src.
archive() {
    local cargo=(cargo)
    if [[ ! -d $(rustc --print target-libdir --target "$1") ]]; then
        if [[ ! -x /usr/bin/cargo ]]; then
            echo "run: rustup target add $1" >&2
            return 1
        fi
        cargo=(env RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc /usr/bin/cargo -Zbuild-std=core)
    fi
    "${cargo[@]}" rustc --quiet --locked --lib --crate-type staticlib --profile firmware --target "$1" \
        --no-default-features --features ffi,panic-handler --target-dir "$out" -- "${algorithms[@]}" >&2 || return
    echo "$out/$1/firmware/libmrcpsp.a"
}

# on_host SOURCES_AND_FLAGS...: compiles $out/host against the hosted library.
on_host() {
    CARGO_PROFILE_DEV_OPT_LEVEL=1 CARGO_PROFILE_DEV_DEBUG=false cargo rustc --quiet --locked --lib \
        --crate-type staticlib --no-default-features --features "${features:-ffi,std}" --target-dir "$out"
    cc "${cflags[@]}" "$@" "$out/debug/libmrcpsp.a" -lpthread -ldl -lm -o "$out/host"
}

# on_board BOARD FLAGS...: links $out/BOARD.elf, runs it and leaves its output in $out/BOARD.txt.
on_board() {
    local board=$1 cpu target library
    case $board in
        mps2-an386) cpu=cortex-m4 target=thumbv7em-none-eabi ;;
        microbit) cpu=cortex-m0 target=thumbv6m-none-eabi ;;
    esac
    library=$(archive "$target")
    arm-none-eabi-gcc "${cflags[@]}" "${@:2}" -mcpu="$cpu" -mthumb -ffreestanding -nostdlib \
        -T "$here/firmware.ld" -Wl,--gc-sections,-z,noexecstack "$here/main.c" "$here/board.c" \
        "$library" -lgcc -o "$out/$board.elf"
    if ! timeout 300 qemu-system-arm -M "$board" -nographic -semihosting -kernel "$out/$board.elf" \
        </dev/null 2>"$out/$board.txt"; then
        cat "$out/$board.txt" >&2
        return 1
    fi
}

# figure BOARD LABEL: a number that the firmware printed.
figure() { sed -n "s/^$2 //p" "$out/$1.txt"; }
