//! The paper's example through the exported C functions, from arrays to Φ, with every handle freed.
#![allow(unsafe_code)]

use std::ffi::c_void;
use std::ptr::{null, null_mut};

type Handle = *mut c_void;

unsafe extern "C" {
    fn flange_parameters_new(count: usize, out: *mut Handle) -> i32;
    fn flange_matrix_new(
        field: u64,
        height: usize,
        offsets: *const u64,
        offsets_length: usize,
        rows: *const u32,
        rows_length: usize,
        numerators: *const i64,
        numerators_length: usize,
        denominators: *const i64,
        denominators_length: usize,
        options: Handle,
        out: *mut Handle,
    ) -> i32;
    fn flange_complex_new(
        parameters: Handle,
        field: u64,
        grades: *const *const f64,
        lengths: *const usize,
        grades_length: usize,
        boundaries: *const Handle,
        boundaries_length: usize,
        options: Handle,
        out: *mut Handle,
    ) -> i32;
    fn flange_resolve(input: Handle, degree: usize, options: Handle, out: *mut Handle) -> i32;
    fn flange_present(resolution: Handle, options: Handle, out: *mut Handle) -> i32;
    fn flange_presentation_shape(phi: Handle, generators: *mut usize, rows: *mut usize, entries: *mut usize) -> i32;
    fn flange_parameters_free(parameters: Handle);
    fn flange_matrix_free(matrix: Handle);
    fn flange_complex_free(input: Handle);
    fn flange_resolution_free(resolution: Handle);
    fn flange_presentation_free(phi: Handle);
}

const RATIONALS: u64 = 0;
const GRADES: [&[f64]; 3] = [&[0.0, 1.0, 1.0, 0.0], &[0.0, 3.0, 1.0, 2.0, 2.0, 1.0, 3.0, 0.0], &[2.0, 2.0, 3.0, 3.0]];

fn made(make: impl FnOnce(*mut Handle) -> i32) -> Handle {
    let mut handle = null_mut();
    assert_eq!(make(&mut handle), 0);
    handle
}

fn matrix(height: usize, offsets: &[u64], rows: &[u32], values: &[i64]) -> Handle {
    let (starts, ends, entries) = (offsets.as_ptr(), offsets.len(), values.len());
    let (rows, count, values) = (rows.as_ptr(), rows.len(), values.as_ptr());
    // SAFETY: each array comes with its own length.
    made(|out| unsafe {
        flange_matrix_new(RATIONALS, height, starts, ends, rows, count, values, entries, null(), 0, null_mut(), out)
    })
}

pub fn paper_example() {
    let boundaries = [
        matrix(2, &[0, 1, 3, 5, 6], &[0, 0, 1, 0, 1, 1], &[1, 1, -1, 1, -1, 1]),
        matrix(4, &[0, 2, 5], &[1, 2, 0, 1, 3], &[1, -1, 1, -1, -1]),
    ];
    let (grades, lengths, defaults) = (GRADES.map(<[f64]>::as_ptr), GRADES.map(<[f64]>::len), null_mut());
    let mut shape = (0, 0, 0);
    // SAFETY: the arrays have the lengths given, and each handle is freed once, after its last use.
    unsafe {
        let parameters = made(|out| flange_parameters_new(2, out));
        let (grades, lengths, maps) = (grades.as_ptr(), lengths.as_ptr(), boundaries.as_ptr());
        let input = made(|out| flange_complex_new(parameters, RATIONALS, grades, lengths, 3, maps, 2, defaults, out));
        let resolution = made(|out| flange_resolve(input, 0, defaults, out));
        let phi = made(|out| flange_present(resolution, defaults, out));
        assert_eq!(flange_presentation_shape(phi, &mut shape.0, &mut shape.1, &mut shape.2), 0);
        flange_presentation_free(phi);
        flange_resolution_free(resolution);
        flange_complex_free(input);
        flange_parameters_free(parameters);
        boundaries.into_iter().for_each(|matrix| flange_matrix_free(matrix));
    }
    assert_eq!(shape, (2, 2, 3));
}
