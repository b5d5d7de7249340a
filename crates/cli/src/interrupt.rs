//! Ctrl-C, and the system's request to end. A hang-up is left alone, so that `nohup` works.

/// Calls `handler`, on a thread of its own, at each interruption.
#[cfg(unix)]
pub(crate) fn listen(mut handler: impl FnMut() + Send + 'static) -> std::io::Result<()> {
    use signal_hook::consts::{SIGINT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    std::thread::Builder::new().spawn(move || signals.forever().for_each(|_| handler())).map(drop)
}

#[cfg(not(unix))]
pub(crate) fn listen(handler: impl FnMut() + Send + 'static) -> std::io::Result<()> {
    ctrlc::set_handler(handler).map_err(std::io::Error::other)
}

/// Ends the external commands, then the process, with the status that shells give to Ctrl-C.
pub(crate) fn exit() {
    kosh_engine::end_commands();
    std::process::exit(130);
}
