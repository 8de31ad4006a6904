//! `flange view`. The library writes the page; here it is saved, and shown.

use crate::command::arguments::View;
use crate::command::failure::{Failure, Result};
use crate::command::session::Session;
use crate::command::{distance, output};

pub fn run(session: Session, view: &View) -> Result<()> {
    let path = session.common.output.as_deref();
    if view.open && (output::is_stream(path) || path.is_some_and(output::is_compressed)) {
        return Err(Failure::Usage("--open shows a saved page, so it needs -o PAGE.html".into()));
    }
    let subjects = session.open_degrees()?;
    let modules: Vec<_> = subjects.iter().map(|subject| subject.module.clone()).collect();
    let degrees: Vec<_> = subjects.iter().filter_map(|subject| subject.sure_degree()).collect();
    let title = view.title.clone().unwrap_or_else(|| subjects[0].title());
    let page = flange::view(&modules, &degrees, &title, &session.options)?;
    session.notes(page.notes());
    let (start, size) = (distance::announce_all(&session, &subjects)?, bytesize::ByteSize(page.html().len() as u64));
    let summary = format!("{}{start}: a page of {}", subjects[0].introduction(), size.display().si());
    session.finish(&summary, |out| Ok(out.write_all(page.html().as_bytes())?))?;
    let Some(path) = path.filter(|_| view.open) else { return Ok(()) };
    // A relative name could pass for an address or an option.
    std::path::absolute(path).and_then(open::that_detached).map_err(|error| {
        Failure::Refused(format!("{} is written, but no program was found to show it: {error}", path.display()))
    })
}
