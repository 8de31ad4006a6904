//! Asks the system whether it has memory to spare, without using any.
//!
//! Rust aborts when a small allocation fails, as for a message or a `Box`. So arrays and threads, which can fail with
//! an error, are refused while there is still room for those.

#![allow(unsafe_code)]

/// What must be left after an array has grown.
pub(super) const AFTER_ARRAY: usize = 4 << 20;
/// What must be free before a thread starts: its stack, and the 128 MiB that glibc maps to align a thread's arena.
/// A thread without an arena asks the system for every small allocation, and would be the first to fail.
pub(super) const BEFORE_THREAD: usize = 160 << 20;

/// Whether `bytes` could be mapped now. This bypasses the allocator, whose caches and statistics stay as they are.
#[cfg(unix)]
pub(super) fn exists(bytes: usize) -> bool {
    let (access, kind) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANON);
    // SAFETY: the system chooses the address of the mapping, which is never touched and is unmapped at once.
    unsafe {
        let start = libc::mmap(std::ptr::null_mut(), bytes, access, kind, -1, 0);
        start != libc::MAP_FAILED && libc::munmap(start, bytes) == 0
    }
}

/// Whether `bytes` could be allocated now.
#[cfg(not(unix))]
pub(super) fn exists(bytes: usize) -> bool {
    std::hint::black_box(&mut Vec::<u8>::new()).try_reserve_exact(bytes).is_ok()
}
