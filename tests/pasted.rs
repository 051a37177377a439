//! Text as people paste it: it is read as they mean it, or refused with the cause.

use holonomic::tasks::{self, Request};
use holonomic::{Context, ErrorKind, Format, Result, Ring, Value};

/// The JSON of a task. Its first field comes before `|`, with ` ; ` between the items, and each other after a `|`.
fn run(name: &str, request: &str) -> Result<String> {
    let (task, context) = (tasks::find(name)?, Context::default());
    let items = |text: &str| text.split(" ; ").map(String::from).collect::<Vec<_>>();
    let mut parts = request.split(" | ");
    let first = (task.arguments[task.arguments.len() - 1].name, items(parts.next().unwrap()));
    let others = parts.map(|part| {
        let (key, text) = part.split_once(' ').unwrap();
        (task.fields().find(|field| field.name == key).unwrap().name, items(text))
    });
    let request = Request::of_texts(task, others.chain([first]).collect(), None);
    request.run(&context, &Default::default())?.render(&context, Format::Json)
}

/// Each line has a request, `=>`, and a plain request with the same answer, or `!` and words of the refusal.
fn check(task: &str, table: &str) {
    let mut faults = Vec::new();
    for line in table.lines().map(str::trim).filter(|line| !line.is_empty()) {
        let (request, expected) = line.split_once(" => ").unwrap();
        let found = run(task, &request.replace('⏎', "\n"));
        let is_right = match (expected.strip_prefix("! "), &found) {
            (Some(cause), Err(error)) => error.kind() == ErrorKind::Parse && error.to_string().contains(cause),
            (None, Ok(answer)) => *answer == run(task, expected).unwrap_or_else(|error| panic!("{expected}: {error}")),
            _ => false,
        };
        faults.extend((!is_right).then(|| format!("{line}\n  {}", found.unwrap_or_else(|error| error.to_string()))));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_unknown_function_is_no_product() {
    check(
        "function_annihilator",
        r"
        K0(x)*exp(-t*x) => ! could be a function
        AiryAi[x]*Exp[-t*x] => ! could be a function
        Gamma(x+1)*t => ! could be a function
        f(x)*exp(-t*x^2) => ! could be a function
        f (x+1) t => ! could be a function
        J_0(2x) t => ! could be a function
        K_{0}\left(x + 1\right) t => ! could be a function
        f{\left(x \right)} t => ! could be a function
        f^2(x+1) t => ! could be a function
        \Gamma(x+1) t => ! could be a function
        S(x)*t => ! could be a function
        sin x => ! not supported
        sec(x+1) | vars x,s,e,c => ! not supported
        zeta(3)*x => ! could be a constant
        Binomial[5,2]*x => ! could be a constant
        K0(x+1)*t | vars t,x => ! neither a supported function
        y(x)*x | vars x,y => ! has an argument
        x[y+1] | vars x,y => ! has an argument
        x(2) | vars x => ! has an argument
        x(x+1)+y^2(x-1) => x*(x+1)+y^2*(x-1)
        xy(x+y) => x*y*(x+y)
        a (x + 1) | dialect mathematica => a*(x+1)
        exp(t(x-1)) | vars t,x => exp(t*(x-1))
        ",
    );
}

#[test]
fn integrands_take_the_usual_exponentials_and_roots() {
    check(
        "function_annihilator",
        r"
        E^(-t*x^2) => exp(-t*x^2)
        E^x^2/x => ! belong to the exponent
        E^x^2/x | dialect mathematica => exp(x^2)/x
        e^{- t x^{2}} => exp(-t*x^2)
        \mathrm{e}^{x}\sqrt[3]{1-x} => exp(x)*(1-x)^(1/3)
        E**(t/x) | vars t,x => exp(t/x)
        e^{-tx^2} => exp(-t*x^2)
        {\rm e}^{x} => exp(x)
        e^{-x^2}\,d^2x => ! differential
        e^-x => exp(-x)
        @e^(x) => exp(x)
        cbrt(x)*√(x+1) => x^(1/3)*(x+1)^(1/2)
        \frac{1}{\sqrt{2}} e^{x} => exp(x)
        2^(1/3)*x^(1/2) => x^(1/2)
        e^tx | vars t,x => ! belong to the exponent
        e^2*x => ! could be a constant
        e^(x)*e => ! neither a variable
        e^x | vars e,x => ! not supported
        √x^3 => ! extent of this root
        \exp x^2 => ! not supported
        exp(-x^2)*dx => ! differential
        exp(-x^2) \mathrm{d}x => ! differential
        x^d dx | vars x | params d => ! differential
        ",
    );
}

#[test]
fn names_are_not_split_merged_or_invented() {
    check(
        "groebner",
        r"
        x*px-1 ; y*py-2 => x*px-1 ; y*py-2 | vars px,py,x,y
        2*mass-1 ; p1x*p1y => 2*mass-1 ; p1x*p1y | vars mass,p1x,p1y
        3x^2+y^5 ; 7y^6+5xy^4 => 3*x^2+y^5 ; 7*y^6+5*x*y^4
        x^2+xy+y^2 => x^2+x*y+y^2
        x_1x_2-1 => x_1*x_2-1
        \alpha\beta-1 => α*β-1
        2 px x - 1 | dialect mathematica => 2*px*x-1
        xy-1 | dialect latex => x*y-1
        xy-1 | dialect singular => x*y-1
        xy+x+y | dialect sympy => xy+x+y | vars x,xy,y
        _xx[1]^2-2 ; _xx[2]-_xx[1] => _xx[1]^2-2 ; _xx[2]-_xx[1] | vars _xx[1],_xx[2]
        x^2+xy+y+yz => x^2+x*y+y+y*z
        x^3+xy^3 => x^3+x*y^3
        \frac{1}{2}-tx => 1/2-t*x
        x_1y_1-x_2y => x_1*y_1-x_2*y
        y(x+3)-1 => y*(x+3)-1
        x+px-1 ; x-px => ! one variable or a product
        y^{(2)}+y => ! an index or a derivative
        ideal(R, x, y) => ! the ring or a generator
        x*y+xy => ! one variable or a product
        xx+x => ! one variable or a product
        xyzw-1 => ! one variable or a product
        x^2+2px => x^2+2*p*x
        xy | vars x,y | dialect sympy => ! is one name
        x^2+xi+i^2 | params i => ! Greek letter or a product
        beta | vars a,b,e,t => ! could be a Greek letter
        x1*x_1 => ! one variable or two
        alpha*α => ! one variable or two
        x*х => ! one variable or two
        s_{1 2} => ! index is not understood
        ",
    );
}

#[test]
fn digits_are_exponents_or_indices_only_where_that_shows() {
    check(
        "groebner",
        r"
        3x2+y5 ; x2y3 => 3*x^2+y^5 ; x^2*y^3
        x7+y7+x2y2*(x-y)^2 | dialect singular => x^7+y^7+x^2*y^2*(x-y)^2
        x7+y7+x2y2*(x-y)^2 | vars x,y => x^7+y^7+x^2*y^2*(x-y)^2
        x3+y3+3xy => x^3+y^3+3*x*y
        ideal i = x2-y, y3; => x^2-y ; y^3
        x2+y3 | dialect singular => x^2+y^3
        x2+y3 | dialect asir => x2+y3 | vars x2,y3
        x1*x2-y3 => x1*x2-y3 | vars x1,x2,y3
        z3^2-z4 => z3^2-z4 | vars z3,z4
        x7+y7+x2y2*(x-y)^2 => ! exponent or in an index
        x5+y5+x2*y2 => ! exponent or in an index
        x2+x => ! exponent or in an index
        x2+a1*x+a0 => ! exponent or in an index
        ",
    );
}

#[test]
fn constants_are_no_variables_by_accident() {
    check(
        "groebner",
        r"
        x^2-2*i => ! could be a constant
        x^2-E => ! could be a constant
        x-2im => ! could be
        x*y-oo => ! could be a constant
        x-1j => ! part of the number
        x-1j | vars x,j => ! imaginary unit
        x-1.5D+02 => ! part of the number
        S*I-R => ! imaginary unit or a variable
        x-2j | dialect sympy => x-2*I
        x-2im | dialect julia => x-2*I
        x-ii | dialect macaulay2 => x-I
        x-@i => x-I
        x-\mathrm{i} => x-I
        S*I-R | dialect singular => S*I-R | vars I,R,S
        x-1.0e-5*e => x-e/100000
        x-1e-5*e => x-e/100000
        x-2e-3 => x-1/500
        x*e-2e-3 => ! number or hold a variable
        x*e-2e-3 | dialect singular => x*e-2*e-3
        ",
    );
}

#[test]
fn variant_greek_letters_are_different_names() {
    check(
        "groebner",
        r"
        \theta-\vartheta => \theta-\vartheta | vars \theta,\vartheta
        \[Epsilon]-2\[CurlyEpsilon] => ϵ-2*ε | vars \[CurlyEpsilon],\[Epsilon]
        ε^2 | vars epsilon => epsilon^2
        \vartheta | vars \theta => ! neither a variable
        \varphi | vars \phi => ! neither a variable
        \epsilon-\varepsilon | vars epsilon => ! both forms
        ",
    );
}

#[test]
fn labels_and_left_sides_are_told_apart() {
    check(
        "groebner",
        r"
        c=a ; d=b ; f=d => c-a ; d-b ; f-d
        g=2 ; x^2=1 => g-2 ; x^2-1
        f=1 ; g=2 => f-1 ; g-2
        x=t^2 ; y=t^3 => x-t^2 ; y-t^3
        f=2*g ; g=x => f-2*g ; g-x
        xy=1 | vars x,y => x*y-1
        f1 = x^2-y ; f2 = x*y => x^2-y ; x*y
        e1 = x^2-y ; e2 = x*y | vars x,y => x^2-y ; x*y
        f = x^2-y ; g = x*y | dialect singular => x^2-y ; x*y
        I[1]=x2-y⏎I[2]=-y3+1 => x^2-y ; -y^3+1
        i[1]=x2-y⏎i[2]=y3 => x^2-y ; y^3
        s[1]=x2-y⏎s[2]=y3 | vars x,y => x^2-y ; y^3
        s[1]=x^2-y⏎s[2]=y^3 => ! label or a variable
        x[1]=2 ; x[2]=3 => x[1]-2 ; x[2]-3
        i = ideal(x^2-y, y^3) => x^2-y ; y^3
        a = x^2-y | dialect sage => ! gives a name
        I1 = 2*V ; I2 = V+1 => ! label or a variable
        ideal K = x^2-y, 1-x; => x^2-y ; 1-x
        I = ideal(x^2-y, 1-x) => x^2-y ; 1-x
        F = x^2-y, 1-x | vars x,y => x^2-y ; 1-x
        sys := [x^2 = y, x = 1]; => x^2-y ; x-1
        eq1 = x^2 == y => x^2-y
        f(x,y,z) = x^2-y => x^2-y | vars x,y,z
        \begin{align} f_1 &= x^2 - y \\ f_2 &= 1 - x \tag{2} \end{align} => x^2-y ; 1-x
        e1 = x^2-y ; e2 = x*y => ! label or a variable
        f = x^2-y ; x*y => ! label or a variable
        x=1 ; Y=2*y+x | vars x,y => ! neither a variable
        X=1 ; Y=2*y+x | vars x,y => ! neither a variable
        x-1 ; Z=2*y+x | vars x,y => ! label or a variable
        z = x^2+y^2 | vars x,y => ! neither a variable
        g=2 | vars x => ! label or a variable
        I = V/R => ! label or a variable
        f := x^2 ; f-y => ! defined here
        ",
    );
}

#[test]
fn layout_is_no_mathematics() {
    check(
        "groebner",
        r"
        \begin{alignat*}{2} x-1 \end{alignat*} => x-1
        \begin{array}[t]{l@{}l} x^2-1 \\[2mm] y-x \end{array} => x^2-1 ; y-x
        \left\{\begin{array}{l} x^2 = 1 \\ y = x \end{array}\right. => x^2-1 ; y-x
        \begin{cases} x^2 \\ & + y \tag*{\ref{a}} \\ y^2 \end{cases} => x^2+y ; y^2
        x^2-1, 2*y-x => x^2-1 ; 2*y-x
        ideal(x^2-1,2*y-x) => x^2-1 ; 2*y-x
        1. x^2 - 2. y | dialect mathematica => x^2-2*y
        x^2-y // a parabola | dialect singular => x^2-y
        \begin{pmatrix} x & -y \end{pmatrix} => ! environment is not supported
        \begin{array}{ll} x & y \end{array} => ! is missing
        x^2-1 \\ -y+x => ! begin an expression or continue one
        x^2-1⏎-y+x => ! begin an expression or continue one
        \begin{cases} x^2=y \\ -x+y=0 \end{cases} => x^2-y ; -x+y
        x^2-1 \qquad -y+1 => ! begin an expression or continue one
        2⏎ -x**2 + y;⏎ y - x; => ! count the polynomials
        (x-0,5) => ! decimal one
        (1)x^2-1 ; (2)y^2-4 => ! number of an equation
        $x^2-1$ $y-2$ => ! is missing
        1. x^2-1 ; 2. y^2-4 => ! number of an equation
        1. -x^2+1 => ! number of an equation
        (a) x^2-a => ! number of an equation
        x^2-1 (2.3) => ! number of an equation
        x^2-0,5; y^2-2,5 => ! decimal one
        x^2-2,5*x+1 => ! decimal one
        x-2\frac{1}{2} => ! mixed number
        x^2-1 // Factor => ! apply a function
        x^2-2 #1 => ! unexpected character
        1+x+x^2... => ! '..'
        ",
    );
}

#[test]
fn each_system_reads_by_its_own_rules() {
    check(
        "groebner",
        r"
        x-y/2z | dialect mathematica => x-y*z/2
        x^2^3 | dialect sympy => x^8
        x^2^3 | dialect asir => x^8
        x^2^3 | dialect singular => x^6
        x^2^3 | dialect macaulay2 => x^6
        x^2^3 | dialect maple => ! power of a power
        x^2y | dialect julia => ! belongs to the exponent
        Eq(x**2, y) ; Eq(-y, 1) => x^2-y ; y+1
        Poly(x**2 - 1, x, y, domain='ZZ') => x^2-1 | vars x,y
        Poly(x**2 - 1, x, modulus=7) => ! characteristic zero
        Poly(x**2 - 1, x, domain='GF(7)') => ! characteristic zero
        2*Eq(x, 1) => ! part of an expression
        x(1)-x(3) | vars x(1..3) => x(1)-x(3) | vars x(1),x(2),x(3)
        x(1)(2) | vars x(1..2)(2..1) ; y => x(1)(2) | vars x(1)(2),x(1)(1),x(2)(2),x(2)(1),y
        x_2 | vars x_1..x_3 => x_2 | vars x_1,x_2,x_3
        ideal(x(1..2)) => x(1) ; x(2)
        x(1..2)^2 => ! '..'
        ",
    );
    check(
        "function_annihilator",
        r"
        1/2x | dialect julia => 1/x
        y/2x | dialect singular => y/x
        1/2x | dialect singular => x
        ",
    );
    assert!(run("groebner", "x | dialect fortran").unwrap_err().to_string().contains("the dialects are asir, julia"));
}

#[test]
fn roots_of_numbers_are_read_in_any_form() {
    check(
        "groebner",
        r"
        x-\sqrt{2} => x-sqrt(2)
        x-2^(1/2) => x-sqrt(2)
        x-2**Rational(1, 2) => x-sqrt(2)
        x-√2 => x-sqrt(2)
        x-\sqrt2-2^{\frac{3}{2}} => x-3*sqrt(2)
        x-sqrt(1/2) => x-sqrt(2)/2
        x-(2/3)^(-1/2) => x-sqrt(2)*sqrt(3)/2
        x-sqrt(8)-sqrt(2) => x-3*sqrt(2)
        x-sqrt(2)*sqrt(3)-sqrt(6) => x-2*sqrt(2)*sqrt(3)
        x-sqrt(-3) => x-I*sqrt(3)
        x-sqrt(4)-8^(2/3) => x-6
        x-\sqrt[3]{2}-4^(1/3) => x-cbrt(2)-cbrt(2)^2
        x-2^(1/2)-2^(1/4) => x-root(2,4)^2-root(2,4)
        x-√2y => ! under the root
        x-(-8)^(1/3) => ! must be an integer
        x-sqrt(1+sqrt(2)) => ! only roots of rational numbers
        x-2^3^(1/2) => ! power of a power
        ",
    );
    check("operator_add", "dx/sqrt(2) => sqrt(2)*dx/2");
}

#[test]
fn derivatives_never_commute_by_accident() {
    check(
        "operator_add",
        r"
        x^2*D^2+x*D => x^2*dx^2+x*dx
        x1*d1+x2*d2 => x1*dx1+x2*dx2
        x(1)*D(1)+1 => x(1)*dx(1)+1
        x_1\partial_1 => x_1*dx_1
        xdx+Dy => x*dx+dy
        lambda*dx^2+delta => lambda*dx^2+delta | vars delta,lambda,x
        dtheta*x+pxx*dpxx => dtheta*x+pxx*dpxx | vars pxx,theta,x
        L = dx^2+1 => dx^2+1
        x^2\frac{d^2}{dx^2}+x\frac{d}{dx} => x^2*dx^2+x*dx
        \frac{d}{dx} x - 1 => x*dx
        x d/dx + 1 => x*dx+1
        \theta_1-\partial_{x_1} => ! operator or a coefficient
        u_t-u_{xx} => ! operator or a coefficient
        \frac{d^2}{dx^2} y - x y => ! unknown function
        (\partial_x^2 - x) f => ! unknown function
        \partial_{xx}-\partial_t => ! higher derivative
        x*y*D => ! by which variable
        x1*y1*d1 => ! by which variable
        x*dx+D => ! derivative or a variable
        x*dx+d1 | vars x => ! by which variable
        theta^2-z*(theta+1) => ! operator or a coefficient
        x*Dx | vars x,Dx => ! looks like a derivative
        x(1)*D(1) | vars x(1),D(1) => ! looks like a derivative
        x*dx+depth => ! variable or a derivative
        (dx^2+1)*y = 0 => ! unknown function
        ",
    );
}

#[test]
fn text_that_could_be_asirs_is_refused() {
    check(
        "operator_add",
        r"
        dx*x+1 => ! --from asir
        (dt^2+1)*t^2+dt*t => ! dt*(t)
        dx*x+y*dy => ! --from asir
        (dt^2+1)*t^2+dt*t | dialect asir => t^2*dt^2+t^2+t*dt
        dx*x | dialect singular => x*dx+1
        dx*(x+1) | dialect sympy => ! --from asir
        dx**2*(x**2 - x) + 1 => ! --from asir
        dx*(x) | dialect sympy => x*dx+1
        dx*(x) => x*dx+1
        Dx*x => x*dx+1
        \partial_x x => x*dx+1
        d/dx*x => x*dx+1
        dx*x-x*dx => 1 | vars x
        (x*dx)^2 => x^2*dx^2+x*dx
        dx*y => y*dx
        ",
    );
    let (context, ring) = (Context::default(), Ring::parse("x").unwrap());
    let read = |ring: &Ring| Value::Operator(ring.operator(&context, "dx*x")?).render(&context, Format::Text);
    assert_eq!(read(&ring).unwrap_err().kind(), ErrorKind::Parse);
    assert_eq!(read(&ring.with_dialect("asir").unwrap()).unwrap(), "x*dx");
    assert_eq!(read(&ring.with_dialect("macaulay2").unwrap()).unwrap(), "x*dx + 1");
}

#[test]
fn the_symbol_of_an_operator_keeps_its_constants() {
    let context = Context::default();
    let fields = [("operator", vec!["sqrt(2)*dx+I".to_string()])].into();
    let request = Request::of_texts(tasks::find("operator_symbol").unwrap(), fields, None);
    let symbol = request.run(&context, &Default::default()).unwrap();
    assert_eq!(symbol.render(&context, Format::Mathematica).unwrap(), "Sqrt[2]*dx");
}
