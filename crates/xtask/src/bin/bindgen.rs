//! `paxos-lab-bindgen WASM FOLDER NAME [--split]`: what `wasm-bindgen --target web` does, from its library.
//!
//! `--split` first cuts the module at its split points. The folder `NAME.parts` then has the files that
//! were cut off, and `parts.json`, which lists those that each part needs.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use wasm_bindgen_cli_support::Bindgen;
use wasm_split_cli_support::{Options, transform};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, folder, name, flags @ ..] = args.as_slice() else {
        return Err("usage: paxos-lab-bindgen WASM FOLDER NAME [--split]".into());
    };
    let mut bindgen = Bindgen::new();
    if flags == ["--split"] {
        let main = split(wasm, &Path::new(folder).join(format!("{name}.parts")))?;
        // The parts import the main module's table and stack pointer.
        bindgen.input_path(main).keep_lld_exports(true);
        bindgen.demangle(false);
    } else {
        bindgen.input_path(wasm);
    }
    bindgen.out_name(name).web(true)?;
    bindgen.typescript(true).omit_default_module_path(false);
    Ok(bindgen.generate(folder)?)
}

/// Gives the path of the main module.
fn split(wasm: &str, folder: &Path) -> Result<PathBuf> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    let input = fs::read(wasm)?;
    let main = folder.join("main.wasm");
    let mut options = Options::new(&input);
    options.output_dir = folder;
    options.main_out_path = &main;
    let parts = BTreeMap::from_iter(transform(options)?.prefetch_map);
    fs::write(folder.join("parts.json"), serde_json::to_string(&parts)?)?;
    Ok(main)
}
