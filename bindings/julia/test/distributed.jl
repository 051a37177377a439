using Distributed

@testset "workers share a checkpoint, and one is killed" begin
    generators = [(3x + 5y + 7)^9 + big(10)^900 * x * y - 1, (2x - 9y + 4)^9 + big(3)^2000 * x + y^2]
    helpers = addprocs(2; exeflags = ["--startup-file=no", "--optimize=1", "--project=$(Base.active_project())"])
    try
        Distributed.remotecall_eval(Main, helpers, :(using Holonomic))
        mktempdir() do directory
            victim = remotecall_fetch(getpid, helpers[1])
            work = :(solve($generators; checkpoint = $directory); true)
            runs = [remotecall(Core.eval, helper, Main, work) for helper in helpers]
            @test timedwait(() -> length(readdir(directory)) >= 4, 300; pollint = 0.002) == :ok
            @ccall kill(victim::Cint, Base.SIGKILL::Cint)::Cint
            @test fetch(runs[2])
            images = readdir(directory)
            @test solve(generators; checkpoint = directory).numerators == solve(generators).numerators
            @test readdir(directory) == images
        end
    finally
        rmprocs(intersect(helpers, workers()))
    end
end
