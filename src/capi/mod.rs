//! The C ABI: conversion and error mapping only. cbindgen turns this folder into `include/flange.h`.
//!
//! The safety contract of every function is the one at the top of that header (see `cbindgen.toml`): a pointer is NULL
//! or valid for its type and length. The last line of each function's comment is read by the tests, which try NULL for
//! every pointer that it does not list.
#![allow(unsafe_code, non_camel_case_types)]

#[macro_use]
mod convert;
mod failure;
mod guard;
#[cfg(target_os = "linux")]
mod sigpipe;

mod status;

mod constants;

mod last_error;

mod controls;
mod options;
mod settings;

mod buffer;
mod handles;
mod notes;
mod parameters;

mod matrix;
mod result;

mod graded_matrix;

mod complex;
mod filtration;
mod module;
mod resolution;

mod axes;
mod balls;
mod barcodes;
mod build;
mod cloud;
mod coarsen;
mod cycles;
mod distances;
mod features;
mod grid;
mod injective;
mod kind;
mod locations;
mod origins;
mod pictures;
mod presentation;
mod query;
mod summands;
mod traced;

mod document;
mod table;
mod write;

mod copies;
mod forwards;
mod sizes;
