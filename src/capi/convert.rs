//! Turns C arguments into references and slices, and results into outputs. An output is checked before the work and
//! written after it, so a call that fails writes nothing.

use std::ffi::{CStr, c_char};
use std::ops::Deref;
use std::path::Path;

use super::failure::{Failure, Outcome};
use super::guard::guard;
use super::status::flange_status;
use crate::control::Buffer;
use crate::error::{Error, IndexKind};

/// The object behind a handle.
macro_rules! get {
    ($handle:ident) => {
        &$handle.ok_or($crate::capi::failure::Failure::Null(stringify!($handle)))?.0
    };
}

/// An input array as a slice.
macro_rules! array {
    ($pointer:ident, $length:expr) => {
        $crate::capi::convert::array($pointer, $length, stringify!($pointer))?
    };
}

/// Makes the first type the handle of the second.
macro_rules! handle {
    ($handle:ty, $object:ty) => {
        impl From<$object> for $handle {
            fn from(object: $object) -> Self {
                Self(object)
            }
        }

        impl std::ops::Deref for $handle {
            type Target = $object;

            fn deref(&self) -> &$object {
                &self.0
            }
        }
    };
}

pub(super) unsafe fn array<'a, T>(pointer: *const T, length: usize, name: &'static str) -> Outcome<&'a [T]> {
    if length == 0 {
        return Ok(&[]);
    }
    if pointer.is_null() {
        return Err(Failure::Null(name));
    }
    // Most often a negative number that was cast.
    if length > isize::MAX as usize / size_of::<T>() {
        return Err(Error::argument(format!("the length of `{name}`, {length}, is more than memory can hold")).into());
    }
    Ok(unsafe { std::slice::from_raw_parts(pointer, length) })
}

/// An array for which an empty one stands for the default.
pub(super) fn given<T>(items: &[T]) -> Option<&[T]> {
    (!items.is_empty()).then_some(items)
}

/// `count` arrays, each with its own length.
pub(super) unsafe fn lists<'a, T>(
    pointers: *const *const T,
    lengths: *const usize,
    count: usize,
    name: &'static str,
) -> Outcome<Buffer<&'a [T]>> {
    let mut lists = Buffer::new();
    unsafe {
        for (&pointer, &length) in array(pointers, count, name)?.iter().zip(array!(lengths, count)) {
            lists.push(array(pointer, length, name)?)?;
        }
    }
    Ok(lists)
}

/// The objects behind an array of handles.
pub(super) unsafe fn objects<T: Clone, H: Deref<Target = T>>(
    handles: *const *const H,
    length: usize,
    name: &'static str,
) -> Outcome<Buffer<T>> {
    let mut objects = Buffer::new();
    unsafe {
        for handle in array(handles, length, name)? {
            objects.push(T::clone(handle.as_ref().ok_or(Failure::Null(name))?))?;
        }
    }
    Ok(objects)
}

/// One of the `what`s in a result.
pub(super) fn item<'a, T>(items: &'a [T], index: usize, what: &str) -> Outcome<&'a T> {
    let absent = || {
        let error = Error::argument(format!("there is no {what} ")).index(IndexKind::Item, index);
        error.then(format!(" among {}", items.len())).into()
    };
    items.get(index).ok_or_else(absent)
}

unsafe fn bytes<'a>(pointer: *const c_char, name: &'static str) -> Outcome<&'a [u8]> {
    if pointer.is_null() { Err(Failure::Null(name)) } else { Ok(unsafe { CStr::from_ptr(pointer) }.to_bytes()) }
}

pub(super) unsafe fn string<'a>(pointer: *const c_char, name: &'static str) -> Outcome<&'a str> {
    Ok(str::from_utf8(unsafe { bytes(pointer, name) }?)
        .map_err(|_| Error::argument(format!("`{name}` is not UTF-8")))?)
}

/// On Unix a path is any bytes.
pub(super) unsafe fn file<'a>(path: *const c_char) -> Outcome<&'a Path> {
    #[cfg(unix)]
    let path = <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(unsafe { bytes(path, "path") }?);
    #[cfg(not(unix))]
    let path = unsafe { string(path, "path") }?;
    Ok(Path::new(path))
}

/// An output, which is NULL if it is not wanted. It may be uninitialized, and may be another output too, so it is never a reference.
pub(super) struct Slot<T>(*mut T);

impl<T> Slot<T> {
    /// One of several outputs.
    pub unsafe fn wanted(pointer: *mut T) -> Self {
        Self(pointer)
    }

    pub fn set(self, value: T) {
        self.set_with(|| value);
    }

    /// For a value that would leak if it were not handed over.
    pub fn set_with(self, value: impl FnOnce() -> T) {
        if !self.0.is_null() {
            unsafe { self.0.write(value()) }
        }
    }
}

/// One of several outputs as a [`Slot`].
macro_rules! slot {
    ($pointer:ident) => {
        $crate::capi::convert::Slot::wanted($pointer)
    };
}

/// An output array.
pub(super) struct Slots<T> {
    pointer: *mut T,
    capacity: usize,
}

impl<T> Slots<T> {
    pub unsafe fn new(pointer: *mut T, capacity: usize, name: &'static str) -> Outcome<Self> {
        if pointer.is_null() && capacity > 0 { Err(Failure::Null(name)) } else { Ok(Self { pointer, capacity }) }
    }

    pub fn require(&self, needed: usize) -> Outcome<()> {
        if needed > self.capacity { Err(Failure::TooSmall { needed, capacity: self.capacity }) } else { Ok(()) }
    }

    /// Writes all of `items` or none, and returns their number.
    pub fn fill(self, items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>) -> Outcome<usize> {
        let items = items.into_iter();
        let length = items.len();
        self.require(length)?;
        for (i, item) in items.take(length).enumerate() {
            unsafe { self.pointer.add(i).write(item) }
        }
        Ok(length)
    }
}

pub(super) fn boxed<T, H: From<T>>(object: T) -> *mut H {
    Box::into_raw(Box::new(object.into()))
}

/// A call whose output is one value.
pub(super) unsafe fn put<T>(out: *mut T, work: impl FnOnce() -> Outcome<T>) -> flange_status {
    guard(|| {
        if out.is_null() {
            return Err(Failure::Null("out"));
        }
        unsafe { slot!(out) }.set(work()?);
        Ok(())
    })
}

/// A call whose output is a new handle.
pub(super) unsafe fn give<T, H: From<T>>(out: *mut *mut H, work: impl FnOnce() -> Outcome<T>) -> flange_status {
    unsafe { put(out, || work().map(boxed)) }
}

/// A call whose output is an array of a length that the caller knows.
pub(super) unsafe fn fill<I: IntoIterator<IntoIter: ExactSizeIterator>>(
    out: *mut I::Item,
    capacity: usize,
    work: impl FnOnce() -> Outcome<I>,
) -> flange_status {
    guard(|| unsafe { Slots::new(out, capacity, "out") }?.fill(work()?).map(drop))
}

/// A call whose output is an array and its length. The length is written even if the array does not fit.
pub(super) unsafe fn fill_some<I: IntoIterator<IntoIter: ExactSizeIterator>>(
    out: *mut I::Item,
    capacity: usize,
    length: *mut usize,
    work: impl FnOnce() -> Outcome<I>,
) -> flange_status {
    guard(|| {
        let (out, length) = unsafe { (Slots::new(out, capacity, "out")?, slot!(length)) };
        let items = work()?.into_iter();
        length.set(items.len());
        out.fill(items).map(drop)
    })
}

/// Frees a handle. It leaves the thread's last error alone, since a garbage collector may call it at any time.
pub(super) unsafe fn free<H>(handle: *mut H) {
    if !handle.is_null() {
        drop(unsafe { Box::from_raw(handle) });
    }
}
