# The b-function in these tests would take hours. Its time limit only ends a test that has failed.

@testset "Ctrl-C" begin
    script = """
        using Holonomic
        Base.exit_on_sigint(false)
        x, y = variables("x", "y")
        long(f) = bfunction(f; method = :elimination, threads = 2, time_limit = 60)
        long(x * y)
        f = x^7 + y^8 + x * y^7
        for _ in 1:2
            try
                println("started")
                long(f)
            catch error
                println(typeof(error))
            end
            println(bfunction(x))
        end
        """
    child = open(`$(Base.julia_cmd()) --startup-file=no --project=$(Base.active_project()) -e $script`)
    try
        for _ in 1:2
            @test readline(child) == "started"
            sleep(1)
            kill(child, Base.SIGINT)
            @test readline(child) == "InterruptException"
            @test readline(child) == "s + 1"
        end
        @test success(child)
    finally
        kill(child, Base.SIGKILL)
    end
end

@testset "cancel" begin
    cancel = Threads.Atomic{Bool}(false)
    long()::Any = failure(() -> bfunction(x^7 + y^8 + x * y^7; method = :elimination, cancel, time_limit = 60))
    if Threads.nthreads() > 1
        task = Threads.@spawn long()
        # Unlike sleep, this needs no thread that the call may occupy.
        Libc.systemsleep(0.5)
        GC.gc(false)
        cancel[] = true
        @test fetch(task) == :cancelled
    end
    cancel[] = true
    @test long() == :cancelled
end
