//! The C and C++ interfaces, as their users meet them: installed, compiled against, and run under valgrind.
#![cfg(target_os = "linux")]

#[path = "../common/mod.rs"]
mod common;
#[path = "../common/questions.rs"]
mod questions;

mod arguments;
mod examples;
mod header;
mod install;
mod prefix;
mod programs;
mod release;
mod toolchain;
