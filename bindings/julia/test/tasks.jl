@testset "every task has a function, a docstring and a test" begin
    source = prod(read(joinpath(@__DIR__, "$part.jl"), String) for part in ("tasks", "periods", "equations"))
    for task in tasks()
        name = Symbol(task.name)
        @test Base.isexported(Holonomic, name) && getglobal(Holonomic, name) isa Function
        @test occursin(Regex("\\b$name\\("), source)
    end
    @test isempty(Docs.undocumented_names(Holonomic))
end

z, s = only(variables("z")), only(variables("s"))
cusp, circles = x^3 - y^2, [x^2 + y^2 - 5, x * y - 2]

@testset "residues" begin
    # The coefficient of x^2 y^3 in 1/(1 - x - y).
    @test residue(1 / (1 - x - y), [x^3, y^4]; at = (0, 0)) == binomial(5, 2)
    @test residue(1, [x, y]; at = [0, 0], vars = (y, x)) == -1
    @test residue("1", "x, y"; sum = true) == 1
    poles = residue(x^2, circles)
    @test length(poles) == 4
    @test all(pole -> pole.value == (x^2 / (2x^2 - 2y^2))(pole.point...), poles)
    @test global_residue(x^2, circles) == sum(pole.value for pole in poles)
    @test only(residue_decomposition(x^2, circles; component = 1)).point == poles[1].point
    @test only(polar_parts(z + 3, z^2)).values == [1, 3]
    parts = split_poles(z^5 + 1, z^2 * (z^2 + 1))
    @test parts.polynomial + parts.simple + parts.multiple == (z^5 + 1) / (z^2 * (z^2 + 1))
end

@testset "residues of forms" begin
    @test signature([x^2 - y^2, -2x * y]) === -2 && signature([x - 1, y]; at = (1, 0)) === 1
    @test residues_at_infinity(x^3 * y^3, [x^2 - y, y^2 - x - 1]).value ==
          -global_residue(x^3 * y^3, [x^2 - y, y^2 - x - 1])
    lines = [y, x + 2y, x - y]
    @test length(grouped_residues(x, lines)) == 3
    @test only(grouped_residues(x, lines; grouping = (2, 1, 1))).value == 1
    @test global_residue(1, z * (z - 2); exclude = z) == only(residue(1, z * (z - 2); exclude = z)).value == 1 // 2
end

@testset "questions as they are first typed" begin
    f = (z^3 + 1) / (z^2 * (z - 2))
    @test residue(f; at = Inf) == residue(f; at = :infinity) == -global_residue(f) == -2
    @test length(residue(f)) == length(polar_parts(f)) == 2 && split_poles(f).polynomial == 1
    @test solve([1 / x - y, x + y - 3]).points == 2
    @test solve(x .* circles; exclude = x).points == solve(x .* circles; isolated = true).points == 4
    @test holonomic_rank("dx^2 + (1/x)*dx + 1") == holonomic_rank("[[dx, -1], [-x, dx]]") == 2
end

@testset "digits" begin
    third = residue(1, 3z; at = 0, digits = 200)
    @test third isa BigFloat && startswith(string(third), "0." * "3"^200)
    zeros = solve(z^3 - 2; digits = 40).decimals
    @test count(zero -> zero.real && only(zero.point) isa BigFloat, zeros) == 1
    @test length(zeros) == 3 && all(zero -> abs(only(zero.point)^3 - 2) < 1e-38, zeros)
    @test all(pole -> pole.residue ≈ 1 / 2only(pole.point), only(residue(1, z^2 + 1; digits = 20)).decimals)
end

@testset "ideals" begin
    @test solve(circles).points == 4
    @test groebner([x - y, x^2 - 1]; order = :lex) == [y^2 - 1, x - y]
    @test normal_form(x^3, [x^2 - y, y^2]) == x * y
    @test standard_monomials([x^2, y]) == [1, x]
    @test multiplication_matrix(z, z^2 - 2z - 3) == [0 3; 1 2]
    @test radical([x^2, y^3]) == [y, x]
    @test [c.multiplicity for c in primary_decomposition([x^2 * (x^2 + 1), y])] == [2, 1]
    @test dual_basis([x^2, y]) == CohomologyClass.([x^0, x])
    @test primary_component([x * (x - 1)^2, y]; at = (1, 0)) == [y, (x - 1)^2]
    @test Set(standard_basis([x + x^2, y])) == Set([x, y])
    @test iszero(local_normal_form(x, [x + x^2, y]))
    (; milnor, tjurina) = singularity(x^3 + y^7 + x * y^5)
    @test (milnor, tjurina) == (12, 11)
    @test only(stratify("x^2 + a*y^2 + y^3"; params = "a").strata).milnor == 2
end

@testset "classes" begin
    F = [x^3, y^2 + 2x^2 + 3x]
    σ = local_class(F)
    @test all(iszero, F .* σ)
    @test class_pair(x * y, σ) == residue(x * y, F; at = (0, 0))
    @test class_add([σ, σ]) == class_multiply(2, σ) == σ * 3 - σ
    @test iszero(x^2 * jacobian_class(cusp))
    @test only(class_parts(F)).class == σ
    (; monomials, polynomials) = biorthogonal_bases(F)
    @test all(global_residue(b * d, F) == (i == j) for (i, b) in pairs(monomials), (j, d) in pairs(polynomials))
    @test interpolate(1 / (1 - z), z^3) == 1 + z + z^2
    operators = annihilator(σ)
    @test operators == annihilator(F) == annihilator(repr(σ)) == annihilator("x^3, y^2 + 2x^2 + 3x")
    @test all(P -> iszero(P(σ)), operators)
    @test annihilator_contains(dx * last(operators), σ) && !annihilator_contains(dx, F)
    @test length(solve_operators(operators)) == 1
    @test all(P -> iszero(P * σ), only(first_order(F)).operators)
    @test iszero(univariate_annihilator(z^3).P * local_class(z^3))
end

@testset "operators" begin
    @test operator_add([dx, x]) == dx + x
    @test operator_multiply([dx, x]) == x * dx + 1
    @test operator_commutator(dx, x^2) == 2x
    @test operator_adjoint(dx) == -dx
    @test operator_fourier(x + 2dx) == 2x - dx
    @test operator_order(x * dx^2 + dy) == 2
    @test repr(operator_symbol(x * dx^2 + dy)) == "x*dx^2"
    @test operator_text(x^2 * dx^2 + x * dx; form = :theta) == "thetax^2"
    @test operator_apply(x * dx, x^3) == 3x^3
    @test operator_act(dx, CohomologyClass(x^0); side = :right) == CohomologyClass(x)
    @test operator_matrix(x * dx, [x^2, y]) == [0 0; 0 1]
end

@testset "powers" begin
    b = (s + 1) * (s + 5 // 6) * (s + 7 // 6)
    @test bfunction(cusp) == bfunction(cusp; exact = true, threads = 2, seed = 1, method = :elimination) == b
    @test bfunction(cusp; at = (1, 1)) == s + 1
    @test bfunction(cusp; record = true).lct == 5 // 6
    @test bfunction(cusp; operator = true).operator(cusp) == b(0)
    @test bfunction_roots(x * y) == [-1 => 2]
    @test bfunction_root(x * y, -1) == 2
    M = power_annihilator(cusp)
    @test variable_names(M) == ["x", "y", "s"]
    @test iszero(weyl_normal_form(2y * dx + 3x^2 * dy, M))
    @test holonomic_rank(localised_powers([x, y]; exponents = [1 // 2, 1 // 3]).module) == 1
    @test derham([x, y]).betti == derham_betti(x * y) == [1, 2, 1]
end

@testset "modules" begin
    heat, airy = [x * dx + 2y * dy + 2, dx^2 - dy], [dx -1; -x dx]
    @test all(P -> iszero(P(1 / cusp)), function_annihilator(1 / cusp))
    @test function_annihilator(x^(1 // 3) * exp(y / x)) ==
          function_annihilator(Integrand(; powers = [x => 1 // 3], exp = y / x)) ==
          function_annihilator("x^(1/3)*exp(y/x)")
    @test relations(DModule(airy)) == airy
    @test relations(DModule([[dx, -1], [-x, dx]])) == airy
    @test all(P -> !occursin("dy", repr(P)), relations(weyl_groebner(heat; eliminate = dy)))
    @test all(iszero, weyl_normal_form([dx^2 - x, 0], airy))
    @test "dx^2" in repr.(initial_forms(heat; weight = [-1, 0, 1, 0]))
    @test iszero(only(relations(syzygies([dx, dy])) * [dx, dy]))
    @test dimension(heat) == 2 && dimension([x, dx]) == -1 && dimension(heat; record = true).holonomic
    @test holonomic_rank(heat) == holonomic_rank(DModule(heat)) == 2 && holonomic_rank(dx) == Inf
    @test holonomic_rank(airy; vars = x) == 2
    @test holonomic_rank(DModule(sqrt(cusp))) == 1
    @test sort(repr.(characteristic_ideal([dx, dy]))) == ["dx", "dy"]
    @test singular_locus([x * dx - 1, dy]) == [x]
    @test module_bfunction((x * dx)^2 - 2 - x; weight = 1, vars = x) == s^2 - 2
    @test length(resolution([dx, dy]; weight = (1, 1)).maps) == 2
    @test holonomic_rank(localise(x, [x^2 * dx + 1, dy]).module) == 1
    @test function_annihilator(DModule([x * dx - y]; central = y); record = true).central == ["y"]
end

@testset "invariants" begin
    @test spectrum(cusp) == [-1 // 6 => 1, 1 // 6 => 1]
    @test singularity([cusp, z]; vars = [x, y, z]).milnor == only(singular_points(cusp)).milnor == 2
    @test all(v -> iszero(normal_form(3x^2 * v[1] - 2y * v[2], [cusp])), logarithmic_fields(cusp))
    @test repr.(noetherian_operators([x^2, y])) == ["1", "dx"]
    @test bfunction([x, y]) == s + 2
    @test repr(only(bernstein_sato_ideal([x, y]))) == "s1*s2 + s1 + s2 + 1"
    @test multiplier_ideals([cusp]; up_to = 1).jumping_numbers == [5 // 6, 1]
    @test jeffrey_kirwan((2y - x)^2, [x, x, y, y - 3x]; covector = (1, 1)) == 8
    @test residue("cot(z)", z^2; at = 0) == -1 // 3
end

@testset "solutions and cohomology" begin
    @test only(rational_solutions([x * dx + 2, dy])) == 1 / x^2
    @test dx^3 in weyl_closure([x * dx - 2, dy])
    @test dx + 1 in relations(holonomic_dual([dx - 1, dy]))
    @test holonomic_rank(gkz([1 1 1; 0 1 2]; exponents = (1 // 2, 1 // 3))) == 2
    @test module_derham([dx, dy]; exclude = x * y).betti == [1, 2, 1]
    @test connection_derham([[0, 1 / z], [0, 0]]).betti == [1, 1]
    @test complement_betti([x, y]) == [1, 0, 0, 1]
    @test local_cohomology([x, y]).degrees == [2]
end

@testset "integrals" begin
    u = exp(x^3 / 3 - y * x)
    @test integrate(u; over = x).operator == integrate("exp(x^3/3 - y*x)"; over = "x").operator == dy^2 - y
    @test haskey(integrate(1 / sqrt(x * (x - 1) * (x - y)); over = x, certificate = true), :certificate)
    @test only(relations(integrate([dx + 2x - y, dy - x]; over = x, modules = true).ideal)) in (2dy - y, y - 2dy)
    system = connection(u; over = x, masters = [1, x], targets = x^2)
    @test only(system.matrices) == [0 -1; -y 0] && only(system.coordinates) == [y, 0]
    @test restrict(exp(x * y); over = y, at = 2).operator == dx - 2
end

@testset "records" begin
    record = run_task("groebner"; generators = [x, y], order = nothing, exact = true)
    @test record == groebner([x, y]; record = true, exact = true)
    @test record.exact && record[:variables] == ["x", "y"] && NamedTuple(record).order == "grevlex"
    @test get(record, :absent, 0) == 0
    @test_throws "no field absent, but variables" record.absent
end

@testset "dialects" begin
    @test failure(() -> operator_add("dx*x"; vars = (x, y))) == :parse
    @test operator_add("dx*x"; vars = (x, y), dialect = :asir) == x * dx
    @test operator_add("dx*x"; vars = (x, y), dialect = :singular) == x * dx + 1
end
