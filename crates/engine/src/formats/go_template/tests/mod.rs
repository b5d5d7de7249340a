mod embedding;
mod errors;
mod examples;
mod extensions;
mod host;
mod oracle;
