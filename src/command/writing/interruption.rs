//! Cleans up when Ctrl-C, a closed terminal or `kill` ends the run. If the system refuses, the run goes on without.

/// What `clean_up` returns is held until the process has ended.
#[cfg(unix)]
pub fn on_interruption<T: 'static>(clean_up: fn() -> T) {
    use signal_hook::consts::SIGXFSZ;
    use signal_hook::iterator::Signals;

    let (started, has_started) = std::sync::mpsc::channel();
    let watch = move || {
        // Once SIGXFSZ is caught, a write beyond the size limit fails like one on a full disk.
        let signals = Signals::new(ending_signals().into_iter().chain([SIGXFSZ]));
        let _ = started.send(());
        if let Some(signal) = signals.ok().and_then(|mut all| all.forever().find(|&it| it != SIGXFSZ)) {
            let _held = clean_up();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    let _ = std::thread::Builder::new().spawn(watch).map(|_| has_started.recv());
}

/// Leaves out those that the caller ignores, as `nohup` and a script's `&` do: catching one would undo that.
#[cfg(unix)]
fn ending_signals() -> Vec<i32> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

    let mut signals = vec![SIGHUP, SIGINT, SIGQUIT, SIGTERM];
    let ignored = ignored_signals().unwrap_or(0);
    signals.retain(|signal| ignored >> (signal - 1) & 1 == 0);
    signals
}

/// One bit for each signal, from the lowest.
#[cfg(target_os = "linux")]
fn ignored_signals() -> Option<u128> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    u128::from_str_radix(status.lines().find_map(|line| line.strip_prefix("SigIgn:"))?.trim(), 16).ok()
}

/// Only unsafe code could ask here. SIGHUP is taken as ignored, so that a run under `nohup` survives.
#[cfg(all(unix, not(target_os = "linux")))]
fn ignored_signals() -> Option<u128> {
    Some(1 << (signal_hook::consts::SIGHUP - 1))
}

#[cfg(windows)]
pub fn on_interruption<T: 'static>(clean_up: fn() -> T) {
    const STATUS_CONTROL_C_EXIT: u32 = 0xC000_013A;
    let _ = ctrlc::set_handler(move || {
        let _held = clean_up();
        std::process::exit(STATUS_CONTROL_C_EXIT.cast_signed());
    });
}
