//! Asks Linux for huge pages behind large arrays, which are mostly read at random.

#![allow(unsafe_code)]

/// Smaller arrays hold no whole huge page for certain.
pub(super) const HUGE_FROM: usize = 4 << 20;

/// Advises that the allocation of so many `bytes` at `start` be backed by huge pages. The system may decline.
#[cfg(target_os = "linux")]
pub(super) fn prefer_huge(start: *mut u8, bytes: usize) {
    // SAFETY: the advice changes no contents, and an address that it cannot take only gives an error.
    unsafe {
        // The whole first page is included, since a mapping that is split in two could not grow in place.
        let before = start.addr() % libc::sysconf(libc::_SC_PAGESIZE).max(1) as usize;
        libc::madvise(start.wrapping_sub(before).cast(), before + bytes, libc::MADV_HUGEPAGE);
    }
}

#[cfg(not(target_os = "linux"))]
pub(super) fn prefer_huge(_: *mut u8, _: usize) {}
