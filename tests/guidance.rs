//! How the command guides a new user: the help by subject, errors with a next step, and the same flags for siblings.

use holonomic::tasks::{self, subject};
use serde_json::json;

use super::command::{batch, holo, shell};

#[test]
fn the_help_and_the_manual_list_every_task_under_its_subject() {
    let [brief, full, manual] = ["-h", "--help", "manual"].map(|argument| holo(&[argument], b"").1);
    assert_eq!(subject::SUBJECTS.iter().flat_map(|pair| pair.0.tasks()).count(), tasks::all().count());
    for (subject, title) in subject::SUBJECTS {
        let lines = |help: &str| -> Vec<String> {
            let rest = help.split_once(&format!("\n{title}:\n")).unwrap().1;
            rest.lines().take_while(|line| line.starts_with("  ")).map(String::from).collect()
        };
        let names: Vec<String> = subject.tasks().map(|task| task.name.replace('_', "-")).collect();
        assert_eq!(lines(&brief).concat().split_whitespace().collect::<Vec<_>>(), names);
        assert_eq!(lines(&full).iter().map(|line| line.split_whitespace().next().unwrap()).collect::<Vec<_>>(), names);
        let section = manual
            .split("\n.SH ")
            .find(|section| section.lines().next().unwrap().replace(['"', '\\'], "") == title.to_uppercase());
        let parts = section.unwrap().lines().filter_map(|line| line.strip_prefix(".SS \"holo "));
        assert_eq!(parts.map(|name| name.replace(['"', '\\'], "")).collect::<Vec<_>>(), names);
    }
    for (name, about) in subject::MAIN_TASKS {
        assert!(tasks::find(name).is_ok() && full.lines().take(12).any(|line| line.ends_with(about)), "{name}");
    }
    let period = holo(&["period", "--help"], b"").1;
    assert!(period.contains("Feynman graphs:\n      --graph") && period.contains("Where to integrate:\n      --over"));
}

#[test]
fn the_option_that_an_error_suggests_leads_to_an_answer() {
    for (line, option) in [
        ("residue 1 z^2-a", "--params a"),
        ("residue '1/(z^2-a*b)'", "--params a,b"),
        ("residue 1 x^2-t y-c", "--params t,c"),
        ("residue 1 x y --vars x,y --at 0", "--at 0,0"),
        ("solve x^2-a", "--params a"),
        ("solve 'x*y' 'x*(y+1)'", "'isolated'"),
        ("singularity 'x^3+y^7+a*x*y^5'", "--params a"),
        ("stratify 'x^4+y^5+a*x^2*y^2'", "--params a"),
        ("period '1/sqrt(x*(x-1)*(x-t))'", "--over x"),
        ("period 'x^a*(1-x)^(b-1)*exp(t*x)' --over x", "--params a,b"),
        ("period 'x^a*(1-x)^b*exp(t*x)' --over x --params b", "--params b,a"),
        ("integrate 'exp(x^3-t*x)'", "--over x"),
        ("restrict 'x*dx-a' dy --over y", "--params a"),
        ("module-bfunction 'x*dx' dy", "--weight 1,1"),
        ("bfunction-root x^2", "--root -1/2"),
    ] {
        let (status, _, errors) = shell(&format!("holo {line}"));
        assert!(status != 0 && errors.contains(option), "{line}: {errors}");
        let option = option.replace("'isolated'", "--isolated");
        let without = line.split(option.split(' ').next().unwrap()).next().unwrap();
        let (status, _, errors) = shell(&format!("holo {without} {option}"));
        assert_eq!(status, 0, "{without} {option}: {errors}");
    }
}

#[test]
fn an_error_names_the_next_step() {
    for (line, step) in [
        ("residue 1 x y x+y", "grouped_residues"),
        ("residue 1 'x*y' 'x*(y+1)'", "(--exclude)"),
        ("residue 1 'x*y' 'x*(y+1)' --at 0,0", "grouped_residues"),
        ("residue 1 z^2-a --vars z", "(--params)"),
        ("residue 1/x x y", "one of the denominators"),
        ("singularity 'x^2*y'", "bfunction"),
        ("radical 'x*y'", "groebner"),
        ("integrate --operators 'dx*dt' --over x", "add the operators"),
        ("integrate 'exp(x*t)' --over x=0..1", "the task period"),
        ("solve x^2 --time-limit 1e-9", "(--time-limit)"),
        ("solve Cargo.toml", "--file Cargo.toml"),
        ("localise --operators dx", "'polynomial' is missing"),
        ("restrict --integrand x --over x --file Cargo.toml", "integrand and a file exclude each other"),
    ] {
        let (status, _, errors) = shell(&format!("holo {line}"));
        assert!(status != 0 && errors.contains(step), "{line}: {errors}");
    }
    let request = json!({"task": "solve", "input": {"generators": ["x^2-a"]}});
    let error = batch(request.to_string().as_bytes()).remove(0)["error"].take();
    assert!(error["code"] == "not_isolated" && error["message"].as_str().unwrap().contains("as a parameter"));
}

#[test]
fn siblings_take_the_same_flags() {
    for (line, same) in [
        (
            "restrict --operators 'x*dx+2*y*dy+2, dx^2-dy' --over y --at 1",
            "restrict 'x*dx+2*y*dy+2' dx^2-dy --over y --at 1",
        ),
        (
            "integrate --operators 'dx+2*x-t' --operators dt-x --over x",
            "integrate --operators 'dx+2*x-t, dt-x' --over x",
        ),
        ("localise x --operators 'x^2*dx+1'", "localise x 'x^2*dx+1'"),
        ("period --integrand 'exp(x^3-t*x)' --over x", "period 'exp(x^3-t*x)' --over x"),
        ("bfunction --f x^3-y^2", "bfunction x^3-y^2"),
        ("derham --factors 'x, y'", "derham x y"),
        ("class-pair y --class '[1/(x*y^2)]'", "class-pair y '[1/(x*y^2)]'"),
        ("global-residue 'z/(3*z^2+1)' --digits 9", "residue 'z/(3*z^2+1)' --sum --digits 9"),
        ("residues-at-infinity 'z^3/(z^2+1)'", "residues-at-infinity z^3 z^2+1"),
        ("residue-decomposition '1/(z^2+1)^2'", "residue-decomposition 1 '(z^2+1)^2'"),
        ("grouped_residues x y x+y x-y", "grouped-residues x y x+y x-y"),
    ] {
        let expected = shell(&format!("holo {same}"));
        assert_eq!(expected.0, 0, "{same}: {}", expected.2);
        assert_eq!(shell(&format!("holo {line}")), expected, "{line}");
    }
    assert_eq!(shell("holo restrict dx --operators dy --over x").0, 2);
}
