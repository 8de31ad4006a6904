//! Arrays come in as `bytes`, which no other thread can change while a call runs, and go out as `bytearray`s.

use std::marker::PhantomData;
use std::ops::Deref;

use bytemuck::Pod;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyByteArray;

/// An argument.
pub struct In<T>(PyBackedBytes, PhantomData<T>);

impl<T: Pod> FromPyObject<'_, '_> for In<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let bytes: PyBackedBytes = object.extract()?;
        bytemuck::try_cast_slice::<u8, T>(&bytes).map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self(bytes, PhantomData))
    }
}

impl<T: Pod> Deref for In<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        bytemuck::cast_slice(&self.0)
    }
}

pub fn slices<T: Pod>(arrays: &[In<T>]) -> Vec<&[T]> {
    arrays.iter().map(|array| &**array).collect()
}

/// A result.
pub struct Out<T>(pub Vec<T>);

impl<'py, T: Pod> IntoPyObject<'py> for Out<T> {
    type Target = PyByteArray;
    type Output = Bound<'py, PyByteArray>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        copied(py, &self.0)
    }
}

/// A copy of `items`; `MemoryError` if there is no room for it.
pub fn copied<'py, T: Pod>(py: Python<'py>, items: &[T]) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, size_of_val(items), |bytes| {
        bytes.copy_from_slice(bytemuck::cast_slice(items));
        Ok(())
    })
}

/// Like [`copied`], for `count` items that are not yet side by side.
pub fn collected<T: Pod>(
    py: Python<'_>,
    count: usize,
    items: impl Iterator<Item = T>,
) -> PyResult<Bound<'_, PyByteArray>> {
    PyByteArray::new_with(py, count * size_of::<T>(), |bytes| {
        for (place, item) in bytes.chunks_exact_mut(size_of::<T>()).zip(items) {
            place.copy_from_slice(bytemuck::bytes_of(&item));
        }
        Ok(())
    })
}
