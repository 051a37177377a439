//! The subjects by which the help and the manual page group the tasks.

use super::Task;

#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Residues,
    Systems,
    Integrals,
    Equations,
    Singularities,
    Powers,
    Modules,
    Classes,
    Operators,
}

/// In the order of the help, each with its title.
pub const SUBJECTS: [(Subject, &str); 9] = [
    (Subject::Residues, "Residues"),
    (Subject::Systems, "Polynomial systems and ideals"),
    (Subject::Integrals, "Integrals and their differential equations"),
    (Subject::Equations, "Ordinary differential equations and their solutions"),
    (Subject::Singularities, "Singularities and local algebras"),
    (Subject::Powers, "Powers of polynomials and b-functions"),
    (Subject::Modules, "D-modules"),
    (Subject::Classes, "Local cohomology classes"),
    (Subject::Operators, "Arithmetic with operators"),
];

/// The tasks that most people need, each with what it does in plain words.
pub const MAIN_TASKS: [(&str, &str); 6] = [
    ("residue", "The residues of a rational function, in one variable or several"),
    ("solve", "All solutions of a polynomial system, exactly and in decimals"),
    ("period", "The differential equation of an integral or a Feynman graph"),
    ("singularity", "The Milnor and Tjurina numbers of a singular point"),
    ("bfunction", "The b-function and the log canonical threshold of a polynomial"),
    ("groebner", "The reduced Groebner basis of an ideal"),
];

impl Subject {
    pub fn tasks(self) -> impl Iterator<Item = &'static Task> {
        super::all().filter(move |task| task.subject == self)
    }
}
