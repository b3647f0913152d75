//! Measures the speedup from a second thread.
//!
//! Two controls are measured in the same turns: the speedup of plain arithmetic on two threads, and
//! the speedup from running two single-threaded copies of the work side by side. The second control
//! also shows the cost of what the cores share, such as caches and the kernel's memory.

use std::fmt;
use std::hint::black_box;

use common::{median, seconds};

/// The number of turns. Each turn times the work on one thread and on two, and for comparison also
/// plain arithmetic and two copies of the work side by side.
pub const TURNS: usize = 15;

pub const HEADER: &str =
    "1 thread | 2 threads | gain | arithmetic | two copies | serial share | 8 cores, estimated";

/// The times and speedups of one workload, each the median over all turns.
pub struct Scaling {
    /// The time on one thread, in seconds.
    pub one: f64,
    /// The time on two threads, in seconds.
    two: f64,
    /// The speedup of the work on two threads over one.
    gain: f64,
    /// The speedup of plain arithmetic on two threads over one.
    arithmetic: f64,
    /// The speedup from running two single-threaded copies of the work side by side.
    copies: f64,
}

impl Scaling {
    /// Measures a workload. `time` does the work on the given number of threads, and returns the
    /// seconds that it took.
    pub fn measure(time: impl Fn(usize) -> f64 + Sync) -> Self {
        // Short work is repeated, since its first run finds the caches as the previous measurement
        // left them.
        let repeats = (0.02 / time(1)).clamp(1.0, 1000.0) as usize;
        let typical = |threads| median((0..repeats).map(|_| time(threads)));
        let side_by_side = || {
            std::thread::scope(|scope| {
                let other = scope.spawn(|| typical(1));
                typical(1).midpoint(other.join().expect("it has run before"))
            })
        };
        let turn = |_| {
            let (one, two, copies) = (typical(1), typical(2), side_by_side());
            [one, two, one / two, arithmetic(1) / arithmetic(2), 2.0 * one / copies]
        };
        let turns: Vec<_> = (0..TURNS).map(turn).collect();
        let [one, two, gain, arithmetic, copies] =
            std::array::from_fn(|at| median(turns.iter().map(|turn| turn[at])));
        Self { one, two, gain, arithmetic, copies }
    }
}

impl fmt::Display for Scaling {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { one, two, gain, arithmetic, copies } = self;
        // The share of the work that is serial is derived from the speedup by Amdahl's law, so it
        // also includes the time that the threads lose to each other.
        let serial = (2.0 / gain - 1.0).clamp(0.0, 1.0);
        let on_eight = 1.0 / (serial + (1.0 - serial) / 8.0);
        write!(
            f,
            "{:.2} | {:.2} | {gain:.2} | {arithmetic:.2} | {copies:.2} | ",
            one * 1e3,
            two * 1e3
        )?;
        write!(f, "{:.0}% | {on_eight:.1}", serial * 100.0)
    }
}

fn arithmetic(threads: usize) -> f64 {
    const STEPS: usize = 60_000_000;
    let work = || {
        black_box((0..STEPS / threads).fold(black_box(1), |sum, step| (sum ^ step) * 3 % (1 << 60)))
    };
    seconds(|| {
        std::thread::scope(|scope| {
            (1..threads).for_each(|_| _ = scope.spawn(work));
            work();
        });
    })
}
