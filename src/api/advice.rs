//! Examples for messages that say what to do next. They go by the usual use of letters, and decide no reading.

use super::Ring;

/// From the letters that most often stand for variables down.
const USUAL_VARIABLES: [&str; 3] = ["xyz", "wuv", "ts"];

fn rank(name: &str) -> usize {
    let letter = name.trim_end_matches(|c: char| !c.is_alphabetic());
    let is_among = |letters: &&str| letter.len() == 1 && letters.contains(letter);
    USUAL_VARIABLES.iter().position(is_among).unwrap_or(USUAL_VARIABLES.len())
}

impl Ring {
    /// The variables, with those last that look most like parameters.
    fn variables_by_use(&self) -> Vec<&str> {
        let of_rank = |wanted| self.variables().iter().map(String::as_str).filter(move |name| rank(name) == wanted);
        (0..=USUAL_VARIABLES.len()).flat_map(of_rank).collect()
    }

    /// The option that would leave only so many variables, such as `--params a`.
    pub(super) fn option_leaving(&self, variables: usize) -> String {
        self.0.option_declaring(&self.variables_by_use()[variables..])
    }

    /// Advice to declare the variables that look like parameters, if some do and others do not.
    pub(super) fn advice_on_parameters(&self) -> Option<String> {
        let names = self.variables_by_use();
        let usual = names.iter().take_while(|name| rank(name) < USUAL_VARIABLES.len()).count();
        (0 < usual && usual < names.len()).then(|| self.0.advice_to_declare(&names[usual..]))
    }

    /// How to name the variables of integration or restriction.
    pub(super) fn advice_on_over(&self) -> String {
        let example = self.variables_by_use().first().copied().unwrap_or("x");
        format!("among {} (as in --over {example})", self.variables().join(", "))
    }
}
