namespace Tropical.Exports;

/// <summary>Tropical polynomials, linear spaces and degenerations. tropical.h documents each call.</summary>
public static unsafe class TropicalInputExports
{
    [UnmanagedCallersOnly(EntryPoint = "managed_tropicalization")]
    public static Status Tropicalization(nint polynomials, NativeOptions* options, nint* result)
    {
        return Call(result, options, polynomials, &Body);
        static nint Body(nint polynomials, Request request) =>
            NativeTable.Write(Handles.List(polynomials).Tropicalization(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_hypersurface")]
    public static Status Hypersurface(nint terms, NativeOptions* options, nint* result)
    {
        return Call(result, options, terms, &Body);
        static nint Body(nint terms, Request request) =>
            Handles.Add(NativeTable.ReadTerms(terms, request.Options).Hypersurface(request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_dual_subdivision")]
    public static Status DualSubdivision(nint terms, NativeOptions* options, nint* result)
    {
        return Call(result, options, terms, &Body);
        static nint Body(nint terms, Request request) =>
            Handles.Add(NativeTable.ReadTerms(terms, request.Options).DualSubdivision(request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_linear_space")]
    public static Status LinearSpace(nint coordinates, nuint size, NativeOptions* options, nint* result)
    {
        return Call(result, options, (coordinates, size), &Body);
        static nint Body((nint Coordinates, nuint Size) given, Request request) =>
            Handles.Add(
                PlueckerVector.LinearSpace(
                    Index(given.Size),
                    [
                        .. NativeTable
                            .Read(given.Coordinates, leastColumns: 1)
                            .Select(row =>
                                (
                                    Array.ConvertAll(Integers(row[1..], "The elements"), i => checked((int)(long)i)),
                                    row[0]
                                )
                            ),
                    ],
                    request.Options.Max == true,
                    request.Job
                )
            );
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_orthogonal_forms")]
    public static Status OrthogonalForms(nint rows, NativeOptions* options, nint* result)
    {
        return Call(result, options, rows, &Body);
        static nint Body(nint rows, Request request) =>
            Handles.Add(Handles.List(rows).OrthogonalForms(request.Options, request.Job));
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_is_toric_degeneration")]
    public static Status IsToricDegeneration(nint generators, NativeOptions* options, int* result)
    {
        return Call(result, options, generators, &Body);
        static int Body(nint generators, Request request) =>
            Handles.List(generators).IsToricDegeneration(request.Options, request.Job) ? 1 : 0;
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_parse_terms")]
    public static Status ParseTerms(nint text, nint variables, nuint count, NativeOptions* options, nint* result)
    {
        return Call(result, options, (text, variables, count), &Body);
        static nint Body((nint Text, nint Variables, nuint Count) given, Request request)
        {
            var read = TropicalPolynomials.Parse(
                Text(given.Text, "the text"),
                Texts(given.Variables, given.Count, "the variables")
            );
            return read.IsMax == (request.Options.Max == true)
                ? NativeTable.Write(read)
                : throw new InputException(
                    $"The text needs the convention {(read.IsMax ? "max" : "min")} in the options."
                );
        }
    }

    [UnmanagedCallersOnly(EntryPoint = "managed_linear_space_of_minors")]
    public static Status LinearSpaceOfMinors(
        nint entries,
        nuint rows,
        nuint columns,
        NativeOptions* options,
        nint* result
    )
    {
        return Call(result, options, (entries, rows, columns), &Body);
        static nint Body((nint Entries, nuint Rows, nuint Columns) given, Request request)
        {
            if (given.Rows > Limits.Variables || given.Columns is < 1 or > Limits.Variables)
            {
                throw new InputException($"A tropical matrix needs between 1 and {Limits.Variables} rows and columns.");
            }

            var entries = View((nint*)given.Entries, given.Rows * given.Columns, "the entries").ToArray();
            var matrix = entries.Select(entry =>
                entry == 0 ? (Rational?)null : Rational.Parse(Text(entry, "an entry"))
            );
            return Handles.Add(
                PlueckerVector.OfMinors([.. matrix.Chunk((int)given.Columns)], request.Options.Max == true, request.Job)
            );
        }
    }
}
