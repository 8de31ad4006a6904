//! Makes a file appear whole or not at all: it is written beside its place, and then renamed.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};

/// The links that are followed, as on Linux.
const LINKS: usize = 40;

/// Puts at `path` what `write` writes. If anything fails, an earlier file stays as it was and no other is left.
///
/// A symbolic link is followed and stays, and an earlier file's permissions are kept. What is no regular file, such as
/// a pipe or `/dev/stdout`, is written directly.
pub fn write_atomically(path: impl AsRef<Path>, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let path = path.as_ref();
    replace(path, write).map_err(|error| match (error.kind(), error.file()) {
        (ErrorKind::Io, None) => error.in_file(path.display().to_string()),
        _ => error,
    })
}

fn replace(path: &Path, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut target = std::path::absolute(path)?;
    for _ in 0..LINKS {
        if let Some(stream) = open_descriptor(&target)? {
            return write_buffered(&stream, write);
        }
        let Ok(link) = fs::read_link(&target) else { break };
        target = folder(&target).join(link);
    }
    // Opening refuses a file that is read-only, which renaming would not.
    let earlier = match OpenOptions::new().write(true).open(&target) {
        Ok(file) => match file.metadata()? {
            metadata if metadata.is_file() => Some(metadata),
            _ => return write_buffered(&file, write),
        },
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error.into()),
    };
    let create = |path: &Path| {
        let mut options = OpenOptions::new();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, if earlier.is_some() { 0o600 } else { 0o666 });
        options.write(true).create_new(true).open(path)
    };
    let draft = tempfile::Builder::new().prefix(".flange-").make_in(folder(&target), create)?;
    write_buffered(draft.as_file(), write)?;
    if let Some(earlier) = earlier {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, but any member may keep its group.
            let _ = fchown(draft.as_file(), Some(earlier.uid()), Some(earlier.gid()))
                .or_else(|_| fchown(draft.as_file(), None, Some(earlier.gid())));
        }
        // Network drives and FAT keep no permissions.
        match draft.as_file().set_permissions(earlier.permissions()) {
            Err(error) if is_unsupported(&error) || error.kind() == io::ErrorKind::PermissionDenied => {}
            outcome => outcome?,
        }
    }
    sync(draft.as_file())?;
    draft.persist(&target).map(drop).map_err(|failure| Error::from(failure.error))
}

/// Some file systems report a full disk only now, and some have no sync at all.
fn sync(file: &File) -> io::Result<()> {
    let outcome = file.sync_data();
    // That is a full sync on macOS, which network drives refuse.
    #[cfg(target_vendor = "apple")]
    #[allow(unsafe_code)]
    let outcome = outcome.or_else(|error| {
        // SAFETY: the descriptor is open for as long as `file` is borrowed.
        let has_failed = || unsafe { libc::fsync(std::os::fd::AsRawFd::as_raw_fd(file)) } != 0;
        match is_unsupported(&error) {
            true if has_failed() => Err(io::Error::last_os_error()),
            true => Ok(()),
            false => Err(error),
        }
    });
    outcome.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Whether the file system lacks the operation that failed.
fn is_unsupported(error: &io::Error) -> bool {
    #[cfg(unix)]
    if let Some(code) = error.raw_os_error() {
        return [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY, libc::EINVAL, libc::ENOSYS].contains(&code);
    }
    #[cfg(windows)]
    if let Some(code) = error.raw_os_error() {
        const INVALID_FUNCTION: i32 = 1;
        const NOT_SUPPORTED: i32 = 50;
        const CALL_NOT_IMPLEMENTED: i32 = 120;
        return [INVALID_FUNCTION, NOT_SUPPORTED, CALL_NOT_IMPLEMENTED].contains(&code);
    }
    error.kind() == io::ErrorKind::Unsupported
}

fn folder(path: &Path) -> PathBuf {
    path.parent().unwrap_or(path).to_owned()
}

/// The stream behind a name of an open descriptor. A file there must not be replaced: the shell has it open too.
#[cfg_attr(not(unix), allow(unused_variables))]
fn open_descriptor(path: &Path) -> io::Result<Option<File>> {
    #[cfg(unix)]
    if ["/dev/fd", "/proc/self/fd"].iter().any(|folder| path.parent() == Some(Path::new(folder))) {
        use std::os::fd::AsFd;
        return Ok(Some(match path.file_name().and_then(|name| name.to_str()) {
            Some("1") => io::stdout().as_fd().try_clone_to_owned()?.into(),
            Some("2") => io::stderr().as_fd().try_clone_to_owned()?.into(),
            _ => OpenOptions::new().append(true).open(path)?,
        }));
    }
    Ok(None)
}

fn write_buffered(file: &File, write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<()> {
    let mut out = BufWriter::new(file);
    write(&mut out)?;
    Ok(out.flush()?)
}
