function live_handles(ideal::Ideal)::Int
    arena, count = ideal.handle.arena, Ref{Csize_t}()
    GC.@preserve ideal @ccall Holonomic.LIBRARY.holo_live_handles(arena::Ptr{Cvoid}, count::Ref{Csize_t})::Cint
    return count[]
end

@testset "prepared objects" begin
    ideal = Ideal([x^2, y^2])
    @test generators(ideal) == [x^2, y^2]
    @test global_residue(x * y, ideal) == 1 && global_residue(x * y, ideal; vars = (y, x)) == -1
    @test groebner([ideal, Ideal([x])]) == [x, y^2]
    @test failure(() -> residue(1 / x, ideal)) == :numerator_pole
    @test live_handles(ideal) == 1
    @test groebner(ideal; exact = true, record = true).exact && !groebner(ideal; record = true).exact

    copied = deepcopy(ideal)
    finalize(ideal.handle)
    @test global_residue(x * y, copied) == 1

    M = DModule([dx, dy])
    basis = weyl_groebner(M)
    finalize(M.handle)
    @test holonomic_rank(basis) == 1
    @test_throws "does not outlive" holonomic_rank(M)
end

@testset "threads" begin
    shared = Ideal([x^2, y^2])
    work(k::Int)::Bool = all(1:200) do j
        j == 100 && GC.gc(false)
        global_residue(k * x * y, shared) == k == global_residue(k, Ideal([x, y]))
    end
    @test all(fetch, [Threads.@spawn work(k) for k in 1:4])
end

@testset "memory is flat over 100,000 calls" begin
    ideal, numerator = Ideal([x^2, y^2]), big(3)^200 * x * y
    function calls(rounds::Int)::Int
        for round in 1:rounds
            global_residue(numerator, ideal)
            operator_adjoint(dx)
            Ideal([numerator])
            failure(() -> global_residue(numerator, ideal; method = :absent))
            # Otherwise the size of the process would show only when the collector chose to run.
            round % 1000 == 0 && GC.gc(false)
        end
        GC.gc()
        return Sys.islinux() ? 4096 * parse(Int, split(read("/proc/self/statm", String))[2]) : Sys.maxrss()
    end
    before = calls(3000)
    @test calls(25_000) - before < 8 << 20
    @test live_handles(ideal) == 1
end
