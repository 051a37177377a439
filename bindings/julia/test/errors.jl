@testset "from the library" begin
    @test failure(() -> residue(1, [x * y, x^2])) == :not_isolated
    @test failure(() -> residue(1 / x, [x, y])) == :numerator_pole
    @test failure(() -> residue("1 +", [x, y])) == :parse
    @test failure(() -> integrate([dx]; over = x)) == :not_holonomic
    @test failure(() -> run_task(:absent)) == :invalid_argument
    @test failure(() -> groebner([x^(2^32 + 1)])) == :limit
    @test failure(() -> bfunction(x^7 + y^8 + x * y^7; method = :elimination, time_limit = 0.05)) == :limit
    @test_throws "has no field 'oder'" groebner([x]; oder = :lex)
    @test_throws HolonomicError groebner(variables(["a+b"]))
end

@testset "refusals" begin
    @test_throws "floating-point" 0.5x
    @test_throws "floating-point" x^0.5
    @test_throws "floating-point" residue(1, [x, y]; at = (0.0, 0.0))
    @test_throws "Complex" im * x
    @test_throws "not a finite number" x + 1 // 0
    @test_throws "declare the variables together" x + only(variables("z"))
    @test_throws "declare the variables together" residue(1, [x, first(variables("y", "x"))])
    @test_throws "y is not among the variables" groebner([x * y]; vars = x)
    @test_throws "named twice" variables("x", "x")
    @test_throws "not a variable" derivatives(2x)
    @test_throws "not all of" groebner(variables(["a, b"]))
    @test_throws "counted from 1" first_order([x, y]; component = 0)
    @test_throws "must not be negative" groebner([x]; threads = -1)
    @test_throws "cannot be given" groebner(Set([x]))
    @test_throws "one operator for each generator" DModule([[dx, 1], [dy]])
    @test_throws "not defined" dx * (1 / x)
    @test_throws "not defined" exp(x) + exp(y)
    @test_throws "no inverses" x / dx
    @test_throws "only tasks read strings" Ideal(["x"]; vars = x)
    @test_throws "only tasks read strings" DModule("dx"; vars = x)
    @test_throws DivideError x / (y - y)
end
