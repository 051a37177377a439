a, b, c = parameters("a", "b", "c")
z = only(variables("z"))
i, w = algebraic("i", z^2 + 1), algebraic(:w, [-4, 0, 0, 2])

@testset "arithmetic" begin
    p = (b * x + a)^2 + y
    @test variable_names(p) == ["x", "y"] && parameter_names(p * i) == ["a", "b", "i"]
    @test repr(p) == "b^2*x^2 + 2*a*b*x + y + a^2"
    @test Polynomial([x, y, a, b], coefficients(p), exponent_vectors(p)) == p
    @test p(1, 2) == (a + b)^2 + 2 && a * only(parameters("d")) != a
    @test substitute(p, a => 1, b => 1 / a) == (x / a + 1)^2 + y
    @test (a^2 - b^2) / (a - b) == a + b && a != only(variables("a"))
    @test dx * (a * x) == a * x * dx + a && repr(a * x * dx) == "a*x*dx"
    @test substitute(a * dx + b, a => 2) == 2dx + b && derivatives(a * x / a) == [dx]
    @test i^2 == -1 && w^4 == 2w && (i * dx) * (i * x) == -x * dx - 1
    @test 1 / (1 + i) == (1 - i) / 2 && inv(w^2 + i * w + a) * (w^2 + i * w + a) == 1
    @test length(Set([(x^2 + 1) / (x - i), x + i, 1 / (x - i), i / (i * x + 1)])) == 2
    @test repr(x^(a - 1) * y^b) == "x^(a - 1)*y^(b)"
end

@testset "residues" begin
    poles = z^2 * (z - b)^2 * (b * z - a^2)^2
    @test residue(b^2 * (z^2 - a^2)^2, poles; at = a^2 / b) == 2b^3 / (a^2 * (a^2 - b^2))
    @test residue(1, z - a; at = 0, record = true).conditions == [a]
    @test global_residue(1, z / a) == global_residue("1", "z/a"; params = a) == a
    @test global_residue(a, Ideal([x, y])) == global_residue(1, Ideal([x / a, y])) == a
    @test first(residue(x + 1, [(x - a)^2 * (x^2 - b), y - x])).point == [a, a]
    rest = 1 - x - y
    @test global_residue(1 / (x * y * rest)^2, [a / x - c / rest, b / y - c / rest]; exclude = x * y * rest) ==
          (a + b + c) / (a * b * c)
    @test last(grouped_residues(x, [y, x + a * y, x - y, 2 + x])).value == -1 // 2
end

@testset "constants" begin
    @test residue(1, (z^2 + 1)^2; at = i) == -i / 4
    @test residue(1 / (z + i), z - i; at = i) == -i / 2
    @test first(residue(w, z^3 - 2)).point == [w]
    @test global_residue("z", "w*z^2 - 1"; params = w) == 1 / w
    @test residue("1", "z^2 + 1"; at = "I")^2 == -1 // 4
    @test residue("1", "z^2 - 2"; at = "Sqrt[2]")^2 == 1 // 8
    @test singularity((x + i * y)^2 * (x - i * y) + y^4).milnor == 5
end

@testset "ideals and classes" begin
    @test groebner([(a - b) * x, y]; record = true).conditions == [a - b]
    @test normal_form(x^2, [a * x - 1]) == 1 / a^2
    @test length(dual_basis([3x^2 * y + a * y^5, x^3 + 6y^5 + 5a * x * y^4])) == 13
    σ = local_class([b * x^3, y^2 + a * x^2 + 3x])
    @test substitute(σ, a => 2, b => 5) == local_class([5x^3, y^2 + 2x^2 + 3x])
    @test repr(local_class(b * z^2 + z^3)) == "(b*[1/(z^2)] - [1/(z)])/(b^2)"
    τ = local_class([(x - a)^2, y]; at = (a, 0))
    @test τ == CohomologyClass(x + 0y; at = (a, 0)) && class_pair(x^2, τ) == 2a && ((x - a) * τ).point == [a, 0]
    @test substitute(τ, a => 3) == local_class([(x - 3)^2, y]; at = (3, 0))
    @test first(biorthogonal_bases([(x - a)^2, y]; component = 1).classes).point == [a, 0]
    @test annihilator(z^2 + a * z^3) == [z^2, z * only(derivatives(z)) + a * z + 2]
    (; generic, strata) = stratify(x^2 + (a^2 - 2) * y^2 + y^3)
    @test (generic.milnor, strata[1].condition, strata[1].milnor) == (1, a^2 - 2, 2)
    family = stratify(x^3 + y^4 + a * x^2 + b * x * y^2; by = "milnor")
    @test [cell_at(family, a => u, b => v).milnor for (u, v) in [(1, 1), (1 // 4, 1), (0, 1), (0, 0)]] == [3, 5, 4, 6]
    @test cell_at(family, a => 1 // 2, b => algebraic("r", [-2, 0, 1])).milnor == 5
    @test_throws ArgumentError cell_at(family, a => 1)
    @test singularity(a * x^2 + y^2; conditions = false).generic_only
    @test residue(1, [a * x - 1, y]; record = true).conditions == [a]
    @test bfunction(x^2 + only(parameters("s")) * y^3; at = (0, 0)) == bfunction(x^2 + y^3)
    @test radical([x^2 + a - a, y]) == [y, x]
end

@testset "integrals" begin
    euler = x^(a - 1) * (1 - x)^(c - a - 1) * (1 - y * x)^-b
    gauss = y * (y - 1) * dy^2 + ((a + b + 1) * y - c) * dy + a * b
    @test integrate(euler; over = x).operator == integrate(DModule(euler); over = x).operator == gauss
    @test integrate(exp(i * (x^3 / 3 + y * x)); over = x).operator == dy^2 - y
    @test integrate([x * dx - a + x * y, dy + x]; over = x).operator == y * dy + a + 1
    @test connection(z^a * (1 - z)^b; over = z, targets = z).coordinates == [[(a + 1) / (a + b + 2)]]
    @test restrict(exp(a * x * y); over = y, at = 2).operator == dx - 2a
    @test parameter_names(operator_symbol(a * dx + x)) == ["a"] && variable_names(operator_symbol(a * dx))[3] == "dx"
end

@testset "refusals" begin
    @test failure(() -> signature([a * z])) == :inapplicable
    @test_throws "must be irreducible" algebraic("r", z^2 - 1)
    @test_throws "must not be constant" algebraic("r", [1, 0])
    @test_throws "in one variable" algebraic("r", x * y + 1)
    @test_throws "declared as two different" x + only(parameters("x"))
    @test_throws "declared as two different" i + algebraic("i", z^2 - 2)
    @test_throws "not a variable" derivatives(a)
    @test_throws "not a variable" groebner([a * x]; vars = (x, a))
    @test_throws "not a parameter" substitute(x, x => 1)
    @test_throws "must not hold a variable" x^y
    @test_throws "there are no variables" groebner([a])
    @test_throws "with `algebraic`" groebner("x - r"; params = "r", minpolys = "r^2 - 2")
    @test_throws DivideError substitute(1 / a, a => 0)
end
