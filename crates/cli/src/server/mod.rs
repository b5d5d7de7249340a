//! The preview server: the output folder over HTTP, and live reload on the same port.

mod access;
mod files;
mod live;
mod pages;
mod worker;

use std::io::ErrorKind;
use std::net::{SocketAddr, TcpListener};
use std::sync::Arc;

use axum::routing::get;
use axum::serve::ListenerExt;
use axum::{Router, middleware};
use kosh_engine::{Diagnostic, Locations};
use tokio::sync::watch;

use self::access::Access;
use crate::arguments::{ProjectFlags, WatchFlags};

/// What the server knows of the site.
#[derive(Clone, Default)]
struct Status {
    locations: Option<Arc<Locations>>,
    errors: Arc<[Diagnostic]>,
    /// Until the first build ends, the output folder may hold anything.
    is_ready: bool,
}

type Watched = watch::Receiver<Status>;

#[derive(Clone)]
pub(crate) struct Server {
    status: watch::Sender<Status>,
    address: SocketAddr,
    shows_errors: bool,
}

impl Server {
    /// Serves from a thread of its own until the process ends.
    pub(crate) fn start(flags: &WatchFlags, project: &ProjectFlags) -> Result<Server, String> {
        let (host, ports) = (flags.host.trim_matches(['[', ']']), flags.ports());
        let port = ports[0];
        let cannot = |error: std::io::Error| match error.kind() {
            ErrorKind::AddrInUse => format!(
                "port {port} on {host} is in use; stop the program that has it, or choose another \
                 with --port"
            ),
            _ => format!("cannot serve on {host}, port {port}: {error}"),
        };
        let bind = |port| TcpListener::bind((host, port));
        let listener =
            ports[1..].iter().fold(bind(port), |bound, &next| bound.or_else(|_| bind(next)));
        let listener = listener.map_err(cannot)?;
        listener.set_nonblocking(true).map_err(cannot)?;
        let address = listener.local_addr().map_err(cannot)?;
        let runtime =
            tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(cannot)?;
        let listener = runtime
            .block_on(async { tokio::net::TcpListener::from_std(listener) })
            .map_err(cannot)?;

        let (status, watched) = watch::channel(Status::default());
        let named = flags.named_host().map(str::to_owned).filter(|_| flags.is_server);
        let allowed = Vec::from_iter(flags.allow_host.iter().cloned().chain(named));
        let access = Arc::new(Access::new(address.ip(), host, &allowed));
        let reloads = !project.is_on("disableLiveReload");
        let routes = Router::new()
            .route(live::SCRIPT_PATH, get(move || live::script(reloads)))
            .route(live::SOCKET_PATH, get(live::connect))
            .fallback_service(get(pages::respond).with_state(watched.clone()))
            .with_state(watched)
            .layer(middleware::from_fn_with_state(access, access::guard));
        // Otherwise a response's last piece can wait 40 ms for the one before to be acknowledged.
        let listener = listener.tap_io(|stream| drop(stream.set_nodelay(true)));
        std::thread::spawn(move || runtime.block_on(axum::serve(listener, routes).into_future()));
        Ok(Server { status, address, shows_errors: !project.is_on("disableBrowserError") })
    }

    /// Such as `http://127.0.0.1:2604`.
    pub(crate) fn origin(&self) -> String {
        match self.address.ip().is_unspecified() {
            true => format!("http://localhost:{}", self.address.port()),
            false => format!("http://{}", self.address),
        }
    }

    /// The origin that absolute addresses in pages get. `named` is a scheme and a host.
    pub(crate) fn origin_for_pages(&self, named: Option<&str>, has_port: bool) -> String {
        let own = self.origin().replace("//127.0.0.1:", "//localhost:");
        let origin = named.unwrap_or(&own);
        let split = origin.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
        let host = split.map_or(origin, |(host, _)| host);
        match (has_port, named) {
            (true, _) => format!("{host}:{}", self.address.port()),
            (false, named) => named.unwrap_or(host).to_owned(),
        }
    }

    pub(crate) fn relocate(&self, locations: Locations) {
        self.status.send_modify(|status| status.locations = Some(Arc::new(locations)));
    }

    /// Has the open tabs check their files, and show `errors` if those are given.
    pub(crate) fn announce(&self, errors: Option<&[Diagnostic]>) {
        self.status.send_modify(|status| {
            status.is_ready = true;
            if let Some(errors) = errors.filter(|_| self.shows_errors) {
                status.errors = errors.into();
            }
        });
    }
}

/// Waits for the first build.
async fn status_when_ready(watched: &mut Watched) -> Status {
    watched.wait_for(|status| status.is_ready).await.map(|s| s.clone()).unwrap_or_default()
}
