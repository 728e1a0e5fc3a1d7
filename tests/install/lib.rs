//! The root of a library without `std`, which `.ci/steps/install` builds outside the checkout.

#![no_std]
#![deny(warnings, missing_docs)]

extern crate alloc;

pub mod every_feature;

#[panic_handler]
fn halt(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
