//! Finds a module in Hugo's or Go's cache, or has `go` fetch it.

use std::path::PathBuf;

use super::go_files::cached_name;
use crate::dialects::hugo::configuration::security::Security;
use crate::dialects::hugo::configuration::sources::Sources;
use crate::dialects::hugo::values::Datum;
use crate::formats::text::problem::quote;
use crate::formats::urls::path;
use crate::project;

/// The settings of `module` that are handed to `go`, and their variables.
const GO_SETTINGS: [(&str, &str); 4] =
    [("auth", "GOAUTH"), ("noproxy", "GONOPROXY"), ("private", "GOPRIVATE"), ("proxy", "GOPROXY")];

pub(super) struct ModuleCache<'a> {
    pub(super) sources: &'a Sources<'a>,
    pub(super) settings: Datum,
}

impl ModuleCache<'_> {
    /// The folder of a module's version, which may also be a query such as `latest`.
    pub(super) fn folder_of(&self, module: &str, version: &str) -> Result<String, String> {
        let name = cached_name(module, version);
        if !is_module_path(module) || path::normalise(&name).as_ref() != Some(&name) {
            return Err(format!("{} is not the path of a module", quote(module)));
        }
        let mut places = self.folders().into_iter().map(|cache| path::join(&cache, &name));
        if let Some(folder) = places.find(|it| project::has_folder(self.sources.root, it)) {
            return Ok(folder);
        }
        let printed =
            self.go(module, &["mod", "download", "-json", &format!("{module}@{version}")])?;
        match Datum::decode("json", &printed, 1).unwrap_or_default().get("Dir").as_str() {
            Some(folder) => Ok(path::tidy(folder)),
            None => Err(format!("`go mod download` did not say where {} is", quote(module))),
        }
    }

    /// Adds a module to the project's `go.mod`, as Hugo does with one that is imported.
    pub(super) fn require(&self, module: &str) -> Result<(), String> {
        self.go(module, &["get", module]).map(drop)
    }

    fn go(&self, module: &str, arguments: &[&str]) -> Result<String, String> {
        let refuse = |cause: String| {
            let (name, command) = (quote(module), arguments.join(" ").replace(" -json", ""));
            format!("the module {name} is not on this machine, and {cause}; run `go {command}`")
        };
        let security = Security::read(self.settings.get("security"))?;
        security.program("go").map_err(|_| refuse("`security.exec.allow` forbids `go`".into()))?;
        let mut variables = self.sources.variables.clone();
        variables.retain(|name, _| security.passes_variable(name));
        for (setting, name) in GO_SETTINGS {
            let value = self.settings.get("module").get(setting).text();
            // A proxy that is set for Go is not overruled by a mere default.
            let is_default = matches!(&*value, "" | "direct" | "none" | "*.*");
            if !is_default || !variables.contains_key("GOPROXY") {
                variables.insert(name.to_owned(), value.to_string());
            }
        }
        variables.insert("GOWORK".to_owned(), "off".to_owned());
        variables.extend(self.hugo_cache().map(|cache| ("GOMODCACHE".to_owned(), cache)));
        project::run(self.sources.root, "go", arguments, &variables)
            .map_err(|it| refuse(format!("`go` {it}")))
    }

    fn folders(&self) -> Vec<String> {
        let variable = |name| self.sources.variable(name).map(str::to_owned);
        let listed = variable("GOPATH").and_then(|list| std::env::split_paths(&list).next());
        let go_path = listed.or_else(|| Some(PathBuf::from(self.home()?).join("go")));
        let go_cache =
            variable("GOMODCACHE").or(go_path.map(|it| format!("{}/pkg/mod", it.display())));
        self.hugo_cache().into_iter().chain(go_cache).map(|it| path::tidy(&it)).collect()
    }

    fn home(&self) -> Option<&str> {
        self.sources.variable("HOME").or(self.sources.variable("USERPROFILE"))
    }

    fn hugo_cache(&self) -> Option<String> {
        let variable = |name| self.sources.variable(name).map(str::to_owned);
        let users = match std::env::consts::OS {
            _ if variable("NETLIFY").is_some() => Some("/opt/build/cache".to_owned()),
            "windows" => variable("LOCALAPPDATA"),
            "macos" => self.home().map(|home| format!("{home}/Library/Caches")),
            _ => variable("XDG_CACHE_HOME").or(self.home().map(|home| format!("{home}/.cache"))),
        };
        let named = self.settings.get("cachedir").as_str().map(str::to_owned);
        let cache = named.or(users.map(|folder| format!("{folder}/hugo_cache")))?;
        let modules = self.settings.at("caches.modules.dir").text().replace(":cacheDir", &cache);
        let absolute = std::path::absolute(self.sources.root.join(modules)).ok()?;
        Some(format!("{}/filecache/modules/pkg/mod", absolute.display()))
    }
}

/// Such a path starts with a host's name, where a theme's is a bare word.
pub(super) fn is_module_path(module: &str) -> bool {
    let host = module.split('/').next().unwrap_or_default();
    host.contains('.') && host.starts_with(|letter: char| letter.is_ascii_alphanumeric())
}
