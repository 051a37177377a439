//! Every task with a parameter: its answer at a number and at `I` is the generic one with that value put in.

use std::process::Command;

use holonomic::{Context, Ring, parse_numbers, tasks};
use serde_json::Value;

/// Command lines, whose arguments hold no space. `@` is the coefficient.
const PROBLEMS: &str = "
solve x^2+y^2-@ y-2*@*x-1
solve (x^3-@)^2 y-x^2
groebner x^2+y^2-@ x*y-2 --order lex
normal_form x^5/@ x^2+y^2-@ x*y-2
standard_monomials @*x^2+y^2-5 x*y-2 --order lex
multiplication_matrix x+@ x^2+y^2-5 @*x*y-2
radical (x^2-@)^2 (y-x/@)^3
primary_decomposition (x-@)^2*(x^3-@-2) y^2-x+@ --order lex
dual_basis 3*x^2*y+@*y^5 x^3+6*y^5+5*@*x*y^4
dual_basis (x-@)^2+y y^2 --at @,0
primary_component (x-@)^2+y^3 y^2*(1+x) --at @,0 --order lex
standard_basis 3*x^2+@*y^5 7*y^6+5*@*x*y^4
local_normal_form x^3+y^7+x*y^5 3*x^2+@*y^5 7*y^6+5*@*x*y^4
singularity (x-@)^3+y^7+(x-@)*y^5 --at @,0 --annihilators
jacobian_class x^3*y+y^6+@*x*y^5
local_class x^3 (y^2+2*x^2+@*x)/(@+y)
local_class (x-@)^3/@ y^2+@*x-@^2 --at @,0 --method transformation
class_parts (x-@)*(x^3-@-2)^2 y-x
biorthogonal_bases x^3 y^2+2*x^2+@*x --at 0,0 --order lex
biorthogonal_bases x^2-@ y^2-x --method higher_order
interpolate 1/(@+x) x^2*(x-@) y^2
annihilator x^3 y^2+2*x^2+@*x
annihilator --class [1/((x-@)*y^3)]-@*[1/((x-@)^2*y)] --at @,0 --side right
annihilator_contains 2*x*dx+y*dy+7 x^2 y^3+@*x*y --max-order 1
first_order (x^3-@-2)^2 y^2-x --method r
univariate_annihilator (z^2+@)^3*z^2 --factor z^2+@
solve_operators x^2 y^3 x*dx+2 (y+@*y^2)*dy+3+2*@*y
class_add [@/(x*y^2)] [(1+x)/(x^2*y^2*(@+y))]
class_multiply 1/(@+y) [1/(x*y^2)]
class_pair 1/(2-x) [1/((x-@)^2*y^2)]+[1/((x-@)^3*y)] --at @,0
residue x+y (x-@)^2*(x^3-@-2) y-x^2
residue x+y (x-@)^2*(x^3-@-2) y-x^2 --method bezoutian
residue x+y (x^3-@-2)^2 y-x^2 --polynomials-in lex --method higher_order
residue z^3/(z+1) (z-@)^3*(z^3-@-2)^2 --method adjoint
residue z (z-@)^3*(z+@) --factor z-@
residue x*y^2/(1+x) (x-@)^2+y^3 y^2 --at @,0
residue x+y (x-@)^2+y y^2 --at @,0 --method l
global_residue x^3*y^3 x^2-@*y y^2-x-1
global_residue x^3*y^3 x^2-@*y y^2-x-1 --method bezoutian
global_residue 1/(x*(x-1))^2 @/x+1/(x-1) --exclude x*(x-1)
grouped_residues x y x+@*y x-y
residues_at_infinity x^3*y^3 x^2-@*y y^2-x-1
residue_decomposition x*y+y^2 x^2+@*y^3 y^2 --at 0,0
polar_parts z+3 (z-@)^2*(z^3-@-2)^2
split_poles z^5+1 (z-@)^2*(z^2+@)
period x^(1/3)*(1+@*x+t*x^2)^(-1/2) --over x
period --constant-term x+@*y+1/(x*y) --series 4
period exp(@*x^3+t*x) --over x --masters 1,x --targets x^3
exponents (t-@)*dt+@+t
series t*dt^2+dt+@*t --terms 4
series (t-@)*dt-@*t --at @ --terms 3
recurrence (t-@)*dt^2+t
guess 1,@,@^2,@^3,@^4,@^5,@^6
operator_lclm dt-@ t*dt-1
operator_gcrd dt^2-@^2 dt^2-2*@*dt+@^2
operator_symmetric_product dt^2-@*t dt-@
operator_substitute dt^2+1 @/t
operator_factor (t-@)*dt^2+(1/2)*dt
operator_minimal dt^2-@^2 --initial 1,@
operator_add @*x*dx x^2
operator_multiply dx^2+@ @*x^2*y
operator_commutator x*dx @*x^3
operator_adjoint @*x^2*dx+1
operator_fourier x^2*dx+@
operator_order @*x*dx^2+dy
operator_symbol @*x*dx^2+dy
operator_text @*x*dx^2+dy
operator_apply x*dx+@*dy 1/(x^2+@*y)
operator_act x*dx+@*dy [1/((x-@)^2*y)] --at @,0
operator_matrix x*dx+2*y*dy x^2-@*y y^2
solve 1/x+@/y-1 x^2-y --exclude x-1
solve (y-x^2)*(x^2-@-2) (y-x^2)*(y-3) --isolated
residue (z^3+@)/(z^2*(z-@)) --at infinity
bfunction y^2-x^3-@*x^2
bfunction (x-@)^2+@*y^3 --at @,0
bfunction x*y*(x+y)*(x+@*y) --method annihilator
bfunction_root x^2+@*y^3 --root -5/6
power_annihilator x^3-@*y^2
localised_powers x^2+@*y^2
derham y^2-x^3-@*x-1
function_annihilator exp(@*x)/(x^2-@)
weyl_groebner x*dx+2*y*dy+@ dx^2-dy
weyl_normal_form dx^3*@ x*dx+2*y*dy+@ dx^2-dy
initial_forms x*dx+2*y*dy+@ dx^2-@*dy --weight -1,0,1,0
syzygies x*dx+2*y*dy+@ dx^2-dy
dimension x*dx+2*y*dy+@ dx^2-dy
holonomic_rank x*dx+2*y*dy+@ dx^2-dy
characteristic_ideal x*dx+2*y*dy+2 dx^2-@*dy
singular_locus x*dx+2*y*dy+2 dx^2-@*dy
module_bfunction (x*dx)^2-@-x --weight 1
resolution x*dx+2*y*dy+2 dx^2-@*dy --weight 1,1
localise x x^2*dx+@
spectrum (x-@)^3+y^7+@*(x-@)*y^5 --at @,0
singularity --generators x^2+@*y^3+z^4,x*y+z^3
singular_points y^2-(x-@)^3*(x^3-@-2)^2
logarithmic_fields x^3-@*y^2 --at 0,0
noetherian_operators x^2 y^2 x-@*y*z
bfunction --generators x^2+@*y^3,z
bernstein_sato_ideal x^2-@*y y
multiplier_ideals (x-@)^2+y^3
power_annihilator x^3-@*y^2 --max-order 1
rational_solutions (x-@)*dx+2
weyl_closure (x-@)*dx-2
holonomic_dual x*dx+@
gkz 1,1,1;0,1,2 --exponents @,1 --vars x,y,z
module_derham dx-@ --exclude x
connection_derham [[@,1/x],[0,@]]
complement_betti x^2-@ y
local_cohomology x-@ y
jeffrey_kirwan x^4 x-@ x-@ x+1 --covector 1
residue exp(@*x) sin(x)^3 --at 0
integrate exp(x^3/3-@*t*x) --over x
integrate exp(x^3/3-@*t*x) --over x --certificate
restrict x*dx+2*y*dy+2 dx^2-dy --over y --at @
connection exp(x^4+@*t*x^2+y*x) --over x
";

/// Fields that say where and how the answer was found.
const PROVENANCE: [&str; 6] = ["parameters", "conditions", "non_integers", "generic_only", "method", "spans"];

/// Fields whose values have no natural scale, or a denominator that was cleared.
const UP_TO_SCALE: [&str; 9] =
    ["fields", "generators", "operators", "operator", "phi", "P", "Q", "polynomial", "factors"];

const VARIABLES: [&str; 10] = ["x", "y", "z", "s", "t", "n", "dx", "dy", "dz", "dt"];

fn run(line: &str, coefficient: &str) -> Result<Value, String> {
    let line = line.replace('@', &format!("({coefficient})"));
    let (task, arguments) = line.split_once(' ').unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_holo"));
    let output = command
        .arg(task.replace('_', "-"))
        .args(arguments.split(' '))
        .args(["--params", "a", "--json"])
        .output()
        .unwrap();
    let reply = serde_json::from_slice(&output.stdout).ok().filter(|_| output.status.success());
    reply.ok_or_else(|| {
        format!("{line}: {}{}", String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr))
    })
}

/// A formula with other texts for some of its names.
fn substituted(formula: &str, value_of: impl Fn(&str) -> Option<String>) -> String {
    let piece = |piece: &str| {
        let name = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        value_of(name).map_or(piece.to_string(), |value| format!("({value}){}", &piece[name.len()..]))
    };
    formula.split_inclusive(|c: char| !c.is_alphanumeric()).map(piece).collect()
}

struct Comparison {
    context: Context,
    ring: Ring,
    /// That of the parameter.
    value: &'static str,
}

impl Comparison {
    fn new(value: &'static str) -> Self {
        let context = Context::default();
        let minpoly = parse_numbers(&context, "1, 0, 1").unwrap();
        Self {
            ring: Ring::parse(&VARIABLES.join(",").replace('d', "p"))
                .unwrap()
                .with_constant(&context, "I", &minpoly)
                .unwrap(),
            context,
            value,
        }
    }

    fn is_zero(&self, formula: &str) -> bool {
        // Applying the operator 1 reduces by the minimal polynomial.
        let (context, one) = (&self.context, self.ring.operator(&self.context, "1").unwrap());
        let value =
            self.ring.function(context, &formula.replace('d', "p")).and_then(|function| one.apply(context, &function));
        value == self.ring.function(context, "0")
    }

    fn formulas_agree(&self, field: &str, generic: &str, special: &str) -> bool {
        let generic = substituted(generic, |name| (name == "a").then(|| self.value.into()));
        let at_a_point = |formula: &str| {
            substituted(formula, |name| {
                VARIABLES.iter().position(|&each| each == name).map(|k| (7 + k * k).to_string())
            })
        };
        let is_multiple = || {
            let [first, second] = [&generic, special].map(at_a_point);
            !self.is_zero(&first)
                && !self.is_zero(&second)
                && self.is_zero(&format!("({generic})*({second}) - ({special})*({first})"))
        };
        self.is_zero(&format!("({generic}) - ({special})")) || UP_TO_SCALE.contains(&field) && is_multiple()
    }

    fn agree(&self, field: &str, generic: &Value, special: &Value) -> bool {
        match (generic, special) {
            (Value::String(a), Value::String(b)) => a == b && !a.contains('a') || self.formulas_agree(field, a, b),
            (Value::Array(a), Value::Array(b)) => {
                a.len() == b.len() && a.iter().zip(b).all(|(a, b)| self.agree(field, a, b))
            }
            (Value::Object(a), Value::Object(b)) => {
                // Over a number field, another form may separate the points.
                let is_moved = |name: &str| {
                    ["location", "residue"].contains(&name)
                        && generic["location"]["form"] != special["location"]["form"]
                };
                let mut fields = a.iter().filter(|(name, _)| !PROVENANCE.contains(&name.as_str()) && !is_moved(name));
                fields.all(|(name, value)| b.get(name).is_some_and(|other| self.agree(name, value, other)))
            }
            _ => generic == special,
        }
    }
}

#[test]
fn values_may_be_put_into_every_generic_answer() {
    let (comparisons, mut faults) = (["5", "I"].map(Comparison::new), Vec::new());
    for line in PROBLEMS.trim().lines() {
        let compare = |generic: Value| {
            comparisons.iter().try_for_each(|comparison| match run(line, comparison.value)? {
                special if comparison.agree("", &generic, &special) => Ok(()),
                special => Err(format!("{line} at {}:\n{generic}\n{special}", comparison.value)),
            })
        };
        faults.extend(run(line, "a").and_then(compare).err());
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn every_task_has_a_problem_or_a_reason() {
    // The strata are the values of the parameter, so none can be put in. Signs and digits need a value.
    let has_reason = |name: &str| {
        ["signature", "stratify", "evaluate", "transition", "monodromy", "evaluate_system"].contains(&name)
    };
    let has_problem = |name: &str| PROBLEMS.lines().any(|line| line.split(' ').next() == Some(name));
    let missing: Vec<_> =
        tasks::all().map(|task| task.name).filter(|name| !has_problem(name) && !has_reason(name)).collect();
    assert_eq!(missing, [""; 0]);
    assert!(run("signature x^2-y^2 @*x*y", "a").unwrap_err().contains("signs"));
    assert_eq!(run("signature x^2-y^2 @*x*y", "5").unwrap()["signature"], 2);
    assert!(run("solve x^2-@ --digits 5", "a").unwrap_err().contains("no parameter"));
}
