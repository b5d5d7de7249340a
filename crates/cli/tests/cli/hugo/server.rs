//! `kosh server`: its environment, its rules, and what it watches.

use super::project;
use crate::http::request;
use crate::project::Project;
use crate::watcher::Watcher;

fn serve(site: &Project, flags: &str) -> Watcher {
    Watcher::spawn(&mut site.command(&format!("{flags} server --json -p 0 --disableFastRender")))
}

#[test]
fn a_served_project_is_built_for_development_and_follows_every_source() {
    let settings = "baseURL = 'https://a.org/b'\ntheme = 'a'\n\
                    module.mounts = [{source = '../outside', target = 'static'}]";
    let template =
        "{{ site.BaseURL }} {{ hugo.Environment }} {{ hugo.IsServer }} {{ site.Params.a }}";
    let site = project(settings, template);
    site.write("themes/a/hugo.toml", "params.a = 'one'");
    site.write("../outside/a.txt", "old");
    let server = serve(&site, "-D");
    server.await_page("/b/", &format!("http://localhost:{}/b/ development true one", server.port));
    assert!(!site.path("public").exists());

    site.save("themes/a/hugo.toml", "params.a = 'two'");
    server.await_page("/b/", "two");
    site.write("config/development/params.toml", "a = ");
    server.await_message("config/development/params.toml:1");
    site.save("config/development/params.toml", "a = 'three'");
    server.await_page("/b/", "three");
    site.save("../outside/a.txt", "new");
    server.await_page("/b/a.txt", "new");
    site.write("../outside/.gitkeep", "kept");
    server.await_page("/b/.gitkeep", "kept");
}

#[test]
fn the_servers_headers_and_redirects_apply() {
    let settings = r"[server]
        headers = [{for = '/**.txt', values = {X-Frame-Options = 'DENY'}}]
        redirects = [
            {from = '/app/**', to = '/index.html', status = 200},
            {fromRe = '^/old/(.*)', to = '/new/$1', status = 301},
            {from = '/a.txt', fromHeaders = {X-Role = 'ad*'}, to = '/', status = 302, force = true},
            {from = '/**', to = '/lost.html', status = 404},
        ]";
    let site = project(settings, "home");
    site.write("static/a.txt", "a");
    site.write("static/app/own.txt", "own");
    site.write("static/lost.html", "lost");
    let server = serve(&site, "");
    assert_eq!(server.get("/a.txt").headers["x-frame-options"], "DENY");
    assert!(!server.get("/").headers.contains_key("x-frame-options"));
    for (address, status, start) in
        [("/app/x", 200, "home"), ("/app/own.txt", 200, "own"), ("/x", 404, "lost")]
    {
        let reply = server.get(address);
        assert!(reply.status == status && reply.text().starts_with(start), "{address}: {reply:?}");
    }
    let moved = server.get("/old/a/b");
    assert_eq!((moved.status, &*moved.headers["location"]), (301, "/new/a/b"));
    assert_eq!(request(server.port, "GET /a.txt", &["X-Role: admin"]).status, 302);
}

#[test]
fn each_host_is_served_in_a_folder() {
    let settings = "languages = {en.baseURL = 'https://a.org/x', fr.baseURL = 'https://a.fr'}";
    let site = project(settings, "{{ .Permalink }}");
    let server = serve(&site, "");
    assert_eq!(server.get("/").headers["location"], "/en/");
    server.await_page("/fr/", &format!("http://localhost:{}/fr/", server.port));
}
