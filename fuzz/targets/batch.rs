//! Any line gets a reply from `holo batch`, whose source is compiled in.
#![no_main]
#![allow(dead_code)]

#[path = "../../src/bin/holo/arguments.rs"]
mod arguments;
#[path = "../../src/bin/holo/batch.rs"]
mod batch;
#[path = "../../src/bin/holo/input.rs"]
mod input;

use clap::{Args, Command, FromArgMatches};

use arguments::Settings;

/// A checkpoint would write to a path of the fuzzer's choosing, and the others would lift the limits of the run.
fn is_harmless(line: &[u8]) -> bool {
    let spelled = serde_json::from_slice::<serde_json::Value>(line.trim_ascii()).map(|request| request.to_string());
    let has_no = |text: &str, words: &[&str]| !words.iter().any(|word| text.contains(word));
    match spelled {
        Ok(text) => has_no(&text, &["checkpoint", "_limit", "threads"]),
        // The reader also takes UTF-16 and strips more kinds of space, so it may find a request here.
        Err(_) => has_no(&String::from_utf8_lossy(line), &["checkpoint", "_limit", "threads", "\\u", "\0"]),
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.split(|&byte| byte == b'\n').all(is_harmless) {
        let words = ["holo", "--time-limit", "0.05", "--memory-limit", "64", "--seed", "1"];
        let settings =
            Settings::from_arg_matches(&Settings::augment_args(Command::new("holo")).get_matches_from(words));
        let path = std::env::temp_dir().join(format!("holo-fuzz-{}", std::process::id()));
        std::fs::write(&path, bytes).unwrap();
        batch::run(Some(&path), &settings.unwrap()).unwrap().unwrap();
        std::fs::remove_file(path).unwrap();
    }
});
