//! The state that all commands share: limits, the standard streams, and the progress line.

use std::cell::{Cell, RefCell, RefMut};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use clap::builder::styling::{AnsiColor, Style};
use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressStyle};
use lexgen_core::automata::Options;
use lexgen_files::printable;

use crate::outcome::{Answer, Failure, Outcome};

/// The time that work must take before its progress line appears.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Construction")]
pub struct Limits {
    /// Build automata on at most N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    threads: Option<usize>,

    /// Stop a DFA at N states; the other limits grow in proportion [default: 4000000; 1000000 for rules]
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<usize>,

    /// Fail if the rules get a warning
    #[arg(long, global = true)]
    deny_warnings: bool,

    /// Read the `lex!` that declares this enum, in a .rs file that has several
    #[arg(long, global = true, value_name = "ENUM")]
    name: Option<String>,
}

pub struct Session {
    pub options: Options,
    /// Whether the command line has `--max-states`.
    pub limit_was_given: bool,
    /// The most threads to use, where 0 means one for each core.
    pub threads: usize,
    /// Whether standard input has been opened, which a command may do only once.
    pub took_stdin: Cell<bool>,
    /// The enum whose `lex!` is read from a Rust file.
    pub enum_name: Option<String>,
    denies_warnings: bool,
    out: RefCell<BufWriter<StdoutLock<'static>>>,
    /// The progress line of the work under way, shared with the progress callback in `options`.
    progress: Arc<Mutex<Option<ProgressBar>>>,
}

impl Session {
    pub fn new(limits: &Limits) -> Self {
        let progress = Arc::new(Mutex::new(None::<ProgressBar>));
        let line = Arc::clone(&progress);
        let threads = limits.threads.unwrap_or(0);
        let mut options = Options::new().threads(threads).progress(move |states| {
            if let Some(line) = &*line.lock().unwrap_or_else(PoisonError::into_inner) {
                line.set_message(format!("{} states, ", HumanCount(states as u64)));
            }
        });
        if let Some(max_states) = limits.max_states {
            options = options.max_states(max_states);
        }
        let out = RefCell::new(BufWriter::with_capacity(1 << 16, io::stdout().lock()));
        Self {
            options,
            limit_was_given: limits.max_states.is_some(),
            threads,
            took_stdin: Cell::new(false),
            enum_name: limits.name.clone(),
            denies_warnings: limits.deny_warnings,
            out,
            progress,
        }
    }

    pub fn out(&self) -> RefMut<'_, BufWriter<StdoutLock<'static>>> {
        self.out.borrow_mut()
    }

    /// Runs `work`. If it takes long and standard error is a terminal, a progress line shows
    /// `doing` meanwhile.
    pub fn working<T>(&self, doing: &'static str, work: impl FnOnce() -> T) -> T {
        if !io::stderr().is_terminal() {
            return work();
        }
        let style = ProgressStyle::with_template("{spinner} {prefix}: {msg}{elapsed}")
            .expect("the template is valid");
        let line = ProgressBar::hidden().with_style(style).with_prefix(doing);
        *self.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(line.clone());
        let done = AtomicBool::new(false);
        std::thread::scope(|scope| {
            let ticker = std::thread::Builder::new().spawn_scoped(scope, || {
                while !done.load(Ordering::Acquire) {
                    if line.is_hidden() && line.elapsed() >= PATIENCE {
                        line.set_draw_target(ProgressDrawTarget::stderr());
                    }
                    line.tick();
                    std::thread::park_timeout(PATIENCE / 5);
                }
                line.finish_and_clear();
            });
            // If the system refuses to start the thread, the work runs without a progress line.
            let Ok(ticker) = ticker else { return work() };
            // Dropping `_stop` ends the thread that redraws the progress line, even if the work
            // panics. Otherwise the scope would wait for that thread for ever.
            let _stop = OnDrop(|| {
                done.store(true, Ordering::Release);
                ticker.thread().unpark();
            });
            work()
        })
    }

    /// Shows warnings that are rendered already, and fails after them under `--deny-warnings`.
    pub fn warn(&self, warnings: &[String]) -> Result<(), Failure> {
        for warning in warnings {
            let _ = writeln!(anstream::stderr(), "{warning}\n");
        }
        if self.denies_warnings && !warnings.is_empty() {
            return Err(Failure::with_help(
                "the rules have warnings, which `--deny-warnings` makes an error",
                "mend each one, or silence it with `#[lex(allow(...))]`",
            ));
        }
        Ok(())
    }

    /// Prints a message that is not a result on standard error, after flushing the results so far.
    pub fn remark(&self, level: &str, message: &str) {
        let _ = self.out().flush();
        let color = match level {
            "error" => AnsiColor::BrightRed,
            "warning" => AnsiColor::Yellow,
            _ => AnsiColor::BrightCyan,
        };
        let style = Style::new().bold().fg_color(Some(color.into()));
        let _ = writeln!(anstream::stderr(), "{style}{level}{style:#}: {}", printable(message));
    }

    /// Reports the failure in `outcome`, if there is one, and returns the exit status.
    pub fn conclude(&self, outcome: Outcome) -> ExitCode {
        match outcome {
            Ok(Answer::Yes) => return ExitCode::SUCCESS,
            Ok(Answer::No) => return ExitCode::from(1),
            // A closed pipe is not an error, because its reader has all the output that it wanted.
            Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
                return ExitCode::SUCCESS;
            }
            Err(Failure::Output(error)) => {
                self.remark("error", &format!("cannot write the output: {error}"))
            }
            Err(Failure::Rendered(error)) => {
                _ = writeln!(anstream::stderr(), "{}", error.to_colored_string())
            }
            Err(Failure::Message { message, help }) => {
                self.remark("error", &message);
                help.iter().for_each(|help| self.remark("help", help));
            }
        }
        ExitCode::from(2)
    }
}

struct OnDrop<F: FnMut()>(F);

impl<F: FnMut()> Drop for OnDrop<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}
