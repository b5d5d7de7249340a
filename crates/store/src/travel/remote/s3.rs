//! Makes an S3 client from the `AWS_…` variables, and keeps their secrets out of messages.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::sync::Arc;
use std::time::Duration;

use object_store::aws::AmazonS3Builder;
use object_store::{BackoffConfig, ClientOptions, ObjectStore, RetryConfig};
use url::Url;

use super::http::{self, Connector, Verdict};
use crate::Error;

const KEY_ID: &str = "AWS_ACCESS_KEY_ID";
const SECRET_KEY: &str = "AWS_SECRET_ACCESS_KEY";
const SECRETS: [&str; 3] = [KEY_ID, SECRET_KEY, "AWS_SESSION_TOKEN"];
const ENDPOINTS: [&str; 3] = ["AWS_ENDPOINT_URL_S3", "AWS_ENDPOINT_URL", "AWS_ENDPOINT"];
const REGIONS: [&str; 2] = ["AWS_REGION", "AWS_DEFAULT_REGION"];

type Cause = dyn std::error::Error + 'static;
type Variables = BTreeMap<String, String>;

/// Returns the client, which has sent nothing yet, and its secrets.
pub(super) fn client(
    bucket: &str,
    use_machine_role: bool,
) -> Result<(Arc<dyn ObjectStore>, Vec<String>), Error> {
    let text =
        |(name, value): (OsString, OsString)| name.into_string().ok().zip(value.into_string().ok());
    let variables = checked_variables(std::env::vars_os().filter_map(text), use_machine_role)?;
    let secrets: Vec<_> = SECRETS.iter().filter_map(|name| variables.get(*name).cloned()).collect();
    let objects =
        configure(bucket, variables).map_err(|error| Error::Remote(describe(&error, &secrets)))?;
    Ok((objects, secrets))
}

/// Whether it lacks all the parts that could hold a secret.
pub(super) fn is_plain(url: &Url) -> bool {
    url.username().is_empty() && url.password().or(url.query()).or(url.fragment()).is_none()
}

pub(super) fn is_name(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._".contains(&byte))
}

/// The `AWS_…` variables, checked before there is any client, since one without credentials would
/// go and ask the cloud's metadata service. An empty one, as CI gives to a fork, counts as unset.
fn checked_variables(
    environment: impl Iterator<Item = (String, String)>,
    use_machine_role: bool,
) -> Result<Variables, Error> {
    let trimmed = environment.map(|(name, value)| (name, value.trim().to_owned()));
    let variables: Variables =
        trimmed.filter(|(name, value)| name.starts_with("AWS_") && !value.is_empty()).collect();
    if !(use_machine_role || variables.contains_key(KEY_ID) && variables.contains_key(SECRET_KEY)) {
        return Err(Error::Remote(format!(
            "there are no credentials; set {KEY_ID} and {SECRET_KEY}, or pass --machine-role to \
             use a cloud machine's own"
        )));
    }
    let is_endpoint = |text: &str| {
        let is_http = text.starts_with("http://") || text.starts_with("https://");
        is_http && !text.contains(' ') && Url::parse(text).is_ok_and(|url| is_plain(&url))
    };
    for (name, value) in &variables {
        let form = match name.as_str() {
            name if ENDPOINTS.contains(&name) && !is_endpoint(value) => {
                "an address such as https://host:9000"
            }
            name if REGIONS.contains(&name) && !is_name(value) => "a name such as us-east-1",
            name if SECRETS.contains(&name) && !value.bytes().all(|b| b.is_ascii_graphic()) => {
                "one word"
            }
            _ => continue,
        };
        return Err(Error::Remote(format!("{name} must be {form}")));
    }
    Ok(variables)
}

fn configure(bucket: &str, variables: Variables) -> object_store::Result<Arc<dyn ObjectStore>> {
    crate::travel::choose_cryptography();
    let endpoint = ENDPOINTS.iter().find_map(|name| variables.get(*name));
    let is_http = endpoint.is_some_and(|endpoint| endpoint.starts_with("http://"));
    let region = REGIONS.iter().find_map(|name| variables.get(*name));
    let region = region.map_or("us-east-1", String::as_str).to_owned();
    let client = ClientOptions::new()
        .with_allow_http(is_http)
        .with_connect_timeout(Duration::from_secs(3))
        .with_timeout_disabled();
    // For connections that fail. `http` waits far longer for a service that says it is busy.
    let backoff = BackoffConfig { max_backoff: Duration::from_secs(1), ..BackoffConfig::default() };
    let retry = RetryConfig { backoff, max_retries: 4, retry_timeout: Duration::from_secs(300) };
    // Not every S3-compatible service has the request that deletes many objects.
    let mut builder = AmazonS3Builder::new()
        .with_client_options(client)
        .with_http_connector(Connector { region, needs_certificates: !is_http })
        .with_retry(retry)
        .with_disable_bulk_delete(true);
    for (name, value) in &variables {
        if let Ok(key) = name.to_ascii_lowercase().parse() {
            builder = builder.with_config(key, value);
        }
    }
    Ok(Arc::new(builder.with_bucket_name(bucket).build()?))
}

/// `error`, and then what caused it.
pub(super) fn causes(error: &Cause) -> impl Iterator<Item = &Cause> {
    std::iter::successors(Some(error), |error| error.source())
}

/// The text of an element in the XML of a refusal.
fn element<'a>(refusal: &'a str, name: &str) -> Option<&'a str> {
    refusal.split_once(&format!("<{name}>"))?.1.split('<').next()
}

/// Whether the object is in cold storage, from which it must be restored before it can be read.
pub(super) fn is_archived(error: &Cause) -> bool {
    element(&error.to_string(), "Code") == Some("InvalidObjectState")
}

/// A service's refusal may quote the whole request, so only its code and message are shown.
pub(super) fn describe(error: &Cause, secrets: &[String]) -> String {
    let whole = error.to_string();
    let verdict = causes(error).find(|cause| cause.is::<Verdict>()).map(ToString::to_string);
    let verdict = verdict.or_else(|| element(&whole, "Region").map(http::wrong_region));
    let cause = causes(error).last().map(ToString::to_string).filter(|it| !whole.contains(it));
    let text = verdict.unwrap_or_else(|| {
        match (element(&whole, "Code"), element(&whole, "Message"), cause) {
            (Some(code), Some(message), _) => format!("the remote answered {code}: {message}"),
            (Some(code), None, _) => format!("the remote answered {code}"),
            (None, _, Some(cause)) => format!("{whole}: {cause}"),
            (None, _, None) => whole.clone(),
        }
    });
    secrets.iter().fold(text, |text, secret| text.replace(secret, "[hidden]"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Builds no client.
    fn verdict(pairs: &[(&str, &str)]) -> String {
        let environment = pairs.iter().map(|&(name, value)| (name.into(), value.into()));
        checked_variables(environment, false)
            .map_or_else(|error| error.to_string(), |_| "fine".into())
    }

    #[test]
    fn without_both_keys_it_says_so_before_there_is_a_client() {
        let role = [("AWS_ROLE_ARN", "r"), ("AWS_CONTAINER_CREDENTIALS_RELATIVE_URI", "/c")];
        for pairs in [&[][..], &[(KEY_ID, "a")], &[(KEY_ID, ""), (SECRET_KEY, " ")], &role] {
            assert!(verdict(pairs).starts_with("there are no credentials"), "{pairs:?}");
        }
        assert_eq!(verdict(&[(KEY_ID, "a\n"), (SECRET_KEY, "b")]), "fine");
    }

    #[test]
    fn a_malformed_variable_is_named_and_not_shown() {
        for pair in [
            (ENDPOINTS[1], "http://me:word@host"),
            (ENDPOINTS[0], "word:9000"),
            (SECRETS[2], "a\nword"),
        ] {
            let verdict = verdict(&[(KEY_ID, "a"), (SECRET_KEY, "b"), pair]);
            assert!(
                verdict.starts_with(pair.0)
                    && !verdict.contains("word:")
                    && !verdict.contains(pair.1)
            );
        }
    }

    #[test]
    fn a_refusal_shows_neither_the_request_nor_a_key() {
        let body =
            "403: <Error><Code>Denied</Code><Message>Not KEY</Message><Request>token</Request>";
        let described = describe(&std::io::Error::other(body), &["KEY".into()]);
        assert_eq!(described, "the remote answered Denied: Not [hidden]");
    }
}
