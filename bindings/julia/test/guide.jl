# Each input after "julia> " in the guide must print what the guide shows. A semicolon hides the output.

guide = joinpath(@__DIR__, "..", "..", "..", "docs", "julia.md")
if isfile(guide)
    session = Module()
    blocks = collect(eachmatch(r"```julia-repl\n(.*?)```"s, read(guide, String)))
    @test !isempty(blocks)
    for block in blocks, example in split(block[1], "julia> "; keepempty = false)
        input, expected = strip.(split(example, '\n'; limit = 2))
        shown = try
            value = include_string(session, input)
            hidden = isnothing(value) || endswith(input, ';')
            hidden ? "" : @invokelatest repr("text/plain", value; context = :module => session)
        catch error
            "ERROR: " * sprint(showerror, error.error)
        end
        @test shown == expected
    end
else
    println("Skipped the guide's examples, because the package is outside its checkout.")
end
