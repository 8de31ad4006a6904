//! An output file appears whole or not at all.
#![cfg(unix)]

use std::fs::{self, File, Permissions};
use std::io::{Read, Write};
use std::os::fd::AsRawFd;
use std::os::unix::fs::{PermissionsExt, symlink};

use flange::ErrorKind;
use flange::format::write_atomically;

use super::*;

fn put(path: impl AsRef<Path>, text: &str) -> Result<()> {
    write_atomically(path, |out| Ok(out.write_all(text.as_bytes())?))
}

fn names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[test]
fn a_failure_leaves_the_earlier_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let (old, new) = (folder.path().join("old"), folder.path().join("new"));
    put(&old, "earlier").unwrap();
    let document = read(path_graph(1000));
    for path in [&old, &new] {
        let full = write_atomically(path, |out| {
            out.write_all(&[b'x'; 100_000])?;
            assert_eq!((fs::read(&old).unwrap(), new.exists()), (b"earlier".to_vec(), false));
            Err(std::io::Error::from(std::io::ErrorKind::StorageFull).into())
        });
        assert_eq!(full.unwrap_err().file(), path.to_str());
        let cancelling = Options::new().progress(|progress| progress.stage != "writing");
        let cancelled = format::write_path(document.input().into(), Format::Scc2020, path, &cancelling);
        assert_eq!(cancelled.unwrap_err().kind(), ErrorKind::Cancelled);
        assert!(std::panic::catch_unwind(|| write_atomically(path, |_| panic!("on purpose"))).is_err());
    }
    assert_eq!((names(folder.path()), fs::read(&old).unwrap()), (vec!["old".into()], b"earlier".to_vec()));
}

#[test]
fn onto_the_input_and_compressed() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["in.scc", "in.scc.gz"] {
        let (path, options) = (folder.path().join(name), Options::new());
        fs::write(&path, text("forms/clean.scc")).unwrap();
        let phi = format::read_path(&path, &ReadOptions::new(), &options).unwrap().present(Some(1), &options).unwrap();
        format::write_path(Output::Presentation(&phi), Format::Flange, &path, &options).unwrap();
        let bytes = fs::read(&path).unwrap();
        assert_eq!(bytes.starts_with(b"\x1f\x8b"), name.ends_with("gz"));
        assert_eq!(read(bytes).into_input(), Input::Presentation(phi));
    }
}

#[test]
fn links_and_permissions_are_kept() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    let mode = |name: &str| fs::metadata(at(name)).unwrap().permissions().mode() & 0o777;
    fs::create_dir(at("sub")).unwrap();
    symlink("sub/file", at("link")).unwrap();
    symlink("link", at("outer")).unwrap();
    put(at("outer"), "first").unwrap();
    File::create(at("plain")).unwrap();
    assert_eq!(mode("sub/file"), mode("plain"));

    fs::set_permissions(at("sub/file"), Permissions::from_mode(0o640)).unwrap();
    put(at("outer"), "second").unwrap();
    assert_eq!((fs::read(at("sub/file")).unwrap(), mode("sub/file")), (b"second".to_vec(), 0o640));
    assert!(at("link").is_symlink() && at("outer").is_symlink());
    assert_eq!(names(&at("sub")), ["file"]);

    symlink("loop", at("loop")).unwrap();
    for name in ["loop", "sub", "missing/file"] {
        let error = put(at(name), "third").unwrap_err();
        assert_eq!((error.kind(), error.file()), (ErrorKind::Io, at(name).to_str()));
    }
    assert_eq!(names(folder.path()), ["link", "loop", "outer", "plain", "sub"]);
}

#[test]
fn an_open_descriptor_is_written_through() {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(b"first ").unwrap();
    put(format!("/dev/fd/{}", file.as_raw_fd()), "second").unwrap();
    assert_eq!(fs::read(file.path()).unwrap(), b"first second");

    let (mut reader, writer) = std::io::pipe().unwrap();
    put(format!("/dev/fd/{}", writer.as_raw_fd()), "piped").unwrap();
    let mut piped = [0; 5];
    reader.read_exact(&mut piped).unwrap();
    assert_eq!(&piped, b"piped");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_reported() {
    use std::error::Error;
    let document = read(text("forms/clean.scc"));
    let full = File::options().write(true).open("/dev/full").unwrap();
    let path = format!("/dev/fd/{}", full.as_raw_fd());
    let error = format::write_path(document.input().into(), Format::Scc2020, path, &Options::new()).unwrap_err();
    let source = error.source().and_then(|source| source.downcast_ref::<std::io::Error>());
    assert_eq!(source.unwrap().kind(), std::io::ErrorKind::StorageFull);
}
