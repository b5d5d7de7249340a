//! `kosh completions`.

use crate::project::Project;

#[test]
fn completions_name_the_commands_and_flags() {
    let project = Project::new(&[]);
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let script = project.run(&format!("completions {shell}")).stdout;
        assert!(script.contains("build") && script.contains("base-url"), "{shell}");
        let exact = project.json(&format!("completions {shell}"));
        assert_eq!(script.trim_end(), exact["script"].as_str().unwrap().trim_end());
    }
    assert_eq!(project.run("completions dos").status, Some(2));
}
