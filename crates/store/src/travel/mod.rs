//! Carries results between caches, in archives and through remotes, and fetches from the web.

pub(crate) mod archive;
pub(crate) mod pack;
pub(crate) mod remote;
pub(crate) mod transfer;
pub(crate) mod web;

fn choose_cryptography() {
    // Fails only if the program has chosen a provider already.
    #[allow(deprecated, reason = "for its lack of post-quantum key exchange, which builds slowly")]
    let _ = rustls::crypto::ring::default_provider().install_default();
}
