//! Checkpoints, with real processes: resumed, shared, killed and damaged.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

const HOLO: &str = env!("CARGO_BIN_EXE_holo");

/// Its answer needs some five hundred primes.
const SYSTEM: [&str; 4] = ["solve", "(3x+5y+7)^7+10^700*x*y-1", "(2x-9y+4)^7+3^1500*x+y^2", "--json"];

fn fresh(name: &str) -> PathBuf {
    let directory = Path::new(env!("CARGO_TARGET_TMPDIR")).join("checkpoints").join(name);
    drop(fs::remove_dir_all(&directory));
    directory
}

fn images(directory: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(directory).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut images: Vec<_> = paths.filter(|path| path.extension().unwrap() == "holo").collect();
    images.sort();
    images
}

fn start(arguments: &[&str], directory: Option<&Path>) -> Child {
    let mut command = Command::new(HOLO);
    command.args(directory.into_iter().flat_map(|directory| [Path::new("--checkpoint"), directory]));
    command.args(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Standard output and standard error.
fn finish(child: Child) -> [String; 2] {
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{output:?}");
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

fn kill_at(mut child: Child, directory: &Path, count: usize) {
    while images(directory).len() < count && child.try_wait().unwrap().is_none() {
        std::thread::sleep(Duration::from_micros(200));
    }
    child.kill().unwrap();
    child.wait().unwrap();
}

#[test]
fn a_killed_run_resumes_where_it_was() {
    let (expected, whole, directory) = (finish(start(&SYSTEM, None)), fresh("whole"), fresh("killed"));
    assert_eq!(finish(start(&SYSTEM, Some(&whole))), expected);
    let needed = images(&whole).len();
    assert!(needed > 12);
    for count in [1, 3, needed / 3, needed / 2] {
        kill_at(start(&SYSTEM, Some(&directory)), &directory, count);
    }
    let kept = images(&directory);
    assert_eq!(finish(start(&SYSTEM, Some(&directory))), expected);
    let all = images(&directory);
    assert!(kept.iter().all(|image| all.contains(image)));
    assert_eq!(finish(start(&SYSTEM, Some(&directory))), expected);
    assert_eq!(images(&directory), all);
}

#[test]
fn workers_agree_though_one_dies() {
    let (expected, directory) = (finish(start(&SYSTEM, None)), fresh("workers"));
    let [first, second, third] = [(); 3].map(|()| start(&SYSTEM, Some(&directory)));
    kill_at(first, &directory, 8);
    assert_eq!([finish(second), finish(third)], [expected.clone(), expected]);
}

#[test]
fn files_that_do_not_belong_are_named() {
    let (directory, problem) = (fresh("damaged"), ["residue", "1", "7x^2-3", "y^2-x"]);
    finish(start(&["residue", "1", "7x^2-5", "y^2-x"], Some(&directory)));
    let foreign = images(&directory);
    let [expected, complaints] = finish(start(&problem, Some(&directory)));
    assert_eq!(expected, finish(start(&problem, None))[0]);
    for path in &foreign {
        assert!(complaints.contains(&format!("{} belongs to another problem", path.display())), "{complaints}");
        fs::remove_file(path).unwrap();
    }
    let own = images(&directory);
    for (k, path) in own.iter().enumerate() {
        let mut bytes = fs::read(path).unwrap();
        let place = (31 * k + 100) % bytes.len();
        match k % 3 {
            0 => bytes[place] ^= 1,
            1 => bytes.truncate(place),
            _ => bytes.clear(),
        }
        fs::write(path, bytes).unwrap();
    }
    let [answer, complaints] = finish(start(&problem, Some(&directory)));
    assert_eq!(answer, expected);
    assert!(own.iter().all(|path| complaints.contains(&format!("{} is damaged", path.display()))), "{complaints}");
}

/// If the steps of a task depended on anything but its problem, the second run would not find its images.
#[test]
fn every_task_takes_the_same_steps_again() {
    for task in holonomic::tasks::all() {
        for example in task.examples.lines() {
            let directory = fresh("tasks");
            let run = |options: &str| {
                let line = format!("'{HOLO}' {} {example} {options}", task.name.replace('_', "-"));
                finish(
                    Command::new("sh")
                        .args(["-c", &line])
                        .stdout(Stdio::piped())
                        .stderr(Stdio::piped())
                        .spawn()
                        .unwrap(),
                )
            };
            let (expected, option) = (run(""), format!("--checkpoint '{}'", directory.display()));
            if !example.contains("--exact") {
                assert_eq!(run(&option), expected, "{example}");
                let written = images(&directory);
                assert_eq!(
                    (run(&format!("{option} --threads 2")), images(&directory)),
                    (expected, written),
                    "{example}"
                );
            }
        }
    }
}

/// These files were written by the first release, and every later one must use them.
#[test]
fn checkpoints_of_the_first_format_are_used() {
    let rational = ["residue", "x", "(x^2-2)^2*(10^100*x-1)", "y^2-x"];
    // The first release took other steps for this.
    let parametric = ["local-class", "x^3+7^900*a*y^2", "y^3-x^2*(1+x)", "--params", "a"];
    for (name, problem) in [("rational", &rational[..]), ("parameters", &parametric)] {
        let stored = images(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/checkpoint-1").join(name));
        let directory = fresh(name);
        fs::create_dir_all(&directory).unwrap();
        for path in &stored {
            fs::copy(path, directory.join(path.file_name().unwrap())).unwrap();
        }
        assert_eq!(finish(start(problem, Some(&directory))), finish(start(problem, None)));
        // A later release adds one image to each step, and most steps have many.
        assert!(2 * (images(&directory).len() - stored.len()) < stored.len(), "{name}");
    }
}

/// The first release kept the byte-order mark of a UTF-16 file in the name of the problem, as it did for UTF-8.
#[test]
fn a_file_in_utf16_finds_the_images_of_its_marked_text() {
    let (directory, text) = (fresh("marked"), "\u{feff}x^2-10^90*y\ny^2-3");
    let run = |name: &str, bytes: Vec<u8>| {
        let file = directory.with_extension(name);
        fs::create_dir_all(&directory).and_then(|()| fs::write(&file, bytes)).unwrap();
        (finish(start(&["solve", "--file", file.to_str().unwrap()], Some(&directory))), images(&directory))
    };
    assert_eq!(run("utf8", text.into()), run("utf16", text.encode_utf16().flat_map(u16::to_le_bytes).collect()));
}
