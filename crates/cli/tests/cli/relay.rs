//! Passes one loopback port on to another, as `ssh -L` or a container would.

use std::io::{Read, Write};
use std::net::{Shutdown, TcpListener, TcpStream};
use std::sync::{Arc, Mutex};

/// On a free port, which it also returns.
pub(crate) fn listener() -> (TcpListener, u16) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = listener.local_addr().unwrap().port();
    (listener, port)
}

/// Forwards to `port`, keeps what clients send, and tells `watch` how many bytes have passed.
/// When that says no, the connection is dropped.
pub(crate) fn relay(
    port: u16,
    watch: impl FnMut(usize) -> bool + Send + 'static,
) -> (u16, Arc<Mutex<Vec<u8>>>) {
    let ((listener, own_port), sent) = (listener(), Arc::new(Mutex::new(Vec::new())));
    let (log, state) = (sent.clone(), Arc::new(Mutex::new((0, watch))));
    let pump = move |mut from: TcpStream, mut to: TcpStream, is_request: bool| {
        let mut buffer = vec![0; 64 << 10];
        while let Ok(length @ 1..) = from.read(&mut buffer) {
            log.lock().unwrap().extend(if is_request { &buffer[..length] } else { &[] });
            let may_pass = {
                let (passed, watch) = &mut *state.lock().unwrap();
                *passed += length;
                watch(*passed)
            };
            if !may_pass || to.write_all(&buffer[..length]).is_err() {
                break;
            }
        }
        [from, to].iter().for_each(|side| drop(side.shutdown(Shutdown::Both)));
    };
    std::thread::spawn(move || {
        for client in listener.incoming().flatten() {
            let Ok(server) = TcpStream::connect(("127.0.0.1", port)) else { continue };
            for (from, to, is_request) in [(&client, &server, true), (&server, &client, false)] {
                let (pump, from, to) =
                    (pump.clone(), from.try_clone().unwrap(), to.try_clone().unwrap());
                std::thread::spawn(move || pump(from, to, is_request));
            }
        }
    });
    (own_port, sent)
}
