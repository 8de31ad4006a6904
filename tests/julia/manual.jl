# Runs the Julia blocks of the given pages, in order, from the root of the checkout. A block that installs is left out.
# A line that ends in `# == value` must give that value.

using Test

@testset "$page" for page in ARGS
    blocks = [m[1] for m in eachmatch(r"^```julia\n(.*?)^```"ms, read(page, String)) if !occursin("Pkg.", m[1])]
    @test !isempty(blocks)
    for block in blocks
        include_string(Main, replace(block, r"^(.*?)\s*# == (.*)$"m => s"@test (\1) == (\2)"), page)
    end
end
