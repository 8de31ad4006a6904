# Spreads files over Julia's workers, on this machine or on others: julia -p 4 many_files.jl FOLDER FILE...
# Each worker needs the package, the library and the files. The presentations come back here, and go into FOLDER.

using Distributed
@everywhere using Flange

folder, files = ARGS[1], ARGS[2:end]

# One thread each, since the workers already fill the cores. A bad file gives its error, and stops no other.
results = pmap(files) do file
    try
        flange_presentation(file; threads=1)
    catch exception
        exception isa FlangeError ? exception : rethrow()
    end
end

for (file, result) in zip(files, results)
    if result isa Presentation
        write_file(joinpath(folder, basename(file) * ".flange"), result)
        println("$file: $result")
    else
        println(stderr, sprint(showerror, result))
    end
end
exit(all(result -> result isa Presentation, results) ? 0 : 1)
