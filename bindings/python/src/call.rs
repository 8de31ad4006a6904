//! Runs the library without the GIL, and turns whatever stops it into an exception.

use std::error::Error as _;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use flange::{CancelToken, Error, Method, Note, Options, Place, Progress, Setting};
use pyo3::call::PyCallArgs;
use pyo3::prelude::*;

/// Taking the GIL can wait for another thread's whole time slice, so signals are looked at no more often than this.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(40);

#[pyclass(frozen, subclass, module = "flange._flange")]
pub struct Token(CancelToken);

#[pymethods]
impl Token {
    #[new]
    fn new() -> Self {
        Self(CancelToken::new())
    }

    /// Stops the calls that were given this token. Any thread may do so.
    fn cancel(&self) {
        self.0.cancel();
    }

    /// Whether `cancel` has been called.
    fn is_cancelled(&self) -> bool {
        self.0.is_cancelled()
    }
}

/// The options of a call.
#[pyclass(frozen, module = "flange._flange")]
pub struct Call {
    options: Options,
    progress: Option<Arc<Py<PyAny>>>,
    /// Called when the work has ended, in whatever way.
    finish: Option<Py<PyAny>>,
}

#[pymethods]
impl Call {
    #[new]
    fn new(
        threads: usize,
        memory_limit: usize,
        method: &str,
        effort: Option<u32>,
        token: Option<&Token>,
        progress: Option<Py<PyAny>>,
        finish: Option<Py<PyAny>>,
    ) -> PyResult<Self> {
        let methods =
            [("preimage", Method::Preimage), ("contraction", Method::Contraction), ("homology", Method::Homology)];
        let method = choice("method", method, &methods)?;
        let mut options = Options::new().threads(threads).memory_limit(memory_limit).method(method);
        if let Some(effort) = effort {
            options = options.effort(effort);
        }
        if let Some(token) = token {
            options = options.cancel_token(token.0.clone());
        }
        Ok(Self { options, progress: progress.map(Arc::new), finish })
    }

    fn threads(&self) -> PyResult<usize> {
        self.options.thread_count().map_err(raise)
    }

    /// Lets the tests see what becomes of a bug.
    #[cfg(debug_assertions)]
    fn _panic(&self, py: Python<'_>) -> PyResult<()> {
        self.run(py, |_| panic!("on purpose"))
    }
}

impl Call {
    /// Runs `work` without the GIL. An exception of a signal handler or of the callback cancels it, and is raised.
    pub fn run<T: Send>(&self, py: Python<'_>, work: impl FnOnce(&Options) -> flange::Result<T> + Send) -> PyResult<T> {
        let (mut work, mut result) = (Some(work), None);
        self.run_once(py, &mut |options| {
            result = work.take().map(|work| work(options)).transpose()?;
            Ok(())
        })?;
        Ok(result.expect("the work has run"))
    }

    /// Not generic, so that it is compiled once.
    fn run_once(&self, py: Python<'_>, work: &mut (dyn FnMut(&Options) -> flange::Result<()> + Send)) -> PyResult<()> {
        let watch =
            Arc::new(Watch { callback: self.progress.clone(), last: Instant::now().into(), raised: OnceLock::new() });
        let watcher = Arc::clone(&watch);
        let options = self.options.clone().progress(move |progress| watcher.report(progress));
        let outcome = py.detach(|| catch_unwind(AssertUnwindSafe(|| work(&options))));
        if let Some(finish) = &self.finish {
            finish.call0(py)?;
        }
        if let Some(raised) = watch.raised.get() {
            return Err(raised.clone_ref(py));
        }
        match outcome {
            Ok(result) => result.map_err(raise),
            Err(panic) => {
                let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
                Err(exception(py, "from_panic", (text,)))
            }
        }
    }
}

/// Passes a call's progress to Python, and keeps the exception that this raises.
struct Watch {
    callback: Option<Arc<Py<PyAny>>>,
    last: Mutex<Instant>,
    raised: OnceLock<PyErr>,
}

impl Watch {
    /// Whether the call should go on.
    fn report(&self, progress: Progress) -> bool {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if self.callback.is_none() && last.elapsed() < SIGNAL_INTERVAL {
            return true;
        }
        *last = Instant::now();
        let ask = |py: Python<'_>| -> PyResult<bool> {
            py.check_signals()?;
            let Some(callback) = &self.callback else { return Ok(true) };
            let answer = callback.call1(py, (progress.stage, progress.done, progress.total))?;
            // Only a truth value cancels, NumPy's too: a function that returns 0 or `None` means nothing by it.
            Ok(answer.extract(py).unwrap_or(true))
        };
        // An interpreter that is shutting down cannot be entered, and waits for no result.
        Python::try_attach(ask).unwrap_or(Ok(false)).unwrap_or_else(|raised| {
            self.raised.get_or_init(|| raised);
            false
        })
    }
}

/// The exception that `function` of `flange._errors` makes of `arguments`.
fn exception<'py>(py: Python<'py>, function: &str, arguments: impl PyCallArgs<'py>) -> PyErr {
    let made = py.import("flange._errors").and_then(|errors| errors.call_method1(function, arguments));
    made.map_or_else(|failure| failure, PyErr::from_value)
}

pub fn raise(error: Error) -> PyErr {
    let place = error.place().and_then(|place| match place {
        Place::Cell { degree, index } => Some(("cell", index, Some(degree))),
        Place::Column(index) => Some(("column", index, None)),
        Place::Generator(index) => Some(("generator", index, None)),
        Place::Cogenerator(index) => Some(("cogenerator", index, None)),
        Place::Simplex(index) => Some(("simplex", index, None)),
        Place::Point(index) => Some(("point", index, None)),
        Place::Edge(index) => Some(("edge", index, None)),
        _ => None,
    });
    let errno = error.source().and_then(|source| source.downcast_ref::<std::io::Error>()?.raw_os_error());
    let (kind, settings) = (format!("{:?}", error.kind()), names(error.settings()));
    let facts =
        (kind, error.to_string(), error.cause(), error.hint(), settings, error.file(), error.line(), place, errno);
    Python::attach(|py| exception(py, "from_library", facts))
}

/// The text and the settings of each note.
pub type Notes = Vec<(String, Vec<&'static str>)>;

pub fn listed(notes: &[Note]) -> Notes {
    notes.iter().map(|note| (note.text().into(), names(note.settings()))).collect()
}

fn names(settings: &[Setting]) -> Vec<&'static str> {
    settings.iter().map(|setting| setting.name()).collect()
}

/// An `InvalidArgumentError`.
pub fn refuse(cause: &str) -> PyErr {
    Python::attach(|py| exception(py, "InvalidArgumentError", (cause,)))
}

/// The value that the argument `what` names.
pub fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let known: Vec<_> = choices.iter().map(|choice| format!("{:?}", choice.0)).collect();
        refuse(&format!("{what} is one of {}, not {name:?}", known.join(", ")))
    })
}
