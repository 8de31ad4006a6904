//! The progress bar. It shows on a terminal only, and only once the command has run for a moment.

use std::time::{Duration, Instant};

use flange::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_millis(250);

#[derive(Clone)]
pub struct Bar {
    bar: ProgressBar,
    started: Instant,
}

impl Bar {
    pub fn new() -> Self {
        Self { bar: ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr()), started: Instant::now() }
    }

    pub fn show(&self, progress: Progress) {
        if self.bar.is_hidden() || self.started.elapsed() < DELAY {
            return;
        }
        let template = match progress.total {
            0 => "{spinner} {elapsed:>3} {msg}",
            _ => "{spinner} {elapsed:>3} {msg:24} {bar:30} {percent:>3}%",
        };
        self.bar.set_style(ProgressStyle::with_template(template).expect("the templates are valid"));
        self.bar.update(|state| {
            state.set_len(progress.total);
            state.set_pos(progress.done);
        });
        self.bar.set_message(progress.stage);
    }

    /// Runs `print` with the bar out of its way.
    pub fn suspend(&self, print: impl FnOnce()) {
        if self.bar.message().is_empty() { print() } else { self.bar.suspend(print) }
    }

    /// Takes the bar off the screen for good.
    pub fn remove(&self) {
        if !self.bar.message().is_empty() {
            self.bar.finish_and_clear();
        }
        self.bar.set_draw_target(ProgressDrawTarget::hidden());
    }
}
