using Tropical.Execution;
using Tropical.Formats;
using Tropical.Polyhedra;
using Tropical.Polyhedra.Linear;

namespace Tropical;

/// <summary>Complexes in the files of gfan, polymake and OSCAR. docs/reference/files.md has the conventions.</summary>
public static class ComplexFile
{
    public static WeightedComplex Read(string path, ComplexFileOptions options, Job job)
    {
        string text = FileEncoding.Decode(WholeFile.Read(path));
        if (text.AsSpan().TrimStart().StartsWith("<?xml"))
        {
            throw new InputException(
                $"'{path}' is XML, which is not read. Run gfan without --xml, or load the file in polymake 4 and save it again."
            );
        }

        string format = options.Format?.ToLowerInvariant()
            ?? (
                GfanFanReader.Recognises(PastedText.WithoutComments(text)) ? "gfan"
                : JsonFile.Recognises(text) ? "polymake"
                : throw new InputException(
                    $"'{path}' is neither one of gfan's fans nor JSON. For polynomials, call read."
                )
            );
        Func<WeightedComplex> read = format switch
        {
            "gfan" => () => new GfanFanReader(text).Read(options, job),
            "polymake" or "mrdi" or "oscar" => () => OfJson(text, options, job),
            _ => throw new InputException($"Unknown format '{options.Format}'. Choose gfan, polymake or mrdi."),
        };
        try
        {
            return read();
        }
        catch (InputException error)
        {
            throw new InputException($"'{path}' cannot be read as a complex. {error.Message}");
        }
    }

    /// <summary>Replaces the file whole, or not at all.</summary>
    /// <param name="format">"gfan", "polymake", or "cycle" for a tropical cycle of polymake.</param>
    public static void Write(WeightedComplex complex, string path, string format) =>
        WholeFile.Write(
            path,
            format switch
            {
                "gfan" => GfanFanWriter.Text(complex),
                "polymake" => PolymakeWriter.Text(complex),
                "cycle" => Job.InCurrent(job => PolymakeWriter.CycleText(complex, job)),
                _ => throw new InputException($"Unknown format '{format}'. Choose gfan, polymake or cycle."),
            }
        );

    private static WeightedComplex OfJson(string text, ComplexFileOptions options, Job job)
    {
        using var document = JsonFile.Parse(text);
        var root = document.RootElement;
        var stored = OscarObject.OfFile(root);
        if (stored?.Name == "TropicalHypersurface")
        {
            var (variables, terms, convention) = OscarComplexes.Polynomial(stored);
            return new TropicalPolynomials(
                variables,
                [terms.ConvertAll(term => new TropicalTerm(term.Value, term.Exponents))],
                options.Agreeing(convention, stored.Name) == Convention.Max
            ).Hypersurface(job);
        }

        var cells = stored is null
            ? PolymakeReader.Cells(root.At("data") ?? root, options)
            : OscarComplexes.Cells(stored, options);
        return WeightedComplex.Of(cells, options.Check, job);
    }
}
