//! The wasm modules and their JavaScript glue.

use std::fs;
use std::path::{Path, PathBuf};

use crate::setup::{self, WASM_TARGET, WasmToolchain};
use crate::shell::{command, run, together};
use crate::{Result, paths};

const SITE: &str = "paxos-lab-site";
const ENGINE: &str = "paxos-lab-engine";
pub const ALL: [&str; 2] = [SITE, ENGINE];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    Dev,
    Release,
}

/// What one run of cargo compiles.
struct Batch {
    profile: &'static str,
    /// Cargo's name for the profile's folder.
    folder: &'static str,
    modules: &'static [&'static str],
    /// Its one module is cut into parts that are downloaded when they are needed.
    is_split: bool,
}

const DEV: &[Batch] = &[Batch {
    profile: "dev",
    folder: "debug",
    modules: &[SITE, ENGINE],
    is_split: false,
}];

const RELEASE: &[Batch] = &[
    Batch {
        profile: "page",
        folder: "page",
        modules: &[SITE],
        is_split: true,
    },
    Batch {
        profile: "engine",
        folder: "engine",
        modules: &[ENGINE],
        is_split: false,
    },
];

/// Brings the modules up to date, and gives the folder that holds them.
pub fn build(wasm: &WasmToolchain, mode: Mode) -> Result<PathBuf> {
    let (batches, flags, name) = match mode {
        Mode::Dev => (DEV, Vec::new(), "dev"),
        Mode::Release => (RELEASE, local_path_remaps(wasm)?, "release"),
    };
    let (bindgen, ()) = together(setup::bindgen, || compile(wasm, batches, &flags))?;
    let out = wasm.target_folder.join("modules").join(name);
    for batch in batches {
        let compiled = wasm.target_folder.join(WASM_TARGET).join(batch.folder);
        for module in batch.modules {
            let file = compiled.join(format!("{}.wasm", module.replace('-', "_")));
            bind(&bindgen, &file, &out, module, batch.is_split)?;
        }
    }
    Ok(out)
}

/// Side by side, because link-time optimisation keeps only one core busy.
fn compile(wasm: &WasmToolchain, batches: &[Batch], flags: &[String]) -> Result {
    let [batch, others @ ..] = batches else {
        return Ok(());
    };
    let mut cargo = wasm.cargo_with(flags)?;
    let verb = if batch.is_split { "rustc" } else { "build" };
    cargo.args([verb, "--profile", batch.profile]);
    for module in batch.modules {
        cargo.args(["--package", module]);
    }
    if batch.is_split {
        // The splitter learns from the relocations what refers to what.
        cargo.args(["--features", "split", "--", "-Clink-arg=--emit-relocs"]);
    }
    // Several progress bars would overwrite each other.
    cargo.env("CARGO_TERM_PROGRESS_WHEN", "never");
    together(|| run(&mut cargo), || compile(wasm, others, flags))?;
    Ok(())
}

/// Runs wasm-bindgen, unless `out` already holds what it makes of this very file.
fn bind(bindgen: &Path, file: &Path, out: &Path, module: &str, is_split: bool) -> Result {
    let inputs = format!("{bindgen:?} {:?}", file.metadata()?.modified()?);
    let record = out.join(format!("{module}.inputs"));
    if fs::read_to_string(&record).is_ok_and(|recorded| recorded == inputs) {
        return Ok(());
    }
    let split = is_split.then_some("--split");
    run(command(bindgen, "")
        .args([file, out])
        .arg(module)
        .args(split))?;
    Ok(fs::write(record, inputs)?)
}

fn local_path_remaps(wasm: &WasmToolchain) -> Result<Vec<String>> {
    // The registry's folder exists only once something has been fetched.
    run(wasm.cargo()?.args(["fetch", "--target", WASM_TARGET]))?;
    let library = wasm.library_source.clone();
    paths::remap_flags([paths::workspace(), paths::target(), library])
}
