//! Defers signals, so that an interrupt cannot end the program in the middle of a step.

/// Runs `step`. A signal that comes meanwhile takes effect when `step` has returned.
///
/// No other thread may be running, since the signal would go to that one.
#[cfg(unix)]
pub fn deferred<T>(step: impl FnOnce() -> T) -> T {
    use nix::sys::signal::{SigSet, SigmaskHow};

    let blocked_before = SigSet::all().thread_swap_mask(SigmaskHow::SIG_BLOCK);
    let result = step();
    if let Ok(signals) = blocked_before {
        // The call fails only for an invalid argument, and `signals` came from the system.
        let _ = signals.thread_set_mask();
    }
    result
}

/// Runs `step` without deferring anything, since only Unix has a signal mask.
#[cfg(not(unix))]
pub fn deferred<T>(step: impl FnOnce() -> T) -> T {
    step()
}
