//! The files of msolve and PHCpack, as the command reads them.

use super::command::holo;

const CIRCLE: [&str; 2] = ["x^2+y^2-5", "x*y-2"];

/// A file gives what these polynomials and options do on the command line.
fn reads_as(task: &[&str], file: &str, same: &[&str]) {
    let expected = holo(&[task, same].concat(), b"");
    assert_eq!(expected.0, 0, "{same:?}: {}", expected.2);
    assert_eq!(holo(&[task, &["--file", "-"]].concat(), file.as_bytes()), expected, "{file}");
}

fn refused(arguments: &[&str], file: &str, cause: &str) {
    let (status, output, errors) = holo(&[arguments, &["--file", "-"]].concat(), file.as_bytes());
    assert!(status == 2 && output.is_empty() && errors.contains(cause), "{file}: {output}{errors}");
}

#[test]
fn a_system_is_read_however_it_was_saved() {
    assert!(holo(&["solve"], b"x,y\n0\nx^2+y^2-5,\nx*y-2\n").1.contains("4 solutions"));
    for file in [
        "x,y\n0\nx^2+y^2-5,\nx*y-2\n",
        "\u{feff}x, y \r\n0\r\n-5+x^2\r\n+y^2,\r\nx*y\r\n-2",
        "\n# a circle\nx,y\r0\rx^2+y^2-10/2,x*y-2,\r",
        "2\n x**2 + y**2\n   - 5;\n x*y - 2.0E+00;\n\nTITLE : a circle; x*y;\n\nROOT COUNTS :\n",
        "\u{feff} 2 2 \r\n\r\n+x^2+y^2-0.5e1; x*y-2.;\r\n",
        "2\n-5\n+x^2+y^2;\nx*y-2;\nTHE SOLUTIONS :\n1 2\n=====\nsolution 1 :\n x : 1.0E+00 0.0E+00\n== err : 0 ==\n",
        "2\nx^2+y^2-5; # one; two\nx*y-2;\nThe unknown x is real; y too.",
    ] {
        reads_as(&["solve"], file, &CIRCLE);
    }
}

#[test]
fn the_variables_have_the_order_of_the_solver() {
    // The order gives the sign of a residue.
    for file in ["y,x\n0\nx+y^2,\ny\n", "2\n y^2+x;\n y;"] {
        reads_as(&["residue", "1"], file, &["x+y^2", "y", "--vars", "y,x"]);
        reads_as(&["residue", "1", "--vars", "x,y"], file, &["x+y^2", "y"]);
    }
    reads_as(&["groebner"], "z,y,x\n0\nx^2\n-y\n", &["x^2-y", "--vars", "z,y,x"]);
    for file in ["y,a,x\n0\ny^2-a,\nx-y", "2 3\ny^2-a;\nx-y;"] {
        reads_as(&["solve", "--params", "a"], file, &["y^2-a", "x-y", "--vars", "y,x"]);
    }
    refused(&["solve", "--vars", "x"], "2\nx-1;\ny;", "'y' is neither a variable");
    refused(&["solve"], "x,y\n0\nx-1,\nxy", "'xy' is one name, and not among the variables (they are x, y)");
}

#[test]
fn names_and_numbers_mean_what_they_do_to_the_solver() {
    reads_as(&["solve"], "2\nx - (1.5+2*i);\ny - I*x;", &["x-3/2-2*I", "y-I*x"]);
    reads_as(&["solve"], "2\ne^2 - 2e-1;\nE - 1E1*e;", &["e^2-1/5", "E-10*e", "--vars", "e,E"]);
    reads_as(&["solve"], "3\nxy-2;\nx2-xy;\nx_b1-x2;", &["xy-2", "x2-xy", "x_b1-x2", "--vars", "xy,x2,x_b1"]);
    reads_as(&["solve"], "i,I,e\n0\ni^2-2,\nI-i,\ne-I", &["i^2-2", "I-i", "e-I", "--vars", "i,I,e"]);
    reads_as(&["solve"], "_v[2], _v[1]\n0\n_v[1]-1,\n_v[2]", &["_v[1]-1", "_v[2]", "--vars", "_v[2],_v[1]"]);
    refused(&["solve"], "2\nx-1.5D+02;\ny;", "part of the number");
    refused(&["solve"], "2\nx-1;\ny-1,5;", "no commas");
    refused(&["solve"], "2\nx-1;\nsin(x)-y;", "line 3");
}

#[test]
fn positive_characteristic_is_refused_by_name() {
    for file in ["x,y\n65521\nx^2+y^2-5,\nx*y-2\n", "x\r\n65521\r\n-x^2+1", "x,y\n65521\n+x,\n+y"] {
        for task in [&["solve"][..], &["solve", "--from", "msolve"], &["residue"], &["groebner", "--vars", "x,y"]] {
            refused(task, file, "characteristic 65521");
        }
    }
}

#[test]
fn a_count_must_fit() {
    refused(&["solve"], "3\nx-1;\ny-2;\n", "counts 3 for its polynomials, but has 2");
    refused(&["solve"], "3\nx-1;\ny-2;\nTITLE : one; two", "counts 3");
    refused(&["solve"], "2 3\nx-1;\ny-2;\n", "counts 3 for its unknowns, but has 2 (x, y)");
    refused(&["solve"], "3\nx-1;\ny-2;;\n", "missing");
    for rest in ["x*y;", "x*y", "\n z\n -1;\nTITLE : z", "7;"] {
        let file = format!("2\nx-1;\ny-2;\n{rest}");
        refused(&["solve"], &file, "another follows");
        assert_eq!(holo(&["solve", "--from", "phcpack"], file.as_bytes()), holo(&["solve", "x-1", "y-2"], b""));
    }
}

#[test]
fn a_plain_list_stays_one_and_a_doubtful_file_is_refused() {
    reads_as(&["residue"], "1\nx^2-2;\n", &["1", "x^2-2"]);
    reads_as(&["residue"], "2\nx^2-2\ny;\n", &["2", "x^2-2", "y"]);
    reads_as(&["residue"], "x\n7\n+x^2\n", &["x", "7+x^2"]);
    reads_as(&["solve"], "2\n*x-1;\ny;", &["2*x-1", "y"]);
    reads_as(&["solve"], "2\n+x;", &["2+x"]);
    reads_as(&["solve"], "x\n2\n+y\nz", &["x", "2+y", "z"]);
    for (file, format) in [("1\n x^2-2;\n", "phcpack"), ("x\n0\n+x^2-2\n", "msolve")] {
        refused(&["solve"], file, &format!("--from {format}"));
        reads_as(&["solve", "--from", format], file, &["x^2-2"]);
    }
    refused(&["solve", "--from", "msolve"], "x^2-2\n", "must begin with");
    refused(&["solve", "--from", "phcpack"], "x^2-2;\n", "must begin with");
}

#[test]
fn every_task_on_polynomials_takes_such_a_file() {
    for file in ["x,y\n0\nx^2+y^2-5,\nx*y-2\n", "2\nx^2+y^2-5;\nx*y-2;"] {
        for task in [&["radical"][..], &["normal-form", "x^5"], &["global-residue", "x^2"], &["class-parts"]] {
            reads_as(task, file, &CIRCLE);
        }
        refused(&["residue"], file, "give the numerator as an argument");
    }
    reads_as(&["derham"], "2\nx;\ny;", &["x", "y"]);
    reads_as(&["singularity"], "x,y\n0\nx^3\n-y^2\n", &["x^3-y^2"]);
    refused(&["operator-order", "--from", "phcpack"], "1\n-x;", "does not take");
}
