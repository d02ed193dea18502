//! This crate's other program, bin/bindgen.rs, kept in the cache for every checkout to use.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use crate::shell::{command, run, say};
use crate::{Result, paths};

const PROGRAM: &str = "paxos-lab-bindgen";
const LIBRARY: &str = "wasm-bindgen-cli-support";
const SPLITTER: &str = "wasm_split_cli_support";

/// The program's path, which differs whenever its output could.
pub fn bindgen() -> Result<PathBuf> {
    let lock = fs::read_to_string("Cargo.lock")?;
    let version = locked_version(&lock, LIBRARY).ok_or(format!("no {LIBRARY} in Cargo.lock"))?;
    let mut source = DefaultHasher::new();
    locked_version(&lock, SPLITTER).hash(&mut source);
    include_str!("../bin/bindgen.rs").hash(&mut source);
    let folder = paths::cache()?.join("tools");
    let name = format!("{PROGRAM}-{version}-{:x}{EXE_SUFFIX}", source.finish());
    let kept = folder.join(name);
    if kept.exists() {
        return Ok(kept);
    }

    say(format!(
        "Compiling wasm-bindgen {version} and the splitter (once)"
    ));
    let args = format!("build --package xtask --bin {PROGRAM} --features bindgen --profile tool");
    run(command("cargo", &args)
        .env("CARGO_TARGET_DIR", paths::target())
        .env("CARGO_TERM_PROGRESS_WHEN", "never"))?;
    // Under another name first, so that an interrupted copy is not taken for the program.
    let draft = folder.join(format!("unfinished-{}", std::process::id()));
    fs::create_dir_all(&folder)?;
    let built = paths::target().join(format!("tool/{PROGRAM}{EXE_SUFFIX}"));
    fs::copy(built, &draft)?;
    fs::rename(draft, &kept)?;
    Ok(kept)
}

fn locked_version<'a>(lock: &'a str, package: &str) -> Option<&'a str> {
    let name = format!("name = \"{package}\"");
    let line = lock.lines().skip_while(|line| *line != name).nth(1)?;
    line.strip_prefix("version = \"")?.strip_suffix('"')
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_locked_version_is_that_of_the_exact_name() {
        let lock = "[[package]]\nname = \"serde-wasm-bindgen\"\nversion = \"0.6.5\"\n\n\
                    [[package]]\r\nname = \"wasm-bindgen\"\r\nversion = \"0.2.130\"\r\n";
        assert_eq!(locked_version(lock, "wasm-bindgen"), Some("0.2.130"));
        assert_eq!(locked_version(lock, "wasm"), None);
    }
}
