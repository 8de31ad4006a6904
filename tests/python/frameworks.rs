//! The gradients in PyTorch and JAX, which `.ci/fetch-frameworks` downloads and no test does.

use std::process::Command;

use crate::wheel::wheel;
use crate::{checkout, common, kept, pytest};

fn with_frameworks(tests: &str) {
    let home = checkout("target/frameworks");
    if !home.join("ready").exists() {
        common::missing("a Python with PyTorch and JAX, from .ci/fetch-frameworks,");
    } else if wheel().is_some() {
        let mut python = Command::new(home.join("bin/python"));
        python.env("PYTHONPATH", kept("package"));
        pytest(python.env_remove("PYTHONDONTWRITEBYTECODE").env("PYTHONPYCACHEPREFIX", kept("bytecode")), tests);
    }
}

#[test]
fn gradients_work_in_pytorch_and_jax() {
    with_frameworks("with_frameworks");
}
